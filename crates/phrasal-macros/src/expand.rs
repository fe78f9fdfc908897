//! Writes the code for `t!`, `t_write!`, `rich!` and `msg!`.

use std::collections::BTreeSet;

use phrasal_catalog::{CONTEXT_SEPARATOR, join_key};
use phrasal_syntax::Node;
use phrasal_syntax::program::{is_packed, pack};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Expr, Ident, LitStr, Result, Token};

use crate::bind::{Binding, bind, bind_unchecked};
use crate::call::{Call, Sentence, crate_path};
use crate::hints::working_form;

/// A call that has been checked against its sentence.
struct Checked {
    phrasal: TokenStream,
    translator: TokenStream,
    /// The `static` for a literal sentence, and the checks that its formats are turned on.
    items: TokenStream,
    /// A `Message`.
    message: TokenStream,
    /// The sentence's placeholders in the run time's order, if the sentence is known.
    slots: Option<Vec<String>>,
    counts: BTreeSet<String>,
    bindings: Vec<Binding>,
    has_tags: bool,
}

/// A variable of the expansion. The prefix avoids a conflict with the caller's constants, which hygiene does not
/// prevent.
fn local(name: &str) -> Ident {
    Ident::new(&format!("__phrasal_{name}"), Span::mixed_site())
}

fn site(phrasal: &TokenStream, context: Option<&LitStr>, sentence: &LitStr) -> Result<TokenStream> {
    if let Some(text) = context.into_iter().chain([sentence]).find(|text| text.value().contains(CONTEXT_SEPARATOR)) {
        return Err(Error::new(text.span(), "U+0004 is reserved; write `context: \"…\"` before the sentence"));
    }
    let key = join_key(context.map(LitStr::value).as_deref(), &sentence.value());
    let sentence_start = (key.len() - sentence.value().len()) as u32;
    let (text, mut families) = (sentence.value(), Vec::new());
    let packed = pack(&text, None, &mut families);
    let reader = reader(phrasal, packed.as_ref().map(|_| families.as_slice()));
    let (packed, reader) = match packed.as_deref() {
        Some(packed) if !is_packed(packed) => ("", quote!(::core::option::Option::None)),
        packed => (packed.unwrap_or_default(), quote!(::core::option::Option::Some(&const { #reader }))),
    };
    let (private, crate_id) = (quote!(#phrasal::__private), crate_id());
    Ok(quote! {
        static __PHRASAL_SITE: #private::Site =
            #private::Site::new(#private::Phrase::new(#key, #sentence_start, #packed, #crate_id), #reader);
    })
}

/// Identifies the package that is being compiled. It is 0 for a binary, an example or an integration test.
pub fn crate_id() -> u32 {
    if ["CARGO_BIN_NAME", "CARGO_TARGET_TMPDIR"].iter().any(|name| std::env::var_os(name).is_some()) {
        return 0;
    }
    phrasal_catalog::compiled::hash(&std::env::var("CARGO_PKG_NAME").unwrap_or_default()) as u32 | 1
}

/// The `Reader` for packed messages that use these families of styles, or else for messages as they are written.
pub fn reader(phrasal: &TokenStream, families: Option<&[&str]>) -> TokenStream {
    let Some(families) = families else { return quote!(#phrasal::__private::Reader::SOURCE) };
    let families = families.iter().map(|name| format_ident!("{name}"));
    quote!(#phrasal::__private::Reader::packed(&[#(#phrasal::__private::families::#families),*]))
}

fn parse_sentence<'a>(literal: &LitStr, text: &'a str) -> Result<phrasal_syntax::Message<'a>> {
    phrasal_syntax::parse(text).map_err(|error| {
        let is_name = error.kind() == phrasal_syntax::ErrorKind::InvalidName;
        let working = is_name.then(|| working_form(error.span().of(text))).flatten();
        let hint = working.as_deref().unwrap_or(error.hint());
        Error::new(literal.span(), format!("{}, near \"{}\"\nhelp: {hint}", error.cause(), error.excerpt()))
    })
}

fn feature_checks(phrasal: &TokenStream, message: &phrasal_syntax::Message<'_>) -> TokenStream {
    let mut features = BTreeSet::new();
    message.walk(|node| features.extend(node.features()));
    let checks = features.into_iter().map(|feature| format_ident!("__needs_{}", feature.replace('-', "_")));
    quote!(#(#phrasal::#checks!();)*)
}

fn check(phrasal: TokenStream, call: Call, has_tags: bool) -> Result<Checked> {
    let translator =
        call.translator.map_or_else(|| quote!(#phrasal::__private::Current), |translator| quote!(#translator));
    let literal = match call.sentence {
        Sentence::Literal(literal) => literal,
        Sentence::Message(message) => {
            let message = quote_spanned!(message.span()=> #phrasal::__private::message(&#message));
            let bindings = bind_unchecked(call.arguments, has_tags)?;
            return Ok(Checked {
                phrasal,
                translator,
                items: quote!(),
                message,
                slots: None,
                counts: BTreeSet::new(),
                bindings,
                has_tags,
            });
        }
    };
    let text = literal.value();
    let parsed = parse_sentence(&literal, &text)?;
    let (values, tags) = (parsed.argument_names(), if has_tags { parsed.tag_names() } else { Vec::new() });
    let mut counts = BTreeSet::new();
    parsed.walk(|node| {
        if let Node::Plural(plural) = node {
            counts.extend((!plural.range).then(|| plural.name.to_owned()));
        }
    });
    let (site, checks) = (site(&phrasal, call.context.as_ref(), &literal)?, feature_checks(&phrasal, &parsed));
    Ok(Checked {
        translator,
        items: quote!(#site #checks),
        message: quote!(#phrasal::Message::__new(|| &__PHRASAL_SITE)),
        bindings: bind(&literal, &values, &tags, call.arguments)?,
        slots: Some(values.into_iter().map(str::to_owned).collect()),
        counts,
        has_tags,
        phrasal,
    })
}

impl Checked {
    /// The variable that holds a reference to a binding's value.
    fn holder(&self, index: usize) -> Ident {
        Ident::new(&format!("__phrasal_value{index}"), Span::mixed_site().located_at(self.bindings[index].value.span()))
    }

    fn value(&self, index: usize) -> TokenStream {
        let (phrasal, holder, binding) = (&self.phrasal, self.holder(index), &self.bindings[index]);
        if self.counts.contains(&binding.name) {
            quote_spanned!(holder.span()=> #phrasal::__private::count(#holder))
        } else {
            quote_spanned!(holder.span()=> (&#phrasal::__private::Probe(&#holder)).__phrasal_value())
        }
    }

    /// Runs `body` with the translator and the values borrowed.
    ///
    /// The values are evaluated first and in order, outside any closure, so they may use `?` and `.await`.
    fn around(&self, extra: Option<(Ident, TokenStream)>, body: TokenStream) -> TokenStream {
        let Self { phrasal, translator, items, message, .. } = self;
        let values = self.bindings.iter().enumerate().filter(|(_, binding)| !binding.is_tag);
        let (holders, values): (Vec<_>, Vec<_>) =
            values.map(|(index, binding)| (self.holder(index), &binding.value)).unzip();
        let (extra_name, extra_value) = extra.unwrap_or_else(|| (local("unused"), quote!(())));
        let (source, sentence) = (local("source"), local("sentence"));
        quote!({
            #items
            use #phrasal::__private::traits::*;
            match (#extra_value, &(#translator), #message, #(&(#values),)*) {
                (#extra_name, #source, #sentence, #(#holders,)*) => { #body }
            }
        })
    }

    /// A `Values` for text output.
    fn text_values(&self) -> TokenStream {
        self.values(|index| self.value(index))
    }

    /// A `Values` with what `value` gives for each binding that is not a tag.
    fn values(&self, value: impl Fn(usize) -> TokenStream) -> TokenStream {
        let phrasal = &self.phrasal;
        let bindings = || self.bindings.iter().enumerate().filter(|(_, binding)| !binding.is_tag);
        let Some(slots) = &self.slots else {
            let mut bindings: Vec<_> = bindings().collect();
            // Of two values with one name, `t!` takes the first and `rich!` the last.
            if self.has_tags {
                bindings.reverse();
            }
            let (names, values): (Vec<_>, Vec<_>) =
                bindings.into_iter().map(|(at, binding)| (&binding.name, value(at))).unzip();
            return quote!(#phrasal::__private::Values::Named(&[#((#names, #values)),*]));
        };
        let named = slots.iter().filter_map(|name| bindings().find(|(_, binding)| binding.name == *name));
        let values = named.map(|(index, _)| value(index));
        quote!(#phrasal::__private::Values::Slots(&[#(#values),*]))
    }
}

pub fn text(input: ParseStream<'_>) -> Result<TokenStream> {
    let (phrasal, call) = (crate_path(input)?, Call::parse(input)?);
    let is_current = call.translator.is_none();
    let checked = check(phrasal, call, false)?;
    let (phrasal, values) = (&checked.phrasal, checked.text_values());
    if is_current && checked.slots.as_ref().is_some_and(Vec::is_empty) {
        let Checked { items, message, .. } = &checked;
        return Ok(quote!({ #items #phrasal::__private::current_text(#message) }));
    }
    let (source, sentence, translator) = (local("source"), local("sentence"), local("translator"));
    let body =
        quote!(#source.__phrasal_translate(|#translator| #phrasal::__private::text(#translator, #sentence, #values)));
    Ok(checked.around(None, body))
}

pub fn write_text(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let out: Expr = input.parse()?;
    input.parse::<Token![,]>()?;
    let checked = check(phrasal, Call::parse(input)?, false)?;
    let (phrasal, values) = (&checked.phrasal, checked.text_values());
    let (source, sentence, translator, sink) = (local("source"), local("sentence"), local("translator"), local("sink"));
    let body = quote!(#source.__phrasal_translate(|#translator| #phrasal::__private::Writer(#sink).__phrasal_write(#translator, #sentence, #values)));
    let borrowed = quote!((#out).__phrasal_sink());
    // As with `write!`, the values may read the writer. So a place is borrowed after them, which has no other effect.
    Ok(if is_place(&out) {
        checked.around(None, quote!(let #sink = #borrowed; #body))
    } else {
        checked.around(Some((sink, borrowed)), body)
    })
}

/// Whether an expression only names a variable or a part of one.
fn is_place(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) | Expr::Lit(_) => true,
        Expr::Field(field) => is_place(&field.base),
        Expr::Index(index) => is_place(&index.expr) && is_place(&index.index),
        Expr::Group(syn::ExprGroup { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Unary(syn::ExprUnary { expr, .. }) => is_place(expr),
        _ => false,
    }
}

/// The input is `$crate [adapter] call`; see `phrasal::__rich_with`.
pub fn parts(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let adapter;
    syn::bracketed!(adapter in input);
    let adapter: TokenStream = adapter.parse()?;
    let checked = check(phrasal, Call::parse(input)?, true)?;
    let phrasal = &checked.phrasal;
    let (source, sentence, translator, makers) =
        (local("source"), local("sentence"), local("translator"), local("makers"));
    let stored = |index: usize| local(&format!("stored{index}"));
    let is_count = |index: usize| checked.counts.contains(&checked.bindings[index].name);
    let steps = checked.bindings.iter().enumerate().map(|(index, Binding { name, is_tag, value })| match once(value) {
        Some(handler) if *is_tag => quote!(#makers.tag_once(#name, #adapter::once(#handler));),
        _ if *is_tag => quote!(#makers.tag(#name, #adapter::many(#value));),
        _ if is_count(index) => quote!(),
        _ => {
            let (holder, stored) = (checked.holder(index), stored(index));
            quote_spanned!(holder.span()=> let #stored = (&&&#phrasal::__private::Probe(&#holder)).__phrasal_add(&mut #makers);)
        }
    });
    let values = checked.values(|index| {
        let stored = stored(index);
        if is_count(index) { checked.value(index) } else { quote!(#stored.value()) }
    });
    let body = quote! {
        let mut #makers = #phrasal::__private::Makers::default();
        #(#steps)*
        #source.__phrasal_translate(|#translator| {
            #adapter::finish(#translator, #phrasal::__private::RichCall { message: #sentence, values: #values, makers: &mut #makers })
        })
    };
    Ok(checked.around(None, body))
}

/// The handler inside `once(…)`.
fn once(value: &Expr) -> Option<&Expr> {
    let Expr::Call(call) = value else { return None };
    let named_once = matches!(&*call.func, Expr::Path(path) if path.path.is_ident("once"));
    call.args.first().filter(|_| named_once && call.args.len() == 1)
}

pub fn message(input: ParseStream<'_>) -> Result<TokenStream> {
    let phrasal = crate_path(input)?;
    let call = Call::parse(input)?;
    let (Sentence::Literal(literal), None, []) = (&call.sentence, &call.translator, call.arguments.as_slice()) else {
        let text = "`msg!` takes only a sentence in double quotes; give the translator and the values to `t!` later";
        return Err(Error::new(Span::call_site(), text));
    };
    let checks = feature_checks(&phrasal, &parse_sentence(literal, &literal.value())?);
    let site = site(&phrasal, call.context.as_ref(), literal)?;
    Ok(quote!({ #site #checks #phrasal::Message::__new(|| &__PHRASAL_SITE) }))
}
