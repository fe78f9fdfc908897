//! Picks how `t_write!` writes, by method lookup.
//!
//! A type that implements both `fmt::Write` and `io::Write` is treated as a `fmt::Write`. To get this order, [`Writer`]
//! has its own methods for `fmt::Write`. Only if neither of them applies does the lookup continue with the type that
//! the `Writer` derefs to.

use std::ops::{Deref, DerefMut};
use std::{fmt, io};

use super::Values;
use crate::{Message, Translator};

/// Borrows a writer as `write!` does, whether or not it is a reference already.
pub trait Sink {
    #[inline(always)]
    fn __phrasal_sink(&mut self) -> &mut Self {
        self
    }
}

impl<W: ?Sized> Sink for W {}

pub struct Writer<'a, W: ?Sized>(pub &'a mut W);

impl<W: fmt::Write + ?Sized> Writer<'_, W> {
    #[inline(always)]
    pub fn __phrasal_write(&mut self, translator: &Translator, message: Message, values: Values<'_>) -> fmt::Result {
        TextSink::__phrasal_write(self.0, translator, message, values)
    }
}

/// For a box or a guard around a `fmt::Write`.
pub trait PointedTextSink {
    fn __phrasal_write(&mut self, translator: &Translator, message: Message, values: Values<'_>) -> fmt::Result;
}

impl<P: DerefMut<Target: fmt::Write> + ?Sized> PointedTextSink for Writer<'_, P> {
    fn __phrasal_write(&mut self, translator: &Translator, message: Message, values: Values<'_>) -> fmt::Result {
        TextSink::__phrasal_write(&mut **self.0, translator, message, values)
    }
}

impl<W: ?Sized> Deref for Writer<'_, W> {
    type Target = W;

    fn deref(&self) -> &W {
        self.0
    }
}

impl<W: ?Sized> DerefMut for Writer<'_, W> {
    fn deref_mut(&mut self) -> &mut W {
        self.0
    }
}

pub trait TextSink: fmt::Write {
    #[inline]
    fn __phrasal_write(&mut self, translator: &Translator, message: Message, values: Values<'_>) -> fmt::Result {
        translator.write_site(message.site(), &values, |text| self.write_str(text))
    }
}

impl<W: fmt::Write + ?Sized> TextSink for W {}

pub trait ByteSink: io::Write {
    fn __phrasal_write(&mut self, translator: &Translator, message: Message, values: Values<'_>) -> io::Result<()> {
        translator.write_site(message.site(), &values, |text| self.write_all(text.as_bytes()))
    }
}

impl<W: io::Write + ?Sized> ByteSink for W {}
