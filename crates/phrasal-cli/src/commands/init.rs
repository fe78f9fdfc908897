//! `phrasal init`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use phrasal_catalog::Format;

use crate::catalog::{Folder, save_all};
use crate::settings::{CatalogFlags, FormatName, manifest_folders, read_manifest};
use crate::{Outcome, shown};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    catalogs: CatalogFlags,
    /// The format of the catalogs [default: json]
    #[arg(long, value_enum)]
    format: Option<FormatName>,
}

impl Options {
    pub fn run(&self, out: &mut dyn Write) -> Result<Outcome> {
        let here = manifest_folders()?.into_iter().next().filter(|folder| folder.as_os_str().is_empty());
        ensure!(here.is_some(), "there is no Cargo.toml here; run `phrasal init` in a crate's folder");
        let manifest_path = PathBuf::from("Cargo.toml");
        let (text, manifest) = read_manifest(&manifest_path)?;
        let settings = self.catalogs.resolve()?;
        let format = self.format.map(Format::from).or(settings.format);
        let mut folder = Folder::read_or_empty(&settings.message_path, &[])?;
        folder.add_languages(&settings.languages, format);
        ensure!(
            !folder.languages.is_empty(),
            "name the languages to translate into, as in `phrasal init --languages fr,de`"
        );

        let mut files = folder.changes();
        let folder_name = settings.message_path.to_string_lossy();
        let is_package = manifest.contains_key("package");
        let section = if is_package { "package" } else { "workspace" };
        let is_set_up = manifest.get(section).and_then(|section| section.get("metadata")?.get("phrasal")).is_some();
        if !is_set_up {
            let tags: Vec<&str> = folder.languages.iter().map(|language| language.tag.as_str()).collect();
            let mut lines = vec![
                format!("[{section}.metadata.phrasal]"),
                format!("source-path = \"{}\"", if is_package { "src" } else { "." }),
                format!("message-path = {}", toml::Value::from(folder_name.as_ref())),
                format!("languages = {tags:?}"),
            ];
            lines.extend(
                (settings.source_language != "en").then(|| format!("source-language = {:?}", settings.source_language)),
            );
            lines.extend(format.map(|format| format!("format = {:?}", format.extension())));
            let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
            let new_text = format!("{}{newline}{newline}{}{newline}", text.trim_end(), lines.join(newline));
            new_text
                .parse::<toml::Table>()
                .with_context(|| format!("cannot add to Cargo.toml; add this yourself:\n{}\n", lines.join("\n")))?;
            files.push((manifest_path, new_text));
        }
        let rerun = format!(
            "println!({:?});",
            format!("cargo::rerun-if-changed={folder_name}").replace('{', "{{").replace('}', "}}")
        );
        let has_build_script = PathBuf::from("build.rs").exists()
            || manifest.get("package").is_some_and(|package| package.get("build").is_some());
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
        if is_set_up {
            writeln!(out, "Cargo.toml already has [{section}.metadata.phrasal]; change the languages there.")?;
        } else if has_build_script {
            writeln!(out, "\nAdd this to your build script, so that a new catalog file is noticed:\n\n    {rerun}")?;
        }
        if manifest.get("dependencies").and_then(|dependencies| dependencies.get("phrasal")).is_none() {
            writeln!(out, "\nAdd the library:\n\n    cargo add phrasal")?;
        }
        let source = match settings.source_language.as_str() {
            "en" => String::new(),
            tag => format!(".to_builder().source_locale({tag:?}).build().unwrap()"),
        };
        writeln!(
            out,
            "\nPaste this into main:\n\n    phrasal::embed!({folder_name:?}){source}.system_translator().set_default();"
        )?;
        writeln!(out, "    println!(\"{{}}\", phrasal::t!(\"Hello {{name}}\", name = \"Ada\"));")?;
        writeln!(out, "\nThen run `phrasal extract`, translate, and run `phrasal check`.")?;
        Ok(Outcome::Fine)
    }
}
