//! What warm calls allocate, and what catalogs hold.

use std::hint::black_box;

use phrasal::{Args, I18n, Part, rich, t, t_html, t_write};

fn allocations(mut call: impl FnMut()) -> u64 {
    call();
    allocation_counter::measure(call).count_total
}

#[test]
fn a_plain_message_allocates_nothing() {
    let long = "long ".repeat(100);
    let read =
        I18n::builder().json("fr", format!(r#"{{"Nothing here yet": "{long}", "Short": "Court"}}"#)).build().unwrap();
    for translator in [phrasal::embed!("locales").translator("fr"), read.translator("fr"), read.translator("en")] {
        assert_eq!(allocations(|| _ = black_box([t!(translator, "Nothing here yet"), t!(translator, "Short")])), 0);
        assert_eq!(allocations(|| _ = black_box(translator.format("Nothing here yet", &Args::new()))), 0);
        assert_eq!(translator.scope(|| allocations(|| _ = black_box(t!("Nothing here yet")))), 0);
    }
}

#[test]
fn any_other_allocates_at_most_once_and_never_into_a_buffer() {
    let ru = phrasal::embed!("locales").translator("ru");
    let (name, mut buffer) = ("x".repeat(5000), String::with_capacity(10_000));
    assert_eq!(allocations(|| _ = black_box(t!(ru, "Hello {name}"))), 1);
    assert_eq!(allocations(|| _ = black_box(ru.format("Hello {name}", &Args::new().with("name", &name)))), 1);
    let writes = allocations(|| {
        buffer.clear();
        t_write!(buffer, ru, "Hello {name}").unwrap();
        t_write!(buffer, ru, "{n, plural, one {# item} other {# items}}", n = 123_456_789.123_456).unwrap();
        t_write!(buffer, ru, "{n, number} {c} {g, select, 7 {x}}", n = i128::MIN, c = 'c', g = 7).unwrap();
    });
    assert_eq!(writes, 0);
}

#[test]
fn html_and_parts_allocate_only_what_they_return() {
    let (ru, name) = (phrasal::embed!("locales").translator("ru"), "Ada");
    assert_eq!(allocations(|| _ = black_box(t_html!(ru, "Nothing here yet"))), 1);
    assert_eq!(allocations(|| _ = black_box(t_html!(ru, "Hello {name}"))), 1);
    assert_eq!(allocations(|| _ = black_box::<Vec<Part<()>>>(rich!(ru, "Hello {name}"))), 2);
}

#[test]
fn a_thread_keeps_at_most_a_mebibyte_of_sentences() {
    for piece in ["{a}", "{a, number, integer}", "{a, select, b {#} other {}}", "text ", "{"] {
        for count in [1, 40, 2000] {
            let thread = std::thread::spawn(move || {
                let (en, args) = (I18n::default().translator("en"), Args::new().with("a", 1));
                let ask = |index| _ = en.format(format!("{index} {{a}}{}", piece.repeat(count)), &args);
                ask(0);
                let mut held = 0;
                for index in 1..(6000 / count).max(60) {
                    held += allocation_counter::measure(|| ask(index)).bytes_current;
                    assert!(held <= 1 << 20, "{held} bytes for {count} of {piece}");
                }
            });
            thread.join().unwrap();
        }
    }
}

#[test]
fn further_languages_in_a_request_add_no_slots() {
    let (i18n, tags) = (phrasal::embed!("locales"), ["ar", "de", "he", "ja", "pl", "ru"]);
    let ask = |tags: String| _ = t!(i18n.translator(tags), "Nothing here yet");
    tags.iter().for_each(|tag| ask(format!("fr, {tag}")));
    let ask_all = || tags.iter().for_each(|second| tags.iter().for_each(|third| ask(format!("fr, {second}, {third}"))));
    let held = allocation_counter::measure(ask_all).bytes_current;
    assert!(held < 36 * 2500, "{held} bytes");
}

#[test]
fn caches_stay_bounded_whatever_is_asked() {
    let i18n = phrasal::embed!("locales");
    let ask = |range: std::ops::Range<u32>| {
        for index in range {
            i18n.translator(format!("de-v{index:05}"))
                .format(format!("{{n, number}} {index}"), &Args::new().with("n", index));
        }
    };
    let held = allocation_counter::measure(|| ask(0..30_000)).bytes_max;
    assert!(held < 6_000_000, "{held} bytes");
}
