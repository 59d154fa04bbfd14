//! Tables.

use ms_doc::{Block, Cell, Paragraph, Result, Row, Table};

use super::inline::{Emphasis, Line, Setting};
use super::{Writer, escape};
use crate::sink::Sink;
use crate::text;

impl Writer<'_> {
    /// Markdown has no merged cells, so the fullest row gives the columns, and a cell of a shorter
    /// row goes into the one that starts nearest to it.
    pub(super) fn table(&self, table: Table<'_>, margin: &str, sink: &mut Sink<'_>) -> Result<()> {
        let Some(fullest) = table.rows().rev().max_by_key(|row| row.cells().len()) else {
            return Ok(());
        };
        let width = fullest.cells().len();
        let mut starts = Vec::new();
        for (index, row) in table.rows().enumerate() {
            if row.cells().len() < width && starts.is_empty() {
                starts.extend(fullest.cells().map(|cell| left_edge(table, cell)));
            }
            sink.text.push_str(if index == 0 { "" } else { margin });
            sink.text.push('|');
            let implied = if index == 0 { Emphasis::BOLD } else { Emphasis::empty() };
            let mut column = 0;
            for cell in row.cells() {
                let spare = width - column - (row.cells().len() - cell.index());
                let skipped = if spare == 0 {
                    0
                } else {
                    nearest(&starts[column..=column + spare], left_edge(table, cell))
                };
                (0..skipped).for_each(|_| sink.text.push_str(" |"));
                sink.text.push(' ');
                let has_content = self.cell(cell, implied, sink)?;
                sink.text.push_str(if has_content { " |" } else { "|" });
                column += skipped + 1;
            }
            (column..width).for_each(|_| sink.text.push_str(" |"));
            sink.text.push('\n');
            if index == 0 {
                sink.text.extend([margin, "|", &" --- |".repeat(width), "\n"]);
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
                table.rows().try_for_each(|row| self.nested_row(row, sink))?;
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
        let before = sink.text.len();
        if before > start {
            sink.text.push_str("<br>");
        }
        let label = paragraph.label().map_or("", |label| label.text());
        let setting = Setting { line_break: "<br>", starts_lines: false, implied };
        if !Line::write(self, paragraph, label, setting, sink)? {
            sink.text.truncate(before);
        }
        Ok(())
    }

    fn nested_row(&self, row: Row<'_>, sink: &mut Sink<'_>) -> Result<()> {
        sink.text.push_str("<tr>");
        for cell in row.cells() {
            sink.text.push_str("<td>");
            self.cell(cell, Emphasis::empty(), sink)?;
            sink.text.push_str("</td>");
        }
        sink.text.push_str("</tr>");
        Ok(())
    }
}

fn left_edge(table: Table<'_>, cell: Cell<'_>) -> i32 {
    table.column_edges().get(cell.columns().start).map_or(0, |edge| edge.0)
}

/// The index of the one among the sorted `starts` that is nearest to `edge`.
fn nearest(starts: &[i32], edge: i32) -> usize {
    let after = starts.partition_point(|&start| start < edge).min(starts.len() - 1);
    let before = after.saturating_sub(1);
    if starts[before].abs_diff(edge) <= starts[after].abs_diff(edge) { before } else { after }
}
