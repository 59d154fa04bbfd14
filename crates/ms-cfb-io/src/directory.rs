//! Directory entries, and the tree of storages that they form.

use std::ops::Range;

use msole_core::parse::{Parsed, decode_utf16, file_time, guid, prefetch};
use msole_core::{Diagnostics, Error, FileTime, Guid, Limit, Limits, Location, Result, Structure};
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::{le_u8, le_u16, le_u32, le_u64};

use crate::chain::Stop;
use crate::header::{Header, Version};
use crate::sectors::Sectors;
use crate::{EntryKind, name};

pub(crate) const ENTRY: Structure = Structure::new("Directory Entry", "MS-CFB 2.6.1");
const TREE: Structure = Structure::new("Red-Black Tree", "MS-CFB 2.6.4");
const ENTRY_SIZE: usize = 128;
const NO_STREAM: u32 = 0xFFFF_FFFF;

/// MS-CFB 2.6.1
#[derive(Clone, Copy, Debug)]
pub(crate) struct DirectoryEntry {
    name_length: u16,
    object_type: u8,
    left: u32,
    right: u32,
    child: u32,
    pub clsid: Guid,
    pub state_bits: u32,
    pub created: FileTime,
    pub modified: FileTime,
    pub first_sector: u32,
    pub size: u64,
}

impl DirectoryEntry {
    /// Gives the field that holds the name apart, since only its decoded form is kept.
    fn parse(input: &[u8]) -> Parsed<'_, (&[u8], Self)> {
        let (input, (name, name_length, object_type, _colour, left, right, child)) =
            (take(64_usize), le_u16, le_u8, le_u8, le_u32, le_u32, le_u32).parse(input)?;
        let (input, (clsid, state_bits, created, modified, first_sector, size)) =
            (guid, le_u32, file_time, file_time, le_u32, le_u64).parse(input)?;
        let entry = Self {
            name_length,
            object_type,
            left,
            right,
            child,
            clsid,
            state_bits,
            created,
            modified,
            first_sector,
            size,
        };
        Ok((input, (name, entry)))
    }

    /// The bytes of the name, and whether its stated length is right.
    fn name<'f>(&self, field: &'f [u8]) -> (&'f [u8], bool) {
        let units = field.as_chunks::<2>().0;
        let terminated = 2 * units.iter().position(|&unit| unit == [0, 0]).unwrap_or(units.len());
        let stated = usize::from(self.name_length);
        // Some producers leave old bytes where the terminator belongs.
        let unterminated = stated % 2 == 0 && stated >= 4 && stated < terminated;
        let len = if unterminated { stated - 2 } else { terminated };
        (&field[..len], stated == terminated + 2)
    }
}

/// An entry in its place in the tree.
#[derive(Debug)]
pub(crate) struct Node {
    pub entry: DirectoryEntry,
    pub name: Box<str>,
    pub kind: EntryKind,
    /// Where the entry lies in the file.
    pub offset: usize,
    pub parent: usize,
    /// Siblings are neighbours in the list of nodes, in the order of [`name::compare`].
    pub children: Range<usize>,
}

/// Reads the tree breadth first. The root is node 0.
pub(crate) fn read(
    sectors: &Sectors<'_>,
    header: &Header,
    limits: &Limits,
    diagnostics: &Diagnostics,
) -> Result<Vec<Node>> {
    let mut directory = Directory::new(sectors, header, diagnostics);
    let mut root = directory.take(0).ok_or_else(|| {
        let place = ENTRY.at_offset(sectors.offset(header.first_directory_sector));
        let size = sectors.file_size();
        Error::damaged(place, format!("the directory is missing; the file ends after {size} bytes"))
    })?;
    if root.entry.object_type != 5 {
        diagnostics.violation(ENTRY.at_offset(root.offset), "the first entry is not a root");
    }
    root.kind = EntryKind::Storage;

    let mut nodes = Vec::with_capacity(directory.unclaimed.len());
    nodes.push(root);
    let mut level = 0..1;
    for depth in 0.. {
        limits.check(Limit::Depth, depth)?;
        for parent in level.clone() {
            if nodes[parent].kind == EntryKind::Storage {
                let start = nodes.len();
                directory.add_children(parent, &mut nodes);
                nodes[parent].children = start..nodes.len();
            }
        }
        level = level.end..nodes.len();
        if level.is_empty() {
            break;
        }
    }
    Ok(nodes)
}

/// The entries that no storage has claimed yet, so that a cycle finds its entry gone.
struct Directory<'r> {
    unclaimed: Vec<Option<(usize, &'r [u8])>>,
    version: Version,
    diagnostics: &'r Diagnostics,
}

impl<'r> Directory<'r> {
    fn new(sectors: &'r Sectors<'_>, header: &Header, diagnostics: &'r Diagnostics) -> Self {
        let chain = sectors.chain(header.first_directory_sector, u64::MAX, diagnostics);
        if let Some(stop @ Stop::Cycle(sector)) = chain.stop {
            diagnostics.violation(ENTRY.at_offset(sectors.offset(sector)), stop.to_string());
        }
        chain.sectors().take(8).for_each(|sector| prefetch(sectors.sector(sector)));
        let entries = chain.sectors().flat_map(|sector| {
            let offsets = (sectors.offset(sector)..).step_by(ENTRY_SIZE);
            offsets.zip(sectors.sector(sector).chunks_exact(ENTRY_SIZE))
        });
        let mut unclaimed =
            Vec::with_capacity(chain.sectors().count() * (sectors.size() / ENTRY_SIZE));
        unclaimed.extend(entries.map(Some));
        Self { unclaimed, version: header.version(), diagnostics }
    }

    fn take(&mut self, id: u32) -> Option<Node> {
        let (offset, bytes) = self.unclaimed.get_mut(id as usize)?.take()?;
        let (_, (field, mut entry)) = DirectoryEntry::parse(bytes).ok()?;
        if self.version == Version::V3 {
            // Old producers leave the upper half uninitialized.
            entry.size &= u64::from(u32::MAX);
        }
        let (name, length_is_right) = entry.name(field);
        let name = decode_utf16(name);
        if !length_is_right && entry.object_type != 0 {
            let message = format!("{} is not the length of the name {name:?}", entry.name_length);
            self.diagnostics.violation(ENTRY.at_offset(offset + 64), message);
        }
        let kind = if entry.object_type == 2 { EntryKind::Stream } else { EntryKind::Storage };
        Some(Node { entry, name: name.into(), kind, offset, parent: 0, children: 0..0 })
    }

    /// Walks the tree of siblings in order. It may be as deep as it is large, hence the stack.
    fn add_children(&mut self, parent: usize, nodes: &mut Vec<Node>) {
        let (start, offset) = (nodes.len(), nodes[parent].offset);
        let place = || TREE.at_offset(offset);
        let mut pending = Vec::new();
        let mut next = nodes[parent].entry.child;
        loop {
            while let Some(node) = self.follow(next, place) {
                next = node.entry.left;
                pending.push(node);
            }
            let Some(node) = pending.pop() else { break };
            next = node.entry.right;
            if matches!(node.entry.object_type, 1 | 2 | 5) {
                nodes.push(Node { parent, ..node });
            } else {
                let message = format!("{:?} is neither a stream nor a storage", node.name);
                self.diagnostics.violation(ENTRY.at_offset(node.offset + 66), message);
            }
        }
        let (above, children) = nodes.split_at_mut(start);
        if !children.is_sorted_by(|a, b| name::compare(&a.name, &b.name).is_lt()) {
            let message =
                format!("the children of {:?} are unsorted or share a name", above[parent].name);
            self.diagnostics.violation(place(), message);
            children.sort_by(|a, b| name::compare(&a.name, &b.name));
        }
    }

    fn follow(&mut self, id: u32, place: impl Fn() -> Location) -> Option<Node> {
        if id == NO_STREAM {
            return None;
        }
        match self.unclaimed.get(id as usize) {
            Some(Some(_)) => return self.take(id),
            Some(None) => self.diagnostics.violation(place(), format!("it loops to entry {id}")),
            None => self.diagnostics.loss(place(), format!("entry {id} is missing")),
        }
        None
    }
}
