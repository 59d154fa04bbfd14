//! One record of a tree.

use std::iter;

use msole_core::codec::{Sink, all_or_nothing, narrow, plain, to_vec};
use msole_core::{Limit, Limits, Result};

use super::Atom;
use crate::header::Records;
use crate::{
    OfficeArtBlip, OfficeArtFbse, OfficeArtFopte, OfficeArtFsp, OfficeArtRecordHeader, Record,
    RecordType, ShapeFlags, ShapeType,
};

/// A record: a header, then fields, then other records, then any bytes that are neither.
///
/// One with neither an atom nor children is empty, of an unknown type, or too short for its fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node<'a> {
    /// Its `length` is only the bytes that the record states and lacks. A writer adds the others.
    header: OfficeArtRecordHeader,
    /// Its fields.
    pub atom: Option<Atom<'a>>,
    children: Vec<Self>,
    rest: &'a [u8],
}

impl<'a> Node<'a> {
    /// A record with the fields `atom`, which has to be the variant for `record_type`.
    pub fn new(record_type: RecordType, atom: Atom<'a>) -> Self {
        let instance = match &atom {
            Atom::Fbse(entry) => entry.windows_type.into(),
            Atom::Blip(blip) => blip.instance(record_type),
            Atom::Frits(frits) => count(frits),
            Atom::Colors(colors) => count(colors),
            _ => 0,
        };
        let header = OfficeArtRecordHeader::new(record_type, instance);
        Self { header, atom: Some(atom), children: Vec::new(), rest: &[] }
    }

    /// A container of `children`.
    pub fn container(record_type: RecordType, children: impl IntoIterator<Item = Self>) -> Self {
        let header = OfficeArtRecordHeader::new(record_type, 0);
        let mut node = Self { header, atom: None, children: Vec::from_iter(children), rest: &[] };
        node.count_children();
        node
    }

    /// The record that gives a shape its type, identifier and flags.
    pub fn fsp(shape_type: ShapeType, id: u32, flags: ShapeFlags) -> Self {
        let mut node = Self::new(RecordType::Fsp, Atom::Fsp(OfficeArtFsp { id, flags }));
        node.header.instance = shape_type.0;
        node
    }

    /// An entry of the picture store for `blip`, which one shape refers to. The picture is
    /// appended to the `delay` stream if there is one, and is otherwise held by the entry.
    ///
    /// # Errors
    /// As for [`write`](Self::write).
    pub fn store_entry(blip: OfficeArtBlip<'a>, delay: Option<&mut Vec<u8>>) -> Result<Self> {
        let mut entry = OfficeArtFbse::describing(&blip);
        let picture = Self::new(blip.format().record_type(), Atom::Blip(Box::new(blip)));
        let (is_held, mut scratch) = (delay.is_none(), Vec::new());
        let stream = delay.unwrap_or(&mut scratch);
        let start = stream.len();
        picture.write(stream)?;
        (entry.delay_offset, entry.size) = (narrow(start)?, narrow(stream.len() - start)?);
        let children = Vec::from_iter(is_held.then_some(picture));
        Ok(Self { children, ..Self::new(RecordType::Fbse, Atom::Fbse(Box::new(entry))) })
    }

    /// Takes the first record off `input`, unless that is too short for a header.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if containers are nested too deeply.
    pub fn take(input: &mut &'a [u8], limits: Limits) -> Result<Option<Self>> {
        let Ok((rest, record)) = Record::parse(input) else { return Ok(None) };
        *input = rest;
        Self::parse(record, limits, 0).map(Some)
    }

    /// The records that make up `input`, which `depth` others enclose, and the bytes after them.
    pub(super) fn parse_all(
        input: &'a [u8],
        limits: Limits,
        depth: usize,
    ) -> Result<(Vec<Self>, &'a [u8])> {
        let mut records = Records::new(input);
        let nodes = records.by_ref().map_while(Result::ok).map(|it| Self::parse(it, limits, depth));
        Ok((nodes.collect::<Result<_>>()?, records.rest))
    }

    fn parse(record: Record<'a>, limits: Limits, depth: usize) -> Result<Self> {
        let header = OfficeArtRecordHeader { length: record.missing(), ..record.header };
        let (rest, atom) = Atom::parse(record).unzip();
        let mut node = Self { header, atom, children: vec![], rest: rest.unwrap_or(record.body) };
        if header.is_container() || matches!(node.atom, Some(Atom::Fbse(_))) {
            // As for a `Reader`, the limit counts groups, and not the innermost shape.
            limits.check(Limit::Depth, depth.saturating_sub(1))?;
            (node.children, node.rest) = Self::parse_all(node.rest, limits, depth + 1)?;
        }
        Ok(node)
    }

    /// What it holds.
    pub fn record_type(&self) -> RecordType {
        self.header.record_type
    }

    /// The records in it.
    pub fn children(&self) -> &[Self] {
        &self.children
    }

    /// The records in it, to change or replace.
    pub fn children_mut(&mut self) -> &mut [Self] {
        &mut self.children
    }

    /// The bytes after its fields and children, which are written as they are.
    pub fn unparsed(&self) -> &'a [u8] {
        self.rest
    }

    /// Its properties, if it is a property table.
    pub fn properties(&self) -> &[OfficeArtFopte<'a>] {
        match &self.atom {
            Some(Atom::Properties(table)) => table.properties(),
            _ => &[],
        }
    }

    /// It and all records in it, in the order of the file.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            pending.pop().inspect(|node| pending.extend(node.children.iter().rev()))
        })
    }

    /// Calls `change` on it and on all records in it, in the order of the file.
    pub fn for_each_mut(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        self.children.iter_mut().for_each(|child| child.for_each_mut(change));
    }

    /// Removes the children for which `keep` is false.
    pub fn retain_children(&mut self, keep: impl FnMut(&Self) -> bool) {
        self.children.retain(keep);
        self.count_children();
    }

    /// Removes the properties for which `keep` is false, and with them any leftovers in the table.
    pub fn retain_properties(&mut self, keep: impl FnMut(&OfficeArtFopte<'a>) -> bool) {
        if let Some(Atom::Properties(table)) = &mut self.atom {
            let len = table.0.len();
            table.0.retain(keep);
            if table.0.len() < len {
                self.rest = &[];
            }
        }
    }

    /// Gives it and all records in it their true lengths, and drops the bytes after the last
    /// child of each container.
    pub fn trim(&mut self) {
        self.for_each_mut(&mut |node| {
            node.header.length = 0;
            if node.header.is_container() {
                node.rest = &[];
            }
        });
    }

    /// Appends it to `out` as a file holds it.
    ///
    /// # Errors
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if a value, count or length is too large
    /// for its field. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        let mut header = self.header;
        match &self.atom {
            Some(Atom::Properties(table)) => header.instance = count(table.properties()),
            Some(Atom::Fdg(fdg)) => header.instance = fdg.id,
            _ => {}
        }
        all_or_nothing(out, |out| {
            let start = out.len();
            header.write(out)?;
            let body = out.len();
            self.atom.iter().try_for_each(|atom| atom.write(out, header))?;
            self.children.iter().try_for_each(|child| child.write(out))?;
            out.bytes(self.rest)?;
            header.length = narrow(u64::from(header.length) + (out.len() - body) as u64)?;
            out[start..body].copy_from_slice(&to_vec(plain(), &header)?);
            Ok(())
        })
    }

    fn count_children(&mut self) {
        if matches!(self.record_type(), RecordType::BStoreContainer | RecordType::SolverContainer) {
            self.header.instance = count(&self.children);
        }
    }
}

/// The instance that counts `items`. Too many give one that the writer refuses.
fn count<T>(items: &[T]) -> u16 {
    items.len().try_into().unwrap_or(u16::MAX)
}
