mod mac;

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use encoding_rs::Encoding;
use oem_cp::code_table::{DECODING_TABLE_CP_MAP, ENCODING_TABLE_CP_MAP};

use crate::{Error, ErrorKind};

/// A Windows code page identifier, and the text encoding that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct CodePage(u16);

impl CodePage {
    /// Western European, the default of most old files.
    pub const WINDOWS_1252: Self = Self(1252);
    /// Little-endian UTF-16.
    pub const UTF_16: Self = Self(1200);
    /// UTF-8.
    pub const UTF_8: Self = Self(65001);

    /// The code page of this number, known or not.
    pub const fn new(number: u16) -> Self {
        Self(number)
    }

    /// The Unicode encoding that a text file is in, or `None` if it is in some other.
    ///
    /// UTF-16 is told by its byte order mark or by a first character below U+0100. Anything else
    /// is UTF-8 if it has that mark or is well-formed.
    pub fn of_unicode_text(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => Some(Self::UTF_16),
            [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => Some(Self(1201)),
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::UTF_8),
            _ => str::from_utf8(bytes).is_ok().then_some(Self::UTF_8),
        }
    }

    /// Its number.
    pub const fn number(self) -> u16 {
        self.0
    }

    /// Whether text can be decoded from it.
    pub fn is_known(self) -> bool {
        self.decode(&[]).is_some()
    }

    /// Decodes `bytes`, with U+FFFD for malformed ones. `None` if the code page is unknown.
    pub fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        if let Some(encoding) = self.encoding() {
            return Some(encoding.decode_without_bom_handling(bytes).0);
        }
        if let Some(upper) = mac::upper_half(self.0) {
            let table: Vec<char> = ('\0'..='\x7F').chain(upper.chars()).collect();
            return Some(bytes.iter().map(|&byte| table[usize::from(byte)]).collect());
        }
        Some(DECODING_TABLE_CP_MAP.get(&self.0)?.decode_string_lossy(bytes).into())
    }

    /// Encodes `text`, or gives the first character that the code page lacks.
    ///
    /// What it returns always decodes to `text` again: no character is approximated. An unknown
    /// code page is taken to hold ASCII only.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        self.encode_exactly(text).ok_or_else(|| {
            let lacks = |c: &char| self.encode_exactly(c.encode_utf8(&mut [0; 4])).is_none();
            text.chars().find(lacks).unwrap_or(char::REPLACEMENT_CHARACTER)
        })
    }

    fn encode_exactly(self, text: &str) -> Option<Vec<u8>> {
        match self.encoding() {
            Some(encoding) if encoding == encoding_rs::UTF_16LE => {
                Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
            }
            Some(encoding) if encoding == encoding_rs::UTF_16BE => {
                Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
            }
            Some(encoding) => {
                // Shift JIS folds the yen sign into the backslash without reporting it.
                let bytes = encoding.encode(text).0;
                let exact = encoding.decode_without_bom_handling(&bytes).0 == text;
                exact.then(|| bytes.into_owned())
            }
            None => text.chars().map(|c| self.single_byte(c)).collect(),
        }
    }

    fn single_byte(self, c: char) -> Option<u8> {
        if c.is_ascii() {
            return Some(c as u8);
        }
        match mac::upper_half(self.0) {
            Some(upper) => upper.chars().zip(0x80..=0xFF).find(|pair| pair.0 == c).map(|p| p.1),
            None => ENCODING_TABLE_CP_MAP.get(&self.0)?.get(&c).copied(),
        }
    }

    fn encoding(self) -> Option<&'static Encoding> {
        // The East Asian Macintosh pages differ from the Windows ones in rare symbols only.
        // 32768 and 32769 are Excel's own numbers for Mac Roman and Windows Latin 1.
        codepage::to_encoding_no_replacement(match self.0 {
            10001 => 932,
            10002 => 950,
            10003 => 949,
            10008 => 936,
            32768 => 10000,
            367 | 20127 | 32769 => 1252,
            number => number,
        })
    }
}

impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads the number or the name of a known code page: `850`, `cp437`, `utf-8`, `Shift_JIS`.
impl FromStr for CodePage {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let label = name.to_ascii_lowercase();
        let bare = label.replace(['-', '_'], "");
        let number = ["", "cp", "ibm", "windows"]
            .into_iter()
            .find_map(|prefix| bare.strip_prefix(prefix)?.parse().ok());
        let by_label = || {
            let spellings = [&label, &label.replace('_', "-"), &bare];
            let mut known = spellings.iter().filter_map(|it| Encoding::for_label(it.as_bytes()));
            codepage::from_encoding(known.next()?)
        };
        number.or_else(by_label).map(Self).filter(|page| page.is_known()).ok_or_else(|| {
            let message = format!("{name:?} is no known encoding, such as utf-8, cp850 or 1251");
            Error::new(ErrorKind::InvalidInput, message)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_numbers_are_read() {
        let names = ["850", "CP437", "windows-1251", "UTF_8", "utf-16be", "Shift_JIS", "latin-1"];
        let numbers = names.map(|name| name.parse::<CodePage>().unwrap().number());
        assert_eq!(numbers, [850, 437, 1251, 65001, 1201, 932, 1252]);
        assert!(["", "7", "klingon"].iter().all(|name| name.parse::<CodePage>().is_err()));
    }

    #[test]
    fn each_family_decodes_and_encodes() {
        let samples: [(u16, &[u8], &str); 8] = [
            (1252, b"Zo\xEB\x80", "Zoë€"),
            (932, b"\x93\x8C\x8B\x9E", "東京"),
            (936, b"\xD6\xD0", "中"),
            (850, b"\x82", "é"),
            (10000, b"\x8A", "ä"),
            (10007, b"\x80", "А"),
            (10029, b"\x8B\xDE", "čř"),
            (1200, b"A\0\x71\x67", "A東"),
        ];
        for (number, bytes, text) in samples {
            assert_eq!(CodePage(number).decode(bytes).unwrap(), text);
            assert_eq!(CodePage(number).encode(text).unwrap(), bytes);
        }
    }

    #[test]
    fn a_missing_character_is_named_and_never_approximated() {
        assert_eq!(CodePage(1252).encode("Zoë 東京"), Err('東'));
        assert_eq!(CodePage(932).encode("a¥"), Err('¥'));
        assert_eq!(CodePage(7).encode("aé"), Err('é'));
        assert!(!CodePage(7).is_known());
    }
}
