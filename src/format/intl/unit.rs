//! The names of units.

use phrasal_syntax::style::Width;

use super::{Options, width_name};
use crate::format::Formats;
use crate::format::unit::{UnitName, UnitPatterns};

pub(super) fn patterns(formats: &Formats, unit: UnitName) -> UnitPatterns {
    let ask = |name: &str, width: Width| {
        let mut options = Options::default();
        options.set("style", "unit").set("unit", name).set("unitDisplay", width_name(width));
        options.run("unit", formats, "").unwrap_or_default()
    };
    let forms = match unit {
        #[cfg(feature = "units")]
        UnitName::Measure(measure, width) => {
            ask(&measure.per().iter().fold(measure.unit().to_owned(), |unit, per| unit + "-per-" + per), width)
        }
        #[cfg(feature = "duration")]
        UnitName::Time(field, width) => {
            ask(crate::format::duration::FIELDS.get(field).map_or("", |(name, _)| name), width)
        }
        #[cfg(feature = "bytes")]
        UnitName::Size(power, units) => {
            match ["kilobyte", "megabyte", "gigabyte", "terabyte", "petabyte"].get(power.wrapping_sub(1)) {
                None => ask("byte", Width::Long),
                Some(name) if units == phrasal_syntax::style::ByteUnits::Decimal => ask(name, Width::Short),
                Some(_) => binary(&ask("megabyte", Width::Short), power),
            }
        }
    };
    let form = |category: phrasal_syntax::Category| {
        forms.split('\0').take(category as usize + 1).last().filter(|form| !form.is_empty())
    };
    UnitPatterns::new(formats, |category| form(category).unwrap_or("@").to_owned())
}

/// `Intl` has no kibibyte. Where a megabyte is "Mo", a mebibyte is "Mio".
#[cfg(feature = "bytes")]
fn binary(megabyte: &str, power: usize) -> String {
    let other = megabyte.rsplit('\0').next().unwrap_or_default();
    let prefix = |prefixes: &'static str| prefixes.split(' ').nth(power - 1).unwrap_or_default();
    let (latin, cyrillic) = (prefix("Ki Mi Gi Ti Pi"), prefix("Ки Ми Ги Ти Пи"));
    let mut letters = other.chars().rev();
    let (byte, mega) = (letters.next(), letters.next());
    let mut text = String::new();
    match mega.filter(|mega| matches!(mega, 'M' | 'М')) {
        Some(mega) => {
            text.extend([letters.rev().collect::<String>().as_str(), if mega == 'M' { latin } else { cyrillic }]);
            text.extend(byte);
        }
        None => text.extend(["@ ", latin, "B"]),
    }
    text
}
