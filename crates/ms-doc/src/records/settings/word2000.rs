//! The settings that Word 2000 and 2002 added.

use ms_oshared::basic::WebScreenSizeEnum;
use msole_core::{enumeration, flags, record};

use super::Copts;
use crate::records::Cp;

enumeration! {
    /// What ends a line when saving as text. MS-DOC 2.7.6
    pub enum LineEnding: u8 {
        /// A carriage return and a line feed.
        CrLf = 0,
        /// A carriage return.
        Cr = 1,
        /// A line feed.
        Lf = 2,
        /// A line feed and a carriage return.
        LfCr = 3,
        /// Unicode's separators, if the code page has them.
        Separator = 4,
    }
}

flags! {
    /// The first switches that Word 2000 added. MS-DOC 2.7.5
    pub struct Dop2000Flags: u32 {
        /// Language detection has seen all text.
        const LANGUAGES_DETECTED = 1 << 0;
        /// The e-mail header is shown.
        const SHOW_ENVELOPE = 1 << 1;
        /// It may have list levels that are not in use yet.
        const MAYBE_TENTATIVE_LISTS = 1 << 2;
        /// It may have text fitted to a width.
        const MAYBE_FIT_TEXT = 1 << 3;
        /// The format checker has seen all text.
        const FORMAT_CHECKED = 1 << 8;
        /// Web pages use CSS for fonts.
        const RELY_ON_CSS = 1 << 9;
        /// Web pages use VML for shapes.
        const RELY_ON_VML = 1 << 10;
        /// Web pages may use PNG.
        const ALLOW_PNG = 1 << 11;
        /// A web page's files go into a folder.
        const ORGANIZE_IN_FOLDER = 1 << 16;
        /// Those files may have long names.
        const LONG_FILE_NAMES = 1 << 17;
        /// The settings for web pages are valid.
        const WEB_OPTIONS_SET = 1 << 28;
        /// It may have ruby, combined or enclosed characters.
        const MAYBE_EAST_ASIAN_LAYOUT = 1 << 29;
        /// It may measure indents and spacing in characters and lines.
        const CHARACTER_UNITS = 1 << 30;
    }

    /// The last switches of a [`Dop2000`], most of them about saving. MS-DOC 2.7.5
    pub struct Dop2000SaveFlags: u16 {
        /// Print layout hides the space between pages.
        const HIDE_PAGE_BOUNDARIES = 1 << 0;
        /// Open and Repair produced it.
        const REPAIRED = 1 << 4;
        /// Speech and handwriting data is saved.
        const SAVE_INPUT_DATA = 1 << 6;
        /// Names are removed on saving.
        const REMOVE_PERSONAL_INFORMATION = 1 << 7;
        /// The user saw the list of repairs.
        const REPAIRS_SEEN = 1 << 9;
        /// It has structured document tags.
        const HAS_XML = 1 << 10;
        /// Custom XML is validated.
        const VALIDATE_XML = 1 << 12;
        /// It can be saved as XML though invalid.
        const SAVE_INVALID_XML = 1 << 13;
        /// Invalid XML is marked.
        const SHOW_XML_ERRORS = 1 << 14;
        /// Elements without a namespace count as valid.
        const MERGE_EMPTY_NAMESPACE = 1 << 15;
    }

    /// The switches that Word 2002 added. MS-DOC 2.7.6
    pub struct Dop2002Flags: u16 {
        /// Common fonts are not embedded.
        const NO_SYSTEM_FONTS = 1 << 0;
        /// Features outside [`Dop2002::features`] are off.
        const LIMIT_FEATURES = 1 << 1;
        /// It was recovered after a crash.
        const RECOVERED = 1 << 2;
        /// Smart tags are saved.
        const EMBED_SMART_TAGS = 1 << 3;
        /// Web pages keep smart tags as XML.
        const SMART_TAGS_AS_XML = 1 << 4;
        /// All text was searched for smart tags.
        const SMART_TAGS_CHECKED = 1 << 5;
        /// It prints as a booklet.
        const BOOK_FOLD = 1 << 6;
        /// The booklet opens from the right.
        const REVERSE_BOOK_FOLD = 1 << 7;
        /// The format checker's findings are not marked.
        const HIDE_FORMAT_ERRORS = 1 << 11;
        /// The area for balloons is shown.
        const SHOW_MARKUP = 1 << 12;
        /// Comments are shown.
        const SHOW_COMMENTS = 1 << 13;
        /// Tracked changes to text are shown.
        const SHOW_INSERTIONS_AND_DELETIONS = 1 << 14;
        /// Tracked changes to formatting are shown.
        const SHOW_FORMAT_CHANGES = 1 << 15;
    }

    /// Programs and formats to whose features a document is limited. MS-DOC 2.7.6
    pub struct FeatureSets: u16 {
        /// Internet Explorer 4.
        const INTERNET_EXPLORER_4 = 1 << 0;
        /// Internet Explorer 5.
        const INTERNET_EXPLORER_5 = 1 << 1;
        /// Word 95.
        const WORD_95 = 1 << 2;
        /// Word 97.
        const WORD_97 = 1 << 3;
        /// Word's HTML.
        const HTML = 1 << 4;
        /// RTF.
        const RTF = 1 << 5;
        /// East Asian editions of Word 95.
        const WORD_95_EAST_ASIAN = 1 << 6;
        /// E-mail in plain text.
        const TEXT_MAIL = 1 << 7;
        /// Internet Explorer 6.
        const INTERNET_EXPLORER_6 = 1 << 8;
        /// Word's XML.
        const XML = 1 << 9;
        /// E-mail in RTF.
        const RTF_MAIL = 1 << 10;
        /// Word 2003.
        const WORD_2003 = 1 << 11;
        /// Plain text.
        const TEXT = 1 << 12;
    }
}

record! {
    /// What Word 2000 added. MS-DOC 2.7.5
    #[derive(Copy)]
    pub struct Dop2000 {
        /// The level that was last given bullets.
        pub last_bullet_level: u8,
        /// The level that was last given numbers.
        pub last_number_level: u8,
        /// The style of paragraphs that a double click makes.
        pub click_and_type_style: u16,
        bits: u32 {
            /// Its first switches.
            pub flags: Dop2000Flags = ..,
            /// The screen that web pages are made for.
            pub screen_size: WebScreenSizeEnum = 12..16,
            /// The resolution of pictures in web pages.
            pub pixels_per_inch: u16 = 18..28,
        },
        /// All compatibility options.
        pub copts: Copts,
        empty: [u8; 16],
        /// The features that it is limited to.
        pub features: FeatureSets,
        /// Its other switches.
        pub save_flags: Dop2000SaveFlags,
    }

    /// What Word 2002 added. MS-DOC 2.7.6
    #[derive(Copy)]
    pub struct Dop2002 {
        /// Unused.
        pub unused: u32,
        bits: u16 {
            /// Its switches.
            pub flags: Dop2002Flags = ..,
            /// What ends a line when saving as text.
            pub line_ending: LineEnding = 8..11,
        },
        /// The style of new tables.
        pub default_table_style: u16,
        /// The features that it is limited to.
        pub features: FeatureSets,
        /// Which styles are listed, as OOXML's `stylePaneFormatFilter`.
        pub style_filter: u16,
        /// The pages in each booklet.
        pub booklet_pages: u16,
        /// The code page for saving as text.
        pub text_code_page: u32,
        /// Where tracked changes can start.
        pub first_revisions: FirstRevisions,
        /// The editing session that created it.
        pub root_rsid: u32,
    }

    /// For each part, a position before which no change is tracked. MS-DOC 2.7.6
    #[derive(Copy)]
    pub struct FirstRevisions {
        /// In the main document.
        pub main: Cp,
        /// In the footnotes.
        pub footnotes: Cp,
        /// In the headers and footers.
        pub headers: Cp,
        /// In the comments.
        pub comments: Cp,
        /// In the endnotes.
        pub endnotes: Cp,
        /// In the text boxes.
        pub text_boxes: Cp,
        /// In the headers' text boxes.
        pub header_text_boxes: Cp,
    }
}
