//! Parts as HTML.

use super::Part;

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
            Part::Text(text) => text.chars().for_each(|c| match c {
                '&' => html.push_str("&amp;"),
                '<' => html.push_str("&lt;"),
                '>' => html.push_str("&gt;"),
                '"' => html.push_str("&quot;"),
                '\'' => html.push_str("&#39;"),
                _ => html.push(c),
            }),
        }
    }
    html
}
