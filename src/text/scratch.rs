//! The buffer that each thread writes messages in.

use std::cell::Cell;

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
