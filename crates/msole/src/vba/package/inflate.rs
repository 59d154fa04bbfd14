//! A short way to the ordinary members of an archive that is in memory.
//!
//! `zip` sets up a decoder and a buffer for each member, which takes longer than reading most. All
//! that is not small, deflated and sound gives `None` here, and is left to it.

use flate2::{Crc, Decompress, FlushDecompress, Status};
use zip::CompressionMethod;

use super::Archive;

/// The most that is set aside on the word of a member's header.
const TRUSTED_SIZE: u64 = 4 << 20;

pub(super) struct Inflater<'a> {
    bytes: &'a [u8],
    decoder: Decompress,
}

/// A deflated member, and what its header says of its content.
pub(super) struct Member<'a> {
    pub deflated: &'a [u8],
    size: u64,
    crc: u32,
}

impl<'a> Inflater<'a> {
    /// `bytes` are those of the archive.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, decoder: Decompress::new(false) }
    }

    pub fn member(&self, archive: &mut Archive<'a>, index: usize) -> Option<Member<'a>> {
        let member = archive.by_index_raw(index).ok()?;
        if member.encrypted() || member.compression() != CompressionMethod::Deflated {
            return None;
        }
        let rest = self.bytes.get(member.data_start()?.try_into().ok()?..)?;
        let deflated = rest.get(..member.compressed_size().try_into().ok()?)?;
        Some(Member { deflated, size: member.size(), crc: member.crc32() })
    }

    pub fn start(&mut self, member: &Member<'_>) -> Option<[u8; 4]> {
        let mut start = [0; 4];
        self.decoder.reset(false);
        self.decoder.decompress(member.deflated, &mut start, FlushDecompress::None).ok()?;
        (self.decoder.total_out() == 4).then_some(start)
    }

    /// The content, if it has no more than `most` bytes.
    pub fn whole(&mut self, member: &Member<'_>, most: u64) -> Option<Vec<u8>> {
        let size = Some(member.size).filter(|&size| size <= most.min(TRUSTED_SIZE))?;
        let (mut bytes, mut crc) = (Vec::with_capacity(size as usize), Crc::new());
        self.decoder.reset(false);
        let status =
            self.decoder.decompress_vec(member.deflated, &mut bytes, FlushDecompress::Finish);
        crc.update(&bytes);
        (status.ok()? == Status::StreamEnd && crc.sum() == member.crc).then_some(bytes)
    }
}
