//! What modifiers point to: records in the `Data` stream, and embedded objects.

use std::borrow::Cow;
use std::collections::BTreeSet;

use msole_core::parse::Source;
use msole_core::{Guid, Result, Structure};

use super::formatting::Modifiers;
use super::walker::{PARAGRAPH, Walker};
use crate::model::Document;
use crate::model::drawing::Object;
use crate::records::field::FieldData;
use crate::records::object::{Fobjh, Odt};
use crate::records::picture::{Mfpf, PicfAndOfficeArtData};
use crate::records::sprm::{Grpprl, Sprm};
use crate::records::text::{PRC_DATA, PrcData};

pub(super) const PRINT_STREAM: &str = "\u{3}PRINT";
pub(super) const PRINT: Structure = Structure::new("Print Stream", "MS-DOC 2.1.4.2");

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Data<'d> {
    pub large_formatting: Vec<Modifiers<'d>>,
    pub field_data: Vec<At<FieldData<'d>>>,
    pub pictures: Vec<At<PicfAndOfficeArtData<'d>>>,
    objects: Vec<ObjectRecords>,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct At<T> {
    pub offset: u32,
    #[cfg_attr(feature = "serde", serde(flatten))]
    value: T,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct ObjectRecords {
    id: String,
    class: Option<Guid>,
    prog_id: Option<String>,
    info: Option<Odt>,
    header: Option<Fobjh>,
    print_format: Option<Mfpf>,
}

impl<'d> Data<'d> {
    pub fn read(walker: &mut Walker<'d>) -> Result<Self> {
        let objects = walker.document.objects().into_iter();
        Ok(Self {
            large_formatting: large_formatting(walker)?,
            field_data: field_data(walker)?,
            pictures: pictures(walker)?,
            objects: objects.map(|it| object(walker, it)).collect::<Result<_>>()?,
        })
    }
}

/// One such list may lead to the next, so the walker's lists grow while they are walked.
fn large_formatting<'d>(walker: &mut Walker<'d>) -> Result<Vec<Modifiers<'d>>> {
    let data = walker.document.store.data();
    let (mut all, mut seen, mut index) = (Vec::new(), BTreeSet::new(), 0);
    while let Some(&list) = walker.lists.get(index) {
        index += 1;
        let jumps = list.grpprl.iter();
        let jumps = jumps.filter(|prl| matches!(prl.sprm(), Sprm::PHugePapx | Sprm::PTableProps));
        for offset in jumps.map(|prl| prl.long() as usize).filter(|&offset| seen.insert(offset)) {
            let at = data.tail(PRC_DATA, offset);
            let read = at.and_then(|at| data.parse(PRC_DATA, at, PrcData::parse));
            if let Some(PrcData { grpprl }) = walker.recover(read)? {
                walker.add_modifiers(data, grpprl, PARAGRAPH)?;
                all.push(Modifiers { offset, grpprl });
            }
        }
    }
    Ok(all)
}

fn field_data<'d>(walker: &mut Walker<'d>) -> Result<Vec<At<FieldData<'d>>>> {
    let document = walker.document;
    let offsets = walker.lists.iter().filter_map(|list| field_data_offset(list.grpprl));
    let mut all = Vec::new();
    for offset in BTreeSet::from_iter(offsets) {
        let records = document.records();
        let Some(record) = walker.recover(records.field_data_record(offset))? else { continue };
        walker.count_bytes(record.data.len())?;
        let mut cursor = records.field_data_cursor(record);
        if let Some(value) = walker.recover(FieldData::read(&mut cursor))? {
            walker.report_surplus(document.store.data(), cursor.structure, cursor.rest);
            all.push(At { offset, value });
        }
    }
    Ok(all)
}

fn field_data_offset(grpprl: Grpprl<'_>) -> Option<u32> {
    let last = |sprm| grpprl.iter().filter(|prl| prl.sprm() == sprm).last();
    (last(Sprm::CFData)?.byte() != 0).then_some(last(Sprm::CPicLocation)?.long())
}

fn pictures<'d>(walker: &mut Walker<'d>) -> Result<Vec<At<PicfAndOfficeArtData<'d>>>> {
    let (mut all, document) = (Vec::new(), walker.document);
    for (offset, picture) in document.picture_records() {
        if let Some(value) = walker.recover(picture)? {
            walker
                .count_bytes(document.store.data().bytes().len().min(value.picf.size as usize))?;
            all.push(At { offset, value });
        }
    }
    Ok(all)
}

fn object(walker: &Walker<'_>, object: Object<'_>) -> Result<ObjectRecords> {
    let id = object.id();
    let print_format = walker.recover(print_format(walker.document, &id))?.flatten();
    let (class, prog_id) = (object.class(), object.prog_id());
    let (info, header) = (object.info(), object.header());
    Ok(ObjectRecords { id, class, prog_id, info, header, print_format })
}

fn print_format(document: &Document<'_>, id: &str) -> Result<Option<Mfpf>> {
    let Some((path, bytes)) = object_stream(document, id, PRINT_STREAM) else { return Ok(None) };
    Source::stream(&path, &bytes).parse(PRINT, &bytes, Mfpf::parse).map(Some)
}

/// The path and the bytes of the stream `name`, if the object `id` has it.
pub(super) fn object_stream<'d>(
    document: &Document<'d>,
    id: &str,
    name: &str,
) -> Option<(String, Cow<'d, [u8]>)> {
    let path = format!("/ObjectPool/{id}/{name}");
    let bytes = document.compound_file()?.stream(&path).ok().filter(|bytes| !bytes.is_empty())?;
    Some((path, bytes))
}
