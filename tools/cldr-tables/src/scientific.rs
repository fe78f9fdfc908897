//! What stands before the exponent of a number.

use crate::inherited::{code, differences};
use crate::{Cldr, members};

pub fn table(cldr: &Cldr) -> String {
    let read = |tag: &str| {
        let file = cldr.file(&format!("cldr-numbers-full/main/{tag}/numbers.json")).expect("every locale has numbers");
        let numbers = &file["main"][tag]["numbers"];
        // Any locale can use these digits, and has the root's symbols for them unless it has its own.
        let usual =
            [("latn", "E"), ("arab", "اس"), ("arabext", "×۱۰^")].map(|(system, symbol)| (system.into(), symbol.into()));
        let own = members(numbers).filter_map(|(key, symbols)| {
            Some((key.strip_prefix("symbols-numberSystem-")?.to_owned(), symbols["exponential"].as_str()?.to_owned()))
        });
        usual
            .into_iter()
            .chain(own.filter(|(system, _)| ["latn", "arab", "arabext"].contains(&system.as_str())))
            .collect()
    };
    code(&differences(cldr, read, |_| None), "The exponent's symbol, by numbering system.", |_| true)
}
