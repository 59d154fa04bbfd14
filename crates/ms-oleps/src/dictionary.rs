use msole_core::parse::Parsed;
use msole_core::{CodePage, Result};
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::le_u32;

use crate::text::{self, Decoder};
use crate::value::{pad, put_count, skip_padding};

/// The names of a set's properties. MS-OLEPS 2.17
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Dictionary {
    /// The entries, in the order of the file.
    pub entries: Vec<DictionaryEntry>,
}

/// The name of one property. MS-OLEPS 2.16
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DictionaryEntry {
    /// The property's identifier.
    pub id: u32,
    /// Its name.
    pub name: String,
}

impl Dictionary {
    /// The entries that can be read, and what follows them if that is all of them.
    pub(crate) fn salvage<'a>(input: &'a [u8], decoder: &Decoder) -> (Self, Option<&'a [u8]>) {
        let mut dictionary = Self::default();
        let rest = input.split_first_chunk().and_then(|(count, entries)| {
            (0..u32::from_le_bytes(*count)).try_fold(entries, |input, _| {
                let (rest, entry) = DictionaryEntry::parse(input, decoder).ok()?;
                dictionary.entries.push(entry);
                Some(rest)
            })
        });
        (dictionary, rest)
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
        put_count(out, self.entries.len())?;
        self.entries.iter().try_for_each(|entry| entry.write(out, code_page))
    }
}

impl DictionaryEntry {
    fn parse<'a>(input: &'a [u8], decoder: &Decoder) -> Parsed<'a, Self> {
        let (input, (id, length)) = (le_u32, le_u32).parse(input)?;
        if decoder.is_wide() {
            let (rest, name) = take((length as usize).saturating_mul(2)).parse(input)?;
            return Ok((
                skip_padding(rest, name.len()),
                Self { id, name: text::terminated_utf16(name) },
            ));
        }
        take(length).map(|name| Self { id, name: decoder.terminated(name) }).parse(input)
    }

    fn write(&self, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
        let name = text::encode_terminated(&self.name, code_page)?;
        let is_wide = code_page == CodePage::UTF_16;
        out.extend(self.id.to_le_bytes());
        put_count(out, if is_wide { name.len() / 2 } else { name.len() })?;
        out.extend(&name);
        if is_wide {
            pad(out, name.len());
        }
        Ok(())
    }
}
