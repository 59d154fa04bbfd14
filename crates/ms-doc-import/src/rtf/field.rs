//! Fields, form fields and bookmarks.

use std::collections::{HashMap, HashSet};
use std::mem;

use ms_doc::write::{Field, FormField, Run};
use msole_core::Result;

use super::flow::{self, Piece};
use super::input::Event;
use super::story::{Kind, Story};
use super::{Reader, clean, omission};
use crate::bounds::{LONGEST_BOOKMARK, MOST_BOOKMARKS};

/// Formatting adds up in codes inside codes, and Word has 255 bytes for it.
const DEEPEST_CODE: u8 = 16;
const MOST_CHOICES: usize = 25;
/// The `\ffres` that leaves a form field at its default.
const NO_RESULT: i32 = 25;

#[derive(Debug, Default)]
pub struct Ranges {
    count: usize,
    /// The number and the new name of each bookmark that has not ended, by its name in the file.
    open: HashMap<String, (usize, String)>,
    /// In lower case.
    bookmarks: HashSet<String>,
    /// What the code being read says of its form field.
    form: Option<Form>,
}

impl Ranges {
    /// A number that pairs a start with its end.
    pub fn next_id(&mut self) -> usize {
        self.count += 1;
        self.count
    }
}

#[derive(Debug, Default)]
struct Form {
    kind: i32,
    name: String,
    help: String,
    result: i32,
    choices: Vec<String>,
}

impl Form {
    fn into_field(self, text: &str) -> FormField {
        let field = match (self.kind, self.choices.len()) {
            (1, _) => FormField::check_box(&self.name, self.result == 1),
            (2, len @ 1..) => {
                let chosen = (self.result.max(0) as usize).min(len - 1);
                // A longer list keeps the part that ends with the choice.
                let first = (chosen + 1).saturating_sub(MOST_CHOICES);
                let choices = self.choices.into_iter().skip(first).take(MOST_CHOICES);
                FormField::drop_down(&self.name, choices, chosen - first)
            }
            _ => FormField::text(&self.name, &text.replace(|c| c < ' ' && c != '\n', " ")),
        };
        field.help(&self.help)
    }
}

impl Reader<'_> {
    /// Reads `\field`, or `\object`, which Word stores as a field too.
    pub(super) fn field(&mut self) -> Result<()> {
        let (depth, mut code, mut object, mut form) = (self.input.depth(), None, None, None);
        while let Some(event) = self.input.next(depth) {
            let name = if let Event::Word(word) = event { word.name } else { "" };
            match name {
                "fldinst" => (code, form) = (self.code()?, self.ranges.form.take()),
                "objdata" => object = self.object()?,
                "objclass" | "objname" | "objtime" | "oleclsid" => self.input.skip(),
                "fldrslt" | "result" => match (form.take(), code.take()) {
                    (Some(form), _) => {
                        let text = self.input.text_as_formatted();
                        self.push(Form::into_field(form, &text))?;
                    }
                    (None, None) if object.is_some() => self.result(object.take(), |this| {
                        this.content()?;
                        this.show_object()
                    })?,
                    (None, code) => self.result(code.map(Field::start), Self::content)?,
                },
                _ => self.event(event)?,
            }
        }
        match (form, code) {
            (Some(form), _) => self.push(form.into_field("")),
            (None, Some(code)) => {
                let field = self.field_mark(Field::new(code))?;
                self.push_piece(Piece::Content(field))
            }
            (None, None) if object.is_some() => self.result(object, Self::show_object),
            (None, None) => Ok(()),
        }
    }

    /// Adds what `read` finds, as the result of the field that `start` begins.
    fn result(&mut self, start: Option<Run>, read: fn(&mut Self) -> Result<()>) -> Result<()> {
        let Some(start) = start else { return read(self) };
        let (id, start) = (self.ranges.next_id(), self.field_mark(start)?);
        let end = self.field_mark(Field::end())?;
        self.push_piece(Piece::Start(id, Box::new([start, end.clone()])))?;
        read(self)?;
        // The state of the group outside must not replace that of the result's paragraph.
        self.end_run()?;
        self.story.pieces.push(Piece::End(id, end));
        Ok(())
    }

    fn field_mark(&mut self, mark: impl Into<Run>) -> Result<Run> {
        match self.story.kind {
            Kind::Code(_) => Ok(mark.into()),
            _ => self.visible_like_text(mark),
        }
    }

    /// Reads `\fldinst`.
    fn code(&mut self) -> Result<Option<Run>> {
        let depth = if let Kind::Code(outer) = self.story.kind { outer + 1 } else { 0 };
        self.ranges.form = None;
        if depth >= DEEPEST_CODE {
            self.omissions.add(omission::FIELD_CODE);
            self.input.skip();
            return Ok(None);
        }
        let (pieces, moved) = self.in_story(Story::new(Kind::Code(depth)), |this| {
            this.end_run()?;
            Ok((mem::take(&mut this.story.pieces), mem::take(&mut this.story.moved)))
        })?;
        self.story.moved.append(moved);
        Ok(Some(flow::run(pieces, &mut self.omissions)))
    }

    /// Reads `\formfield`.
    pub(super) fn form_field(&mut self) {
        let (depth, mut form, mut result) = (self.input.depth(), Form::default(), NO_RESULT);
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "fftype" => form.kind = word.number(),
                "ffres" => result = word.number(),
                "ffdefres" => form.result = word.number(),
                "ffname" => form.name = clean(&self.input.text(), 20),
                "ffhelptext" => form.help = clean(&self.input.text(), 255),
                "ffl" => form.choices.push(clean(&self.input.text(), 255)),
                _ => {}
            }
        }
        if result != NO_RESULT {
            form.result = result;
        }
        self.ranges.form = Some(form);
    }

    /// Reads `\xe`.
    pub(super) fn index_entry(&mut self) -> Result<()> {
        let entry = clean(&self.input.text_as_formatted(), 255).replace(['"', '\\'], "");
        self.push_piece(Piece::Content(Field::new(format!("XE \"{entry}\"")).into()))
    }

    pub(super) fn start_bookmark(&mut self) -> Result<()> {
        let given = self.input.text();
        let mut name = given.trim().replace(|c: char| !c.is_alphanumeric(), "_");
        if name.chars().next().is_none_or(char::is_numeric) {
            name.insert(0, '_');
        }
        let (name, names) = (clean(&name, LONGEST_BOOKMARK), &mut self.ranges.bookmarks);
        let is_kept = names.len() < MOST_BOOKMARKS && names.insert(name.to_lowercase());
        self.omissions.add_all(omission::BOOKMARK, (!is_kept || name != given.trim()).into());
        if is_kept {
            let id = self.ranges.next_id();
            let runs = [Run::bookmark_start(&name), Run::bookmark_end(&name)];
            self.push_piece(Piece::Start(id, Box::new(runs)))?;
            self.ranges.open.insert(given, (id, name));
        }
        Ok(())
    }

    pub(super) fn end_bookmark(&mut self) -> Result<()> {
        match self.ranges.open.remove(&self.input.text()) {
            Some((id, name)) => self.push_piece(Piece::End(id, Run::bookmark_end(&name))),
            None => Ok(()),
        }
    }
}
