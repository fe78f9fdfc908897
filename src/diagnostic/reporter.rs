//! Sends reports to the application's hook, or to the log.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::{Problem, Report};
use crate::text::Text;

type Hook = dyn Fn(&Report) + Send + Sync;

/// Sends reports to the hook, or else to the log.
#[derive(Clone, Default)]
pub(crate) struct Reporter(pub(crate) Option<Arc<Hook>>);

impl Reporter {
    /// Whether a hook or the log wants missing translations. They are common, so unwanted reports are not built.
    #[inline]
    pub(crate) fn wants_missing(&self) -> bool {
        self.0.is_some() || log::max_level() >= log::Level::Info
    }

    pub(crate) fn report(&self, locale: &str, key: Text, problem: Problem) {
        self.send(&Report::new(locale, key, problem));
    }

    pub(crate) fn send(&self, report: &Report) {
        self.send_with(None, report);
    }

    /// Sends a report to the hooks of `self` and `other`, once for each distinct hook. Without any hook, it is logged.
    pub(crate) fn send_with(&self, other: Option<&Self>, report: &Report) {
        let Some(_reporting) = Reporting::begin() else { return };
        let own = self.0.as_ref();
        let other =
            other.and_then(|other| other.0.as_ref()).filter(|other| own.is_none_or(|own| !Arc::ptr_eq(own, other)));
        if own.or(other).is_none() {
            log_once(report);
        }
        [own, other].into_iter().flatten().for_each(|hook| hook(report));
    }
}

thread_local!(static IS_REPORTING: Cell<bool> = const { Cell::new(false) });

/// A guard that prevents endless recursion when a hook or logger translates and causes another report.
struct Reporting;

impl Reporting {
    fn begin() -> Option<Self> {
        if IS_REPORTING.replace(true) { None } else { Some(Self) }
    }
}

impl Drop for Reporting {
    fn drop(&mut self) {
        IS_REPORTING.set(false);
    }
}

fn log_once(report: &Report) {
    /// The most lines of each level that a process logs.
    const BUDGET: usize = 500;
    static SEEN: [AtomicU32; 4096] = [const { AtomicU32::new(0) }; 4096];
    static MISSING_LINES: AtomicUsize = AtomicUsize::new(0);
    static OTHER_LINES: AtomicUsize = AtomicUsize::new(0);

    let (level, lines) = match report.problem {
        Problem::MissingTranslation => (log::Level::Info, &MISSING_LINES),
        _ => (log::Level::Warn, &OTHER_LINES),
    };
    if !log::log_enabled!(target: "phrasal", level) || lines.load(Relaxed) > BUDGET {
        return;
    }
    let cause = match &report.problem {
        Problem::Load(error) | Problem::SkippedFiles(error) => error.to_string(),
        _ => String::new(),
    };
    let identity = (&report.locale, &report.key, std::mem::discriminant(&report.problem), cause);
    let hash = foldhash::quality::FixedState::default().hash_one(identity);
    let bit = 1 << (hash % 32);
    let Some(word) = SEEN.get((hash / 32) as usize % SEEN.len()) else { return };
    if word.load(Relaxed) & bit != 0 || word.fetch_or(bit, Relaxed) & bit != 0 {
        return;
    }
    if lines.fetch_add(1, Relaxed) < BUDGET {
        log::log!(target: "phrasal", level, "{report}");
    } else {
        log::log!(target: "phrasal", level, "further reports are not logged; set a hook with `on_report` to see them all");
    }
}
