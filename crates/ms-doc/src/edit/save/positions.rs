//! Moving every table of character positions with the text.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use msole_core::Result;
use msole_core::codec::{Codec, many, plain};

use super::bookmarks;
use crate::edit::editor::Editor;
use crate::edit::splice::Splices;
use crate::edit::tables::{COMMENTS, Tables, new_indexes};
use crate::records::editing::Selsf;
use crate::records::fib::FibEntry::{self, *};
use crate::records::field::OcxInfo;
use crate::records::list::LfoData;
use crate::records::note::AtrdPost10;
use crate::records::{Cp, PlcRole, Record, StoryKind};

/// Drops the entries whose characters are gone, and moves the others. Gives the deleted shapes.
pub(super) fn move_all(editor: &mut Editor<'_>) -> Result<HashSet<u32>> {
    let shapes = editor.deleted_shapes()?.into_iter().map(|shape| shape.id).collect();
    editor.drop_annotations()?;
    editor.drop_fields()?;
    bookmarks::drop_deleted(editor)?;
    for (entry, role) in FibEntry::with_roles() {
        if matches!(role, PlcRole::Shapes(_) | PlcRole::Subdocuments) {
            editor.drop_deleted(entry, role)?;
        }
        editor.move_plc(entry, role)?;
        // A linked box whose share of the text is gone needs no break.
        if let PlcRole::Breaks(_) = role {
            editor.tables.edit_plc(entry, |plc| {
                let mut kept: Vec<bool> =
                    plc.positions().windows(2).map(|it| it[0] < it[1]).collect();
                kept.pop();
                plc.retain(&kept);
            })?;
        }
    }
    let splices = &editor.splices;
    editor.tables.edit_cut_short(Wss, Selsf::default().stored_size(), |record| {
        move_inner_positions(record, splices)
    })?;
    editor.tables.edit(PlfLfo, |record| move_inner_positions(record, splices))?;
    Ok(shapes)
}

impl Editor<'_> {
    /// The part whose start the positions of `role` count from. The body starts the whole text.
    fn part_of(&self, role: PlcRole) -> Range<u32> {
        self.part(role.part().unwrap_or(StoryKind::Body))
    }

    fn move_plc(&mut self, entry: FibEntry, role: PlcRole) -> Result<()> {
        let (part, splices) = (self.part_of(role), &self.splices);
        let start = splices.moved(part.start);
        if !part.is_empty() && splices.moved(part.end) == start {
            self.tables.remove(&[entry]);
        }
        self.tables.edit_plc(entry, |plc| {
            for Cp(cp) in plc.positions_mut().iter_mut().filter(|cp| cp.0.cast_signed() >= 0) {
                *cp = splices.moved(part.start.saturating_add(*cp)) - start;
            }
        })
    }

    /// Drops the elements whose character is gone, and tells for each whether it stays.
    fn drop_deleted(&mut self, entry: FibEntry, role: PlcRole) -> Result<Vec<bool>> {
        let (start, splices, mut kept) = (self.part_of(role).start, &self.splices, Vec::new());
        self.tables.edit_plc(entry, |plc| {
            let starts = plc.positions().windows(2).map(|pair| start.saturating_add(pair[0].0));
            kept.extend(starts.map(|cp| !splices.removes(cp)));
            plc.retain(&kept);
        })?;
        Ok(kept)
    }

    fn drop_annotations(&mut self) -> Result<()> {
        for (references, role) in FibEntry::with_roles() {
            let PlcRole::References(kind) = role else { continue };
            let kept = self.drop_deleted(references, role)?;
            if let Some(stories) = PlcRole::Stories(kind).entry() {
                self.tables.edit_plc(stories, |plc| plc.retain(&kept))?;
            }
            if kind == StoryKind::Comment && kept.contains(&false) {
                if kept.contains(&true) {
                    drop_threads(&mut self.tables, &kept)?;
                    bookmarks::drop_comment_ranges(self)?;
                } else {
                    self.tables.remove(&COMMENTS);
                }
            }
        }
        Ok(())
    }

    /// An ActiveX control knows its field by index. MS-DOC 2.9.161
    fn drop_fields(&mut self) -> Result<()> {
        let mut indexes = HashMap::new();
        for (entry, role) in FibEntry::with_roles() {
            if let PlcRole::Fields(kind) = role {
                indexes.insert(kind, new_indexes(&self.drop_deleted(entry, role)?));
            }
        }
        let renumber = |control: &mut OcxInfo| {
            let of_part = control.story().and_then(|kind| indexes.get(&kind));
            match of_part.and_then(|all| all.get(control.field as usize)) {
                Some(None) => return false,
                Some(&Some(index)) => control.field = index,
                None => {}
            }
            true
        };
        let edit = |record: &mut Record<'_>| {
            if let Record::Plcocx(controls) = record {
                controls.retain_mut(renumber);
            }
        };
        self.tables.edit(Plcocx, edit)
    }
}

/// A reply whose parent is gone starts a thread of its own. MS-DOC 2.9.6
fn drop_threads(tables: &mut Tables<'_>, kept: &[bool]) -> Result<()> {
    let (indexes, mut threads) = (new_indexes(kept), Vec::<AtrdPost10>::new());
    let (_, all) = many(plain::<AtrdPost10>()).read(tables.bytes(AtrdExtra)).unwrap_or_default();
    for (old, mut thread) in all.into_iter().enumerate() {
        let Some(&Some(new)) = indexes.get(old) else { continue };
        let parent = old.checked_add_signed(thread.parent_distance as isize);
        let parent =
            parent.filter(|&parent| parent != old).and_then(|parent| *indexes.get(parent)?);
        let above = parent.and_then(|parent| threads.get(parent as usize));
        let depth = above.map_or(thread.depth, |above| above.depth.saturating_add(1));
        thread.depth = if parent.is_some() { depth } else { 0 };
        thread.parent_distance = parent.map_or(0, |parent| parent.wrapping_sub(new).cast_signed());
        threads.push(thread);
    }
    tables.put(Record::AtrdExtra(threads))
}

/// The positions that are fields of a record and no PLC.
fn move_inner_positions(record: &mut Record<'_>, splices: &Splices<'_>) {
    match record {
        Record::Wss(it) => {
            let all = [&mut it.start, &mut it.end, &mut it.anchor, &mut it.block_anchor];
            for Cp(cp) in all.into_iter().filter(|cp| cp.0.cast_signed() > 0) {
                *cp = splices.moved(*cp);
            }
        }
        // Each use of a list knows its first paragraph. MS-DOC 2.9.132
        Record::PlfLfo(uses) => {
            for LfoData { cp, .. } in uses.data.iter_mut().filter(|data| data.cp != Cp::MAX) {
                *cp = if splices.removes(cp.0) { Cp::MAX } else { Cp(splices.moved(cp.0)) };
            }
        }
        _ => {}
    }
}
