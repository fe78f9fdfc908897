//! Reads a call: `[translator,] [context: "…",] [max_width: N,] sentence [, arguments]`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, Lit, LitInt, LitStr, Result, Token};

pub struct Call {
    pub translator: Option<Expr>,
    pub context: Option<LitStr>,
    pub sentence: Sentence,
    pub arguments: Vec<Argument>,
}

pub enum Sentence {
    Literal(LitStr),
    /// A `Message`, whose text is not known here.
    Message(Box<Expr>),
}

pub struct Argument {
    pub label: Option<Label>,
    pub value: Expr,
}

/// The `name =` or `<name> =` before a value.
pub struct Label {
    pub name: String,
    pub is_tag: bool,
    pub span: Span,
}

const USAGE: &str = "expected a sentence in double quotes, as in `t!(translator, \"Hello {name}\")`";

impl Call {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (mut context, mut max_width, mut items) = (None::<LitStr>, None, Vec::new());
        while !input.is_empty() {
            if input.peek(Ident) && input.peek2(Token![:]) && !input.peek2(Token![::]) {
                let option: Ident = input.parse()?;
                input.parse::<Token![:]>()?;
                let repeated = match option.to_string().as_str() {
                    "context" => context.replace(input.parse()?).is_some(),
                    "max_width" => max_width.replace(input.parse::<LitInt>()?.base10_parse::<usize>()?).is_some(),
                    _ => {
                        return Err(Error::new(
                            option.span(),
                            format!(
                                "the options are `context:` and `max_width:`; to pass a value, write `{option} = …`"
                            ),
                        ));
                    }
                };
                if repeated || items.iter().any(|item| literal(item).is_some()) {
                    return Err(Error::new(option.span(), format!("write `{option}:` once, before the sentence")));
                }
            } else {
                items.push(Argument { label: label(input)?, value: ungrouped(input.parse()?) });
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        let unlabelled = items.iter().take(2).take_while(|item| item.label.is_none()).count();
        let position = items.iter().take(unlabelled).position(|item| literal(item).is_some());
        let position = position.or(unlabelled.checked_sub(1)).ok_or_else(|| Error::new(Span::call_site(), USAGE))?;
        let arguments = items.split_off(position + 1);
        let written = items.remove(position);
        let sentence = match literal(&written) {
            Some(text) => Sentence::Literal(text.clone()),
            None if context.is_some() || max_width.is_some() => return Err(Error::new_spanned(written.value, USAGE)),
            None => Sentence::Message(Box::new(written.value)),
        };
        Ok(Self { translator: items.pop().map(|item| item.value), context, sentence, arguments })
    }
}

impl Argument {
    /// The name of the variable that is the whole value.
    pub fn variable(&self) -> Option<String> {
        let Expr::Path(path) = &self.value else { return None };
        path.path.get_ident().map(|ident| ident.unraw().to_string())
    }
}

fn literal(item: &Argument) -> Option<&LitStr> {
    match &item.value {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) if item.label.is_none() => Some(text),
        _ => None,
    }
}

/// Takes off the invisible group that a `macro_rules` macro puts around what it passes on.
fn ungrouped(expression: Expr) -> Expr {
    match expression {
        Expr::Group(group)
            if matches!(*group.expr, Expr::Lit(_) | Expr::Path(_) | Expr::Group(_) | Expr::Closure(_)) =>
        {
            ungrouped(*group.expr)
        }
        other => other,
    }
}

fn label(input: ParseStream<'_>) -> Result<Option<Label>> {
    let ahead = input.fork();
    let found = read_label(&ahead).ok().filter(|_| ahead.peek(Token![=]) && !ahead.peek(Token![==]));
    if found.is_some() {
        read_label(input)?;
        input.parse::<Token![=]>()?;
    }
    Ok(found)
}

fn read_label(input: ParseStream<'_>) -> Result<Label> {
    let is_tag = input.parse::<Option<Token![<]>>()?.is_some();
    let span = input.span();
    let name = if input.peek(LitInt) {
        input.parse::<LitInt>()?.to_string()
    } else {
        Ident::parse_any(input)?.unraw().to_string()
    };
    if is_tag {
        input.parse::<Token![>]>()?;
    }
    Ok(Label { name, is_tag, span })
}

/// The path of the `phrasal` crate, which is the first token of every macro's input.
pub fn crate_path(input: ParseStream<'_>) -> Result<TokenStream> {
    Ok(input.parse::<TokenTree>()?.into_token_stream())
}
