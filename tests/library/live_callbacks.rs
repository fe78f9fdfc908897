//! The application's code, called by a `Live`, may use it, wait for it or panic.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::time::Duration;

use phrasal::live::{BoxFuture, ChoiceStore, Live, Loader, Request};
use phrasal::{Catalog, Error, I18n};

use crate::live::{Manual, bundled, summary};

/// Fails a test that hangs.
fn without_hanging(test: impl FnOnce() + Send + 'static) {
    let (done, finished) = mpsc::channel();
    std::thread::spawn(move || {
        test();
        done.send(())
    });
    finished.recv_timeout(Duration::from_secs(60)).unwrap();
}

/// Changes the `Live` from another thread and waits for that, which hangs if the caller holds its lock.
#[derive(Clone, Default)]
struct Prober {
    live: Arc<OnceLock<Live>>,
    callers: Arc<Mutex<Vec<&'static str>>>,
}

impl Prober {
    fn probe(&self, caller: &'static str) {
        if let Some(live) = self.live.get().cloned() {
            std::thread::spawn(move || live.force_direction(None)).join().unwrap();
            self.callers.lock().unwrap().push(caller);
        }
    }
}

impl ChoiceStore for Prober {
    fn load(&self) -> Option<String> {
        None
    }

    fn save(&self, _: Option<&str>) -> Result<(), Error> {
        self.probe("store");
        Ok(())
    }
}

impl Loader for Prober {
    fn load(&self, _: Request) -> BoxFuture<Result<Catalog, Error>> {
        self.probe("loader");
        Box::pin(async { Catalog::from_json("pl", r#"{"Hi": "1", "Hi": "Cześć"}"#) })
    }

    fn cached(&self, _: &Request) -> Option<Catalog> {
        self.probe("cache");
        None
    }
}

#[test]
fn no_callback_runs_under_the_lock() {
    without_hanging(|| {
        let prober = Prober::default();
        let [hook, system, subscriber] = [(); 3].map(|()| prober.clone());
        let i18n = phrasal::embed!("tests/fixtures/saved").to_builder().on_report(move |_| hook.probe("hook"));
        let builder = Live::builder(i18n.build().unwrap()).store(prober.clone()).loader(prober.clone(), ["pl"]);
        let read_system = move || {
            system.probe("system");
            Vec::new()
        };
        let live = prober.live.get_or_init(|| builder.system_locales(read_system).spawner(pollster::block_on).build());
        let _subscription = live.subscribe(move |_| subscriber.probe("subscriber"));
        live.choose("fr");
        live.choose("pl");
        live.follow_system();
        let callers = prober.callers.lock().unwrap();
        assert_eq!(callers.iter().filter(|caller| **caller == "hook").count(), 2, "French and Polish repeat a key");
        assert!(["store", "cache", "loader", "system", "subscriber"].iter().all(|name| callers.contains(name)));
    });
}

#[test]
fn the_hook_may_choose_another_language() {
    without_hanging(|| {
        let handle = Arc::new(OnceLock::<Live>::new());
        let in_hook = Arc::clone(&handle);
        let i18n =
            I18n::builder().json("de", r#"{"Hi": "Hallo"}"#).on_report(move |_| in_hook.get().unwrap().choose("de"));
        let (live, loads) = Manual::attach(Live::builder(i18n.build().unwrap()).start_in("en"), &["fr"]);
        handle.get_or_init(|| live.clone()).choose("fr");
        loads.finish("fr", r#"{"Hi": "a", "Hi": "b"}"#);
        assert_eq!(summary(&live), "Ready de Hallo");
    });
}

#[test]
fn a_subscriber_s_panic_stops_neither_the_load_nor_the_other_subscribers() {
    without_hanging(|| {
        let (live, loads) = Manual::attach(bundled().0, &["fr"]);
        let (has_panicked, (sender, heard)) = (AtomicBool::new(false), mpsc::channel());
        let _first = live.subscribe(move |_| {
            if !has_panicked.swap(true, Ordering::Relaxed) {
                std::panic::resume_unwind(Box::new(()));
            }
        });
        let _second = live.subscribe(move |status| sender.send(status.translator().locale().to_owned()).unwrap());
        assert!(catch_unwind(AssertUnwindSafe(|| live.choose("fr"))).is_err());
        loads.finish("fr", r#"{"Hi": "Salut"}"#);
        assert_eq!(pollster::block_on(live.settled()).translator().locale(), "fr");
        assert_eq!(heard.try_iter().collect::<Vec<_>>(), ["de", "fr"]);
    });
}
