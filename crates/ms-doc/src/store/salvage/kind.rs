//! Whether a file without a usable directory is a Word document, or only holds one.

use ms_cfb_io::{CompoundFile, Entry};

use super::carve::{ALIGNMENT, SHORTEST_STREAM, is_entry, starts, u16_at, u32_at};
use crate::records::fib::{FibBase, offset};
use crate::store::streams::WORD_STREAM;

/// Word stores its own stream first, after a header of up to this size.
const LARGEST_HEADER: usize = 4096;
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
/// gives of the `WordDocument` stream.
///
/// Other programs embed Word documents, and Word embeds theirs. Where neither the directory nor the
/// class of its root tells which is outside, it is the one that comes first.
pub(super) fn own_fib(
    bytes: &[u8],
    file: Option<&CompoundFile<'_>>,
    listed: &[u8],
) -> Option<usize> {
    let offset_of = |rest: &[u8]| bytes.len() - rest.len();
    if let Some(head) = listed.get(..ALIGNMENT) {
        return starts(bytes).find(|rest| rest.starts_with(head)).map(offset_of);
    }
    // A stream outside the mini stream needs no table for its first sector, so that is gone.
    if file
        .and_then(|file| file.entry(WORD_STREAM))
        .is_some_and(|it| it.size() >= SHORTEST_STREAM as u64)
    {
        return None;
    }
    // From the header of a compound file inside this one on, nothing can be told to be its own.
    let is_outside = |rest: &&[u8]| offset_of(rest) == 0 || !CompoundFile::has_signature(rest);
    let own = || starts(bytes).take_while(is_outside);
    let first = own().find(|rest| is_fib(rest)).map(offset_of)?;
    let is_foreign_name = |name: &str| FOREIGN_NAMES.iter().any(|it| name.starts_with(it));
    if file.is_some_and(|file| file.root().children().any(|it| is_foreign_name(it.name())))
        || starts(bytes).any(|rest| is_entry(rest, "\tDRMContent"))
    {
        return None;
    }
    // Some writers leave an early copy of the root behind, which has no class yet.
    let roots = own().filter(|rest| is_entry(rest, "Root Entry"));
    let class = roots.filter_map(|root| u32_at(root, CLSID_IN_ENTRY)).find(|&class| class != 0);
    let is_foreign = |rest: &[u8]| {
        FOREIGN_STARTS.iter().any(|start| rest.starts_with(start))
            || FOREIGN_NAMES.iter().any(|name| is_entry(rest, name))
    };
    let is_nested = |entry: Entry<'_, '_>| entry.is_storage() && entry.child(WORD_STREAM).is_some();
    let is_word = class.map_or_else(
        || {
            !own().take(first / ALIGNMENT).any(is_foreign)
                && !file.is_some_and(|file| file.walk().any(is_nested))
        },
        |class| WORD_CLASSES.contains(&class),
    );
    // Other writers may store embedded documents first, and those are mostly the shorter ones.
    let longest = || own().filter(|it| is_fib(it)).max_by_key(|it| u32_at(it, offset::CCP_TEXT));
    let fib = if first <= LARGEST_HEADER { Some(first) } else { longest().map(offset_of) };
    fib.filter(|_| is_word)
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
