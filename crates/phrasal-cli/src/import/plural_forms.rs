//! Turns the forms that a `Plural-Forms` expression chooses between into the branches of a plural.

use phrasal::locale::Plurals;
pub use phrasal_catalog::plural::Rule;

/// The keys of the branches, each with the index of its form. `name` is the rule's name in messages to `report`.
pub(super) fn branches<T: PartialEq>(
    (rule, name): (&Rule, &str),
    forms: &[T],
    language: &str,
    report: &mut dyn FnMut(String),
) -> Vec<(String, usize)> {
    let plurals = Plurals::cardinal(language);
    let branches = rule.branches(forms, &|n| plurals.category(n));
    if let Some(n) = branches.first_wrong {
        report(format!("{name} departs from CLDR for too many counts; from {n} on, some get CLDR's form"));
    }
    branches.keys
}
