//! Matches a call's arguments with its sentence's placeholders and tags.

use proc_macro2::Span;
use syn::{Error, Expr, Ident, LitStr, Result, parse_quote};

use crate::call::Argument;

/// A placeholder or tag, and the expression that fills it.
pub struct Binding {
    pub name: String,
    pub is_tag: bool,
    pub value: Expr,
}

struct Wanted<'a> {
    name: &'a str,
    is_tag: bool,
    filled: bool,
}

/// Fills every one of `values` and `tags`: first the arguments in their order, then captured variables.
pub fn bind(sentence: &LitStr, values: &[&str], tags: &[&str], arguments: Vec<Argument>) -> Result<Vec<Binding>> {
    let names = values.iter().map(|name| (name, false)).chain(tags.iter().map(|name| (name, true)));
    let mut wanted: Vec<_> = names.map(|(name, is_tag)| Wanted { name, is_tag, filled: false }).collect();
    let is_labelled =
        |name: &str| arguments.iter().any(|argument| argument.label.as_ref().is_some_and(|label| label.name == name));
    let positions = wanted.iter().filter(|slot| slot.name.parse::<usize>().is_ok() && !is_labelled(slot.name)).count();
    // In `t!("{0} and {a}", a)` the variable is needed for the position.
    let mut spare = arguments.iter().filter(|argument| argument.label.is_none()).count().saturating_sub(positions);
    let (mut bindings, mut next_position) = (Vec::new(), 0);
    for argument in arguments {
        let variable =
            argument.variable().filter(|name| spare > 0 && wanted.iter().any(|slot| spelled(slot.name) == *name));
        let (name, only_tag, span) = match (&argument.label, variable) {
            (Some(label), _) => (label.name.clone(), label.is_tag, Some(label.span)),
            (None, Some(name)) => {
                spare -= 1;
                (name, false, None)
            }
            (None, None) => {
                next_position += 1;
                ((next_position - 1).to_string(), false, None)
            }
        };
        let fail = |text: String| {
            span.map_or_else(|| Error::new_spanned(&argument.value, &text), |span| Error::new(span, &text))
        };
        let prefers_tag = matches!(argument.value, Expr::Closure(_));
        let candidates = wanted.iter_mut().filter(|slot| spelled(slot.name) == name && (slot.is_tag || !only_tag));
        let Some(slot) = candidates.min_by_key(|slot| (slot.filled, slot.is_tag != prefers_tag)) else {
            return Err(fail(unused(&name, sentence, values)));
        };
        if std::mem::replace(&mut slot.filled, true) {
            return Err(fail(format!("`{name}` is given twice; remove one")));
        }
        bindings.push(Binding { name: slot.name.to_owned(), is_tag: slot.is_tag, value: argument.value });
    }
    for slot in wanted.iter().filter(|slot| !slot.filled) {
        let name = spelled(slot.name);
        let missing = || {
            let text = if slot.is_tag {
                format!("the tag `<{}>` has no handler; add `<{name}> = |children| …`", slot.name)
            } else {
                format!("`{{{name}}}` has no value; add an argument after the sentence, or `{name} = …`")
            };
            Error::new(sentence.span(), text)
        };
        let variable = variable(&name, sentence.span()).filter(|_| !slot.is_tag).ok_or_else(missing)?;
        bindings.push(Binding { name: slot.name.to_owned(), is_tag: false, value: parse_quote!(#variable) });
    }
    Ok(bindings)
}

/// Names the arguments of a `Message`, whose sentence is not known here.
pub fn bind_unchecked(arguments: Vec<Argument>, has_tags: bool) -> Result<Vec<Binding>> {
    let bind_one = |argument: Argument| {
        let name = argument.label.as_ref().map(|label| label.name.clone()).or_else(|| argument.variable());
        let name = name
            .ok_or_else(|| Error::new_spanned(&argument.value, "name this argument, as in `count = …` or `0 = …`"))?;
        let is_tag = has_tags
            && (argument.label.is_some_and(|label| label.is_tag) || matches!(argument.value, Expr::Closure(_)));
        Ok(Binding { name, is_tag, value: argument.value })
    };
    arguments.into_iter().map(bind_one).collect()
}

/// A name as Rust spells it: `<z-link>` is passed as `z_link`.
fn spelled(name: &str) -> String {
    name.replace('-', "_")
}

/// The variable of this name where the sentence was written, as `format!` captures it.
fn variable(name: &str, span: Span) -> Option<Ident> {
    let mut ident: Ident = if name == "self" {
        Ident::new(name, span)
    } else {
        syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()?
    };
    ident.set_span(span);
    Some(ident)
}

fn unused(name: &str, sentence: &LitStr, values: &[&str]) -> String {
    if sentence.value().contains(&format!("</{name}>")) {
        return format!("text leaves `<{name}>` as written; use `rich!` or `t_html!` to give it a handler");
    }
    let known: Vec<_> = values.iter().map(|name| format!("`{name}`")).collect();
    let choice = if known.is_empty() { String::new() } else { format!(", name it as one of {}", known.join(", ")) };
    format!("the sentence does not use this argument; add `{{{name}}}` to it{choice}, or remove the argument")
}
