//! Warm calls.

use std::hint::black_box;

use fixed_decimal::Decimal;
use fluent_bundle::FluentArgs;
use formatjs_icu_messageformat::{Value, Values};
use formatjs_intl::MessageDescriptorRef;
use icu::datetime::{DateTimeFormatter, fieldsets};
use icu::experimental::dimension::currency::formatter::CurrencyFormatter;
use icu::locale::locale;
use phrasal::{Args, I18n, Money, Text, Translator, t};

use crate::chart::{COLUMNS, Row};
use crate::corpus::Random;
use crate::messages::{self, LARGE, SMALL, TIMED};
use crate::rivals::{Fluent, formatjs};
use crate::timing::{Contestant, against, contestant, pair, race};
use crate::{Bar, embedded_phrasal, memory};

pub const CALLS: usize = 20_000;
const USERS: [&str; 4] = ["Ada", "Екатерина", "Sam Okafor", "Jo"];
const REPOSITORIES: [&str; 3] = ["acme/site", "rust-lang/cargo", "notes"];
const GENDERS: [&str; 2] = ["female", "male"];

pub fn user(index: usize) -> &'static str {
    USERS[index % USERS.len()]
}

pub fn repository(index: usize) -> &'static str {
    REPOSITORIES[index % REPOSITORIES.len()]
}

pub fn count(index: usize) -> i64 {
    (index % 2000) as i64
}

pub fn gender(index: usize) -> &'static str {
    GENDERS[index / 3 % 2]
}

/// Calls whichever of four plain messages is next, each from its own call site.
macro_rules! one_of_four {
    ($index:expr, $call:ident, $a:literal, $b:literal, $c:literal, $d:literal) => {
        match $index % 4 {
            0 => $call!($a),
            1 => $call!($b),
            2 => $call!($c),
            _ => $call!($d),
        }
    };
}
pub(crate) use one_of_four;

#[inline(always)]
pub fn plain(translator: &Translator, index: usize) -> Text {
    macro_rules! call {
        ($sentence:literal) => {
            t!(translator, $sentence)
        };
    }
    one_of_four!(
        index,
        call,
        "Save",
        "Notification settings",
        "No Internet connection",
        "Are you sure you want to leave this channel?"
    )
}

#[inline(always)]
pub fn two_strings(translator: &Translator, index: usize) -> Text {
    t!(translator, "{user} made {repository} public", user = user(index), repository = repository(index))
}

#[inline(always)]
pub fn plural(translator: &Translator, index: usize) -> Text {
    t!(translator, "{n, plural, one {# unread message} other {# unread messages}}", n = count(index))
}

#[inline(always)]
pub fn nested(translator: &Translator, index: usize) -> Text {
    let (gender, user, n) = (gender(index), user(index), count(index));
    t!(translator, "{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}")
}

/// A library in one race: its text, to compare, and its timed loop, which reads the text as a caller would.
struct Entrant<'a> {
    texts: Vec<String>,
    run: Contestant<'a>,
}

fn entrant<'a, R: AsRef<str>>(call: impl Fn(usize) -> R + 'a) -> Option<Entrant<'a>> {
    // Fluent does not group digits, and mf2 isolates values.
    let texts = (0..2000)
        .map(|index| call(index).as_ref().replace(['\u{a0}', '\u{2066}', '\u{2067}', '\u{2068}', '\u{2069}'], ""))
        .collect();
    Some(Entrant { texts, run: contestant(move |index| _ = black_box(call(index).as_ref())) })
}

/// The entrants are in the order of the chart's columns.
fn compete(name: &'static str, entrants: [Option<Entrant<'_>>; COLUMNS]) -> Row {
    let present = entrants.each_ref().map(Option::is_some);
    let (texts, runs): (Vec<_>, Vec<_>) =
        entrants.into_iter().flatten().map(|entrant| (entrant.texts, entrant.run)).unzip();
    assert!(texts.iter().all(|other| *other == texts[0]), "{name}: the libraries disagree");
    let mut times = race(CALLS, runs).into_iter();
    Row { name, times: present.map(|is_present| is_present.then(|| times.next()).flatten()) }
}

fn bar(row: &Row, measure: &str, wanted: f64) -> Bar {
    Bar::faster(measure, row.fastest_peer() / row.ours(), wanted, against(row.ours(), row.fastest_peer()))
}

pub fn messages(bars: &mut Vec<Bar>) -> Vec<Row> {
    let (ours, fluent, intl) = (&embedded_phrasal().translator("ru"), &Fluent::new(SMALL), &formatjs(SMALL));
    let read = &I18n::builder().json("ru", messages::catalog(SMALL)).build().unwrap().translator("ru");
    ours.set_default();
    rust_i18n::set_locale("ru");
    crate::install();
    mf2::native::set_locale("ru").unwrap();
    macro_rules! by_mf2 {
        ($($call:tt)*) => {
            crate::tr!($($call)*).to_cow()
        };
    }
    let by_formatjs = |at: usize, values: Values| {
        intl.format_message_to_string_ref(MessageDescriptorRef::new(TIMED[at].0, TIMED[at].1), &values).unwrap()
    };
    let value = |name: &str, value: Value| (name.to_owned(), value);
    macro_rules! by_rust_i18n {
        ($key:literal) => {
            rust_i18n::t!($key)
        };
    }
    macro_rules! by_fluent {
        ($key:literal) => {
            fluent.format($key, None)
        };
    }
    let rows = vec![
        compete(
            "Plain",
            [
                entrant(|i| {
                    one_of_four!(
                        i,
                        t,
                        "Save",
                        "Notification settings",
                        "No Internet connection",
                        "Are you sure you want to leave this channel?"
                    )
                }),
                entrant(|i| plain(ours, i)),
                entrant(|i| plain(read, i)),
                entrant(|i| one_of_four!(i, by_rust_i18n, "save", "settings", "offline", "leave")),
                entrant(|i| one_of_four!(i, by_fluent, "save", "settings", "offline", "leave")),
                entrant(|i| one_of_four!(i, by_mf2, "save", "settings", "offline", "leave")),
                entrant(|i| by_formatjs(i % 4, Values::new())),
            ],
        ),
        compete(
            "Two strings",
            [
                entrant(|i| t!("{user} made {repository} public", user = user(i), repository = repository(i))),
                entrant(|i| two_strings(ours, i)),
                entrant(|i| two_strings(read, i)),
                entrant(|i| rust_i18n::t!("public", user = user(i), repository = repository(i))),
                entrant(|i| {
                    fluent.format(
                        "public",
                        Some(&FluentArgs::from_iter([("user", user(i)), ("repository", repository(i))])),
                    )
                }),
                entrant(|i| by_mf2!("public", user = user(i), repository = repository(i))),
                entrant(|i| {
                    by_formatjs(4, [value("user", user(i).into()), value("repository", repository(i).into())].into())
                }),
            ],
        ),
        compete(
            "Plural",
            [
                entrant(|i| t!("{n, plural, one {# unread message} other {# unread messages}}", n = count(i))),
                entrant(|i| plural(ours, i)),
                entrant(|i| plural(read, i)),
                None,
                entrant(|i| fluent.format("unread", Some(&FluentArgs::from_iter([("n", count(i))])))),
                entrant(|i| by_mf2!("unread", n = count(i))),
                entrant(|i| by_formatjs(5, [value("n", count(i).into())].into())),
            ],
        ),
        compete(
            "Select around a plural",
            [
                entrant(|i| {
                    let (gender, user, n) = (gender(i), user(i), count(i));
                    t!("{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}")
                }),
                entrant(|i| nested(ours, i)),
                entrant(|i| nested(read, i)),
                None,
                entrant(|i| {
                    let mut args = FluentArgs::with_capacity(3);
                    args.set("gender", gender(i));
                    args.set("user", user(i));
                    args.set("n", count(i));
                    fluent.format("added", Some(&args))
                }),
                entrant(|i| by_mf2!("added", gender = gender(i), user = user(i), n = count(i))),
                entrant(|i| {
                    by_formatjs(
                        6,
                        [value("gender", gender(i).into()), value("user", user(i).into()), value("n", count(i).into())]
                            .into(),
                    )
                }),
            ],
        ),
    ];
    bars.extend(
        rows.iter()
            .zip([6.0, 5.0, 12.0, 12.0])
            .map(|(row, wanted)| bar(row, &format!("{}, against the fastest peer", row.name), wanted)),
    );

    let mut buffer = String::with_capacity(200);
    let mut write = |index: usize| {
        buffer.clear();
        phrasal::t_write!(
            buffer,
            ours,
            "{user} made {repository} public",
            user = user(index),
            repository = repository(index)
        )
        .unwrap();
        phrasal::t_write!(
            buffer,
            ours,
            "{n, plural, one {# unread message} other {# unread messages}}",
            n = count(index)
        )
        .unwrap();
    };
    (0..2000).for_each(&mut write);
    let allocations = memory::measure(|| (0..CALLS).for_each(write)).1.allocations;
    bars.push(Bar {
        measure: "Writing into a reused buffer".into(),
        bar: "no allocation".into(),
        result: format!("**{allocations}**"),
        is_met: allocations == 0,
    });
    rows
}

/// Every sentence of a large catalog that all four can say, in random order, by a key known only at run time.
pub fn lookup(bars: &mut Vec<Bar>) {
    let mut entries: Vec<_> = messages::keyed(LARGE)
        .into_iter()
        .filter(|(key, entry)| key.starts_with("message") && !entry.is_plural())
        .collect();
    let mut random = Random(2);
    (1..entries.len()).rev().for_each(|index| entries.swap(index, random.below(index + 1)));
    // Copied in this order, so that reading the keys costs every library little.
    let entries: Vec<_> = entries
        .iter()
        .map(|(key, entry)| (key.clone(), entry.sentence.clone(), entry.sentence.contains('{')))
        .collect();
    let entry = |index: usize| &entries[index % entries.len()];
    let (ours, fluent, intl) = (embedded_phrasal().translator("uk"), Fluent::new(LARGE), formatjs(LARGE));
    rust_i18n::set_locale("uk");
    let values = |index: usize| [("user", user(index)), ("name", repository(index))];
    let row = compete(
        "Lookup",
        [
            None,
            entrant(|i| match entry(i) {
                (_, sentence, false) => ours.format(sentence, &Args::new()),
                (_, sentence, true) => ours.format(sentence, &Args::from_iter(values(i))),
            }),
            None,
            entrant(|i| match entry(i) {
                (key, _, false) => rust_i18n::t!(key.as_str()),
                (key, _, true) => rust_i18n::t!(key.as_str(), user = user(i), name = repository(i)),
            }),
            entrant(|i| fluent.format(&entry(i).0, entry(i).2.then(|| FluentArgs::from_iter(values(i))).as_ref())),
            None,
            entrant(|i| {
                let (key, sentence, has_values) = entry(i);
                let values = values(i)
                    .into_iter()
                    .filter(|_| *has_values)
                    .map(|(name, text)| (name.to_owned(), text.into()))
                    .collect();
                intl.format_message_to_string_ref(MessageDescriptorRef::new(key, sentence), &values).unwrap()
            }),
        ],
    );
    bars.push(Bar::within(
        "10,000 entries in random order by run-time lookup, against the fastest peer",
        row.ours() / row.fastest_peer(),
        1.0,
        against(row.ours(), row.fastest_peer()),
    ));
}

/// Messages with a size or a unit, against the same with a plain number.
pub fn units(bars: &mut Vec<Bar>) {
    let styles = ["number", "bytes", "number, ::unit/kilogram unit-width-full-name"];
    let entries = styles.map(|style| (format!("Sent {{n, {style}}}"), format!("Отправлено {{n, {style}}}")));
    let ours = I18n::builder().json("ru", crate::corpus::json(entries.into_iter())).build().unwrap().translator("ru");
    let size = |index: usize| (index as u64 % 2000 + 1) * 123_457;
    let plain = |i| t!(ours, "Sent {n, number}", n = size(i));
    let with_size = |i| t!(ours, "Sent {n, bytes}", n = size(i));
    let with_unit = |i| t!(ours, "Sent {n, number, ::unit/kilogram unit-width-full-name}", n = size(i));
    assert!(with_size(25).ends_with("3,2 МБ") && with_unit(2).ends_with("371 килограмм"));
    let (styled, number) = pair(CALLS, &with_size, &plain);
    bars.push(Bar::within(
        "A message with a size, against a plain number",
        styled / number,
        2.0,
        against(styled, number),
    ));
    let (styled, number) = pair(CALLS, &with_unit, &plain);
    bars.push(Bar::within(
        "A message with a unit, against a plain number",
        styled / number,
        2.0,
        against(styled, number),
    ));
}

/// A whole message against ICU4X formatting only its value, with a formatter that is built already.
pub fn formats(bars: &mut Vec<Bar>) {
    let ours = embedded_phrasal().translator("ru");
    let mut compare = |measure: &str, message: &dyn Fn(usize) -> Text, direct: &dyn Fn(usize) -> String| {
        assert!((0..336).all(|index| message(index).ends_with(&direct(index))), "{measure}: the texts differ");
        let (message, direct) = pair(CALLS / 4, message, direct);
        bars.push(Bar::within(measure, message / direct, 1.3, against(message, direct)));
    };
    let month_day = |index: usize| ((index % 12 + 1) as u8, (index % 28 + 1) as u8);
    let days: Vec<_> =
        (0..336).map(month_day).map(|(month, day)| jiff::civil::date(2026, month as i8, day as i8)).collect();
    let icu_days: Vec<_> = (0..336)
        .map(month_day)
        .map(|(month, day)| icu::calendar::Date::try_new_iso(2026, month, day).unwrap())
        .collect();
    let formatter = DateTimeFormatter::try_new(locale!("ru").into(), fieldsets::YMD::long()).unwrap();
    compare(
        "A message with a date, against ICU4X called directly",
        &|i| t!(ours, "Due {day, date, long}", day = days[i % 336]),
        &|i| formatter.format(&icu_days[i % 336]).to_string(),
    );

    let amounts: Vec<Decimal> =
        (0..336).map(|index| format!("{}.{:02}", index * 37, index % 100).parse().unwrap()).collect();
    let prices: Vec<_> = amounts.iter().map(|amount| Money::new(amount, "EUR")).collect();
    let formatter =
        CurrencyFormatter::try_new_symbol(locale!("ru").into(), "EUR".parse().unwrap(), Default::default()).unwrap();
    compare(
        "A message with a price, against ICU4X called directly",
        &|i| t!(ours, "Total {price, number, currency}", price = prices[i % 336]),
        &|i| writeable::Writeable::write_to_string(&formatter.format_fixed_decimal(&amounts[i % 336])).into_owned(),
    );
}
