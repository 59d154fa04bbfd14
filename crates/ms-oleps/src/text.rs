//! Turning the strings of a set into text and back. MS-OLEPS 2.5, 2.7

use std::cell::Cell;

use msole_core::parse::decode_utf16;
use msole_core::{CodePage, Error, ErrorKind, Result};

/// Decodes the strings of one property, and remembers whether any character was lost.
#[derive(Debug)]
pub struct Decoder {
    declared: Option<CodePage>,
    assumed: CodePage,
    garbled: Cell<bool>,
}

impl Decoder {
    /// `assumed` serves where `declared` is missing or unknown.
    pub fn new(declared: Option<CodePage>, assumed: CodePage) -> Self {
        Self { declared, assumed, garbled: Cell::new(false) }
    }

    pub fn is_wide(&self) -> bool {
        self.declared == Some(CodePage::UTF_16)
    }

    /// Whether a string since the last call had bytes that its code page does not explain.
    pub fn take_garbled(&self) -> bool {
        self.garbled.take()
    }

    /// The text before the first null character. What follows it is often stale memory.
    pub fn terminated(&self, bytes: &[u8]) -> String {
        let first_null = bytes.iter().position(|&byte| byte == 0);
        // Some producers declare UTF-16 and still store 8-bit strings.
        let is_narrow = bytes.len() > 2 && first_null == Some(bytes.len() - 1);
        if self.is_wide() && !is_narrow {
            return terminated_utf16(bytes);
        }
        self.narrow(&bytes[..first_null.unwrap_or(bytes.len())])
    }

    /// The text of a BSTR, which may hold null characters before its terminator.
    pub fn counted(&self, bytes: &[u8]) -> String {
        let mut text = if self.is_wide() { decode_utf16(bytes) } else { self.narrow(bytes) };
        text.truncate(text.trim_end_matches('\0').len());
        text
    }

    fn narrow(&self, bytes: &[u8]) -> String {
        let declared = self.declared.filter(|_| !self.is_wide());
        if let Some(text) = declared.and_then(|code_page| code_page.decode(bytes)) {
            let is_garbled = text.contains(char::REPLACEMENT_CHARACTER) && text.as_bytes() != bytes;
            self.garbled.set(self.garbled.get() || is_garbled);
            return text.into_owned();
        }
        self.garbled.set(self.garbled.get() || declared.is_some() && !bytes.is_ascii());
        match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => self.assumed.decode(bytes).unwrap_or_default().into_owned(),
        }
    }
}

/// The UTF-16 text before the first null character.
pub fn terminated_utf16(bytes: &[u8]) -> String {
    let units = bytes.as_chunks().0.iter().take_while(|unit| **unit != [0, 0]).count();
    decode_utf16(&bytes[..units * 2])
}

/// `text` in `code_page`, with its terminator.
pub fn encode(text: &str, code_page: CodePage) -> Result<Vec<u8>> {
    let mut bytes = code_page.encode(text).map_err(|lacking| {
        Error::new(ErrorKind::InvalidInput, format!("code page {code_page} has no {lacking:?}"))
    })?;
    bytes.extend(if code_page == CodePage::UTF_16 { &[0, 0][..] } else { &[0] });
    Ok(bytes)
}

/// Like [`encode`], for a string that readers end at its first null character.
pub fn encode_terminated(text: &str, code_page: CodePage) -> Result<Vec<u8>> {
    if text.contains('\0') {
        return Err(Error::new(ErrorKind::InvalidInput, "text cannot hold a null character"));
    }
    encode(text, code_page)
}
