//! The text with its formatting, a paragraph at a time.

use msole_core::{Limit, Result};

use super::changes::{Changes, CharacterFacts, ParagraphFacts};
use super::drawing::Drawings;
use super::encoding::Encodings;
use super::file::{File, Part, structure};
use super::numbering::{Item, Numbering};
use super::pieces::{MOST_CHANGES, Piece, Pieces};
use super::positions::Positions;
use super::runs::Runs;
use super::sections::Sections;
use super::special;
use super::styles::Styles;
use crate::records::control::{
    CELL_MARK, FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR, LINE_FEED, PARAGRAPH_MARK, PICTURE,
    SECTION_MARK, SHAPE_ANCHOR,
};
use crate::records::fib::FibEntry;
use crate::records::field::{FieldCharacter, FieldEndFlags, FieldType, Fld};
use crate::records::fkp::FkpKind;
use crate::records::sprm::{Property, Toggle, modifiers};
use crate::records::text::Prm;
use crate::records::{Cp, StoryKind};
use crate::store::layout::{self, Assembly, Stored, Text};

/// A field character at its new position.
pub type FieldMark = (Cp, FieldCharacter);

/// The text in the terms of Word 97.
#[derive(Default)]
pub struct Converted {
    text: Text,
    pieces: Vec<layout::Piece>,
    /// What is applied to whole pieces. The first is empty.
    prcs: Vec<Vec<u8>>,
    lengths: [u32; 7],
    positions: Positions,
    /// The fields that replace special characters.
    fields: Vec<FieldMark>,
    numbering: Numbering,
    pub has_pictures: bool,
    /// The bytes of text and formatting so far.
    size: usize,
}

impl Converted {
    pub fn store(self, out: &mut Assembly) -> Result<(Positions, Vec<FieldMark>)> {
        out.lengths = self.lengths;
        let order: Vec<_> = self.pieces.into_iter().map(Stored::Piece).collect();
        out.store_pieces(&self.text, &order, &self.prcs[1..])?;
        let (lists, uses) = self.numbering.finish()?;
        out.set_lists(&lists, &uses)?;
        Ok((self.positions, self.fields))
    }

    /// The index of a copy of the `Prc` at `index` that ends with `grpprl`, while there is room.
    fn extend_prc(&mut self, index: usize, grpprl: &[u8]) -> usize {
        if self.prcs.len() == MOST_CHANGES {
            self.numbering.is_full = true;
            return index;
        }
        let extended = [&self.prcs[index], grpprl].concat();
        self.size += extended.len();
        self.prcs.push(extended);
        self.prcs.len() - 1
    }

    /// Puts the text added since the last call into a piece with the `Prc` at index `changes`.
    fn close_piece(&mut self, changes: usize) {
        let prm = changes.checked_sub(1).map_or(Prm::None, |index| Prm::Shared(index as u16));
        let end = self.text.len();
        match self.pieces.last_mut() {
            Some(last) if last.prm == prm || last.cps.end == end => last.cps.end = end,
            last => {
                let start = last.map_or(0, |last| last.cps.end);
                self.pieces.push(layout::Piece { prm, ..layout::Piece::new(start..end) });
            }
        }
    }

    fn push(&mut self, units: impl IntoIterator<Item = u16>, grpprl: &[u8]) {
        let start = self.text.len();
        self.text.push(units, grpprl);
        self.size += 2 * (self.text.len() - start) as usize + grpprl.len();
    }

    /// `grpprl` formats the field's two characters, and `plain` its instruction.
    fn push_field(&mut self, kind: FieldType, instruction: &str, [grpprl, plain]: [&[u8]; 2]) {
        self.fields.push((Cp(self.text.len()), Fld::Begin(kind).into()));
        self.push([FIELD_BEGIN], grpprl);
        self.push(instruction.encode_utf16(), plain);
        self.fields.push((Cp(self.text.len()), Fld::End(FieldEndFlags::empty()).into()));
        self.push([FIELD_END], grpprl);
    }
}

pub struct Converter<'a> {
    file: &'a File<'a>,
    encodings: &'a Encodings,
    styles: &'a Styles,
    sections: &'a Sections,
    drawings: &'a Drawings,
    characters: Runs,
    paragraphs: Runs,
}

impl<'a> Converter<'a> {
    pub fn new(
        file: &'a File<'a>,
        encodings: &'a Encodings,
        styles: &'a Styles,
        sections: &'a Sections,
        drawings: &'a Drawings,
    ) -> Self {
        let characters = Runs::read(file, FkpKind::Character);
        let paragraphs = Runs::read(file, FkpKind::Paragraph);
        Self { file, encodings, styles, sections, drawings, characters, paragraphs }
    }

    pub fn convert(&self, pieces: &Pieces<'_>) -> Result<Converted> {
        let prcs = pieces.changes.iter().map(|changes| changes.grpprl.clone()).collect();
        let mut out = Converted { prcs, ..Converted::default() };
        // The encoding of a run depends on its paragraph's style, which only the mark tells.
        let mut paragraph = Vec::new();
        for mut rest in pieces.list.iter().copied() {
            while let Some(mark) = (0..rest.len()).find(|&index| self.ends_paragraph(rest, index)) {
                let last;
                (last, rest) = rest.split_at(mark + 1);
                paragraph.push(last);
                self.add_paragraph(&paragraph, true, pieces, &mut out)?;
                paragraph.clear();
            }
            paragraph.extend((rest.len() > 0).then_some(rest));
        }
        self.add_paragraph(&paragraph, false, pieces, &mut out)?;
        out.positions.mark(pieces.list.last().map_or(0, Piece::end), out.text.len());
        self.close(!paragraph.is_empty(), &mut out);
        Ok(out)
    }

    /// Before Word 6, a return comes before the line feed or cell mark that ends a paragraph.
    #[inline]
    fn ends_paragraph(&self, piece: Piece<'_>, index: usize) -> bool {
        match piece.unit(index) {
            Some(PARAGRAPH_MARK) => {
                self.file.is_word_6()
                    || !matches!(piece.unit(index + 1), Some(LINE_FEED | CELL_MARK))
            }
            Some(LINE_FEED) => !self.file.is_word_6(),
            Some(CELL_MARK) => true,
            Some(SECTION_MARK) => self.sections.ends_at(piece.cp + index as u32),
            _ => false,
        }
    }

    /// Adds the last paragraph mark, and measures the parts.
    fn close(&self, is_open: bool, out: &mut Converted) {
        let len = |part| out.positions.len_of(&self.file.part(part));
        out.lengths = StoryKind::ALL.map(|kind| len(kind.into()));
        let has_others =
            len(Part::Body) < out.positions.get(self.file.part(Part::HeaderTextBoxes).end);
        if has_others || is_open || out.text.is_empty() {
            out.push([PARAGRAPH_MARK], &[]);
            out.text.end_paragraph(0, &[]);
            out.close_piece(0);
        }
        if !has_others {
            out.lengths[StoryKind::Body as usize] = out.text.len();
        }
        if out.numbering.is_full {
            let message = "it has more lists than Word 97 can hold, and the last have no labels";
            self.file.found.loss(self.file.location(FibEntry::PlcfBtePapx), message);
        }
    }

    fn add_paragraph(
        &self,
        parts: &[Piece<'_>],
        has_mark: bool,
        pieces: &Pieces<'_>,
        out: &mut Converted,
    ) -> Result<()> {
        let Some(last) = parts.last() else { return Ok(()) };
        let (direct, _) = self.paragraphs.at(last.fc + last.bytes.len() - last.width);
        let later = pieces.changes[last.changes].paragraph;
        let facts = direct.paragraph.then(later);
        let style = self.styles.facts(self.styles.existing(facts.style.unwrap_or(0)));
        let font = CharacterFacts { font: Some(self.styles.default_font), ..Default::default() };
        let inherited = style.character.over(font);
        let list = self.number(last, facts.over(style.paragraph), inherited, &mut out.numbering)?;
        // A style that a fast save applies would undo the list in the paragraph's own formatting.
        let is_undone = later.style.is_some() && !list.is_empty();
        for &part in parts {
            self.add_part(part, &pieces.changes[part.changes], inherited, out)?;
            let needs_list = is_undone && part.cp == last.cp;
            let prc = if needs_list { out.extend_prc(part.changes, &list) } else { part.changes };
            out.close_piece(prc);
        }
        if has_mark {
            let istd = self.styles.existing(direct.paragraph.style.unwrap_or(0));
            out.text.end_paragraph(istd, &[direct.grpprl.as_slice(), &list].concat());
            out.size += direct.grpprl.len();
        }
        Ok(())
    }

    /// The modifiers that put the paragraph that ends with `last` into its list, if it has one.
    fn number(
        &self,
        last: &Piece<'_>,
        facts: ParagraphFacts,
        look: CharacterFacts,
        numbering: &mut Numbering,
    ) -> Result<Vec<u8>> {
        let (section, body_end) = (self.sections.index_at(last.cp), self.file.part(Part::Body).end);
        let outline = self.sections.0[section].outline.as_deref();
        let is_heading = matches!(facts.style, Some(1..=9)) && last.cp < body_end;
        let decode = |bytes: &[u8], font| {
            let encoding =
                self.encodings.of_run(&CharacterFacts { font: Some(font), ..look }, last.width);
            (self.encodings.string(bytes, encoding), encoding)
        };
        let grpprl = numbering.place(&Item { facts, is_heading, section, outline }, &decode);
        if last.end() == body_end {
            numbering.interrupt();
        }
        grpprl
    }

    /// Adds what one piece has of a paragraph.
    fn add_part(
        &self,
        mut rest: Piece<'_>,
        later: &Changes,
        inherited: CharacterFacts,
        out: &mut Converted,
    ) -> Result<()> {
        let is_doubled = |len| {
            matches!(rest.unit(len), Some(LINE_FEED | CELL_MARK))
                && rest.unit(len - 1) == Some(PARAGRAPH_MARK)
        };
        let doubled = (!self.file.is_word_6() && rest.len() > 1 && is_doubled(rest.len() - 1))
            .then(|| rest.end() - 2);
        while rest.len() > 0 {
            let (direct, end) = self.characters.at(rest.fc);
            let run;
            (run, rest) = rest.split_at((end - rest.fc).div_ceil(rest.width));
            let own = direct.character.then(later.character);
            let style = own.style.map(|istd| self.styles.facts(istd).character).unwrap_or_default();
            self.add_run(run, &direct.grpprl, own.over(style).over(inherited), doubled, out);
            self.file.limits.check(Limit::DecompressedSize, out.size)?;
        }
        Ok(())
    }

    /// `skipped` is the old position of a return that only announces the paragraph's mark.
    fn add_run(
        &self,
        run: Piece<'_>,
        grpprl: &[u8],
        facts: CharacterFacts,
        skipped: Option<u32>,
        out: &mut Converted,
    ) {
        let mut units = Vec::with_capacity(run.len());
        self.encodings.decode(run, self.encodings.of_run(&facts, run.width), |cp, unit| {
            out.positions.mark(cp, out.text.len() + units.len() as u32);
            match unit {
                _ if Some(cp) == skipped => {}
                LINE_FEED if !self.file.is_word_6() => units.push(PARAGRAPH_MARK),
                _ if facts.is_special == Some(true) || unit == SHAPE_ANCHOR => {
                    out.push(units.drain(..), grpprl);
                    self.add_special(cp, unit, grpprl, facts, out);
                }
                _ => units.push(unit),
            }
        });
        out.push(units, grpprl);
    }

    fn add_special(
        &self,
        cp: u32,
        unit: u16,
        grpprl: &[u8],
        facts: CharacterFacts,
        out: &mut Converted,
    ) {
        if out.size as u64 > self.file.limits.get(Limit::DecompressedSize) {
            return;
        }
        let with = |property| {
            [grpprl, &self.file.encoded(FibEntry::PlcfBteChpx, modifiers([property]))].concat()
        };
        let located = |location| with(Property::CPicLocation(location));
        match (unit, facts.location) {
            (PICTURE, location) if facts.is_form_data == Some(true) => {
                let place =
                    self.file.source.at(structure("FFData"), location.unwrap_or(0) as usize);
                self.file.found.note(place, "the settings of a form field are left out");
            }
            (PICTURE, Some(location)) => {
                out.has_pictures = true;
                out.push([unit], &located(location));
            }
            (PICTURE, None) => {
                self.file
                    .found
                    .loss(structure("Picf"), "a picture does not say where it is stored");
            }
            // Word 97 anchors one shape at a character, so each text box of a group gets its own.
            (SHAPE_ANCHOR, _) => {
                out.push(std::iter::repeat_n(unit, self.drawings.boxes_at(cp)), grpprl)
            }
            // There it names the storage of an embedded object.
            (_, Some(object)) if unit == FIELD_SEPARATOR => out.push([unit], &located(object)),
            _ => match special::field(unit) {
                Some((kind, instruction)) => out.push_field(
                    kind,
                    instruction,
                    [grpprl, &with(Property::CFSpec(Toggle::Off))],
                ),
                None => out.push([unit], grpprl),
            },
        }
    }
}
