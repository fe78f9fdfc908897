//! A problem with a value, before the name of its placeholder is known.

use super::Problem;

/// Why a value cannot be shown.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    Expected(&'static str),
    FeatureOff(&'static str),
    Repeated,
}

impl Fault {
    pub(crate) const NOT_A_NUMBER: Self = Self::Expected("a number");
    pub(crate) const NOT_FINITE: Self = Self::Expected("a finite number");
    pub(crate) const NO_CURRENCY: Self = Self::Expected("a currency code of three letters");

    pub(crate) fn problem(self, name: &str) -> Problem {
        let name = name.to_owned();
        match self {
            Self::Expected(expected) => Problem::WrongValue { name, expected },
            Self::FeatureOff(feature) => Problem::FeatureOff { name, feature },
            Self::Repeated => Problem::RepeatedNode { name },
        }
    }
}
