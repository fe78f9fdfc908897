//! The window's contents. The tests of `phrasal-egui` run them without a window.

use egui::{RichText, Ui};
use phrasal_egui::{I18nContext, Link, node, rich, t};

#[derive(Default)]
pub struct Cart {
    items: u32,
}

impl Cart {
    pub fn show(&mut self, ui: &mut Ui, i18n: &I18nContext) {
        i18n.show(ui, |ui| {
            ui.heading(t!("Your cart"));
            i18n.picker(ui, t!("Language"), t!("Same as the system"));
            ui.horizontal(|ui| {
                self.items += u32::from(ui.button(t!("Add to cart")).clicked());
                ui.label(t!("{n, plural, one {# item} other {# items}}", n = self.items));
            });
            let paragraph = rich!(
                "{user}, your order ships <b>today</b>. Read <terms>the terms of delivery</terms>, or <empty>empty the cart and start again</empty>.",
                user = node(RichText::new("Ada").italics()),
                b = RichText::strong,
                terms = Link::url("https://example.com/terms"),
                empty = Link::action("empty"),
            );
            if paragraph.show(ui).clicked.as_deref() == Some("empty") {
                self.items = 0;
            }
        });
    }
}
