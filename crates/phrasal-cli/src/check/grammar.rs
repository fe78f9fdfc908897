//! The checks on grammatical cases and ranges.

use phrasal::syntax::style::{CurrencyWidth, Style, Width};
use phrasal::syntax::{Category, Message, Node, Plural, Printable, Selector};
use phrasal::{Args, I18n};
use phrasal_catalog::known::unit_cases;

use super::message::fault;
use super::slips::shows_number;
use super::{Fault, Kind};

pub(super) fn lacking_case(node: &Node<'_>, tag: &str) -> Option<Fault> {
    let Node::Argument(argument) = node else { return None };
    let (case, known) = (argument.style?.case()?.as_str(), unit_cases(tag));
    let is_full_name = match argument.style? {
        Style::Number(style) | Style::NumberRange(style) => style.currency_width == CurrencyWidth::FullName,
        style => matches!(style, Style::DurationIn(Width::Long, _)),
    };
    if !is_full_name && case != "nominative" && !known.is_empty() {
        let (message, help) =
            ("CLDR has cases only for the full names of units", "add `long` or `unit-width-full-name`");
        return Some(fault(Kind::UnknownCase, argument.span, message.into(), Some(help.into())));
    }
    let help = if known.is_empty() { "remove the case".into() } else { format!("it has {}", known.replace(' ', ", ")) };
    let message = format!("CLDR has no {case} for units in {tag}, so the nominative shows");
    (case != "nominative" && !known.split(' ').any(|own| own == case))
        .then(|| fault(Kind::UnknownCase, argument.span, message, Some(help)))
}

/// The name that a node reads as a number or as a range, and true if it is read as a range.
fn number_or_range<'a>(node: &Node<'a>) -> Option<(&'a str, bool)> {
    match node {
        _ if node.attribute().is_some() => None,
        Node::Plural(plural) => Some((plural.name, plural.range)),
        Node::Argument(argument) => match argument.style? {
            Style::Number(_) => Some((argument.name, false)),
            Style::NumberRange(_) => Some((argument.name, true)),
            _ => None,
        },
        _ => None,
    }
}

/// Finds a range that a translation reads as one number, or a number that it reads as a range. Such a translation is
/// never shown.
pub(super) fn confused_ranges(message: &Message<'_>, sentence: &Message<'_>) -> Vec<Fault> {
    let (mut known, mut faults) = (Vec::new(), Vec::new());
    sentence.walk(|node| known.extend(number_or_range(node)));
    message.walk(|node| {
        let Some(((name, is_range), (_, span))) = number_or_range(node).zip(node.argument_name()) else { return };
        if known.contains(&(name, !is_range)) && !known.contains(&(name, is_range)) {
            let (what, help) = match is_range {
                true => ("one number, and not a range", "write `plural` or `number`"),
                false => ("a range, and not one number", "write `pluralrange` or `numberrange`"),
            };
            faults.push(fault(
                Kind::UnknownPlaceholder,
                span,
                format!("`{}` is {what}", Printable(name)),
                Some(help.into()),
            ));
        }
    });
    faults
}

/// Finds branches that do not show the range although ranges select them. In German, `one {ein Tag}` is also used for
/// the range from 0 to 1.
pub(super) fn branches_without_range(plural: &Plural<'_>, tag: &str) -> Vec<Fault> {
    const CATEGORY: &str = "{x, pluralrange, zero {zero} one {one} two {two} few {few} many {many} other {other}}";
    let shows = |nodes| shows_number(nodes, plural.name, true);
    let is_shown = plural.branch(Selector::Category(Category::Other)).is_some_and(shows);
    let check = |branch: &phrasal::syntax::Branch<'_, Selector<'_>>| {
        let Selector::Category(category) = branch.key else { return None };
        let translator = I18n::builder().source_locale(tag).build().ok()?.translator(tag);
        let mut ranges = (1..=21).flat_map(|end| (0..end.min(3)).map(move |start| (start, end)));
        let (start, end) =
            ranges.find(|range| translator.format(CATEGORY, &Args::new().with("x", *range)) == category.as_str())?;
        let message = format!(
            "the `{}` branch does not show the range, but {tag} also uses it for {start}–{end}",
            category.as_str()
        );
        Some(fault(
            Kind::BranchWithoutNumber,
            branch.key_span,
            message,
            Some("put `#` in it, and write `=1 {…}` for exactly 1".into()),
        ))
    };
    plural.branches.iter().filter(|branch| is_shown && !shows(&branch.nodes)).filter_map(check).collect()
}
