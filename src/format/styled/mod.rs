//! Values with a style. Each family of formats is a file, and all but plain numbers a feature.

#[cfg(feature = "compact")]
mod compact;
#[cfg(feature = "currency")]
mod currency;
#[cfg(feature = "datetime")]
mod datetime;
mod decimal;
#[cfg(feature = "list")]
mod list;
#[cfg(feature = "percent")]
mod percent;
#[cfg(any(feature = "compact", feature = "currency", feature = "relative"))]
mod provider;
#[cfg(feature = "relative")]
mod relative;

use phrasal_syntax::style::{Notation, NumberStyle, Style, Unit};

use super::{Context, Fault, Output, Value};

/// ICU4X's compiled data falls back to the root locale, so this is not expected to happen.
const NO_DATA: Fault = Fault::Expected("a locale that has data for this format");

#[derive(Default)]
pub(super) struct Formatters {
    decimal: decimal::Cache,
    #[cfg(feature = "compact")]
    compact: compact::Cache,
    #[cfg(feature = "currency")]
    currency: currency::Cache,
    #[cfg(feature = "datetime")]
    datetime: datetime::Cache,
    #[cfg(feature = "list")]
    list: list::Cache,
    #[cfg(feature = "percent")]
    percent: percent::Cache,
    #[cfg(feature = "relative")]
    relative: relative::Cache,
}

impl Context<'_> {
    pub(crate) fn write_styled(&self, value: Value<'_>, style: &Style, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        match style {
            Style::Number(style @ NumberStyle { unit: Unit::None, notation: Notation::Standard, .. }) => {
                decimal::write(self.formats(), value, style, out.text)
            }
            #[cfg(feature = "compact")]
            Style::Number(style @ NumberStyle { unit: Unit::None, .. }) => {
                compact::write(self.formats(), value, style, out.text)
            }
            #[cfg(feature = "percent")]
            Style::Number(style @ NumberStyle { unit: Unit::Percent, .. }) => {
                percent::write(self.formats(), value, style, out.text)
            }
            #[cfg(feature = "currency")]
            Style::Number(style @ NumberStyle { unit: Unit::Currency(code), .. }) => {
                currency::write(self.formats(), value, *code, style, out.text)
            }
            #[cfg(feature = "datetime")]
            Style::Date(style) => datetime::write(self, value, style, out.text),
            #[cfg(feature = "list")]
            Style::List(style) => list::write(self, value, *style, out),
            #[cfg(feature = "relative")]
            Style::Relative(unit) => relative::write(self.grammar.wording(self.formats()), value, *unit, out.text),
            _ => Err(Fault::FeatureOff(style.feature().unwrap_or("full"))),
        }
    }
}
