//! Caches the compiled form of sentences that are known only at run time.

use phrasal_syntax::program::Extras;

use super::compiled::parse;
use super::{Compiled, Program};
use crate::text::Cache;

/// An entry's weight grows by one for each `UNIT_BYTES` of memory that it uses.
const UNIT_BYTES: usize = 256;
/// Chosen so that a thread keeps at most 1 MiB, including the entries that the cache never evicts.
const MAX_WEIGHT: usize = 3400;

thread_local! {
    /// One for each thread, so that threads never wait for each other.
    static COMPILED: Cache<String, Compiled, MAX_WEIGHT> = const { Cache::new() };
}

pub(crate) fn compile_once(sentence: &str) -> Compiled {
    if phrasal_syntax::is_plain(sentence) {
        return None;
    }
    let compile = || parse(sentence, None);
    let weigh = |compiled: &Compiled| (sentence.len() + compiled.as_deref().map_or(0, bytes_of)) / UNIT_BYTES + 2;
    COMPILED.try_with(|cache| cache.with_weight(sentence, compile, weigh, Clone::clone)).unwrap_or_else(|_| compile())
}

/// The bytes that a program uses beyond its fixed size. Its steps and styles can be much larger than its text.
fn bytes_of(program: &Program) -> usize {
    let extras = |extras: &Extras<_>| {
        let styles = extras.styles.first().map_or(0, size_of_val) * extras.styles.capacity();
        size_of_val(extras) + styles + if extras.error.is_some() { 2 * UNIT_BYTES } else { 0 }
    };
    program.text.len() + size_of_val(&*program.steps) + program.extras.as_deref().map_or(0, extras)
}
