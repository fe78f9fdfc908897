//! Any text parses or is refused, prints back to the same tree, and formats in every output.
#![no_main]

use std::time::{Duration, UNIX_EPOCH};

use phrasal::{Args, I18n, Money, RichArgs, syntax, to_html};

fn args(n: i64, x: f64, s: &str) -> Args<'_> {
    let args = Args::new().with("a", "שלום").with("n", n).with("x", x).with("s", s).with("l", ["i", s]);
    args.with("m", Money::new(x, "KWD")).with("d", UNIX_EPOCH + Duration::from_secs(n.unsigned_abs() >> 24))
}

libfuzzer_sys::fuzz_target!(|input: (u8, i64, f64, &str)| {
    let (locale, n, x, text) = input;
    let (message, s) = text.split_once('\0').unwrap_or((text, "1.50"));
    match syntax::parse(message) {
        Ok(parsed) => {
            let printed = parsed.to_string();
            assert_eq!(syntax::parse(&printed).unwrap().to_string(), printed);
            assert_eq!(parsed.nodes.iter().map(|node| node.span().of(message)).collect::<String>(), message);
        }
        Err(error) => assert!(
            message.get(error.span().start..error.span().end).is_some() && !error.to_string().contains('\u{1b}')
        ),
    }
    const SENTENCE: &str = "{a} {n} <b>{k}</b>";
    let catalog = serde_json::json!({ SENTENCE: message }).to_string();
    let i18n = I18n::builder().json("ar", catalog).on_report(|report| _ = report.to_string()).build().unwrap();
    let translator = i18n.translator(["ar-EG", "en", "en-XA", "ar-XB"][usize::from(locale % 4)]);
    for sentence in [message, SENTENCE] {
        translator.format(sentence, &args(n, x, s));
        let rich = RichArgs::from(args(n, x, s)).node("k", String::new()).tag("b", to_html).tag_once("i", to_html);
        assert!(!to_html(translator.parts(sentence, rich)).contains('<'));
    }
});
