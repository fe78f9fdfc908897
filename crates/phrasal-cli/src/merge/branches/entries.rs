//! Pairs the entries of three versions of a catalog, and decides how to merge each entry.

use foldhash::HashMap;
use phrasal_catalog::Format;

use super::{Versions, changed, merge_sets};
use crate::catalog::{Entry, Order};

pub const OURS: usize = 1;
pub const THEIRS: usize = 2;

/// The result of merging one entry.
pub enum Decision {
    Drop,
    /// The side that the translation comes from, and the merged entry.
    Keep(usize, Entry),
    /// Our entry and their entry. In both, everything except the translation is merged.
    Conflict(Entry, Entry),
}

/// Each entry's position in each version, in the order of the merged file.
pub fn pair(format: Format, versions: Versions<&[Entry]>) -> Vec<Versions<Option<usize>>> {
    let mut rows: Vec<Versions<Option<usize>>> = Vec::new();
    let mut by_key: HashMap<(&str, usize), usize> = HashMap::default();
    let [base, ours, theirs] = std::array::from_fn(|side| {
        // If a key is repeated, its second entry is paired with the second entry in the other versions, and so on.
        let mut repeats: HashMap<&str, usize> = HashMap::default();
        let row_of = |at: usize| {
            let key = versions[side][at].key.as_str();
            let repeat = *repeats.entry(key).and_modify(|count| *count += 1).or_default();
            let row = *by_key.entry((key, repeat)).or_insert(rows.len());
            rows.resize(rows.len().max(row + 1), [None; 3]);
            rows[row][side] = Some(at);
            row
        };
        (0..versions[side].len()).map(row_of).collect::<Vec<usize>>()
    });
    let is_shared = |row: &&usize| rows[**row].iter().all(Option::is_some);
    let is_reordered = |side: &[usize]| !side.iter().filter(is_shared).eq(base.iter().filter(is_shared));
    let (lead, first, second) =
        if is_reordered(&theirs) && !is_reordered(&ours) { (THEIRS, theirs, ours) } else { (OURS, ours, theirs) };
    // An entry that only the second side has is placed before the next entry that both sides have.
    let (mut before, mut waiting) = (HashMap::<usize, Vec<usize>>::default(), Vec::new());
    for row in second {
        match rows[row][lead] {
            Some(_) => _ = before.insert(row, std::mem::take(&mut waiting)),
            None => waiting.push(row),
        }
    }
    let order = first.into_iter().flat_map(|row| before.remove(&row).into_iter().flatten().chain([row])).chain(waiting);
    let with_entry = |row: usize| {
        let entry = [OURS, THEIRS].into_iter().find_map(|side| versions[side].get(rows[row][side]?))?;
        Some((rows[row], entry))
    };
    let mut merged: Vec<_> = order.filter_map(with_entry).collect();
    if let Some(order) = Order::of_all(format, &versions[OURS..]) {
        order.sort(format, &mut merged, |(_, entry)| entry);
    }
    merged.into_iter().map(|(row, _)| row).collect()
}

pub fn decide([base, ours, theirs]: Versions<Option<&Entry>>) -> Decision {
    match (ours, theirs) {
        (Some(ours), Some(theirs)) => of_both(base, ours, theirs),
        (Some(entry), None) if outlives_deletion(base, entry) => Decision::Keep(OURS, entry.clone()),
        (None, Some(entry)) if outlives_deletion(base, entry) => Decision::Keep(THEIRS, entry.clone()),
        _ => Decision::Drop,
    }
}

fn translation(entry: &Entry) -> (&str, bool) {
    (&entry.translation, entry.fuzzy && !entry.translation.is_empty())
}

/// Whether to keep an entry that the other side lacks. It is kept if it is new or restored, or if it has a new
/// translation or a new translator's comment.
fn outlives_deletion(base: Option<&Entry>, entry: &Entry) -> bool {
    base.is_none_or(|base| {
        let is_new_comment =
            |comment: &String| kind(comment) == Comment::Translators && !base.comments.contains(comment);
        (!entry.translation.is_empty() && translation(entry) != translation(base))
            || (base.obsolete && !entry.obsolete)
            || entry.comments.iter().any(is_new_comment)
    })
}

/// If both sides changed a translation, the one with the higher rank is kept, and there is no conflict.
fn rank(entry: &Entry) -> (bool, bool, bool) {
    (!entry.translation.is_empty(), !entry.is_unreviewed, !entry.fuzzy)
}

fn of_both(base: Option<&Entry>, ours: &Entry, theirs: &Entry) -> Decision {
    let mut absent = Entry::default();
    absent.obsolete = ours.obsolete || theirs.obsolete;
    let versions = [base.unwrap_or(&absent), ours, theirs];
    let [old, own, other] = versions.map(translation);
    let side = match rank(ours).cmp(&rank(theirs)) {
        _ if own == other => Some(if ours.detached() == versions[0].detached() { THEIRS } else { OURS }),
        _ if other == old => Some(OURS),
        _ if own == old => Some(THEIRS),
        std::cmp::Ordering::Greater => Some(OURS),
        std::cmp::Ordering::Less => Some(THEIRS),
        std::cmp::Ordering::Equal => ours.is_unreviewed.then_some(OURS),
    };
    let with_translation_of = |side: usize| {
        let mut entry = versions[side].clone();
        entry.is_unreviewed &= own != other || (ours.is_unreviewed && theirs.is_unreviewed);
        entry.obsolete = *changed(versions.map(|entry| &entry.obsolete));
        entry.is_native = *changed(versions.map(|entry| &entry.is_native));
        entry.set_plural_id(changed(versions.map(|entry| &entry.plural_id)).as_deref());
        let flags = merge_sets(versions.map(|entry| entry.flags.as_slice()));
        let comments = merge_comments(versions, side);
        // The entry is not rewritten if only the order of its lines would change.
        for (own, merged) in [(&mut entry.flags, flags), (&mut entry.comments, comments)] {
            if own.len() != merged.len() || !merged.iter().all(|line| own.contains(line)) {
                *own = merged;
            }
        }
        entry
    };
    match side {
        Some(side) => Decision::Keep(side, with_translation_of(side)),
        None => Decision::Conflict(with_translation_of(OURS), with_translation_of(THEIRS)),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Comment {
    Translators,
    Extracted,
    Location,
    /// The comment describes the translation, so it comes from the same side as the translation.
    OfTranslation,
}

fn kind(comment: &str) -> Comment {
    match comment.get(..2) {
        Some("#.") => Comment::Extracted,
        Some("#:") => Comment::Location,
        Some("#|") => Comment::OfTranslation,
        _ => Comment::Translators,
    }
}

fn merge_comments(versions: Versions<&Entry>, side: usize) -> Vec<String> {
    let of_kind = |wanted: Comment| {
        let lines =
            versions.map(|entry| Vec::from_iter(entry.comments.iter().filter(|it| kind(it) == wanted).cloned()));
        let lines = lines.each_ref().map(Vec::as_slice);
        match wanted {
            Comment::OfTranslation => lines[side].to_vec(),
            // Line numbers from two branches cannot be combined, so one side's are kept. The next extraction corrects
            // them.
            Comment::Location => changed(lines).to_vec(),
            _ if lines[0] == lines[OURS] || lines[0] == lines[THEIRS] => changed(lines).to_vec(),
            _ => merge_sets(lines),
        }
    };
    [Comment::Translators, Comment::Extracted, Comment::Location, Comment::OfTranslation].map(of_kind).concat()
}
