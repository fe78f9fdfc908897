//! Finds the pattern for a date skeleton, by the rules of UTS #35.
//!
//! Of a locale's patterns that have the same fields, the one with the nearest widths is taken and then adjusted. For
//! `yMMMMEd`, German has `yMMMEd`, which is `E, d. MMM y`; the result is `E, d. MMMM y`. Where no pattern has all
//! the fields, one for the date is joined to one for the time.

use phrasal_syntax::style::{Clock, DateFields, DateStyle, FieldWidths, Length, TimeFields, ZoneName};

use super::table::Rows;
use crate::locale::Locale;
use crate::locale::data::uses_24_hour_clock;

#[path = "../generated/dates.rs"]
#[rustfmt::skip]
mod generated;

/// Marks the place of the zone's name in a pattern. The name is formatted separately.
pub(super) const ZONE: char = '\u{e000}';

/// The pattern letters of each field. The first five fields belong to the date.
const FIELDS: [&str; 9] = ["G", "yYU", "ML", "Eec", "d", "hKHk", "m", "s", "zvOZV"];
const DATE_FIELDS: usize = 5;

/// A letter and how often it is repeated.
type Run = (char, usize);

#[derive(Clone, Copy, Default)]
pub(super) struct Skeleton([Option<Run>; FIELDS.len()]);

pub(super) fn field_of(letter: char) -> Option<usize> {
    FIELDS.iter().position(|letters| letters.contains(letter))
}

/// Cuts a pattern into fields and the text between them, which keeps its quotes.
pub(super) fn pieces(mut pattern: &str) -> impl Iterator<Item = (&str, Option<Run>)> {
    std::iter::from_fn(move || {
        let first = pattern.chars().next()?;
        let length = match first {
            '\'' => pattern.match_indices('\'').nth(1).map_or(pattern.len(), |(at, _)| at + 1),
            _ => pattern.len() - pattern.trim_start_matches(first).len(),
        };
        let piece;
        (piece, pattern) = pattern.split_at_checked(length)?;
        Some((piece, first.is_ascii_alphabetic().then_some((first, length))))
    })
}

fn is_numeric((letter, length): Run) -> bool {
    match letter {
        'M' | 'L' | 'e' | 'c' => length <= 2,
        _ => !"GEzvOZV".contains(letter),
    }
}

/// A number for each form of a field, such that similar forms have similar numbers.
fn rank(run @ (letter, length): Run) -> i32 {
    let variety = match letter {
        'L' | 'K' | 'Y' | 'e' | 'O' | 'Z' => 1,
        'c' | 'v' => 2,
        'H' => 10,
        'k' => 11,
        _ => 0,
    };
    let text_width = match length {
        5 => 1,
        6 => 2,
        4 => 4,
        _ => 3,
    };
    if is_numeric(run) { 256 + 16 * variety + length as i32 } else { -256 - 16 * variety - text_width }
}

impl Skeleton {
    pub(super) fn of(pattern: &str) -> Self {
        let mut skeleton = Self::default();
        for run in pieces(pattern).filter_map(|(_, run)| run) {
            if let Some(slot) = field_of(run.0).and_then(|field| skeleton.0.get_mut(field)) {
                *slot = Some(run);
            }
        }
        skeleton
    }

    fn get(&self, letter: char) -> Option<Run> {
        *self.0.get(field_of(letter)?)?
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// The fields of the date, and those of the time.
    pub(super) fn split(self) -> (Self, Self) {
        (self.keeping(|field| field < DATE_FIELDS), self.keeping(|field| field >= DATE_FIELDS))
    }

    fn keeping(mut self, is_kept: impl Fn(usize) -> bool) -> Self {
        self.0.iter_mut().enumerate().filter(|(field, _)| !is_kept(*field)).for_each(|(_, run)| *run = None);
        self
    }

    /// `None` unless both skeletons have the same fields, and both or neither have a 24-hour clock.
    fn distance(&self, other: &Self) -> Option<u32> {
        let is_24 = |run: Run| matches!(run.0, 'H' | 'k');
        let distance = |(a, b): (&Option<Run>, &Option<Run>)| match (*a, *b) {
            (Some(a), Some(b)) => (is_24(a) == is_24(b)).then(|| rank(a).abs_diff(rank(b))),
            (a, b) => a.or(b).is_none().then_some(0),
        };
        self.0.iter().zip(&other.0).map(distance).sum()
    }

    /// Whether the skeletons differ only in how numbers are padded.
    fn has_same_base(&self, other: &Self) -> bool {
        let base = |run: Run| (run.0, if is_numeric(run) { 1 } else { run.1 });
        self.0.map(|run| run.map(base)) == other.0.map(|run| run.map(base))
    }
}

/// One of a locale's patterns.
pub(super) struct Candidate {
    pub(super) skeleton: Skeleton,
    /// Whether the locale lists the pattern for this skeleton. If so, the locale chose the pattern's widths on purpose.
    pub(super) is_for_skeleton: bool,
    pub(super) pattern: &'static str,
}

/// The fields that a style needs, and the locale's patterns to choose from.
pub(super) struct WantedFields {
    pub(super) wanted: Skeleton,
    rows: Rows,
    candidates: Vec<Candidate>,
    /// The letter for the hour. `None` means that the letter in the locale's pattern is used.
    hour: Option<char>,
    second_decimals: usize,
}

impl WantedFields {
    pub(super) fn new(locale: &Locale, style: &DateStyle) -> Self {
        let rows = Rows::new(locale, &[generated::TABLE]);
        let of_locale = match locale.keyword("hc") {
            Some("h11") => Some(Clock::H11),
            Some("h12") => Some(Clock::H12),
            _ => None,
        };
        let usual = || if uses_24_hour_clock(locale) { Clock::H23 } else { Clock::H12 };
        let clock = style.clock.or(of_locale).unwrap_or_else(usual);
        let letter = if clock == Clock::H23 { 'H' } else { 'h' };
        let (minute, second, second_decimals) = match style.time {
            Some(TimeFields::Second(decimals)) => (1, 1, decimals.into()),
            time => (u8::from(time == Some(TimeFields::Minute)), 0, 0),
        };
        let zone = style.zone.map_or(('z', 0), |zone| match zone {
            ZoneName::Short => ('z', 1),
            ZoneName::Long => ('z', 4),
            ZoneName::ShortOffset | ZoneName::LongOffset => ('O', 1),
            ZoneName::ShortGeneric | ZoneName::LongGeneric => ('v', 1),
        });
        let wanted = if let Some(FieldWidths { era, year, month, weekday, day, hour, .. }) = style.widths {
            let runs = [
                ('G', era),
                ('y', year),
                ('M', month),
                ('E', weekday),
                ('d', day),
                (letter, hour),
                ('m', minute),
                ('s', second),
                zone,
            ];
            Skeleton(runs.map(|(letter, length)| (length > 0).then_some((letter, length.into()))))
        } else {
            let standard = match (style.date, style.length) {
                (Some(DateFields::YearMonthDayWeekday), _) => "0",
                (_, Length::Long) => "1",
                (_, Length::Medium) => "2",
                (_, Length::Short) => "3",
            };
            Skeleton::of(rows.get(standard).unwrap_or_default())
        };
        let hour = if clock == Clock::H11 { Some('K') } else { of_locale.map(|_| letter) };
        Self { wanted, candidates: candidates(&rows), rows, hour, second_decimals }
    }

    /// The pattern for all the wanted fields.
    pub(super) fn pattern(&self) -> Option<String> {
        self.pattern_for(self.wanted).or_else(|| {
            let (date, time) = self.wanted.split();
            let without_zone = || self.pattern_for(time.keeping(|field| Some(field) != field_of('z')));
            let time = match time.get('h') {
                Some(_) => self.pattern_for(time).or_else(|| Some(format!("{} {ZONE}", without_zone()?)))?,
                None => ZONE.into(),
            };
            let joint = match (date.get('M'), date.get('E')) {
                _ if date.is_empty() => return Some(time),
                (Some((_, 4)), Some(_)) => "+0",
                (Some((_, 4)), None) => "+1",
                (Some((_, 3)), _) => "+2",
                _ => "+3",
            };
            Some(self.rows.get(joint)?.replace("{0}", &time).replace("{1}", &self.pattern_for(date)?))
        })
    }

    /// The locale's nearest pattern that has just these fields.
    pub(super) fn pattern_for(&self, wanted: Skeleton) -> Option<String> {
        self.nearest(wanted, &self.candidates)
    }

    pub(super) fn nearest(&self, wanted: Skeleton, candidates: &[Candidate]) -> Option<String> {
        let scored = candidates.iter().filter_map(|candidate| Some((candidate.skeleton.distance(&wanted)?, candidate)));
        let (_, best) = scored.min_by_key(|(distance, _)| *distance)?;
        let mut pattern = String::new();
        for (piece, run) in pieces(best.pattern) {
            match run.and_then(|run| Some((run, wanted.get(run.0)?))) {
                Some((own, wanted)) => self.adjust(own, wanted, best, &mut pattern),
                // A skeleton's day period is AM or PM.
                None if piece.starts_with('B') => pattern.push('a'),
                None => pattern.push_str(piece),
            }
        }
        Some(pattern)
    }

    fn adjust(&self, own: Run, wanted: Run, candidate: &Candidate, out: &mut String) {
        // The pattern's width is kept if the locale gave it for exactly the wanted width, or if the locale uses a
        // number in place of a name.
        let is_chosen = candidate
            .skeleton
            .get(own.0)
            .filter(|_| candidate.is_for_skeleton)
            .is_some_and(|stated| stated.1 == wanted.1 || is_numeric(own) != is_numeric(stated));
        let (letter, length) = match wanted.0 {
            'z' | 'O' | 'v' => (ZONE, 1),
            'm' | 's' => own,
            'h' | 'H' => (self.hour.unwrap_or(own.0), if is_chosen { own.1 } else { wanted.1 }),
            'G' => wanted,
            'y' if is_chosen => ('y', own.1),
            _ if is_chosen => own,
            'E' => (own.0, wanted.1.max(3)),
            'y' => wanted,
            _ => (own.0, wanted.1),
        };
        out.extend(std::iter::repeat_n(letter, length));
        if letter == 's' && self.second_decimals > 0 {
            out.push('.');
            out.extend(std::iter::repeat_n('S', self.second_decimals));
        }
    }
}

/// The standard patterns from full to short, and then the patterns for skeletons. If two are equally near to what is
/// wanted, the first is used.
fn candidates(rows: &Rows) -> Vec<Candidate> {
    let mut all: Vec<Candidate> = Vec::new();
    for pattern in ["0", "1", "2", "3", "4", "5", "6", "7"].into_iter().filter_map(|key| rows.get(key)) {
        let skeleton = Skeleton::of(pattern);
        if !all.iter().any(|other| other.skeleton.has_same_base(&skeleton)) {
            all.push(Candidate { skeleton, is_for_skeleton: false, pattern });
        }
    }
    let mut seen = Vec::new();
    for (key, pattern) in rows.entries().filter(|(key, _)| key.starts_with(|c: char| c.is_ascii_alphabetic())) {
        if !seen.contains(&key) && !pattern.is_empty() {
            let candidate = Candidate { skeleton: Skeleton::of(key), is_for_skeleton: true, pattern };
            match all.iter_mut().find(|other| other.skeleton.0 == candidate.skeleton.0) {
                Some(same) => *same = candidate,
                None => all.push(candidate),
            }
        }
        seen.push(key);
    }
    all
}
