//! Numbers and plural categories, and our fast paths against ICU4X.

use fixed_decimal::{Decimal, FloatPrecision};
use icu_decimal::DecimalFormatter;
use icu_locale::Locale;
use icu_plurals::{PluralRuleType, PluralRules};
use phrasal::{Args, ToValue, t};
use proptest::prelude::*;

use crate::support::{seeded, written_in};

const LOCALES: &[&str] = &[
    "en",
    "en-IN",
    "de",
    "de-CH",
    "fr",
    "es",
    "pt",
    "pt-PT",
    "it",
    "ru",
    "pl",
    "ar",
    "ar-EG",
    "fa",
    "he",
    "bn",
    "my",
    "sv",
    "lv",
    "cy",
    "br",
    "ga",
    "az",
    "ka",
    "sl",
    "ro",
    "mt",
    "is",
    "fil",
    "si",
    "zh-u-nu-hanidec",
    "en-u-nu-adlm",
];

fn ours(locale: &str, value: impl ToValue) -> [String; 3] {
    let (translator, args) = (written_in(locale), Args::new().with("n", value));
    let branches = "zero {Zero} one {One} two {Two} few {Few} many {Many} other {Other}";
    ["number".into(), format!("plural, {branches}"), format!("selectordinal, {branches}")]
        .map(|form| translator.format(format!("{{n, {form}}}"), &args).into())
}

fn icu(locale: &str, value: &Decimal) -> [String; 3] {
    let locale: Locale = locale.parse().unwrap();
    let category = |kind: PluralRuleType| {
        format!("{:?}", PluralRules::try_new((&locale).into(), kind.into()).unwrap().category_for(value))
    };
    let number = DecimalFormatter::try_new((&locale).into(), Default::default()).unwrap().format(value).to_string();
    [number, category(PluralRuleType::Cardinal), category(PluralRuleType::Ordinal)]
}

fn integers() -> impl Strategy<Value = i128> {
    let round =
        (1..100_i128, 0..20_u32, 0..25_i128).prop_map(|(digits, zeros, last)| digits * 10_i128.pow(zeros) + last);
    prop_oneof![-20..2500_i128, round, any::<i64>().prop_map(i128::from), any::<i128>()]
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn integers_agree_with_icu4x(locale in prop::sample::select(LOCALES), n in integers()) {
        let shown = i64::try_from(n).map_or_else(|_| ours(locale, n), |n| ours(locale, n));
        prop_assert_eq!(shown, icu(locale, &n.into()));
    }

    #[test]
    fn floats_agree_with_icu4x(locale in prop::sample::select(LOCALES), digits in -99_999_999..99_999_999_i32, power in -12..12_i32) {
        let x: f64 = format!("{digits}e{power}").parse().unwrap();
        let mut rounded = Decimal::try_from_f64(x, FloatPrecision::RoundTrip).unwrap().rounded(-3);
        rounded.trim_end();
        prop_assert_eq!(ours(locale, x), icu(locale, &rounded));
    }

    #[test]
    fn decimals_agree_with_icu4x(locale in prop::sample::select(LOCALES), text in "-?(0|[1-9][0-2]{0,6})(\\.[0-2]{1,5})?") {
        let decimal: Decimal = text.parse().unwrap();
        prop_assert_eq!(ours(locale, &decimal), icu(locale, &decimal));
        prop_assert_eq!(ours(locale, &text), icu(locale, &decimal));
    }

    #[test]
    fn offsets_are_exact(hundredths in -20_000..20_000_i64, offset in 1..300_i64) {
        let decimal = |hundredths: i64| format!("{}{}.{:02}", if hundredths < 0 { "-" } else { "" }, hundredths.abs() / 100, hundredths.abs() % 100);
        let text = written_in("en").format(format!("{{n, plural, offset:{offset} other {{#}}}}"), &Args::new().with("n", decimal(hundredths)));
        prop_assert_eq!(text, decimal(hundredths - offset * 100));
    }
}

#[test]
fn languages_that_icu4x_lacks_have_their_rules() {
    for (locale, n, category) in [
        ("kab", 0, "One"),
        ("yi", 1, "One"),
        ("se", 2, "Two"),
        ("kw", 3, "Few"),
        ("kw", 100_000, "Two"),
        ("dv", 1, "One"),
    ] {
        assert_eq!(ours(locale, n)[1], category, "{locale} {n}");
    }
    assert_eq!(ours("kw", 5)[2], "Many");
}

#[test]
fn a_second_script_keeps_the_language_s_rules() {
    assert_eq!([&ours("sr-Latn", 3)[1], &ours("az-Arab", 1)[1], &ours("ru-Latn", 5)[1]], ["Few", "One", "Many"]);
}

#[test]
fn bare_numbers_are_plain_digits() {
    let ar = written_in("ar-EG");
    assert_eq!(
        t!(ar, "{a} {b} {c} {d}", a = -12345, b = 1234.56789, c = 0.1_f32, d = u128::MAX),
        format!("-12345 1234.568 0.1 {}", u128::MAX)
    );
}

#[test]
fn rounding_is_half_to_even() {
    assert_eq!([0.0005, 0.0015, 999.9995].map(|n| t!("{n, number}")), ["0", "0.002", "1,000"]);
    assert_eq!([0.5, 1.5, 2.5].map(|n| t!("{n, number, integer}")), ["0", "2", "2"]);
}

#[test]
fn extremes_give_sensible_text() {
    let shown =
        [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MIN_POSITIVE].map(|n| t!("{n, plural, one {one} other {#}}"));
    assert_eq!(shown, ["NaN", "∞", "-∞", "0"]);
    assert_eq!(t!("{n, number}", n = f64::MAX).len(), 309 + 102);
    assert_eq!(
        t!("{n, plural, offset:1 other {#}}", n = i128::MIN),
        "-170,141,183,460,469,231,731,687,303,715,884,105,729"
    );
}

#[test]
fn counts_are_grouped_as_each_locale_does() {
    let counts = |tag: &str| {
        [7, 40, 999, 1005, 12_345, 123_456].map(|n| t!(written_in(tag), "{n, plural, other {#}}")).join(" ")
    };
    assert_eq!(counts("en"), "7 40 999 1,005 12,345 123,456");
    assert_eq!(counts("es"), "7 40 999 1005 12.345 123.456");
    assert_eq!(counts("hi"), "7 40 999 1,005 12,345 1,23,456");
    assert_eq!(counts("ar-EG"), "٧ ٤٠ ٩٩٩ ١٬٠٠٥ ١٢٬٣٤٥ ١٢٣٬٤٥٦");
}

proptest! {
    #![proptest_config(seeded(20_000))]

    /// A bare `{x}` finds the float's shortest digits and rounds those. `#` rounds the float itself where it can.
    #[test]
    fn a_float_near_a_tie_is_rounded_as_its_digits_are(
        halves in -4_000_000_000_i64..4_000_000_000,
        scale in 0..40_u32,
        steps in -2..3_i64,
    ) {
        let tie = (halves >> scale) as f64 / 2000.0;
        let (x, en) = (f64::from_bits(tie.to_bits().saturating_add_signed(steps.max(-i64::from(tie != 0.0) * 2))), written_in("en"));
        prop_assert_eq!(t!(en, "{x, plural, other {#}}").replace(',', ""), t!(en, "{x}"));
        prop_assert_eq!(t!(en, "{x, plural, other {#}}", x = x as f32).replace(',', ""), t!(en, "{x}", x = x as f32));
    }
}
