//! What an application changes about the libraries that follow it.

use phrasal::{I18n, Text, Translator, t};
use serde_json::json;

use crate::support::{Reports, catalogs};

fn library() -> I18n {
    catalogs(json!({"de": {"Cancel": "Abbrechen", "Close": "Zu"}, "sv": {"Cancel": "Avbryt"}})).0
}

fn buttons(library: &I18n, leader: &Translator) -> [Text; 2] {
    leader.scope(|| [t!(library, "Cancel"), t!(library, "Close")])
}

#[test]
fn additions_reach_only_their_own_library_and_application() {
    let (first, second) = (library(), library());
    let (plain, _) = catalogs(json!({"de": {"Cancel": "Stornieren"}, "fr": {}}));
    let (additions, _) = catalogs(json!({"de": {"Close": "Schließen"}, "fr": {"Close": "Fermer"}}));
    let (later, _) = catalogs(json!({"fr": {"Cancel": "Annuler"}}));
    let builder = plain.to_builder().add_to_library(&first, &additions).add_to_library(&second, &later);
    let application = builder.add_to_library(&first, &later).build().unwrap();
    assert_eq!(buttons(&first, &application.translator("de-AT")), ["Abbrechen", "Schließen"]);
    assert_eq!(buttons(&first, &application.translator("fr")), ["Annuler", "Fermer"]);
    assert_eq!(buttons(&second, &application.translator("de-AT")), ["Abbrechen", "Zu"]);
    assert_eq!(buttons(&first, &plain.translator("de-AT")), ["Abbrechen", "Zu"]);
    assert_eq!(buttons(&application, &application.translator("de")), ["Stornieren", "Close"]);

    let follower = application.translator("de").scope(|| first.current());
    assert_eq!(buttons(&first, &follower), ["Abbrechen", "Schließen"]);
}

#[test]
fn a_language_that_only_a_library_has_is_reached_if_it_is_offered() {
    let library = library();
    let (plain, _) = catalogs(json!({"de": {"Save": "Sichern"}, "fr": {"Save": "Enregistrer"}}));
    assert_eq!(buttons(&library, &plain.translator("sv")), ["Cancel", "Close"]);

    let application = plain.to_builder().languages_of(&library).build().unwrap();
    let reader = application.translator("sv, de");
    assert_eq!(buttons(&library, &reader), ["Avbryt", "Zu"]);
    assert_eq!(t!(reader, "Save"), "Sichern");
    let offered: Vec<_> = application.languages().iter().map(|own| (own.tag().to_owned(), own.progress())).collect();
    assert_eq!(
        offered,
        [("de", 1.0), ("en", 1.0), ("fr", 1.0), ("sv", 0.0)].map(|(tag, done)| (tag.into(), Some(done)))
    );
}

#[test]
fn both_hold_inside_another_librarys_scope() {
    let (outer, inner) = (catalogs(json!({"de": {}})).0, library());
    let (additions, _) = catalogs(json!({"fr": {"Close": "Fermer"}}));
    let (application, _) = catalogs(json!({"fr": {"Save": "Enregistrer"}}));
    let application = application.to_builder().add_to_library(&inner, &additions).build().unwrap();
    let in_outer = application.translator("fr").scope(|| outer.current());
    assert_eq!(buttons(&inner, &in_outer), ["Cancel", "Fermer"]);
    assert_eq!(in_outer.scope(|| t!(application, "Save")), "Enregistrer");
}

#[test]
fn a_library_may_add_to_a_library_of_its_own() {
    let (inner, (additions, _)) = (library(), catalogs(json!({"de": {"Close": "Schließen"}})));
    let outer = I18n::builder().json("de", "{}").add_to_library(&inner, &additions).build().unwrap();
    let in_outer = catalogs(json!({"de": {}})).0.translator("de").scope(|| outer.current());
    assert_eq!(buttons(&inner, &in_outer), ["Abbrechen", "Schließen"]);
}

#[test]
fn the_application_hears_of_problems_in_libraries_and_in_its_additions() {
    let (library, own_reports) = catalogs(json!({"de": {"Cancel": "{x}"}}));
    let additions = I18n::builder().json("de", r#"{"Close": "{broken"}"#).build().unwrap();
    let (application, reports) = Reports::listen(I18n::builder().json("de", "{}").add_to_library(&library, &additions));
    assert_eq!(buttons(&library, &application.translator("de")), ["Cancel", "Close"]);
    let heard = reports.take();
    assert_eq!(heard.len(), 2, "{heard:?}");
    assert!(heard[0].contains("uses `x`") && heard[1].contains("`{broken` is never closed"), "{heard:?}");
    assert_eq!(own_reports.take(), heard);
}

#[cfg(feature = "live")]
#[test]
fn both_hold_in_a_running_application() {
    let (library, (additions, _)) = (library(), catalogs(json!({"sv": {"Close": "Stäng"}})));
    let application = I18n::builder().languages_of(&library).add_to_library(&library, &additions).build().unwrap();
    let live = phrasal::live::Live::new(application);
    live.choose("sv");
    assert_eq!(buttons(&library, &live.translator()), ["Avbryt", "Stäng"]);
}
