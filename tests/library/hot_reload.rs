//! Saving real files under a running program.

use std::fs;
use std::time::{Duration, Instant};

use phrasal::live::{Live, Watcher};
use phrasal::{I18n, t};

use crate::support::Reports;

fn watching(files: &[(&str, &str)]) -> (tempfile::TempDir, Live, Reports, Watcher) {
    let dir = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(dir.path().join(name), text).unwrap());
    let (i18n, reports) = Reports::listen(I18n::builder());
    let live = Live::builder(i18n).start_in("fr-CA").build();
    let watcher = live.watch(dir.path()).unwrap();
    (dir, live, reports, watcher)
}

#[track_caller]
fn eventually(mut is_so: impl FnMut() -> bool) {
    let give_up = Instant::now() + Duration::from_secs(30);
    while !is_so() {
        assert!(Instant::now() < give_up, "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn a_save_anywhere_in_the_chain_shows() {
    let (dir, live, _, _watcher) = watching(&[("fr.json", r#"{"Hi": "1"}"#), ("fr-CA.json", "{}")]);
    assert_eq!(t!(live, "Hi"), "1");
    fs::write(dir.path().join("fr.json"), r#"{"Hi": "2"}"#).unwrap();
    eventually(|| t!(live, "Hi") == "2");

    fs::write(dir.path().join("fr.json~new"), "{}").unwrap();
    fs::rename(dir.path().join("fr.json~new"), dir.path().join("fr.json")).unwrap();
    eventually(|| t!(live, "Hi") == "Hi");

    fs::create_dir(dir.path().join("en")).unwrap();
    fs::write(dir.path().join("en/app.po"), "msgid \"Hi\"\nmsgstr \"Hey\"").unwrap();
    eventually(|| t!(live, "Hi") == "Hey");
}

#[test]
fn a_half_written_file_keeps_the_old_text() {
    let (dir, live, reports, _watcher) = watching(&[("fr.json", r#"{"Hi": "1"}"#)]);
    fs::write(dir.path().join("fr.json"), r#"{"Hi": "2"#).unwrap();
    eventually(|| reports.take().iter().any(|report| report.contains("fr.json:1:10")));
    assert_eq!(t!(live, "Hi"), "1");
    fs::write(dir.path().join("fr.json"), r#"{"Hi": "3"}"#).unwrap();
    eventually(|| t!(live, "Hi") == "3");
}

#[cfg(target_os = "linux")]
#[test]
fn a_po_file_is_not_read_while_it_is_open_though_its_first_half_parses() {
    use std::io::Write;
    let (dir, live, _, _watcher) = watching(&[("fr.po", "msgid \"Hi\"\nmsgstr \"1\"\n")]);
    let mut file = fs::File::create(dir.path().join("fr.po")).unwrap();
    file.write_all(b"msgid \"A\"\nmsgstr \"a\"\n").unwrap();
    // Another language's save proves that the folder has been read since.
    fs::write(dir.path().join("en.json"), r#"{"Seen": "yes"}"#).unwrap();
    eventually(|| t!(live, "Seen") == "yes");
    assert_eq!(t!(live, "Hi"), "1");
    file.write_all(b"msgid \"Hi\"\nmsgstr \"2\"\n").unwrap();
    drop(file);
    eventually(|| t!(live, "Hi") == "2");
}

fn save_and_see(live: &Live, path: &std::path::Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, format!(r#"{{"Hi": "{text}"}}"#)).unwrap();
    eventually(|| t!(live, "Hi") == text);
}

#[test]
fn watching_goes_on_after_the_folder_is_made_again() {
    let (dir, live, _, _watcher) = watching(&[("fr.json", r#"{"Hi": "1"}"#)]);
    fs::remove_dir_all(dir.path()).unwrap();
    ["2", "3"].iter().for_each(|text| save_and_see(&live, &dir.path().join("fr.json"), text));
}

#[test]
fn setting_a_file_s_time_does_not_hold_its_language_back() {
    let (dir, live, _, _watcher) = watching(&[("fr.json", "{}")]);
    fs::File::open(dir.path().join("fr.json")).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    fs::write(dir.path().join("app.fr.json"), r#"{"Hi": "2"}"#).unwrap();
    fs::write(dir.path().join("en.json"), r#"{"Seen": "yes"}"#).unwrap();
    eventually(|| t!(live, "Seen") == "yes");
    assert_eq!(t!(live, "Hi"), "2");
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_may_be_swapped() {
    use std::os::unix::fs::symlink;
    let dir = tempfile::tempdir().unwrap();
    let path = |name: &str| dir.path().join(name);
    ["v1", "v2"].iter().for_each(|name| fs::create_dir(path(name)).unwrap());
    fs::write(path("elsewhere.json"), r#"{"Hi": "linked"}"#).unwrap();
    symlink(path("elsewhere.json"), path("v2/fr.json")).unwrap();
    symlink(path("v1"), path("current")).unwrap();
    let live = Live::builder(I18n::default()).start_in("fr").build();
    let _watcher = live.watch(path("current")).unwrap();
    save_and_see(&live, &path("v1/fr.json"), "first");

    symlink(path("v2"), path("next")).unwrap();
    fs::rename(path("next"), path("current")).unwrap();
    eventually(|| t!(live, "Hi") == "linked");
    save_and_see(&live, &path("elsewhere.json"), "edited");
}
