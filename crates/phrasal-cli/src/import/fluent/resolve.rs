//! Writes out a Fluent pattern's references, and turns its selectors into plurals and selects.
//!
//! A term's arguments are constants, so a choice inside a term is made here, and only its text remains.

use fluent_syntax::ast::{Expression, InlineExpression, PatternElement, Variant, VariantKey};
use fluent_syntax::unicode::unescape_unicode_to_string;
use phrasal::locale::Plurals;
use phrasal::syntax::{Category, MAX_DEPTH, MAX_MESSAGE_BYTES};

use super::{Definition, Pattern, functions};
use crate::import::pattern::{Piece, push_text};

type Inline = InlineExpression<String>;

/// The arguments of the term that is being written out; `None` in a message, whose values come from the program.
type Scope<'a> = Option<&'a [(&'a str, Constant)]>;

#[derive(Clone)]
struct Constant {
    text: String,
    is_number: bool,
}

struct Resolver<'a, 'd> {
    language: &'a str,
    find: &'a dyn Fn(&str) -> Option<&'d Definition>,
    /// Takes what cannot be converted exactly.
    report: &'a mut dyn FnMut(String),
    /// The references that are being written out.
    open: Vec<String>,
    /// Bytes written and steps taken, since terms that use one another can grow without bound.
    size: usize,
}

pub(super) fn resolve<'d>(
    pattern: &Pattern,
    language: &str,
    find: &dyn Fn(&str) -> Option<&'d Definition>,
    report: &mut dyn FnMut(String),
) -> Result<Vec<Piece>, String> {
    Resolver { language, find, report, open: Vec::new(), size: 0 }.pieces(pattern, None)
}

fn our_name(name: &str) -> String {
    name.replace('-', "_")
}

fn key_text(variant: &Variant<String>) -> &str {
    match &variant.key {
        VariantKey::Identifier { name: text } | VariantKey::NumberLiteral { value: text } => text,
    }
}

fn is_number(variant: &Variant<String>) -> bool {
    matches!(variant.key, VariantKey::NumberLiteral { .. })
}

/// The category of a number as Fluent writes it, if it is whole.
fn category_of(number: &str, plurals: &Plurals) -> Category {
    number.trim_start_matches('-').parse().map_or(Category::Other, |n| plurals.category(n))
}

impl Resolver<'_, '_> {
    fn pieces(&mut self, pattern: &Pattern, scope: Scope<'_>) -> Result<Vec<Piece>, String> {
        let mut pieces = Vec::new();
        self.pattern(pattern, scope, &mut pieces).map(|()| pieces)
    }

    fn pattern(&mut self, pattern: &Pattern, scope: Scope<'_>, out: &mut Vec<Piece>) -> Result<(), String> {
        pattern.elements.iter().try_for_each(|element| match element {
            PatternElement::TextElement { value } => self.text(value, out),
            PatternElement::Placeable { expression } => self.expression(expression, scope, out),
        })
    }

    fn text(&mut self, text: &str, out: &mut Vec<Piece>) -> Result<(), String> {
        self.size += text.len().max(1);
        push_text(out, text);
        if self.size > MAX_MESSAGE_BYTES {
            Err("with its references written out, it is longer than 64 KiB".into())
        } else {
            Ok(())
        }
    }

    fn expression(
        &mut self,
        expression: &Expression<String>,
        scope: Scope<'_>,
        out: &mut Vec<Piece>,
    ) -> Result<(), String> {
        self.text("", out)?;
        match expression {
            Expression::Inline(inline) => self.inline(inline, scope, out),
            Expression::Select { selector, variants } => self.select(selector, variants, scope, out),
        }
    }

    fn inline(&mut self, inline: &Inline, scope: Scope<'_>, out: &mut Vec<Piece>) -> Result<(), String> {
        let with_attribute = |id: String, attribute: &Option<fluent_syntax::ast::Identifier<String>>| {
            attribute.iter().fold(id, |id, attribute| format!("{id}.{}", attribute.name))
        };
        match (inline, scope) {
            (Inline::StringLiteral { value }, _) => self.text(&unescape_unicode_to_string(value), out),
            (Inline::NumberLiteral { value }, _) => self.text(value, out),
            (Inline::Placeable { expression }, _) => self.expression(expression, scope, out),
            (Inline::VariableReference { id }, None) => {
                out.push(Piece::Value(our_name(&id.name), String::new()));
                Ok(())
            }
            (Inline::VariableReference { id }, Some(arguments)) => {
                match arguments.iter().find(|(name, _)| *name == id.name) {
                    Some((_, constant)) => self.text(&constant.text, out),
                    None => Err(format!("a term shows `${}`, which is not passed to it", id.name)),
                }
            }
            (Inline::MessageReference { id, attribute }, _) => {
                self.reference(with_attribute(id.name.clone(), attribute), scope, out)
            }
            (Inline::TermReference { id, attribute, arguments }, _) => {
                let named = arguments.iter().flat_map(|arguments| &arguments.named);
                let arguments: Vec<_> = named
                    .filter_map(|argument| Some((argument.name.name.as_str(), self.constant(&argument.value, scope)?)))
                    .collect();
                self.reference(with_attribute(format!("-{}", id.name), attribute), Some(&arguments), out)
            }
            (Inline::FunctionReference { id, arguments }, _) => {
                let style = functions::style(&id.name, arguments, self.report)?;
                match arguments.positional.as_slice() {
                    [Inline::VariableReference { id }] if scope.is_none() => {
                        out.push(Piece::Value(our_name(&id.name), style));
                        Ok(())
                    }
                    [constant] => self.inline(constant, scope, out),
                    _ => Err(format!("`{}` takes one value", id.name)),
                }
            }
        }
    }

    fn reference(&mut self, key: String, scope: Scope<'_>, out: &mut Vec<Piece>) -> Result<(), String> {
        let definition =
            (self.find)(&key).ok_or_else(|| format!("it refers to `{key}`, which this language does not define"))?;
        if self.open.contains(&key) || self.open.len() >= MAX_DEPTH {
            return Err(format!("its references form a cycle, or nest more than {MAX_DEPTH} deep, at `{key}`"));
        }
        self.open.push(key);
        let written = self.pattern(&definition.pattern, scope, out);
        self.open.pop();
        written
    }

    /// The value of an expression that does not depend on the program; `None` if it has none.
    fn constant(&mut self, inline: &Inline, scope: Scope<'_>) -> Option<Constant> {
        match inline {
            Inline::VariableReference { id } => {
                scope?.iter().find(|(name, _)| *name == id.name).map(|(_, constant)| constant.clone())
            }
            Inline::FunctionReference { arguments, .. } => self.constant(arguments.positional.first()?, scope),
            _ => {
                let mut pieces = Vec::new();
                self.inline(inline, scope, &mut pieces).ok()?;
                let [Piece::Text(text)] = pieces.as_slice() else { return None };
                Some(Constant { text: text.clone(), is_number: matches!(inline, Inline::NumberLiteral { .. }) })
            }
        }
    }

    fn select(
        &mut self,
        selector: &Inline,
        variants: &[Variant<String>],
        scope: Scope<'_>,
        out: &mut Vec<Piece>,
    ) -> Result<(), String> {
        let default = variants.iter().find(|variant| variant.default).ok_or("a selector has no default variant")?;
        let (subject, is_ordinal) = match selector {
            Inline::FunctionReference { id, arguments } => {
                functions::style(&id.name, arguments, &mut |_| {})?;
                (arguments.positional.first().unwrap_or(selector), functions::is_ordinal(arguments))
            }
            _ => (selector, false),
        };
        let plurals = if is_ordinal { Plurals::ordinal(self.language) } else { Plurals::cardinal(self.language) };
        let (Inline::VariableReference { id }, None, [_, _, ..]) = (subject, scope, variants) else {
            let constant = self.constant(subject, scope);
            let chosen = constant.and_then(|Constant { text, is_number: is_count }| {
                variants.iter().find(|variant| match (is_count, is_number(variant)) {
                    (true, true) => key_text(variant).parse::<f64>() == text.parse(),
                    (true, false) => key_text(variant) == category_of(&text, &plurals).as_str(),
                    (false, is_number) => !is_number && key_text(variant) == text,
                })
            });
            return self.pattern(&chosen.unwrap_or(default).value, scope, out);
        };
        let is_plural =
            variants.iter().all(|variant| is_number(variant) || Category::from_name(key_text(variant)).is_some());
        let keys =
            if is_plural { plural_keys(variants, default, &plurals) } else { self.select_keys(variants, default) };
        let branches = keys
            .into_iter()
            .map(|(key, variant)| Ok((key, self.pieces(&variant.value, None)?)))
            .collect::<Result<_, String>>()?;
        let kind = if !is_plural {
            "select"
        } else if is_ordinal {
            "selectordinal"
        } else {
            "plural"
        };
        out.push(Piece::Choice { name: our_name(&id.name), kind, branches });
        Ok(())
    }

    fn select_keys<'v>(
        &mut self,
        variants: &'v [Variant<String>],
        default: &'v Variant<String>,
    ) -> Vec<(String, &'v Variant<String>)> {
        let mut keys: Vec<(String, &Variant<String>)> = Vec::new();
        for variant in variants {
            match key_text(variant) {
                "other" if !variant.default => {
                    (self.report)("`[other]` is not the default variant, so it is left out".into())
                }
                key if key != "other" && keys.iter().all(|(known, _)| known != key) => {
                    keys.push((key.to_owned(), variant))
                }
                _ => {}
            }
        }
        keys.push(("other".into(), default));
        keys
    }
}

/// Fluent takes the first variant that matches, and the default for any category that has none.
fn plural_keys<'v>(
    variants: &'v [Variant<String>],
    default: &'v Variant<String>,
    plurals: &Plurals,
) -> Vec<(String, &'v Variant<String>)> {
    let mut keys = Vec::new();
    for (at, variant) in variants.iter().enumerate().filter(|(_, variant)| is_number(variant)) {
        let number = key_text(variant);
        let hides = |earlier: &Variant<String>| {
            key_text(earlier) == category_of(number, plurals).as_str()
                || key_text(earlier).parse::<f64>() == number.parse()
        };
        if !variants[..at].iter().any(hides) {
            keys.push((format!("={number}"), variant));
        }
    }
    let own = |category: Category| variants.iter().find(|variant| key_text(variant) == category.as_str());
    let other_is_default = own(Category::Other).is_none_or(|other| other.default);
    for category in plurals.categories() {
        let variant = own(category).or((category == Category::Other || !other_is_default).then_some(default));
        keys.extend(variant.map(|variant| (category.as_str().to_owned(), variant)));
    }
    keys
}
