//! Attributes, cases, capitals and ranges.

use phrasal::grammar::Attributes;
use phrasal::{Args, Bidi, I18n, Money, Part, ToValue, Value, msg, rich, t, t_html};
use serde_json::json;

use crate::support::{Reports, catalogs, written_in};

struct Person(&'static str, u32);

impl Attributes for Person {
    fn value(&self) -> Value<'_> {
        self.0.to_value()
    }

    fn attribute(&self, name: &str, language: &str) -> Option<Value<'_>> {
        match (name, language) {
            ("instrumental", "pl") => Some("Adą".to_value()),
            ("gender", _) => Some("feminine".to_value()),
            ("friends", _) => Some(self.1.to_value()),
            _ => None,
        }
    }
}

impl ToValue for Person {
    fn to_value(&self) -> Value<'_> {
        Value::with_attributes(self)
    }
}

/// The catalog as it is embedded, as it is packed for WebAssembly, and as it is read.
fn every_form() -> [(I18n, Reports); 3] {
    let packed = phrasal::__private::macros::catalogs!(phrasal true "tests/fixtures/grammar");
    [phrasal::embed!("tests/fixtures/grammar"), packed, I18n::from_dir("tests/fixtures/grammar").unwrap()]
        .map(|i18n| Reports::listen(i18n.to_builder()))
}

#[test]
fn a_translation_reads_attributes_of_messages_and_of_types() {
    for (i18n, reports) in every_form() {
        let pl = i18n.translator("pl");
        // The second round takes the text from the slots that the first one filled.
        for _ in 0..2 {
            let things = [msg!("sword"), msg!("axe"), msg!("old bow")];
            assert_eq!(things.map(|x| t!(pl, x)), ["miecz", "siekiera", "stary łuk"]);
            assert_eq!(
                things.map(|x| t!(pl, "Strike with {x}")),
                ["Uderz mieczem", "Uderz ostrą siekierą", "Uderz stary łuk"]
            );
            assert_eq!(things.map(|x| t!(pl, "{x} broke")), ["Miecz pękł", "Siekiera pękła", "Stary łuk pękł"]);
            assert_eq!(things.map(|x| t!(pl, "With {x}!")), ["Miecz!", "Siekiera!", "Stary ł.!"]);
        }
        assert_eq!(
            [t!(pl, "Strike with {x}", x = Person("Ada", 0)), t!(pl, "Strike with {x}", x = 7)],
            ["Uderz Adą", "Uderz 7"]
        );
        assert_eq!(pl.format("{x} broke", &Args::new().with("x", Person("ada", 0))), "Ada pękła");
        let friends = [0, 2, 4, 9].map(|n| t!(pl, "{x} has friends", x = Person("Ada", n)));
        assert_eq!(friends, ["Ada sam", "Ada i 1 osoba", "Ada i 3 osoby", "Ada i 9,0"]);
        assert_eq!(t_html!(pl, "With {x}!", x = "<i>"), "&lt;I&gt;!");
        assert_eq!(reports.take(), [""; 0]);
        assert_eq!(t!(pl, "{x, list}", x = [Person("Ada", 0), Person("Eva", 0)]), "Ada i Eva");
    }
}

#[test]
fn cases_and_ranges_are_the_same_in_every_form_of_catalog() {
    for (i18n, reports) in every_form() {
        let pl = i18n.translator("pl");
        assert_eq!(t!(pl, "In {x}", x = 3660), "1 godziną i 1 minutą");
        assert_eq!([1.2, 2.0].map(|x| t!(pl, "After {x}")), ["po 1 dniu", "2 metrów na dobę"]);
        assert_eq!(
            [0..=0, 1..=1, 1..=2, 0..=5].map(|x| t!(pl, "For {x} days")),
            ["nic", "1 dzień", "1–2 dni", "0–5 dni!"]
        );
        assert_eq!(t!(pl, "Over {x}", x = (2, 3.0)), "2–3 minutami 2–3 m");
        assert_eq!(reports.take(), [""; 0]);
    }
}

#[test]
fn a_list_s_items_have_attributes_and_every_call_gives_the_same() {
    let (i18n, _) = catalogs(json!({"pl": {
        "a": "{form, select, nominative {miecz} instrumental {mieczem} other {miecz}}",
        "With {x}": "Z {x.instrumental, list}",
        "Is {x}": "{x.nominative, select, miecz {tak} other {nie}}",
    }}));
    let (pl, message) = (i18n.translator("pl"), msg!("a"));
    assert_eq!([(); 2].map(|()| t!(pl, "Is {x}", x = message)), ["tak"; 2]);
    assert_eq!(
        t!(pl, "With {x}", x = [message.to_value(), Person("Ada", 0).to_value(), "b".to_value()]),
        "Z mieczem, Adą i b"
    );
}

#[test]
fn a_message_whose_steps_would_not_fit_is_refused() {
    for (attribute, count) in [(1, 33_000), (1000, 70)] {
        let translation = format!("{{x.{}, plural, other {{{}}}}}", "a".repeat(attribute), "#".repeat(count));
        let (i18n, reports) = catalogs(json!({"pl": {"{x} n": translation}}));
        assert_eq!(t!(i18n.translator("pl"), "{x} n", x = 1), "1 n");
        assert!(reports.take()[0].contains("64 KiB"));
    }
}

#[test]
fn a_sentence_has_no_attributes() {
    let (i18n, reports) = catalogs(json!({}));
    assert_eq!(i18n.translator("en").format("{user.name}", &Args::new().with("user", "Ada")), "{user.name}");
    assert!(reports.take()[0].contains("not a valid placeholder name"));
}

#[test]
fn capitals_follow_the_language() {
    for (tag, text, expected) in [
        ("tr", "izmir", "İzmir"),
        ("nl", "ijsland", "IJsland"),
        ("ka", "მარტი", "მარტი"),
        ("hr", "ǆep", "ǅep"),
        ("es", "¿qué PC?", "¿Qué PC?"),
        ("en", "3 days", "3 days"),
        ("en", "…", "…"),
    ] {
        assert_eq!(t!(written_in(tag), "{text, capitalize}"), expected);
    }
    assert_eq!(t!(written_in("en").with_bidi(Bidi::Always), "a {x, capitalize}", x = "élan"), "a \u{2068}Élan\u{2069}");
    assert_eq!(written_in("fr").date(jiff::civil::date(2026, 3, 8), "::MMMM capitalize"), "Mars");
    assert_eq!(t!(I18n::default().translator("en-XA"), "a {x, capitalize}", x = "b"), "[å B]");
}

#[test]
fn nodes_stay_in_place_when_a_capital_is_longer() {
    let (tr, node) = (written_in("tr"), phrasal::node(1));
    let parts: Vec<Part<i32>> = rich!(tr, "{x, capitalize} {node, capitalize}a", x = "i");
    assert_eq!(parts, [Part::Text("İ ".into()), Part::Node(1), Part::Text("a".into())]);
}

#[test]
fn ranges_share_what_icu_shares_except_a_minus_sign() {
    let show = |tag, range: &dyn ToValue, style| written_in(tag).number_range(range, style).replace('\u{a0}', " ");
    assert_eq!(show("en", &(3..=5), "::currency/EUR"), "€3.00 – €5.00");
    assert_eq!(show("de", &(Money::new(3, "EUR"), Money::new(5, "EUR")), "currency"), "3,00–5,00 €");
    assert_eq!(show("de", &(Money::new(3, "EUR"), Money::new(5, "GBP")), "currency"), "3,00 € – 5,00 £");
    assert_eq!(show("de", &(-5..=-3), "::currency/EUR"), "-5,00 € – -3,00 €");
    assert_eq!(show("en", &(-3..=5), "::currency/EUR unit-width-full-name ."), "-3 – 5 euros");
    assert_eq!(show("en", &(0..=1), "::currency/EUR unit-width-full-name ."), "0–1 euros");
    assert_eq!(show("en", &[0.9, 1.1], "::unit/day unit-width-full-name ."), "1 day");
    assert_eq!(show("en", &(0..=3), "::currency/EUR unit-width-full-name . sign-except-zero"), "0–+3 euros");
    assert_eq!(show("en", &(1..=5), "::currency/ZWL unit-width-full-name ."), "1–5 Zimbabwean dollars (2009–2024)");
    assert_eq!(show("zh", &(3..=5), "::currency/CNY unit-width-full-name . numbering-system/hanidec"), "三-五人民币");
    assert_eq!(show("en", &3, ""), "{value}");
    let en = written_in("en");
    assert_eq!(
        t!(
            en,
            "{x, pluralrange, one {{x, numberrange, integer} day} other {{x, numberrange, integer} days}}",
            x = (0.9, 1.1)
        ),
        "1 day"
    );
    assert_eq!(t!(en, "pages {x}", x = 3..=5), "pages 3–5");
}
