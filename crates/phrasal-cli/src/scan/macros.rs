//! Works out which macros take a sentence: ours, under any name that `use` gives them, and wrappers around them.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::calls::string_value;

const BUILT_IN: [&str; 5] = ["t", "t_write", "t_html", "rich", "msg"];

#[derive(Default)]
pub(super) struct Macros {
    names: BTreeSet<String>,
    /// `macro_rules` macros that pass an argument on to one of the others.
    wrappers: BTreeSet<String>,
    /// The contexts that wrappers add.
    pub(super) wrapper_contexts: BTreeSet<String>,
}

/// What the files declare, whatever macros it is about.
#[derive(Default)]
struct Declarations {
    /// A name, and the name that it is imported as.
    aliases: Vec<(String, String)>,
    /// A macro that is called with a `$` argument, the macro whose definition does so, and that call's context.
    forwards: Vec<(String, String, Option<String>)>,
}

impl Macros {
    /// A name applies in every file, since `pub use` may carry it there.
    pub(super) fn find(custom: &[String], mut unread: Vec<&String>) -> Self {
        let custom = custom.iter().filter_map(|name| name.trim_end_matches('!').rsplit("::").next());
        let mut macros =
            Self { names: BUILT_IN.into_iter().chain(custom).map(str::to_owned).collect(), ..Self::default() };
        let mut declarations = Declarations::default();
        loop {
            let count = macros.names.len() + macros.wrappers.len();
            for text in unread.extract_if(.., |text| macros.may_be_declared_in(text)) {
                declarations.read(text.parse().unwrap_or_default());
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
                return macros;
            }
        }
    }

    /// A quick test, which saves most files from being split into tokens twice.
    fn may_be_declared_in(&self, text: &str) -> bool {
        let is_renamed = |(at, _)| {
            let before = text[..at].trim_end();
            let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            before.len() < at && (self.names.contains(name) || self.wrappers.contains(name))
        };
        text.contains("macro_rules") || text.match_indices("as").any(is_renamed)
    }

    pub(super) fn takes_sentence(&self, name: &Ident) -> bool {
        self.names.iter().any(|known| name == known)
    }

    pub(super) fn knows(&self, name: &str) -> bool {
        self.names.contains(name) || self.wrappers.contains(name)
    }

    pub(super) fn is_wrapper(&self, name: &Ident) -> bool {
        self.wrappers.iter().any(|known| name == known)
    }
}

/// What a group of tokens is a part of.
#[derive(Clone)]
enum Within {
    Code,
    Use,
    Definition(String),
}

impl Declarations {
    fn read(&mut self, tokens: TokenStream) {
        use TokenTree::{Group, Ident, Punct};
        let mut pending = vec![(tokens, Within::Code)];
        while let Some((tokens, outer)) = pending.pop() {
            let (tokens, mut within) = (Vec::from_iter(tokens), outer.clone());
            for end in 1..=tokens.len() {
                match (&tokens[..end], &within) {
                    ([.., Ident(keyword)], Within::Code) if keyword == "use" => within = Within::Use,
                    // That library has a `t!` too, whose keys are not sentences.
                    ([.., Ident(name)], Within::Use) if name == "rust_i18n" => within = Within::Code,
                    ([.., Punct(punct)], _) if punct.as_char() == ';' => within = outer.clone(),
                    ([.., Ident(name), Ident(keyword), Ident(alias)], Within::Use) if keyword == "as" => {
                        self.aliases.push((name.to_string(), alias.to_string()));
                    }
                    ([.., Ident(keyword), Punct(_), Ident(name), Group(body)], _) if keyword == "macro_rules" => {
                        pending.push((body.stream(), Within::Definition(name.to_string())));
                    }
                    ([before @ .., Group(group)], _) => {
                        if let ([.., Ident(name), Punct(bang)], Within::Definition(wrapper)) = (before, &within)
                            && bang.as_char() == '!'
                            && group.to_string().contains('$')
                        {
                            self.forwards.push((name.to_string(), wrapper.clone(), context_of(group.stream())));
                        }
                        pending.push((group.stream(), within.clone()));
                    }
                    _ => {}
                }
            }
        }
    }
}

fn context_of(arguments: TokenStream) -> Option<String> {
    Vec::from_iter(arguments).windows(3).find_map(|tokens| match tokens {
        [TokenTree::Ident(option), _, TokenTree::Literal(value)] if option == "context" => string_value(value),
        _ => None,
    })
}
