//! Looking at the first bytes of every member of an archive.

use std::io::Cursor;

use flate2::{Decompress, FlushDecompress};
use zip::{CompressionMethod, ZipArchive};

/// One decoder for all members. Setting up another for each would take longer than the look.
pub(super) struct Peeker<'a> {
    bytes: &'a [u8],
    decoder: Decompress,
}

impl<'a> Peeker<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, decoder: Decompress::new(false) }
    }

    /// `None` for all but a deflated member that has so many bytes.
    pub fn start(
        &mut self,
        archive: &mut ZipArchive<Cursor<&'a [u8]>>,
        index: usize,
    ) -> Option<[u8; 4]> {
        let member = archive.by_index_raw(index).ok()?;
        if member.encrypted() || member.compression() != CompressionMethod::Deflated {
            return None;
        }
        let data = self.bytes.get(member.data_start()?.try_into().ok()?..)?;
        let data = data.get(..member.compressed_size().try_into().ok()?)?;
        let mut start = [0; 4];
        self.decoder.reset(false);
        self.decoder.decompress(data, &mut start, FlushDecompress::None).ok()?;
        (self.decoder.total_out() == 4).then_some(start)
    }
}
