//! The help in an error about a style: the styles that the placeholder's type accepts, and the most similar one.

use super::measure::names_after;

/// A placeholder type, the words that its styles are made of, and how to describe them.
pub(crate) struct Help {
    kind: &'static str,
    words: &'static str,
    pub(crate) hint: &'static str,
}

const LENGTHS: &str = "short medium long full";
const DATE_HINT: &str = "this type takes short, medium, long, full or a skeleton such as `::yMMMd` or `::jm`";

static TYPES: [Help; 8] = [
    Help {
        kind: "number",
        words: "integer percent currency",
        hint: "`number` takes integer, percent, currency or a skeleton such as `::.00` or `::unit/meter`",
    },
    Help { kind: "date", words: LENGTHS, hint: DATE_HINT },
    Help { kind: "time", words: LENGTHS, hint: DATE_HINT },
    Help { kind: "daterange", words: LENGTHS, hint: DATE_HINT },
    Help { kind: "list", words: "and or unit", hint: "`list` takes and, or, unit" },
    Help {
        kind: "relative",
        words: "second minute hour day week month quarter year numeric long short narrow",
        hint: "`relative` takes a unit from second to year, and then any of numeric and long, short or narrow",
    },
    Help { kind: "bytes", words: "decimal binary", hint: "`bytes` takes decimal or binary" },
    Help {
        kind: "duration",
        words: "short long narrow digital accusative dative genitive instrumental locative prepositional",
        hint: "`duration` takes digital, or else short, long or narrow and any case such as dative",
    },
];

const SKELETON_WORDS: &str = "percent currency compact-short compact-long scientific engineering group-off group-min2 \
    precision-integer precision-unlimited sign-always sign-never sign-except-zero sign-negative sign-accounting \
    unit-width-short unit-width-narrow unit-width-full-name unit-width-iso-code unit-width-hidden \
    rounding-mode-ceiling rounding-mode-floor rounding-mode-down rounding-mode-up rounding-mode-half-even \
    rounding-mode-half-down rounding-mode-half-up";

impl Help {
    pub(crate) fn of(kind: &str) -> Option<&'static Self> {
        let kind = if kind == "numberrange" { "number" } else { kind };
        TYPES.iter().find(|help| help.kind == kind)
    }

    /// What was probably meant by a part of a style. `is_skeleton` says whether the style starts with `::`.
    pub(crate) fn nearest(&self, part: &str, is_skeleton: bool) -> Option<String> {
        if self.kind != "number" {
            return nearest(self.words, part).map(str::to_owned);
        }
        let in_skeleton = match part.split_once('/') {
            Some((stem @ ("unit" | "numbering-system" | "case"), name)) => {
                let names: Option<Vec<_>> = name.split("-per-").map(|name| nearest(names_after(stem), name)).collect();
                names.map(|names| [stem, "/", &names.join("-per-")].concat())
            }
            _ => nearest(SKELETON_WORDS, part).map(str::to_owned),
        };
        if is_skeleton {
            return in_skeleton;
        }
        nearest(self.words, part).map(str::to_owned).or(in_skeleton.map(|word| ["::", &word].concat()))
    }
}

pub(crate) fn nearest_type(kind: &str) -> Option<&'static str> {
    let types = "plural pluralrange selectordinal select number numberrange date time daterange list relative bytes duration capitalize";
    nearest(types, kind)
}

/// The word with the smallest edit distance to `written`, if that distance is at most a third of the word's length.
fn nearest(words: &'static str, written: &str) -> Option<&'static str> {
    let scored = words.split(' ').map(|word| (edits(word.as_bytes(), written.as_bytes()), word));
    scored.min().filter(|(edits, word)| *edits <= word.len().div_ceil(3)).map(|(_, word)| word)
}

/// The Levenshtein distance, ignoring the case of `written`.
fn edits(word: &[u8], written: &[u8]) -> usize {
    let mut row: Vec<usize> = (1..=word.len()).collect();
    for (at, letter) in written.iter().enumerate() {
        let (mut diagonal, mut left) = (at, at + 1);
        for (above, own) in row.iter_mut().zip(word) {
            left = (diagonal + usize::from(*own != letter.to_ascii_lowercase())).min(left.min(*above) + 1);
            diagonal = std::mem::replace(above, left);
        }
    }
    row.last().copied().unwrap_or(0)
}
