//! `phrasal rename`

use std::io::Write;

use anyhow::{Result, ensure};
use phrasal::syntax::Printable;
use phrasal_catalog::join_key;

use super::Outcome;
use crate::base::save::save_all;
use crate::base::words::{counted, quoted};
use crate::catalog::Folder;
use crate::project::{Project, print_notices};
use crate::rename::{Names, Rename, Renamed};
use crate::settings::{CatalogFlags, ProjectFlags};

#[derive(clap::Args)]
pub struct Options {
    /// The sentence as it was
    old: String,
    /// The sentence as it is now
    new: String,
    /// The old sentence's context
    #[arg(long)]
    context: Option<String>,
    /// The new sentence's context; "" for none [default: the old one's]
    #[arg(long)]
    new_context: Option<String>,
    /// A placeholder or tag that was renamed, where that cannot be worked out; repeatable
    #[arg(long = "name", value_name = "OLD=NEW", value_parser = name_pair)]
    names: Vec<(String, String)>,
    /// Rename in every folder of catalogs in the workspace
    #[arg(long, conflicts_with = "message_path")]
    workspace: bool,
    #[command(flatten)]
    catalogs: CatalogFlags,
}

fn name_pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(old, new)| (old.to_owned(), new.to_owned())).ok_or("write it as OLD=NEW")
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let old = join_key(self.context.as_deref(), &self.old);
        let new = join_key(
            self.new_context.as_deref().or(self.context.as_deref()).filter(|context| !context.is_empty()),
            &self.new,
        );
        ensure!(old != new && !new.is_empty(), "the new sentence must differ from the old one, and not be empty");
        let names = Names::between(&self.old, &self.new, &self.names)?;
        let flags = ProjectFlags::for_catalogs(self.catalogs.clone(), self.workspace);
        let (mut files, mut results) = (Vec::new(), Vec::new());
        for project in Project::all(&flags)? {
            let settings = &project.settings;
            let mut folder = Folder::read(&settings.message_path, &settings.selection)?;
            // A failed scan is ignored, because the source may be in the middle of an edit and renaming does not need
            // it.
            let scan = settings.has_sources.then(|| project.scan().ok()).flatten().unwrap_or_default().0;
            folder.skip_message_objects(|key| key == old || scan.may_use(key));
            print_notices(&folder, out)?;
            let keeps_old = scan.may_use(&old) && scan.may_use(&new);
            if keeps_old {
                writeln!(out, "{} is still in the code, so its translations are copied", quoted(&old))?;
            }
            let rename =
                Rename { old: &old, new: &new, names: &names, keeps_old, source_language: &settings.source_language };
            results.extend(folder.languages.iter_mut().map(|language| (language.tag.clone(), rename.apply(language))));
            for template in &mut folder.templates {
                let mut language = crate::catalog::Language { tag: String::new(), documents: vec![template.clone()] };
                rename.apply(&mut language);
                *template = language.documents.remove(0);
            }
            if settings.has_native_plurals() {
                folder.set_native_plurals(true, false);
            }
            files.extend(folder.changes());
        }
        results.retain(|(_, result)| *result != Renamed::NotThere);
        ensure!(!results.is_empty(), "no catalog has {}", quoted(&old));
        save_all(&files)?;
        for (tag, result) in &results {
            match result {
                Renamed::Conflict => {
                    writeln!(out, "{tag}: {} already has another translation, so both are kept", quoted(&new))?
                }
                Renamed::WouldBreak(name) => {
                    let name = Printable(name);
                    writeln!(
                        out,
                        "{tag}: the translation uses `{name}`, which the new sentence lacks, so it stays with the old one"
                    )?;
                }
                Renamed::Done | Renamed::NotThere => {}
            }
        }
        let done = results.iter().filter(|(_, result)| *result == Renamed::Done).count();
        writeln!(out, "renamed in {}", counted(done, "language"))?;
        Ok(Outcome::findings_if(done < results.len()))
    }
}
