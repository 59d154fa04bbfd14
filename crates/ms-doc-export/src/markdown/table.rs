//! Tables written with bars.

use ms_doc::{Block, Cell, Paragraph, Result, Table};

use super::emphasis::Emphasis;
use super::grid::{Grid, MergedCell};
use super::inline::{Line, Setting};
use super::{Writer, escape};
use crate::breaks::{PAGE_BREAK, starts_page};
use crate::roles::{Role, is_blank};
use crate::sink::Sink;
use crate::text;

impl Writer<'_> {
    pub(super) fn grid<'b>(&self, table: Table<'b>, has_spans: bool) -> Grid<'b> {
        Grid::new(table, has_spans, |cell| {
            self.contents.options.is_literal
                || !is_blank(cell)
                || cell.blocks().flat_map(Block::paragraphs).any(|it| self.has_anchor(it))
        })
    }

    /// The content of merged cells goes into the first, and the others stay empty.
    pub(super) fn pipe_table(
        &self,
        grid: &Grid<'_>,
        margin: &str,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        for (index, row) in grid.rows.iter().enumerate() {
            sink.text.push_str(if index == 0 { "" } else { margin });
            sink.text.push('|');
            let implied = if index == 0 { Emphasis::BOLD } else { Emphasis::empty() };
            let mut column = 0;
            for place in row.iter().filter(|place| place.is_filled) {
                (column..place.columns.start).for_each(|_| sink.text.push_str(" |"));
                sink.text.push(' ');
                let has_content = self.cell(place.cell, implied, sink)?;
                sink.text.push_str(if has_content { " |" } else { "|" });
                column = place.columns.start + 1;
            }
            (column..grid.width).for_each(|_| sink.text.push_str(" |"));
            sink.text.push('\n');
            if index == 0 {
                sink.text.extend([margin, "|", &" --- |".repeat(grid.width), "\n"]);
            }
            sink.commit()?;
        }
        Ok(())
    }

    /// Tells whether anything was written.
    fn cell(&self, cell: Cell<'_>, implied: Emphasis, sink: &mut Sink<'_>) -> Result<bool> {
        let start = sink.text.len();
        cell.blocks().try_for_each(|block| self.in_cell(block, start, implied, sink))?;
        Ok(sink.text.len() > start)
    }

    /// A cell has to stay on one line, so tags part its paragraphs and hold its tables.
    fn in_cell(
        &self,
        block: Block<'_>,
        start: usize,
        implied: Emphasis,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        match block {
            Block::Paragraph(paragraph) => {
                self.paragraph_in_cell(paragraph, start, implied, sink)?;
                self.contents.embedded(|inner| {
                    let line = text::in_cell(inner, sink)?;
                    sink.text.push_str(if sink.text.len() > start { "<br>" } else { "" });
                    escape::inline(&line, &mut sink.text);
                    Ok(())
                })?;
                self.contents.text_boxes_in(paragraph.range()).try_for_each(|story| {
                    self.contents
                        .read(story, self.view, |block| self.in_cell(block, start, implied, sink))
                })
            }
            Block::Table(table) => {
                sink.text.push_str("<table>");
                self.grid(table, true)
                    .merged_rows()
                    .try_for_each(|row| self.nested_row(row, sink))?;
                sink.text.push_str("</table>");
                Ok(())
            }
        }
    }

    fn paragraph_in_cell(
        &self,
        paragraph: Paragraph<'_>,
        start: usize,
        implied: Emphasis,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (before, contents) = (sink.text.len(), self.contents);
        if before > start {
            sink.text.push_str("<br>");
        }
        let setting = Setting {
            role: Role::Text,
            label: paragraph.label().map_or("", |label| label.text()),
            line_break: "<br>",
            starts_lines: false,
            implied,
            marked_page_breaks: 0,
        };
        let starts_page = starts_page(paragraph, contents.document, contents.options);
        sink.text.push_str(if starts_page { PAGE_BREAK } else { "" });
        let written = Line::write(self, paragraph, setting, sink)?;
        if written.is_blank && !starts_page {
            sink.text.truncate(before);
        }
        sink.text.push_str(&PAGE_BREAK.repeat(written.unmarked_page_breaks));
        Ok(())
    }

    fn nested_row(&self, row: Vec<MergedCell<'_>>, sink: &mut Sink<'_>) -> Result<()> {
        sink.text.push_str("<tr>");
        for cell in row {
            cell.open("td", &mut sink.text);
            cell.content.map(|cell| self.cell(cell, Emphasis::empty(), sink)).transpose()?;
            sink.text.push_str("</td>");
        }
        sink.text.push_str("</tr>");
        sink.check()
    }
}
