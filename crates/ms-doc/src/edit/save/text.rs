//! The new text and sections, with what fast saves applied to pieces folded into their formatting.

use std::collections::HashSet;
use std::ops::Range;

use msole_core::Result;

use super::data::Data;
use crate::edit::draft::{Paragraph, Run};
use crate::edit::editor::Editor;
use crate::records::control::PARAGRAPH_MARK;
use crate::records::fib::FibEntry;
use crate::records::section::Sepx;
use crate::records::sprm::{Grpprl, Prl, Property, Sprm, SprmGroup, join};
use crate::records::{StoryKind, within};
use crate::store::layout::{Assembly, Text};

/// The most modifiers that a page holds for one run, in bytes.
const LARGEST_CHPX: usize = 0xFF;
/// As many characters as the piece table can address in UTF-16.
const LONGEST_TEXT: u32 = 1 << 28;

pub(super) fn write(editor: &Editor<'_>, data: &mut Data<'_>) -> Result<Text> {
    let (draft, splices) = (&editor.draft, &editor.splices);
    let len = within("the length of the text", splices.moved(draft.len()), 0..=LONGEST_TEXT)?;
    let mut writer = Writer { editor, data, text: Text::default(), formatted: None };
    let mut cp = 0;
    for splice in splices.iter() {
        writer.copy(cp..splice.range.start)?;
        if let Some(run) = draft.run_at(splice.range.start).filter(|_| !splice.text.is_empty()) {
            writer.push(splice.text, run)?;
        }
        cp = splice.range.end;
    }
    writer.copy(cp..draft.len())?;
    let mut text = writer.text;
    if len > splices.moved(editor.part(StoryKind::Body).end) {
        text.push([PARAGRAPH_MARK], &[]);
    }
    // This also closes a body that lacks its last mark.
    text.end_paragraph(0, &[]);
    Ok(text)
}

struct Writer<'a, 'd, 'e> {
    editor: &'a Editor<'d>,
    data: &'a mut Data<'e>,
    text: Text,
    /// The start of the run that was last pushed, and its new modifiers.
    formatted: Option<(u32, Vec<u8>)>,
}

impl Writer<'_, '_, '_> {
    fn copy(&mut self, range: Range<u32>) -> Result<()> {
        let draft = &self.editor.draft;
        let first = draft.paragraphs.partition_point(|paragraph| paragraph.mark < range.start);
        let mut cp = range.start;
        for paragraph in draft.paragraphs[first..].iter().take_while(|it| it.mark < range.end) {
            self.copy_characters(cp..paragraph.mark + 1)?;
            self.end_paragraph(paragraph)?;
            cp = paragraph.mark + 1;
        }
        self.copy_characters(cp..range.end)
    }

    fn copy_characters(&mut self, range: Range<u32>) -> Result<()> {
        let draft = &self.editor.draft;
        let first = draft.runs.partition_point(|run| run.range.end <= range.start);
        for run in draft.runs[first..].iter().take_while(|run| run.range.start < range.end) {
            let (start, end) = (run.range.start.max(range.start), run.range.end.min(range.end));
            if start < end {
                self.push(&draft.units[start as usize..end as usize], run)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, units: &[u16], run: &Run<'_>) -> Result<()> {
        let grpprl = match self.formatted.take() {
            Some((start, grpprl)) if start == run.range.start => grpprl,
            _ => self.chpx(run)?,
        };
        self.text.push(units.iter().copied(), &grpprl);
        self.formatted = Some((run.range.start, grpprl));
        Ok(())
    }

    fn chpx(&self, run: &Run<'_>) -> Result<Vec<u8>> {
        let piece = of_groups(run.direct.piece, &[SprmGroup::Character]);
        let (mut grpprl, filter) = (Vec::new(), self.editor.filter);
        for prl in run.direct.page.iter().chain(piece).filter(|&prl| filter.admits(prl)) {
            match prl.sprm() {
                Sprm::CPicLocation => {
                    Property::CPicLocation(self.data.location(run)).write(&mut grpprl)?
                }
                _ => prl.write(&mut grpprl),
            }
        }
        Ok(if grpprl.len() > LARGEST_CHPX { without_repeats(&grpprl) } else { grpprl })
    }

    fn end_paragraph(&mut self, paragraph: &Paragraph<'_>) -> Result<()> {
        let piece = || of_groups(paragraph.direct.piece, &[SprmGroup::Paragraph, SprmGroup::Table]);
        let mut added = self.editor.filter.apply(piece());
        if self.editor.unlisted.contains(&paragraph.mark) {
            Property::PIlfo(0).write(&mut added)?;
        }
        let style = piece().filter(|prl| prl.sprm() == Sprm::PIstd).last().map(Prl::word);
        let grpprl = self.data.paragraph_formatting(paragraph.direct.page, &added)?;
        self.text.end_paragraph(style.unwrap_or(paragraph.istd), &grpprl);
        Ok(())
    }
}

/// A piece has one list for its characters, paragraphs, rows and sections together.
fn of_groups<'p>(grpprl: Grpprl<'p>, groups: &[SprmGroup]) -> impl Iterator<Item = Prl<'p>> {
    grpprl.iter().filter(|prl| groups.contains(&prl.sprm().group()))
}

/// Only the last value of each property.
fn without_repeats(grpprl: &[u8]) -> Vec<u8> {
    let mut prls: Vec<Prl<'_>> = Grpprl::new(grpprl).iter().collect();
    let mut seen = HashSet::new();
    prls.reverse();
    prls.retain(|prl| seen.insert(prl.sprm()));
    join(prls.into_iter().rev())
}

/// A section whose break is deleted becomes part of the next.
///
/// Word ends the last section after all `len` characters, and POI reads no headers otherwise.
pub(super) fn write_sections(editor: &Editor<'_>, len: u32, assembly: &mut Assembly) -> Result<()> {
    let Ok(Some(plc)) = editor.document.records().sections() else { return Ok(()) };
    let (document, body_end) = (editor.document, editor.part(StoryKind::Body).end);
    let (word, structure) = (document.store.word(), FibEntry::PlcfSed.structure());
    let (mut sections, mut total) = (Vec::new(), 0);
    for (index, (range, sed)) in plc.iter().enumerate() {
        let is_last = index + 1 == plc.elements.len();
        let end = if is_last { body_end } else { range.end.0 };
        let mark = end.saturating_sub(1);
        if !is_last && editor.splices.removes(mark) {
            continue;
        }
        let own = match sed.sepx {
            None => Grpprl::default(),
            Some(fc) => {
                word.parse(structure, word.tail(structure, fc.index())?, Sepx::parse)?.grpprl
            }
        };
        let piece = editor.draft.run_at(mark).map(|run| run.direct.piece).unwrap_or_default();
        let prls = own.iter().chain(of_groups(piece, &[SprmGroup::Section]));
        let grpprl = editor.filter.apply(prls);
        total += grpprl.len();
        document.store.check_expansion(total)?;
        sections.push((if is_last { len } else { editor.splices.moved(end) }, grpprl));
    }
    assembly.set_sections(sections.iter().map(|(end, grpprl)| (*end, grpprl.as_slice())))
}
