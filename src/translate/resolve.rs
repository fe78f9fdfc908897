//! Walks a translator's chain to the first usable translation of a message.

use std::fmt;

use phrasal_catalog::split_key;
use phrasal_syntax::{is_plain, is_wordless};

use super::short_cuts::note_plain_sentence;
use super::{Key, Link, Message, Role, Snapshot, Translator};
use crate::catalog::{Entry, HAS_SHORT_CUTS, Site, Table};
use crate::diagnostic::Problem;
use crate::locale::pseudo::Pseudo;
use crate::message::{Compiled, Evaluator, LanguageRules, Markup, Output, Problems, Translate, Values};
use crate::text::{Scratch, Text};
use crate::value::Translatable;

/// What becomes of a message's text, by where that text is.
trait Delivery {
    type Result;
    fn in_catalog(&mut self, table: &Table, entry: Entry) -> Self::Result;
    fn in_code(&mut self, text: &'static str) -> Self::Result;
    fn in_buffer(&mut self, text: &str) -> Self::Result;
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
}

impl Translator {
    #[inline(never)]
    pub(super) fn resolve_site(&self, site: &'static Site, values: &Values<'_>) -> Text {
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

impl<'a, D: Delivery> Call<'a, '_, D> {
    /// The first catalog nearly always has the message, so it is tried before the loop over them all.
    #[inline(always)]
    fn run(mut self) -> D::Result {
        let Some(link) = self.snapshot.chain.first().filter(|_| HAS_SHORT_CUTS) else { return self.fall_back(0) };
        let Some(entry) = link.entry(self.key) else { return self.fall_back(0) };
        let compiled = link.table.compiled(entry, self.key.as_str());
        if self.shows_as_written(compiled) {
            return self.delivery.in_catalog(&link.table, entry);
        }
        match self.write(link.table.translation(entry), compiled, &link.rules, false) {
            Some(scratch) => self.deliver(scratch),
            None => self.fall_back(1),
        }
    }

    #[inline(always)]
    fn fall_back(self, unusable: usize) -> D::Result {
        // Rebuilt, so that the call needs a place in memory only from here on.
        Self { ..self }.try_each(unusable)
    }

    /// `unusable` is 1 if the first catalog's translation has been tried, and else 0.
    #[inline(never)]
    fn try_each(mut self, unusable: usize) -> D::Result {
        let mut all_missing = unusable == 0;
        for (index, link) in self.snapshot.chain.iter().enumerate().skip(unusable) {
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
            note_plain_sentence(site);
            return self.delivery.in_code(site.sentence());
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
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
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
        Call { snapshot: self, key, values: &Values::Slots(&[]), markup: None, delivery: AsText }.fall_back(0)
    }
}

impl Snapshot {
    /// Whether the first usable text for a key is in the winning language.
    pub(super) fn has_own_text(&self, key: Key<'_>) -> bool {
        let sentence = split_key(key.as_str()).1;
        let is_usable = |link: &&Link| match link.entry(key).map(|entry| link.table.compiled(entry, key.as_str())) {
            None | Some(Compiled::Broken(_)) => false,
            Some(Compiled::Plain) => true,
            // A key without placeholders may be an identifier, whose values come by name.
            Some(Compiled::Program(program)) => {
                is_plain(sentence) || program.extras.as_ref().is_none_or(|extras| extras.foreign.is_empty())
            }
        };
        let found = self.chain.iter().find(is_usable).map_or(&self.source, |link| &link.rules);
        found.family == self.winner.family || self.preferences.pseudo.is_some() || is_wordless(sentence)
    }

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
