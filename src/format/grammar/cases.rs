//! The names of units in a grammatical case. If CLDR lacks a name in that case, the nominative is used.

use phrasal_syntax::Category;
use phrasal_syntax::style::{Case, Width};

use crate::format::table::{Rows, Table};
use crate::format::unit::{UnitName, UnitPatterns};
use crate::format::{Active, Backend, Formats};
use crate::text::Cache;

#[path = "../generated/duration_cases.rs"]
#[rustfmt::skip]
mod durations;
#[cfg(feature = "units")]
#[path = "../generated/unit_cases.rs"]
#[rustfmt::skip]
mod units;

#[cfg(feature = "duration")]
pub(super) static OF_DURATIONS: &[Table] = &[durations::TABLE];
#[cfg(feature = "units")]
pub(super) static ALL: &[Table] = &[durations::TABLE, units::TABLE];

/// Calls `then` with the words around a number of this unit.
pub(super) fn with_unit<R>(
    words: &Formats,
    unit: UnitName,
    case: Case,
    tables: &[Table],
    then: impl FnOnce(&UnitPatterns) -> R,
) -> R {
    // This cache is not in `Formats`, so that a program that uses no cases does not link its code.
    static CACHE: Cache<(String, UnitName, Case), UnitPatterns> = Cache::new();
    let build = || {
        let rows = Rows::new(&words.locale, tables);
        UnitPatterns::new(words, |category| form(words, &rows, unit, case, category))
    };
    CACHE.with(&(words.tag.clone(), unit, case), build, then)
}

fn form(words: &Formats, rows: &Rows, unit: UnitName, case: Case, category: Category) -> String {
    let nominative = |unit| Active::with_unit(words, unit, |patterns| patterns.form(category));
    let forms = |name: &str, width| {
        let letter = match width {
            Width::Long => 'l',
            Width::Short => 's',
            Width::Narrow => 'n',
        };
        rows.get(&format!("{name}.{letter}.{}", case.as_str()))
    };
    let own =
        |forms: &'static str| forms.split('|').find_map(|form| form.strip_prefix(char::from(b'0' + category as u8)));
    let found = match unit {
        #[cfg(feature = "duration")]
        UnitName::Time(field, width) => {
            crate::format::duration::FIELDS.get(field).and_then(|(name, _)| forms(name, width))
        }
        #[cfg(feature = "units")]
        UnitName::Measure(measure, width) => {
            match measure.per().map(|per| forms(&format!("{}-per-{per}", measure.unit()), width)) {
                None => forms(measure.unit(), width),
                Some(found @ Some(_)) => found,
                // In "metres per day", only the metres take the case.
                Some(None) => {
                    let (whole, start) = (nominative(unit), nominative(UnitName::Measure(measure.numerator(), width)));
                    let cased = forms(measure.unit(), width).and_then(own).zip(whole.strip_prefix(&start));
                    let cased = cased.filter(|(_, rest)| !rest.starts_with(char::is_alphabetic));
                    return cased.map_or_else(|| whole.clone(), |(start, rest)| [start, rest].concat());
                }
            }
        }
        #[cfg(feature = "bytes")]
        UnitName::Size(..) => None,
    };
    found.and_then(own).map_or_else(|| nominative(unit), str::to_owned)
}
