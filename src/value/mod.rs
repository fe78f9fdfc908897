//! The values that fill placeholders.

mod args;
mod attributes;
pub(crate) mod date;
pub(crate) mod digits;
mod money;
pub(crate) mod number;
mod phrase;
pub(crate) mod plain;
pub(crate) mod short;

use std::borrow::Cow;
use std::fmt;
use std::num::NonZero;
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use fixed_decimal::Decimal;

pub use self::args::{Args, Lookup};
pub use self::attributes::Attributes;
use self::date::Temporal;
pub use self::date::TimeZone;
use self::digits::Digits;
pub use self::money::Money;
pub(crate) use self::phrase::PROGRAM_CRATE;
pub use self::phrase::Phrase;
use self::short::FloatType;
use crate::text::Text;

/// A borrowed value for a placeholder; see [`ToValue`].
#[derive(Clone, Copy)]
pub struct Value<'a>(pub(crate) Kind<'a>);

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some kinds are read only by optional formats")]
pub(crate) enum Kind<'a> {
    Text(&'a str),
    Display(&'a dyn fmt::Display),
    /// Whether it is negative, and its magnitude.
    Integer(bool, u64),
    /// `Wide`, `Float` and `Decimal` carry the function that finds their digits, so that a program links that function
    /// only if it passes such a value.
    Wide(&'a dyn Wide),
    Float(f64, &'static FloatType),
    Decimal(&'a Decimal, fn(&Decimal) -> Digits),
    Money(&'a Money),
    Moment(&'a dyn Temporal),
    /// In seconds.
    Duration(f64),
    List(&'a dyn List),
    Node(usize),
    Message(&'static Phrase),
    /// [`Value::plain`] returns the value that is shown.
    Attributed(&'a dyn Attributes),
}

impl<'a> Kind<'a> {
    #[inline]
    pub(crate) fn float(x: f64) -> Self {
        Self::Float(x, &FloatType::F64)
    }

    #[inline]
    pub(crate) fn decimal(decimal: &'a Decimal) -> Self {
        Self::Decimal(decimal, Digits::from_decimal)
    }
}

/// An integer of 128 bits.
pub(crate) trait Wide {
    fn digits(&self) -> Digits;
}

impl Wide for i128 {
    fn digits(&self) -> Digits {
        Digits::from_wide(*self < 0, self.unsigned_abs())
    }
}

impl Wide for u128 {
    fn digits(&self) -> Digits {
        Digits::from_wide(false, *self)
    }
}

impl<'a> Value<'a> {
    /// Any `Display` value, as text. The macros do this automatically.
    ///
    /// ```
    /// use phrasal::{Args, Translator, Value};
    /// let address = std::net::Ipv4Addr::LOCALHOST;
    /// let args = Args::new().with("host", Value::display(&address));
    /// assert_eq!(Translator::current().format("Reached {host}", &args), "Reached 127.0.0.1");
    /// ```
    #[inline]
    pub fn display(value: &'a dyn fmt::Display) -> Self {
        Self(Kind::Display(value))
    }

    /// Whether this is a node that an earlier call has consumed. Such a value counts as not passed.
    pub(crate) fn is_used_up(&self) -> bool {
        matches!(self.0, Kind::Node(USED_UP))
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Value").finish_non_exhaustive()
    }
}

/// A type that fills a placeholder with a typed value, such as a number or a date, and not only with its `Display`
/// text.
///
/// It is implemented for strings, numbers, `bool`, `char`, `fixed_decimal::Decimal`, [`Money`], dates, durations,
/// [`Message`](crate::Message), and slices, pairs and inclusive ranges of those. Your own type can delegate to one of
/// them:
///
/// ```
/// use phrasal::{ToValue, Value, t};
/// struct Steps(u32);
/// impl ToValue for Steps {
///     fn to_value(&self) -> Value<'_> {
///         self.0.to_value()
///     }
/// }
/// assert_eq!(t!("{steps, number}", steps = Steps(12000)), "12,000");
/// assert_eq!(t!("{n, plural, one {# step} other {# steps}}", n = Steps(1).to_value()), "1 step");
/// ```
pub trait ToValue {
    /// Borrows `self` as a value.
    fn to_value(&self) -> Value<'_>;

    /// Converts `self` to the form that `Args` stores. Types that fit in a `Value` need no box.
    #[doc(hidden)]
    fn __store<'a>(self) -> Stored<'a>
    where
        Self: Sized + 'a,
    {
        Stored::Boxed(Box::new(self))
    }
}

pub enum Stored<'a> {
    Inline(Value<'a>),
    Boxed(Box<dyn ToValue + 'a>),
}

impl Stored<'_> {
    #[inline(always)]
    pub fn value(&self) -> Value<'_> {
        match self {
            Self::Inline(value) => *value,
            Self::Boxed(value) => value.to_value(),
        }
    }
}

/// The types that `t!` accepts as the value of a plural.
#[diagnostic::on_unimplemented(
    message = "a plural needs a number, and `{Self}` is not one",
    label = "pass an integer, a float or a `Decimal` here",
    note = "to choose by text, use `select`; for a number known only at run time, pass `value.to_value()`"
)]
pub trait Count: ToValue {}

/// The position of a node among a call's nodes and tag handlers.
#[derive(Clone, Copy)]
pub(crate) struct NodeId(pub(crate) usize);

/// The special position that marks a node as consumed by an earlier call.
pub(crate) const USED_UP: usize = usize::MAX;

/// Implements `ToValue` for types that a `Value` holds a copy of.
macro_rules! copied_values {
    ($($($type:ty),+: |$this:ident| $kind:expr;)*) => {$($(
        #[allow(clippy::unnecessary_cast, reason = "one cast serves every width")]
        impl $crate::value::ToValue for $type {
            #[inline]
            fn to_value(&self) -> $crate::value::Value<'_> {
                let $this = *self;
                $crate::value::Value($kind)
            }

            #[inline]
            fn __store<'a>(self) -> $crate::value::Stored<'a> where Self: 'a {
                let $this = self;
                $crate::value::Stored::Inline($crate::value::Value($kind))
            }
        }
    )+)*};
}
use copied_values;

copied_values! {
    u8, u16, u32, u64, usize: |n| Kind::Integer(false, n as u64);
    i8, i16, i32, i64, isize: |n| Kind::Integer(n < 0, n.unsigned_abs() as u64);
    NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<usize>: |n| Kind::Integer(false, n.get() as u64);
    NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<isize>: |n| Kind::Integer(n.get() < 0, n.get().unsigned_abs() as u64);
    f64: |x| Kind::float(x);
    f32: |x| Kind::Float(x.into(), &FloatType::F32);
    bool: |flag| Kind::Text(if flag { "true" } else { "false" });
    NodeId: |id| Kind::Node(id.0);
    Value<'_>: |value| value.0;
}

/// Implements `ToValue` for types that a `Value` borrows from.
macro_rules! borrowed_values {
    ($([$($generic:tt)*] $type:ty: |$this:ident| $kind:expr;)*) => {$(
        impl<$($generic)*> $crate::value::ToValue for $type {
            #[inline]
            fn to_value(&self) -> $crate::value::Value<'_> {
                let $this = self;
                $crate::value::Value($kind)
            }
        }
    )*};
}
use borrowed_values;

borrowed_values! {
    [] str: |text| Kind::Text(text);
    [] String: |text| Kind::Text(text);
    [] Text: |text| Kind::Text(text);
    [] Cow<'_, str>: |text| Kind::Text(text);
    [] char: |c| Kind::Display(c);
    [] i128: |n| u64::try_from(n.unsigned_abs()).map_or(Kind::Wide(n), |magnitude| Kind::Integer(*n < 0, magnitude));
    [] u128: |n| u64::try_from(*n).map_or(Kind::Wide(n), |n| Kind::Integer(false, n));
    [] Decimal: |decimal| Kind::decimal(decimal);
    [] Money: |money| Kind::Money(money);
    [T: ToValue + ?Sized] &mut T: |inner| (**inner).to_value().0;
    [T: ToValue + ?Sized] Box<T>: |inner| (**inner).to_value().0;
    [T: ToValue + ?Sized] Rc<T>: |inner| (**inner).to_value().0;
    [T: ToValue + ?Sized] Arc<T>: |inner| (**inner).to_value().0;
    [T: ToValue] &[T]: |items| Kind::List(items);
    [T: ToValue] Vec<T>: |items| Kind::List(items);
    [T: ToValue, const N: usize] [T; N]: |items| Kind::List(items);
    [T: ToValue] RangeInclusive<T>: |ends| Kind::List(ends);
    [T: ToValue, U: ToValue] (T, U): |ends| Kind::List(ends);
}

impl<T: ToValue + ?Sized> ToValue for &T {
    #[inline]
    fn to_value(&self) -> Value<'_> {
        (**self).to_value()
    }

    #[inline]
    fn __store<'a>(self) -> Stored<'a>
    where
        Self: 'a,
    {
        Stored::Inline(T::to_value(self))
    }
}

macro_rules! counts {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Count for $type {}
    )*};
}
counts!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, Decimal, Value<'_>);
counts!(NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<usize>);
counts!(NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<isize>);

macro_rules! counts_behind {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Count + ?Sized> Count for $pointer {}
    )*};
}
counts_behind!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

pub(crate) trait List {
    fn item(&self, index: usize) -> Option<Value<'_>>;

    /// Whether its items are the two ends of a range.
    fn is_range(&self) -> bool {
        false
    }
}

impl<T: ToValue> List for RangeInclusive<T> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        [self.start(), self.end()].get(index).map(|end| T::to_value(end))
    }

    fn is_range(&self) -> bool {
        true
    }
}

impl<T: ToValue, U: ToValue> List for (T, U) {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        [self.0.to_value(), self.1.to_value()].get(index).copied()
    }

    fn is_range(&self) -> bool {
        true
    }
}

macro_rules! lists {
    ($([$($generic:tt)*] $type:ty),*) => {$(
        impl<T: ToValue, $($generic)*> List for $type {
            fn item(&self, index: usize) -> Option<Value<'_>> {
                self.get(index).map(T::to_value)
            }
        }
    )*};
}
lists!([] &[T], [] Vec<T>, [const N: usize] [T; N]);
