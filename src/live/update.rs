//! Makes a change and announces it.
//!
//! The application's code (hook, subscribers, store, loader and spawner) runs only while no lock is held, so it
//! may use the `Live` or wait for a thread that does. If it panics, the change is still completed.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, MutexGuard};
use std::task::Waker;

use super::slots::Phase;
use super::state::LiveState;
use super::{Live, lock};
use crate::diagnostic::Report;

/// Runs the application's code, and keeps its first panic for later.
#[derive(Default)]
pub(super) struct Callbacks {
    panic: Option<Box<dyn Any + Send>>,
}

impl Callbacks {
    pub(super) fn run<T>(&mut self, callback: impl FnOnce() -> T) -> Option<T> {
        catch_unwind(AssertUnwindSafe(callback)).map_err(|panic| _ = self.panic.get_or_insert(panic)).ok()
    }
}

impl Live {
    pub(super) fn update(&self, change: impl FnOnce(&mut LiveState)) {
        let (shared, mut callbacks) = (&self.0, Callbacks::default());
        let mut state = lock(&shared.state);
        state.changes_under_way += 1;
        change(&mut state);
        state = self.read_caches(state, &mut callbacks);
        while state.reconcile() {
            state = self.read_caches(state, &mut callbacks);
        }
        let loads = state.begin_loads();
        let previous = shared.status.load_full();
        if let Some(status) = state.status(&previous) {
            if shared.sets_default {
                status.translator().set_default();
            }
            let status = Arc::new(status);
            shared.status.store(Arc::clone(&status));
            shared.observers.enqueue(status);
        }
        let mut reports = std::mem::take(&mut state.reports);
        reports.extend(self.save_choice(state, &mut callbacks));

        for report in &reports {
            callbacks.run(|| previous.i18n.0.settings.reporter.send(report));
        }
        shared.observers.deliver(&mut callbacks);
        for load in loads {
            callbacks.run(|| self.start(load));
        }

        let mut state = lock(&shared.state);
        state.changes_under_way -= 1;
        let waiting = std::mem::take(&mut state.waiting);
        drop(state);
        waiting.into_iter().for_each(Waker::wake);
        if let Some(panic) = callbacks.panic.filter(|_| !std::thread::panicking()) {
            resume_unwind(panic);
        }
    }

    /// Asks the loader for its cached catalog for each slot that is needed for the first time.
    fn read_caches<'a>(
        &'a self,
        mut state: MutexGuard<'a, LiveState>,
        callbacks: &mut Callbacks,
    ) -> MutexGuard<'a, LiveState> {
        loop {
            let reads = state.begin_cache_reads();
            let Some(loader) = self.0.loader.as_ref().filter(|_| !reads.is_empty()) else { return state };
            drop(state);
            let found: Vec<_> =
                reads.iter().map(|read| callbacks.run(|| loader.cached(&read.request)).flatten()).collect();
            state = lock(&self.0.state);
            reads.iter().zip(found).for_each(|(read, catalog)| state.finish(read, Phase::Due, catalog));
        }
    }

    /// Saves the latest choice, and returns the failures.
    ///
    /// The store is taken out of the state during a save. Another call that finds no store leaves its choice in
    /// `unsaved`, and the call that holds the store saves it. So saves stay in order, and no thread waits.
    fn save_choice<'a>(&'a self, mut state: MutexGuard<'a, LiveState>, callbacks: &mut Callbacks) -> Vec<Report> {
        if let Some(store) = state.store.take() {
            while let Some(choice) = state.unsaved.take() {
                drop(state);
                let saved = callbacks.run(|| store.save(choice.as_deref()));
                state = lock(&self.0.state);
                if let Some(Err(error)) = saved {
                    state.report("", error);
                }
            }
            state.store = Some(store);
        }
        std::mem::take(&mut state.reports)
    }
}
