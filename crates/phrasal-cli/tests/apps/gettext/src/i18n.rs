use std::sync::OnceLock;

use gettext::Catalog;

static CATALOG: OnceLock<Catalog> = OnceLock::new();

pub fn start(locale: &str) {
    let compiled = std::path::Path::new("messages.mo");
    let catalog = match polib::mo_file::compile_from_po(format!("po/{locale}.po").as_ref(), compiled) {
        Ok(()) => Catalog::parse(std::fs::File::open(compiled).unwrap()).unwrap(),
        Err(_) => Catalog::empty(),
    };
    tr::set_translator!(CATALOG.get_or_init(|| catalog).clone());
}

fn fill(text: &str, values: &[&str]) -> String {
    values.iter().fold(text.to_owned(), |text, value| text.replacen("{}", value, 1))
}

pub fn i18n(id: &str) -> String {
    CATALOG.wait().gettext(id).to_owned()
}

pub fn pi18n(context: &str, id: &str) -> String {
    CATALOG.wait().pgettext(context, id).to_owned()
}

pub fn i18n_f(id: &str, values: &[&str]) -> String {
    fill(&i18n(id), values)
}

pub fn ni18n_f(id: &str, plural: &str, count: u32, values: &[&str]) -> String {
    fill(CATALOG.wait().ngettext(id, plural, count.into()), values)
}
