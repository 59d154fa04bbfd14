//! Moving every table of character positions with the text.

use std::collections::{HashMap, HashSet};

use msole_core::Result;

use super::bookmarks;
use crate::edit::edition::Edition;
use crate::edit::splice::Splices;
use crate::edit::tables::{ANNOTATIONS, COMMENTS, Fields, PARTS, RawPlc, Tables, new_indexes};
use crate::model::StoryKind;
use crate::records::fib::FibEntry::{self, *};
use crate::records::list::{LfoData, PlfLfo as Overrides};
use crate::store::layout::Put;

/// Drops the entries whose characters are gone, and moves the others. Gives the deleted shapes.
pub(super) fn move_all(edition: &mut Edition<'_>) -> Result<HashSet<u32>> {
    let shapes = edition.deleted_shapes()?.into_iter().map(|shape| shape.id).collect();
    edition.drop_annotations()?;
    edition.drop_fields();
    bookmarks::move_all(edition)?;
    let anchors =
        [(StoryKind::Body, PlcSpaMom), (StoryKind::Header, PlcSpaHdr), (StoryKind::Body, PlcfWkb)];
    for (kind, entry) in anchors {
        edition.drop_deleted(kind, entry);
    }
    let of_parts = PARTS.iter().flat_map(|it| [(it.kind, it.stories), (it.kind, it.fields)]);
    let references = ANNOTATIONS.map(|(_, references, _)| (StoryKind::Body, references));
    let breaks = [(StoryKind::TextBox, PlcfTxbxBkd), (StoryKind::HeaderTextBox, PlcfTxbxHdrBkd)];
    for (kind, entry) in of_parts.chain(references).chain(anchors).chain(breaks) {
        edition.move_plc(kind, entry);
    }
    // A linked box whose share of the text is gone needs no break.
    for (_, entry) in breaks {
        edition.tables.edit_plc(entry, |plc| {
            let last = plc.elements.len().saturating_sub(1);
            plc.retain(|index, range| index == last || !range.is_empty());
        });
    }
    move_selection(edition.tables.get_mut(Wss), &edition.splices);
    move_list_starts(edition.tables.get_mut(PlfLfo), &edition.splices);
    Ok(shapes)
}

/// A shape whose anchor is deleted, or a member of such a group.
#[derive(Clone, Copy, Debug)]
pub(in crate::edit) struct DeletedShape {
    pub id: u32,
    /// The part and the index of the text box that it shows.
    pub text: Option<(StoryKind, usize)>,
}

impl Edition<'_> {
    pub(in crate::edit) fn deleted_shapes(&self) -> Result<Vec<DeletedShape>> {
        let anchors = self.document.anchors().iter();
        let mut deleted = anchors.filter(|(cp, _)| self.splices.removes(cp.0)).peekable();
        if deleted.peek().is_none() {
            return Ok(Vec::new());
        }
        let (art, body) = (self.document.office_art()?, self.part(StoryKind::Body));
        let (mut shapes, mut seen) = (Vec::new(), HashSet::new());
        for (cp, spa) in deleted.filter(|(_, spa)| seen.insert(spa.shape_id)) {
            let kind = if cp.0 < body.end { StoryKind::TextBox } else { StoryKind::HeaderTextBox };
            for member in art.shape(spa.shape_id).into_iter().flat_map(|node| node.walk()) {
                let index = member.client_textbox.and_then(|id| (id >> 16).checked_sub(1));
                let text = index.map(|index| (kind, index as usize));
                shapes.push(DeletedShape { id: member.fsp.id, text });
            }
        }
        Ok(shapes)
    }

    /// Moves a PLC whose positions count from the start of the part `kind`.
    pub(super) fn move_plc(&mut self, kind: StoryKind, entry: FibEntry) {
        let (part, splices) = (self.part(kind), &self.splices);
        let start = splices.moved(part.start);
        if !part.is_empty() && splices.moved(part.end) == start {
            self.tables.remove(&[entry]);
        }
        self.tables.edit_plc(entry, |plc| {
            for cp in plc.positions.iter_mut().filter(|cp| cp.cast_signed() >= 0) {
                *cp = splices.moved(part.start.saturating_add(*cp)) - start;
            }
        });
    }

    /// Drops the elements whose character is gone, and tells for each whether it stays.
    fn drop_deleted(&mut self, kind: StoryKind, entry: FibEntry) -> Vec<bool> {
        let (start, splices, mut kept) = (self.part(kind).start, &self.splices, Vec::new());
        self.tables.edit_plc(entry, |plc| {
            kept.extend(plc.starts().iter().map(|&cp| !splices.removes(start.saturating_add(cp))));
            plc.retain(|index, _| kept[index]);
        });
        kept
    }

    fn drop_annotations(&mut self) -> Result<()> {
        for (kind, references, stories) in ANNOTATIONS {
            let kept = self.drop_deleted(StoryKind::Body, references);
            self.tables.edit_plc(stories, |plc| plc.retain(|at, _| kept.get(at) != Some(&false)));
            if kind == StoryKind::Comment && kept.contains(&false) {
                if kept.contains(&true) {
                    drop_threads(&mut self.tables, &kept);
                    bookmarks::drop_comment_ranges(self)?;
                } else {
                    self.tables.remove(&COMMENTS);
                }
            }
        }
        Ok(())
    }

    /// An ActiveX control knows its field by index. MS-DOC 2.9.161
    fn drop_fields(&mut self) {
        const OCX_INFO_SIZE: usize = 20;
        const FIELD: usize = 4;
        const IDOC: usize = 16;
        let indexes: HashMap<u8, _> = HashMap::from(
            PARTS.map(|part| (part.idoc, new_indexes(&self.drop_deleted(part.kind, part.fields)))),
        );
        let Some(controls) = self.tables.get(Plcocx).get(4..) else { return };
        let mut kept = Vec::new();
        for mut control in controls.as_chunks::<OCX_INFO_SIZE>().0.iter().copied() {
            let of_part = indexes.get(&control[IDOC]);
            match of_part.and_then(|all| all.get(control.u32_at(FIELD) as usize)) {
                Some(None) => continue,
                Some(&Some(index)) => control.set_u32(FIELD, index),
                None => {}
            }
            kept.push(control);
        }
        let mut table = Vec::new();
        table.u32(kept.len() as u32).bytes(kept.as_flattened());
        self.tables.set(Plcocx, table);
    }
}

/// A reply whose parent is gone starts a thread of its own. MS-DOC 2.9.6
fn drop_threads(tables: &mut Tables, kept: &[bool]) {
    const ATRD_SIZE: usize = 18;
    const DEPTH: usize = 6;
    const PARENT: usize = 10;
    let (indexes, mut threads) = (new_indexes(kept), Vec::<[u8; ATRD_SIZE]>::new());
    for (old, mut thread) in tables.get(AtrdExtra).as_chunks().0.iter().copied().enumerate() {
        let Some(&Some(new)) = indexes.get(old) else { continue };
        let distance = <[u8; ATRD_SIZE]>::as_slice(&thread).u32_at(PARENT).cast_signed();
        let parent = old.checked_add_signed(distance as isize).filter(|&parent| parent != old);
        let parent = parent.and_then(|parent| *indexes.get(parent)?);
        let above = parent.and_then(|parent| threads.get(parent as usize));
        let depth = above.map_or(thread.u32_at(DEPTH), |it| it.u32_at(DEPTH).saturating_add(1));
        thread.set_u32(DEPTH, if parent.is_some() { depth } else { 0 });
        thread.set_u32(PARENT, parent.map_or(0, |parent| parent.wrapping_sub(new)));
        threads.push(thread);
    }
    tables.set(AtrdExtra, threads.concat());
}

impl RawPlc {
    /// Makes spares of the text boxes at `indexes`, and chains all spares anew. MS-DOC 2.9.107
    pub(in crate::edit) fn spare_text_boxes(&mut self, indexes: &HashSet<usize>) {
        const REUSABLE: usize = 8;
        const SHAPE: usize = 14;
        let (last, mut next, mut count) = (self.elements.len().saturating_sub(1), u32::MAX, 0);
        for (index, ftxbxs) in self.elements.iter_mut().enumerate() {
            if indexes.contains(&index) {
                ftxbxs.set_u16(REUSABLE, 1);
                ftxbxs.set_u32(SHAPE, 0);
            }
            if index == last || ftxbxs.u16_at(REUSABLE) != 0 {
                ftxbxs.set_u32(0, std::mem::replace(&mut next, index as u32));
                ftxbxs.set_u32(4, count);
                count += 1;
            }
        }
    }
}

/// MS-DOC 2.9.244
fn move_selection(selsf: &mut [u8], splices: &Splices<'_>) {
    for offset in [4, 8, 20, 28] {
        if selsf.u32_at(offset).cast_signed() > 0 {
            selsf.set_u32(offset, splices.moved(selsf.u32_at(offset)));
        }
    }
}

/// Each use of a list knows its first paragraph. MS-DOC 2.9.132
fn move_list_starts(table: &mut [u8], splices: &Splices<'_>) {
    const LFO_SIZE: usize = 16;
    let Ok((_, Overrides { lfos, .. })) = Overrides::parse(table) else { return };
    let mut offset = 4 + LFO_SIZE * lfos.len();
    for lfo in lfos {
        let Ok((rest, data)) = LfoData::parse(&table[offset..], lfo.override_count) else { break };
        let (cp, next) = (data.cp.0, table.len() - rest.len());
        if cp != u32::MAX {
            table.set_u32(offset, if splices.removes(cp) { u32::MAX } else { splices.moved(cp) });
        }
        offset = next;
    }
}
