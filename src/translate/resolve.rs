//! Gets a message's text from the first link of the chain whose translation is usable.

use std::cell::OnceCell;
use std::fmt;

use phrasal_catalog::split_key;
use phrasal_syntax::{is_plain, is_wordless};

use super::chain::Body;
use super::{Key, Translator};
use crate::catalog::Plain;
use crate::diagnostic::Problem;
use crate::message::{Evaluator, LanguageRules, Markup, Output, Program, Site, Translate, Values, can_be_shown};
use crate::text::{Draft, Text};
use crate::value::Phrase;

/// What is asked for.
struct Call<'a> {
    translator: &'a Translator,
    key: Key<'a>,
    values: &'a Values<'a>,
}

/// What a call makes of its message.
trait Delivery: Sized {
    type Result;
    fn stored(self, text: Plain<'_>) -> Self::Result;
    fn drafted(self, draft: &mut Draft) -> Self::Result;
}

struct AsText;

impl Delivery for AsText {
    type Result = Text;

    #[inline(always)]
    fn stored(self, text: Plain<'_>) -> Text {
        text.to_text()
    }

    #[inline(always)]
    fn drafted(self, draft: &mut Draft) -> Text {
        draft.text()
    }
}

impl<R, F: FnOnce(&str) -> R> Delivery for F {
    type Result = R;

    #[inline(always)]
    fn stored(self, text: Plain<'_>) -> R {
        self(text.as_str())
    }

    #[inline(always)]
    fn drafted(self, draft: &mut Draft) -> R {
        self(draft.as_str())
    }
}

type Writer<'a> = &'a mut dyn FnMut(&str) -> fmt::Result;

impl Translator {
    /// `t!`
    #[inline(always)]
    pub(crate) fn site_text(&self, site: &'static Site, values: Values<'_>) -> Text {
        if let Values::Slots([]) = values {
            if let Some(text) = self.snapshot().chain.static_text(&site.phrase) {
                return Text::from_static(text);
            }
        }
        self.text_at(site, &values)
    }

    #[inline(never)]
    fn text_at(&self, site: &'static Site, values: &Values<'_>) -> Text {
        if cfg!(target_family = "wasm") {
            return self.text(Key::Site(site), values);
        }
        self.resolve(Key::Site(site), values, None, AsText)
    }

    #[inline(never)]
    pub(super) fn text(&self, key: Key<'_>, values: &Values<'_>) -> Text {
        self.resolve(key, values, None, AsText)
    }

    /// The text that parts and HTML are made from. `markup` gets the places of their nodes.
    #[inline(never)]
    pub(super) fn marked_text(&self, key: Key<'_>, values: &Values<'_>, markup: &mut Markup<'_>) -> String {
        self.resolve(key, values, Some(markup), |text: &str| text.to_owned())
    }

    /// `t_write!`
    #[inline(always)]
    pub(crate) fn write_site(&self, site: &'static Site, values: &Values<'_>, out: Writer<'_>) -> fmt::Result {
        self.write(Key::Site(site), values, out)
    }

    /// Calls `out` once, so that threads which share a writer do not tear each other's messages.
    #[inline(never)]
    pub(super) fn write(&self, key: Key<'_>, values: &Values<'_>, out: Writer<'_>) -> fmt::Result {
        self.resolve(key, values, None, out)
    }

    #[inline(always)]
    fn resolve<D: Delivery>(
        &self,
        key: Key<'_>,
        values: &Values<'_>,
        mut markup: Option<&mut Markup<'_>>,
        delivery: D,
    ) -> D::Result {
        let chain = &*self.snapshot().chain;
        let found = chain.first(key);
        if found.is_missing && self.wants_missing() {
            self.report_missing(key.to_text());
        }
        if let (Body::Plain(text), None) = (found.body, chain.pseudo) {
            return delivery.stored(text);
        }
        let (call, draft) = (Call { translator: self, key, values }, &mut Draft::new());
        match found.body {
            Body::Steps(program) => call.evaluate(program, found.rules, found.link, draft, markup.as_deref_mut()),
            Body::Plain(text) => call.write_plain(text.as_str(), draft),
        }
        if let Some(pseudo) = chain.pseudo {
            Output { text: draft.buffer(), markup }.frame(pseudo);
        }
        delivery.drafted(draft)
    }

    #[cold]
    fn report_missing(&self, key: Text) {
        self.report(self.locale(), key, Problem::MissingTranslation);
    }

    /// Whether the first usable text for a key is in the reader's language.
    pub(super) fn has_own_text(&self, key: Key<'_>) -> bool {
        let (chain, sentence) = (&self.snapshot().chain, split_key(key.as_str()).1);
        let mut found = chain.find_from(key, 0);
        // A key without placeholders may be an identifier, whose values come by name.
        let is_unusable = |body| matches!(body, Body::Steps(program) if !can_be_shown(program, is_plain(sentence)));
        while found.link < chain.links.len() && is_unusable(found.body) {
            found = chain.find_from(key, found.link + 1);
        }
        !found.is_missing || is_wordless(sentence)
    }

    /// Translates a `Message` that fills a placeholder of the sentence `around`.
    fn translate_value(&self, phrase: &'static Phrase, around: Option<&Phrase>) -> Text {
        let owner = self.owner_of(phrase, around);
        owner.as_ref().unwrap_or(self).text(Key::Value(phrase, &OnceCell::new()), &Values::Slots(&[]))
    }
}

impl Call<'_> {
    /// Runs the steps that a link of the chain has.
    #[inline(never)]
    fn evaluate(
        &self,
        program: &Program,
        rules: &LanguageRules,
        link: usize,
        out: &mut Draft,
        mut markup: Option<&mut Markup<'_>>,
    ) {
        let snapshot = self.translator.snapshot();
        let context = snapshot.preferences.within(rules, snapshot.chain.pseudo, self);
        let is_source = link == snapshot.chain.links.len();
        let mut evaluator = Evaluator::new(program, self.values, context, is_source, out, markup.as_deref_mut());
        let is_usable = evaluator.run().is_ok();
        if let Some(problems) = evaluator.problems {
            problems.into_iter().for_each(|problem| self.translator.report(&rules.tag, self.key.to_text(), problem));
        }
        if !is_usable && !is_source {
            self.fall_back(link + 1, out, markup);
        }
    }

    /// Takes an unusable translation back and tries the next. The sentence itself always shows.
    #[cold]
    fn fall_back(&self, link: usize, out: &mut Draft, mut markup: Option<&mut Markup<'_>>) {
        Output { text: out.buffer(), markup: markup.as_deref_mut() }.clear();
        let found = self.translator.snapshot().chain.find_from(self.key, link);
        match found.body {
            Body::Steps(program) => self.evaluate(program, found.rules, found.link, out, markup),
            Body::Plain(text) => self.write_plain(text.as_str(), out),
        }
    }

    #[cold]
    fn write_plain(&self, text: &str, out: &mut Draft) {
        match self.translator.snapshot().chain.pseudo {
            Some(pseudo) => pseudo.disguise(text, out.buffer()),
            None => out.buffer().push_str(text),
        }
    }
}

impl Translate for Call<'_> {
    fn translate(&self, phrase: &'static Phrase) -> Text {
        self.translator.translate_value(phrase, self.key.phrase())
    }
}

impl Translate for Translator {
    fn translate(&self, phrase: &'static Phrase) -> Text {
        self.translate_value(phrase, None)
    }
}
