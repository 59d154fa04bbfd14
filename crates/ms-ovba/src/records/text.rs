use std::borrow::Cow;
use std::fmt;

use msole_core::CodePage;
use msole_core::parse::decode_utf16;

/// A string as a project stores it: in the project's code page, and often once more as UTF-16.
///
/// It displays and serializes as the text that it stands for.
#[derive(Clone, PartialEq, Eq)]
pub struct Text<'a> {
    pub(crate) bytes: Cow<'a, [u8]>,
    pub(crate) unicode: Option<Cow<'a, [u8]>>,
    pub(crate) code_page: CodePage,
}

impl<'a> Text<'a> {
    pub(crate) fn new(bytes: impl Into<Cow<'a, [u8]>>, code_page: CodePage) -> Self {
        Self { bytes: bytes.into(), unicode: None, code_page }
    }

    /// The bytes in the project's code page.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text, from the UTF-16 form if there is one.
    pub fn decode(&self) -> Cow<'_, str> {
        match self.unicode.as_deref() {
            Some(unicode) if !unicode.is_empty() => decode_utf16(unicode).into(),
            _ => self.decode_bytes(),
        }
    }

    pub(crate) fn decode_bytes(&self) -> Cow<'_, str> {
        self.code_page.decode(&self.bytes).unwrap_or_default()
    }

    /// The text in the project's code page. That is not [`bytes`](Self::bytes) in a project that
    /// came from a Macintosh: Windows converts its source, but not the names of its modules.
    #[cfg(feature = "write")]
    pub(crate) fn encode(&self) -> Vec<u8> {
        self.code_page.encode(&self.decode()).unwrap_or_else(|_| self.bytes.to_vec())
    }

    /// The UTF-16 form, made up if the file has none.
    pub(crate) fn to_utf16(&self) -> Cow<'_, [u8]> {
        match &self.unicode {
            Some(unicode) => Cow::Borrowed(unicode),
            None => self.decode_bytes().encode_utf16().flat_map(u16::to_le_bytes).collect(),
        }
    }
}

impl Default for Text<'_> {
    fn default() -> Self {
        Self::new(&[], CodePage::WINDOWS_1252)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.decode())
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.decode(), f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Text<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.decode())
    }
}
