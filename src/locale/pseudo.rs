//! Pseudo-locales, which disguise the source language to test a layout without a catalog.

use icu_locale::subtags::{language, region};

use super::LanguageId;
use super::data::is_letter;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pseudo {
    /// `en-XA`
    Accented,
    /// `ar-XB`
    Mirrored,
}

const UPPER: &str = "ÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";
const LOWER: &str = "åƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýž";

/// How much longer accented text gets, in percent.
const GROWTH: usize = 35;

impl Pseudo {
    pub(crate) fn of(id: &LanguageId) -> Option<Self> {
        [Self::Accented, Self::Mirrored].into_iter().find(|pseudo| pseudo.locale() == *id)
    }

    pub(crate) fn locale(self) -> LanguageId {
        match self {
            Self::Accented => LanguageId::new(language!("en"), None, Some(region!("XA"))),
            Self::Mirrored => LanguageId::new(language!("ar"), None, Some(region!("XB"))),
        }
    }

    /// Appends a message's own text, disguised.
    #[cold]
    pub(crate) fn disguise(self, text: &str, out: &mut String) {
        match self {
            Self::Accented => out.extend(text.chars().map(|c| {
                let (alphabet, first) = if c.is_ascii_uppercase() { (UPPER, b'A') } else { (LOWER, b'a') };
                c.is_ascii_alphabetic()
                    .then(|| alphabet.chars().nth(usize::from(c as u8 - first)))
                    .flatten()
                    .unwrap_or(c)
            })),
            // Each word is overridden to run right to left, between marks that set the paragraph's direction.
            Self::Mirrored => {
                let mut in_word = false;
                for c in text.chars().map(Some).chain([None]) {
                    if c.is_some_and(is_letter) != in_word {
                        in_word = !in_word;
                        out.push_str(if in_word { "\u{200f}\u{202e}" } else { "\u{202c}\u{200f}" });
                    }
                    out.extend(c);
                }
            }
        }
    }

    /// Brackets and pads a finished message, and returns how many bytes went before it.
    #[cold]
    pub(crate) fn frame(self, message: &mut String) -> usize {
        if self == Self::Mirrored {
            return 0;
        }
        let padding = (message.chars().count() * GROWTH).div_ceil(100).saturating_sub(2);
        message.insert(0, '[');
        // Spaces let the padding wrap as words would.
        message.extend((0..padding).map(|index| if index % 6 == 0 && index + 1 < padding { ' ' } else { '~' }));
        message.push(']');
        1
    }
}
