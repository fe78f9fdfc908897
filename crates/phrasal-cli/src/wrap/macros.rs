//! Chooses which crate's `t!` a file uses, and whether the macro is imported or written with its path.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::edit::crates::Crates;
use crate::edit::imports;
use crate::scan::hard_coded::HardCoded;
use crate::scan::hard_coded::change::Change;
use crate::scan::hard_coded::program::File;
use crate::scan::hard_coded::views::Syntax;
use crate::source::tokens::{each_level, starts_with};

/// Each adapter, with the framework crates and the framework version that it supports. In a project with another
/// version, the adapter would add a second copy of the framework.
const ADAPTERS: [(&str, &[&str], &str); 3] = [
    ("phrasal-leptos", &["leptos"], "0.8"),
    ("phrasal-dioxus", &["dioxus"], "0.7"),
    ("phrasal-egui", &["egui", "eframe"], "0.37"),
];

#[derive(Default)]
pub struct Macros {
    pub has_leptos: bool,
    has_dioxus: bool,
    has_egui: bool,
    /// The paths that the file has imported, or may import.
    imported: BTreeSet<&'static str>,
    /// The ranges of macro definitions. An import does not apply inside them.
    definitions: Vec<Range<usize>>,
}

impl Macros {
    /// `owner` is the crate that contains the file. If there is none, any version of a framework is assumed to be
    /// supported.
    pub fn of(file: &File, owner: Option<(&Crates, usize)>) -> Self {
        let [has_leptos, has_dioxus, has_egui] = ADAPTERS.map(|(adapter, names, wanted)| {
            let Some((crates, owner)) = owner else { return true };
            let fits =
                |version: &str| version.strip_prefix(wanted).is_some_and(|rest| !rest.starts_with(char::is_numeric));
            crates.0[owner].dependencies().iter().any(|(_, name)| *name == adapter)
                || names.iter().any(|name| crates.version(owner, name).is_some_and(fits))
        });
        Self {
            has_leptos,
            has_dioxus,
            has_egui: has_egui && owner.is_some() && file.text.contains("ui."),
            ..Self::default()
        }
    }

    /// Decides which paths the file imports. `has_own_t` is set if the file's crate defines its own macro `t`.
    pub fn import(&mut self, file: &File, texts: &[HardCoded], has_own_t: bool) {
        let in_view = |text: &HardCoded| match (&text.change, text.view) {
            (Ok(Change::InView(..)), Some(Syntax::View)) if self.has_leptos => Some("phrasal_leptos::t"),
            (Ok(_), Some(Syntax::Rsx)) if self.has_dioxus => Some("phrasal_dioxus::t"),
            _ => None,
        };
        let declarations = imports::declarations(&file.tokens);
        let known = declarations.iter().find(|it| it.binds("t")).map(|it| format!("{}::t", it.root()));
        self.has_egui &= known.as_ref().is_none_or(|path| path == "phrasal_egui::t");
        let all = ["phrasal::t", "phrasal_leptos::t", "phrasal_dioxus::t", "phrasal_egui::t"];
        let t = all.into_iter().find(|path| Some(*path) == known.as_deref()).or_else(|| texts.iter().find_map(in_view));
        let others = ["phrasal_leptos::rich", "phrasal_dioxus::rich", "phrasal_leptos::use_i18n"];
        // If the file calls `t!` without importing it, that is a different macro, and an import would hide it.
        let mut calls_other = false;
        each_level(&file.tokens, &mut |tokens| {
            for at in (0..tokens.len()).filter(|at| starts_with(&tokens[*at..], &["t", "!"])) {
                calls_other |= known.is_none() && (at == 0 || !tokens[at - 1].is(":"));
            }
            let definitions = tokens.windows(4).filter(|window| window[0].is("macro_rules"));
            self.definitions.extend(definitions.map(|window| window[3].range.clone()));
        });
        let t = Some(t.unwrap_or(self.for_code(None).0)).filter(|_| !calls_other && !has_own_t);
        self.imported =
            t.into_iter().chain(others).filter(|path| imports::is_free(&file.tokens, path, &|_| false)).collect();
    }

    pub fn is_imported(&self, path: &str, at: usize) -> bool {
        self.imported.contains(path) && !self.definitions.iter().any(|range| range.contains(&at))
    }

    /// How to write `path` at the offset `at`: only its last name if it is imported there, and otherwise in full.
    pub fn name(&self, path: &'static str, at: usize) -> &'static str {
        path.rsplit("::").next().filter(|_| self.is_imported(path, at)).unwrap_or(path)
    }

    /// The macro for a text in code, and the function that returns the translator if the macro needs one.
    pub fn for_code(&self, view: Option<Syntax>) -> (&'static str, Option<&'static str>) {
        match view {
            Some(Syntax::View) if self.has_leptos => ("phrasal::t", Some("phrasal_leptos::use_i18n")),
            Some(Syntax::Rsx) if self.has_dioxus => ("phrasal_dioxus::t", None),
            _ if self.has_egui => ("phrasal_egui::t", None),
            _ => ("phrasal::t", None),
        }
    }

    pub fn rich(&self, syntax: Syntax) -> Option<&'static str> {
        match syntax {
            Syntax::View if self.has_leptos => Some("phrasal_leptos::rich"),
            Syntax::Rsx if self.has_dioxus => Some("phrasal_dioxus::rich"),
            _ => None,
        }
    }
}

/// The package that a path such as `phrasal_leptos::t` is from.
pub fn package_of(path: &str) -> &'static str {
    let root = path.split("::").next().unwrap_or_default().replace('_', "-");
    ADAPTERS.iter().map(|(adapter, ..)| *adapter).find(|adapter| *adapter == root).unwrap_or("phrasal")
}
