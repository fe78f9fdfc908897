//! CLDR plural rules.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use icu_locale::subtags::language;
use phrasal_syntax::Category;

use super::LanguageId;
use super::data::PluralRule;
use super::tags::parse_tag;

/// The operands of a number that CLDR's plural rules test.
#[derive(Clone, Copy, Default)]
pub(crate) struct Operands {
    /// The whole part.
    pub(super) i: u64,
    /// How many digits of the fraction are shown.
    pub(super) v: u64,
    /// The digits of the fraction.
    pub(super) f: u64,
    /// Those digits without trailing zeros.
    #[allow(dead_code, reason = "a browser works it out")]
    pub(super) t: u64,
    /// The power of ten that a compact number's suffix stands for.
    pub(super) c: u8,
}

/// The size of the cache of categories. For whole numbers, the rules depend only on the last three digits and on
/// whether there are more digits, except at multiples of 1000. So 2000 entries cover nearly all whole numbers.
const REMEMBERED: usize = 2000;

/// One language's CLDR plural rules, for counts or for positions.
///
/// ```
/// use phrasal::locale::Plurals;
/// use phrasal::syntax::Category::{Few, Many, One, Other, Two};
///
/// assert_eq!(Plurals::cardinal("ru").categories(), [One, Few, Many, Other]);
/// assert_eq!(Plurals::ordinal("en").category(22), Two);
/// ```
pub struct Plurals {
    rule: PluralRule,
    /// Each entry is a category's position plus one, or 0 if the category has not been computed yet.
    remembered: Box<[AtomicU8; REMEMBERED]>,
}

impl Plurals {
    /// The rules of `plural`. An unknown language or invalid tag has only `other`.
    pub fn cardinal(tag: &str) -> Self {
        Self::new(&parse_tag(tag).map_or(LanguageId::UNKNOWN, |locale| locale.id), false)
    }

    /// The rules of `selectordinal`. An unknown language or invalid tag has only `other`.
    pub fn ordinal(tag: &str) -> Self {
        Self::new(&parse_tag(tag).map_or(LanguageId::UNKNOWN, |locale| locale.id), true)
    }

    /// Every category that some number has, in CLDR's order.
    pub fn categories(&self) -> Vec<Category> {
        // Each CLDR rule is met by one of these whole numbers or by a number with one decimal.
        let whole = (0..=200).chain([800, 1000, 1_000_000]).map(|n| self.category(n));
        let tenths = (0..30).map(|n| self.of_digits(&[n / 10], &[n % 10], 0));
        let found: Vec<_> = whole.chain(tenths).chain([Category::Other]).collect();
        Category::ALL.into_iter().filter(|category| found.contains(category)).collect()
    }

    pub(crate) fn new(id: &LanguageId, ordinal: bool) -> Self {
        Self {
            rule: PluralRule::new(&rules_locale(id), ordinal),
            remembered: Box::new([const { AtomicU8::new(0) }; REMEMBERED]),
        }
    }

    /// The category of a whole number.
    #[inline]
    pub fn category(&self, n: u64) -> Category {
        let place = if n < REMEMBERED as u64 { n } else { 1000 + n % 1000 };
        match self.remembered.get(place as usize).map(|slot| slot.load(Relaxed)) {
            Some(known @ 1..=6) => Category::ALL.get(usize::from(known - 1)).copied().unwrap_or(Category::Other),
            _ => self.work_out(n, place),
        }
    }

    #[cold]
    fn work_out(&self, n: u64, place: u64) -> Category {
        let category = self.of_operands(Operands { i: n, ..Operands::default() });
        // All multiples of 1000 map to entry 1000, but their categories differ, so that entry is never stored.
        if let Some(slot) = self.remembered.get(place as usize).filter(|_| place != 1000) {
            slot.store(category as u8 + 1, Relaxed);
        }
        category
    }

    /// The category of the number with these digits, each from 0 to 9, before and after its point.
    /// `exponent` is 6 for "2.5 million", and 0 for a number that is written in full.
    pub(crate) fn of_digits(&self, whole: &[u8], fraction: &[u8], exponent: u8) -> Category {
        let zeros = fraction.iter().rev().take_while(|digit| **digit == 0).count();
        let (significant, _) = fraction.split_at(fraction.len() - zeros);
        let v = fraction.len() as u64;
        self.of_operands(Operands {
            i: shortened(whole),
            v,
            f: shortened(fraction),
            t: shortened(significant),
            c: exponent,
        })
    }

    /// The category of a number with `count` digits after its point, of which the last is not zero.
    pub(crate) fn of_fraction(&self, whole: u64, (digits, count): (u64, usize)) -> Category {
        self.of_operands(Operands { i: whole, v: count as u64, f: digits, t: digits, c: 0 })
    }

    #[inline(never)]
    fn of_operands(&self, operands: Operands) -> Category {
        self.rule.category(operands)
    }
}

impl std::fmt::Debug for Plurals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Plurals").finish_non_exhaustive()
    }
}

/// The locale whose plural rules apply. The region is kept only for Portuguese, the one language whose rules differ by
/// region. The script is dropped, because a locale such as `sr-Latn` would get the root locale's rules.
pub(crate) fn rules_locale(id: &LanguageId) -> LanguageId {
    LanguageId::new(id.language, None, id.region.filter(|_| id.language == language!("pt")))
}

const KEPT_DIGITS: usize = 15;

/// The digits as a number. A long number is shortened to a 1 followed by its last digits, which every rule treats like
/// the full number.
fn shortened(digits: &[u8]) -> u64 {
    let (high, low) = digits.split_at(digits.len().saturating_sub(KEPT_DIGITS));
    low.iter().fold(u64::from(high.iter().any(|digit| *digit != 0)), |sum, digit| sum * 10 + u64::from(*digit))
}
