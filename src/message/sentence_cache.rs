//! Keeps the sentences that are known only at run time, compiled.

use std::sync::Arc;

use super::Compiled;
use crate::text::Cache;

/// An entry weighs one for each of these that it takes, so that a thread keeps about 1 MiB.
const UNIT_BYTES: usize = 256;

thread_local! {
    /// One for each thread, so that threads never wait for each other.
    static COMPILED: Cache<String, Arc<Compiled>, 4096> = const { Cache::new() };
}

/// The compiled sentence; `None` if it is plain.
pub(crate) fn compile_once(sentence: &str) -> Option<Arc<Compiled>> {
    if phrasal_syntax::is_plain(sentence) {
        return None;
    }
    let compile = || Arc::new(Compiled::parse(sentence, None));
    if sentence.len() > phrasal_syntax::MAX_MESSAGE_BYTES {
        return Some(compile());
    }
    let weight = 1 + sentence.len() / UNIT_BYTES;
    let kept = COMPILED.try_with(|cache| cache.with_weight(sentence, weight, compile, Arc::clone));
    Some(kept.unwrap_or_else(|_| compile()))
}
