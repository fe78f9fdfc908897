//! How much of a language is translated.

use foldhash::HashSet;
use serde::Serialize;

use super::{Finding, Kind};
use crate::base::words::counted;
use crate::catalog::Language;
use crate::scan::Scan;
use crate::settings::Percentage;

/// Numbers of sentences.
#[derive(Serialize)]
pub struct Progress {
    pub total: usize,
    pub translated: usize,
    pub missing: usize,
    pub broken: usize,
    pub obsolete: usize,
    pub unreviewed: usize,
}

impl Kind {
    /// Whether a fault of this kind keeps a translation from being shown.
    pub(crate) fn breaks_translation(self) -> bool {
        matches!(self, Self::Syntax | Self::UnknownPlaceholder | Self::UnknownTag)
    }
}

impl Progress {
    pub fn of(language: &Language, scan: Option<&Scan>, findings: &[Finding]) -> Self {
        let count = |is_counted: &dyn Fn(&Finding) -> bool| {
            let own = findings.iter().filter(|finding| finding.language == language.tag && is_counted(finding));
            own.map(|finding| &finding.key).collect::<HashSet<_>>().len()
        };
        let own_keys = || language.entries().filter(|it| !it.obsolete).map(|it| &it.key).collect::<HashSet<_>>().len();
        let total = scan.map_or_else(own_keys, |scan| scan.sentences.len());
        let is_sentence = |finding: &Finding| scan.is_none_or(|scan| scan.sentences.contains_key(&finding.key));
        let missing = count(&|finding| finding.kind == Kind::Missing);
        let broken = count(&|finding| finding.kind.breaks_translation() && is_sentence(finding));
        let obsolete = count(&|finding| finding.kind == Kind::Obsolete);
        let unreviewed = count(&|finding| finding.kind == Kind::Unreviewed);
        Self { total, translated: total.saturating_sub(missing + broken), missing, broken, obsolete, unreviewed }
    }

    /// The translated share, from 0 to `scale`. It is rounded down, so only a complete language reaches `scale`.
    pub fn share(&self, scale: usize) -> usize {
        (self.translated * scale).checked_div(self.total).unwrap_or(scale)
    }

    /// A finding if less of the language is translated than `least` requires.
    pub fn shortfall(&self, language: &Language, least: Percentage) -> Option<Finding> {
        let (Self { total, translated, .. }, tag) = (self, &language.tag);
        let lacking = least.of(*total).checked_sub(*translated).filter(|lacking| *lacking > 0)?;
        let percent = self.share(1000) as f64 / 10.0;
        Some(Finding {
            kind: Kind::MinTranslated,
            language: tag.clone(),
            key: String::new(),
            message: format!("{tag} is {percent}% translated ({translated} of {total}), which is less than {least}"),
            help: Some(format!(
                "translate {}; `phrasal check --warn missing` lists them",
                counted(lacking, "more sentence")
            )),
            file: language.documents[language.main_document()].path.clone(),
            line: 1,
            excerpt: None,
        })
    }
}
