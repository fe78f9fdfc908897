//! Findings for text that is not translated.

use std::ops::Range;
use std::path::Path;

use super::{Excerpt, Finding};
use crate::base::words::quoted;
use crate::scan::hard_coded::program::Program;
use crate::settings::Kind;
use crate::source::lines::Lines;

/// `counts` says whether to report a text that is on the given lines of a file.
pub fn check_hard_coded<'f>(
    program: &'f Program<'f>,
    translates_help: bool,
    counts: &dyn Fn(&Path, Range<usize>) -> bool,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    for texts in program.hard_coded(translates_help).chunk_by(|a, b| a.file == b.file) {
        let file = &program.files[texts[0].file];
        let lines = Lines::of(&file.text);
        for text in texts.iter().filter(|it| counts(&file.path, lines.at(it.range.start)..lines.at(it.range.end) + 1)) {
            let column = file.text[..text.range.start].chars().rev().take_while(|c| *c != '\n').count() + 1;
            let usual = || "run `phrasal wrap`, or add `// phrasal: ignore` if it is not text for people".to_owned();
            findings.push(Finding {
                kind: Kind::HardCoded,
                language: String::new(),
                key: text.text.clone(),
                message: format!("{} is not translated", quoted(&text.text)),
                help: Some(text.change.as_ref().map_or_else(|it| it.reason(&text.text, text.is_format), |_| usual())),
                file: file.path.clone(),
                line: lines.at(text.range.start),
                excerpt: Some(Excerpt::around(&file.text, column, text.range.clone())),
            });
        }
    }
    findings
}
