//! Writing records for the tests to read.

pub const SHAPE: u16 = 0xF004;
pub const GROUP: u16 = 0xF003;

pub fn atom(kind: u16, instance: u16, body: &[u8]) -> Vec<u8> {
    [&shorts(&[instance << 4, kind]), &longs(&[body.len() as i32]), body].concat()
}

pub fn container(kind: u16, children: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = atom(kind, 0, &children.concat());
    bytes[0] |= 0xF;
    bytes
}

pub fn shorts(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn longs(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect()
}

pub fn table(kind: u16, properties: &[(u16, u32)], complex: &[u8]) -> Vec<u8> {
    let entries =
        properties.iter().map(|(id, value)| [&id.to_le_bytes()[..], &value.to_le_bytes()].concat());
    let body: Vec<u8> = entries.flatten().chain(complex.iter().copied()).collect();
    atom(kind, properties.len() as u16, &body)
}

pub fn shape(shape_type: u16, id: i32, more: &[Vec<u8>]) -> Vec<u8> {
    container(SHAPE, &[atom(0xF00A, shape_type, &longs(&[id, 0xA00])), more.concat()])
}

/// An `OfficeArtContent` with one drawing.
pub fn content(store: &[Vec<u8>], shapes: &[Vec<u8>]) -> Vec<u8> {
    let patriarch = container(GROUP, &[shape(0, 1024, &[]), shapes.concat()]);
    let drawing = container(0xF002, &[atom(0xF008, 1, &longs(&[2, 1025])), patriarch]);
    [container(0xF000, &[container(0xF001, store)]), vec![0], drawing].concat()
}

pub fn bitmap(kind: u16, instance: u16, data: &[u8]) -> Vec<u8> {
    let uids = vec![7; if instance % 2 == 1 { 32 } else { 16 }];
    atom(kind, instance, &[&uids, &[0xFF][..], data].concat())
}

pub fn fbse(references: i32, offset: i32, embedded: &[u8]) -> Vec<u8> {
    atom(0xF007, 6, &[&[6; 20][..], &longs(&[100, references, offset, 0]), embedded].concat())
}
