//! [Phrasal](https://docs.rs/phrasal) for ratatui: styled spans as values, and styles as tags.
//!
//! ```
//! use phrasal_ratatui::{node, rich};
//! use ratatui::prelude::*;
//!
//! let line: Line = rich!("{user} pressed <key>Tab</key>", user = node("Ada".green()), key = Modifier::BOLD).into();
//! assert_eq!(line.spans, ["Ada".green(), " pressed ".into(), "Tab".bold()]);
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

use phrasal::__private::RichCall;
use phrasal::{Bidi, Node, Part, Translator};
use ratatui_core::buffer::Buffer;
use ratatui_core::layout::{Alignment, Rect};
use ratatui_core::style::Style;
use ratatui_core::text::{Line, Span, Text};
use ratatui_core::widgets::Widget;

type Spans = Vec<Span<'static>>;

/// [`phrasal::rich!`] as a [`Phrase`].
///
/// To pass a span or line as a value, wrap it in [`node`]. A tag's handler is a `Style`, `Color` or `Modifier`. Where
/// styles nest, the inner one takes priority. Control characters are removed from values, and no isolation marks are
/// added.
#[macro_export]
macro_rules! rich {
    ($($call:tt)*) => { $crate::__private::phrasal::__rich_with!([$crate::__private::AsPhrase] $($call)*) };
}

/// Marks a styled span or line as a value of [`rich!`].
pub fn node<'a>(line: impl Into<Line<'a>>) -> Node<Vec<Span<'static>>> {
    let Line { spans, style, .. } = line.into();
    phrasal::node(
        spans.into_iter().map(|span| Span::styled(Bidi::strip(&span.content), style.patch(span.style))).collect(),
    )
}

/// A translated sentence, aligned by its translator's direction. It is a widget, and turns into a `Text`,
/// or into a `Line`, where the sentence's line breaks become spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    spans: Spans,
    alignment: Alignment,
}

impl Phrase {
    /// [`rich!`] without the macro, for parts made from a translator with [`Bidi::Strip`].
    pub fn from_parts(translator: &Translator, parts: Vec<Part<Vec<Span<'static>>>>) -> Self {
        Self {
            spans: flatten(parts),
            alignment: if translator.direction().is_rtl() { Alignment::Right } else { Alignment::Left },
        }
    }
}

fn flatten(parts: Vec<Part<Spans>>) -> Spans {
    parts.into_iter().flat_map(|part| part.into_node(|text| vec![Span::raw(text)])).collect()
}

impl From<Phrase> for Line<'_> {
    fn from(Phrase { spans, alignment }: Phrase) -> Self {
        Line::from_iter(spans.into_iter().map(|span| Span::styled(Bidi::strip(&span.content), span.style)))
            .alignment(alignment)
    }
}

impl From<Phrase> for Text<'_> {
    fn from(Phrase { spans, alignment }: Phrase) -> Self {
        let new_line = || Line::default().alignment(alignment);
        let mut text = Text::from(new_line()).alignment(alignment);
        for span in spans {
            for (index, piece) in span.content.replace("\r\n", "\n").split('\n').enumerate() {
                if index > 0 {
                    text.push_line(new_line());
                }
                if !piece.is_empty() {
                    text.push_span(Span::styled(Bidi::strip(piece), span.style));
                }
            }
        }
        text
    }
}

impl Widget for Phrase {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        Text::from(self).render(area, buffer);
    }
}

#[doc(hidden)]
pub mod __private {
    pub use phrasal;

    use super::*;

    /// The adapter of `rich!`.
    pub struct AsPhrase;

    impl AsPhrase {
        pub fn many(style: impl Into<Style>) -> impl FnMut(Vec<Part<Spans>>) -> Spans {
            let outer: Style = style.into();
            move |children| {
                flatten(children).into_iter().map(|span| Span::styled(span.content, outer.patch(span.style))).collect()
            }
        }

        pub fn finish(translator: &Translator, call: RichCall<'_, '_, Spans>) -> Phrase {
            Phrase::from_parts(translator, call.parts(&translator.with_bidi(Bidi::Strip)))
        }
    }
}
