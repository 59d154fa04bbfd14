//! OLE objects, which RC4 CryptoAPI moves from the `ObjectPool` storage to the Data stream.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;
use ms_cfb_io::CompoundFile;
use msole_core::parse::Source;
use msole_core::{Limit, Limits, Result};

pub(super) use crate::records::object::FOBJH;
use crate::records::object::{FOBJH_SIZE, Fobjh};
use crate::store::streams::DATA_STREAM;

pub(super) const OBJECT_POOL: &str = "ObjectPool";

/// Enough compressed bytes to give a signature, even after the largest Huffman tables.
const PROBE_SIZE: usize = 512;

/// The header at the start of `input`, if a compound file follows it.
fn find_header(input: &[u8]) -> Option<Fobjh> {
    let (rest, header) = Fobjh::parse(input).ok()?;
    let mut signature = *rest.first_chunk::<8>()?;
    if header.is_compressed {
        let is_zlib = signature[0] & 0x8F == 8
            && u16::from_be_bytes([signature[0], signature[1]]).is_multiple_of(31);
        let probe = is_zlib.then(|| &rest[..rest.len().min(PROBE_SIZE)])?;
        ZlibDecoder::new(probe).read_exact(&mut signature).ok()?;
    }
    CompoundFile::has_signature(&signature).then_some(header)
}

/// Each object in the plain Data stream as a compound file, with its offset.
///
/// The text calls an object by that offset, so in the `ObjectPool` the offset can be its number.
/// Objects are told by their signature: that way a copy keeps them even if the text is damaged.
pub(super) fn read(data: &[u8], limits: Limits) -> Result<Vec<(usize, Cow<'_, [u8]>)>> {
    let (mut objects, mut next, mut inflated) = (Vec::new(), 0, 0);
    let find = |offset| Some((offset, find_header(&data[offset..])?));
    while let Some((offset, header)) = (next..data.len()).find_map(find) {
        let object = header.object(Source::stream(DATA_STREAM, data), offset, limits)?;
        inflated += if header.is_compressed { object.len() } else { 0 };
        limits.check(Limit::DecompressedSize, inflated)?;
        objects.push((offset, object));
        next = offset + header.size as usize;
    }
    Ok(objects)
}

/// Adds the compound file `object` to the plain Data stream, compressed.
pub(super) fn append(data: &mut Vec<u8>, object: &[u8]) -> Result<()> {
    let mut packed = Vec::new();
    flate2::bufread::ZlibEncoder::new(object, flate2::Compression::default())
        .read_to_end(&mut packed)?;
    let size = u32::from(FOBJH_SIZE) + packed.len() as u32;
    Fobjh { header_size: FOBJH_SIZE, is_compressed: true, size, ..Fobjh::default() }.write(data)?;
    data.extend(packed);
    Ok(())
}
