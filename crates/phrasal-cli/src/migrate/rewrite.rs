//! Writes the new form of each call, with the type, layout, comments and side effects of the old one.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use phrasal::syntax::{Node, parse};

use super::arguments::finish;
use super::call::{Call, Key};
use super::layout::Layout;
use super::messages::Messages;
use super::module::Contents;
use super::profile::Framework;
use super::shapes::Output;
use super::sites::{CodeWithCalls, Site, SiteKind, Wrapping};
use super::{File, Library, loaders};
use crate::edit::Failures;
use crate::edit::literal::literal;
use crate::edit::spans::{Edit, apply};
use crate::edit::usage::ExpressionUse;
use crate::import::Message;
use crate::source::tokens::{Token, range_of};

/// The results of rewriting one file, other than its edits.
#[derive(Default)]
pub struct Outcome {
    /// Where the name of each rewritten call is.
    pub rewritten: BTreeSet<usize>,
    /// The offset of each call that was not rewritten, and the reason.
    pub left: BTreeMap<usize, String>,
    /// What the user should check about rewritten calls.
    pub notes: BTreeSet<(usize, String)>,
    /// Where each outermost rewritten call starts.
    pub starts: Vec<usize>,
    /// The statements that are removed, since their values moved into a call.
    pub removed: Vec<Range<usize>>,
    /// The paths to import, each with the offset of the call that needs it.
    pub imports: Vec<(usize, &'static str)>,
    pub features: BTreeSet<&'static str>,
    /// The application's types that the calls give to `t!` as the translator.
    pub translators: BTreeSet<String>,
    /// The items of the generated modules that the calls use.
    pub uses: Contents,
}

impl Outcome {
    fn absorb(&mut self, other: Self) {
        self.rewritten.extend(other.rewritten);
        self.left.extend(other.left);
        self.notes.extend(other.notes);
        self.removed.extend(other.removed);
        self.imports.extend(other.imports);
        self.features.extend(other.features);
        self.translators.extend(other.translators);
        self.uses.add(other.uses);
    }
}

/// The forms of a call, in the order in which `--verify` tries them.
#[derive(Clone, Copy, PartialEq)]
pub enum Attempt {
    /// The result is not converted wherever the compiler would report a missing conversion at the call itself.
    Unconverted,
    /// The result is converted, unless the code around the call shows that no conversion is needed.
    Inferred,
    /// The result is always converted to the old call's type.
    Converted,
}

pub struct Rewriter<'a> {
    pub messages: &'a Messages<'a>,
    pub file: &'a File,
    /// The paths of the generated module with the catalogs and of the one with the table. A path is `None` if no place
    /// was found for that module.
    pub modules: (Option<&'a str>, Option<&'a str>),
    /// Whether one of the application's types is a translator, or can be made one.
    pub is_translator: &'a dyn Fn(&str) -> bool,
    /// Whether a path can be imported for the call at an offset.
    pub may_import: &'a dyn Fn(&str, usize) -> bool,
    pub attempt: Attempt,
    /// The offset of the outermost call that is being rewritten.
    pub start: usize,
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

const NO_MODULE: &str = "it needs a generated module, and this file's crate root was not found";

impl Rewriter<'_> {
    /// The edits for a whole file. Each call gets the first of its forms that has not failed to compile.
    pub fn file_edits(&mut self, source: &CodeWithCalls, failures: &Failures) -> Vec<Edit> {
        let attempts = [Attempt::Unconverted, Attempt::Inferred, Attempt::Converted];
        let mut edits = self.outermost(source, &(0..source.text.len()), &|rewriter, site| {
            let form = |attempt: &Attempt| {
                let mut fresh =
                    Self { attempt: *attempt, start: site.range.start, outcome: Outcome::default(), ..*rewriter };
                fresh.site(source, site, site.usage).map(|text| (text, fresh.outcome))
            };
            let attempts = if failures.is_verified() { &attempts[..] } else { &attempts[1..2] };
            let mut forms = attempts.iter().map(form).collect::<Result<Vec<_>, _>>()?;
            forms.dedup_by(|a, b| a.0 == b.0);
            failures.next_form(&rewriter.file.path, site.range.start, forms)
        });
        self.outcome.starts = edits.iter().map(|(range, _)| range.start).collect();
        edits.extend(self.outcome.removed.iter().map(|range| (range.clone(), String::new())));
        edits
    }

    /// The edits for the outermost calls in a range that can be rewritten.
    fn outermost(&mut self, source: &CodeWithCalls, range: &Range<usize>, rewrite: &Rewrite<'_, Self>) -> Vec<Edit> {
        let (mut edits, mut done) = (Vec::new(), range.start);
        let from_start = &source.sites[source.sites.partition_point(|site| site.range.start < range.start)..];
        for site in from_start.iter().take_while(|site| site.range.start < range.end) {
            if site.range.start < done || site.range.end > range.end {
                continue;
            }
            match rewrite(self, site) {
                Ok((text, outcome)) => {
                    self.outcome.absorb(outcome);
                    self.outcome.rewritten.insert(site.name.1);
                    edits.push((site.range.clone(), text));
                    done = site.range.end;
                }
                // The loop continues with the calls inside this call, which may still be rewritten.
                Err(why) => _ = self.outcome.left.insert(site.name.1, why),
            }
        }
        edits
    }

    /// A range's text with its calls rewritten. `is_value` says that the range is one value of a new call.
    fn rewritten(&mut self, source: &CodeWithCalls, range: Range<usize>, is_value: bool) -> String {
        let edits = self.outermost(source, &range, &|rewriter, site| {
            let mut fresh = Self { outcome: Outcome::default(), ..*rewriter };
            let usage = if is_value && site.range == range { ExpressionUse::AnyText } else { site.usage };
            fresh.site(source, site, usage).map(|text| (text, fresh.outcome))
        });
        apply(&source.text, range, edits)
    }

    pub(super) fn text(&mut self, source: &CodeWithCalls, tokens: &[Token]) -> String {
        self.rewritten(source, range_of(tokens), true)
    }

    pub(super) fn note(&mut self, text: String) {
        self.outcome.notes.insert((self.start, text));
    }

    /// Imports an item and returns its name. If the item cannot be imported, this returns its whole path.
    fn name(&mut self, path: &'static str) -> &'static str {
        let name = path.rsplit("::").next().unwrap_or(path);
        if path.contains("::prelude::") && self.file.text.contains("prelude::*") {
            return name;
        }
        if !(self.may_import)(path, self.start) {
            return path;
        }
        self.outcome.imports.push((self.start, path));
        name
    }

    fn site(&mut self, source: &CodeWithCalls, site: &Site, usage: ExpressionUse) -> Result<String, String> {
        let call = match &site.kind {
            SiteKind::Unreadable(why) => return Err(why.clone()),
            SiteKind::Expansion { inner, wrapping } => return self.expansion(inner, wrapping),
            SiteKind::Call(call) if call.collection.is_some() => {
                return Err("its values are put together before the call".into());
            }
            SiteKind::Call(call) => call,
        };
        self.outcome.removed.extend(call.absorbed.clone());
        let framework = self.file.profile.framework;
        if framework == Some(Framework::Leptos) && call.skipped.is_some() && call.output == Output::String {
            self.note("the call was given its `I18n`; if it runs outside a component, as after an `await`, call `use_i18n()` earlier".into());
        }
        if let Some(loader) = &call.local_loader {
            loaders::note(source, site, loader)?.into_iter().for_each(|note| self.note(note));
        }
        let (text, is_call) = match &call.key {
            Key::Literal(id) => self.literal_call(source, site, call, id)?,
            Key::Computed(key) => (self.computed_call(source, call, key)?, true),
        };
        let is_literal = matches!(call.key, Key::Literal(_));
        let is_bare = match (self.attempt, usage) {
            (Attempt::Converted, _) => false,
            (_, ExpressionUse::AnyText) | (Attempt::Unconverted, ExpressionUse::Borrowed | ExpressionUse::Argument) => {
                true
            }
            // Code that borrows a `Cow` needs a `&str`, but code that borrows a `String` may need a `&String`.
            (_, ExpressionUse::Borrowed | ExpressionUse::BorrowedLater) => call.output == Output::Cow,
            _ => false,
        };
        let writer = call.writer.as_deref().map(|writer| self.text(source, writer)).unwrap_or_default();
        Ok(match &call.output {
            Output::Write => format!("write!({writer}, \"{{}}\", {text})"),
            Output::WriteLine => format!("writeln!({writer}, \"{{}}\", {text})"),
            Output::Signal | Output::Closure if is_literal => self.reactive(&call.output, text),
            Output::Signal | Output::Closure => self.reactive(&call.output, format!("move || {text}.to_string()")),
            Output::Other(own) => format!("{own}::from({}.as_str())", if is_call { text } else { format!("({text})") }),
            Output::String if is_call && is_literal && framework == Some(Framework::Dioxus) => text,
            Output::String | Output::Cow if is_call && is_bare => text,
            Output::Text if is_call => text,
            Output::Text => format!("({text})"),
            Output::String if is_call => format!("{text}.to_string()"),
            Output::String => format!("String::from({text})"),
            Output::Cow => format!("{}::from({text})", self.name("std::borrow::Cow")),
        })
    }

    fn reactive(&mut self, output: &Output, closure: String) -> String {
        if *output == Output::Signal {
            format!("{}::derive({closure})", self.name("leptos::prelude::Signal"))
        } else {
            closure
        }
    }

    fn expansion(&mut self, inner: &CodeWithCalls, wrapping: &Wrapping) -> Result<String, String> {
        let mut nested = Self { outcome: Outcome::default(), ..*self };
        let text = nested.rewritten(inner, 0..inner.text.len(), false).trim_start().to_owned();
        if let Some((_, why)) = nested.outcome.left.pop_first() {
            return Err(why);
        }
        if !nested.outcome.removed.is_empty() {
            return Err("its values are put together before the call".into());
        }
        // The offsets in `rewritten` refer to the expansion and not to the file, so they are dropped.
        self.outcome.absorb(Outcome { rewritten: BTreeSet::new(), ..nested.outcome });
        Ok(match wrapping {
            Wrapping::Nothing => text,
            Wrapping::Parentheses => format!("({text})"),
            Wrapping::Reactive(output) => self.reactive(output, format!("move || {text}")),
        })
    }

    /// What `t!` takes before the sentence, if the call has a language of its own.
    fn translator(&mut self, source: &CodeWithCalls, call: &Call) -> Result<Option<String>, String> {
        let Some(locale) = &call.locale else { return Ok(None) };
        let text = self.text(source, locale);
        let Some(own) = &call.locale_type else {
            self.outcome.uses.catalogs = true;
            return Ok(Some(format!("{}::CATALOGS.translator({text})", self.modules.0.ok_or(NO_MODULE)?)));
        };
        if !(self.is_translator)(own) {
            return Err(format!(
                "its language is a `{own}`, and the code does not show which locale that is; implement \
                 `phrasal::AsTranslator` for `{own}`, and run the command again"
            ));
        }
        self.outcome.translators.insert(own.clone());
        Ok(Some(text.strip_prefix('&').filter(|rest| !rest.starts_with("mut ")).unwrap_or(&text).to_owned()))
    }

    /// The new call, and whether it is a macro call and not a block.
    fn literal_call(
        &mut self,
        source: &CodeWithCalls,
        site: &Site,
        call: &Call,
        id: &str,
    ) -> Result<(String, bool), String> {
        let request = self.messages.request(call, id, &source.text, self.file.owner)?;
        let message = self.messages.get(&request).ok_or("its source text could not be converted")?;
        let arguments = self.arguments(source, call, &message.sentence, &request.usage.reading.count)?;
        self.outcome.features.extend(features_of(message));

        let is_reactive = matches!(call.output, Output::Signal | Output::Closure);
        let (name, translator) = match (self.file.profile.framework, self.translator(source, call)?) {
            (None, translator) => (self.name("phrasal::t"), translator),
            (Some(_), Some(translator)) => ("phrasal::t", Some(translator)),
            (Some(Framework::Dioxus), None) => (self.name("phrasal_dioxus::t"), None),
            (Some(Framework::Leptos), None) if is_reactive => (self.name("phrasal_leptos::t"), None),
            (Some(Framework::Leptos), None) => {
                ("phrasal::t", Some(format!("{}()", self.name("phrasal_leptos::use_i18n"))))
            }
        };
        let mut layout = Layout::new(&source.text, site, call);
        translator.into_iter().for_each(|translator| layout.push(None, translator));
        if let Some(context) = &message.context {
            layout.push(None, format!("context: {}", literal(context, &layout.continuation())));
        }
        layout.push(Some(call.id_start), literal(&message.sentence, &layout.continuation()));
        Ok(finish(layout, name, arguments))
    }

    fn computed_call(&mut self, source: &CodeWithCalls, call: &Call, key: &[Token]) -> Result<String, String> {
        let has_more = call.plural.is_some() || call.context.is_some() || !call.values.is_empty();
        if self.file.profile.library == Library::Gettext && has_more {
            return Err("its text is computed, and it has a plural, a context or values".into());
        }
        let (table, text) = (self.modules.1.ok_or(NO_MODULE)?, self.rewritten(source, range_of(key), false));
        let is_simple = |token: &Token| {
            token.ident().is_some()
                || token.group().is_some()
                || [".", ":", "!", "&", "?"].iter().any(|mark| token.is(mark))
        };
        let is_simple = key.iter().all(is_simple)
            && !key.iter().any(|token| ["if", "match", "as"].iter().any(|word| token.is(word)));
        let key = if is_simple { format!("&{}", text.trim_start_matches('&')) } else { format!("&({text})") };
        let translator = match (self.translator(source, call)?, self.file.profile.framework) {
            (Some(own), _) if call.locale_type.is_some() => {
                format!("{}.with_translator(phrasal::Translator::clone)", receiver(&own))
            }
            (Some(translator), _) => translator,
            (None, Some(Framework::Leptos)) => format!("{}().translator()", self.name("phrasal_leptos::use_i18n")),
            (None, Some(Framework::Dioxus)) => {
                format!(
                    "{}::<phrasal_dioxus::I18nContext>().translator()",
                    self.name("dioxus::prelude::consume_context")
                )
            }
            (None, None) if call.values.is_empty() => {
                self.outcome.uses.text = true;
                return Ok(format!("{table}::text({key})"));
            }
            (None, None) => "phrasal::Translator::current()".to_owned(),
        };
        if call.locale_type.is_some() && self.name("phrasal::AsTranslator").contains("::") {
            return Err("its key is computed, and `phrasal::AsTranslator` cannot be imported here".into());
        }
        let mut values = String::from("phrasal::Args::new()");
        for value in &call.values {
            values += &format!(".with({:?}, {}.to_string())", value.name, receiver(&self.value(source, value, false)?));
        }
        self.outcome.uses.text_with = true;
        Ok(format!("{table}::text_with(&{translator}, {key}, &{values})"))
    }
}

/// Returns a call's new text and its `Outcome`, or the reason why the call cannot be rewritten.
type Rewrite<'a, R> = dyn Fn(&R, &Site) -> Result<(String, Outcome), String> + 'a;

/// Adds parentheses to an expression if a method call on it may need them.
fn receiver(expression: &str) -> String {
    let is_chain = expression.chars().all(|c| c.is_alphanumeric() || "_.:()".contains(c));
    if is_chain { expression.to_owned() } else { format!("({expression})") }
}
