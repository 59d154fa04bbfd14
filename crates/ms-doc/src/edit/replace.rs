//! Finding text and putting other text in its place.

use std::fmt;
use std::ops::Range;

use memchr::memmem::Finder;
use ms_cfb_io::Storage;
use msole_core::codec::unwritable;
use msole_core::{CodePage, Result};

use super::draft::Draft;
use super::editor::Editor;
use super::refusal::writable;
use super::save::save;
use super::splice::{Splice, Splices, stretches};
use super::tables::SMART_TAGS;
use crate::model::{CharacterFlags, Document};
use crate::records::control::{
    CELL_MARK, COMMENT_MARK, FIELD_BEGIN, FIELD_END, NON_BREAKING_HYPHEN, OPTIONAL_HYPHEN,
    PARAGRAPH_MARK, SECTION_MARK, SHAPE_ANCHOR, TAB,
};
use crate::records::fib::FibEntry;
use crate::records::{Cp, StoryKind};
use crate::store::streams::{DATA_STREAM, WORD_STREAM};

/// Fewer bytes than this turn up in binary data by chance.
const SHORTEST_TRACE: usize = 4;

/// A document after [`replace`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Replaced {
    /// The whole file.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub bytes: Vec<u8>,
    /// How many matches were replaced.
    pub count: usize,
    /// The matches that were not.
    pub skipped: Vec<Skipped>,
    /// The places outside the text whose bytes still hold the old text, such as "bookmark names".
    pub left: Vec<String>,
    /// Whether the document had a digital signature, which no longer held and is gone.
    pub signature_removed: bool,
}

/// A match that was left as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Skipped {
    /// The part of the document that it is in.
    pub story: StoryKind,
    /// Where it starts in the old text.
    pub position: Cp,
    /// Why it was left.
    pub obstacle: Obstacle,
}

/// Why a match cannot be replaced. It displays as the end of a sentence about the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Obstacle {
    /// It crosses the end of a cell.
    CellMark,
    /// It crosses the end of a paragraph or section, or a page break.
    ParagraphMark,
    /// It crosses the start or end of a field.
    FieldMark,
    /// It is in the instruction of a field.
    FieldInstruction,
    /// Only some of it is hidden or deleted.
    PartlyUnseen,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CellMark => "crosses a cell mark",
            Self::ParagraphMark => "crosses a paragraph mark",
            Self::FieldMark => "crosses a field mark",
            Self::FieldInstruction => "is in a field's instruction",
            Self::PartlyUnseen => "is partly hidden or deleted",
        })
    }
}

/// A copy of `document` with `new` in place of each `old`, in every story and in its AutoText.
///
/// The match is exact, letter case included. The new text has the formatting of the old text's
/// first character. Hidden and deleted text is searched too, and stays hidden or deleted; the
/// instructions of fields are left alone.
///
/// # Errors
/// By [kind](crate::ErrorKind): `InvalidInput` if `old` is empty or `new` has a control character,
/// `Unsupported` if the document is encrypted or older than Word 97, `Damaged` if a copy would
/// lose something, and `Limit`.
pub fn replace(document: &Document<'_>, old: &str, new: &str) -> Result<Replaced> {
    if old.is_empty() {
        return Err(unwritable("the text to replace is empty"));
    }
    if let Some(control) = new.chars().find(|c| c.is_control()) {
        return Err(unwritable(format!("the new text has the control character {control:?}")));
    }
    let file = writable(document)?;
    let mut storage = Storage::from_entry(file.root())?;
    let (new, traces) = (Vec::from_iter(new.encode_utf16()), Traces::of(old));
    let (mut count, mut skipped) = (0, Vec::new());
    let glossary = document.glossary()?;
    let mut edit = |document| {
        let mut editor = Editor::new(document)?;
        let mut search = Search::new(&editor);
        let (splices, found) = search.replace(old, &new);
        skipped.extend(search.skipped(old));
        (editor.splices, count) = (splices, count + found);
        if traces.are_in(editor.tables.bytes(FibEntry::FactoidData)) {
            editor.tables.remove(&SMART_TAGS);
        }
        Ok::<_, msole_core::Error>(editor)
    };
    let (main, auto_text) = (edit(document)?, glossary.as_ref().map(edit).transpose()?);
    let signature_removed = save(main, auto_text, &mut storage)?.was_signed;
    let bytes = storage.to_bytes_as(file.version())?;
    let options = crate::store::Options::new().limits(document.store.limits);
    let left = traces.places(&Document::parse_with(&bytes, &options)?);
    Ok(Replaced { bytes, count, skipped, left, signature_removed })
}

/// What a character is to a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Class {
    Visible,
    Hidden,
    Deleted,
    Instruction,
    /// It ends a cell or paragraph, or delimits a field.
    Mark,
    /// It takes no room in the line, so a match passes over it.
    Anchor,
    /// It is no text, or is already part of a match.
    Barrier,
}

struct Search<'a, 'd> {
    draft: &'a Draft<'d>,
    classes: Vec<Class>,
}

impl<'a, 'd> Search<'a, 'd> {
    fn new(editor: &'a Editor<'d>) -> Self {
        let draft = &editor.draft;
        let classes = draft.characters().map(|(unit, run)| match unit {
            CELL_MARK | SECTION_MARK | PARAGRAPH_MARK | FIELD_BEGIN..=FIELD_END => Class::Mark,
            COMMENT_MARK | SHAPE_ANCHOR | OPTIONAL_HYPHEN => Class::Anchor,
            0..0x20 if unit != TAB && unit != NON_BREAKING_HYPHEN => Class::Barrier,
            // These stand for symbols and for the tags of XML elements.
            0x28 | 0x3C | 0x3E if run.flags.contains(CharacterFlags::SPECIAL) => Class::Barrier,
            _ if run.is_symbol && run.flags.contains(CharacterFlags::SPECIAL) => Class::Barrier,
            _ if run.flags.contains(CharacterFlags::DELETED) => Class::Deleted,
            _ if run.flags.contains(CharacterFlags::HIDDEN) => Class::Hidden,
            _ => Class::Visible,
        });
        let mut classes: Vec<Class> = classes.collect();
        for field in &draft.fields {
            for class in &mut classes[field.begin..field.code_end] {
                *class = if *class == Class::Mark { Class::Mark } else { Class::Instruction };
            }
        }
        // A note hangs on its custom mark, which it repeats at its start.
        for note in editor.document.notes() {
            let story = note.story();
            for start in story.anchor().into_iter().chain([story.range().start]) {
                let len = note.mark_len.max(u32::from(story.anchor() == Some(start))) as usize;
                let mark = classes.get_mut(start.0 as usize..).unwrap_or_default();
                mark.iter_mut().take(len).for_each(|class| *class = Class::Barrier);
            }
        }
        Self { draft, classes }
    }

    /// The splices, and the number of matches.
    fn replace<'t>(&mut self, old: &str, new: &'t [u16]) -> (Splices<'t>, usize) {
        use Class::{Anchor, Deleted, Hidden, Visible};
        let layers: [(Class, &[Class]); 3] = [
            (Visible, &[Anchor, Hidden, Deleted]),
            (Hidden, &[Anchor, Deleted]),
            (Deleted, &[Anchor]),
        ];
        let found = layers.map(|(layer, passed)| (layer, self.find(old, &[layer], passed)));
        let (mut splices, mut count) = (Vec::new(), 0);
        for (layer, range) in found
            .into_iter()
            .flat_map(|(layer, all)| all.into_iter().map(move |range: Range<usize>| (layer, range)))
        {
            let is_hyphen = |cp: usize| self.draft.units[cp] == OPTIONAL_HYPHEN;
            let is_own = |&cp: &usize| {
                self.classes[cp] == layer || is_hyphen(cp) && self.classes[cp] == Anchor
            };
            let mut text = new;
            for range in stretches(range.filter(is_own).map(|cp| cp as u32)) {
                self.classes[range.start as usize..range.end as usize].fill(Class::Barrier);
                splices.push(Splice { range, text: std::mem::take(&mut text) });
            }
            count += 1;
        }
        (Splices::new(splices), count)
    }

    /// The matches that are left once [`replace`](Self::replace) has taken its own.
    fn skipped(&self, old: &str) -> Vec<Skipped> {
        use Class::{Anchor, Deleted, Hidden, Instruction, Mark, Visible};
        let in_code = self.find(old, &[Instruction], &[]).into_iter();
        let in_code = in_code.map(|range| (range.start, Obstacle::FieldInstruction));
        // A line end in `old` stands for a mark, and so does a tab that is not in the text.
        let joined = old.replace(['\r', '\n', '\t', '\u{7}'], "");
        let forms = [Some(old), Some(joined.as_str()).filter(|&it| it != old)].into_iter();
        let crossing = forms.flatten().flat_map(|form| {
            let found = self.find(form, &[Visible, Hidden, Deleted], &[Anchor, Mark, Instruction]);
            found.into_iter().filter_map(|range| Some((range.start, self.obstacle(range)?)))
        });
        let mut all: Vec<_> = in_code.chain(crossing).collect();
        all.sort_unstable();
        let skipped = all.into_iter().map(|(cp, obstacle)| {
            let stories = &self.draft.stories;
            let (story, _) = stories[stories.partition_point(|(_, story)| story.end <= cp)];
            Skipped { story, position: Cp(cp as u32), obstacle }
        });
        skipped.collect()
    }

    fn obstacle(&self, range: Range<usize>) -> Option<Obstacle> {
        let first = self.classes[range.start];
        let obstacles = range.filter_map(|cp| match (self.classes[cp], self.draft.units[cp]) {
            (Class::Mark, CELL_MARK) => Some(Obstacle::CellMark),
            (Class::Mark, FIELD_BEGIN..=FIELD_END) => Some(Obstacle::FieldMark),
            (Class::Mark, _) => Some(Obstacle::ParagraphMark),
            (Class::Anchor, _) => None,
            (class, _) => (class != first).then_some(Obstacle::PartlyUnseen),
        });
        obstacles.min()
    }

    /// Where `text` is among the characters of the classes `searched`, if those of the classes
    /// `passed` are left out. No match crosses any other character or the end of a story.
    fn find(&self, text: &str, searched: &[Class], passed: &[Class]) -> Vec<Range<usize>> {
        const BARRIER: u8 = 0xFF;
        if text.is_empty() || !self.classes.iter().any(|class| searched.contains(class)) {
            return Vec::new();
        }
        let (mut needle, mut haystack, mut cps) = (Vec::new(), Vec::new(), Vec::new());
        text.encode_utf16().for_each(|unit| push_unit(&mut needle, unit));
        for (_, story) in &self.draft.stories {
            for cp in story.clone().filter(|&cp| !passed.contains(&self.classes[cp])) {
                if searched.contains(&self.classes[cp]) {
                    push_unit(&mut haystack, self.draft.units[cp]);
                } else if haystack.last() != Some(&BARRIER) {
                    haystack.push(BARRIER);
                }
                cps.resize(haystack.len(), cp as u32);
            }
            haystack.push(BARRIER);
            cps.push(0);
        }
        let range = |at: usize| cps[at] as usize..cps[at + needle.len() - 1] as usize + 1;
        Finder::new(&needle).find_iter(&haystack).map(range).collect()
    }
}

/// Like UTF-8, no unit's bytes can be found inside or across those of others.
fn push_unit(out: &mut Vec<u8>, unit: u16) {
    match if unit == NON_BREAKING_HYPHEN { 0x2011 } else { unit } {
        unit @ ..0x80 => out.push(unit as u8),
        unit => out.extend([
            0xE0 | (unit >> 12) as u8,
            0x80 | (unit >> 6 & 0x3F) as u8,
            0x80 | (unit & 0x3F) as u8,
        ]),
    }
}

/// The old text as UTF-16, UTF-8 and Windows-1252.
struct Traces(Vec<Finder<'static>>);

impl Traces {
    fn of(text: &str) -> Self {
        let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let narrow = CodePage::WINDOWS_1252.encode(text).ok().filter(|_| !text.is_ascii());
        let forms = [wide, text.into()].into_iter().chain(narrow);
        let forms = forms.filter(|form| form.len() >= SHORTEST_TRACE);
        Self(forms.map(|form| Finder::new(&form).into_owned()).collect())
    }

    fn are_in(&self, bytes: &[u8]) -> bool {
        self.0.iter().any(|finder| finder.find(bytes).is_some())
    }

    fn places(&self, document: &Document<'_>) -> Vec<String> {
        let holds = |entry| {
            document.records().bytes(entry).ok().flatten().is_some_and(|it| self.are_in(it))
        };
        let entries = FibEntry::ALL.iter().copied().filter(|&entry| holds(entry));
        let streams = document.compound_file().into_iter().flat_map(|file| file.walk());
        let streams = streams.filter_map(|stream| {
            let place = match &stream.path()[1..] {
                path if [WORD_STREAM, "1Table"].iter().any(|it| it.eq_ignore_ascii_case(path)) => {
                    return None;
                }
                DATA_STREAM => "the data of links, forms or pictures".to_owned(),
                path if path.starts_with('\u{5}') => "the document's properties".to_owned(),
                path => format!("the stream {path:?}"),
            };
            self.are_in(&stream.read()).then_some(place)
        });
        let mut places: Vec<String> = entries.map(describe).chain(streams).collect();
        places.sort_unstable();
        places.dedup();
        places
    }
}

fn describe(entry: FibEntry) -> String {
    match entry {
        FibEntry::Stshf => "style names".into(),
        FibEntry::SttbfFfn => "font names".into(),
        FibEntry::SttbfBkmk => "bookmark names".into(),
        FibEntry::SttbfAssoc => "the document's properties".into(),
        FibEntry::SttbfRMark | FibEntry::GrpXstAtnOwners => "the names of authors".into(),
        FibEntry::SttbSavedBy => "the saved-by table".into(),
        FibEntry::StwUser => "variables".into(),
        FibEntry::PlfLst | FibEntry::PlfLfo => "list labels".into(),
        FibEntry::DggInfo => "WordArt or the descriptions of shapes".into(),
        FibEntry::OssTheme | FibEntry::ColorSchemeMapping => "the theme".into(),
        _ => format!("the {} structure", entry.structure().name()),
    }
}
