//! Translates through an engine that knows only text and HTML.
//!
//! Such an engine needs whole sentences with real values in them. So each plural and `select` is moved to the outside
//! of its message, and each branch becomes a paragraph:
//!
//! ```text
//! {name} has {n, plural, one {# dog} other {# dogs}}
//!
//! <p><var id="0" translate="no">Ada</var> has <var id="1" translate="no">1</var> dog</p>
//! <p><var id="0" translate="no">Ada</var> has <var id="1" translate="no">13</var> dogs</p>
//! ```
//!
//! The answers become the branches of the translation. Anything in an answer that looks like message syntax is quoted,
//! so that it stays text.

mod expand;
mod paragraph;
mod reading;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicBool;

use anyhow::{Result, ensure};

use self::expand::{Expanded, expand};
use super::{Answer, Batch, Engine, Gap, Program, Target};
use crate::base::words::counted;

/// The engine for `--command`.
pub struct Html(pub Program);

fn expand_all(target: &Target, gaps: &[Gap]) -> Vec<Result<Expanded, String>> {
    gaps.iter().map(|gap| expand(&gap.text, &target.source_language, &target.tag)).collect()
}

/// The paragraphs to send, without duplicates.
fn lines_of(messages: &[Result<Expanded, String>]) -> Vec<String> {
    let (mut lines, mut seen) = (Vec::new(), BTreeSet::new());
    messages
        .iter()
        .flatten()
        .for_each(|message| message.each_paragraph(&mut |paragraph| lines.extend(paragraph.html())));
    lines.retain(|line| seen.insert(line.clone()));
    lines
}

fn as_input(lines: &[String]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

impl Engine for Html {
    fn batch_size(&self) -> usize {
        50
    }

    fn request(&self, target: &Target, gaps: &[Gap]) -> String {
        as_input(&lines_of(&expand_all(target, gaps)))
    }

    fn translate(
        &self,
        Batch { target, gaps }: Batch<'_>,
        _: &AtomicBool,
        answer: &mut dyn FnMut(usize, Answer),
    ) -> Result<()> {
        let messages = expand_all(target, gaps);
        let lines = lines_of(&messages);
        let output = if lines.is_empty() { String::new() } else { self.0.answer(target, as_input(&lines))? };
        let mut replies: Vec<&str> = output.trim_start_matches('\u{feff}').lines().collect();
        if replies.len() != lines.len() {
            replies.retain(|line| !line.trim().is_empty());
        }
        let [sent, got] = [lines.len(), replies.len()].map(|count| counted(count, "line"));
        ensure!(sent == got, "the command was given {sent} and answered with {got}, so its answers cannot be matched");
        let replies: BTreeMap<&str, &str> = lines.iter().map(String::as_str).zip(replies).collect();
        for (at, (gap, message)) in gaps.iter().zip(messages).enumerate() {
            answer(
                at,
                message.and_then(|message| message.join(&replies, false)).and_then(|text| target.judge(gap, text)),
            );
        }
        Ok(())
    }
}
