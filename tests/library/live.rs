//! Choosing, switching and lazy loading.

use std::sync::{Arc, Mutex, mpsc};
use std::task::{Context, Waker};

use phrasal::live::{BoxFuture, ChoiceStore, FileStore, Live, LiveBuilder, Loader, Request, State};
use phrasal::{Catalog, Direction, Error, ErrorKind, I18n, t};
use serde_json::json;

use crate::support::{Reports, catalogs};

pub fn bundled() -> (LiveBuilder, Reports) {
    let (i18n, reports) = catalogs(json!({"de": {"Hi": "Hallo", "Bye": "Tschüss"}, "he": {"Hi": "שלום"}}));
    (Live::builder(i18n).system_locales(|| vec!["sv".into(), "de-AT".into()]), reports)
}

#[test]
fn the_saved_choice_comes_before_the_system_and_damage_means_no_choice() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("new/language");
    let start = || bundled().0.store(FileStore::new(&path)).build();
    assert_eq!((t!(start(), "Hi"), path.exists()), ("Hallo".into(), false));
    start().choose("iw_IL");
    // This is version 1 of the format, which every later release must read.
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "phrasal-choice 1\nhe-IL\n");
    assert_eq!((t!(start(), "Hi"), start().status().choice()), ("שלום".into(), Some("he-IL")));
    start().follow_system();
    assert_eq!((FileStore::new(&path).load(), t!(start(), "Hi")), (None, "Hallo".into()));
    for damaged in
        [&b""[..], b"phrasal-choice 1\nhe", b"\xff\0he\n", b"phrasal-choice 1\n../he\n", b"phrasal-choice 1\nja\n"]
    {
        std::fs::write(&path, damaged).unwrap();
        assert_eq!((t!(start(), "Hi"), start().status().choice()), ("Hallo".into(), None));
    }
    assert_eq!(std::fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn a_choice_that_cannot_be_saved_still_shows() {
    let (dir, (builder, reports)) = (tempfile::tempdir().unwrap(), bundled());
    let live = builder.store(FileStore::new(dir.path())).build();
    live.choose("he");
    assert_eq!((t!(live, "Hi"), reports.take().len()), ("שלום".into(), 1));
}

#[test]
fn subscribers_hear_of_each_real_change_in_order() {
    let system = Arc::new(Mutex::new("de"));
    let read = Arc::clone(&system);
    let live = bundled().0.system_locales(move || vec![read.lock().unwrap().to_string()]).build();
    let (sender, heard) = mpsc::channel();
    let subscription = live.subscribe(move |status| {
        sender.send(format!("{} {}", status.translator().locale(), status.direction())).unwrap()
    });
    live.system_changed();
    *system.lock().unwrap() = "he";
    live.system_changed();
    live.choose("en");
    *system.lock().unwrap() = "de";
    live.system_changed();
    live.force_direction(Some(Direction::RightToLeft));
    live.follow_system();
    drop(subscription);
    live.choose("he");
    assert_eq!(heard.iter().collect::<Vec<_>>(), ["he rtl", "en ltr", "en rtl", "de rtl"]);
}

#[test]
fn a_subscriber_may_switch() {
    let live = bundled().0.build();
    let (handle, (sender, heard)) = (live.clone(), mpsc::channel());
    let _first = live.subscribe(move |status| {
        if status.direction().is_rtl() {
            handle.choose("en");
        }
    });
    let _second = live.subscribe(move |status| sender.send(status.translator().locale().to_owned()).unwrap());
    live.choose("he");
    assert_eq!(heard.try_iter().collect::<Vec<_>>(), ["he", "en"]);
}

/// A loader whose loads end when the test says so, on the test's thread.
#[derive(Clone, Default)]
pub struct Manual {
    replies: Arc<Mutex<Vec<(String, Reply)>>>,
    tasks: Arc<Mutex<Vec<BoxFuture<()>>>>,
}

type Reply = futures_channel::oneshot::Sender<Result<Catalog, Error>>;

impl Loader for Manual {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        let (sender, reply) = futures_channel::oneshot::channel();
        let name = [Some(request.locale()), request.namespace()].into_iter().flatten().collect::<Vec<_>>().join("/");
        self.replies.lock().unwrap().push((name, sender));
        Box::pin(async { reply.await.unwrap() })
    }
}

impl Manual {
    pub fn attach(builder: LiveBuilder, locales: &[&str]) -> (Live, Self) {
        let manual = Self::default();
        let tasks = Arc::clone(&manual.tasks);
        (builder.loader(manual.clone(), locales).spawner(move |task| tasks.lock().unwrap().push(task)).build(), manual)
    }

    pub fn pending(&self) -> Vec<String> {
        let mut tasks = std::mem::take(&mut *self.tasks.lock().unwrap());
        tasks.retain_mut(|task| task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        self.tasks.lock().unwrap().append(&mut tasks);
        self.replies.lock().unwrap().iter().map(|(name, _)| name.clone()).collect()
    }

    /// Anything but a JSON object fails the load.
    pub fn finish(&self, name: &str, json: &str) {
        let index = self.pending().iter().position(|pending| pending == name).unwrap();
        self.replies.lock().unwrap().remove(index).1.send(Catalog::from_json(name, json)).unwrap();
        self.pending();
    }
}

pub fn summary(live: &Live) -> String {
    let state = format!("{:?}", live.status().state());
    format!("{} {} {}", state.split('(').next().unwrap(), live.translator().locale(), t!(live, "Hi"))
}

#[test]
fn only_the_chain_is_loaded_and_nothing_shows_before_it() {
    let builder = Live::builder(I18n::default()).system_locales(|| vec!["fr-CA".into()]);
    let (live, loads) = Manual::attach(builder, &["ar", "fr", "fr_CA"]);
    assert_eq!(loads.pending(), ["fr", "fr_CA"]);
    loads.finish("fr_CA", "{}");
    assert!(!live.status().has_started());
    loads.finish("fr", r#"{"Hi": "Salut"}"#);
    assert_eq!((summary(&live), live.status().has_started()), ("Ready fr-CA Salut".into(), true));
    assert_eq!(
        live.languages().iter().map(|language| language.progress()).collect::<Vec<_>>(),
        [None, Some(1.0), Some(1.0), Some(0.0)]
    );
}

#[test]
fn the_last_choice_wins_whichever_download_ends_last() {
    for order in [["fr", "pl"], ["pl", "fr"]] {
        let (live, loads) = Manual::attach(bundled().0, &["fr", "pl"]);
        live.choose("fr");
        live.choose("pl");
        assert_eq!(summary(&live), "Loading de Hallo");
        let (sender, shown) = mpsc::channel();
        let _subscription = live.subscribe(move |status| sender.send(status.translator().locale().to_owned()).unwrap());
        order.iter().for_each(|name| loads.finish(name, &format!(r#"{{"Hi": "{name}"}}"#)));
        assert_eq!(summary(&live), "Ready pl pl");
        let expected = if order[0] == "fr" { ["de", "pl"] } else { ["pl", "pl"] };
        assert_eq!(shown.try_iter().collect::<Vec<_>>(), expected);
        live.choose("fr");
        assert_eq!((summary(&live), loads.pending().len()), ("Ready fr fr".into(), 0));
    }
}

#[test]
fn a_failed_load_keeps_the_language_and_the_saved_choice_and_can_be_retried() {
    let (dir, (builder, reports)) = (tempfile::tempdir().unwrap(), bundled());
    let store = FileStore::new(dir.path().join("choice"));
    let (live, loads) = Manual::attach(builder.store(store.clone()), &["ar"]);
    live.choose("he");
    live.choose("ar");
    loads.finish("ar", "oops");
    assert_eq!((summary(&live), store.load(), reports.take().len()), ("Failed he שלום".into(), Some("he".into()), 1));
    live.choose("ar");
    loads.finish("ar", r#"{"Hi": "أهلا"}"#);
    assert_eq!((summary(&live), store.load()), ("Ready ar أهلا".into(), Some("ar".into())));
}

#[test]
fn a_failure_at_the_start_shows_the_system_s_language_until_a_refresh() {
    let (live, loads) = Manual::attach(bundled().0.start_in("ar"), &["ar"]);
    loads.finish("ar", "oops");
    assert_eq!((summary(&live), live.status().direction()), ("Failed de Hallo".into(), Direction::LeftToRight));
    live.refresh();
    loads.finish("ar", r#"{"Hi": "أهلا"}"#);
    assert_eq!(summary(&live), "Ready ar أهلا");
}

#[test]
fn two_failures_in_a_row_do_not_leave_it_loading() {
    let (live, loads) = Manual::attach(bundled().0.start_in("ar"), &["ar", "fr"]);
    loads.finish("ar", "oops");
    live.choose("fr");
    loads.finish("fr", "oops");
    loads.finish("ar", "oops");
    assert_eq!((summary(&live), loads.pending().len()), ("Failed de Hallo".into(), 0));
}

#[test]
fn namespaces_load_on_demand_and_follow_a_switch() {
    let (live, loads) =
        Manual::attach(Live::builder(I18n::default()).namespaces(["home"]).start_in("fr"), &["fr", "pl"]);
    loads.finish("fr/home", r#"{"Hi": "Salut"}"#);
    live.load_namespace("cart");
    assert_eq!(summary(&live), "Loading fr Salut");
    loads.finish("fr/cart", r#"{"Pay": "Payer"}"#);
    assert_eq!((summary(&live), t!(live, "Pay")), ("Ready fr Salut".into(), "Payer".into()));
    live.choose("pl");
    assert_eq!(loads.pending(), ["pl/home", "pl/cart"]);
}

#[test]
fn no_unchecked_name_reaches_the_loader() {
    let (builder, reports) = bundled();
    let (live, loads) = Manual::attach(builder, &["fr", "de./../x", "../it"]);
    live.choose("../../etc/passwd");
    assert!(matches!(live.status().state(), State::Failed(error) if error.kind() == ErrorKind::Name));
    live.load_namespace("../secret");
    live.choose("fr.x/../y");
    assert_eq!((loads.pending(), reports.take().len()), (vec!["fr".into()], 4));
}

#[test]
fn a_load_that_is_dropped_fails() {
    let live = bundled().0.loader(Manual::default(), ["fr"]).spawner(drop).build();
    live.choose("fr");
    assert!(matches!(pollster::block_on(live.settled()).state(), State::Failed(_)));
}

#[test]
fn replaced_catalogs_are_freed() {
    let (live, loads) = Manual::attach(Live::builder(I18n::default()).start_in("de"), &["de"]);
    let reload = |round: usize| {
        loads.finish("de", &json!({"Hi": format!("{round} {}", "x".repeat(10_000))}).to_string());
        assert!(t!(live, "Hi").starts_with(&format!("{round} ")));
        live.refresh();
    };
    reload(0);
    let growth = allocation_counter::measure(|| (1..200).for_each(reload)).bytes_current;
    assert!(growth < 10_000, "{growth} bytes");
}

#[test]
fn a_language_fails_only_if_nothing_of_it_loads() {
    let (live, loads) = Manual::attach(bundled().0.namespaces(["a", "b"]), &["fr", "fr-CA", "pl"]);
    live.choose("fr");
    ["fr/a", "fr-CA/a", "fr-CA/b"].iter().for_each(|name| loads.finish(name, "404"));
    assert_eq!(summary(&live), "Loading de Hallo");
    loads.finish("fr/b", r#"{"Hi": "Salut"}"#);
    assert_eq!(summary(&live), "Ready fr Salut");
    live.choose("pl");
    ["pl/a", "pl/b"].iter().for_each(|name| loads.finish(name, "404"));
    assert_eq!(summary(&live), "Failed fr Salut");
}

#[test]
fn a_bundled_language_does_not_need_its_siblings() {
    let (live, loads) = Manual::attach(bundled().0.start_in("he"), &["de-CH", "de@informal"]);
    live.choose("de");
    assert_eq!((summary(&live), loads.pending()), ("Ready de Hallo".into(), vec!["de-CH".into()]));
    live.choose("de-CH");
    loads.finish("de-CH", "404");
    assert_eq!(summary(&live), "Ready de Hallo");
    live.choose("de_DE@informal");
    loads.finish("de@informal", r#"{"Hi": "Na"}"#);
    loads.finish("de-CH", "404");
    assert_eq!(summary(&live), "Ready de-informal Na");
}

#[test]
fn a_namespace_that_was_asked_for_and_is_nowhere_fails() {
    let (live, loads) = Manual::attach(bundled().0, &["de"]);
    live.load_namespace("cart");
    loads.finish("de/cart", "404");
    assert_eq!(summary(&live), "Failed de Hallo");
}

#[test]
fn progress_over_a_bundle_is_counted_once() {
    let entries = |text: &str| (0..2000).map(|key| (key.to_string(), json!(text))).collect::<serde_json::Value>();
    let (live, loads) = Manual::attach(Live::builder(catalogs(json!({"de": entries("")})).0).start_in("de"), &["de"]);
    loads.finish("de", &entries("x").to_string());
    let cost = allocation_counter::measure(|| assert_eq!(live.languages()[0].progress(), Some(1.0)));
    assert!(cost.bytes_total < 2000, "{cost:?}");
}
