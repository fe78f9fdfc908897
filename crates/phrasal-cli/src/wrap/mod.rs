//! Plans wrapping an application's hard-coded text in `t!`. Nothing here writes a file.

mod macros;
mod names;
mod rewrite;
mod rich;
mod sentence;
mod set_up;
mod types;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;

use self::macros::{Macros, package_of};
use self::rewrite::Rewriter;
use crate::edit::crates::{Crates, Needs, Origin};
use crate::edit::{Changes, Failures, Place, imports};
use crate::scan::hard_coded::HardCoded;
use crate::scan::hard_coded::program::Program;
use crate::settings::Settings;
use crate::source::lines::Lines;

pub struct Request<'a> {
    pub program: &'a Program<'a>,
    /// The texts, in the order of their files.
    pub texts: &'a [HardCoded],
    pub settings: &'a Settings,
    pub origin: Origin,
    /// Whether the edits are needed. If not, only the outcome of each text is computed.
    pub wants_changes: bool,
}

/// Whether one text is rewritten or only listed.
pub struct Outcome {
    pub place: Place,
    pub text: String,
    /// Why the text is only listed. `None` if it is rewritten.
    pub reason: Option<String>,
}

pub struct Plan {
    pub changes: Changes,
    pub texts: Vec<Outcome>,
    /// The code that sets the translator, if the program does not set one yet.
    pub start_up: Vec<(Place, String)>,
}

impl AsRef<Changes> for Plan {
    fn as_ref(&self) -> &Changes {
        &self.changes
    }
}

pub fn plan(request: &Request<'_>, failures: &Failures) -> Result<Plan> {
    let Request { program, wants_changes, .. } = *request;
    let mut crates = Path::new("Cargo.toml").is_file().then(Crates::read).transpose()?;
    let owner_of = |path: &Path| crates.as_ref().and_then(|crates| Some((crates, crates.owner(path)?)));
    let defining_t = program.files.iter().filter(|file| wants_changes && file.text.contains("macro_rules! t"));
    let defining_t = defining_t.filter(|file| imports::defines_macro(&file.tokens, "t"));
    let with_own_t: BTreeSet<_> = defining_t.map(|file| owner_of(&file.path).map(|(_, owner)| owner)).collect();
    let (mut changes, mut outcomes, mut needs) = (Changes::default(), Vec::new(), BTreeMap::<usize, Needs>::new());
    for texts in request.texts.chunk_by(|a, b| a.file == b.file) {
        let file = &program.files[texts[0].file];
        let owner = owner_of(&file.path);
        let (mut macros, edition) = (Macros::of(file, owner), owner.map_or("2021", |(crates, at)| crates.edition(at)));
        if wants_changes && edition != "2015" && imports::takes_imports(&file.text) {
            macros.import(file, texts, with_own_t.contains(&owner.map(|(_, owner)| owner)));
        }
        let mut rewriter =
            Rewriter { program, file, macros: &macros, failures, edits: BTreeMap::new(), uses: Vec::new() };
        let (reasons, lines) = (rewriter.rewrite(texts), Lines::of(&file.text));
        outcomes.extend(texts.iter().zip(reasons).map(|(text, reason)| Outcome {
            place: Place::at_offset(&file.path, &lines, text.range.start),
            text: text.text.clone(),
            reason,
        }));
        if !wants_changes {
            continue;
        }
        let Rewriter { edits, mut uses, .. } = rewriter;
        for ((crates, owner), (_, path)) in
            owner.into_iter().flat_map(|owner| uses.iter().map(move |used| (owner, used)))
        {
            let (needs, section) = (needs.entry(owner).or_default(), crates.0[owner].section_of(&file.path));
            ["phrasal", package_of(path)].into_iter().for_each(|package| needs.add(package, section));
        }
        let (starts, mut edits): (Vec<_>, Vec<_>) = edits.into_iter().unzip();
        uses.retain(|(at, path)| macros.is_imported(path, *at));
        imports::add(&file.text, &file.tokens, &uses, &mut edits);
        changes.edit(&file.path, &file.text, edits, starts, edition);
    }
    changes.finish_sources(failures)?;
    let start_up =
        set_up::start_up(request, crates.as_ref(), &needs).into_iter().filter(|_| !changes.is_empty()).collect();
    if let Some(crates) = &mut crates {
        crates.depend(&needs, &request.origin)?;
        changes.add_others(crates.0.iter().filter_map(|one| one.manifest.change()));
    }
    Ok(Plan { changes, texts: outcomes, start_up })
}
