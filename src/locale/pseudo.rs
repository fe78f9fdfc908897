//! Pseudo-locales, which disguise the source language to test a layout without a catalog.

use icu_locale::{LanguageIdentifier, langid};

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
    pub(crate) fn of(id: &LanguageIdentifier) -> Option<Self> {
        [Self::Accented, Self::Mirrored].into_iter().find(|pseudo| pseudo.locale() == *id)
    }

    pub(crate) fn locale(self) -> LanguageIdentifier {
        match self {
            Self::Accented => langid!("en-XA"),
            Self::Mirrored => langid!("ar-XB"),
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
                for piece in text.split_inclusive(|c: char| !c.is_alphabetic()) {
                    let (word, rest) = piece.split_at(piece.trim_end_matches(|c: char| !c.is_alphabetic()).len());
                    if !word.is_empty() {
                        out.extend(["\u{200f}\u{202e}", word, "\u{202c}\u{200f}"]);
                    }
                    out.push_str(rest);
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
