//! ICU's messages, which differ from ours only in how they quote.

use phrasal::syntax::{Node, escape, parse};

pub(super) fn convert(text: &str, report: &mut dyn FnMut(String)) -> Result<String, String> {
    let text = requote(text);
    let mut quoted = None;
    parse(&text).map_err(|error| error.cause())?.walk(|node| {
        let before = &text[..node.span().start];
        // Two apostrophes stand for one. An apostrophe that ends a quotation, as in `'{'`, does not start another.
        let unquoted = before.trim_end_matches('\'');
        let ends_quotation = unquoted
            .trim_end_matches(['{', '}', '<', '>', '#'])
            .strip_suffix('\'')
            .is_some_and(|start| start.len() + 1 < unquoted.len());
        let starts_quotation = (before.len() - unquoted.len()) % 2 == 1 && !ends_quotation;
        if starts_quotation && !matches!(node, Node::Text(..)) {
            quoted.get_or_insert(node.span().of(&text));
        }
    });
    if let Some(written) = quoted {
        report(format!(
            "ICU shows `{written}` as text because of the apostrophe before it, but it is converted as a placeholder"
        ));
    }
    Ok(text)
}

/// Converts ICU's quoting to ours, but only if the text does not parse as it is.
///
/// In ICU, text between apostrophes that starts with a brace is literal, as in `'{name}'`. Phrasal reads that as a
/// placeholder between apostrophes, which is what translators mean by it.
pub(super) fn requote(text: &str) -> String {
    if parse(text).is_ok() {
        return text.to_owned();
    }
    let (mut result, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("'{")
        && let Some((inside, tail)) = after.split_once('\'')
    {
        result.extend([before, &escape(&format!("{{{inside}"), false)]);
        rest = tail;
    }
    result + rest
}
