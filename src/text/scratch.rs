//! The buffer that each thread writes messages in.

use std::cell::Cell;

thread_local! {
    /// Boxed, so that taking it and putting it back move one word.
    #[expect(clippy::box_collection)]
    static SCRATCH: Cell<Option<Box<String>>> = const { Cell::new(None) };
}

/// The thread's buffer, which is taken on the first write. A nested call, for example from a value's `Display`, gets a
/// new buffer.
#[derive(Default)]
#[expect(clippy::box_collection)]
pub(crate) struct Scratch(Option<Box<String>>);

impl Scratch {
    #[inline(always)]
    pub(crate) fn text(&mut self) -> &mut String {
        #[cold]
        #[expect(clippy::box_collection)]
        fn new_buffer() -> Box<String> {
            Box::new(String::with_capacity(1024))
        }
        self.0.get_or_insert_with(|| SCRATCH.try_with(Cell::take).ok().flatten().unwrap_or_else(new_buffer))
    }

    #[inline(never)]
    pub(super) fn keep_if_larger(buffer: String) {
        let mut scratch = Self::default();
        if buffer.capacity() > scratch.text().capacity() {
            *scratch.text() = buffer;
        }
    }

    #[inline(always)]
    pub(crate) fn is_taken(&self) -> bool {
        self.0.is_some()
    }
}

impl Drop for Scratch {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        #[expect(clippy::box_collection)]
        fn put_back(mut buffer: Box<String>) {
            const KEPT_BYTES: usize = 256 * 1024;
            if buffer.capacity() <= KEPT_BYTES {
                buffer.clear();
                _ = SCRATCH.try_with(|cell| cell.set(Some(buffer)));
            }
        }
        self.0.take().into_iter().for_each(put_back);
    }
}
