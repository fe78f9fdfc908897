//! Values named at run time.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use phrasal_syntax::visible;

use super::{Stored, ToValue, Value};
use crate::text::is_same;

/// Up to this many values are held inline and searched one by one.
const FEW: usize = 4;

/// Named values for a sentence that is known only at run time. Positions are the names `"0"`, `"1"`, ….
///
/// ```
/// use phrasal::{Args, Translator};
/// let args = Args::new().with("user", "Ada").with("n", 2);
/// let sentence = "{user} has {n, plural, one {# cat} other {# cats}}";
/// assert_eq!(Translator::current().format(sentence, &args), "Ada has 2 cats");
/// ```
#[derive(Default)]
pub struct Args<'a> {
    /// The first few values whose name and contents need no drop, because they are borrowed or copied.
    few: [Option<(&'a str, Value<'a>)>; FEW],
    more: Option<More<'a>>,
}

type More<'a> = BTreeMap<Cow<'a, str>, Stored<'a>>;

impl<'a> Args<'a> {
    /// No values.
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value, replacing any value of the same name. For a type that is only `Display`, see [`Value::display`].
    #[must_use]
    #[inline(always)]
    pub fn with(mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) -> Self {
        self.insert(name, value);
        self
    }

    /// Like [`with`](Self::with), but changes `self` in place.
    #[inline(always)]
    pub fn insert(&mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) {
        self.store(name.into(), value.__store());
    }

    fn entries(&self) -> impl Iterator<Item = (&str, Value<'_>)> {
        let more = self.more.iter().flatten().map(|(name, value)| (&**name, value.value()));
        self.few.iter().flatten().map(|&(name, value)| (name, value)).chain(more)
    }

    /// Inlined and without a loop, so that the search costs nothing where the names are constants.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn store(&mut self, name: Cow<'a, str>, value: Stored<'a>) {
        #[inline(always)]
        fn offer<'a>(place: &mut Option<(&'a str, Value<'a>)>, name: &str, new: Option<(&'a str, Value<'a>)>) -> bool {
            let is_taken = place.is_none_or(|(known, _)| known == name);
            if is_taken {
                *place = new;
            }
            is_taken && new.is_some()
        }

        #[inline(never)]
        fn inserted<'a>(more: Option<More<'a>>, name: Cow<'a, str>, value: Stored<'a>) -> More<'a> {
            let mut more = more.unwrap_or_default();
            more.insert(name, value);
            more
        }

        // If `new` is `None`, `offer` only removes an earlier value of this name, and the value goes to `more`.
        let new = match (&name, &value, &self.more) {
            (Cow::Borrowed(name), Stored::Inline(value), None) => Some((*name, *value)),
            _ => None,
        };
        let [a, b, c, d] = &mut self.few;
        if !(offer(a, &name, new) || offer(b, &name, new) || offer(c, &name, new) || offer(d, &name, new)) {
            self.more = Some(inserted(self.more.take(), name, value));
        }
    }
}

/// Values by name.
pub trait Lookup {
    /// Finds a value. If none has exactly this name, a name that differs only in invisible characters matches too.
    ///
    /// The name is UTF-8. It is passed as bytes because slicing a message as bytes is faster.
    fn get(&self, name: &[u8]) -> Option<Value<'_>>;
}

/// Of several names that look the same, the first in sorted order is taken, as it is when a message is compiled.
#[cold]
fn find_alike<'v>(all: &mut dyn Iterator<Item = (&str, Value<'v>)>, name: &[u8]) -> Option<Value<'v>> {
    let name = visible(std::str::from_utf8(name).ok()?);
    all.filter(|(known, _)| visible(known) == name).min_by_key(|(known, _)| *known).map(|(_, value)| value)
}

impl<const N: usize> Lookup for [(&str, Value<'_>); N] {
    fn get(&self, name: &[u8]) -> Option<Value<'_>> {
        match self.iter().find(|(known, _)| is_same(known.as_bytes(), name)) {
            Some((_, value)) => Some(*value),
            None => find_alike(&mut self.iter().copied(), name),
        }
    }
}

impl Lookup for Args<'_> {
    fn get(&self, name: &[u8]) -> Option<Value<'_>> {
        #[inline(never)]
        fn find_rare<'v>(args: &'v Args<'_>, name: &[u8]) -> Option<Value<'v>> {
            let exact = args.more.as_ref().and_then(|more| more.get(std::str::from_utf8(name).ok()?));
            exact.map(Stored::value).or_else(|| find_alike(&mut args.entries(), name))
        }
        match self.few.iter().flatten().find(|(known, _)| is_same(known.as_bytes(), name)) {
            Some((_, value)) => Some(*value),
            None => find_rare(self, name),
        }
    }
}

impl<'a, K: Into<Cow<'a, str>>, V: ToValue + 'a> FromIterator<(K, V)> for Args<'a> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut args = Self::new();
        pairs.into_iter().for_each(|(name, value)| args.insert(name, value));
        args
    }
}

impl fmt::Debug for Args<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.entries().map(|(name, _)| name)).finish()
    }
}
