//! The settings of a document. MS-DOC 2.7

use super::Put;

/// What varies in the `Dop2002` that [`Settings::encode`] writes; the rest is Word's default.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// Even pages have their own header and footer.
    pub facing_pages: bool,
    pub track_changes: bool,
    /// The table style for new tables, or 0.
    pub table_style: u16,
    /// Which events of the document have a VBA handler.
    pub events: u32,
}

impl Settings {
    /// MS-DOC 2.7.6
    pub fn encode(self) -> Vec<u8> {
        const FOOTNOTES_AT_PAGE_BOTTOM: u16 = 1 << 5;
        const FIRST_NOTE_IS_1: u16 = 1 << 2;
        const ENDNOTES_AT_END: u16 = 3;
        const SHADE_FORM_FIELDS: u16 = 1 << 12;
        const HYPHENATE_CAPITALS: u32 = 1 << 11;
        const SHOW_FIELD_RESULTS: u32 = 1 << 19;
        const SHOW_AND_PRINT_CHANGES: u32 = 3 << 27;
        const PRINT_LAYOUT_AT_FULL_SIZE: u16 = 1 | 100 << 3;
        /// No quirk of an earlier version of Word. Some of the bits are negated.
        const COMPATIBILITY: u16 = 0xF000;
        const ALL_OUTLINE_LEVELS: u16 = 9 << 1;
        const BORDER_AROUND_HEADER_AND_FOOTER: u16 = 3 << 12;
        const SHOW_ALL_MARKUP: u16 = 0xF000;
        const LOWER_ROMAN: u16 = 2;

        let switches = HYPHENATE_CAPITALS | SHOW_FIELD_RESULTS | SHOW_AND_PRINT_CHANGES;
        let mut out = Vec::new();
        // DopBase
        out.u16(u16::from(self.facing_pages) | FOOTNOTES_AT_PAGE_BOTTOM).u16(FIRST_NOTE_IS_1);
        out.u32(switches | u32::from(self.track_changes) << 15).u16(COMPATIBILITY);
        out.u16(720).u16(0).u16(360).zeros(36);
        out.u16(FIRST_NOTE_IS_1).u16(ENDNOTES_AT_END | SHADE_FORM_FIELDS).zeros(26);
        out.u16(PRINT_LAYOUT_AT_FULL_SIZE);
        // Dop95 and Dop97
        out.u32(COMPATIBILITY.into()).zeros(312);
        out.u16(1701).u16(1984).u16(180).u16(180).u16(0x8101);
        out.u16(ALL_OUTLINE_LEVELS | BORDER_AROUND_HEADER_AND_FOOTER).zeros(22);
        out.u32(self.events).zeros(56).u16(LOWER_ROMAN).zeros(4);
        // Dop2000
        out.zeros(8).u32(COMPATIBILITY.into()).zeros(32);
        // Dop2002
        out.zeros(4).u16(SHOW_ALL_MARKUP).u16(self.table_style).u16(0).u16(0x5024).u16(0);
        out.u32(1252).zeros(32);
        out
    }
}
