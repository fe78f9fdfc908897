//! CLDR plural rules.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use icu_locale::LanguageIdentifier;
use icu_locale::subtags::language;
use icu_plurals::{PluralCategory, PluralRuleType, PluralRules, RawPluralOperands};
use phrasal_syntax::Category;

use super::digits::Digits;

#[path = "../generated/plurals.rs"]
#[rustfmt::skip]
#[allow(unused_parens, clippy::all)]
mod generated;

/// A number as CLDR's rules see it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Operands {
    /// The whole part.
    i: u64,
    /// How many digits of the fraction show.
    v: u64,
    /// How many of them are not trailing zeros.
    w: u64,
    /// The digits of the fraction.
    f: u64,
    /// Those digits without trailing zeros.
    t: u64,
}

pub(crate) type Rule = fn(Operands) -> Category;

enum Source {
    Icu(PluralRules),
    Table(Rule),
}

/// Rules tell whole numbers apart by their last three digits and by whether there are more, except at
/// multiples of 1000. So this many answers cover nearly all of them.
const REMEMBERED: usize = 2000;

pub(crate) struct Rules {
    source: Source,
    /// A category's position plus one, or 0 until it has been asked for.
    remembered: Box<[AtomicU8; REMEMBERED]>,
}

impl Rules {
    pub(super) fn new(id: &LanguageIdentifier, ordinal: bool) -> Self {
        let (table, kind): (fn(&str) -> _, _) = if ordinal {
            (generated::ordinal, PluralRuleType::Ordinal)
        } else {
            (generated::cardinal, PluralRuleType::Cardinal)
        };
        let id = rules_locale(id);
        let source = match table(id.language.as_str()) {
            Some(rule) => Source::Table(rule),
            None => {
                PluralRules::try_new(id.into(), kind.into()).map_or(Source::Table(|_| Category::Other), Source::Icu)
            }
        };
        Self { source, remembered: Box::new([const { AtomicU8::new(0) }; REMEMBERED]) }
    }

    #[inline]
    pub(super) fn of_integer(&self, n: u64) -> Category {
        let place = match n % 1000 {
            _ if n < 1000 => n,
            0 => return self.of_operands(Operands { i: n, ..Operands::default() }),
            last_digits => 1000 + last_digits,
        };
        let Some(slot) = self.remembered.get(place as usize) else { return Category::Other };
        Category::ALL.get(usize::from(slot.load(Relaxed)).wrapping_sub(1)).copied().unwrap_or_else(|| {
            let category = self.of_operands(Operands { i: place, ..Operands::default() });
            slot.store(category as u8 + 1, Relaxed);
            category
        })
    }

    pub(super) fn of_digits(&self, digits: &Digits) -> Category {
        let fraction = digits.fraction();
        let zeros = fraction.iter().rev().take_while(|digit| **digit == 0).count();
        let (significant, _) = fraction.split_at(fraction.len() - zeros);
        let (v, w) = (fraction.len() as u64, significant.len() as u64);
        self.of_operands(Operands {
            i: shortened(digits.whole()),
            v,
            w,
            f: shortened(fraction),
            t: shortened(significant),
        })
    }

    #[inline(never)]
    fn of_operands(&self, operands: Operands) -> Category {
        let rules = match &self.source {
            Source::Table(rule) => return rule(operands),
            Source::Icu(rules) => rules,
        };
        let Operands { i, v, w, f, t } = operands;
        match rules.category_for(RawPluralOperands { i, v: v as usize, w: w as usize, f, t, c: 0 }) {
            PluralCategory::Zero => Category::Zero,
            PluralCategory::One => Category::One,
            PluralCategory::Two => Category::Two,
            PluralCategory::Few => Category::Few,
            PluralCategory::Many => Category::Many,
            PluralCategory::Other => Category::Other,
        }
    }
}

/// The locale to ask ICU4X for rules by. Only Portuguese differs by region, and a second script, as in `sr-Latn`,
/// would get the root locale's.
pub(super) fn rules_locale(id: &LanguageIdentifier) -> LanguageIdentifier {
    (id.language, None, id.region.filter(|_| id.language == language!("pt"))).into()
}

const KEPT_DIGITS: usize = 15;

/// The digits as a number; of a long one, the last few after a 1, which no rule can tell from it.
fn shortened(digits: &[u8]) -> u64 {
    let (high, low) = digits.split_at(digits.len().saturating_sub(KEPT_DIGITS));
    low.iter().fold(u64::from(high.iter().any(|digit| *digit != 0)), |sum, digit| sum * 10 + u64::from(*digit))
}
