use super::format::{Format, Setting, shd};
use super::{Border, setters};
use crate::records::sprm::{Color, Property, Sprm, SprmGroup, TableRegion};
use crate::records::style::StyleKind;

/// Named formatting. Names are compared without regard to case.
///
/// These of Word's own styles need no definition, and a definition under the name replaces them:
///
/// - for paragraphs: Normal, Heading 1 to 9, Title, Subtitle, Caption, Body Text, List Bullet,
///   List Number, TOC 1 to 9, Header, Footer, Footnote Text, Endnote Text and Comment Text;
/// - for characters: Default Paragraph Font, Strong, Emphasis, Hyperlink, Footnote Reference,
///   Endnote Reference and Comment Reference;
/// - for tables: Table Normal and Table Grid.
#[derive(Clone, Debug)]
pub struct Style {
    pub(super) name: String,
    pub(super) kind: StyleKind,
    pub(super) replaces: Option<String>,
    pub(super) base: Option<String>,
    pub(super) next: Option<String>,
    pub(super) character: Format,
    pub(super) paragraph: Format,
    pub(super) table: Format,
}

impl Style {
    /// A style for paragraphs, based on Normal.
    pub fn paragraph(name: &str) -> Self {
        Self::new(name, StyleKind::Paragraph)
    }

    /// A style for runs.
    pub fn character(name: &str) -> Self {
        Self::new(name, StyleKind::Character)
    }

    /// A style for tables.
    pub fn table(name: &str) -> Self {
        Self::new(name, StyleKind::Table)
    }

    pub(super) fn new(name: &str, kind: StyleKind) -> Self {
        Self {
            name: name.to_owned(),
            kind,
            replaces: None,
            base: None,
            next: None,
            character: Format::default(),
            paragraph: Format::default(),
            table: Format::default(),
        }
    }

    setters! { this;
        /// Inherits from the style `name`, which must be of the same kind.
        fn based_on(name: &str) { this.base = Some(name.to_owned()) }
        /// Sets the style of the paragraph that is typed after one of this style.
        fn next(name: &str) { this.next = Some(name.to_owned()) }
        /// Makes this Word's own style `name` under another name, as in a translated edition.
        fn replaces(name: &str) { this.replaces = Some(name.to_owned()) }
        /// For a table style, draws lines around the table and between its cells.
        fn table_borders(outside: Border, inside: Border) {
            this.table.table_borders(outside, inside)
        }
        /// For a table style, sets the colour behind the cells.
        fn cell_shading(color: Color) { this.table.set([Property::TCellShdStyle(shd(color))]) }
        /// For a table style, formats one region: `.region(TableRegion::FIRST_ROW, Style::bold)`.
        fn region(region: TableRegion, format: impl FnOnce(Self) -> Self) {
            let set = format(Self::table(""));
            this.table.require(
                "the number of regions",
                region.bits().count_ones() as i32,
                1..=1,
            );
            for (group, whole, part) in [
                (SprmGroup::Table, &mut this.table, set.table),
                (SprmGroup::Paragraph, &mut this.paragraph, set.paragraph),
                (SprmGroup::Character, &mut this.character, set.character),
            ] {
                if !part.0.is_empty() {
                    whole.add(Setting::Region(group, region, part));
                }
            }
        }
        /// Adds any modifier, as [`Run::sprm`](super::Run::sprm) does.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) {
            match sprm.group() {
                SprmGroup::Character => this.character.raw(sprm, operand.as_ref()),
                SprmGroup::Table => this.table.raw(sprm, operand.as_ref()),
                _ => this.paragraph.raw(sprm, operand.as_ref()),
            }
        }
    }
}
