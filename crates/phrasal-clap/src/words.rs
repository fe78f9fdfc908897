//! Looks up clap's own words and the application's, and writes them with styles.

use std::sync::LazyLock;

use clap::builder::StyledStr;
use clap::builder::styling::Style;
use phrasal::syntax::as_sentence;
use phrasal::{Args, Bidi, I18n, Message, Node, Part, Sentence, Translator, msg, t};

pub(crate) static WORDS: LazyLock<I18n> = LazyLock::new(|| phrasal::embed!("locales"));

/// clap's own words in Arabic, Chinese, French, German, Hebrew, Japanese, Polish, Portuguese, Russian and Spanish.
/// They are model-translated.
///
/// They are used only for languages that the application has. To correct them or add a language, pass them to
/// [`Builder::add_to_library`](phrasal::Builder::add_to_library). This crate's `locales/messages.pot` lists the
/// sentences.
///
/// ```
/// use phrasal::I18n;
/// let additions = I18n::builder().json("sv", r#"{"Usage:": "Användning:"}"#).build()?;
/// let i18n = I18n::builder().json("sv", "{}").add_to_library(phrasal_clap::catalogs(), &additions).build()?;
/// let mut command = i18n.translator("sv").scope(|| phrasal_clap::translate(clap::Command::new("app")));
/// assert!(command.render_help().to_string().starts_with("Användning: app"));
/// # Ok::<(), phrasal::Error>(())
/// ```
pub fn catalogs() -> &'static I18n {
    &WORDS
}

/// The help of the flags and the subcommand that clap adds.
const BUILT_IN: [Message; 6] = [
    msg!("Print help"),
    msg!("Print help (see more with '--help')"),
    msg!("Print help (see a summary with '-h')"),
    msg!("Print help for the subcommand(s)"),
    msg!("Print version"),
    msg!("Print this message or the help of the given subcommand(s)"),
];

/// The application's translation of some text of its command.
pub(crate) fn own(context: Option<&str>, text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let sentence = as_sentence(text);
    let sentence =
        context.map_or_else(|| Sentence::from(&*sentence), |context| Sentence::in_context(context, &sentence));
    Translator::current().format(sentence, &Args::new()).into()
}

/// The translation of a piece of help. Text that the translation does not change keeps its styles.
pub(crate) fn help(text: &StyledStr) -> StyledStr {
    let (written, plain) = (ansi(text), text.to_string());
    // A literal is extracted with its escape sequences. Text that is styled at run time is looked up without them.
    if written != plain && Translator::current().is_translated(&*as_sentence(&written)) {
        let translated = own(None, &written);
        // A pseudo-locale changes the letter that ends each escape sequence.
        if translated != written && has_valid_escapes(&translated) {
            return translated.into();
        }
    }
    let has_own = || Translator::current().is_translated(&plain) && own(None, &plain) != plain;
    let translated = match BUILT_IN.iter().find(|word| word.sentence() == plain) {
        Some(word) if !has_own() => t!(WORDS, word).into(),
        _ => own(None, &plain),
    };
    if translated == plain { text.clone() } else { translated.into() }
}

fn has_valid_escapes(text: &str) -> bool {
    let is_parameter = |c: char| c.is_ascii_digit() || matches!(c, ';' | ':');
    text.split("\u{1b}[").skip(1).all(|rest| rest.trim_start_matches(is_parameter).starts_with(|c: char| c.is_ascii()))
}

/// The text with the escape sequences of its styles.
pub(crate) fn ansi(text: &StyledStr) -> String {
    #[cfg(feature = "color")]
    let text = text.ansi();
    text.to_string()
}

pub(crate) fn styled(style: &Style, text: &str) -> String {
    if cfg!(feature = "color") { format!("{style}{text}{style:#}") } else { text.to_owned() }
}

/// A value for a sentence. It may come from the user, so its control characters are removed.
pub(crate) fn value(style: &Style, text: &str) -> Node<String> {
    phrasal::node(styled(style, &Bidi::strip(text)))
}

/// Values in a list, each in quotes if it is empty or has spaces.
pub(crate) fn values<'a>(style: &Style, texts: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let quoted = |text: &str| {
        if text.is_empty() || text.contains(char::is_whitespace) { format!("{text:?}") } else { Bidi::strip(text) }
    };
    texts.into_iter().map(|text| styled(style, &quoted(text))).collect()
}

/// Joins the parts of a sentence, and applies `style` to the text parts.
pub(crate) fn joined(style: &Style, parts: Vec<Part<String>>) -> String {
    parts.into_iter().map(|part| part.into_node(|text| styled(style, &text))).collect()
}

pub(crate) fn plain(parts: Vec<Part<String>>) -> String {
    joined(&Style::new(), parts)
}
