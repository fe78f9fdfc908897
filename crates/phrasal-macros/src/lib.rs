//! The procedural macros of [Phrasal](https://docs.rs/phrasal). Use them through that crate.
//!
//! Each macro for users takes `$crate` as its first token, so it works under whatever name `phrasal` has.
#![forbid(unsafe_code)]

mod bind;
mod call;
mod embed;
mod expand;
mod hints;
mod manual;

use proc_macro::TokenStream;
use syn::parse::{ParseStream, Parser};

fn run(input: TokenStream, expand: fn(ParseStream<'_>) -> syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    // The braces keep several errors valid where an expression is expected.
    let as_expression = |error: syn::Error| {
        let errors = error.into_compile_error();
        quote::quote!({ #errors })
    };
    expand.parse(input).unwrap_or_else(as_expression).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    run(input, manual::page)
}

#[doc(hidden)]
#[proc_macro]
pub fn text(input: TokenStream) -> TokenStream {
    run(input, expand::text)
}

#[doc(hidden)]
#[proc_macro]
pub fn write_text(input: TokenStream) -> TokenStream {
    run(input, expand::write_text)
}

#[doc(hidden)]
#[proc_macro]
pub fn parts(input: TokenStream) -> TokenStream {
    run(input, expand::parts)
}

#[doc(hidden)]
#[proc_macro]
pub fn message(input: TokenStream) -> TokenStream {
    run(input, expand::message)
}

#[doc(hidden)]
#[proc_macro]
pub fn catalogs(input: TokenStream) -> TokenStream {
    run(input, embed::catalogs)
}
