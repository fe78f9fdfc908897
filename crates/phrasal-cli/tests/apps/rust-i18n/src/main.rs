use std::path::Path;

use rust_i18n::t;

rust_i18n::i18n!("locales", fallback = "en");

fn start(locale: &str) {
    rust_i18n::set_locale(locale);
}

fn label(is_door: bool) -> std::borrow::Cow<'static, str> {
    if is_door { t!("door.open") } else { t!("shop.open") }
}

fn main() {
    let locale = std::env::args().nth(1).unwrap();
    start(&locale);
    println!("{} {}", label(true), label(false).into_owned());
    println!("{}", t!("order", number = 12345 : {:08}, "name" => "Ada", price = 1234.5));
    println!("{}", t!("order", number = 12345, name = 'A', price = 1.0 / 8.0));
    println!("{}", t!("Saved to '%{path}'", /* Kept: not a string. */ path = Path::new("a/b").display()));
    println!("{}", t!("In no catalog: %{n}", n = 3));
    println!("{}", t!("door.open", locale = "fr").len());
    for key in ["door.open", "shop.open", "unknown"] {
        println!("{}", t!(key));
    }
}
