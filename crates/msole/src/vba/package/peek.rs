//! Looking at the first bytes of every member of an archive.

use std::io::Cursor;

use flate2::{Decompress, FlushDecompress};
use zip::{CompressionMethod, ZipArchive};

/// No project deflates to so few bytes, in whatever file it is wrapped. Many parts do.
const TOO_SMALL: u64 = 256;

pub(super) enum Peek {
    /// It cannot hold macros.
    TooSmall,
    Start([u8; 4]),
}

/// One decoder for all members. Setting up another for each would take longer than the look.
pub(super) struct Peeker<'a> {
    bytes: &'a [u8],
    decoder: Decompress,
}

impl<'a> Peeker<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, decoder: Decompress::new(false) }
    }

    /// `None` for a member that is damaged or not deflated.
    pub fn peek(
        &mut self,
        archive: &mut ZipArchive<Cursor<&'a [u8]>>,
        index: usize,
    ) -> Option<Peek> {
        let member = archive.by_index_raw(index).ok()?;
        if member.encrypted() || member.compression() != CompressionMethod::Deflated {
            return None;
        }
        if member.compressed_size() < TOO_SMALL {
            return Some(Peek::TooSmall);
        }
        let data = self.bytes.get(member.data_start()?.try_into().ok()?..)?;
        let data = data.get(..member.compressed_size().try_into().ok()?)?;
        let mut start = [0; 4];
        self.decoder.reset(false);
        self.decoder.decompress(data, &mut start, FlushDecompress::None).ok()?;
        (self.decoder.total_out() == 4).then_some(Peek::Start(start))
    }
}
