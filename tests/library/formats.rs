//! Numbers, money, dates, lists, relative time and conventions.

use std::time::{Duration, UNIX_EPOCH};

use jiff::civil::date;
use phrasal::{Args, Bidi, I18n, Money, TimeZone, ToValue, Weekday, t};
use serde_json::json;

use crate::support::{catalogs, written_in};

fn show(locale: &str, style: &str, value: impl ToValue) -> String {
    let text = written_in(locale).format(format!("{{x, {style}}}"), &Args::new().with("x", value));
    text.replace(['\u{a0}', '\u{202f}'], " ")
}

fn paris() -> jiff::ZonedDateTime {
    "2026-03-08T14:05:09+01:00[Europe/Paris]".parse().unwrap()
}

#[test]
fn number_skeletons() {
    for (locale, style, value, expected) in [
        ("en", "::@@@", 0.0099996, "0.0100"),
        ("en", "::@@#", 12345.0, "12,300"),
        ("en", "::.0#", 2.0, "2.0"),
        ("en", "::scale/100", 0.005, "0.5"),
        ("en", "::scale/0.01 .00", 5.0, "0.05"),
        ("en", "::sign-except-zero precision-integer", -0.2, "0"),
        ("en", "::compact-short .00", 999_999.0, "1.00M"),
        ("de", "::compact-long sign-always", 2_000_000.0, "+2 Millionen"),
        ("en", "::percent", 42.0, "42%"),
        ("tr", "::percent scale/100 .0 sign-always", 0.425, "+%42,5"),
        ("ar-EG", "percent", 0.42, "٤٢٪\u{61c}"),
        ("ar-EG", "percent", -0.42, "\u{61c}-٤٢٪\u{61c}"),
        ("sr-Latn", "::compact-long", 1e6, "1 milion"),
        ("ja", "::currency/USD unit-width-full-name", 5.0, "5.00米ドル"),
        ("fa", "percent", 0.42, "۴۲٪"),
        ("de", "::currency/EUR precision-integer group-off", 1234.5, "1234 €"),
        ("en", "::currency/JPY .00", 5.0, "¥5.00"),
        ("en", "::currency/EUR unit-width-full-name precision-integer", 1.0, "1 euro"),
        ("en", "::currency/EUR unit-width-full-name", 1.0, "1.00 euros"),
        ("en", "::currency/CAD unit-width-narrow sign-always", 1.0, "+$1.00"),
        ("en", "::currency/USD unit-width-iso-code", 1.0, "USD 1.00"),
        ("en", "::currency/KWD unit-width-hidden", 1.0, "1.000"),
        ("en", "::currency/USD sign-negative", -0.001, "$0.00"),
        ("en", "::currency/USD compact-short", 1_200_000.0, "$1.2M"),
    ] {
        assert_eq!(show(locale, &format!("number, {style}"), value), expected, "{style}");
    }
}

#[test]
fn money_keeps_its_own_currency() {
    assert_eq!(show("en", "number, ::currency/EUR", Money::new(5, "usd")), "$5.00");
    assert_eq!(show("en", "number, currency", Money::new(5, "QQQ")), "QQQ 5.00");
    assert_eq!(t!("{price}", price = Money::new(1234.5, "JPY")), "¥1,235");
}

#[test]
fn more_styles_than_the_cache_holds_stay_right() {
    for index in (0..600).chain(0..600) {
        let code = format!("Q{}{}", char::from(b'A' + (index / 25) as u8), char::from(b'A' + (index % 25) as u8));
        assert_eq!(
            show("en-NZ", "number, ::currency unit-width-iso-code", Money::new(1, &code)),
            format!("{code} 1.00")
        );
    }
}

#[test]
fn date_styles() {
    for (locale, style, expected) in [
        ("en", "date, ::EEEE", "Sunday"),
        ("en", "date, ::yMd", "3/8/2026"),
        ("en", "date, ::yMMdd", "03/08/2026"),
        ("en", "date, ::GyMMM", "Mar 2026 AD"),
        ("en", "date, ::MMMdjm", "Mar 8, 2:05 PM"),
        ("en", "time, ::H:mm z", "14:05 GMT+1"),
        ("de", "time, ::H:mm z", "14:05 MEZ"),
        ("de", "time, ::Ej", "So, 14 Uhr"),
        ("en", "time, full", "2:05:09 PM Central European Standard Time"),
        ("en", "time, ::OOOO", "GMT+01:00"),
        ("en-u-hc-h23", "time, short", "14:05"),
        ("en-u-nu-thai", "date, short", "๓/๘/๒๖"),
        ("en-u-ca-hebrew", "date, long", "19 Adar 5786"),
        ("th", "date, long", "8 มีนาคม 2569"),
        ("fa", "date, long", "۱۷ اسفند ۱۴۰۴"),
    ] {
        assert_eq!(show(locale, style, paris()), expected, "{locale} {style}");
    }
}

#[test]
fn every_combination_of_fields_formats() {
    for date in
        ["", "y", "yy", "GyM", "yMMMM", "M", "MM", "LLLL", "d", "dd", "E", "EEEE", "Ed", "MMMEd", "yMMdd", "yMMMMEEEEd"]
    {
        for time in ["", "j", "HH", "hm", "Kms", "jmsSSS"] {
            for zone in ["", "z", "zzzz", "O", "v", "vvvv"] {
                let style = format!("::{date}{time}{zone}");
                let text = show("en", &format!("date, {style}"), paris());
                // A year or a month without a day takes no time or zone.
                let is_period = !date.is_empty() && !date.contains(['d', 'E']);
                let is_refused = style == "::" || (is_period && !(time.is_empty() && zone.is_empty()));
                assert_eq!(text.contains('{'), is_refused, "{style}: {text}");
                let expected = [
                    (date.contains('y'), "26"),
                    (date.contains('d'), "8"),
                    (date.contains('E'), "Sun"),
                    (time.contains('s'), "09"),
                ];
                assert!(
                    is_refused || expected.iter().all(|(asked, part)| !asked || text.contains(part)),
                    "{style}: {text}"
                );
            }
        }
    }
}

#[test]
fn instants_show_in_the_translator_s_zone_and_zoned_values_in_their_own() {
    let seconds = paris().timestamp().as_second();
    let chrono_utc = chrono::DateTime::from_timestamp(seconds, 0).unwrap();
    let time_utc = time::UtcDateTime::from_unix_timestamp(seconds).unwrap();
    let instants: [&dyn ToValue; 4] =
        [&(UNIX_EPOCH + Duration::from_secs(seconds as u64)), &paris().timestamp(), &chrono_utc, &time_utc];
    let tokyo = written_in("de").with_time_zone(TimeZone::from(jiff::tz::TimeZone::get("Asia/Tokyo").unwrap()));
    for instant in instants {
        assert_eq!(
            [written_in("de").time(instant, "::Hm z"), tokyo.time(instant, "::Hm z")],
            ["13:05 UTC", "22:05 GMT+9"]
        );
    }
    let chrono_zoned = chrono_utc.with_timezone(&chrono::FixedOffset::east_opt(3600).unwrap());
    let time_zoned = time_utc.to_offset(time::UtcOffset::from_hms(1, 0, 0).unwrap());
    let time_civil = time::PrimitiveDateTime::new(time_zoned.date(), time_zoned.time());
    let local: [&dyn ToValue; 6] =
        [&paris(), &chrono_zoned, &time_zoned, &paris().datetime(), &chrono_zoned.naive_local(), &time_civil];
    for value in local {
        assert_eq!(t!(tokyo, "{value}"), "08.03.2026, 14:05");
    }
    assert_eq!(tokyo.time(paris().datetime(), "::H:mm z"), "14:05", "a civil time has no zone to name");
    assert_eq!(written_in("de").date(UNIX_EPOCH - Duration::from_millis(1), "::yMdHms"), "31.12.1969, 23:59:59");
}

#[test]
fn values_that_cannot_show_are_reported() {
    let (i18n, reports) = catalogs(json!({}));
    let cases: [(&str, &dyn ToValue, &str); 9] = [
        ("date", &(UNIX_EPOCH + Duration::from_secs(300_000_000_000)), "a date between"),
        ("date", &chrono::NaiveDate::MAX, "a date between"),
        ("time", &date(2026, 3, 8), "a time, not only a date"),
        ("date", &"today", "a date or time"),
        ("number, currency", &5, "`Money`"),
        ("number, currency", &Money::new(5, "euro"), "a currency code"),
        ("number, currency", &Money::new(f64::NAN, "EUR"), "a finite number"),
        ("relative", &f64::INFINITY, "a number or a duration"),
        ("list", &"a", "a list"),
    ];
    for (style, value, expected) in cases {
        assert_eq!(i18n.translator("en").format(format!("a {{x, {style}}}"), &Args::new().with("x", value)), "a {x}");
        assert!(reports.take()[0].contains(expected), "{style}");
    }
    assert_eq!(i18n.translator("en").number(1, "::permille"), "{value}");
    assert!(reports.take()[0].contains("`permille` is not supported"));
    assert_eq!(show("en", "number, ::compact-short", f64::NEG_INFINITY), "-∞");
    assert_eq!(
        show("en", "number, ::currency/USD", i128::MIN),
        "-$170,141,183,460,469,231,731,687,303,715,884,105,728.00"
    );
}

#[test]
fn lists() {
    assert_eq!([0, 1, 2].map(|length| show("en", "list", &["a", "b"][..length])), ["", "a", "a and b"]);
    assert_eq!(show("en", "list, unit", vec![1, 2, 3]), "1, 2, 3");
    let isolated = written_in("es").with_bidi(Bidi::Always).list(["Ana", "Iván"], "");
    assert_eq!(isolated, "\u{2068}Ana\u{2069} e \u{2068}Iván\u{2069}");
}

#[test]
fn a_duration_picks_its_unit() {
    for (seconds, expected) in [
        (-0.2, "now"),
        (-59.0, "59 seconds ago"),
        (59.7, "in 1 minute"),
        (-7100.0, "2 hours ago"),
        (-86_000.0, "1 day ago"),
        (-40_000_000.0, "1 year ago"),
        (431_999.0, "in 5 days"),
        (-1_300_000.0, "2 weeks ago"),
        (2_400_000.0, "in 1 month"),
        (-70_000_000.0, "2 years ago"),
    ] {
        assert_eq!(show("en", "relative", jiff::SignedDuration::from_secs_f64(seconds)), expected);
    }
    assert_eq!(show("en", "relative, year", chrono::TimeDelta::days(-100)), "0 years ago");
    assert_eq!(show("en", "relative, year", -1), "last year");
    assert_eq!(show("sr-Latn", "relative, week", -2), "pre 2 nedelje");
    assert_eq!(show("en", "relative, hour", chrono::TimeDelta::days(-2)), "48 hours ago");
    assert_eq!(show("en", "relative", time::Duration::days(-3)), "3 days ago");
}

#[test]
fn words_follow_the_text_and_dates_the_user() {
    let de = catalogs(json!({"de": {}})).0.translator("de");
    let text = t!(de, "{xs, list} left {n, relative, day}, {d, date}", xs = ["A", "B"], n = -1, d = date(2026, 3, 8));
    assert_eq!(text, "A and B left yesterday, 08.03.2026");
}

#[test]
fn conventions() {
    let summary = |locale: &str| {
        let c = written_in(locale).conventions();
        (
            c.uses_24_hour_clock,
            c.first_weekday,
            c.calendar,
            c.currency.unwrap_or_default(),
            c.uses_metric,
            c.uses_celsius,
            c.script,
        )
    };
    assert_eq!(summary("en"), (false, Weekday::Sunday, "gregory".into(), "USD".into(), false, false, "Latn".into()));
    assert_eq!(summary("fa"), (true, Weekday::Saturday, "persian".into(), "IRR".into(), true, true, "Arab".into()));
    assert_eq!(summary("zh-TW").6, "Hant");
    let overridden = summary("en-u-ca-buddhist-cu-eur-fw-mon-hc-h23-ms-metric-mu-celsius");
    assert_eq!(overridden, (true, Weekday::Monday, "buddhist".into(), "EUR".into(), true, true, "Latn".into()));
    let egypt = written_in("ar-EG").conventions();
    assert_eq!([egypt.decimal_separator, egypt.grouping_separator], ["٫", "٬"]);
}

#[test]
fn the_first_weekday_is_icu4x_s() {
    let regions = ('A'..='Z').flat_map(|first| ('A'..='Z').map(move |second| format!("en-{first}{second}")));
    let others = ["ar", "dv-MV", "he", "pt", "es-419", "en-001", "de-u-fw-thu", "en-u-fw-xyz", "de-u-rg-uszzzz"];
    let english = I18n::builder().build().unwrap().translator("en");
    // "ZZ" stands for no region, so the likely one is used.
    for tag in regions.filter(|tag| tag != "en-ZZ").chain(others.map(str::to_owned)) {
        let translator = english.with_formatting_locale(&tag);
        let locale: icu::locale::Locale = translator.formatting_locale().parse().unwrap();
        let expected = icu::calendar::week::WeekInformation::try_new(locale.into()).unwrap().first_weekday;
        assert_eq!(format!("{:?}", translator.conventions().first_weekday), format!("{expected:?}"), "{tag}");
    }
}

#[test]
fn languages_have_their_own_names() {
    let tags = ["ar", "de", "kab", "pt-BR", "qaa", "sr-Latn", "zh-Hant"];
    let i18n = tags.iter().fold(I18n::builder(), |builder, tag| builder.json(tag, "{}")).build().unwrap();
    let names: Vec<_> = i18n.languages().iter().map(|language| language.name()).collect();
    assert_eq!(
        names,
        [
            "العربية",
            "Deutsch",
            "English",
            "Taqbaylit",
            "português (Brasil)",
            "qaa",
            "srpski (latinica)",
            "中文（繁體）"
        ]
    );
}

#[test]
fn every_calendar_shows_the_far_past_and_future() {
    let calendars = "buddhist chinese coptic dangi ethioaa ethiopic gregory hebrew indian islamic islamic-civil islamic-umalqura iso8601 japanese persian roc none";
    for (language, calendar) in ["ar", "en", "haw", "he", "ja", "zh"]
        .into_iter()
        .flat_map(|language| calendars.split(' ').map(move |calendar| (language, calendar)))
    {
        for (style, year) in ["::yM", "::y", "::Md", "full", "short"]
            .into_iter()
            .flat_map(|style| [-9999, -3761, 0, 2026, 9999].map(|year| (style, year)))
        {
            let text = show(&format!("{language}-u-ca-{calendar}"), &format!("date, {style}"), date(year, 2, 28));
            assert!(!text.is_empty() && !text.contains('{'), "{language} {calendar} {style} {year}: {text}");
        }
    }
}

#[test]
fn money_has_separators_of_its_own() {
    assert_eq!(show("de-AT", "number, ::currency/EUR", 1234567.5), "€ 1.234.567,50");
    assert_eq!(show("de-AT", "number", 1234567.5), "1 234 567,5");
    assert_eq!(show("fr-CH", "number, ::currency/CHF", 12.5), "12.50 CHF");
    assert_eq!(show("fr-CH", "number, ::currency/CHF K", 2_500_000), "2.5 M CHF");
    assert_eq!(show("fr-CH", "number", 12.5), "12,5");
}

#[test]
fn a_plural_follows_compact_numbers_percentages_and_money() {
    let form = |locale: &str, style: &str, n: f64| {
        let branches = ["one", "many", "other"].map(|name| format!("{name} {{{{n, number, {style}}} {name}}}"));
        let text =
            written_in(locale).format(format!("{{n, plural, {}}}", branches.join(" ")), &Args::new().with("n", n));
        text.replace(['\u{a0}', '\u{202f}'], " ")
    };
    assert_eq!(form("fr", "::KK", 2_500_000.0), "2,5 millions many");
    assert_eq!(form("fr", "::K", 999_999.0), "1 M many");
    assert_eq!(form("fr", "::K", 2500.0), "2,5 k other");
    assert_eq!(form("ru", "::K", 21_001.0), "21 тыс. many");
    assert_eq!(form("en", "::K", 1.04), "1 one");
    assert_eq!(form("en", "percent", 0.01), "1% one");
    assert_eq!(form("en", "::currency/USD", 1.0), "$1.00 other");
    assert_eq!(form("en", "::currency/JPY", 1.2), "¥1 one");
}

#[test]
fn a_sentence_without_words_is_in_the_reader_s_language() {
    let (i18n, reports) = catalogs(json!({"ru": {}, "en": {"{xs, list}!": "{xs, list}!"}}));
    let ru = i18n.translator("ru");
    assert_eq!([t!(ru, "({n, relative, day})", n = -1), t!(ru, "{xs, list}!", xs = [1, 2])], ["(вчера)", "1 и 2!"]);
    assert_eq!(reports.take(), [""; 0]);
    assert_eq!((t!(ru, "Due {n, relative, day}", n = 1), reports.take().len()), ("Due tomorrow".into(), 1));
}

#[test]
fn sentences_in_a_list_are_translated_before_the_conjunction_is_chosen() {
    let es = catalogs(json!({"es": {"Parents": "padres", "Children": "hijos"}})).0.translator("es");
    assert_eq!(t!(es, "{xs, list}", xs = [phrasal::msg!("Parents"), phrasal::msg!("Children")]), "padres e hijos");
}
