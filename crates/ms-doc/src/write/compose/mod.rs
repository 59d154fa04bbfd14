//! From what was asked for to characters and the tables that point at them.

mod blip;
mod blocks;
mod catalog;
mod commands;
mod drawing;
mod fast_save;
mod fields;
mod inline;
mod lists;
mod notes;
mod ranges;
mod styles;
mod tables;

use msole_core::Result;

use self::blocks::{Context, Ending};
use self::catalog::Catalog;
use super::{Blocks, Builder, Section};
use crate::model::HeaderKind;
use crate::records::control::PARAGRAPH_MARK;
use crate::records::fib::FibEntry;
use crate::store::layout::{Assembly, Settings, StoryLengths, Text, plc, refuse};

/// The parts of the text, in their order. MS-DOC 2.3
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PartKind {
    Main,
    Footnotes,
    Headers,
    Comments,
    Endnotes,
    TextBoxes,
    HeaderTextBoxes,
}

/// Positions in it count from its own start.
#[derive(Debug, Default)]
struct Part<'b> {
    text: Text,
    /// Where each of its stories starts.
    stories: Vec<u32>,
    /// Where the body refers to each of its stories, and the data of those references.
    references: (Vec<u32>, Vec<u8>),
    fields: (Vec<u32>, Vec<u8>),
    /// How many of those have started and not ended.
    open_fields: usize,
    shapes: Vec<drawing::Shape<'b>>,
}

struct Composer<'b> {
    catalog: Catalog,
    parts: [Part<'b>; 7],
    assembly: Assembly,
    /// The story or cell being written.
    scope: Scope<'b>,
    bookmarks: ranges::Bookmarks<'b>,
    comments: notes::Comments,
}

/// What has been started, and must end in the same story or cell.
#[derive(Debug, Default)]
struct Scope<'b> {
    fields: Vec<fields::OpenField>,
    bookmarks: ranges::Starts<'b>,
    comments: ranges::Starts<'b>,
}

pub(super) fn compose(builder: &Builder) -> Result<Assembly> {
    let default = Section::new();
    let has_opening = !builder.opening.0.is_empty() || builder.sections.is_empty();
    let opening = has_opening.then_some((&default, &builder.opening));
    let later = builder.sections.iter().map(|(section, content)| (section, content));
    let sections: Vec<_> = opening.into_iter().chain(later).collect();

    let mut composer = Composer {
        catalog: Catalog::new(builder)?,
        parts: Default::default(),
        assembly: Assembly::default(),
        scope: Scope::default(),
        bookmarks: ranges::Bookmarks::default(),
        comments: notes::Comments::default(),
    };
    let ends = composer.body(&sections)?;
    let facing_pages = composer.headers(&sections)?;
    let settings = Settings {
        facing_pages,
        track_changes: builder.tracks_changes,
        table_style: styles::TABLE_NORMAL_SLOT,
        events: builder.events.bits(),
    };
    composer.assembly.set(FibEntry::Dop, settings.encode());
    composer.finish(builder, &ends)
}

impl<'b> Composer<'b> {
    fn part(&mut self, kind: PartKind) -> &mut Part<'b> {
        &mut self.parts[kind as usize]
    }

    fn position(&self, kind: PartKind) -> u32 {
        self.parts[kind as usize].text.len()
    }

    /// Writes a story or cell, and checks that all that starts in it also ends there.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::take(&mut self.scope);
        let written = write(self)?;
        let scope = std::mem::replace(&mut self.scope, outer);
        let unended = match (scope.bookmarks.keys().next(), scope.comments.keys().next()) {
            (Some(name), _) => format!("the bookmark {name:?}"),
            (_, Some(label)) => format!("the comment {label:?}"),
            _ if !scope.fields.is_empty() => "a field".to_owned(),
            _ => return Ok(written),
        };
        Err(refuse(format!("{unended} does not end in the story or cell in which it starts")))
    }

    /// Gives the end and the modifiers of each section.
    fn body(&mut self, sections: &[(&Section, &'b Blocks)]) -> Result<Vec<(u32, Vec<u8>)>> {
        self.scoped(|this| {
            let mut ends = Vec::new();
            for (index, (section, content)) in sections.iter().enumerate() {
                let grpprl = this.catalog.encode(&section.format())?;
                let is_last = index + 1 == sections.len();
                let context = Context::new(PartKind::Main, 0, section.column_width());
                let ending = if is_last { Ending::Paragraph } else { Ending::Section };
                this.blocks(content, &context, false, ending)?;
                ends.push((this.position(PartKind::Main), grpprl));
            }
            Ok(ends)
        })
    }

    /// Writes the header stories, and tells whether even pages are set apart. MS-DOC 2.3.3
    fn headers(&mut self, sections: &[(&'b Section, &Blocks)]) -> Result<bool> {
        use HeaderKind::*;
        static BLANK: Blocks = Blocks(Vec::new());
        if sections.iter().all(|(section, _)| section.headers.is_empty()) {
            return Ok(false);
        }
        let anywhere = |kind| sections.iter().rev().find_map(|(section, _)| section.get(kind));
        for kind in [
            FootnoteSeparator,
            FootnoteContinuationSeparator,
            FootnoteContinuationNotice,
            EndnoteSeparator,
            EndnoteContinuationSeparator,
            EndnoteContinuationNotice,
        ] {
            self.header(anywhere(kind), "Normal", sections[0].0)?;
        }
        let facing_pages = anywhere(EvenHeader).or(anywhere(EvenFooter)).is_some();
        let mut inherited = [false; 6];
        for (section, _) in sections {
            let kinds = [EvenHeader, Header, EvenFooter, Footer, FirstHeader, FirstFooter];
            for (kind, inherited) in kinds.into_iter().zip(&mut inherited) {
                let is_first = matches!(kind, FirstHeader | FirstFooter);
                let is_required = if is_first { section.has_title_page() } else { facing_pages };
                let content = section.get(kind).or((is_required && !*inherited).then_some(&BLANK));
                *inherited |= content.is_some();
                self.header(content, if kind.is_footer() { "Footer" } else { "Header" }, section)?;
            }
        }
        Ok(facing_pages)
    }

    fn header(
        &mut self,
        content: Option<&'b Blocks>,
        style: &str,
        section: &Section,
    ) -> Result<()> {
        self.start_story(PartKind::Headers);
        if let Some(content) = content {
            let style = self.catalog.paragraph_style(style)?;
            let context = Context::new(PartKind::Headers, style, section.text_width());
            self.scoped(|this| this.blocks(content, &context, false, Ending::Paragraph))?;
            guard(&mut self.part(PartKind::Headers).text);
        }
        Ok(())
    }

    fn start_story(&mut self, kind: PartKind) {
        let part = self.part(kind);
        part.stories.push(part.text.len());
    }

    /// Ends each part, stores the tables of positions within it, and gives the whole text.
    fn join_parts(&mut self) -> Text {
        use FibEntry::*;
        let main_end = self.position(PartKind::Main);
        let entries = [
            (PlcfFldMom, None, None),
            (PlcfFldFtn, Some(PlcffndTxt), Some(PlcffndRef)),
            (PlcfFldHdr, Some(PlcfHdd), None),
            (PlcfFldAtn, Some(PlcfandTxt), Some(PlcfandRef)),
            (PlcfFldEdn, Some(PlcfendTxt), Some(PlcfendRef)),
            (PlcfFldTxbx, None, None),
            (PlcffldHdrTxbx, None, None),
        ];
        let mut whole = Text::default();
        for (part, (fields, stories, references)) in self.parts.iter_mut().zip(entries) {
            if !part.stories.is_empty() {
                part.stories.push(part.text.len());
                guard(&mut part.text);
            }
            let end = part.text.len();
            for (entry, positions, data, end) in [
                (Some(fields), &part.fields.0, &part.fields.1[..], end),
                (stories, &part.stories, &[], end + 2),
                (references, &part.references.0, &part.references.1, main_end),
            ] {
                if let Some(entry) = entry.filter(|_| !positions.is_empty()) {
                    self.assembly.set(entry, plc(positions.iter().copied().chain([end]), data));
                }
            }
            whole.append(&part.text);
        }
        if whole.len() > main_end {
            guard(&mut whole);
        }
        whole
    }

    fn finish(mut self, builder: &Builder, sections: &[(u32, Vec<u8>)]) -> Result<Assembly> {
        let text = self.join_parts();
        let lengths = self.parts.each_ref().map(|part| part.text.len());
        let [main, footnotes, headers, comments, endnotes, text_boxes, header_text_boxes] = lengths;
        let mut assembly = self.assembly;
        assembly.lengths = StoryLengths {
            main,
            footnotes,
            headers,
            comments,
            endnotes,
            text_boxes,
            header_text_boxes,
        };
        assembly.flags |= builder.flags;
        match &builder.leftover {
            Some(leftover) => fast_save::store(&mut assembly, &text, leftover)?,
            None => assembly.store(&text)?,
        }
        // Word ends the last section after all the text, and POI reads no headers otherwise.
        let end_of = |end: u32| if end == main { text.len() } else { end };
        assembly.set_sections(sections.iter().map(|(end, grpprl)| (end_of(*end), &grpprl[..])))?;
        drawing::store(&mut assembly, &self.parts)?;
        self.bookmarks.store(&mut assembly, lengths, text.len())?;
        self.comments.store(&mut assembly, main)?;
        self.catalog.store(&mut assembly)?;
        if builder.vba_project.is_some() {
            assembly.set(FibEntry::Cmds, commands::command_table(&builder.macro_names)?);
        }
        for (entry, bytes) in &builder.structures {
            if *entry > FibEntry::PlcflvcMixedXP {
                return Err(refuse(format!("a file of Word 2002 has no place for {entry:?}")));
            }
            assembly.set(*entry, bytes.clone());
        }
        Ok(assembly)
    }
}

/// Adds a paragraph mark that only keeps stories apart.
fn guard(text: &mut Text) {
    text.push([PARAGRAPH_MARK], &[]);
    text.end_paragraph(0, &[]);
}
