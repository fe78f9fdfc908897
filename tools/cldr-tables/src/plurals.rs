//! Compiles the plural rules of the languages that ICU4X answers only `other` for.

use std::collections::BTreeMap;

use icu_locale::Locale;
use icu_plurals::{PluralRuleType, PluralRules};

use crate::{Cldr, members};

pub fn table(cldr: &Cldr) -> String {
    let mut code = "use phrasal_syntax::Category::*;\n\nuse crate::locale::plural::Rule;\n".to_owned();
    for (name, file, kind) in
        [("cardinal", "plurals", PluralRuleType::Cardinal), ("ordinal", "ordinals", PluralRuleType::Ordinal)]
    {
        let mut languages_by_rule: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for (language, rules) in members(&cldr.supplemental(file)[format!("plurals-type-{name}")]) {
            let locale: Locale = language.parse().expect("a tag");
            let known =
                PluralRules::try_new((&locale).into(), kind.into()).expect("compiled data").categories().count() > 1;
            let branches: Vec<String> = ["Zero", "One", "Two", "Few", "Many"]
                .into_iter()
                .filter_map(|category| {
                    let rule = rules[format!("pluralRule-count-{}", category.to_lowercase())].as_str()?;
                    Some(format!("if {} {{ {category} }} else ", condition(rule)))
                })
                .collect();
            if !known && !branches.is_empty() {
                languages_by_rule.entry(branches.concat()).or_default().push(format!("{language:?}"));
            }
        }
        code += &format!("\npub(crate) fn {name}(language: &str) -> Option<Rule> {{\n    Some(match language {{\n");
        for (branches, languages) in languages_by_rule {
            code += &format!("        {} =>\n            |x| {branches}{{ Other }},\n", languages.join(" | "));
        }
        code += "        _ => return None,\n    })\n}\n";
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
