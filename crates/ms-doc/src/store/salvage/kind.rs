//! Whether a file without a usable directory is a Word document, or only holds one.

use ms_cfb_io::CompoundFile;

use super::carve::{ALIGNMENT, u16_at, u32_at};
use crate::records::fib::{FibBase, offset};

const DIRECTORY_ENTRY_SIZE: usize = 128;
const CLSID_IN_ENTRY: usize = 80;
/// The first field of each class of document that Word has had.
const WORD_CLASSES: [u32; 3] = [0x0002_0900, 0x0002_0901, 0x0002_0906];
/// How the names of other programs' streams start.
const FOREIGN_NAMES: [&str; 7] = [
    "Workbook",
    "Book",
    "PowerPoint Document",
    "VisioDocument",
    "__substg1.0_",
    "EncryptedPackage",
    "MBD",
];
/// How the main streams of Excel, PowerPoint and Visio start.
const FOREIGN_STARTS: [&[u8]; 4] =
    [b"\x09\x08\x10\0\0\x06", b"\x09\x08\x08\0\0\x05", b"\x0F\0\xE8\x03", b"Visio (TM) Drawing"];

/// The offset in `bytes` of the FIB of the file's own document. `listed` is what the container
/// gives of the `WordDocument` stream, if it knows of one.
///
/// Other programs embed Word documents, and Word embeds theirs. Where neither the directory nor the
/// class of its root tells which is outside, it is the one that comes first.
pub(super) fn own_fib(
    bytes: &[u8],
    file: Option<&CompoundFile<'_>>,
    listed: Option<&[u8]>,
) -> Option<usize> {
    let starts = || (0..bytes.len()).step_by(ALIGNMENT).map(|at| (at, &bytes[at..]));
    if let Some(head) = listed.and_then(|word| word.get(..ALIGNMENT)) {
        return starts().find(|(_, rest)| rest.starts_with(head)).map(|(at, _)| at);
    }
    let (first, _) = starts().find(|(_, rest)| is_fib(rest))?;
    let is_foreign_name = |name: &str| FOREIGN_NAMES.iter().any(|it| name.starts_with(it));
    let mut children = file.into_iter().flat_map(|file| file.root().children());
    let is_wrapped = |(at, rest): (usize, &[u8])| at > 0 && CompoundFile::has_signature(rest);
    if children.any(|child| is_foreign_name(child.name()))
        || starts().take(first / ALIGNMENT).any(is_wrapped)
        || starts().any(|(_, rest)| is_entry(rest, "\tDRMContent"))
    {
        return None;
    }
    // After the FIB, a root may be that of a whole compound file inside the document.
    let own = starts().take_while(|&start| !is_wrapped(start));
    let root = own.into_iter().find(|(_, rest)| is_entry(rest, "Root Entry"));
    let is_foreign = |rest: &[u8]| {
        FOREIGN_STARTS.iter().any(|start| rest.starts_with(start))
            || FOREIGN_NAMES.iter().any(|name| is_entry(rest, name))
    };
    let is_word = match root.and_then(|(_, entry)| u32_at(entry, CLSID_IN_ENTRY)) {
        Some(class @ 1..) => WORD_CLASSES.contains(&class),
        _ => !starts().take(first / ALIGNMENT).any(|(_, rest)| is_foreign(rest)),
    };
    is_word.then_some(first)
}

/// Whether `bytes` start with a directory entry whose name starts with `name`. MS-CFB 2.6.1
fn is_entry(bytes: &[u8], name: &str) -> bool {
    let Some(entry) = bytes.first_chunk::<DIRECTORY_ENTRY_SIZE>() else { return false };
    let (name_size, kind) = (u16_at(entry, 64), entry[66]);
    name.bytes().zip(entry.as_chunks().0).all(|(letter, unit)| *unit == [letter, 0])
        && matches!((name_size, kind), (Some(2..=64), 1 | 2 | 5))
}

/// Whether `bytes` start with a FIB. Enough of its constants are tested to rule out chance.
fn is_fib(bytes: &[u8]) -> bool {
    if bytes.get(1) != Some(&0xA5) {
        return false;
    }
    let Ok((_, base)) = FibBase::parse(bytes) else { return false };
    if base.is_legacy() {
        let start = base.fc_min.0;
        base.ident == 0xA5DC
            && (101..=105).contains(&base.n_fib)
            && (0x100..=0x1000).contains(&start)
            && start.is_multiple_of(0x80)
            && base.fc_min <= base.fc_mac
    } else {
        base.ident == 0xA5EC
            && u16_at(bytes, offset::WORD_COUNT) == Some(0x0E)
            && u16_at(bytes, offset::LONG_COUNT) == Some(0x16)
    }
}
