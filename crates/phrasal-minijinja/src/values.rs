//! A template's values as Phrasal's.

use std::fmt;
use std::sync::Arc;

use minijinja::Value;
use minijinja::value::{Object, ObjectRepr, ValueKind};
use phrasal::ToValue;

/// Lets a template pass money, a date or any other value of Phrasal's to `t`, which then formats it in its own way.
///
/// ```
/// let mut environment = minijinja::Environment::new();
/// phrasal_minijinja::add_to(&mut environment);
/// let values = minijinja::context!(price => phrasal_minijinja::value(phrasal::Money::new("9.5", "USD")));
/// assert_eq!(environment.render_str("{{ t('Only {price, number, currency}', price=price) }}", values)?, "Only $9.50");
/// # Ok::<(), minijinja::Error>(())
/// ```
pub fn value(value: impl ToValue + Send + Sync + 'static) -> Value {
    Value::from_object(Typed(Box::new(value)))
}

struct Typed(Box<dyn ToValue + Send + Sync>);

impl fmt::Debug for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.to_value().fmt(f)
    }
}

impl Object for Typed {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    /// Outside a sentence, it shows as it would in a bare placeholder.
    fn render(self: &Arc<Self>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        phrasal::Translator::current().format_into(f, "{0}", &phrasal::Args::new().with("0", self.0.to_value()))
    }
}

/// A template's value, as the Rust type that Phrasal takes for it.
pub(crate) enum Argument {
    Integer(i128),
    Float(f64),
    Flag(bool),
    List(Vec<Argument>),
    Other(Value),
}

impl Argument {
    pub(crate) fn new(value: Value) -> Self {
        match matches!(value.kind(), ValueKind::Seq | ValueKind::Iterable).then(|| value.try_iter()) {
            Some(Ok(items)) => Self::List(items.map(Self::item).collect()),
            _ => Self::item(value),
        }
    }

    fn item(value: Value) -> Self {
        let converted = match value.kind() {
            ValueKind::Number if value.is_integer() => value.clone().try_into().map(Self::Integer).ok(),
            ValueKind::Number => value.clone().try_into().map(Self::Float).ok(),
            ValueKind::Bool => Some(Self::Flag(value.is_true())),
            _ => None,
        };
        converted.unwrap_or(Self::Other(value))
    }
}

impl ToValue for Argument {
    fn to_value(&self) -> phrasal::Value<'_> {
        match self {
            Self::Integer(number) => number.to_value(),
            Self::Float(number) => number.to_value(),
            Self::Flag(flag) => flag.to_value(),
            Self::List(items) => items.to_value(),
            Self::Other(value) => match (value.as_str(), value.downcast_object_ref::<Typed>()) {
                (Some(text), _) => text.to_value(),
                (_, Some(Typed(typed))) => typed.to_value(),
                _ => phrasal::Value::display(value),
            },
        }
    }
}
