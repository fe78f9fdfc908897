//! Writes the catalogs that Phrasal and rust-i18n embed. The small one is `ru` and the large one `uk`.

#[path = "../corpus.rs"]
mod corpus;
#[path = "src/messages.rs"]
mod messages;

use std::fs;
use std::path::PathBuf;

const OTHER_LANGUAGES: &str = "af am ar az be bg bn ca cs cy da de el es es-419 et eu fa fi fr fr-CA he hi hr hu id it ja ko lt lv ms nb nl \
                               pl pt pt-BR ro sk sl sr sr-Latn sv th tr uk vi zh zh-TW";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // mf2 reads `locales/`. It finds a message by its position, so the size of its catalog does not matter.
    mf2_build::run();
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let write = |folder: &str, tag: &str, text: &str| {
        fs::create_dir_all(out.join(folder)).unwrap();
        fs::write(out.join(folder).join(format!("{tag}.json")), text).unwrap();
    };
    for (tag, count) in [("ru", messages::SMALL), ("uk", messages::LARGE)] {
        write("phrasal", tag, &messages::catalog(count));
        let keyed = messages::keyed(count).into_iter().filter(|(_, entry)| !entry.sentence.contains(", "));
        write("rust-i18n", tag, &corpus::json(keyed.map(|(key, entry)| (key, entry.translation.replace('{', "%{")))));
    }
    let small = messages::catalog(messages::SMALL);
    write("one", "ru", &small);
    OTHER_LANGUAGES.split(' ').chain(["ru"]).for_each(|tag| write("fifty", tag, &small));

    let embed =
        |name: &str| format!("pub fn embedded_{name}() -> phrasal::I18n {{ phrasal::embed!({:?}) }}\n", out.join(name));
    let rust_i18n = format!("rust_i18n::i18n!({:?});\n", out.join("rust-i18n"));
    fs::write(out.join("embedded.rs"), ["phrasal", "one", "fifty"].map(embed).concat() + &rust_i18n).unwrap();
}
