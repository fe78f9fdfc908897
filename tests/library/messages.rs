//! What a message shows for its values.

use std::fmt;

use phrasal::{Args, Bidi, Value, t};
use serde_json::json;

use crate::support::{catalogs, written_in};

#[test]
fn exact_branches_see_the_raw_value_and_categories_the_shown_one() {
    let guests =
        |n: f64| t!("{n, plural, offset:1 one {and # guest} =1 {alone} =-1 {odd} =2.5 {half} other {and # guests}}", n);
    let shown = [1.0, 2.0, 3.0, 1.9999, -1.0, 2.5, 0.25].map(guests);
    assert_eq!(shown, ["alone", "and 1 guest", "and 2 guests", "and 1 guest", "odd", "half", "and -0.75 guests"]);
}

#[test]
fn pound_is_the_nearest_plural_even_inside_a_select() {
    let text = t!("# {a, plural, other {# {b, plural, other {#}} {g, select, other {#}}}}", a = 1000, b = 2, g = "x");
    assert_eq!(text, "# 1,000 2 1,000");
}

#[test]
fn select_compares_any_value_as_text() {
    let pick = |args: Args<'_>| written_in("de").format("{k, select, 1000 {n} true {b} x {c} other {?}}", &args);
    assert_eq!(
        [pick(Args::new().with("k", 1000)), pick(Args::new().with("k", true)), pick(Args::new().with("k", 'x'))],
        ["n", "b", "c"]
    );
}

#[test]
fn values_are_never_parsed_again() {
    assert_eq!(t!("{n, plural, other {{a} #}}", a = "{n} # '' <b>", n = 2), "{n} # '' <b> 2");
}

#[test]
fn quoting_and_tags_in_text() {
    assert_eq!(t!("l'<a>d'{x}</a><br /> it''s '{}'", x = "y"), "l'<a>d'y</a><br /> it's {}");
}

#[test]
fn faults_of_the_sentence_show_and_are_reported() {
    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("half").and(Err(fmt::Error))
        }
    }
    let (i18n, reports) = catalogs(json!({}));
    let en = i18n.translator("en");
    assert_eq!(en.format("{a} {a} {n, number}", &Args::new().with("n", "many")), "{a} {a} {n}");
    assert_eq!(reports.take(), ["en: nothing was passed for `a`", "en: `n` needs a number"]);
    assert_eq!(en.format("Hi {name", &Args::new()), "Hi {name");
    assert!(reports.take()[0].contains("`{name` is never closed"));
    assert_eq!(t!(en, "{g, select, a {A}} {x}", g = "b", x = Failing), "{g} {x}");
    assert_eq!(reports.take().len(), 2);
}

#[test]
fn isolation_follows_the_text_that_shows() {
    let (i18n, _) = catalogs(json!({"he": {"{a} {n}": "{a}־{n}"}}));
    let he = i18n.translator("he");
    assert_eq!(t!(he, "{a} {n}", a = "x", n = 1), "\u{2068}x\u{2069}־1");
    assert_eq!(
        t!(he, "English {a} {b} {c} {d}", a = "é", b = "שלום", c = 'ش', d = "٣"),
        "English é \u{2068}שלום\u{2069} \u{2068}ش\u{2069} ٣"
    );
    assert_eq!(t!(he.with_bidi(Bidi::Never), "{a} {n}", a = "x", n = 1), "x־1");
    assert_eq!(t!(he.with_bidi(Bidi::Always), "English {a}", a = "x"), "English \u{2068}x\u{2069}");
}

#[test]
fn the_largest_messages_work_to_their_last_byte() {
    let en = written_in("en");
    let padding = "'x".repeat(32766);
    assert_eq!(en.format(format!("{padding}.{{a}}"), &Args::new().with("a", 1)), format!("{padding}.1"));
    assert_eq!(en.format(format!("{padding}abcd"), &Args::new()), format!("{padding}abcd"));
    let pounds = "#".repeat(65536 - 17);
    assert_eq!(
        en.format(format!("{{n,plural,=*{{{pounds}}}}}.."), &Args::new().with("n", 7)),
        pounds.replace('#', "7") + ".."
    );
}

#[test]
fn thousands_of_arguments_and_branches() {
    let args: Args<'_> = (0..5000).map(|index| (format!("a{index}"), index)).collect();
    let sentence: String = (0..5000).map(|index| format!("{{a{index}}}")).collect();
    assert_eq!(written_in("en").format(sentence, &args), (0..5000).map(|index| index.to_string()).collect::<String>());
    let branches: String = (0..5000).map(|index| format!("={index}{{{index}}}")).collect();
    assert_eq!(written_in("en").format(format!("{{a4999,plural,{branches}other{{}}}}"), &args), "4999");
}

#[test]
fn pseudo_locales_keep_values_tags_and_plurals() {
    let (i18n, reports) = catalogs(json!({"ar": {"Save": "حفظ"}}));
    let accented = i18n.translator("en-XA");
    assert_eq!(
        t!(accented, "<b>{user}</b> has {n, plural, one {# cat} other {# cats}}", user = "Ada", n = 1),
        "[<b>Ada</b> ĥåš 1 çåţ ~~~~]"
    );
    let long = t!(accented, "The quick brown fox jumps over the lazy dog, and then it does so once again.");
    assert_eq!(long.chars().count(), 103, "76 characters and 35%");
    let mirrored = i18n.translator("ar-XB");
    assert!(mirrored.direction().is_rtl());
    assert_eq!(t!(mirrored, "Save"), "\u{200f}\u{202e}Save\u{202c}\u{200f}");
    assert_eq!(t!(mirrored, "{a}: {n, plural, one {#!} two {?} other {#.}}", a = "x", n = 2), "\u{2068}x\u{2069}: 2.");
    assert_eq!(reports.take(), [""; 0]);
}

#[test]
fn a_right_to_left_letter_is_seen_anywhere_in_a_value() {
    for (before, after) in (0..20).flat_map(|before| (0..20).map(move |after| (before, after))) {
        for (letter, is_rtl) in [('א', true), ('ﷲ', true), ('𞤀', true), ('я', false), ('語', false), ('😀', false)]
        {
            let value = format!("{}{letter}{}", "a".repeat(before), "b".repeat(after));
            assert_eq!(t!("{value}") != value, is_rtl, "{value}");
        }
    }
}

#[test]
fn macros_and_run_time_arguments_take_the_same_branches() {
    for (g, n) in ["a", "b", "c"].into_iter().flat_map(|g| [-1, 0, 1, 2, 3, 1000, 5_000_000_000_i64].map(|n| (g, n))) {
        let by_macro = t!(
            "{g, select, a {{n, plural, =2.0 {two} =0 {none} =5000000000 {huge} one {#{g, select, a {#}}} other {# s}}} b {}}{n, plural, other {#}}."
        );
        let sentence = "{g, select, a {{n, plural, =2.0 {two} =0 {none} =5000000000 {huge} one {#{g, select, a {#}}} other {# s}}} b {}}{n, plural, other {#}}.";
        // Digits in a string take the general path, as an integer does not.
        assert_eq!(
            by_macro,
            written_in("en").format(sentence, &Args::new().with("g", Value::display(&g)).with("n", n.to_string()))
        );
    }
}
