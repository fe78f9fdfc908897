//! Lists the forms of a Fluent pattern for the check in `account.rs`, without resolving its references.

use std::collections::BTreeSet;

use fluent_syntax::ast::{Expression, InlineExpression, PatternElement};
use fluent_syntax::unicode::unescape_unicode_to_string;

use super::Pattern;
use super::variants::{key_text, our_name, unreachable, variable_of};
use crate::import::account::MessageForm;

/// The pattern's own text, and each variant that the program's values choose among.
pub(super) fn forms(pattern: &Pattern, language: &str) -> Vec<MessageForm> {
    let (mut whole, mut variants) = (MessageForm::empty("its text"), Vec::new());
    add_pattern(pattern, language, &mut whole, &mut variants);
    variants.push(whole);
    variants
}

fn add_pattern(pattern: &Pattern, language: &str, form: &mut MessageForm, others: &mut Vec<MessageForm>) {
    for element in &pattern.elements {
        match element {
            PatternElement::TextElement { value } => form.push_text(value),
            PatternElement::Placeable { expression } => add_expression(expression, language, form, others),
        }
    }
}

fn add_expression(
    expression: &Expression<String>,
    language: &str,
    form: &mut MessageForm,
    others: &mut Vec<MessageForm>,
) {
    match expression {
        Expression::Inline(InlineExpression::Placeable { expression }) => {
            add_expression(expression, language, form, others);
        }
        Expression::Inline(InlineExpression::StringLiteral { value }) => {
            form.push_text(&unescape_unicode_to_string(value))
        }
        Expression::Inline(inline) => match variable_of(inline) {
            Some(name) => form.push_value(&our_name(name)),
            None => form.push_anything(),
        },
        Expression::Select { variants, .. } if variants.len() == 1 => {
            add_pattern(&variants[0].value, language, form, others)
        }
        Expression::Select { selector, variants } => {
            form.push_anything();
            // A selector on a term's attribute always gives the same variant, so its variants are not forms.
            for (at, variant) in variants.iter().enumerate().filter(|_| variable_of(selector).is_some()) {
                let cause = unreachable(at, variants, selector, language);
                let mut own =
                    MessageForm::empty(format!("the variant `[{}]`", key_text(variant))).unused_because(cause);
                // If a variant is never shown, the variants nested in it get the same cause.
                let mut inner = Vec::new();
                add_pattern(&variant.value, language, &mut own, &mut inner);
                others.push(own);
                others.extend(
                    inner.into_iter().map(|form| if cause.is_some() { form.unused_because(cause) } else { form }),
                );
            }
        }
    }
}

/// Adds the terms that a pattern refers to, each with its `-`.
pub(super) fn add_terms(pattern: &Pattern, terms: &mut BTreeSet<String>) {
    fn in_inline(inline: &InlineExpression<String>, terms: &mut BTreeSet<String>) {
        match inline {
            InlineExpression::TermReference { id, .. } => _ = terms.insert(format!("-{}", id.name)),
            InlineExpression::Placeable { expression } => in_expression(expression, terms),
            InlineExpression::FunctionReference { arguments, .. } => {
                arguments.positional.iter().for_each(|argument| in_inline(argument, terms));
            }
            _ => {}
        }
    }
    fn in_expression(expression: &Expression<String>, terms: &mut BTreeSet<String>) {
        match expression {
            Expression::Inline(inline) => in_inline(inline, terms),
            Expression::Select { selector, variants } => {
                in_inline(selector, terms);
                variants.iter().for_each(|variant| add_terms(&variant.value, terms));
            }
        }
    }
    for element in &pattern.elements {
        if let PatternElement::Placeable { expression } = element {
            in_expression(expression, terms);
        }
    }
}
