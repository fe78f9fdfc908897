//! The layer in a real server on loopback.

use std::collections::BTreeSet;
use std::net::SocketAddr;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::Router;
use axum::routing::get;
use phrasal::live::{BoxFuture, Live, Loader, Request};
use phrasal::{Catalog, Error, I18n, t};
use phrasal_tower::{LocaleLayer, RequestTranslator};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};

async fn serve(app: Router) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(async { axum::serve(listener, app).await.unwrap() });
    address
}

struct Client(BufReader<TcpStream>);

impl Client {
    async fn connect(address: SocketAddr) -> Self {
        Self(BufReader::new(TcpStream::connect(address).await.unwrap()))
    }

    /// The response's head, in lower case, and its body.
    async fn get(&mut self, path: &str, headers: &str) -> (String, String) {
        self.0.write_all(format!("GET {path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n").as_bytes()).await.unwrap();
        let mut head = String::new();
        while self.0.read_line(&mut head).await.unwrap() > 2 {}
        let head = head.to_lowercase();
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: ")).unwrap();
        let mut body = vec![0; length.parse().unwrap()];
        self.0.read_exact(&mut body).await.unwrap();
        (head, String::from_utf8(body).unwrap())
    }
}

async fn twice() -> String {
    let before = t!("Hi");
    tokio::task::yield_now().await;
    format!("{before} {}", t!("Hi"))
}

fn catalogs() -> I18n {
    ["de", "fr", "pl", "ru"]
        .iter()
        .fold(I18n::builder(), |builder, tag| builder.json(tag, format!(r#"{{"Hi": "{tag}"}}"#)))
        .build()
        .unwrap()
}

#[tokio::test]
async fn sources_are_tried_in_order() {
    let layer = LocaleLayer::new(catalogs()).path_prefix().query("lang").cookie("lang");
    let mut client = Client::connect(serve(Router::new().fallback(twice).layer(layer)).await).await;
    let all = "Cookie: a=é; lang=\"pl\"\r\nAccept-Language: ru\r\n";
    for (path, headers, expected) in [
        ("/de/x?lang=fr", all, "de"),
        ("/about?x=1&lang=fr_CA", all, "fr"),
        ("/de.css?lang=..%2Ffr", all, "pl"),
        ("/?lang=ja", "Cookie: slang=de; lang=sv\r\nAccept-Language: ja\r\nAccept-Language: é, ru;q=0.5\r\n", "ru"),
        ("/?lang=en", all, "en"),
        ("/", "", "en"),
    ] {
        let (head, body) = client.get(path, headers).await;
        assert_eq!(body, format!("{0} {0}", if expected == "en" { "Hi" } else { expected }), "{path}");
        assert!(
            head.contains(&format!("content-language: {expected}\r\n"))
                && head.contains("vary: accept-language\r\nvary: cookie\r\n"),
            "{head}"
        );
    }
}

#[tokio::test]
async fn sources_that_are_off_are_not_read() {
    let app = Router::new().fallback(twice).layer(LocaleLayer::new(catalogs()).ignore_accept_language());
    let (head, body) =
        Client::connect(serve(app).await).await.get("/de?lang=de", "Cookie: lang=de\r\nAccept-Language: de\r\n").await;
    assert_eq!((body.as_str(), head.contains("vary")), ("Hi Hi", false));
}

#[tokio::test]
async fn a_handler_s_own_headers_stay_and_the_extractor_needs_the_layer() {
    let handler = |translator: RequestTranslator| async move {
        ([("vary", "Origin, accept-language"), ("content-language", "la")], t!(translator, "Hi").to_string())
    };
    let app = Router::new().route("/", get(handler)).layer(LocaleLayer::new(catalogs())).route("/bare", get(handler));
    let mut client = Client::connect(serve(app).await).await;
    let (head, body) = client.get("/", "Accept-Language: fr\r\n").await;
    assert_eq!((body.as_str(), head.matches("vary").count(), head.contains("content-language: la")), ("fr", 1, true));
    assert!(client.get("/bare", "").await.0.starts_with("http/1.1 500"));
}

/// Gives a new edition of a catalog each time.
struct Editions(AtomicUsize);

impl Loader for Editions {
    fn load(&self, request: Request) -> BoxFuture<Result<Catalog, Error>> {
        let json = format!(r#"{{"Hi": "{}:{}"}}"#, request.locale(), self.0.fetch_add(1, Ordering::Relaxed));
        Box::pin(async move { Catalog::from_json("edition", json) })
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 4)]
async fn ten_thousand_overlapping_requests_keep_their_languages_while_catalogs_change() {
    const LANGUAGES: [&str; 5] = ["ar", "de", "fr", "ja", "ru"];
    let builder = Live::builder(I18n::default()).loader(Editions(AtomicUsize::new(0)), LANGUAGES).load_all();
    let live = builder.spawner(|load| drop(tokio::spawn(load))).build();
    live.settled().await;
    let address = serve(Router::new().fallback(twice).layer(LocaleLayer::live(live.clone()))).await;
    let user = |number: usize| {
        let live = live.clone();
        tokio::spawn(async move {
            let (mut client, mut seen) = (Client::connect(address).await, BTreeSet::new());
            for round in 0..100 {
                if round % 10 == number % 10 {
                    live.refresh();
                }
                let language = LANGUAGES[(number + round) % LANGUAGES.len()];
                let (head, body) = client.get("/", &format!("Accept-Language: sv, {language};q=0.9\r\n")).await;
                let (before, after) = body.split_once(' ').unwrap();
                assert!(
                    before == after
                        && before.starts_with(language)
                        && head.contains(&format!("content-language: {language}")),
                    "{language}: {body}"
                );
                seen.insert(body);
            }
            seen
        })
    };
    let mut editions = BTreeSet::new();
    for user in (0..100).map(user).collect::<Vec<_>>() {
        editions.extend(user.await.unwrap());
    }
    assert!(editions.len() > 10 * LANGUAGES.len(), "only {} editions were served", editions.len());
}

#[tokio::test]
async fn a_path_prefix_is_a_whole_locale_also_inside_nest_and_values_are_decoded() {
    let tags = ["it", "it-informal", "no", "pt-BR", "pt-PT", "sr-Latn"];
    let i18n = tags.iter().fold(I18n::builder(), |builder, tag| builder.json(tag, "{}")).pseudo_locales(false);
    let locale = async |translator: RequestTranslator| translator.locale().to_owned();
    let inner = Router::new()
        .route("/{*rest}", get(locale))
        .layer(LocaleLayer::new(i18n.build().unwrap()).path_prefix().query("lang"));
    let mut client = Client::connect(serve(Router::new().nest("/{first}", inner)).await).await;
    for (path, expected) in [
        ("/it/about", "it"),
        ("/it-CH/about", "it"),
        ("/it-informal/about", "it-informal"),
        ("/shop/it/about", "it"),
        ("/it/no", "it"),
        ("/it-support/about", "en"),
        ("/no-js/about", "en"),
        ("/it-a-team/about", "en"),
        ("/shop/x?lang=pt%2DPT", "pt-PT"),
        ("/shop/x?l%61ng=sr%40latin", "sr-Latn"),
        ("/shop/x?lang=%FF%0D%0A", "en"),
        ("/shop/x?lang=en-XA", "en"),
    ] {
        assert_eq!(client.get(path, "").await.1, expected, "{path}");
    }
}

#[test]
fn a_cancelled_request_is_dropped_in_its_language() {
    use tower_layer::Layer;
    use tower_service::Service;
    struct Farewell(std::sync::mpsc::Sender<phrasal::Text>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.0.send(phrasal::Translator::current().locale().to_owned().into()).unwrap();
        }
    }
    let (sender, heard) = std::sync::mpsc::channel();
    let handler = move || {
        let farewell = Farewell(sender.clone());
        async move {
            std::future::pending::<()>().await;
            drop(farewell);
        }
    };
    let mut service = LocaleLayer::new(catalogs()).layer(Router::<()>::new().route("/", get(handler)));
    let request = axum::http::Request::get("/").header("accept-language", "fr").body(axum::body::Body::empty());
    let mut future = Box::pin(service.call(request.unwrap()));
    assert!(future.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop())).is_pending());
    drop(future);
    assert_eq!(heard.recv().unwrap(), "fr");
}
