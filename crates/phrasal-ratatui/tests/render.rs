//! What ratatui draws.

use phrasal::{I18n, Translator};
use phrasal_ratatui::{node, rich};
use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

fn hebrew() -> Translator {
    I18n::builder().json("he", r#"{"<b>Hi {a}</b> {b}": "{b}\n<b>\u001bהי {a}</b>"}"#).build().unwrap().translator("he")
}

#[test]
fn styles_nest_and_right_to_left_text_stands_on_the_right() {
    let phrase = rich!(hebrew(), "<b>Hi {a}</b> {b}", a = node("A".red()), b = "B", <b> = Style::new().blue().bold());
    let mut drawn = Buffer::empty(Rect::new(0, 0, 6, 2));
    Paragraph::new(phrase.clone()).render(drawn.area, &mut drawn);
    assert_eq!(
        drawn,
        Buffer::with_lines([
            Line::from("     B"),
            Line::from(vec!["  ".into(), "הי ".blue().bold(), "A".red().bold()])
        ])
    );
    let line = Line::from(phrase);
    assert_eq!((line.to_string().as_str(), line.alignment), ("B הי A", Some(Alignment::Right)));
}

#[test]
fn values_bring_no_control_characters_marks_or_lines() {
    let hostile = "\u{1b}[2J\u{9b}a\nb\u{202e}שרה\u{2069}";
    let text = Text::from(rich!("{0}|{1}|{2}", hostile, format_args!("{hostile}"), node(Span::raw(hostile))));
    assert_eq!(text.to_string(), ["[2Ja bשרה"; 3].join("|"));
    assert_eq!(text.alignment, Some(Alignment::Left));
}
