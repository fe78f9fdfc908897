//! What warm calls allocate, and what catalogs hold.

use std::hint::black_box;

use phrasal::{Args, I18n, t, t_write};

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
