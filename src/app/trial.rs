//! Lets a translator try catalogs in a released program.

use std::io::Write;
use std::path::Path;

use phrasal_catalog::{CatalogFile, Item, is_done, read_file, split_key};
use phrasal_syntax::{BLANK, Node, Printable, Selector, parse, parse_translation};

use super::I18n;
use crate::catalog::{Catalog, CatalogSet};
use crate::diagnostic::Error;
use crate::locale::Plurals;
use crate::locale::tags::parse_tag;

const NOT_USED: &str = "this translation is not used";

impl I18n {
    /// Adds the catalogs in the folder that an environment variable names, so that a translator can try them.
    ///
    /// The folder's translations replace the existing ones, and a new language can be chosen like any other. A summary
    /// of each file, and each mistake in it, is written to standard error. A file that cannot be read is skipped, and a
    /// broken translation is not used. If the variable is not set, nothing changes.
    ///
    /// Whoever sets the variable can change any text, and can make the program read any folder of catalogs. So do not
    /// call this in a program that has more rights than its user, such as a setuid program, or whose text must be
    /// trusted.
    ///
    /// ```
    /// phrasal::embed!("locales").overlay_from_env("MY_APP_LOCALES").system_translator().set_default();
    /// ```
    #[must_use]
    pub fn overlay_from_env(&self, variable: &str) -> Self {
        match std::env::var_os(variable).filter(|folder| !folder.is_empty()) {
            Some(folder) => {
                self.overlay(folder.as_ref(), &mut |line| _ = writeln!(std::io::stderr(), "{}", Printable(line)))
            }
            None => self.clone(),
        }
    }

    fn overlay(&self, folder: &Path, say: &mut dyn FnMut(&str)) -> Self {
        let mut catalogs = self.0.catalogs.clone();
        let listing = phrasal_catalog::discover(folder).unwrap_or_else(|error| {
            say(&format!("{error}; no translations are read from it"));
            phrasal_catalog::Listing::default()
        });
        listing.warnings.iter().for_each(|warning| say(&warning.to_string()));
        if folder.is_dir() && listing.languages.is_empty() {
            say(&format!("{} has no translations; name a file after its language, as in `de.po`", folder.display()));
        }
        for language in &listing.languages {
            for file in &language.files {
                if let Err(error) = add_file(&mut catalogs, &language.tag, file, say) {
                    say(&format!("{error}; the file is not used"));
                }
            }
        }
        Self::new(catalogs, self.0.settings.clone())
    }
}

fn add_file(catalogs: &mut CatalogSet, tag: &str, file: &CatalogFile, say: &mut dyn FnMut(&str)) -> Result<(), Error> {
    let (name, (text, _)) = (file.path.display().to_string(), read_file(&file.path, &*file.format)?);
    let catalog = Catalog::from_files(tag, std::slice::from_ref(file))?;
    let (mut used, mut broken, mut missing) = (0, 0, 0);
    file.format.read_in(tag, &text, &mut |item| {
        let sentence = split_key(item.key).1;
        let mut note = |mistake: &str| say(&format!("{name}:{}: \"{sentence}\": {mistake}", item.line));
        match mistakes(&item, tag) {
            _ if item.obsolete => {}
            Err(mistake) => {
                note(&mistake);
                broken += 1;
            }
            Ok(_) if item.translation.is_empty() => missing += usize::from(!is_done(item.key, false)),
            Ok(warnings) => {
                warnings.iter().for_each(|warning| note(warning));
                used += 1;
            }
        }
    })?;
    say(&format!("{name}: language {tag}; used: {used}, broken: {broken}, untranslated or fuzzy: {missing}"));
    parse_tag(tag).into_iter().for_each(|locale| catalogs.add(locale, catalog.clone()));
    Ok(())
}

/// `Err` is a mistake that breaks the translation, with its result. `Ok` lists smaller mistakes, which a reader will see.
fn mistakes(item: &Item<'_>, tag: &str) -> Result<Vec<String>, String> {
    if let Some(what) = item.unsupported {
        return Err(format!("the entry is {what}, where the program needs text; {NOT_USED}"));
    }
    let message = parse_translation(item.translation)
        .map_err(|error| format!("{} ({}); {NOT_USED}", error.cause(), error.hint()))?;
    let Some(sentence) = parse(split_key(item.key).1).ok().filter(|_| !["", BLANK].contains(&item.translation)) else {
        return Ok(Vec::new());
    };
    let [own, known] = [&message, &sentence].map(|message| {
        let placeholders = message.passed_names().into_iter().map(|name| format!("{{{name}}}"));
        placeholders.chain(message.tag_names().into_iter().map(|name| format!("<{name}>"))).collect::<Vec<_>>()
    });
    if let Some(name) = own.iter().find(|name| !known.contains(name)) {
        let advice = if known.is_empty() { String::new() } else { format!(" (it has {})", known.join(", ")) };
        let result =
            if name.starts_with('<') { "the tag shows as it is written, or the original shows" } else { NOT_USED };
        return Err(format!("the original has no {name}{advice}; {result}"));
    }
    let dropped = known.iter().filter(|name| !own.contains(name));
    let mut warnings: Vec<String> = dropped.map(|name| format!("the translation leaves out {name}")).collect();
    message.walk(|node| {
        let Node::Plural(plural) = node else { return };
        let rules = if plural.ordinal { Plurals::ordinal(tag) } else { Plurals::cardinal(tag) };
        let has = |key: Selector<'_>| plural.branch(key).is_some();
        let is_lacking =
            |n: &u64| !has(Selector::Category(rules.category(*n))) && !has(Selector::Exact(&n.to_string()));
        if let Some(n) = (0..=200).find(is_lacking) {
            warnings
                .push(format!("the plural has no form `{}`, which the number {n} needs", rules.category(n).as_str()));
        }
    });
    Ok(warnings)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::Args;

    #[test]
    fn files_are_tried_one_by_one_and_mistakes_are_named() {
        let folder = tempfile::tempdir().unwrap();
        let french = r#"{"Save": "Sauver", "Hello {name}": "Salut {nom}", "Bye {name}": "Adieu", "Open": "{", "New": "<b>Neuf</b>"}"#;
        let russian = r#"{"Save": "Сохранить", "{n, plural, other {#}} x": "{n, plural, one {#} other {#}} x"}"#;
        for (name, text) in [("fr.json", french), ("ru.json", russian), ("de.po", "msgid \"Save")] {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let released = r#"{"Save": "Enregistrer", "Hello {name}": "Bonjour {name}", "Quit": "Quitter"}"#;
        let released = I18n::builder().json("fr", released).json("de", r#"{"Save": "Sichern"}"#).build().unwrap();
        let mut said = String::new();
        let i18n = released.overlay(folder.path(), &mut |line| said.extend([line, "\n"]));
        let show = |tag, sentence| i18n.translator(tag).format(sentence, &Args::new().with("name", "Ada")).to_string();
        let shown = [("fr", "Save"), ("fr", "Quit"), ("fr", "Hello {name}"), ("ru", "Save"), ("de", "Save")];
        assert_eq!(shown.map(|(tag, it)| show(tag, it)), ["Sauver", "Quitter", "Bonjour Ada", "Сохранить", "Sichern"]);
        for expected in [
            "de.po:1:1: invalid PO: a string is not closed",
            "fr.json:1: \"Hello {name}\": the original has no {nom} (it has {name}); this translation is not used",
            "\"Bye {name}\": the translation leaves out {name}",
            "fr.json: language fr; used: 2, broken: 3",
            "no <b>; the tag shows as it is written",
            "no form `many`, which the number 0 needs",
        ] {
            assert!(said.contains(expected), "{expected}\n{said}");
        }
    }

    #[test]
    fn a_folder_that_is_not_there_changes_nothing() {
        let (released, mut said) = (I18n::builder().json("de", r#"{"Save": "Sichern"}"#).build().unwrap(), Vec::new());
        let i18n = released.overlay("not-there".as_ref(), &mut |line| said.push(line.to_owned()));
        assert_eq!(i18n.translator("de").format("Save", &Args::new()), "Sichern");
        assert!(matches!(&said[..], [line] if line.starts_with("not-there")), "{said:?}");
    }
}
