//! A percentage from a flag or a setting.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

const EXPECTED: &str = "expected a percentage from 0 to 100";

/// A percentage from 0 to 100. It is stored in thousandths of a percent, so that comparisons are exact.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
pub struct Percentage(u32);

impl Percentage {
    /// The smallest count that is at least this percentage of `total`.
    pub fn of(self, total: usize) -> usize {
        (total as u64 * u64::from(self.0)).div_ceil(100_000) as usize
    }
}

impl TryFrom<f64> for Percentage {
    type Error = &'static str;

    fn try_from(percent: f64) -> Result<Self, Self::Error> {
        (0.0..=100.0).contains(&percent).then(|| Self((percent * 1000.0).round() as u32)).ok_or(EXPECTED)
    }
}

impl FromStr for Percentage {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.trim_end_matches('%').parse::<f64>().map_err(|_| EXPECTED)?.try_into()
    }
}

impl fmt::Display for Percentage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}%", f64::from(self.0) / 1000.0)
    }
}
