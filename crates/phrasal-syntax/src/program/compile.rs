//! Compiles a message's tree into steps.

use super::{Action, Extras, FOREIGN, FORM_SLOT, Name, Piece, Program, Step, UNSTYLED, shown_style};
use crate::parser::parse_with;
use crate::style::{NumberStyle, Style};
use crate::{Argument, Branch, Category, Error, Node, Plural, Select, Selector, Span, is_plain, parse, visible};

/// A style in a message.
#[derive(Clone, Copy)]
pub struct StyleUse<'t> {
    pub style: Style,
    /// The style as written, with its type, as in `number, integer`.
    pub written: &'t str,
    /// Whether the style only decides which branch of a plural is taken.
    pub chooses_branch: bool,
}

/// Compiles `source`, which is a translation of `sentence`, or a source sentence if `sentence` is `None`. Returns
/// `None` if `source` is shown as written.
///
/// # Errors
/// Fails if `source` does not parse.
pub fn compile<'t, F>(
    source: &'t str,
    sentence: Option<&str>,
    family_of: fn(StyleUse<'t>) -> F,
) -> Result<Option<Program<F>>, Error> {
    if is_plain(source) {
        return Ok(None);
    }
    // A catalog may also have the sentence itself as its text.
    let message = parse_with(source, sentence.is_some_and(|sentence| sentence != source))?;
    if matches!(message.nodes.as_slice(), [Node::Text(whole, _)] if whole.len() == source.len()) {
        return Ok(None);
    }
    let sentence = sentence.map(|sentence| parse(sentence).unwrap_or_default());
    let sentence = sentence.as_ref().unwrap_or(&message);
    let mut compiler = Compiler {
        source,
        message: &message.nodes,
        family_of,
        names: sentence.argument_names(),
        tags: sentence.tag_names(),
        text: String::with_capacity(source.len()),
        waiting: Piece::default(),
        steps: Vec::new(),
        extras: None,
        pound: Pound::default(),
    };
    compiler.nodes(&message.nodes, 0);
    if !compiler.waiting.is_empty() {
        compiler.push(Action::Jump(compiler.position() + 1));
    }
    compiler.shorten_jumps();
    compiler.text.push(' ');
    if message.is_wordless() && sentence.is_wordless() {
        compiler.extras().is_wordless = true;
    }
    Ok(Some(Program { text: compiler.text.into(), steps: compiler.steps.into(), extras: compiler.extras }))
}

struct Compiler<'a, 't, F> {
    source: &'t str,
    message: &'a [Node<'t>],
    family_of: fn(StyleUse<'t>) -> F,
    names: Vec<&'a str>,
    tags: Vec<&'a str>,
    text: String,
    /// The text for the next step.
    waiting: Piece,
    steps: Vec<Step>,
    extras: Option<Box<Extras<F>>>,
    pound: Pound<'t>,
}

/// What `#` needs to know about the innermost plural, in addition to the plural's position.
#[derive(Clone, Copy, Default)]
struct Pound<'t> {
    attribute: Option<&'t str>,
    /// The name of a `pluralrange`.
    range: Option<Name>,
}

impl<'t, F> Compiler<'_, 't, F> {
    fn extras(&mut self) -> &mut Extras<F> {
        self.extras.get_or_insert_default()
    }

    /// The position of the next step.
    fn position(&self) -> u16 {
        self.steps.len() as u16
    }

    /// Adds a step and returns its position.
    fn push(&mut self, action: Action) -> u16 {
        self.steps.push(Step { text: std::mem::take(&mut self.waiting), action });
        self.position() - 1
    }

    fn replace(&mut self, position: u16, action: Action) {
        if let Some(step) = self.steps.get_mut(usize::from(position)) {
            step.action = action;
        }
    }

    /// A jump to a step that only jumps goes to that step's target instead.
    fn shorten_jumps(&mut self) {
        for position in (0..self.position()).rev() {
            let step = |at: u16| self.steps.get(usize::from(at)).copied();
            let Some(Step { action: Action::Jump(to), .. }) = step(position) else { continue };
            if let Some(Step { action: jump @ Action::Jump(_), .. }) = step(to).filter(|step| step.text.is_empty()) {
                self.replace(position, jump);
            }
        }
    }

    fn piece(&mut self, text: &str) -> Piece {
        self.text.push_str(text);
        Piece::new(Span::new(self.text.len() - text.len(), self.text.len()))
    }

    /// `plural` is the position of the plural whose number `#` shows.
    fn nodes(&mut self, nodes: &[Node<'t>], plural: u16) {
        for node in nodes {
            match node {
                Node::Text(text, _) => {
                    self.text.push_str(text);
                    let length = usize::from(self.waiting.length) + text.len();
                    self.waiting = Piece::new(Span::new(self.text.len() - length, self.text.len()));
                }
                Node::Pound(_) => self.pound(plural),
                Node::Argument(argument) => self.argument(argument),
                Node::Plural(plural) => self.plural(plural),
                Node::Select(select) => self.select(select, plural),
                Node::Tag(tag) => {
                    let written = self.piece(tag.open.of(self.source));
                    self.push(Action::Open { written, in_sentence: self.tags.binary_search(&tag.name).is_ok() });
                    self.nodes(&tag.children, plural);
                    let written = self.piece(tag.close.map_or("", |close| close.of(self.source)));
                    self.push(Action::Close(written));
                }
            }
        }
    }

    /// Adds a step that changes the next one.
    #[cold]
    fn prefix(&mut self, style: Style, written: &'t str, attribute: &str) {
        let action =
            Action::Prefix(self.style(StyleUse { style, written, chooses_branch: false }), self.piece(attribute));
        self.push(action);
    }

    fn attribute(&mut self, attribute: Option<&str>) {
        if let Some(attribute) = attribute {
            self.prefix(Style::Attribute, "", attribute);
        }
    }

    fn pound(&mut self, plural: u16) {
        self.attribute(self.pound.attribute);
        let used = StyleUse { style: Style::NumberRange(NumberStyle::default()), written: "", chooses_branch: false };
        let action = self.pound.range.map_or(Action::Pound(plural), |name| Action::Styled(name, self.style(used)));
        self.push(action);
    }

    fn argument(&mut self, argument: &Argument<'t>) {
        if argument.capitalize {
            self.prefix(Style::Capitalize, "", "");
        }
        self.attribute(argument.attribute);
        let name = self.name(argument.name);
        let action = match argument.style {
            None => Action::Bare(name),
            Some(Style::Number(style)) if style == NumberStyle::default() => Action::Number(name),
            Some(style) => Action::Styled(
                name,
                self.style(StyleUse { style, written: argument.style_text, chooses_branch: false }),
            ),
        };
        self.push(action);
    }

    fn style(&mut self, used: StyleUse<'t>) -> u16 {
        let style = (used.style, (self.family_of)(used));
        let styles = &mut self.extras().styles;
        styles.push(style);
        (styles.len() - 1) as u16
    }

    fn name(&mut self, name: &str) -> Name {
        let piece = self.piece(name);
        let alike = || self.names.iter().position(|known| visible(known) == visible(name));
        let slot = self.names.binary_search(&name).ok().or_else(alike).map_or(FOREIGN, |slot| slot as u16);
        if slot == FOREIGN {
            self.extras().foreign.push(piece);
        }
        Name { piece, slot }
    }

    fn select(&mut self, select: &Select<'t>, plural: u16) {
        self.attribute(select.attribute);
        let name = match select.is_on_form() && self.names.binary_search(&select.name).is_err() {
            true => Name { piece: self.piece(select.name), slot: FORM_SLOT },
            false => self.name(select.name),
        };
        let first_test = self.push(Action::Select(name)) + 1;
        let keyed = || select.branches.iter().filter(|branch| branch.key != "other");
        let other = select.branches.iter().find(|branch| branch.key == "other");
        let starts = self.branches(keyed().count(), other, &mut keyed(), plural);
        for ((test, branch), to) in (first_test..).zip(keyed()).zip(starts) {
            let key = self.piece(branch.key_span.of(self.source));
            self.replace(test, Action::IfText { key, to });
        }
    }

    fn plural(&mut self, plural: &Plural<'t>) {
        self.attribute(plural.attribute);
        if plural.range {
            let (style, written) = shown_style::of_range(plural, self.message);
            self.prefix(Style::PluralRange(style), written, "");
        }
        let name = self.name(plural.name);
        let outer = std::mem::replace(
            &mut self.pound,
            Pound { attribute: plural.attribute, range: plural.range.then_some(name) },
        );
        let head = self.push(Action::Plural { name, is_ordinal: plural.ordinal, offset: plural.offset });
        let (message, is_other) = (self.message, |key| key == Selector::Category(Category::Other));
        let exact = || plural.branches.iter().filter(|branch| matches!(branch.key, Selector::Exact(_)));
        let by_category = || {
            plural.branches.iter().filter(|branch| matches!(branch.key, Selector::Category(_)) && !is_other(branch.key))
        };
        let style_of = |branch: &Branch<'t, _>| shown_style::of_branch(plural, &branch.nodes, message);
        let has_styles = !plural.range && by_category().any(|branch| style_of(branch).is_some());
        let tests = exact().count() + if has_styles { by_category().count() } else { 1 };
        let other = plural.branches.iter().find(|branch| is_other(branch.key));
        let starts = self.branches(tests, other, &mut exact().chain(by_category()), head);

        self.pound = outer;
        let (mut test, mut categories) = (head + 1, [head + tests as u16 + 2; 5]);
        for (branch, to) in exact().chain(by_category()).zip(starts) {
            let action = match branch.key {
                Selector::Exact(number) => match number.parse() {
                    Ok(value) => Action::IfInteger { value, to },
                    Err(_) => Action::IfText { key: self.piece(number), to },
                },
                Selector::Category(category) if has_styles => {
                    let style = style_of(branch).map_or(UNSTYLED, |(style, written)| {
                        self.style(StyleUse { style: Style::Number(style), written, chooses_branch: true })
                    });
                    Action::IfCategory { category, style, to }
                }
                Selector::Category(category) => {
                    categories.get_mut(category as usize).into_iter().for_each(|start| *start = to);
                    continue;
                }
            };
            self.replace(test, action);
            test += 1;
        }
        if !has_styles {
            self.replace(test, Action::Categories(categories));
        }
    }

    /// Leaves room for a choice's tests, and adds its branches. It returns where each of `keyed` starts.
    fn branches<'b, K>(
        &mut self,
        tests: usize,
        other: Option<&'b Branch<'t, K>>,
        keyed: &mut dyn Iterator<Item = &'b Branch<'t, K>>,
        plural: u16,
    ) -> Vec<u16> {
        const UNFINISHED: Action = Action::Jump(0);
        let otherwise = (0..=tests).fold(0, |_, _| self.push(UNFINISHED));
        let mut ends = Vec::new();
        let mut add = |branch: &Branch<'t, K>| {
            let start = self.position();
            self.nodes(&branch.nodes, plural);
            ends.push(self.push(UNFINISHED));
            start
        };
        let has_branch = other.map(&mut add).is_some();
        let starts = keyed.map(add).collect();
        let end = self.position();
        self.replace(otherwise, Action::Otherwise { has_branch, end });
        ends.into_iter().for_each(|last| self.replace(last, Action::Jump(end)));
        starts
    }
}
