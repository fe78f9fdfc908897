//! Values that offer attributes to translators.

use super::{Kind, Value};

/// A type whose values have attributes that a translation can read, as in `{user.gender, select, …}`.
///
/// The type's [`ToValue`](super::ToValue) calls [`Value::with_attributes`]. A translation can read only what
/// `attribute` returns.
///
/// ```
/// use phrasal::grammar::Attributes;
/// use phrasal::{I18n, ToValue, Value, t};
///
/// struct User { name: String, is_female: bool }
///
/// impl Attributes for User {
///     fn value(&self) -> Value<'_> {
///         self.name.to_value()
///     }
///     fn attribute(&self, name: &str, _language: &str) -> Option<Value<'_>> {
///         (name == "gender").then(|| if self.is_female { "female" } else { "male" }.to_value())
///     }
/// }
///
/// impl ToValue for User {
///     fn to_value(&self) -> Value<'_> {
///         Value::with_attributes(self)
///     }
/// }
///
/// let polish = r#"{"{user} left": "{user} {user.gender, select, female {wyszła} other {wyszedł}}"}"#;
/// let pl = I18n::builder().json("pl", polish).build()?.translator("pl");
/// assert_eq!(t!(pl, "{user} left", user = User { name: "Ada".into(), is_female: true }), "Ada wyszła");
/// # Ok::<(), phrasal::Error>(())
/// ```
pub trait Attributes {
    /// The value itself. It is also used in place of any attribute that the value lacks.
    fn value(&self) -> Value<'_>;

    /// An attribute for a translation in `language`, which is a tag such as `pl` or `pt-BR`.
    fn attribute(&self, name: &str, language: &str) -> Option<Value<'_>>;
}

/// The most levels of values that wrap other values. The limit stops a `value` method that returns `self`.
const MAX_WRAPPERS: usize = 8;

impl<'a> Value<'a> {
    /// A value whose attributes a translation can read. See [`Attributes`].
    #[inline]
    pub fn with_attributes(value: &'a dyn Attributes) -> Self {
        Self(Kind::Attributed(value))
    }

    /// The value without its attributes.
    #[inline(always)]
    pub(crate) fn plain(self) -> Self {
        if let Kind::Attributed(attributed) = self.0 { unwrapped(attributed) } else { self }
    }

    /// An attribute of this value, or else of a value that it wraps.
    #[inline]
    pub(crate) fn own_attribute(mut self, name: &str, language: &str) -> Option<Self> {
        for _ in 0..MAX_WRAPPERS {
            let Kind::Attributed(attributed) = self.0 else { break };
            if let found @ Some(_) = attributed.attribute(name, language) {
                return found;
            }
            self = attributed.value();
        }
        None
    }
}

#[inline(never)]
fn unwrapped(mut attributed: &dyn Attributes) -> Value<'_> {
    for _ in 0..MAX_WRAPPERS {
        match attributed.value() {
            Value(Kind::Attributed(inner)) => attributed = inner,
            plain => return plain,
        }
    }
    Value(Kind::Text(""))
}
