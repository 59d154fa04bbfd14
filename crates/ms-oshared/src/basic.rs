//! Enumerations and small types that several formats use. MS-OSHARED 2.2
//!
//! Each converts from and to the integer that a file holds.

use msole_core::codec::Sink;
use msole_core::{Result, enumeration, number};

enumeration! {
    /// When a linked object is brought up to date. MS-OSHARED 2.2.1.1
    pub enum ObjectUpdateEnum: u32 {
        /// Whenever its source changes.
        Always = 1,
        /// When the container asks.
        OnCall = 3,
    }

    /// How an object is drawn. MS-OSHARED 2.2.1.2
    pub enum DataViewAspectEnum: u32 {
        /// In full, inside its container.
        Content = 1,
        /// As a thumbnail.
        Thumbnail = 2,
        /// As an icon.
        Icon = 4,
        /// As it would be printed.
        DocPrint = 8,
    }

    /// The screen that a web page is laid out for, in pixels. MS-OSHARED 2.2.1.4
    pub enum WebScreenSizeEnum: u8 {
        /// 544 by 376.
        Size544x376 = 0,
        /// 640 by 480.
        Size640x480 = 1,
        /// 720 by 512.
        Size720x512 = 2,
        /// 800 by 600.
        Size800x600 = 3,
        /// 1024 by 768.
        Size1024x768 = 4,
        /// 1152 by 882.
        Size1152x882 = 5,
        /// 1152 by 900.
        Size1152x900 = 6,
        /// 1280 by 1024.
        Size1280x1024 = 7,
        /// 1600 by 1200.
        Size1600x1200 = 8,
        /// 1800 by 1440.
        Size1800x1440 = 9,
        /// 1920 by 1200.
        Size1920x1200 = 10,
    }
}

macro_rules! number_formats {
    ($($variant:ident = $value:literal => $ooxml:literal,)*) => {
        enumeration! {
            /// A way of writing the numbers of a list, of pages or of notes. MS-OSHARED 2.2.1.3
            pub enum Msonfc: u8 {
                $(#[doc = concat!("`", $ooxml, "` in OOXML.")] $variant = $value,)*
            }
        }

        impl Msonfc {
            /// The value of OOXML's `ST_NumberFormat` that means the same.
            pub fn ooxml_name(self) -> Option<&'static str> {
                match self {
                    $(Self::$variant => Some($ooxml),)*
                    Self::Unknown(_) => None,
                }
            }
        }
    };
}

number_formats! {
    Arabic = 0x00 => "decimal",
    UcRoman = 0x01 => "upperRoman",
    LcRoman = 0x02 => "lowerRoman",
    UcLetter = 0x03 => "upperLetter",
    LcLetter = 0x04 => "lowerLetter",
    Ordinal = 0x05 => "ordinal",
    Cardtext = 0x06 => "cardinalText",
    Ordtext = 0x07 => "ordinalText",
    Hex = 0x08 => "hex",
    ChiManSty = 0x09 => "chicago",
    DbNum1 = 0x0A => "ideographDigital",
    DbNum2 = 0x0B => "japaneseCounting",
    Aiueo = 0x0C => "aiueo",
    Iroha = 0x0D => "iroha",
    DbChar = 0x0E => "decimalFullWidth",
    SbChar = 0x0F => "decimalHalfWidth",
    DbNum3 = 0x10 => "japaneseLegal",
    DbNum4 = 0x11 => "japaneseDigitalTenThousand",
    Circlenum = 0x12 => "decimalEnclosedCircle",
    DArabic = 0x13 => "decimalFullWidth2",
    DAiueo = 0x14 => "aiueoFullWidth",
    DIroha = 0x15 => "irohaFullWidth",
    ArabicLz = 0x16 => "decimalZero",
    Bullet = 0x17 => "bullet",
    Ganada = 0x18 => "ganada",
    Chosung = 0x19 => "chosung",
    Gb1 = 0x1A => "decimalEnclosedFullstop",
    Gb2 = 0x1B => "decimalEnclosedParen",
    Gb3 = 0x1C => "decimalEnclosedCircleChinese",
    Gb4 = 0x1D => "ideographEnclosedCircle",
    Zodiac1 = 0x1E => "ideographTraditional",
    Zodiac2 = 0x1F => "ideographZodiac",
    Zodiac3 = 0x20 => "ideographZodiacTraditional",
    TpeDbNum1 = 0x21 => "taiwaneseCounting",
    TpeDbNum2 = 0x22 => "ideographLegalTraditional",
    TpeDbNum3 = 0x23 => "taiwaneseCountingThousand",
    TpeDbNum4 = 0x24 => "taiwaneseDigital",
    ChnDbNum1 = 0x25 => "chineseCounting",
    ChnDbNum2 = 0x26 => "chineseLegalSimplified",
    ChnDbNum3 = 0x27 => "chineseCountingThousand",
    ChnDbNum4 = 0x28 => "decimal",
    KorDbNum1 = 0x29 => "koreanDigital",
    KorDbNum2 = 0x2A => "koreanCounting",
    KorDbNum3 = 0x2B => "koreanLegal",
    KorDbNum4 = 0x2C => "koreanDigital2",
    Hebrew1 = 0x2D => "hebrew1",
    Arabic1 = 0x2E => "arabicAlpha",
    Hebrew2 = 0x2F => "hebrew2",
    Arabic2 = 0x30 => "arabicAbjad",
    Hindi1 = 0x31 => "hindiVowels",
    Hindi2 = 0x32 => "hindiConsonants",
    Hindi3 = 0x33 => "hindiNumbers",
    Hindi4 = 0x34 => "hindiCounting",
    Thai1 = 0x35 => "thaiLetters",
    Thai2 = 0x36 => "thaiNumbers",
    Thai3 = 0x37 => "thaiCounting",
    Viet1 = 0x38 => "vietnameseCounting",
    NumInDash = 0x39 => "numberInDash",
    LcRus = 0x3A => "russianLower",
    UcRus = 0x3B => "russianUpper",
    None = 0xFF => "none",
}

/// An offset into a stream or file. MS-OSHARED 2.2.1.5
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct FilePointer(u32);

impl From<u32> for FilePointer {
    fn from(offset: u32) -> Self {
        Self(offset)
    }
}

impl From<FilePointer> for u32 {
    fn from(pointer: FilePointer) -> Self {
        pointer.0
    }
}

/// A real number in steps of 1/65536. MS-OSHARED 2.2.1.6
///
/// It converts from the little-endian `i32` that a file holds, whose high half is the integral
/// part.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(into = "f64"))]
pub struct FixedPoint(i32);

impl FixedPoint {
    /// The number `integral + fractional / 65536`.
    pub const fn new(integral: i16, fractional: u16) -> Self {
        Self((integral as i32) << 16 | fractional as i32)
    }

    /// The number rounded down.
    pub const fn integral(self) -> i16 {
        (self.0 >> 16) as i16
    }

    /// The rest, in 65536ths.
    pub const fn fractional(self) -> u16 {
        self.0 as u16
    }
}

impl From<i32> for FixedPoint {
    fn from(raw: i32) -> Self {
        Self(raw)
    }
}

impl From<FixedPoint> for i32 {
    fn from(number: FixedPoint) -> Self {
        number.0
    }
}

impl From<FixedPoint> for f64 {
    fn from(number: FixedPoint) -> Self {
        Self::from(number.0) / 65536.0
    }
}

number! { FilePointer: u32 = Self::from, u32::from }
number! { FixedPoint: i32 = Self::from, i32::from }

macro_rules! writers {
    ($($name:ident)*) => {$(
        impl $name {
            /// Appends it to `out` as a file holds it. It never fails, and returns what the other
            /// writers do.
            pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
                out.value(self)
            }
        }
    )*};
}

writers! { ObjectUpdateEnum DataViewAspectEnum Msonfc WebScreenSizeEnum FilePointer FixedPoint }
