//! Telling a catalog from an error message that comes with status 200.

use phrasal::live::{HttpLoader, Live};
use phrasal::{I18n, t};
use pollster::block_on;

use crate::http::{Server, response};
use crate::support::Reports;

/// Whether `reply` replaces `last_good` in a program that bundles nothing. `show_screen` runs between the two.
fn is_accepted(last_good: &str, reply: &str, show_screen: fn(&Live)) -> bool {
    let (server, (i18n, reports)) = (Server::start(), Reports::listen(I18n::builder()));
    server.reply(response("200 OK", last_good));
    let live = Live::builder(i18n).loader(HttpLoader::new(&server.url), ["de"]).start_in("de").build();
    block_on(live.settled());
    show_screen(&live);
    server.reply(response("200 OK", reply));
    live.refresh();
    block_on(live.settled());
    !reports.take().concat().contains("an error message")
}

const LAST_GOOD: &str = r#"{"Good morning": "Guten Morgen", "Good night": "Gute Nacht"}"#;

fn numbered(prefix: &str) -> String {
    let entries = (0..40).map(|number| (format!("{prefix}{number}"), serde_json::json!("x")));
    entries.collect::<serde_json::Value>().to_string()
}

#[test]
fn a_catalog_of_new_keys_is_accepted_before_any_is_looked_up() {
    for reply in [
        r#"{"Never looked up": "Nie"}"#,
        r#"{"Basket": "Korb"}"#,
        r#"{"Error": "Fehler", "Retry": "Nochmal", "Undo": "Zurück"}"#,
        r#"{"Error": "Fehler", "Status": "Stand", "Try it again": "Nochmal"}"#,
        r#"{"errors": {"too_long": "Zu lang"}}"#,
        r#"{"home": {"title": "Start", "description": "Hallo"}}"#,
        r#"{"Basket": null, "Till": null}"#,
    ] {
        assert!(is_accepted(LAST_GOOD, reply, |_| ()), "{reply}");
    }
    assert!(is_accepted(&numbered("old"), &numbered("new"), |_| ()));
}

#[test]
fn an_error_message_is_refused_though_its_keys_were_looked_up() {
    for reply in [
        r#"{"Reason": "Forbidden"}"#,
        r#"{"errorCode": "E1", "error_description": "No", "hostname": "a"}"#,
        r#"{"fault": {"faultstring": "No", "detail": {"errorcode": "quota"}}}"#,
        r#"{"message": "Not Found", "documentation_url": "/docs"}"#,
        r#"{"angemeldet": false, "warten": 30, "grund": "Nein"}"#,
        "\u{feff}{\"error\": \"No\"}",
    ] {
        assert!(!is_accepted(LAST_GOOD, reply, |live| drop(t!(live, "Reason"))), "{reply}");
    }
}

#[test]
fn a_catalog_that_looks_like_an_error_message_is_accepted_if_its_keys_are_known() {
    let last_good = r#"{"Error": "Fehler", "Message": "Post"}"#;
    assert!(is_accepted(last_good, r#"{"Error": "Panne", "Message": "Brief", "Status": "Stand"}"#, |_| ()));
}
