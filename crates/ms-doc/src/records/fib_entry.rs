//! The table of the FIB's offset and length pairs. MS-DOC 2.5.6 to 2.5.10

use msole_core::Structure;

/// What the specification says of the data that a [`FibEntry`] points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FibEntryUse {
    /// A structure whose layout it gives.
    Defined,
    /// A cache or undo record of one version of Word, whose layout it does not give.
    Cache,
    /// Nothing: the pair is unused or undefined.
    Unused,
    /// The pair is no place, but the two halves of the time of the last save.
    Time,
}

macro_rules! entries {
    ($($entry:ident: $usage:ident $name:literal $section:literal,)*) => {
        /// One of the FIB's offset and length pairs, under its name without the `fc`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum FibEntry {
            $(#[doc = concat!("`", $name, "`. MS-DOC ", $section)] $entry,)*
        }

        impl FibEntry {
            /// All of them, in the order of the file.
            pub const ALL: &[Self] = &[$(Self::$entry),*];

            /// The structure that it points to.
            pub const fn structure(self) -> Structure {
                match self {
                    $(Self::$entry => Structure::new($name, concat!("MS-DOC ", $section)),)*
                }
            }

            /// What the specification says of that structure.
            pub const fn usage(self) -> FibEntryUse {
                match self {
                    $(Self::$entry => FibEntryUse::$usage,)*
                }
            }
        }
    };
}

impl FibEntry {
    /// Its index among the pairs.
    pub const fn index(self) -> usize {
        self as usize
    }
}

entries! {
    // Word 97
    StshfOrig: Unused "StshfOrig" "2.5.6",
    Stshf: Defined "STSH" "2.9.271",
    PlcffndRef: Defined "PlcffndRef" "2.8.19",
    PlcffndTxt: Defined "PlcffndTxt" "2.8.20",
    PlcfandRef: Defined "PlcfandRef" "2.8.7",
    PlcfandTxt: Defined "PlcfandTxt" "2.8.8",
    PlcfSed: Defined "PlcfSed" "2.8.26",
    PlcPad: Unused "PlcPad" "2.5.6",
    PlcfPhe: Cache "PlcfPhe" "2.5.6",
    SttbfGlsy: Defined "SttbfGlsy" "2.9.287",
    PlcfGlsy: Defined "PlcfGlsy" "2.9.194",
    PlcfHdd: Defined "Plcfhdd" "2.8.22",
    PlcfBteChpx: Defined "PlcBteChpx" "2.8.5",
    PlcfBtePapx: Defined "PlcBtePapx" "2.8.6",
    PlcfSea: Unused "PlcfSea" "2.5.6",
    SttbfFfn: Defined "SttbfFfn" "2.9.286",
    PlcfFldMom: Defined "Plcfld" "2.8.25",
    PlcfFldHdr: Defined "Plcfld" "2.8.25",
    PlcfFldFtn: Defined "Plcfld" "2.8.25",
    PlcfFldAtn: Defined "Plcfld" "2.8.25",
    PlcfFldMcr: Unused "PlcfFldMcr" "2.5.6",
    SttbfBkmk: Defined "SttbfBkmk" "2.9.279",
    PlcfBkf: Defined "Plcfbkf" "2.8.10",
    PlcfBkl: Defined "Plcfbkl" "2.8.12",
    Cmds: Defined "Tcg" "2.9.315",
    Unused1: Unused "Unused1" "2.5.6",
    SttbfMcr: Unused "SttbfMcr" "2.5.6",
    PrDrvr: Defined "PrDrvr" "2.9.211",
    PrEnvPort: Defined "PrEnvPort" "2.9.213",
    PrEnvLand: Defined "PrEnvLand" "2.9.212",
    Wss: Defined "Selsf" "2.9.244",
    Dop: Defined "Dop" "2.7.1",
    SttbfAssoc: Defined "SttbfAssoc" "2.9.276",
    Clx: Defined "Clx" "2.9.38",
    PlcfPgdFtn: Unused "PlcfPgdFtn" "2.5.6",
    AutosaveSource: Unused "AutosaveSource" "2.5.6",
    GrpXstAtnOwners: Defined "Xst" "2.9.353",
    SttbfAtnBkmk: Defined "SttbfAtnBkmk" "2.9.277",
    Unused2: Unused "Unused2" "2.5.6",
    Unused3: Unused "Unused3" "2.5.6",
    PlcSpaMom: Defined "PlcfSpa" "2.8.27",
    PlcSpaHdr: Defined "PlcfSpa" "2.8.27",
    PlcfAtnBkf: Defined "Plcfbkf" "2.8.10",
    PlcfAtnBkl: Defined "Plcfbkl" "2.8.12",
    Pms: Defined "Pms" "2.9.205",
    FormFldSttbs: Unused "FormFldSttbs" "2.5.6",
    PlcfendRef: Defined "PlcfendRef" "2.8.16",
    PlcfendTxt: Defined "PlcfendTxt" "2.8.17",
    PlcfFldEdn: Defined "Plcfld" "2.8.25",
    Unused4: Unused "Unused4" "2.5.6",
    DggInfo: Defined "OfficeArtContent" "2.9.171",
    SttbfRMark: Defined "SttbfRMark" "2.9.290",
    SttbfCaption: Defined "SttbfCaption" "2.9.285",
    SttbfAutoCaption: Defined "SttbfAutoCaption" "2.9.278",
    PlcfWkb: Defined "PlcfWKB" "2.8.34",
    PlcfSpl: Defined "Plcfspl" "2.8.28",
    PlcftxbxTxt: Defined "PlcftxbxTxt" "2.8.32",
    PlcfFldTxbx: Defined "Plcfld" "2.8.25",
    PlcfHdrtxbxTxt: Defined "PlcfHdrtxbxTxt" "2.8.23",
    PlcffldHdrTxbx: Defined "Plcfld" "2.8.25",
    StwUser: Defined "StwUser" "2.9.298",
    SttbTtmbd: Defined "SttbTtmbd" "2.9.296",
    CookieData: Defined "RgCdb" "2.9.228",
    PgdMotherOldOld: Cache "PgdMotherOldOld" "2.5.6",
    BkdMotherOldOld: Cache "BkdMotherOldOld" "2.5.6",
    PgdFtnOldOld: Cache "PgdFtnOldOld" "2.5.6",
    BkdFtnOldOld: Cache "BkdFtnOldOld" "2.5.6",
    PgdEdnOldOld: Cache "PgdEdnOldOld" "2.5.6",
    BkdEdnOldOld: Cache "BkdEdnOldOld" "2.5.6",
    SttbfIntlFld: Unused "SttbfIntlFld" "2.5.6",
    RouteSlip: Defined "RouteSlip" "2.9.232",
    SttbSavedBy: Defined "SttbSavedBy" "2.9.295",
    SttbFnm: Defined "SttbFnm" "2.9.288",
    PlfLst: Defined "PlfLst" "2.9.201",
    PlfLfo: Defined "PlfLfo" "2.9.200",
    PlcfTxbxBkd: Defined "PlcfTxbxBkd" "2.8.30",
    PlcfTxbxHdrBkd: Defined "PlcfTxbxHdrBkd" "2.8.31",
    DocUndoWord9: Cache "DocUndoWord9" "2.5.6",
    RgbUse: Cache "RgbUse" "2.5.6",
    Usp: Cache "Usp" "2.5.6",
    Uskf: Cache "Uskf" "2.5.6",
    PlcupcRgbUse: Cache "PlcupcRgbUse" "2.5.6",
    PlcupcUsp: Cache "PlcupcUsp" "2.5.6",
    SttbGlsyStyle: Defined "SttbGlsyStyle" "2.9.291",
    Plgosl: Defined "PlfGosl" "2.9.197",
    Plcocx: Defined "RgxOcxInfo" "2.9.229",
    PlcfBteLvc: Cache "PlcfBteLvc" "2.5.6",
    DateTime: Time "DateTime" "2.5.6",
    PlcfLvcPre10: Cache "PlcfLvcPre10" "2.5.6",
    PlcfAsumy: Defined "PlcfAsumy" "2.8.9",
    PlcfGram: Defined "Plcfgram" "2.8.21",
    SttbListNames: Defined "SttbListNames" "2.9.292",
    SttbfUssr: Cache "SttbfUssr" "2.5.6",
    // Word 2000
    PlcfTch: Defined "PlcfTch" "2.8.29",
    RmdThreading: Defined "RmdThreading" "2.9.230",
    Mid: Defined "Mid" "2.5.7",
    SttbRgtplc: Defined "SttbRgtplc" "2.9.294",
    MsoEnvelope: Defined "MsoEnvelope" "2.5.7",
    PlcfLad: Defined "Plcflad" "2.8.24",
    RgDofr: Defined "Dofrh" "2.9.61",
    Plcosl: Defined "PlfCosl" "2.9.196",
    PlcfCookieOld: Defined "PlcfcookieOld" "2.8.15",
    PgdMotherOld: Cache "PgdMotherOld" "2.5.7",
    BkdMotherOld: Cache "BkdMotherOld" "2.5.7",
    PgdFtnOld: Cache "PgdFtnOld" "2.5.7",
    BkdFtnOld: Cache "BkdFtnOld" "2.5.7",
    PgdEdnOld: Cache "PgdEdnOld" "2.5.7",
    BkdEdnOld: Cache "BkdEdnOld" "2.5.7",
    // Word 2002
    Unused2002A: Unused "Unused2002A" "2.5.8",
    PlcfPgp: Defined "PGPArray" "2.9.187",
    Plcfuim: Defined "Plcfuim" "2.8.33",
    PlfguidUim: Defined "PlfguidUim" "2.9.198",
    AtrdExtra: Defined "AtrdExtra" "2.9.5",
    Plrsid: Defined "PLRSID" "2.9.203",
    SttbfBkmkFactoid: Defined "SttbfBkmkFactoid" "2.9.281",
    PlcfBkfFactoid: Defined "Plcfbkfd" "2.8.11",
    Plcfcookie: Defined "Plcfcookie" "2.8.14",
    PlcfBklFactoid: Defined "Plcfbkld" "2.8.13",
    FactoidData: Defined "SmartTagData" "2.9.251",
    DocUndo: Cache "DocUndo" "2.5.8",
    SttbfBkmkFcc: Defined "SttbfBkmkFcc" "2.9.282",
    PlcfBkfFcc: Defined "Plcfbkfd" "2.8.11",
    PlcfBklFcc: Defined "Plcfbkld" "2.8.13",
    SttbfbkmkBPRepairs: Defined "SttbfBkmkBPRepairs" "2.9.280",
    PlcfbkfBPRepairs: Defined "Plcfbkf" "2.8.10",
    PlcfbklBPRepairs: Defined "Plcfbkl" "2.8.12",
    PmsNew: Defined "Pms" "2.9.205",
    Odso: Defined "ODSOPropertyBase" "2.9.162",
    PlcfpmiOldXP: Cache "PlcfpmiOldXP" "2.5.8",
    PlcfpmiNewXP: Cache "PlcfpmiNewXP" "2.5.8",
    PlcfpmiMixedXP: Cache "PlcfpmiMixedXP" "2.5.8",
    Unused2002B: Unused "Unused2002B" "2.5.8",
    Plcffactoid: Defined "Plcffactoid" "2.8.18",
    PlcflvcOldXP: Cache "PlcflvcOldXP" "2.5.8",
    PlcflvcNewXP: Cache "PlcflvcNewXP" "2.5.8",
    PlcflvcMixedXP: Cache "PlcflvcMixedXP" "2.5.8",
    // Word 2003
    Hplxsdr: Defined "Hplxsdr" "2.9.117",
    SttbfBkmkSdt: Defined "SttbfBkmkSdt" "2.9.284",
    PlcfBkfSdt: Defined "Plcbkfd" "2.8.2",
    PlcfBklSdt: Defined "Plcbkld" "2.8.4",
    CustomXForm: Defined "CustomXForm" "2.5.9",
    SttbfBkmkProt: Defined "SttbfBkmkProt" "2.9.283",
    PlcfBkfProt: Defined "Plcbkf" "2.8.1",
    PlcfBklProt: Defined "Plcbkl" "2.8.3",
    SttbProtUser: Defined "SttbProtUser" "2.9.293",
    Unused2003: Unused "Unused2003" "2.5.9",
    PlcfpmiOld: Cache "PlcfpmiOld" "2.5.9",
    PlcfpmiOldInline: Cache "PlcfpmiOldInline" "2.5.9",
    PlcfpmiNew: Cache "PlcfpmiNew" "2.5.9",
    PlcfpmiNewInline: Cache "PlcfpmiNewInline" "2.5.9",
    PlcflvcOld: Cache "PlcflvcOld" "2.5.9",
    PlcflvcOldInline: Cache "PlcflvcOldInline" "2.5.9",
    PlcflvcNew: Cache "PlcflvcNew" "2.5.9",
    PlcflvcNewInline: Cache "PlcflvcNewInline" "2.5.9",
    PgdMother: Cache "PgdMother" "2.5.9",
    BkdMother: Cache "BkdMother" "2.5.9",
    AfdMother: Cache "AfdMother" "2.5.9",
    PgdFtn: Cache "PgdFtn" "2.5.9",
    BkdFtn: Cache "BkdFtn" "2.5.9",
    AfdFtn: Cache "AfdFtn" "2.5.9",
    PgdEdn: Cache "PgdEdn" "2.5.9",
    BkdEdn: Cache "BkdEdn" "2.5.9",
    AfdEdn: Cache "AfdEdn" "2.5.9",
    Afd: Defined "AFD" "2.9.2",
    // Word 2007
    Plcfmthd: Unused "Plcfmthd" "2.5.10",
    SttbfBkmkMoveFrom: Unused "SttbfBkmkMoveFrom" "2.5.10",
    PlcfBkfMoveFrom: Unused "PlcfBkfMoveFrom" "2.5.10",
    PlcfBklMoveFrom: Unused "PlcfBklMoveFrom" "2.5.10",
    SttbfBkmkMoveTo: Unused "SttbfBkmkMoveTo" "2.5.10",
    PlcfBkfMoveTo: Unused "PlcfBkfMoveTo" "2.5.10",
    PlcfBklMoveTo: Unused "PlcfBklMoveTo" "2.5.10",
    Unused2007A: Unused "Unused2007A" "2.5.10",
    Unused2007B: Unused "Unused2007B" "2.5.10",
    Unused2007C: Unused "Unused2007C" "2.5.10",
    SttbfBkmkArto: Unused "SttbfBkmkArto" "2.5.10",
    PlcfBkfArto: Unused "PlcfBkfArto" "2.5.10",
    PlcfBklArto: Unused "PlcfBklArto" "2.5.10",
    ArtoData: Unused "ArtoData" "2.5.10",
    Unused2007D: Unused "Unused2007D" "2.5.10",
    Unused2007E: Unused "Unused2007E" "2.5.10",
    Unused2007F: Unused "Unused2007F" "2.5.10",
    OssTheme: Unused "OssTheme" "2.5.10",
    ColorSchemeMapping: Unused "ColorSchemeMapping" "2.5.10",
}
