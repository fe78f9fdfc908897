//! Which plural categories a language uses, learned by asking the library.

use phrasal::syntax::Category;
use phrasal::{I18n, ToValue, Translator, t};

/// Whole numbers up to this are ordinary counts. French has a `many` for millions, which few apps reach.
const ORDINARY: u32 = 200;

pub struct Categories {
    pub tag: String,
    /// For cardinals and for ordinals, the category of each ordinary count.
    of_counts: [Vec<Category>; 2],
    used: [Vec<Category>; 2],
}

impl Categories {
    pub fn of(tag: &str) -> Self {
        let translator = I18n::builder().source_locale(tag).build().unwrap_or_default().translator(tag);
        let of_counts =
            [false, true].map(|ordinal| (0..=ORDINARY).map(|n| category(&translator, ordinal, n)).collect::<Vec<_>>());
        let used = [false, true].map(|ordinal| {
            let rare = ["800", "1000", "1000000", "0.0", "0.1", "0.2", "0.5", "1.0", "1.5", "2.5"]
                .map(|n| category(&translator, ordinal, n));
            Category::ALL
                .into_iter()
                .filter(|one| {
                    *one == Category::Other || rare.contains(one) || of_counts[usize::from(ordinal)].contains(one)
                })
                .collect()
        });
        Self { tag: tag.to_owned(), of_counts, used }
    }

    /// Every category that some number has.
    pub fn used(&self, ordinal: bool) -> &[Category] {
        &self.used[usize::from(ordinal)]
    }

    /// The ordinary counts of a category.
    pub fn counts(&self, ordinal: bool, category: Category) -> impl Iterator<Item = u32> {
        (0..).zip(&self.of_counts[usize::from(ordinal)]).filter(move |(_, found)| **found == category).map(|(n, _)| n)
    }
}

fn category(translator: &Translator, ordinal: bool, n: impl ToValue) -> Category {
    let n = n.to_value();
    let name = if ordinal {
        t!(translator, "{n, selectordinal, zero {zero} one {one} two {two} few {few} many {many} other {other}}")
    } else {
        t!(translator, "{n, plural, zero {zero} one {one} two {two} few {few} many {many} other {other}}")
    };
    Category::from_name(&name).unwrap_or(Category::Other)
}
