//! The stream in which RC4 CryptoAPI hides a document's properties.

use msole_core::parse::{self, Source};
use msole_core::{Error, ErrorKind, Result, Structure, read_only_record};
use nom::multi::length_count;
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::terminated;

use crate::Cipher;
use crate::cipher::{Key, Rc4Key, utf16};

const STREAM: Structure = Structure::new("Encrypted Summary Stream", "MS-OFFCRYPTO 2.3.5.4");
const HEADER_SIZE: usize = 8;

read_only_record! {
    /// Where one entry lies in the summary stream. MS-OFFCRYPTO 2.3.5.3
    pub struct EncryptedStreamDescriptor {
        pub offset: u32 = le_u32,
        pub size: u32 = le_u32,
        pub block: u16 = le_u16,
        let name_size = le_u8;
        pub flags: u8 = terminated(le_u8, le_u32),
        pub name: String = terminated(parse::utf16(name_size.into()), le_u16),
    }
}

/// A stream or storage that an encrypted summary stream holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SummaryEntry {
    /// Its name in the document's root storage.
    pub name: String,
    /// Whether it is a stream, and not a storage.
    pub is_stream: bool,
    /// Its plain content.
    pub bytes: Vec<u8>,
}

impl SummaryEntry {
    /// The stream called `name`.
    pub fn stream(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), is_stream: true, bytes: bytes.into() }
    }
}

impl Cipher {
    /// The entries of an encrypted summary stream. MS-OFFCRYPTO 2.3.5.4
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`], and [`ErrorKind::InvalidInput`] unless this is RC4 CryptoAPI.
    pub fn decrypt_summary(&self, stream: &[u8]) -> Result<Vec<SummaryEntry>> {
        let key = self.summary_key()?;
        let plain = |block: u16, offset: u32, size: u32| {
            let part = Source::unnamed(stream).slice(STREAM, offset as usize, size as usize)?;
            Ok::<_, Error>(transformed(key, block, part))
        };
        let header = plain(0, 0, HEADER_SIZE as u32)?;
        let (offset, size) = Source::unnamed(&header).parse(STREAM, &header, (le_u32, le_u32))?;
        let (array, place) = (plain(0, offset, size)?, STREAM.at_offset(offset as usize));
        let descriptors = Source::unnamed(&array)
            .parse(STREAM, &array, length_count(le_u32, EncryptedStreamDescriptor::parse))
            .map_err(|error| error.at(place.clone()))?;
        if descriptors.iter().map(|entry| u64::from(entry.size)).sum::<u64>() > stream.len() as u64
        {
            return Err(Error::damaged(place, "its entries are larger than it is"));
        }
        let entries = descriptors.into_iter().map(|entry| {
            let bytes = plain(entry.block, entry.offset, entry.size)?;
            Ok(SummaryEntry { name: entry.name, is_stream: entry.flags & 1 != 0, bytes })
        });
        entries.collect()
    }

    /// An encrypted summary stream that holds `entries`.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] unless this is RC4 CryptoAPI and the entries fit the format.
    pub fn encrypt_summary(&self, entries: &[SummaryEntry]) -> Result<Vec<u8>> {
        let key = self.summary_key()?;
        let mut stream = vec![0; HEADER_SIZE];
        let mut array = fit::<u32>(entries.len())?.to_le_bytes().to_vec();
        for (index, entry) in entries.iter().enumerate() {
            let (block, name) = (fit::<u16>(index)?, utf16(&entry.name, usize::MAX));
            array.extend(extent(stream.len(), entry.bytes.len())?);
            array.extend(block.to_le_bytes());
            array.extend([fit(name.len() / 2)?, u8::from(entry.is_stream), 0, 0, 0, 0]);
            array.extend(name);
            array.extend([0, 0]);
            stream.extend(transformed(key, block, &entry.bytes));
        }
        let header = transformed(key, 0, &extent(stream.len(), array.len())?);
        stream[..HEADER_SIZE].copy_from_slice(&header);
        stream.extend(transformed(key, 0, &array));
        Ok(stream)
    }

    fn summary_key(&self) -> Result<&Rc4Key> {
        match &self.0 {
            Key::Rc4(key @ Rc4Key::Sha1 { .. }) => Ok(key),
            _ => {
                Err(Error::new(ErrorKind::InvalidInput, "only RC4 CryptoAPI has a summary stream"))
            }
        }
    }
}

fn transformed(key: &Rc4Key, block: u16, bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    key.apply(block.into(), &mut bytes);
    bytes
}

fn extent(offset: usize, size: usize) -> Result<Vec<u8>> {
    Ok([fit::<u32>(offset)?.to_le_bytes(), fit::<u32>(size)?.to_le_bytes()].concat())
}

fn fit<T: TryFrom<usize>>(value: usize) -> Result<T> {
    let message = "a summary stream holds 65,536 entries and 4 GiB, with names of 255 characters";
    T::try_from(value).map_err(|_| Error::new(ErrorKind::InvalidInput, message))
}
