//! `Text` where a `String` goes, writers, and asking about translations.

use std::error::Error;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::{fmt, io};

use phrasal::{Sentence, msg, rich, t, t_write};
use serde_json::json;

use crate::support::catalogs;

#[test]
fn text_converts_as_a_string_does() {
    let text = || t!("Hi {0}", "Ada");
    let fails = || -> Result<(), Box<dyn Error>> { Err(text())? };
    let mut collected: String = [text(), text()].into_iter().collect();
    collected.extend([t!("!")]);
    assert_eq!(collected, "Hi AdaHi Ada!");
    let all = [
        text().into_owned(),
        Box::<str>::from(text()).into(),
        Rc::<str>::from(text()).to_string(),
        Arc::<str>::from(text()).to_string(),
        fails().unwrap_err().to_string(),
        Box::<dyn Error + Send + Sync>::from(text()).to_string(),
        io::Error::other(text()).to_string(),
    ];
    assert_eq!(all, ["Hi Ada"; 7]);
}

#[test]
fn calls_that_rely_on_a_single_impl_still_compile() {
    let (text, other) = (t!("a"), String::from("b"));
    assert_eq!(String::new() + &other + &text, "ba");
    assert_eq!(text.as_ref().len(), 1);
}

#[derive(Default)]
struct Both(String);

impl fmt::Write for Both {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }
}

impl io::Write for Both {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_of_bytes_gets_the_text_and_gives_its_own_error() {
    fn generic(out: &mut impl io::Write) -> io::Result<()> {
        t_write!(out, "{n, plural, other {# ü}}", n = 2)
    }
    fn erased(out: &mut dyn io::Write) -> io::Result<()> {
        t_write!(out, "-")
    }
    let mut bytes = Vec::new();
    t_write!(bytes, "{0}", bytes.len()).and(generic(&mut bytes)).and(erased(&mut bytes)).unwrap();
    let shared = Mutex::new(bytes);
    t_write!(shared.lock().unwrap(), "!").unwrap();
    assert_eq!(shared.into_inner().unwrap(), "02 ü-!".as_bytes());
    assert_eq!(generic(&mut Both::default()).unwrap_err().kind(), io::ErrorKind::BrokenPipe);
}

#[test]
fn a_writer_of_both_kinds_takes_text() {
    let (mut both, mut boxed) = (Both::default(), Box::new(Both::default()));
    let results: [fmt::Result; 3] = [t_write!(both, "a"), t_write!(&mut both, "b"), t_write!(boxed, "c")];
    assert_eq!((results, both.0 + &boxed.0), ([Ok(()); 3], "abc".into()));
}

#[test]
fn a_translation_may_be_blank_on_purpose() {
    let (i18n, reports) = catalogs(json!({"ja": {"the": "{\"\"}", "Dear {name},": "{\"\"}", "of": ""}}));
    let ja = i18n.translator("ja");
    for _ in 0..2 {
        assert_eq!([t!(ja, "the"), t!(ja, "Dear {name},", name = "Ada")], ["", ""]);
    }
    let parts: Vec<phrasal::Part<()>> = rich!(ja, "the");
    assert_eq!((parts, reports.take()), (vec![], vec![]));
    assert_eq!((ja.is_translated("the"), ja.is_translated("of")), (true, false));
}

#[test]
fn a_sentence_is_translated_if_it_shows_in_the_reader_s_language() {
    let fr = json!({"A": "a", "verb\u{4}B": "b", "Broken": "{", "Hi {name}": "Salut {nom}", "some.id": "Salut {nom}"});
    let (i18n, reports) = catalogs(json!({"fr": fr, "fr-CA": {"A": "{"}, "de": {"C": "c"}}));
    let reader = i18n.translator("fr-CA, de");
    let keys = ["A", "B", "C", "Broken", "Hi {name}", "some.id", "{n, number}"];
    assert_eq!(keys.map(|key| reader.is_translated(key)), [true, false, false, false, false, true, true]);
    assert!(
        reader.is_translated(msg!(context: "verb", "B")) && reader.is_translated(Sentence::in_context("verb", "B"))
    );
    assert_eq!(["en-GB", "en-XA", "sv"].map(|tag| i18n.translator(tag).is_translated("New")), [true, true, false]);
    assert_eq!(reports.take(), [""; 0]);
}

#[test]
fn a_translation_whose_feature_is_off_does_not_count() {
    let fr = catalogs(json!({"fr": {"Size: {n}": "Taille : {n, bytes}"}})).0.translator("fr");
    assert_eq!(fr.is_translated("Size: {n}"), cfg!(feature = "bytes"));
    assert_eq!(t!(fr, "Size: {n}", n = 1).starts_with("Taille"), cfg!(feature = "bytes"));
}
