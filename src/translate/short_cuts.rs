//! What a macro calls. A call site that has run before mostly gets its text here, without the resolver.

use std::fmt;
use std::sync::Arc;

use super::{Key, Link, Snapshot, Translator};
use crate::catalog::{HAS_SHORT_CUTS, ShortCut, Site, StaticTexts};
use crate::message::{Sink, Values};
use crate::text::Text;

/// Sentences that show as they are written.
static SOURCE_TEXTS: StaticTexts = StaticTexts::new();
/// Stays empty.
static NO_TEXTS: StaticTexts = StaticTexts::new();

/// Where `t!` looks first for a translator with this chain.
pub(crate) fn static_texts(chain: &[Link], is_pseudo: bool) -> &'static StaticTexts {
    match chain.first() {
        _ if is_pseudo => &NO_TEXTS,
        Some(link) => link.table.static_texts().unwrap_or(&NO_TEXTS),
        None => &SOURCE_TEXTS,
    }
}

pub(super) fn note_plain_sentence(site: &'static Site) {
    if SOURCE_TEXTS.get(&site.id).is_none() {
        SOURCE_TEXTS.set(&site.id, site.sentence());
    }
}

impl Sink for &mut Text {
    type Result = ();

    #[inline(always)]
    fn in_pieces<const N: usize>(&mut self, pieces: [&str; N]) {
        self.fill(pieces);
    }
}

impl Sink for &mut dyn FnMut(&str) -> fmt::Result {
    type Result = fmt::Result;

    #[inline(always)]
    fn in_pieces<const N: usize>(&mut self, pieces: [&str; N]) -> fmt::Result {
        pieces.into_iter().filter(|piece| !piece.is_empty()).try_for_each(self)
    }
}

impl Translator {
    /// `t!`: a plain message that has been asked for before is a few loads away.
    #[inline(always)]
    pub(crate) fn site_text(&self, site: &'static Site, values: Values<'_>) -> Text {
        let Values::Slots([]) = values else {
            let mut text = Text::default();
            self.with_values(site, &values, &mut text);
            return text;
        };
        match self.snapshot().static_texts.get(&site.id) {
            Some(text) => Text::from_static(text),
            None => self.without_values(site),
        }
    }

    /// A catalog that was read at run time has no static texts, so its plain messages come here.
    #[inline(never)]
    fn without_values(&self, site: &'static Site) -> Text {
        let Snapshot { chain, preferences, .. } = self.snapshot();
        if let (true, Some(Link { table, .. }), None) = (HAS_SHORT_CUTS, chain.first(), preferences.pseudo) {
            match table.short_cut(&site.id) {
                Some(ShortCut::Inline(text)) => return Text::from_inline(*text),
                Some(ShortCut::Shared(entry)) => return table.shared_text(entry),
                _ => {}
            }
        }
        self.resolve_site(site, &Values::Slots(&[]))
    }

    #[inline(never)]
    fn with_values(&self, site: &'static Site, values: &Values<'_>, empty: &mut Text) {
        self.by_plan(site, values, empty, |empty| self.without_plan(site, values, empty));
    }

    #[inline(never)]
    fn without_plan(&self, site: &'static Site, values: &Values<'_>, empty: &mut Text) {
        let snapshot @ Snapshot { chain, preferences, .. } = self.snapshot();
        if let (true, Some(link), Values::Slots(values), None) =
            (HAS_SHORT_CUTS, chain.first(), values, preferences.pseudo)
        {
            if let Some(ShortCut::Styled(plan)) = link.table.short_cut(&site.id) {
                if let Some(mut scratch) = plan.write(values, &preferences.within(&link.rules, snapshot)) {
                    return empty.fill([scratch.text()]);
                }
            }
        }
        *empty = self.resolve_site(site, values);
    }

    /// `t_write!`
    pub(crate) fn write_site(
        &self,
        site: &'static Site,
        values: &Values<'_>,
        out: &mut dyn FnMut(&str) -> fmt::Result,
    ) -> fmt::Result {
        self.by_plan(site, values, out, |out| self.resolve_into(Key::Site(site), values, out))
    }

    #[inline(always)]
    fn by_plan<S: Sink>(
        &self,
        site: &Site,
        values: &Values<'_>,
        sink: S,
        otherwise: impl FnOnce(S) -> S::Result,
    ) -> S::Result {
        let Snapshot { chain, preferences, source, winner, .. } = self.snapshot();
        let (true, Values::Slots(values), None) = (HAS_SHORT_CUTS, values, preferences.pseudo) else {
            return otherwise(sink);
        };
        let (plan, rules) = match chain.first() {
            Some(Link { table, rules }) => match table.short_cut(&site.id) {
                Some(ShortCut::Plan(plan)) => (Some(plan), rules),
                _ => (None, rules),
            },
            // A language that has no catalog yet still wins, and its missing translations are reported.
            None => (site.plan().filter(|_| Arc::ptr_eq(winner, source)), source),
        };
        match plan {
            Some(plan) => plan.run(values, rules, preferences, sink, otherwise),
            None => otherwise(sink),
        }
    }
}
