//! Finds the message that each call needs, and converts those messages to sentences.

use std::collections::{BTreeMap, BTreeSet};

use phrasal_catalog::join_key;

use super::Library;
use super::call::{Call, Key};
use super::library::{MessageRequest, OldCatalogs};
use super::sites::{CodeWithCalls, SiteKind};
use super::values::Value;
use crate::edit::crates::Crates;
use crate::import::gettext::MessageUse;
use crate::import::gettext::placeholders::PlaceholderRules;
use crate::import::{Message, Problems, add_contexts};
use crate::source::tokens::{Token, is_pure, range_of, without_method};

pub struct Messages<'a> {
    pub library: Library,
    pub old: &'a OldCatalogs,
    pub crates: &'a Crates,
    /// For each message, the names of the values that all of its calls pass. `None` if only a table needs it.
    requests: BTreeMap<MessageRequest, Option<BTreeSet<String>>>,
    converted: BTreeMap<MessageRequest, Message>,
}

/// Calls `visit` with each call and the source text that contains the call.
pub fn each_call(source: &CodeWithCalls, visit: &mut dyn FnMut(&Call, &str)) {
    for site in &source.sites {
        match &site.kind {
            SiteKind::Call(call) => visit(call, &source.text),
            SiteKind::Expansion { inner, .. } => each_call(inner, visit),
            SiteKind::Unreadable(_) => {}
        }
    }
}

/// An expression without its type conversions, so that `&n.to_string()` and `n as u32` are both `n`.
fn number_in<'t>(mut tokens: &[Token], text: &'t str) -> &'t str {
    loop {
        tokens = match (tokens, without_method(tokens, &["to_string", "as_str", "into", "try_into", "unwrap"])) {
            ([borrow, rest @ ..], _) if borrow.is("&") => rest,
            ([rest @ .., keyword, _], _) if keyword.is("as") => rest,
            (_, Some(receiver)) => receiver,
            _ => return &text[range_of(tokens)],
        }
    }
}

/// The value that displays a plural's count, if a value is certainly the same as the count.
pub fn shown_count<'c>(call: &'c Call, text: &str) -> Option<&'c Value> {
    let count = call.count.as_ref()?;
    let is_count = |value: &&Value| {
        value.start == count.start
            || (is_pure(&value.expression) && number_in(&value.expression, text) == number_in(&count.expression, text))
    };
    call.values.iter().find(is_count)
}

impl<'a> Messages<'a> {
    pub fn new(library: Library, old: &'a OldCatalogs, crates: &'a Crates) -> Self {
        Self { library, old, crates, requests: BTreeMap::new(), converted: BTreeMap::new() }
    }

    /// The message that a call with a literal id needs. The error says why the call cannot be rewritten.
    pub fn request(&self, call: &Call, id: &str, text: &str, owner: usize) -> Result<MessageRequest, String> {
        let key = join_key(call.context.as_deref(), id);
        let set = self.old.set_with(&key, owner, self.crates);
        if set.is_none() && self.library == Library::Fluent {
            return Err(format!("no catalog has `{id}`"));
        }
        let mut reading = PlaceholderRules::default();
        if self.library == Library::Gettext {
            let filled: BTreeSet<String> = call.values.iter().map(|value| value.name.clone()).collect();
            let shown_count = shown_count(call, text).map(|value| value.name.clone());
            let free_name = if filled.contains("count") { "plural_count" } else { "count" };
            let count = shown_count.clone().filter(|name| name.parse::<usize>().is_err()).unwrap_or(free_name.into());
            // Without values, even `tr!` leaves its text as it is.
            let syntax = if filled.is_empty() { Default::default() } else { call.syntax };
            reading = PlaceholderRules { syntax, filled: Some(filled), count, shown_count };
        }
        Ok(MessageRequest {
            folder: set.map(|set| set.folder.clone()).unwrap_or_default(),
            usage: MessageUse { key, plural: call.plural.clone(), reading },
        })
    }

    pub fn add_calls(&mut self, source: &CodeWithCalls, owner: usize) {
        each_call(source, &mut |call, text| {
            if let (Key::Literal(id), None) = (&call.key, &call.collection)
                && let Ok(request) = self.request(call, id, text, owner)
            {
                let names: BTreeSet<String> = call.values.iter().map(|value| value.name.clone()).collect();
                let passed = self.requests.entry(request).or_default().get_or_insert_with(|| names.clone());
                passed.retain(|name| names.contains(name));
            }
        });
    }

    /// The message that a table needs for a key. `None` if the key alone is not enough to look it up.
    pub fn request_for_table(&self, key: &str, owner: usize) -> Option<MessageRequest> {
        let set = self.old.set_with(key, owner, self.crates).filter(|set| self.old.is_plain_key(set, key))?;
        let reading =
            PlaceholderRules { filled: Some(BTreeSet::new()), count: "count".into(), ..PlaceholderRules::default() };
        let reading = if self.library == Library::Gettext { reading } else { PlaceholderRules::default() };
        Some(MessageRequest {
            folder: set.folder.clone(),
            usage: MessageUse { key: key.to_owned(), plural: None, reading },
        })
    }

    pub fn add_for_table(&mut self, request: &MessageRequest) {
        self.requests.entry(request.clone()).or_default();
    }

    /// Converts all requested messages. `is_taken` is passed to [`add_contexts`].
    pub fn convert(&mut self, is_taken: impl Fn(&Message) -> bool, problems: &mut Problems) {
        let convert = |(request, passed): (&MessageRequest, &Option<BTreeSet<String>>)| {
            let mut message = self.old.message(request, problems)?;
            message.reconcile_values(
                |name, chooses| passed.as_ref().map_or(chooses, |passed| passed.contains(name)),
                problems,
            );
            Some((request.clone(), message))
        };
        let (requests, mut messages): (Vec<_>, Vec<_>) = self.requests.iter().filter_map(convert).unzip();
        add_contexts(&mut messages, is_taken);
        self.converted = requests.into_iter().zip(messages).collect();
    }

    /// The old keys of all requested messages, including those that could not be converted.
    pub fn requested_keys(&self) -> impl Iterator<Item = &str> {
        self.requests.keys().map(|request| request.usage.key.as_str())
    }

    pub fn get(&self, request: &MessageRequest) -> Option<&Message> {
        self.converted.get(request)
    }

    pub fn all(&self) -> impl Iterator<Item = (&MessageRequest, &Message)> {
        self.converted.iter()
    }
}
