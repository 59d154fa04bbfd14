//! Dropping bookmarks. Each kind has a table of descriptions, one of starts and one of ends.

use std::collections::HashSet;
use std::ops::Range;

use msole_core::Result;

use crate::edit::editor::Editor;
use crate::edit::tables::{SMART_TAGS, Tables, new_indexes};
use crate::records::fib::FibEntry::{self, *};
use crate::records::note::Atnbe;
use crate::records::{Record, Sttb, retain_by};

/// Drops the smart tags if their text changes, and if asked the bookmarks whose text is gone.
pub(super) fn drop_deleted(editor: &mut Editor<'_>) -> Result<()> {
    let (splices, tables) = (&editor.splices, &mut editor.tables);
    // A smart tag describes its text, and the tags share their strings, so all go if one must.
    let is_touched = |tag: &Range<u32>| splices.touches(tag.clone());
    if ranges(tables, PlcfBkfFactoid, PlcfBklFactoid).iter().any(is_touched) {
        tables.remove(&SMART_TAGS);
    }
    let named = ranges(tables, PlcfBkf, PlcfBkl).into_iter();
    let kept: Vec<bool> = named.map(|range| !splices.swallows(range)).collect();
    if editor.filter.orphans && kept.contains(&false) {
        let mut names = editor.document.records().bookmark_names()?.unwrap_or_default().entries;
        retain_by(&mut names, &kept);
        tables.put(Record::SttbfBkmk(Sttb::of_strings(names.into_iter().map(|name| name.text))))?;
        retain(tables, [SttbfBkmk, PlcfBkf, PlcfBkl], &kept)?;
    }
    Ok(())
}

/// Drops the ranges that no comment has any more. MS-DOC 2.9.4, 2.9.7
pub(super) fn drop_comment_ranges(editor: &mut Editor<'_>) -> Result<()> {
    let tags: HashSet<i32> = match editor.tables.record(PlcfandRef) {
        Some(Record::PlcfandRef(comments)) => comments.elements.iter().map(|it| it.tag).collect(),
        _ => HashSet::new(),
    };
    let mut ranges = editor.document.records().comment_bookmarks()?.unwrap_or_default().entries;
    let kept: Vec<bool> = ranges.iter().map(|range| tags.contains(&range.extra.tag)).collect();
    retain_by(&mut ranges, &kept);
    let ranges = ranges.into_iter().map(|range| ("", Atnbe { old_tag: -1, ..range.extra }));
    editor.tables.put(Record::SttbfAtnBkmk(Sttb::new(ranges)))?;
    retain(&mut editor.tables, [SttbfAtnBkmk, PlcfAtnBkf, PlcfAtnBkl], &kept)
}

fn ranges(tables: &Tables<'_>, starts: FibEntry, ends: FibEntry) -> Vec<Range<u32>> {
    let end_indexes = tables.record(starts).and_then(|starts| starts.end_indexes());
    let (starts, ends) = (tables.positions(starts), tables.positions(ends));
    let pairs = starts.into_iter().zip(end_indexes.unwrap_or_default());
    pairs.map(|(start, end)| start.0..ends.get(end as usize).unwrap_or(&start).0).collect()
}

/// Keeps the starts that `kept` names, and their ends. Each start has the index of its end.
fn retain(
    tables: &mut Tables<'_>,
    all @ [_, starts, ends]: [FibEntry; 3],
    kept: &[bool],
) -> Result<()> {
    if !kept.contains(&true) {
        tables.remove(&all);
    }
    let mut has_start = vec![false; tables.positions(ends).len().saturating_sub(1)];
    tables.edit_plc(starts, |plc| plc.retain(kept))?;
    tables.edit(starts, |record| {
        let (Record::PlcfBkf(plc) | Record::PlcfAtnBkf(plc)) = record else { return };
        for start in &plc.elements {
            if let Some(has_start) = has_start.get_mut(usize::from(start.ibkl)) {
                *has_start = true;
            }
        }
        let indexes = new_indexes(&has_start);
        for start in &mut plc.elements {
            if let Some(&Some(index)) = indexes.get(usize::from(start.ibkl)) {
                start.ibkl = index as u16;
            }
        }
    })?;
    tables.edit_plc(ends, |plc| plc.retain(&has_start))
}
