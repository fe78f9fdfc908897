//! `embed!`: checks a folder's catalogs and includes them as data.

use std::path::{Path, PathBuf};

use phrasal_catalog::{CatalogFile, Format, Item, LanguageFiles, discover, json, read_file};
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use crate::call::crate_path;

/// A file that has been read without error.
struct Checked {
    /// The same entries as UTF-8 JSON, unless the file already is that.
    converted: Option<String>,
    translated: usize,
    total: usize,
}

pub fn catalogs(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let folder: LitStr = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let relative = |path: &Path| path.strip_prefix(&root).unwrap_or(path).display().to_string();
    let fail = |error: phrasal_catalog::Error| {
        let file = relative(Path::new(error.file()));
        Error::new(folder.span(), error.in_file(file))
    };
    let listing = discover(&root.join(folder.value())).map_err(fail)?;
    let (mut languages, mut watched) = (Vec::new(), Vec::new());
    for LanguageFiles { tag: locale, files } in &listing.languages {
        let (mut sources, mut translated, mut total) = (Vec::new(), 0, 0);
        for file in files {
            let checked = check(file).map_err(fail)?;
            let (name, path) = (relative(&file.path), file.path.to_string_lossy());
            (translated, total) = (translated + checked.translated, total + checked.total);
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
        languages.push(quote!(#phrasal::__private::Embedded::new(#locale, &[#(#sources),*], #translated, #total)));
    }
    let count = languages.len();
    Ok(quote!({
        #(#watched)*
        static __PHRASAL_CATALOGS: [#phrasal::__private::Embedded; #count] = [#(#languages),*];
        #phrasal::__private::embedded(&__PHRASAL_CATALOGS)
    }))
}

fn check(file: &CatalogFile) -> std::result::Result<Checked, phrasal_catalog::Error> {
    let (text, verbatim) = read_file(&file.path, &*file.format)?;
    let mut converter = (file.format != Format::Json).then(|| Converter { json: "{".into(), line: 1, separator: "" });
    let (mut translated, mut total) = (0, 0);
    let read = file.format.read(&text, &mut |item| {
        total += !item.obsolete as usize;
        translated += (!item.obsolete && !item.translation.is_empty()) as usize;
        if let Some(converter) = &mut converter {
            converter.add(item);
        }
    });
    read.map_err(|error| error.in_file(file.path.display()))?;
    let converted = converter.map(|converter| converter.json + "}").or((!verbatim).then_some(text));
    Ok(Checked { converted, translated, total })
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
