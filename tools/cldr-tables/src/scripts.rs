//! What JavaScript's `Intl` does not tell: the right-to-left scripts, and the parents of locales.

use std::collections::BTreeMap;

use crate::inherited::chain;
use crate::{Cldr, members};

pub fn right_to_left(cldr: &Cldr) -> String {
    let metadata = cldr.file("cldr-core/scriptMetadata.json").expect("cldr-core is unpacked");
    let scripts =
        members(&metadata["scriptMetadata"]).filter(|(_, about)| about["rtl"] == "YES").map(|(name, _)| name.as_str());
    // CLDR lists neither Nastaliq nor the three forms of Syriac.
    let scripts: Vec<_> = scripts.chain(["Aran", "Syre", "Syrj", "Syrn"]).collect();
    format!("/// The scripts that run from right to left.\npub(crate) const SCRIPTS: &str = {:?};\n", scripts.join(" "))
}

pub fn parents(cldr: &Cldr) -> String {
    let mut children: BTreeMap<String, String> = BTreeMap::new();
    for (tag, _) in members(&cldr.supplemental("parentLocales")["parentLocales"]["parentLocale"]) {
        if let [own, parent, _, ..] = chain(tag).as_slice() {
            *children.entry(parent.clone()).or_default() += &format!(" {own}");
        }
    }
    let rows: String =
        children.iter().map(|(parent, children)| format!("    ({parent:?}, {:?}),\n", children.trim())).collect();
    format!(
        "/// Parents, with their children, where leaving out the last subtag does not find them.\npub(crate) static PARENTS: &[(&str, &str)] = &[\n{rows}];\n"
    )
}
