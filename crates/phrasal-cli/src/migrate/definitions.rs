//! What the application defines for itself, over all of its files.

use std::collections::BTreeMap;

use super::File;
use super::macros::Macros;
use super::shapes::Output;
use crate::source::items::{Function, Items, Type, type_name};
use crate::source::tokens::Token;

/// The application's definitions by name. The `usize` beside an item is the index of its file.
#[derive(Default)]
pub struct Definitions<'f> {
    pub macros: Macros,
    functions: BTreeMap<&'f str, Vec<(usize, Function<'f>)>>,
    pub types: BTreeMap<&'f str, Vec<(usize, Type<'f>)>>,
    strings: BTreeMap<&'f str, Vec<(usize, &'f str)>>,
    /// The types that already implement `AsTranslator`.
    pub translators: Vec<&'f str>,
}

/// The kind of text that a function returns.
pub fn output_of(function: &Function<'_>) -> Option<Output> {
    match type_name(function.result).filter(|_| !function.result[0].is("&"))? {
        "String" => Some(Output::String),
        "Cow" => Some(Output::Cow),
        _ => None,
    }
}

impl<'f> Definitions<'f> {
    pub fn of(files: &'f [File]) -> Self {
        let mut all = Self::default();
        for (at, file) in files.iter().enumerate() {
            all.macros.add(at, &file.text, &file.tokens);
            let Items { functions, types, blocks, strings } = Items::of(&file.tokens);
            for function in functions {
                all.functions.entry(function.name.ident().unwrap_or_default()).or_default().push((at, function));
            }
            types.into_iter().for_each(|own| all.types.entry(own.name).or_default().push((at, own)));
            strings.into_iter().for_each(|(name, text)| all.strings.entry(name).or_default().push((at, text)));
            let translators = blocks.iter().filter(|block| block.trait_name == Some("AsTranslator"));
            all.translators.extend(translators.map(|block| block.type_name));
        }
        all
    }

    pub fn all_functions(&self) -> impl Iterator<Item = &[(usize, Function<'f>)]> {
        self.functions.values().map(Vec::as_slice)
    }

    /// The functions with this name that take `count` arguments. With `is_method`, it returns methods instead.
    pub fn functions(&self, name: &str, is_method: bool, count: usize) -> impl Iterator<Item = &(usize, Function<'f>)> {
        let fits =
            move |(_, own): &&(usize, Function<'f>)| own.has_receiver == is_method && own.parameters.len() == count;
        self.functions.get(name).into_iter().flatten().filter(fits)
    }

    pub fn parameter_types(&self, name: &str, position: usize) -> Vec<&'f [Token]> {
        let all = self.functions.get(name).into_iter().flatten();
        all.filter_map(|(_, function)| Some(function.parameters.get(position)?.1)).collect()
    }

    /// The text of a constant. A definition in `file` is preferred. `None` if the definitions have different texts.
    pub fn string(&self, name: &str, file: usize) -> Option<&'f str> {
        let all = self.strings.get(name)?;
        let is_local = all.iter().any(|(own, _)| *own == file);
        let mut texts = all.iter().filter(|(own, _)| !is_local || *own == file).map(|(_, text)| *text);
        texts.next().filter(|first| texts.all(|other| other == *first))
    }
}
