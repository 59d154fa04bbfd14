//! The two general kinds of table.

use msole_core::Result;

use super::{Put, within};

/// A PLC: the positions, then the data of one element fewer. MS-DOC 2.2.2
pub fn plc(positions: impl IntoIterator<Item = u32>, data: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    positions.into_iter().fold(&mut out, Put::u32).bytes(data);
    out
}

/// An STTB of UTF-16 strings without extra data. MS-DOC 2.2.4
pub fn sttb(strings: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<u8>> {
    sttb_with(strings.into_iter().map(|text| (text, [])))
}

/// An STTB of UTF-16 strings with `N` bytes of extra data each.
pub fn sttb_with<const N: usize>(
    entries: impl IntoIterator<Item = (impl AsRef<str>, [u8; N])>,
) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    out.u16(0xFFFF).u16(0).u16(N as u16);
    let mut len = 0;
    for (text, extra) in entries {
        out.xst(text.as_ref())?.bytes(&extra);
        len += 1;
    }
    let len = within("the number of strings in a table", len, 0..=0xFFFE)? as u16;
    out[2..4].copy_from_slice(&len.to_le_bytes());
    Ok(out)
}
