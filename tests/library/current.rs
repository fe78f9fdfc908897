//! Scopes, and libraries that follow the application.

use std::future::poll_fn;
use std::task::{Context, Poll, Waker};

use phrasal::{Bidi, I18n, Text, t};
use serde_json::json;

use crate::support::catalogs;

fn application() -> I18n {
    catalogs(json!({"fr": {"Hi": "Salut"}, "de": {"Hi": "Hallo"}})).0
}

/// The first call fills the site's slot, and the second reads it.
fn hi() -> Text {
    let [first, second] = [(); 2].map(|()| t!("Hi"));
    assert_eq!(first, second);
    second
}

#[test]
fn text_in_the_binary_follows_every_change_of_scope() {
    let (i18n, open) = (phrasal::embed!("locales"), || t!(context: "verb", "Open"));
    let (fr, de) = (i18n.translator("fr"), i18n.translator("de"));
    for _ in 0..3 {
        assert_eq!(fr.scope(|| [open(), de.scope(open), open()]), ["Ouvrir", "Öffnen", "Ouvrir"]);
        assert_eq!(open(), "Open");
        assert_eq!(fr.scope(|| [open(), open()].map(|text| text.as_ptr())), [fr.scope(open).as_ptr(); 2]);
    }
}

#[test]
fn a_cancelled_future_is_dropped_in_its_scope() {
    struct Farewell(std::sync::mpsc::Sender<Text>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.send(hi()).unwrap();
        }
    }
    let (sender, heard) = std::sync::mpsc::channel();
    let farewell = Farewell(sender);
    drop(application().translator("fr").scope_async(async move { drop(farewell) }));
    assert_eq!(heard.recv().unwrap(), "Salut");
}

#[test]
fn a_thread_may_translate_while_it_ends_and_then_holds_nothing() {
    struct Farewell;
    impl Drop for Farewell {
        fn drop(&mut self) {
            assert_eq!([application().translator("fr").scope(hi), hi()], ["Salut", "Hi"]);
        }
    }
    thread_local!(static FIRST: Farewell = const { Farewell });
    thread_local!(static LAST: Farewell = const { Farewell });
    let alive = std::sync::Arc::new(());
    let held = std::sync::Arc::clone(&alive);
    let thread = std::thread::spawn(move || {
        let library = I18n::builder().on_report(move |_| drop(held.clone())).build().unwrap();
        FIRST.with(|_| t!(library, "Hi"));
        LAST.with(|_| hi());
    });
    thread.join().unwrap();
    assert_eq!(std::sync::Arc::strong_count(&alive), 1);
}

#[test]
fn the_innermost_scope_wins_and_ends_even_by_a_panic() {
    let i18n = application();
    i18n.translator("fr").scope(|| {
        assert_eq!(i18n.translator("de").scope(hi), "Hallo");
        assert!(
            std::panic::catch_unwind(|| application()
                .translator("de")
                .scope(|| std::panic::resume_unwind(Box::new(()))))
            .is_err()
        );
        assert_eq!(hi(), "Salut");
    });
    assert_eq!(hi(), "Hi");
}

#[test]
fn a_scope_follows_its_future_across_threads() {
    let mut future = application().translator("fr").scope_async(async {
        let (before, mut yielded) = (hi(), false);
        poll_fn(|_| if std::mem::replace(&mut yielded, true) { Poll::Ready(()) } else { Poll::Pending }).await;
        format!("{before} {}", hi())
    });
    let mut poll = move || std::pin::Pin::new(&mut future).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(poll(), Poll::Pending);
    assert_eq!(hi(), "Hi");
    assert_eq!(std::thread::spawn(poll).join().unwrap(), Poll::Ready("Salut Salut".into()));
}

#[test]
fn a_library_shows_the_language_that_the_application_shows() {
    let (library, _) = catalogs(json!({"ja": {"OK": "はい"}, "fr": {"OK": "D'accord"}}));
    let ok = |wanted: &str| application().translator(wanted).scope(|| t!(library, "OK"));
    assert_eq!([ok("fr-CA"), ok("ja, fr"), ok("ja"), ok("de")], ["D'accord", "D'accord", "OK", "OK"]);
    assert_eq!(application().translator("de").scope(|| t!(library, "{n, number}", n = 1234)), "1.234");
}

#[test]
fn a_hook_may_translate_even_badly() {
    let (sender, heard) = std::sync::mpsc::channel();
    let builder = I18n::builder().json("fr", r#"{"Oops {x}": "{broken"}"#);
    let i18n = builder.on_report(move |report| _ = sender.send(t!("Oops {x}", x = report.sentence()))).build().unwrap();
    assert_eq!(i18n.translator("fr").scope(|| t!("Hi {0}", 1)), "Hi 1");
    assert_eq!(heard.try_iter().collect::<Vec<_>>(), ["Oops Hi {0}"]);
}

#[test]
fn a_library_keeps_the_settings_that_its_builder_made() {
    let builder = I18n::builder().source_locale("fr").json("en", r#"{"Oui {x}": "Yes {x}"}"#);
    let library = builder.bidi(Bidi::Always).build().unwrap();
    let say = || t!(library, "Oui {x}", x = "a");
    assert_eq!(say(), "Oui \u{2068}a\u{2069}", "no translator is set");
    assert_eq!(t!(library, "{0, number}", 1.5), "1,5");
    assert_eq!(application().translator("en").scope(say), "Yes \u{2068}a\u{2069}");
    assert_eq!(application().translator("en").with_bidi(Bidi::Never).scope(say), "Yes a");

    let terminal = I18n::builder().bidi(Bidi::Strip).build().unwrap().translator("en");
    assert_eq!(terminal.scope(|| t!(application(), "{0}", "a\u{1b}")), "a");
}

#[cfg(feature = "datetime")]
#[test]
fn a_library_keeps_its_zone_unless_the_reader_has_one() {
    let library = I18n::builder().time_zone(phrasal::TimeZone::fixed(7200)).build().unwrap();
    let (de, time) = (application().translator("de"), || t!(library, "{0, time, short}", std::time::UNIX_EPOCH));
    assert_eq!([de.scope(time), de.with_time_zone(phrasal::TimeZone::fixed(3600)).scope(time)], ["02:00", "01:00"]);
}

#[test]
fn a_translator_keeps_no_library_alive_and_the_next_is_as_cheap() {
    let (fr, alive) = (application().translator("fr"), std::sync::Arc::new(()));
    for _ in 0..100 {
        let held = std::sync::Arc::clone(&alive);
        let library =
            I18n::builder().json("fr", r#"{"Hi": "Yo"}"#).on_report(move |_| drop(held.clone())).build().unwrap();
        fr.scope(|| {
            assert_eq!(t!(library, "Hi"), "Yo");
            assert_eq!(allocation_counter::measure(|| _ = library.current()).count_total, 0);
        });
    }
    assert_eq!(std::sync::Arc::strong_count(&alive), 1);
}
