//! Tables in HTML, which can merge cells and hold any blocks.

use ms_doc::{Cell, Result};

use super::Writer;
use super::flow::{Flow, push_lines};
use super::grid::Grid;
use crate::sink::Sink;

impl Writer<'_> {
    pub(super) fn html_table(
        &self,
        grid: &Grid<'_>,
        margin: &str,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        sink.text.push_str("<table>\n");
        for (index, cells) in grid.merged_rows().enumerate() {
            sink.text.extend([margin, "<tr>"]);
            let tag = if index < grid.header_rows { "th" } else { "td" };
            for cell in cells {
                cell.open(tag, &mut sink.text);
                cell.content.into_iter().try_for_each(|cell| self.html_cell(cell, margin, sink))?;
                sink.text.extend(["</", tag, ">"]);
            }
            sink.text.push_str("</tr>\n");
            sink.commit()?;
        }
        sink.text.extend([margin, "</table>\n"]);
        Ok(())
    }

    /// Markdown is read within HTML only between blank lines. Plain words need none.
    fn html_cell(&self, cell: Cell<'_>, margin: &str, sink: &mut Sink<'_>) -> Result<()> {
        let blocks = sink.capture(|sink| {
            let mut flow = Flow::new("");
            cell.blocks().try_for_each(|block| self.block(block, &mut flow, sink))?;
            flow.end_code(&mut sink.text);
            Ok(())
        })?;
        let blocks = blocks.trim_end();
        if blocks.contains(['\n', '\\', '`', '*', '[', '<', '~', '$'])
            || blocks.starts_with(['#', '-'])
        {
            push_lines(&format!("\n\n{blocks}\n\n"), margin, &mut sink.text);
            sink.text.push_str(margin);
        } else {
            sink.text.push_str(blocks);
        }
        Ok(())
    }
}
