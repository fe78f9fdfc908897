//! Where a file's names come from.

use std::collections::{BTreeMap, BTreeSet};

use crate::edit::imports::declarations;
use crate::source::tokens::{Token, each_level};

/// What a file's `use` declarations say about names.
#[derive(Default)]
pub struct Imports {
    /// The original name of each alias.
    aliases: BTreeMap<String, String>,
    /// The crates that each name may come from. The key `*` has the crates of glob imports.
    roots: BTreeMap<String, BTreeSet<String>>,
}

impl Imports {
    pub fn of(tokens: &[Token]) -> Self {
        let mut imports = Self::default();
        for declaration in declarations(tokens) {
            each_level(declaration.tree, &mut |tokens| {
                for (at, token) in tokens.iter().enumerate() {
                    let Some(name) = token.ident().or(token.is("*").then_some("*")) else { continue };
                    if tokens.get(at + 1).is_none_or(|next| next.is(",")) {
                        imports.roots.entry(name.to_owned()).or_default().insert(declaration.root().to_owned());
                    }
                    if let [.., original, keyword] = &tokens[..at]
                        && let Some(original) = original.ident().filter(|_| keyword.is("as"))
                    {
                        imports.aliases.insert(name.to_owned(), original.to_owned());
                    }
                }
            });
        }
        imports
    }

    pub fn original<'n>(&'n self, name: &'n str) -> &'n str {
        self.aliases.get(name).map_or(name, String::as_str)
    }

    /// The crates that a name is imported from.
    pub fn roots(&self, name: &str) -> impl Iterator<Item = &str> {
        self.roots.get(name).into_iter().flatten().map(String::as_str)
    }
}
