//! The compound files inside a binary presentation: its project and its embedded objects.

use std::collections::BTreeMap;
use std::io::Read;
use std::iter;

use flate2::read::ZlibDecoder;
use msole_core::Structure;

use crate::{Error, ErrorKind, Limit, Limits, Result};

const USER_EDIT: Structure = Structure::new("UserEditAtom", "MS-PPT 2.3.3");
const ENCRYPTED_TOKEN: u32 = 0xF3D1_C4DF;

const DOC_INFO_LIST: u16 = 0x07D0;
const VBA_INFO: u16 = 0x03FF;
const VBA_INFO_ATOM: u16 = 0x0400;
const USER_EDIT_ATOM: u16 = 0x0FF5;
const OLE_OBJECT_STORAGE: u16 = 0x1011;
const PERSIST_DIRECTORY: u16 = 0x1772;

/// A compound file in the `PowerPoint Document` stream. MS-PPT 2.10.34 and 2.10.40
pub(super) struct StoredFile<'a> {
    pub id: u32,
    pub is_project: bool,
    record: Record<'a>,
}

impl StoredFile<'_> {
    pub fn bytes(&self, limits: Limits) -> Result<Vec<u8>> {
        if self.record.instance == 0 {
            return Ok(self.record.data.to_vec());
        }
        let deflated = ZlibDecoder::new(self.record.data.get(4..).unwrap_or_default());
        let mut bytes = Vec::new();
        // PowerPoint leaves the stream unfinished. What is missing shows when the file is read.
        _ = deflated
            .take(limits.get(Limit::DecompressedSize).saturating_add(1))
            .read_to_end(&mut bytes);
        limits.check(Limit::DecompressedSize, bytes.len())?;
        Ok(bytes)
    }
}

/// The files that the latest save of the presentation uses.
pub(super) fn stored_files<'a>(
    current_user: &[u8],
    stream: &'a [u8],
) -> Result<Vec<StoredFile<'a>>> {
    if word(current_user, 3) == Some(ENCRYPTED_TOKEN) {
        return Err(Error::new(ErrorKind::Unsupported, "the presentation is encrypted"));
    }
    let broken = || Error::damaged(USER_EDIT, "the list of the presentation's objects is broken");
    let (document, offsets) = persist_directory(current_user, stream).ok_or_else(broken)?;
    let project = (offsets.get(&document).and_then(|&offset| Record::at(stream, offset)))
        .and_then(|it| it.child(DOC_INFO_LIST)?.child(VBA_INFO)?.child(VBA_INFO_ATOM))
        .and_then(|atom| word(atom.data, 0));
    let file = |(id, offset)| {
        let record = Record::at(stream, offset).filter(|it| it.kind == OLE_OBJECT_STORAGE)?;
        Some(StoredFile { id, is_project: Some(id) == project, record })
    };
    Ok(offsets.into_iter().filter_map(file).collect())
}

/// The identifier of the document, and where each object is. MS-PPT 2.1.2
fn persist_directory(current_user: &[u8], stream: &[u8]) -> Option<(u32, BTreeMap<u32, u32>)> {
    let (mut offsets, mut document) = (BTreeMap::new(), None);
    // Directories do not overlap, so a chain that reads more than the stream holds is a loop.
    let mut budget = stream.len();
    let mut next = word(current_user, 4)?;
    while next != 0 {
        let edit = Record::at(stream, next).filter(|it| it.kind == USER_EDIT_ATOM)?;
        let directory =
            Record::at(stream, word(edit.data, 3)?).filter(|it| it.kind == PERSIST_DIRECTORY)?;
        budget = budget.checked_sub(directory.data.len() + edit.data.len())?;
        let mut words = directory.data.as_chunks().0.iter().map(|&it| u32::from_le_bytes(it));
        while let Some(run) = words.next() {
            for (id, offset) in (run & 0xF_FFFF..).zip(words.by_ref().take((run >> 20) as usize)) {
                offsets.entry(id).or_insert(offset);
            }
        }
        document = document.or(word(edit.data, 4));
        next = word(edit.data, 2)?;
    }
    Some((document?, offsets))
}

/// The 32-bit word at `index`.
fn word(bytes: &[u8], index: usize) -> Option<u32> {
    bytes.as_chunks().0.get(index).copied().map(u32::from_le_bytes)
}

/// MS-PPT 2.3.1
#[derive(Clone, Copy)]
struct Record<'a> {
    instance: u16,
    kind: u16,
    data: &'a [u8],
}

impl<'a> Record<'a> {
    const HEADER_SIZE: usize = 8;

    fn at(stream: &'a [u8], offset: u32) -> Option<Self> {
        let bytes = stream.get(offset as usize..)?;
        let (start, size, rest) = (word(bytes, 0)?, word(bytes, 1)?, &bytes[Self::HEADER_SIZE..]);
        let data = rest.get(..size as usize).unwrap_or(rest);
        Some(Self { instance: (start as u16) >> 4, kind: (start >> 16) as u16, data })
    }

    fn child(self, kind: u16) -> Option<Self> {
        let mut rest = self.data;
        let mut children = iter::from_fn(|| {
            let child = Self::at(rest, 0)?;
            rest = &rest[Self::HEADER_SIZE + child.data.len()..];
            Some(child)
        });
        children.find(|child| child.kind == kind)
    }
}
