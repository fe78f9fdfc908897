//! Any style is refused or formats; one that is accepted never fails on an ordinary value.
#![no_main]

use std::time::{Duration, UNIX_EPOCH};

use phrasal::syntax::style::Style;
use phrasal::{Money, TimeZone, Translator};

libfuzzer_sys::fuzz_target!(|input: (u8, f64, i128, i32, &str)| {
    let (locale, x, n, offset, skeleton) = input;
    let locale =
        ["en", "de-CH", "ar-EG", "ja", "fa", "he-u-ca-hebrew", "zh-u-ca-chinese", "hi"][usize::from(locale % 8)];
    let translator = Translator::current().with_formatting_locale(locale).with_time_zone(TimeZone::fixed(offset));
    let style = format!("::{skeleton}");
    if Style::parse("number", &style).is_ok() {
        let shown = [translator.number(x, &style), translator.number(Money::new(x, "JPY"), &style)];
        assert!(!x.is_finite() || shown != ["{value}"; 2]);
        translator.number(n, &style);
    }
    if Style::parse("date", &style).is_ok() {
        let span = Duration::from_secs(n.unsigned_abs() as u64 >> 25);
        translator.date(if n < 0 { UNIX_EPOCH - span } else { UNIX_EPOCH + span }, &style);
        assert_ne!(translator.date(UNIX_EPOCH, &style), "{value}");
        translator.date_range(UNIX_EPOCH - span, UNIX_EPOCH + span, &style);
    }
    translator.relative(x, skeleton);
    translator.bytes(x, skeleton);
    translator.bytes(n, skeleton);
    translator.duration(x, skeleton);
});
