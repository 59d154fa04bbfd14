//! The ends of sections. ECMA-376 Part 1, 17.6

use ms_doc::{Block, Cp, Document, Section};

use crate::docx::catalog::Catalog;
use crate::docx::format::{Format, SectionFormat, Tracked};
use crate::docx::xml::Xml;

/// What a section says to use one header or footer.
pub struct HeaderReference {
    pub section: usize,
    pub element: &'static str,
    pub pages: &'static str,
    pub id: String,
}

/// A section, with the headers and footers that it brings in.
#[derive(Clone, Copy)]
pub struct SectionEnd<'s> {
    section: &'s Section,
    headers: &'s [HeaderReference],
}

impl<'s> SectionEnd<'s> {
    pub fn all(
        document: &'s Document<'_>,
        headers: &'s [HeaderReference],
    ) -> impl DoubleEndedIterator<Item = Self> {
        document.sections().iter().map(|section| {
            let rank = |index| headers.partition_point(|header| header.section < index);
            Self { section, headers: &headers[rank(section.index())..rank(section.index() + 1)] }
        })
    }

    pub fn position(self) -> Cp {
        self.section.range().end
    }

    pub fn write(self, xml: &mut Xml, catalog: &Catalog<'_>) {
        let format =
            Tracked::<SectionFormat>::read(catalog.document.section_formatting(self.section))
                .judged(catalog.selection.verdict);
        xml.open("w:sectPr");
        for header in self.headers {
            xml.tag(header.element).attr("w:type", header.pages).attr("r:id", &header.id);
        }
        format.now.write(xml, catalog.section_notes);
        format.write_change(xml, &catalog.ids, ["w:sectPrChange", "w:sectPr"], |old, xml| {
            old.write(xml, catalog.section_notes);
        });
        xml.close("w:sectPr");
    }

    /// Writes it in an empty paragraph of its own.
    pub fn write_apart(self, xml: &mut Xml, catalog: &Catalog<'_>) {
        xml.group("w:p", |xml| xml.group("w:pPr", |xml| self.write(xml, catalog)));
    }
}

/// Where the last paragraph in `block` ends.
pub fn end_of(block: Block<'_>) -> Option<Cp> {
    match block {
        Block::Paragraph(paragraph) => Some(paragraph.range().end),
        Block::Table(table) => {
            end_of(table.rows().next_back()?.cells().next_back()?.blocks().next_back()?)
        }
    }
}
