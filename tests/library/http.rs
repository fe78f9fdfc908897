//! Updates over the air, from a real server on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use phrasal::live::{HttpLoader, Live, State};
use phrasal::t;
use pollster::block_on;
use serde_json::json;

use crate::support::{Reports, catalogs};

/// Answers each request with the next bytes that the test sends, and waits for them.
pub struct Server {
    pub url: String,
    replies: mpsc::Sender<Vec<u8>>,
    pub requests: mpsc::Receiver<String>,
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/{{locale}}.json?key=secret", listener.local_addr().unwrap());
        let ((replies, next_reply), (heard, requests)) = (mpsc::channel::<Vec<u8>>(), mpsc::channel());
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let head = BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty());
                _ = heard.send(head.collect::<Vec<_>>().join("\n").to_lowercase());
                let Ok(reply) = next_reply.recv() else { return };
                _ = stream.write_all(&reply);
            }
        });
        Self { url, replies, requests }
    }

    pub fn reply(&self, bytes: impl Into<Vec<u8>>) {
        self.replies.send(bytes.into()).unwrap();
    }

    fn loader(&self, cache: &Path) -> HttpLoader {
        HttpLoader::new(&self.url).cache_dir(cache).max_bytes(1000)
    }
}

pub fn response(status: &str, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\nConnection: close\r\nETag: \"v{0}\"\r\nContent-Length: {0}\r\n\r\n{body}", body.len())
}

pub fn with_header(response: &str, header: &str) -> String {
    response.replacen("\r\n", &format!("\r\n{header}\r\n"), 1)
}

pub fn start(loader: HttpLoader) -> (Live, Reports) {
    let (i18n, reports) = catalogs(json!({"de": {"Hi": "alt", "Bye": "Tschüss", "Go": "Los"}}));
    (Live::builder(i18n).loader(loader, ["de"]).start_in("de").build(), reports)
}

pub const NEW: &str = r#"{"Hi": "neu", "Go": "{broken"}"#;

#[test]
fn downloads_lie_over_the_bundle_are_cached_and_are_revalidated() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    let (live, _) = start(server.loader(cache.path()));
    assert_eq!((t!(live, "Hi"), live.status().state()), ("alt".into(), &State::Ready), "the start does not wait");
    server.reply(response("200 OK", NEW));
    block_on(live.settled());
    assert_eq!([t!(live, "Hi"), t!(live, "Bye"), t!(live, "Go")], ["neu", "Tschüss", "Los"]);
    assert!(server.requests.recv().unwrap().starts_with("get /de.json?key=secret "));
    let saved = std::fs::read_to_string(cache.path().join("de.cache")).unwrap();
    // This is version 2 of the format, which every later release must read.
    let lines: Vec<&str> = saved.lines().collect();
    assert_eq!(lines, ["phrasal-cache 2", lines[1], "\"v30\"", "", "", "30", NEW]);
    assert!(u64::from_str_radix(lines[1], 16).is_ok(), "the URL is kept as a digest");

    let (restarted, reports) = start(server.loader(cache.path()));
    let cached = restarted.translator();
    assert_eq!(t!(cached, "Hi"), "neu");
    assert!(server.requests.recv().unwrap().contains("if-none-match: \"v30\""));
    server.reply(response("304 Not Modified", ""));
    assert_eq!((block_on(restarted.settled()).translator(), reports.take()), (&cached, vec![]));
}

#[test]
fn every_bad_reply_leaves_the_last_good_text_and_is_reported() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    server.reply(response("200 OK", NEW));
    let (live, reports) = start(server.loader(cache.path()));
    block_on(live.settled());
    let saved = std::fs::read(cache.path().join("de.cache")).unwrap();
    let (good, large) = (r#"{"Hi": "bad"}"#, json!({"Hi": "x".repeat(1000)}).to_string());
    let unmeasured = |body: &str| format!("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n{body}");
    for (reply, cause) in [
        (response("200 OK", good).replace("Length: 13", "Length: 99"), "Peer disconnected"),
        (unmeasured(&good[..9]), "not closed"),
        (response("200 OK", "{\"Hi\": bad}"), "invalid JSON"),
        (response("200 OK", &large), "larger than 1000 bytes"),
        (unmeasured(&large), "larger than 1000 bytes"),
        (response("200 OK", "<html>Please log in</html>"), "invalid JSON"),
        (response("200 OK", r#"{"error": {"message": "quota"}, "code": 429}"#), "an error message"),
        (response("200 OK", ""), "empty"),
        (response("200 OK", "{}"), "empty"),
        (response("200 OK", r#"{"Message": "Forbidden"}"#), "an error message"),
        (
            response("200 OK", r#"{"type": "about:blank", "title": "Gone", "status": 410, "Hi": "x"}"#),
            "an error message",
        ),
        (with_header(&response("200 OK", good), "Content-Type: application/problem+json"), "an error message"),
        (response("404 Not Found", good), "404"),
        (response("500 Internal Server Error", good), "500"),
        ("not HTTP\r\n\r\n".into(), "http parse fail"),
    ] {
        server.reply(reply.as_str());
        live.refresh();
        assert_eq!((block_on(live.settled()).state(), t!(live, "Hi")), (&State::Ready, "neu".into()), "{reply}");
        let reports = reports.take();
        assert!(
            matches!(&reports[..], [only] if only.contains("/de.json") && only.contains(cause) && !only.contains("secret")),
            "{reports:?}"
        );
        assert_eq!(std::fs::read(cache.path().join("de.cache")).unwrap(), saved);
    }
}

#[test]
fn a_server_that_never_answers_times_out() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    let (live, reports) = start(server.loader(cache.path()).timeout(Duration::from_millis(100)));
    block_on(live.settled());
    assert_eq!(t!(live, "Hi"), "alt");
    assert!(reports.take()[0].contains("timeout"));
}

#[test]
fn a_crash_in_mid_write_leaves_the_last_good_cache() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    let whole = format!("phrasal-cache 1\n\"v30\"\n30\n{NEW}");
    std::fs::write(cache.path().join("de.cache"), &whole).unwrap();
    std::fs::write(cache.path().join(".de.cache.tmp-1-0"), &whole[..30]).unwrap();
    server.reply(response("500 Internal Server Error", ""));
    let (live, reports) = start(server.loader(cache.path()));
    block_on(live.settled());
    assert_eq!((t!(live, "Hi"), std::fs::read_dir(cache.path()).unwrap().count()), ("neu".into(), 1));
    assert!(reports.take()[0].contains("did not finish"));
}

#[test]
fn a_damaged_cache_is_ignored_and_fetched_afresh() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    std::fs::write(cache.path().join("de.cache"), "phrasal-cache 1\n\"v30\"\n30\n{}").unwrap();
    let (live, reports) = start(server.loader(cache.path()));
    assert_eq!(t!(live, "Hi"), "alt");
    assert!(!server.requests.recv().unwrap().contains("if-none-match"));
    server.reply(response("200 OK", NEW));
    block_on(live.settled());
    assert_eq!(t!(live, "Hi"), "neu");
    assert!(reports.take()[0].contains("the cache is damaged"));
}

#[test]
fn a_cache_that_cannot_be_written_costs_only_the_cache() {
    let (server, file) = (Server::start(), tempfile::NamedTempFile::new().unwrap());
    server.reply(response("200 OK", NEW));
    let (live, reports) = start(server.loader(file.path()));
    block_on(live.settled());
    assert_eq!(t!(live, "Hi"), "neu");
    assert!(reports.take().last().unwrap().contains("de.cache"));
}

/// Answers one refresh, and returns its request.
fn refresh(server: &Server, live: &Live, reply: String) -> String {
    server.reply(reply);
    live.refresh();
    block_on(live.settled());
    server.requests.try_iter().last().unwrap()
}

#[test]
fn a_catalog_is_judged_by_the_keys_that_the_program_knows() {
    let server = Server::start();
    server.reply(response("200 OK", r#"{"errors": {"not_found": "Fehlt"}}"#));
    let live =
        Live::builder(phrasal::I18n::default()).loader(HttpLoader::new(&server.url), ["de"]).start_in("de").build();
    let text = |key: &str| block_on(live.settled()).translator().format(key, &phrasal::Args::new());
    assert_eq!(text("errors.not_found"), "Fehlt");
    refresh(
        &server,
        &live,
        response("200 OK", r#"{"errors": {"not_found": "Weg", "a": "1", "b": "2"}, "Message": "Post"}"#),
    );
    refresh(&server, &live, response("200 OK", r#"{"Message": "Forbidden"}"#));
    assert_eq!([text("errors.not_found"), text("Message")], ["Weg", "Post"]);
}

#[test]
fn a_validator_goes_only_to_the_url_that_it_came_from() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    // Version 1 of the format, which every release must read.
    std::fs::write(cache.path().join("de.cache"), format!("phrasal-cache 1\n\"v30\"\n30\n{NEW}")).unwrap();
    for (url, revalidates) in [(&server.url, false), (&server.url, true), (&format!("{}2", server.url), false)] {
        let (live, _) = start(HttpLoader::new(url).cache_dir(cache.path()));
        assert_eq!(t!(live, "Hi"), "neu");
        assert_eq!(server.requests.recv().unwrap().contains("if-none-match"), revalidates);
        server.reply(response("200 OK", NEW));
        block_on(live.settled());
    }
}

#[test]
fn po_is_told_by_its_content_type_and_revalidated_by_date() {
    let (server, cache) = (Server::start(), tempfile::tempdir().unwrap());
    let reply = response("200 OK", "msgid \"Hi\"\nmsgstr \"po\"").replace("ETag", "X-Other");
    server.reply(with_header(
        &reply,
        "Content-Type: text/x-gettext-translation; charset=utf-8\r\nLast-Modified: Sun, 08 Mar 2026 14:05:09 GMT",
    ));
    block_on(start(server.loader(cache.path())).0.settled());
    let (restarted, _) = start(server.loader(cache.path()).header("Authorization", "Bearer x"));
    assert_eq!(t!(restarted, "Hi"), "po");
    let request = server.requests.iter().nth(1).unwrap();
    assert!(
        request.contains("if-modified-since: sun, 08 mar 2026 14:05:09 gmt")
            && request.contains("authorization: bearer x")
    );
}

#[test]
fn an_invalid_header_fails_the_load_without_showing_its_value() {
    let (live, reports) = start(HttpLoader::new(Server::start().url).header("X-Key", "secret\r\nHost: x"));
    block_on(live.settled());
    assert!(
        matches!(&reports.take()[..], [only] if only.contains("`X-Key` has an invalid") && !only.contains("secret"))
    );
}

#[test]
fn nothing_is_requested_while_retry_after_lasts() {
    for (header, waits) in [
        ("3600", true),
        ("Fri, 31 Dec 2100 23:59:59 GMT", true),
        ("0", false),
        ("Sun, 06 Nov 1994 08:49:37 GMT", false),
    ] {
        let server = Server::start();
        server.reply(with_header(&response("429 Too Many Requests", ""), &format!("Retry-After: {header}")));
        let (live, reports) = start(HttpLoader::new(&server.url));
        block_on(live.settled());
        refresh(&server, &live, response("200 OK", NEW));
        assert_eq!(t!(live, "Hi"), if waits { "alt" } else { "neu" }, "{header}");
        assert_eq!(reports.take().concat().contains("asked not to be called"), waits);
    }
}
