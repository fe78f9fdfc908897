//! Reads the format strings of `format!` and similar macros.

#[derive(Clone, Debug, PartialEq)]
pub enum Segment<'a> {
    Text(String),
    /// `name` is empty for the next positional argument. `options` is what follows the colon.
    Value {
        name: &'a str,
        options: &'a str,
    },
}

/// Splits a format string into text and placeholders. `None` if a brace is unmatched.
pub fn segments(mut rest: &str) -> Option<Vec<Segment<'_>>> {
    let (mut found, mut text) = (Vec::new(), String::new());
    while let Some(at) = rest.find(['{', '}']) {
        let (brace, after) = rest[at..].split_at(1);
        text.push_str(&rest[..at]);
        if let Some(after) = after.strip_prefix(brace) {
            text.push_str(brace);
            rest = after;
            continue;
        }
        let (inside, after) = after.split_once('}').filter(|(inside, _)| brace == "{" && !inside.contains('{'))?;
        // In `rsx!`, the name may be an expression with a path in it.
        let is_colon = |at: &usize| !inside[..*at].ends_with(':') && !inside[*at..].starts_with("::");
        let colon = inside.match_indices(':').map(|(at, _)| at).find(is_colon);
        let (name, options) = colon.map_or((inside, ""), |at| (&inside[..at], &inside[at + 1..]));
        found.extend((!text.is_empty()).then(|| Segment::Text(std::mem::take(&mut text))));
        found.push(Segment::Value { name: name.trim(), options: options.trim_end() });
        rest = after;
    }
    text.push_str(rest);
    found.extend((!text.is_empty()).then_some(Segment::Text(text)));
    Some(found)
}

/// The names of the variables that a string would capture as a format string.
pub fn captures(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| {
        let (name, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
        (!name.is_empty() && after.starts_with(['}', ':'])).then_some(name)
    })
}
