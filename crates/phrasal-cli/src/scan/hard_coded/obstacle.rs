//! The reasons why a text is only listed, and not rewritten.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    Constant,
    StaticResult,
    StaticField,
    StaticParameter,
    Borrowed,
    Concatenation,
    Plural,
    Id,
    Read,
    Mixed,
    Unquoted,
    Property,
    InMacro,
    Options,
    Help,
    Generic,
    Interpolated,
    Comment,
    Syntax,
    Unsure,
    Unknown,
}

impl Obstacle {
    /// Explains the obstacle, and suggests what to write in place of `text`.
    pub fn reason(self, text: &str, is_format: bool) -> String {
        let is_short = text.len() <= 60 && !(is_format && text.contains('{'));
        let sentence = if is_short { format!("{:?}", phrasal::syntax::escape(text, false)) } else { "\"…\"".into() };
        let ignore = "if it is not text for people, add `// phrasal: ignore`";
        match self {
            Self::Constant => format!(
                "a constant or a value that is made once would never change language; keep a `phrasal::Message`, as \
                 `msg!({sentence})`, and show it with `t!(message)`"
            ),
            Self::StaticResult => format!(
                "the function returns a `&'static str`; return a `phrasal::Text` with `t!({sentence})`, or a `Message` \
                 with `msg!({sentence})`"
            ),
            Self::StaticField => {
                format!("it is kept as a `&'static str`; make that a `phrasal::Text`, and write `t!({sentence})`")
            }
            Self::StaticParameter => format!(
                "the function keeps a reference to it; let the function take a `phrasal::Text`, and pass `t!({sentence})`"
            ),
            Self::Borrowed => format!(
                "the code needs a `&str` that outlives the statement; put `t!({sentence})` in a variable, and borrow that"
            ),
            Self::Concatenation => {
                "it is a piece of a sentence that is put together by concatenation; write the whole \
                                    sentence as one `t!(\"… {name} …\")`, with a `select` for words that vary"
                    .into()
            }
            Self::Plural => "it is a plural that is made by hand; write the whole sentence with a `plural`, as in \
                 `t!(\"Copied {n, plural, one {# file} other {# files}}\", n = count)`"
                .into(),
            Self::Id => format!(
                "egui also uses this title as an id, so its state would be lost when the language changes; write \
                 `t!({sentence})`, and give the widget an id with `.id(…)` or `.id_salt(…)`"
            ),
            Self::Read => format!(
                "the program may also compare, parse or save this text; keep a value of its own for that, and show \
                 `t!({sentence})`"
            ),
            Self::Mixed => "it is a piece of a sentence with other children; write the whole sentence as one \
                            `rich!(\"… <link>…</link> {name}\", …)`"
                .into(),
            Self::Unquoted => {
                format!("the text has no quotes, so its spaces are not certain; write `{{t!({sentence})}}`")
            }
            Self::Property => format!("the type of this property is not known; pass it `t!({sentence})`"),
            Self::InMacro => format!("it uses a macro's parameters; write `t!({sentence})` with its values by hand"),
            Self::Options => format!(
                "a placeholder takes its width or precision from another argument, or an argument is used twice; \
                 format the values first, and write `t!({sentence})`"
            ),
            Self::Help => {
                "it is a part of clap's help, which stays as it is; add `phrasal-clap` and run `phrasal init`".into()
            }
            Self::Generic => {
                format!("thiserror would lose the bound on a generic field; add that bound, and write `t!({sentence})`")
            }
            Self::Interpolated => "`rsx!` may fill in its placeholders; write `t!(\"…\")` for each branch".into(),
            Self::Comment => format!("a comment between its arguments would be lost; write `t!({sentence})` by hand"),
            Self::Syntax => "a sentence cannot hold it, since it is over 64 KiB or has the character U+0004".into(),
            Self::Unsure => format!("it is shown, but also goes elsewhere; write `t!({sentence})`, or, {ignore}"),
            Self::Unknown => format!(
                "it looks like text, but goes to a place that is not known; name that place in `text-places`, or write \
                 `t!({sentence})`, or, {ignore}"
            ),
        }
    }
}
