//! `embed!`: checks a folder's catalogs and includes them as data.

use std::path::{Path, PathBuf};

use phrasal_catalog::{CatalogFile, Format, Item, LanguageFiles, Rank, discover, is_done, json, read_file, served};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use crate::call::crate_path;

/// A file that has been read without error.
struct Checked {
    /// The same entries as UTF-8 JSON, unless the file already is that.
    converted: Option<String>,
    /// The key and rank of each entry.
    entries: Vec<(String, Rank)>,
}

pub fn catalogs(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let folder: LitStr = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let relative = |path: &Path| path.strip_prefix(&root).unwrap_or(path).display().to_string();
    let in_crate = |error: phrasal_catalog::Error| {
        let file = relative(Path::new(error.file()));
        error.in_file(file)
    };
    let fail = |error| Error::new(folder.span(), in_crate(error));
    let listing = discover(&root.join(folder.value())).map_err(fail)?;
    let (mut languages, mut watched) = (Vec::new(), Vec::new());
    for LanguageFiles { tag: locale, files } in &listing.languages {
        let (mut sources, mut entries) = (Vec::new(), Vec::new());
        for file in files {
            let checked = check(file).map_err(fail)?;
            let (name, path) = (relative(&file.path), file.path.to_string_lossy());
            entries.extend(checked.entries);
            sources.push(match checked.converted {
                None => quote!((#name, ::core::include_str!(#path))),
                Some(json) => {
                    // Including the file is what makes Cargo rebuild when it changes.
                    watched.push(quote!(
                        const _: &[u8] = ::core::include_bytes!(#path);
                    ));
                    quote!((#name, #json))
                }
            });
        }
        let mut entries = served(entries, |(key, _)| key, |(_, rank)| *rank);
        entries.retain(|(_, rank)| rank.current);
        let (translated, total) =
            (entries.iter().filter(|(key, rank)| is_done(key, rank.translated)).count(), entries.len());
        languages.push(quote!(#phrasal::__private::Embedded::new(#locale, &[#(#sources),*], #translated, #total)));
    }
    let count = languages.len();
    let warnings = listing.warnings.into_iter().map(|warning| self::warning(&in_crate(warning).to_string(), &folder));
    Ok(quote!({
        #(#warnings)*
        #(#watched)*
        static __PHRASAL_CATALOGS: [#phrasal::__private::Embedded; #count] = [#(#languages),*];
        #phrasal::__private::embedded(&__PHRASAL_CATALOGS)
    }))
}

/// Makes the compiler warn at `folder`. Stable Rust has no way to do so but a deprecation.
fn warning(text: &str, folder: &LitStr) -> TokenStream {
    let usage = quote_spanned!(folder.span()=> SKIPPED_FILES);
    quote! {
        // A stray file must not stop the build of a crate that denies warnings.
        #[warn(warnings)]
        const _: () = {
            #[deprecated = #text]
            const SKIPPED_FILES: () = ();
            #usage
        };
    }
}

fn check(file: &CatalogFile) -> std::result::Result<Checked, phrasal_catalog::Error> {
    let (text, verbatim) = read_file(&file.path, &*file.format)?;
    let mut converter = (file.format != Format::Json).then(|| Converter { json: "{".into(), line: 1, separator: "" });
    let mut entries = Vec::new();
    let read = file.format.read(&text, &mut |item| {
        entries.push((item.key.to_owned(), item.rank()));
        if let Some(converter) = &mut converter {
            converter.add(item);
        }
    });
    read.map_err(|error| error.in_file(file.path.display()))?;
    let converted = converter.map(|converter| converter.json + "}").or((!verbatim).then_some(text));
    Ok(Checked { converted, entries })
}

/// Rewrites PO as JSON, so that a program carries neither comments nor a PO reader. Entries keep their lines.
struct Converter {
    json: String,
    line: usize,
    separator: &'static str,
}

impl Converter {
    fn add(&mut self, item: Item<'_>) {
        self.json.push_str(std::mem::replace(&mut self.separator, ","));
        self.json.push_str(&"\n".repeat(item.line.saturating_sub(self.line)));
        self.line = item.line;
        json::write_string(&mut self.json, item.key);
        self.json.push(':');
        match item.unsupported {
            Some(_) => self.json.push_str("[]"),
            None => json::write_string(
                &mut self.json,
                &json::with_obsolete_marks(item.key, item.translation, item.obsolete),
            ),
        }
    }
}
