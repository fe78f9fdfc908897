//! `phrasal init`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use phrasal_catalog::Format;
use toml_edit::{Array, value};

use super::Outcome;
use super::extract::add_source_file;
use super::merge::driver as merge_driver;
use crate::base::paths::{is_same_path, relative_path, spelled, without_dots};
use crate::base::save::save_all;
use crate::base::words::shown;
use crate::catalog::{Folder, has_comments};
use crate::project::print_notices;
use crate::settings::manifest::{Manifest, append};
use crate::settings::{CatalogFlags, FormatName, PluralForm, Settings, canonical_tag, workspace};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// The format of the catalogs [default: json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// Keep a JSON file in the source language, for a translation service. PO always gets a template.
    #[arg(long)]
    source_file: bool,
    /// How PO catalogs hold plurals [default: native, in a new project]
    #[arg(long, value_enum)]
    plurals: Option<PluralForm>,
    /// Let git merge the catalogs by entry, through .gitattributes and this clone's git settings
    #[arg(long)]
    merge_driver: bool,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        ensure!(
            Path::new("Cargo.toml").is_file(),
            "there is no Cargo.toml here; run `phrasal init` in a crate's folder"
        );
        let mut settings = self.catalogs.resolve()?;
        let adds_more = !self.catalogs.languages.is_empty()
            || self.format.is_some()
            || self.plurals.is_some()
            || self.source_file
            || self.catalogs.source_language.is_some();
        if self.merge_driver && !adds_more && settings.message_path.is_dir() {
            let files = Vec::from_iter(merge_driver::set_up(&settings.message_path)?);
            save_all(&files)?;
            files.iter().try_for_each(|(path, _)| writeln!(out, "wrote {}", shown(path)))?;
            writeln!(out, "This clone now merges the catalogs with `phrasal merge`.")?;
            return Ok(Outcome::Fine);
        }
        settings.selection.only.clear();
        settings.source_file |= self.source_file;
        let format = self.format.map(Format::from).or(settings.format);
        let mut folder = Folder::read_or_empty(&settings.message_path, &settings.selection)?;
        let is_new = !settings.is_set_up && folder.languages.is_empty() && folder.templates.is_empty();
        folder.add_languages(&settings.languages, format);
        ensure!(
            !folder.languages.is_empty(),
            "name the languages to translate into, as in `phrasal init --languages fr,de`"
        );
        let tags: Vec<String> = folder.languages.iter().map(|language| language.tag.clone()).collect();
        add_source_file(&mut folder, &settings, format);
        let mut plurals = self.plurals;
        if has_comments(folder.format(format)) {
            folder.add_template();
            plurals = plurals.or(is_new.then_some(PluralForm::Native));
        }
        if let Some(form) = plurals.or(settings.plurals) {
            folder.set_native_plurals(form == PluralForm::Native, false);
        }

        let manifest = Manifest::read("".as_ref())?;
        let is_package = manifest.get(&["package"]).is_some();
        let has_build_script = Path::new("build.rs").exists() || manifest.get(&["package", "build"]).is_some();
        let has_library = manifest.get(&["dependencies", "phrasal"]).is_some();
        let (uses_clap, uses_clap_adapter) =
            (manifest.get(&["dependencies", "clap"]).is_some(), has_clap_adapter(&manifest));
        let mut files = folder.changes();
        files.extend(self.edit_settings(manifest, &settings, &tags, format, plurals)?);
        if self.merge_driver {
            files.extend(merge_driver::set_up(&settings.message_path)?);
        }
        let folder_name = spelled(&settings.message_path);
        let rerun = format!(
            "println!({:?});",
            format!("cargo::rerun-if-changed={folder_name}").replace('{', "{{").replace('}', "}}")
        );
        if is_package && !has_build_script {
            files.push((
                "build.rs".into(),
                format!("fn main() {{\n    // Makes `embed!` notice a new catalog file.\n    {rerun}\n}}\n"),
            ));
        }
        save_all(&files)?;

        for (path, _) in &files {
            writeln!(out, "wrote {}", shown(path))?;
        }
        print_notices(&folder, out)?;
        if has_build_script && !std::fs::read_to_string("build.rs").is_ok_and(|script| script.contains(&rerun)) {
            writeln!(out, "\nAdd this to your build script, so that a new catalog file is noticed:\n\n    {rerun}")?;
        }
        if !has_library {
            writeln!(out, "\nAdd the library:\n\n    {}", cargo_add("phrasal", ""))?;
        }
        if uses_clap && !uses_clap_adapter {
            let command = cargo_add("phrasal-clap", "crates/phrasal-clap");
            writeln!(out, "\nTo translate `--help` too, add this and run `phrasal init` again:\n\n    {command}")?;
        }
        if !self.merge_driver && merge_driver::is_lacking() {
            writeln!(
                out,
                "\nTo let git merge the catalogs by entry, and so with fewer conflicts:\n\n    phrasal init --merge-driver"
            )?;
        }
        let source = match settings.source_language.as_str() {
            "en" => String::new(),
            tag => format!(".to_builder().source_locale({tag:?}).build().unwrap()"),
        };
        writeln!(
            out,
            "\nPaste this into main:\n\n    phrasal::embed!({folder_name:?}){source}.system_translator().set_default();"
        )?;
        if uses_clap_adapter {
            writeln!(out, "    let cli: Cli = phrasal_clap::parse();")?;
        }
        writeln!(out, "    println!(\"{{}}\", phrasal::t!(\"Hello {{name}}\", name = \"Ada\"));")?;
        writeln!(out, "\nThen run `phrasal extract`, translate, and run `phrasal check`.")?;
        Ok(Outcome::Fine)
    }

    /// Writes new settings, or adds to the settings that already apply to the catalogs. Those may be the workspace's.
    fn edit_settings(
        &self,
        here: Manifest,
        settings: &Settings,
        tags: &[String],
        format: Option<Format>,
        plurals: Option<PluralForm>,
    ) -> Result<Vec<(PathBuf, String)>> {
        let section = if here.get(&["package"]).is_some() { "package" } else { "workspace" };
        let root = workspace::workspace_root()?.unwrap_or_default();
        let saved = CatalogFlags::default().resolve()?;
        let shares_catalogs = is_same_path(&saved.message_path, &settings.message_path);
        let outer = Manifest::read(&root)?;
        let has = |manifest: &Manifest, section| manifest.get(&[section, "metadata", "phrasal"]).is_some();
        let (is_own, is_shared) = (has(&here, section), has(&outer, "workspace") && shares_catalogs);
        ensure!(
            !is_own || shares_catalogs,
            "Cargo.toml already names another folder of catalogs; change `message-path` there"
        );
        let has_own_languages = here.get(&[section, "metadata", "phrasal", "languages"]).is_some();
        let needs_clap = has_clap_adapter(&here) && !settings.clap;
        let changes_source = settings.source_language != saved.source_language;
        let is_outer =
            is_shared && (!is_own || (!has_own_languages && !self.source_file && !needs_clap && !changes_source));
        let (mut manifest, section) = if is_outer { (outer, "workspace") } else { (here, section) };
        let table = manifest.table(&[section, "metadata", "phrasal"])?;
        if !is_own && !is_shared {
            table.insert("source-path", value(if section == "package" { "src" } else { "." }));
            table.insert("message-path", value(spelled(&settings.message_path)));
            table.insert("languages", value(Array::from_iter(tags)));
            if let Some(format) = format {
                table.insert("format", value(format.extension()));
            }
        } else if let Some(languages) = table.get_mut("languages") {
            let listed: Vec<String> = languages
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(|tag| canonical_tag(tag.as_str()?).ok())
                .collect();
            settings.languages.iter().filter(|tag| !listed.contains(tag)).for_each(|tag| append(languages, tag));
        }
        if changes_source || (!is_own && !is_shared && settings.source_language != "en") {
            table.insert("source-language", value(&settings.source_language));
        }
        // A crate that joins shared catalogs is added to the workspace's `source-path`. With its own settings, the scan
        // would cover only that crate.
        let source = without_dots("src".as_ref());
        if is_outer
            && !is_own
            && source.is_dir()
            && !settings.source_paths.iter().any(|path| source.starts_with(without_dots(path)))
        {
            let usual = Array::from_iter(root.join("src").is_dir().then_some("src"));
            append(table.entry("source-path").or_insert(value(usual)), &spelled(&relative_path(&source, &root)));
        }
        if let Some(form) = plurals {
            table.insert("plurals", value(if form == PluralForm::Native { "native" } else { "icu" }));
        }
        if needs_clap {
            table.insert("clap", value(true));
        }
        if self.source_file {
            table.insert("source-file", value(true));
        }
        Ok(manifest.change().into_iter().collect())
    }
}

fn has_clap_adapter(manifest: &Manifest) -> bool {
    manifest.get(&["dependencies", "phrasal-clap"]).is_some()
}

/// The command that adds one of Phrasal's crates. It uses the checkout that this program was built in, if that checkout
/// still exists.
fn cargo_add(name: &str, folder: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    match root.filter(|root| root.join("crates/phrasal-clap/Cargo.toml").is_file() && !root.join(".cargo-ok").exists())
    {
        Some(root) => format!("cargo add {name} --path \"{}\"", root.join(folder).components().as_path().display()),
        None => format!("cargo add {name}"),
    }
}
