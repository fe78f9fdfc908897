//! Names a placeholder after its expression.

use heck::ToSnakeCase;

use crate::scan::hard_coded::STYLES;
use crate::source::branches::{branches, leaves};
use crate::source::items::is_constant_name;
use crate::source::tokens::{Delimiter, Token, split_list};

/// Methods and functions that say nothing about what a value is.
#[rustfmt::skip]
const UNINFORMATIVE_NAMES: [&str; 49] = [
    "next", "first", "last", "split_whitespace", "cloned", "ok", "from_utf8",
    "self", "Self", "crate", "super", "mut", "await", "Some", "String", "from", "from_utf8_lossy", "new", "format", "t",
    "display", "to_string", "to_string_lossy", "to_str", "to_owned", "into", "clone", "as_str", "as_ref", "as_deref",
    "unwrap", "unwrap_or", "unwrap_or_default", "unwrap_or_else", "expect", "trim", "trim_end", "join", "iter", "map",
    "collect", "get", "read", "lock", "borrow", "to_lowercase", "to_uppercase", "round", "abs",
];

/// The names in an expression's first chain of fields and calls, from the first to the last.
fn chain(tokens: &[Token]) -> Vec<&str> {
    if branches(tokens).is_some()
        && let Some(names) = leaves(tokens).into_iter().map(chain).find(|names| !names.is_empty())
    {
        return names;
    }
    // In `icons.get(Icon::Anchor)`, the argument is a better name than the receiver.
    if let [.., method, arguments] = tokens
        && let Some([.., colon, variant]) = arguments.group().filter(|_| method.is("get"))
        && colon.is(":")
    {
        return variant.ident().into_iter().collect();
    }
    let is_link = |token: &&Token| {
        token.text().is_none()
            && !["as", "+", "-", "/", "%", "<", ">", "=", "else"].iter().any(|end| token.is(end))
            && token.group_in(Delimiter::Brace).is_none()
    };
    let start = tokens.iter().position(|token| !["&", "*", "-", "!", "if", "match"].iter().any(|it| token.is(it)));
    let links: Vec<&Token> = tokens[start.unwrap_or(0)..].iter().take_while(|it| is_link(it) && !it.is("*")).collect();
    let names: Vec<&str> = links
        .iter()
        .filter_map(|it| it.ident())
        .filter(|name| !UNINFORMATIVE_NAMES.contains(name) && !STYLES.contains(name))
        .collect();
    if !names.is_empty() {
        return names;
    }
    let arguments = links.iter().filter_map(|token| token.group()).flat_map(split_list);
    arguments.map(chain).find(|names| !names.is_empty()).unwrap_or_default()
}

fn spelled(name: &str) -> String {
    let name = name.trim_start_matches("r#");
    let name = ["get_", "as_", "to_"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    match name {
        "len" => "count".into(),
        _ if is_constant_name(name) || name.contains(char::is_uppercase) => name.to_snake_case(),
        _ if name.starts_with(char::is_alphabetic) => name.into(),
        _ => name.trim_start_matches(|c: char| !c.is_alphabetic()).into(),
    }
}

/// Chooses a free name. For `book.title` it tries `title`, then `book_title`, then `title2` and so on.
pub fn name_for(expression: &[Token], is_taken: &dyn Fn(&str) -> bool) -> String {
    let names: Vec<String> = chain(expression).into_iter().map(spelled).filter(|name| !name.is_empty()).collect();
    let own = names.last().map_or("value", String::as_str);
    let longer = names.len().checked_sub(2).map(|owner| format!("{}_{own}", names[owner]));
    let mut all = [own.to_owned()].into_iter().chain(longer).chain((2..).map(|number| format!("{own}{number}")));
    all.find(|name| !is_taken(name)).unwrap_or_default()
}
