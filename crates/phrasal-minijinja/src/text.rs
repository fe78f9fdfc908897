//! Translations that are ordinary strings, which minijinja escapes when it writes them.
//!
//! `{{ t("Hi {name}", name=user)|safe }}` must not turn the user's text into markup. So a render remembers the strings
//! that `t` gave it, and the filter `safe` escapes those.

use std::collections::BTreeMap;
use std::sync::Arc;

use minijinja::{Error, State, Value, filters};

use crate::element::escaped;

/// By address, since an equal string of the template's own may be markup. Keeping each string keeps its address unique.
#[derive(Default)]
struct Translations(BTreeMap<usize, Arc<str>>);

pub(crate) fn needs_escaping(text: &str) -> bool {
    text.contains(['&', '<', '>', '"', '\''])
}

/// A translation for an HTML template, as a string that stays text.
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
