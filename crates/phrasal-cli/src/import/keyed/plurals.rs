//! Gathers the keys of a plural's forms into one ICU message.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::Category;

use super::{Texts, template};
use crate::check::Categories;
use crate::import::Dialect;
use crate::import::plural_forms::Rule;

const ORDINAL: &str = "_ordinal";

/// The languages whose numbered forms i18next does not put in CLDR's order, and the number that it gives each count.
const I18NEXT_ORDERS: [(&str, &str); 9] = [
    ("cy", "n==1 ? 0 : n==2 ? 1 : n!=8 && n!=11 ? 2 : 3"),
    ("he", "n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3"),
    ("kw", "n==1 ? 0 : n==2 ? 1 : n==3 ? 2 : 3"),
    ("lv", "n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2"),
    ("mnk", "n==0 ? 0 : n==1 ? 1 : 2"),
    ("mt", "n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3"),
    ("sl", "n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0"),
    ("csb", "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
    ("cnr", "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
];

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
        _ => return None,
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

/// Whether a text is one of vue-i18n's plurals, such as "no cars | one car | {count} cars".
pub(super) fn looks_like_pipes(text: &str) -> bool {
    let last_words: Vec<&str> = text.split(" | ").filter_map(|form| form.split_whitespace().next_back()).collect();
    let is_inflected =
        matches!(last_words[..], [.., one, many] if many != one && many.starts_with(one.trim_end_matches('y')));
    last_words.len() > 1 && (is_inflected || text.contains("{count}") || text.contains("{n}"))
}

/// Turns each language's texts into ICU messages.
pub(super) struct Converter<'a> {
    pub(super) plurals: BTreeSet<String>,
    pub(super) dialect: Dialect,
    pub(super) source: &'a Texts,
}

type Forms<'a> = Vec<(Form, &'a str)>;

impl Converter<'_> {
    fn groups<'t>(&self, texts: &'t Texts) -> BTreeMap<&'t str, Forms<'t>> {
        let mut groups: BTreeMap<&str, Forms<'_>> = BTreeMap::new();
        for (key, text) in texts {
            let (base, form) =
                split(key, self.dialect).filter(|(base, _)| self.plurals.contains(*base)).unwrap_or((key, Form::Bare));
            groups.entry(base).or_default().push((form, text));
        }
        groups
    }

    /// One language's messages, with each plural under its key without an ending. `report` takes a key and a problem.
    pub(super) fn convert_all(&self, texts: &Texts, language: &str, report: &mut dyn FnMut(&str, String)) -> Texts {
        let (categories, source_groups) = (Categories::of(language), self.groups(self.source));
        let mut messages = Texts::new();
        for (key, forms) in self.groups(texts) {
            let convert = |text: &str, in_plural| template::convert(text, self.dialect, in_plural, key, texts);
            let ordinal = key.ends_with(ORDINAL);
            let branches = match forms.as_slice() {
                [(Form::Bare, text)] if self.dialect == Dialect::VueI18n && text.replace("{'|'}", "").contains('|') => {
                    Some(by_pipes(text, language))
                }
                [(Form::Bare, _)] if !self.plurals.contains(key) => None,
                _ => {
                    Some(by_endings(&forms, source_groups.get(key), ordinal, &categories, &mut |why| report(key, why)))
                }
            };
            let message = branches.map_or_else(
                || convert(forms[0].1, false),
                |branches| {
                    let mut message = format!("{{count, {},", if ordinal { "selectordinal" } else { "plural" });
                    for (key, text) in branches? {
                        message += &format!(" {key} {{{}}}", convert(text, true)?);
                    }
                    template::checked(message + "}")
                },
            );
            match message {
                Ok(message) => _ = messages.insert(key.to_owned(), message),
                Err(why) => report(key, why),
            }
        }
        messages
    }
}

type Branches<'a> = Result<Vec<(String, &'a str)>, String>;

fn by_rule<'a>(rule: &str, forms: &[&'a str], language: &str) -> Branches<'a> {
    Ok(Rule::parse(rule)?.branches(forms, language).keys.into_iter().map(|(key, form)| (key, forms[form])).collect())
}

fn by_pipes<'a>(text: &'a str, language: &str) -> Branches<'a> {
    let forms: Vec<&str> = text.split('|').map(str::trim).collect();
    match forms.len() {
        2 => by_rule("n != 1", &forms, language),
        3 => by_rule("n > 2 ? 2 : n", &forms, language),
        count => Err(format!("its {count} plural forms need a rule that is in the application's code")),
    }
}

/// A form that is not translated takes the source language's text, as it did in the old library.
fn by_endings<'a>(
    forms: &Forms<'a>,
    source: Option<&Forms<'a>>,
    ordinal: bool,
    categories: &Categories,
    report: &mut dyn FnMut(String),
) -> Branches<'a> {
    let source_text = |wanted: [Form; 2]| source?.iter().find(|(form, _)| wanted.contains(form)).map(|(_, text)| *text);
    let source_other = source_text([Form::Category(Category::Other), Form::Plural]);
    let source_one = source_text([Form::Category(Category::One), Form::Bare]).or(source_other);
    let mut gap = |is_one: bool| {
        report("only some of its plural forms are translated, so the others show the source text".into());
        if is_one { source_one } else { source_other }.ok_or("only some of its plural forms are translated")
    };
    let language = categories.tag.split('-').next().unwrap_or_default();
    if let Some((_, rule)) =
        I18NEXT_ORDERS.iter().find(|(tag, _)| *tag == language && matches!(forms[..], [.., (Form::Numbered(_), _)]))
    {
        let parsed = Rule::parse(rule)?;
        let numbered = |index| {
            let found = forms.iter().find(|(form, _)| *form == Form::Numbered(index as usize));
            found.map_or_else(|| gap(parsed.form(1) == Some(index)), |(_, text)| Ok(*text))
        };
        let texts = (0..=(0..200).filter_map(|n| parsed.form(n)).max().unwrap_or(0))
            .map(numbered)
            .collect::<Result<Vec<_>, _>>()?;
        return by_rule(rule, &texts, &categories.tag);
    }
    let used = categories.used(ordinal);
    let numbered: Vec<Category> =
        used.iter().copied().filter(|category| categories.counts(ordinal, *category).next().is_some()).collect();
    let has_plural = |forms: &Forms<'_>| forms.iter().any(|(form, _)| *form == Form::Plural);
    let is_singular = has_plural(forms) || (source.is_some_and(has_plural) && forms.len() == 1 && numbered.len() > 1);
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
    if !branches.contains_key(&Category::Other) {
        for category in numbered {
            if let Entry::Vacant(slot) = branches.entry(category) {
                slot.insert(gap(category == Category::One)?);
            }
        }
    }
    // Russian files often stop at `many`, since `other` is only for fractions.
    if let Some((_, last)) = branches.last_key_value() {
        let last = *last;
        branches.entry(Category::Other).or_insert(last);
    }
    // These libraries use `zero` for 0 in every language.
    let key = |category: Category| {
        if category == Category::Zero && !used.contains(&category) { "=0" } else { category.as_str() }
    };
    Ok(branches.into_iter().map(|(category, text)| (key(category).to_owned(), text)).collect())
}
