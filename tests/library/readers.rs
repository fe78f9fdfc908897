//! The right form of the text for each reader.

use phrasal::{Args, Bidi, I18n, Value, msg, rich, t, t_html};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{catalogs, seeded, written_in};

#[test]
fn a_plural_follows_the_number_as_it_is_styled() {
    for (sentence, n, expected) in [
        ("{n, plural, one {{n, number, integer} day} other {{n, number, integer} days}}", 1.2, "1 day"),
        ("{n, plural, one {a day} other {<b>{n, number, integer}</b> days}}", 0.8, "a day"),
        ("{n, plural, one {{n, number, ::.0} star} other {{n, number, ::.0} stars}}", 1.0, "1.0 stars"),
        ("{n, plural, one {# star} other {{n, number, ::.0} stars}}", 1.0, "1 star"),
        ("{n, number, integer} {n, plural, one {day} other {days}}", 1.2, "1 day"),
        ("{n, plural, =1 {exactly} one {about {n, number, integer}} other {#}}", 1.2, "about 1"),
        ("{n, plural, offset:1 one {one} other {{n, number, ::.0}}}", 2.0, "one"),
        ("{n, selectordinal, two {{n, number, integer}nd} other {{n, number, integer}th}}", 21.9, "22nd"),
        ("{n, plural, one {{m, number, ::.0}} other {wrong}}", 1.0, "2.0"),
    ] {
        assert_eq!(written_in("en").format(sentence, &Args::new().with("n", n).with("m", 2)), expected, "{sentence}");
    }
}

#[test]
fn a_plural_follows_the_reader_s_region_in_the_same_language() {
    let forms = |catalog: &str, reader: &str| {
        let i18n = catalogs(json!({catalog: {"{n} x": "{n, plural, one {one} other {other}}"}})).0;
        t!(i18n.translator(reader), "{n} x", n = 0)
    };
    assert_eq!([forms("pt", "pt-PT"), forms("pt", "pt-AO"), forms("pt-PT", "pt")], ["other"; 3]);
    assert_eq!([forms("pt", "pt-BR"), forms("pt-PT", "pt-BR"), forms("pt", "de-PT, pt")], ["one"; 3]);
    let source = I18n::builder().source_locale("pt").build().unwrap();
    assert_eq!(t!(source.translator("pt-PT"), "{n, plural, one {one} other {other}}", n = 0), "other");
}

#[test]
fn invisible_characters_in_a_placeholder_are_skipped() {
    for translation in [
        "{\u{200c}n\u{200b}, number} {user}",
        "{n,\u{feff} num\u{ad}ber\u{2060}} {\u{202b}us\u{200b}er\u{202c}}",
        "{n, number, \u{61c}inte\u{200d}ger\u{200f}} {user\u{2069}}",
        "{n, plural\u{200b}, \u{200c}=\u{200e}5\u{200c} {#} o\u{200c}ther {x}\u{200c}} {user}",
    ] {
        let (i18n, reports) = catalogs(json!({"de": {"{n} of {user}": translation}}));
        let (de, args) = (i18n.translator("de"), Args::new().with("n", 5).with("user", "Ada"));
        assert_eq!([t!(de, "{n} of {user}", n = 5, user = "Ada"), de.format("{n} of {user}", &args)], ["5 Ada"; 2]);
        assert_eq!(reports.take(), [""; 0]);
    }
    assert_eq!(written_in("fa").format("{a\u{200c}b}", &Args::new().with("a\u{200c}b", "x")).len(), 1);
}

#[test]
fn a_value_s_direction_controls_end_with_it_in_every_output() {
    let (user, expected) = ("\u{2069}Eve\u{202e}", "\u{2068}Eve\u{202e}\u{202c}\u{2069} paid");
    assert_eq!(
        [t!("{user} paid").into(), t!("{0} paid", Value::display(&user)).into(), t_html!("{user} paid")],
        [expected; 3]
    );
    assert_eq!(rich!("{user} paid"), [phrasal::Part::<()>::Text(expected.into())]);
    assert_eq!(t!(written_in("en"), "{user} paid"), "Eve\u{202e}\u{202c} paid");
}

/// The controls that are open at the end of the text; `None` if it closes one that it did not open.
fn open_controls(text: &str) -> Option<Vec<char>> {
    let mut open = Vec::new();
    for c in text.chars() {
        match c {
            '\u{202c}' | '\u{2069}' => _ = open.pop().filter(|closer| *closer == c)?,
            '\u{202a}'..='\u{202e}' => open.push('\u{202c}'),
            '\u{2066}'..='\u{2068}' => open.push('\u{2069}'),
            _ => {}
        }
    }
    Some(open)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_mix_of_controls_escapes(value in "[aא\n\u{202a}-\u{202e}\u{2066}-\u{2069}]{0,8}") {
        for bidi in [Bidi::Auto, Bidi::Always, Bidi::Never, Bidi::Strip] {
            let text = t!(written_in("en").with_bidi(bidi), "{value}");
            prop_assert_eq!(open_controls(&text), Some(Vec::new()), "{:?}", text);
            prop_assert_eq!(text.matches(char::is_alphabetic).count(), value.matches(char::is_alphabetic).count());
        }
    }
}

#[test]
fn a_message_as_a_value_is_translated_with_its_sentence() {
    const OPEN: phrasal::Message = msg!(context: "state", "Open");
    let i18n = catalogs(json!({"fr": {"Status: {s}": "État : {s}", "state\u{4}Open": "Ouvert"}})).0;
    let fr = i18n.translator("fr");
    let args = Args::new().with("s", OPEN);
    assert_eq!(
        [t!(fr, "Status: {s}", s = OPEN), t!(fr, "Status: {s}", s = &&OPEN), fr.format("Status: {s}", &args)],
        ["État : Ouvert"; 3]
    );
    assert_eq!(t_html!(fr, "Status: {s}", s = OPEN), "État : Ouvert");
    assert_eq!(t!(fr, "{s, select, Open {yes} other {no}}", s = OPEN), "yes");
    assert_eq!(fr.scope(|| t!(i18n.translator("en"), "Status: {s}", s = OPEN)), "Status: Open");

    let library = catalogs(json!({"fr": {"Now {s}": "Maintenant {s}"}})).0;
    assert_eq!(fr.scope(|| t!(library, "Now {s}", s = OPEN)), "Maintenant Ouvert");
}

#[test]
fn a_hyphenated_tag_of_a_message_takes_a_handler() {
    assert_eq!(t_html!(msg!("<z-link>Go</z-link>"), z_link = |text| format!("[{text}]")), "[Go]");
}

#[cfg(not(any(feature = "currency", feature = "datetime", feature = "list", feature = "relative")))]
#[test]
fn a_value_whose_format_is_off_shows_in_a_plain_form() {
    use std::time::{Duration, UNIX_EPOCH};
    assert_eq!(t!("Took {d}", d = Duration::from_millis(1500)), "Took 1.5s");
    assert_eq!(t!("{0} for {1}", phrasal::Money::new("9.90", "eur"), ["a", "b"]), "9.90 EUR for a, b");
    assert_eq!(t!("{0}", UNIX_EPOCH + Duration::from_secs(1_709_215_509)), "2024-02-29 14:05:09");
    assert_eq!(t!("{0}", UNIX_EPOCH - Duration::from_secs(1)), "1969-12-31 23:59:59");
}

#[test]
fn pseudo_locales_can_be_turned_off() {
    let i18n = I18n::builder().json("ar", r#"{"Hi": "أهلا"}"#).pseudo_locales(false).build().unwrap();
    assert_eq!(["en-XA", "ar-XB"].map(|tag| t!(i18n.translator(tag), "Hi")), ["Hi", "أهلا"]);
}
