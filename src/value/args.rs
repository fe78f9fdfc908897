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
    few: [Option<(Cow<'a, str>, Stored<'a>)>; FEW],
    more: Option<Box<BTreeMap<Cow<'a, str>, Stored<'a>>>>,
}

impl<'a> Args<'a> {
    /// No values.
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value, in place of any of that name. For a type that is only `Display`, see [`Value::display`].
    #[must_use]
    #[inline(always)]
    pub fn with(mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) -> Self {
        self.insert(name, value);
        self
    }

    /// As [`with`](Self::with), in place.
    #[inline(always)]
    pub fn insert(&mut self, name: impl Into<Cow<'a, str>>, value: impl ToValue + 'a) {
        self.store(name.into(), value.__store());
    }

    fn entries(&self) -> impl Iterator<Item = (&str, &Stored<'a>)> {
        let few = self.few.iter().flatten().map(|(name, value)| (name, value));
        few.chain(self.more.iter().flat_map(|more| more.iter())).map(|(name, value)| (&**name, value))
    }

    /// Inlined, so that the search costs nothing where the names are constants.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn store(&mut self, name: Cow<'a, str>, value: Stored<'a>) {
        let [a, b, c, d] = &mut self.few;
        let is_for = |place: &Option<(Cow<'a, str>, _)>| place.as_ref().is_none_or(|(known, _)| *known == name);
        let place = if is_for(a) { a } else if is_for(b) { b } else if is_for(c) { c } else if is_for(d) { d } else {
            self.more.get_or_insert_default().insert(name, value);
            return;
        };
        *place = Some((name, value));
    }
}

/// Values by name.
pub trait Lookup {
    /// A name that nothing has exactly matches one that differs only in invisible characters.
    fn get(&self, name: &str) -> Option<Value<'_>>;
}

/// Of several names that look the same, the first in sorted order is taken, as it is when a message is compiled.
#[cold]
fn find_alike<'v>(all: &mut dyn Iterator<Item = (&str, Value<'v>)>, name: &str) -> Option<Value<'v>> {
    let name = visible(name);
    all.filter(|(known, _)| visible(known) == name).min_by_key(|(known, _)| *known).map(|(_, value)| value)
}

impl<const N: usize> Lookup for [(&str, Value<'_>); N] {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        match self.iter().find(|(known, _)| *known == name) {
            Some((_, value)) => Some(*value),
            None => find_alike(&mut self.iter().copied(), name),
        }
    }
}

impl Lookup for Args<'_> {
    fn get(&self, name: &str) -> Option<Value<'_>> {
        #[inline(never)]
        fn find_rare<'v>(args: &'v Args<'_>, name: &str) -> Option<Value<'v>> {
            let exact = args.more.as_ref().and_then(|more| more.get(name)).map(Stored::value);
            exact.or_else(|| find_alike(&mut args.entries().map(|(name, value)| (name, value.value())), name))
        }
        match self.few.iter().flatten().find(|(known, _)| is_same(known.as_bytes(), name.as_bytes())) {
            Some((_, value)) => Some(value.value()),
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
