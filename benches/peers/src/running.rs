//! Servers: threads, and a translator for each request.

use std::hint::black_box;
use std::sync::Arc;

use formatjs_intl::{Intl, IntlCache};
use phrasal::{I18n, Translator, t};

use crate::formatting::{plain, plural, two_strings};
use crate::messages::{self, SMALL};
use crate::rivals::formatjs_catalog;
use crate::timing::{against, pair};
use crate::{Bar, embedded_fifty};

/// The time that two threads take for some work, over the time that one takes for the same work.
fn time_on_two_threads(work: impl Fn(usize) + Sync) -> f64 {
    let on_threads = |count: usize| {
        std::thread::scope(|scope| (0..count).for_each(|_| _ = scope.spawn(|| (0..100_000).for_each(&work))))
    };
    let (one, two) = pair(1, |_| on_threads(1), |_| on_threads(2));
    two / (2.0 * one)
}

pub fn threads(bars: &mut Vec<Bar>) {
    // Read at run time, since those catalogs are the ones with a shared reference count.
    let mixed = |translator: &Translator, i| {
        _ = black_box((plain(translator, i), two_strings(translator, i), plural(translator, i)))
    };
    let read = || I18n::builder().json("ru", messages::catalog(SMALL)).build().unwrap().translator("ru");
    let shared = read();
    shared.set_default();
    let explicit = time_on_two_threads(|i| mixed(&shared, i));
    let current = time_on_two_threads(|n| {
        _ = black_box((
            t!("Are you sure you want to leave this channel?"),
            t!("{n, plural, one {# unread message} other {# unread messages}}"),
        ))
    });
    thread_local!(static OWN: Translator = I18n::builder().json("ru", messages::catalog(SMALL)).build().unwrap().translator("ru"));
    let floor = time_on_two_threads(|i| OWN.with(|own| mixed(own, i)));
    for (kind, ratio) in [("an explicit", explicit), ("the current", current)] {
        bars.push(Bar::within(
            &format!("Two threads sharing {kind} translator, against one thread"),
            ratio,
            0.55,
            format!("{floor:.2}× when they share nothing"),
        ));
    }
}

pub fn negotiate(bars: &mut Vec<Bar>) {
    const REQUESTS: [(&str, &[&str]); 3] = [
        ("ru-RU,ru;q=0.9,en-US;q=0.8,en;q=0.7", &["ru-RU", "ru", "en-US", "en"]),
        ("de-CH,de;q=0.9", &["de-CH", "de"]),
        ("fr", &["fr"]),
    ];
    let (i18n, catalog, cache) =
        (embedded_fifty(), formatjs_catalog(SMALL, &["de", "fr", "ru"]), Arc::new(IntlCache::new()));
    // FormatJS is given the header already split.
    let intl =
        |index: usize| Intl::try_new(REQUESTS[index % 3].1, "en", Arc::clone(&catalog), Arc::clone(&cache)).unwrap();
    assert!((0..3).all(|index| i18n.translator(REQUESTS[index].0).locale() == intl(index).locale().to_string()));
    let (ours, theirs) = pair(4000, |index| i18n.translator(REQUESTS[index % 3].0), intl);
    bars.push(Bar::within(
        "A translator for a header seen before, against `Intl::try_new`",
        ours / theirs,
        0.2,
        against(ours, theirs),
    ));
}
