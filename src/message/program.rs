//! Compiles a message's tree into a flat list of small steps.
//!
//! Steps point into the message's own text, and a message is at most 64 KiB, so each fits 8 bytes. A step that
//! contains others says how many follow it, so the evaluator skips a branch without reading it. For example,
//! `{n, plural, one {a cat} other {# cats}}` becomes:
//!
//! ```text
//! Cardinal(n)  Branches(length 5)  IfCategory(one, length 1)  Text("a cat")  Otherwise  Pound  Text(" cats")
//! ```

use phrasal_syntax::style::Style;
use phrasal_syntax::{Branch, Category, Message, Node, Plural, Selector, Span, is_plain, parse, visible};

use super::shown_style;

/// The slot of a name that the sentence lacks.
pub(super) const FOREIGN: u16 = u16::MAX;

/// The style of a branch whose number shows as `#` does.
const UNSTYLED: u16 = u16::MAX;

pub(crate) enum Compiled {
    /// Shows as written.
    Plain,
    Program(Program),
    Broken(phrasal_syntax::Error),
}

pub(crate) struct Program {
    pub(super) steps: Box<[Step]>,
    pub(super) extras: Option<Box<Extras>>,
}

impl Program {
    /// Whether the message has no words of its own, and so is in no language.
    pub(crate) fn is_wordless(&self) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.is_wordless)
    }

    pub(super) fn style(&self, index: u16) -> Option<&Style> {
        self.extras.as_ref()?.styles.get(usize::from(index))
    }
}

/// What few messages need.
#[derive(Default)]
pub(super) struct Extras {
    /// Text whose quoting has been resolved.
    pub(super) literals: String,
    styles: Vec<Style>,
    is_wordless: bool,
    /// The placeholders that the sentence lacks.
    pub(super) foreign: Vec<Piece>,
}

/// A range of the message's text.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    start: u16,
    length: u16,
}

/// A placeholder, with its position among the sentence's sorted names.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) piece: Piece,
    pub(super) slot: u16,
}

/// A step with a `length` is followed by that many steps of its own.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Text(Piece),
    /// A range of `Extras::literals`.
    Literal(Piece),
    Pound,
    Bare(Name),
    /// Followed by a `Style`.
    Styled(Name),
    /// A position in `Extras::styles`.
    Style(u16),
    /// These four are followed by `Branches`.
    Cardinal(Name),
    /// A plural whose number shows in a style.
    StyledCardinal(Name),
    Ordinal(Name),
    Select(Name),
    /// Its branches are in the order to try them.
    Branches {
        length: u16,
        offset: u32,
    },
    IfInteger {
        length: u16,
        value: u32,
    },
    /// A select's key, or a plural's `=N` of another form.
    IfText {
        length: u16,
        text: Piece,
    },
    IfCategory {
        length: u16,
        category: Category,
        /// The position of the style that the number shows in, if it is not `UNSTYLED`.
        style: u16,
    },
    Otherwise,
    /// The opening tag as written; followed by `Children`.
    Tag {
        open: Piece,
        in_sentence: bool,
    },
    Children {
        length: u16,
        close: Piece,
    },
}

const _: () = assert!(size_of::<Step>() == 8);

impl Piece {
    fn new(span: Span) -> Self {
        Self { start: span.start as u16, length: (span.end - span.start) as u16 }
    }

    /// Whether this piece of `text` is `other`.
    #[inline(always)]
    pub(super) fn is(self, other: &str, text: &str) -> bool {
        usize::from(self.length) == other.len() && self.of(text) == other
    }

    #[inline(always)]
    pub(super) fn of(self, text: &str) -> &str {
        let start = usize::from(self.start);
        text.get(start..start + usize::from(self.length)).unwrap_or_default()
    }
}

impl Compiled {
    pub(crate) fn sentence(text: &str) -> Self {
        Self::new(text, None)
    }

    pub(crate) fn translation(text: &str, sentence: &str) -> Self {
        Self::new(text, Some(sentence))
    }

    fn new(text: &str, sentence: Option<&str>) -> Self {
        if is_plain(text) {
            return Self::Plain;
        }
        let message = match parse(text) {
            Ok(message) => message,
            Err(error) => return Self::Broken(error),
        };
        if matches!(message.nodes.as_slice(), [Node::Text(whole, _)] if whole.len() == text.len()) {
            return Self::Plain;
        }
        let sentence: Option<Message<'_>> = sentence.map(|sentence| parse(sentence).unwrap_or_default());
        let sentence = sentence.as_ref().unwrap_or(&message);
        let (names, tags) = (sentence.argument_names(), sentence.tag_names());
        let mut compiler = Compiler { message: &message.nodes, names, tags, steps: Vec::new(), extras: None };
        compiler.nodes(&message.nodes);
        if message.is_wordless() && sentence.is_wordless() {
            compiler.extras().is_wordless = true;
        }
        Self::Program(Program { steps: compiler.steps.into(), extras: compiler.extras })
    }
}

struct Compiler<'a> {
    message: &'a [Node<'a>],
    names: Vec<&'a str>,
    tags: Vec<&'a str>,
    steps: Vec<Step>,
    extras: Option<Box<Extras>>,
}

impl Compiler<'_> {
    fn extras(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    fn nodes(&mut self, nodes: &[Node<'_>]) {
        for node in nodes {
            match node {
                Node::Text(text, span) => self.text(text, *span),
                Node::Pound(_) => self.steps.push(Step::Pound),
                Node::Argument(argument) => {
                    let name = self.name(argument.name, argument.name_span);
                    match argument.style {
                        None => self.steps.push(Step::Bare(name)),
                        Some(style) => {
                            let index = self.style(style);
                            self.steps.extend([Step::Styled(name), Step::Style(index)]);
                        }
                    }
                }
                Node::Plural(plural) => self.plural(plural),
                Node::Select(select) => {
                    let name = self.name(select.name, select.name_span);
                    self.choice(Step::Select(name), 0, &select.branches, |branch, length| match branch.key {
                        "other" => Step::Otherwise,
                        _ => Step::IfText { length, text: Piece::new(branch.key_span) },
                    });
                }
                Node::Tag(tag) => {
                    let in_sentence = self.tags.binary_search(&tag.name).is_ok();
                    self.steps.push(Step::Tag { open: Piece::new(tag.open), in_sentence });
                    let close = tag.close.map(Piece::new).unwrap_or_default();
                    self.block(|length| Step::Children { length, close }, |compiler| compiler.nodes(&tag.children));
                }
                _ => {}
            }
        }
    }

    fn style(&mut self, style: Style) -> u16 {
        let styles = &mut self.extras().styles;
        styles.push(style);
        (styles.len() - 1) as u16
    }

    fn text(&mut self, text: &str, span: Span) {
        // Quoting always shortens text, so equal lengths mean that there was none.
        if text.len() == span.end - span.start {
            return self.steps.push(Step::Text(Piece::new(span)));
        }
        let literals = &mut self.extras().literals;
        let piece = Piece::new(Span { start: literals.len(), end: literals.len() + text.len() });
        literals.push_str(text);
        self.steps.push(Step::Literal(piece));
    }

    fn name(&mut self, name: &str, span: Span) -> Name {
        let piece = Piece::new(span);
        let alike = || self.names.iter().position(|known| visible(known) == visible(name));
        let slot = self.names.binary_search(&name).ok().or_else(alike).map_or(FOREIGN, |slot| slot as u16);
        if slot == FOREIGN {
            self.extras().foreign.push(piece);
        }
        Name { piece, slot }
    }

    fn plural(&mut self, plural: &Plural<'_>) {
        let name = self.name(plural.name, plural.name_span);
        let mut styles = [UNSTYLED; Category::ALL.len()];
        for branch in &plural.branches {
            let Selector::Category(category) = branch.key else { continue };
            let style = shown_style::of_branch(plural, &branch.nodes, self.message);
            if let Some((style, slot)) = style.zip(styles.get_mut(category as usize)) {
                *slot = self.style(Style::Number(style));
            }
        }
        let style_of = |category: Category| styles.get(category as usize).copied().unwrap_or(UNSTYLED);
        let head = match plural.ordinal {
            true => Step::Ordinal(name),
            false if styles.iter().all(|style| *style == UNSTYLED) => Step::Cardinal(name),
            false => Step::StyledCardinal(name),
        };
        self.choice(head, plural.offset, &plural.branches, |branch, length| match branch.key {
            Selector::Category(Category::Other) => Step::Otherwise,
            Selector::Category(category) => Step::IfCategory { length, category, style: style_of(category) },
            Selector::Exact(number) => {
                let text = Piece::new(Span { start: branch.key_span.end - number.len(), end: branch.key_span.end });
                number.parse().map_or(Step::IfText { length, text }, |value| Step::IfInteger { length, value })
            }
        });
    }

    fn choice<K>(
        &mut self,
        head: Step,
        offset: u32,
        branches: &[Branch<'_, K>],
        test: impl Fn(&Branch<'_, K>, u16) -> Step,
    ) {
        let rank = |branch: &Branch<'_, K>| match test(branch, 0) {
            Step::Otherwise => 2,
            Step::IfCategory { .. } => 1,
            _ => 0,
        };
        self.steps.push(head);
        self.block(
            |length| Step::Branches { length, offset },
            |compiler| {
                for branch in (0..3).flat_map(|wanted| branches.iter().filter(move |branch| rank(branch) == wanted)) {
                    compiler.block(|length| test(branch, length), |compiler| compiler.nodes(&branch.nodes));
                }
            },
        );
    }

    /// Adds a step that says how many steps `body` adds after it.
    fn block(&mut self, header: impl FnOnce(u16) -> Step, body: impl FnOnce(&mut Self)) {
        let at = self.steps.len();
        self.steps.push(Step::Pound);
        body(self);
        let header = header((self.steps.len() - at - 1) as u16);
        if let Some(step) = self.steps.get_mut(at) {
            *step = header;
        }
    }
}
