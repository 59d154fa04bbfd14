//! Deciding which characters go, so that fields, tables and stories stay well-formed.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use msole_core::{Error, ErrorKind, Result};

use super::report::counting;
use super::{Finding, Keep, Kind, Report};
use crate::edit::draft::{Draft, Paragraph};
use crate::edit::edition::Edition;
use crate::edit::splice::Splices;
use crate::model::{CharacterFlags, Story, section};
use crate::records::control::{CELL_MARK, COMMENT_MARK, PARAGRAPH_MARK, SECTION_MARK};
use crate::records::fib::FibEntry;
use crate::records::shape::Ftxbxs;
use crate::records::sprm::{Prl, Traits};
use crate::records::{Cp, PlcRole, Record, StoryKind};

/// The bookmark around the pictures of bullets, which are hidden text at the end of the body.
const BULLETS: &str = "_PictureBullets";
/// The separators of notes, and also the headers and footers of each section.
const HEADERS_IN_A_GROUP: usize = 6;

/// What becomes of a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fate {
    Stays,
    /// It goes, unless something that stays needs it.
    Hidden,
    Deleted,
}

/// Sets the splices of `edition`.
pub(super) fn plan(edition: &mut Edition<'_>, keep: Keep<'_>, report: &mut Report) -> Result<()> {
    let mut fates = first_fates(edition, keep);
    settle_fields(&edition.draft, &mut fates);
    let mut marks = Marks::new(edition, &mut fates);
    marks.settle();
    let Marks { headers, unlisted, kept_breaks, .. } = marks;
    edition.unlisted = unlisted;
    edition.tables.edit_plc(FibEntry::PlcfHdd, |plc| {
        let groups = (0..plc.positions().len()).map(|index| index / HEADERS_IN_A_GROUP);
        plc.retain(&Vec::from_iter(groups.map(|group| !headers.dropped.contains(&group))));
    })?;
    edition.splices = Splices::deleting(fates.iter().map(|&fate| fate != Fate::Stays));
    follow_references(edition, keep, &mut fates);
    follow_shapes(edition, &mut fates)?;
    edition.splices = Splices::deleting(fates.iter().map(|&fate| fate != Fate::Stays));
    describe(edition, keep, &fates, report);
    let reason = ", which the headers or text around it need";
    report.left.extend(counting(
        Kind::TrackedChanges,
        kept_breaks,
        "deleted section break",
        reason,
    ));
    Ok(())
}

/// By the formatting of each character alone.
fn first_fates(edition: &Edition<'_>, keep: Keep<'_>) -> Vec<Fate> {
    let [accepts, unhides, drops_xml] =
        [Kind::TrackedChanges, Kind::HiddenText, Kind::CustomXml].map(|kind| keep.removes(kind));
    let has_xml = !edition.tables.bytes(FibEntry::PlcfBkfSdt).is_empty();
    let comments = edition.part(StoryKind::Comment);
    let fates = (0..).zip(edition.draft.characters()).map(|(cp, (unit, run))| {
        let has = |flag| run.flags.contains(flag);
        match unit {
            0x3C | 0x3E if has_xml && has(CharacterFlags::SPECIAL) => {
                if drops_xml {
                    Fate::Deleted
                } else {
                    Fate::Stays
                }
            }
            COMMENT_MARK if comments.contains(&cp) => Fate::Stays,
            COMMENT_MARK if keep.removes(Kind::Comments) => Fate::Deleted,
            _ if accepts && has(CharacterFlags::DELETED) => Fate::Deleted,
            // Word hides the reference of every comment, which does not hide the comment.
            COMMENT_MARK => Fate::Stays,
            _ if unhides && has(CharacterFlags::HIDDEN) => Fate::Hidden,
            _ => Fate::Stays,
        }
    });
    let mut fates: Vec<Fate> = fates.collect();
    if let Some(bullets) = edition.document.bookmarks().iter().find(|it| it.name() == BULLETS) {
        let Range { start, end } = bullets.range();
        for cp in start.0 as usize..fates.len().min(end.0 as usize) {
            if edition.draft.units[cp] < 0x20 {
                fates[cp] = Fate::Stays;
            }
        }
    }
    fates
}

/// A field keeps or loses its delimiters together, and its instruction with them. Its result is
/// text like any other.
fn settle_fields(draft: &Draft<'_>, fates: &mut [Fate]) {
    for field in &draft.fields {
        let stays = match fates[field.begin] {
            Fate::Stays => true,
            Fate::Hidden => {
                fates[field.code_end..field.end].iter().skip(1).any(|&it| it == Fate::Stays)
            }
            Fate::Deleted => false,
        };
        // Hidden text in an instruction still instructs.
        for fate in &mut fates[field.begin..field.code_end] {
            *fate = if stays && *fate != Fate::Deleted { Fate::Stays } else { Fate::Deleted };
        }
        (fates[field.code_end], fates[field.end]) = (fates[field.begin], fates[field.begin]);
    }
}

/// Settles the characters that end paragraphs, cells, rows and sections, in one pass.
struct Marks<'a, 'd> {
    edition: &'a Edition<'d>,
    fates: &'a mut [Fate],
    headers: HeaderGroups,
    /// The last character so far that stays and is no mark.
    last_content: Option<usize>,
    /// The last paragraph so far whose mark stays.
    last_kept: Option<&'a Paragraph<'d>>,
    /// For each depth, where the open row starts and the paragraph that was kept before it.
    rows: Vec<(usize, Option<&'a Paragraph<'d>>)>,
    unlisted: HashSet<u32>,
    kept_breaks: usize,
}

impl<'a, 'd> Marks<'a, 'd> {
    fn new(edition: &'a Edition<'d>, fates: &'a mut [Fate]) -> Self {
        let mut starts = edition.tables.positions(FibEntry::PlcfHdd);
        starts.pop();
        Self {
            edition,
            fates,
            headers: HeaderGroups { starts, current: 1, dropped: HashSet::new() },
            last_content: None,
            last_kept: None,
            rows: Vec::new(),
            unlisted: HashSet::new(),
            kept_breaks: 0,
        }
    }

    fn settle(&mut self) {
        let mut rest = self.edition.draft.paragraphs.as_slice();
        for (kind, story) in &self.edition.draft.stories {
            let paragraphs;
            (paragraphs, rest) =
                rest.split_at(rest.partition_point(|it| (it.mark as usize) < story.end));
            // These have a paragraph mark of their own, and one that parts them from the next.
            let is_guarded =
                matches!(kind, StoryKind::Header | StoryKind::TextBox | StoryKind::HeaderTextBox);
            let has_guard = is_guarded && matches!(paragraphs, [.., a, b] if a.mark + 1 == b.mark);
            let needed = paragraphs.len().saturating_sub(1 + usize::from(has_guard));
            (self.last_content, self.last_kept) = (None, None);
            self.rows.clear();
            let mut start = story.start;
            for (index, paragraph) in paragraphs.iter().enumerate() {
                let next = paragraphs.get(index + 1).filter(|_| index < needed);
                self.settle_paragraph(start, paragraph, next);
                start = paragraph.mark as usize + 1;
            }
        }
    }

    /// There is no `next` if the story needs the mark of `paragraph`.
    fn settle_paragraph(
        &mut self,
        start: usize,
        paragraph: &'a Paragraph<'d>,
        next: Option<&Paragraph<'_>>,
    ) {
        let (mark, role) = (paragraph.mark as usize, paragraph.role);
        let content = self.fates[start..mark].iter().rposition(|&fate| fate == Fate::Stays);
        self.last_content = content.map(|at| start + at).or(self.last_content);
        self.rows.resize(role.depth(), (start, self.last_kept));
        let (fate, unit) = (self.fates[mark], self.edition.draft.units[mark]);
        let is_empty = self.last_content <= self.last_kept.map(|last| last.mark as usize);
        let goes = if role.ends_row() {
            let (row_start, before) = self.rows.pop().unwrap_or((start, None));
            let goes = fate != Fate::Stays && next.is_some() && self.last_content < Some(row_start);
            if goes {
                self.fates[row_start..mark].fill(Fate::Deleted);
                self.last_kept = before;
            }
            goes
        } else if unit == SECTION_MARK {
            self.settle_break(paragraph.mark, fate, is_empty && next.is_some())
        } else {
            let ends_cell = unit == CELL_MARK || role.ends_inner_cell && role.depth() > 1;
            let is_deeper = |other: &Paragraph<'_>| other.role.depth() > role.depth();
            next.filter(|_| !ends_cell).is_some_and(|next| match fate {
                Fate::Stays => false,
                // A hidden mark after text runs a heading into its paragraph, and one between
                // two tables keeps them apart.
                Fate::Hidden => {
                    is_empty && !(is_deeper(next) && self.last_kept.is_some_and(is_deeper))
                }
                // Text cannot run on into or out of a table.
                Fate::Deleted => is_empty || next.role.depth() == role.depth(),
            })
        };
        if !goes {
            // The label of a list item must not come to light.
            if fate != Fate::Stays && is_empty && paragraph.is_in_list {
                self.unlisted.insert(paragraph.mark);
            }
            (self.fates[mark], self.last_kept) = (Fate::Stays, Some(paragraph));
        }
    }

    /// Tells whether a page or section break goes.
    fn settle_break(&mut self, mark: u32, fate: Fate, is_alone: bool) -> bool {
        let Some(section) = section::ending_at(self.edition.document, crate::records::Cp(mark))
        else {
            return fate != Fate::Stays;
        };
        let next = section + 2;
        let goes = fate == Fate::Deleted && is_alone && self.headers.merge_with(next);
        if !goes {
            self.kept_breaks += usize::from(fate == Fate::Deleted);
            self.headers.current = next;
        }
        goes
    }
}

/// The groups of headers: one for the separators of notes, then one for each section.
struct HeaderGroups {
    /// Where each header starts.
    starts: Vec<Cp>,
    /// That of the section at hand.
    current: usize,
    dropped: HashSet<usize>,
}

impl HeaderGroups {
    /// Two sections can become one if either has no headers of its own.
    fn merge_with(&mut self, next: usize) -> bool {
        let start = |group: usize| self.starts.get(group * HEADERS_IN_A_GROUP);
        let is_empty = |group: usize| start(group) == start(group + 1);
        if is_empty(next) {
            self.dropped.insert(next);
        } else if is_empty(self.current) {
            self.dropped.insert(std::mem::replace(&mut self.current, next));
        } else {
            return false;
        }
        true
    }
}

fn delete(fates: &mut [Fate], range: Range<u32>) {
    fates.get_mut(range.start as usize..range.end as usize).unwrap_or_default().fill(Fate::Deleted);
}

/// A note or comment goes with its reference, and its part goes with the last.
fn follow_references(edition: &Edition<'_>, keep: Keep<'_>, fates: &mut [Fate]) {
    let document = edition.document;
    let notes = document.notes().iter().map(crate::model::Note::story);
    let all: Vec<Story> =
        notes.chain(document.comments().iter().map(crate::model::Comment::story)).collect();
    let is_gone = |story: &&Story| story.anchor().is_some_and(|cp| edition.splices.removes(cp.0));
    for kind in [StoryKind::Footnote, StoryKind::Comment, StoryKind::Endnote] {
        let (gone, kept): (Vec<&Story>, Vec<&Story>) =
            all.iter().filter(|story| story.kind() == kind).partition(is_gone);
        gone.iter().for_each(|story| delete(fates, story.range().start.0..story.range().end.0));
        let is_unwanted = kind == StoryKind::Comment && keep.removes(Kind::Comments);
        if is_unwanted || kept.is_empty() && !gone.is_empty() {
            delete(fates, edition.part(kind));
        }
    }
}

/// The text box of a deleted shape becomes a spare, and spares lose what text they still have.
fn follow_shapes(edition: &mut Edition<'_>, fates: &mut [Fate]) -> Result<()> {
    let shapes = edition.deleted_shapes()?;
    let ids: HashSet<u32> = shapes.iter().map(|shape| shape.id).collect();
    let mut links: HashMap<(StoryKind, usize), u32> = HashMap::new();
    shapes.iter().filter_map(|shape| shape.text).for_each(|it| *links.entry(it).or_default() += 1);
    for (entry, role) in FibEntry::with_roles() {
        let (PlcRole::Stories(kind), Some(Record::PlcftxbxTxt(plc) | Record::PlcfHdrtxbxTxt(plc))) =
            (role, edition.tables.record(entry))
        else {
            continue;
        };
        let part = edition.part(kind);
        let (mut emptied, mut done) = (HashSet::new(), part.start);
        for (index, (cps, ftxbxs)) in plc.iter().enumerate() {
            let start = part.start.saturating_add(cps.start.0).clamp(done, part.end);
            done = part.start.saturating_add(cps.end.0).clamp(start, part.end);
            let gone = links.get(&(kind, index)).copied().unwrap_or(0);
            if index + 1 == plc.elements.len() || ftxbxs.reusable {
                if edition.draft.units[start as usize..done as usize].iter().any(|&it| it > 0x20) {
                    delete(fates, start..done - 1);
                }
            } else if gone > 0 && gone < ftxbxs.chain.cast_unsigned() {
                let message = "some of a chain of linked text boxes are hidden or deleted; keep \
                               hidden text and tracked changes, or unlink the boxes in Word";
                return Err(Error::new(ErrorKind::Unsupported, message));
            } else if ids.contains(&ftxbxs.shape_id) && start < done {
                let has_mark = edition.draft.units[done as usize - 1] == PARAGRAPH_MARK;
                delete(fates, start..done - u32::from(has_mark));
                emptied.insert(index);
            }
        }
        if !emptied.is_empty() {
            edition.tables.edit(entry, |record| {
                if let Record::PlcftxbxTxt(plc) | Record::PlcfHdrtxbxTxt(plc) = record {
                    make_spares(&mut plc.elements, &emptied);
                }
            })?;
        }
    }
    Ok(())
}

/// Makes spares of the text boxes at `indexes`, and chains all spares anew. MS-DOC 2.9.107
fn make_spares(boxes: &mut [Ftxbxs], indexes: &HashSet<usize>) {
    let (last, mut next, mut count) = (boxes.len().saturating_sub(1), -1, 0);
    for (index, text_box) in boxes.iter_mut().enumerate() {
        if indexes.contains(&index) {
            (text_box.reusable, text_box.shape_id) = (true, 0);
        }
        if index == last || text_box.reusable {
            (text_box.chain, text_box.spares) = (std::mem::replace(&mut next, index as i32), count);
            count += 1;
        }
    }
}

fn describe(edition: &Edition<'_>, keep: Keep<'_>, fates: &[Fate], report: &mut Report) {
    let (document, draft) = (edition.document, &edition.draft);
    let count = |flag, is_gone: bool| {
        let characters = draft.characters().zip(fates);
        let flagged = characters.filter(|((unit, run), _)| {
            run.flags.contains(flag) && *unit != COMMENT_MARK && (is_gone || *unit >= 0x20)
        });
        flagged.filter(|&(_, &fate)| (fate != Fate::Stays) == is_gone).count()
    };
    if keep.removes(Kind::HiddenText) {
        let [gone, left] = [true, false].map(|is_gone| count(CharacterFlags::HIDDEN, is_gone));
        report.removed.extend(counting(Kind::HiddenText, gone, "hidden character", ""));
        let reason = " in the instructions of fields that show";
        report.left.extend(counting(Kind::HiddenText, left, "hidden character", reason));
    }
    if keep.removes(Kind::TrackedChanges) {
        let deleted = count(CharacterFlags::DELETED, true);
        report.removed.extend(counting(Kind::TrackedChanges, deleted, "deleted character", ""));
        let is_marked = |prl: Prl<'_>| prl.sprm().traits().contains(Traits::REVISION);
        if draft.runs.iter().any(|run| run.direct.of_run().any(is_marked))
            || draft.paragraphs.iter().any(|it| it.direct.of_paragraph(document).any(is_marked))
            || document
                .sections()
                .iter()
                .flat_map(|it| document.section_formatting(it))
                .any(is_marked)
        {
            let description = "the marks of all changes, which are accepted";
            report.removed.push(Finding::new(Kind::TrackedChanges, description));
        }
    }
    if keep.removes(Kind::Comments) {
        report.removed.extend(counting(Kind::Comments, document.comments().len(), "comment", ""));
    }
}
