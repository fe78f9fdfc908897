//! An HTML element for a sentence's tag.

use minijinja::value::{Kwargs, Object, ObjectRepr, ValueKind};
use minijinja::{Error, ErrorKind, Value};
use phrasal::{Part, to_html};

/// The elements that have no content and no closing tag.
const VOID: [&str; 6] = ["br", "hr", "img", "input", "source", "wbr"];

#[derive(Debug)]
pub(crate) struct Element {
    opening: String,
    closing: String,
}

impl Object for Element {
    fn repr(self: &std::sync::Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }
}

impl Element {
    pub(crate) fn around(&self, content: &str) -> String {
        [&self.opening, content, &self.closing].concat()
    }
}

pub(crate) fn escaped(text: String) -> String {
    to_html([Part::<String>::Text(text)])
}

fn checked(name: &str) -> Result<&str, Error> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | ':'));
    let error =
        || Error::new(ErrorKind::InvalidOperation, format!("{name:?} is not a valid name for an element or attribute"));
    is_valid.then_some(name).ok_or_else(error)
}

/// An attribute that is `true` has no value, and one that is `false` or `none` is left out.
pub(crate) fn element(name: &str, attributes: Kwargs) -> Result<Value, Error> {
    let mut opening = format!("<{}", checked(name)?);
    for attribute in attributes.args() {
        let (value, attribute): (Value, _) = (attributes.get(attribute)?, checked(attribute)?.replace('_', "-"));
        match value.kind() {
            ValueKind::Bool if value.is_true() => opening.extend([" ", &attribute]),
            ValueKind::Bool => {}
            _ if value.is_none() || value.is_undefined() => {}
            // Safe text, as from `t`, has been escaped, though perhaps not for an attribute.
            _ if value.is_safe() => {
                opening.extend([" ", &attribute, "=\"", &value.to_string().replace('"', "&quot;"), "\""])
            }
            _ => opening.extend([" ", &attribute, "=\"", &escaped(value.to_string()), "\""]),
        }
    }
    let closing = if VOID.contains(&name) { String::new() } else { format!("</{name}>") };
    Ok(Value::from_object(Element { opening: opening + ">", closing }))
}
