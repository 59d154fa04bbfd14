//! Changes that leave a record's meaning as it is, and keep the drawing crates from misreading it.
//!
//! Each takes a whole record, and gives `None` if there is nothing to change.

pub type Mend = fn(&mut [u8]) -> Option<()>;

/// The byte that pads a text to an even length would be drawn. MS-WMF 2.3.3.20
pub fn text(record: &mut [u8]) -> Option<()> {
    let length = usize::from(u16::from_le_bytes(field(record, 6)?));
    record.get_mut(8 + length).filter(|_| length % 2 == 1).map(|padding| *padding = 0)
}

/// The newest kind of smoothing would be refused, and SVG has none. MS-EMF 2.2.13
pub fn font(record: &mut [u8]) -> Option<()> {
    record.get_mut(38).map(|quality| *quality = 0)
}

/// The masks of a 32-bit bitmap would be taken for a palette, and the usual ones need no stating.
///
/// The record gives the offset of the bitmap's header at `AT`. MS-WMF 2.2.2.3
pub fn bitmap<const AT: usize>(record: &mut [u8]) -> Option<()> {
    /// The bits of a pixel, and the kind of compression that means masks.
    const MASKED: [u8; 6] = [32, 0, 3, 0, 0, 0];
    const USUAL: [u8; 12] = [0, 0, 0xFF, 0, 0, 0xFF, 0, 0, 0xFF, 0, 0, 0];
    let offset = word(record, AT)?;
    let header = record.get_mut(offset as usize..)?;
    (field(header, 14)? == MASKED && field(header, 40)? == USUAL).then(|| header[16] = 0)
}

/// A bitmap of a WMF would be drawn without regard to the window's `origin`, so its place at `at`
/// is moved instead.
pub fn place(record: &mut [u8], at: usize, origin: [u8; 4]) -> Option<()> {
    // A record that has no bitmap after its fields lays them out otherwise.
    let place = record.get_mut(at..).filter(|rest| rest.len() > 6)?.as_chunks_mut().0;
    for (position, &origin) in place.iter_mut().zip(origin.as_chunks().0) {
        *position =
            i16::from_le_bytes(*position).wrapping_sub(i16::from_le_bytes(origin)).to_le_bytes();
    }
    Some(())
}

pub fn field<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    bytes.get(at..)?.first_chunk().copied()
}

pub fn word(bytes: &[u8], at: usize) -> Option<u32> {
    field(bytes, at).map(u32::from_le_bytes)
}
