//! Gathers the keys of a plural's forms into one ICU message.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::Category;

use super::{Dialect, Failures, Texts, template};
use crate::check::Categories;

const ORDINAL: &str = "_ordinal";

/// What a key's ending says of its text.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Category(Category),
    /// `_0`, `_1`, … of i18next before version 21.
    Numbered(usize),
    /// `_plural`, beside a bare key for the singular.
    Plural,
    Bare,
}

fn split(key: &str, dialect: Dialect) -> Option<(&str, Form)> {
    let (base, ending) = match dialect {
        Dialect::I18next => key.rsplit_once('_')?,
        Dialect::I18nJs => key.rsplit_once('.')?,
        Dialect::RustI18n | Dialect::Icu => return None,
    };
    let old_style = || if ending == "plural" { Some(Form::Plural) } else { ending.parse().ok().map(Form::Numbered) };
    let form = Category::from_name(ending)
        .map(Form::Category)
        .or_else(|| old_style().filter(|_| dialect == Dialect::I18next))?;
    Some((base, form))
}

/// The keys, without their endings, that are plurals in the source language. `gender_other` alone is not one.
pub(super) fn find(texts: &Texts, dialect: Dialect) -> BTreeSet<String> {
    let mut groups: BTreeMap<&str, Vec<(Form, &str)>> = BTreeMap::new();
    for (key, text) in texts {
        if let Some((base, form)) = split(key, dialect) {
            groups.entry(base).or_default().push((form, text));
        }
    }
    let is_plural = |base: &str, forms: &[(Form, &str)]| {
        let has = |wanted: Form| forms.iter().any(|(form, _)| *form == wanted);
        let counts = forms
            .iter()
            .any(|(_, text)| text.contains("count}") || text.contains("count }") || text.contains("{count,"));
        (has(Form::Category(Category::Other)) && (forms.len() > 1 || counts))
            || (has(Form::Plural) && texts.contains_key(base))
            || (has(Form::Numbered(0)) && counts)
    };
    groups.into_iter().filter(|(base, forms)| is_plural(base, forms)).map(|(base, _)| base.to_owned()).collect()
}

/// One language's texts as ICU messages, with each plural under its key without an ending.
pub(super) fn convert_all(
    texts: &Texts,
    plurals: &BTreeSet<String>,
    dialect: Dialect,
    language: &str,
    failures: &mut Failures,
) -> Texts {
    let mut groups: BTreeMap<&str, Vec<(Form, &str)>> = BTreeMap::new();
    for (key, text) in texts {
        let (base, form) = split(key, dialect).filter(|(base, _)| plurals.contains(*base)).unwrap_or((key, Form::Bare));
        groups.entry(base).or_default().push((form, text));
    }
    let categories = Categories::of(language);
    let mut messages = Texts::new();
    for (key, forms) in groups {
        let convert = |text: &str, in_plural| template::convert(text, dialect, in_plural, key, texts);
        let message = match forms.as_slice() {
            [(Form::Bare, text)] if !plurals.contains(key) => convert(text, false),
            _ => plural(&forms, key.ends_with(ORDINAL), &categories, |text| convert(text, true)),
        };
        match message {
            Ok(message) => _ = messages.insert(key.to_owned(), message),
            Err(why) => failures.add(language, key, why),
        }
    }
    messages
}

fn plural(
    forms: &[(Form, &str)],
    ordinal: bool,
    categories: &Categories,
    convert: impl Fn(&str) -> Result<String, String>,
) -> Result<String, String> {
    let used = categories.used(ordinal);
    let numbered: Vec<Category> =
        used.iter().copied().filter(|category| categories.counts(ordinal, *category).next().is_some()).collect();
    let is_singular = forms.iter().any(|(form, _)| *form == Form::Plural);
    let mut branches: BTreeMap<Category, &str> = BTreeMap::new();
    // A bare key sorts first, so that a form with an ending replaces it.
    for (form, text) in forms {
        let category = match form {
            Form::Category(category) => *category,
            Form::Numbered(index) => {
                *numbered.get(*index).ok_or_else(|| format!("{} has no plural form number {index}", categories.tag))?
            }
            Form::Bare if is_singular => Category::One,
            Form::Plural | Form::Bare => Category::Other,
        };
        branches.insert(category, text);
    }
    // Russian files often stop at `many`, since `other` is only for fractions.
    if let Some((_, last)) = branches.last_key_value() {
        let last = *last;
        branches.entry(Category::Other).or_insert(last);
    }
    let mut message = format!("{{count, {},", if ordinal { "selectordinal" } else { "plural" });
    for (category, text) in branches {
        // These libraries use `zero` for 0 in every language.
        let key = if category == Category::Zero && !used.contains(&category) { "=0" } else { category.as_str() };
        message += &format!(" {key} {{{}}}", convert(text)?);
    }
    template::checked(message + "}")
}
