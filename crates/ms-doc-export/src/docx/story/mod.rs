//! The text: paragraphs, tables and the ends of sections.

mod field;
mod range;
mod run;
mod table;

pub use field::locked_fields;
use ms_doc::records::style::StyleKind;
use ms_doc::sprm::Sprm;
use ms_doc::{Block, Paragraph, Result, Section, Story, View};
pub use range::Ranges;
pub use run::note_id;

use super::catalog::Catalog;
use super::format::{Format, ParagraphFormat, SectionFormat, Tracked};
use super::omission::Omission;
use super::writer::Writer;
use super::xml::Xml;

/// What a section says to use one header or footer.
pub struct HeaderReference {
    pub section: usize,
    pub element: &'static str,
    pub pages: &'static str,
    pub id: String,
}

/// What a story shows of itself, other than text.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The element that numbers a note.
    Number(&'static str),

    /// The author's initials, at the start of a comment.
    Comment,
    /// The element that draws the line above notes.
    Line(&'static str),
}

/// What outlasts a paragraph within one story.
#[derive(Default)]
struct Flow {
    mark: Option<Mark>,
    fields: field::Fields,
    is_in_floating_table: bool,
}

/// A section, with the headers and footers that it brings in.
type SectionEnd<'s> = (&'s Section, &'s [HeaderReference]);

impl Writer<'_, '_> {
    /// Writes the blocks of a story other than the body. The last is always a paragraph.
    pub fn story(&mut self, story: Story, mark: Option<Mark>) -> Result<()> {
        let mut flow = Flow { mark, ..Flow::default() };
        let mut blocks = self.catalog.document.blocks(story, View::everything());
        let outer = self.ranges.enter();
        let mut is_closed = false;
        while let Some(block) = blocks.next_block()? {
            is_closed = matches!(block, Block::Paragraph(_));
            self.block(block, 0, &mut flow)?;
        }
        self.xml.flag("w:p", !is_closed);
        self.ranges.leave(outer, &mut self.xml);
        Ok(())
    }

    /// A section ends with the paragraph that holds its last character. Where a table or another
    /// section has taken that, it gets an empty one.
    pub fn body(&mut self, headers: &[HeaderReference]) -> Result<()> {
        let document = self.catalog.document;
        let mut sections = document.sections().iter().map(|section| {
            let rank = |index| headers.partition_point(|header| header.section < index);
            (section, &headers[rank(section.index())..rank(section.index() + 1)])
        });
        let last = sections.next_back();
        let mut sections = sections.peekable();

        self.xml.open("w:body");
        let (mut flow, outer) = (Flow::default(), self.ranges.enter());
        let mut blocks = document.blocks(document.body(), View::everything());
        let mut is_closed = false;
        while let Some(block) = blocks.next_block()? {
            let end = table::last_paragraph(block).map(|paragraph| paragraph.range().end);
            let mut ended = || sections.next_if(|(section, _)| Some(section.range().end) <= end);
            is_closed = matches!(block, Block::Paragraph(_));
            match block {
                Block::Paragraph(paragraph) => self.paragraph(paragraph, ended(), &mut flow)?,
                Block::Table(table) => self.table(table, 0, &mut flow)?,
            }
            std::iter::from_fn(ended).for_each(|section| self.bare_section(section));
        }
        sections.for_each(|section| self.bare_section(section));
        self.xml.flag("w:p", !is_closed);
        self.ranges.leave(outer, &mut self.xml);
        last.into_iter().for_each(|section| write_section(&mut self.xml, section, self.catalog));
        self.xml.close("w:body");
        Ok(())
    }

    fn block(&mut self, block: Block<'_>, depth: usize, flow: &mut Flow) -> Result<()> {
        match block {
            Block::Paragraph(paragraph) => self.paragraph(paragraph, None, flow),
            Block::Table(table) => self.table(table, depth, flow),
        }
    }

    fn paragraph(
        &mut self,
        paragraph: Paragraph<'_>,
        section: Option<SectionEnd<'_>>,
        flow: &mut Flow,
    ) -> Result<()> {
        let catalog = self.catalog;
        let (mut format, properties) = (
            Tracked::<ParagraphFormat>::read(paragraph.direct_formatting()),
            paragraph.properties(),
        );
        if flow.is_in_floating_table {
            format.now.unframe();
        }
        for prl in paragraph.direct_formatting() {
            match prl.sprm() {
                Sprm::PNest | Sprm::PNest80 => format.now.indent(properties.indent_start),
                Sprm::PNumRM if prl.operand().first() == Some(&1) => {
                    catalog.omissions.one(Omission::NumberChange);
                }
                _ => {}
            }
        }
        let style = catalog.styles.get(properties.style, StyleKind::Paragraph);
        let switches = style.map(|style| style.switches).unwrap_or_default();
        let write = |format: &ParagraphFormat, istd, xml: &mut Xml| {
            let style = catalog.styles.get(istd, StyleKind::Paragraph);
            xml.val("w:pStyle", catalog.styles.reference(istd, StyleKind::Paragraph));
            format.write(xml, style.map(|style| style.paragraph).unwrap_or_default(), catalog);
        };

        self.xml.open("w:p");
        self.xml.group("w:pPr", |xml| {
            write(&format.now, properties.style, xml);
            run::write_paragraph_mark(xml, paragraph, switches, catalog);
            section.into_iter().for_each(|section| write_section(xml, section, catalog));
            format.write_change(xml, catalog, ["w:pPrChange", "w:pPr"], |old, xml| {
                write(old, old.style.unwrap_or(properties.style), xml);
            });
        });
        self.ranges.catch_up(paragraph.range().start, &mut self.xml);
        self.runs(paragraph, switches, flow)?;
        self.xml.close("w:p");
        self.drain()
    }

    fn bare_section(&mut self, section: SectionEnd<'_>) {
        let catalog = self.catalog;
        self.xml.group("w:p", |xml| xml.group("w:pPr", |xml| write_section(xml, section, catalog)));
    }
}

fn write_section(xml: &mut Xml, (section, headers): SectionEnd<'_>, catalog: &Catalog<'_>) {
    let format = Tracked::<SectionFormat>::read(catalog.document.section_formatting(section));
    xml.open("w:sectPr");
    for header in headers {
        xml.tag(header.element).attr("w:type", header.pages).attr("r:id", &header.id);
    }
    format.now.write(xml, catalog);
    format.write_change(xml, catalog, ["w:sectPrChange", "w:sectPr"], |old, xml| {
        old.write(xml, catalog);
    });
    xml.close("w:sectPr");
}
