//! `embed!`: checks a folder's catalogs and compiles them into data.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use phrasal_catalog::compiled::{Fault, Keys, Language, Pieces};
use phrasal_catalog::{LanguageFiles, discover, read_file, split_key};
use phrasal_syntax::program::pack;
use phrasal_syntax::style::Case;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::{Error, LitBool, LitStr, Result, Token};

use crate::call::crate_path;
use crate::expand::{crate_id, reader};

/// The input is `$crate packs "folder"`, where `packs` says whether to compile each message too.
pub fn catalogs(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let packs = input.parse::<LitBool>()?.value;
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
    let (mut keys, mut languages, mut watched) = (Keys::default(), Vec::new(), Vec::new());
    let too_large = || fail(phrasal_catalog::Error::too_large().in_file(folder.value()));
    for LanguageFiles { tag: locale, files } in &listing.languages {
        let mut language = Language::default();
        for file in files {
            let ((text, _), name) = (read_file(&file.path, &*file.format).map_err(fail)?, relative(&file.path));
            let read = file.format.read_in(locale, &text, &mut |item| language.add(&mut keys, &name, &item));
            read.map_err(|error| fail(error.in_file(file.path.display())))?;
            watched.push(file.path.to_string_lossy());
        }
        let mut families = Vec::new();
        let is_packed = packs && language.rewrite(&keys, |key, text| pack(text, Some(split_key(key).1), &mut families));
        let (Pieces { text, starts }, translated, total) = language.finish(&keys).ok_or_else(too_large)?;
        let reader = match is_packed || may_need_grammar_data(&text) {
            true => reader(&phrasal, is_packed.then_some(&families)),
            false => quote!(#phrasal::__private::Reader::WITHOUT_GRAMMAR_DATA),
        };
        let (text, starts) = (long_string(&text), Literal::byte_string(&starts));
        let faults =
            language.faults.iter().map(|Fault { key, is_repeat, file, line }| quote!((#key, #is_repeat, #file, #line)));
        languages.push(quote! {
            #phrasal::__private::Embedded::new(#locale, &__PHRASAL_KEYS, (#text, #starts), #reader, &[#(#faults),*], (#translated, #total))
        });
    }
    let (Pieces { text, starts }, slots) = keys.finish().ok_or_else(too_large)?;
    let (count, starts, slots) = (languages.len(), Literal::byte_string(&starts), Literal::byte_string(&slots));
    let warnings =
        listing.warnings.iter().map(|warning| self::warning(&in_crate(warning.clone()).to_string(), &folder));
    let crate_id = crate_id();
    Ok(quote!({
        #(#warnings)*
        // Including a file is what makes Cargo rebuild when it changes. Its bytes do not reach the binary.
        #(const _: &[u8] = ::core::include_bytes!(#watched);)*
        static __PHRASAL_KEYS: #phrasal::__private::EmbeddedKeys = #phrasal::__private::EmbeddedKeys::new((#text, #starts), #slots);
        static __PHRASAL_CATALOGS: [#phrasal::__private::Embedded; #count] = [#(#languages),*];
        #phrasal::__private::embedded(&__PHRASAL_CATALOGS, #crate_id)
    }))
}

/// Whether the text has the byte `first`, followed by bytes that `then` accepts. This is fast even when unoptimised.
fn has(text: &str, first: u8, then: impl Fn(&[u8]) -> bool) -> bool {
    let mut rest = text.as_bytes();
    while rest.skip_until(first).is_ok_and(|skipped| skipped > 0) {
        if then(rest) {
            return true;
        }
    }
    false
}

/// Whether translations may have `capitalize`, a range or a case. If none does, the program need not link their data.
fn may_need_grammar_data(text: &str) -> bool {
    let is_word = |rest: &[u8]| rest.starts_with(b"italize") || rest.starts_with(b"luralrange");
    let is_duration_with_case = |rest: &[u8]| {
        let style = rest.strip_prefix(b"uration").and_then(|rest| rest.split(|byte| *byte == b'}').next());
        style.is_some_and(|style| {
            style
                .split(|byte| !byte.is_ascii_lowercase())
                .any(|word| Case::parse(&String::from_utf8_lossy(word)).is_some())
        })
    };
    has(text, b'p', is_word)
        || has(text, b'b', |rest| rest.starts_with(b"errange"))
        || has(text, b'c', |rest| rest.starts_with(b"ase/"))
        || has(text, b'd', is_duration_with_case)
}

/// A string literal. It is a raw string if possible, because escaping a catalog would take a third of a rebuild's time.
fn long_string(text: &str) -> TokenStream {
    let is_direction_control = |rest: &[u8]| matches!(rest, [0x80, 0xaa..=0xae, ..] | [0x81, 0xa6..=0xa9, ..]);
    let needs_escapes = text.contains('\r')
        || has(text, b'"', |rest| rest.starts_with(b"###"))
        || has(text, 0xe2, is_direction_control);
    let raw = (!needs_escapes).then(|| format!("r###\"{text}\"###").parse::<proc_macro::Literal>().ok()).flatten();
    raw.map_or_else(|| quote!(#text), |raw| proc_macro::TokenStream::from(proc_macro::TokenTree::from(raw)).into())
}

/// Makes the compiler warn at `folder`. On stable Rust, the only way to do that is to use a deprecated item.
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
