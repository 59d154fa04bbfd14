//! Filtering the formatting of styles and list levels.

use msole_core::Result;
use msole_core::codec::{Codec, Kept, LEN_16, Sink, plain, rest, sized, to_vec, up_to, with};

use super::report::counting;
use super::{Kind, Report};
use crate::edit::edition::{Edition, Filter};
use crate::records::fib::FibEntry;
use crate::records::list::{Lvl, PlfLfo, PlfLst};
use crate::records::sprm::Grpprl;
use crate::records::style::{GrLpUpxSw, SetEnd, Std, Stshif, upx};

pub(super) fn filter(edition: &mut Edition<'_>, report: &mut Report) -> Result<()> {
    let (filter, tables) = (edition.filter, &mut edition.tables);
    if let Some((sheet, accepted)) = style_sheet(tables.bytes(FibEntry::Stshf), filter)? {
        report.removed.extend(counting(Kind::TrackedChanges, accepted, "earlier style", ""));
        tables.set(FibEntry::Stshf, sheet);
    }
    if let Ok((after, mut lists)) = PlfLst::parse(tables.bytes(FibEntry::PlfLst)) {
        let mut sets = Vec::new();
        filter_levels(lists.levels.iter_mut().collect(), filter, &mut sets);
        tables.set(FibEntry::PlfLst, [&to_vec(plain(), &lists)?, after].concat());
    }
    if let Ok((after, mut uses)) = PlfLfo::parse(tables.bytes(FibEntry::PlfLfo)) {
        let overrides = uses.data.iter_mut().flat_map(|data| &mut data.overrides);
        let mut sets = Vec::new();
        filter_levels(overrides.flat_map(|it| &mut it.lvl).collect(), filter, &mut sets);
        tables.set(FibEntry::PlfLfo, [&to_vec(plain(), &uses)?, after].concat());
    }
    Ok(())
}

/// The new style sheet, and how many tracked changes to styles it accepts.
///
/// It goes style by style, so that one which cannot be read is carried over with the others.
fn style_sheet(input: &[u8], filter: Filter) -> Result<Option<(Vec<u8>, usize)>> {
    let head = sized(LEN_16, (plain::<Stshif>(), rest()));
    let Ok((input, stshi @ (stshif, _))) = head.read(input) else { return Ok(None) };
    let Ok((_, slots)) = up_to(stshif.cstd.into(), upx(rest())).read(input) else {
        return Ok(None);
    };
    let (mut out, mut accepted, base_size) = (to_vec(head, &stshi)?, 0, stshif.std_base_size);
    for bytes in slots {
        let std = Std::parse(bytes, base_size).ok().map(|(_, std)| std);
        accepted +=
            usize::from(filter.revisions && std.as_ref().is_some_and(|it| it.original.is_some()));
        let filtered = std.map(|std| style(std, base_size, filter)).transpose()?;
        out.put(upx(rest()), &filtered.as_deref().unwrap_or(bytes))?;
    }
    Ok(Some((out, accepted)))
}

/// The bytes of `std` without what `filter` removes, and without leftovers between its parts.
fn style(std: Std<'_>, base_size: u16, filter: Filter) -> Result<Vec<u8>> {
    let old = std.formatting;
    let sets = [old.table, old.paragraph, old.character].map(|set| filter.apply(set));
    let [table, paragraph, character] = sets.each_ref().map(|set| Grpprl::new(set));
    let ends =
        old.ends.0.map(|end| if matches!(end, SetEnd::Absent) { end } else { SetEnd::default() });
    let formatting = GrLpUpxSw { table, paragraph, character, ends: Kept(ends), ..old };
    let mut std = Std { formatting, surplus: Kept(&[]), ..std };
    if let Some(later) = &mut std.stdf.post_2000 {
        if filter.revisions && std.original.take().is_some() {
            later.has_original = false;
            std.stdf.cupx = std.stdf.kind.set_count();
        }
        if filter.sessions {
            later.rsid = 0;
        }
    }
    std.stdf.size = std.stored_size(base_size) as u16;
    to_vec(with(base_size), &std)
}

/// Filters the formatting of `levels`, which then borrow it from `sets`.
fn filter_levels<'a>(levels: Vec<&mut Lvl<'a>>, filter: Filter, sets: &'a mut Vec<[Vec<u8>; 2]>) {
    sets.extend(levels.iter().map(|it| [it.paragraph, it.character].map(|set| filter.apply(set))));
    for (level, [paragraph, character]) in levels.into_iter().zip(&*sets) {
        (level.paragraph, level.lvlf.paragraph_size) =
            (Grpprl::new(paragraph), paragraph.len() as u8);
        (level.character, level.lvlf.character_size) =
            (Grpprl::new(character), character.len() as u8);
    }
}
