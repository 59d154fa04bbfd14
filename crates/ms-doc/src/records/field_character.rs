//! Where fields start, divide and end.

use msole_core::codec::{BitField, Kept};
use msole_core::{Result, enumeration, flags, record};

use super::control::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR};

const CHARACTER_BITS: u8 = 0x1F;

enumeration! {
    /// What a field was when Word last parsed it. MS-DOC 2.9.90
    pub enum FieldType: u8 {
        /// A field that Word could not parse.
        Unparsed = 0x01,
        /// `REF`, without its keyword.
        BareRef = 0x02,
        /// `REF`.
        Ref = 0x03,
        /// `FTNREF`.
        FtnRef = 0x05,
        /// `SET`.
        Set = 0x06,
        /// `IF`.
        If = 0x07,
        /// `INDEX`.
        Index = 0x08,
        /// `STYLEREF`.
        StyleRef = 0x0A,
        /// `SEQ`.
        Seq = 0x0C,
        /// `TOC`.
        Toc = 0x0D,
        /// `INFO`.
        Info = 0x0E,
        /// `TITLE`.
        Title = 0x0F,
        /// `SUBJECT`.
        Subject = 0x10,
        /// `AUTHOR`.
        Author = 0x11,
        /// `KEYWORDS`.
        Keywords = 0x12,
        /// `COMMENTS`.
        Comments = 0x13,
        /// `LASTSAVEDBY`.
        LastSavedBy = 0x14,
        /// `CREATEDATE`.
        CreateDate = 0x15,
        /// `SAVEDATE`.
        SaveDate = 0x16,
        /// `PRINTDATE`.
        PrintDate = 0x17,
        /// `REVNUM`.
        RevNum = 0x18,
        /// `EDITTIME`.
        EditTime = 0x19,
        /// `NUMPAGES`.
        NumPages = 0x1A,
        /// `NUMWORDS`.
        NumWords = 0x1B,
        /// `NUMCHARS`.
        NumChars = 0x1C,
        /// `FILENAME`.
        FileName = 0x1D,
        /// `TEMPLATE`.
        Template = 0x1E,
        /// `DATE`.
        Date = 0x1F,
        /// `TIME`.
        Time = 0x20,
        /// `PAGE`.
        Page = 0x21,
        /// `=`.
        Formula = 0x22,
        /// `QUOTE`.
        Quote = 0x23,
        /// `INCLUDE`.
        Include = 0x24,
        /// `PAGEREF`.
        PageRef = 0x25,
        /// `ASK`.
        Ask = 0x26,
        /// `FILLIN`.
        FillIn = 0x27,
        /// `DATA`.
        Data = 0x28,
        /// `NEXT`.
        Next = 0x29,
        /// `NEXTIF`.
        NextIf = 0x2A,
        /// `SKIPIF`.
        SkipIf = 0x2B,
        /// `MERGEREC`.
        MergeRec = 0x2C,
        /// `DDE`.
        Dde = 0x2D,
        /// `DDEAUTO`.
        DdeAuto = 0x2E,
        /// `GLOSSARY`.
        Glossary = 0x2F,
        /// `PRINT`.
        Print = 0x30,
        /// `EQ`.
        Eq = 0x31,
        /// `GOTOBUTTON`.
        GotoButton = 0x32,
        /// `MACROBUTTON`.
        MacroButton = 0x33,
        /// `AUTONUMOUT`.
        AutoNumOut = 0x34,
        /// `AUTONUMLGL`.
        AutoNumLgl = 0x35,
        /// `AUTONUM`.
        AutoNum = 0x36,
        /// `IMPORT`.
        Import = 0x37,
        /// `LINK`.
        Link = 0x38,
        /// `SYMBOL`.
        Symbol = 0x39,
        /// `EMBED`.
        Embed = 0x3A,
        /// `MERGEFIELD`.
        MergeField = 0x3B,
        /// `USERNAME`.
        UserName = 0x3C,
        /// `USERINITIALS`.
        UserInitials = 0x3D,
        /// `USERADDRESS`.
        UserAddress = 0x3E,
        /// `BARCODE`.
        Barcode = 0x3F,
        /// `DOCVARIABLE`.
        DocVariable = 0x40,
        /// `SECTION`.
        Section = 0x41,
        /// `SECTIONPAGES`.
        SectionPages = 0x42,
        /// `INCLUDEPICTURE`.
        IncludePicture = 0x43,
        /// `INCLUDETEXT`.
        IncludeText = 0x44,
        /// `FILESIZE`.
        FileSize = 0x45,
        /// `FORMTEXT`.
        FormText = 0x46,
        /// `FORMCHECKBOX`.
        FormCheckBox = 0x47,
        /// `NOTEREF`.
        NoteRef = 0x48,
        /// `TOA`.
        Toa = 0x49,
        /// `MERGESEQ`.
        MergeSeq = 0x4B,
        /// `AUTOTEXT`.
        AutoText = 0x4F,
        /// `COMPARE`.
        Compare = 0x50,
        /// `ADDIN`.
        AddIn = 0x51,
        /// `FORMDROPDOWN`.
        FormDropDown = 0x53,
        /// `ADVANCE`.
        Advance = 0x54,
        /// `DOCPROPERTY`.
        DocProperty = 0x55,
        /// `CONTROL`.
        Control = 0x57,
        /// `HYPERLINK`.
        Hyperlink = 0x58,
        /// `AUTOTEXTLIST`.
        AutoTextList = 0x59,
        /// `LISTNUM`.
        ListNum = 0x5A,
        /// `HTMLCONTROL`.
        HtmlControl = 0x5B,
        /// `BIDIOUTLINE`.
        BidiOutline = 0x5C,
        /// `ADDRESSBLOCK`.
        AddressBlock = 0x5D,
        /// `GREETINGLINE`.
        GreetingLine = 0x5E,
        /// `SHAPE`.
        Shape = 0x5F,
    }
}

flags! {
    /// The state of a field, which its last character holds. MS-DOC 2.9.110
    pub struct FieldEndFlags: u8 {
        /// It shows its code where the others show results, or the reverse.
        const DIFFER = 1 << 0;
        /// Its result holds an OLE object that it cannot produce.
        const ZOMBIE_EMBED = 1 << 1;
        /// Its result was edited or formatted.
        const RESULT_DIRTY = 1 << 2;
        /// Its result was edited.
        const RESULT_EDITED = 1 << 3;
        /// It is never updated.
        const LOCKED = 1 << 4;
        /// Its result is not shown.
        const PRIVATE_RESULT = 1 << 5;
        /// It lies in another field.
        const NESTED = 1 << 6;
        /// It has a result.
        const HAS_SEPARATOR = 1 << 7;
    }
}

/// One of the three characters that frame a field. MS-DOC 2.9.88, 2.9.89
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Fld {
    /// The start of its code.
    Begin(FieldType),
    /// The start of its result.
    Separator,
    /// Its end.
    End(FieldEndFlags),
    /// Another character, and the byte that follows it.
    Unknown(u8, u8),
}

impl Default for Fld {
    fn default() -> Self {
        Self::Unknown(0, 0)
    }
}

impl BitField for Fld {
    fn from_field(bits: u32) -> Self {
        let [character, data, ..] = bits.to_le_bytes();
        match u16::from(character & CHARACTER_BITS) {
            FIELD_BEGIN => Self::Begin(data.into()),
            FIELD_SEPARATOR => Self::Separator,
            FIELD_END => Self::End(FieldEndFlags::from_bits_retain(data)),
            _ => Self::Unknown(character, data),
        }
    }

    fn to_field(self, stored: u32) -> Result<u32> {
        let [first, second, ..] = stored.to_le_bytes();
        let with_reserved = |character: u16| first & !CHARACTER_BITS | character as u8;
        let bytes = match self {
            Self::Begin(kind) => [with_reserved(FIELD_BEGIN), kind.into()],
            Self::Separator => [with_reserved(FIELD_SEPARATOR), second],
            Self::End(flags) => [with_reserved(FIELD_END), flags.bits()],
            Self::Unknown(character, data) => [character, data],
        };
        Ok(u16::from_le_bytes(bytes).into())
    }
}

record! {
    /// An [`Fld`] with its reserved bits, which Word does not leave zero. MS-DOC 2.9.88
    #[derive(Copy)]
    #[cfg_attr(feature = "serde", serde(transparent))]
    pub struct FieldCharacter {
        bits: u16 {
            /// Which of the three it is.
            pub fld: Fld = 0..16,
        },
    }
}

impl From<Fld> for FieldCharacter {
    fn from(fld: Fld) -> Self {
        // What Word puts into a separator's unused byte.
        Self { fld, bits: Kept(0xFF00) }
    }
}
