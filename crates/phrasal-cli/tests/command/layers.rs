//! Holds the direction of imports between the folders of `src/`.

use std::fs;
use std::path::Path;

/// Each may import only from those before it.
const LAYERS: [&str; 15] = [
    "base",
    "settings",
    "catalog",
    "source",
    "scan",
    "check",
    "merge",
    "rename",
    "import",
    "project",
    "edit",
    "migrate",
    "wrap",
    "translate",
    "commands",
];

/// Functions from data to data. They write no file.
const PURE: [&str; 5] = ["scan", "check", "merge", "rename", "import"];

/// What a file uses and may not. `depth` is 1 for a layer's `mod.rs` and 2 for the files beside it.
fn violations(layer: &str, depth: usize, source: &str) -> Vec<String> {
    let allowed = &LAYERS[..=LAYERS.iter().position(|known| *known == layer).unwrap()];
    // Every other piece between quotes is a string, which may be code that the command writes.
    let lines = source.lines().flat_map(|line| line.split("//").next().unwrap().split('"').step_by(2));
    let code: String = lines.collect();
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let rests = roots.iter().flat_map(|root| code.split(root.as_str()).skip(1));
    let names = rests.map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap());
    let writers = ["save_all", "fs::write"].into_iter().filter(|name| PURE.contains(&layer) && code.contains(name));
    names.filter(|name| !allowed.contains(name)).chain(writers).map(str::to_owned).collect()
}

fn check(layer: &str, folder: &Path, depth: usize) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            check(layer, &path, depth + 1);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let depth = depth + usize::from(!path.ends_with("mod.rs"));
            assert_eq!(violations(layer, depth, &fs::read_to_string(&path).unwrap()), [""; 0], "{}", path.display());
        }
    }
}

#[test]
fn each_layer_imports_only_from_earlier_ones() {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap().map(Result::unwrap) {
        match entry.file_name().to_str().unwrap() {
            "lib.rs" | "main.rs" => {}
            layer => check(layer, &entry.path(), 1),
        }
    }
}

#[test]
fn every_way_round_the_order_is_noticed() {
    let source = r#"use crate::project::Project; use crate::{a}; use super::super::edit::x; use crate::base::save::save_all;
        use super::Entry; let text = "crate::translations"; // crate::commands"#;
    assert_eq!(violations("check", 2, source), ["project", "", "edit", "save_all"]);
}
