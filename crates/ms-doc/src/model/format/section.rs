//! Section properties. MS-DOC 2.6.4

use crate::records::Twips;
use crate::records::sprm::{Grpprl, Orientation, Prl, Property, SectionStart};

/// The page layout of a section.
///
/// Rarer properties are in [`Document::section_layout`](crate::Document::section_layout).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SectionProperties {
    /// Where it starts.
    pub start: SectionStart,
    /// The width of the page as it is turned.
    pub page_width: Twips,
    /// The height of the page as it is turned.
    pub page_height: Twips,
    /// How the paper is turned.
    pub orientation: Orientation,
    /// The top margin; negative if the header cannot enlarge it.
    pub margin_top: Twips,
    /// The bottom margin; negative if the footer cannot enlarge it.
    pub margin_bottom: Twips,
    /// The left margin.
    pub margin_left: Twips,
    /// The right margin.
    pub margin_right: Twips,
    /// The number of columns.
    pub columns: u16,
    /// Whether its first page has its own header and footer.
    pub title_page: bool,
    /// Whether its columns run from right to left.
    pub right_to_left: bool,
}

impl Default for SectionProperties {
    fn default() -> Self {
        Self {
            start: SectionStart::NewPage,
            page_width: Twips(12240),
            page_height: Twips(15840),
            orientation: Orientation::Portrait,
            margin_top: Twips(1440),
            margin_bottom: Twips(1440),
            margin_left: Twips(1800),
            margin_right: Twips(1800),
            columns: 1,
            title_page: false,
            right_to_left: false,
        }
    }
}

impl SectionProperties {
    pub(crate) fn resolve(grpprl: Grpprl<'_>) -> Self {
        let mut section = Self::default();
        for property in grpprl.iter().filter_map(Prl::property) {
            match property {
                Property::SBkc(start) => section.start = start,
                Property::SXaPage(width) => section.page_width = width,
                Property::SYaPage(height) => section.page_height = height,
                Property::SBOrientation(orientation) => section.orientation = orientation,
                Property::SDyaTop(margin) => section.margin_top = margin,
                Property::SDyaBottom(margin) => section.margin_bottom = margin,
                Property::SDxaLeft(margin) => section.margin_left = margin,
                Property::SDxaRight(margin) => section.margin_right = margin,
                Property::SCcolumns(further) => section.columns = further.saturating_add(1),
                Property::SFTitlePage(on) => section.title_page = on,
                Property::SFBiDi(on) => section.right_to_left = on,
                _ => {}
            }
        }
        section
    }
}
