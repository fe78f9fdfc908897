//! Translations that are ordinary strings, which minijinja escapes when it writes them.
//!
//! `{{ t("Hi {name}", name=user)|safe }}` must not turn the user's text into markup. So a render remembers the strings
//! that `t` returned, and the filter `safe` escapes those.

use std::collections::BTreeMap;
use std::sync::Arc;

use minijinja::{Error, State, Value, filters};

use crate::element::escaped;

/// The strings that `t` returned. They are identified by address, because an equal string from the template may be
/// markup. Each string is kept alive so that its address is not reused.
#[derive(Default)]
struct Translations(BTreeMap<usize, Arc<str>>);

pub(crate) fn needs_escaping(text: &str) -> bool {
    text.contains(['&', '<', '>', '"', '\''])
}

/// A translation for an HTML template, as a string that the filter `safe` will not turn into markup.
pub(crate) fn for_html(state: &mut State<'_, '_>, text: &str) -> Value {
    if !needs_escaping(text) {
        return text.into();
    }
    let text = Arc::<str>::from(text);
    state.get_or_insert_extension_with(Translations::default).0.insert(text.as_ptr().addr(), Arc::clone(&text));
    text.into()
}

/// The filter `safe`.
pub(crate) fn safe(state: &mut State<'_, '_>, value: Value) -> Result<Value, Error> {
    match state.get_extension::<Translations>().zip(value.as_str()) {
        Some((all, text)) if all.0.contains_key(&text.as_ptr().addr()) => Ok(filters::safe(escaped(text.to_owned()))),
        // Called through minijinja, which decides whether an undefined value is an error.
        _ => Value::from_function(filters::safe).call(state, &[value]),
    }
}
