//! The settings for machine translation.
//!
//! These settings come from a repository, which may not be trusted. So they must never name a command or a server.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::canonical_tag;

/// `[package.metadata.phrasal.machine]`
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Machine {
    off: Languages,
    fuzzy: Languages,
    glossary: BTreeMap<String, Term>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected true, false or a list of locale tags")]
enum Languages {
    All(bool),
    Listed(Vec<Tag>),
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the text for every language, or a table with the text for each locale tag")]
enum Term {
    Everywhere(String),
    ByLanguage(BTreeMap<Tag, String>),
}

#[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(try_from = "String")]
struct Tag(String);

impl TryFrom<String> for Tag {
    type Error = anyhow::Error;

    fn try_from(name: String) -> anyhow::Result<Self> {
        canonical_tag(&name).map(Self)
    }
}

impl Tag {
    /// `pt` covers `pt-BR`.
    fn covers(&self, tag: &str) -> bool {
        tag.strip_prefix(&self.0).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    }
}

impl Default for Languages {
    fn default() -> Self {
        Self::All(false)
    }
}

impl Languages {
    fn has(&self, tag: &str) -> bool {
        match self {
            Self::All(all) => *all,
            Self::Listed(tags) => tags.iter().any(|own| own.covers(tag)),
        }
    }
}

impl Machine {
    pub fn is_off(&self, tag: &str) -> bool {
        self.off.has(tag)
    }

    /// Whether a language's machine translations are written as `fuzzy`, and so are not shown.
    pub fn is_fuzzy(&self, tag: &str) -> bool {
        self.fuzzy.has(tag)
    }

    /// The terms that have a translation into a language.
    pub fn glossary(&self, tag: &str) -> Vec<(String, String)> {
        let of = |(term, text): (&String, &Term)| match text {
            Term::Everywhere(text) => Some((term.clone(), text.clone())),
            // The most specific tag sorts last.
            Term::ByLanguage(texts) => Some((term.clone(), texts.iter().rfind(|(own, _)| own.covers(tag))?.1.clone())),
        };
        self.glossary.iter().filter_map(of).collect()
    }
}
