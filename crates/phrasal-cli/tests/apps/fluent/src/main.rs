use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use i18n_embed::fluent::{FluentLanguageLoader, fluent_language_loader};

#[derive(rust_embed::RustEmbed)]
#[folder = "i18n"]
struct Catalogs;

static LOADER: LazyLock<FluentLanguageLoader> = LazyLock::new(|| fluent_language_loader!());

fn start(locale: &str) {
    i18n_embed::select(&*LOADER, &Catalogs, &[locale.parse().unwrap()]).unwrap();
    LOADER.set_use_isolating(false);
}

macro_rules! fl {
    ($($arguments:tt)*) => { i18n_embed_fl::fl!(LOADER, $($arguments)*) };
}

macro_rules! wfl {
    ($f:ident, $id:literal, $($values:expr),* $(,)?) => { write!($f, "{}", fl!($id, $($values),*)) };
}

macro_rules! translate {
    ($id:expr $(, $name:expr => $value:expr)*) => {
        LOADER.get_args($id, HashMap::<&str, String>::from([$(($name, $value.to_string())),*]))
    };
}

struct Missing(&'static str);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        wfl!(
            f,
            // Kept: the title is the reader's own text.
            "not-found",
            title = self.0,
        )
    }
}

fn noisy(text: &str) -> &str {
    println!("evaluated {text}");
    text
}

fn main() {
    let locale = std::env::args().nth(1).unwrap();
    start(&locale);
    let labels: Vec<String> = vec![fl!("open-action"), fl!("open-state"), fl!("search"), fl!("search", "hint")];
    println!("{labels:?}\n{}\n{}", fl!("help"), Missing("Dune"));
    for count in [0, 1, 2, 5, 22] {
        println!("{}", fl!("books", count = count));
    }
    println!("{}", translate!("welcome", "user-name" => noisy("Ada"), "unused" => noisy("second")));
    println!("{}", translate!("returned", "name" => fl!("search"), "gender" => "female"));
    for state in ["action", "state"] {
        println!("{}", translate!(&format!("open-{state}")));
    }
}
