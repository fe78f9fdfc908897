//! What Leptos renders, without a browser.

use leptos::prelude::*;
use phrasal::I18n;
use phrasal::live::{BoxFuture, Live, Loader, Request};
use phrasal_leptos::{I18nProvider, node, rich, t, use_i18n};

fn live(locale: &str) -> Live {
    let de = r#"{"Hi {name}": "Hallo {name}", "{user} read <b>the terms</b>": "<b>Die AGB</b> las {user}"}"#;
    Live::builder(I18n::builder().json("de", de).build().unwrap()).start_in(locale).build()
}

fn html(view: impl IntoView) -> String {
    view.to_html().replace("<!>", "")
}

#[component]
fn Strong(children: Children) -> impl IntoView {
    view! { <strong>{children()}</strong> }
}

#[component]
fn Page() -> impl IntoView {
    let name = "<script>";
    view! {
        <p title=t!("Hi {name}", name = "Ada")>{t!("Hi {name}")}</p>
        {rich!("{user} read <b>the terms</b>", user = node(view! { <a href="/ada">"Ada"</a> }), b = |children| view! { <Strong>{children}</Strong> })}
    }
}

#[test]
fn views_and_components_take_their_translated_places() {
    let page = Owner::new().with(|| html(view! { <I18nProvider live=live("de")><Page/></I18nProvider> }));
    assert_eq!(
        page,
        "<p title=\"Hallo Ada\">Hallo &lt;script&gt;</p><strong>Die AGB</strong> las <a href=\"/ada\">Ada</a>"
    );
}

#[test]
fn requests_that_overlap_share_no_language() {
    let requests = ["de", "en"].map(|locale| {
        let owner = Owner::new();
        let view = owner.with(
            || view! { <I18nProvider live=live(locale)>{t!("Hi {0}", 1)}" "{t!("Hi {name}", name = 2)}</I18nProvider> },
        );
        (owner, view)
    });
    assert_eq!(requests.map(|(owner, view)| owner.with(|| html(view))), ["Hi 1 Hallo 2", "Hi 1 Hi 2"]);
}

#[test]
fn text_tracks_the_language_and_its_arguments() {
    Owner::new().with(|| {
        let (live, name) = (live("en"), RwSignal::new("Ada"));
        let (sender, texts) = std::sync::mpsc::channel();
        let probe = move || {
            let (text, i18n) = (t!("Hi {name}", name = name.get()), use_i18n());
            sender.send(ArcMemo::new(move |_| format!("{} {:?}", text(), i18n.status().choice()))).unwrap();
        };
        let mut view = view! { <I18nProvider live=live.clone()>{probe()}</I18nProvider> }.into_any();
        view.dry_resolve();
        let text = texts.recv().unwrap();
        assert_eq!(text.get_untracked(), "Hi Ada None");
        live.choose("de");
        assert_eq!(text.get_untracked(), "Hallo Ada Some(\"de\")");
        name.set("Eva");
        assert_eq!(text.get_untracked(), "Hallo Eva Some(\"de\")");
    });
}

#[test]
fn the_fallback_shows_until_the_first_language_has_loaded() {
    struct Never;
    impl Loader for Never {
        fn load(&self, _: Request) -> BoxFuture<Result<phrasal::Catalog, phrasal::Error>> {
            Box::pin(std::future::pending())
        }
    }
    let live = Live::builder(I18n::default()).loader(Never, ["de"]).start_in("de").build();
    assert_eq!(Owner::new().with(|| html(view! { <I18nProvider live fallback=|| "…"><Page/></I18nProvider> })), "…");
}

#[test]
fn without_a_provider_sentences_show_as_written() {
    assert_eq!(
        Owner::new().with(|| (t!("Hi {0}", 1)(), use_i18n().translator().locale().to_owned())),
        ("Hi 1".into(), "en".into())
    );
}
