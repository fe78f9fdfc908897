//! Redirects, between real servers on loopback. `tests/tls.rs` has those that involve HTTPS.

use phrasal::live::HttpLoader;
use phrasal::t;
use pollster::block_on;

use crate::http::{NEW, Server, response, start, with_header};

fn redirect(status: u16, location: &str) -> String {
    with_header(&response(&format!("{status} Moved"), ""), &format!("Location: {location}"))
}

fn origin(server: &Server) -> &str {
    server.url.split("/{locale}").next().unwrap()
}

/// The text after one download, and the reports.
fn download(loader: HttpLoader) -> (String, String) {
    let (live, reports) = start(loader);
    block_on(live.settled());
    (t!(live, "Hi").to_string(), reports.take().concat())
}

fn with_secrets(server: &Server) -> HttpLoader {
    HttpLoader::new(&server.url).header("Authorization", "hush").header("X-Api-Key", "hush").header("Cookie", "hush")
}

/// How many of the caller's headers each request had.
fn secrets_heard(server: &Server) -> Vec<usize> {
    server.requests.try_iter().map(|request| request.matches("hush").count()).collect()
}

#[test]
fn headers_are_kept_on_the_same_origin() {
    for status in [301, 302, 303, 307, 308] {
        let server = Server::start();
        server.reply(redirect(status, "/a"));
        server.reply(redirect(status, &format!("{}/b", origin(&server).to_uppercase())));
        server.reply(response("200 OK", NEW));
        assert_eq!((download(with_secrets(&server)).0, secrets_heard(&server)), ("neu".into(), vec![3, 3, 3]));
    }
}

#[test]
fn headers_are_dropped_on_another_origin_and_stay_dropped() {
    let (first, second) = (Server::start(), Server::start());
    first.reply(redirect(302, &format!("{}/a", origin(&second))));
    second.reply(redirect(302, "/b"));
    second.reply(redirect(302, &format!("{}/c", origin(&first))));
    first.reply(response("200 OK", NEW));
    assert_eq!(download(with_secrets(&first)).0, "neu");
    assert_eq!([secrets_heard(&first), secrets_heard(&second)], [[3, 0], [0, 0]]);
}

#[test]
fn a_password_in_the_url_goes_only_to_its_origin() {
    let (first, second) = (Server::start(), Server::start());
    first.reply(redirect(302, &format!("{}/a", origin(&first))));
    first.reply(redirect(302, &format!("{}/b", origin(&second))));
    second.reply(response("200 OK", NEW));
    assert_eq!(download(HttpLoader::new(first.url.replace("://", "://ada:word@"))).0, "neu");
    let requests = first.requests.try_iter().chain(second.requests.try_iter());
    assert_eq!(requests.map(|request| request.contains("authorization")).collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn a_relative_location_is_resolved_against_the_latest_url() {
    let server = Server::start();
    let without_scheme = format!("{}/g", origin(&server).trim_start_matches("http:"));
    for (location, target) in [
        ("g", "/b/c/g"),
        ("./g/", "/b/c/g/"),
        ("..", "/b/"),
        ("../../../g", "/g"),
        ("/x/./y/../g", "/x/g"),
        ("?y", "/b/c/d?y"),
        ("g?to=http://x/../y#part", "/b/c/g?to=http://x/../y"),
        ("#part", "/b/c/d?q"),
        ("ü x", "/b/c/%c3%bc%20x"),
        (&without_scheme, "/g"),
    ] {
        server.reply(redirect(302, "/b/c/d?q"));
        server.reply(redirect(302, location));
        server.reply(response("200 OK", NEW));
        assert_eq!(download(HttpLoader::new(&server.url)).0, "neu", "{location}");
        assert_eq!(server.requests.try_iter().last().unwrap().split(' ').nth(1), Some(target));
    }
}

#[test]
fn ten_redirects_are_followed_and_no_more() {
    for (count, text) in [(10, "neu"), (11, "alt")] {
        let server = Server::start();
        (0..count).for_each(|_| server.reply(redirect(302, "again")));
        server.reply(response("200 OK", NEW));
        let (shown, reports) = download(HttpLoader::new(&server.url));
        assert_eq!((&*shown, server.requests.try_iter().count()), (text, 11));
        assert_eq!(reports.contains("more than 10 times"), count == 11, "{reports}");
    }
}

#[test]
fn a_redirect_that_leads_nowhere_is_reported_without_its_query() {
    for (reply, cause) in [
        (response("302 Found", ""), "302"),
        (redirect(302, "ftp://127.0.0.1/a?secret"), "not an HTTP or HTTPS URL"),
        (redirect(302, "http://[/a?secret"), "not an HTTP or HTTPS URL"),
        (redirect(302, "//?secret"), "not an HTTP or HTTPS URL"),
    ] {
        let server = Server::start();
        server.reply(reply);
        let (text, reports) = download(HttpLoader::new(&server.url));
        assert!(text == "alt" && reports.contains(cause) && !reports.contains("secret"), "{reports}");
    }
}

#[test]
fn a_catalog_behind_a_redirect_is_revalidated() {
    let (first, second) = (Server::start(), Server::start());
    let loader = HttpLoader::new(&first.url);
    for reply in [response("200 OK", NEW), response("304 Not Modified", "")] {
        first.reply(redirect(302, origin(&second)));
        second.reply(reply);
        assert_eq!(download(loader.clone()).0, "neu");
    }
    assert!(second.requests.try_iter().last().unwrap().contains("if-none-match"));
}
