//! The program's output in each language. `UPDATE_SNAPSHOTS=1` rewrites the files that it is compared with.

use std::fs;
use std::path::Path;
use std::process::Command;

const LINES: [&str; 8] = [
    "--help",
    "total -h",
    "total --help",
    "total",
    "total . --units binari",
    "total . --depth x",
    "total .",
    "total . -d 0 -u binary",
];

#[test]
fn help_errors_plurals_and_sizes_are_as_recorded() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    fs::write(folder.path().join("first"), [0; 1536]).unwrap();
    (0..21).for_each(|n| fs::write(folder.path().join(format!("inner/{n}")), vec![0; 150_000]).unwrap());
    for language in ["de", "ja", "ru"] {
        let run = |line: &str| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_sizes"));
            // The flag stands after `--help`, and wins over the system's language.
            command.args(line.split(' ')).args(["--lang", language]).env_clear().env("LANG", "fr_FR.UTF-8");
            let output = command.current_dir(&folder).output().unwrap();
            let text =
                String::from_utf8([output.stdout, output.stderr].concat()).unwrap().replace("sizes.exe", "sizes");
            format!("$ sizes {line}\n{text}[status {}]\n", output.status.code().unwrap())
        };
        let (text, path) = (LINES.map(run).join("\n"), format!("tests/snapshots/{language}.txt"));
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert_eq!(text, fs::read_to_string(&path).unwrap());
    }
}
