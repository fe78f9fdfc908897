//! Compiles plural rules: ICU4X's, which are newer, and CLDR's for the languages that ICU4X lacks.
//!
//! ICU4X's own evaluator takes a number's operands only through unstable API, or by allocating.

use std::collections::BTreeMap;

use icu_locale::{DataLocale, LanguageIdentifier};
use icu_plurals::provider::{Baked, PluralRulesData, PluralsCardinalV1, PluralsOrdinalV1};
use icu_provider::prelude::*;

use crate::{Cldr, members};

pub const CATEGORIES: [&str; 5] = ["Zero", "One", "Two", "Few", "Many"];

fn in_icu<M: DataMarker<DataStruct = PluralRulesData<'static>>>(tag: &str) -> [Option<String>; 5]
where
    Baked: DataProvider<M>,
{
    let locale = DataLocale::from(tag.parse::<LanguageIdentifier>().expect("a tag"));
    let request = DataRequest { id: DataIdentifierBorrowed::for_locale(&locale), ..DataRequest::default() };
    let payload = Baked.load(request).expect("compiled data").payload;
    let PluralRulesData { zero, one, two, few, many } = payload.get_static().expect("compiled data");
    [zero, one, two, few, many].map(|rule| rule.as_ref().map(ToString::to_string))
}

type Rules = [Option<String>; 5];

/// Each language's rule for each category.
fn rules(cldr: &Cldr, name: &str, file: &str, read: fn(&str) -> Rules) -> Vec<(String, Rules)> {
    let in_cldr = &cldr.supplemental(file)[format!("plurals-type-{name}")];
    let mut tags = cldr.languages();
    tags.extend(members(in_cldr).map(|(tag, _)| tag.clone()));
    let of_language = |tag: String| {
        let mut rules = read(&tag);
        if rules.iter().all(Option::is_none) {
            rules = CATEGORIES.map(|name| {
                in_cldr[&tag][format!("pluralRule-count-{}", name.to_lowercase())].as_str().map(Into::into)
            });
        }
        (tag, rules)
    };
    tags.into_iter().map(of_language).collect()
}

pub fn cardinal_rules(cldr: &Cldr) -> Vec<(String, Rules)> {
    rules(cldr, "cardinal", "plurals", in_icu::<PluralsCardinalV1>)
}

pub fn table(cldr: &Cldr) -> String {
    let mut code = "use phrasal_syntax::Category::*;\n\nuse crate::locale::plural::Operands;\n".to_owned();
    code += "\npub(crate) type Rule = fn(Operands) -> phrasal_syntax::Category;\n";
    let ordinal = rules(cldr, "ordinal", "ordinals", in_icu::<PluralsOrdinalV1>);
    for (name, languages) in [("CARDINAL", cardinal_rules(cldr)), ("ORDINAL", ordinal)] {
        let mut languages_by_rule: BTreeMap<String, String> = BTreeMap::new();
        for (tag, rules) in languages {
            let branch = |(category, rule): (&&str, Option<String>)| {
                Some(format!("if {} {{ {category} }} else ", condition(&rule?)))
            };
            let branches: String = CATEGORIES.iter().zip(rules).filter_map(branch).collect();
            if !branches.is_empty() {
                *languages_by_rule.entry(branches).or_default() += &format!(" {tag}");
            }
        }
        code += &format!(
            "\n/// Each rule, after the languages that have it.\npub(crate) static {name}: &[(&str, Rule)] = &[\n"
        );
        for (branches, languages) in languages_by_rule {
            code += &format!("    ({:?},\n        |x| {branches}{{ Other }}),\n", languages.trim());
        }
        code += "];\n";
    }
    code
}

fn condition(rule: &str) -> String {
    let rule = rule.split('@').next().unwrap_or_default().trim();
    let all = |alternative: &str| alternative.split(" and ").map(relation).collect::<Vec<_>>().join(" && ");
    rule.split(" or ").map(all).collect::<Vec<_>>().join(" || ")
}

/// `n % 10 != 2..4,7` becomes `!(x.t == 0 && matches!(x.i % 10, 2..=4 | 7))`.
fn relation(text: &str) -> String {
    let (left, ranges) = text.split_once('=').expect("a relation");
    let (negation, left) = left.strip_suffix('!').map_or(("", left), |left| ("!", left));
    let (operand, modulus) = left.trim().split_at(1);
    let pattern = ranges.trim().replace("..", "..=").replace(',', " | ");
    match operand {
        "n" => format!("{negation}(x.t == 0 && matches!(x.i{modulus}, {pattern}))"),
        "e" | "c" => format!("{negation}matches!(x.c, {pattern})"),
        _ => format!("{negation}matches!(x.{operand}{modulus}, {pattern})"),
    }
}
