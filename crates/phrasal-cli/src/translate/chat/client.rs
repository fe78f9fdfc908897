//! Sends a request, and waits and tries again while the server is busy.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Result, anyhow, bail, ensure};
use serde_json::Value;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

use super::endpoint::{Endpoint, KEY_VARIABLE};
use crate::translate::MAX_REPLY_BYTES;

/// How many times a request is sent to a busy server. The waits between attempts are 1, 2, 4 and 8 seconds, unless the
/// server asks for another wait.
const ATTEMPTS: u32 = 5;
const LONGEST_WAIT: Duration = Duration::from_secs(120);
const SHOWN_CHARS: usize = 300;

pub struct Client {
    pub endpoint: Endpoint,
    agent: ureq::Agent,
    /// The earliest time for the next request. All batches share it, because they all use the same server.
    not_before: Mutex<Instant>,
}

pub enum Reply {
    Content(String),
    /// The model refused or was cut off, for this reason.
    Unfinished(String),
}

impl Client {
    pub fn new(endpoint: Endpoint, timeout: Duration) -> Self {
        let platform = rustls_native_certs::load_native_certs().certs;
        let roots = match platform.is_empty() {
            true => RootCerts::WebPki,
            false => platform.iter().map(|root| Certificate::from_der(root).to_owned()).into(),
        };
        #[allow(deprecated, reason = "the other provider needs a large C library, and some systems need CMake for it")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = ureq::Agent::config_builder()
            .tls_config(TlsConfig::builder().root_certs(roots).unversioned_rustls_crypto_provider(provider).build())
            // A request to this machine must not go through a proxy, which would see the key.
            .proxy(ureq::Proxy::try_from_env().filter(|_| !endpoint.is_loopback))
            .max_redirects(0)
            // A server may close an idle connection, and a failed POST is not retried automatically.
            .max_idle_connections(0)
            .timeout_global(Some(timeout))
            .http_status_as_error(false)
            .user_agent(concat!("phrasal/", env!("CARGO_PKG_VERSION")));
        Self { endpoint, agent: config.build().new_agent(), not_before: Mutex::new(Instant::now()) }
    }

    pub fn send(&self, request: &Value, is_stopped: &AtomicBool) -> Result<Reply> {
        let not_before = || self.not_before.lock().unwrap_or_else(PoisonError::into_inner);
        let mut attempt = 0;
        loop {
            while Instant::now() < *not_before() && !is_stopped.load(Ordering::Relaxed) {
                std::thread::sleep(Duration::from_millis(20));
            }
            ensure!(!is_stopped.load(Ordering::Relaxed), "stopped");
            let (status, asked_wait, body) = self.post(request).map_err(|error| self.failure(&error))?;
            let reply: Value = serde_json::from_slice(&body).unwrap_or_default();
            let error = &reply["error"];
            let cause =
                [&error["message"], error, &reply["message"], &reply["detail"]].into_iter().find_map(Value::as_str);
            let cause = cause.map(|cause| format!(": {}", self.shown(cause))).unwrap_or_default();
            let is_spent = [&error["code"], &error["type"]].iter().any(|code| *code == "insufficient_quota");
            attempt += 1;
            match status.as_u16() {
                200 => {
                    return self
                        .read(&reply)
                        .ok_or_else(|| anyhow!("the server's reply is not a chat completion{cause}"));
                }
                // The server's message is not shown, because some servers quote a part of the key in it.
                401 => bail!("the server answered {status}; set {KEY_VARIABLE} to a key that it accepts"),
                300..400 => {
                    bail!("the server answered {status}; redirects are not followed, so pass the new URL as --endpoint")
                }
                400 | 413 if status == 413 || error["code"] == "context_length_exceeded" => {
                    return Ok(Reply::Unfinished(format!("the server answered {status}{cause}")));
                }
                408 | 429 | 500..600 if attempt < ATTEMPTS && !is_spent => {
                    let wait = asked_wait.unwrap_or(Duration::from_secs(1 << (attempt - 1)));
                    ensure!(
                        wait <= LONGEST_WAIT,
                        "the server answered {status}, and asks to wait {} s{cause}",
                        wait.as_secs()
                    );
                    let mut not_before = not_before();
                    *not_before = not_before.max(Instant::now() + wait);
                }
                _ => bail!("the server answered {status}{cause}"),
            }
        }
    }

    fn post(&self, request: &Value) -> Result<(ureq::http::StatusCode, Option<Duration>, Vec<u8>), ureq::Error> {
        let mut post = self.agent.post(&self.endpoint.uri).content_type("application/json");
        if let Some(key) = &self.endpoint.key {
            post = post.header("Authorization", format!("Bearer {key}"));
        }
        let (head, mut body) = post.send(request.to_string())?.into_parts();
        if head.status == 401 {
            return Ok((head.status, None, Vec::new()));
        }
        let wait = head.headers.get("retry-after").and_then(|value| retry_after(value.to_str().ok()?));
        let body = body.with_config().limit(MAX_REPLY_BYTES).read_to_vec();
        // If the request failed, its status is enough, so an error in reading the body is ignored.
        Ok((head.status, wait, if head.status == 200 { body? } else { body.unwrap_or_default() }))
    }

    fn failure(&self, error: &ureq::Error) -> anyhow::Error {
        let host = self.endpoint.uri.host().unwrap_or_default();
        match error {
            ureq::Error::Timeout(_) => {
                anyhow!("{host} did not answer in time; pass a longer --timeout, or a smaller --batch-size")
            }
            ureq::Error::BodyExceedsLimit(_) => {
                anyhow!("the reply from {host} is larger than {} MiB", MAX_REPLY_BYTES >> 20)
            }
            _ => anyhow!("the request to {host} failed: {}", self.shown(&error.to_string())),
        }
    }

    fn read(&self, reply: &Value) -> Option<Reply> {
        let choice = reply["choices"].get(0)?;
        let (message, finish) = (choice.get("message")?, choice["finish_reason"].as_str());
        Some(match (message["refusal"].as_str().filter(|it| !it.is_empty()), finish, &message["content"]) {
            (Some(refusal), ..) => Reply::Unfinished(format!("the model refused: {}", self.shown(refusal))),
            (_, Some("length"), _) => Reply::Unfinished("the reply was cut off at the model's length limit".into()),
            (_, Some("content_filter"), _) => Reply::Unfinished("the server's content filter cut the reply off".into()),
            (_, _, Value::Array(parts)) => {
                Reply::Content(parts.iter().filter_map(|part| part["text"].as_str()).collect())
            }
            (_, _, content) => Reply::Content(content.as_str().unwrap_or_default().to_owned()),
        })
    }

    fn shown(&self, text: &str) -> String {
        self.endpoint.without_key(text).chars().take(SHOWN_CHARS).collect()
    }
}

/// Parses the `Retry-After` header, which is a number of seconds or a date.
fn retry_after(value: &str) -> Option<Duration> {
    let until = || Some(httpdate::parse_http_date(value).ok()?.duration_since(SystemTime::now()).unwrap_or_default());
    value.trim().parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).or_else(until)
}
