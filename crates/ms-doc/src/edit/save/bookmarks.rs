//! Bookmarks of every kind. Each kind has a table of starts, one of ends and one of descriptions.

use std::collections::HashSet;
use std::ops::Range;

use msole_core::Result;

use crate::edit::edition::Edition;
use crate::edit::tables::{Fields, SMART_TAGS, Tables, new_indexes, retain_by};
use crate::model::StoryKind;
use crate::records::fib::FibEntry::{self, *};
use crate::store::layout::{Put, sttb, sttb_with};

/// The tables of starts and ends that count from the start of the whole text.
const TABLES: [FibEntry; 10] = [
    PlcfBkf,
    PlcfBkl,
    PlcfAtnBkf,
    PlcfAtnBkl,
    PlcfBkfFactoid,
    PlcfBklFactoid,
    PlcfBkfSdt,
    PlcfBklSdt,
    PlcfBkfProt,
    PlcfBklProt,
];

pub(super) fn move_all(edition: &mut Edition<'_>) -> Result<()> {
    let (splices, tables) = (&edition.splices, &mut edition.tables);
    // A smart tag describes its text, and the tags share their strings, so all go if one must.
    let is_touched = |tag: &Range<u32>| splices.touches(tag.clone());
    if ranges(tables, PlcfBkfFactoid, PlcfBklFactoid).iter().any(is_touched) {
        tables.remove(&SMART_TAGS);
    }
    let named = ranges(tables, PlcfBkf, PlcfBkl).into_iter();
    let kept: Vec<bool> = named.map(|range| !splices.swallows(range)).collect();
    if edition.filter.orphans && kept.contains(&false) {
        let mut names = edition.document.records().bookmark_names()?.unwrap_or_default().entries;
        retain_by(&mut names, &kept);
        tables.set(SttbfBkmk, sttb(names.iter().map(|name| &name.text))?);
        retain(tables, [SttbfBkmk, PlcfBkf, PlcfBkl], &kept);
    }
    TABLES.into_iter().for_each(|entry| edition.move_plc(StoryKind::Body, entry));
    Ok(())
}

/// Drops the ranges that no comment has any more. MS-DOC 2.9.4, 2.9.7
pub(super) fn drop_comment_ranges(edition: &mut Edition<'_>) -> Result<()> {
    const TAG: usize = 26;
    let comments = edition.tables.plc(PlcfandRef).unwrap_or_default().elements;
    let tags: HashSet<i32> = comments.iter().map(|atrd| atrd.u32_at(TAG).cast_signed()).collect();
    let mut ranges = edition.document.records().comment_bookmarks()?.unwrap_or_default().entries;
    let kept: Vec<bool> = ranges.iter().map(|range| tags.contains(&range.extra.tag)).collect();
    retain_by(&mut ranges, &kept);
    let entries = ranges.iter().map(|range| {
        let (mut fields, mut atnbe) = (Vec::new(), [0; 10]);
        atnbe.put_at(0, fields.u16(range.extra.class).i32(range.extra.tag).i32(-1));
        ("", atnbe)
    });
    edition.tables.set(SttbfAtnBkmk, sttb_with(entries)?);
    retain(&mut edition.tables, [SttbfAtnBkmk, PlcfAtnBkf, PlcfAtnBkl], &kept);
    Ok(())
}

fn ranges(tables: &Tables, starts: FibEntry, ends: FibEntry) -> Vec<Range<u32>> {
    let [starts, ends] = [starts, ends].map(|entry| tables.plc(entry).unwrap_or_default());
    let range = |(&start, fbkf): (&u32, &Vec<u8>)| {
        start..ends.positions.get(usize::from(fbkf.u16_at(0))).map_or(start, |&end| end)
    };
    starts.positions.iter().zip(&starts.elements).map(range).collect()
}

/// Keeps the starts that `kept` names, and their ends. Each start has the index of its end.
fn retain(tables: &mut Tables, all @ [_, starts, ends]: [FibEntry; 3], kept: &[bool]) {
    if !kept.contains(&true) {
        tables.remove(&all);
    }
    let mut has_start = vec![false; tables.plc(ends).map_or(0, |plc| plc.elements.len())];
    tables.edit_plc(starts, |plc| {
        plc.retain(|index, _| kept.get(index) != Some(&false));
        for fbkf in &plc.elements {
            if let Some(has_start) = has_start.get_mut(usize::from(fbkf.u16_at(0))) {
                *has_start = true;
            }
        }
        let indexes = new_indexes(&has_start);
        for fbkf in &mut plc.elements {
            if let Some(&Some(index)) = indexes.get(usize::from(fbkf.u16_at(0))) {
                fbkf.set_u16(0, index as u16);
            }
        }
    });
    tables.edit_plc(ends, |plc| plc.retain(|index, _| has_start[index]));
}
