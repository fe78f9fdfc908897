//! The grammatical case of a unit's name, as in `case/dative`.

use super::measure::{name_at, position};
use super::{DurationStyle, Style, StyleError};

/// The grammatical cases in which CLDR has names of units.
pub(super) const CASES: &str = "ablative accusative dative elative ergative genitive illative instrumental locative \
    nominative oblique partitive prepositional sociative terminative translative vocative \
    abessive adessive allative causal comitative delative essive inessive sublative superessive";

/// A grammatical case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Case(u8);

impl Case {
    /// Its name in CLDR.
    pub fn as_str(self) -> &'static str {
        name_at(CASES, self.0)
    }

    /// The case with this name.
    pub fn parse(name: &str) -> Option<Self> {
        position(CASES, name).map(Self)
    }
}

/// The word of a style that names a case, and the style without that word.
pub(crate) fn split<'a>(kind: &str, style: &'a str) -> Option<(&'a str, String)> {
    let words = style.trim_start_matches(':').split(char::is_whitespace);
    let is_case =
        |word: &&str| if kind == "duration" { Case::parse(word).is_some() } else { word.starts_with("case/") };
    let word = words.into_iter().find(is_case)?;
    let at = word.as_ptr().addr() - style.as_ptr().addr();
    let rest = [style.get(..at)?, style.get(at + word.len()..)?].concat();
    Some((word, rest.trim().to_owned()))
}

/// Parses a style that may name a case. `plain` parses a style without a case.
#[inline(always)]
pub(super) fn parse<'a>(
    kind: &str,
    style: &'a str,
    plain: fn(&str) -> Result<Style, StyleError<'_>>,
) -> Result<Style, StyleError<'a>> {
    let Some((word, rest)) = split(kind, style) else { return plain(style) };
    let case = Case::parse(word.strip_prefix("case/").unwrap_or(word)).ok_or(StyleError::Unsupported(word))?;
    match &mut plain(&rest) {
        Ok(Style::Duration(DurationStyle::Words(width))) => Ok(Style::DurationIn(*width, case)),
        Ok(Style::Number(number)) if number.measure.is_some() => Ok(Style::Number(number.in_case(case))),
        Ok(Style::NumberRange(number)) if number.measure.is_some() => Ok(Style::NumberRange(number.in_case(case))),
        Ok(_) => Err(StyleError::Unsupported(word)),
        Err(StyleError::Unsupported(part)) => {
            let mut words = style.trim_start_matches(':').split(char::is_whitespace);
            Err(StyleError::Unsupported(words.find(|own| own == part).unwrap_or(style)))
        }
        Err(StyleError::UnknownType) => Err(StyleError::UnknownType),
    }
}
