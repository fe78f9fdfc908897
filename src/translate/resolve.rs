//! Walks a translator's chain to the first usable translation of a message.

use std::fmt;

use phrasal_catalog::split_key;

use super::{Key, Link, Message, Role, Snapshot, Translator};
use crate::catalog::{Entry, Site, StaticTexts, Table};
use crate::diagnostic::Problem;
use crate::locale::pseudo::Pseudo;
use crate::message::{Compiled, Evaluator, LanguageRules, Markup, Output, Pieces, Problems, Translate, Values};
use crate::text::{Scratch, Text};
use crate::value::Translatable;

/// What becomes of a message's text, by where that text is.
trait Delivery {
    type Result;
    fn in_catalog(&mut self, table: &Table, entry: Entry) -> Self::Result;
    fn in_code(&mut self, text: &'static str) -> Self::Result;
    fn in_buffer(&mut self, text: &str) -> Self::Result;
    fn in_pieces(&mut self, pieces: &Pieces<'_>) -> Self::Result;
}

struct AsText;

impl Delivery for AsText {
    type Result = Text;

    #[inline(always)]
    fn in_catalog(&mut self, table: &Table, entry: Entry) -> Text {
        table.text(entry)
    }

    #[inline(always)]
    fn in_code(&mut self, text: &'static str) -> Text {
        Text::from_static(text)
    }

    #[inline(always)]
    fn in_buffer(&mut self, text: &str) -> Text {
        Text::copied(text)
    }

    #[inline(always)]
    fn in_pieces(&mut self, pieces: &Pieces<'_>) -> Text {
        pieces.to_text()
    }
}

impl Delivery for &mut dyn FnMut(&str) -> fmt::Result {
    type Result = fmt::Result;

    fn in_catalog(&mut self, table: &Table, entry: Entry) -> fmt::Result {
        self(table.translation(entry))
    }

    fn in_code(&mut self, text: &'static str) -> fmt::Result {
        self(text)
    }

    fn in_buffer(&mut self, text: &str) -> fmt::Result {
        self(text)
    }

    fn in_pieces(&mut self, pieces: &Pieces<'_>) -> fmt::Result {
        pieces.as_slice().iter().try_for_each(|piece| self(piece))
    }
}

/// Sentences that show as they are written.
static SOURCE_TEXTS: StaticTexts = StaticTexts::new();
/// Stays empty.
static NO_TEXTS: StaticTexts = StaticTexts::new();

/// Where `t!` looks first for a translator with this chain.
pub(crate) fn shortcuts(chain: &[Link], is_pseudo: bool) -> &'static StaticTexts {
    match chain.first() {
        _ if is_pseudo => &NO_TEXTS,
        Some(link) => link.table.static_texts().unwrap_or(&NO_TEXTS),
        None => &SOURCE_TEXTS,
    }
}

impl Translator {
    /// `t!`: a plain message that has been asked for before is a few loads away.
    #[inline(always)]
    pub(crate) fn site_text(&self, site: &'static Site, values: Values<'_>) -> Text {
        let Values::Slots([]) = values else { return self.resolve_site(site, &values) };
        match self.snapshot().shortcuts.get(&site.id) {
            Some(text) => Text::from_static(text),
            None => self.without_values(site),
        }
    }

    /// A catalog that was read at run time has no shortcuts, so its plain messages come here.
    #[inline(never)]
    fn without_values(&self, site: &'static Site) -> Text {
        let Snapshot { chain, preferences, .. } = self.snapshot();
        if let (Some(Link { table, .. }), None) = (chain.first().filter(|_| HAS_SHORT_CUTS), preferences.pseudo) {
            if let Some(entry) = table.plain_at_site(&site.id) {
                return table.text(entry);
            }
        }
        self.resolve_site(site, &Values::Slots(&[]))
    }

    #[inline(never)]
    fn resolve_site(&self, site: &'static Site, values: &Values<'_>) -> Text {
        Call { snapshot: self.snapshot(), key: Key::Site(site), values, markup: None, delivery: AsText }.run()
    }

    pub(crate) fn resolve(&self, key: Key<'_>, values: &Values<'_>, markup: Option<&mut Markup<'_>>) -> Text {
        Call { snapshot: self.snapshot(), key, values, markup, delivery: AsText }.run()
    }

    pub(crate) fn resolve_into(
        &self,
        key: Key<'_>,
        values: &Values<'_>,
        out: &mut dyn FnMut(&str) -> fmt::Result,
    ) -> fmt::Result {
        Call { snapshot: self.snapshot(), key, values, markup: None, delivery: out }.run()
    }
}

/// One call: what is asked for, and what becomes of the text.
struct Call<'a, 'm, D> {
    snapshot: &'a Snapshot,
    key: Key<'a>,
    values: &'a Values<'a>,
    markup: Option<&'a mut Markup<'m>>,
    delivery: D,
}

impl Link {
    #[inline(always)]
    fn entry(&self, key: Key<'_>) -> Option<Entry> {
        match key {
            Key::Site(site) => self.table.at_site(&site.id, site.key),
            Key::Text(key, _) => self.table.get(key),
        }
    }
}

/// WebAssembly goes without the short cuts, since size matters more there.
const HAS_SHORT_CUTS: bool = !cfg!(target_family = "wasm");

impl<'a, D: Delivery> Call<'a, '_, D> {
    /// The first catalog nearly always has the message, so it is tried before the loop over them all.
    #[inline(always)]
    fn run(mut self) -> D::Result {
        let Some(link) = self.snapshot.chain.first().filter(|_| HAS_SHORT_CUTS) else { return self.walk() };
        let Some(entry) = link.entry(self.key) else { return self.walk() };
        let compiled = link.table.compiled(entry, self.key.as_str());
        if self.shows_as_written(compiled) {
            return self.delivery.in_catalog(&link.table, entry);
        }
        let mut pieces = Pieces::default();
        match self.gather(link.table.translation(entry), compiled, &link.rules, &mut pieces) {
            Some(()) => self.delivery.in_pieces(&pieces),
            None => self.walk(),
        }
    }

    #[inline(always)]
    fn gather(
        &self,
        text: &'a str,
        compiled: &Compiled,
        rules: &'a LanguageRules,
        pieces: &mut Pieces<'a>,
    ) -> Option<()> {
        let (Compiled::Program(program), None) = (compiled, &self.markup) else { return None };
        pieces.gather(text, program, self.values, &self.snapshot.preferences.within(rules, self.snapshot))
    }

    #[inline(always)]
    fn walk(self) -> D::Result {
        // Rebuilt, so that the call needs a place in memory only from here on.
        Self { ..self }.try_each()
    }

    #[inline(never)]
    fn try_each(mut self) -> D::Result {
        let mut all_missing = true;
        for (index, link) in self.snapshot.chain.iter().enumerate() {
            let Some(entry) = link.entry(self.key) else { continue };
            let compiled = link.table.compiled(entry, self.key.as_str());
            let rules = if index == 0 { &link.rules } else { self.language_of(compiled, &link.rules) };
            if std::mem::take(&mut all_missing) && index > 0 {
                self.note_language(rules);
            }
            if self.shows_as_written(compiled) {
                return self.delivery.in_catalog(&link.table, entry);
            }
            if let Some(scratch) = self.write(link.table.translation(entry), compiled, rules, false) {
                return self.deliver(scratch);
            }
        }
        let kept;
        let (sentence, compiled) = match self.key {
            Key::Site(site) => site.compiled(),
            Key::Text(key, compile) => {
                let sentence = split_key(key).1;
                kept = compile(sentence);
                (sentence, kept.as_deref().unwrap_or(&Compiled::Plain))
            }
        };
        let rules = self.language_of(compiled, &self.snapshot.source);
        if all_missing {
            self.note_language(rules);
        }
        if let (Key::Site(site), true) = (self.key, self.shows_as_written(compiled)) {
            if SOURCE_TEXTS.get(&site.id).is_none() {
                SOURCE_TEXTS.set(&site.id, site.sentence());
            }
            return self.delivery.in_code(site.sentence());
        }
        let mut pieces = Pieces::default();
        if HAS_SHORT_CUTS && self.gather(sentence, compiled, rules, &mut pieces).is_some() {
            return self.delivery.in_pieces(&pieces);
        }
        let scratch = self.write(sentence, compiled, rules, true).unwrap_or_else(Scratch::take);
        self.deliver(scratch)
    }

    /// A message without words, such as `{n, relative, day}`, is in the reader's language whoever wrote it.
    fn language_of(&self, compiled: &Compiled, written_in: &'a LanguageRules) -> &'a LanguageRules {
        let is_wordless = matches!(compiled, Compiled::Program(program) if program.is_wordless());
        if is_wordless && self.snapshot.preferences.pseudo.is_none() { &self.snapshot.winner } else { written_in }
    }

    #[inline(always)]
    fn shows_as_written(&self, compiled: &Compiled) -> bool {
        matches!(compiled, Compiled::Plain) && self.snapshot.preferences.pseudo.is_none()
    }

    /// Writes a message; `None` if it is unusable. The sentence itself is the last resort, and always shows.
    fn write(&mut self, text: &str, compiled: &Compiled, rules: &LanguageRules, is_source: bool) -> Option<Scratch> {
        let (snapshot, mut scratch) = (self.snapshot, Scratch::take());
        let out = &mut Output { text: scratch.text(), markup: self.markup.as_deref_mut() };
        let (usable, problems) = if let Compiled::Program(program) = compiled {
            let context = snapshot.preferences.within(rules, snapshot);
            let mut evaluator = Evaluator { text, program, values: self.values, context, is_source, problems: None };
            (evaluator.run(out).is_ok(), evaluator.problems)
        } else {
            write_as_is(text, compiled, snapshot.preferences.pseudo, is_source, out)
        };
        if let Some(problems) = problems {
            snapshot.report(rules, self.key, *problems);
        }
        if !usable {
            out.clear();
            return None;
        }
        if let Some(pseudo) = snapshot.preferences.pseudo {
            out.frame(pseudo);
        }
        Some(scratch)
    }

    #[inline(always)]
    fn deliver(mut self, mut scratch: Scratch) -> D::Result {
        self.delivery.in_buffer(scratch.text())
    }

    /// Reports a missing translation if the first text found is not in the user's language.
    fn note_language(&self, found: &LanguageRules) {
        let Snapshot { winner, preferences, reporter, .. } = self.snapshot;
        if found.family != winner.family && preferences.pseudo.is_none() && reporter.wants_missing() {
            reporter.report(&winner.tag, self.key.to_text(), Problem::MissingTranslation);
        }
    }
}

impl Translate for Snapshot {
    fn translate(&self, message: &dyn Translatable) -> Text {
        let Some(key) = message.as_any().downcast_ref::<Message>().map(|message| Key::Site(message.site())) else {
            return message.to_string().into();
        };
        // What a library's catalogs lack may be a sentence of the application that it follows.
        if self.role == Role::Follower && self.chain.iter().all(|link| link.entry(key).is_none()) {
            return message.to_string().into();
        }
        Call { snapshot: self, key, values: &Values::Slots(&[]), markup: None, delivery: AsText }.walk()
    }
}

impl Snapshot {
    #[cold]
    fn report(&self, rules: &LanguageRules, key: Key<'_>, problems: Vec<Problem>) {
        problems.into_iter().for_each(|problem| self.reporter.report(&rules.tag, key.to_text(), problem));
    }
}

/// Writes a message that has no steps. It returns whether that was usable, and the problems.
#[cold]
fn write_as_is(
    text: &str,
    compiled: &Compiled,
    pseudo: Option<Pseudo>,
    is_source: bool,
    out: &mut Output<'_, '_>,
) -> (bool, Problems) {
    let Compiled::Broken(error) = compiled else {
        out.literal(text, pseudo);
        return (true, None);
    };
    out.text.push_str(text);
    (is_source, Some(Box::new(vec![Problem::Syntax(error.clone())])))
}
