//! Distinguishes a new version of a catalog from an error message that came with status 200.
//!
//! `{"Message": "Forbidden"}` is a well-formed catalog, and a real catalog may have the key `Message`, so the names of
//! the keys are not enough to decide. Unknown keys are not enough either, since a program may have reworded every
//! sentence. A reply is refused only if two things are true: too few of its keys are in the last good catalog or the
//! bundled catalogs, and most of its members look like the fields of an error message.

use phrasal_catalog::json;

use crate::app::I18n;
use crate::catalog::Catalog;

/// An error message usually has at most this many entries.
const SMALL: usize = 16;

/// The words that the fields of error messages are named with, as in `errorCode` and `request_id`.
const FIELD_WORDS: &str = "api at cause code data denied description detail details developer doc docs documentation \
    err errno error errors exception failed failure fault help hint host http id info instance key message messages \
    meta method more msg name ok path reason request response result server stack state status string success \
    summary text time timestamp title trace type uri url user version";

/// The longest name of a field, in bytes.
const MAX_FIELD_NAME: usize = 32;

pub(super) fn may_replace(new: &Catalog, body: &[u8], last_good: &Catalog, bundled: &I18n) -> bool {
    let (size, old_size) = (new.0.keys().count(), last_good.0.keys().count());
    if old_size == 0 || size == 0 {
        return old_size == 0;
    }
    has_known_keys(new, last_good, bundled) || !looks_like_error(body)
}

fn has_known_keys(new: &Catalog, last_good: &Catalog, bundled: &I18n) -> bool {
    let (size, old_size) = (new.0.keys().count(), last_good.0.keys().count());
    let is_kept = |key: &&str| last_good.0.find(key).is_some();
    let is_known = |key: &&str| is_kept(key) || bundled.0.catalogs.iter().any(|language| language.has_key(key));
    if size > SMALL {
        // The first download is accepted without a comparison. So a small `last_good` may itself be an error message,
        // and must not block a large reply.
        return old_size <= SMALL || new.0.keys().any(|key| is_known(&key));
    }
    let known: Vec<&str> = new.0.keys().filter(is_known).collect();
    let keeps_most = known.iter().copied().filter(is_kept).count() * 2 > old_size;
    let shrinks_greatly = size * 4 <= old_size && known.iter().any(is_kept);
    keeps_most || (known.len() * 2 >= size && !shrinks_greatly)
}

/// Whether the body is JSON in which no key is a sentence and most members are fields.
fn looks_like_error(body: &[u8]) -> bool {
    let text = String::from_utf8_lossy(body);
    let text = text.trim_start_matches('\u{feff}');
    let (mut members, mut fields, mut has_sentence) = (0_usize, 0_usize, false);
    let read = json::read(text, &mut |member| {
        // `null` is a sentence that is not translated yet.
        let is_text = text.get(member.value_span).is_some_and(|value| value.starts_with('"') || value == "null");
        members += 1;
        fields += usize::from(!is_text || member.key.split('.').all(is_field_name));
        has_sentence |= member.key.contains(' ');
    });
    read.is_ok() && !has_sentence && fields * 2 > members
}

fn is_field_name(name: &str) -> bool {
    fn is_made_of_field_words(letters: &str) -> bool {
        let mut rests = FIELD_WORDS.split(' ').filter_map(|word| letters.strip_prefix(word));
        rests.any(|rest| rest.is_empty() || is_made_of_field_words(rest))
    }
    name.len() <= MAX_FIELD_NAME && is_made_of_field_words(&name.replace(['_', '-'], "").to_ascii_lowercase())
}
