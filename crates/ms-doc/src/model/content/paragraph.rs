use std::fmt;
use std::ops::Range;

use super::tree::{Ending, ParagraphNode, Tree};
use super::{Cell, Inline};
use crate::model::drawing::Picture;
use crate::model::format::{
    Direct, ParagraphFormat, ParagraphStyle, StatedSides, TableStyle, list_modifiers,
    paragraph_modifiers, tied_style,
};
use crate::model::list::{Numbered, list_level};
use crate::model::{CharacterProperties, ParagraphLayout, ParagraphProperties, Section};
use crate::records::list::LabelSuffix;
use crate::records::sprm::{Grpprl, PbiGrfOperand, Prl, Property, SprmGroup};
use crate::records::{Cp, NumberFormat};

/// A paragraph.
#[derive(Clone, Copy)]
pub struct Paragraph<'b> {
    pub(super) tree: &'b Tree<'b>,
    node: &'b ParagraphNode,
}

impl<'b> Paragraph<'b> {
    #[inline]
    pub(super) fn new(tree: &'b Tree<'b>, index: usize) -> Self {
        Self { tree, node: &tree.paragraphs[index] }
    }

    #[inline]
    fn format(self) -> &'b ParagraphFormat<'b> {
        &self.tree.formats[self.node.format as usize]
    }

    /// Its place in the text, with its mark and with whatever the view leaves out.
    pub fn range(self) -> Range<Cp> {
        self.node.range.clone()
    }

    /// The [text](Inline::text) of all its inlines, without its list label.
    #[inline]
    pub fn text(self) -> &'b str {
        &self.tree.text[self.node.text.clone()]
    }

    /// Its content in order. Neighbouring runs of text may have the same properties.
    #[inline]
    pub fn inlines(
        self,
    ) -> impl DoubleEndedIterator<Item = Inline<'b>> + ExactSizeIterator + Clone {
        self.tree.items[self.node.items.clone()].iter().map(move |item| Inline::new(self, item))
    }

    /// The number or bullet before it, if it is in a list.
    #[inline]
    pub fn label(self) -> Option<ListLabel<'b>> {
        let (numbered, text) = &self.tree.labels[self.node.label? as usize];
        Some(ListLabel { numbered, text: &self.tree.label_text[text.clone()] })
    }

    /// How its [label](Self::label) looks: like its mark, with the style that is tied to its list
    /// level and then the level's own formatting on top. MS-DOC 2.4.6.3
    pub fn label_properties(self) -> Option<CharacterProperties> {
        let (document, level) = (self.tree.document, self.label_formatting()?);
        let mut properties = self.mark_properties();
        for layer in tied_style(document, self.format().properties) {
            properties.apply_style(layer.character);
        }
        Some(properties.with_direct(level.iter(), document))
    }

    /// The picture that is drawn in place of the text of its [label](Self::label).
    pub fn label_picture(self) -> Option<Picture<'b>> {
        let (level, mut index, mut is_picture) = (self.label_formatting()?, Cp(0), false);
        for property in self.mark_formatting().chain(level).filter_map(Prl::property) {
            match property {
                Property::CPbiIBullet(cp) => index = cp,
                Property::CPbiGrf(flags) => is_picture = flags.contains(PbiGrfOperand::PICTURE),
                _ => {}
            }
        }
        is_picture.then(|| Picture::bullet(self.tree.document, index))?
    }

    /// The character modifiers of its list level, if it has a label.
    fn label_formatting(self) -> Option<Grpprl<'b>> {
        let Numbered { ilfo, level, .. } = *self.label()?.numbered;
        Some(list_level(self.tree.document, ilfo, level)?.character)
    }

    /// Its paragraph style, for [`Document::style`](crate::Document::style).
    #[inline]
    pub fn style(self) -> u16 {
        self.format().properties.style
    }

    /// Its level as a heading, from 1 to 9, whatever its style is called.
    #[inline]
    pub fn outline_level(self) -> Option<u8> {
        self.format().properties.outline_level
    }

    /// The section whose break ends it.
    pub fn ends_section(self) -> Option<&'b Section> {
        match self.node.ending {
            Ending::Section(index) => self.tree.document.sections().get(index),
            _ => None,
        }
    }

    /// Its layout: its table style, its own style, its list level and its direct formatting in turn.
    pub fn properties(self) -> ParagraphProperties {
        let (document, plain) = (self.tree.document, self.format().properties);
        let mut base = match self.style_in_table() {
            Some(style) => style.paragraph,
            None => ParagraphStyle::of(document, plain.style).paragraph,
        };
        if plain.ilfo != 0 {
            list_modifiers(document, plain).for_each(|set| base.apply_all(set));
        }
        // A change of style undoes the modifiers before it.
        let (mut properties, mut style) = (base, self.format().istd);
        let mut sides = StatedSides::default();
        self.direct_formatting().for_each(|prl| {
            match ParagraphProperties::style_after(style, prl) {
                Some(istd) => (properties, style, sides) = (base, istd, StatedSides::default()),
                None if sides.take(prl) => {}
                None => properties.apply(prl),
            }
        });
        sides.settle(&mut properties);
        ParagraphProperties { outline_level: plain.outline_level, ..properties }
    }

    /// Its tab stops, borders, frame and line breaking, from the same sources as its
    /// [properties](Self::properties). They are worked out on each call.
    pub fn layout(self) -> ParagraphLayout {
        let (document, format) = (self.tree.document, self.format());
        let inherited = (self.table_style().into_iter().flat_map(TableStyle::paragraph_modifiers))
            .chain(paragraph_modifiers(document, self.style()))
            .chain(list_modifiers(document, format.properties).flatten());
        ParagraphLayout::resolve(inherited, format, document)
    }

    /// Every paragraph modifier that is applied to it directly, in order.
    pub fn direct_formatting(self) -> impl Iterator<Item = Prl<'b>> {
        let prls = self.format().direct.of_paragraph(self.tree.document);
        prls.filter(|prl| prl.sprm().group() == SprmGroup::Paragraph)
    }

    /// The properties of the character that ends it.
    pub fn mark_properties(self) -> CharacterProperties {
        self.resolve(self.tree.runs[self.node.mark as usize])
    }

    /// Every modifier that is applied directly to the character that ends it, in order.
    pub fn mark_formatting(self) -> impl Iterator<Item = Prl<'b>> {
        self.tree.runs[self.node.mark as usize]
            .within_budget(self.tree.document)
            .of_run()
            .filter(|prl| prl.sprm().group() == SprmGroup::Character)
    }

    #[inline]
    pub(super) fn resolve(self, run: Direct<'b>) -> CharacterProperties {
        let (document, in_table) = (self.tree.document, self.style_in_table());
        let style = in_table.as_ref().unwrap_or_else(|| ParagraphStyle::of(document, self.style()));
        style.character.with_direct(run.within_budget(document).of_run(), document)
    }

    /// Its style on top of its table's, if that formats text.
    #[inline]
    fn style_in_table(self) -> Option<ParagraphStyle> {
        Some(self.table_style()?.text().with_style(self.style(), self.tree.document))
    }

    /// Its table's style, if that formats text.
    #[inline]
    pub(super) fn table_style(self) -> Option<TableStyle<'b>> {
        Cell::new(self.tree, self.node.cell? as usize).text_style()
    }
}

impl fmt::Debug for Paragraph<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Paragraph").field(&self.text()).finish()
    }
}

/// The number or bullet of a list item.
#[derive(Clone, Copy, Debug)]
pub struct ListLabel<'b> {
    numbered: &'b Numbered,
    text: &'b str,
}

impl<'b> ListLabel<'b> {
    /// The label as Word shows it: `1.1.2`, `(a)` or `•`. It may be empty.
    pub fn text(self) -> &'b str {
        self.text
    }

    /// Its level, from 0 to 8.
    pub fn level(self) -> u8 {
        self.numbered.level
    }

    /// Its number within that level.
    pub fn number(self) -> i32 {
        self.numbered.number
    }

    /// How that number is written.
    pub fn format(self) -> NumberFormat {
        self.numbered.format
    }

    /// Whether it is a bullet.
    pub fn is_bullet(self) -> bool {
        self.numbered.format == NumberFormat::Bullet
    }

    /// What stands between it and the text.
    pub fn suffix(self) -> LabelSuffix {
        self.numbered.suffix
    }

    /// The index of its list among the [definitions](crate::Document::list_definitions).
    pub fn list(self) -> usize {
        self.numbered.list
    }

    /// The index of the use of that list, which may override some of its levels.
    pub fn list_use(self) -> usize {
        usize::from(self.numbered.ilfo) - 1
    }
}
