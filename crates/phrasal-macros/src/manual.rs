//! Prepares a page of the manual for rustdoc. The links in the files are written for a git host, and must be changed.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result};

/// The input is the path of a page, relative to the crate's folder.
pub fn page(input: ParseStream<'_>) -> Result<TokenStream> {
    let name: LitStr = input.parse()?;
    let path = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name.value());
    let text = with_rustdoc_links(&std::fs::read_to_string(path).map_err(|error| Error::new(name.span(), error))?);
    Ok(quote!(#text))
}

/// Points links to other pages at their modules. Images are left out, since rustdoc does not copy files.
fn with_rustdoc_links(page: &str) -> String {
    let lines: Vec<&str> = page.lines().filter(|line| !line.starts_with("![")).collect();
    let link = |(at, piece): (usize, &str)| match piece.split_once(".md") {
        Some((name, rest)) if at > 0 && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-') => {
            format!("crate::manual::{}{rest}", name.replace('-', "_"))
        }
        _ => piece.to_owned(),
    };
    Vec::from_iter(lines.join("\n").split("](").enumerate().map(link)).join("](")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_links_to_pages_change() {
        let page = "![a](images/a.svg)\n[b](getting-started.md#features) [c](https://example.com/c.md) [d](#d) e.md";
        let expected = "[b](crate::manual::getting_started#features) [c](https://example.com/c.md) [d](#d) e.md";
        assert_eq!(super::with_rustdoc_links(page), expected);
    }
}
