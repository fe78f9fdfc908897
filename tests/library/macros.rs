//! The forms of the macros.

use std::fmt::{self, Display};
use std::sync::Arc;

use phrasal::{I18n, Message, Text, Translator, msg, t, t_write};
use serde_json::json;

use crate::support::catalogs;

fn french() -> Translator {
    catalogs(json!({"fr": {"Hi {name}": "Salut {name}", "verb\u{4}Open": "Ouvrir"}})).0.translator("fr")
}

#[test]
fn arguments_are_named_positional_or_captured_and_only_borrowed() {
    let (a, b, r#type) = (String::from("A"), String::from("B"), 3);
    assert_eq!(t!("{1} {0} {1}", a, b), "B A B");
    assert_eq!(t!("{b} {0} {type}", b, a.len()), "B 1 3");
    assert_eq!(t!("{0} {a}", a), "A A");
    assert_eq!(t!("{0} {type} {имя}", 0 = a, type = b, имя = a == b,), "A B false");
    assert_eq!(a + &b, "AB");
}

#[test]
fn arguments_run_once_in_the_order_written() {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    assert_eq!(t!("{a} {b} {a}", b = next(), a = next()), "2 1 2");
}

#[test]
fn any_display_is_a_value() {
    fn generic(value: impl Display, unsized_value: &dyn Display) -> Text {
        t!("{value} {unsized_value} {inner} {slice}", inner = t!("in {0}", 1_u8), slice = "abc"[1..])
    }
    assert_eq!(generic(std::net::Ipv4Addr::LOCALHOST, &format_args!("{:03}", 7)), "127.0.0.1 007 in 1 bc");
}

#[test]
fn the_translator_is_any_expression_and_is_not_consumed() {
    let (fr, name) = (french(), "Ada");
    let shared = Arc::new(fr.clone());
    let owning_closure = move || t!(shared, "Hi {name}");
    assert_eq!(
        [t!(fr, "Hi {name}"), t!(&fr, "Hi {name}"), t!(french(), "Hi {name}"), owning_closure(), owning_closure()],
        ["Salut Ada"; 5]
    );
    assert_eq!(t!(fr, max_width: 8, context: "verb", "Open"), "Ouvrir");
}

#[test]
fn arguments_may_await_and_return_early() {
    fn is_send(_: &impl Send) {}
    async fn greet(fr: Translator) -> Option<Text> {
        Some(t!(fr, "{a} {b}", a = Some('a')?, b = async { 2 }.await))
    }
    let future = greet(french());
    is_send(&future);
    let polled = std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
    assert_eq!(polled, std::task::Poll::Ready(Some("a 2".into())));
}

#[test]
fn messages_are_constants_translated_later() {
    const MENU: [Message; 2] = [msg!(context: "verb", "Open"), msg!("Hi {name}")];
    let (fr, name) = (french(), "Eva");
    assert_eq!([t!(fr, MENU[0]), t!(fr, &MENU[1], name), t!(MENU[1], name = 1)], ["Ouvrir", "Salut Eva", "Hi 1"]);
    assert_eq!(fr.scope(|| format!("{:>7}", MENU[0])), " Ouvrir");
    assert_eq!((MENU[0].context(), MENU[0].sentence()), (Some("verb"), "Open"));
}

#[test]
fn writing_goes_to_any_writer_and_passes_its_error_on() {
    struct Greeting;
    impl Display for Greeting {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            t_write!(f, french(), "Hi {name}", name = "Ada")
        }
    }
    assert_eq!(t!("<{0}>", Greeting), "<Salut Ada>");
    assert_eq!(t_write!(&mut arrayvec::ArrayString::<2>::new(), "Too long"), Err(fmt::Error));
}

#[test]
fn they_work_inside_other_macros_and_beside_any_names() {
    macro_rules! wrapper {
        ($sentence:expr $(, $name:ident = $value:expr)*) => { t!(french(), $sentence $(, $name = $value)*) };
    }
    let (name, source, sentence, translator, value0) = ("Ada", 1, 2, 3, 4);
    assert_eq!([wrapper!("Hi {name}"), wrapper!("Hi {name}", name = 1 + 1)], ["Salut Ada", "Salut 2"]);
    assert_eq!(t!("{source}{sentence}{translator}{value0}"), "1234");
}

#[test]
fn the_entry_types_cross_threads() {
    fn shareable<T: Clone + Send + Sync + 'static>() -> usize {
        size_of::<T>()
    }
    assert_eq!(
        [shareable::<I18n>(), shareable::<Translator>(), shareable::<Message>()],
        [1, 2, 1].map(|words| words * size_of::<usize>())
    );
    assert!(shareable::<Text>() <= 96);
}

#[cfg(feature = "serde")]
#[test]
fn text_serialises_as_a_string() {
    assert_eq!(json!({"label": t!(french(), context: "verb", "Open")}).to_string(), r#"{"label":"Ouvrir"}"#);
}
