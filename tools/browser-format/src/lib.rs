//! Answers the requests of `phrasal format --batch` in a browser. Run it through `scripts/browser-format`.
#![cfg(target_family = "wasm")]

#[path = "../../../crates/phrasal-cli/src/commands/format/value.rs"]
#[allow(dead_code, reason = "only JSON values are read here")]
mod value;

use std::collections::BTreeMap;
use std::sync::mpsc;

use phrasal::{Args, Bidi, I18n, Problem, Sentence, Translator};
use serde_json::json;
use serde_json::value::RawValue;

#[derive(serde::Deserialize)]
struct Request {
    #[serde(default)]
    locale: String,
    message: String,
    context: Option<String>,
    #[serde(default)]
    args: BTreeMap<String, Option<Box<RawValue>>>,
    bidi: Option<String>,
}

/// The answer to one request. `catalogs` is `null`, or an object of languages and their JSON text.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn answer(catalogs: &str, request: &str) -> String {
    try_answer(catalogs, request).unwrap_or_else(|error| json!({ "error": error.to_string() })).to_string()
}

fn try_answer(catalogs: &str, request: &str) -> anyhow::Result<serde_json::Value> {
    let Request { locale, message, context, args, bidi } = serde_json::from_str(request)?;
    let (sender, reports) = mpsc::channel();
    let builder = I18n::builder().on_report(move |report| _ = sender.send(report.clone()));
    let builder = match serde_json::from_str::<Option<BTreeMap<String, String>>>(catalogs)? {
        Some(catalogs) => catalogs.iter().fold(builder, |builder, (tag, text)| builder.json(tag, text)),
        // Without catalogs, the sentence is in the requested language.
        None => match Translator::current().with_formatting_locale(&locale).formatting_locale() {
            "en-XA" | "ar-XB" => builder,
            tag => builder.source_locale(tag),
        },
    };
    let translator = builder.build()?.translator(&locale).with_bidi(match bidi.as_deref() {
        Some("never") => Bidi::Never,
        Some("always") => Bidi::Always,
        _ => Bidi::Auto,
    });
    let mut values = Args::new();
    for (name, json) in args.iter().filter_map(|(name, json)| Some((name, json.as_ref()?))) {
        values.insert(name, value::from_json(json.get(), 0)?);
    }
    let sentence = context.map_or(message.as_str().into(), |context| Sentence::in_context(&context, &message));
    let text = translator.format(sentence, &values);
    let problems = reports.try_iter().filter(|report| *report.problem() != Problem::MissingTranslation);
    let problems: Vec<_> = problems.map(|report| report.to_string()).collect();
    Ok(
        json!({ "text": *text, "locale": translator.locale(), "direction": translator.direction().as_str(), "problems": problems }),
    )
}
