//! The content of a paragraph. ECMA-376 Part 1, 17.3.3

use ms_doc::records::style::StyleKind;
use ms_doc::sprm::{CSymbolOperand, Prl};
use ms_doc::{
    Break, CharacterFlags, CharacterProperties, Content, Inline, Note, NoteKind, Paragraph, Result,
    Revision,
};

use super::field::{self, Fields};
use super::range::Ranges;
use crate::docx::catalog::Catalog;
use crate::docx::format::{Format, RunFormat, Tracked};
use crate::docx::ids::note_id;
use crate::docx::names::Names;
use crate::docx::part::Part;
use crate::docx::xml::{Hex, Xml, nth};

const NON_BREAKING_HYPHEN: char = '\u{2011}';

/// What a story shows of itself, other than text.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The element that numbers a note.
    Number(&'static str),
    /// The author's initials, at the start of a comment.
    Comment,
    /// The element that draws the line above notes.
    Line(&'static str),
}

/// What outlasts a paragraph within one story.
#[derive(Default)]
pub struct Flow {
    pub mark: Option<Mark>,
    pub fields: Fields,
    pub is_in_floating_table: bool,
}

/// All that neighbouring text must share to be one run.
#[derive(Default, PartialEq)]
pub struct Run {
    format: Tracked<RunFormat>,
    /// The switches that a .docx file gives it through its styles.
    in_style: CharacterFlags,
    insertion: Option<Revision>,
    deletion: Option<Revision>,
    is_instruction: bool,
}

impl Run {
    fn new<'p>(
        prls: impl Iterator<Item = Prl<'p>>,
        properties: &CharacterProperties,
        of_paragraph: CharacterFlags,
        catalog: &Catalog<'_>,
    ) -> Self {
        let mut format = Tracked::<RunFormat>::read(prls);
        format.now.style = properties.style;
        let style = properties.style.and_then(|it| catalog.styles.get(it, StyleKind::Character));
        let of_style = style.map(|style| style.switches).unwrap_or_default();
        // Where both styles turn a switch on, a .doc file can mean on or off. In a .docx file Word
        // takes it for off and other readers for on, so the run says which.
        format.now.settle(properties.flags, of_paragraph & of_style);
        let (mut format, in_style) =
            (format.judged(catalog.selection.verdict), of_paragraph ^ of_style);
        // After a rejection it is the old format, which is not settled yet.
        format.now = format.now.over(in_style);
        Self {
            format,
            in_style,
            insertion: catalog.selection.tracked(properties.insertion()),
            deletion: catalog.selection.tracked(properties.deletion()),
            is_instruction: false,
        }
    }

    pub fn is_tracked_change(&self) -> bool {
        self.revisions().next().is_some()
    }

    fn revisions(&self) -> impl DoubleEndedIterator<Item = (&'static str, Revision)> {
        let both = [("w:ins", self.insertion), ("w:del", self.deletion)];
        both.into_iter().filter_map(|(name, revision)| Some((name, revision?)))
    }

    fn write_format(&self, xml: &mut Xml, catalog: &Catalog<'_>) {
        self.format.now.write(xml, &catalog.names);
        self.format.write_change(xml, &catalog.ids, ["w:rPrChange", "w:rPr"], |old, xml| {
            old.clone().over(self.in_style).write(xml, &catalog.names);
        });
    }

    pub fn open(&self, xml: &mut Xml, catalog: &Catalog<'_>) {
        for (name, revision) in self.revisions() {
            catalog.ids.revision(xml, name, revision.author, revision.date).open();
        }
        xml.open("w:r");
        xml.group("w:rPr", |xml| self.write_format(xml, catalog));
    }

    pub fn close(&self, xml: &mut Xml) {
        xml.close("w:r");
        self.revisions().rev().for_each(|(name, _)| xml.close(name));
    }

    fn write_text(&self, xml: &mut Xml, text: &str) {
        let name = match (self.is_instruction, self.deletion) {
            (true, None) => "w:instrText",
            (true, Some(_)) => "w:delInstrText",
            (false, None) => "w:t",
            (false, Some(_)) => "w:delText",
        };
        let is_element = |c| !self.is_instruction && matches!(c, '\t' | NON_BREAKING_HYPHEN);
        for piece in text.split_inclusive(is_element) {
            let plain = piece.strip_suffix(is_element).unwrap_or(piece);
            if !plain.is_empty() {
                let has_spaces = plain.contains([' ', '\t']);
                xml.tag(name).attr("xml:space", has_spaces.then_some("preserve")).open();
                xml.text(plain);
                xml.close(name);
            }
            if plain.len() < piece.len() {
                xml.tag(if piece.ends_with('\t') { "w:tab" } else { "w:noBreakHyphen" });
            }
        }
    }

    /// The symbol that `inline` is, if it was inserted as one and not typed in a symbol font.
    fn symbol(&self, inline: Inline<'_>) -> Option<CSymbolOperand> {
        inline.symbol().filter(|_| self.format.now.symbol.is_some())
    }
}

pub fn write_paragraph_mark(
    xml: &mut Xml,
    paragraph: Paragraph<'_>,
    in_style: CharacterFlags,
    catalog: &Catalog<'_>,
) {
    let mark =
        Run::new(paragraph.mark_formatting(), &paragraph.mark_properties(), in_style, catalog);
    xml.group("w:rPr", |xml| {
        for (name, revision) in mark.revisions() {
            catalog.ids.revision(xml, name, revision.author, revision.date);
        }
        mark.write_format(xml, catalog);
    });
}

/// Text that waits for more of the same run. A .doc file cuts runs at every editing session.
#[derive(Default)]
struct Pending {
    run: Run,
    text: String,
}

impl Pending {
    fn add(&mut self, run: Run, inline: Inline<'_>, xml: &mut Xml, catalog: &Catalog<'_>) {
        if run != self.run {
            self.flush(xml, catalog);
            self.run = run;
        }
        push_stored(&mut self.text, inline);
    }

    /// The reader gives the mark that an author typed as text before the reference, which in a
    /// .docx file it must follow. `last` is its last character.
    fn add_custom_mark(
        &mut self,
        run: &Run,
        last: Inline<'_>,
        note: &Note,
        xml: &mut Xml,
        catalog: &Catalog<'_>,
    ) {
        let first = note.custom_mark().and_then(|mark| mark.strip_suffix(last.text()));
        let before = first.and_then(|first| self.text.strip_suffix(first)).unwrap_or(&self.text);
        let mut mark = self.text.split_off(before.len());
        self.flush(xml, catalog);
        run.open(xml, catalog);
        write_note_reference(xml, note);
        let symbol = run.symbol(last);
        if symbol.is_none() {
            push_stored(&mut mark, last);
        }
        run.write_text(xml, &mark);
        symbol.into_iter().for_each(|symbol| write_symbol(xml, symbol, &catalog.names));
        run.close(xml);
    }

    fn flush(&mut self, xml: &mut Xml, catalog: &Catalog<'_>) {
        if !self.text.is_empty() {
            self.run.open(xml, catalog);
            self.run.write_text(xml, &self.text);
            self.run.close(xml);
            self.text.clear();
        }
    }
}

/// Writes `inlines` up to the next picture or shape, which it gives with the run to put around it.
pub fn write_until_drawing<'b>(
    part: &mut Part<'_, '_>,
    inlines: &mut (impl Iterator<Item = Inline<'b>> + Clone),
    in_style: CharacterFlags,
    flow: &mut Flow,
    ranges: &mut Ranges,
    catalog: &Catalog<'_>,
) -> Result<Option<(Run, Inline<'b>)>> {
    let mut pending = Pending::default();
    while let Some(inline) = inlines.next() {
        let content = inline.content();
        let is_bullet = matches!(content, Content::Picture) && ranges.is_bullet(inline.position());
        let is_left_out = match content {
            Content::NoteReference(note) => !catalog.selection.has_note(note),
            Content::CommentReference(comment) => !catalog.selection.has(comment.story()),
            _ => false,
        };
        if is_bullet || is_left_out || flow.fields.is_wrapping(inline, inlines) {
            continue;
        }
        let mut run = Run::new(inline.direct_formatting(), &inline.properties(), in_style, catalog);
        run.is_instruction = matches!(content, Content::FieldCode(_));
        let is_text = matches!(content, Content::Text(_));
        if is_text
            && let Some(note) = inlines.clone().next().and_then(note_with_custom_mark)
            && catalog.selection.has_note(note)
        {
            inlines.next();
            pending.add_custom_mark(&run, inline, note, &mut part.xml, catalog);
        } else if run.is_instruction || is_text && run.symbol(inline).is_none() {
            pending.add(run, inline, &mut part.xml, catalog);
        } else {
            pending.flush(&mut part.xml, catalog);
            if matches!(content, Content::Picture | Content::Shape(_)) {
                return Ok(Some((run, inline)));
            } else if !ranges.write(content, &mut part.xml) {
                write_special(&mut part.xml, run, inline, flow.mark, catalog);
            }
        }
        part.drain()?;
    }
    pending.flush(&mut part.xml, catalog);
    Ok(None)
}

/// Writes and takes away a `mark` that starts a story. The reader passes over its character.
pub fn write_leading_mark(
    xml: &mut Xml,
    paragraph: Paragraph<'_>,
    mark: &mut Option<Mark>,
    catalog: &Catalog<'_>,
) {
    let range = paragraph.range();
    let first =
        paragraph.inlines().next().map_or(range.end.0.saturating_sub(1), |it| it.position().0);
    let mut run = Run::default();
    let name = match *mark {
        Some(Mark::Line(name)) if first > range.start.0 => name,
        Some(Mark::Comment) => {
            run.format.now.style = catalog.styles.comment_reference();
            "w:annotationRef"
        }
        _ => return,
    };
    *mark = None;
    run.open(xml, catalog);
    xml.tag(name);
    run.close(xml);
}

/// Writes a run that holds something other than plain text.
fn write_special(
    xml: &mut Xml,
    mut run: Run,
    inline: Inline<'_>,
    mark: Option<Mark>,
    catalog: &Catalog<'_>,
) {
    if matches!(inline.content(), Content::CommentReference(_)) {
        run.format.now.reveal();
    }
    run.open(xml, catalog);
    match inline.content() {
        Content::Text(_) => {
            inline.symbol().into_iter().for_each(|it| write_symbol(xml, it, &catalog.names));
        }
        Content::Break(kind) => write_break(xml, kind, &run.format.now),
        Content::OptionalHyphen => xml.flag("w:softHyphen", true),
        Content::NoteReference(note) => write_note_reference(xml, note),
        Content::NoteMark => {
            if let Some(Mark::Number(name)) = mark {
                xml.tag(name);
            }
        }
        Content::CommentReference(comment) => {
            xml.tag("w:commentReference").attr("w:id", comment.index());
        }
        Content::FieldBegin => {
            field::write_begin(xml, inline, catalog.locked_fields.contains(&inline.position()))
        }
        Content::FieldSeparator => drop(xml.tag("w:fldChar").attr("w:fldCharType", "separate")),
        Content::FieldEnd => drop(xml.tag("w:fldChar").attr("w:fldCharType", "end")),
        _ => {}
    }
    run.close(xml);
}

/// Text in a symbol font keeps its codes, since the font draws those and not Unicode.
fn push_stored(text: &mut String, inline: Inline<'_>) {
    match inline.symbol().and_then(|symbol| char::from_u32(symbol.code.into())) {
        Some(code) => text.push(code),
        None => text.push_str(inline.text()),
    }
}

fn note_with_custom_mark(inline: Inline<'_>) -> Option<&Note> {
    match inline.content() {
        Content::NoteReference(note) => note.custom_mark().map(|_| note),
        _ => None,
    }
}

fn write_symbol(xml: &mut Xml, symbol: CSymbolOperand, names: &Names<'_>) {
    let code = symbol.code.to_be_bytes();
    xml.tag("w:sym").attr("w:font", names.font(symbol.font)).attr("w:char", Hex(&code));
}

fn write_break(xml: &mut Xml, kind: Break, format: &RunFormat) {
    let clear = format.clear.and_then(|clear| nth("- left right all", u8::from(clear)));
    match kind {
        Break::Page => xml.tag("w:br").attr("w:type", "page"),
        Break::Column => xml.tag("w:br").attr("w:type", "column"),
        _ => xml.tag("w:br").attr("w:clear", clear),
    };
}

fn write_note_reference(xml: &mut Xml, note: &Note) {
    let name = match note.kind() {
        NoteKind::Footnote => "w:footnoteReference",
        NoteKind::Endnote => "w:endnoteReference",
    };
    let is_custom = note.custom_mark().map(|_| true);
    xml.tag(name).attr("w:customMarkFollows", is_custom).attr("w:id", note_id(note));
}
