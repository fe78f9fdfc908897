//! Gives each branch of a plural the text that the old library looked up for those counts.
//!
//! i18next tries the key with the count's ending, then the bare key, then the same in `de` for `de-AT`, and then the
//! source language. So with `day` and `day_other`, the bare key is the form for 1.

use phrasal::syntax::Category;

use super::convert::{Group, Language};
use super::endings::{Ending, ORDINAL, is_ordinal};
use super::numbered;
use crate::import::Dialect;

/// The key of each branch, and its text in the old syntax.
type Branches<'a> = Result<Vec<(String, &'a str)>, String>;

pub(super) fn branches<'a>(group: &Group<'a>, language: &Language<'a>, report: &mut dyn FnMut(String)) -> Branches<'a> {
    let mut lookup = Lookup { group, language, gaps: Vec::new() };
    let has_categories =
        group.members.iter().any(|member| matches!(member.ending, Ending::Category(_)) && !member.text.is_empty());
    let has_numbers = group.members.iter().any(|member| matches!(member.ending, Ending::Numbered(_) | Ending::Plural));
    let branches = if has_numbers && !has_categories { lookup.by_numbers(report) } else { lookup.by_categories() }?;
    if !lookup.gaps.is_empty() {
        let instead = if language.is_source { "another form" } else { "the source text" };
        report(format!("it has no text for `{}`, so those counts show {instead}", lookup.gaps.join("`, `")));
    }
    Ok(branches)
}

struct Lookup<'a, 'g> {
    group: &'g Group<'a>,
    language: &'g Language<'a>,
    /// The keys that are needed for some count but have no text.
    gaps: Vec<String>,
}

impl<'a> Lookup<'a, '_> {
    /// The first of the keys that has a text. If the first key is there but empty, the form is not translated.
    fn find<'k>(&self, keys: &'k [String]) -> Option<(&'k String, &'a str)> {
        let is_blank = self.group.members.iter().any(|member| member.text.is_empty() && member.key == keys[0]);
        let mut found = self
            .language
            .chain
            .iter()
            .flat_map(|texts| keys.iter().filter_map(|key| Some((key, texts.get(key)?.as_str()))));
        found.next().filter(|_| !is_blank)
    }

    fn own(&self, ending: Ending) -> Option<&'a str> {
        let found = self.group.members.iter().find(|member| member.ending == ending && !member.text.is_empty());
        found.map(|member| member.text)
    }

    /// The source language's text for a form that is not translated.
    fn gap(&mut self, key: &str, is_singular: bool) -> Result<&'a str, String> {
        self.gaps.push(key.to_owned());
        let singular = [self.key_for(Category::One), self.group.key.to_owned()];
        let plural = [self.key_for(Category::Other), format!("{}_plural", self.group.key), self.group.key.to_owned()];
        let mut keys = singular.iter().filter(|_| is_singular).chain(&plural);
        let text = keys.find_map(|key| self.language.source.get(key));
        text.map(String::as_str).ok_or_else(|| format!("it has no text for `{key}`"))
    }

    fn key_for(&self, category: Category) -> String {
        let separator = if self.language.dialect == Dialect::I18nJs { '.' } else { '_' };
        format!("{}{separator}{}", self.group.key, category.as_str())
    }

    /// The keys that the old library tries for a category, in order.
    fn keys_for(&self, category: Category) -> Vec<String> {
        let mut keys = vec![self.key_for(category)];
        match self.group.key.strip_suffix(ORDINAL) {
            _ if self.language.dialect == Dialect::I18nJs => keys.push(self.key_for(Category::Other)),
            Some(cardinal) => keys.extend([format!("{cardinal}_{}", category.as_str()), cardinal.to_owned()]),
            None => keys.push(self.group.key.to_owned()),
        }
        keys
    }

    fn by_categories(&mut self) -> Branches<'a> {
        let (ordinal, categories) = (is_ordinal(self.group.key), &self.language.categories);
        let mut branches: Vec<(String, &str)> = Vec::new();
        // These libraries use `zero` for 0 in every language.
        let of_zero =
            Category::ALL.into_iter().find(|category| categories.counts(ordinal, *category).next() == Some(0));
        let zero_is_exact = !ordinal && of_zero != Some(Category::Zero);
        if zero_is_exact {
            let keys = [vec![self.key_for(Category::Zero)], self.keys_for(of_zero.unwrap_or(Category::Other))].concat();
            branches
                .extend(self.find(&keys).filter(|(key, _)| **key == keys[0]).map(|(_, text)| ("=0".to_owned(), text)));
        }
        for category in Category::ALL.into_iter().filter(|category| *category != Category::Zero || !zero_is_exact) {
            let keys = self.keys_for(category);
            let is_ordinary = categories.counts(ordinal, category).next().is_some();
            let text = match self.find(&keys) {
                Some((key, _)) if category != Category::Other && *key == self.key_for(Category::Other) => None,
                Some((_, text)) if is_ordinary || category == Category::Other => Some(text),
                None if is_ordinary => Some(self.gap(&keys[0], category == Category::One)?),
                // Russian files often have no `other`, since only fractions need it. The last form is used for it.
                None if category == Category::Other => branches.last().map(|(_, text)| *text),
                _ => self.own(Ending::Category(category)),
            };
            branches.extend(text.map(|text| (category.as_str().to_owned(), text)));
        }
        Ok(branches)
    }

    fn by_numbers(&mut self, report: &mut dyn FnMut(String)) -> Branches<'a> {
        let (tag, base) = (&self.language.categories.tag, self.group.key);
        let (rule, endings) =
            numbered::rule(tag).ok_or("its plural forms need a rule that is in the application's code")?;
        let mut texts = Vec::new();
        for (number, ending) in (0..).zip(endings) {
            let keys = [format!("{base}{ending}"), base.to_owned()];
            texts.push(match self.find(&keys) {
                Some((_, text)) => text,
                None => self.gap(&keys[0], rule.form(1) == Some(number) && rule.form(5) != Some(number))?,
            });
        }
        let keys = crate::import::plural_forms::branches((&rule, "i18next's plural rule"), &texts, tag, report);
        Ok(keys.into_iter().map(|(key, form)| (key, texts[form])).collect())
    }
}
