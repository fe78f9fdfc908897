//! Walks a translator's chain to the first usable translation of a message.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use foldhash::HashMap;
use phrasal_catalog::split_key;

use crate::catalog::{Entry, Table};
use crate::format::{Compiled, Evaluator, Grammar, Markup, Output, Program, Values};
use crate::sentence::{Key, Site};
use crate::translator::Snapshot;
use crate::{Problem, Text, Translator};

/// Where the text of a resolved message is.
enum Found<'a> {
    /// In a catalog, as written.
    Plain(&'a Table, &'a Entry),
    /// In the code, as written.
    Static(&'static str),
    /// In the output.
    Written,
}

/// The thread's buffer. Writing there first lets an unusable translation be taken back, and makes the
/// result one allocation of the right size.
pub(crate) struct Scratch(pub(crate) String);

thread_local! {
    static SCRATCH: Cell<String> = const { Cell::new(String::new()) };
}

impl Scratch {
    const FIRST_BYTES: usize = 1024;
    const KEPT_BYTES: usize = 256 * 1024;

    #[inline]
    pub(crate) fn take() -> Self {
        let buffer = SCRATCH.try_with(Cell::take).unwrap_or_default();
        Self(if buffer.capacity() == 0 { String::with_capacity(Self::FIRST_BYTES) } else { buffer })
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() <= Self::KEPT_BYTES {
            self.0.clear();
            _ = SCRATCH.try_with(|cell| cell.set(std::mem::take(&mut self.0)));
        }
    }
}

impl Translator {
    /// `t!`: a plain message in the first catalog comes back without touching a buffer.
    #[inline(always)]
    pub(crate) fn site_text(&self, site: &'static Site, values: Values<'_>) -> Text {
        if let Values::Slots([]) = values
            && let Some(text) = self.snapshot().static_text(site)
        {
            return Text::from_static(text);
        }
        self.resolve(Key::Site(site), values, None)
    }

    pub(crate) fn resolve(&self, key: Key<'_>, values: Values<'_>, markup: Option<&mut Markup<'_>>) -> Text {
        let mut scratch = Scratch::take();
        match self.snapshot().find(key, values, &mut Output { text: &mut scratch.0, markup }) {
            Found::Plain(table, entry) => table.text(entry),
            Found::Static(text) => Text::from_static(text),
            Found::Written => Text::copied(&scratch.0),
        }
    }

    pub(crate) fn resolve_into(
        &self,
        key: Key<'_>,
        values: Values<'_>,
        out: &mut dyn FnMut(&str) -> fmt::Result,
    ) -> fmt::Result {
        let mut scratch = Scratch::take();
        match self.snapshot().find(key, values, &mut Output { text: &mut scratch.0, markup: None }) {
            Found::Plain(table, entry) => out(table.translation(entry)),
            Found::Static(text) => out(text),
            Found::Written => out(&scratch.0),
        }
    }
}

impl Snapshot {
    #[inline]
    fn static_text(&self, site: &'static Site) -> Option<&'static str> {
        match self.chain.first() {
            _ if self.pseudo.is_some() => None,
            Some(link) => link.table.static_text(&site.id),
            None => matches!(site.compiled.get(), Some(Compiled::Plain)).then(|| site.sentence()),
        }
    }

    #[inline(always)]
    fn find(&self, key: Key<'_>, values: Values<'_>, out: &mut Output<'_, '_>) -> Found<'_> {
        let mut all_missing = true;
        for link in &self.chain {
            let entry = match key {
                Key::Site(site) => link.table.at_site(&site.id, site.key),
                Key::Text(key) => link.table.get(key),
            };
            let Some(entry) = entry else { continue };
            let found = match link.table.compiled(entry) {
                Compiled::Plain if self.pseudo.is_none() => Some(Found::Plain(&link.table, entry)),
                compiled => {
                    let attempt = Attempt { snapshot: self, key, grammar: &link.grammar, is_source: false };
                    attempt.write(link.table.translation(entry), compiled, values, out).then_some(Found::Written)
                }
            };
            if let Some(found) = found {
                if all_missing {
                    self.note_language(key, &link.grammar);
                }
                return found;
            }
            all_missing = false;
        }
        if all_missing {
            self.note_language(key, &self.source);
        }
        self.write_source(key, values, out)
    }

    /// Reports a missing translation if the text shown is not in the user's language.
    #[inline]
    fn note_language(&self, key: Key<'_>, shown: &Grammar) {
        if shown.family != self.winner.family && self.pseudo.is_none() && self.reporter.wants_missing() {
            self.report(&self.winner, key, Problem::MissingTranslation);
        }
    }

    #[cold]
    fn report(&self, grammar: &Grammar, key: Key<'_>, problem: Problem) {
        self.reporter.report(&grammar.tag, key.to_text(), problem);
    }

    #[inline(never)]
    fn write_source(&self, key: Key<'_>, values: Values<'_>, out: &mut Output<'_, '_>) -> Found<'static> {
        let attempt = Attempt { snapshot: self, key, grammar: &self.source, is_source: true };
        match key {
            Key::Site(site) => match site.compiled.get_or_init(|| Compiled::sentence(site.sentence())) {
                Compiled::Plain if self.pseudo.is_none() => return Found::Static(site.sentence()),
                compiled => attempt.write(site.sentence(), compiled, values, out),
            },
            Key::Text(key) => {
                let sentence = split_key(key).1;
                attempt.write(sentence, compile_once(sentence).as_deref().unwrap_or(&Compiled::Plain), values, out)
            }
        };
        Found::Written
    }
}

/// One try at showing a message.
struct Attempt<'a> {
    snapshot: &'a Snapshot,
    key: Key<'a>,
    grammar: &'a Grammar,
    /// The sentence itself is the last resort, so it shows whatever is wrong with it.
    is_source: bool,
}

impl Attempt<'_> {
    /// Writes the message and says whether it was usable. If not, `out` is left empty.
    #[inline(always)]
    fn write(&self, text: &str, compiled: &Compiled, values: Values<'_>, out: &mut Output<'_, '_>) -> bool {
        let usable = match compiled {
            Compiled::Program(program) => self.run(text, program, values, out),
            _ => self.write_as_is(text, compiled, out),
        };
        match self.snapshot.pseudo {
            _ if !usable => out.clear(),
            Some(pseudo) => out.frame(pseudo),
            None => {}
        }
        usable
    }

    #[inline(always)]
    fn run(&self, text: &str, program: &Program, values: Values<'_>, out: &mut Output<'_, '_>) -> bool {
        let context = self.snapshot.context(self.grammar);
        let mut evaluator =
            Evaluator { text, program, values, context, is_source: self.is_source, problems: Vec::new() };
        let usable = evaluator.run(out).is_ok();
        for problem in evaluator.problems {
            self.snapshot.report(self.grammar, self.key, problem);
        }
        usable
    }

    #[inline(never)]
    fn write_as_is(&self, text: &str, compiled: &Compiled, out: &mut Output<'_, '_>) -> bool {
        if let Compiled::Broken(error) = compiled {
            self.snapshot.report(self.grammar, self.key, Problem::Syntax(error.clone()));
            if self.is_source {
                out.text.push_str(text);
            }
            return self.is_source;
        }
        out.literal(text, self.snapshot.pseudo);
        true
    }
}

/// Compiles a sentence that is known only at run time; `None` if it is plain.
///
/// Each thread keeps its own, so there is no lock, and only so many, since they may come from outside.
fn compile_once(sentence: &str) -> Option<Rc<Compiled>> {
    const KEPT_BYTES: usize = 1024 * 1024;
    const ENTRY_OVERHEAD: usize = 128;
    thread_local! {
        static KEPT: RefCell<(HashMap<String, Rc<Compiled>>, usize)> = RefCell::default();
    }
    if phrasal_syntax::is_plain(sentence) {
        return None;
    }
    let compile = || Rc::new(Compiled::sentence(sentence));
    if sentence.len() > phrasal_syntax::MAX_MESSAGE_BYTES {
        return Some(compile());
    }
    let kept = KEPT.try_with(|kept| {
        let (sentences, bytes) = &mut *kept.borrow_mut();
        if let Some(compiled) = sentences.get(sentence) {
            return Rc::clone(compiled);
        }
        if *bytes > KEPT_BYTES {
            sentences.clear();
            *bytes = 0;
        }
        *bytes += sentence.len() + ENTRY_OVERHEAD;
        Rc::clone(sentences.entry(sentence.to_owned()).or_insert_with(compile))
    });
    Some(kept.unwrap_or_else(|_| compile()))
}
