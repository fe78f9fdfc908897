//! Turns the parts of a message into HTML.

use super::{Key, Part, RichCall, Translator};
use crate::text::has_markup;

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

impl RichCall<'_, '_, String> {
    /// Implements `t_html!`.
    #[inline(always)]
    pub(crate) fn html(self, translator: &Translator) -> String {
        if let Some(ready) = self.static_text(translator).filter(|ready| !ready.has_markup) {
            return ready.text.to_owned();
        }
        translator.with_parts(Key::Site(self.message.site()), &self.values, self.makers, escaped, to_html)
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
    if has_markup(&text) { escape(&text) } else { text }
}
