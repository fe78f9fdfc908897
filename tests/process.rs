//! What is global to a process: the default translator and the log. These tests have one to themselves.

use std::sync::{Mutex, mpsc};

use phrasal::{Args, I18n, t};

#[test]
fn a_new_default_reaches_running_threads_but_not_scopes() {
    let i18n = phrasal::embed!("locales");
    let ((ask, asked), (answer, answers)) = (mpsc::channel(), mpsc::channel());
    std::thread::spawn(move || asked.iter().for_each(|()| answer.send(t!(context: "verb", "Open")).unwrap()));
    let other_thread = || ask.send(()).map(|()| answers.recv().unwrap()).unwrap();
    assert_eq!(other_thread(), "Open");
    i18n.translator("fr").scope(|| {
        i18n.translator("de").set_default();
        assert_eq!([t!(context: "verb", "Open"), other_thread()], ["Ouvrir", "Öffnen"]);
    });
    assert_eq!(t!(context: "verb", "Open"), "Öffnen");

    #[cfg(feature = "live")]
    {
        phrasal::live::Live::builder(i18n).set_default().build().choose("pl");
        assert_eq!(other_thread(), "Otwórz");
    }
}

struct Lines(Mutex<Vec<String>>);

impl log::Log for Lines {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        self.0.lock().unwrap().push(format!("{} {}", record.level(), record.args()));
    }

    fn flush(&self) {}
}

#[test]
fn the_log_hears_of_each_problem_once_and_is_never_flooded() {
    static LINES: Lines = Lines(Mutex::new(Vec::new()));
    log::set_logger(&LINES).unwrap();
    log::set_max_level(log::LevelFilter::Info);
    let fr = I18n::builder().json("fr", r#"{"Hi": "{x}"}"#).build().unwrap().translator("fr");
    for _ in 0..100 {
        t!(fr, "Hi");
        t!(fr, "New\u{1b}");
    }
    let expected = [
        "WARN [fr] \"Hi\": the translation uses `x`, which the sentence lacks",
        "INFO [fr] \"New\\u{1b}\": not translated",
    ];
    assert_eq!(*LINES.0.lock().unwrap(), expected);
    (0..5000).for_each(|index| _ = fr.format(index.to_string(), &Args::new()));
    assert_eq!(LINES.0.lock().unwrap().len(), 502);
}

#[test]
fn a_librarys_explicit_translator_finds_the_programs_catalogs() {
    use phrasal::__private::{Embedded, EmbeddedKeys, Reader, embedded};
    // What `embed!` gives in a library's crate, without entries.
    static KEYS: EmbeddedKeys = EmbeddedKeys::new(("", &[]), &[]);
    static CATALOGS: [Embedded; 1] = [Embedded::new("de", &KEYS, ("", &[]), Reader::SOURCE, &[], (0, 0))];
    let library = embedded(&CATALOGS, 7).to_builder().json("de", r#"{"Your cart": "Wagen"}"#).build().unwrap();
    let fr = phrasal::embed!("locales").translator("fr");
    assert_eq!(fr.scope(|| t!(library.translator("de"), "{0}!", phrasal::msg!("Your cart"))), "Ihr Warenkorb!");
}
