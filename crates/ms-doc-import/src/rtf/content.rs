//! Handing each control word to the code that knows it.

use ms_doc::write::Field;
use ms_doc::{Break, HeaderKind};
use msole_core::Result;

use super::input::Event;
use super::story::Kind;
use super::token::Word;
use super::{Reader, clean, font, omission};

const MOST_AUTHORS: usize = 0x7F00;

impl<'a> Reader<'a> {
    /// Reads the rest of the current group into the story.
    pub(super) fn content(&mut self) -> Result<()> {
        let depth = self.input.depth();
        while let Some(event) = self.input.next(depth) {
            self.event(event)?;
        }
        Ok(())
    }

    pub(super) fn event(&mut self, event: Event<'a>) -> Result<()> {
        match event {
            Event::Text(text) => self.push_text(&text),
            Event::Word(word) => {
                let is_known = self.input.format(word)
                    || self.row_word(word)
                    || self.border_word(word)
                    || self.sections.word(word)
                    || self.document_word(word)
                    || self.mark(word)?
                    // Outside a group of its own, a destination would swallow the document.
                    || self.input.depth() > 1 && (self.definition(word) || self.destination(word)?);
                if !is_known && word.is_optional {
                    self.leave_out(omission::GROUP);
                }
                Ok(())
            }
            Event::Binary(_) | Event::Close => Ok(()),
        }
    }

    fn leave_out(&mut self, omission: omission::Omission) {
        self.omissions.add(omission);
        self.input.skip();
    }

    /// The words that say how to decode the document.
    fn document_word(&mut self, word: Word<'a>) -> bool {
        let fonts = &mut self.input.fonts;
        match word.name {
            "mac" => fonts.page = font::page(10000),
            "pc" => fonts.page = font::page(437),
            "pca" => fonts.page = font::page(850),
            "ansicpg" => fonts.page = font::page(word.number()),
            "deff" => {
                fonts.default = word.parameter;
                self.input.state_mut().set_text_font(word.parameter);
            }
            _ => return false,
        }
        true
    }

    /// The words that end something, or stand for something in the text.
    fn mark(&mut self, word: Word<'a>) -> Result<bool> {
        match word.name {
            "par" | "sect" | "cell" | "nestcell" | "row" | "nestrow"
                if matches!(self.story.kind, Kind::Code(_)) =>
            {
                self.push_text(" ")?;
            }
            "sect" if self.story.kind == Kind::Body => self.end_section()?,
            "par" | "sect" => self.end_paragraph(&self.input.state.clone(), None)?,
            "cell" | "nestcell" => self.end_cell(word.name == "nestcell")?,
            "row" | "nestrow" => self.end_row(word.name == "nestrow")?,
            "line" => self.push_text("\n")?,
            "page" => self.push(Break::Page)?,
            "column" => self.push(Break::Column)?,
            "chpgn" => self.push(Field::new("PAGE"))?,
            "chdate" | "chdpl" | "chdpa" => self.push(Field::new("DATE"))?,
            "chtime" => self.push(Field::new("TIME"))?,
            "sectnum" => self.push(Field::new("SECTION"))?,
            "chftn" => self.story.has_note_number = true,
            "ftnalt" => self.story.is_endnote = true,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The destinations that add nothing to the story.
    fn definition(&mut self, word: Word<'a>) -> bool {
        match word.name {
            "fonttbl" => self.input.font_table(),
            "colortbl" => self.input.color_table(),
            "stylesheet" => self.style_sheet(),
            "revtbl" => {
                let names = self.input.text();
                let room = if self.authors.is_empty() { MOST_AUTHORS } else { 0 };
                self.authors.extend(names.split(';').take(room).map(|name| clean(name, 255)));
            }
            "list" => self.list(),
            "listoverride" => self.list_override(),
            "pn" => self.numbering(),
            "listtext" | "pntext" => {
                let label = clean(&self.input.text(), 255);
                self.story.label = (!label.is_empty()).then(|| label + "\t");
            }
            "info" => self.info(),
            "userprops" => self.custom_properties(),
            "template" | "generator" => self.property(word),
            "formfield" => self.form_field(),
            "atnid" | "atnauthor" | "atnref" | "atndate" => self.comment_word(word),
            "docvar" => self.leave_out(omission::VARIABLE),
            "moMath" | "moMathPara" => self.leave_out(omission::EQUATION),
            "oldcprops" | "oldpprops" | "oldtprops" | "oldsprops" => {
                self.leave_out(omission::FORMAT_CHANGE);
            }
            // These hold groups that are read by themselves.
            "listtable" | "listoverridetable" | "shppict" | "mmathPict" => {}
            // Another form of what was read, for other readers.
            "nonshppict" | "nonesttables" | "shprslt" | "htmltag" | "mhtmltag" | "datafield"
            | "atrfend" | "listpicture" | "pnseclvl" => self.input.skip(),
            // Word's settings, and the defaults that each paragraph repeats.
            "defchp" | "defpap" | "latentstyles" | "themedata" | "colorschememapping"
            | "rsidtbl" | "xmlnstbl" | "wgrffmtfilter" | "datastore" | "fchars" | "lchars"
            | "pgptbl" | "pgdsctbl" | "pgdscno" | "hyphen" | "mmathPr" | "ftnsep" | "ftnsepc"
            | "ftncn" | "aftnsep" | "aftnsepc" | "aftncn" | "filetbl" | "nextfile" => {
                self.input.skip()
            }
            _ => return false,
        }
        true
    }

    /// The destinations that are content.
    fn destination(&mut self, word: Word<'a>) -> Result<bool> {
        match word.name {
            "field" | "object" => self.nested(Self::field),
            "xe" => self.index_entry(),
            "bkmkstart" => self.start_bookmark(),
            "bkmkend" => self.end_bookmark(),
            "footnote" => self.note(),
            "atrfstart" => self.start_comment(),
            "annotation" => self.comment(),
            "pict" => self.inline_picture(),
            "shp" | "shpgrp" | "do" => self.nested(|this| this.shape(None)),
            "nesttableprops" => self.nested_row(),
            "header" | "headerr" => self.header(HeaderKind::Header),
            "headerl" => self.header(HeaderKind::EvenHeader),
            "headerf" => self.header(HeaderKind::FirstHeader),
            "footer" | "footerr" => self.header(HeaderKind::Footer),
            "footerl" => self.header(HeaderKind::EvenFooter),
            "footerf" => self.header(HeaderKind::FirstFooter),
            _ => return Ok(false),
        }
        .map(|()| true)
    }
}
