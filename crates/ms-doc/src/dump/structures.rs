//! What the FIB's offset and length pairs point to.

use std::collections::BTreeMap;

use msole_core::{Result, Structure};

use super::walker::{CHARACTER, PARAGRAPH, Walker};
use crate::model::drawing::odraw::OfficeArtContent;
use crate::records::fib::{FcLcb, FibEntry, FibEntryUse, offset};
use crate::records::list::Lvl;
use crate::records::style::GrLpUpxSw;
use crate::records::{Fc, Record};

#[derive(Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Structures<'d> {
    pub structures: BTreeMap<FibEntry, Placed<'d>>,
    /// The pairs whose data has no layout in the specification.
    ignored: BTreeMap<FibEntry, Ignored>,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Placed<'d> {
    #[cfg_attr(feature = "serde", serde(flatten))]
    structure: Structure,
    offset: Fc,
    size: u32,
    pub value: Option<Value<'d>>,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
pub(super) enum Value<'d> {
    Record(Box<Record<'d>>),
    Drawings(Box<OfficeArtContent<'d>>),
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct Ignored {
    kind: FibEntryUse,
    offset: Fc,
    size: u32,
}

impl<'d> Structures<'d> {
    pub fn read(walker: &mut Walker<'d>) -> Result<Self> {
        let (mut all, fib) = (Self::default(), walker.document.fib());
        for &entry in FibEntry::ALL {
            let Some(FcLcb { fc: offset, lcb: size }) = fib.place(entry) else { continue };
            match entry.usage() {
                FibEntryUse::Defined => {
                    let (structure, value) = (entry.structure(), read_value(walker, entry)?);
                    all.structures.insert(entry, Placed { structure, offset, size, value });
                }
                FibEntryUse::Time => {}
                kind => drop(all.ignored.insert(entry, Ignored { kind, offset, size })),
            }
        }
        let pairs = fib.places.iter().enumerate().skip(FibEntry::ALL.len());
        for (index, _) in pairs.filter(|(_, place)| place.lcb != 0) {
            let message = format!("its pair {index} is newer than the specification");
            let place = walker.document.store.location_in_fib(offset::pair(index));
            walker.unparsed.note(place, message);
        }
        Ok(all)
    }

    pub fn get(&self, entry: FibEntry) -> Option<&Record<'d>> {
        match self.structures.get(&entry)?.value.as_ref()? {
            Value::Record(record) => Some(record),
            Value::Drawings(_) => None,
        }
    }
}

fn read_value<'d>(walker: &mut Walker<'d>, entry: FibEntry) -> Result<Option<Value<'d>>> {
    let document = walker.document;
    let Some(bytes) = walker.recover(document.records().bytes(entry))?.flatten() else {
        return Ok(None);
    };
    walker.count_bytes(bytes.len())?;
    if entry == FibEntry::DggInfo {
        return Ok(walker.recover(document.office_art())?.map(|art| Value::Drawings(art.into())));
    }
    match walker.recover(document.records().with_rest(entry))? {
        Some(Some((record, rest))) => {
            walker.report_surplus(document.store.table(), entry.structure(), rest);
            collect_modifiers(walker, &record)?;
            return Ok(Some(Value::Record(record.into())));
        }
        Some(None) => walker.unparsed.note(document.store.location(entry), "it has no parser"),
        None => {}
    }
    Ok(None)
}

fn collect_modifiers<'d>(walker: &mut Walker<'d>, record: &Record<'d>) -> Result<()> {
    let of_level = |lvl: &Lvl<'d>| [(lvl.paragraph, PARAGRAPH), (lvl.character, CHARACTER)];
    let of_style = |upx: GrLpUpxSw<'d>| {
        [(upx.table, PARAGRAPH), (upx.paragraph, PARAGRAPH), (upx.character, CHARACTER)]
    };
    let lists: Vec<_> = match record {
        Record::Clx(clx) => clx.prcs.iter().map(|prc| (prc.grpprl, &[][..])).collect(),
        Record::PlfLst(lists) => lists.levels.iter().flat_map(of_level).collect(),
        Record::PlfLfo(uses) => {
            let overrides = uses.data.iter().flat_map(|data| &data.overrides);
            overrides.flat_map(|level| &level.lvl).flat_map(of_level).collect()
        }
        Record::Stshf(sheet) => {
            let styles = sheet.styles.iter().flatten();
            let versions =
                styles.flat_map(|std| [Some(std.formatting), std.original.map(|it| it.formatting)]);
            let standard = sheet.stshi.standard.iter().copied().zip([CHARACTER, PARAGRAPH]);
            versions.flatten().flat_map(of_style).chain(standard).collect()
        }
        _ => return Ok(()),
    };
    let table = walker.document.store.table();
    lists.into_iter().try_for_each(|(grpprl, groups)| walker.add_modifiers(table, grpprl, groups))
}
