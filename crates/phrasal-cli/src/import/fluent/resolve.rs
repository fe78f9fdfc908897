//! Replaces a Fluent pattern's references by their text, and turns its selectors into plurals and selects.
//!
//! A term's arguments are constants, so a selector inside a term is evaluated here. Only the chosen text remains.

use fluent_syntax::ast::{Expression, InlineExpression, PatternElement};
use fluent_syntax::unicode::unescape_unicode_to_string;
use phrasal::syntax::{MAX_DEPTH, MAX_MESSAGE_BYTES};

use super::variants::{
    self, Keys, Kind, Variant, category_of, is_number, is_word, key_text, options_of, plural_keys, word_keys,
};
use super::{Definition, Pattern};
use crate::import::intl;
use crate::import::pattern::{Names, Piece, push_text};

type Inline = InlineExpression<String>;

/// The arguments of the term that is being expanded. It is `None` in a message, whose values come from the program.
type Scope<'a> = Option<&'a [(&'a str, Constant)]>;

#[derive(Clone)]
struct Constant {
    text: String,
    is_number: bool,
}

struct Resolver<'a, 'd> {
    language: &'a str,
    find: &'a dyn Fn(&str) -> Option<&'d Definition>,
    /// Is called with a description of anything that cannot be converted exactly.
    report: &'a mut dyn FnMut(String),
    /// The references that are being expanded, for finding cycles.
    open: Vec<String>,
    /// The bytes written plus the steps taken. This is limited, since terms that use other terms can grow very large.
    size: usize,
    names: Names,
}

pub(super) fn resolve<'d>(
    pattern: &Pattern,
    language: &str,
    find: &dyn Fn(&str) -> Option<&'d Definition>,
    report: &mut dyn FnMut(String),
) -> Result<Vec<Piece>, String> {
    Resolver { language, find, report, open: Vec::new(), size: 0, names: Names::default() }.pieces(pattern, None)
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
                out.push(Piece::Value(self.names.ours(&id.name)?, String::new()));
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
                let style = intl::style(&id.name, options_of(arguments), self.report)?;
                match arguments.positional.as_slice() {
                    [Inline::VariableReference { id }] if scope.is_none() => {
                        out.push(Piece::Value(self.names.ours(&id.name)?, style));
                        Ok(())
                    }
                    [constant] => {
                        if style != "number" {
                            (self.report)(format!("the options of `{}` are not applied to a constant", id.name));
                        }
                        self.inline(constant, scope, out)
                    }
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

    /// The value of an expression, or `None` if the expression is not a constant.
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
        variants: &[Variant],
        scope: Scope<'_>,
        out: &mut Vec<Piece>,
    ) -> Result<(), String> {
        let default = variants.iter().find(|variant| variant.default).ok_or("a selector has no default variant")?;
        let subject = match selector {
            Inline::FunctionReference { id, arguments } => {
                if intl::style(&id.name, options_of(arguments), self.report)? != "number" {
                    (self.report)(format!("a variant is chosen by the plain value, not as `{}` formats it", id.name));
                }
                arguments.positional.first().unwrap_or(selector)
            }
            _ => selector,
        };
        let plurals = variants::plurals_for(selector, self.language);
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
        let name = self.names.ours(&id.name)?;
        let kind = variants::kind(selector, variants);
        if kind == Kind::Unclear {
            let why = "has both words and plural categories as keys, and is converted as a choice among words";
            (self.report)(format!("the selector `${}` {why}", id.name));
        }
        let mut plural = || {
            let kind = if variants::is_ordinal(selector) { "selectordinal" } else { "plural" };
            let branches = self.branches(plural_keys(variants, default, &plurals))?;
            Ok::<_, String>(Piece::Choice { name: name.clone(), kind, branches })
        };
        let (words, other) = match kind {
            Kind::Number => return plural().map(|plural| out.push(plural)),
            Kind::WordOrNumber => (word_keys(variants.iter().filter(|variant| is_word(variant))), vec![plural()?]),
            Kind::Word | Kind::Unclear => (word_keys(variants.iter()), self.pieces(&default.value, None)?),
        };
        let mut branches = self.branches(words)?;
        branches.push(("other".into(), other));
        out.push(Piece::Choice { name, kind: "select", branches });
        Ok(())
    }

    fn branches(&mut self, keys: Keys<'_>) -> Result<Vec<(String, Vec<Piece>)>, String> {
        keys.into_iter().map(|(key, variant)| Ok((key, self.pieces(&variant.value, None)?))).collect()
    }
}
