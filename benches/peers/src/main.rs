//! Times Phrasal beside its peers in one run, and prints Markdown tables. See docs/performance.md.
//!
//! usage: peers [--chart FILE.svg] [SECTION ...]

mod chart;
#[path = "../../corpus.rs"]
mod corpus;
mod formatting;
mod grammar;
mod loading;
mod memory;
mod messages;
mod readers;
mod rivals;
mod running;
mod timing;

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

mf2::include_generated!();

/// One row of the table of bars.
pub struct Bar {
    pub measure: String,
    pub bar: String,
    pub result: String,
    pub is_met: bool,
}

impl Bar {
    /// `ratio` is the other's time over ours.
    pub fn faster(measure: &str, ratio: f64, wanted: f64, detail: String) -> Self {
        Self {
            measure: measure.into(),
            bar: format!("≥ {wanted}× as fast"),
            result: format!("**{ratio:.2}× as fast** ({detail})"),
            is_met: ratio >= wanted,
        }
    }

    /// `ratio` is our cost over the other's.
    pub fn within(measure: &str, ratio: f64, limit: f64, detail: String) -> Self {
        Self {
            measure: measure.into(),
            bar: format!("≤ {limit}×"),
            result: format!("**{ratio:.2}×** ({detail})"),
            is_met: ratio <= limit,
        }
    }
}

fn main() {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let chart = match arguments.first().map(String::as_str) {
        Some(loading::COLD_START) => return loading::cold_start(&arguments[1]),
        Some("--chart") => arguments.drain(..2).nth(1),
        _ => None,
    };
    let wants = |section: &str| arguments.is_empty() || arguments.iter().any(|argument| argument == section);
    let mut bars = Vec::new();
    if wants("messages") {
        let rows = formatting::messages(&mut bars);
        chart::print_table(&rows);
        if let Some(path) = chart {
            std::fs::write(path, chart::svg(&rows)).expect("the chart's folder exists");
        }
    }
    type Section = fn(&mut Vec<Bar>);
    let sections: [(&str, Section); 12] = [
        ("readers", readers::readers),
        ("attributes", grammar::attributes),
        ("lookup", formatting::lookup),
        ("formats", formatting::formats),
        ("units", formatting::units),
        ("load", loading::load),
        ("parse", loading::parse),
        ("start", loading::start),
        ("scale", loading::scale),
        ("threads", running::threads),
        ("negotiate", running::negotiate),
        ("memory", memory::memory),
    ];
    sections.into_iter().filter(|(name, _)| wants(name)).for_each(|(_, run)| run(&mut bars));
    println!("| Measure | Bar | Result | Met |\n|---|---|---|---|");
    for Bar { measure, bar, result, is_met } in bars {
        println!("| {measure} | {bar} | {result} | {} |", if is_met { "yes" } else { "**no**" });
    }
}
