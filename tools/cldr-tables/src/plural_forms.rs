//! Writes the plural rules for whole numbers as the C expressions of gettext's `Plural-Forms`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::Cldr;
use crate::plurals::{CATEGORIES, cardinal_rules};

/// A category that no count up to this has, such as French `many` for millions, gets no form in a new header.
const ORDINARY: u64 = 1000;

/// `n % 10 != 2..4,7`
struct Relation {
    modulus: Option<u64>,
    is_negated: bool,
    ranges: Vec<RangeInclusive<u64>>,
}

impl Relation {
    /// The error is the value of a relation on the fraction or the exponent, which are 0 for a whole number.
    fn parse(text: &str) -> Result<Self, bool> {
        let (left, ranges) = text.split_once('=').expect("a relation");
        let number = |text: &str| text.trim().parse::<u64>().expect("a number");
        let range = |text: &str| {
            text.split_once("..").map_or_else(|| number(text)..=number(text), |(a, b)| number(a)..=number(b))
        };
        let modulus = left.trim_end_matches('!').split_once('%').map(|(_, modulus)| number(modulus));
        let relation =
            Self { modulus, is_negated: left.ends_with('!'), ranges: ranges.split(',').map(range).collect() };
        if left.trim().starts_with(['n', 'i']) { Ok(relation) } else { Err(relation.holds(0)) }
    }

    fn holds(&self, n: u64) -> bool {
        let value = self.modulus.map_or(n, |modulus| n % modulus);
        self.ranges.iter().any(|range| range.contains(&value)) != self.is_negated
    }

    fn written(&self) -> String {
        let n = self.modulus.map_or("n".into(), |modulus| format!("n%{modulus}"));
        let one = |range: &RangeInclusive<u64>| match (range.start(), range.end(), self.is_negated) {
            (low, high, false) if low == high => format!("{n}=={low}"),
            (low, high, true) if low == high => format!("{n}!={low}"),
            (0, high, false) => format!("{n}<={high}"),
            (low, high, false) => format!("{n}>={low} && {n}<={high}"),
            (low, high, true) => format!("({n}<{low} || {n}>{high})"),
        };
        let all: Vec<String> = self.ranges.iter().map(one).collect();
        if self.is_negated || all.len() == 1 { all.join(" && ") } else { format!("({})", all.join(" || ")) }
    }
}

/// Alternatives, each of which needs all of its relations.
type Condition = Vec<Vec<Relation>>;

fn condition(rule: &str) -> Condition {
    let alternative = |text: &str| {
        let relations: Vec<_> = text.split(" and ").map(Relation::parse).collect();
        (!relations.iter().any(|it| matches!(it, Err(false)))).then(|| relations.into_iter().flatten().collect())
    };
    rule.split('@').next().unwrap_or_default().trim().split(" or ").filter_map(alternative).collect()
}

/// The last condition is not written, since it holds for all the remaining numbers.
fn expression(conditions: &[&Condition]) -> String {
    let all = |relations: &Vec<Relation>| relations.iter().map(Relation::written).collect::<Vec<_>>().join(" && ");
    let branch = |(form, condition): (usize, &&Condition)| {
        format!("{} ? {form} : ", condition.iter().map(all).collect::<Vec<_>>().join(" || "))
    };
    let last = conditions.len() - 1;
    match conditions[..last].iter().enumerate().map(branch).collect::<String>().as_str() {
        "n==1 ? 0 : " => "n != 1".into(),
        "n<=1 ? 0 : " | "(n==0 || n==1) ? 0 : " | "n==0 || n==1 ? 0 : " => "n > 1".into(),
        branches => format!("{branches}{last}"),
    }
}

pub fn table(cldr: &Cldr) -> String {
    let mut rows: BTreeMap<String, String> = BTreeMap::new();
    for (tag, rules) in cardinal_rules(cldr).into_iter().filter(|(_, rules)| rules.iter().any(Option::is_some)) {
        let named = CATEGORIES.iter().zip(rules).filter_map(|(name, rule)| Some((*name, condition(&rule?))));
        let all: Vec<(&str, Condition)> = named.chain([("Other", vec![Vec::new()])]).collect();
        let category = |n| all.iter().position(|(_, it)| it.iter().any(|all| all.iter().all(|one| one.holds(n))));
        let having = |counts: &[u64]| {
            let found: Vec<_> = counts.iter().filter_map(|n| category(*n)).collect();
            all.iter().enumerate().filter(|(at, _)| found.contains(at)).map(|(_, it)| it).collect::<Vec<_>>()
        };
        let mut counts: Vec<u64> = (0..=ORDINARY).collect();
        let ordinary = having(&counts);
        counts.push(1_000_000);
        let whole = having(&counts);
        let fraction = all.iter().map(|(name, _)| *name).find(|name| whole.iter().all(|(other, _)| other != name));
        let [exact, usual] = [&whole, &ordinary].map(|set| expression(&Vec::from_iter(set.iter().map(|(_, it)| it))));
        let names = whole.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        let fraction = fraction.map_or("None".into(), |name| format!("Some({name})"));
        let usual = if usual == exact { "None".into() } else { format!("Some({usual:?})") };
        let row = format!("categories: &[{names}], fraction: {fraction},\n        exact: {exact:?}, usual: {usual}");
        *rows.entry(row).or_default() += &format!(" {tag}");
    }
    let row = |(row, tags): (String, String)| format!("    Language {{ tags: {:?},\n        {row} }},\n", tags.trim());
    let rows: String = rows.into_iter().map(row).collect();
    format!(
        "use phrasal_syntax::Category::*;\n\nuse crate::plural::Language;\n\npub(crate) static LANGUAGES: &[Language] = &[\n{rows}];\n"
    )
}
