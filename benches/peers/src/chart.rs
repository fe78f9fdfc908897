//! The times of the four messages, as a table and as a picture.

use std::fmt::Write;

use crate::timing::shown;

const LIBRARIES: [&str; COLUMNS] = [
    "Phrasal, current",
    "Phrasal, explicit",
    "Phrasal, run time",
    "rust-i18n",
    "fluent-bundle",
    "mf2",
    "formatjs_intl",
];
pub const COLUMNS: usize = 7;
/// How many of the columns are ways to call Phrasal.
const OURS: usize = 3;

pub struct Row {
    pub name: &'static str,
    /// Nanoseconds, in the order of `LIBRARIES`; `None` where a library cannot say the message.
    pub times: [Option<f64>; COLUMNS],
}

impl Row {
    pub fn ours(&self) -> f64 {
        self.times[1].expect("the explicit translator is in every race")
    }

    pub fn fastest_peer(&self) -> f64 {
        self.times[OURS..].iter().flatten().copied().fold(f64::INFINITY, f64::min)
    }
}

pub fn print_table(rows: &[Row]) {
    println!("| Message | {} |\n|{}", LIBRARIES.join(" | "), "---|".repeat(COLUMNS + 1));
    for row in rows {
        let cell = |(column, time): (usize, &Option<f64>)| match *time {
            Some(time) if column < OURS => format!("{} ({:.1}×)", shown(time), row.fastest_peer() / time),
            time => time.map_or("no plurals".into(), shown),
        };
        println!("| {} | {} |", row.name, Vec::from_iter(row.times.iter().enumerate().map(cell)).join(" | "));
    }
    println!();
}

/// One panel a message, each on its own linear scale.
pub fn svg(rows: &[Row]) -> String {
    let height = 44 + 172 * rows.len();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"680\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n\
         <rect width=\"680\" height=\"{height}\" fill=\"white\"/>\n\
         <text x=\"16\" y=\"26\" font-size=\"15\">Time for one message, lookup included (shorter is better)</text>\n"
    );
    for (index, row) in rows.iter().enumerate() {
        let (top, longest) = (56 + 172 * index, row.times.iter().flatten().copied().fold(0.0, f64::max));
        writeln!(svg, "<text x=\"16\" y=\"{top}\" font-weight=\"bold\">{}</text>", row.name).unwrap();
        for (place, (library, time)) in LIBRARIES.iter().zip(row.times).enumerate() {
            let (y, width) = (top + 8 + 20 * place, time.map_or(0.0, |time| 470.0 * time / longest));
            let (colour, label) =
                (if place < OURS { "#2f7040" } else { "#b5bab2" }, time.map_or("no plurals".into(), shown));
            writeln!(svg, "<text x=\"120\" y=\"{}\" text-anchor=\"end\">{library}</text>", y + 12).unwrap();
            writeln!(svg, "<rect x=\"128\" y=\"{y}\" width=\"{width:.1}\" height=\"15\" fill=\"{colour}\"/>").unwrap();
            writeln!(svg, "<text x=\"{:.1}\" y=\"{}\">{label}</text>", 134.0 + width, y + 12).unwrap();
        }
    }
    svg + "</svg>\n"
}
