//! What each thread keeps for itself, so that it needs no lock.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use foldhash::HashMap;

use super::Compiled;

thread_local! {
    /// Boxed, so that taking it and putting it back move one word.
    #[expect(clippy::box_collection)]
    static SCRATCH: Cell<Option<Box<String>>> = const { Cell::new(None) };
}

/// The thread's buffer, empty but with room. A call inside another, as from a value's `Display`, gets a new one.
///
/// Writing there first lets an unusable translation be taken back, and makes the result at most one allocation.
#[expect(clippy::box_collection)]
pub(crate) struct Scratch(Option<Box<String>>);

impl Scratch {
    #[inline(always)]
    pub(crate) fn take() -> Self {
        Self(SCRATCH.try_with(Cell::take).ok().flatten())
    }

    #[inline(always)]
    pub(crate) fn text(&mut self) -> &mut String {
        #[cold]
        #[expect(clippy::box_collection)]
        fn new() -> Box<String> {
            Box::new(String::with_capacity(1024))
        }
        self.0.get_or_insert_with(new)
    }
}

impl Drop for Scratch {
    #[inline(always)]
    fn drop(&mut self) {
        const KEPT_BYTES: usize = 256 * 1024;
        if let Some(mut buffer) = self.0.take_if(|buffer| buffer.capacity() <= KEPT_BYTES) {
            buffer.clear();
            _ = SCRATCH.try_with(|cell| cell.set(Some(buffer)));
        }
    }
}

/// Compiles a sentence that is known only at run time; `None` if it is plain.
///
/// Only so many are kept, since they may come from outside.
pub(crate) fn compile_once(sentence: &str) -> Option<Rc<Compiled>> {
    const KEPT_BYTES: usize = 1024 * 1024;
    const ENTRY_OVERHEAD: usize = 128;
    thread_local! {
        static KEPT: RefCell<(HashMap<String, Rc<Compiled>>, usize)> = RefCell::default();
    }
    if phrasal_syntax::is_plain(sentence) {
        return None;
    }
    let compile = || Rc::new(Compiled::sentence(sentence));
    if sentence.len() > phrasal_syntax::MAX_MESSAGE_BYTES {
        return Some(compile());
    }
    let kept = KEPT.try_with(|kept| {
        let (sentences, bytes) = &mut *kept.borrow_mut();
        if let Some(compiled) = sentences.get(sentence) {
            return Rc::clone(compiled);
        }
        if *bytes > KEPT_BYTES {
            sentences.clear();
            *bytes = 0;
        }
        *bytes += sentence.len() + ENTRY_OVERHEAD;
        Rc::clone(sentences.entry(sentence.to_owned()).or_insert_with(compile))
    });
    Some(kept.unwrap_or_else(|_| compile()))
}
