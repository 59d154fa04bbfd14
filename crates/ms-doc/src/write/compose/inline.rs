//! The content of paragraphs.

use msole_core::Result;
use msole_core::codec::unwritable;

use super::Composer;
use super::blocks::Context;
use crate::records::sprm::Property::*;
use crate::records::sprm::{CSymbolOperand, Property, Toggle, modifiers};
use crate::write::Run;
use crate::write::run::Inline;

/// What stands in the text for a symbol.
const SYMBOL: u16 = 0x28;

impl<'b> Composer<'b> {
    pub fn run(&mut self, run: &'b Run, context: &Context) -> Result<()> {
        let context = &self.styled(context, run.style.as_deref(), &run.character)?;
        run.items.iter().try_for_each(|item| self.inline(item, context))
    }

    fn inline(&mut self, item: &'b Inline, context: &Context) -> Result<()> {
        match item {
            Inline::Text(text) => self.text(text, context),
            Inline::Units(units) => {
                self.part(context.part).text.push(units.iter().copied(), &context.chpx()?);
                Ok(())
            }
            Inline::Symbol(font, code) => {
                let symbol = CSymbolOperand { font: self.catalog.font(font)?, code: *code };
                self.special(SYMBOL, context, [CSymbol(symbol)]).map(drop)
            }
            Inline::Run(run) => self.run(run, context),
            Inline::BookmarkStart(name) => self.start_bookmark(name, context.part),
            Inline::BookmarkEnd(name) => self.end_bookmark(name, context.part),
            Inline::CommentStart(label) => self.start_comment(label, context.part),
            Inline::FieldStart(code, has_result) => self.start_field(code, *has_result, context),
            Inline::FieldEnd => self.end_field(context),
            Inline::FormField(field) => self.form_field(field, context),
            Inline::Note(note) => self.note(note, context),
            Inline::Comment(comment) => self.comment(comment, None, context),
            Inline::Picture(picture) => self.picture(picture, context),
            Inline::TextBox(text_box) => self.text_box(text_box, context),
        }
    }

    pub fn text(&mut self, text: &str, context: &Context) -> Result<()> {
        if let Some(control) = text.bytes().find(|&byte| byte < b' ' && !b"\t\n".contains(&byte)) {
            let start: String = text.chars().take(40).collect();
            return Err(unwritable(format!(
                "the text that starts {start:?} has U+{control:04X}, which Word takes for structure"
            )));
        }
        let units = text.encode_utf16().map(|unit| match unit {
            0x0A => 0x0B,
            0x2011 => 0x1E,
            0x00AD => 0x1F,
            unit => unit,
        });
        self.part(context.part).text.push(units, &context.chpx()?);
        Ok(())
    }

    /// Adds a character that stands for something else, and gives its position.
    pub fn special<const N: usize>(
        &mut self,
        unit: u16,
        context: &Context,
        more: [Property<'_>; N],
    ) -> Result<u32> {
        let (position, mut chpx) = (self.position(context.part), context.chpx()?);
        chpx.extend(modifiers(more.into_iter().chain([CFSpec(Toggle::On)]))?);
        self.part(context.part).text.push([unit], &chpx);
        Ok(position)
    }
}
