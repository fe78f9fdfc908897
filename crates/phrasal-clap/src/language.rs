//! Finds the language on a command line, before clap reads it.

use std::ffi::OsString;

use phrasal::{I18n, Translator};

/// The translator for the language that one of `flags` selects in `args`, or else for the system's languages.
///
/// This reads the arguments before clap does, so the flag applies to the help and to errors, in any position.
/// The command must still declare the flag.
///
/// A short flag may follow other short flags, as in `-vl de`. In that position it is used only if `i18n` has the
/// language, because the letter may also be part of another flag's value, as in `-ofile`.
///
/// ```
/// let i18n = phrasal::I18n::builder().json("de", "{}").build()?;
/// let flags = ["--lang", "-l"];
/// assert_eq!(phrasal_clap::translator(&i18n, &flags, ["app", "--help", "--lang=de-AT"]).locale(), "de");
/// assert_eq!(phrasal_clap::translator(&i18n, &flags, ["app", "-vlde"]).locale(), "de");
/// # Ok::<(), phrasal::Error>(())
/// ```
pub fn translator(i18n: &I18n, flags: &[&str], args: impl IntoIterator<Item = impl Into<OsString>>) -> Translator {
    let args = args.into_iter().map(|arg| arg.into().to_string_lossy().into_owned());
    let (mut args, mut chosen) = (args.take_while(|arg| arg != "--").peekable(), None);
    while let Some(arg) = args.next() {
        if flags.contains(&arg.as_str()) {
            chosen = args.next();
        } else if let Some(value) = flags.iter().rev().find_map(|flag| attached_value(&arg, flag)) {
            chosen = Some(value.to_owned());
        } else if let Some(rest) = rest_of_cluster(&arg, flags) {
            let value = match rest {
                "" => args.peek().map(String::as_str),
                _ => Some(rest.strip_prefix('=').unwrap_or(rest)),
            };
            chosen = value.filter(|value| !i18n.translator(*value).is_fallback()).map(str::to_owned).or(chosen);
        }
    }
    i18n.translator(chosen.into_iter().chain(phrasal::system_locales()).collect::<Vec<_>>())
}

/// The value in `--lang=de`, `-l=de` or `-lde`.
fn attached_value<'a>(arg: &'a str, flag: &str) -> Option<&'a str> {
    let rest = arg.strip_prefix(flag)?;
    rest.strip_prefix('=').or((!flag.starts_with("--")).then_some(rest))
}

/// What follows the first of `flags` in a cluster of short flags: "de" in `-vlde`.
fn rest_of_cluster<'a>(arg: &'a str, flags: &[&str]) -> Option<&'a str> {
    let is_wanted = |letter: char| flags.iter().any(|flag| flag.chars().eq(['-', letter]));
    let (others, rest) = arg.strip_prefix('-')?.split_once(is_wanted)?;
    others.chars().all(|letter| letter.is_alphanumeric() || letter == '?').then_some(rest)
}
