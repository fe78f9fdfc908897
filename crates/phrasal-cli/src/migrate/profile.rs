//! Everything that differs between the libraries that an application may come from, as one table.

use super::Library;
use crate::edit::crates::Crates;
pub use crate::edit::start_up::Framework;

/// What a piece of the old library's set-up does.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Loads,
    /// Loads catalogs that text outside Rust needs too, as gettext's domains do.
    Binds,
    Chooses,
    Reads,
    Lists,
    AsksSystem,
}

/// A function, method, macro or field that sets the old library up, or chooses or reads its language.
///
/// The fields are the role, the name and a list of words. A macro's name ends with `!`, and a field's starts with `.`.
///
/// The words are for names that other libraries have too. Such a name matches only if one of the words is in its path,
/// in its receiver, or in the name of the crate that it is imported from.
pub type SetUp = (Role, &'static str, &'static [&'static str]);

pub struct Profile {
    pub library: Library,
    pub framework: Option<Framework>,
    /// Whether the crate with this index uses this profile.
    applies: fn(&Crates, usize) -> bool,
    /// The library's calls, and the wrappers that applications copy from one another, as examples for `--call`.
    pub calls: &'static [&'static str],
    /// Macros that have no counterpart, with the reason.
    pub refused: &'static [(&'static str, &'static str)],
    pub set_up: &'static [SetUp],
}

const ANY: &[&str] = &[];
const EMBED: &[&str] = &["i18n", "locali", "loader"];
const RUST_I18N_SET_UP: &[SetUp] = &[
    (Role::Loads, "i18n!", ANY),
    (Role::Loads, "extend!", ANY),
    (Role::Chooses, "set_locale", &["rust_i18n"]),
    (Role::Reads, "locale", &["rust_i18n"]),
    (Role::Lists, "available_locales!", ANY),
    (Role::AsksSystem, "get_locale", &["sys_locale"]),
];

/// A crate uses the first profile that applies to it.
static PROFILES: [Profile; 6] = [
    Profile {
        library: Library::Fluent,
        framework: Some(Framework::Leptos),
        applies: |crates, owner| depends_on(crates, owner, "leptos-fluent"),
        calls: &[
            r#"tr!("id", …)"#,
            r#"tr!(_, "id", …)"#,
            r#"move_tr!("id", …) -> Signal"#,
            r#"move_tr!(_, "id", …) -> Signal"#,
        ],
        refused: &[],
        set_up: &[
            (Role::Loads, "leptos_fluent!", ANY),
            (Role::Loads, "static_loader!", ANY),
            (Role::Chooses, "set", &["i18n.language", "i18n().language", "i18n>().language"]),
            (Role::Reads, ".language", &["i18n"]),
            (Role::Lists, ".languages", &["i18n"]),
        ],
    },
    Profile {
        library: Library::Fluent,
        framework: Some(Framework::Dioxus),
        applies: |crates, owner| depends_on(crates, owner, "dioxus-i18n"),
        calls: &[r#"t!("id", …)"#, r#"tid!("id", …)"#],
        refused: &[(
            "te",
            "`te!` gives a `Result`, and translating cannot fail in Phrasal; write `t!` without the error handling",
        )],
        set_up: &[
            (Role::Loads, "use_init_i18n", ANY),
            (Role::Chooses, "set_language", ANY),
            (Role::Chooses, "try_set_language", ANY),
            (Role::Reads, "language", &["i18n"]),
        ],
    },
    Profile {
        library: Library::Fluent,
        framework: None,
        applies: |_, _| true,
        calls: &[
            r#"fl!("id", …)"#,
            r#"fl!(_, "id", …)"#,
            r#"translate!("id", …)"#,
            r#"translate_text!("id", …)"#,
            r#"tr!("id", …)"#,
            r#"t!("id", …)"#,
            r#".lookup(locale, "id")"#,
            r#".lookup_with_args(locale, "id", args)"#,
            r#".get("id")"#,
            r#".get_args("id", args)"#,
            r#".get_args_concrete("id", args)"#,
            r#".get_attr("id", "attribute")"#,
            r#".get_attr_args("id", "attribute", args)"#,
            r#".get_attr_args_concrete("id", "attribute", args)"#,
        ],
        refused: &[],
        set_up: &[
            (Role::Loads, "fluent_language_loader!", ANY),
            (Role::Loads, "static_loader!", ANY),
            (Role::Loads, "new", &["fluentbundle", "fluentlanguageloader"]),
            (Role::Loads, "new_concurrent", &["fluentbundle"]),
            (Role::Loads, "builder", &["arcloader"]),
            (Role::Loads, "set_use_isolating", ANY),
            (Role::Loads, "load_fallback_language", ANY),
            (Role::Loads, "load_available_languages", ANY),
            (Role::Chooses, "select", EMBED),
            (Role::Chooses, "select_languages", ANY),
            (Role::Chooses, "load_languages", ANY),
            (Role::Chooses, "negotiate_languages", ANY),
            (Role::Reads, "current_language", EMBED),
            (Role::Reads, "current_languages", EMBED),
            (Role::Lists, "available_languages", EMBED),
            (Role::Lists, "locales", &["locales", "loader"]),
            (Role::AsksSystem, "requested_languages", ANY),
            (Role::AsksSystem, "get_locale", &["sys_locale"]),
        ],
    },
    Profile {
        library: Library::Gettext,
        framework: None,
        applies: |_, _| true,
        calls: &[r#"tr!("id", …)"#],
        refused: &[],
        set_up: &[
            (Role::Binds, "bindtextdomain", ANY),
            (Role::Binds, "bind_textdomain_codeset", ANY),
            (Role::Binds, "textdomain", ANY),
            (Role::Binds, "new", &["textdomain"]),
            (Role::Binds, "setlocale", ANY),
            (Role::Loads, "tr_init!", ANY),
            (Role::Loads, "gettext_language_loader!", ANY),
            (Role::Chooses, "set_translator!", ANY),
            (Role::Chooses, "select", EMBED),
            (Role::Reads, "current_language", EMBED),
            (Role::Lists, "available_languages", EMBED),
            (Role::AsksSystem, "requested_languages", ANY),
        ],
    },
    Profile {
        library: Library::RustI18n,
        framework: None,
        applies: |crates, owner| crates.major_version(owner, "rust-i18n").is_some_and(|version| version <= 2),
        calls: &[r#"t!("id", …) -> String"#],
        refused: &[],
        set_up: RUST_I18N_SET_UP,
    },
    Profile {
        library: Library::RustI18n,
        framework: None,
        applies: |_, _| true,
        calls: &[r#"t!("id", …) -> Cow"#],
        refused: &[],
        set_up: RUST_I18N_SET_UP,
    },
];

fn depends_on(crates: &Crates, owner: usize, package: &str) -> bool {
    crates.0[owner].dependencies().iter().any(|(_, name)| name.replace('_', "-") == package)
}

impl Profile {
    /// The profile of the crate with the index `owner`.
    pub fn of(library: Library, crates: &Crates, owner: usize) -> &'static Self {
        let mut fitting = PROFILES.iter().filter(|profile| profile.library == library);
        fitting.find(|profile| (profile.applies)(crates, owner)).expect("each library has a profile for any crate")
    }

    /// The package whose `t!` the new calls use.
    pub fn package(&self) -> &'static str {
        match self.framework {
            None => "phrasal",
            Some(Framework::Leptos) => "phrasal-leptos",
            Some(Framework::Dioxus) => "phrasal-dioxus",
        }
    }

    /// What to write in place of a piece of set-up.
    pub fn replacement(&self, role: Role) -> &'static str {
        match (role, self.framework.is_some()) {
            (Role::Loads | Role::Binds, _) => "is part of the old loader; remove it",
            (Role::Chooses, false) => {
                "chooses the language; write the line above with `.translator(locale)` for `.system_translator()`"
            }
            (Role::Chooses, true) => "chooses the language; write `use_i18n().live().choose(locale)`",
            (Role::Reads, false) => "reads the language; write `phrasal::Translator::current().locale().to_owned()`",
            (Role::Reads, true) => "reads the language; write `use_i18n().translator().locale().to_owned()`",
            (Role::Lists, false) => "lists the languages; write the `embed!` call above with `.languages()`",
            (Role::Lists, true) => "lists the languages; write `use_i18n().live().languages()`",
            (Role::AsksSystem, _) => "reads the system's language, which `system_translator()` does itself",
        }
    }
}
