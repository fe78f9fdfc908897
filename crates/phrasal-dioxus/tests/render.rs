//! What Dioxus renders, without a browser.

use dioxus::core::NoOpMutations;
use dioxus::prelude::*;
use phrasal::I18n;
use phrasal::live::Live;
use phrasal_dioxus::{I18nProvider, node, rich, t, use_i18n};

fn live(locale: &str) -> Live {
    let de =
        r#"{"Hi {name}": "Hallo {name}", "Close": "Zu", "{user} read <b>the terms</b>": "<b>Die AGB</b> las {user}"}"#;
    Live::builder(I18n::builder().json("de", de).build().unwrap()).start_in(locale).build()
}

#[component]
fn Strong(children: Element) -> Element {
    rsx! { strong { {children} } }
}

#[component]
fn Page() -> Element {
    let name = "<script>";
    rsx! {
        p { title: "{t!(\"Close\")}", {t!("Hi {name}")} }
        {rich!("{user} read <b>the terms</b>", user = node(rsx! { a { "Ada" } }), b = |children| rsx! { Strong { {children} } })}
    }
}

#[component]
fn Choice() -> Element {
    rsx! { "{use_i18n().status().choice():?}" }
}

fn application(live: Live) -> VirtualDom {
    let mut dom = VirtualDom::new_with_props(|live: Live| rsx! { I18nProvider { live, Page {} Choice {} } }, live);
    dom.rebuild_in_place();
    dom
}

const ENGLISH: &str = "<p title=\"Close\">Hi &#60;script&#62;</p><a>Ada</a> read <strong>the terms</strong>";
const GERMAN: &str = "<p title=\"Zu\">Hallo &#60;script&#62;</p><strong>Die AGB</strong> las <a>Ada</a>";

#[test]
fn applications_side_by_side_share_no_language() {
    let doms = [application(live("de")), application(live("en"))];
    assert_eq!(doms.map(|dom| dioxus_ssr::render(&dom)), [GERMAN, ENGLISH].map(|page| format!("{page}None")));
}

#[test]
fn a_switch_on_any_thread_renders_again() {
    let live = live("en");
    let mut dom = application(live.clone());
    std::thread::scope(|scope| _ = scope.spawn(|| live.choose("de")));
    dom.render_immediate(&mut NoOpMutations);
    assert_eq!(dioxus_ssr::render(&dom), format!("{GERMAN}Some(&#34;de&#34;)"));
    drop(dom);
    live.choose("en");
}

#[test]
fn without_a_provider_sentences_show_as_written() {
    assert_eq!(dioxus_ssr::render_element(rsx! { Page {} }), ENGLISH);
    assert_eq!(t!("Close"), "Close");
}
