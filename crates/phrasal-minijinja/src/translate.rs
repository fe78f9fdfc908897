//! The function `t`.

use std::borrow::Cow;
use std::cell::RefCell;

use minijinja::value::{Kwargs, Rest};
use minijinja::{AutoEscape, Error, ErrorKind, State, UndefinedBehavior, Value};
use phrasal::{Args, Part, RichArgs, Sentence, Translator, to_html};

use crate::element::{Element, escaped};
use crate::markup::Markup;
use crate::text;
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
    let may_have_tags = sentence.contains('<');
    let tags = may_have_tags.then(|| phrasal::syntax::parse(sentence).ok()).flatten().map(|parsed| parsed.tag_names());
    let is_tag = |name: &str| tags.iter().flatten().any(|tag| tag.replace('-', "_") == name);

    let positional = positional.0.into_iter().enumerate().map(|(at, value)| Ok((Cow::from(at.to_string()), value)));
    // `max_width` is only for `phrasal check`.
    let names = named.args().filter(|name| !matches!(*name, "context" | "max_width"));
    let (mut arguments, mut tag_handlers) = (Vec::new(), Vec::new());
    for pair in positional.chain(names.map(|name| named.get(name).map(|value: Value| (name.into(), value)))) {
        let (name, value) = pair?;
        if value.is_undefined() && is_strict {
            return Err(Error::new(ErrorKind::UndefinedError, format!("the value of `{name}` is undefined")));
        } else if value.is_undefined() {
            // The value is not passed, so Phrasal reports it as missing and shows the placeholder.
        } else if is_tag(&name) && value.as_object().is_some() {
            tag_handlers.push((name, value));
        } else {
            arguments.push((name, Argument::new(value)));
        }
    }
    let markup = if is_html { Markup::mark(&mut arguments) } else { Markup::default() };
    let args: Args<'_> = arguments.iter().map(|(name, argument)| (&**name, argument)).collect();
    let sentence = || context.map_or_else(|| sentence.into(), |context| Sentence::in_context(context, sentence));
    let translator = Translator::current();

    if !may_have_tags && markup.is_empty() {
        let text = translator.format(sentence(), &args);
        // The translation may have a tag that the sentence lacks. Only `parts` rejects such a translation.
        if !text.contains('<') {
            return Ok(if is_html { text::for_html(state, &text) } else { Value::from(&*text) });
        }
    }
    let handlers = Handlers { state: RefCell::new(state), failure: RefCell::new(None), markup, is_html };
    let mut args = RichArgs::from(args);
    for (name, handler) in tag_handlers {
        let handlers = &handlers;
        args = args.tag(name, move |children| handlers.run(&handler, children));
    }
    let text = handlers.join(translator.parts(sentence(), args), true);
    handlers.failure.into_inner().map_or(Ok(text), Err)
}

/// Runs the handlers of one call's tags.
struct Handlers<'a, 'template, 'env> {
    state: RefCell<&'a mut State<'template, 'env>>,
    /// The first error of a macro.
    failure: RefCell<Option<Error>>,
    markup: Markup,
    is_html: bool,
}

impl Handlers<'_, '_, '_> {
    /// Without HTML escaping, the result is an ordinary string, which minijinja escapes as a whole. With HTML escaping,
    /// the result is an ordinary string only if it has no markup and goes to a template. Otherwise it is safe HTML.
    fn join(&self, parts: Vec<Part<String>>, is_for_template: bool) -> Value {
        let parts = self.markup.restore(parts);
        let has_markup = parts.iter().any(|part| matches!(part, Part::Node(_)));
        if self.is_html && (has_markup || !is_for_template) {
            return Value::from_safe_string(to_html(parts));
        }
        let text: String = parts.into_iter().map(|part| part.into_node(|text| text)).collect();
        if self.is_html { text::for_html(&mut self.state.borrow_mut(), &text) } else { text.into() }
    }

    fn run(&self, handler: &Value, children: Vec<Part<String>>) -> String {
        // A Rust function gets escaped HTML, since it may insert its argument into markup unchanged.
        let is_macro = handler.get_attr("arguments").is_ok_and(|arguments| !arguments.is_undefined());
        let content = self.join(children, is_macro);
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
