//! Steps as text, so that a macro can compile a message and the program need not link the parser.
//!
//! A packed message starts with `{`, which a plain message never does. The rest is made of numbers and pieces. A number
//! has six bits in each byte, and the bit `MORE` is set in every byte except the last. A piece is its length followed
//! by its text.
//!
//! First come a flag that says whether the message is wordless, the number of styles, and the styles. A style is a
//! family's position and a piece. Then come the steps. A step is its text, its action and that action's fields:
//!
//! ```text
//! Hi {name}!    →    {  0  0    3 "Hi " BARE 4 "name" 0    1 "!" JUMP 2
//! ```

use super::{Action, Extras, FOREIGN, Name, Piece, Program, Step, StyleUse, compile};
use crate::style::{Style, case, without_capitalize};
use crate::{Category, Span, visible};

const JUMP: u32 = 0;
const POUND: u32 = 1;
const IF_INTEGER: u32 = 2;
const IF_TEXT: u32 = 3;
const CATEGORIES: u32 = 4;
const IF_CATEGORY: u32 = 5;
const OTHERWISE: u32 = 6;
const OPEN: u32 = 7;
const CLOSE: u32 = 8;
const BARE: u32 = 9;
const NUMBER: u32 = 10;
const STYLED: u32 = 11;
const PLURAL: u32 = 12;
const SELECT: u32 = 13;
const PREFIX: u32 = 14;

const MORE: u8 = 1 << 6;

/// Whether a result of [`pack`] holds steps, and not plain text.
#[inline]
pub fn is_packed(text: &str) -> bool {
    text.as_bytes().first() == Some(&b'{')
}

/// Packs `source`, which is a translation of `sentence`, or a source sentence if `sentence` is `None`. Plain text is
/// returned unchanged.
///
/// The names of the families that the message's styles need are added to `families`. Returns `None` if the message does
/// not parse, or if its packed form does not fit in 64 KiB.
pub fn pack(source: &str, sentence: Option<&str>, families: &mut Vec<&'static str>) -> Option<String> {
    let Some(Program { text, steps, extras }) = compile(source, sentence, |used| used).ok()? else {
        return Some(source.to_owned());
    };
    let Extras { styles, is_wordless, .. } = *extras.unwrap_or_default();
    let mut out = Writer("{".into());
    out.numbers([is_wordless.into(), styles.len() as u32]);
    for (_, used) in styles {
        let written = visible(used.written);
        let (kind, style) = written.split_once(',').unwrap_or((&written, ""));
        let (family, style) = (family_name(kind.trim(), used), style.trim());
        let style = without_capitalize(style).unwrap_or(style);
        // The grammatical case does not change which digits are shown.
        let only_digits = case::split("number", style).filter(|_| matches!(family, "COUNT" | "PLURAL_RANGE"));
        let style = only_digits.as_ref().map_or(style, |(_, rest)| rest);
        families.extend((!families.contains(&family)).then_some(family));
        out.numbers([families.iter().position(|known| *known == family)? as u32]).text(style);
    }
    for step in steps {
        out.text(step.text.of(&text));
        match step.action {
            Action::Jump(to) => out.numbers([JUMP, to.into()]),
            Action::Bare(name) => out.named(BARE, name, &text),
            Action::Number(name) => out.named(NUMBER, name, &text),
            Action::Styled(name, style) => out.named(STYLED, name, &text).numbers([style.into()]),
            Action::Prefix(style, attribute) => out.numbers([PREFIX, style.into()]).text(attribute.of(&text)),
            Action::Pound(plural) => out.numbers([POUND, plural.into()]),
            Action::Plural { name, is_ordinal, offset } => {
                out.named(PLURAL, name, &text).numbers([is_ordinal.into(), offset])
            }
            Action::Select(name) => out.named(SELECT, name, &text),
            Action::IfInteger { value, to } => out.numbers([IF_INTEGER, value, to.into()]),
            Action::IfText { key, to } => out.numbers([IF_TEXT]).text(key.of(&text)).numbers([to.into()]),
            Action::Categories(starts) => out.numbers([CATEGORIES]).numbers(starts.map(u32::from)),
            // Adding one makes `UNSTYLED` a single byte.
            Action::IfCategory { category, style, to } => {
                out.numbers([IF_CATEGORY, category as u32, style.wrapping_add(1).into(), to.into()])
            }
            Action::Otherwise { has_branch, end } => out.numbers([OTHERWISE, has_branch.into(), end.into()]),
            Action::Open { written, in_sentence } => out.numbers([OPEN, in_sentence.into()]).text(written.of(&text)),
            Action::Close(written) => out.numbers([CLOSE]).text(written.of(&text)),
        };
    }
    (out.0.len() <= usize::from(u16::MAX)).then_some(out.0)
}

/// The constant in the run time's `families` that reads and formats a style.
fn family_name(kind: &str, used: StyleUse<'_>) -> &'static str {
    match used.style {
        _ if used.chooses_branch => "COUNT",
        Style::Number(style) if style.case.is_some() => "UNIT_IN_CASE",
        Style::Number(style) if style.measure.is_some() => "UNIT",
        Style::Number(_) => "NUMBER",
        Style::Date(_) if kind == "time" => "TIME",
        Style::Date(_) => "DATE",
        Style::List(_) => "LIST",
        Style::Relative(_) | Style::RelativeWith(_) => "RELATIVE",
        Style::DateRange(_) => "DATE_RANGE",
        Style::Bytes(_) => "BYTES",
        Style::Duration(_) => "DURATION",
        Style::DurationIn(..) => "DURATION_IN_CASE",
        Style::NumberRange(style) if style.case.is_some() => "UNIT_RANGE_IN_CASE",
        Style::NumberRange(style) if style.measure.is_some() => "UNIT_RANGE",
        Style::NumberRange(_) => "NUMBER_RANGE",
        Style::PluralRange(_) => "PLURAL_RANGE",
        Style::Attribute => "ATTRIBUTE",
        Style::Capitalize => "CAPITALIZE",
    }
}

struct Writer(String);

impl Writer {
    fn numbers<const N: usize>(&mut self, numbers: [u32; N]) -> &mut Self {
        for mut number in numbers {
            while number >= MORE.into() {
                self.0.push(char::from(MORE | (number as u8 % MORE)));
                number /= u32::from(MORE);
            }
            self.0.push(char::from(number as u8));
        }
        self
    }

    fn text(&mut self, text: &str) -> &mut Self {
        self.numbers([text.len() as u32]).0.push_str(text);
        self
    }

    fn named(&mut self, action: u32, name: Name, text: &str) -> &mut Self {
        self.numbers([action]).text(name.piece.of(text)).numbers([name.slot.into()])
    }
}

/// The program of a packed message. `read_style` gets a family's position and a style's text.
pub fn unpack<F>(packed: &str, read_style: impl Fn(usize, &str) -> Option<(Style, F)>) -> Program<F> {
    let mut reader = Reader { packed: packed.as_bytes(), at: 1 };
    let (mut steps, mut extras) = (Vec::new(), Extras { is_wordless: reader.short() != 0, ..Extras::default() });
    for _ in 0..reader.short() {
        let family = reader.short().into();
        if let Some(style) = read_style(family, reader.piece().of(packed)) {
            extras.styles.push(style);
        }
    }
    while reader.at < packed.len() {
        let text = reader.piece();
        let action = match reader.number() {
            JUMP => Action::Jump(reader.short()),
            POUND => Action::Pound(reader.short()),
            PREFIX => Action::Prefix(reader.short(), reader.piece()),
            IF_INTEGER => Action::IfInteger { value: reader.number(), to: reader.short() },
            IF_TEXT => Action::IfText { key: reader.piece(), to: reader.short() },
            CATEGORIES => {
                Action::Categories([reader.short(), reader.short(), reader.short(), reader.short(), reader.short()])
            }
            IF_CATEGORY => Action::IfCategory {
                category: Category::ALL.get(usize::from(reader.short())).copied().unwrap_or(Category::Other),
                style: reader.short().wrapping_sub(1),
                to: reader.short(),
            },
            OTHERWISE => Action::Otherwise { has_branch: reader.short() != 0, end: reader.short() },
            OPEN => Action::Open { in_sentence: reader.short() != 0, written: reader.piece() },
            CLOSE => Action::Close(reader.piece()),
            kind => {
                let name = Name { piece: reader.piece(), slot: reader.short() };
                if name.slot == FOREIGN {
                    extras.foreign.push(name.piece);
                }
                match kind {
                    BARE => Action::Bare(name),
                    NUMBER => Action::Number(name),
                    STYLED => Action::Styled(name, reader.short()),
                    PLURAL => Action::Plural { name, is_ordinal: reader.short() != 0, offset: reader.number() },
                    _ => Action::Select(name),
                }
            }
        };
        steps.push(Step { text, action });
    }
    let has_extras = extras.is_wordless || !extras.styles.is_empty() || !extras.foreign.is_empty();
    Program { text: packed.into(), steps: steps.into(), extras: has_extras.then(|| Box::new(extras)) }
}

struct Reader<'a> {
    packed: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn number(&mut self) -> u32 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.packed.get(self.at).copied().unwrap_or(0);
            self.at += 1;
            number |= u32::from(byte % MORE).wrapping_shl(shift);
            shift += MORE.trailing_zeros();
            if byte & MORE == 0 {
                return number;
            }
        }
    }

    fn short(&mut self) -> u16 {
        self.number() as u16
    }

    fn piece(&mut self) -> Piece {
        let length = usize::from(self.short());
        self.at += length;
        Piece::new(Span::new(self.at - length, self.at))
    }
}
