//! Values that are marked `safe` and contain HTML.
//!
//! Phrasal gets such a value as text, so the value can choose a branch and is isolated like any other value. The text
//! is the HTML between two copies of a character that no value contains: `<hr>` becomes `\u{f0000}<hr>\u{f0000}`.
//! Afterwards, each such span of the translation is replaced by the original HTML. Nothing from the translation itself
//! becomes markup.

use std::collections::BTreeSet;

use minijinja::Value;
use phrasal::Part;

use crate::text::needs_escaping;
use crate::values::Argument;

/// The HTML of one call's values, each with the character that marks it.
#[derive(Default)]
pub(crate) struct Markup(Vec<(char, String)>);

impl Markup {
    /// Marks the values that are HTML. A safe string that escaping would not change is ordinary text.
    pub(crate) fn mark<K>(arguments: &mut [(K, Argument)]) -> Self {
        let is_html = |value: &Value| value.is_safe() && value.as_str().is_some_and(needs_escaping);
        if !values(arguments).any(|value| is_html(value)) {
            return Self::default();
        }
        let private_use = '\u{f0000}'..=char::MAX;
        let mut used = BTreeSet::new();
        values(arguments).for_each(|value| used.extend(value.to_string().chars().filter(|c| private_use.contains(c))));
        let unused = private_use.filter(|c| !used.contains(c));
        let mark = |(value, mark): (&mut Value, char)| {
            let html = value.to_string();
            *value = format!("{mark}{html}{mark}").into();
            (mark, html)
        };
        Self(values(arguments).filter(|value| is_html(value)).zip(unused).map(mark).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Turns each marked span into a node.
    pub(crate) fn restore(&self, parts: Vec<Part<String>>) -> Vec<Part<String>> {
        let mut restored = Vec::new();
        for part in parts {
            let Part::Text(text) = part else {
                restored.push(part);
                continue;
            };
            let mut rest = text.as_str();
            while let Some((before, html, after)) = self.split_at_first_span(rest) {
                restored.extend([Part::Text(before.to_owned()), Part::Node(html.to_owned())]);
                rest = after;
            }
            restored.push(Part::Text(rest.to_owned()));
        }
        restored
    }

    /// The text before the span, the span's HTML, and the text after it.
    fn split_at_first_span<'a>(&self, text: &'a str) -> Option<(&'a str, &str, &'a str)> {
        let entry_of = |c: char| self.0.get(self.0.binary_search_by_key(&c, |(mark, _)| *mark).ok()?);
        let (mark, html) = text.chars().find_map(entry_of)?;
        let (before, rest) = text.split_once(*mark)?;
        Some((before, html, rest.split_once(*mark)?.1))
    }
}

/// The values and list items that are not numbers or booleans.
fn values<K>(arguments: &mut [(K, Argument)]) -> impl Iterator<Item = &mut Value> {
    let items = arguments.iter_mut().flat_map(|(_, argument)| match argument {
        Argument::List(items) => items.as_mut_slice(),
        single => std::slice::from_mut(single),
    });
    items.filter_map(|item| if let Argument::Other(value) = item { Some(value) } else { None })
}
