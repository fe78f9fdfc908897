//! The four messages for other readers, other values and other outputs.

use std::hint::black_box;

use fluent_bundle::FluentArgs;
use phrasal::live::{BoxFuture, Live, Loader, Request};
use phrasal::{Args, Bidi, Catalog, Error, I18n, Part, Translator, rich, t, t_html};

use crate::formatting::{CALLS, count, gender, nested, one_of_four, plain, plural, repository, two_strings, user};
use crate::messages::{SMALL, TIMED};
use crate::rivals::Fluent;
use crate::timing::{Contestant, contestant, race, shown};
use crate::{Bar, embedded_phrasal};

const MESSAGES: [&str; 4] = ["plain", "two strings", "plural", "select around a plural"];
const ONE_ENTRY: &str = r#"{"Something else": "Нешта іншае"}"#;
const ARABIC_USERS: [&str; 4] = ["ليلى", "Ada", "محمد الأمين", "שרה"];

/// A way to get each of the four messages; `None` where it makes no difference.
struct Way<'a> {
    name: &'static str,
    calls: [Option<Contestant<'a>>; 4],
    goal: Goal,
}

enum Goal {
    /// Times as fast as the fastest peer.
    Peer([f64; 4]),
    /// At most a tenth slower than the first way.
    Same,
}

fn timed<'a, R: AsRef<str>>(call: impl Fn(usize) -> R + 'a) -> Option<Contestant<'a>> {
    Some(contestant(move |index| _ = black_box(call(index).as_ref())))
}

/// As `timed`, for a call that must give the text that `expected` does.
fn checked<'a, R: AsRef<str>>(
    expected: impl Fn(usize) -> phrasal::Text,
    call: impl Fn(usize) -> R + 'a,
) -> Option<Contestant<'a>> {
    (0..2000).for_each(|index| assert_eq!(call(index).as_ref().replace(['\u{2068}', '\u{2069}'], ""), expected(index)));
    timed(call)
}

fn reader<'a>(name: &'static str, translator: &'a Translator, ru: &'a Translator) -> Way<'a> {
    let calls = [
        checked(|i| plain(ru, i), |i| plain(translator, i)),
        checked(|i| two_strings(ru, i), |i| two_strings(translator, i)),
        checked(|i| plural(ru, i), |i| plural(translator, i)),
        checked(|i| nested(ru, i), |i| nested(translator, i)),
    ];
    Way { name, calls, goal: Goal::Same }
}

fn isolated<'a>(name: &'static str, translator: &'a Translator, user: fn(usize) -> &'static str) -> Way<'a> {
    let two = move |i| t!(translator, "{user} made {repository} public", user = user(i), repository = repository(i));
    let nested = move |i| {
        let (gender, user, n) = (gender(i), user(i), count(i));
        t!(translator, "{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}")
    };
    assert!(two(0).starts_with('\u{2068}') && nested(1).starts_with('\u{2068}'));
    Way { name, calls: [None, timed(two), None, timed(nested)], goal: Goal::Peer([0.0, 4.0, 0.0, 11.0]) }
}

/// A way for counts of another type or size.
macro_rules! counted {
    ($name:literal, $ru:expr, $count:expr) => {
        Way {
            name: $name,
            calls: [
                None,
                None,
                timed(|i| t!($ru, "{n, plural, one {# unread message} other {# unread messages}}", n = ($count)(i))),
                timed(|i| {
                    let (gender, user, n) = (gender(i), user(i), ($count)(i));
                    t!($ru, "{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}")
                }),
            ],
            goal: Goal::Peer([0.0, 0.0, 6.0, 6.0]),
        }
    };
}

/// A way for another macro, whose result `$as_text` wraps.
macro_rules! by_macro {
    ($name:literal, $ru:ident, $call:ident, $as_text:expr) => {{
        macro_rules! call {
            ($sentence:literal) => {
                $as_text($call!($ru, $sentence))
            };
        }
        let calls = [
            checked(
                |i| plain($ru, i),
                |i| {
                    one_of_four!(
                        i,
                        call,
                        "Save",
                        "Notification settings",
                        "No Internet connection",
                        "Are you sure you want to leave this channel?"
                    )
                },
            ),
            checked(
                |i| two_strings($ru, i),
                |i| {
                    $as_text($call!($ru, "{user} made {repository} public", user = user(i), repository = repository(i)))
                },
            ),
            checked(
                |i| plural($ru, i),
                |i| {
                    $as_text($call!($ru, "{n, plural, one {# unread message} other {# unread messages}}", n = count(i)))
                },
            ),
            checked(
                |i| nested($ru, i),
                |i| {
                    $as_text($call!(
                        $ru,
                        "{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}",
                        gender = gender(i),
                        user = user(i),
                        n = count(i)
                    ))
                },
            ),
        ];
        Way { name: $name, calls, goal: Goal::Peer([1.0, 2.0, 6.0, 6.0]) }
    }};
}

struct OnePart(Vec<Part<()>>);

impl AsRef<str> for OnePart {
    fn as_ref(&self) -> &str {
        if let [Part::Text(text)] = self.0.as_slice() { text } else { "" }
    }
}

fn by_args(ru: &Translator) -> Way<'_> {
    let format = |at: usize, args: &Args<'_>| ru.format(black_box(TIMED[at].1), args);
    let calls = [
        checked(|i| plain(ru, i), move |i| format(i % 4, &Args::new())),
        checked(
            |i| two_strings(ru, i),
            move |i| format(4, &Args::new().with("user", user(i)).with("repository", repository(i))),
        ),
        checked(|i| plural(ru, i), move |i| format(5, &Args::new().with("n", count(i)))),
        checked(
            |i| nested(ru, i),
            move |i| format(6, &Args::new().with("gender", gender(i)).with("user", user(i)).with("n", count(i))),
        ),
    ];
    Way { name: "`Translator::format` with `Args`", calls, goal: Goal::Peer([1.2, 2.0, 6.0, 6.0]) }
}

/// The peers that are fastest for each message in the main table.
fn peers(fluent: &Fluent) -> [Vec<Contestant<'_>>; 4] {
    rust_i18n::set_locale("ru");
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
    let strings = |i| FluentArgs::from_iter([("user", user(i)), ("repository", repository(i))]);
    let nested = |i| {
        let mut args = FluentArgs::with_capacity(3);
        args.set("gender", gender(i));
        args.set("user", user(i));
        args.set("n", count(i));
        fluent.format("added", Some(&args))
    };
    [
        [
            timed(|i| one_of_four!(i, by_fluent, "save", "settings", "offline", "leave")),
            timed(|i| one_of_four!(i, by_rust_i18n, "save", "settings", "offline", "leave")),
        ],
        [
            timed(move |i| fluent.format("public", Some(&strings(i)))),
            timed(|i| rust_i18n::t!("public", user = user(i), repository = repository(i))),
        ],
        [timed(|i| fluent.format("unread", Some(&FluentArgs::from_iter([("n", count(i))])))), None],
        [timed(nested), None],
    ]
    .map(|peers| peers.into_iter().flatten().collect())
}

struct Download;

impl Loader for Download {
    fn load(&self, _: Request) -> BoxFuture<Result<Catalog, Error>> {
        Box::pin(std::future::ready(Catalog::from_json("ru", ONE_ENTRY)))
    }
}

pub fn readers(bars: &mut Vec<Bar>) {
    let (i18n, fluent) = (embedded_phrasal(), Fluent::new(SMALL));
    let ru = &i18n.translator("ru");
    let regional = i18n.to_builder().json("ru-BY", ONE_ENTRY).build().unwrap().translator("ru-BY");
    let live = Live::builder(i18n.clone()).loader(Download, ["ru"]).spawner(crate::memory::run_now).start_in("ru");
    let downloaded = live.build().translator();
    let additions = I18n::builder().json("ru", ONE_ENTRY).build().unwrap();
    let application = I18n::builder().json("ru", "{}").add_to_library(&i18n, &additions).build().unwrap();
    let library = application.translator("ru").scope(|| i18n.current());
    let always = ru.with_bidi(Bidi::Always);
    let mut ways = [
        reader("A `ru` reader", ru, ru),
        reader("A `ru-BY` reader whose text comes from `ru`", &regional, ru),
        reader("Embedded text, when a downloaded catalog is tried first", &downloaded, ru),
        reader("A library's text, when the application's additions are tried first", &library, ru),
        isolated("Values with isolation marks", &always, user),
        isolated("The same, with Arabic and Hebrew names", &always, |i| ARABIC_USERS[i % 4]),
        counted!("A whole `f64`", ru, |i| count(i) as f64),
        counted!("An `f64` with a fraction", ru, |i| count(i) as f64 / 7.0),
        counted!("A count of 6 to 13 digits", ru, |i| (count(i) + 70).pow(4) / 13),
        by_macro!("`t_html!`", ru, t_html, String::from),
        by_macro!("`rich!`", ru, rich, OnePart),
        by_args(ru),
    ];
    let mut rows: Vec<Vec<String>> = ways.iter().map(|way| vec![way.name.to_owned()]).collect();
    for (column, peers) in peers(&fluent).into_iter().enumerate() {
        let present: Vec<bool> = ways.iter().map(|way| way.calls[column].is_some()).collect();
        let calls: Vec<_> = ways.iter_mut().filter_map(|way| way.calls[column].take()).collect();
        let count = calls.len();
        let times = race(CALLS, calls.into_iter().chain(peers).collect());
        let (peer, mut ours) = (times[count..].iter().copied().fold(f64::INFINITY, f64::min), times.iter());
        for (index, (way, row)) in ways.iter().zip(&mut rows).enumerate() {
            let Some(&time) = present[index].then(|| ours.next()).flatten() else {
                row.push(String::new());
                continue;
            };
            row.push(format!("{} ({:.1}×)", shown(time), peer / time));
            let measure = format!("{}: {}", way.name, MESSAGES[column]);
            bars.extend((index > 0).then(|| match way.goal {
                Goal::Peer(wanted) => Bar::faster(&measure, peer / time, wanted[column], shown(time)),
                Goal::Same => Bar::within(&measure, time / times[0], 1.1, shown(time)),
            }));
        }
    }
    println!("| Call | Plain | Two strings | Plural | Select around a plural |\n|---|---|---|---|---|");
    rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
    println!();
}
