//! Writes the new form of each call, with the type, layout, comments and side effects of the old one.

use std::collections::BTreeSet;
use std::ops::Range;

use phrasal::syntax::{Node, parse};

use super::Library;
use super::call::{Call, Key, Value};
use super::layout::Layout;
use super::literal::literal;
use super::messages::{Messages, shown_count};
use super::shapes::Output;
use super::sites::{Site, SiteKind, Source};
use crate::edit::spans::{Edit, apply};
use crate::import::Message;
use crate::source::tokens::{Token, contains, ends_with, is_pure, range_of, without_method};

/// What rewriting one file came to, beside its edits.
#[derive(Default)]
pub struct Outcome {
    /// Where the name of each rewritten call is.
    pub rewritten: BTreeSet<usize>,
    /// Where each call is that was not rewritten, and why.
    pub left: Vec<(usize, String)>,
    /// What to check about calls that were.
    pub notes: Vec<(usize, String)>,
    pub features: BTreeSet<&'static str>,
    pub uses_catalogs: bool,
    pub uses_table: bool,
}

pub struct Rewriter<'a> {
    pub messages: &'a Messages<'a>,
    pub owner: usize,
    /// The name of the crate's generated module; `None` if there is no place for one.
    pub module: Option<&'a str>,
    pub outcome: Outcome,
}

/// The features that a message's formats need.
pub fn features_of(message: &Message) -> BTreeSet<&'static str> {
    let mut features = BTreeSet::new();
    for text in message.translations.values().map(|translation| &translation.text).chain([&message.sentence]) {
        parse(text).unwrap_or_default().walk(|node| {
            if let Node::Argument(argument) = node {
                features.extend(argument.style.iter().flat_map(|style| style.features()));
            }
        });
    }
    features
}

/// An argument of the new call. One without a label is dropped, but still evaluated.
struct Argument {
    label: Option<String>,
    expression: String,
    is_pure: bool,
    start: Option<usize>,
}

impl Rewriter<'_> {
    /// The edits for the outermost calls in a range. `is_value` says that the range is one value of a new call.
    pub fn edits(&mut self, source: &Source, range: &Range<usize>, is_value: bool) -> Vec<Edit> {
        let (mut edits, mut done) = (Vec::new(), range.start);
        for site in &source.sites[source.sites.partition_point(|site| site.range.start < range.start)..] {
            if site.range.start >= range.end {
                break;
            }
            if site.range.start < done || site.range.end > range.end {
                continue;
            }
            let before = (self.outcome.left.len(), self.outcome.notes.len());
            match self.site(source, site, site.is_displayed || (is_value && site.range == *range)) {
                Ok(text) => {
                    self.outcome.rewritten.insert(site.name.1);
                    edits.push((site.range.clone(), text));
                    done = site.range.end;
                }
                Err(why) => {
                    // The calls inside it get their own turn.
                    self.outcome.left.truncate(before.0);
                    self.outcome.notes.truncate(before.1);
                    self.outcome.left.push((site.range.start, why));
                }
            }
        }
        edits
    }

    fn text(&mut self, source: &Source, tokens: &[Token]) -> String {
        let range = range_of(tokens);
        apply(&source.text, range.clone(), self.edits(source, &range, true))
    }

    fn site(&mut self, source: &Source, site: &Site, is_displayed: bool) -> Result<String, String> {
        let call = match &site.kind {
            SiteKind::Unreadable(why) => return Err(why.clone()),
            SiteKind::Expansion(inner) => return self.expansion(inner, site),
            SiteKind::Call(call) => call,
        };
        let (text, is_call) = match &call.key {
            Key::Literal(id) => self.literal_call(source, site, call, id)?,
            Key::Computed(key) => (self.computed_call(source, call, key)?, true),
        };
        let mut write = |name: &str| {
            format!("{name}!({}, \"{{}}\", {text})", self.text(source, call.writer.as_deref().unwrap_or_default()))
        };
        Ok(match call.output {
            Output::Write => write("write"),
            Output::WriteLine => write("writeln"),
            Output::Text | Output::String | Output::Cow if is_call && (is_displayed || call.output == Output::Text) => {
                text
            }
            Output::Text => format!("({text})"),
            Output::String if is_call => format!("{text}.to_string()"),
            Output::String => format!("String::from({text})"),
            Output::Cow => format!("std::borrow::Cow::<str>::from({text})"),
        })
    }

    fn expansion(&mut self, inner: &Source, site: &Site) -> Result<String, String> {
        let mut nested = Self { outcome: Outcome::default(), ..*self };
        let edits = nested.edits(inner, &(0..inner.text.len()), false);
        let Outcome { mut left, notes, features, uses_catalogs, uses_table, .. } = nested.outcome;
        if let Some((_, why)) = left.pop() {
            return Err(why);
        }
        self.outcome.notes.extend(notes.into_iter().map(|(_, note)| (site.range.start, note)));
        self.outcome.features.extend(features);
        self.outcome.uses_catalogs |= uses_catalogs;
        self.outcome.uses_table |= uses_table;
        Ok(apply(&inner.text, 0..inner.text.len(), edits).trim_start().to_owned())
    }

    fn module(&self) -> Result<String, String> {
        self.module
            .map(|name| format!("crate::{name}"))
            .ok_or("it needs a generated module, and this file's crate root was not found".into())
    }

    fn translator(&mut self, source: &Source, call: &Call) -> Result<Option<String>, String> {
        let Some(locale) = &call.locale else { return Ok(None) };
        let module = self.module()?;
        self.outcome.uses_catalogs = true;
        Ok(Some(format!("{module}::CATALOGS.translator({})", self.text(source, locale))))
    }

    fn value(&mut self, source: &Source, value: &Value, is_count: bool) -> String {
        let tokens = value.expression.as_slice();
        if let Some(format) = &value.format {
            return format!(
                "format!(\"{}\", {})",
                source.text[format.clone()].replace(' ', ""),
                self.text(source, tokens)
            );
        }
        let unborrowed = if tokens.first().is_some_and(|first| first.is("&")) { &tokens[1..] } else { tokens };
        let has_open_type = contains(tokens, &|token| token.is("try_into")) || ends_with(tokens, &["as", "_"]);
        match without_method(unborrowed, &["to_string"]) {
            // A plural takes the number itself.
            Some(number) if is_count => self.text(source, number),
            _ if is_count && has_open_type => format!("std::convert::identity::<u32>({})", self.text(source, tokens)),
            _ if is_count && (unborrowed.first().is_some_and(|first| first.is("format") || first.text().is_some())) => {
                format!("phrasal::ToValue::to_value(&{})", self.text(source, tokens))
            }
            _ => self.text(source, tokens),
        }
    }

    /// The new call, and whether it is a macro call and not a block.
    fn literal_call(&mut self, source: &Source, site: &Site, call: &Call, id: &str) -> Result<(String, bool), String> {
        let request = self.messages.request(call, id, &source.text, self.owner)?;
        let message = self.messages.get(&request).ok_or("its source text could not be converted")?;
        let parsed = parse(&message.sentence).map_err(|error| error.cause())?;
        let mut counts = BTreeSet::new();
        parsed.walk(|node| counts.extend(if let Node::Plural(plural) = node { Some(plural.name) } else { None }));
        let mut wanted: BTreeSet<&str> = parsed.argument_names().into_iter().collect();
        if let Some(name) =
            wanted.iter().find(|name| name.starts_with(|c: char| c.is_ascii_digit()) && name.parse::<usize>().is_err())
        {
            return Err(format!("`{name}` is not a name that a macro can take"));
        }

        let mut arguments = Vec::new();
        let count =
            call.count.as_ref().map(|count| Value { name: request.usage.reading.count.clone(), ..count.clone() });
        let shown = shown_count(call, &source.text).map(|value| value.start);
        for value in count.iter().chain(call.values.iter().filter(|value| Some(value.start) != shown)) {
            let label = wanted.take(value.name.as_str()).map(str::to_owned);
            let is_pure = is_pure(&value.expression);
            if label.is_some() || !is_pure {
                let expression = self.value(source, value, counts.contains(value.name.as_str()));
                arguments.push(Argument { label, expression, is_pure, start: Some(value.start) });
            }
        }
        for name in wanted {
            if counts.contains(name) {
                return Err(format!("its plural needs `{name}`, which the call does not pass"));
            }
            let as_before =
                if self.messages.library == Library::Fluent { format!("{{${name}}}") } else { format!("%{{{name}}}") };
            self.outcome.notes.push((
                site.range.start,
                format!("the call passes no `{name}`, so `{as_before}` shows, as it did before"),
            ));
            arguments.push(Argument {
                label: Some(name.to_owned()),
                expression: format!("{as_before:?}"),
                is_pure: true,
                start: None,
            });
        }
        if self.messages.library == Library::Gettext && call.values.is_empty() && message.sentence.contains("'{") {
            self.outcome.notes.push((
                site.range.start,
                "the braces in this sentence stay text; if later code fills them in, pass the values to `t!` instead"
                    .into(),
            ));
        }
        self.outcome.features.extend(features_of(message));

        let mut layout = Layout::new(&source.text, site, call);
        if let Some(translator) = self.translator(source, call)? {
            layout.push(None, translator);
        }
        if let Some(context) = &message.context {
            layout.push(None, format!("context: {}", literal(context, &layout.continuation())));
        }
        layout.push(Some(call.id_start), literal(&message.sentence, &layout.continuation()));
        Ok(finish(layout, arguments))
    }

    fn computed_call(&mut self, source: &Source, call: &Call, key: &[Token]) -> Result<String, String> {
        if self.messages.library == Library::Gettext
            && (call.plural.is_some() || call.context.is_some() || !call.values.is_empty())
        {
            return Err("its text is computed, and it has a plural, a context or values".into());
        }
        let translator = self.translator(source, call)?.unwrap_or("phrasal::Translator::current()".into());
        let mut arguments = String::from("phrasal::Args::new()");
        for value in &call.values {
            arguments += &format!(".with({:?}, ({}).to_string())", value.name, self.value(source, value, false));
        }
        let (module, range) = (self.module()?, range_of(key));
        let text = apply(&source.text, range.clone(), self.edits(source, &range, false));
        let is_simple = key.iter().all(|token| {
            token.ident().is_some() || token.group().is_some() || [".", ":", "!", "&"].iter().any(|mark| token.is(mark))
        });
        self.outcome.uses_table = true;
        Ok(format!(
            "{module}::text(&{translator}, {}, &{arguments})",
            if is_simple { format!("&{}", text.trim_start_matches('&')) } else { format!("&({text})") }
        ))
    }
}

/// Adds the values. A dropped one that may do something is still evaluated, in its turn.
fn finish(mut layout: Layout<'_>, arguments: Vec<Argument>) -> (String, bool) {
    let last_dropped = arguments.iter().rposition(|argument| argument.label.is_none());
    let needs_order = last_dropped
        .is_some_and(|last| arguments[..last].iter().any(|argument| argument.label.is_some() && !argument.is_pure));
    let is_numbered_in_order = {
        let positions = arguments.iter().filter_map(|argument| argument.label.as_ref()?.parse::<usize>().ok());
        positions.enumerate().all(|(at, position)| at == position)
    };
    let (mut evaluated, mut patterns) = (Vec::new(), Vec::new());
    for (at, Argument { label, mut expression, is_pure, start }) in arguments.into_iter().enumerate() {
        if label.is_none() || (needs_order && !is_pure) {
            let name = if label.is_some() { format!("value_{at}") } else { "_".to_owned() };
            evaluated.push(std::mem::replace(&mut expression, name.clone()));
            patterns.push(name);
        }
        match label {
            Some(label) if is_numbered_in_order && label.parse::<usize>().is_ok() => layout.push(start, expression),
            Some(label) => layout.push(start, format!("{label} = {expression}")),
            None => {}
        }
    }
    let call = layout.finish(&evaluated);
    if needs_order {
        let borrowed: Vec<String> = evaluated.iter().map(|expression| format!("&({expression})")).collect();
        return (format!("match ({}) {{ ({}) => {call} }}", borrowed.join(", "), patterns.join(", ")), false);
    }
    let statements: String = evaluated.iter().map(|expression| format!("let _ = {expression}; ")).collect();
    if evaluated.is_empty() { (call, true) } else { (format!("{{ {statements}{call} }}"), false) }
}
