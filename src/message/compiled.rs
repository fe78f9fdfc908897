//! Gets a message's steps: from its source, or from the form that a macro packed it in.
//!
//! A [`Reader`] holds a function and not a flag, so that a program with only packed messages does not link the parser.

use std::sync::{Arc, OnceLock};

use phrasal_catalog::split_key;
use phrasal_syntax::program::{self, StyleUse, is_packed, unpack};

use phrasal_syntax::style::Style;

use super::families::{self, Family};
use crate::format::has_feature;
use crate::value::Phrase;

pub(crate) type Program = program::Program<&'static Family>;

/// `None` for a message that is shown as written.
pub(crate) type Compiled = Option<Arc<Program>>;

/// Compiles `text`. It is a translation of `sentence`, or a source sentence if `sentence` is `None`.
pub(super) fn parse(text: &str, sentence: Option<&str>) -> Compiled {
    parse_with(text, sentence, families::of_any)
}

fn parse_with(text: &str, sentence: Option<&str>, family_of: fn(StyleUse<'_>) -> &'static Family) -> Compiled {
    program::compile(text, sentence, family_of).unwrap_or_else(|error| Some(Program::broken(text, error))).map(Arc::new)
}

/// Whether a message is valid, its formats' features are on, and it uses only names that will be passed.
pub(crate) fn can_be_shown(program: &Program, takes_any_name: bool) -> bool {
    program.extras.as_ref().is_none_or(|extras| {
        let has_features =
            extras.styles.iter().all(|(style, _)| *style == Style::Capitalize || style.features().all(has_feature));
        extras.error.is_none() && has_features && (takes_any_name || extras.foreign.is_empty())
    })
}

/// Compiles messages from the form in which they are stored.
#[derive(Clone, Copy)]
pub struct Reader {
    read: fn(&'static [Family], &str, &str) -> Compiled,
    families: &'static [Family],
}

impl Reader {
    /// Reads messages as a translator writes them.
    pub const SOURCE: Self = Self { read: |_, text, key| parse(text, Some(split_key(key).1)), families: &[] };

    /// Like `SOURCE`, but only for translations that have no `capitalize`, range or grammatical case.
    pub const WITHOUT_GRAMMAR_DATA: Self = Self {
        read: |_, text, key| parse_with(text, Some(split_key(key).1), families::without_grammar_data),
        families: &[],
    };

    /// Reads packed messages, whose styles refer to `families` by position.
    pub const fn packed(families: &'static [Family]) -> Self {
        fn read(families: &'static [Family], text: &str, _key: &str) -> Compiled {
            let style =
                |at: usize, text: &str| families.get(at).and_then(|family| Some(((family.read)(text)?, family)));
            is_packed(text).then(|| Arc::new(unpack(text, style)))
        }
        Self { read, families }
    }

    /// Compiles `text`, which is a translation of `key` or the key's own sentence.
    pub(crate) fn compile(&self, text: &str, key: &str) -> Compiled {
        (self.read)(self.families, text, key)
    }
}

/// The place in the code where a sentence is written.
pub struct Site {
    pub(crate) phrase: Phrase,
    /// `None` if the sentence is shown as written.
    reader: Option<&'static Reader>,
    compiled: OnceLock<Compiled>,
}

impl Site {
    /// Called by the macros.
    pub const fn new(phrase: Phrase, reader: Option<&'static Reader>) -> Self {
        Self { phrase, reader, compiled: OnceLock::new() }
    }

    #[inline(always)]
    pub(crate) fn compiled(&self) -> &Compiled {
        self.compiled.get_or_init(|| {
            let Phrase { key, packed, .. } = self.phrase;
            self.reader?.compile(if packed.is_empty() { self.phrase.sentence() } else { packed }, key)
        })
    }
}
