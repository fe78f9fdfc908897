//! Compiles a message's tree into steps.

use super::{Extras, FOREIGN, Name, Piece, Program, Step, UNSTYLED, shown_style};
use crate::style::Style;
use crate::{Branch, Category, Error, Node, Plural, Selector, Span, is_plain, parse, visible};

/// A style in a message.
#[derive(Clone, Copy)]
pub struct StyleUse<'t> {
    pub style: Style,
    /// With its type, as in `number, integer`.
    pub written: &'t str,
    /// Whether it only decides which branch of a plural is taken.
    pub chooses_branch: bool,
}

/// Compiles a translation of `sentence`, or else a sentence. `None` if it shows as written.
///
/// # Errors
/// `text` does not parse.
pub fn compile<'t, F>(
    text: &'t str,
    sentence: Option<&str>,
    family_of: fn(StyleUse<'t>) -> F,
) -> Result<Option<Program<F>>, Error> {
    if is_plain(text) {
        return Ok(None);
    }
    let message = parse(text)?;
    if matches!(message.nodes.as_slice(), [Node::Text(whole, _)] if whole.len() == text.len()) {
        return Ok(None);
    }
    let sentence = sentence.map(|sentence| parse(sentence).unwrap_or_default());
    let sentence = sentence.as_ref().unwrap_or(&message);
    let (names, tags) = (sentence.argument_names(), sentence.tag_names());
    let mut compiler = Compiler { message: &message.nodes, family_of, names, tags, steps: Vec::new(), extras: None };
    compiler.nodes(&message.nodes);
    if message.is_wordless() && sentence.is_wordless() {
        compiler.extras().is_wordless = true;
    }
    Ok(Some(Program { steps: compiler.steps.into(), extras: compiler.extras }))
}

struct Compiler<'a, 't, F> {
    message: &'a [Node<'t>],
    family_of: fn(StyleUse<'t>) -> F,
    names: Vec<&'a str>,
    tags: Vec<&'a str>,
    steps: Vec<Step>,
    extras: Option<Box<Extras<F>>>,
}

impl<'t, F> Compiler<'_, 't, F> {
    fn extras(&mut self) -> &mut Extras<F> {
        self.extras.get_or_insert_default()
    }

    fn nodes(&mut self, nodes: &[Node<'t>]) {
        for node in nodes {
            match node {
                Node::Text(text, span) => self.text(text, *span),
                Node::Pound(_) => self.steps.push(Step::Pound),
                Node::Argument(argument) => {
                    let name = self.name(argument.name, argument.name_span);
                    match argument.style {
                        None => self.steps.push(Step::Bare(name)),
                        Some(style) => {
                            let index =
                                self.style(StyleUse { style, written: argument.style_text, chooses_branch: false });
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
            }
        }
    }

    fn style(&mut self, used: StyleUse<'t>) -> u16 {
        let style = (used.style, (self.family_of)(used));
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

    fn plural(&mut self, plural: &Plural<'t>) {
        let name = self.name(plural.name, plural.name_span);
        let mut styles = [UNSTYLED; Category::ALL.len()];
        for branch in &plural.branches {
            let Selector::Category(category) = branch.key else { continue };
            let style = shown_style::of_branch(plural, &branch.nodes, self.message);
            if let Some(((style, written), slot)) = style.zip(styles.get_mut(category as usize)) {
                *slot = self.style(StyleUse { style: Style::Number(style), written, chooses_branch: true });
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
        branches: &[Branch<'t, K>],
        test: impl Fn(&Branch<'t, K>, u16) -> Step,
    ) {
        let rank = |branch: &Branch<'t, K>| match test(branch, 0) {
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
