//! A `Live` in a window.

use egui::{Align, ComboBox, Context, InnerResponse, Layout, Response, Ui, WidgetText};
use phrasal::live::{Live, Subscription};
use phrasal::{AsTranslator, Translator};

/// The language of a window. While it lives, egui repaints whenever the language or a catalog changes, from any thread.
#[derive(Debug)]
pub struct I18nContext {
    live: Live,
    _subscription: Subscription,
}

impl I18nContext {
    /// Keep it in the application's state, not in `ctx`.
    pub fn new(ctx: &Context, live: Live) -> Self {
        let ctx = ctx.clone();
        Self { _subscription: live.subscribe(move |_| ctx.request_repaint()), live }
    }

    /// The handle that chooses languages and loads namespaces.
    pub fn live(&self) -> &Live {
        &self.live
    }

    /// Adds contents with the language's translator as the current one, and laid out in its direction.
    ///
    /// In a right-to-left language widgets line up on the right, and `ui.horizontal` runs from there. Until the first
    /// language has loaded, the contents take their room but are invisible.
    pub fn show<R>(&self, ui: &mut Ui, add_contents: impl FnOnce(&mut Ui) -> R) -> InnerResponse<R> {
        let status = self.live.status();
        let layout = Layout::top_down(if status.direction().is_rtl() { Align::Max } else { Align::Min });
        ui.with_layout(layout, |ui| {
            if !status.has_started() {
                ui.set_invisible();
            }
            status.translator().scope(|| add_contents(ui))
        })
    }

    /// A drop-down list of the languages, each by its own name, after an entry `system` for following the system.
    pub fn picker(&self, ui: &mut Ui, label: impl Into<WidgetText>, system: impl Into<WidgetText>) -> Response {
        let (status, languages, system) = (self.live.status(), self.live.languages(), system.into());
        // A choice such as `de-AT` shows as the catalog that serves it.
        let tag = status.choice().map(|choice| match languages.iter().any(|language| language.tag() == choice) {
            true => choice,
            false => status.translator().locale(),
        });
        let chosen = languages.iter().find(|language| Some(language.tag()) == tag);
        let mut picked = tag;
        // The label changes with the language, so the list's state is not kept under it.
        let list = ComboBox::new(ui.next_auto_id(), label);
        let list = list.selected_text(chosen.map_or(system.clone(), |language| language.name().into()));
        let entries = |ui: &mut Ui| {
            ui.selectable_value(&mut picked, None, system);
            for language in &languages {
                ui.selectable_value(&mut picked, Some(language.tag()), language.name());
            }
        };
        let mut response = list.show_ui(ui, entries).response;
        if picked != tag {
            picked.map_or_else(|| self.live.follow_system(), |tag| self.live.choose(tag));
            response.mark_changed();
        }
        response
    }
}

impl AsTranslator for I18nContext {
    fn with_translator<R>(&self, f: impl FnOnce(&Translator) -> R) -> R {
        self.live.with_translator(f)
    }
}
