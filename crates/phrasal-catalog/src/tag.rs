//! Reads the spellings of a locale that file names and POSIX variables use.

/// Longer than any real tag; a bound for tags that come from requests.
const MAX_TAG_BYTES: usize = 128;

/// The modifiers that name a script.
const SCRIPTS: &str = "latin=Latn latn=Latn roman=Latn iqtelif=Latn cyrillic=Cyrl cyrl=Cyrl devanagari=Deva deva=Deva \
    arabic=Arab arab=Arab greek=Grek hebrew=Hebr hans=Hans hant=Hant shaw=Shaw shavian=Shaw deseret=Dsrt";

/// Rewrites `pt_BR`, `pt-rBR` or `sr_RS.UTF-8@latin` as BCP 47. `None` if `name` does not have a tag's shape.
///
/// A modifier becomes a script or a variant. The result holds only ASCII letters, digits and `-`.
pub fn normalize_tag(name: &str) -> Option<String> {
    if name.len() > MAX_TAG_BYTES {
        return None;
    }
    let name = name.to_ascii_lowercase();
    let (name, modifier) = name.split_once('@').unwrap_or((&name, ""));
    let [name, modifier] = [name, modifier].map(|text| text.split_once('.').map_or(text, |(text, _charset)| text));
    let (implied_script, variant) = read_modifier(modifier);
    let mut subtags = name.split(['-', '_']).peekable();
    let language = subtags.next().filter(|language| matches!(language.len(), 2 | 3) && is_letters(language))?;
    let mut tag = if (language, modifier) == ("no", "nynorsk") { "nn" } else { language }.to_owned();
    if let Some(script) = subtags.next_if(|script| script.len() == 4 && is_letters(script)).or(implied_script) {
        tag.push('-');
        tag.extend(script.char_indices().map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c }));
    }
    match subtags.peek().and_then(|subtag| region(subtag)) {
        // Crowdin's code for Serbian in Latin letters. The country that it stood for no longer exists.
        Some("cs") if tag == "sr" => tag.push_str("-Latn"),
        Some(region) => tag.extend(["-", &region.to_ascii_uppercase()]),
        None => {}
    }
    subtags.next_if(|subtag| region(subtag).is_some());
    let subtags = variant.as_deref().into_iter().chain(subtags);
    let mut in_extension = false;
    for subtag in subtags {
        in_extension |= subtag.len() == 1;
        let is_variant = subtag.len() >= 5 || (subtag.len() == 4 && subtag.starts_with(|c: char| c.is_ascii_digit()));
        let well_formed = (1..=8).contains(&subtag.len()) && subtag.bytes().all(|b| b.is_ascii_alphanumeric());
        if !well_formed || !(in_extension || is_variant) {
            return None;
        }
        tag.push('-');
        tag.push_str(subtag);
    }
    Some(tag)
}

/// The region in a lower-case subtag, which Android writes after an `r`.
fn region(subtag: &str) -> Option<&str> {
    match subtag.as_bytes() {
        [b'a'..=b'z', b'a'..=b'z'] | [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] => Some(subtag),
        [b'r', b'a'..=b'z', b'a'..=b'z'] => subtag.get(1..),
        _ => None,
    }
}

/// The script and the variant that a lower-case modifier stands for.
fn read_modifier(modifier: &str) -> (Option<&'static str>, Option<String>) {
    let mut scripts = SCRIPTS.split(' ').filter_map(|pair| pair.split_once('='));
    let with_script = scripts.find_map(|(word, script)| Some((modifier.strip_suffix(word)?, Some(script))));
    let (word, script) = with_script.unwrap_or((modifier, None));
    let variant = match word {
        // These choose a currency, a language or ICU's options, and no form of the text.
        "" | "euro" | "nynorsk" | "bokmal" => None,
        _ if word.contains('=') => None,
        "ijekavian" => Some("ijekavsk".to_owned()),
        _ => Some(as_variant(word)),
    };
    if modifier == "piglatin" { (None, Some(modifier.to_owned())) } else { (script, variant) }
}

/// A word as a variant subtag, which has five to eight letters or digits.
fn as_variant(word: &str) -> String {
    let mut variant: String = word.chars().filter(char::is_ascii_alphanumeric).collect();
    if variant.len() > 8 {
        // The digits keep long words with the same start apart.
        let sum = variant.bytes().fold(0, |sum, byte| (sum * 31 + u32::from(byte)) % 1000);
        variant.truncate(5);
        variant.extend([sum / 100, sum / 10 % 10, sum % 10].map(|digit| char::from(b'0' + digit as u8)));
    }
    variant.extend(std::iter::repeat_n('0', 5_usize.saturating_sub(variant.len())));
    variant
}

fn is_letters(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphabetic())
}
