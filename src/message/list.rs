//! Lists whose items may be nodes or sentences.

use phrasal_syntax::style::ListStyle;

use super::context::Context;
use super::{Output, Translate};
use crate::diagnostic::Fault;
use crate::format::ListSink;
use crate::text::Text;
use crate::value::{Kind, List, Value};

impl Context<'_> {
    pub(super) fn write_list(&self, value: Value<'_>, style: ListStyle, out: &mut Output<'_, '_>) -> Result<(), Fault> {
        let Kind::List(list) = value.0 else { return Err(Fault::Expected("a list")) };
        let list = TranslatedList::new(list, self.translator);
        self.rules.wording(self.formats()).write_list(&list, style, &mut (self, out))
    }
}

/// A list whose sentences are translated in advance, because a conjunction may depend on the word after it.
struct TranslatedList<'a> {
    list: &'a dyn List,
    /// The positions of the sentences, in order, and their text.
    texts: Vec<(usize, Text)>,
}

impl<'a> TranslatedList<'a> {
    fn new(list: &'a dyn List, translator: &dyn Translate) -> Self {
        let translate = |(index, item): (usize, Value<'_>)| match item.plain().0 {
            Kind::Message(message) => Some((index, translator.translate(message))),
            _ => None,
        };
        Self { list, texts: (0..).map_while(|index| list.item(index)).enumerate().filter_map(translate).collect() }
    }
}

impl List for TranslatedList<'_> {
    fn item(&self, index: usize) -> Option<Value<'_>> {
        match self.texts.binary_search_by_key(&index, |(position, _)| *position) {
            Ok(found) => self.texts.get(found).map(|(_, text)| Value(Kind::Text(text))),
            Err(_) => self.list.item(index),
        }
    }
}

impl ListSink for (&Context<'_>, &mut Output<'_, '_>) {
    fn words(&mut self, text: &str) {
        self.1.text.push_str(text);
    }

    fn item(&mut self, value: Value<'_>) -> Result<(), Fault> {
        self.0.write_bare(value, self.1)
    }
}
