//! A sentence with styles and links, laid out as one text.

use std::ops::Range;

use egui::text::CharIndex;
use egui::{
    Color32, CursorIcon, Galley, Label, OpenUrl, Rect, Response, RichText, Role, Sense, Stroke, Ui, Widget, WidgetInfo,
    WidgetText,
};
use phrasal::{Node, Part};

/// A translated sentence; made by [`rich!`](crate::rich). As a widget it wraps as one text, also inside a link.
#[derive(Clone, Debug, Default)]
#[must_use = "a paragraph does nothing until it is shown"]
pub struct Paragraph(Vec<(RichText, Option<Link>)>);

/// Marks styled text as a value of [`rich!`](crate::rich).
pub fn node(text: impl Into<RichText>) -> Node<Paragraph> {
    phrasal::node(Paragraph(vec![(text.into(), None)]))
}

/// What a tag does to its text: a function such as `RichText::strong`, a `Color32`, or a [`Link`].
///
/// Where colours or links nest, the inner one wins.
pub trait Tag {
    /// Styles the tag's content.
    fn apply(&self, content: Paragraph) -> Paragraph;
}

impl<F: Fn(RichText) -> RichText> Tag for F {
    fn apply(&self, content: Paragraph) -> Paragraph {
        let styled = |text: RichText| text.color_override().into_iter().fold(self(text), RichText::color);
        Paragraph(content.0.into_iter().map(|(text, link)| (styled(text), link)).collect())
    }
}

impl Tag for Color32 {
    fn apply(&self, content: Paragraph) -> Paragraph {
        (|text: RichText| text.color(*self)).apply(content)
    }
}

impl Tag for Link {
    fn apply(&self, mut content: Paragraph) -> Paragraph {
        content.0.iter_mut().for_each(|(_, link)| _ = link.get_or_insert_with(|| self.clone()));
        content
    }
}

/// A tag whose text can be clicked, and reached with the keyboard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    target: String,
    is_url: bool,
}

impl Link {
    /// Opens a web page.
    pub fn url(url: impl Into<String>) -> Self {
        Self { target: url.into(), is_url: true }
    }

    /// Only gives its name to [`ParagraphResponse::clicked`].
    pub fn action(name: impl Into<String>) -> Self {
        Self { target: name.into(), is_url: false }
    }
}

/// What happened to a [`Paragraph`].
#[derive(Debug)]
#[non_exhaustive]
pub struct ParagraphResponse {
    /// That of the whole text.
    pub response: Response,
    /// The name or URL of the link that was clicked.
    pub clicked: Option<String>,
}

impl Paragraph {
    /// [`rich!`](crate::rich) without the macro.
    pub fn from_parts(parts: Vec<Part<Self>>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.into_node(|text| Self(vec![(text.into(), None)])).0).collect())
    }

    /// The styled text, for a button or a tooltip. Links keep their colour, and cannot be clicked.
    pub fn text(&self, ui: &Ui) -> WidgetText {
        let coloured = |(text, link): &(RichText, Option<Link>)| match (link, text.color_override()) {
            (Some(_), None) => text.clone().color(ui.visuals().hyperlink_color),
            _ => text.clone(),
        };
        WidgetText::concat(ui, self.0.iter().map(coloured))
    }

    /// Shows it, and says which link was clicked.
    pub fn show(self, ui: &mut Ui) -> ParagraphResponse {
        let (origin, galley, response) = Label::new(self.text(ui)).selectable(false).layout_in_ui(ui);
        response.widget_info(|| WidgetInfo::labeled(Role::Label, ui.is_enabled(), galley.text()));
        ui.painter().galley(origin, galley.clone(), ui.visuals().text_color());
        let (mut clicked, mut start) = (None, 0);
        for (number, pieces) in self.0.chunk_by(|a, b| a.1 == b.1).enumerate() {
            let text: String = pieces.iter().map(|(text, _)| text.text()).collect();
            let chars = start..start + text.chars().count();
            start = chars.end;
            let Some((_, Some(link))) = pieces.first() else { continue };
            let rows: Vec<Rect> = rows_of(&galley, chars).map(|row| row.translate(origin.to_vec2())).collect();
            if show_link(ui, response.id.with(number), &rows, &text) {
                if link.is_url {
                    ui.open_url(OpenUrl::new_tab(&link.target));
                }
                clicked = Some(link.target.clone());
            }
        }
        ParagraphResponse { response, clicked }
    }
}

impl Widget for Paragraph {
    fn ui(self, ui: &mut Ui) -> Response {
        self.show(ui).response
    }
}

/// The part of each row that these characters take.
fn rows_of(galley: &Galley, chars: Range<usize>) -> impl Iterator<Item = Rect> {
    let mut row_start = 0;
    galley.rows.iter().filter_map(move |row| {
        let column = |at: usize| at.saturating_sub(row_start).min(row.char_count_excluding_newline().0);
        let [first, end] = [column(chars.start), column(chars.end)];
        row_start += row.char_count_including_newline().0;
        let [a, b] = [first, end].map(|column| row.pos.x + row.x_offset(CharIndex(column)));
        (first < end).then(|| Rect::from_x_y_ranges(a.min(b)..=a.max(b), row.rect().y_range()))
    })
}

/// Makes rows of text one link, and says whether it was clicked.
fn show_link(ui: &Ui, id: egui::Id, rows: &[Rect], text: &str) -> bool {
    let (mut is_clicked, mut is_active) = (false, false);
    for (number, row) in rows.iter().enumerate() {
        // The keyboard stops at a link once, however many rows it has.
        let response = ui.interact(*row, id.with(number), if number == 0 { Sense::click() } else { Sense::CLICK });
        response.widget_info(|| WidgetInfo::labeled(Role::Link, ui.is_enabled(), text));
        is_clicked |= response.clicked();
        is_active |= response.has_focus() || response.on_hover_cursor(CursorIcon::PointingHand).hovered();
    }
    for row in rows.iter().filter(|_| is_active) {
        ui.painter().hline(row.x_range(), row.bottom(), Stroke::new(1.0, ui.visuals().hyperlink_color));
    }
    is_clicked
}
