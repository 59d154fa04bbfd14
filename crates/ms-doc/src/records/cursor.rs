//! Reads structures that mix this crate's parsers with those of `ms_oshared`.

use ms_oshared::Context;
use msole_core::parse::{Fault, Parsed, Source};
use msole_core::{CodePage, Error, Result, Structure};
use nom::Parser;
use nom::combinator::eof;
use nom::multi::many_till;
use nom::number::complete::le_u16;

use crate::model::Document;
use crate::store::streams::DATA_STREAM;

/// The bytes of one structure that are still to be read.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    source: Source<'a>,
    context: Context<'a>,
    structure: Structure,
    pub code_page: CodePage,
    pub rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    /// At `bytes`, a slice of the table stream.
    pub fn in_table(document: &'a Document<'_>, structure: Structure, bytes: &'a [u8]) -> Self {
        Self::new(document, document.fib().base.table_stream(), document.table(), structure, bytes)
    }

    /// At `bytes`, a slice of the `Data` stream.
    pub fn in_data(document: &'a Document<'_>, structure: Structure, bytes: &'a [u8]) -> Self {
        Self::new(document, DATA_STREAM, document.data(), structure, bytes)
    }

    fn new(
        document: &'a Document<'_>,
        stream: &'a str,
        source: Source<'a>,
        structure: Structure,
        rest: &'a [u8],
    ) -> Self {
        let code_page = document.code_page();
        let context = Context::new(source.bytes()).stream(stream).code_page(code_page);
        let context = context.diagnostics(&document.found).limits(document.limits);
        Self { source, context, structure, code_page, rest }
    }

    /// At `bytes`, a part of the same structure.
    pub fn within(self, bytes: &'a [u8]) -> Self {
        Self { rest: bytes, ..self }
    }

    pub fn next<P>(&mut self, parser: P) -> Result<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        let (rest, value) = self.source.parse_prefix(self.structure, self.rest, parser)?;
        self.rest = rest;
        Ok(value)
    }

    pub fn shared<T>(
        &mut self,
        read: impl FnOnce(&'a [u8], &Context<'a>) -> Result<(T, &'a [u8])>,
    ) -> Result<T> {
        let (value, rest) = read(self.rest, &self.context)?;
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
        Error::damaged(self.source.locate(self.structure, self.rest), message)
    }
}

/// `element` again and again, which must use up the input.
pub(crate) fn until_end<'a, T>(
    element: impl Parser<&'a [u8], Output = T, Error = Fault<'a>>,
) -> impl Parser<&'a [u8], Output = Vec<T>, Error = Fault<'a>> {
    many_till(element, eof).map(|(all, _)| all)
}

/// MS-DOC 2.9.14
pub(crate) fn bool16(input: &[u8]) -> Parsed<'_, bool> {
    le_u16.map(|raw| raw != 0).parse(input)
}
