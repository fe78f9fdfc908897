//! Finds mistakes that are valid syntax. They would be shown as wrong text, and nothing would report them at run time.

use phrasal::syntax::{Category, Message, Node, Plural, Printable, Select, Selector, Span};

use super::characters::{ascii_twin, described};
use super::message::{Subject, fault};
use super::{Categories, Fault, Kind, tags};

/// The named entities that translators and web editors write.
const ENTITIES: &str = "amp lt gt quot apos nbsp thinsp ensp emsp shy zwnj zwj lrm rlm hellip mdash ndash minus laquo raquo \
    lsquo rsquo ldquo rdquo bdquo sbquo copy reg trade euro pound yen cent deg middot bull times rarr larr sect para szlig iexcl iquest";
/// The endings of the entities for accented letters, such as `&eacute;`.
const ACCENTS: [&str; 10] = ["acute", "grave", "uml", "circ", "tilde", "cedil", "ring", "slash", "lig", "caron"];
/// Groups of related `select` keys. A translation may need a key of a group that its sentence does not have.
const KEY_FAMILIES: [&[&str]; 4] = [
    &["female", "male", "neuter", "neutral", "nonbinary"],
    &["feminine", "masculine", "neuter"],
    &["true", "false"],
    &["yes", "no"],
];
/// Languages in which a noun and its plural are often spelled as in English.
const PLURALS_WITH_S: [&str; 9] = ["af", "ast", "ca", "es", "fr", "gl", "nl", "oc", "pt"];

/// The pieces of a message's own text as they are written, each with its start offset.
pub(super) fn literals<'a>(message: &Message<'_>, text: &'a str) -> Vec<(usize, &'a str)> {
    let mut found = Vec::new();
    message.walk(|node| {
        if let Node::Text(_, span) = node {
            found.push((span.start, span.of(text)));
        }
    });
    found
}

/// The mistakes that can be found in the message's own text. `sentence` is empty if the message is itself a sentence.
pub(super) fn in_text(message: &Message<'_>, text: &str, sentence: &str) -> Vec<Fault> {
    if text.is_ascii() && !text.contains(['<', '&', '%']) {
        return Vec::new();
    }
    let pieces = literals(message, text);
    let first = |marks: &[char], find: &dyn Fn(usize) -> Option<Fault>| {
        pieces
            .iter()
            .flat_map(|(start, piece)| piece.match_indices(marks).map(move |(at, _)| start + at))
            .find_map(find)
    };
    let found = [
        tags::with_attributes(message, text),
        first(&['&'], &|at| html_entity(text, at)),
        first(&['%'], &|at| foreign_placeholder(text, at, sentence)),
        first(&['｛', '﹛'], &|at| full_width_braces(text, at, sentence)),
        full_width_number_sign(message, text),
    ];
    found.into_iter().flatten().collect()
}

fn html_entity(text: &str, at: usize) -> Option<Fault> {
    let name = &text[at + 1..];
    let name = &name[..name.bytes().take(12).position(|byte| byte == b';')?];
    let number = name.strip_prefix('#').map(|number| number.trim_start_matches(['x', 'X']));
    let is_entity = number
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
        || ENTITIES.split(' ').any(|known| known == name)
        || ACCENTS.iter().any(|accent| name.strip_suffix(accent).is_some_and(|letters| matches!(letters.len(), 1 | 2)));
    let help = Some("write the character itself".to_owned());
    is_entity.then(|| {
        fault(
            Kind::HtmlEntity,
            Span { start: at, end: at + name.len() + 2 },
            format!("`&{name};` shows as written"),
            help,
        )
    })
}

fn foreign_placeholder(text: &str, at: usize, sentence: &str) -> Option<Fault> {
    let (before, after) = (&text[..at], &text[at + 1..]);
    // After a number, `%` is a percent sign. Turkish writes that sign before the number, so `%{n}` is also a percentage
    // if the sentence has one.
    if before
        .trim_end_matches(['\u{a0}', '\u{202f}'])
        .ends_with(|c: char| c.is_numeric() || matches!(c, '}' | '#' | '%'))
    {
        return None;
    }
    let length = if let Some(rest) = after.strip_prefix('{') {
        let is_percentage = sentence.contains("}%")
            || sentence.contains("} %")
            || sentence.contains("#%")
            || sentence.contains("percent");
        rest.find('}').filter(|_| !is_percentage)? + 2
    } else {
        let position =
            after.find(|c: char| !c.is_ascii_digit()).filter(|digits| *digits > 0 && after[*digits..].starts_with('$'));
        let name = after.strip_prefix('(').and_then(|rest| rest.find(')')).map(|length| length + 1);
        let rest = &after[position.or(name).map_or(0, |end| end + 1)..];
        let rest = rest.strip_prefix('.').map_or(rest, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
        let rest = rest.trim_start_matches(['l', 'z']).strip_prefix(['s', 'd', 'i', 'u', 'f', '@'])?;
        // `%d0%b0` is part of a URL, and `%d/%m` or `%d.%m.%Y` is a date's pattern.
        let is_pattern = ["%m", "%Y", "%H", "%b", "%B"].iter().any(|field| text.contains(field));
        (!rest.starts_with(|c: char| c.is_ascii_alphanumeric()) && !is_pattern).then_some(after.len() - rest.len())?
    };
    let span = Span { start: at, end: at + 1 + length };
    let message =
        format!("`{}` is another library's placeholder, so its `%` shows as written", Printable(span.of(text)));
    Some(fault(Kind::ForeignPlaceholder, span, message, Some("write `{name}`".into())))
}

fn full_width_braces(text: &str, at: usize, sentence: &str) -> Option<Fault> {
    let opener = text[at..].chars().next()?;
    let rest = text[at + opener.len_utf8()..].trim_start();
    let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().filter(|name| !name.is_empty())?;
    let is_placeholder =
        sentence.is_empty() || sentence.contains(&format!("{{{name}")) || sentence.contains(&format!("{{ {name}"));
    let (span, help) =
        (Span { start: at, end: at + opener.len_utf8() }, format!("write `{{{name}}}` with ASCII braces"));
    is_placeholder.then(|| {
        fault(Kind::FullWidth, span, format!("{} does not start a placeholder", described(opener)), Some(help))
    })
}

fn full_width_number_sign(message: &Message<'_>, text: &str) -> Option<Fault> {
    let mut found = None;
    message.walk(|node| {
        if let Node::Plural(plural) = node {
            let signs = plural.span.of(text).char_indices().filter(|(_, c)| ascii_twin(*c) == Some('#'));
            found = found.or(signs.map(|(at, c)| (plural.span.start + at, c)).next());
        }
    });
    let (at, sign) = found?;
    let span = Span { start: at, end: at + sign.len_utf8() };
    Some(fault(
        Kind::FullWidth,
        span,
        format!("{} shows as written, and not as the number", described(sign)),
        Some("write `#`".into()),
    ))
}

/// Whether the nodes show the number `name`. `owns_pound` is set if `#` stands for that number.
pub(crate) fn shows_number(nodes: &[Node<'_>], name: &str, owns_pound: bool) -> bool {
    nodes.iter().any(|node| match node {
        Node::Pound(_) => owns_pound,
        Node::Argument(argument) => argument.name == name || (owns_pound && argument.style_text.starts_with("number")),
        Node::Tag(tag) => shows_number(&tag.children, name, owns_pound),
        Node::Select(select) => select.branches.iter().any(|branch| shows_number(&branch.nodes, name, owns_pound)),
        Node::Plural(plural) => {
            plural.name != name && plural.branches.iter().any(|branch| shows_number(&branch.nodes, name, false))
        }
        _ => false,
    })
}

/// Finds branches that do not show the number although they apply to several numbers. In Russian, `one {One message}`
/// is also used for 21.
pub(super) fn branches_without_number(
    plural: &Plural<'_>,
    message: &Message<'_>,
    categories: &Categories,
) -> Vec<Fault> {
    let other = plural.branch(Selector::Category(Category::Other));
    let shows = |nodes| shows_number(nodes, plural.name, true);
    if !other.is_some_and(shows) || shows_number(&message.nodes, plural.name, false) {
        return Vec::new();
    }
    let has_exact = |n: u32| plural.branch(Selector::Exact(&n.saturating_add(plural.offset).to_string())).is_some();
    let check = |branch: &phrasal::syntax::Branch<'_, Selector<'_>>| {
        let Selector::Category(category) = branch.key else { return None };
        let own = [Category::Zero, Category::One, Category::Two].iter().position(|named| *named == category)? as u32;
        let others: Vec<String> = categories
            .counts(plural.ordinal, category)
            .filter(|n| *n != own && !has_exact(*n))
            .take(3)
            .map(|n| n.to_string())
            .collect();
        let message = format!(
            "the `{}` branch does not show the number, but {} also uses it for {}",
            category.as_str(),
            categories.tag,
            others.join(", ")
        );
        let help = format!("put `#` in it, and write `={} {{…}}` for exactly {own}", own.saturating_add(plural.offset));
        (!others.is_empty()).then(|| fault(Kind::BranchWithoutNumber, branch.key_span, message, Some(help)))
    };
    plural.branches.iter().filter(|branch| !shows(&branch.nodes)).filter_map(check).collect()
}

pub(super) fn against_sentence(message: &Message<'_>, original: &Message<'_>, subject: &Subject<'_>) -> Vec<Fault> {
    let mut faults = select_keys(message, original);
    faults.extend(copied_plural(message, original, subject));
    faults
}

/// The name, key and place of each branch of a message's selects.
fn keys_of<'a>(message: &Message<'a>) -> Vec<(&'a str, &'a str, Span)> {
    let mut keys = Vec::new();
    message.walk(|node| {
        if let Node::Select(select @ Select { attribute: None, .. }) = node {
            keys.extend(
                select
                    .branches
                    .iter()
                    .filter(|branch| branch.key != "other")
                    .map(|branch| (select.name, branch.key, branch.key_span)),
            );
        }
    });
    keys.truncate(200);
    keys
}

fn select_keys(message: &Message<'_>, original: &Message<'_>) -> Vec<Fault> {
    let (used, known) = (keys_of(message), keys_of(original));
    let has =
        |keys: &[(&str, &str, Span)], name: &str, key: &str| keys.iter().any(|other| (other.0, other.1) == (name, key));
    let check = |(name, key, span): &(&str, &str, Span)| {
        let own = || known.iter().filter(|other| other.0 == *name).map(|other| other.1);
        let is_relative =
            KEY_FAMILIES.iter().any(|family| family.contains(key) && own().any(|other| family.contains(&other)));
        let dropped: Vec<String> =
            own().filter(|other| !has(&used, name, other)).map(|other| format!("`{other}`")).collect();
        // If `other` was translated, as to `autre`, then none of the sentence's keys is dropped, so that is checked
        // separately.
        let lacks_other =
            dropped.is_empty() && own().next().is_some() && has_other(original, name) && !has_other(message, name);
        if has(&known, name, key) || is_relative || (dropped.is_empty() && !lacks_other) {
            return None;
        }
        let odd = own().find_map(|meant| {
            super::characters::look_alike(key, meant).filter(|_| key.contains(|c: char| c.is_ascii()))
        });
        let meant = if lacks_other { "`other`".to_owned() } else { dropped.join(" or ") };
        let help = format!(
            "keys are not translated: write {meant}{}",
            odd.map(|c| format!("; this one has {c}")).unwrap_or_default()
        );
        Some(fault(
            Kind::SelectKey,
            *span,
            format!("the sentence's select has no key `{}`, so this branch never shows", Printable(key)),
            Some(help),
        ))
    };
    used.iter().filter_map(check).collect()
}

fn has_other(message: &Message<'_>, name: &str) -> bool {
    let mut found = false;
    message.walk(|node| found |= matches!(node, Node::Select(select) if select.name == name && select.branches.iter().any(|branch| branch.key == "other")));
    found
}

fn copied_plural(message: &Message<'_>, original: &Message<'_>, subject: &Subject<'_>) -> Option<Fault> {
    let language_of = |tag: &str| tag.split('-').next().unwrap_or_default().to_owned();
    let language = language_of(&subject.categories.tag);
    let phrases = |message: &Message<'_>| {
        let mut phrases = std::collections::BTreeSet::new();
        message.walk(|node| match node {
            Node::Text(text, _) if text.contains(char::is_alphabetic) => _ = phrases.insert(text.trim().to_owned()),
            _ => {}
        });
        phrases
    };
    let mut plural = None;
    message
        .walk(|node| plural = plural.or(if let Node::Plural(plural) = node { Some(plural.name_span) } else { None }));
    let (span, ours, theirs) = (plural?, phrases(message), phrases(original));
    // A copy may be correct, such as "# messages" in French or "# min" in any language.
    let has_several_words = ours
        .iter()
        .any(|phrase| phrase.split_whitespace().filter(|word| word.contains(char::is_alphabetic)).count() > 1);
    let is_inflected = theirs.len() > 1 && !PLURALS_WITH_S.contains(&language.as_str());
    let is_copy =
        !ours.is_empty() && ours.is_subset(&theirs) && (has_several_words || (is_inflected && ours.len() > 1));
    let help = format!("translate it, or leave it empty; as it is, {language}'s plural rules choose between its forms");
    (is_copy && language != language_of(subject.source_language))
        .then(|| fault(Kind::CopiedPlural, span, "the plural is a copy of the sentence".into(), Some(help)))
}
