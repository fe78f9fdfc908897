//! The catalogs that a reader's messages come from, and what each call site has found in them.
//!
//! For a reader of `ru-BY` the catalogs may be a download of `ru-BY`, the embedded `ru-BY` and the embedded `ru`. The
//! source sentence comes after the last catalog. The first call from a call site searches the catalogs, and the chain
//! stores the result in a slot. So a later call costs the same whichever catalog has the text.
//!
//! Chains that start with the same catalogs of the reader's language share their slots, such as `fr, de` and `fr, it`.
//! Requests can list further languages in any order, and separate slots for each order could fill the memory.

use std::sync::{Arc, OnceLock};

use phrasal_syntax::is_plain;

use super::Key;
use crate::catalog::{Entry, Plain, Table};
use crate::locale::pseudo::Pseudo;
use crate::message::{LanguageRules, Program};
use crate::text::{Inline, has_markup};
use crate::value::Phrase;

/// The number of slots in a page. A page is allocated on first use, so adding slots needs no lock and moves nothing.
const PAGE: usize = 256;

#[derive(Clone)]
pub(crate) struct Chain {
    pub(super) catalogs: Arc<[ChainCatalog]>,
    pub(crate) source: Arc<LanguageRules>,
    /// The reader's language.
    pub(crate) reader_rules: Arc<LanguageRules>,
    pub(super) pseudo: Option<Pseudo>,
    slots: Arc<Slots>,
    /// Only text from a catalog before this position has a slot.
    first_unshared: usize,
}

/// The slots, indexed by the number of the call site.
pub(crate) struct Slots([OnceLock<Box<[OnceLock<Slot>; PAGE]>>; PAGE]);

impl Default for Slots {
    fn default() -> Self {
        Self([const { OnceLock::new() }; PAGE])
    }
}

pub(crate) struct ChainCatalog {
    pub(crate) table: Arc<Table>,
    pub(crate) rules: Arc<LanguageRules>,
}

/// A catalog's position in the chain, the catalog, and its entry that translates a key.
pub(super) type Located<'a> = (usize, &'a ChainCatalog, Entry);

/// The text that one catalog has for a message.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) body: Body<'a>,
    pub(super) rules: &'a Arc<LanguageRules>,
    /// A position in `catalogs`. For the source sentence, it is `catalogs.len()`.
    pub(super) position: usize,
    /// Whether the text is not in the reader's language.
    pub(super) is_missing: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Body<'a> {
    Plain(Plain<'a>),
    Steps(&'a Arc<Program>),
}

/// A call site's first [`Candidate`], in a form that borrows nothing.
struct Slot {
    /// Set only for text that needs no report and that no pseudo-locale changes.
    ready: Option<&'static str>,
    has_markup: bool,
    body: CachedBody,
    rules: Arc<LanguageRules>,
    position: u32,
    is_missing: bool,
}

/// Text in the binary that is shown unchanged.
#[derive(Clone, Copy)]
pub(crate) struct StaticText {
    pub(crate) text: &'static str,
    /// Whether the text has a character that must be escaped in HTML.
    pub(super) has_markup: bool,
}

enum CachedBody {
    Steps(Arc<Program>),
    /// Short text from a catalog that was read at run time. Like `ready`, it needs no report and no pseudo-locale.
    Short(Box<Inline>),
    /// Plain text in the catalog's table, or the sentence itself if there is no such catalog.
    Stored(Entry),
}

impl Chain {
    /// `slots_named` must return the same slots for the same name.
    pub(crate) fn new(
        catalogs: Vec<ChainCatalog>,
        source: Arc<LanguageRules>,
        reader_rules: Arc<LanguageRules>,
        pseudo: Option<Pseudo>,
        slots_named: impl FnOnce(&str) -> Arc<Slots>,
    ) -> Self {
        let is_shared = |catalog: &&ChainCatalog| {
            catalog.rules.family == reader_rules.family || source.family == reader_rules.family
        };
        let (shared, mut name) = (|| catalogs.iter().take_while(is_shared), String::new());
        [&reader_rules, &source]
            .into_iter()
            .chain(shared().map(|catalog| &catalog.rules))
            .for_each(|it| it.write_identity(&mut name));
        let first_unshared = if shared().count() < catalogs.len() { shared().count() } else { usize::MAX };
        Self { catalogs: catalogs.into(), source, reader_rules, pseudo, slots: slots_named(&name), first_unshared }
    }

    #[inline(always)]
    fn slot(&self, phrase: &Phrase) -> Option<&Slot> {
        let number = usize::from(phrase.site.get());
        self.slots.0.get(number / PAGE)?.get()?.get(number % PAGE)?.get()
    }

    #[inline(always)]
    pub(crate) fn static_text(&self, phrase: &Phrase) -> Option<StaticText> {
        self.slot(phrase).and_then(|slot| Some(StaticText { text: slot.ready?, has_markup: slot.has_markup }))
    }

    #[inline(always)]
    pub(super) fn short_text(&self, phrase: &Phrase) -> Option<&Inline> {
        if let CachedBody::Short(text) = &self.slot(phrase)?.body { Some(text) } else { None }
    }

    /// The first text for a call site, if its slot has been filled.
    #[inline(always)]
    pub(super) fn kept<'a>(&'a self, phrase: &'static Phrase) -> Option<Candidate<'a>> {
        let slot = self.slot(phrase).filter(|slot| (slot.position as usize) < self.first_unshared)?;
        let position = slot.position as usize;
        let body = match &slot.body {
            CachedBody::Steps(program) => Body::Steps(program),
            CachedBody::Short(text) => Body::Plain(Plain::Short(text)),
            CachedBody::Stored(entry) => Body::Plain(
                self.catalogs
                    .get(position)
                    .map_or(Plain::Static(phrase.sentence()), |catalog| catalog.table.plain(*entry)),
            ),
        };
        Some(Candidate { body, rules: &slot.rules, position, is_missing: slot.is_missing })
    }

    /// The first text for a message. If the message has a call site with a number, this fills its slot.
    #[cold]
    pub(super) fn find_and_cache<'a>(&'a self, key: Key<'a>) -> Candidate<'a> {
        let found @ Candidate { body, rules, position, is_missing } = self.find_from(key, 0);
        let number = key.phrase().and_then(|phrase| phrase.site.assign()).map_or(usize::MAX, usize::from);
        let Some(page) = self.slots.0.get(number / PAGE).filter(|_| position < self.first_unshared) else {
            return found;
        };
        // The sentence of a `Message` that fills a placeholder is compiled without styles. Its call site needs the
        // styles, so this result must not be stored.
        if position == self.catalogs.len() && matches!(key, Key::Value((phrase, _)) if !is_plain(phrase.sentence())) {
            return found;
        }
        let is_final = !is_missing && self.pseudo.is_none();
        let ready = if let (Body::Plain(Plain::Static(text)), true) = (body, is_final) { Some(text) } else { None };
        let has_markup = ready.is_some_and(has_markup);
        let stored = || {
            CachedBody::Stored(
                self.catalogs.get(position).and_then(|catalog| catalog.table.get(key.as_str())).unwrap_or_default(),
            )
        };
        let body = match body {
            Body::Steps(program) => CachedBody::Steps(Arc::clone(program)),
            Body::Plain(text @ Plain::Read(..)) if is_final && !cfg!(target_family = "wasm") => {
                Inline::of(text.as_str()).map(Box::new).map_or_else(stored, CachedBody::Short)
            }
            Body::Plain(_) => stored(),
        };
        if let Some(slot) = page.get_or_init(empty_page).get(number % PAGE) {
            slot.get_or_init(|| Slot {
                ready,
                has_markup,
                body,
                rules: Arc::clone(rules),
                position: position as u32,
                is_missing,
            });
        }
        found
    }

    /// The text from the first catalog that translates the key, searching from position `start`.
    #[inline(never)]
    pub(super) fn find_from<'a>(&'a self, key: Key<'a>, start: usize) -> Candidate<'a> {
        self.candidate(key, self.locate(key.as_str(), start))
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn locate(&self, key: &str, start: usize) -> Option<Located<'_>> {
        self.catalogs
            .iter()
            .enumerate()
            .skip(start)
            .find_map(|(at, catalog)| Some((at, catalog, catalog.table.get(key)?)))
    }

    /// An entry's text, if it is embedded and plain, needs no report, and is not changed by a pseudo-locale.
    #[inline(always)]
    pub(super) fn final_static_text(&self, (_, catalog, entry): Located<'_>) -> Option<&'static str> {
        catalog.table.static_text(entry).filter(|_| !self.is_foreign(&catalog.rules) && self.pseudo.is_none())
    }

    #[inline(always)]
    fn is_foreign(&self, rules: &Arc<LanguageRules>) -> bool {
        !Arc::ptr_eq(rules, &self.reader_rules) && rules.family != self.reader_rules.family
    }

    /// The text of an entry, or else the sentence itself.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn candidate<'a>(&'a self, key: Key<'a>, located: Option<Located<'a>>) -> Candidate<'a> {
        let text = key.as_str();
        let (position, body, rules) = match located {
            Some((at, ChainCatalog { table, rules }, entry)) => {
                (at, table.program(entry, text).map_or_else(|| Body::Plain(table.plain(entry)), Body::Steps), rules)
            }
            None => (self.catalogs.len(), source_body(key), &self.source),
        };
        // A message without words, such as `{n, relative, day}`, uses the reader's language in any catalog.
        let is_wordless = matches!(body, Body::Steps(program) if program.is_wordless());
        let rules = if is_wordless && self.pseudo.is_none() { &self.reader_rules } else { rules };
        Candidate { body, rules, position, is_missing: self.is_foreign(rules) && self.pseudo.is_none() }
    }
}

/// `collect` builds the page directly on the heap. `Box::new` would copy it from the stack.
fn empty_page() -> Box<[OnceLock<Slot>; PAGE]> {
    let slots: Box<[_]> = (0..PAGE).map(|_| OnceLock::new()).collect();
    slots.try_into().unwrap_or_else(|_| Box::new(std::array::from_fn(|_| OnceLock::new())))
}

#[inline(always)]
fn source_body(key: Key<'_>) -> Body<'_> {
    match (key.compiled(), key.phrase()) {
        (Some(program), _) => Body::Steps(program),
        (None, Some(phrase)) => Body::Plain(Plain::Static(phrase.sentence())),
        (None, None) => Body::Plain(Plain::Borrowed(phrasal_catalog::split_key(key.as_str()).1)),
    }
}
