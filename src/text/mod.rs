//! The text that translating returns, and the buffers and cache that the other layers share.

mod array;
mod cache;
mod convert;
mod draft;
mod scan;
mod scratch;

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::sync::Arc;

use array::ArrayText;
pub(crate) use cache::Cache;
pub(crate) use draft::{Draft, Storage};
pub(crate) use scan::{has_byte, has_markup, is_same};
pub(crate) use scratch::Scratch;

/// A list that holds `N` items without allocating. WebAssembly uses a `Vec`, because a second list type would make the
/// download larger.
#[cfg(not(target_family = "wasm"))]
pub(crate) type Few<T, const N: usize> = smallvec::SmallVec<[T; N]>;
#[cfg(target_family = "wasm")]
pub(crate) type Few<T, const N: usize> = Vec<T>;

/// With the length and the enum's tag, a `Text` is 96 bytes. About 45 letters of Russian or Arabic fit inline.
pub(crate) const INLINE_BYTES: usize = if cfg!(target_family = "wasm") { 56 } else { 88 };

pub(crate) type Inline = ArrayText<INLINE_BYTES>;

/// Translated text. It derefs to `str`, borrows from nothing, and is `Send + Sync`.
///
/// A message without placeholders points into its catalog, and a short one is held inline, so most
/// `Text`s cost no allocation.
///
/// ```
/// let text = phrasal::t!("Save");
/// assert_eq!(text, "Save");
/// assert_eq!(text.len(), 4);
/// assert_eq!(String::from(text), "Save");
/// ```
#[derive(Clone)]
pub struct Text(Repr);

#[derive(Clone)]
enum Repr {
    Static(&'static str),
    Inline(Inline),
    Shared(Arc<Handle>, Range<usize>),
    Owned(String),
}

/// A reference to a catalog's text. It is aligned so that its reference count has its own cache line.
#[repr(align(128))]
pub(crate) struct Handle(pub(crate) Arc<String>);

impl Text {
    #[inline]
    pub(crate) const fn from_static(text: &'static str) -> Self {
        Self(Repr::Static(text))
    }

    /// Not inlined, so that the `Text` is built directly in the caller's memory. Moving bytes that were just written
    /// stalls the processor.
    #[inline(never)]
    pub(crate) fn copied(text: &str) -> Self {
        let mut copy = Self(Repr::Inline(Inline::new()));
        if let Repr::Inline(inline) = &mut copy.0 {
            if !inline.try_push(text) {
                copy.0 = Repr::Owned(text.to_owned());
            }
        }
        copy
    }

    #[inline(always)]
    pub(crate) fn from_inline(text: Inline) -> Self {
        Self(Repr::Inline(text))
    }

    #[inline]
    pub(crate) fn shared(handle: Arc<Handle>, range: Range<usize>) -> Self {
        Self(Repr::Shared(handle, range))
    }

    /// Drops the text. If it holds the thread's buffer, the buffer is returned to the thread for reuse.
    #[inline(always)]
    pub(crate) fn recycle_buffer(self) {
        if let Repr::Owned(buffer) = self.0 {
            Scratch::keep_if_larger(buffer);
        }
    }

    /// The text as a `String`. It also converts into a `Box<str>`, an `Arc<str>` and a `Box<dyn Error>`.
    ///
    /// ```
    /// let text: String = phrasal::t!("Save").into_owned();
    /// let error = std::io::Error::other(phrasal::t!("The disk is full"));
    /// assert_eq!([text, error.to_string()], ["Save", "The disk is full"]);
    /// ```
    #[inline]
    pub fn into_owned(self) -> String {
        self.into()
    }

    /// The text as a string slice.
    #[inline]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Static(text) => text,
            Repr::Inline(text) => text.as_str(),
            Repr::Shared(handle, range) => handle.0.get(range.clone()).unwrap_or_default(),
            Repr::Owned(text) => text,
        }
    }
}

impl Default for Text {
    #[inline]
    fn default() -> Self {
        Self::from_static("")
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Text {
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for Text {
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Text {}

macro_rules! compares_with {
    ($($other:ty),*) => {$(
        impl PartialEq<$other> for Text {
            fn eq(&self, other: &$other) -> bool {
                self[..] == other[..]
            }
        }

        impl PartialEq<Text> for $other {
            fn eq(&self, other: &Text) -> bool {
                other == self
            }
        }
    )*};
}
compares_with!(str, &str, String);

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Text {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other)
    }
}

impl Hash for Text {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Text {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}
