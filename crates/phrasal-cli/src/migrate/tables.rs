//! Decides which keys the tables for computed keys have, and which crate has each table.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::call::Key;
use super::library::MessageRequest;
use super::messages::{Messages, each_call};
use super::module::ModuleLocation;
use super::{File, FileState, Library};
use crate::source::tokens::{Token, each_level, without_method};

/// The text before and after the part of a key that is computed.
type Pattern = (String, String);

fn fits(patterns: &BTreeSet<Pattern>, key: &str) -> bool {
    patterns.iter().any(|(start, end)| key.starts_with(start) && key.ends_with(end))
}

/// The text before the first and after the last placeholder of a format string such as "{name}-usage".
fn pattern_of(text: &str) -> Option<Pattern> {
    let ((start, _), (_, end)) = (text.split_once('{')?, text.rsplit_once('}')?);
    (start.len() + end.len() > 1).then(|| (start.to_owned(), end.to_owned()))
}

/// The pattern of a key that is written as `&format!("menu-{name}")`.
fn written_pattern(key: &[Token]) -> Option<Pattern> {
    match without_method(key, &["as_str", "as_ref"]).unwrap_or(key) {
        [borrow, rest @ ..] if borrow.is("&") => written_pattern(rest),
        [name, _, arguments] if name.is("format") => pattern_of(arguments.group()?.first()?.text()?),
        _ => None,
    }
}

/// What the source code shows about the keys that the program may compute.
#[derive(Default)]
struct Mentions<'f> {
    /// The strings that are not the id of a call.
    strings: BTreeSet<&'f str>,
    patterns: BTreeSet<Pattern>,
    /// The keys that calls have as literals.
    ids: BTreeSet<String>,
}

impl<'f> Mentions<'f> {
    fn add(&mut self, file: &'f File, work: &FileState) {
        let mut id_starts = BTreeSet::new();
        each_call(&work.source, &mut |call, text| {
            if let Key::Literal(id) = &call.key {
                self.ids.insert(id.clone());
                id_starts.extend((text.len() == file.text.len()).then_some(call.id_start));
            }
        });
        each_level(&file.tokens, &mut |tokens| {
            for text in tokens.iter().filter(|token| !id_starts.contains(&token.range.start)).filter_map(Token::text) {
                self.strings.insert(text);
                let prefix = text.ends_with(['-', '.', '_']).then(|| (text.to_owned(), String::new()));
                let is_telling = |(start, end): &Pattern| start.len() + end.len() > 3 && !text.contains(' ');
                self.patterns.extend(pattern_of(text).or(prefix).filter(is_telling));
            }
        });
    }
}

/// The keys of each table, by the path of its file.
pub type Tables = BTreeMap<PathBuf, BTreeMap<String, MessageRequest>>;

/// Gives a table to each file that has a computed key, and requests the messages that the tables need.
pub fn place_tables(files: &[File], work: &mut [FileState], messages: &mut Messages<'_>) -> Tables {
    let mut mentions = Mentions::default();
    files.iter().zip(&*work).for_each(|(file, work)| mentions.add(file, work));
    // The patterns of each crate's computed keys. `None` stands for a key that may be anything.
    let mut patterns: BTreeMap<usize, Vec<Option<Pattern>>> = BTreeMap::new();
    let mut users = Vec::new();
    for (at, (file, work)) in files.iter().zip(&*work).enumerate() {
        each_call(&work.source, &mut |call, _| {
            if let (Key::Computed(key), None) = (&call.key, &call.collection) {
                patterns.entry(file.owner).or_default().push(written_pattern(key));
                users.push(at);
            }
        });
    }
    users.dedup();
    let keys_of =
        |(owner, patterns): (&usize, &Vec<Option<Pattern>>)| (*owner, reachable(*owner, patterns, &mentions, messages));
    let keys: BTreeMap<usize, BTreeMap<String, MessageRequest>> = patterns.iter().map(keys_of).collect();
    let hosts = hosts(&keys, files, messages);

    let mut tables = Tables::new();
    for at in users {
        let (file, crates) = (&files[at], messages.crates);
        let is_in_script = crates.0[file.owner].section_of(&file.path) == "build-dependencies";
        let shared = hosts.get(&file.owner).filter(|(host, _)| *host != file.owner && !is_in_script);
        work[at].table = match shared {
            Some((host, home)) => {
                let name = crates.0[*host].name().unwrap_or_default().replace('-', "_");
                Some((home.clone(), format!("{name}::{}", home.name)))
            }
            None => work[at].home.clone().map(|home| (home.clone(), format!("crate::{}", home.name))),
        };
        let Some((home, _)) = &work[at].table else { continue };
        tables.entry(home.path.clone()).or_default().extend(keys[&file.owner].clone());
    }
    tables.values().flat_map(BTreeMap::values).for_each(|request| messages.add_for_table(request));
    tables
}

/// The keys that a crate's calls may compute.
///
/// A key that no call has as a literal may come from data, so it is included. gettext is the exception: its catalogs
/// also have text from files that are not Rust, so a key is included only if it is a string in the Rust code.
fn reachable(
    owner: usize,
    computed: &[Option<Pattern>],
    mentions: &Mentions<'_>,
    messages: &Messages<'_>,
) -> BTreeMap<String, MessageRequest> {
    let sets = &messages.old.sets;
    let has_own = sets.iter().any(|set| set.owner == Some(owner));
    let patterns: BTreeSet<Pattern> = computed.iter().flatten().cloned().collect();
    let is_open = computed.contains(&None);
    let can_reach = |is_own: bool, key: &str| match messages.library {
        _ if fits(&patterns, key) => true,
        _ if !is_open => false,
        Library::Gettext => mentions.strings.contains(key),
        _ => mentions.strings.contains(key) || fits(&mentions.patterns, key) || (is_own && !mentions.ids.contains(key)),
    };
    let keys =
        sets.iter().flat_map(|set| set.keys.iter().filter(|key| can_reach(!has_own || set.owner == Some(owner), key)));
    keys.filter_map(|key| Some((key.clone(), messages.request_for_table(key, owner)?))).collect()
}

/// For each crate that can share a table, the library crate of the workspace that gets the table, and its module.
fn hosts(
    keys: &BTreeMap<usize, BTreeMap<String, MessageRequest>>,
    files: &[File],
    messages: &Messages<'_>,
) -> BTreeMap<usize, (usize, ModuleLocation)> {
    let (crates, mut hosts) = (messages.crates, BTreeMap::new());
    let is_library = |file: &File| {
        let one = &crates.0[file.owner];
        file.path == one.folder.join("src/lib.rs")
            && one.manifest.get(&["lib", "name"]).is_none()
            && one.manifest.get(&["lib", "proc-macro"]).is_none()
    };
    let agree =
        |a: &usize, b: &usize| keys[a].iter().all(|(key, own)| keys[b].get(key).is_none_or(|other| other == own));
    loop {
        let served_by = |root: usize| {
            let host = files[root].owner;
            let mut served: Vec<usize> = keys.keys().copied().filter(|owner| *owner == host).collect();
            for owner in keys.keys().filter(|owner| !hosts.contains_key(*owner) && crates.depends_on(**owner, host)) {
                served.extend(served.iter().all(|other| agree(owner, other)).then_some(*owner));
            }
            (served, root)
        };
        // Only a library crate that depends on the old library can get the table.
        let uses_old =
            |owner: usize| crates.0[owner].dependencies().iter().any(|(_, name)| messages.library.has_crate(name));
        let roots = (0..files.len()).filter(|at| {
            is_library(&files[*at]) && uses_old(files[*at].owner) && !hosts.contains_key(&files[*at].owner)
        });
        let best =
            roots.map(served_by).max_by_key(|(served, root)| (served.len(), keys.contains_key(&files[*root].owner)));
        let Some((served, root)) = best.filter(|(served, _)| served.len() > 1) else { return hosts };
        let host = files[root].owner;
        let Some(home) = ModuleLocation::of(root, files, &crates.0[host]) else { return hosts };
        hosts.extend(served.into_iter().chain([host]).map(|owner| (owner, (host, home.clone()))));
    }
}
