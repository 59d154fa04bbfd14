//! Reads structures that mix this crate's parsers with those of `ms_oshared`.

use std::panic::RefUnwindSafe;

use ms_oshared::Context;
use msole_core::codec::Codec;
use msole_core::parse::Source;
use msole_core::{CodePage, Diagnostics, Error, Limits, Result, Structure};

use super::fib::Fib;

/// What reading records needs from an open document.
pub(crate) trait RecordSource: Sync + RefUnwindSafe {
    fn fib(&self) -> &Fib;

    fn table(&self) -> Source<'_>;

    fn data(&self) -> Source<'_>;

    fn code_page(&self) -> CodePage;

    fn limits(&self) -> Limits;

    fn findings(&self) -> &Diagnostics;
}

/// The bytes of one structure that are still to be read.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    document: &'a dyn RecordSource,
    stream: Source<'a>,
    pub structure: Structure,
    pub rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    /// At `rest`, a slice of `stream`.
    pub fn new(
        document: &'a dyn RecordSource,
        stream: Source<'a>,
        structure: Structure,
        rest: &'a [u8],
    ) -> Self {
        Self { document, stream, structure, rest }
    }

    pub fn code_page(&self) -> CodePage {
        self.document.code_page()
    }

    /// At `bytes`, a part of the same structure.
    pub fn within(self, bytes: &'a [u8]) -> Self {
        Self { rest: bytes, ..self }
    }

    pub fn next<C: Codec<'a>>(&mut self, codec: C) -> Result<C::Value> {
        let (rest, value) = self.stream.parse_prefix(self.structure, self.rest, codec.parser())?;
        self.rest = rest;
        Ok(value)
    }

    pub fn shared<T>(
        &mut self,
        read: impl FnOnce(&'a [u8], &Context<'a>) -> Result<(T, &'a [u8])>,
    ) -> Result<T> {
        let context =
            Context::new(self.stream.bytes()).stream(self.stream.name().unwrap_or_default());
        let context = context.code_page(self.code_page()).limits(self.document.limits());
        let (value, rest) = read(self.rest, &context.diagnostics(self.document.findings()))?;
        self.rest = rest;
        Ok(value)
    }

    pub fn count<T>(&mut self, len: usize, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..len).map(|_| read(self)).collect()
    }

    pub fn until_end<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        std::iter::from_fn(|| (!self.rest.is_empty()).then(|| read(self))).collect()
    }

    pub fn damaged(&self, message: String) -> Error {
        Error::damaged(self.stream.locate(self.structure, self.rest), message)
    }
}
