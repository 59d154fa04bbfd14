//! Tables.

use std::fmt::Write;

use ms_doc::sprm::{Color, VerticalAlign};
use ms_doc::{Cell, Result, RowProperties, Table};

use super::list::Lists;
use super::{Style, Surroundings, Writer};
use crate::sink::Sink;

impl Writer<'_> {
    pub(super) fn table(
        &self,
        table: Table<'_>,
        around: Surroundings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        for (index, row) in table.rows().enumerate() {
            let properties = row.properties();
            if index == 0 {
                sink.text.push_str(if properties.right_to_left {
                    "<table dir=\"rtl\">\n"
                } else {
                    "<table>\n"
                });
            }
            sink.text.push_str("<tr>");
            let tag = if index < table.header_rows() { "th" } else { "td" };
            let indent = row.cells().next().map_or(0, |first| first.columns().start);
            if indent > 0 {
                sink.text.push_str("<td class=\"gap\"");
                span("colspan", indent, &mut sink.text);
                sink.text.push_str("></td>");
            }
            for cell in row.cells().filter(|cell| !cell.is_merged_left() && !cell.is_merged_up()) {
                self.cell(cell, tag, &properties, around, sink)?;
            }
            sink.text.push_str("</tr>\n");
        }
        sink.text.push_str("</table>\n");
        sink.commit()
    }

    fn cell(
        &self,
        cell: Cell<'_>,
        tag: &str,
        row: &RowProperties,
        around: Surroundings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (out, properties) = (&mut sink.text, cell.properties(row));
        let background = properties.shading.map_or(Color::AUTO, |shading| shading.blended());
        out.extend(["<", tag]);
        span("colspan", cell.columns().len(), out);
        span("rowspan", cell.row_span(), out);
        let mut style = Style::default();
        style.color("background", background);
        style.add(
            "vertical-align",
            match properties.vertical_align {
                VerticalAlign::Center => Some("middle"),
                VerticalAlign::Bottom => Some("bottom"),
                _ => None,
            },
        );
        style.write(out);
        out.push('>');

        let inside = Surroundings {
            background: if background == Color::AUTO { around.background } else { background },
            is_bold: tag == "th",
            right_to_left: row.right_to_left,
        };
        let mut lists = Lists::default();
        cell.blocks().try_for_each(|block| self.block(block, inside, &mut lists, sink))?;
        lists.close(&mut sink.text);
        sink.text.extend(["</", tag, ">"]);
        Ok(())
    }
}

fn span(attribute: &str, count: usize, out: &mut String) {
    if count > 1 {
        _ = write!(out, " {attribute}=\"{count}\"");
    }
}
