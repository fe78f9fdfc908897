//! Date skeletons and date ranges.

use jiff::ZonedDateTime;
use jiff::civil::date;
use phrasal::syntax::style::Style;
use phrasal::{I18n, Translator};

const LOCALES: &str = "en en-GB de fr es pt it nl sv fi pl cs ru uk el tr hu ro ar he fa hi bn th vi id ko ja zh zh-TW";

fn translator(locale: &str) -> Translator {
    I18n::default().translator("en").with_formatting_locale(locale)
}

fn moment(text: &str) -> ZonedDateTime {
    text.parse().unwrap()
}

/// The skeletons that the parser accepts, out of every way to take one part from each list.
fn accepted(lists: &[&[&str]]) -> Vec<String> {
    let extend = |starts: Vec<String>, parts: &&[&str]| {
        starts.iter().flat_map(|start| parts.iter().map(move |part| format!("{start}{part}"))).collect()
    };
    let mut all: Vec<String> = lists.iter().fold(vec!["::".to_owned()], extend);
    all.retain(|style| Style::parse("date", style).is_ok());
    all
}

/// Every form of a date, and every form of a time, each also with a few of the other.
fn skeletons() -> Vec<String> {
    let months = ["", "M", "MM", "MMM", "MMMM", "MMMMM"];
    let weekdays = ["", "E", "EEEE", "EEEEE", "EEEEEE"];
    let hours = ["", "j", "jj", "h", "hh", "H", "HH", "K", "KK"];
    let zones = ["", "z", "zzzz", "O", "OOOO", "v", "vvvv"];
    let mut all =
        accepted(&[&["", "y", "yy", "Gy", "GGGGy", "GGGGGyy"], &months, &weekdays, &["", "d", "dd"], &["", "jm"]]);
    all.extend(accepted(&[&["", "EEEE", "yMMMd"], &hours, &["", "m", "ms", "msSSS"], &zones]));
    all
}

#[test]
fn every_requested_field_shows_in_every_locale() {
    let base = moment("2026-03-08T04:05:09.123-05:00[America/Bogota]");
    let (skeletons, mut checked) = (skeletons(), 0);
    // Each differs from the base in one field. 8 November 2026 is a Sunday too, and 8 March 1926 was a Monday.
    let [month, hour, zone, weekday] =
        ["2026-11-08T04", "2026-03-08T16", "", "1926-03-08T04"].map(|start| match start {
            "" => moment("2026-03-08T04:05:09.123+09:00[Asia/Tokyo]"),
            _ => moment(&format!("{start}:05:09.123-05:00[America/Bogota]")),
        });
    for locale in LOCALES.split(' ') {
        let translator = translator(&format!("{locale}-u-ca-gregory-nu-latn"));
        for skeleton in &skeletons {
            let text = translator.date(&base, skeleton);
            let numbers: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).collect();
            let check = |is_true: bool| assert!(is_true, "{locale} {skeleton}: {text}");
            let has = |letters: &str| skeleton.contains(letters);
            let with = |other: &ZonedDateTime| translator.date(other, skeleton);
            check(!text.contains(['{', '\u{e000}']));
            check(!has("y") || numbers.contains(&if has("yy") { "26" } else { "2026" }));
            check(!has("d") || numbers.contains(&"08") || numbers.contains(&"8"));
            // Korean writes some times in words, as "4시 5분 9초".
            let has_two_digits = |n: u8| {
                numbers.contains(&&*format!("{n:02}")) || (text.contains('분') && numbers.contains(&&*n.to_string()))
            };
            check(!has("m") || has_two_digits(5));
            check(has("s") == has_two_digits(9) && has("S") == numbers.contains(&"123"));
            // A narrow name may stand for several months or days.
            check(has("MMMMM") || has("M") == (text != with(&month)));
            check(skeleton.contains(['j', 'h', 'H', 'K']) == (text != with(&hour)));
            check(skeleton.contains(['z', 'O', 'v']) == (text != with(&zone)));
            if has("E") && !has("EEEEE") {
                check(text != with(&weekday).replace("1926", "2026"));
            }
            // The year -2025 is 2026 BC.
            if has("G") && !has("E") {
                check(text != translator.date(date(-2025, 3, 8).at(4, 5, 9, 0), skeleton));
            }
            checked += 1;
        }
    }
    assert!(checked > 30 * 1000, "{checked}");
}

#[test]
fn each_field_keeps_its_own_width() {
    let time = date(2026, 3, 8).at(0, 5, 9, 0);
    for (locale, skeleton, expected) in [
        ("de", "::yMMM", "März 2026"),
        ("de", "::yMMMMEd", "So., 8. März 2026"),
        ("es", "::yMMMEEEEd", "domingo, 8 de mar de 2026"),
        ("en", "::yyMMd", "03/8/26"),
        ("en", "::MMMdHHmm", "Mar 8, 00:05"),
        ("en", "::EEEEjm", "Sunday 12:05 AM"),
        ("en", "::Kmm", "0:05 AM"),
        ("en-u-hc-h23", "::jm", "00:05"),
        ("en", "::yMMMMdjm", "March 8, 2026 at 12:05 AM"),
        ("en", "::GGGGy", "2026 Anno Domini"),
        ("en", "::EEEEE", "S"),
        ("th", "::yMMMd", "8 มี.ค. 2569"),
        ("fa", "::MMMMd", "۱۷ اسفند"),
        ("en-u-ca-buddhist", "::yMMMd", "Mar 8, 2569 BE"),
    ] {
        assert_eq!(translator(locale).date(time, skeleton).replace('\u{202f}', " "), expected, "{locale} {skeleton}");
    }
}

#[test]
fn a_range_says_once_what_its_ends_share() {
    let (en, start) = (translator("en"), date(2026, 3, 8).at(9, 0, 0, 0));
    for (end, style, expected) in [
        (date(2026, 3, 12).at(10, 0, 0, 0), "", "Mar 8 – 12, 2026"),
        (date(2027, 3, 8).at(9, 0, 0, 0), "::MMMd", "Mar 8, 2026 – Mar 8, 2027"),
        (date(2026, 3, 8).at(15, 0, 0, 0), "::MMMdjm", "Mar 8, 9:00 AM – 3:00 PM"),
        (date(2026, 3, 8).at(10, 0, 0, 0), "long", "March 8, 2026"),
        (date(2026, 3, 8).at(10, 30, 0, 0), "::jm", "9:00 – 10:30 AM"),
        (date(2026, 3, 9).at(9, 0, 0, 0), "::Hm", "3/8/2026, 09:00 – 3/9/2026, 09:00"),
    ] {
        assert_eq!(en.date_range(start, end, style).replace(['\u{2009}', '\u{202f}'], " "), expected);
    }
    assert_eq!(phrasal::t!(en, "{stay, daterange}", stay = [start]), "{stay}");
}

#[test]
fn a_range_writes_months_and_years_as_its_ends_would() {
    let spring = (date(2026, 3, 8), date(2026, 4, 12));
    for (locale, (start, end), style, expected) in [
        ("zh", spring, "::yMMMMd", "2026年3月8日 – 4月12日"),
        ("en", spring, "::yMMMMd", "March 8 – April 12, 2026"),
        ("fa", (date(2026, 12, 28), date(2027, 1, 2)), "::MMMd", "۷ دی تا ۱۲ دی"),
        ("fa", (date(2026, 3, 18), date(2026, 3, 25)), "::MMMd", "۲۷ اسفند ۱۴۰۴ تا ۵ فروردین ۱۴۰۵"),
    ] {
        assert_eq!(translator(locale).date_range(start, end, style).replace('\u{2009}', " "), expected);
    }
}

#[test]
fn a_range_names_its_zones_where_the_times_would_mislead() {
    let paris = |time: &str| moment(&format!("2026-10-25T{time}[Europe/Paris]"));
    for (start, end, expected) in [
        (paris("10:00+01:00"), moment("2026-10-25T10:00-04:00[America/New_York]"), "10:00 GMT+1 – 10:00 EDT"),
        (paris("02:30+02:00"), paris("02:30+01:00"), "02:30 GMT+2 – 02:30 GMT+1"),
        (paris("02:45+02:00"), paris("02:15+01:00"), "02:45 GMT+2 – 02:15 GMT+1"),
        (paris("01:00+02:00"), paris("05:00+01:00"), "01:00 – 05:00"),
    ] {
        assert_eq!(translator("en").date_range(&start, &end, "::Hm").replace('\u{2009}', " "), expected);
    }
}
