//! Files in which each message is an object, such as `{"message": "Save", "description": "A button"}`.

use super::members::Member;

/// The fields that hold the message. `NOTE_FIELDS` hold notes for translators, and `ID_FIELD` is ignored.
const MESSAGE_FIELDS: [&str; 4] = ["message", "defaultMessage", "string", "translation"];
const NOTE_FIELDS: [&str; 6] = ["description", "comment", "developer_comment", "context", "meaning", "character_limit"];
const ID_FIELD: &str = "id";

/// The role of a field in such an object. The key in a variant is the key of the object.
pub(super) enum Field<'a> {
    Message(&'a str),
    Note {
        key: &'a str,
        field: &'a str,
    },
    Id,
    /// What a browser extension's `$NAME$` stands for.
    Placeholder,
}

pub(super) fn field(member: &Member) -> Option<Field<'_>> {
    let (key, field) = member.key.rsplit_once('.')?;
    if member.key.contains(".placeholders.") {
        Some(Field::Placeholder)
    } else if MESSAGE_FIELDS.contains(&field) {
        Some(Field::Message(key))
    } else if NOTE_FIELDS.contains(&field) {
        Some(Field::Note { key, field })
    } else {
        (field == ID_FIELD).then_some(Field::Id)
    }
}

/// Whether every member is a field of such an object.
pub(super) fn are_objects(members: &[Member]) -> bool {
    members.iter().all(|member| field(member).is_some())
        && members.iter().any(|member| matches!(field(member), Some(Field::Message(_))))
}

/// Whether two files have different notes for one message. Such notes were translated, so users may see them.
pub(super) fn have_translated_notes<'a>(members: impl Iterator<Item = (String, &'a Member)>) -> bool {
    let mut first = std::collections::BTreeMap::new();
    let mut notes = members
        .filter(|(_, member)| matches!(field(member), Some(Field::Note { .. })) && member.text.as_deref() != Ok(""));
    notes.any(|(key, member)| *first.entry(key).or_insert(&member.text) != &member.text)
}
