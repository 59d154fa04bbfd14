//! The settings that Word 97 added.

use msole_core::codec::{Codec, padded, utf16};
use msole_core::{enumeration, flags, record};

use crate::records::{Cp, NumberFormat, Twips};

const NO_LINE_START_ROOM: u16 = 101;
const NO_LINE_END_ROOM: u16 = 51;

enumeration! {
    /// What the document is, for automatic formatting. MS-DOC 2.7.4
    pub enum DocumentType: u16 {
        /// Not stated.
        Unspecified = 0,
        /// A letter.
        Letter = 1,
        /// An e-mail.
        Email = 2,
    }

    /// What is compressed in East Asian text. MS-DOC 2.7.14
    pub enum SpacingControl: u8 {
        /// Nothing.
        None = 0,
        /// Punctuation.
        Punctuation = 1,
        /// Punctuation and kana.
        PunctuationAndKana = 2,
    }

    /// Which characters may not start or end an East Asian line. MS-DOC 2.7.14
    pub enum KinsokuLevel: u8 {
        /// The usual ones.
        Normal = 0,
        /// In Japanese, small kana too.
        Strict = 1,
        /// Those that the document lists.
        Custom = 2,
    }

    /// The language whose line breaking rules a document replaces. MS-DOC 2.7.14
    pub enum KinsokuLanguage: u8 {
        /// None.
        None = 0,
        /// Japanese.
        Japanese = 1,
        /// Simplified Chinese.
        SimplifiedChinese = 2,
        /// Korean.
        Korean = 3,
        /// Traditional Chinese.
        TraditionalChinese = 4,
    }

    /// How an automatic summary is shown. MS-DOC 2.7.12
    pub enum SummaryView: u8 {
        /// Its sentences are highlighted.
        Highlight = 0,
        /// All else is hidden.
        HideRest = 1,
        /// It is put before the text.
        AtTop = 2,
        /// It is a new document.
        NewDocument = 3,
    }
}

flags! {
    /// The switches that Word 97 added. MS-DOC 2.7.4
    pub struct Dop97Flags: u16 {
        /// All grammar was checked.
        const GRAMMAR_CHECKED = 1 << 5;
        /// No grammar errors were found.
        const GRAMMAR_CLEAN = 1 << 6;
        /// Embedded fonts hold only the characters in use.
        const SUBSET_FONTS = 1 << 7;
        /// It came from HTML.
        const HTML = 1 << 9;
        /// The cache of LISTNUM fields is out of date.
        const LIST_CACHE_INVALID = 1 << 10;
        /// Paragraph and table borders align with the page border.
        const SNAP_BORDERS = 1 << 11;
        /// The page border takes in the header.
        const BORDER_AROUND_HEADER = 1 << 12;
        /// The page border takes in the footer.
        const BORDER_AROUND_FOOTER = 1 << 13;
    }

    /// The events for which the document's macros have handlers. MS-DOC 2.7.4
    pub struct DocumentEvents: u32 {
        /// A document is made from it.
        const NEW = 1 << 0;
        /// It is opened.
        const OPEN = 1 << 1;
        /// It is closed.
        const CLOSE = 1 << 2;
        /// It is synchronised.
        const SYNC = 1 << 3;
        /// An XML element was added.
        const XML_AFTER_INSERT = 1 << 4;
        /// An XML element is about to go.
        const XML_BEFORE_DELETE = 1 << 5;
        /// A content control was added.
        const CONTROL_AFTER_INSERT = 1 << 8;
        /// A content control is about to go.
        const CONTROL_BEFORE_DELETE = 1 << 9;
        /// A content control is left.
        const CONTROL_ON_EXIT = 1 << 10;
        /// A content control is entered.
        const CONTROL_ON_ENTER = 1 << 11;
        /// The XML store is about to change.
        const STORE_UPDATE = 1 << 12;
        /// A content control is about to change.
        const CONTROL_CONTENT_UPDATE = 1 << 13;
        /// A building block was added.
        const BUILDING_BLOCK_INSERT = 1 << 14;
    }
}

record! {
    /// What Word 97 added. MS-DOC 2.7.4
    pub struct Dop97 {
        /// What the document is.
        pub document_type: DocumentType,
        /// East Asian typography.
        pub typography: DopTypography,
        /// The drawing grid.
        pub grid: Dogrid,
        bits: u16 {
            /// The deepest heading shown in outline view, from 0; 9 and 15 show all.
            pub outline_level: u8 = 1..5,
            /// Its switches.
            pub flags: Dop97Flags = ..,
        },
        /// Unused.
        pub unused: u16,
        /// The state of the automatic summary.
        pub summary: Asumyi,
        /// Characters in the main document, with spaces.
        pub characters_with_spaces: i32,
        /// The same, with notes and text boxes.
        pub all_characters_with_spaces: i32,
        /// The events that its macros handle.
        pub events: DocumentEvents,
        virus_bits: u32 {
            /// Whether the macro warning was shown.
            pub virus_prompted: bool = 0,
            /// Whether macros were then turned off.
            pub virus_load_safe: bool = 1,
            /// The run of Word in which that happened.
            pub virus_session: u32 = 2..32,
        },
        spare: [u8; 30],
        /// How far the cache of LISTNUM fields holds.
        pub list_cache_end: Cp,
        /// The list that was last used for bullets.
        pub last_bullet_list: u16,
        /// The list that was last used for numbers.
        pub last_number_list: u16,
        /// Double-byte characters in the main document.
        pub double_byte_characters: i32,
        /// The same, with notes and text boxes.
        pub all_double_byte_characters: i32,
        /// Reserved.
        pub reserved: u32,
        footnote_format_bits: u16 {
            /// How footnotes are numbered, up to Word 2000.
            pub footnote_format: NumberFormat = 0..8,
        },
        endnote_format_bits: u16 {
            /// How endnotes are numbered, up to Word 2000.
            pub endnote_format: NumberFormat = 0..8,
        },
        /// The size in half points up to which online layout enlarged text.
        pub zoom_font_size: u16,
        /// The height in pixels of the screen that it was laid out for.
        pub screen_height: u16,
    }

    /// East Asian typography. MS-DOC 2.7.14
    pub struct DopTypography {
        bits: u16 {
            /// Whether punctuation is kerned.
            pub kern_punctuation: bool = 0,
            /// What is compressed.
            pub spacing: SpacingControl = 1..3,
            /// Which line breaking rules hold.
            pub kinsoku: KinsokuLevel = 3..5,
            /// Whether two pages print on one sheet.
            pub two_on_one: bool = 5,
            /// The language that the two lists are for.
            pub custom_language: KinsokuLanguage = 7..10,
            /// Whether Japanese follows the strict rules.
            pub strict_japanese: bool = 10,
        },
        counts: u32 {
            let following: u16 = 0..16 => count(no_line_start, NO_LINE_START_ROOM, counts.0 as u16);
            let leading: u16 = 16..32 => count(no_line_end, NO_LINE_END_ROOM, (counts.0 >> 16) as u16);
        },
        /// Characters that cannot start a line.
        pub no_line_start: String = punctuation(NO_LINE_START_ROOM, following) => original_no_line_start,
        /// Characters that cannot end a line.
        pub no_line_end: String = punctuation(NO_LINE_END_ROOM, leading) => original_no_line_end,
    }

    /// The drawing grid. MS-DOC 2.7.13
    #[derive(Copy)]
    pub struct Dogrid {
        /// Where it starts across.
        pub x: Twips,
        /// Where it starts down.
        pub y: Twips,
        /// The width of its cells.
        pub width: Twips,
        /// The height of its cells.
        pub height: Twips,
        bits: u16 {
            /// Every how many rows a line is drawn.
            pub show_every_y: u8 = 0..7,
            /// Every how many columns a line is drawn.
            pub show_every_x: u8 = 8..15,
            /// Whether it starts at the margins instead.
            pub follow_margins: bool = 15,
        },
    }

    /// The state of the automatic summary. MS-DOC 2.7.12
    #[derive(Copy)]
    pub struct Asumyi {
        bits: u16 {
            /// Whether the rest means anything.
            pub valid: bool = 0,
            /// Whether the summary is shown.
            pub shown: bool = 1,
            /// How it is shown.
            pub view: SummaryView = 2..4,
            /// Whether it goes into the document's properties.
            pub update_properties: bool = 4,
        },
        /// Its size in percent, or from 0xFFF7 a preset.
        pub size: u16,
        /// The highest rank that any sentence has.
        pub highest_level: i32,
        /// The highest rank in the summary.
        pub current_level: i32,
    }
}

/// The first `used` characters of a buffer of `room`.
fn punctuation<'a>(room: u16, used: u16) -> impl Codec<'a, Value = String> {
    padded(2 * usize::from(room), padded(2 * usize::from(room.min(used)), utf16()))
}

/// The length of `text`. WPS Office counts the bytes of a full buffer, and that `stored` count stays.
fn count(text: &str, room: u16, stored: u16) -> u16 {
    let len = u16::try_from(text.encode_utf16().count()).unwrap_or(u16::MAX);
    if len == room { stored.max(len) } else { len }
}
