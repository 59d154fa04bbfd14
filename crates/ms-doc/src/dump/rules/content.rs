//! A walk through all content, which makes the lazy reader report what it meets.

use msole_core::{Result, Structure};

use super::Rules;
use crate::model::{Block, Content, Paragraph, Row, RowProperties, Story, View};
use crate::records::Cp;

const ROW: Structure = Structure::new("table row", "MS-DOC 2.4.3");

impl Rules<'_, '_> {
    /// Rows are held against their definitions only if the records are the file's own.
    pub(super) fn content(self, with_rows: bool) -> Result<()> {
        for story in self.all_stories() {
            let mut blocks = self.document.blocks(story, View::everything());
            while let Some(block) = blocks.next_block()? {
                self.block(block, with_rows);
            }
        }
        for image in self.document.images() {
            self.document.store.diagnostics.recover(image.to_file(), "a picture is lost");
        }
        Ok(())
    }

    fn all_stories(self) -> Vec<Story> {
        let document = self.document;
        let mut all = vec![document.body()];
        all.extend(document.notes().iter().map(crate::model::Note::story));
        all.extend(document.comments().iter().map(crate::model::Comment::story));
        all.extend(document.headers().iter().map(crate::model::Header::story));
        all.extend(document.text_boxes().iter().map(crate::model::TextBox::story));
        all
    }

    /// The reader has refused tables that nest deeper than the limit.
    fn block(self, block: Block<'_>, with_rows: bool) {
        match block {
            Block::Paragraph(paragraph) => read_forms(paragraph),
            Block::Table(table) => table.rows().for_each(|row| {
                if with_rows {
                    self.row(row);
                }
                row.cells()
                    .flat_map(crate::model::Cell::blocks)
                    .for_each(|it| self.block(it, with_rows));
            }),
        }
    }

    fn row(self, row: Row<'_>) {
        let defined = RowProperties::resolve(row.direct_formatting()).cells.len();
        let found = row.cells().len();
        if defined != found {
            let cp = row_start(row).unwrap_or_default();
            let piece = self.document.pieces.from(cp).first();
            let offset = piece.map_or(0, |piece| piece.fc_of(cp).index());
            let message = format!("the row at {} has {found} cells, and defines {defined}", cp.0);
            self.violation(self.document.store.word().at(ROW, offset), message);
        }
    }
}

fn row_start(row: Row<'_>) -> Option<Cp> {
    match row.cells().next()?.blocks().next()? {
        Block::Paragraph(paragraph) => Some(paragraph.range().start),
        Block::Table(table) => row_start(table.rows().next()?),
    }
}

fn read_forms(paragraph: Paragraph<'_>) {
    let ends = paragraph.inlines().filter(|inline| matches!(inline.content(), Content::FieldEnd));
    ends.filter_map(crate::model::Inline::field).for_each(|field| drop(field.form()));
}
