//! What downloads and old Macintosh archives put around a file.
//!
//! This is not public API, and may change with any release.

use std::ops::Range;

use crate::{Diagnostic, Error, ErrorKind, Severity, Structure};

/// Where the note about a wrapper is placed. It lies before the header of the file.
pub const WRAPPER: Structure = Structure::new("start of the file", "MS-CFB 2.2");

const MAC_BINARY_HEADER: usize = 128;
const LONGEST_HTTP_HEADER: usize = 64 << 10;

/// The file inside `bytes`, and a note if anything was around it.
#[inline]
pub fn strip(bytes: &[u8]) -> (&[u8], Option<Diagnostic>) {
    find(bytes).map_or((bytes, None), |(content, note)| (&bytes[content], Some(note)))
}

/// If something is around the file in `bytes`: where the file lies, and a note that says so.
#[inline]
pub fn find(bytes: &[u8]) -> Option<(Range<usize>, Diagnostic)> {
    if has_signature(bytes) { None } else { search(bytes) }
}

/// An editor's error for the file that `note` is about.
pub fn refusal(note: &Diagnostic) -> Error {
    let message = format!("{}, so the file can only be read", note.message());
    Error::new(ErrorKind::Unsupported, message)
}

/// Whether `bytes` start as a compound file, a document of Word 1 or 2, a ZIP archive or a
/// WordPerfect document does.
#[inline]
pub(crate) fn has_signature(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, ..]
            | [0x9B | 0x9C | 0xDB, 0xA5, _, 0, ..]
            | [b'P', b'K', 3, 4, ..]
            | [0xFF, b'W', b'P', b'C', ..]
    )
}

/// One of the things around a file.
struct Layer {
    name: &'static str,
    content: Range<usize>,
    /// Whether it cannot be the start of a text file. If it can, a signature has to follow.
    is_certain: bool,
}

fn search(bytes: &[u8]) -> Option<(Range<usize>, Diagnostic)> {
    let (mut content, mut names, mut found) = (0..bytes.len(), Vec::new(), None);
    while let Some(layer) = outer_layer(&bytes[content.clone()]) {
        content = content.start + layer.content.start..content.start + layer.content.end;
        if !names.contains(&layer.name) {
            names.push(layer.name);
        }
        let inside = &bytes[content.clone()];
        if layer.is_certain || has_signature(inside) || inside.starts_with(br"{\rtf") {
            found = Some((content.clone(), names.len()));
        }
    }
    let (content, count) = found?;
    let message = format!(
        "skipped {} to reach the content at byte {}",
        names[..count].join(" and "),
        content.start
    );
    Some((content, Diagnostic::new(Severity::Note, WRAPPER, message)))
}

fn outer_layer(bytes: &[u8]) -> Option<Layer> {
    let prefix = |name, size, is_certain| Layer { name, content: size..bytes.len(), is_certain };
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => Some(prefix("a byte-order mark", 3, false)),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some(prefix("a byte-order mark", 2, false)),
        [b'\r' | b'\n' | b' ' | b'\t', ..] => {
            Some(prefix("white space", bytes.len() - bytes.trim_ascii_start().len(), false))
        }
        [b'H', b'T', b'T', b'P', b'/', b'0'..=b'9', ..] => {
            Some(prefix("an HTTP header", header_size(bytes)?, true))
        }
        // A script on a server prints its header without a status line. MHTML may start so too.
        _ if bytes.get(..8)?.eq_ignore_ascii_case(b"content-") => {
            Some(prefix("an HTTP header", header_size(bytes)?, false))
        }
        _ => Some(Layer {
            name: "a MacBinary wrapper",
            content: data_fork(bytes)?,
            is_certain: true,
        }),
    }
}

/// The size of the header at the start of `bytes`, with the empty line that ends it.
fn header_size(bytes: &[u8]) -> Option<usize> {
    let mut size = 0;
    for line in bytes[..bytes.len().min(LONGEST_HTTP_HEADER)].split_inclusive(|&byte| byte == b'\n')
    {
        let is_field = size == 0 || line.contains(&b':') || matches!(line[0], b' ' | b'\t');
        size += line.len();
        match line {
            b"\n" | b"\r\n" => return Some(size),
            _ if is_field => {}
            _ => return None,
        }
    }
    None
}

/// MacBinary I has no signature and no checksum, so the wrapper is told by the sizes of its forks,
/// or if it is cut off, by what it holds.
fn data_fork(bytes: &[u8]) -> Option<Range<usize>> {
    let (header, forks) = bytes.split_first_chunk::<MAC_BINARY_HEADER>()?;
    let size_at = |at: usize| u64::from(u32::from_be_bytes([0, 1, 2, 3].map(|n| header[at + n])));
    let (data, resources, present) = (size_at(83), size_at(87), forks.len() as u64);
    let padded = data.next_multiple_of(128) + resources.next_multiple_of(128);
    let is_header =
        matches!(header, [0, 1..=63, b' '..=0xFF, ..]) && header[74] == 0 && header[82] == 0;
    let fits = (data + resources..=padded).contains(&present) || has_signature(forks);
    let end = MAC_BINARY_HEADER + data.min(present) as usize;
    (is_header && fits && data > 0).then_some(MAC_BINARY_HEADER..end)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1 and the rest";

    fn mac_binary(data: &[u8]) -> Vec<u8> {
        let mut bytes = b"\0\x05a.doc".to_vec();
        bytes.resize(128, 0);
        (bytes[86], bytes[90]) = (data.len() as u8, 4);
        bytes.extend(data);
        bytes.resize(256, 0);
        [&bytes[..], b"icon"].concat()
    }

    #[test]
    fn each_wrapper_is_skipped_and_named() {
        let prefixes: [(&[u8], &str); 5] = [
            (b"\xEF\xBB\xBF", "a byte-order mark"),
            (b"\r\n \n", "white space"),
            (b"Content-type: application/msword\n\n", "an HTTP header"),
            (b"HTTP/1.1 302 Found\r\nLocation: b\r\n\r\nHTTP/2 200\r\n\r\n", "an HTTP header"),
            (b"\xEF\xBB\xBF\n\xEF\xBB\xBF", "a byte-order mark and white space"),
        ];
        for (prefix, name) in prefixes {
            let bytes = [prefix, FILE].concat();
            let (content, note) = strip(&bytes);
            let message = format!("skipped {name} to reach the content at byte {}", prefix.len());
            assert_eq!((content, note.unwrap().message()), (FILE, &*message));
        }
    }

    #[test]
    fn mac_binary_gives_its_data_fork() {
        assert_eq!(strip(&mac_binary(FILE)).0, FILE);
        assert_eq!(strip(&mac_binary(b"Dear Ann")).0, b"Dear Ann");
        assert_eq!(strip(&mac_binary(FILE)[..138]).0, &FILE[..10]);
    }

    #[test]
    fn the_start_of_a_text_file_is_kept() {
        let wide = [0, b' '].repeat(200);
        let files: [&[u8]; 5] = [
            b"\xEF\xBB\xBFDear Ann",
            b"\n\n  Dear Ann",
            b"Content-Type: multipart/related\r\n\r\n--part",
            b"HTTP/2 is a protocol\nof the web.\n\nIt is binary.",
            &wide,
        ];
        files.into_iter().for_each(|file| assert_eq!(strip(file), (file, None)));
        assert_eq!(strip(b"HTTP/1.0 200 OK\n\n\xEF\xBB\xBFAnn").0, b"\xEF\xBB\xBFAnn");
    }
}
