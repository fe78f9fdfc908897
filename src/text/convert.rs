//! `Text` to and from the standard library's strings.
//!
//! There is no `Add<Text> for String` and no second `AsRef`. With them, `string + &other` and `text.as_ref()` would
//! stop compiling in programs whose type inference relies on there being only one implementation.

use std::borrow::Cow;
use std::error::Error;
use std::rc::Rc;
use std::sync::Arc;

use super::{Repr, Text};

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(Repr::Owned(text))
    }
}

impl From<&'static str> for Text {
    fn from(text: &'static str) -> Self {
        Self::from_static(text)
    }
}

impl From<Text> for Cow<'_, str> {
    #[inline]
    fn from(text: Text) -> Self {
        match text.0 {
            Repr::Static(text) => Cow::Borrowed(text),
            Repr::Owned(text) => Cow::Owned(text),
            _ => Cow::Owned(text.as_str().to_owned()),
        }
    }
}

impl From<Text> for String {
    #[inline]
    fn from(text: Text) -> Self {
        if let Repr::Owned(text) = text.0 { text } else { text.as_str().to_owned() }
    }
}

macro_rules! converts_into {
    ($($target:ty: $through:path,)*) => {$(
        impl From<Text> for $target {
            fn from(text: Text) -> Self {
                $through(text).into()
            }
        }
    )*};
}

converts_into! {
    Box<str>: String::from,
    Rc<str>: Cow::from,
    Arc<str>: Cow::from,
    Box<dyn Error + '_>: String::from,
    Box<dyn Error + Send + Sync + '_>: String::from,
}

impl Extend<Text> for String {
    fn extend<I: IntoIterator<Item = Text>>(&mut self, texts: I) {
        texts.into_iter().for_each(|text| self.push_str(&text));
    }
}

impl FromIterator<Text> for String {
    fn from_iter<I: IntoIterator<Item = Text>>(texts: I) -> Self {
        let mut all = Self::new();
        all.extend(texts);
        all
    }
}
