//! Units of measurement and numbering systems, each kept as a position in a list of names.

/// The units that ECMA-402 sanctions.
const UNITS: &str = "acre bit byte celsius centimeter day degree fahrenheit fluid-ounce foot gallon gigabit gigabyte \
    gram hectare hour inch kilobit kilobyte kilogram kilometer liter megabit megabyte meter microsecond mile \
    mile-scandinavian milliliter millimeter millisecond minute month nanosecond ounce percent petabyte pound second \
    stone terabit terabyte week yard year";

/// What `measure-unit/` puts before a unit's name.
const QUANTITIES: &str = "angle area concentr consumption digital duration length mass speed temperature volume";

/// CLDR's numbering systems that have ten digits.
const SYSTEMS: &str = "adlm ahom arab arabext bali beng bhks brah cakm cham deva diak fullwide gara gong gonm gujr \
    gukh guru hanidec hmng hmnp java kali kawi khmr knda krai lana lanatham laoo latn lepc limb mathbold mathdbl \
    mathmono mathsanb mathsans mlym modi mong mroo mtei mymr mymrepka mymrpao mymrshan mymrtlng nagm newa nkoo olck \
    onao orya osma outlined rohg saur segment shrd sind sinh sora sund sunu takr talu tamldec telu thai tibt tirh \
    tnsa tols vaii wara wcho";

pub(super) fn position(names: &str, name: &str) -> Option<u8> {
    names.split(' ').position(|known| known == name).map(|at| at as u8)
}

pub(super) fn name_at(names: &'static str, at: u8) -> &'static str {
    names.split(' ').nth(at.into()).unwrap_or_default()
}

/// A unit of measurement, such as `megabyte` or `kilometer-per-hour`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Measure {
    unit: u8,
    per: Option<u8>,
}

impl Measure {
    /// The name of the unit, up to any `-per-`.
    pub fn unit(self) -> &'static str {
        name_at(UNITS, self.unit)
    }

    /// The name of the unit after `-per-`.
    pub fn per(self) -> Option<&'static str> {
        self.per.map(|per| name_at(UNITS, per))
    }

    /// The unit up to any `-per-`.
    pub fn numerator(self) -> Self {
        Self { per: None, ..self }
    }

    pub(super) fn parse(name: &str) -> Option<Self> {
        // This searches bytes, because `str::find` with a string pattern would link a lot of code.
        Some(match name.as_bytes().windows(5).position(|part| part == b"-per-") {
            Some(at) => {
                Self { unit: position(UNITS, name.get(..at)?)?, per: Some(position(UNITS, name.get(at + 5..)?)?) }
            }
            None => Self { unit: position(UNITS, name)?, per: None },
        })
    }

    /// Reads a name after its quantity, as in `length-meter`.
    pub(super) fn parse_long(name: &str) -> Option<Self> {
        let (quantity, name) = name.split_once('-')?;
        position(QUANTITIES, quantity).and(Self::parse(name))
    }

    pub(super) fn divided_by(self, other: Self) -> Option<Self> {
        self.per.or(other.per).is_none().then_some(Self { per: Some(other.unit), ..self })
    }
}

/// A set of digits, such as `latn` or `arab`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NumberingSystem(u8);

impl NumberingSystem {
    /// Its name in CLDR.
    pub fn as_str(self) -> &'static str {
        name_at(SYSTEMS, self.0)
    }

    pub(super) fn parse(name: &str) -> Option<Self> {
        position(SYSTEMS, name).map(Self)
    }
}

/// The names that may follow a stem such as `unit/`.
pub(super) fn names_after(stem: &str) -> &'static str {
    match stem {
        "numbering-system" => SYSTEMS,
        "case" => super::case::CASES,
        _ => UNITS,
    }
}
