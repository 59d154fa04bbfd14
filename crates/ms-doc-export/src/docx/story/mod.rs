//! The text: paragraphs, tables and the ends of sections.
//!
//! This file walks what is nested. The others write one level, and leave what is inside to it.

mod field;
mod paragraph;
mod range;
mod run;
mod section;
mod table;

use std::collections::HashSet;
use std::{iter, mem};

use ms_doc::{Block, CharacterFlags, Content, Inline, Paragraph, Result, Story, Table};
use ms_mtef::Equation;
use range::{Ranges, is_range_mark};
pub use run::Mark;
use run::{Flow, Run};
pub use section::HeaderReference;
use section::SectionEnd;
use table::TableWriter;

use super::catalog::Catalog;
use super::drawing::{self, Place, TextBoxes};
use super::omission::Omission;
use super::part::Part;

/// Writes stories. Each shape and text box is written once, so one that holds itself is no loop.
pub struct Stories<'d> {
    catalog: &'d Catalog<'d>,
    ranges: Ranges,
    /// The outermost shapes, by identifier. A second anchor for one would repeat all that it holds.
    anchored: HashSet<u32>,
    /// The shapes whose text is written, or is only the field of their object.
    text_boxes: HashSet<u32>,
}

impl<'d> Stories<'d> {
    pub fn new(catalog: &'d Catalog<'d>) -> Self {
        let ranges = Ranges::new(catalog.document, &catalog.selection);
        Self { catalog, ranges, anchored: HashSet::new(), text_boxes: HashSet::new() }
    }

    /// Writes the blocks of a story other than the body. The last is always a paragraph.
    pub fn write(
        &mut self,
        part: &mut Part<'_, 'd>,
        story: Story,
        mark: Option<Mark>,
    ) -> Result<()> {
        self.blocks(part, story, mark, iter::empty())
    }

    pub fn write_body(
        &mut self,
        part: &mut Part<'_, 'd>,
        headers: &[HeaderReference],
    ) -> Result<()> {
        let catalog = self.catalog;
        let mut sections = SectionEnd::all(catalog.document, headers);
        let last = sections.next_back();
        part.xml.open("w:body");
        self.blocks(part, catalog.document.body(), None, sections)?;
        last.into_iter().for_each(|section| section.write(&mut part.xml, catalog));
        part.xml.close("w:body");
        Ok(())
    }

    /// Counts the bookmarks, text boxes and notes that no story has led to.
    pub fn count_unseen(&self) {
        let Catalog { document, selection, omissions, .. } = self.catalog;
        omissions.add(Omission::Bookmark, self.ranges.unseen_bookmarks());
        let unseen =
            document.text_boxes().iter().filter(|it| !self.text_boxes.contains(&it.shape_id()));
        let unseen = unseen.filter(|it| it.story().range().end - it.story().range().start > 1);
        omissions.add(Omission::TextBox, unseen.filter(|it| selection.has(it.story())).count());
        let misplaced = document.notes().iter().filter(|note| selection.is_misplaced(note));
        omissions.add(Omission::Note, misplaced.count());
    }

    /// A section ends with the paragraph that holds its last character. Where a table or another
    /// section has taken that, it gets an empty one.
    fn blocks<'s>(
        &mut self,
        part: &mut Part<'_, 'd>,
        story: Story,
        mark: Option<Mark>,
        sections: impl Iterator<Item = SectionEnd<'s>>,
    ) -> Result<()> {
        let (catalog, mut sections) = (self.catalog, sections.peekable());
        let mut flow = Flow { mark, ..Flow::default() };
        let mut blocks = catalog.document.blocks(story, catalog.selection.view);
        let outer = self.ranges.enter();
        let mut is_closed = false;
        while let Some(block) = blocks.next_block()? {
            let end = sections.peek().and_then(|_| section::end_of(block));
            let mut ended = || sections.next_if(|section| Some(section.position()) <= end);
            is_closed = matches!(block, Block::Paragraph(_));
            match block {
                Block::Paragraph(paragraph) => {
                    self.paragraph(part, paragraph, ended(), &mut flow)?
                }
                Block::Table(table) => self.table(part, table, 0, &mut flow)?,
            }
            iter::from_fn(ended).for_each(|section| section.write_apart(&mut part.xml, catalog));
        }
        sections.for_each(|section| section.write_apart(&mut part.xml, catalog));
        part.xml.flag("w:p", !is_closed);
        self.ranges.leave(outer, &mut part.xml);
        Ok(())
    }

    fn table(
        &mut self,
        part: &mut Part<'_, 'd>,
        table: Table<'_>,
        depth: usize,
        flow: &mut Flow,
    ) -> Result<()> {
        let Some(table) = TableWriter::new(table, self.catalog) else { return Ok(()) };
        let outer = mem::replace(&mut flow.is_in_floating_table, table.floats());
        table.write(part, depth, |part, block, is_merged_away| match block {
            // Such a cell has no text, but may have the ends of ranges and fields.
            Block::Paragraph(marks) if is_merged_away && marks.inlines().all(is_range_mark) => {
                for inline in marks.inlines() {
                    self.ranges.write(inline.content(), &mut part.xml);
                }
                Ok(())
            }
            Block::Paragraph(paragraph) => self.paragraph(part, paragraph, None, flow),
            Block::Table(inner) => self.table(part, inner, depth + 1, flow),
        })?;
        flow.is_in_floating_table = outer;
        Ok(())
    }

    fn paragraph(
        &mut self,
        part: &mut Part<'_, 'd>,
        paragraph: Paragraph<'_>,
        section: Option<SectionEnd<'_>>,
        flow: &mut Flow,
    ) -> Result<()> {
        let (catalog, xml) = (self.catalog, &mut part.xml);
        xml.open("w:p");
        let in_style = paragraph::write_properties(
            xml,
            paragraph,
            section,
            flow.is_in_floating_table,
            catalog,
        );
        self.ranges.catch_up(paragraph.range().start, xml);
        run::write_leading_mark(xml, paragraph, &mut flow.mark, catalog);
        let mut inlines = paragraph.inlines();
        while let Some((run, inline)) =
            run::write_until_drawing(part, &mut inlines, in_style, flow, &mut self.ranges, catalog)?
        {
            if let Some(equation) = self.native_equation(inline, &run) {
                part.xml.markup(&equation.to_omml());
            } else {
                run.open(&mut part.xml, catalog);
                self.drawing(part, inline, flow)?;
                run.close(&mut part.xml);
            }
            part.drain()?;
        }
        part.xml.close("w:p");
        part.drain()
    }

    /// The equation to write in place of the object that `inline` shows. One that is hidden or a
    /// tracked change stays an object, since only the run around that can say so.
    fn native_equation(&mut self, inline: Inline<'_>, run: &Run) -> Option<Equation> {
        let equations = self.catalog.equations.as_ref()?;
        if run.is_tracked_change() || inline.properties().flags.contains(CharacterFlags::HIDDEN) {
            return None;
        }
        let equation = equations.equation(inline)?;
        if let Content::Shape(anchor) = inline.content() {
            self.text_boxes.extend(self.catalog.shapes.get(anchor).map(|shape| shape.id()));
        }
        Some(equation)
    }

    fn drawing(&mut self, part: &mut Part<'_, 'd>, inline: Inline<'_>, flow: &Flow) -> Result<()> {
        let Catalog { document, shapes, ids, omissions, .. } = self.catalog;
        if let Content::Shape(anchor) = inline.content() {
            let Some(shape) = shapes.get(anchor).filter(|it| self.anchored.insert(it.id())) else {
                omissions.one(Omission::Shape);
                return Ok(());
            };
            let place = Place::of(shape, anchor, flow.fields.holds_shape(inline));
            drawing::write_shape(part, shape, place, ids, omissions, self)
        } else if let Some(picture) = document.picture(inline) {
            drawing::write_picture(part, &picture, ids, omissions, self)
        } else {
            Ok(())
        }
    }
}

impl<'d> TextBoxes<'d> for Stories<'d> {
    fn claim(&mut self, shape_id: u32) -> bool {
        self.text_boxes.insert(shape_id)
    }

    fn write_story(&mut self, part: &mut Part<'_, 'd>, story: Story) -> Result<()> {
        if self.catalog.selection.has(story) {
            return self.write(part, story, None);
        }
        part.xml.tag("w:p");
        Ok(())
    }
}
