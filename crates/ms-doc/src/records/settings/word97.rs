//! The settings that Word 97 added.

use msole_core::parse::{Parsed, bits, utf16};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::success;
use nom::number::complete::{le_i32, le_u16, le_u32};

use crate::records::{Cp, NumberFormat, Twips};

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

read_only_record! {
    /// What Word 97 added. MS-DOC 2.7.4
    pub struct Dop97 {
        /// What the document is.
        pub document_type: DocumentType = DocumentType::parse,
        /// East Asian typography.
        pub typography: DopTypography = DopTypography::parse,
        /// The drawing grid.
        pub grid: Dogrid = Dogrid::parse,
        let raw = le_u16;
        /// The deepest heading shown in outline view, from 0; 9 and 15 show all.
        pub outline_level: u8 = success(bits(raw, 1, 4) as u8),
        /// Its switches.
        pub flags: Dop97Flags = success(Dop97Flags::from_bits_truncate(raw)),
        /// Unused.
        pub unused: u16 = le_u16,
        /// The state of the automatic summary.
        pub summary: Asumyi = Asumyi::parse,
        /// Characters in the main document, with spaces.
        pub characters_with_spaces: i32 = le_i32,
        /// The same, with notes and text boxes.
        pub all_characters_with_spaces: i32 = le_i32,
        /// The events that its macros handle.
        pub events: DocumentEvents = DocumentEvents::parse,
        let virus = le_u32;
        /// Whether the macro warning was shown.
        pub virus_prompted: bool = success(bits(virus, 0, 1) == 1),
        /// Whether macros were then turned off.
        pub virus_load_safe: bool = success(bits(virus, 1, 1) == 1),
        /// The run of Word in which that happened.
        pub virus_session: u32 = success(bits(virus, 2, 30)),
        let _unused = take(30_usize);
        /// How far the cache of LISTNUM fields holds.
        pub list_cache_end: Cp = Cp::parse,
        /// The list that was last used for bullets.
        pub last_bullet_list: u16 = le_u16,
        /// The list that was last used for numbers.
        pub last_number_list: u16 = le_u16,
        /// Double-byte characters in the main document.
        pub double_byte_characters: i32 = le_i32,
        /// The same, with notes and text boxes.
        pub all_double_byte_characters: i32 = le_i32,
        /// Reserved.
        pub reserved: u32 = le_u32,
        /// How footnotes are numbered, up to Word 2000.
        pub footnote_format: NumberFormat = le_u16.map(|raw| (raw as u8).into()),
        /// How endnotes are numbered, up to Word 2000.
        pub endnote_format: NumberFormat = le_u16.map(|raw| (raw as u8).into()),
        /// The size in half points up to which online layout enlarged text.
        pub zoom_font_size: u16 = le_u16,
        /// The height in pixels of the screen that it was laid out for.
        pub screen_height: u16 = le_u16,
    }

    /// East Asian typography. MS-DOC 2.7.14
    pub struct DopTypography {
        let raw = le_u16;
        /// Whether punctuation is kerned.
        pub kern_punctuation: bool = success(bits(raw, 0, 1) == 1),
        /// What is compressed.
        pub spacing: SpacingControl = success((bits(raw, 1, 2) as u8).into()),
        /// Which line breaking rules hold.
        pub kinsoku: KinsokuLevel = success((bits(raw, 3, 2) as u8).into()),
        /// Whether two pages print on one sheet.
        pub two_on_one: bool = success(bits(raw, 5, 1) == 1),
        /// The language that the two lists are for.
        pub custom_language: KinsokuLanguage = success((bits(raw, 7, 3) as u8).into()),
        /// Whether Japanese follows the strict rules.
        pub strict_japanese: bool = success(bits(raw, 10, 1) == 1),
        let (following, leading) = (le_u16, le_u16);
        /// Characters that cannot start a line.
        pub no_line_start: String = punctuation(101, following),
        /// Characters that cannot end a line.
        pub no_line_end: String = punctuation(51, leading),
    }

    /// The drawing grid. MS-DOC 2.7.13
    #[derive(Copy)]
    pub struct Dogrid {
        /// Where it starts across.
        pub x: Twips = Twips::parse,
        /// Where it starts down.
        pub y: Twips = Twips::parse,
        /// The width of its cells.
        pub width: Twips = Twips::parse,
        /// The height of its cells.
        pub height: Twips = Twips::parse,
        let raw = le_u16;
        /// Every how many rows a line is drawn.
        pub show_every_y: u8 = success(bits(raw, 0, 7) as u8),
        /// Every how many columns a line is drawn.
        pub show_every_x: u8 = success(bits(raw, 8, 7) as u8),
        /// Whether it starts at the margins instead.
        pub follow_margins: bool = success(bits(raw, 15, 1) == 1),
    }

    /// The state of the automatic summary. MS-DOC 2.7.12
    #[derive(Copy)]
    pub struct Asumyi {
        let raw = le_u16;
        /// Whether the rest means anything.
        pub valid: bool = success(bits(raw, 0, 1) == 1),
        /// Whether the summary is shown.
        pub shown: bool = success(bits(raw, 1, 1) == 1),
        /// How it is shown.
        pub view: SummaryView = success((bits(raw, 2, 2) as u8).into()),
        /// Whether it goes into the document's properties.
        pub update_properties: bool = success(bits(raw, 4, 1) == 1),
        /// Its size in percent, or from 0xFFF7 a preset.
        pub size: u16 = le_u16,
        /// The highest rank that any sentence has.
        pub highest_level: i32 = le_i32,
        /// The highest rank in the summary.
        pub current_level: i32 = le_i32,
    }
}

/// The first `used` characters of a buffer of `room`.
fn punctuation<'a>(room: usize, used: u16) -> impl FnMut(&'a [u8]) -> Parsed<'a, String> {
    move |input| take(2 * room).and_then(utf16(room.min(used.into()))).parse(input)
}
