//! Steps as text, so that a macro can compile a message and the program need not link the parser.
//!
//! A packed message starts with `{`, as no message does that shows as written. Numbers follow, six bits to a byte with
//! the next bit set on all but the last. A piece is its length and its text. First come whether the message is wordless
//! and its styles, each a family's position and a piece. Then each step is its kind and its fields:
//!
//! ```text
//! Hi {name}!    →    {  0  0    TEXT 3 "Hi "    BARE 4 "name" 0    TEXT 1 "!"
//! ```

use super::{Extras, FOREIGN, Name, Piece, Program, Step, StyleUse, compile};
use crate::style::{NumberStyle, Style};
use crate::{Category, Span, visible};

const TEXT: u32 = 0;
const POUND: u32 = 1;
const STYLE: u32 = 2;
const BRANCHES: u32 = 3;
const IF_INTEGER: u32 = 4;
const IF_TEXT: u32 = 5;
const IF_CATEGORY: u32 = 6;
const OTHERWISE: u32 = 7;
const TAG: u32 = 8;
const CHILDREN: u32 = 9;
const BARE: u32 = 10;
const STYLED: u32 = 11;
const CARDINAL: u32 = 12;
const STYLED_CARDINAL: u32 = 13;
const ORDINAL: u32 = 14;
const SELECT: u32 = 15;

const MORE: u8 = 1 << 6;

/// Whether what [`pack`] returned has steps.
#[inline]
pub fn is_packed(text: &str) -> bool {
    text.as_bytes().first() == Some(&b'{')
}

/// A translation of `sentence`, or else a sentence, in the packed form. One that shows as written stays as it is.
///
/// The names of the families that its styles need are added to `families`. `None` if it does not parse, or if
/// packing takes it past 64 KiB.
pub fn pack(text: &str, sentence: Option<&str>, families: &mut Vec<&'static str>) -> Option<String> {
    let Some(Program { steps, extras }) = compile(text, sentence, |used| used).ok()? else {
        return Some(text.to_owned());
    };
    let Extras { literals, styles, is_wordless, .. } = *extras.unwrap_or_default();
    let mut out = Writer("{".into());
    out.numbers([is_wordless.into(), styles.len() as u32]);
    for (_, used) in styles {
        let written = visible(used.written);
        let (kind, style) = written.split_once(',').unwrap_or((&written, ""));
        let family = family_name(kind.trim(), used);
        families.extend((!families.contains(&family)).then_some(family));
        out.numbers([families.iter().position(|known| *known == family)? as u32]).text(style.trim());
    }
    for step in steps {
        let mut named =
            |kind, name: Name| _ = out.numbers([kind]).text(name.piece.of(text)).numbers([name.slot.into()]);
        match step {
            Step::Bare(name) => named(BARE, name),
            Step::Styled(name) => named(STYLED, name),
            Step::Cardinal(name) => named(CARDINAL, name),
            Step::StyledCardinal(name) => named(STYLED_CARDINAL, name),
            Step::Ordinal(name) => named(ORDINAL, name),
            Step::Select(name) => named(SELECT, name),
            Step::Text(piece) => _ = out.numbers([TEXT]).text(piece.of(text)),
            Step::Literal(piece) => _ = out.numbers([TEXT]).text(piece.of(&literals)),
            Step::Pound => _ = out.numbers([POUND]),
            Step::Style(index) => _ = out.numbers([STYLE, index.into()]),
            Step::Branches { length, offset } => _ = out.numbers([BRANCHES, length.into(), offset]),
            Step::IfInteger { length, value } => _ = out.numbers([IF_INTEGER, length.into(), value]),
            Step::IfText { length, text: key } => _ = out.numbers([IF_TEXT, length.into()]).text(key.of(text)),
            Step::IfCategory { length, category, style } => {
                // Adding one makes `UNSTYLED` a single byte.
                out.numbers([IF_CATEGORY, length.into(), category as u32, style.wrapping_add(1).into()]);
            }
            Step::Otherwise => _ = out.numbers([OTHERWISE]),
            Step::Tag { open, in_sentence } => _ = out.numbers([TAG, in_sentence.into()]).text(open.of(text)),
            Step::Children { length, close } => _ = out.numbers([CHILDREN, length.into()]).text(close.of(text)),
        }
    }
    (out.0.len() <= usize::from(u16::MAX)).then_some(out.0)
}

/// The constant in the run time's `families` that reads and formats a style.
fn family_name(kind: &str, used: StyleUse<'_>) -> &'static str {
    match used.style {
        _ if used.chooses_branch => "COUNT",
        Style::Number(style) if style == NumberStyle::default() => "PLAIN_NUMBER",
        Style::Number(style) if style.measure.is_some() => "UNIT",
        Style::Number(_) => "NUMBER",
        Style::Date(_) if kind == "time" => "TIME",
        Style::Date(_) => "DATE",
        Style::List(_) => "LIST",
        Style::Relative(_) | Style::RelativeWith(_) => "RELATIVE",
        Style::DateRange(_) => "DATE_RANGE",
        Style::Bytes(_) => "BYTES",
        Style::Duration(_) => "DURATION",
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
}

/// The steps of a packed message, which point into it. `read_style` gets a family's position and a style's text.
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
        steps.push(match reader.number() {
            TEXT => Step::Text(reader.piece()),
            POUND => Step::Pound,
            STYLE => Step::Style(reader.short()),
            BRANCHES => Step::Branches { length: reader.short(), offset: reader.number() },
            IF_INTEGER => Step::IfInteger { length: reader.short(), value: reader.number() },
            IF_TEXT => Step::IfText { length: reader.short(), text: reader.piece() },
            IF_CATEGORY => Step::IfCategory {
                length: reader.short(),
                category: Category::ALL.get(usize::from(reader.short())).copied().unwrap_or(Category::Other),
                style: reader.short().wrapping_sub(1),
            },
            OTHERWISE => Step::Otherwise,
            TAG => Step::Tag { in_sentence: reader.short() != 0, open: reader.piece() },
            CHILDREN => Step::Children { length: reader.short(), close: reader.piece() },
            kind => {
                let name = Name { piece: reader.piece(), slot: reader.short() };
                if name.slot == FOREIGN {
                    extras.foreign.push(name.piece);
                }
                match kind {
                    BARE => Step::Bare(name),
                    STYLED => Step::Styled(name),
                    CARDINAL => Step::Cardinal(name),
                    STYLED_CARDINAL => Step::StyledCardinal(name),
                    ORDINAL => Step::Ordinal(name),
                    _ => Step::Select(name),
                }
            }
        });
    }
    let has_extras = extras.is_wordless || !extras.styles.is_empty() || !extras.foreign.is_empty();
    Program { steps: steps.into(), extras: has_extras.then(|| Box::new(extras)) }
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
