//! The piece table, which maps character positions to bytes.

use msole_core::codec::{
    Codec, LEN_16, LEN_32, derived, many, narrow, plain, preceded, sized, tag, unwritable,
};
use msole_core::{Result, Structure, flags, record};

use super::{Cp, Plc, Positions};
use crate::records::Fc;
use crate::records::sprm::{Grpprl, Sprm};

pub(crate) const PRC_DATA: Structure = Structure::new("PrcData", "MS-DOC 2.9.210");

/// How many [`PrcData`] may lead one to the next. Word goes from a huge PAPX to table properties
/// and no further, so more than this is a loop.
pub(crate) const MOST_JUMPS: u8 = 4;

flags! {
    /// The bits of a [`Pcd`].
    pub struct PcdFlags: u16 {
        /// The piece has no paragraph mark.
        const NO_PARAGRAPH_MARK = 1 << 0;
        /// Never set in a saved file.
        const DIRTY = 1 << 2;
    }
}

record! {
    /// The pieces of the text, and the formatting that fast saves gave them. MS-DOC 2.9.38
    pub struct Clx<'a> {
        /// The lists that [`Prm::Shared`] indexes. MS-DOC 2.9.209
        pub prcs: Vec<PrcData<'a>> = many(preceded(tag(&[1]), plain())),
        let _ = tag(&[2]);
        /// The pieces. MS-DOC 2.9.178
        pub pieces: Plc<Pcd> = sized(LEN_32, plain()),
    }

    /// A list of modifiers that is stored apart from the text it applies to. MS-DOC 2.9.210
    #[derive(Copy)]
    pub struct PrcData<'a> {
        /// The modifiers.
        pub grpprl: Grpprl<'a> = sized(LEN_16, plain()),
    }

    /// Where one piece of text is stored. MS-DOC 2.9.177
    #[derive(Copy)]
    pub struct Pcd {
        /// Hints about the piece.
        pub flags: PcdFlags,
        /// Its place and encoding.
        pub fc: FcCompressed,
        /// Formatting for all of it.
        pub prm: Prm = plain().try_map(Prm::from_bits, |prm| prm.to_bits()),
    }

    /// The place and encoding of text. MS-DOC 2.9.73
    #[derive(Copy)]
    pub struct FcCompressed {
        bits: u32 {
            /// Whether it has one byte for each character and not two.
            pub compressed: bool = 30,
            let offset: u32 = 0..30 => fc.0.saturating_mul(1 + u32::from(*compressed));
        },
        /// Its offset in the `WordDocument` stream.
        pub fc: Fc = derived(Fc(offset >> u32::from(*compressed))),
    }

    /// The place of a page of formatting. MS-DOC 2.9.206, 2.9.207
    #[derive(Copy)]
    #[cfg_attr(feature = "serde", serde(transparent))]
    pub struct PnFkp {
        bits: u32 {
            /// Its offset in the `WordDocument` stream, in pages of 512 bytes.
            pub page: u32 = 0..22,
        },
    }

    /// The state of a range in Word's cache of tables. MS-DOC 2.9.320
    #[derive(Copy)]
    #[cfg_attr(feature = "serde", serde(transparent))]
    pub struct Tch {
        bits: u32 {
            /// Whether its tables are still to be found.
            pub unknown: bool = 0,
        },
    }
}

impl Positions for Clx<'_> {
    fn positions(&self) -> &[Cp] {
        self.pieces.positions()
    }

    fn positions_mut(&mut self) -> &mut [Cp] {
        self.pieces.positions_mut()
    }

    fn retain(&mut self, kept: &[bool]) {
        self.pieces.retain(kept);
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
    pub(crate) fn from_bits(raw: u16) -> Self {
        let [low, operand] = raw.to_le_bytes();
        match raw {
            0 => Self::None,
            _ if raw & 1 == 1 => Self::Shared(raw >> 1),
            _ => {
                let single = SHORT_SPRMS.iter().find(|(isprm, _)| *isprm == low >> 1);
                single.map_or(Self::Unknown(raw), |&(_, sprm)| Self::Single(sprm, operand))
            }
        }
    }

    /// The 16 bits that a [`Pcd`] holds.
    pub(crate) fn to_bits(self) -> Result<u16> {
        match self {
            Self::None => Ok(0),
            Self::Single(sprm, operand) => match SHORT_SPRMS.iter().find(|(_, it)| *it == sprm) {
                Some((isprm, _)) => Ok(u16::from_le_bytes([isprm << 1, operand])),
                None => Err(unwritable(format!("sprm{sprm:?} has no short form"))),
            },
            Self::Shared(index) => narrow(u32::from(index) << 1 | 1),
            Self::Unknown(raw) => Ok(raw),
        }
    }
}

/// The modifiers that a [`Prm::Single`] can hold, each after its 7-bit number.
#[rustfmt::skip]
const SHORT_SPRMS: [(u8, Sprm); 53] = [
    (0x00, Sprm::CLbcCRJ), (0x04, Sprm::PIncLvl), (0x05, Sprm::PJc),
    (0x07, Sprm::PFKeep), (0x08, Sprm::PFKeepFollow), (0x09, Sprm::PFPageBreakBefore),
    (0x0C, Sprm::PIlvl), (0x0D, Sprm::PFMirrorIndents), (0x0E, Sprm::PFNoLineNumb),
    (0x0F, Sprm::PTtwo), (0x18, Sprm::PFInTable), (0x19, Sprm::PFTtp),
    (0x1D, Sprm::PPc), (0x25, Sprm::PWr), (0x2C, Sprm::PFNoAutoHyph),
    (0x32, Sprm::PFLocked), (0x33, Sprm::PFWidowControl), (0x35, Sprm::PFKinsoku),
    (0x36, Sprm::PFWordWrap), (0x37, Sprm::PFOverflowPunct), (0x38, Sprm::PFTopLinePunct),
    (0x39, Sprm::PFAutoSpaceDE), (0x3A, Sprm::PFAutoSpaceDN), (0x41, Sprm::CFRMarkDel),
    (0x42, Sprm::CFRMarkIns), (0x43, Sprm::CFFldVanish), (0x47, Sprm::CFData),
    (0x4B, Sprm::CFOle2), (0x4D, Sprm::CHighlight), (0x4E, Sprm::CFEmboss),
    (0x4F, Sprm::CSfxText), (0x50, Sprm::CFWebHidden), (0x51, Sprm::CFSpecVanish),
    (0x53, Sprm::CPlain), (0x55, Sprm::CFBold), (0x56, Sprm::CFItalic),
    (0x57, Sprm::CFStrike), (0x58, Sprm::CFOutline), (0x59, Sprm::CFShadow),
    (0x5A, Sprm::CFSmallCaps), (0x5B, Sprm::CFCaps), (0x5C, Sprm::CFVanish),
    (0x5E, Sprm::CKul), (0x62, Sprm::CIco), (0x68, Sprm::CIss),
    (0x73, Sprm::CFDStrike), (0x74, Sprm::CFImprint), (0x75, Sprm::CFSpec),
    (0x76, Sprm::CFObj), (0x78, Sprm::POutLvl), (0x7B, Sprm::CFSdtVanish),
    (0x7C, Sprm::CNeedFontFixup), (0x7E, Sprm::PFNumRMIns),
];
