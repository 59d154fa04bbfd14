//! Gathering text into runs and paragraphs.

use std::mem;
use std::rc::Rc;

use ms_doc::sprm::{Sprm, SprmGroup};
use ms_doc::write::{Blocks, Paragraph, Run};
use msole_core::Result;

use super::flow::{Flow, Piece};
use super::format::{Format, State};
use super::note::date;
use super::style::Definition;
use super::table::{OpenTable, RowFormat};
use super::{Reader, omission};

/// What a story is, which decides what Word lets it hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    Body,
    Header,
    /// A note, comment or text box.
    #[default]
    Side,
    /// The code of a field, inside this many other codes. It has no paragraphs.
    Code(u8),
}

#[derive(Debug, Default)]
pub struct Story {
    pub kind: Kind,
    pub flow: Flow,
    /// The tables around the next paragraph, the outermost first.
    pub tables: Vec<OpenTable>,
    pub row: RowFormat,
    /// What could not stay in its place, and goes to the end.
    pub moved: Flow,
    /// The paragraph so far, but for `text`.
    pub pieces: Vec<Piece>,
    /// The run so far.
    pub text: String,
    /// The formatting of the last content. It outlives the group that set it.
    pub state: Rc<State>,
    /// The paragraph's label, as written out for readers that know no lists.
    pub label: Option<String>,
    /// The characters to drop from the start, the last first, because the builder writes them.
    pub prefix: Vec<char>,
    /// Whether `\chftn` came after the last text.
    pub has_note_number: bool,
    pub is_endnote: bool,
}

impl Story {
    pub fn new(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// Where the next paragraph goes.
    pub fn innermost(&mut self) -> &mut Flow {
        self.tables.last_mut().map_or(&mut self.flow, |table| &mut table.cell)
    }
}

impl Reader<'_> {
    pub(super) fn push_text(&mut self, mut text: &str) -> Result<()> {
        while let Some(first) = self.story.prefix.pop_if(|_| !text.is_empty()) {
            text = text.strip_prefix(first).unwrap_or(text);
        }
        if self.story.state.character != self.input.state.character {
            self.end_run()?;
        }
        self.story.state = self.input.state.clone();
        self.story.has_note_number = false;
        for character in text.chars() {
            match character {
                '\n' | '\r' | '\u{B}' | '\u{2028}' => self.story.text.push('\n'),
                '\t' | ' '.. => self.story.text.push(character),
                _ => self.omissions.add(omission::CONTROL),
            }
        }
        self.spend(text.len())
    }

    /// Adds `content` in the current formatting.
    pub(super) fn push(&mut self, content: impl Into<Run>) -> Result<()> {
        let state = self.input.state.clone();
        let run = self.formatted(Run::new(content), &state.character, &state)?;
        self.push_piece(Piece::Content(run))
    }

    pub(super) fn push_piece(&mut self, piece: Piece) -> Result<()> {
        self.end_run()?;
        self.story.state = self.input.state.clone();
        self.story.pieces.push(piece);
        Ok(())
    }

    pub(super) fn end_run(&mut self) -> Result<()> {
        if !self.story.text.is_empty() {
            let (text, state) = (mem::take(&mut self.story.text), self.story.state.clone());
            let run = self.formatted(text.into(), &state.character, &state)?;
            self.story.pieces.push(Piece::Content(run));
        }
        Ok(())
    }

    /// `run` in `format`, for a paragraph that has `state`.
    fn formatted(&mut self, mut run: Run, format: &Format, state: &State) -> Result<Run> {
        self.styles.fix_normal();
        let own = self.styles.of_characters(format);
        let styles = [Some(self.styles.of_paragraph(&state.paragraph.format)), own];
        let styles: Vec<_> = styles.into_iter().flatten().map(|style| &style.format).collect();
        run = format.apply(run, &styles, Some(SprmGroup::Character), &self.input.fonts);
        if let Some(Definition { name, .. }) = own {
            run = run.style(name);
            self.spend(name.len())?;
        }
        self.revised(run, format)
    }

    /// `run` with the tracked changes of `format`.
    fn revised(&mut self, mut run: Run, format: &Format) -> Result<Run> {
        for [change, author, time] in [
            [Sprm::CFRMarkIns, Sprm::CIbstRMark, Sprm::CDttmRMark],
            [Sprm::CFRMarkDel, Sprm::CIbstRMarkDel, Sprm::CDttmRMarkDel],
        ] {
            if format.is_on(change) {
                let author = self.authors.get(format.get(author).unwrap_or(0) as usize);
                let author = author.map_or("Unknown", String::as_str);
                let by = (author, date(format.get(time).unwrap_or(0)));
                run = if change == Sprm::CFRMarkIns { run.inserted(by) } else { run.deleted(by) };
                self.spend(author.len())?;
            }
        }
        Ok(run)
    }

    /// `mark` hidden, inserted or deleted as the current text is. It gets no other formatting,
    /// which would pass on to what it holds.
    pub(super) fn visible_like_text(&mut self, mark: impl Into<Run>) -> Result<Run> {
        let format = self.input.state.character.visibility();
        let run = format.apply(Run::new(mark), &[], None, &self.input.fonts);
        self.revised(run, &format)
    }

    /// Ends a paragraph that lies in `depth` tables, or else in as many as its formatting says.
    pub(super) fn end_paragraph(&mut self, state: &State, depth: Option<usize>) -> Result<()> {
        self.end_run()?;
        self.story.prefix.clear();
        let own = &state.paragraph;
        let mark = self.formatted(Run::default(), &state.character, state)?;
        let style = self.styles.of_paragraph(&own.format);
        let mut paragraph = Paragraph::default().style(&style.name).mark(|_| mark);
        let (group, fonts) = (Some(SprmGroup::Paragraph), &self.input.fonts);
        paragraph = own.format.apply(paragraph, &[&style.format], group, fonts);
        self.spend(style.name.len() + own.tabs.len())?;
        for &(position, alignment, leader) in &own.tabs {
            paragraph = paragraph.tab(position, alignment, leader);
        }
        for (side, border) in own.borders.iter() {
            paragraph = paragraph.border(side, border);
        }
        let mut pieces = mem::take(&mut self.story.pieces);
        match (self.list_of(own), self.story.label.take()) {
            (Some((list, level)), _) => paragraph = paragraph.list(&list.to_string(), level),
            (None, Some(label)) => {
                pieces.insert(0, Piece::Content(label.into()));
                self.omissions.add(omission::LABEL);
            }
            (None, None) => {}
        }
        self.omissions.add_all(omission::FRAME, own.is_framed.into());
        self.enter_tables(depth.unwrap_or_else(|| table_depth(&own.format)))?;
        self.story.innermost().push_paragraph(paragraph, pieces);
        Ok(())
    }

    /// Ends the paragraph and the tables that are open, and gives all since the last call.
    pub(super) fn take_flow(&mut self) -> Result<Flow> {
        if !self.story.text.is_empty() || !self.story.pieces.is_empty() {
            self.end_paragraph(&self.story.state.clone(), None)?;
        }
        self.enter_tables(0)?;
        let mut flow = mem::take(&mut self.story.flow);
        flow.append(mem::take(&mut self.story.moved));
        Ok(flow)
    }

    /// Reads the rest of the current group into `story`, and gives what `finish` makes of that.
    pub(super) fn in_story<T>(
        &mut self,
        story: Story,
        finish: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = Box::new(mem::replace(&mut self.story, story));
        self.nested(Self::content)?;
        let outcome = finish(self);
        self.story = *outer;
        outcome
    }

    /// Reads the rest of the current group as a story with paragraphs of its own.
    pub(super) fn side_story(&mut self, kind: Kind) -> Result<Flow> {
        self.reset_formatting();
        self.in_story(Story::new(kind), Self::take_flow)
    }

    /// Keeps a story from inheriting the formatting around its anchor, such as being in a table.
    pub(super) fn reset_formatting(&mut self) {
        let plain = Format::plain(self.input.fonts.default);
        let state = self.input.state_mut();
        (state.character, state.paragraph) = (plain, Default::default());
    }

    /// Keeps `content` where Word has no place for its note, comment or text box.
    pub(super) fn move_to_end(&mut self, content: Blocks) {
        self.story.moved.push_blocks(content);
        self.omissions.add(omission::MOVED);
    }
}

/// How many tables are around a paragraph.
pub fn table_depth(format: &Format) -> usize {
    let depth = format.get(Sprm::PItap).unwrap_or(0) as usize;
    depth.max(format.is_on(Sprm::PFInTable).into())
}
