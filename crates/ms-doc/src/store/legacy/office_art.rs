//! The few OfficeArt records that text boxes need.

use crate::store::layout::Put;

pub const SHAPE_CONTAINER: u16 = 0xF004;
/// The flags of a shape that has an anchor and a type. MS-ODRAW 2.2.40
pub const ANCHORED: u32 = 0x0A00;
pub const EMUS_IN_A_TWIP: u32 = 635;

/// MS-ODRAW 2.2.1
fn record(kind: u16, version: u16, instance: u16, body: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(8 + body.len());
    out.u16(instance << 4 | version).u16(kind).u32(body.len() as u32).bytes(body);
    out
}

pub fn container(kind: u16, children: &[Vec<u8>]) -> Vec<u8> {
    record(kind, 0xF, 0, &children.concat())
}

/// A record that holds only numbers.
pub fn numbers(kind: u16, version: u16, instance: u16, values: &[u32]) -> Vec<u8> {
    record(
        kind,
        version,
        instance,
        &Vec::from_iter(values.iter().flat_map(|value| value.to_le_bytes())),
    )
}

/// MS-ODRAW 2.2.40
pub fn shape(kind: u16, id: u32, flags: u32) -> Vec<u8> {
    numbers(0xF00A, 2, kind, &[id, flags])
}

/// MS-ODRAW 2.2.9
pub fn properties(all: &[(u16, u32)]) -> Vec<u8> {
    let mut body = Vec::new();
    for &(id, value) in all {
        body.u16(id).u32(value);
    }
    record(0xF00B, 3, all.len() as u16, &body)
}
