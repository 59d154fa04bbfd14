//! The two general kinds of table.

use super::Put;

/// A PLC: the positions, then the data of one element fewer. MS-DOC 2.2.2
pub fn plc(positions: impl IntoIterator<Item = u32>, data: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    positions.into_iter().fold(&mut out, Put::u32).bytes(data);
    out
}
