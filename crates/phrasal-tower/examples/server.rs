//! Serves one translated page: `cargo run -p phrasal-tower --example server -- 127.0.0.1:3000`.

use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Html;
use axum::routing::get;
use minijinja::{Environment, context};
use phrasal_tower::LocaleLayer;

async fn page(State(templates): State<Arc<Environment<'static>>>) -> Result<Html<String>, StatusCode> {
    // The request's translator is current across `.await`, so the template needs none.
    tokio::task::yield_now().await;
    let values = context!(user => "Ada", items => 21, guest => "<Eva>");
    let html = templates.get_template("page.html").and_then(|template| template.render(values));
    html.map(Html).inspect_err(|error| eprintln!("{error}")).or(Err(StatusCode::INTERNAL_SERVER_ERROR))
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let i18n = phrasal::embed!("../../locales");
    let mut templates = Environment::new();
    phrasal_minijinja::add_to(&mut templates);
    templates
        .add_global("languages", i18n.languages().iter().map(|language| language.tag().to_owned()).collect::<Vec<_>>());
    templates.add_template("page.html", include_str!("templates/page.html")).map_err(std::io::Error::other)?;
    let app = Router::new().route("/", get(page)).with_state(Arc::new(templates));
    let app = app.layer(LocaleLayer::new(i18n).query("lang").cookie("lang"));

    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("listening on http://{}", listener.local_addr()?);
    axum::serve(listener, app).await
}
