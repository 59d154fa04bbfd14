//! OLE objects, which RC4 CryptoAPI moves from the `ObjectPool` storage to the Data stream.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use ms_cfb_io::CompoundFile;
use ms_dtyp::parse::Parsed;
use ms_dtyp::{Error, Limit, Limits, Result, Structure};
use nom::Parser;
use nom::bytes::complete::tag;
use nom::number::complete::{le_u16, le_u32};

use crate::streams::DATA_STREAM;

pub(super) const OBJECT_POOL: &str = "ObjectPool";
pub(super) const FOBJH: Structure = Structure::new("FOBJH", "MS-DOC 2.9.94");

const HEADER_SIZE: u8 = 8;
const COMPRESSED: u16 = 1;
/// Enough compressed bytes to give a signature, even after the largest Huffman tables.
const PROBE_SIZE: usize = 512;

/// The header of an object in the Data stream. MS-DOC 2.9.94
struct Fobjh {
    is_compressed: bool,
    /// Bytes in the header and the object.
    size: usize,
}

impl Fobjh {
    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        (tag(&[HEADER_SIZE, 0][..]), le_u16, le_u32)
            .map(|(_, flags, size)| Self {
                is_compressed: flags & COMPRESSED != 0,
                size: size as usize,
            })
            .parse(input)
    }

    /// The header at the start of `input`, if a compound file follows it.
    fn find(input: &[u8]) -> Option<Self> {
        let (rest, header) = Self::parse(input).ok()?;
        let mut signature = *rest.first_chunk::<8>()?;
        if header.is_compressed {
            let is_zlib = signature[0] & 0x8F == 8
                && u16::from_be_bytes([signature[0], signature[1]]).is_multiple_of(31);
            let probe = is_zlib.then(|| &rest[..rest.len().min(PROBE_SIZE)])?;
            ZlibDecoder::new(probe).read_exact(&mut signature).ok()?;
        }
        CompoundFile::has_signature(&signature).then_some(header)
    }
}

/// Each object in the plain Data stream as a compound file, with its offset.
///
/// The text calls an object by that offset, so in the `ObjectPool` the offset can be its number.
/// Objects are told by their signature: that way a copy keeps them even if the text is damaged.
pub(super) fn read(data: &[u8], limits: Limits) -> Result<Vec<(usize, Cow<'_, [u8]>)>> {
    let (mut objects, mut next, mut inflated) = (Vec::new(), 0, 0);
    let find = |offset| Some((offset, Fobjh::find(&data[offset..])?));
    while let Some((offset, header)) = (next..data.len()).find_map(find) {
        let damaged = |message: String| Error::damaged(FOBJH.at(DATA_STREAM, offset), message);
        let stored = data[offset..]
            .get(HEADER_SIZE.into()..header.size)
            .ok_or_else(|| damaged(format!("an object cannot have {} bytes here", header.size)))?;
        let mut object = Cow::Borrowed(stored);
        if header.is_compressed {
            let room = limits.get(Limit::DecompressedSize) - inflated as u64;
            let mut bytes = Vec::new();
            inflated += ZlibDecoder::new(stored)
                .take(room.saturating_add(1))
                .read_to_end(&mut bytes)
                .map_err(|cause| damaged(format!("the object cannot be inflated: {cause}")))?;
            limits.check(Limit::DecompressedSize, inflated)?;
            object = bytes.into();
        }
        objects.push((offset, object));
        next = offset + header.size;
    }
    Ok(objects)
}

/// Adds the compound file `object` to the plain Data stream, compressed.
pub(super) fn append(data: &mut Vec<u8>, object: &[u8]) -> Result<()> {
    let mut packed = Vec::new();
    flate2::bufread::ZlibEncoder::new(object, flate2::Compression::default())
        .read_to_end(&mut packed)?;
    data.extend([HEADER_SIZE.into(), COMPRESSED].map(u16::to_le_bytes).as_flattened());
    data.extend((packed.len() as u32 + u32::from(HEADER_SIZE)).to_le_bytes());
    data.extend(packed);
    Ok(())
}
