//! Serves one translated page: `cargo run -p phrasal-tower --example server -- 127.0.0.1:3000`.

use axum::Router;
use axum::response::Html;
use axum::routing::get;
use phrasal::{Translator, t_html};
use phrasal_tower::{LocaleLayer, RequestTranslator};

async fn page(RequestTranslator(translator): RequestTranslator, links: String) -> Html<String> {
    // The scope holds across `.await`, so the calls below need no translator.
    tokio::task::yield_now().await;
    let greeting = t_html!("Hello {name}", name = "Ada");
    let items = t_html!("{n, plural, one {# item} other {# items}}", n = 21);
    let terms = t_html!(
        "{user} accepted <link>the terms</link>",
        user = "<Eva>",
        link = |text| format!("<a href=\"#terms\">{text}</a>")
    );
    Html(format!(
        "{}<title>{greeting}</title>\n<h1>{greeting}</h1>\n<p>{items}</p>\n<p>{terms}</p>\n<nav>{links}</nav>\n</html>\n",
        opening(&translator)
    ))
}

fn opening(translator: &Translator) -> String {
    format!("<!doctype html>\n<html lang=\"{}\" dir=\"{}\">\n", translator.locale(), translator.direction())
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let i18n = phrasal::embed!("../../locales");
    let links: String =
        i18n.languages().iter().map(|language| format!("<a href=\"?lang={0}\">{0}</a> ", language.tag())).collect();
    let app = Router::new().route("/", get(move |translator| page(translator, links.clone())));
    let app = app.layer(LocaleLayer::new(i18n).query("lang").cookie("lang"));

    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, app).await
}
