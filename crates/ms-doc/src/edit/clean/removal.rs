//! Deciding which characters go, so that fields, tables and stories stay well-formed.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use msole_core::{Error, ErrorKind, Result};

use super::marks::{self, Fate};
use super::report::counting;
use super::{Finding, Keep, Kind, Report};
use crate::edit::draft::Draft;
use crate::edit::editor::Editor;
use crate::edit::splice::Splices;
use crate::model::{CharacterFlags, Comment, Note, Story};
use crate::records::control::{COMMENT_MARK, PARAGRAPH_MARK};
use crate::records::fib::FibEntry;
use crate::records::shape::Ftxbxs;
use crate::records::sprm::{Prl, Traits};
use crate::records::{PlcRole, Record, StoryKind};

/// The bookmark around the pictures of bullets, which are hidden text at the end of the body.
const BULLETS: &str = "_PictureBullets";

/// Sets the splices of `editor`.
pub(super) fn plan(editor: &mut Editor<'_>, keep: Keep<'_>, report: &mut Report) -> Result<()> {
    let mut fates = first_fates(editor, keep);
    settle_fields(&editor.draft, &mut fates);
    let kept_breaks = marks::settle(editor, &mut fates)?;
    editor.splices = Splices::deleting(fates.iter().map(|&fate| fate != Fate::Stays));
    follow_references(editor, keep, &mut fates);
    follow_shapes(editor, &mut fates)?;
    editor.splices = Splices::deleting(fates.iter().map(|&fate| fate != Fate::Stays));
    describe(editor, keep, &fates, report);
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
fn first_fates(editor: &Editor<'_>, keep: Keep<'_>) -> Vec<Fate> {
    let [accepts, unhides, drops_xml] =
        [Kind::TrackedChanges, Kind::HiddenText, Kind::CustomXml].map(|kind| keep.removes(kind));
    let has_xml = !editor.tables.bytes(FibEntry::PlcfBkfSdt).is_empty();
    let comments = editor.part(StoryKind::Comment);
    let fates = (0..).zip(editor.draft.characters()).map(|(cp, (unit, run))| {
        let has = |flag| run.flags.contains(flag);
        match unit {
            // Special angle brackets stand for the tags of XML elements.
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
    if let Some(bullets) = editor.document.bookmarks().iter().find(|it| it.name() == BULLETS) {
        let Range { start, end } = bullets.range();
        for cp in start.0 as usize..fates.len().min(end.0 as usize) {
            if editor.draft.units[cp] < 0x20 {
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

fn delete(fates: &mut [Fate], range: Range<u32>) {
    fates.get_mut(range.start as usize..range.end as usize).unwrap_or_default().fill(Fate::Deleted);
}

/// A note or comment goes with its reference, and its part goes with the last.
fn follow_references(editor: &Editor<'_>, keep: Keep<'_>, fates: &mut [Fate]) {
    let document = editor.document;
    let notes = document.notes().iter().map(Note::story);
    let all: Vec<Story> = notes.chain(document.comments().iter().map(Comment::story)).collect();
    let is_gone = |story: &&Story| story.anchor().is_some_and(|cp| editor.splices.removes(cp.0));
    for kind in [StoryKind::Footnote, StoryKind::Comment, StoryKind::Endnote] {
        let (gone, kept): (Vec<&Story>, Vec<&Story>) =
            all.iter().filter(|story| story.kind() == kind).partition(is_gone);
        gone.iter().for_each(|story| delete(fates, story.range().start.0..story.range().end.0));
        let is_unwanted = kind == StoryKind::Comment && keep.removes(Kind::Comments);
        if is_unwanted || kept.is_empty() && !gone.is_empty() {
            delete(fates, editor.part(kind));
        }
    }
}

/// The text box of a deleted shape becomes a spare, and spares lose what text they still have.
fn follow_shapes(editor: &mut Editor<'_>, fates: &mut [Fate]) -> Result<()> {
    let shapes = editor.deleted_shapes()?;
    let ids: HashSet<u32> = shapes.iter().map(|shape| shape.id).collect();
    let mut links: HashMap<(StoryKind, usize), u32> = HashMap::new();
    shapes.iter().filter_map(|shape| shape.text).for_each(|it| *links.entry(it).or_default() += 1);
    for (entry, role) in FibEntry::with_roles() {
        let (PlcRole::Stories(kind), Some(Record::PlcftxbxTxt(plc) | Record::PlcfHdrtxbxTxt(plc))) =
            (role, editor.tables.record(entry))
        else {
            continue;
        };
        let part = editor.part(kind);
        let (mut emptied, mut done) = (HashSet::new(), part.start);
        for (index, (cps, ftxbxs)) in plc.iter().enumerate() {
            let start = part.start.saturating_add(cps.start.0).clamp(done, part.end);
            done = part.start.saturating_add(cps.end.0).clamp(start, part.end);
            let gone = links.get(&(kind, index)).copied().unwrap_or(0);
            if index + 1 == plc.elements.len() || ftxbxs.reusable {
                if editor.draft.units[start as usize..done as usize].iter().any(|&it| it > 0x20) {
                    delete(fates, start..done - 1);
                }
            } else if gone > 0 && gone < ftxbxs.chain.cast_unsigned() {
                let message = "some of a chain of linked text boxes are hidden or deleted; keep \
                               hidden text and tracked changes, or unlink the boxes in Word";
                return Err(Error::new(ErrorKind::Unsupported, message));
            } else if ids.contains(&ftxbxs.shape_id) && start < done {
                let has_mark = editor.draft.units[done as usize - 1] == PARAGRAPH_MARK;
                delete(fates, start..done - u32::from(has_mark));
                emptied.insert(index);
            }
        }
        if !emptied.is_empty() {
            editor.tables.edit(entry, |record| {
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

fn describe(editor: &Editor<'_>, keep: Keep<'_>, fates: &[Fate], report: &mut Report) {
    let (document, draft) = (editor.document, &editor.draft);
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
