//! Appending numbers, strings and property modifiers.

use std::fmt::Display;
use std::ops::RangeInclusive;

use msole_core::{Error, ErrorKind, Result};

use crate::records::sprm::{Prl, Sprm};

/// The error for something that the format cannot hold.
pub fn refuse(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}

/// `value`, if it lies in `range`.
pub fn within<T: PartialOrd + Display>(
    what: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<T> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (least, most) = range.into_inner();
    Err(refuse(format!("{what} is {value}, and a Word document allows {least} to {most}")))
}

/// Little-endian output. Each method returns the buffer, so that calls can be chained.
pub trait Put {
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self;

    fn zeros(&mut self, len: usize) -> &mut Self;

    fn u8(&mut self, value: impl Into<u8>) -> &mut Self {
        self.bytes(&[value.into()])
    }

    fn u16(&mut self, value: u16) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    fn u32(&mut self, value: u32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    fn i32(&mut self, value: i32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    fn utf16(&mut self, text: &str) -> &mut Self {
        text.encode_utf16().fold(self, Put::u16)
    }

    /// Bytes after their 16-bit count.
    fn counted(&mut self, what: &str, bytes: &[u8]) -> Result<&mut Self> {
        Ok(self.u16(within(what, bytes.len(), 0..=0xFFFF)? as u16).bytes(bytes))
    }

    /// MS-DOC 2.9.353
    fn xst(&mut self, text: &str) -> Result<&mut Self> {
        let len = within("the length of a string", text.encode_utf16().count(), 0..=0xFFFF)?;
        Ok(self.u16(len as u16).utf16(text))
    }

    /// MS-DOC 2.9.354
    fn xstz(&mut self, text: &str) -> Result<&mut Self> {
        Ok(self.xst(text)?.u16(0))
    }

    /// A modifier whose operand is a number: the low bytes of `value`, as many as `sprm` takes.
    fn sprm(&mut self, sprm: Sprm, value: impl Into<i64>) -> &mut Self {
        let bytes = value.into().to_le_bytes();
        match sprm.operand_size() {
            Some(size) => self.u16(sprm.0).bytes(&bytes[..size]),
            None => self.u16(sprm.0).u8(1).u8(bytes[0]),
        }
    }

    /// Any modifier. `operand` is what [`Prl::operand`] gives: it does not state its own size.
    fn sprm_bytes(&mut self, sprm: Sprm, operand: &[u8]) -> Result<&mut Self> {
        let len = operand.len();
        let sizes = match sprm.operand_size() {
            Some(size) => size..=size,
            None if has_long_size(sprm) || sprm == Sprm::PChgTabs => 0..=0xFFFE,
            None => 0..=0xFF,
        };
        if !sizes.contains(&len) {
            within(&format!("the size of the operand of sprm {sprm:?}"), len, sizes)?;
        }
        Ok(sized(self, sprm, operand))
    }

    /// A modifier that was read from a file.
    fn prl(&mut self, prl: Prl<'_>) -> &mut Self {
        sized(self, prl.sprm(), prl.operand())
    }
}

impl Put for Vec<u8> {
    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.extend_from_slice(bytes);
        self
    }

    fn zeros(&mut self, len: usize) -> &mut Self {
        self.resize(self.len() + len, 0);
        self
    }
}

fn has_long_size(sprm: Sprm) -> bool {
    matches!(sprm, Sprm::TDefTable | Sprm(0xD606))
}

fn sized<'a, P: Put + ?Sized>(out: &'a mut P, sprm: Sprm, operand: &[u8]) -> &'a mut P {
    out.u16(sprm.0);
    match sprm.operand_size() {
        Some(_) => out,
        None if has_long_size(sprm) => out.u16(operand.len() as u16 + 1),
        // For `PChgTabs`, 255 means that the counts inside give the size.
        None => out.u8(operand.len().min(0xFF) as u8),
    }
    .bytes(operand)
}
