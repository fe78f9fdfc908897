//! Parts as HTML.

use super::{Part, RichArgs, Sentence, Translator};

/// Joins parts into HTML: text is escaped, and nodes are trusted as markup.
///
/// The escaping is safe in an element's content and in a quoted attribute. This is
/// [`t_html!`](crate::t_html) without the macro:
///
/// ```
/// use phrasal::{RichArgs, Translator, to_html};
/// let args = RichArgs::new().with("user", "<Ada>").tag("b", |children| format!("<b>{}</b>", to_html(children)));
/// let parts = Translator::current().parts("Tea & <b>{user}</b>", args);
/// assert_eq!(to_html(parts), "Tea &amp; <b>&lt;Ada&gt;</b>");
/// ```
pub fn to_html<N: AsRef<str>>(parts: impl IntoIterator<Item = Part<N>>) -> String {
    let mut html = String::new();
    for part in parts {
        match part {
            Part::Node(markup) => html.push_str(markup.as_ref()),
            Part::Text(text) if html.is_empty() => html = escaped(text),
            Part::Text(text) => html.push_str(&escaped(text)),
        }
    }
    html
}

impl Translator {
    /// `t_html!`
    #[inline]
    pub(crate) fn html(&self, sentence: &Sentence<'_>, args: &mut RichArgs<'_, String>) -> String {
        self.with_parts(sentence, args, escaped, to_html)
    }
}

#[inline]
fn escaped(text: String) -> String {
    #[inline(never)]
    fn escape(text: &str) -> String {
        let mut html = String::with_capacity(text.len() + 32);
        text.chars().for_each(|c| match c {
            '&' => html.push_str("&amp;"),
            '<' => html.push_str("&lt;"),
            '>' => html.push_str("&gt;"),
            '"' => html.push_str("&quot;"),
            '\'' => html.push_str("&#39;"),
            _ => html.push(c),
        });
        html
    }
    if has_markup(text.as_bytes()) { escape(&text) } else { text }
}

/// It tests 16 bytes together and does not stop early, which the compiler turns into vector instructions.
#[inline]
fn has_markup(bytes: &[u8]) -> bool {
    let is_markup = |byte: &u8| (byte | 2 == b'>') | (byte | 1 == b'\'') | (*byte == b'"');
    let any = |chunk: &[u8]| chunk.iter().fold(false, |found, byte| found | is_markup(byte));
    let Some(last) = bytes.last_chunk::<16>() else { return any(bytes) };
    bytes.chunks_exact(16).fold(any(last), |found, chunk| found | any(chunk))
}
