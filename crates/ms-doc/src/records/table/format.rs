//! The three ways in which a row says how its structure is stored.

use ms_oshared::Context;
use msole_core::codec::{Codec, Layout, with};
use msole_core::{CodePage, Result};

use crate::records::Cursor;

/// How a `T` is stored. Every codec is one.
pub(super) trait Format<'a, T> {
    fn parse(self, cursor: &mut Cursor<'a>) -> Result<T>;

    fn encode(self, value: &T, out: &mut Vec<u8>, code_page: CodePage) -> Result<()>;
}

impl<'a, C: Codec<'a>> Format<'a, C::Value> for C {
    fn parse(self, cursor: &mut Cursor<'a>) -> Result<C::Value> {
        cursor.next(self)
    }

    fn encode(self, value: &C::Value, out: &mut Vec<u8>, _: CodePage) -> Result<()> {
        self.write(value, out)
    }
}

/// The layout of a record that has strings in the document's code page.
pub(super) struct InCodePage;

impl<'a, T: Layout<'a, CodePage>> Format<'a, T> for InCodePage {
    fn parse(self, cursor: &mut Cursor<'a>) -> Result<T> {
        cursor.next(with(cursor.code_page()))
    }

    fn encode(self, value: &T, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
        value.encode(out, code_page)
    }
}

/// The reader and the writer of a record that holds structures of MS-OSHARED.
pub(super) struct Shared<'a, T>(
    pub fn(&mut Cursor<'a>) -> Result<T>,
    pub fn(&T, &mut Vec<u8>, &Context<'_>) -> Result<()>,
);

impl<'a, T> Format<'a, T> for Shared<'a, T> {
    fn parse(self, cursor: &mut Cursor<'a>) -> Result<T> {
        self.0(cursor)
    }

    fn encode(self, value: &T, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
        self.1(value, out, &Context::new(&[]).code_page(code_page))
    }
}
