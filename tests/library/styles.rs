//! Number skeletons, units, sizes, durations and relative time.

use std::time::Duration;

use phrasal::{I18n, Money, Translator, t};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn translator(locale: &str) -> Translator {
    I18n::builder().json(locale, "{}").build().unwrap().translator(locale)
}

fn spaced(text: phrasal::Text) -> String {
    text.replace(['\u{a0}', '\u{202f}'], " ")
}

#[test]
fn number_skeletons() {
    for (locale, skeleton, value, expected) in [
        ("en", ".00/w", 7.001, "7"),
        ("en", ".00/w", 7.5, "7.50"),
        ("en", "0000", 7.0, "0,007"),
        ("en", "integer-width/#0", 2026.5, "26.5"),
        ("en", "integer-width/*", 0.5, ".5"),
        ("en", "integer-width/*", 0.0, "0"),
        ("en", "precision-increment/0.05", 1.03, "1.05"),
        ("en", "precision-increment/0.3 rounding-mode-floor", -0.1, "-0.3"),
        ("en", "precision-increment/50", 1225.0, "1,200"),
        ("en", "@ rounding-mode-up", 0.0091, "0.01"),
        ("en", "group-min2", 9999.9999, "10,000"),
        ("en", "scientific", 99999.6, "1E5"),
        ("en", "engineering", 0.0125, "12.5E-3"),
        ("en", "E+!00", 1200.0, "1.2E+03"),
        ("sv", "scientific", 0.012, "1,2×10^−2"),
        ("en", "numbering-system/arab", 1234.5, "١٬٢٣٤٫٥"),
        ("ar-EG", "numbering-system/deva", 1.5, "१.५"),
        ("ar-EG", "latin currency/EUR unit-width-hidden", 1.5, "\u{200f}1.50"),
        ("en", "sign-accounting", -5.0, "-5"),
        ("en", "currency/USD ()!", 5.0, "+$5.00"),
        ("en", "currency/USD sign-accounting-except-zero", -0.001, "$0.00"),
        ("en", "currency/USD rounding-mode-down", 1.999, "$1.99"),
        ("en", "currency/USD precision-currency-standard/w", 5.0, "$5"),
        ("en", "percent unit-width-full-name", 5.0, "5 percent"),
        ("en", "unit-width-short", 5.0, "5"),
        ("en", "measure-unit/length-meter per-measure-unit/duration-second", 5.0, "5 m/s"),
        ("en", "unit/meter unit-width-full-name .0", 1.0, "1.0 meters"),
        ("en", "unit/meter unit-width-full-name precision-integer", 1.2, "1 meter"),
        ("en", "unit/liter-per-acre unit-width-full-name", 2.0, "2 liters per acre"),
        ("en", "unit/gram K", 2500.0, "2.5K g"),
        ("en-GB", "unit/liter unit-width-full-name", 2.0, "2 litres"),
        ("zh-TW", "unit/hour unit-width-full-name", 2.0, "2 小時"),
        ("he", "unit/hour unit-width-full-name", 2.0, "שעתיים"),
        ("he", "unit/hour unit-width-full-name", -2.0, "\u{200e}-2 שעות"),
    ] {
        assert_eq!(spaced(translator(locale).number(value, &format!("::{skeleton}"))), expected, "{locale} {skeleton}");
    }
    assert_eq!(translator("en").number(Money::new(-5, "EUR"), "::currency sign-accounting"), "(€5.00)");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn rounding_agrees_with_integer_arithmetic(thousandths in -3000_i64..3000, step in prop::sample::select(&[1, 2, 3, 5, 25, 100][..])) {
        let (en, unit) = (translator("en"), step * 10);
        let (below, rest) = (thousandths.div_euclid(unit), thousandths.rem_euclid(unit));
        let nearest = |tie_goes_up: bool| rest * 2 > unit || (rest * 2 == unit && tie_goes_up);
        let is_positive = thousandths > 0;
        for (mode, is_up) in [
            ("floor", false), ("ceiling", rest > 0), ("down", rest > 0 && !is_positive), ("up", rest > 0 && is_positive),
            ("half-even", nearest(below % 2 != 0)), ("half-up", nearest(is_positive)), ("half-down", nearest(!is_positive)),
            ("half-ceiling", nearest(true)), ("half-floor", nearest(false)),
        ] {
            let style = format!("::precision-increment/{}.{:02} rounding-mode-{mode}", step / 100, step % 100);
            let shown = en.number(format!("{thousandths}e-3"), &style).replace('.', "");
            prop_assert_eq!(shown.parse::<i64>().unwrap(), (below + i64::from(is_up)) * step, "{}", style);
        }
    }
}

#[test]
fn sizes_move_up_when_rounding_reaches_the_next_unit() {
    let en = translator("en");
    for (bytes, style, expected) in [
        (0, "", "0 bytes"),
        (1, "", "1 byte"),
        (999, "", "999 bytes"),
        (1000, "", "1 kB"),
        (999_949, "", "999.9 kB"),
        (999_950, "", "1 MB"),
        (-1500, "", "-1.5 kB"),
        (i64::MAX, "", "9,223.4 PB"),
        (1023, "binary", "1,023 bytes"),
        (1024 * 1024 - 1, "binary", "1 MiB"),
    ] {
        assert_eq!(en.bytes(bytes, style), expected);
    }
    assert_eq!(spaced(translator("fr").bytes(3_240_000, "binary")), "3,1 Mio");
    assert_eq!([en.bytes(f64::NAN, ""), en.bytes("large", ""), en.bytes(Duration::ZERO, "")], ["{value}"; 3]);
}

#[test]
fn durations_leave_out_zero_fields() {
    let en = translator("en");
    for (seconds, style, expected) in [
        (0.0, "", "0 sec"),
        (0.25, "", "250 ms"),
        (59.6, "long", "1 minute"),
        (90_005.0, "long", "1 day, 1 hour, 5 seconds"),
        (-7500.0, "narrow", "-2h 5m"),
        (5.0, "digital", "0:05"),
        (-90_005.0, "digital", "-25:00:05"),
        (f64::INFINITY, "", "{value}"),
    ] {
        assert_eq!(en.duration(seconds, style), expected);
    }
    assert_eq!(en.duration(Duration::MAX, ""), "{value}");
    assert_eq!(translator("fi").duration(Duration::from_secs(7500), "digital"), "2.05.00");
}

#[test]
fn a_unit_is_in_the_language_of_its_sentence() {
    let (size, time) = (3_240_000, 7200);
    assert_eq!(t!(translator("fr"), "Copied {size, bytes} in {time, duration, long}"), "Copied 3,2 MB in 2 hours");
}

#[test]
fn relative_time_takes_its_words_in_any_order() {
    let en = translator("en");
    for (value, style, expected) in [
        (-1, "day numeric", "1 day ago"),
        (-1, "narrow numeric day", "1d ago"),
        (-1, "year short", "last yr."),
        (7200, "short", "in 2 hr."),
        (0, "numeric", "in 0 seconds"),
    ] {
        assert_eq!(en.relative(value, style), expected);
    }
}
