//! Appending numbers, strings and property modifiers.

use msole_core::Result;

use crate::records::sprm::{Prl, Sprm};
use crate::records::within;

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

    /// Bytes after their 16-bit count.
    fn counted(&mut self, what: &str, bytes: &[u8]) -> Result<&mut Self> {
        Ok(self.u16(within(what, bytes.len(), 0..=0xFFFF)? as u16).bytes(bytes))
    }

    /// A modifier whose operand is a number: the low bytes of `value`, as many as `sprm` takes.
    fn sprm(&mut self, sprm: Sprm, value: impl Into<i64>) -> &mut Self {
        let bytes = value.into().to_le_bytes();
        match sprm.operand_size() {
            Some(size) => self.u16(sprm.0).bytes(&bytes[..size]),
            None => self.u16(sprm.0).u8(1).u8(bytes[0]),
        }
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
