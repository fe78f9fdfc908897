//! Merges JSON files. Nested objects, the indent and the spelling of each member are kept.

use std::fmt;

use anyhow::Result;
use foldhash::HashMap;
use phrasal_catalog::{Format, json};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::entries::{Decision, OURS, THEIRS, decide, pair};
use super::{Merged, Versions, changed, with_markers};
use crate::catalog::{Document, Entry};

/// An object as it is written.
#[derive(Default)]
struct Object<'a> {
    members: Vec<Member<'a>>,
    /// One entry for each member.
    entries: Vec<Entry>,
    /// The white space before the closing brace.
    end: &'a str,
}

struct Member<'a> {
    /// The white space before the key.
    lead: &'a str,
    /// The text from the start of the key to the start of the value.
    key: &'a str,
    value: &'a str,
}

/// Reads an object's members in order, including repeated keys.
struct InOrder;

impl<'a> Visitor<'a> for InOrder {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

impl<'a> Object<'a> {
    /// `text` starts with the opening brace and ends with the closing brace.
    fn read(text: &'a str) -> Result<Self> {
        let (mut object, mut end) = (Self::default(), 1);
        for (key, value) in serde_json::Deserializer::from_str(text).deserialize_map(InOrder)? {
            let (value, start) = (value.get(), value.get().as_ptr().addr() - text.as_ptr().addr());
            let (lead, written) = text[end..start].split_at(text[end..start].find('"').unwrap_or_default());
            object.members.push(Member { lead: lead.rsplit(',').next().unwrap_or_default(), key: written, value });
            let string =
                serde_json::from_str::<Option<String>>(value).map_or(value.to_owned(), Option::unwrap_or_default);
            let member = json::Member {
                key: &key,
                value: json::Value::Text(&string),
                line: 0,
                key_span: 0..0,
                value_span: 0..0,
            };
            let mut entry = Entry::new(&key, member.item().translation);
            entry.obsolete = member.item().obsolete;
            object.entries.push(entry);
            end = start + value.len();
        }
        Ok(Self { end: &text[end..text.len() - 1], ..object })
    }
}

pub fn merge(documents: &Versions<Document>) -> Result<Merged> {
    let flat = is_nested_differently(documents).then(|| documents.each_ref().map(|it| it.text().replace('\r', "")));
    let texts =
        flat.as_ref().map_or(documents.each_ref().map(Document::source), |flat| flat.each_ref().map(|it| &**it));
    let mut conflicts = Vec::new();
    let merged = merge_objects(texts.map(str::trim), "", &mut conflicts)?;
    Ok(Merged { text: merged + changed(texts.map(|text| &text[text.trim_end().len()..])), conflicts })
}

/// Whether one version writes a key with dots and another writes it as nested objects. This can happen after `extract`.
fn is_nested_differently(documents: &Versions<Document>) -> bool {
    let (mut last_parts, mut differs) = (HashMap::<String, usize>::default(), false);
    for text in documents.iter().map(Document::source) {
        _ = json::read(text, &mut |member| {
            let dots = text[member.key_span].matches('.').count();
            differs |= *last_parts.entry(member.key.to_owned()).or_insert(dots) != dots;
        });
    }
    differs
}

fn merge_objects(texts: Versions<&str>, prefix: &str, conflicts: &mut Vec<String>) -> Result<String> {
    let [base, ours, theirs] = texts.map(Object::read);
    let objects = [base?, ours?, theirs?];
    // The white space before each member, and the member's text. A conflict has two texts.
    let mut merged: Vec<(&str, String, Option<String>)> = Vec::new();
    for row in pair(Format::Json, objects.each_ref().map(|object| object.entries.as_slice())) {
        let members: Versions<_> = std::array::from_fn(|side| row[side].map(|at| &objects[side].members[at]));
        let entries: Versions<_> = std::array::from_fn(|side| row[side].map(|at| &objects[side].entries[at]));
        let Some((member, entry)) = members[OURS].zip(entries[OURS]).or(members[THEIRS].zip(entries[THEIRS])) else {
            continue;
        };
        let key = format!("{prefix}{}", entry.key);
        if members[OURS..].iter().flatten().all(|member| member.value.starts_with('{')) {
            let values = members.map(|it| it.map(|member| member.value).filter(|value| value.starts_with('{')));
            let inner = merge_objects(values.map(|value| value.unwrap_or("{}")), &format!("{key}."), conflicts)?;
            let is_deleted = values[0].is_some() && values.contains(&None) && !inner.contains('"');
            merged.extend((!is_deleted).then(|| (member.lead, format!("{}{inner}", member.key), None)));
            continue;
        }
        let written = |side: usize, entry: &Entry| {
            let mut text = members[side].unwrap_or(member).key.to_owned();
            match members[side].zip(entries[side]).filter(|(_, own)| own.obsolete == entry.obsolete) {
                Some((member, _)) => text.push_str(member.value),
                None => {
                    json::write_string(&mut text, &json::with_obsolete_marks(&key, &entry.translation, entry.obsolete))
                }
            }
            text
        };
        match decide(entries) {
            Decision::Drop => {}
            Decision::Keep(side, entry) => merged.push((member.lead, written(side, &entry), None)),
            Decision::Conflict(ours, theirs) => {
                merged.push((member.lead, written(OURS, &ours), Some(written(THEIRS, &theirs))));
                conflicts.push(key.clone());
            }
        }
    }
    Ok(write_object(&objects, &merged))
}

fn write_object(objects: &Versions<Object<'_>>, members: &[(&str, String, Option<String>)]) -> String {
    // The layout comes from the side that changed it. An empty object has no layout to use.
    let layouts = objects.each_ref().map(|it| Some((it.members.first()?.lead, it.members.last()?.lead, it.end)));
    let layout = changed(layouts.each_ref()).or(layouts[OURS]).or(layouts[THEIRS]).filter(|_| !members.is_empty());
    let Some((first, usual, end)) = layout else { return "{}".to_owned() };
    let (mut text, mut follows_marker) = ("{".to_owned(), false);
    for (at, (own_lead, ours, theirs)) in members.iter().enumerate() {
        let lead = if at == 0 { first } else { usual };
        let (breaks, indent) = lead.split_at(lead.rfind('\n').map_or(0, |at| at + 1));
        let comma = if at + 1 < members.len() { "," } else { "" };
        let is_own_line = !breaks.is_empty() || follows_marker || theirs.is_some();
        // Blank lines between groups of members are kept.
        text += &"\n".repeat(own_lead.matches('\n').count().max(1) * usize::from(is_own_line));
        let line = |member: &str| format!("{indent}{member}{comma}");
        text += &theirs.as_ref().map_or_else(|| line(ours), |theirs| with_markers(&line(ours), &line(theirs)));
        follows_marker = theirs.is_some();
    }
    text + if follows_marker && !end.contains('\n') { "\n" } else { end } + "}"
}
