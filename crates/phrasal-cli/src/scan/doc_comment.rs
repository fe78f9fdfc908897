//! The help that clap's derive macros make of a doc comment.

/// The short help, and the long one if there is one.
///
/// `pieces` are the values of the item's `doc` attributes. `is_verbatim` is set for `verbatim_doc_comment`, and
/// `forces_long` is set for a `long_help` or `long_about` without a value.
pub(super) fn help(pieces: &[String], is_verbatim: bool, forces_long: bool) -> Option<(String, Option<String>)> {
    let is_blank = |line: &&str| line.trim().is_empty();
    let pieces = pieces.iter().map(String::as_str).skip_while(is_blank);
    let mut lines: Vec<&str> =
        pieces.flat_map(|piece| piece.split('\n')).map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    lines.truncate(lines.iter().rposition(|line| !is_blank(line))? + 1);
    let has_long = forces_long || lines.iter().any(is_blank);
    let (short, long) = if is_verbatim {
        (lines.split(is_blank).next()?.join("\n"), lines.join("\n"))
    } else {
        let unwrapped = |lines: &[&str]| lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" ");
        let paragraphs: Vec<String> = lines.split(is_blank).filter(|lines| !lines.is_empty()).map(unwrapped).collect();
        let first = paragraphs.first()?;
        let short = first.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(first);
        (short.to_owned(), paragraphs.join("\n\n"))
    };
    Some((short, has_long.then_some(long)))
}
