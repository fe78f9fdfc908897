//! The likely scripts and regions that ICU4X's common data lacks.
//!
//! Its extended data has them, but is a fifth of a small WebAssembly program. Nearly all of that says
//! that a language is written in Latin letters, or where one that CLDR has no locale for is spoken.

use std::collections::{BTreeMap, BTreeSet};

use icu_locale::{LanguageIdentifier, LocaleExpander};

use crate::{Cldr, members};

fn maximized(expander: &LocaleExpander, mut id: LanguageIdentifier) -> Option<(String, String)> {
    expander.maximize(&mut id);
    Some((id.script?.to_string(), id.region?.to_string()))
}

pub fn table(cldr: &Cldr) -> String {
    let (common, extended) = (LocaleExpander::new_common(), LocaleExpander::new_extended());
    let lacking = |tag: &str| {
        let id: LanguageIdentifier = tag.parse().ok().filter(|_| !tag.starts_with("und"))?;
        maximized(&common, id.clone()).is_none().then(|| maximized(&extended, id)).flatten()
    };
    let likely = cldr.supplemental("likelySubtags");
    let qualified = members(&likely["likelySubtags"]).map(|(tag, _)| tag.clone()).filter(|tag| tag.contains('-'));
    let tags: BTreeSet<String> = cldr.languages().into_iter().chain(qualified).collect();
    let rows: Vec<String> =
        tags.iter().filter_map(|tag| lacking(tag).map(|(script, region)| format!("{tag}={script}{region} "))).collect();

    let letters = || ('a'..='z').map(String::from);
    let pairs = letters().flat_map(|a| letters().map(move |b| format!("{a}{b}")));
    let codes = pairs.flat_map(|pair| [String::new()].into_iter().chain(letters()).map(move |c| format!("{pair}{c}")));
    let mut by_script: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for code in codes.filter(|code| !tags.contains(code)) {
        if let Some((script, _)) = lacking(&code).filter(|(script, _)| script != "Latn") {
            by_script.entry(script).or_default().push(format!("{code:3}").replace(' ', "-"));
        }
    }
    let scripts: Vec<String> =
        by_script.iter().map(|(script, codes)| format!("{script}={} ", wrapped(codes, 32))).collect();
    format!(
        "/// `TAG=ScriptREGION`, for the languages that CLDR has locales for and the tags that differ from their language.\n\
         pub(crate) const TAGS: &str = \"\\\n    {}\";\n\n\
         /// `Script=` and three bytes a language, for all others that are not written in Latin letters.\n\
         pub(crate) const SCRIPTS: &str = \"\\\n    {}\";\n",
        wrapped(&rows, 8),
        wrapped(&scripts, 1)
    )
}

fn wrapped(items: &[String], per_line: usize) -> String {
    items.chunks(per_line).map(<[String]>::concat).collect::<Vec<_>>().join("\\\n    ")
}
