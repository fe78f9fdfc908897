//! Decides from a string's characters alone whether the string can be text for people.

/// Where a string is shown. The variants are ordered from the strongest evidence that the string is text to the
/// weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Audience {
    /// A widget, where any word is text.
    Label,
    /// A terminal or an error message, where names and data are also shown.
    Message,
    /// A placeholder of another sentence, which is most often filled with a name or with data.
    Value,
}

/// How much a string looks like text, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    NoWords,
    /// "close", "OK"
    Word,
    /// "Close", "cannot open the file"
    Phrase,
    /// "Close the window"
    Sentence,
}

/// Stands for a placeholder in the text that is judged.
pub const VALUE: char = '\u{fffc}';

const UNITS: [&str; 24] = [
    "ms", "ns", "us", "µs", "px", "pt", "em", "rem", "kb", "mb", "gb", "tb", "hz", "km", "cm", "mm", "kg", "fps",
    "rpm", "dpi", "bps", "kib", "mib", "gib",
];

/// Prefixes that mark a statement of SQL, of a shell or of a protocol.
const CODE_STARTS: [&str; 27] = [
    "SELECT ",
    "INSERT ",
    "UPDATE ",
    "DELETE ",
    "CREATE ",
    "DROP ",
    "ALTER ",
    "PRAGMA ",
    "WITH ",
    "#!",
    "cargo:",
    "export ",
    "set -",
    "GET /",
    "POST /",
    "HTTP/",
    "Bearer ",
    "Basic \u{fffc}",
    "Mozilla/",
    "<?",
    "<!",
    "{\"",
    "[{",
    "#[",
    "//",
    "::",
    "Content-",
];
const CODE_MARKS: [&str; 10] = [" || ", "\r\n", ");\n", " {\n", "=\"", "\": ", " && ", "<div", "px;", "%Y"];

/// The kind of a piece of text between spaces, after the punctuation around it is removed. The first kind that fits
/// applies.
#[derive(PartialEq)]
enum Piece {
    Nothing,
    Word,
    /// Capital letters, as in "OK" and "GPU".
    Capitals,
    Code,
}

fn piece(written: &str) -> Piece {
    let is_edge = |c: char| !c.is_alphanumeric() && !"/\\=_$%@#<>-".contains(c);
    let is_quoted = written.contains('`') || written.starts_with("--");
    let core = written.trim_end_matches('%').trim_matches(is_edge).trim_start_matches('_');
    let core = core.strip_suffix("(s").unwrap_or(core);
    let is_joining = |c: char| "-'’".contains(c) || (c == '/' && core.starts_with(char::is_uppercase));
    if is_quoted || core.chars().filter(|c| c.is_alphabetic()).count() < if core.is_ascii() { 2 } else { 1 } {
        return Piece::Nothing;
    }
    let is_letter = |c: char| c.is_alphabetic() || (!c.is_ascii() && c != VALUE);
    if !core.split(is_joining).all(|part| !part.is_empty() && part.chars().all(is_letter)) || written.starts_with('.') {
        return Piece::Code;
    }
    let has_inner_capital = core.split(is_joining).any(|part| part.chars().skip(1).any(char::is_uppercase));
    match core {
        _ if UNITS.iter().any(|unit| core.eq_ignore_ascii_case(unit)) => Piece::Nothing,
        _ if !core.contains(char::is_lowercase) && has_inner_capital => Piece::Capitals,
        _ if has_inner_capital => Piece::Code,
        _ => Piece::Word,
    }
}

/// The text without tags such as `<b>` and without a terminal's colour codes.
fn without_markup(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(['<', '\x1b']) {
        let end = rest[at..].find(if rest[at..].starts_with('<') { '>' } else { 'm' }).map_or(at, |end| at + end);
        plain.extend([&rest[..at], " "]);
        rest = &rest[end + 1..];
    }
    plain + rest
}

/// Whether a text is a statement for a program, even if it contains words.
pub fn is_code(text: &str) -> bool {
    let text = text.trim_start();
    let is_sql = || text.starts_with("select ") && text.contains(" from ") && text.contains(['*', '=', ',', '_']);
    let is_command = || {
        text.starts_with(char::is_lowercase)
            && !text.contains([':', ','])
            && text.split(' ').skip(1).take(2).any(|it| it.starts_with("--") && !it.contains(VALUE))
            && text.split(' ').count() <= 3
    };
    text.contains(' ')
        && (CODE_STARTS.iter().any(|start| text.starts_with(start))
            || CODE_MARKS.iter().any(|mark| text.trim_end().contains(mark))
            || is_sql()
            || is_command())
}

impl Shape {
    /// `text` has [`VALUE`] in place of each placeholder.
    pub fn of(text: &str) -> Self {
        let text = text.trim_start();
        let has_spaces = text.contains(' ');
        let is_key = !has_spaces && text.contains('-') && !text.contains(char::is_uppercase);
        if is_key || is_code(text) {
            return Self::NoWords;
        }
        let plain = without_markup(text);
        let (mut words, mut capitals, mut code) = (0, 0, 0);
        for one in plain.split_whitespace().map(piece) {
            words += usize::from(one == Piece::Word);
            capitals += usize::from(one == Piece::Capitals);
            code += usize::from(one == Piece::Code);
        }
        // Text in a script without capital letters, such as Chinese, is treated as if it started with a capital.
        let starts_large = plain.chars().find(|c| c.is_alphabetic()).is_some_and(|first| !first.is_lowercase());
        let has_value = has_spaces && plain.contains(VALUE);
        // "{n} left" and "removing {name}" are text, but a program's name before its version is not.
        let is_name =
            plain.split_once(' ').is_some_and(|(first, _)| !first.contains(VALUE) && !first.ends_with(['g', 'd']));
        let describes_value = has_value && !is_name && code == 0 && !plain.contains([':', '=']);
        match words {
            _ if words + capitals == 0 || code > words + capitals => Self::NoWords,
            0 if capitals >= 3 => Self::Phrase,
            0 => Self::Word,
            _ if starts_large && (words + capitals > 1 || has_value) => Self::Sentence,
            1 if !starts_large && !describes_value => Self::Word,
            _ => Self::Phrase,
        }
    }
}
