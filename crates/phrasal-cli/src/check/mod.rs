//! Finds what is missing or broken in catalogs. Nothing here reads or writes a file.

mod answer;
mod attributes;
mod categories;
mod characters;
mod conflicts;
mod grammar;
mod hard_coded;
mod keys;
mod message;
pub(crate) mod output;
mod paths;
mod progress;
mod slips;
mod tags;

use std::ops::Range;
use std::path::PathBuf;

pub(crate) use answer::check_answer;
pub(crate) use categories::Categories;
use foldhash::{HashMap, HashSet};
pub(crate) use hard_coded::check_hard_coded;
use message::Subject;
use phrasal_catalog::{is_done, split_key};
pub(crate) use progress::Progress;
pub(crate) use slips::shows_number;

use crate::base::words::{quoted, shown};
use crate::catalog::{Document, Entry, Folder, Language, Notice, Place};
use crate::scan::{MissingValue, Scan, Usage};
use crate::settings::Kind;

/// Something missing or broken.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The kind of problem.
    pub kind: Kind,
    /// The language's tag.
    pub language: String,
    /// The entry's key.
    pub key: String,
    /// What is wrong.
    pub message: String,
    /// How to fix it.
    pub help: Option<String>,
    /// The catalog or source file.
    pub file: PathBuf,
    /// The line, from 1.
    pub line: usize,
    /// The text at the fault, if the file's text is available.
    pub excerpt: Option<Excerpt>,
}

/// The text at fault, with what is around it on its lines.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// The text, which starts on the finding's line.
    pub text: String,
    /// The fault's column in the file, in characters from 1.
    pub column: usize,
    /// The bytes at fault.
    pub span: Range<usize>,
}

/// A finding before it has a place in a file.
struct Fault {
    kind: Kind,
    place: Place,
    message: String,
    help: Option<String>,
}

impl Fault {
    fn of_key(kind: Kind, message: String, help: &str) -> Self {
        Self { kind, place: Place::Key, message, help: Some(help.to_owned()) }
    }
}

/// Checks catalogs against the code's sentences. Without a scan, checks them against their own keys.
pub fn check(folder: &Folder, scan: Option<&Scan>, source_language: &str) -> Vec<Finding> {
    let languages = &folder.languages;
    let source_catalog = languages.iter().find(|language| language.tag == source_language);
    let source_texts = source_catalog.into_iter().flat_map(Language::entries).filter(|entry| entry.is_translated());
    let source_texts: HashMap<&str, &str> =
        source_texts.map(|entry| (entry.key.as_str(), entry.translation.as_str())).collect();
    let mut findings: Vec<Finding> = folder.notices.iter().map(of_notice).collect();
    let categories = Categories::of(source_language);
    for (key, usage) in scan.into_iter().flat_map(|scan| &scan.sentences).filter(|(_, it)| it.other_source.is_none()) {
        let faults = message::check_sentence(split_key(key).1, &categories, usage.max_width);
        findings.extend(
            faults.into_iter().map(|fault| at_call(fault, source_language, key, usage, PathBuf::from("Cargo.toml"))),
        );
    }
    for MissingValue { key, written, call } in scan.into_iter().flat_map(|scan| &scan.missing_values) {
        let name = written.trim_matches(['{', '}', '<', '>']).replace('-', "_");
        let help = match name.parse::<usize>() {
            Ok(_) => "add an argument after the sentence".to_owned(),
            Err(_) if matches!(name.as_str(), "context" | "max_width") => {
                format!("`{name}=` is an option of `t`, so choose another name")
            }
            Err(_) if written.starts_with('<') => format!("pass `{name}=element(…)`, or a macro"),
            Err(_) => format!("pass `{name}=…`"),
        };
        let fault = Fault::of_key(Kind::MissingValue, format!("`{written}` has no value"), &help);
        findings.push(at_call(fault, source_language, key, call, PathBuf::new()));
    }
    for call in scan.into_iter().flat_map(|scan| &scan.unextracted) {
        let fault = Fault::of_key(Kind::NotExtracted, call.message().to_owned(), call.help());
        findings.push(at_call(fault, source_language, "", &call.call, PathBuf::new()));
    }
    let look_alikes = keys::LookAlikes::of(scan.into_iter().flat_map(|scan| scan.sentences.keys()));
    let in_full =
        languages.iter().map(|language| (language, scan, inherited_keys(language, languages, source_language)));
    // Files that are left alone are still embedded in the program, so they must not be broken. They need not be
    // complete.
    for (language, scan, inherited) in in_full.chain(folder.left_alone.iter().map(|language| (language, None, None))) {
        let categories = Categories::of(&language.tag);
        let (source_texts, look_alikes) = (&source_texts, &look_alikes);
        let attributes = attributes::Attributes::of(language);
        Checker { language, scan, source_language, source_texts, look_alikes, inherited, categories, attributes }
            .run(&mut findings);
    }
    findings
}

fn of_notice(Notice { path, text }: &Notice) -> Finding {
    let message = phrasal::syntax::Printable(text).to_string();
    let (language, key) = Default::default();
    Finding { kind: Kind::SkippedFile, language, key, message, help: None, file: path.clone(), line: 1, excerpt: None }
}

/// The keys that a more general catalog translates, as `fr` does for `fr-CA`. Returns `None` if the language falls back
/// to the source language first, so that the sentences themselves are enough.
fn inherited_keys<'a>(language: &Language, all: &'a [Language], source_language: &str) -> Option<HashSet<&'a str>> {
    let others: Vec<&str> = all.iter().map(|other| other.tag.as_str()).filter(|tag| *tag != language.tag).collect();
    let next = phrasal::locale::fallbacks(&language.tag, &others, source_language).first().copied();
    if next == Some(source_language) {
        return None;
    }
    // A sibling, such as `pt-PT` for `pt-BR`, is a last resort and does not count as filling a gap.
    let is_general = |tag: &str| {
        tag.matches('-').count() < language.tag.matches('-').count() || tag.ends_with(|c: char| c.is_ascii_digit())
    };
    let parent = all.iter().find(|other| Some(other.tag.as_str()) == next && is_general(&other.tag));
    Some(
        parent
            .into_iter()
            .flat_map(Language::entries)
            .filter(|entry| entry.is_translated())
            .map(|entry| entry.key.as_str())
            .collect(),
    )
}

struct Checker<'a> {
    language: &'a Language,
    scan: Option<&'a Scan>,
    source_language: &'a str,
    /// The code's sentences, by how they look.
    look_alikes: &'a keys::LookAlikes<'a>,
    /// The source language's catalog, whose text may have placeholders that a key lacks.
    source_texts: &'a HashMap<&'a str, &'a str>,
    inherited: Option<HashSet<&'a str>>,
    categories: Categories,
    attributes: attributes::Attributes,
}

impl Checker<'_> {
    fn run(&self, findings: &mut Vec<Finding>) {
        let translated: HashSet<&str> =
            self.language.entries().filter(|entry| entry.is_translated()).map(|entry| entry.key.as_str()).collect();
        let is_missing = |key: &str| {
            !is_done(key, translated.contains(key)) && self.inherited.as_ref().is_some_and(|keys| !keys.contains(key))
        };
        let mut first_seen: HashMap<&str, (&Document, &Entry)> = HashMap::default();
        let own_keys =
            keys::LookAlikes::of(self.language.entries().filter(|entry| !entry.obsolete).map(|entry| &entry.key));
        for document in &self.language.documents {
            findings.extend(self.of_plural_forms(document));
            for entry in &document.entries {
                let mut faults = self.faults(entry, is_missing(&entry.key), document.is_partial(entry));
                let is_unused = self.scan.is_some_and(|scan| !scan.may_use(&entry.key));
                let twin = is_unused.then(|| self.look_alikes.fault(&entry.key, false)).flatten();
                faults.extend(twin.or_else(|| own_keys.fault(&entry.key, true)));
                let (first_document, first) = *first_seen.entry(&entry.key).or_insert((document, entry));
                if !std::ptr::eq(first, entry) {
                    let line = first_document.line_of(first);
                    let help = format!("it is also at {}:{line}; keep one", shown(&first_document.path));
                    faults.push(Fault::of_key(Kind::Duplicate, format!("{} is repeated", quoted(&entry.key)), &help));
                }
                findings
                    .extend(faults.into_iter().map(|fault| in_document(fault, &self.language.tag, document, entry)));
            }
        }
        let main = &self.language.documents[self.language.main_document()].path;
        for (key, usage) in self
            .scan
            .into_iter()
            .flat_map(|scan| &scan.sentences)
            .filter(|(key, _)| !first_seen.contains_key(key.as_str()) && is_missing(key))
        {
            let fault = Fault::of_key(
                Kind::Missing,
                format!("{} is not in {}", quoted(key), shown(main)),
                "run `phrasal extract`",
            );
            findings.push(at_call(fault, &self.language.tag, key, usage, main.clone()));
        }
    }

    fn of_plural_forms(&self, document: &Document) -> Option<Finding> {
        let entry = document.entries.iter().find(|entry| entry.is_native && entry.is_translated())?;
        let count = document.forms()?.first_wrong?;
        let message =
            format!("`Plural-Forms` differs from CLDR for too many counts; from {count} on, some get CLDR's form");
        let help = format!("CLDR's rule is `{}`", phrasal_catalog::plural::plural_forms(&self.language.tag));
        Some(in_document(Fault::of_key(Kind::PluralForms, message, &help), &self.language.tag, document, entry))
    }

    fn faults(&self, entry: &Entry, is_missing: bool, is_partial: bool) -> Vec<Fault> {
        let usage = self.scan.and_then(|scan| scan.sentences.get(&entry.key));
        let is_kept = usage.is_none() && self.scan.is_some_and(|scan| scan.protects(&entry.key));
        let key = || quoted(&entry.key);
        let mut faults = Vec::new();
        if let Some(what) = entry.unsupported {
            let help = "write one ICU message instead, such as `{n, plural, one {…} other {…}}`; \
                        for text that gettext shows, list its template in `other-sources`";
            faults.push(Fault::of_key(Kind::Unsupported, format!("{} is {what}, and is not served", key()), help));
        }
        if self.scan.map_or(entry.obsolete, |scan| !scan.protects(&entry.key)) {
            let help = "delete it with `phrasal extract --prune`, carry it over with `phrasal rename`, or pin it";
            faults.extend(
                entry
                    .unsupported
                    .is_none()
                    .then(|| Fault::of_key(Kind::Obsolete, format!("{} is no longer in the code", key()), help)),
            );
            return faults;
        }
        if entry.obsolete && !is_kept {
            faults.push(Fault::of_key(
                Kind::Obsolete,
                format!("{} is marked obsolete, but is in the code", key()),
                "run `phrasal extract`",
            ));
        }
        if entry.is_unreviewed {
            let message =
                format!("nobody has reviewed the machine's translation of {} into {}", key(), self.language.tag);
            faults.push(Fault::of_key(Kind::Unreviewed, message, "edit it, or run `phrasal approve`"));
        }
        let is_other_source = usage.map_or_else(|| entry.is_other_source(), |usage| usage.other_source.is_some());
        if entry.is_translated() && is_other_source {
            // This text is shown by gettext, and gettext's own tools check it.
        } else if entry.is_translated() {
            faults.extend(message::check_translation(&Subject {
                text: &entry.translation,
                sentence: split_key(&entry.key).1,
                source_text: self.source_texts.get(entry.key.as_str()).copied(),
                source_language: self.source_language,
                is_sentence_checked: usage.is_some(),
                categories: &self.categories,
                attributes: &self.attributes,
                max_width: usage.and_then(|usage| usage.max_width),
            }));
        } else if is_missing && !is_kept {
            let (state, help) = if is_partial {
                ("not translated in every plural form in", "fill in the empty forms")
            } else if entry.fuzzy {
                ("fuzzy in", "review it and remove the flag")
            } else {
                ("not translated into", "translate it, or pass `--allow missing`")
            };
            faults.push(Fault::of_key(Kind::Missing, format!("{} is {state} {}", key(), self.language.tag), help));
        }
        faults
    }
}

fn in_document(fault: Fault, language: &str, document: &Document, entry: &Entry) -> Finding {
    let (line, bytes) = document.locate(entry, &fault.place).unwrap_or((1, 0..0));
    let excerpt = Some(Excerpt::around(document.source(), document.column(bytes.start), bytes));
    let Fault { kind, message, help, .. } = fault;
    Finding {
        kind,
        language: language.to_owned(),
        key: entry.key.clone(),
        message,
        help,
        file: document.path.clone(),
        line,
        excerpt,
    }
}

/// A finding at a sentence's first call. A pinned sentence has no call, so its finding is in the file `otherwise`.
fn at_call(
    Fault { kind, message, help, .. }: Fault,
    language: &str,
    key: &str,
    usage: &Usage,
    otherwise: PathBuf,
) -> Finding {
    let (file, line) = usage.locations.first().cloned().unwrap_or((otherwise, 1));
    let excerpt = usage.first_line.as_ref().map(|text| {
        let indent = text.len() - text.trim_start().len();
        Excerpt::around(text, text[..indent].chars().count() + 1, indent..text.trim_end().len().max(indent))
    });
    Finding { kind, language: language.to_owned(), key: key.to_owned(), message, help, file, line, excerpt }
}

impl Excerpt {
    fn around(source: &str, column: usize, bytes: Range<usize>) -> Self {
        // The excerpt is limited because a minified catalog is one line, which must not be copied for each finding.
        const REACH: usize = 200;
        let reach = |text: &mut dyn Iterator<Item = char>| {
            text.take(REACH).take_while(|c| *c != '\n').map(char::len_utf8).sum::<usize>()
        };
        let start = bytes.start - reach(&mut source[..bytes.start].chars().rev());
        let end = bytes.end + reach(&mut source[bytes.end..].chars());
        Self { column, text: source[start..end].to_owned(), span: bytes.start - start..bytes.end - start }
    }
}
