//! Streams put together byte by byte, without the crate's writer.

use ms_oleps::{Guid, PropertySetStream, Severity, fmtid};

pub fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A value of type `code` that is a size and `bytes`, padded.
pub fn sized(code: u32, bytes: &[u8]) -> Vec<u8> {
    let mut value = [&words(&[code, bytes.len() as u32]), bytes].concat();
    value.resize(value.len().next_multiple_of(4), 0);
    value
}

pub fn code_page(number: u32) -> (u32, Vec<u8>) {
    (1, words(&[2, number]))
}

pub fn set(properties: &[(u32, Vec<u8>)]) -> Vec<u8> {
    let (mut table, mut values) = (Vec::new(), Vec::<u8>::new());
    let start = 8 + 8 * properties.len();
    for (id, value) in properties {
        table.extend([*id, (start + values.len()) as u32]);
        values.extend(value);
    }
    let head = words(&[(start + values.len()) as u32, properties.len() as u32]);
    [head, words(&table), values].concat()
}

pub fn stream(sets: &[(Guid, Vec<u8>)]) -> Vec<u8> {
    let mut bytes = words(&[0xFFFE, 0x0002_0006, 0, 0, 0, 0, sets.len() as u32]);
    let mut offset = 28 + 20 * sets.len();
    for (fmtid, set) in sets {
        bytes.extend(fmtid.to_bytes());
        bytes.extend(words(&[offset as u32]));
        offset += set.len();
    }
    bytes.extend(sets.iter().flat_map(|(_, set)| set));
    bytes
}

pub fn summary(properties: &[(u32, Vec<u8>)]) -> Vec<u8> {
    stream(&[(fmtid::SUMMARY_INFORMATION, set(properties))])
}

pub fn severities(stream: &PropertySetStream<'_>) -> Vec<Severity> {
    stream.diagnostics().iter().map(ms_oleps::Diagnostic::severity).collect()
}
