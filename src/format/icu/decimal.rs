//! Numbers without a unit.

use icu_decimal::DecimalFormatter;
use icu_decimal::options::GroupingStrategy;
use icu_locale::Locale;
use phrasal_syntax::style::NumberStyle;
use writeable::Writeable;

use super::NO_DATA;
use crate::diagnostic::Fault;
use crate::format::Formats;
use crate::format::rounding::prepared;
use crate::value::Value;

/// By whether grouping is off.
pub(super) type Cache = crate::text::Cache<bool, Option<DecimalFormatter>>;

pub(super) fn write(formats: &Formats, value: Value<'_>, style: &NumberStyle, out: &mut String) -> Result<(), Fault> {
    let decimal = prepared(&value.to_number().ok_or(Fault::NOT_A_NUMBER)?, style)?;
    let build = || formatter(&formats.locale, style.ungrouped);
    formats
        .backend
        .decimal
        .with(&style.ungrouped, build, |formatter| emit(formatter.as_ref().ok_or(NO_DATA)?.format(&decimal), out))
}

pub(super) fn formatter(locale: &Locale, ungrouped: bool) -> Option<DecimalFormatter> {
    let grouping = if ungrouped { GroupingStrategy::Never } else { GroupingStrategy::Auto };
    DecimalFormatter::try_new(locale.into(), grouping.into()).ok()
}

pub(super) fn emit(formatted: impl Writeable, out: &mut String) -> Result<(), Fault> {
    formatted.write_to(out).map_err(|_| NO_DATA)
}
