//! Writes the calls that replace one file's texts.

use std::collections::BTreeMap;
use std::ops::Range;

use super::macros::Macros;
use super::rich;
use super::sentence::{Format, Sentence};
use super::types::Types;
use crate::edit::Failures;
use crate::edit::literal::literal;
use crate::edit::spans::{Edit, apply, indent_at, line_break};
use crate::scan::hard_coded::HardCoded;
use crate::scan::hard_coded::change::{Change, Wanted};
use crate::scan::hard_coded::obstacle::Obstacle;
use crate::scan::hard_coded::places::Need;
use crate::scan::hard_coded::program::{File, Program};
use crate::scan::hard_coded::views::{Position, Syntax};
use crate::source::level::Level;

pub struct Rewriter<'a> {
    pub program: &'a Program<'a>,
    pub file: &'a File,
    pub macros: &'a Macros,
    pub failures: &'a Failures,
    /// The edits, by their start offset. If one edit is inside another, the text of the outer edit includes the inner
    /// one.
    pub edits: BTreeMap<usize, Edit>,
    /// The paths of the macros and functions that each edit uses, with the edit's start.
    pub uses: Vec<(usize, &'static str)>,
}

const LONGEST_LIST: usize = 80;

/// One way to write an edit, with the paths that it uses.
type Replacement = (String, Vec<&'static str>);

/// A macro call that replaces a text. `is_string` is set if the call returns a `String` instead of a `Text`.
struct NewCall {
    text: String,
    is_string: bool,
    uses: Vec<&'static str>,
}

impl Rewriter<'_> {
    /// Makes the edits. For each text, returns the reason why it is not rewritten, or `None` if it is.
    pub fn rewrite(&mut self, texts: &[HardCoded]) -> Vec<Option<String>> {
        let mut reasons: Vec<Option<String>> =
            texts.iter().map(|text| text.change.as_ref().err().map(|it| reason(*it, text))).collect();
        // Texts that share an edit form a group. The groups are sorted by length, so that inner edits come first.
        let mut groups: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (at, range) in texts.iter().enumerate().filter_map(|(at, text)| Some((at, self.range(text)?))) {
            groups.entry((range.len(), range.start)).or_default().push(at);
        }
        for ((length, start), members) in groups {
            let group: Vec<&HardCoded> = members.iter().map(|at| &texts[*at]).collect();
            let chosen =
                self.forms(&group, start..start + length).map_err(|it| reason(it, group[0])).and_then(|mut forms| {
                    forms.dedup();
                    self.failures.next_form(&self.file.path, start, forms)
                });
            match chosen {
                Ok((text, uses)) => {
                    self.uses.extend(uses.into_iter().map(|path| (start, path)));
                    self.edits.insert(start, (start..start + length, text));
                }
                Err(why) => members.into_iter().for_each(|at| reasons[at] = Some(why.clone())),
            }
        }
        reasons
    }

    /// The range that the edit for a text replaces.
    fn range(&self, text: &HardCoded) -> Option<Range<usize>> {
        Some(match text.change.as_ref().ok()? {
            Change::Expression(range, _) | Change::InView(range, _) | Change::OneOf { whole: range, .. } => {
                range.clone()
            }
            Change::Printed => self.with_format(text, |format| format.range()),
            Change::Rich(_, parts) => rich::range_of_parts(parts),
        })
    }

    fn written(&self, range: Range<usize>, more: Vec<Edit>) -> String {
        let inner = self.edits.range(range.clone()).map(|(_, edit)| edit.clone());
        apply(&self.file.text, range, inner.chain(more).collect())
    }

    fn with_format<R>(&self, text: &HardCoded, work: impl FnOnce(Format<'_>) -> R) -> R {
        Level::top(&self.file.tokens).at_offset(text.range.start, |level, at| {
            let types = Types { program: self.program, source: &self.file.text, level, at };
            let has_arguments = !matches!(text.change, Ok(Change::InView(..)));
            work(Format { types, has_arguments, written: &|range| self.written(range, Vec::new()) })
        })
    }

    fn sentence(&self, text: &HardCoded) -> Result<Sentence, Obstacle> {
        if !text.is_format {
            return Sentence::of_literal(&text.text);
        }
        self.with_format(text, |format| {
            let sentence = format.sentence(text.change == Ok(Change::Printed))?;
            // A comment between the arguments would be lost.
            let (range, tokens) = (format.range(), &format.types.level.tokens[format.types.at..]);
            let gaps = tokens.windows(2).map(|pair| pair[0].range.end..pair[1].range.start);
            let mut gaps = gaps.take_while(|gap| gap.end < range.end).filter_map(|gap| self.file.text.get(gap));
            if gaps.any(|gap| gap.contains('/')) { Err(Obstacle::Comment) } else { Ok(sentence) }
        })
    }

    /// The line break and indent that start each further line of a long literal.
    fn new_line(&self, text: &HardCoded) -> String {
        format!("{}{}    ", line_break(&self.file.text), indent_at(&self.file.text, text.range.start))
    }

    fn call(
        &self,
        path: &'static str,
        translator: Option<&'static str>,
        sentence: &Sentence,
        text: &HardCoded,
    ) -> NewCall {
        let first = translator.map(|path| format!("{}()", self.macros.name(path, text.range.start)));
        let all =
            first.into_iter().chain([literal(&sentence.text, &self.new_line(text))]).chain(sentence.values.clone());
        let text = format!("{}!({})", self.macros.name(path, text.range.start), self.list(all.collect(), text));
        NewCall { text, is_string: path != "phrasal::t", uses: [path].into_iter().chain(translator).collect() }
    }

    /// Writes the arguments on one line if they are short, and otherwise one on each line.
    fn list(&self, arguments: Vec<String>, text: &HardCoded) -> String {
        let line = arguments.join(", ");
        if arguments.len() == 1 || (line.len() <= LONGEST_LIST && !line.contains('\n')) {
            return line;
        }
        let start = self.range(text).map_or(text.range.start, |range| range.start);
        let outer = format!("{}{}", line_break(&self.file.text), indent_at(&self.file.text, start));
        let step = if outer.ends_with('\t') { "\t" } else { "    " };
        arguments.iter().map(|argument| format!("{outer}{step}{argument},")).collect::<String>() + &outer
    }

    /// The call for a text that is evaluated once, at the place of the literal.
    fn plain_call(&self, sentence: &Sentence, text: &HardCoded) -> NewCall {
        let (path, translator) = self.macros.for_code(text.view);
        self.call(path, translator, sentence, text)
    }

    fn expression(&self, text: &HardCoded, wanted: Wanted) -> Result<Replacement, Obstacle> {
        let sentence = self.sentence(text)?;
        let mut call = self.plain_call(&sentence, text);
        if !sentence.before.is_empty() || !sentence.after.is_empty() {
            (call.text, call.is_string) = (format!("format!({}, {})", sentence.frame(), call.text), true);
        }
        let written = match wanted {
            Wanted::String if !call.is_string => format!("{}.to_string()", call.text),
            Wanted::Text | Wanted::String => call.text,
            Wanted::Element if call.is_string => format!("iced::widget::text({})", call.text),
            Wanted::Element => format!("iced::widget::text({}.to_string())", call.text),
            Wanted::Borrowed => format!("&{}", call.text),
            Wanted::Str => format!("{}.as_str()", call.text),
            Wanted::StrInVariable => format!("&*{}", call.text),
        };
        Ok((written, call.uses))
    }

    /// The forms of an edit, in the order in which `--verify` tries them.
    fn forms(&self, group: &[&HardCoded], range: Range<usize>) -> Result<Vec<Replacement>, Obstacle> {
        let text = group[0];
        let tries = if self.failures.is_verified() { 3 } else { 1 };
        match text.change.as_ref().map_err(|obstacle| *obstacle)? {
            Change::Expression(_, wanted) => {
                let others = [Wanted::String, Wanted::Str].into_iter().filter(|other| other != wanted);
                [*wanted].into_iter().chain(others).take(tries).map(|it| self.expression(text, it)).collect()
            }
            Change::Printed => {
                let sentence = self.sentence(text)?;
                let call = self.plain_call(&sentence, text);
                let indent = indent_at(&self.file.text, range.start);
                let starts_line = self.file.text[..range.start].trim_end_matches([' ', '\t']).ends_with('\n');
                let gap = if starts_line { format!("{}{indent}", line_break(&self.file.text)) } else { " ".into() };
                Ok(vec![(format!("{},{gap}{}", sentence.frame(), call.text), call.uses)])
            }
            Change::OneOf { literals, need, .. } => {
                let others = [Need::String, Need::Str].into_iter().filter(|other| other != need);
                [*need]
                    .into_iter()
                    .chain(others)
                    .take(tries)
                    .map(|it| self.one_of(group, &range, literals, it))
                    .collect()
            }
            Change::InView(_, position) => self.in_view(text, position),
            Change::Rich(syntax, parts) => {
                let path = self.macros.rich(*syntax).ok_or(Obstacle::Mixed)?;
                let arguments =
                    rich::arguments(*syntax, parts, &self.new_line(text), &|it| self.written(it, Vec::new()));
                Ok(vec![(format!("{{{}!({arguments})}}", self.macros.name(path, range.start)), vec![path])])
            }
        }
    }

    fn one_of(
        &self,
        group: &[&HardCoded],
        whole: &Range<usize>,
        literals: &[Range<usize>],
        need: Need,
    ) -> Result<Replacement, Obstacle> {
        let by_start: BTreeMap<usize, &HardCoded> = group.iter().map(|text| (text.range.start, *text)).collect();
        let is_uniform = group.len() == literals.len() && group.iter().all(|it| it.text.trim() == it.text);
        let wanted = if is_uniform && need != Need::String { Wanted::Text } else { Wanted::String };
        let (mut edits, mut uses) = (Vec::new(), Vec::new());
        for range in literals {
            let (written, used) = match (by_start.get(&range.start), &self.file.text[range.clone()]) {
                (Some(text), _) => self.expression(text, wanted)?,
                (None, "\"\"") => ("String::new()".into(), Vec::new()),
                (None, other) => (format!("{other}.to_string()"), Vec::new()),
            };
            edits.push((range.clone(), written));
            uses.extend(used);
        }
        Ok((self.written(whole.clone(), edits) + if need == Need::Str { ".as_str()" } else { "" }, uses))
    }

    fn in_view(&self, text: &HardCoded, position: &Position) -> Result<Vec<Replacement>, Obstacle> {
        let (Position::Child(syntax) | Position::Attribute(syntax) | Position::Property(syntax, _)) = *position else {
            return Err(Obstacle::Mixed);
        };
        let (sentence, mut forms) = (self.sentence(text)?, Vec::new());
        if self.macros.has_leptos && syntax == Syntax::View && sentence.frame() == "\"{}\"" {
            let call = self.call("phrasal_leptos::t", None, &sentence, text);
            forms.push((call.text, call.uses));
        }
        forms.push(self.expression(text, Wanted::String)?);
        if let Position::Property(_, name) = position {
            let parameters = self.program.functions.values().flatten().flat_map(|(_, function)| &function.parameters);
            let parameters = parameters.filter(|(own, _)| own == name && syntax != Syntax::Html).map(|(_, own)| *own);
            let mut types =
                self.program.fields.get(name.as_str()).into_iter().flatten().copied().chain(parameters).peekable();
            if types.peek().is_some() && types.all(|own| matches!(own, [it] if it.is("String") || it.is("AttrValue"))) {
                // The form that returns a `String` is the last one, so reversing puts it first.
                forms.reverse();
            } else if !self.failures.is_verified() {
                return Err(Obstacle::Property);
            }
        }
        let needs_braces = matches!(position, Position::Child(_)) || syntax == Syntax::Html;
        Ok(forms
            .into_iter()
            .map(|(call, uses)| (if needs_braces { format!("{{{call}}}") } else { call }, uses))
            .collect())
    }
}

fn reason(obstacle: Obstacle, text: &HardCoded) -> String {
    obstacle.reason(&text.text, text.is_format)
}
