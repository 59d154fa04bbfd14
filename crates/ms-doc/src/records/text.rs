//! The piece table, which maps character positions to bytes.

use msole_core::parse::{Parsed, bits};
use msole_core::{flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::tag;
use nom::combinator::success;
use nom::multi::{length_data, many0};
use nom::number::complete::{le_u16, le_u32};
use nom::sequence::preceded;

use super::Plc;
use crate::records::Fc;
use crate::records::sprm::{Grpprl, Sprm};

flags! {
    /// The bits of a [`Pcd`].
    pub struct PcdFlags: u16 {
        /// The piece has no paragraph mark.
        const NO_PARAGRAPH_MARK = 1 << 0;
        /// Never set in a saved file.
        const DIRTY = 1 << 2;
    }
}

read_only_record! {
    /// The pieces of the text, and the formatting that fast saves gave them. MS-DOC 2.9.38
    pub struct Clx<'a> {
        /// The lists that [`Prm::Shared`] indexes. MS-DOC 2.9.209
        pub prcs: Vec<PrcData<'a>> = many0(preceded(tag(&[1][..]), PrcData::parse)),
        let _ = tag(&[2][..]);
        /// The pieces. MS-DOC 2.9.178
        pub pieces: Plc<Pcd> = length_data(le_u32).and_then(Plc::of(8, Pcd::parse)),
    }

    /// A list of modifiers that is stored apart from the text it applies to. MS-DOC 2.9.210
    #[derive(Copy)]
    pub struct PrcData<'a> {
        /// The modifiers.
        pub grpprl: Grpprl<'a> = length_data(le_u16).map(Grpprl::new),
    }

    /// Where one piece of text is stored. MS-DOC 2.9.177
    #[derive(Copy)]
    pub struct Pcd {
        /// Hints about the piece.
        pub flags: PcdFlags = PcdFlags::parse,
        /// Its place and encoding.
        pub fc: FcCompressed = FcCompressed::parse,
        /// Formatting for all of it.
        pub prm: Prm = Prm::parse,
    }

    /// The place and encoding of text. MS-DOC 2.9.73
    #[derive(Copy)]
    pub struct FcCompressed {
        let raw = le_u32;
        /// Whether it has one byte for each character and not two.
        pub compressed: bool = success(bits(raw, 30, 1) == 1),
        /// Its offset in the `WordDocument` stream.
        pub fc: Fc = success(Fc(bits(raw, 0, 30) >> u32::from(compressed))),
    }
}

/// Formatting that a fast save gave to a whole piece. MS-DOC 2.9.214
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Prm {
    /// No formatting.
    #[default]
    None,
    /// One modifier and its one-byte operand. MS-DOC 2.9.215
    #[doc(alias = "Prm0")]
    Single(Sprm, u8),
    /// An index into [`Clx::prcs`]. MS-DOC 2.9.216
    #[doc(alias = "Prm1")]
    Shared(u16),
    /// A single modifier that the specification does not list, with all its bits.
    Unknown(u16),
}

impl Prm {
    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        le_u16.map(Self::from_bits).parse(input)
    }

    pub(crate) fn from_bits(raw: u16) -> Self {
        let [low, operand] = raw.to_le_bytes();
        match raw {
            0 => Self::None,
            _ if raw & 1 == 1 => Self::Shared(raw >> 1),
            _ => {
                short_sprm(low >> 1).map_or(Self::Unknown(raw), |sprm| Self::Single(sprm, operand))
            }
        }
    }
}

fn short_sprm(isprm: u8) -> Option<Sprm> {
    Some(match isprm {
        0x00 => Sprm::CLbcCRJ,
        0x04 => Sprm::PIncLvl,
        0x05 => Sprm::PJc,
        0x07 => Sprm::PFKeep,
        0x08 => Sprm::PFKeepFollow,
        0x09 => Sprm::PFPageBreakBefore,
        0x0C => Sprm::PIlvl,
        0x0D => Sprm::PFMirrorIndents,
        0x0E => Sprm::PFNoLineNumb,
        0x0F => Sprm::PTtwo,
        0x18 => Sprm::PFInTable,
        0x19 => Sprm::PFTtp,
        0x1D => Sprm::PPc,
        0x25 => Sprm::PWr,
        0x2C => Sprm::PFNoAutoHyph,
        0x32 => Sprm::PFLocked,
        0x33 => Sprm::PFWidowControl,
        0x35 => Sprm::PFKinsoku,
        0x36 => Sprm::PFWordWrap,
        0x37 => Sprm::PFOverflowPunct,
        0x38 => Sprm::PFTopLinePunct,
        0x39 => Sprm::PFAutoSpaceDE,
        0x3A => Sprm::PFAutoSpaceDN,
        0x41 => Sprm::CFRMarkDel,
        0x42 => Sprm::CFRMarkIns,
        0x43 => Sprm::CFFldVanish,
        0x47 => Sprm::CFData,
        0x4B => Sprm::CFOle2,
        0x4D => Sprm::CHighlight,
        0x4E => Sprm::CFEmboss,
        0x4F => Sprm::CSfxText,
        0x50 => Sprm::CFWebHidden,
        0x51 => Sprm::CFSpecVanish,
        0x53 => Sprm::CPlain,
        0x55 => Sprm::CFBold,
        0x56 => Sprm::CFItalic,
        0x57 => Sprm::CFStrike,
        0x58 => Sprm::CFOutline,
        0x59 => Sprm::CFShadow,
        0x5A => Sprm::CFSmallCaps,
        0x5B => Sprm::CFCaps,
        0x5C => Sprm::CFVanish,
        0x5E => Sprm::CKul,
        0x62 => Sprm::CIco,
        0x68 => Sprm::CIss,
        0x73 => Sprm::CFDStrike,
        0x74 => Sprm::CFImprint,
        0x75 => Sprm::CFSpec,
        0x76 => Sprm::CFObj,
        0x78 => Sprm::POutLvl,
        0x7B => Sprm::CFSdtVanish,
        0x7C => Sprm::CNeedFontFixup,
        0x7E => Sprm::PFNumRMIns,
        _ => return None,
    })
}
