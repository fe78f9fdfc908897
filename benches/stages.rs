//! Each stage by itself: `cargo bench -p phrasal`.

mod corpus;

use std::hint::black_box;

use divan::Bencher;
use phrasal::{Args, Catalog, node, rich, t, t_html, t_write};

fn main() {
    divan::main();
}

#[divan::bench]
fn parse_400_messages(bencher: Bencher<'_, '_>) {
    let entries = corpus::entries(400);
    bencher.bench(|| entries.iter().for_each(|entry| _ = black_box(phrasal::syntax::parse(&entry.translation))));
}

/// Time should grow as the length does.
#[divan::bench(consts = [6_000, 60_000], args = ["<a>", "</a>", "<a></b>", "'", "'{", "{", "{a}", "{a,select,b{}}"])]
fn parse_repeated<const BYTES: usize>(bencher: Bencher<'_, '_>, piece: &str) {
    let message = piece.repeat(BYTES / piece.len());
    bencher.bench(|| phrasal::syntax::parse(&message));
}

#[divan::bench(args = [400, 10_000, 100_000], sample_count = 20)]
fn load(bencher: Bencher<'_, '_>, count: usize) {
    let json = corpus::catalog(&corpus::entries(count));
    bencher.bench(|| Catalog::from_json("ru.json", &json));
}

mod negotiate {
    use super::*;

    const HEADER: &str = "sv-SE,sv;q=0.9,de-CH;q=0.8,en;q=0.7";

    #[divan::bench]
    fn first_time(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| phrasal::embed!("locales")).bench_refs(|i18n| i18n.translator(HEADER));
    }

    #[divan::bench]
    fn seen_before(bencher: Bencher<'_, '_>) {
        let i18n = phrasal::embed!("locales");
        bencher.bench(|| i18n.translator(black_box(HEADER)));
    }
}

mod format {
    use super::*;

    /// Runs `call` with a Russian translator and a count that varies.
    fn warm<R>(bencher: Bencher<'_, '_>, mut call: impl FnMut(&phrasal::Translator, u32) -> R) {
        let (translator, mut n) = (phrasal::embed!("locales").translator("ru"), 0);
        call(&translator, n);
        bencher.bench_local(|| {
            n = (n + 1) % 2000;
            call(black_box(&translator), n)
        });
    }

    #[divan::bench]
    fn plain(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, _| t!(ru, "Nothing here yet"));
    }

    #[divan::bench]
    fn two_values(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, n| t!(ru, "{user} made {repository} public", user = "Ada", repository = n));
    }

    #[divan::bench]
    fn plural_into_a_buffer(bencher: Bencher<'_, '_>) {
        let mut buffer = String::new();
        warm(bencher, |ru, n| {
            buffer.clear();
            t_write!(buffer, ru, "{n, plural, one {# item} other {# items}}")
        });
    }

    #[divan::bench]
    fn plural_of_a_float(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, n| t!(ru, "{n, plural, one {# item} other {# items}}", n = f64::from(n) / 7.0));
    }

    #[divan::bench]
    fn without_macros(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, n| ru.format(black_box("Hello {name}"), &Args::new().with("name", n)));
    }

    #[divan::bench]
    fn parts(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, n| rich!(ru, "{user} made {repository} public", user = "Ada", repository = node(n)));
    }

    #[divan::bench]
    fn html(bencher: Bencher<'_, '_>) {
        warm(bencher, |ru, user| {
            t_html!(ru, "{user} accepted <link>the terms</link>", link = |text| format!("<a>{text}</a>"))
        });
    }
}
