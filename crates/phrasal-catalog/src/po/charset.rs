//! The encoding of a PO file.

/// The charset in the header, unless UTF-8 covers it.
pub(super) fn declared(bytes: &[u8]) -> Option<String> {
    // The header is nearly always first, so the rest is searched only if the file cannot be UTF-8.
    const USUAL_REACH: usize = 200;
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    let lines = lines.filter(|line| !line.starts_with(b"#"));
    in_header(lines.clone().take(USUAL_REACH))
        .or_else(|| std::str::from_utf8(bytes).err().and_then(|_| in_header(lines)))?
}

/// `None` if there is no header. The header may be wrapped anywhere.
fn in_header<'a>(lines: impl Iterator<Item = &'a [u8]>) -> Option<Option<String>> {
    let letters = lines.flatten().filter(|byte| !matches!(byte, b'"' | b' ' | b'\t'));
    let text: String = letters.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    let header = text.split_once("msgidmsgstr")?.1.split("msgstr").next()?;
    let name = header
        .split_once("content-type:")
        .and_then(|(_, rest)| rest.split_once("charset="))
        .and_then(|(_, rest)| rest.split(['\\', ';']).next()?.split("msgid").next())
        .unwrap_or_default();
    let is_covered = name.starts_with("utf") || matches!(name, "" | "charset" | "ascii" | "us-ascii");
    Some((!is_covered).then(|| name.to_owned()))
}

/// The text of a file that is UTF-8 except in comments, which gettext does not decode. Those read as Latin-1.
pub(super) fn with_legacy_comments(bytes: &[u8]) -> Option<String> {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|byte| *byte == b'\n') {
        match std::str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) if line.starts_with(b"#") && !line.starts_with(b"#~") => {
                text.extend(line.iter().map(|byte| char::from(*byte)))
            }
            Err(_) => return None,
        }
    }
    Some(text)
}
