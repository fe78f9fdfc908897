//! Scopes, and libraries that follow the application.

use std::future::poll_fn;
use std::task::{Context, Poll, Waker};

use phrasal::{I18n, Text, t};
use serde_json::json;

use crate::support::catalogs;

fn application() -> I18n {
    catalogs(json!({"fr": {"Hi": "Salut"}, "de": {"Hi": "Hallo"}})).0
}

fn hi() -> Text {
    t!("Hi")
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
