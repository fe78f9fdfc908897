//! What a Fluent selector chooses by, and the keys that its variants get in a plural or select.

use fluent_syntax::ast::{CallArguments, Expression, InlineExpression, PatternElement, VariantKey};
use phrasal::locale::Plurals;
use phrasal::syntax::Category;

use crate::import::account::NEVER_SELECTED;
use crate::import::intl::Options;

type Inline = InlineExpression<String>;
pub(super) type Variant = fluent_syntax::ast::Variant<String>;

/// The keys of a plural's or select's branches, each with the variant that gives its text.
pub(super) type Keys<'v> = Vec<(String, &'v Variant)>;

/// The type of a selector's value. The keys alone do not show it, since `[one]` matches both 1 and "one".
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Number,
    Word,
    /// The keys are words and categories, and the value is also used as a number.
    WordOrNumber,
    /// The keys are words and categories, and nothing else says that the value may be a number.
    Unclear,
}

pub(super) fn our_name(name: &str) -> String {
    name.replace('-', "_")
}

pub(super) fn key_text(variant: &Variant) -> &str {
    match &variant.key {
        VariantKey::Identifier { name: text } | VariantKey::NumberLiteral { value: text } => text,
    }
}

pub(super) fn is_number(variant: &Variant) -> bool {
    matches!(variant.key, VariantKey::NumberLiteral { .. })
}

pub(super) fn is_word(variant: &Variant) -> bool {
    !is_number(variant) && Category::from_name(key_text(variant)).is_none()
}

/// The plural category of a Fluent number literal. A number that is not whole gets `other`.
pub(super) fn category_of(number: &str, plurals: &Plurals) -> Category {
    number.trim_start_matches('-').parse().map_or(Category::Other, |n| plurals.category(n))
}

/// The variable that an expression shows, alone or through a function.
pub(super) fn variable_of(inline: &Inline) -> Option<&str> {
    match inline {
        Inline::VariableReference { id } => Some(&id.name),
        Inline::FunctionReference { arguments, .. } => variable_of(arguments.positional.first()?),
        _ => None,
    }
}

pub(super) fn options_of(arguments: &CallArguments<String>) -> Options<'_> {
    let options = arguments.named.iter().map(|argument| match &argument.value {
        Inline::StringLiteral { value } | Inline::NumberLiteral { value } => {
            (argument.name.name.as_str(), value.as_str())
        }
        _ => (argument.name.name.as_str(), ""),
    });
    Options(options.collect())
}

pub(super) fn is_ordinal(selector: &Inline) -> bool {
    matches!(selector, Inline::FunctionReference { arguments, .. } if options_of(arguments).0.get("type") == Some(&"ordinal"))
}

pub(super) fn plurals_for(selector: &Inline, language: &str) -> Plurals {
    if is_ordinal(selector) { Plurals::ordinal(language) } else { Plurals::cardinal(language) }
}

/// Names that authors give to the default variant of a plural.
const PLURAL_DEFAULTS: [&str; 10] =
    ["more", "multiple", "several", "plural", "default", "others", "rest", "else", "any", "some"];

pub(super) fn kind(selector: &Inline, variants: &[Variant]) -> Kind {
    let named = || variants.iter().filter(|variant| !variant.default && key_text(variant) != "other");
    let has_category = named().any(|variant| !is_word(variant) && !is_number(variant));
    let is_shown = |element: &PatternElement<String>| {
        matches!(element, PatternElement::Placeable { expression: Expression::Inline(inline) }
            if variable_of(inline) == variable_of(selector))
    };
    let is_counted = matches!(selector, Inline::FunctionReference { .. })
        || variants.iter().any(|variant| is_number(variant) || variant.value.elements.iter().any(is_shown));
    let is_plural_default = |variant: &Variant| {
        let names_count = variable_of(selector).is_some_and(|name| name == "n" || name.contains("count"));
        variant.default
            && named().next().is_some()
            && (PLURAL_DEFAULTS.contains(&key_text(variant)) || names_count || (has_category && is_counted))
    };
    if variants.iter().filter(|variant| is_word(variant)).all(is_plural_default) {
        Kind::Number
    } else if !has_category {
        Kind::Word
    } else if is_counted {
        Kind::WordOrNumber
    } else {
        Kind::Unclear
    }
}

/// Whether an earlier variant matches whenever this one does. Fluent takes the first variant that matches.
fn is_hidden(at: usize, variants: &[Variant], plurals: &Plurals) -> bool {
    let key = key_text(&variants[at]);
    variants[..at].iter().map(key_text).any(|earlier| {
        earlier == key
            || (is_number(&variants[at])
                && (earlier == category_of(key, plurals).as_str() || earlier.parse::<f64>() == key.parse()))
    })
}

/// Why the variant at this position may have no branch, if there is a reason.
pub(super) fn unreachable(at: usize, variants: &[Variant], selector: &Inline, language: &str) -> Option<&'static str> {
    let (variant, plurals) = (&variants[at], plurals_for(selector, language));
    let is_unused = Category::from_name(key_text(variant)).is_some_and(|own| !plurals.categories().contains(&own));
    match kind(selector, variants) {
        Kind::Word | Kind::Unclear if key_text(variant) == "other" && !variant.default => {
            Some("the branch `other` of a select must have the text of the default variant")
        }
        _ if is_hidden(at, variants, &plurals) => Some("an earlier variant matches first"),
        Kind::Number | Kind::WordOrNumber if is_unused || variant.default => Some(NEVER_SELECTED),
        _ => None,
    }
}

/// The keys of a select, without `other`.
pub(super) fn word_keys<'v>(variants: impl Iterator<Item = &'v Variant>) -> Keys<'v> {
    let mut keys = Keys::new();
    for variant in variants {
        let key = key_text(variant);
        if key != "other" && keys.iter().all(|(known, _)| known != key) {
            keys.push((key.to_owned(), variant));
        }
    }
    keys
}

/// The keys of a plural. A category that has no variant gets the default variant.
pub(super) fn plural_keys<'v>(variants: &'v [Variant], default: &'v Variant, plurals: &Plurals) -> Keys<'v> {
    let exact =
        variants.iter().enumerate().filter(|(at, variant)| is_number(variant) && !is_hidden(*at, variants, plurals));
    let mut keys: Keys<'_> = exact.map(|(_, variant)| (format!("={}", key_text(variant)), variant)).collect();
    let own = |category: Category| variants.iter().find(|variant| key_text(variant) == category.as_str());
    let other_is_default = own(Category::Other).is_none_or(|other| other.default);
    for category in plurals.categories() {
        let variant = own(category).or((category == Category::Other || !other_is_default).then_some(default));
        keys.extend(variant.map(|variant| (category.as_str().to_owned(), variant)));
    }
    keys
}
