//! The one-byte property modifiers of Word 6, and what each is in Word 97.

use crate::records::sprm::Sprm;

/// How long an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Fixed(usize),
    /// A byte before it tells.
    Counted,
    /// Two bytes before it tell, and count one too many.
    Table,
    /// Like `Counted`, but 255 means that the counts inside tell.
    Tabs,
}

impl Size {
    /// Cuts the operand off `input`.
    pub fn split(self, input: &[u8]) -> Option<(&[u8], &[u8])> {
        match (self, input) {
            (Self::Fixed(size), _) => input.split_at_checked(size),
            (Self::Table, [low, high, body @ ..]) => {
                body.split_at_checked(u16::from_le_bytes([*low, *high]).saturating_sub(1).into())
            }
            (Self::Tabs, [255, body @ ..]) => {
                let additions = 1 + 4 * usize::from(*body.first()?);
                body.split_at_checked(additions + 1 + 3 * usize::from(*body.get(additions)?))
            }
            (Self::Counted | Self::Tabs, [size, body @ ..]) => {
                body.split_at_checked((*size).into())
            }
            _ => None,
        }
    }
}

/// What becomes of a modifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Becomes {
    /// This modifier, with the same operand.
    Same(Sprm),
    /// This modifier, with the border widened.
    Border(Sprm),
    /// The same, from the border of Word 1.
    Border10(Sprm),
    /// Both of these: insertions and deletions had one author and date.
    Both(Sprm, Sprm),
    Font,
    Language,
    Plain,
    CharacterSet,
    Symbol,
    Location,
    SizeAndPosition,
    /// `CMajority`, whose operand is a list of modifiers.
    Majority,
    Number,
    NumberLevel,
    Outline,
    Headers,
    TableBorders,
    Cells,
    Cells10,
    CellBorder,
    CellShading,
    /// Word 97 ignores it, or it only pads.
    Nothing,
    /// It changes the look, in a way that Word 97 has no modifier for.
    Lost,
}

/// The size and meaning of `code`. The East Asian editions give three codes to their fonts, which
/// elsewhere format right-to-left text.
pub fn describe(code: u8, is_east_asian: bool) -> Option<(Size, Becomes)> {
    use Becomes::*;
    use Size::*;

    let same = |sprm: Sprm| (sprm.operand_size().map_or(Counted, Fixed), Same(sprm));
    Some(match code {
        0 | 52 | 163 => (Fixed(0), Nothing),

        2 => same(Sprm::PIstd),
        3 => same(Sprm::PIstdPermute),
        4 => same(Sprm::PIncLvl),
        5 => same(Sprm::PJc80),
        6 | 10 | 11 => (Fixed(1), Nothing),
        7 => same(Sprm::PFKeep),
        8 => same(Sprm::PFKeepFollow),
        9 => same(Sprm::PFPageBreakBefore),
        12 => (Counted, Number),
        13 => (Fixed(1), NumberLevel),
        14 => same(Sprm::PFNoLineNumb),
        15 => same(Sprm::PChgTabsPapx),
        16 => same(Sprm::PDxaRight80),
        17 => same(Sprm::PDxaLeft80),
        18 => same(Sprm::PNest80),
        19 => same(Sprm::PDxaLeft180),
        20 => same(Sprm::PDyaLine),
        21 => same(Sprm::PDyaBefore),
        22 => same(Sprm::PDyaAfter),
        23 => (Tabs, Same(Sprm::PChgTabs)),
        24 => same(Sprm::PFInTable),
        25 => same(Sprm::PFTtp),
        26 => same(Sprm::PDxaAbs),
        27 => same(Sprm::PDyaAbs),
        28 => same(Sprm::PDxaWidth),
        29 => same(Sprm::PPc),
        30..=35 => (Fixed(2), Border10(PARAGRAPH_BORDERS[usize::from(code - 30)])),
        36 | 49 => same(Sprm::PDxaFromText),
        37 => same(Sprm::PWr),
        38..=43 => (Fixed(2), Border(PARAGRAPH_BORDERS[usize::from(code - 38)])),
        44 => same(Sprm::PFNoAutoHyph),
        45 => same(Sprm::PWHeightAbs),
        46 => same(Sprm::PDcs),
        47 => same(Sprm::PShd80),
        48 => same(Sprm::PDyaFromText),
        50 => same(Sprm::PFLocked),
        51 => same(Sprm::PFWidowControl),
        53 => same(Sprm::PFKinsoku),
        54 => same(Sprm::PFWordWrap),
        55 => same(Sprm::PFOverflowPunct),
        56 => same(Sprm::PFTopLinePunct),
        57 => same(Sprm::PFAutoSpaceDE),
        58 => same(Sprm::PFAutoSpaceDN),

        64 => (Counted, Same(Sprm::PFBiDi)),

        65 => same(Sprm::CFRMarkDel),
        66 => same(Sprm::CFRMarkIns),
        67 => same(Sprm::CFFldVanish),
        68 => (Counted, Location),
        69 => (Fixed(2), Both(Sprm::CIbstRMark, Sprm::CIbstRMarkDel)),
        70 => (Fixed(4), Both(Sprm::CDttmRMark, Sprm::CDttmRMarkDel)),
        71 => same(Sprm::CFData),
        72 => same(Sprm::CIdslRMark),
        73 => (Fixed(3), CharacterSet),
        74 => (Counted, Symbol),
        75 => same(Sprm::CFOle2),
        77 => (Counted, Same(Sprm::CHighlight)),
        79 => (Counted, Same(Sprm::CFBiDi)),
        80 => same(Sprm::CIstd),
        81 => same(Sprm::CIstdPermute),
        83 => (Fixed(0), Plain),
        85 => same(Sprm::CFBold),
        86 => same(Sprm::CFItalic),
        87 => same(Sprm::CFStrike),
        88 => same(Sprm::CFOutline),
        89 => same(Sprm::CFShadow),
        90 => same(Sprm::CFSmallCaps),
        91 => same(Sprm::CFCaps),
        92 => same(Sprm::CFVanish),
        93 => (Fixed(2), Font),
        94 => same(Sprm::CKul),
        95 => (Fixed(3), SizeAndPosition),
        96 => same(Sprm::CDxaSpace),
        97 => (Fixed(2), Language),
        98 => same(Sprm::CIco),
        99 => same(Sprm::CHps),
        100 | 102 => (Fixed(1), Lost),
        101 => same(Sprm::CHpsPos),
        103 => (Counted, Majority),
        104 => same(Sprm::CIss),
        105 => (Counted, Same(Sprm::CHps)),
        107 => same(Sprm::CHpsKern),
        109 => (Fixed(2), Lost),
        110 => same(Sprm::CHresi),
        111 if is_east_asian => same(Sprm::CRgFtc0),
        112 if is_east_asian => same(Sprm::CRgFtc1),
        113 if is_east_asian => same(Sprm::CRgFtc2),
        111 => (Counted, Same(Sprm::CFBoldBi)),
        112 => (Counted, Same(Sprm::CFItalicBi)),
        113 => (Counted, Same(Sprm::CFtcBi)),
        114 => (Counted, Same(Sprm::CLidBi)),
        116 => (Counted, Same(Sprm::CHpsBi)),
        117 => same(Sprm::CFSpec),
        118 => same(Sprm::CFObj),
        119 => (Fixed(1), Nothing),
        121..=124 => (Fixed(2), Lost),
        82 | 106 | 108 | 115 | 120 | 207 => (Counted, Lost),

        131 => same(Sprm::ScnsPgn),
        132 => same(Sprm::SiHeadingPgn),
        133 => (Counted, Outline),
        136 => same(Sprm::SDxaColWidth),
        137 => same(Sprm::SDxaColSpacing),
        138 => same(Sprm::SFEvenlySpaced),
        139 => same(Sprm::SFProtected),
        140 => same(Sprm::SDmBinFirst),
        141 => same(Sprm::SDmBinOther),
        142 => same(Sprm::SBkc),
        143 => same(Sprm::SFTitlePage),
        144 => same(Sprm::SCcolumns),
        145 => same(Sprm::SDxaColumns),
        146 => (Fixed(1), Nothing),
        147 => same(Sprm::SNfcPgn),
        148 | 149 => (Fixed(2), Nothing),
        150 => same(Sprm::SFPgnRestart),
        151 => same(Sprm::SFEndnote),
        152 => same(Sprm::SLnc),
        153 => (Fixed(1), Headers),
        154 => same(Sprm::SNLnnMod),
        155 => same(Sprm::SDxaLnn),
        156 => same(Sprm::SDyaHdrTop),
        157 => same(Sprm::SDyaHdrBottom),
        158 => same(Sprm::SLBetween),
        159 => same(Sprm::SVjc),
        160 => same(Sprm::SLnnMin),
        161 => same(Sprm::SPgnStart97),
        162 => same(Sprm::SBOrientation),
        164 => same(Sprm::SXaPage),
        165 => same(Sprm::SYaPage),
        166 => same(Sprm::SDxaLeft),
        167 => same(Sprm::SDxaRight),
        168 => same(Sprm::SDyaTop),
        169 => same(Sprm::SDyaBottom),
        170 => same(Sprm::SDzaGutter),
        171 => same(Sprm::SDmPaperReq),
        179 => (Counted, Same(Sprm::SFBiDi)),
        181 => (Counted, Same(Sprm::SFRTLGutter)),

        182 => same(Sprm::TJc90),
        183 => same(Sprm::TDxaLeft),
        184 => same(Sprm::TDxaGapHalf),
        185 => same(Sprm::TFCantSplit90),
        186 => same(Sprm::TTableHeader),
        187 => (Fixed(12), TableBorders),
        188 => (Table, Cells10),
        189 => same(Sprm::TDyaRowHeight),
        190 => (Table, Cells),
        191 => same(Sprm::TDefTableShd80),
        192 => same(Sprm::TTlp),
        193 => (Fixed(5), CellBorder),
        194 => same(Sprm::TInsert),
        195 => same(Sprm::TDelete),
        196 => same(Sprm::TDxaCol),
        197 => same(Sprm::TMerge),
        198 => same(Sprm::TSplit),
        199 => (Fixed(5), Lost),
        200 => (Fixed(4), CellShading),
        _ => return None,
    })
}

const PARAGRAPH_BORDERS: [Sprm; 6] = [
    Sprm::PBrcTop80,
    Sprm::PBrcLeft80,
    Sprm::PBrcBottom80,
    Sprm::PBrcRight80,
    Sprm::PBrcBetween80,
    Sprm::PBrcBar80,
];
