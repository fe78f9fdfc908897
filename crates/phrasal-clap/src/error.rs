//! Translates clap's errors, from the facts that each holds.

use clap::Command;
use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorFormatter, ErrorKind};
use phrasal::{node, rich, t};

use crate::help::ENGLISH_LABEL;
use crate::problem::Facts;
use crate::tips;
use crate::words::{WORDS, ansi, plain, styled};

/// clap's error, with all its methods, whose text is translated.
pub type Error = clap::error::Error<Translated>;

/// The formatter of an [`Error`]. It shows the text that was written when the error was translated.
#[derive(Debug)]
#[non_exhaustive]
pub struct Translated;

impl ErrorFormatter for Translated {
    fn format_error(error: &Error) -> StyledStr {
        match error.get(ContextKind::Custom) {
            Some(ContextValue::StyledStr(text)) => text.clone(),
            _ => error.kind().to_string().into(),
        }
    }
}

/// Translates an error of `command`, by the current translator. The message of one from [`Command::error`] stays as it is.
///
/// ```
/// let de = phrasal::I18n::builder().json("de", "{}").build()?.translator("de");
/// let error = de.scope(|| {
///     let mut command = phrasal_clap::translate(clap::Command::new("app"));
///     phrasal_clap::translate_error(command.error(clap::error::ErrorKind::Io, "kein Platz"), &command)
/// });
/// assert!(error.to_string().starts_with("Fehler: kein Platz\n\nAufruf: app\n"));
/// # Ok::<(), phrasal::Error>(())
/// ```
pub fn translate_error(error: clap::Error, command: &Command) -> Error {
    use ErrorKind::{DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand, DisplayVersion};
    if matches!(error.kind(), DisplayHelp | DisplayHelpOnMissingArgumentOrSubcommand | DisplayVersion) {
        return error.apply();
    }
    let (facts, styles) = (Facts { error: &error, styles: command.get_styles() }, command.get_styles());
    let english = ansi(&error.render());
    let rest = english.split_once(' ').map_or("", |(_, rest)| rest.trim_end());
    let (rest, help_flag) = match rest.rsplit_once("\n\nFor more information, try '") {
        Some((rest, flag)) if !flag.contains('\n') => (rest, flag.strip_suffix("'.")),
        _ => (rest, None),
    };
    let usage_start = format!("\n\n{} ", styled(styles.get_usage(), ENGLISH_LABEL));
    let (written, usage) =
        rest.rsplit_once(&usage_start).map_or((rest, None), |(message, usage)| (message, Some(usage)));

    let message = facts.message();
    let mut text =
        format!("{} {}", styled(styles.get_error(), &t!(WORDS, "error:")), message.as_deref().unwrap_or(written));
    // Without a message of ours, what clap wrote has the tips already.
    for (index, tip) in tips::of(&facts).iter().filter(|_| message.is_some()).enumerate() {
        text.extend([
            if index == 0 { "\n\n  " } else { "\n  " },
            &styled(styles.get_valid(), &t!(WORDS, "tip:")),
            " ",
            tip,
        ]);
    }
    if let Some(usage) = usage.filter(|_| message.is_none() || error.get(ContextKind::Usage).is_some()) {
        text.extend(["\n\n", &styled(styles.get_usage(), &t!(WORDS, "Usage:")), " ", usage]);
    }
    if let Some(flag) = help_flag.map(|flag| node(flag.to_owned())) {
        text.extend(["\n\n", &plain(rich!(WORDS, "For more information, try '{flag}'."))]);
    }
    // An error that was made with a message of its own would show that, and not ask its formatter.
    let mut error = if message.is_some() { error.apply() } else { Error::new(error.kind()).with_cmd(command) };
    error.insert(ContextKind::Custom, ContextValue::StyledStr((text + "\n").into()));
    error
}
