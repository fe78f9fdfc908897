//! The function `t`.

use std::cell::RefCell;

use minijinja::value::{Kwargs, Rest, ValueKind};
use minijinja::{AutoEscape, Error, ErrorKind, State, UndefinedBehavior, Value};
use phrasal::{Part, RichArgs, Sentence, Translator, to_html};

use crate::element::{Element, escaped};
use crate::values::Argument;

pub(crate) fn t(
    state: &mut State<'_, '_>,
    sentence: &str,
    positional: Rest<Value>,
    named: Kwargs,
) -> Result<Value, Error> {
    let is_html = *state.auto_escape() == AutoEscape::Html;
    let is_strict = matches!(state.undefined_behavior(), UndefinedBehavior::Strict | UndefinedBehavior::SemiStrict);
    let context: Option<&str> = named.get("context")?;
    let mut values: Vec<_> = positional.0.into_iter().enumerate().map(|(at, value)| (at.to_string(), value)).collect();
    // The width is for `phrasal check`.
    for name in named.args().filter(|name| !matches!(*name, "context" | "max_width")) {
        values.push((name.to_owned(), named.get(name)?));
    }
    let tags = sentence
        .contains('<')
        .then(|| phrasal::syntax::parse(sentence).ok())
        .flatten()
        .map(|message| message.tag_names());
    let is_tag = |name: &str| tags.iter().flatten().any(|tag| tag.replace('-', "_") == name);

    let handlers = Handlers { state: RefCell::new(state), failure: RefCell::new(None), is_html };
    let mut args = RichArgs::new();
    for (name, value) in values {
        let markup = |value: &Value| value.as_str().filter(|_| is_html && value.is_safe()).map(str::to_owned);
        let items: Vec<Value> =
            (value.kind() == ValueKind::Seq).then(|| value.try_iter()).into_iter().flatten().flatten().collect();
        args = if value.is_undefined() && is_strict {
            return Err(Error::new(ErrorKind::UndefinedError, format!("the value of `{name}` is undefined")));
        } else if value.is_undefined() {
            // Phrasal reports it, and shows the placeholder.
            args
        } else if is_tag(&name) && value.as_object().is_some() {
            let handlers = &handlers;
            args.tag(name, move |children| handlers.run(&value, children))
        } else if let Some(html) = markup(&value) {
            args.repeatable_node(name, html)
        } else if items.iter().any(|item| markup(item).is_some()) {
            args.nodes(name, items.iter().map(|item| markup(item).unwrap_or_else(|| escaped(item.to_string()))))
        } else {
            args.with(name, Argument::new(value))
        };
    }
    let sentence = context.map_or_else(|| sentence.into(), |context| Sentence::in_context(context, sentence));
    let text = handlers.join(Translator::current().parts(sentence, args));
    handlers.failure.into_inner().map_or(Ok(text), Err)
}

/// Runs the handlers of one call's tags.
struct Handlers<'a, 'template, 'env> {
    state: RefCell<&'a mut State<'template, 'env>>,
    /// The first error of a macro.
    failure: RefCell<Option<Error>>,
    is_html: bool,
}

impl Handlers<'_, '_, '_> {
    /// For any escaping but HTML's, the result is an ordinary string, which minijinja escapes as a whole.
    fn join(&self, parts: Vec<Part<String>>) -> Value {
        if self.is_html {
            return Value::from_safe_string(to_html(parts));
        }
        parts.into_iter().map(|part| part.into_node(|text| text)).collect::<String>().into()
    }

    fn run(&self, handler: &Value, children: Vec<Part<String>>) -> String {
        let content = self.join(children);
        if let Some(element) = handler.downcast_object_ref::<Element>() {
            return element.around(content.as_str().unwrap_or_default());
        }
        match handler.call(&mut self.state.borrow_mut(), &[content]) {
            Ok(result) if self.is_html && !result.is_safe() => escaped(result.to_string()),
            Ok(result) => result.to_string(),
            Err(error) => {
                self.failure.borrow_mut().get_or_insert(error);
                String::new()
            }
        }
    }
}
