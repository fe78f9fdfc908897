//! Language identifiers and locales.
//!
//! ICU4X's own types hold variants and extensions as trees, and the code for those would add about 10 KB to a web
//! page. Little is asked of them here, so they stay text.

use icu_locale::subtags::{Language, Region, Script};

/// The keywords that change how values are formatted, sorted.
const FORMAT_KEYS: [&str; 8] = ["ca", "cu", "fw", "hc", "ms", "mu", "nu", "rg"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LanguageId {
    pub(crate) language: Language,
    pub(crate) script: Option<Script>,
    pub(crate) region: Option<Region>,
    /// In lower case, as in `-valencia`.
    variants: String,
}

impl LanguageId {
    pub(crate) const UNKNOWN: Self = Self::new(Language::UNKNOWN, None, None);

    pub(crate) const fn new(language: Language, script: Option<Script>, region: Option<Region>) -> Self {
        Self { language, script, region, variants: String::new() }
    }

    pub(crate) fn variants(&self) -> impl Iterator<Item = &[u8]> {
        subtags(&self.variants).skip(1)
    }

    #[inline(never)]
    pub(crate) fn tag(&self) -> String {
        let mut tag = self.language.as_str().to_owned();
        for subtag in [self.script.as_ref().map(Script::as_str), self.region.as_ref().map(Region::as_str)] {
            tag.push_str(subtag.map_or("", |_| "-"));
            tag.push_str(subtag.unwrap_or_default());
        }
        tag + &self.variants
    }
}

#[allow(dead_code, reason = "a browser has no use for ICU4X's types")]
impl LanguageId {
    /// Its variants are sorted, and each is there once.
    pub(crate) fn to_icu(&self) -> icu_locale::LanguageIdentifier {
        let mut id = icu_locale::LanguageIdentifier::from((self.language, self.script, self.region));
        if !self.variants.is_empty() {
            let mut variants = Vec::new();
            for variant in self.variants().filter_map(|text| icu_locale::subtags::Variant::try_from_utf8(text).ok()) {
                _ = variants.binary_search(&variant).map_err(|place| variants.insert(place, variant));
            }
            id.variants = icu_locale::subtags::Variants::from_vec_unchecked(variants);
        }
        id
    }

    pub(crate) fn from_icu(id: &icu_locale::LanguageIdentifier) -> Self {
        let variants = id.variants.iter().fold(String::new(), |text, variant| text + "-" + variant.as_str());
        Self { language: id.language, script: id.script, region: id.region, variants }
    }
}

fn subtags(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(|byte| *byte == b'-')
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Locale {
    pub(crate) id: LanguageId,
    /// In lower case, as in `-u-nu-thai`.
    extensions: String,
}

impl From<LanguageId> for Locale {
    fn from(id: LanguageId) -> Self {
        Self { id, extensions: String::new() }
    }
}

impl Locale {
    /// Reads a well-formed BCP 47 tag.
    #[inline(never)]
    pub(crate) fn parse(tag: &str) -> Option<Self> {
        let mut subtags = subtags(tag);
        let mut locale = Self::from(LanguageId::new(Language::try_from_utf8(subtags.next()?).ok()?, None, None));
        // The extension that is being read, and whether it has no subtag yet.
        let (mut singleton, mut is_empty) = (0, false);
        for subtag in subtags {
            let Self { id, extensions } = &mut locale;
            let is_early = singleton == 0 && id.region.is_none() && id.variants.is_empty();
            let text = match (subtag, subtag.len()) {
                ([letter], _) if singleton != b'x' && !is_empty => {
                    (singleton, is_empty) = (letter.to_ascii_lowercase(), true);
                    extensions
                }
                (_, length @ 1..=8) if singleton != 0 && (length > 1 || singleton == b'x') => {
                    is_empty = false;
                    extensions
                }
                ([b'0'..=b'9', ..], 4) | (_, 5..=8) => &mut id.variants,
                (_, 4) if is_early && id.script.is_none() => {
                    id.script = Some(Script::try_from_utf8(subtag).ok()?);
                    continue;
                }
                _ => {
                    id.region = Some(Region::try_from_utf8(subtag).ok().filter(|_| is_early)?);
                    continue;
                }
            };
            text.push('-');
            for byte in subtag {
                text.push(char::from(Some(byte.to_ascii_lowercase()).filter(u8::is_ascii_alphanumeric)?));
            }
        }
        (!is_empty).then_some(locale)
    }

    pub(crate) fn tag(&self) -> String {
        self.id.tag() + &self.extensions
    }

    /// The value of a keyword in the `u` extension, such as `thai` for `nu`.
    pub(crate) fn keyword(&self, key: &str) -> Option<&str> {
        let (mut singleton, mut at, mut start) = (0, 0, None);
        for subtag in subtags(&self.extensions) {
            match subtag {
                [_] | [_, _] if start.is_some() => break,
                [letter] if singleton != b'x' => singleton = *letter,
                _ if singleton == b'u' && subtag == key.as_bytes() => start = Some(at + subtag.len() + 1),
                _ => {}
            }
            at += subtag.len() + 1;
        }
        Some(self.extensions.get(start?..at - 1).unwrap_or_default())
    }

    /// With only the keywords that formats read. `digits` replaces the numbering system.
    pub(crate) fn for_formats(&self, digits: Option<&str>) -> Self {
        let mut extensions = String::new();
        for key in FORMAT_KEYS {
            if let Some(value) = digits.filter(|_| key == "nu").or_else(|| self.keyword(key)) {
                let start = if extensions.is_empty() { "-u-" } else { "-" };
                for piece in [start, key, if value.is_empty() { "" } else { "-" }, value] {
                    extensions.push_str(piece);
                }
            }
        }
        Self { id: self.id.clone(), extensions }
    }

    /// An extension that ICU4X refuses is left out.
    #[allow(dead_code, reason = "only ICU4X's optional formats need it")]
    pub(crate) fn to_icu(&self) -> icu_locale::Locale {
        self.tag().parse().unwrap_or_else(|_| self.id.to_icu().into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_icu4x_on_which_tags_are_valid_and_on_their_keywords() {
        let tags = "en EN-us sr-Latn-RS-ijekavsk th-u-nu-thai TH-U-CA-Buddhist-nu-thai ar-u-ca-islamic-civil-hc-h23 \
            en-u-attr-hc-h12 en-t-de-u-nu-arab en-u-nu-arab-x-u-hc-h12 en-x-u-nu-arab en-x-a en-u-kn-nu-deva en-u-hc \
            en-a-bcd-u-fw-mon en-u en-u- en--u-nu-thai -en en- en-u-x-a en-u-nu-toolongvalue en-u-nu-é en_US x-foo u e en-x \
            de-1996 de-CH-1901 de-Latn-Latn de-CH-Latn de-CH-AT de-1996-CH es-419 es-41 de-valencia-1996 abcd en-abc";
        for tag in tags.split(' ').chain([""]) {
            let (ours, theirs) = (Locale::parse(tag), tag.parse::<icu_locale::Locale>().ok());
            assert_eq!(ours.as_ref().map(Locale::to_icu), theirs, "{tag}");
            let Some((ours, theirs)) = ours.zip(theirs) else { continue };
            for key in FORMAT_KEYS {
                let value = theirs.extensions.unicode.keywords.get(&key.parse().unwrap()).map(ToString::to_string);
                assert_eq!(ours.for_formats(None).keyword(key), value.as_deref(), "{tag}");
            }
        }
    }
}
