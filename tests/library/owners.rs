//! Whose catalogs translate a `Message` that fills a placeholder.

use phrasal::__private::{Phrase, Reader, Site};
use phrasal::{Args, I18n, Message, msg, t};
use serde_json::json;

use crate::support::catalogs;

/// What `msg!` gives in a library's crate.
macro_rules! library_msg {
    ($sentence:literal) => {{
        static SITE: Site = Site::new(Phrase::new($sentence, 0, "", 7), Some(&Reader::SOURCE));
        Message::__new(|| &SITE)
    }};
}

fn library() -> I18n {
    catalogs(json!({"de": {"Order": "Reihenfolge", "Close": "Zu", "Delete {x}?": "{x} löschen?"}, "fr": {"Delete {x}?": "Supprimer {x} ?"}})).0
}

fn application() -> I18n {
    catalogs(json!({"de": {"Order": "Bestellung", "Press {x}": "Drücke {x}"}, "fr": {"Order": "Commande"}})).0
}

#[test]
fn an_applications_message_keeps_its_translation_in_a_librarys_sentence() {
    let (library, de) = (library(), application().translator("de"));
    for _ in 0..2 {
        assert_eq!(de.scope(|| t!(library, "Delete {x}?", x = msg!("Order"))), "Bestellung löschen?");
    }
    let delete = |x: Message| de.scope(|| t!(library, library_msg!("Delete {x}?"), x = x));
    assert_eq!([msg!("Order"), library_msg!("Order")].map(delete), ["Bestellung löschen?", "Reihenfolge löschen?"]);
    // Only the library has translated this word, and it may mean something else there.
    assert_eq!([msg!("Close"), library_msg!("Close")].map(delete), ["Close löschen?", "Zu löschen?"]);
    assert_eq!(de.scope(|| t!(library, "Delete {x}?", x = [msg!("Order")])), "Bestellung löschen?");
}

#[test]
fn an_explicit_translator_decides_the_language_whatever_is_current() {
    let (library, application) = (library(), application());
    let (de, fr) = (application.translator("de"), application.translator("fr"));
    let german_library = de.scope(|| library.current());
    assert_eq!(fr.scope(|| t!(german_library, "Delete {x}?", x = msg!("Order"))), "Bestellung löschen?");
    assert_eq!(fr.scope(|| t!(de, "Press {x}", x = msg!("Order"))), "Drücke Bestellung");
    assert_eq!(fr.scope(|| t!(library.translator("de"), "Delete {x}?", x = msg!("Order"))), "Reihenfolge löschen?");
}

#[test]
fn a_librarys_message_keeps_its_translation_in_the_applications_sentence() {
    let library = library();
    let de = application().to_builder().languages_of(&library).build().unwrap().translator("de");
    assert_eq!(t!(de, "Press {x}", x = library_msg!("Close")), "Drücke Zu");
    assert_eq!(t!(de, "Press {x}", x = msg!("Close")), "Drücke Close");
    let in_string = Args::new().with("x", library_msg!("Order"));
    assert_eq!(de.scope(|| library.current().format("Delete {x}?", &in_string)), "Reihenfolge löschen?");
}
