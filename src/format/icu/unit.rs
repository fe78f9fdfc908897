//! The names of units, from CLDR. ICU4X lacks most of them.

#[cfg(any(feature = "bytes", feature = "duration"))]
use std::sync::OnceLock;

use phrasal_syntax::Category;
use phrasal_syntax::style::Width;

use super::table::{Rows, Table};
use crate::format::Formats;
use crate::format::unit::{UnitName, UnitPatterns};

#[cfg(any(feature = "bytes", feature = "units"))]
#[path = "../generated/bytes.rs"]
#[rustfmt::skip]
mod bytes;
#[cfg(any(feature = "duration", feature = "units"))]
#[path = "../generated/durations.rs"]
#[rustfmt::skip]
mod durations;
#[cfg(feature = "units")]
#[path = "../generated/units.rs"]
#[rustfmt::skip]
mod units;

static TABLES: &[Table] = &[
    #[cfg(any(feature = "bytes", feature = "units"))]
    bytes::TABLE,
    #[cfg(any(feature = "duration", feature = "units"))]
    durations::TABLE,
    #[cfg(feature = "units")]
    units::TABLE,
];

#[derive(Default)]
pub(super) struct Cache {
    #[cfg(feature = "units")]
    measures: crate::text::Cache<(phrasal_syntax::style::Measure, Width), UnitPatterns>,
    /// By whether they are binary, and by power.
    #[cfg(feature = "bytes")]
    sizes: [[OnceLock<Box<UnitPatterns>>; 6]; 2],
    /// By width and field.
    #[cfg(feature = "duration")]
    times: [[OnceLock<Box<UnitPatterns>>; 5]; 3],
    #[cfg(feature = "duration")]
    clock_separator: OnceLock<&'static str>,
}

#[inline]
#[allow(clippy::indexing_slicing, reason = "`UnitName` keeps to the lengths of the arrays")]
pub(super) fn with_patterns<R>(formats: &Formats, unit: UnitName, then: impl FnOnce(&UnitPatterns) -> R) -> R {
    let cache = &formats.backend.units;
    match unit {
        #[cfg(feature = "units")]
        UnitName::Measure(measure, width) => {
            cache.measures.with(&(measure, width), || Names::new(formats, width).of_measure(measure), then)
        }
        #[cfg(feature = "bytes")]
        UnitName::Size(power, units) => {
            then(cache.sizes[units as usize][power].get_or_init(|| size(formats, power, units).into()))
        }
        #[cfg(feature = "duration")]
        UnitName::Time(field, width) => {
            let build = || Names::new(formats, width).of(crate::format::duration::FIELDS[field].0).into();
            then(cache.times[width as usize][field].get_or_init(build))
        }
    }
}

#[cfg(feature = "bytes")]
fn size(formats: &Formats, power: usize, units: phrasal_syntax::style::ByteUnits) -> UnitPatterns {
    match ["kilo", "mega", "giga", "tera", "peta"].get(power.wrapping_sub(1)) {
        // The short English form would be "512 byte".
        None => Names::new(formats, Width::Long).of("byte"),
        Some(_) if units == phrasal_syntax::style::ByteUnits::Binary => {
            Names::new(formats, Width::Short).of(&format!("1024p{power}"))
        }
        Some(prefix) => Names::new(formats, Width::Short).of(&format!("{prefix}byte")),
    }
}

#[cfg(feature = "duration")]
pub(super) fn clock_separator(formats: &Formats) -> &'static str {
    formats.backend.units.clock_separator.get_or_init(|| Names::new(formats, Width::Short).get("clock").unwrap_or(":"))
}

/// One locale's entries in one width.
struct Names<'a> {
    formats: &'a Formats,
    rows: Rows,
    width: Width,
}

/// The pattern for a category, out of `@ miles|1@ mile`.
fn form(forms: &str, category: Category) -> &str {
    let (other, rest) = forms.split_once('|').unwrap_or((forms, ""));
    rest.split('|').find_map(|form| form.strip_prefix(char::from(b'0' + category as u8))).unwrap_or(other)
}

impl<'a> Names<'a> {
    fn new(formats: &'a Formats, width: Width) -> Self {
        Self { formats, rows: Rows::new(&formats.locale, TABLES), width }
    }

    fn get(&self, name: &str) -> Option<&'static str> {
        let letter = match self.width {
            Width::Long => 'l',
            Width::Short => 's',
            Width::Narrow => 'n',
        };
        [letter, 's']
            .iter()
            .find_map(|letter| self.rows.get(&format!("{name}.{letter}")))
            .filter(|text| !text.is_empty())
    }

    fn of(&self, name: &str) -> UnitPatterns {
        self.patterns(name, "@")
    }

    /// A unit's patterns, each in the place of the `@` in `around`.
    fn patterns(&self, name: &str, around: &str) -> UnitPatterns {
        let all = self.get(name).unwrap_or("@");
        UnitPatterns::new(self.formats, |category| around.replacen('@', form(all, category), 1))
    }

    #[cfg(feature = "units")]
    fn of_measure(&self, measure: phrasal_syntax::style::Measure) -> UnitPatterns {
        let (unit, Some(per)) = (measure.unit(), measure.per()) else { return self.of(measure.unit()) };
        let compound = format!("{unit}-per-{per}");
        if self.get(&compound).is_some() {
            return self.of(&compound);
        }
        let joined = || {
            let one = form(self.get(per).unwrap_or(per), Category::One).replace('@', "");
            self.get("per").unwrap_or("@/{1}").replace("{1}", one.trim())
        };
        self.patterns(unit, &self.get(&format!("/{per}")).map_or_else(joined, str::to_owned))
    }
}
