//! The section properties that only laying out a page needs. MS-DOC 2.6.4

use super::SectionProperties;
use super::declare::properties;
use crate::records::sprm::{
    Brc, Cns, Grpprl, Prl, Property, Rnc, SClmOperand, SFpcOperand, SLncOperand, SPgbPropOperand,
    Vjc,
};
use crate::records::{NumberFormat, Twips};

/// Word allows 44; other producers may write as many as an index can name.
const MOST_COLUMNS: u16 = 256;

/// One column of a section.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Its width.
    pub width: Twips,
    /// The space between it and the next.
    pub space_after: Twips,
}

properties! {
    /// The columns, borders and numbering of a section. [`SectionProperties`] has its page.
    pub struct SectionLayout {
        /// Its columns, of which there is at least one.
        columns: Vec<Column> = Vec::new();
        /// Whether they share the width equally.
        even_columns: bool = true => SFEvenlySpaced;
        /// The space between even columns.
        column_spacing: Twips = Twips(720) => SDxaColumns;
        /// Whether a line is drawn between columns.
        column_lines: bool = false => SLBetween;
        /// How text sits between the top and bottom margins.
        vertical_align: Vjc = Vjc::Top => SVjc;
        /// The direction of its lines, as an `MSOTXFL` of MS-ODRAW.
        text_flow: u16 = 0 => STextFlow;
        /// From the top of the page to the header.
        header_distance: Twips = Twips(720) => SDyaHdrTop;
        /// From the bottom of the page to the footer.
        footer_distance: Twips = Twips(720) => SDyaHdrBottom;
        /// The further margin for binding.
        gutter: Twips = Twips(0) => SDzaGutter;
        /// Whether that margin is on the right.
        gutter_on_right: bool = false => SFRTLGutter;
        /// The border at the top of the page.
        border_top: Option<Brc> = None => SBrcTop | SBrcTop80;
        /// The border at the left of the page.
        border_left: Option<Brc> = None => SBrcLeft | SBrcLeft80;
        /// The border at the bottom of the page.
        border_bottom: Option<Brc> = None => SBrcBottom | SBrcBottom80;
        /// The border at the right of the page.
        border_right: Option<Brc> = None => SBrcRight | SBrcRight80;
        /// Which pages have the borders, and where.
        border_options: Option<SPgbPropOperand> = None => SPgbProp;
        /// How page numbers are written.
        page_number_format: NumberFormat = NumberFormat::Arabic => SNfcPgn;
        /// Whether page numbers start again.
        restart_page_numbers: bool = false => SFPgnRestart;
        /// The number that they then start from.
        first_page_number: u32 = 0 => SPgnStart;
        /// The level of the heading whose number precedes page numbers, or 0.
        chapter_level: u8 = 0 => SiHeadingPgn;
        /// What stands between those two numbers.
        chapter_separator: Cns = Cns::Hyphen => ScnsPgn;
        /// Every how many lines a number is shown, or 0 for none.
        line_number_step: u16 = 0 => SNLnnMod;
        /// One less than the first line number.
        line_number_offset: u16 = 0 => SLnnMin;
        /// When line numbers start again.
        line_number_restart: SLncOperand = SLncOperand::EachPage => SLnc;
        /// From the line numbers to the text, or 0 to leave it to the program.
        line_number_distance: Twips = Twips(0) => SDxaLnn;
        /// Where footnotes go.
        footnote_position: SFpcOperand = SFpcOperand::PageBottom => SFpc;
        /// How footnote numbers are written, if the section says.
        footnote_format: Option<NumberFormat> = None => SNfcFtnRef;
        /// When footnote numbers start again.
        footnote_restart: Rnc = Rnc::Never => SRncFtn;
        /// The number that footnotes count from.
        first_footnote: u16 = 1 => SNFtn;
        /// Whether endnotes may stand at its end, and do not wait for a later section.
        shows_endnotes: bool = true => SFEndnote;
        /// How endnote numbers are written, if the section says.
        endnote_format: Option<NumberFormat> = None => SNfcEdnRef;
        /// When endnote numbers start again.
        endnote_restart: Rnc = Rnc::Never => SRncEdn;
        /// The number that endnotes count from.
        first_endnote: u16 = 1 => SNEdn;
        /// What its grid constrains.
        grid: SClmOperand = SClmOperand::None => SClm;
        /// The distance between the lines of the grid.
        grid_line_pitch: Twips = Twips(0) => SDyaLinePitch;
        /// What the grid adds to the pitch of characters, in 4096ths of a point.
        grid_character_spacing: i32 = 0 => SDxtCharSpace;
    }
}

impl SectionLayout {
    pub(crate) fn resolve(grpprl: Grpprl<'_>) -> Self {
        let page = SectionProperties::resolve(grpprl);
        let mut columns = vec![Column::default(); page.columns.min(MOST_COLUMNS).into()];
        let mut layout = Self::default();
        for property in grpprl.iter().filter_map(Prl::property) {
            match property {
                Property::SDxaColWidth(it) | Property::SDxaColSpacing(it) => {
                    let Some(column) = columns.get_mut(usize::from(it.column)) else { continue };
                    match property {
                        Property::SDxaColWidth(_) => column.width = it.length,
                        _ => column.space_after = it.length,
                    }
                }
                Property::SPgnStart97(first) => layout.first_page_number = first.into(),
                other => _ = layout.set(&other),
            }
        }
        if layout.even_columns {
            let (count, space_after) = (columns.len() as i32, layout.column_spacing);
            let text =
                page.page_width.0 - page.margin_left.0 - page.margin_right.0 - layout.gutter.0;
            let width = Twips(((text - space_after.0 * (count - 1)) / count).max(0));
            columns.fill(Column { width, space_after });
        }
        if let Some(last) = columns.last_mut() {
            last.space_after = Twips(0);
        }
        Self { columns, ..layout }
    }
}
