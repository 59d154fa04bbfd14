//! Filtering the formatting of styles and list levels.

use msole_core::parse::{Parsed, Source};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{consumed, recognize};
use nom::multi::{length_data, many_m_n};
use nom::number::complete::le_u16;

use super::report::counting;
use super::{Kind, Report};
use crate::edit::edition::{Edition, Filter};
use crate::edit::tables::Fields;
use crate::records::fib::FibEntry;
use crate::records::list::{Lvl, PlfLfo, PlfLst};
use crate::records::sprm::Grpprl;
use crate::records::style::{Std, Stshif, StyleKind, upx};
use crate::store::layout::Put;

// Fields of a style. MS-DOC 2.9.260, 2.9.261
const CUPX: usize = 4;
const SIZE: usize = 6;
const POST_2000: usize = 10;
const RSID: usize = 12;
const HAS_ORIGINAL: u16 = 1 << 12;

pub(super) fn filter(edition: &mut Edition<'_>, report: &mut Report) {
    let (filter, tables) = (edition.filter, &mut edition.tables);
    if let Ok((_, (sheet, accepted))) = style_sheet(tables.get(FibEntry::Stshf), filter) {
        report.removed.extend(counting(Kind::TrackedChanges, accepted, "earlier style", ""));
        tables.set(FibEntry::Stshf, sheet);
    }
    let lists = tables.get(FibEntry::PlfLst);
    if let Ok((_, parsed)) = PlfLst::parse(lists) {
        tables.set(FibEntry::PlfLst, levels(lists, parsed.levels.iter(), filter));
    }
    let uses = tables.get(FibEntry::PlfLfo);
    if let Ok((_, parsed)) = PlfLfo::parse(uses) {
        let all = parsed.data.iter().flat_map(|data| &data.overrides).flat_map(|it| &it.lvl);
        tables.set(FibEntry::PlfLfo, levels(uses, all, filter));
    }
}

/// The new style sheet, and how many tracked changes to styles it accepts. MS-DOC 2.9.271
fn style_sheet(input: &[u8], filter: Filter) -> Parsed<'_, (Vec<u8>, usize)> {
    let (rest, (head, stshif)) =
        consumed(length_data(le_u16).and_then(Stshif::parse)).parse(input)?;
    let (rest, styles) = many_m_n(0, stshif.cstd.into(), upx).parse(rest)?;
    let (mut out, mut accepted, base_size) = (head.to_vec(), 0, stshif.std_base_size);
    for bytes in styles {
        let std = Std::parse(bytes, base_size).ok().map(|(_, std)| std);
        let filtered = std.as_ref().and_then(|std| style(bytes, std, base_size, filter).ok());
        push_upx(&mut out, filtered.as_ref().map_or(bytes, |(_, bytes)| bytes));
        accepted += usize::from(filter.revisions && std.is_some_and(|it| it.original.is_some()));
    }
    Ok((rest, (out, accepted)))
}

/// The style `std`, whose bytes are `input`, without what `filter` removes. MS-DOC 2.9.258
fn style<'a>(
    input: &'a [u8],
    std: &Std<'_>,
    base_size: u16,
    filter: Filter,
) -> Parsed<'a, Vec<u8>> {
    let name = length_data(le_u16.map(|len| 2 * usize::from(len) + 2));
    let (mut rest, head) = recognize((take(base_size), name)).parse(input)?;
    let mut out = head.to_vec();
    // A paragraph's formatting starts with its style.
    let prefixes: &[usize] = match std.stdf.kind {
        StyleKind::Table => &[0, 2, 0],
        StyleKind::Character => &[0],
        StyleKind::Numbering => &[2],
        _ => &[2, 0],
    };
    for &prefix in prefixes {
        let Ok((after, set)) = upx(rest) else { break };
        let (istd, grpprl) = set.split_at(prefix.min(set.len()));
        push_upx(&mut out, &[istd, &filter.apply(Grpprl::new(grpprl))].concat());
        rest = after;
    }
    if std.original.is_some() && filter.revisions {
        let (flags, counts) = (out.u16_at(POST_2000), out.u16_at(CUPX));
        out.set_u16(POST_2000, flags & !HAS_ORIGINAL);
        out.set_u16(CUPX, counts & !0xF | prefixes.len() as u16);
    } else if std.original.is_some() {
        out.bytes(rest);
    }
    if std.stdf.post_2000.is_some() && filter.sessions {
        out.set_u32(RSID, 0);
    }
    let size = out.len() as u16;
    out.set_u16(SIZE, size);
    Ok((rest, out))
}

fn push_upx(out: &mut Vec<u8>, bytes: &[u8]) {
    out.u16(bytes.len() as u16).bytes(bytes).zeros(bytes.len() % 2);
}

/// `table` with the formatting of its `levels` filtered. MS-DOC 2.9.149, 2.9.150
fn levels<'a>(table: &[u8], levels: impl Iterator<Item = &'a Lvl<'a>>, filter: Filter) -> Vec<u8> {
    /// From the two sizes to the end of the `LVLF`.
    const SIZES_FROM_END: usize = 4;
    let (source, mut out, mut done) = (Source::unnamed(table), Vec::new(), 0);
    for level in levels {
        let [paragraph, character] = [level.paragraph, level.character].map(|it| filter.apply(it));
        let end = out.bytes(&table[done..source.offset_of(level.paragraph.bytes())]).len();
        out.put_at(end - SIZES_FROM_END, &[character.len() as u8, paragraph.len() as u8]);
        out.bytes(&paragraph).bytes(&character);
        done = source.range_of(level.character.bytes()).end;
    }
    out.bytes(&table[done..]);
    out
}
