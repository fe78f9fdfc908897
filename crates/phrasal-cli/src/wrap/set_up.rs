//! Says how to set the translator, if the program does not do so yet.

use std::collections::BTreeMap;

use super::Request;
use crate::base::paths::{relative_path, spelled};
use crate::edit::Place;
use crate::edit::crates::{Crates, Needs};
use crate::edit::start_up::{Framework, start_up_code};

/// If a file contains one of these and the word `phrasal`, the program already chooses a language.
const SET_UP_MARKERS: [&str; 6] =
    [".set_default(", ".scope(", "I18nProvider", "I18nContext::new", "LocaleLayer", ".make_default("];

pub fn start_up(
    request: &Request<'_>,
    crates: Option<&Crates>,
    needs: &BTreeMap<usize, Needs>,
) -> Vec<(Place, String)> {
    let files = request.program.files;
    if files
        .iter()
        .any(|file| file.text.contains("phrasal") && SET_UP_MARKERS.iter().any(|sign| file.text.contains(sign)))
    {
        return Vec::new();
    }
    let needs = |package: &str| needs.values().any(|needs| needs.packages.contains(package));
    let frameworks = [("phrasal-leptos", Framework::Leptos), ("phrasal-dioxus", Framework::Dioxus)];
    let framework = frameworks.into_iter().find(|(package, _)| needs(package)).map(|(_, framework)| framework);
    let code = |place: Place| {
        let folder = crates.and_then(|crates| Some(&crates.0[crates.owner(&place.path)?].folder));
        let path = relative_path(&request.settings.message_path, folder.map_or("".as_ref(), |it| it.as_path()));
        (place, start_up_code(framework, &format!("phrasal::embed!({:?})", spelled(&path))))
    };
    let mains = files.iter().filter_map(|file| {
        let main = file.tokens.windows(2).find(|pair| pair[0].is("fn") && pair[1].is("main"))?;
        Some(Place::in_source(&file.path, &file.text, main[0].range.start))
    });
    let found: Vec<_> = mains.map(code).collect();
    if found.is_empty() { vec![code(Place::at_line("Cargo.toml", 1))] } else { found }
}
