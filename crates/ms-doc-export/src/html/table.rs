//! Tables.

use std::fmt::Write;

use ms_doc::sprm::{Alignment, Color, VerticalAlign};
use ms_doc::{Cell, Result, RowProperties, Table, Twips};

use super::paragraph::Flow;
use super::style::Style;
use super::{Surroundings, Writer};
use crate::sink::Sink;

impl Writer<'_, '_> {
    pub(super) fn table(
        &self,
        table: Table<'_>,
        space_above: f32,
        around: Surroundings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        for (index, row) in table.rows().enumerate() {
            let properties = row.properties();
            if index == 0 {
                self.open_table(table, &properties, space_above, sink);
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

    /// Writes all up to the first row, whose properties are `first`.
    fn open_table(
        &self,
        table: Table<'_>,
        first: &RowProperties,
        space_above: f32,
        sink: &mut Sink<'_>,
    ) {
        let edges = table.column_edges();
        let widths =
            edges.windows(2).map(|pair| self.sheet.rem(Twips(pair[1].0.saturating_sub(pair[0].0))));
        let total: f32 = widths.clone().sum();
        let mut style = Style::default();
        style.length("width", total);
        style.length("margin-top", space_above);
        style.add(
            "margin-inline",
            match first.alignment {
                Alignment::Center => Some("auto"),
                Alignment::End => Some("auto 0"),
                _ => None,
            },
        );
        sink.text.push_str(if first.right_to_left { "<table dir=\"rtl\"" } else { "<table" });
        self.sheet.attributes("", style, Style::default(), sink);
        sink.text.push_str(">\n");
        for width in widths.filter(|_| edges.len() > 2 && total > 0.0) {
            let mut style = Style::default();
            style.add("width", Some(format_args!("{:.0}%", width / total * 100.0)));
            sink.text.push_str("<col");
            self.sheet.attributes("", style, Style::default(), sink);
            sink.text.push('>');
        }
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
        let (mut borders, [top, start, bottom, end, ..]) = (Style::default(), properties.borders);
        borders.borders([top, start, bottom, end]);
        self.sheet.attributes("", borders, style, sink);
        sink.text.push('>');

        let inside = Surroundings {
            background: if background == Color::AUTO { around.background } else { background },
            is_bold: tag == "th",
            right_to_left: row.right_to_left,
            ..around
        };
        let mut flow = Flow::default();
        cell.blocks().try_for_each(|block| self.block(block, inside, &mut flow, sink))?;
        flow.close(&mut sink.text);
        sink.text.extend(["</", tag, ">"]);
        Ok(())
    }
}

fn span(attribute: &str, count: usize, out: &mut String) {
    if count > 1 {
        _ = write!(out, " {attribute}=\"{count}\"");
    }
}
