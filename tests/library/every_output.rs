//! Every output, from every kind of catalog, against the reference evaluator.

use phrasal::{Args, Catalog, I18n, Message, Part, RichArgs, Sentence, ToValue, Translator, Value};
use phrasal::{msg, rich, t, t_html, t_write, to_html};
use proptest::prelude::*;
use serde_json::json;

use crate::reference::{LANGUAGES, Reference, Thousandths};
use crate::support::seeded;

const SENTENCE: &str = "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}";

#[derive(Debug)]
struct Inputs {
    a: String,
    m: i8,
    n: Thousandths,
    is_float: bool,
}

fn joined(parts: Vec<Part<String>>) -> String {
    parts.into_iter().map(|part| part.into_node(|text| text)).collect()
}

/// The outputs of text, of parts and of HTML, for the sentence in one context.
type Outputs = fn(&Translator, &str, i8, Value<'_>) -> [Vec<String>; 3];

macro_rules! outputs {
    ($context:literal) => {
        |translator, a, m, n| {
            let message: Message = msg!(context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}");
            let (sentence, args) = (Sentence::in_context($context, SENTENCE), Args::new().with("a", a).with("m", m).with("n", n));
            let (mut text, mut bytes, mut by_key) = (String::new(), Vec::new(), String::new());
            t_write!(text, translator, context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}", a = a, m = m, n = n).unwrap();
            t_write!(bytes, translator, message, a = a, m = m, n = n).unwrap();
            translator.format_into(&mut by_key, sentence.clone(), &args).unwrap();
            let texts = [
                t!(translator, context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}", a = a, m = m, n = n),
                translator.scope(|| t!(context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}", a = a, m = m, n = n)),
                t!(translator, message, a = a, m = m, n = n),
                translator.format(sentence.clone(), &args),
                translator.format(message, &Args::new().with(String::from("n"), n).with("a", a.to_owned()).with("m", m)),
            ];
            let (bold, bold_html) = (|children| format!("[{}]", joined(children)), |children| format!("[{}]", to_html(children)));
            let rich_args = || RichArgs::new().with("a", a).with("m", m).with("n", n);
            let parts = [
                rich!(translator, context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}", a = a, m = m, n = n, <b> = bold),
                rich!(translator, message, a = a, m = m, n = n, <b> = bold),
                translator.parts(sentence.clone(), rich_args().tag("b", bold)),
            ];
            let html = vec![
                t_html!(translator, context: $context, "<b>{a}</b> {m} {n, plural, one {# cat} other {# cats}}", a = a, m = m, n = n, <b> = |inner| format!("[{inner}]")),
                to_html(translator.parts(sentence, rich_args().tag("b", bold_html))),
            ];
            let written = [text, String::from_utf8(bytes).unwrap(), by_key];
            [texts.map(String::from).into_iter().chain(written).collect(), parts.map(joined).into(), html]
        }
    };
}

/// `translations` are those of the chain, best first.
fn compare(translator: &Translator, outputs: Outputs, translations: &[&str], inputs: &Inputs) {
    let (float, integer) = (inputs.n as f64 / 1000.0, inputs.n / 1000);
    let (value, n) = if inputs.is_float { (float.to_value(), inputs.n) } else { (integer.to_value(), integer * 1000) };
    let numbers = &translator.locale()[..2];
    // A site's first call fills its slot, and the second reads it.
    for (kind, texts) in
        [(); 2].iter().flat_map(|()| outputs(translator, &inputs.a, inputs.m, value).into_iter().enumerate())
    {
        let (m, is_html, has_tags) = (i128::from(inputs.m) * 1000, kind == 2, kind > 0);
        let reference = |language| Reference { language, numbers, a: &inputs.a, m, n, is_html, has_tags };
        let translated = translations.iter().find_map(|text| reference(numbers).format(text));
        let expected = translated.or_else(|| reference("en").format(SENTENCE)).unwrap();
        assert_eq!(texts, vec![expected; texts.len()], "{translator:?} {translations:?}");
    }
}

fn inputs() -> impl Strategy<Value = Inputs> {
    let a = prop_oneof![Just("Ada".to_owned()), "[a-zя<>&'\"{#ש€]{0,20}", "[a-zя]{0,120}"];
    let counts = prop_oneof![-3..30_i128, 990..2100_i128, 0..2_000_000_i128, (0..4000_i128).prop_map(|n| n * 1000)];
    let whole =
        prop_oneof![4 => counts, 1 => any::<u64>().prop_map(i128::from), 1 => any::<i64>().prop_map(i128::from)];
    let fraction = prop_oneof![Just(0), Just(500), 0..1000_i128];
    (a, 0..4_i8, whole, fraction, any::<bool>()).prop_map(|(a, m, whole, fraction, is_float)| Inputs {
        a,
        m,
        n: whole * 1000 + fraction * whole.signum().max(0).max(i128::from(whole == 0)),
        is_float: is_float && whole.abs() < 1 << 36,
    })
}

fn message() -> impl Strategy<Value = String> {
    let good = ["", "x", "довольно длинный текст ", "& '{' \"", "#", "{a}", "{n}", "{m}", "{n, number}"];
    let bad = ["{unknown}", "{a, number}", "{a, select, Ada {Ada}}", "{"];
    let leaf = prop_oneof![30 => prop::sample::select(good.to_vec()), 1 => prop::sample::select(bad.to_vec())];
    let tree = leaf.prop_map(str::to_owned).prop_recursive(4, 24, 3, |inner| {
        let head = prop::sample::select(vec!["n, plural,", "m, plural,", "m, plural, offset:1"]);
        let key = prop::sample::select(vec!["one", "two", "few", "many", "=2", "=0", "=1.5"]);
        let select = prop::sample::select(vec!["a, select, Ada", "m, select, 1"]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..5).prop_map(|parts| parts.concat()),
            inner.clone().prop_map(|inner| format!("<b>{inner}</b>")),
            (head, key, inner.clone(), inner.clone())
                .prop_map(|(head, key, a, b)| format!("{{{head} {key} {{{a}}} other {{{b}}}}}")),
            (select, inner.clone(), inner).prop_map(|(head, a, b)| format!("{{{head} {{{a}}} other {{{b}}}}}")),
        ]
    });
    tree.prop_filter("an empty translation is a missing one", |text| !text.is_empty())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn catalogs_that_are_read(
        [over, under] in [message(), message()],
        tag in prop::sample::select(LANGUAGES.to_vec()),
        inputs in inputs(),
    ) {
        let json = |text: &str| json!({format!("0\u{4}{SENTENCE}"): text}).to_string();
        let po = format!("msgctxt \"0\"\nmsgid \"{SENTENCE}\"\nmsgstr {}", json!(under));
        let entries = Catalog::from_entries("entries", [(Sentence::in_context("0", SENTENCE), &under)]).unwrap();
        let with = |catalog| I18n::builder().catalog(tag, catalog).build().unwrap();
        let (base, outputs): (_, Outputs) = (with(Catalog::from_json("json", json(&under)).unwrap()), outputs!("0"));
        for i18n in [base.clone(), with(Catalog::from_po("po", po).unwrap()), with(entries)] {
            compare(&i18n.translator(tag), outputs, &[&under], &inputs);
        }
        compare(&with(Catalog::from_json("empty", "{}").unwrap()).translator(tag), outputs, &[], &inputs);
        compare(&base.translator("en"), outputs, &[], &inputs);

        let regional = format!("{tag}-AQ");
        let both = base.to_builder().json(&regional, json(&over)).build().unwrap();
        compare(&both.translator(&regional), outputs, &[&over, &under], &inputs);

        let additions = with(Catalog::from_json("additions", json(&over)).unwrap());
        let application = I18n::builder().json(tag, "{}").add_to_library(&base, &additions).build().unwrap();
        compare(&application.translator(tag).scope(|| base.current()), outputs, &[&over, &under], &inputs);

        #[cfg(feature = "live")]
        {
            use phrasal::live::{BoxFuture, Live, Loader, Request};
            struct Download(String);
            impl Loader for Download {
                fn load(&self, _: Request) -> BoxFuture<Result<Catalog, phrasal::Error>> {
                    Box::pin(std::future::ready(Catalog::from_json("download", &self.0)))
                }
            }
            let run = |mut task: BoxFuture<()>| {
                assert!(task.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop())).is_ready());
            };
            let live = Live::builder(base).loader(Download(json(&over)), [tag]).spawner(run).start_in(tag).build();
            compare(&live.translator(), outputs, &[&over, &under], &inputs);
        }
    }

    #[test]
    fn catalogs_that_are_embedded(inputs in inputs()) {
        let sites: [Outputs; 10] = [
            outputs!("0"), outputs!("1"), outputs!("2"), outputs!("3"), outputs!("4"), outputs!("5"), outputs!("6"), outputs!("7"), outputs!("8"), outputs!("9"),
        ];
        let file: serde_json::Value = serde_json::from_str(include_str!("../fixtures/reference/ru.json")).unwrap();
        let packed = phrasal::__private::macros::catalogs!(phrasal true "tests/fixtures/reference");
        for i18n in [phrasal::embed!("tests/fixtures/reference"), packed] {
            let regional = i18n.to_builder().json("ru-BY", r#"{"Other": "Іншае"}"#).build().unwrap();
            for (context, outputs) in sites.into_iter().enumerate() {
                let translation = file[format!("{context}\u{4}{SENTENCE}")].as_str().unwrap();
                compare(&i18n.translator("ru"), outputs, &[translation], &inputs);
                compare(&regional.translator("ru-BY"), outputs, &[translation], &inputs);
            }
        }
    }
}

#[test]
fn a_message_without_values_is_the_same_in_every_output_from_its_second_call_on() {
    let embedded = phrasal::embed!("tests/fixtures/escapes");
    let read =
        |text: &str| I18n::builder().json("fr", json!({"a": text}).to_string()).build().unwrap().translator("fr");
    let long = "é".repeat(100);
    for (translator, text, html) in [
        (embedded.translator("fr"), "\"### x", "&quot;### x"),
        (embedded.translator("de"), "x\r\ny", "x\r\ny"),
        (embedded.translator("en"), "a", "a"),
        (read("R&D"), "R&D", "R&amp;D"),
        (read(&long), &long, &long),
        (read("{\"\"}"), "", ""),
    ] {
        for _ in 0..2 {
            let (parts, current) = (joined(rich!(translator, "a")), translator.scope(|| t!("a")).into());
            assert_eq!(
                [t!(translator, "a").into(), parts, current, translator.format("a", &Args::new()).into()],
                [text; 4]
            );
            assert_eq!(t_html!(translator, "a"), html);
        }
    }
}

#[test]
fn a_message_is_one_write() {
    struct Writes(Vec<String>);
    impl std::io::Write for Writes {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.push(String::from_utf8_lossy(bytes).into());
            Ok(bytes.len())
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let mut writes = Writes(Vec::new());
    let names = ["Ada", "Ada", "שרה", &"x".repeat(100), &"x".repeat(5000), "Ada"].map(str::to_owned);
    let expected = names.map(|name| {
        t_write!(writes, "{name} has {n, plural, one {# cat} other {# cats}} today", n = 1200).unwrap();
        t!("{name} has 1,200 cats today").into_owned()
    });
    assert_eq!(writes.0, expected);
}

#[test]
fn a_name_with_a_joiner_matches_in_every_output() {
    let catalog = json!({"{نامه} x": "{نام\u{200d}ه}!", "{نام\u{200c}ه} y": "{نامه}?"}).to_string();
    let de = I18n::builder().json("de", catalog).build().unwrap().translator("de");
    let (message, نامه) = (msg!("{نامه} x"), 1);
    let texts = [t!(de, "{نامه} x"), t!(de, message, نامه = 1), de.format("{نامه} x", &Args::new().with("نامه", 1))];
    assert_eq!(texts, ["1!"; 3]);
    assert_eq!([t_html!(de, "{نامه} x"), t_html!(de, message, نامه = 1)], ["1!"; 2]);
    assert_eq!(de.format("{نام\u{200c}ه} y", &Args::new().with("نام\u{200c}ه", 1)), "1?");
}
