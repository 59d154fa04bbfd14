use std::fmt;

use msole_core::codec::{Layout, Sink};
use msole_core::parse::Parsed;
use msole_core::{Result, enumeration};

use crate::records::{Twips, within};

/// The code of a property, which also tells the size of its value. MS-DOC 2.2.5.1
///
/// Its constants have the specification's names, without the prefix `sprm`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sprm(pub u16);

enumeration! {
    /// What a [`Sprm`] formats. MS-DOC 2.2.5.1
    #[doc(alias = "sgc")]
    pub enum SprmGroup: u8 {
        /// A paragraph.
        Paragraph = 1,
        /// A run of text.
        Character = 2,
        /// An inline picture.
        Picture = 3,
        /// A section.
        Section = 4,
        /// A table row.
        Table = 5,
    }
}

impl Sprm {
    /// What it formats.
    #[inline]
    pub fn group(self) -> SprmGroup {
        ((self.0 >> 10) as u8 & 7).into()
    }

    /// The size of its operand, or `None` if the operand states its own.
    #[inline]
    pub fn operand_size(self) -> Option<usize> {
        // One hexadecimal digit for each `spra`. Walking a list waits for this at every step.
        const SIZES: usize = 0x3022_4211;
        Some(SIZES >> (self.0 >> 13 << 2) & 0xF).filter(|&size| size != 0)
    }

    /// The bytes of a [`Grpprl`] that has only this modifier, whose operand is one byte.
    pub(crate) fn with_byte(self, operand: u8) -> [u8; 3] {
        let [low, high] = self.0.to_le_bytes();
        [low, high, operand]
    }

    /// Whether two bytes state the size of its operand, and not one.
    #[inline]
    fn has_long_size(self) -> bool {
        /// The row definition of Word for Macintosh 5.
        const DEF_TABLE_10: Sprm = Sprm(0xD606);
        matches!(self, Self::TDefTable | DEF_TABLE_10)
    }
}

impl fmt::Debug for Sprm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name() {
            Some(name) => f.write_str(name),
            None => write!(f, "{:#06X}", self.0),
        }
    }
}

/// One property and the bytes of its value. MS-DOC 2.2.5.2
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prl<'a> {
    sprm: Sprm,
    operand: &'a [u8],
}

impl<'a> Prl<'a> {
    /// `sprm` with the bytes of its value, without any that state their size.
    ///
    /// # Errors
    /// `InvalidInput` if `sprm` cannot have so many or so few.
    pub fn new(sprm: Sprm, operand: &'a [u8]) -> Result<Self> {
        let sizes = match sprm.operand_size() {
            Some(size) => size..=size,
            None if sprm.has_long_size() => 0..=0xFFFE,
            None if sprm == Sprm::PChgTabs => match tab_changes_size(operand) {
                Some(size) if size == operand.len() => size..=size,
                _ => 0..=0xFE,
            },
            None => 0..=0xFF,
        };
        within(format_args!("the size of the operand of sprm {sprm:?}"), operand.len(), sizes)?;
        Ok(Self { sprm, operand })
    }

    /// Appends it to `out` as a [`Grpprl`] holds it.
    pub fn write(self, out: &mut Vec<u8>) {
        out.extend(self.sprm.0.to_le_bytes());
        match self.sprm.operand_size() {
            Some(_) => {}
            None if self.sprm.has_long_size() => {
                out.extend((self.operand.len() as u16 + 1).to_le_bytes())
            }
            // For `PChgTabs`, 255 means that the counts inside give the size.
            None => out.push(self.operand.len().min(0xFF) as u8),
        }
        out.extend_from_slice(self.operand);
    }

    /// The property.
    #[inline]
    pub fn sprm(self) -> Sprm {
        self.sprm
    }

    /// The bytes of the value, without any that state its size.
    #[inline]
    pub fn operand(self) -> &'a [u8] {
        self.operand
    }

    // Resolving formatting reads a few plain numbers from very many modifiers, so these
    // skip the typed parsers. Each gives 0 if the operand is shorter.

    #[inline]
    pub(crate) fn byte(self) -> u8 {
        self.operand.first().copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn word(self) -> u16 {
        self.operand.first_chunk().copied().map_or(0, u16::from_le_bytes)
    }

    #[inline]
    pub(crate) fn twips(self) -> Twips {
        Twips(self.word().cast_signed().into())
    }

    #[inline]
    pub(crate) fn long(self) -> u32 {
        self.operand.first_chunk().copied().map_or(0, u32::from_le_bytes)
    }
}

/// Collects modifiers as the bytes of a [`Grpprl`].
pub(crate) fn join<'a>(prls: impl IntoIterator<Item = Prl<'a>>) -> Vec<u8> {
    let mut out = Vec::new();
    prls.into_iter().for_each(|prl| prl.write(&mut out));
    out
}

/// A list of modifiers, read as it is walked. MS-DOC 2.2.5
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Grpprl<'a>(&'a [u8]);

impl<'a> Grpprl<'a> {
    /// The list that `bytes` hold.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// Its bytes.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        self.0
    }

    /// Its modifiers, up to the first that is cut short.
    #[inline]
    pub fn iter(self) -> Prls<'a> {
        Prls(self.0)
    }
}

impl<'a> Layout<'a> for Grpprl<'a> {
    #[inline]
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        Ok((&input[input.len()..], Self(input)))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        out.bytes(self.0)
    }
}

impl<'a> IntoIterator for Grpprl<'a> {
    type Item = Prl<'a>;
    type IntoIter = Prls<'a>;

    #[inline]
    fn into_iter(self) -> Prls<'a> {
        self.iter()
    }
}

impl fmt::Debug for Grpprl<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// The iterator of a [`Grpprl`].
#[derive(Clone, Debug, Default)]
pub struct Prls<'a>(&'a [u8]);

impl<'a> Prls<'a> {
    /// The bytes not yet read. After the end, those that make no whole modifier.
    pub fn rest(&self) -> &'a [u8] {
        self.0
    }
}

impl<'a> Iterator for Prls<'a> {
    type Item = Prl<'a>;

    #[inline]
    fn next(&mut self) -> Option<Prl<'a>> {
        let (code, input) = self.0.split_first_chunk()?;
        let sprm = Sprm(u16::from_le_bytes(*code));
        let (operand, rest) = match sprm.operand_size() {
            Some(size) => input.split_at_checked(size)?,
            None => variable_operand(sprm, input)?,
        };
        self.0 = rest;
        Some(Prl { sprm, operand })
    }
}

#[inline]
fn variable_operand(sprm: Sprm, input: &[u8]) -> Option<(&[u8], &[u8])> {
    match (sprm, input) {
        (_, [low, high, body @ ..]) if sprm.has_long_size() => {
            body.split_at_checked(u16::from_le_bytes([*low, *high]).saturating_sub(1).into())
        }
        (Sprm::PChgTabs, [255, body @ ..]) => body.split_at_checked(tab_changes_size(body)?),
        (_, [size, body @ ..]) => body.split_at_checked((*size).into()),
        (_, []) => None,
    }
}

/// The size of an operand of `PChgTabs` by its counts of removed and added tab stops.
#[inline]
fn tab_changes_size(operand: &[u8]) -> Option<usize> {
    let additions = 1 + 4 * usize::from(*operand.first()?);
    Some(additions + 1 + 3 * usize::from(*operand.get(additions)?))
}

#[cfg(feature = "serde")]
mod serialize {
    use serde::ser::{Serialize, SerializeMap, Serializer};

    use super::{Grpprl, Prl, Sprm};

    #[derive(serde::Serialize)]
    struct Hex<'a>(#[serde(serialize_with = "msole_core::parse::hex")] &'a [u8]);

    impl Serialize for Sprm {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(&format_args!("{self:?}"))
        }
    }

    /// `{"CFBold": "on"}`, or the code and the bytes if they make no [`Property`](super::super::Property).
    impl Serialize for Prl<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            if let Some(property) = self.property() {
                return property.serialize(serializer);
            }
            let mut map = serializer.serialize_map(Some(1))?;
            map.serialize_entry(&self.sprm, &Hex(self.operand))?;
            map.end()
        }
    }

    impl Serialize for Grpprl<'_> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_seq(self.iter())
        }
    }
}
