//! Walking the text and both kinds of formatting page in step.

use std::ops::Range;

use super::pages::Pages;
use super::{CharacterProperties, Direct, ParagraphFormat, ParagraphStyle};
use crate::model::text::{Piece, Units};
use crate::model::{Document, budget, text};
use crate::records::Cp;
use crate::records::fkp::FkpKind;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RunFormat<'d> {
    pub direct: Direct<'d>,
    /// Only the [essentials](CharacterProperties::set_essentials).
    pub properties: CharacterProperties,
}

/// A position in the text that moves forward, and the formatting that holds there.
pub(crate) struct Cursor<'d> {
    document: &'d Document<'d>,
    word: &'d [u8],
    table: &'d [u8],
    pieces: &'d [Piece],
    character_pages: Pages<'d>,
    paragraph_pages: Pages<'d>,
    pub paragraph: ParagraphFormat<'d>,
    paragraph_end: Cp,
    pub run: RunFormat<'d>,
    /// Where the direct formatting of `run` ends, which may be many paragraphs on.
    run_end: Cp,
    /// The paragraph style that `run` was resolved under.
    run_style: Option<u16>,
    has_paragraph: bool,
    text_only: bool,
    /// Whether runs that differ only in their looks are joined in this paragraph. They are not
    /// where its style has a symbol font, since every change of font matters there.
    joins_runs: bool,
}

impl<'d> Cursor<'d> {
    pub fn new(document: &'d Document<'d>, start: Cp) -> Self {
        Self {
            document,
            word: document.store.word().bytes(),
            table: document.store.table().bytes(),
            pieces: document.pieces.from(start),
            character_pages: Pages::new(document, FkpKind::Character),
            paragraph_pages: Pages::new(document, FkpKind::Paragraph),
            paragraph: ParagraphFormat::default(),
            paragraph_end: Cp(0),
            run: RunFormat::default(),
            run_end: Cp(0),
            run_style: None,
            has_paragraph: false,
            text_only: false,
            joins_runs: false,
        }
    }

    /// Whether to pass over direct formatting that changes only how characters look.
    pub fn text_only(self, text_only: bool) -> Self {
        Self { text_only, ..self }
    }

    /// Moves to the first stored character in `range`, and gives its position, the characters from
    /// there that share its formatting, and whether `run` has changed.
    #[inline]
    pub fn seek(&mut self, range: Range<Cp>) -> Option<(Cp, Units<'d>, bool)> {
        while self.pieces.first()?.end <= range.start {
            self.pieces = &self.pieces[1..];
        }
        let piece = self.pieces.first()?;
        let cp = range.start.max(piece.start);
        if cp >= range.end {
            return None;
        }
        if cp >= self.paragraph_end {
            self.enter_paragraph(cp);
        }
        let is_known = cp < self.run_end && self.run_style == Some(self.paragraph.properties.style);
        let changed = !is_known && self.enter_run(piece, cp..range.end);
        let end = self.run_end.min(self.paragraph_end).min(range.end);
        Some((cp, piece.units(self.word, cp..end), changed))
    }

    /// Tells whether `run` has changed.
    fn enter_run(&mut self, piece: &'d Piece, range: Range<Cp>) -> bool {
        let (style, fc) = (self.paragraph.properties.style, piece.fc_of(range.start));
        let is_restyled = self.run_style.replace(style) != Some(style);
        let base = &ParagraphStyle::essentials(self.document, style).character;
        if is_restyled {
            self.joins_runs = self.text_only && text::has_no_symbols(self.document, base);
        }
        let (entry, end) = if self.joins_runs {
            self.character_pages.seek_essential(fc, piece.fc_of(range.end.min(piece.end)))
        } else {
            self.character_pages.seek(fc)
        };
        self.run_end = piece.cp_of(end);
        let direct = Direct { page: entry.grpprl, piece: piece.formatting(self.table) };
        let changed = is_restyled || !direct.is(&self.run.direct);
        if changed {
            self.run.properties.set_essentials(
                base,
                direct.within_budget(self.document),
                self.document,
            );
            self.run.direct = direct;
        }
        changed
    }

    /// A paragraph has the formatting of its mark, which a fast save may have put in a later
    /// piece. MS-DOC 2.4.2
    fn enter_paragraph(&mut self, cp: Cp) {
        let (mut istd, mut direct) = (0, Direct::default());
        self.paragraph_end = Cp::MAX;
        for (index, piece) in self.pieces.iter().enumerate() {
            // Each of many stories could search all the pieces for a mark that is not there.
            if index % 64 == 63 && !budget::spend(self.document, 64 * size_of::<Piece>()) {
                break;
            }
            let (entry, end) = self.paragraph_pages.seek(piece.fc_of(cp.max(piece.start)));
            (istd, direct) =
                (entry.istd, Direct { page: entry.grpprl, piece: piece.formatting(self.table) });
            if end <= piece.fc_of(piece.end) {
                self.paragraph_end = piece.cp_of(end);
                break;
            }
        }
        if !self.has_paragraph || !self.paragraph.is(istd, &direct) {
            (self.paragraph.istd, self.paragraph.direct) = (istd, direct);
            self.paragraph.resolve(self.document);
            self.has_paragraph = true;
        }
    }
}

/// The essential properties of the one character at `cp`.
pub(crate) fn character_at(document: &Document<'_>, cp: Cp) -> Option<CharacterProperties> {
    let mut cursor = Cursor::new(document, cp);
    cursor.seek(cp..cp + 1)?;
    Some(cursor.run.properties)
}
