//! Finds the macros that take a sentence: Phrasal's macros, under any name that `use` gives them, and their wrappers.

use std::collections::BTreeSet;

use crate::source::tokens::{Kind, Token, Tree};

const BUILT_IN: [&str; 5] = ["t", "t_write", "t_html", "rich", "msg"];

#[derive(Default)]
pub(super) struct Macros {
    names: BTreeSet<String>,
    /// `macro_rules` macros that pass an argument to a macro in `names`, or to another wrapper.
    wrappers: BTreeSet<String>,
    /// The names of Phrasal's macros that the program uses for its own macros, and never imports from Phrasal.
    shadowed: Vec<&'static str>,
    /// The contexts that wrappers add.
    pub(super) wrapper_contexts: BTreeSet<String>,
}

/// What the files declare about macros, including macros that have nothing to do with Phrasal.
#[derive(Default)]
struct Declarations {
    /// The names of `macro_rules` macros.
    defined: BTreeSet<String>,
    /// A name, and the name that it is imported as.
    aliases: Vec<(String, String)>,
    /// The macro calls with a `$` argument inside macro definitions. Each has the name of the called macro, the name of
    /// the defined macro, and the context that the call passes.
    forwards: Vec<(String, String, Option<String>)>,
}

impl Macros {
    /// Finds the macros in the texts of all files. A name applies in every file, since `pub use` may export it.
    pub(super) fn find(custom: &[String], mut unread: Vec<&String>) -> Self {
        let all = unread.clone();
        let named = custom.iter().filter_map(|name| name.trim_end_matches('!').rsplit("::").next());
        let mut macros =
            Self { names: BUILT_IN.into_iter().chain(named).map(str::to_owned).collect(), ..Self::default() };
        let mut declarations = Declarations::default();
        loop {
            let count = macros.names.len() + macros.wrappers.len();
            for text in unread.extract_if(.., |text| macros.may_be_declared_in(text)) {
                declarations.read(text);
            }
            for (name, alias) in &declarations.aliases {
                for set in [&mut macros.names, &mut macros.wrappers].into_iter().filter(|set| set.contains(name)) {
                    set.insert(alias.clone());
                }
            }
            for (name, wrapper, context) in &declarations.forwards {
                if macros.names.contains(name) || macros.wrappers.contains(name) {
                    macros.wrappers.insert(wrapper.clone());
                    macros.wrapper_contexts.extend(context.clone());
                }
            }
            if macros.names.len() + macros.wrappers.len() == count {
                let is_shadowed = |name: &&str| {
                    declarations.defined.contains(*name)
                        && !macros.wrappers.contains(*name)
                        && !custom.iter().any(|own| own.trim_end_matches('!') == *name)
                        && !all.iter().any(|text| may_import(text, name))
                };
                macros.shadowed = BUILT_IN.into_iter().filter(is_shadowed).collect();
                return macros;
            }
        }
    }

    /// A quick test that avoids tokenizing most files twice.
    fn may_be_declared_in(&self, text: &str) -> bool {
        let is_renamed = |(at, _)| {
            let before = text[..at].trim_end();
            let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            before.len() < at && (self.names.contains(name) || self.wrappers.contains(name))
        };
        text.contains("macro_rules") || text.match_indices("as").any(is_renamed)
    }

    pub(super) fn takes_sentence(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub(super) fn is_shadowed(&self, name: &str) -> bool {
        self.shadowed.contains(&name)
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        self.names.contains(name) || self.wrappers.contains(name)
    }

    pub(super) fn is_wrapper(&self, name: &str) -> bool {
        self.wrappers.contains(name)
    }
}

/// Whether a text may import the macro `name` from one of Phrasal's crates.
fn may_import(text: &str, name: &str) -> bool {
    let has_name = |tree: &str| tree.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
    let mut trees = text.split("use ").skip(1).filter_map(|rest| rest.split(';').next());
    text.contains("extern crate phrasal")
        || trees.any(|tree| tree.contains("phrasal") && (tree.contains('*') || has_name(tree)))
}

/// What a group of tokens is a part of.
#[derive(Clone, Copy)]
enum Within<'t> {
    Code,
    Use,
    Definition(&'t str),
}

impl Declarations {
    fn read(&mut self, text: &str) {
        let tree = Tree::read_or_empty(text);
        let mut pending = vec![(&*tree, Within::Code)];
        while let Some((tokens, outer)) = pending.pop() {
            let mut within = outer;
            for (at, token) in tokens.iter().enumerate() {
                match (&tokens[..at], &token.kind, within) {
                    (_, Kind::Ident(keyword), Within::Code) if keyword == "use" => within = Within::Use,
                    // rust-i18n also has a `t!`, but its keys are not sentences.
                    (_, Kind::Ident(name), Within::Use) if name == "rust_i18n" => within = Within::Code,
                    (_, Kind::Punct(';'), _) => within = outer,
                    ([.., name, keyword], Kind::Ident(alias), Within::Use) if keyword.is("as") => {
                        self.aliases.extend(name.ident().map(|name| (name.to_owned(), alias.clone())));
                    }
                    ([.., keyword, _, name], Kind::Group(_, body), _) if keyword.is("macro_rules") => {
                        self.defined.extend(name.ident().map(str::to_owned));
                        pending.push((body, name.ident().map_or(within, Within::Definition)));
                    }
                    (before, Kind::Group(_, inner), _) => {
                        if let ([.., name, bang], Within::Definition(wrapper)) = (before, within)
                            && let Some(name) = name.ident().filter(|_| bang.is("!"))
                            && text[token.range.clone()].contains('$')
                        {
                            self.forwards.push((name.to_owned(), wrapper.to_owned(), context_of(inner)));
                        }
                        pending.push((inner, within));
                    }
                    _ => {}
                }
            }
        }
    }
}

fn context_of(arguments: &[Token]) -> Option<String> {
    arguments.windows(3).find_map(|tokens| tokens[2].text().filter(|_| tokens[0].is("context"))).map(str::to_owned)
}
