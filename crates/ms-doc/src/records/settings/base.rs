//! The settings that date from Word 6 and 95.

use msole_core::{enumeration, flags, record};

use super::{Copts60, Copts80};
use crate::records::sprm::Rnc;
use crate::records::{DateTime, Twips};

enumeration! {
    /// Where footnotes stand, in files up to Word 2000. MS-DOC 2.7.2
    pub enum FootnotePlace: u8 {
        /// At the end of their section.
        SectionEnd = 0,
        /// At the foot of the page.
        PageBottom = 1,
        /// Just under the page's last line.
        BeneathText = 2,
    }

    /// Where endnotes stand. MS-DOC 2.7.2
    pub enum EndnotePlace: u8 {
        /// At the end of their section.
        SectionEnd = 0,
        /// At the end of the document.
        DocumentEnd = 3,
    }

    /// The view in which the document was saved. MS-DOC 2.7.2
    pub enum SavedView: u8 {
        /// The program's choice.
        Default = 0,
        /// Print layout.
        Print = 1,
        /// Outline.
        Outline = 2,
        /// Master document.
        MasterPages = 3,
        /// Draft.
        Normal = 4,
        /// Web layout.
        Web = 5,
    }

    /// What the zoom adapts to. MS-DOC 2.7.2
    pub enum ZoomKind: u8 {
        /// Nothing.
        None = 0,
        /// The whole page.
        FullPage = 1,
        /// The page's width.
        BestFit = 2,
        /// The text's width.
        TextFit = 3,
    }
}

flags! {
    /// The main switches of a document. MS-DOC 2.7.2
    pub struct DopFlags: u32 {
        /// All spelling was checked.
        const SPELLING_CHECKED = 1 << 6;
        /// No spelling errors were found.
        const SPELLING_CLEAN = 1 << 7;
        /// Spelling errors are not underlined.
        const HIDE_SPELLING_ERRORS = 1 << 8;
        /// Grammar errors are not underlined.
        const HIDE_GRAMMAR_ERRORS = 1 << 9;
        /// It is a sheet of mail merge labels.
        const LABELS = 1 << 10;
        /// Words in capitals may be hyphenated.
        const HYPHENATE_CAPITALS = 1 << 11;
        /// Words are hyphenated automatically.
        const AUTO_HYPHENATE = 1 << 12;
        /// It is a protected form with nothing to fill in.
        const FORM_WITHOUT_FIELDS = 1 << 13;
        /// Its styles follow its template's.
        const LINK_STYLES = 1 << 14;
        /// Changes are tracked.
        const TRACK_REVISIONS = 1 << 15;
        /// The counts of words and so on are not estimates.
        const EXACT_STATISTICS = 1 << 17;
        /// Hidden text was shown.
        const SHOW_HIDDEN = 1 << 18;
        /// Fields showed their results, not their codes.
        const SHOW_FIELD_RESULTS = 1 << 19;
        /// Only comments may be changed.
        const LOCK_FOR_COMMENTS = 1 << 20;
        /// Left and right margins swap on facing pages.
        const MIRROR_MARGINS = 1 << 21;
        /// Only the features of Word 97 are offered.
        const WORD_97_FEATURES = 1 << 22;
        /// Only form fields may be changed.
        const LOCK_FOR_FORMS = 1 << 25;
        /// The selection was in a check box or list.
        const FORM_FIELD_SELECTED = 1 << 26;
        /// Tracked changes are marked on screen.
        const SHOW_REVISIONS = 1 << 27;
        /// Tracked changes are marked in print.
        const PRINT_REVISIONS = 1 << 28;
        /// The VBA project is locked.
        const LOCK_VBA_PROJECT = 1 << 29;
        /// Tracking cannot be turned off.
        const LOCK_FOR_REVISIONS = 1 << 30;
        /// TrueType fonts are saved with it.
        const EMBED_FONTS = 1 << 31;
    }

    /// How forms are shown and statistics are counted. MS-DOC 2.7.2
    pub struct DopFormFlags: u16 {
        /// Only what was filled in is printed.
        const PRINT_FORM_DATA = 1 << 10;
        /// Only what was filled in is saved.
        const SAVE_FORM_DATA = 1 << 11;
        /// Form fields are shaded.
        const SHADE_FORM_FIELDS = 1 << 12;
        /// Merge fields are shaded.
        const SHADE_MERGE_FIELDS = 1 << 13;
        /// Statistics include notes and text boxes.
        const COUNT_ALL_STORIES = 1 << 15;
    }
}

record! {
    /// The settings that every version has. MS-DOC 2.7.2
    #[derive(Copy)]
    pub struct DopBase {
        first_bits: u8 {
            /// Whether odd and even pages have different headers.
            pub facing_pages: bool = 0,
            /// Whether it is the main document of a mail merge.
            pub mail_merge_main: bool = 2,
            /// Where footnotes stand, up to Word 2000.
            pub footnote_place: FootnotePlace = 5..7,
        },
        // Before Word 97, which lines around notes the header part has.
        note_separators: u8,
        /// How footnotes count, up to Word 2000.
        pub footnotes: NoteNumbering,
        /// The main switches.
        pub flags: DopFlags,
        /// The oldest compatibility options.
        pub copts60: Copts60,
        /// The distance between default tab stops.
        pub default_tab: Twips,
        /// The code page for saving as HTML.
        pub web_code_page: u16,
        /// The most space at a line's end that is left without hyphenating.
        pub hyphenation_zone: Twips,
        /// The most lines in a row that end in a hyphen, or 0 for any number.
        pub hyphen_limit: u16,
        /// Zero.
        pub spare: u16,
        /// When it was created.
        pub created: DateTime,
        /// When it was last saved.
        pub revised: DateTime,
        /// When it was last printed.
        pub printed: DateTime,
        /// How often it was saved.
        pub revision: i16,
        /// How long it was open for editing.
        pub minutes_edited: i32,
        /// Words in the main document.
        pub words: i32,
        /// Characters in it, without spaces.
        pub characters: i32,
        /// Its pages.
        pub pages: i16,
        /// Its paragraphs.
        pub paragraphs: i32,
        /// How endnotes count, up to Word 2000.
        pub endnotes: NoteNumbering,
        forms_bits: u16 {
            /// Where endnotes stand.
            pub endnote_place: EndnotePlace = 0..2,
            /// How forms are shown.
            pub form_flags: DopFormFlags = ..,
        },
        /// Lines in the main document.
        pub lines: i32,
        /// Words, with notes and text boxes.
        pub all_words: i32,
        /// Characters without spaces, likewise.
        pub all_characters: i32,
        /// Pages, likewise.
        pub all_pages: i16,
        /// Paragraphs, likewise.
        pub all_paragraphs: i32,
        /// Lines, likewise.
        pub all_lines: i32,
        /// The hash of the password that lifts the protection, or 0.
        pub protection_hash: u32,
        window_bits: u16 {
            /// The view.
            pub view: SavedView = 0..3,
            /// The zoom in percent, or 0 for the default.
            pub zoom: u16 = 3..12,
            /// What the zoom adapts to.
            pub zoom_kind: ZoomKind = 12..14,
            /// Whether the gutter is at the top of the page.
            pub gutter_at_top: bool = 15,
        },
    }

    /// How footnotes or endnotes count. Later files say it for each section. MS-DOC 2.7.2
    #[derive(Copy)]
    pub struct NoteNumbering {
        bits: u16 {
            /// When the count starts again.
            pub restart: Rnc = 0..2,
            /// The first number.
            pub start: u16 = 2..16,
        },
    }

    /// What Word 95 added. MS-DOC 2.7.3
    #[derive(Copy)]
    pub struct Dop95 {
        /// Its compatibility options.
        pub copts80: Copts80,
    }
}
