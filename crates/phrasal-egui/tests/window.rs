//! The example and single widgets, without a window.

#[path = "../../../examples/egui/src/cart.rs"]
mod cart;

use egui::{Color32, Key, OutputCommand, RichText, Role, WidgetText};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use phrasal::live::Live;
use phrasal_egui::{I18nContext, Link, node, rich};

fn window(system: &'static str) -> (Harness<'static>, Live) {
    let live = Live::builder(phrasal::embed!("../../locales")).system_locales(move || vec![system.into()]).build();
    let (own, mut i18n, mut cart) = (live.clone(), None, cart::Cart::default());
    // The built-in fonts lack the names of some languages.
    let builder = Harness::builder().with_size([240.0, 400.0]).allow_missing_glyphs();
    (
        builder.build_ui(move |ui| cart.show(ui, i18n.get_or_insert_with(|| I18nContext::new(ui.ctx(), own.clone())))),
        live,
    )
}

fn click(harness: &mut Harness<'_>, label: &str) {
    harness.get_by_label(label).click();
    harness.run();
}

#[test]
fn the_picker_switches_the_language_and_goes_back_to_the_system_s() {
    let (mut harness, live) = window("de-AT");
    click(&mut harness, "In den Korb");
    assert!(harness.query_by_label("1 Artikel").is_some());
    for (entry, choice, count) in [("русский", Some("ru"), "1 товар"), ("Как в системе", None, "1 Artikel")]
    {
        harness.get_by_role(Role::ComboBox).click();
        harness.run();
        click(&mut harness, entry);
        assert_eq!(live.status().choice(), choice);
        assert!(harness.query_by_label(count).is_some());
    }
}

#[test]
fn a_change_from_another_thread_repaints() {
    let (mut harness, live) = window("en");
    harness.run();
    assert!(!harness.ctx.has_requested_repaint());
    std::thread::spawn(move || live.choose("ja")).join().unwrap();
    assert!(harness.ctx.has_requested_repaint());
}

#[test]
fn rows_run_in_the_language_s_direction() {
    for (tag, is_rtl) in [("de", false), ("he", true)] {
        let (harness, live) = window(tag);
        let labels =
            [phrasal::t!(live, "Add to cart"), phrasal::t!(live, "{n, plural, one {# item} other {# items}}", n = 0)];
        let [button, count] = labels.map(|label| harness.get_by_label(&label).rect());
        assert_eq!((button.left() > count.left(), button.center().x > 120.0), (is_rtl, is_rtl), "{tag}");
    }
}

#[test]
fn a_link_wraps_with_its_paragraph_and_works_on_every_row() {
    let (mut harness, _) = window("en");
    let whole = harness.get_by_label_contains("your order ships today").rect();
    let label = "empty the cart and start again";
    let rects: Vec<_> = harness.get_all_by_role_and_label(Role::Link, label).map(|row| row.rect()).collect();
    assert!(
        matches!(rects[..], [first, second] if first.left() > 100.0 && second.left() == whole.left() && second.top() > first.top()),
        "{rects:?}"
    );
    for row in 0..2 {
        click(&mut harness, "Add to cart");
        assert!(harness.query_by_label("1 item").is_some());
        harness.get_all_by_role_and_label(Role::Link, label).nth(row).unwrap().click();
        harness.run();
        assert!(harness.query_by_label("0 items").is_some());
    }
}

#[test]
fn the_keyboard_opens_a_link() {
    let mut harness = Harness::new_ui(|ui| _ = ui.add(rich!("See <a>this</a>", a = Link::url("https://example.com"))));
    harness.key_press(Key::Tab);
    harness.run();
    harness.key_down(Key::Enter);
    harness.step();
    let commands = &harness.output().platform_output.commands;
    assert!(
        matches!(&commands[..], [OutputCommand::OpenUrl(open)] if open.url == "https://example.com"),
        "{commands:?}"
    );
}

#[test]
fn styles_add_up_and_the_inner_colour_wins() {
    egui::__run_test_ui(|ui| {
        let name = node(RichText::new("Ada").color(Color32::GREEN));
        let paragraph = rich!("<red>a<i>b{name}</i></red>{0}", "<i>c</i>", red = Color32::RED, i = RichText::italics);
        let WidgetText::LayoutJob(job) = paragraph.text(ui) else { panic!("it has several styles") };
        let styles: Vec<_> =
            job.sections.iter().map(|section| (section.format.color, section.format.italics)).collect();
        assert_eq!(job.text, "abAda<i>c</i>");
        assert_eq!(styles[..3], [(Color32::RED, false), (Color32::RED, true), (Color32::GREEN, true)]);
        assert!(!styles[3].1);
    });
}
