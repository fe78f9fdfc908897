//! The catalogs that a reader's messages come from, and what each call site has found in them.
//!
//! For a reader of `ru-BY` the links may be a download of `ru-BY`, the embedded `ru-BY` and the embedded `ru`. The
//! sentence itself comes after the last link. A call site walks the links once, and the chain keeps the answer in a slot,
//! so a later call costs the same whichever link has the text. Translators with the same links share one chain.

use std::sync::{Arc, OnceLock};

use super::Key;
use crate::catalog::{Plain, Table};
use crate::locale::pseudo::Pseudo;
use crate::message::{LanguageRules, Program};
use crate::text::Inline;
use crate::value::Phrase;

/// Slots are in pages that are made when first needed, so that they grow without a lock and without moving.
const PAGE: usize = 256;

pub(crate) struct Chain {
    pub(super) links: Box<[Link]>,
    pub(crate) source: Arc<LanguageRules>,
    /// The reader's language.
    pub(crate) winner: Arc<LanguageRules>,
    pub(super) pseudo: Option<Pseudo>,
    /// By the number of the call site.
    slots: [OnceLock<Box<[OnceLock<Slot>; PAGE]>>; PAGE],
}

pub(crate) struct Link {
    pub(crate) table: Arc<Table>,
    pub(crate) rules: Arc<LanguageRules>,
}

/// The text that one link has for a message.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) body: Body<'a>,
    pub(super) rules: &'a Arc<LanguageRules>,
    /// A position in `links`, or their count for the sentence itself.
    pub(super) link: usize,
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
    body: KeptBody,
    rules: Arc<LanguageRules>,
    link: u32,
    is_missing: bool,
    /// Whether the text needs neither a report nor a pseudo-locale's disguise.
    is_final: bool,
}

enum KeptBody {
    Static(&'static str),
    Short(Box<Inline>),
    Long([u32; 2]),
    Steps(Arc<Program>),
    /// The steps of the sentence itself, which its site keeps.
    Source,
}

impl Chain {
    pub(crate) fn new(
        links: Vec<Link>,
        source: Arc<LanguageRules>,
        winner: Arc<LanguageRules>,
        pseudo: Option<Pseudo>,
    ) -> Self {
        Self { links: links.into(), source, winner, pseudo, slots: [const { OnceLock::new() }; PAGE] }
    }

    #[inline(always)]
    fn slot(&self, phrase: &Phrase) -> Option<&Slot> {
        let number = usize::from(phrase.site.get());
        self.slots.get(number / PAGE)?.get()?.get(number % PAGE)?.get()
    }

    /// A call site's text, if it has been found, is in the binary, and shows as it is.
    #[inline(always)]
    pub(crate) fn static_text(&self, phrase: &Phrase) -> Option<&'static str> {
        match self.slot(phrase)? {
            Slot { body: KeptBody::Static(text), is_final: true, .. } => Some(text),
            _ => None,
        }
    }

    /// The first text for a message.
    #[inline(always)]
    pub(super) fn first<'a>(&'a self, key: Key<'a>) -> Candidate<'a> {
        let Some(phrase) = key.phrase() else { return self.find(key, 0) };
        let Some(slot) = self.slot(phrase).or_else(|| self.fill_slot(key, phrase)) else {
            // Taken apart, so that the other candidates need no place in memory.
            let Candidate { body, rules, link, is_missing } = self.find_from(key, 0);
            return Candidate { body, rules, link, is_missing };
        };
        let link = slot.link as usize;
        let body = match &slot.body {
            KeptBody::Steps(program) => Body::Steps(program),
            KeptBody::Source => source_body(key),
            KeptBody::Static(text) => Body::Plain(Plain::Static(text)),
            KeptBody::Short(text) => Body::Plain(Plain::Short(text)),
            KeptBody::Long(range) => {
                Body::Plain(self.links.get(link).map_or(Plain::Static(""), |link| link.table.read_text(*range)))
            }
        };
        Candidate { body, rules: &slot.rules, link, is_missing: slot.is_missing }
    }

    /// `None` if the site has no number.
    #[cold]
    fn fill_slot(&self, key: Key<'_>, phrase: &Phrase) -> Option<&Slot> {
        let number = usize::from(phrase.site.assign()?);
        let Candidate { body, rules, link, is_missing } = self.find_from(key, 0);
        let body = match body {
            Body::Plain(Plain::Static(text)) => KeptBody::Static(text),
            Body::Plain(plain @ Plain::Read(_, range)) => {
                Inline::of(plain.as_str()).map_or(KeptBody::Long(range), |text| KeptBody::Short(Box::new(text)))
            }
            Body::Steps(program) if link < self.links.len() => KeptBody::Steps(Arc::clone(program)),
            _ => KeptBody::Source,
        };
        let is_final = !is_missing && self.pseudo.is_none();
        let page = self.slots.get(number / PAGE)?.get_or_init(|| Box::new([const { OnceLock::new() }; PAGE]));
        Some(page.get(number % PAGE)?.get_or_init(|| Slot { body, rules: Arc::clone(rules), link: link as u32, is_missing, is_final }))
    }

    /// The text of the first link that has any, from `start` on.
    #[inline(never)]
    pub(super) fn find_from<'a>(&'a self, key: Key<'a>, start: usize) -> Candidate<'a> {
        self.find(key, start)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn find<'a>(&'a self, key: Key<'a>, start: usize) -> Candidate<'a> {
        let mut link = start;
        let (body, rules) = loop {
            let Some(Link { table, rules }) = self.links.get(link) else { break (source_body(key), &self.source) };
            if let Some(entry) = table.get(key.as_str()) {
                let program = table.program(entry, key.as_str());
                break (program.map_or_else(|| Body::Plain(table.plain(entry)), Body::Steps), rules);
            }
            link += 1;
        };
        let is_disguised = self.pseudo.is_some();
        // A message without words, such as `{n, relative, day}`, is in the reader's language whoever wrote it.
        let is_wordless = matches!(body, Body::Steps(program) if program.is_wordless());
        let rules = if is_wordless && !is_disguised { &self.winner } else { rules };
        Candidate { body, rules, link, is_missing: rules.family != self.winner.family && !is_disguised }
    }
}

#[inline(always)]
fn source_body(key: Key<'_>) -> Body<'_> {
    match (key.compiled(), key.phrase()) {
        (Some(program), _) => Body::Steps(program),
        (None, Some(phrase)) => Body::Plain(Plain::Static(phrase.sentence())),
        (None, None) => Body::Plain(Plain::Borrowed(phrasal_catalog::split_key(key.as_str()).1)),
    }
}
