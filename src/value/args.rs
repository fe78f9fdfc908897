//! Values named at run time.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use smallvec::SmallVec;

use super::{Stored, ToValue, Value};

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
    few: SmallVec<[(Cow<'a, str>, Stored<'a>); FEW]>,
    more: Option<BTreeMap<Cow<'a, str>, Stored<'a>>>,
}

impl<'a> Args<'a> {
    /// No values.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value, in place of any of that name. For a type that is only `Display`, see [`Value::display`].
    #[must_use]
    #[inline]
    pub fn with(mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) -> Self {
        self.insert(name, value);
        self
    }

    /// As [`with`](Self::with), in place.
    #[inline]
    pub fn insert(&mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) {
        self.store(name.into(), value.__store());
    }

    #[inline]
    fn store(&mut self, name: Cow<'a, str>, value: Stored<'a>) {
        if let Some((_, slot)) = self.few.iter_mut().find(|(known, _)| *known == name) {
            *slot = value;
        } else if self.few.len() < FEW {
            self.few.push((name, value));
        } else {
            self.more.get_or_insert_default().insert(name, value);
        }
    }
}

/// Values by name.
pub trait Lookup {
    fn get(&self, name: &str) -> Option<Value<'_>>;

    /// As `get`, ignoring the invisible characters in the name.
    #[cold]
    fn get_visible(&self, name: &str) -> Option<Value<'_>> {
        self.get(&phrasal_syntax::visible(name))
    }
}

impl<const N: usize> Lookup for [(&str, Value<'_>); N] {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        self.iter().find(|(known, _)| *known == name).map(|(_, value)| *value)
    }
}

impl Lookup for Args<'_> {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        let few = self.few.iter().find(|(known, _)| known == name).map(|(_, value)| value);
        few.or_else(|| self.more.as_ref()?.get(name)).map(Stored::value)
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
        f.debug_set()
            .entries(self.few.iter().map(|(name, _)| name).chain(self.more.iter().flat_map(BTreeMap::keys)))
            .finish()
    }
}
