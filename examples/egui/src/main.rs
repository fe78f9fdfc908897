//! A small window: `cargo run --manifest-path examples/egui/Cargo.toml`.

mod cart;

use phrasal::live::Live;
use phrasal_egui::I18nContext;

fn main() -> eframe::Result {
    let (live, mut i18n, mut cart) = (Live::new(phrasal::embed!("../../locales")), None, cart::Cart::default());
    let viewport = egui::ViewportBuilder::default().with_inner_size([340.0, 230.0]);
    eframe::run_ui_native("Phrasal", eframe::NativeOptions { viewport, ..Default::default() }, move |ui, _| {
        let i18n = i18n.get_or_insert_with(|| I18nContext::new(ui.ctx(), live.clone()));
        egui::CentralPanel::default().show(ui, |ui| cart.show(ui, i18n));
    })
}
