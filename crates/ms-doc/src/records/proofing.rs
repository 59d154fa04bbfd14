//! What the checkers of spelling, grammar, language and formatting have found.

use msole_core::codec::{LEN_32, counted, derived, plain, rest, sized};
use msole_core::{enumeration, flags, record};

use crate::records::Fc;

enumeration! {
    /// How far a range of text has been checked. MS-DOC 2.9.256
    pub enum ProofingState: u8 {
        /// It is being checked.
        Pending = 1,
        /// It was edited, which by itself starts no check.
        MaybeDirty = 2,
        /// It needs checking.
        Dirty = 3,
        /// It is being edited.
        Edit = 4,
        /// Its language was set by hand, or is not checked.
        Foreign = 5,
        /// It was checked and is in order.
        Clean = 7,
        /// Its language is not to be detected.
        NoLanguageDetection = 8,
        /// It has an error.
        Error = 10,
        /// It repeats a word.
        RepeatedWord = 11,
        /// It is a word that the dictionary lacks.
        UnknownWord = 12,
    }

    /// The kind of a grammar checker's finding. MS-DOC 2.9.76
    pub enum GrammarError: u8 {
        /// None of the others.
        Other = 0,
        /// A slip.
        Typo = 1,
        /// A word that sounds like the right one.
        Homonym = 2,
        /// A departure from the rest of the text.
        Consistency = 3,
    }

    /// What the format checker found. MS-DOC 2.9.120
    pub enum Idpci: u32 {
        /// Character formatting that is unlike the rest.
        CharacterFormat = 0,
        /// A character style that equals another.
        CharacterStyle = 1,
        /// Paragraph formatting that is unlike the rest.
        ParagraphFormat = 2,
        /// A paragraph style that equals another.
        ParagraphStyle = 3,
        /// List formatting that is unlike the rest.
        ListFormat = 4,
        /// A list style that equals another.
        ListStyle = 5,
        /// A table style that equals another.
        TableStyle = 6,
        /// A tracked change to characters.
        RevisedCharacters = 7,
        /// A tracked change to paragraphs.
        RevisedParagraphs = 8,
        /// A tracked change to a table.
        RevisedTable = 9,
        /// A tracked change to a section.
        RevisedSection = 10,
        /// A picture that is stored once for several places.
        Picture = 11,
    }
}

flags! {
    /// Which properties the format checker found unlike the rest. MS-DOC 2.9.74
    pub struct Fcct: u8 {
        /// Those of characters.
        const CHARACTER = 1 << 0;
        /// Those of paragraphs.
        const PARAGRAPH = 1 << 1;
        /// Those of tables.
        const TABLE = 1 << 2;
        /// Those of sections.
        const SECTION = 1 << 3;
    }
}

record! {
    /// The state of a range for one of the checkers. MS-DOC 2.9.256, 2.9.67, 2.9.109, 2.9.128,
    /// 2.9.254
    #[derive(Copy)]
    pub struct Spls {
        bits: u16 {
            /// How far it has been checked.
            pub state: ProofingState = 0..4,
            /// Whether it is marked as an error.
            pub error: bool = 4,
            /// Whether its surroundings are checked again with it.
            pub extend: bool = 5,
            /// Whether it is a spelling error that the grammar checker found.
            pub typo: bool = 6,
        },
    }

    /// A range that a grammar checker keeps data for. MS-DOC 2.9.76
    #[derive(Copy)]
    pub struct Fcks {
        /// Its length.
        pub length: i16,
        /// From its start to its sentence's.
        pub sentence_offset: i16,
        /// Where its data starts in the [`RgCdb`].
        pub cookie_offset: u32,
        bits: u16 {
            /// The kind of finding.
            pub kind: GrammarError = 0..2,
            /// Whether it is shown.
            pub error: bool = 2,
            let sublanguage: u16 = 3..8 => language >> 10;
            let primary_language: u16 = 8..15 => language & 0x3FF;
            let is_header: bool = 15 => *header;
        },
        /// The checker's language.
        pub language: u16 = derived(sublanguage << 10 | primary_language),
        /// Whether the data is about the checker and not a range.
        pub header: bool = derived(is_header),
    }

    /// A [`Fcks`] as Word 2000 stores it. MS-DOC 2.9.77
    #[derive(Copy)]
    pub struct FcksOld {
        /// The checker's language.
        pub language: u16,
        /// The length of the range.
        pub length: i16,
        /// From its start to its sentence's.
        pub sentence_offset: i16,
        unused: u16,
        bits: u16 {
            /// The kind of finding.
            pub kind: GrammarError = 0..2,
            /// Whether it is shown.
            pub error: bool = 15,
        },
        padding: u16,
        /// Where its data starts in the [`RgCdb`].
        pub cookie_offset: u32,
    }

    /// The data that grammar checkers keep. MS-DOC 2.9.228
    pub struct RgCdb<'a> {
        /// Its size.
        pub size: u32,
        /// The data for each range.
        pub cookies: Vec<Cdb<'a>> = counted(LEN_32, plain()),
    }

    /// A grammar checker's data for one range. MS-DOC 2.9.25
    #[derive(Copy)]
    pub struct Cdb<'a> {
        /// The data, whose layout is the checker's own.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = sized(LEN_32, rest()),
    }

    /// The options chosen for a grammar checker. MS-DOC 2.9.44
    #[derive(Copy)]
    pub struct Cosl {
        /// The set of options.
        pub option_set: u16,
        /// The checker's language.
        pub language: u16,
        /// Its version.
        pub version: u32,
        /// Its maker.
        pub maker: u16,
    }

    /// The options chosen for a grammar checker of the older kind. MS-DOC 2.9.108
    #[derive(Copy)]
    pub struct Gosl {
        /// The set of options.
        pub option_set: u16,
        /// The checker's language.
        pub language: u16,
        /// Its version.
        pub version: u16,
        /// Its maker.
        pub maker: u16,
    }

    /// A finding of the format checker. MS-DOC 2.9.64
    #[derive(Copy)]
    pub struct Dpcid {
        unused: u16,
        bits: u32 {
            /// Whether it is underlined.
            pub squiggle: bool = 0,
            /// Whether the user dismissed it.
            pub ignored: bool = 1,
            /// Whether its underline changed lately.
            pub squiggle_changed: bool = 2,
        },
        /// What was found.
        pub kind: Idpci,
        /// Undefined.
        pub data: u32,
        /// In which properties.
        pub properties: Fcct,
        /// Tells it from the others.
        pub id: u32,
        /// Undefined.
        pub padding: u8,
    }

    /// Data from speech or handwriting input, for a range of text. MS-DOC 2.9.335
    #[derive(Copy)]
    pub struct Uim {
        /// The index of the GUID of the kind of input.
        pub category: i16,
        /// The index of the GUID of the program that gave it.
        pub service: i16,
        /// Where the data is in the table stream.
        pub fc: Fc,
        /// The length of the range.
        pub length: i32,
        /// The size of the data.
        pub size: u32,
        /// A value of the program's own.
        pub private: u32,
    }
}
