//! Rewriting OfficeArt records: without deleted shapes, and with their pictures in new places.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use ms_odraw::RecordType;
use msole_core::parse::decode_utf16;
use msole_core::{Error, Limit, Limits, Result, Structure};

use super::Outcome;
use super::data::Pool;
use crate::edit::edition::Filter;
use crate::edit::tables::Fields;
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::store::layout::Put;

const RECORD: Structure = Structure::new("OfficeArtRecordHeader", "MS-ODRAW 2.2.1");
const HEADER_SIZE: usize = 8;
const PROPERTY_SIZE: usize = 6;

// Properties of shapes. MS-ODRAW 2.3
const PICTURE_NAME: u16 = 0x0105;
const PICTURE_FLAGS: u16 = 0x0106;
const OBJECT_NUMBER: u16 = 0x010B;
const FILL_NAME: u16 = 0x0187;
const FILL_FLAGS: u16 = 0x0188;
const SHAPE_NAME: u16 = 0x0380;
const DESCRIPTION: u16 = 0x0381;
/// A second copy of the shape for Word 2007 and later, which repeats its name and description.
const METRO_BLOB: u16 = 0x03A9;
const PICTURES: [u16; 4] = [0x0104, 0x010F, 0x0186, 0x01C5];
const LINK_TO_FILE: u32 = 1 << 3;

// Fields of an OfficeArtFBSE. MS-ODRAW 2.2.32
const FBSE_SIZE: usize = 20;
const FBSE_REFERENCES: usize = 24;
const FBSE_DELAY: usize = 28;
const FBSE_NAME_SIZE: usize = 33;
const FBSE_END: usize = 36;

/// A record, with its children if it is a container.
#[derive(Debug)]
struct Node<'a> {
    /// The version in the low four bits, and the instance above.
    head: u16,
    kind: RecordType,
    body: Cow<'a, [u8]>,
    children: Vec<Self>,
}

/// One entry of a property table, with its complex data.
#[derive(Clone, Copy)]
struct Property<'a> {
    entry: &'a [u8],
    data: &'a [u8],
}

impl Property<'_> {
    fn id(self) -> u16 {
        self.entry.u16_at(0) & 0x3FFF
    }

    fn value(self) -> u32 {
        self.entry.u32_at(2)
    }

    fn is_complex(self) -> bool {
        self.entry.u16_at(0) & 0x8000 != 0
    }

    /// Not every writer marks the properties that refer to pictures.
    fn picture(self) -> Option<u32> {
        let is_picture = self.entry.u16_at(0) & 0x4000 != 0 || PICTURES.contains(&self.id());
        (is_picture && !self.is_complex()).then(|| self.value())
    }

    fn text(self) -> String {
        decode_utf16(self.data).trim_end_matches('\0').to_owned()
    }
}

impl<'a> Node<'a> {
    /// Takes the first record off `input`. One that is too long ends with `input`.
    fn take(input: &mut &'a [u8], limits: Limits, depth: usize) -> Result<Option<Self>> {
        limits.check(Limit::Depth, depth)?;
        let Some((header, rest)) = input.split_at_checked(HEADER_SIZE) else { return Ok(None) };
        let (mut body, rest) = rest.split_at(rest.len().min(header.u32_at(4) as usize));
        *input = rest;
        let (head, kind) = (header.u16_at(0), RecordType::from(header.u16_at(2)));
        let mut children = Vec::new();
        if head & 0xF == 0xF {
            while let Some(child) = Self::take(&mut body, limits, depth + 1)? {
                children.push(child);
            }
            body = &[];
        }
        Ok(Some(Self { head, kind, body: body.into(), children }))
    }

    fn write(&self, out: &mut Vec<u8>) {
        let start = out.u16(self.head).u16(self.kind.into()).u32(0).len();
        out.bytes(&self.body);
        self.children.iter().for_each(|child| child.write(out));
        let len = (out.len() - start) as u32;
        out.set_u32(start - 4, len);
    }

    fn visit(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        self.children.iter_mut().for_each(|child| child.visit(visit));
    }

    fn set_instance(&mut self, instance: usize) {
        self.head = self.head & 0xF | (instance as u16) << 4;
    }

    /// The identifier of a shape or group.
    fn shape_id(&self) -> Option<u32> {
        match self.kind {
            RecordType::Fsp => Some(self.body.u32_at(0)),
            RecordType::SpContainer | RecordType::SpgrContainer => {
                self.children.iter().find_map(Self::shape_id)
            }
            _ => None,
        }
    }

    /// The properties of a property table.
    fn properties(&self) -> Vec<Property<'_>> {
        use RecordType::{Fopt, SecondaryFopt, TertiaryFopt};
        let is_table = matches!(self.kind, Fopt | SecondaryFopt | TertiaryFopt);
        let size = if is_table { usize::from(self.head >> 4) * PROPERTY_SIZE } else { 0 };
        let (entries, mut rest) = self.body.split_at(size.min(self.body.len()));
        let properties = entries.chunks_exact(PROPERTY_SIZE).map(|entry| {
            let mut property = Property { entry, data: &[] };
            if property.is_complex() {
                (property.data, rest) = rest.split_at(complex_size(property, rest).min(rest.len()));
            }
            property
        });
        properties.collect()
    }

    fn remove_properties(&mut self, is_gone: impl Fn(Property<'_>) -> bool) {
        let mut kept = self.properties();
        let len = kept.len();
        kept.retain(|&property| !is_gone(property));
        if kept.len() < len {
            let parts = kept.iter().map(|it| it.entry).chain(kept.iter().map(|it| it.data));
            let (len, body) = (kept.len(), parts.flatten().copied().collect());
            self.body = Cow::Owned(body);
            self.set_instance(len);
        }
    }

    /// Notes the files that the pictures of a shape are linked to, and removes the names of those
    /// that they were only inserted from.
    fn review_paths(&mut self, filter: Filter, outcome: &mut Outcome) {
        let all: Vec<_> = self.children.iter().flat_map(Self::properties).collect();
        let linked = [PICTURE_FLAGS, FILL_FLAGS]
            .map(|id| all.iter().any(|it| it.id() == id && it.value() & LINK_TO_FILE != 0));
        let is_link = |it: Property<'_>| {
            [PICTURE_NAME, FILL_NAME].iter().zip(linked).any(|(&id, link)| link && it.id() == id)
        };
        let name = all.iter().find(|it| it.id() == PICTURE_NAME).map(|it| it.text());
        let is_path = |it: Property<'_>| match it.id() {
            PICTURE_NAME | FILL_NAME => !is_link(it) && !it.text().is_empty(),
            // Word fills in a picture's description with the name or the path of its file.
            DESCRIPTION if name == Some(it.text()) => !it.text().is_empty(),
            SHAPE_NAME | DESCRIPTION => has_path(&it.text()),
            _ => false,
        };
        outcome.picture_links.extend(all.iter().filter(|&&it| is_link(it)).map(|it| it.text()));
        let paths: Vec<_> = all.iter().filter(|&&it| is_path(it)).map(|it| it.text()).collect();
        if filter.picture_paths && !paths.is_empty() {
            outcome.picture_paths.extend(paths);
            for table in &mut self.children {
                table.remove_properties(|it| is_path(it) || it.id() == METRO_BLOB);
            }
        }
    }
}

/// Word leaves the header of an array of 16-bit points out of its size. MS-ODRAW 2.2.51
fn complex_size(property: Property<'_>, data: &[u8]) -> usize {
    const SHORT_POINTS: u16 = 0xFFF0;
    let stated = property.value() as usize;
    let omits_header = data.u16_at(4) == SHORT_POINTS && usize::from(data.u16_at(0)) * 4 == stated;
    if omits_header && stated != 0 { stated + 6 } else { stated }
}

fn has_path(text: &str) -> bool {
    let has_drive = |it: &[u8]| matches!(it, [letter, b':', b'\\'] if letter.is_ascii_alphabetic());
    text.as_bytes().windows(3).any(has_drive)
        || ["\\\\", "file:", "/Users/", "/home/", ":Users:"].iter().any(|sign| text.contains(sign))
}

/// The `PICFAndOfficeArtData` in `record`, without what `filter` removes. MS-DOC 2.9.192
pub(super) fn inline_picture<'a>(
    record: &'a [u8],
    document: &Document<'_>,
    filter: Filter,
    outcome: &mut Outcome,
) -> Cow<'a, [u8]> {
    const SHAPE: u16 = 0x64;
    const SHAPE_FILE: u16 = 0x66;
    let header_size = usize::from(record.u16_at(4));
    let start = match (record.u16_at(6), record.get(header_size)) {
        (SHAPE, _) => header_size,
        (SHAPE_FILE, Some(&name_size)) => header_size + 1 + usize::from(name_size),
        _ => return record.into(),
    };
    let (before, mut rest) = (outcome.picture_paths.len(), record.get(start..).unwrap_or_default());
    let Ok(Some(mut shape)) = Node::take(&mut rest, document.limits, 0) else {
        return record.into();
    };
    shape.review_paths(filter, outcome);
    if outcome.picture_paths.len() == before {
        return record.into();
    }
    let mut out = record[..start].to_vec();
    shape.write(&mut out);
    let size = out.bytes(rest).len() as u32;
    out.set_u32(0, size);
    out.into()
}

/// The floating shapes of a document. MS-DOC 2.9.171
pub(super) struct Drawings<'d> {
    pub document: &'d Document<'d>,
    pub filter: Filter,
    /// The shapes whose anchors are deleted, with the members of such groups.
    pub gone_shapes: HashSet<u32>,
}

impl Drawings<'_> {
    /// Gives the new `OfficeArtContent`, and appends its pictures to `word`.
    pub fn write(
        &self,
        word: &mut Vec<u8>,
        pool: &mut Pool,
        outcome: &mut Outcome,
    ) -> Result<Vec<u8>> {
        let limits = self.document.limits;
        // This reports any damage, which the plain reading below would pass over.
        self.document.office_art()?;
        let mut input = self.document.entry(FibEntry::DggInfo)?.unwrap_or_default();
        let Some(group) = Node::take(&mut input, limits, 0)? else { return Ok(Vec::new()) };
        let mut nodes = vec![(None, group)];
        while let Some(&story) = input.split_off_first() {
            nodes.extend(Node::take(&mut input, limits, 0)?.map(|node| (Some(story), node)));
        }
        let before = references(&mut nodes, |number| pool.refer(number, false));
        let removed: u32 = nodes.iter_mut().map(|(_, node)| self.remove_shapes(node)).sum();
        let after = references(&mut nodes, |number| pool.refer(number, true));
        for child in &mut nodes[0].1.children {
            match child.kind {
                RecordType::FdggBlock => subtract(child, 8, removed),
                RecordType::BStoreContainer => {
                    outcome.pictures += self.move_pictures(child, [&before, &after], word)?;
                }
                _ => {}
            }
        }
        let mut out = Vec::new();
        for (story, mut node) in nodes {
            node.visit(&mut |node| {
                if node.kind == RecordType::SpContainer {
                    node.review_paths(self.filter, outcome);
                }
            });
            out.extend(story);
            node.write(&mut out);
        }
        Ok(out)
    }

    /// Tells how many there were.
    fn remove_shapes(&self, drawing: &mut Node<'_>) -> u32 {
        let is_gone = |id| self.gone_shapes.contains(&id);
        let mut removed = 0;
        drawing.visit(&mut |node| {
            removed += u32::from(node.kind == RecordType::Fsp && is_gone(node.body.u32_at(0)));
        });
        for child in drawing.children.iter_mut().filter(|_| removed > 0) {
            match child.kind {
                RecordType::Fdg => subtract(child, 0, removed),
                RecordType::SpgrContainer => {
                    child.children.retain(|shape| !shape.shape_id().is_some_and(is_gone));
                }
                RecordType::SolverContainer => {
                    // After its own identifier, a rule has those of up to three shapes.
                    let ties = |rule: &Node<'_>| [4, 8, 12].map(|at| rule.body.u32_at(at));
                    child.children.retain(|rule| !ties(rule).into_iter().any(is_gone));
                    child.set_instance(child.children.len());
                }
                _ => {}
            }
        }
        removed
    }

    /// Copies the pictures that are still in use to `word`, and empties the places of the others.
    fn move_pictures(
        &self,
        store: &mut Node<'_>,
        [before, after]: [&HashMap<u32, u32>; 2],
        word: &mut Vec<u8>,
    ) -> Result<usize> {
        let (source, start, mut kept) = (self.document.word(), word.len(), 0);
        for (number, entry) in (1..).zip(&mut store.children) {
            let [before, after] = [before, after].map(|uses| uses.get(&number).map_or(0, |&n| n));
            let is_fbse = entry.kind == RecordType::Fbse;
            let stated = if is_fbse { entry.body.u32_at(FBSE_REFERENCES) } else { before.max(1) };
            let references = stated.saturating_sub(before - after).max(after);
            if after == 0 && (references == 0 || self.filter.orphans) {
                let body = vec![0; FBSE_END].into();
                *entry = Node { head: 2, kind: RecordType::Fbse, body, children: Vec::new() };
                continue;
            }
            kept += 1;
            if !is_fbse {
                continue;
            }
            let fbse = entry.body.to_mut();
            fbse.set_u32(FBSE_REFERENCES, references);
            let name_size = usize::from(fbse.u16_at(FBSE_NAME_SIZE) & 0xFF);
            let (size, offset) = (fbse.u32_at(FBSE_SIZE), fbse.u32_at(FBSE_DELAY));
            if fbse.len() <= FBSE_END + name_size && size != 0 && offset != u32::MAX {
                let header = source.slice(RECORD, offset as usize, HEADER_SIZE)?;
                if !(0xF018..=0xF117).contains(&header.u16_at(2)) {
                    let message = format!("picture {number} is not where the store says");
                    return Err(Error::damaged(source.locate(RECORD, header), message));
                }
                let size = (header.u32_at(4) as usize).saturating_add(HEADER_SIZE);
                fbse.set_u32(FBSE_DELAY, word.len() as u32);
                word.bytes(source.slice(RECORD, offset as usize, size)?);
                self.document.limits.check_expansion(word.len() - start, self.document.size())?;
            }
        }
        Ok(kept)
    }
}

/// How often each picture of the store is used. `object` gets the number of each object.
fn references(
    nodes: &mut [(Option<u8>, Node<'_>)],
    mut object: impl FnMut(u32),
) -> HashMap<u32, u32> {
    let mut uses = HashMap::new();
    for (_, node) in nodes {
        node.visit(&mut |node| {
            for property in node.properties() {
                if let Some(number) = property.picture() {
                    *uses.entry(number).or_default() += 1;
                } else if property.id() == OBJECT_NUMBER {
                    object(property.value());
                }
            }
        });
    }
    uses
}

/// Lowers the count of shapes at `offset` of a record.
fn subtract(node: &mut Node<'_>, offset: usize, removed: u32) {
    let count = node.body.u32_at(offset).saturating_sub(removed);
    node.body.to_mut().set_u32(offset, count);
}
