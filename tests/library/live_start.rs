//! The first language, and the source language, which needs no download.

use std::sync::mpsc;

use phrasal::live::{BoxFuture, ChoiceStore, FileStore, Live, LiveBuilder, Loader, Request, State};
use phrasal::{Catalog, Error, I18n, t};

use crate::live::{Manual, bundled, summary};

fn on_system(locales: &'static str) -> LiveBuilder {
    bundled().0.system_locales(move || vec![locales.into()])
}

fn store_with(choice: Option<&str>) -> (FileStore, tempfile::TempDir) {
    let dir = tempfile::tempdir().unwrap();
    let store = FileStore::new(dir.path().join("choice"));
    store.save(choice).unwrap();
    (store, dir)
}

#[test]
fn the_source_language_is_chosen_at_once_and_its_catalog_follows() {
    let (store, _dir) = store_with(None);
    let (live, loads) = Manual::attach(bundled().0.store(store.clone()), &["en"]);
    live.choose("en");
    assert_eq!((summary(&live), store.load()), ("Ready en Hi".into(), Some("en".into())));
    loads.finish("en", "offline");
    assert_eq!(summary(&live), "Ready en Hi");
    live.refresh();
    loads.finish("en", r#"{"Hi": "Hello"}"#);
    assert_eq!(summary(&live), "Ready en Hello");
}

#[test]
fn no_reader_of_the_source_language_waits_at_the_start() {
    for (system, catalog) in [("en", "en"), ("en-AU", "en"), ("en-GB", "en-GB"), ("sv", "en"), ("", "en")] {
        let (live, loads) = Manual::attach(on_system(system), &["en", "en-GB"]);
        assert_eq!((summary(&live), live.status().has_started()), ("Ready en Hi".into(), true), "{system}");
        loads.finish(catalog, r#"{"Hi": "Hello"}"#);
        assert_eq!(t!(live, "Hi"), "Hello", "{system}");
    }
}

#[test]
fn the_source_language_does_not_need_its_namespaces() {
    let (live, loads) = Manual::attach(on_system("en").namespaces(["home"]), &["en"]);
    live.load_namespace("cart");
    assert_eq!(summary(&live), "Ready en Hi");
    loads.finish("en/cart", "offline");
    loads.finish("en/home", r#"{"Hi": "Hello"}"#);
    assert_eq!(summary(&live), "Ready en Hello");
}

#[test]
fn a_variant_that_is_not_regional_is_waited_for_and_falls_back_to_the_source() {
    let (live, loads) = Manual::attach(bundled().0, &["en", "en@pirate"]);
    live.choose("en@pirate");
    assert_eq!(summary(&live), "Loading de Hallo");
    loads.finish("en@pirate", "offline");
    assert_eq!(summary(&live), "Ready en Hi");
}

#[test]
fn another_script_is_not_the_source_language() {
    let i18n = I18n::builder().source_locale("zh").build().unwrap();
    let (live, loads) = Manual::attach(Live::builder(i18n).start_in("zh"), &["zh", "zh-Hant"]);
    loads.finish("zh", r#"{"Hi": "你好"}"#);
    live.choose("zh-TW");
    assert_eq!(live.status().state(), &State::Loading);
    loads.finish("zh-Hant", "offline");
    assert_eq!(summary(&live), "Failed zh 你好");
}

#[test]
fn a_first_choice_that_fails_is_saved_when_it_shows() {
    for fails_another in [false, true] {
        let (store, _dir) = store_with(Some("pl"));
        let (live, loads) = Manual::attach(bundled().0.store(store.clone()), &["ar", "fr", "pl"]);
        live.choose("fr");
        loads.finish("fr", "offline");
        assert_eq!((summary(&live), store.load()), ("Failed de Hallo".into(), Some("pl".into())));
        assert_eq!(live.status().choice(), None);
        if fails_another {
            live.choose("ar");
            loads.finish("ar", "offline");
        }
        live.refresh();
        loads.finish("fr", r#"{"Hi": "Salut"}"#);
        assert_eq!((summary(&live), store.load()), ("Ready fr Salut".into(), Some("fr".into())));
        assert_eq!(live.status().choice(), Some("fr"));
        assert_eq!(t!(live, "Bye"), "Bye", "German no longer stands in");
    }
}

#[test]
fn a_first_choice_to_follow_the_system_is_saved_when_it_shows() {
    let (store, _dir) = store_with(Some("pl"));
    let (live, loads) = Manual::attach(on_system("fr").store(store.clone()), &["fr", "pl"]);
    live.follow_system();
    loads.finish("fr", "offline");
    live.refresh();
    loads.finish("fr", r#"{"Hi": "Salut"}"#);
    assert_eq!((summary(&live), store.load()), ("Ready fr Salut".into(), None));
}

#[test]
fn start_in_reports_the_saved_choice_only_if_that_is_what_shows() {
    for (saved, first, choice) in [
        ("de", "he", None),
        ("de", "sv", None),
        ("en-XA", "en", None),
        ("de", "de", Some("de")),
        ("de-AT", "de", Some("de-AT")),
    ] {
        let (store, _dir) = store_with(Some(saved));
        let live = on_system("he").store(store.clone()).start_in(first).build();
        assert_eq!((live.status().choice(), store.load().as_deref()), (choice, Some(saved)));
        let before = summary(&live);
        live.system_changed();
        assert_eq!(summary(&live), before, "a user who has made a choice does not follow the system");
    }
}

#[test]
fn nothing_shows_while_the_language_after_a_failed_one_loads() {
    for (first, system) in [("ar", "fr,pl"), ("", "ar,fr,pl"), ("ar;q=0.5", "fr,pl")] {
        for (reply, expected) in [(r#"{"Hi": "Cześć"}"#, "Failed pl Cześć"), ("offline", "Failed en Hi")] {
            let (live, loads) = Manual::attach(on_system(system).start_in(first), &["ar", "fr", "pl"]);
            let (sender, shown) = mpsc::channel();
            let _subscription = live.subscribe(move |status| sender.send(status.has_started()).unwrap());
            loads.finish("ar", "offline");
            loads.finish("fr", "offline");
            assert_eq!((live.status().state(), shown.try_iter().any(|shows| shows)), (&State::Loading, false));
            loads.finish("pl", reply);
            assert_eq!((summary(&live), live.status().has_started()), (expected.into(), true));
            live.refresh();
            loads.finish("fr", r#"{"Hi": "Salut"}"#);
            loads.finish("ar", r#"{"Hi": "أهلا"}"#);
            assert_eq!(summary(&live), "Ready ar أهلا");
        }
    }
}

#[test]
fn a_cached_system_language_shows_as_soon_as_the_first_fails() {
    struct CachedFrench;
    impl Loader for CachedFrench {
        fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
            assert_eq!(request.locale(), "ar");
            Box::pin(async { Catalog::from_json("ar", "offline") })
        }

        fn cached(&self, request: &Request) -> Option<Catalog> {
            Catalog::from_json("fr", r#"{"Hi": "Salut"}"#).ok().filter(|_| request.locale() == "fr")
        }
    }
    let (sender, tasks) = mpsc::channel();
    let builder = on_system("fr").start_in("ar").loader(CachedFrench, ["ar", "fr"]);
    let live = builder.spawner(move |task| sender.send(task).unwrap()).build();
    pollster::block_on(tasks.recv().unwrap());
    assert_eq!((summary(&live), live.status().has_started()), ("Failed fr Salut".into(), true));
}
