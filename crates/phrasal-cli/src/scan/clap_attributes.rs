//! Reads the attributes that clap's derive macros read.

use crate::source::tokens::{Delimiter, Kind, Token};

/// One of clap's settings, such as `about = "…"`.
pub(super) struct Setting<'t> {
    pub(super) name: &'t str,
    pub(super) value: &'t [Token],
}

/// What the attributes of a type, variant or field say.
#[derive(Default)]
pub(super) struct Attributes<'t> {
    pub(super) docs: Vec<String>,
    /// The byte offset of the first attribute.
    pub(super) start: Option<usize>,
    pub(super) derives: Vec<&'t str>,
    pub(super) settings: Vec<Setting<'t>>,
}

impl<'t> Attributes<'t> {
    /// The attributes that `tokens` start with, and the tokens after them.
    pub(super) fn read(mut tokens: &'t [Token]) -> (Self, &'t [Token]) {
        let mut attributes = Self::default();
        while let [hash, Token { kind: Kind::Group(Delimiter::Bracket, inner), .. }, rest @ ..] = tokens
            && hash.is("#")
        {
            attributes.start.get_or_insert(hash.range.start);
            attributes.add(inner);
            tokens = rest;
        }
        (attributes, tokens)
    }

    fn add(&mut self, attribute: &'t [Token]) {
        let mut pending = vec![attribute];
        while let Some(attribute) = pending.pop() {
            match attribute {
                [name, _, Token { kind: Kind::Text(text), .. }] if name.is("doc") => self.docs.push(text.clone()),
                [Token { kind: Kind::Ident(name), .. }, Token { kind: Kind::Group(_, inside), .. }] => {
                    let parts = split_at_commas(inside, false).into_iter();
                    match name.as_str() {
                        "cfg_attr" => pending.extend(parts),
                        "derive" => self.derives.extend(parts.filter_map(|path| path.last()?.ident())),
                        "arg" | "clap" | "command" | "value" => self.settings.extend(parts.filter_map(Setting::read)),
                        _ => {}
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<&'t [Token]> {
        self.settings.iter().rfind(|setting| setting.name == name).map(|setting| setting.value)
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.get(name).is_some())
    }
}

impl<'t> Setting<'t> {
    fn read(tokens: &'t [Token]) -> Option<Self> {
        let (name, rest) = tokens.split_first()?;
        let value = match rest {
            [Token { kind: Kind::Group(_, arguments), .. }] => arguments,
            _ => rest.get(1..).unwrap_or_default(),
        };
        Some(Self { name: name.ident()?, value })
    }
}

/// Splits at commas. If `has_types` is set, a comma between `<` and `>` is not a separator.
pub(super) fn split_at_commas(tokens: &[Token], has_types: bool) -> Vec<&[Token]> {
    let mut depth = 0_usize;
    let is_separator = |token: &Token| {
        match token.kind {
            Kind::Punct('<') if has_types => depth += 1,
            Kind::Punct('>') => depth = depth.saturating_sub(1),
            _ => {}
        }
        token.is(",") && depth == 0
    };
    tokens.split(is_separator).collect()
}
