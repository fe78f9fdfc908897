//! Holds the direction of imports between the folders of `src/`.

use std::fs;
use std::path::Path;

/// Each may import only from those before it.
const LAYERS: [&str; 10] =
    ["text", "diagnostic", "locale", "value", "format", "message", "catalog", "translate", "app", "live"];

/// Pairs whose first does not know the second, though that comes before it.
const UNRELATED: [(&str, &str); 1] = [("value", "locale")];

/// The paths in a file that it may not use. `depth` is 1 for a layer's `mod.rs` and 2 for the files beside it.
fn violations(layer: &str, depth: usize, source: &str) -> Vec<String> {
    let allowed = &LAYERS[..=LAYERS.iter().position(|known| *known == layer).unwrap()];
    let code: String = source.lines().map(|line| line.split("//").next().unwrap()).collect();
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let rests = roots.iter().flat_map(|root| code.split(root.as_str()).skip(1));
    let names = rests.map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap());
    names.filter(|name| !allowed.contains(name) || UNRELATED.contains(&(layer, name))).map(str::to_owned).collect()
}

fn downcasts(source: &str) -> bool {
    let code = source.lines().map(|line| line.split("//").next().unwrap());
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .any(|word| word.starts_with("downcast"))
}

/// Checks a folder, and returns how many files it has.
fn check(layer: &str, folder: &Path, depth: usize) -> usize {
    let mut files = 0;
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files += check(layer, &path, depth + 1);
        } else {
            let depth = depth + usize::from(!path.ends_with("mod.rs"));
            assert_eq!(violations(layer, depth, &fs::read_to_string(&path).unwrap()), [""; 0], "{}", path.display());
            // The cache gets back only what it has put in itself.
            let hides_types = downcasts(&fs::read_to_string(&path).unwrap()) && !folder.ends_with("text/cache");
            assert!(!hides_types, "{} downcasts, so it may hold a later layer's type", path.display());
            files += 1;
        }
    }
    files
}

#[test]
fn each_layer_imports_only_from_earlier_ones_and_never_through_the_root() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(&src).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if LAYERS.contains(&name.as_str()) {
            assert!(check(&name, &entry.path(), 1) > 0);
        } else {
            assert!(["lib.rs", "macro_support", "macros.rs", "manual.rs"].contains(&name.as_str()), "{name}");
        }
    }
}

#[test]
fn every_way_round_the_order_is_noticed() {
    let source = "use crate::app::I18n; use crate::Text; use crate::{a, b}; use super::super::live::Live;
        use crate::text::Text; use super::Table; // crate::live";
    assert_eq!(violations("catalog", 2, source), ["app", "Text", "", "live"]);
    assert!(downcasts("let lead = self.any.downcast_ref::<Lead>();") && !downcasts("struct A; // downcast"));
}

#[test]
fn a_crate_that_uses_hidden_items_depends_on_one_version() {
    let mut users = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("crates")).into_iter().flatten() {
        let folder = entry.unwrap().path();
        let mut sources = fs::read_dir(folder.join("src")).unwrap().flat_map(|file| fs::read_to_string(file?.path()));
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let dependency = manifest.lines().find(|line| line.starts_with("phrasal ") || line.starts_with("phrasal."));
        if let Some(dependency) = dependency.filter(|_| sources.any(|source| source.contains("phrasal::__"))) {
            assert!(dependency.contains(concat!("\"=", env!("CARGO_PKG_VERSION"))), "{}", folder.display());
            users += 1;
        }
    }
    assert!(users >= 4);
}
