//! Translates with a language model, on a server that offers OpenAI's chat completions API.

mod client;
mod endpoint;
mod prompt;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::Result;
use serde_json::{Value, json};

use self::client::{Client, Reply};
pub use self::endpoint::KEY_VARIABLE;
use super::{Answer, Batch, Engine, Gap, Target};

/// How many times a model is sent its errors and asked to correct them.
const CORRECTIONS: usize = 2;

/// The engine for `--endpoint`.
pub struct Chat {
    client: Client,
    model: String,
}

impl Chat {
    /// Creates the engine without contacting the server.
    ///
    /// # Errors
    /// The URL is not valid, or the key must not be sent there.
    pub fn new(url: &str, model: &str, key: Option<String>, timeout: Duration) -> Result<Self> {
        Ok(Self { client: Client::new(endpoint::Endpoint::new(url, key)?, timeout), model: model.to_owned() })
    }

    /// Translates the gaps of a batch that are in `range`. A gap's id is its position in the batch, counted from 1.
    fn converse(
        &self,
        batch: Batch<'_>,
        range: Range<usize>,
        is_stopped: &AtomicBool,
        answer: &mut dyn FnMut(usize, Answer),
    ) -> Result<()> {
        let mut messages = prompt::opening(batch.target, batch.gaps, range.clone());
        let mut faults: BTreeMap<usize, String> = range.clone().map(|at| (at, String::new())).collect();
        for round in 0..=CORRECTIONS {
            let content = match self.client.send(&json!({ "model": self.model, "messages": messages }), is_stopped)? {
                Reply::Content(content) => content,
                // Each half is sent separately. A half may fit the length limit, or may not contain the refused
                // sentence.
                Reply::Unfinished(_) if round == 0 && range.len() > 1 => {
                    let middle = range.start + range.len() / 2;
                    self.converse(batch, range.start..middle, is_stopped, answer)?;
                    return self.converse(batch, middle..range.end, is_stopped, answer);
                }
                Reply::Unfinished(why) => {
                    faults.values_mut().filter(|fault| fault.is_empty()).for_each(|fault| fault.clone_from(&why));
                    break;
                }
            };
            let translations = prompt::translations(&content);
            faults.retain(|at, fault| {
                let text = match translations.as_ref().map(|all| all.get(&(at + 1)).map(Vec::as_slice)) {
                    None => Err("the reply is not JSON".to_owned()),
                    Some(Some([text])) if self.client.endpoint.has_key(text) => {
                        Err("the translation has the key in it".into())
                    }
                    Some(Some([text])) => batch.target.judge(&batch.gaps[*at], text.clone()),
                    Some(Some(_)) => Err("the reply has several translations with this id".into()),
                    Some(None) => Err("the reply has no translation with this id".into()),
                };
                text.map(|text| answer(*at, Ok(text)))
                    .map_err(|why| *fault = self.client.endpoint.without_key(&why))
                    .is_err()
            });
            if faults.is_empty() {
                break;
            }
            messages.push(json!({ "role": "assistant", "content": content }));
            messages.push(prompt::correction(batch.gaps, &faults));
        }
        faults.into_iter().for_each(|(at, why)| answer(at, Err(why)));
        Ok(())
    }
}

impl Engine for Chat {
    fn batch_size(&self) -> usize {
        20
    }

    fn request(&self, target: &Target, gaps: &[Gap]) -> String {
        prompt::opening(target, gaps, 0..gaps.len())
            .iter()
            .map(|message| &message["content"])
            .filter_map(Value::as_str)
            .collect()
    }

    fn translate(
        &self,
        batch: Batch<'_>,
        is_stopped: &AtomicBool,
        answer: &mut dyn FnMut(usize, Answer),
    ) -> Result<()> {
        self.converse(batch, 0..batch.gaps.len(), is_stopped, answer)
    }
}
