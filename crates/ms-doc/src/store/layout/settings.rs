//! The settings of a new document. MS-DOC 2.7

use crate::records::settings::*;
use crate::records::{NumberFormat, Twips};

/// What Word 2002 gives a new document.
pub fn default_settings() -> Dop {
    // No quirk of an earlier version of Word. These four bits are negated.
    let compatibility = Copts60::LEAVE_BACKSLASH_ALONE
        | Copts60::EXPAND_SHIFT_RETURN
        | Copts60::NO_UL_TRAIL_SPACE
        | Copts60::NO_BALANCE_SINGLE_BYTE_DOUBLE_BYTE_WIDTH;
    let copts80 = Copts80::from_bits_retain(compatibility.bits().into());
    let copts = Copts::from_bits_retain(compatibility.bits().into());
    Dop {
        base: base(compatibility),
        dop95: Some(Dop95 { copts80 }),
        dop97: Some(word_97()),
        dop2000: Some(Dop2000 { copts, ..Dop2000::default() }),
        dop2002: Some(word_2002()),
        ..Dop::default()
    }
}

fn base(copts60: Copts60) -> DopBase {
    let from_1 = NoteNumbering { start: 1, ..NoteNumbering::default() };
    DopBase {
        footnote_place: FootnotePlace::PageBottom,
        footnotes: from_1,
        flags: DopFlags::HYPHENATE_CAPITALS
            | DopFlags::SHOW_FIELD_RESULTS
            | DopFlags::SHOW_REVISIONS
            | DopFlags::PRINT_REVISIONS,
        copts60,
        default_tab: Twips(720),
        hyphenation_zone: Twips(360),
        endnotes: from_1,
        endnote_place: EndnotePlace::DocumentEnd,
        form_flags: DopFormFlags::SHADE_FORM_FIELDS,
        view: SavedView::Print,
        zoom: 100,
        ..DopBase::default()
    }
}

fn word_97() -> Dop97 {
    const ALL_LEVELS: u8 = 9;
    Dop97 {
        grid: Dogrid {
            x: Twips(1701),
            y: Twips(1984),
            width: Twips(180),
            height: Twips(180),
            show_every_y: 1,
            show_every_x: 1,
            follow_margins: true,
            ..Dogrid::default()
        },
        outline_level: ALL_LEVELS,
        flags: Dop97Flags::BORDER_AROUND_HEADER | Dop97Flags::BORDER_AROUND_FOOTER,
        endnote_format: NumberFormat::LcRoman,
        ..Dop97::default()
    }
}

fn word_2002() -> Dop2002 {
    const USUAL_STYLE_FILTER: u16 = 0x5024;
    Dop2002 {
        flags: Dop2002Flags::SHOW_MARKUP
            | Dop2002Flags::SHOW_COMMENTS
            | Dop2002Flags::SHOW_INSERTIONS_AND_DELETIONS
            | Dop2002Flags::SHOW_FORMAT_CHANGES,
        style_filter: USUAL_STYLE_FILTER,
        text_code_page: 1252,
        ..Dop2002::default()
    }
}
