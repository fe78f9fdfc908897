//! Gets a message's text from the first catalog of the chain whose translation is usable.

use std::cell::OnceCell;

use phrasal_catalog::split_key;
use phrasal_syntax::{is_plain, is_wordless};

use super::chain::{Body, Candidate, Located};
use super::sentence::RunTimeKey;
use super::{Key, Translator};
use crate::diagnostic::Problem;
use crate::message::{Evaluator, LanguageRules, Markup, Output, Program, Site, Translate, Values, can_be_shown};
use crate::text::{Draft, Storage, Text};
use crate::value::Phrase;

/// What the caller will do with a message's text.
pub(super) enum Purpose<'a, 'm> {
    Keep,
    /// Write the text, and then call [`Text::recycle_buffer`]. A long text uses the thread's buffer, to avoid a copy.
    Write,
    /// Split the text into parts. The `Markup` records where the nodes go.
    Parts(&'a mut Markup<'m>),
}

/// One request to translate a message.
#[derive(Clone, Copy)]
struct Call<'a> {
    translator: &'a Translator,
    key: Key<'a>,
    values: &'a Values<'a>,
}

impl Translator {
    /// Implements `t!`.
    #[inline(always)]
    pub(crate) fn site_text(&self, site: &'static Site, values: Values<'_>) -> Text {
        match values {
            Values::Slots([]) => match self.snapshot().chain.static_text(&site.phrase) {
                Some(ready) => Text::from_static(ready.text),
                None => self.text_without_values(site),
            },
            _ => self.text_at(site, &values, Purpose::Keep),
        }
    }

    #[inline(never)]
    fn text_without_values(&self, site: &'static Site) -> Text {
        let short = if cfg!(target_family = "wasm") { None } else { self.snapshot().chain.short_text(&site.phrase) };
        short.map_or_else(|| self.text_at(site, &Values::Slots(&[]), Purpose::Keep), |text| Text::from_inline(*text))
    }

    #[inline(always)]
    pub(super) fn text(&self, key: Key<'_>, values: &Values<'_>, purpose: Purpose<'_, '_>) -> Text {
        match key {
            Key::Site(site) => self.text_at(site, values, purpose),
            Key::Text(key) => self.text_by_key(key, values, purpose),
            Key::Value(_) => Call { translator: self, key, values }.resolve(purpose),
        }
    }

    #[inline(never)]
    fn text_at(&self, site: &'static Site, values: &Values<'_>, purpose: Purpose<'_, '_>) -> Text {
        let call = Call { translator: self, key: Key::Site(site), values };
        match self.snapshot().chain.kept(&site.phrase) {
            _ if cfg!(target_family = "wasm") => call.resolve(purpose),
            Some(Candidate { body: Body::Steps(program), rules, position, is_missing: false }) => {
                call.evaluate(program, rules, position, purpose)
            }
            _ => call.resolve(purpose),
        }
    }

    #[inline(never)]
    fn text_by_key(&self, key: &RunTimeKey<'_>, values: &Values<'_>, purpose: Purpose<'_, '_>) -> Text {
        let chain = &self.snapshot().chain;
        let located = chain.locate(key.0, 0);
        match located.and_then(|located| chain.final_static_text(located)) {
            Some(text) => Text::from_static(text),
            None => Call { translator: self, key: Key::Text(key), values }.show_located(located, purpose),
        }
    }

    /// Calls `out` only once, so that the messages of threads that share a writer are not interleaved.
    #[inline(always)]
    pub(super) fn write<R>(&self, key: Key<'_>, values: &Values<'_>, out: impl FnOnce(&str) -> R) -> R {
        let text = self.text(key, values, Purpose::Write);
        let result = out(&text);
        text.recycle_buffer();
        result
    }

    /// Implements `t_write!`.
    #[inline(always)]
    pub(crate) fn write_site<R>(&self, site: &'static Site, values: &Values<'_>, out: impl FnOnce(&str) -> R) -> R {
        self.write(Key::Site(site), values, out)
    }

    /// Whether the first usable text for a key is in the reader's language.
    pub(super) fn has_own_text(&self, key: Key<'_>) -> bool {
        let (chain, sentence) = (&self.snapshot().chain, split_key(key.as_str()).1);
        let mut found = chain.find_from(key, 0);
        // A key without placeholders may be an identifier, and then its translation may use any name.
        let is_unusable = |body| matches!(body, Body::Steps(program) if !can_be_shown(program, is_plain(sentence)));
        while found.position < chain.catalogs.len() && is_unusable(found.body) {
            found = chain.find_from(key, found.position + 1);
        }
        !found.is_missing || is_wordless(sentence)
    }

    /// Translates a `Message` that fills a placeholder of the sentence `around`.
    fn translate_value(&self, phrase: &'static Phrase, around: Option<&Phrase>, values: &Values<'_>) -> Text {
        let owner = self.owner_of(phrase, around);
        owner.as_ref().unwrap_or(self).text(Key::Value(&(phrase, OnceCell::new())), values, Purpose::Keep)
    }
}

impl Call<'_> {
    #[inline(never)]
    fn resolve(&self, purpose: Purpose<'_, '_>) -> Text {
        let chain = &self.translator.snapshot().chain;
        let kept = self.key.phrase().and_then(|phrase| chain.kept(phrase));
        self.show(kept.unwrap_or_else(|| chain.find_and_cache(self.key)), purpose)
    }

    #[inline(never)]
    fn show_located(&self, located: Option<Located<'_>>, purpose: Purpose<'_, '_>) -> Text {
        self.show(self.translator.snapshot().chain.candidate(self.key, located), purpose)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn show(&self, found: Candidate<'_>, purpose: Purpose<'_, '_>) -> Text {
        if found.is_missing && self.translator.wants_missing() {
            self.report_missing();
        }
        match found.body {
            Body::Steps(program) => self.evaluate(program, found.rules, found.position, purpose),
            Body::Plain(text) if self.translator.snapshot().chain.pseudo.is_none() => text.to_text(),
            Body::Plain(text) => self.pseudo_localized(text.as_str()),
        }
    }

    #[cold]
    fn report_missing(&self) {
        self.translator.report(self.translator.locale(), self.key.to_text(), Problem::MissingTranslation);
    }

    /// Runs the steps of a message from the catalog at `position` in the chain.
    #[inline(never)]
    fn evaluate(
        &self,
        program: &Program,
        rules: &LanguageRules,
        position: usize,
        mut purpose: Purpose<'_, '_>,
    ) -> Text {
        let (snapshot, draft) = (self.translator.snapshot(), &mut Draft::new());
        let context = snapshot.preferences.within(rules, snapshot.chain.pseudo, self);
        let is_source = position == snapshot.chain.catalogs.len();
        let mut evaluator = Evaluator::new(program, self.values, context, is_source, draft, purpose.markup());
        let is_usable = evaluator.run().is_ok();
        let (problems, pseudo) = evaluator.finish();
        if let Some(problems) = problems {
            problems.into_iter().for_each(|problem| self.translator.report(&rules.tag, self.key.to_text(), problem));
        }
        // The source sentence is always shown, even if it has problems.
        if !is_usable && !is_source {
            return self.fall_back(position + 1, purpose);
        }
        if let Some(pseudo) = pseudo {
            Output { text: draft.buffer(), markup: purpose.markup() }.frame(pseudo);
        }
        draft.text(match purpose {
            Purpose::Keep => Storage::Own,
            Purpose::Write => Storage::ThreadBuffer,
            Purpose::Parts(_) => Storage::String,
        })
    }

    /// Continues with the next catalog after an unusable translation, which has already been reported.
    #[cold]
    fn fall_back(&self, position: usize, mut purpose: Purpose<'_, '_>) -> Text {
        purpose.markup().into_iter().for_each(Markup::clear);
        let found = self.translator.snapshot().chain.find_from(self.key, position);
        self.show(Candidate { is_missing: false, ..found }, purpose)
    }

    /// Applies the pseudo-locale to plain text.
    #[cold]
    fn pseudo_localized(&self, text: &str) -> Text {
        let mut out = String::new();
        if let Some(pseudo) = self.translator.snapshot().chain.pseudo {
            pseudo.disguise(text, &mut out);
            pseudo.frame(&mut out);
        }
        out.into()
    }
}

impl<'m> Purpose<'_, 'm> {
    #[inline(always)]
    fn markup(&mut self) -> Option<&mut Markup<'m>> {
        if let Self::Parts(markup) = self { Some(markup) } else { None }
    }
}

impl Translate for Call<'_> {
    fn translate_with(&self, phrase: &'static Phrase, values: &Values<'_>) -> Text {
        self.translator.translate_value(phrase, self.key.phrase(), values)
    }

    #[cfg(not(target_family = "wasm"))]
    fn steps(&self, phrase: &'static Phrase) -> Option<&Program> {
        let chain = &self.translator.snapshot().chain;
        let Candidate { body: Body::Steps(program), is_missing: false, .. } = chain.kept(phrase)? else { return None };
        (chain.pseudo.is_none() && self.translator.owns(phrase)).then_some(program)
    }
}

impl Translate for Translator {
    fn translate_with(&self, phrase: &'static Phrase, values: &Values<'_>) -> Text {
        self.translate_value(phrase, None, values)
    }
}
