//! Set-up that the tests share.

use std::sync::{Arc, Mutex};

use phrasal::{Bidi, Builder, I18n, Report, Translator};
use proptest::test_runner::{Config, RngSeed};

/// What has been reported.
#[derive(Clone, Default)]
pub struct Reports(Arc<Mutex<Vec<Report>>>);

impl Reports {
    pub fn listen(builder: Builder) -> (I18n, Self) {
        let reports = Self::default();
        let list = reports.clone();
        (builder.on_report(move |report| list.0.lock().unwrap().push(report.clone())).build().unwrap(), reports)
    }

    /// The reports since the last call, as `locale: problem`.
    pub fn take(&self) -> Vec<String> {
        self.0.lock().unwrap().drain(..).map(|report| format!("{}: {}", report.locale(), report.problem())).collect()
    }
}

/// Catalogs from `{locale: {sentence: translation}}`.
pub fn catalogs(all: serde_json::Value) -> (I18n, Reports) {
    let languages = all.as_object().unwrap().iter();
    Reports::listen(
        languages.fold(I18n::builder(), |builder, (locale, entries)| builder.json(locale, entries.to_string())),
    )
}

/// A translator for sentences written in `locale`, without isolation marks.
pub fn written_in(locale: &str) -> Translator {
    I18n::builder().source_locale(locale).bidi(Bidi::Never).build().unwrap().translator(locale)
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}
