//! One whole sentence, without choices, as a line of HTML.

use std::fmt::Write;

use phrasal::syntax::escape;

/// Names that engines recognize, so that the words around a name get the right grammatical form and case.
const FEMALE_NAMES: [&str; 8] = ["Ada", "Laura", "Sara", "Emma", "Julia", "Olga", "Nina", "Marta"];
const MALE_NAMES: [&str; 8] = ["David", "Daniel", "Oscar", "Hugo", "Ivan", "Bruno", "Adam", "Simon"];

/// The example that is sent in place of a value.
#[derive(Clone, PartialEq)]
pub enum Sample {
    Name,
    Number,
    Exact(String),
    /// The letters after the number, as in "4th", belong to the sample.
    Ordinal(String),
}

#[derive(Clone, PartialEq)]
pub enum Piece {
    Text(String),
    /// A placeholder, as it is written in the message.
    Value(String, Sample),
    /// A line break or other control character, as it is written in the message.
    Break(String),
    /// The start of a tag's content, with the opening and the closing tag as they are written.
    Open(String, String),
    Close,
}

pub struct Paragraph {
    /// The id of an HTML element is the position of its piece here. Every sample is `Exact` or `Ordinal`.
    pub pieces: Vec<Piece>,
    /// The white space before and after, which is not sent.
    margins: [String; 2],
}

impl Paragraph {
    pub fn new(pieces: Vec<Piece>, is_male: bool) -> Self {
        let mut pieces = joined(pieces);
        let mut margins = [String::new(), String::new()];
        if let Some(Piece::Text(text)) = pieces.first_mut() {
            margins[0] = text.drain(..text.len() - text.trim_start().len()).collect();
        }
        if let Some(Piece::Text(text)) = pieces.last_mut() {
            margins[1] = text.split_off(text.trim_end().len());
        }
        let mut pieces: Vec<Piece> = pieces.into_iter().flat_map(with_breaks).collect();
        let mut used = text_of(&pieces).to_lowercase();
        for piece in &mut pieces {
            let Piece::Value(_, sample @ (Sample::Name | Sample::Number)) = piece else { continue };
            let names = if is_male { MALE_NAMES } else { FEMALE_NAMES }.map(str::to_owned);
            let mut all =
                names.into_iter().filter(|_| *sample == Sample::Name).chain((25..).step_by(10).map(|n| n.to_string()));
            let free = all.find(|it| !used.contains(&it.to_lowercase())).unwrap_or_default();
            used.extend([" ", &free.to_lowercase()]);
            *sample = Sample::Exact(free);
        }
        Self { pieces, margins }
    }

    /// The line to send. Returns `None` if the paragraph has no word to translate.
    pub fn html(&self) -> Option<String> {
        let (mut line, mut is_suffix) = ("<p>".to_owned(), false);
        for (id, piece) in self.pieces.iter().enumerate() {
            let text = if let Piece::Text(text) = piece { text.as_str() } else { "" };
            let suffix = if is_suffix { text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()) } else { 0 };
            line.extend([
                &text[..suffix],
                if is_suffix { "</var>" } else { "" },
                &html_escape::encode_text(&text[suffix..]),
            ]);
            is_suffix = matches!(piece, Piece::Value(_, Sample::Ordinal(_)));
            _ = match piece {
                Piece::Value(_, Sample::Ordinal(number)) => write!(line, "<var id=\"{id}\">{number}"),
                Piece::Value(_, sample) => write!(line, "<var id=\"{id}\" translate=\"no\">{}</var>", sample.text()),
                Piece::Break(_) => write!(line, "<br id=\"{id}\">"),
                Piece::Open(..) => write!(line, "<span id=\"{id}\">"),
                Piece::Close => write!(line, "</span>"),
                Piece::Text(_) => Ok(()),
            };
        }
        text_of(&self.pieces)
            .contains(char::is_alphabetic)
            .then(|| line + if is_suffix { "</var></p>" } else { "</p>" })
    }

    /// Writes the translated pieces in Phrasal's message syntax. If `translated` is `None`, the original pieces are
    /// written.
    pub fn message(&self, translated: Option<Vec<Piece>>, in_plural: bool) -> String {
        let [before, after] = self.margins.clone().map(|margin| vec![Piece::Text(margin)]);
        let (mut message, mut ends) = (String::new(), Vec::new());
        let pieces = joined([before, translated.unwrap_or_else(|| self.pieces.clone()), after].concat());
        for piece in &pieces {
            match piece {
                Piece::Text(text) => message += &escape(text, in_plural),
                Piece::Value(written, _) | Piece::Break(written) => message += written,
                Piece::Open(start, end) => {
                    message += start;
                    ends.push(end);
                }
                Piece::Close => message += ends.pop().map_or("", String::as_str),
            }
        }
        message
    }
}

impl Sample {
    pub fn text(&self) -> &str {
        match self {
            Self::Exact(text) | Self::Ordinal(text) => text,
            Self::Name | Self::Number => "",
        }
    }
}

pub fn text_of(pieces: &[Piece]) -> String {
    pieces.iter().map(|piece| if let Piece::Text(text) = piece { text } else { "\u{fffc}" }).collect()
}

/// Merges neighbouring pieces of text, and drops empty ones.
pub fn joined(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut joined = Vec::new();
    for piece in pieces {
        match (joined.last_mut(), piece) {
            (_, Piece::Text(text)) if text.is_empty() => {}
            (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(&text),
            (_, piece) => joined.push(piece),
        }
    }
    joined
}

/// Splits the control characters out of a text into `Break` pieces, because a paragraph must be one line.
fn with_breaks(piece: Piece) -> Vec<Piece> {
    let Piece::Text(text) = piece else { return vec![piece] };
    let is_break = |c: &char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    let chars: Vec<char> = text.chars().collect();
    let runs = chars.chunk_by(|a, b| is_break(a) == is_break(b));
    let piece = |run: &[char]| {
        if is_break(&run[0]) { Piece::Break(run.iter().collect()) } else { Piece::Text(run.iter().collect()) }
    };
    runs.map(piece).collect()
}
