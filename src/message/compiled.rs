//! Gets a message's steps: from its source, or from the form that a macro packed it in.
//!
//! A [`Reader`] holds a function and not a flag, so that a program with only packed messages does not link the parser.

use phrasal_catalog::split_key;
use phrasal_syntax::program::{self, is_packed, unpack};

use super::families::{ANY, Family};

pub(crate) type Program = program::Program<&'static Family>;

pub(crate) enum Compiled {
    /// Shows as written.
    Plain,
    Program(Program),
    Broken(phrasal_syntax::Error),
}

impl Compiled {
    pub(super) fn parse(text: &str, sentence: Option<&str>) -> Self {
        match program::compile(text, sentence, |_| &ANY) {
            Ok(None) => Self::Plain,
            Ok(Some(program)) => Self::Program(program),
            Err(error) => Self::Broken(error),
        }
    }
}

/// How some messages are written.
#[derive(Clone, Copy)]
pub struct Reader {
    read: fn(&'static [Family], &str, &str) -> Compiled,
    families: &'static [Family],
}

impl Reader {
    /// As a translator writes them.
    pub const SOURCE: Self = Self { read: |_, text, key| Compiled::parse(text, Some(split_key(key).1)), families: &[] };

    /// Packed, with the families that their styles refer to.
    pub const fn packed(families: &'static [Family]) -> Self {
        fn read(families: &'static [Family], text: &str, _key: &str) -> Compiled {
            let style =
                |at: usize, text: &str| families.get(at).and_then(|family| Some(((family.read)(text)?, family)));
            if is_packed(text) { Compiled::Program(unpack(text, style)) } else { Compiled::Plain }
        }
        Self { read, families }
    }

    /// Compiles a translation of `key`, or its sentence.
    pub(crate) fn compile(&self, text: &str, key: &str) -> Compiled {
        (self.read)(self.families, text, key)
    }
}
