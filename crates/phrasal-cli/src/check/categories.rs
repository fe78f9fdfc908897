//! Which plural categories a language uses.

use phrasal::locale::Plurals;
use phrasal::syntax::Category;

/// Whole numbers up to this are ordinary counts. French has a `many` for millions, which few apps reach.
const MAX_ORDINARY_COUNT: u32 = 200;

pub struct Categories {
    pub tag: String,
    /// For cardinals and for ordinals, the category of each ordinary count.
    of_counts: [Vec<Category>; 2],
    used: [Vec<Category>; 2],
}

impl Categories {
    pub fn of(tag: &str) -> Self {
        let rules = [Plurals::cardinal(tag), Plurals::ordinal(tag)];
        let of_counts =
            rules.each_ref().map(|rules| (0..=MAX_ORDINARY_COUNT).map(|n| rules.category(n.into())).collect());
        let used = rules.each_ref().map(Plurals::categories);
        Self { tag: tag.to_owned(), of_counts, used }
    }

    /// The categories that the language uses for at least one number.
    pub fn used(&self, ordinal: bool) -> &[Category] {
        &self.used[usize::from(ordinal)]
    }

    /// The ordinary counts of a category.
    pub fn counts(&self, ordinal: bool, category: Category) -> impl Iterator<Item = u32> {
        (0..).zip(&self.of_counts[usize::from(ordinal)]).filter(move |(_, found)| **found == category).map(|(n, _)| n)
    }
}
