//! The records of pictures and shapes.

use crate::file::{longs, shorts};

pub const PICTURE: u16 = 0x4104;

fn record(kind: u16, instance: u16, body: &[u8]) -> Vec<u8> {
    [&shorts(&[instance << 4, kind]), &longs(&[body.len() as u32]), body].concat()
}

pub fn group(members: &[Vec<u8>]) -> Vec<u8> {
    record(0xF003, 0, &members.concat())
}

pub fn shape(id: u32, simple: &[(u16, u32)], complex: &[(u16, Vec<u8>)]) -> Vec<u8> {
    let sizes = complex.iter().map(|(id, bytes)| (id | 0x8000, bytes.len() as u32));
    let entries: Vec<_> = simple.iter().copied().chain(sizes).collect();
    shape_with_table(id, &entries, &Vec::from_iter(complex.iter().flat_map(|it| it.1.clone())))
}

pub fn shape_with_table(id: u32, entries: &[(u16, u32)], data: &[u8]) -> Vec<u8> {
    let stored = entries.iter().flat_map(|&(id, value)| [shorts(&[id]), longs(&[value])].concat());
    let table = record(0xF00B, entries.len() as u16, &[&Vec::from_iter(stored), data].concat());
    record(0xF004, 0, &[record(0xF00A, 75, &longs(&[id, 0xA00])), table].concat())
}

/// A member of a group at `bounds`, or the head of one whose members count from 0 to 100.
pub fn placed(id: u32, bounds: [u32; 4], word_art: Option<&str>) -> Vec<u8> {
    let text = crate::file::utf16(word_art.unwrap_or_default());
    let records = [
        record(0xF009, 0, &longs(&[0, 0, 100, 100])),
        record(0xF00A, if word_art.is_some() { 136 } else { 202 }, &longs(&[id, 0xA00])),
        record(0xF00B, 1, &[shorts(&[0xC0C0]), longs(&[text.len() as u32]), text].concat()),
        record(0xF00F, 0, &longs(&bounds)),
    ];
    record(0xF004, 0, &records[usize::from(word_art.is_some())..].concat())
}

pub fn png(mark: u8) -> Vec<u8> {
    vec![0x89, b'P', b'N', b'G', mark]
}

pub fn blip(png: &[u8]) -> Vec<u8> {
    record(0xF01E, 0x6E0, &[&[0; 17], png].concat())
}

/// An `OfficeArtContent` with the drawing of the body.
pub fn content(store: &[Vec<u8>], shapes: &[Vec<u8>], background: &[u8]) -> Vec<u8> {
    let patriarch = group(&[shape(1024, &[], &[]), shapes.concat()]);
    let drawing = record(0xF002, 0, &[&patriarch, background].concat());
    [record(0xF000, 0, &record(0xF001, 0, &store.concat())), vec![0], drawing].concat()
}

/// A picture of 2,000 by 1,000 twips, at 50% across and 150% down.
pub fn picf(header_size: u16, kind: u16, inner: [u16; 7], crop: [u16; 4], body: &[u8]) -> Vec<u8> {
    let mut bytes = longs(&[u32::from(header_size) + body.len() as u32]);
    bytes.extend(shorts(&[&[header_size, kind, 0, 0, 0], &inner[..]].concat()));
    bytes.extend(shorts([[2000, 1000, 500, 1500], crop].as_flattened()));
    bytes.resize(header_size.into(), 0);
    [&bytes, body].concat()
}

pub fn inline(shape: &[u8], blip: &[u8]) -> Vec<u8> {
    picf(0x44, 0x64, [0; 7], [0; 4], &[shape, blip].concat())
}

pub fn inline_png(mark: u8) -> Vec<u8> {
    inline(&shape(1, &[(PICTURE, 7)], &[]), &blip(&png(mark)))
}

/// A Windows metafile that draws nothing.
pub fn wmf() -> Vec<u8> {
    shorts(&[1, 9, 0x300, 12, 0, 0, 3, 0, 0, 3, 0, 0])
}
