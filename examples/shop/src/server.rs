//! Serves the shop: `/` is rendered in the browser, and `/ssr` here.

use std::time::SystemTime;

use axum::Router;
use axum::extract::State;
use axum::response::Html;
use axum::routing::get;
use leptos::prelude::*;
use phrasal::I18n;
use phrasal::live::Live;
use phrasal_tower::{LocaleLayer, RequestTranslator};
use tower_http::services::ServeDir;

use crate::app::App;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn page(attributes: &str, program: &str, body: &str) -> Html<String> {
    Html(format!(
        "<!doctype html><html{attributes}><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\
         <title>Phrasal</title><link rel=\"icon\" href=\"data:,\"><style>{}</style>\
         <script type=\"module\">import start from '/dist/{program}.js'; start();</script></head><body>{body}</body></html>",
        include_str!("style.css")
    ))
}

async fn rendered_here(State(i18n): State<I18n>, translator: RequestTranslator) -> Html<String> {
    let live = Live::builder(i18n).start_in(translator.locale()).build();
    let body = Owner::new().with(|| view! { <App live today=SystemTime::now()/> }.to_html());
    page(&format!(" lang=\"{}\" dir=\"{}\"", translator.locale(), translator.direction()), "shop", &body)
}

#[tokio::main]
pub async fn main() -> std::io::Result<()> {
    let i18n = I18n::from_dir(format!("{ROOT}/locales")).map_err(std::io::Error::other)?;
    let app = Router::new()
        .route("/ssr", get(rendered_here))
        .layer(LocaleLayer::new(i18n.clone()).query("lang").cookie(crate::CHOICE))
        .route("/", get(page("", "shop", "")))
        .route("/dioxus", get(page("", "dioxus-example", "<div id=\"main\"></div>")))
        .nest_service("/dist", ServeDir::new(format!("{ROOT}/dist")))
        .nest_service("/locales", ServeDir::new(format!("{ROOT}/locales")))
        .with_state(i18n);

    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, app).await
}
