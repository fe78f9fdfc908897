//! Reads the spellings of a locale that file names and POSIX variables use.

/// Longer than any real tag; a bound for tags that come from requests.
const MAX_TAG_BYTES: usize = 128;

/// Rewrites `pt_BR` or `sr_RS.UTF-8@latin` as BCP 47. `None` if `name` does not have a tag's shape.
///
/// The result holds only ASCII letters, digits and `-`.
pub fn normalize_tag(name: &str) -> Option<String> {
    if name.len() > MAX_TAG_BYTES {
        return None;
    }
    let (name, modifier) = name.split_once('@').unwrap_or((name, ""));
    let name = name.split_once('.').map_or(name, |(name, _charset)| name);
    let mut subtags = name.split(['-', '_']).peekable();
    let language = subtags.next().filter(|language| matches!(language.len(), 2 | 3) && is_letters(language))?;
    let mut tag = language.to_ascii_lowercase();
    let is_modifier = |word: &str| modifier.eq_ignore_ascii_case(word);
    let scripts = [
        ("latin", "Latn"),
        ("latn", "Latn"),
        ("cyrillic", "Cyrl"),
        ("devanagari", "Deva"),
        ("hans", "Hans"),
        ("hant", "Hant"),
    ];
    let implied_script = scripts.into_iter().find(|(word, _)| is_modifier(word)).map(|(_, script)| script);
    if let Some(script) = subtags.next_if(|script| script.len() == 4 && is_letters(script)).or(implied_script) {
        tag.push('-');
        tag.extend(
            script.char_indices().map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c.to_ascii_lowercase() }),
        );
    }
    let is_region = |text: &&str| {
        (text.len() == 2 && is_letters(text)) || (text.len() == 3 && text.bytes().all(|b| b.is_ascii_digit()))
    };
    if let Some(region) = subtags.next_if(is_region) {
        tag.push('-');
        tag.push_str(&region.to_ascii_uppercase());
    }
    let mut in_extension = false;
    for subtag in subtags.chain(is_modifier("valencia").then_some("valencia")) {
        in_extension |= subtag.len() == 1;
        let is_variant = subtag.len() >= 5 || (subtag.len() == 4 && subtag.starts_with(|c: char| c.is_ascii_digit()));
        let well_formed = (1..=8).contains(&subtag.len()) && subtag.bytes().all(|b| b.is_ascii_alphanumeric());
        if !well_formed || !(in_extension || is_variant) {
            return None;
        }
        tag.push('-');
        tag.push_str(&subtag.to_ascii_lowercase());
    }
    Some(tag)
}

fn is_letters(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphabetic())
}
