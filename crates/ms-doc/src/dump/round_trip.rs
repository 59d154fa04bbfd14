//! Writing every record again, to compare it with its bytes. This serves `cargo xtask roundtrip`,
//! and is not public API.

use ms_odraw::tree::Tree;
use msole_core::codec::{Codec, plain, to_vec};
use msole_core::parse::Source;
use msole_core::{Location, Result, Structure};

use super::Dump;
use super::data::{PRINT, PRINT_STREAM, object_stream};
use super::walker::{ModifierList, PRL, Walker};
use crate::model::Document;
use crate::records::fib::{FIB, Fib, FibEntry};
use crate::records::field::{BIN_DATA, FieldData, NilPicfAndBinData};
use crate::records::fkp::{Fkp, FkpKind, PAGE_SIZE};
use crate::records::list::PlfLst;
use crate::records::object::{FOBJH, Fobjh, ODT, Odt};
use crate::records::picture::{InlineShape, Mfpf, PICF, Picf};
use crate::records::section::{SEPX, Sepx};
use crate::records::sprm::{Grpprl, Prl, join, modifiers};
use crate::records::text::{PRC_DATA, PrcData};

const INLINE_SHAPE: Structure = Structure::new("PICFAndOfficeArtData", "MS-DOC 2.9.192");
const DRAWINGS: Structure = Structure::new("OfficeArtContent", "MS-DOC 2.9.171");

/// One structure or modifier that was parsed and written.
#[derive(Debug)]
pub struct Rewritten<'a> {
    /// The name of the structure or modifier.
    pub name: String,
    /// Where its bytes start.
    pub location: Location,
    /// The bytes that it was parsed from.
    pub stored: &'a [u8],
    /// What its writer gave.
    pub written: Result<Vec<u8>>,
    /// Whether it is a modifier with a switch that is neither 0 nor 1, or with a colour that is not
    /// in the palette. The specification forbids both, and `Property` cannot hold them.
    pub is_out_of_range: bool,
}

/// Hands each structure and modifier of `document` that can be parsed to `visit`.
pub fn round_trip(document: &Document<'_>, visit: &mut dyn FnMut(Rewritten<'_>)) -> Result<()> {
    let (dump, walker) = document.read_records()?;
    Rewriter { document, visit }.all(&dump, &walker);
    if let Some(glossary) = walker.glossary()? {
        let (dump, walker) = glossary.read_records()?;
        Rewriter { document: &glossary, visit }.all(&dump, &walker);
    }
    Ok(())
}

struct Rewriter<'d, 'v> {
    document: &'d Document<'d>,
    visit: &'v mut dyn FnMut(Rewritten<'_>),
}

impl Rewriter<'_, '_> {
    fn all(&mut self, dump: &Dump<'_>, walker: &Walker<'_>) {
        let (word, data) = (self.document.store.word(), self.document.store.data());
        self.record(FIB, word, self.document.store.fib_offset, plain::<Fib>());
        FibEntry::ALL.iter().for_each(|&entry| _ = self.entry(entry));
        for page in &dump.formatting.character_pages {
            self.page(FkpKind::Character, page.offset);
        }
        for page in &dump.formatting.paragraph_pages {
            self.page(FkpKind::Paragraph, page.offset);
        }
        for section in &dump.formatting.section_formatting {
            self.record(SEPX, word, section.offset, plain::<Sepx<'_>>());
        }
        for list in &dump.data.large_formatting {
            self.record(PRC_DATA, data, list.offset, plain::<PrcData<'_>>());
        }
        dump.data.field_data.iter().for_each(|field| _ = self.field_data(field.offset));
        for picture in &dump.data.pictures {
            self.record(PICF, data, picture.offset as usize, plain::<Picf>());
            self.inline_shape(picture.offset as usize);
        }
        self.drawings();
        self.objects();
        walker.lists.iter().for_each(|&list| self.modifiers(list));
    }

    fn report(
        &mut self,
        structure: Structure,
        source: Source<'_>,
        stored: &[u8],
        written: Result<Vec<u8>>,
    ) {
        let (name, location) = (structure.name().to_owned(), source.locate(structure, stored));
        (self.visit)(Rewritten { name, location, stored, written, is_out_of_range: false });
    }

    /// The record at `offset` of `source`.
    fn record<'a>(
        &mut self,
        structure: Structure,
        source: Source<'a>,
        offset: usize,
        codec: impl Codec<'a>,
    ) {
        let input = source.bytes().get(offset..).unwrap_or_default();
        if let Ok((rest, value)) = codec.read(input) {
            self.report(
                structure,
                source,
                &input[..input.len() - rest.len()],
                to_vec(codec, &value),
            );
        }
    }

    fn entry(&mut self, entry: FibEntry) -> Option<()> {
        let (records, table) = (self.document.records(), self.document.store.table());
        let stated = records.bytes(entry).ok()??;
        if entry == FibEntry::PlfLst {
            self.record(entry.structure(), table, table.offset_of(stated), plain::<PlfLst<'_>>());
        } else {
            let ((record, rest), mut out) = (records.with_rest(entry).ok()??, Vec::new());
            let written = record.write(&mut out, records.code_page()).map(|()| out);
            self.report(entry.structure(), table, &stated[..stated.len() - rest.len()], written);
        }
        Some(())
    }

    fn page(&mut self, kind: FkpKind, offset: usize) {
        let word = self.document.store.word();
        if let Ok(stored) = word.slice(kind.structure(), offset, PAGE_SIZE)
            && let Ok((_, page)) = Fkp::parse(stored, kind)
        {
            self.report(kind.structure(), word, stored, page.write().map(Vec::from));
        }
    }

    fn field_data(&mut self, offset: u32) -> Option<()> {
        let (records, data) = (self.document.records(), self.document.store.data());
        self.record(BIN_DATA, data, offset as usize, plain::<NilPicfAndBinData<'_>>());
        let record = records.field_data_record(offset).ok()?;
        let (mut cursor, mut out) = (records.field_data_cursor(record), Vec::new());
        let value =
            FieldData::read(&mut cursor).ok().filter(|it| !matches!(it, FieldData::AddIn(_)))?;
        let context = ms_oshared::Context::new(&[]).code_page(records.code_page());
        let written = value.write(&mut out, &context).map(|()| out);
        self.report(
            cursor.structure,
            data,
            &record.data[..record.data.len() - cursor.rest.len()],
            written,
        );
        Some(())
    }

    fn inline_shape(&mut self, offset: usize) -> Option<()> {
        let (store, mut out) = (&self.document.store, Vec::new());
        let input = store.data().bytes().get(offset..)?;
        let shape = InlineShape::parse(input, store.limits).ok()??;
        let written = shape.write(&mut out).map(|()| out);
        self.report(INLINE_SHAPE, store.data(), &input[..shape.picf.size as usize], written);
        Some(())
    }

    fn drawings(&mut self) -> Option<()> {
        let (store, mut out) = (&self.document.store, Vec::new());
        let stored = self.document.records().bytes(FibEntry::DggInfo).ok()??;
        let written = Tree::parse_content(stored, store.limits).ok()?.write(&mut out).map(|()| out);
        self.report(DRAWINGS, store.table(), stored, written);
        Some(())
    }

    fn objects(&mut self) {
        for object in self.document.objects() {
            let id = object.id();
            if let Some((path, bytes)) = object_stream(self.document, &id, PRINT_STREAM) {
                self.record(PRINT, Source::stream(&path, &bytes), 0, plain::<Mfpf>());
            }
            if let Some((path, bytes)) = object_stream(self.document, &id, "\u{3}ObjInfo") {
                self.record(ODT, Source::stream(&path, &bytes), 0, plain::<Odt>());
            }
            // An object in the `Data` stream is called by its offset.
            if let Some(offset) =
                object.header().and_then(|_| id.trim_start_matches('_').parse().ok())
            {
                self.record(FOBJH, self.document.store.data(), offset, plain::<Fobjh>());
            }
        }
    }

    /// Each modifier, from its typed value.
    fn modifiers(&mut self, list: ModifierList<'_>) {
        let mut prls = list.grpprl.iter();
        while let (before, Some(prl)) = (prls.rest(), prls.next()) {
            let stored = &before[..before.len() - prls.rest().len()];
            let (name, written) = match prl.property() {
                Some(property) => (format!("sprm{:?}", prl.sprm()), modifiers([property])),
                None => ("Prl without a type".to_owned(), Ok(join([prl]))),
            };
            let location = list.source.locate(PRL, stored);
            let is_out_of_range = written.as_ref().is_ok_and(|written| is_normalized(prl, written));
            (self.visit)(Rewritten { name, location, stored, written, is_out_of_range });
        }
    }
}

/// Whether `written` is `prl` with only bytes above 1 turned into 0 or 1, and the same value.
fn is_normalized(prl: Prl<'_>, written: &[u8]) -> bool {
    Grpprl::new(written).iter().next().is_some_and(|new| {
        let mut pairs = prl.operand().iter().zip(new.operand());
        new.property() == prl.property()
            && new.operand().len() == prl.operand().len()
            && pairs.all(|(&old, &new)| old == new || old > 1 && new <= 1)
    })
}
