//! One row for each of the FIB's offset and length pairs, in the order of the file.
//! MS-DOC 2.5.6 to 2.5.10
//!
//! A row has the pair's name, its [`FibEntryUse`], the name and section of its structure, and what
//! happens to it [`OnSave`]. A structure with a layout goes on after `=>`:
//!
//! - the method of [`Records`] that reads it, and its type;
//! - after `as`, the simpler type that this method gives;
//! - after `=`, its [`Format`], unless that is the type's own layout;
//! - for a PLC of character positions, its [`PlcRole`]. A save moves these with the text.

use ms_oshared::envelope::MsoEnvelopeClsid;
use msole_core::codec::{LEN_16, LEN_32, counted, plain, until_end};
use msole_core::{CodePage, Guid, Result, Structure, codec_or_plain};

use super::declare::is_plc_of_characters;
use super::format::{Format, InCodePage, Shared};
use super::role::Order::{Any, Rising, Sorted};
use super::role::PlcRole::{self, *};
use super::simplify::Simplify;
use super::{FibEntryUse, OnSave, Records};
use crate::records::StoryKind::*;
use crate::records::bookmark::*;
use crate::records::command::Tcg;
use crate::records::editing::{Capi, Legoxtr, Selsf};
use crate::records::field::{FieldCharacter, Fld, OcxInfo};
use crate::records::font::{SttbTtmbd, SttbfFfn};
use crate::records::history::*;
use crate::records::list::{PlfLfo, PlfLst};
use crate::records::mail_merge::{OdsoProperty, Pms};
use crate::records::markup::{FactoidInfo, Sdti, SmartTagData, Xsdr, sdti};
use crate::records::note::{Atnbe, AtrdPost10, AtrdPre10};
use crate::records::proofing::*;
use crate::records::section::Sed;
use crate::records::settings::Dop;
use crate::records::shape::{Ftxbxs, Spa, Tbkd};
use crate::records::sttb::{as_string, sttb_of_records};
use crate::records::style::Stsh;
use crate::records::text::{Clx, PnFkp, Tch};
use crate::records::web::{Dofr, PgpInfo};
use crate::records::{BareString, Cursor, Fc, Plc, Positions, Sttb, Verbatim, Xst};

entries! {
    // Word 97
    StshfOrig: Unused "StshfOrig" "2.5.6", Dropped;
    Stshf: Defined "STSH" "2.9.271", Carried =>
        /// The style sheet.
        styles: Stsh<'d>;
    PlcffndRef: Defined "PlcffndRef" "2.8.19", Carried =>
        /// The footnotes' marks, each with 0 if it is a custom one.
        footnote_references: Plc<u16>, References(Footnote);
    PlcffndTxt: Defined "PlcffndTxt" "2.8.20", Carried =>
        /// Where each footnote's text starts.
        footnote_texts: Plc<()>, Stories(Footnote);
    PlcfandRef: Defined "PlcfandRef" "2.8.7", Carried =>
        /// The comments' marks.
        comment_references: Plc<AtrdPre10>, References(Comment);
    PlcfandTxt: Defined "PlcfandTxt" "2.8.8", Carried =>
        /// Where each comment's text starts.
        comment_texts: Plc<()>, Stories(Comment);
    PlcfSed: Defined "PlcfSed" "2.8.26", Rebuilt =>
        /// The sections.
        sections: Plc<Sed>, Sections;
    PlcPad: Unused "PlcPad" "2.5.6", Dropped;
    PlcfPhe: Cache "PlcfPhe" "2.5.6", Dropped;
    SttbfGlsy: Defined "SttbfGlsy" "2.9.287", Carried =>
        /// In a glossary, the names of the AutoText entries.
        glossary_names: Sttb<Legoxtr>;
    PlcfGlsy: Defined "PlcfGlsy" "2.9.194", Carried =>
        /// In a glossary, where each entry's text starts.
        glossary_texts: Plc<()>, Stories(Body);
    PlcfHdd: Defined "Plcfhdd" "2.8.22", Carried =>
        /// Where each header's and footer's text starts.
        header_texts: Plc<()>, Stories(Header);
    PlcfBteChpx: Defined "PlcBteChpx" "2.8.5", Rebuilt =>
        /// The pages of character formatting. MS-DOC 2.9.206
        character_pages: Plc<PnFkp, Fc> as Plc<u32, Fc>;
    PlcfBtePapx: Defined "PlcBtePapx" "2.8.6", Rebuilt =>
        /// The pages of paragraph formatting. MS-DOC 2.9.207
        paragraph_pages: Plc<PnFkp, Fc> as Plc<u32, Fc>;
    PlcfSea: Unused "PlcfSea" "2.5.6", Dropped;
    SttbfFfn: Defined "SttbfFfn" "2.9.286", Carried =>
        /// The fonts.
        fonts: SttbfFfn;
    PlcfFldMom: Defined "Plcfld" "2.8.25", Carried =>
        /// The fields of the main text.
        body_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(Body);
    PlcfFldHdr: Defined "Plcfld" "2.8.25", Carried =>
        /// The fields of the headers and footers.
        header_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(Header);
    PlcfFldFtn: Defined "Plcfld" "2.8.25", Carried =>
        /// The fields of the footnotes.
        footnote_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(Footnote);
    PlcfFldAtn: Defined "Plcfld" "2.8.25", Carried =>
        /// The fields of the comments.
        comment_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(Comment);
    PlcfFldMcr: Unused "PlcfFldMcr" "2.5.6", Dropped;
    SttbfBkmk: Defined "SttbfBkmk" "2.9.279", Carried =>
        /// The bookmarks' names.
        bookmark_names: Sttb;
    PlcfBkf: Defined "Plcfbkf" "2.8.10", Carried =>
        /// The starts of [`bookmark_names`](Self::bookmark_names).
        bookmark_starts: Plc<Fbkf>, Starts(FibEntry::SttbfBkmk);
    PlcfBkl: Defined "Plcfbkl" "2.8.12", Carried =>
        /// The ends of [`bookmark_names`](Self::bookmark_names).
        bookmark_ends: Plc<()>, Ends(FibEntry::SttbfBkmk);
    Cmds: Defined "Tcg" "2.9.315", Carried =>
        /// Customised commands, keys and toolbars.
        commands: Tcg<'d> = Shared(Tcg::read, Tcg::write);
    Unused1: Unused "Unused1" "2.5.6", Dropped;
    SttbfMcr: Unused "SttbfMcr" "2.5.6", Dropped;
    PrDrvr: Defined "PrDrvr" "2.9.211", Carried =>
        /// The printer.
        printer: PrDrvr = InCodePage;
    PrEnvPort: Defined "PrEnvPort" "2.9.213", Carried =>
        /// Its settings for upright pages.
        printer_portrait: PrEnv<'d>;
    PrEnvLand: Defined "PrEnvLand" "2.9.212", Carried =>
        /// Its settings for wide pages.
        printer_landscape: PrEnv<'d>;
    Wss: Defined "Selsf" "2.9.244", Carried =>
        /// The last selection.
        selection: Selsf;
    Dop: Defined "Dop" "2.7.1", Carried =>
        /// The settings.
        settings: Dop;
    SttbfAssoc: Defined "SttbfAssoc" "2.9.276", Carried =>
        /// The template, author and other strings.
        associated_strings: SttbfAssoc;
    Clx: Defined "Clx" "2.9.38", Rebuilt =>
        /// The piece table.
        pieces: Clx<'d>, Ranges(Rising);
    PlcfPgdFtn: Unused "PlcfPgdFtn" "2.5.6", Dropped;
    AutosaveSource: Unused "AutosaveSource" "2.5.6", Dropped;
    GrpXstAtnOwners: Defined "Xst" "2.9.353", Carried =>
        /// The authors of comments.
        comment_authors: Vec<Xst<'d>> as Vec<String> = until_end(plain());
    SttbfAtnBkmk: Defined "SttbfAtnBkmk" "2.9.277", Carried =>
        /// Which comment each commented range belongs to.
        comment_bookmarks: Sttb<Atnbe>;
    Unused2: Unused "Unused2" "2.5.6", Dropped;
    Unused3: Unused "Unused3" "2.5.6", Dropped;
    PlcSpaMom: Defined "PlcfSpa" "2.8.27", Carried =>
        /// The anchors of shapes in the main text.
        body_shapes: Plc<Spa>, Shapes(Body);
    PlcSpaHdr: Defined "PlcfSpa" "2.8.27", Carried =>
        /// The anchors of shapes in headers and footers.
        header_shapes: Plc<Spa>, Shapes(Header);
    PlcfAtnBkf: Defined "Plcfbkf" "2.8.10", Carried =>
        /// The starts of commented ranges.
        comment_starts: Plc<Fbkf>, Starts(FibEntry::SttbfAtnBkmk);
    PlcfAtnBkl: Defined "Plcfbkl" "2.8.12", Carried =>
        /// The ends of [`comment_bookmarks`](Self::comment_bookmarks).
        comment_ends: Plc<()>, Ends(FibEntry::SttbfAtnBkmk);
    Pms: Defined "Pms" "2.9.205", Carried =>
        /// The mail merge, for Word 97 and 2000.
        mail_merge_97: Pms;
    FormFldSttbs: Unused "FormFldSttbs" "2.5.6", Dropped;
    PlcfendRef: Defined "PlcfendRef" "2.8.16", Carried =>
        /// The endnotes' marks, each with 0 if it is a custom one.
        endnote_references: Plc<u16>, References(Endnote);
    PlcfendTxt: Defined "PlcfendTxt" "2.8.17", Carried =>
        /// Where each endnote's text starts.
        endnote_texts: Plc<()>, Stories(Endnote);
    PlcfFldEdn: Defined "Plcfld" "2.8.25", Carried =>
        /// The fields of the endnotes.
        endnote_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(Endnote);
    Unused4: Unused "Unused4" "2.5.6", Dropped;
    // The crate ms-odraw reads and writes it.
    DggInfo: Defined "OfficeArtContent" "2.9.171", Carried;
    SttbfRMark: Defined "SttbfRMark" "2.9.290", Carried =>
        /// The authors of tracked changes.
        revision_authors: Sttb;
    SttbfCaption: Defined "SttbfCaption" "2.9.285", Carried =>
        /// The labels of captions.
        captions: Sttb<Capi>;
    SttbfAutoCaption: Defined "SttbfAutoCaption" "2.9.278", Carried =>
        /// The classes of object that get a caption, each with the index of its label.
        automatic_captions: Sttb<u16>;
    PlcfWkb: Defined "PlcfWKB" "2.8.34", Carried =>
        /// The subdocuments.
        subdocuments: Plc<Wkb>, Subdocuments;
    PlcfSpl: Defined "Plcfspl" "2.8.28", Dropped =>
        /// The state of the spelling check.
        spelling: Plc<Spls>, Ranges(Sorted);
    PlcftxbxTxt: Defined "PlcftxbxTxt" "2.8.32", Carried =>
        /// The text boxes of the main text.
        text_boxes: Plc<Ftxbxs>, Stories(TextBox);
    PlcfFldTxbx: Defined "Plcfld" "2.8.25", Carried =>
        /// Their fields.
        text_box_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(TextBox);
    PlcfHdrtxbxTxt: Defined "PlcfHdrtxbxTxt" "2.8.23", Carried =>
        /// The text boxes of headers and footers.
        header_text_boxes: Plc<Ftxbxs>, Stories(HeaderTextBox);
    PlcffldHdrTxbx: Defined "Plcfld" "2.8.25", Carried =>
        /// Their fields.
        header_text_box_fields: Plc<FieldCharacter> as Plc<Fld>, Fields(HeaderTextBox);
    StwUser: Defined "StwUser" "2.9.298", Carried =>
        /// The document's variables.
        variables: StwUser<'d>;
    SttbTtmbd: Defined "SttbTtmbd" "2.9.296", Carried =>
        /// The embedded fonts.
        embedded_fonts: SttbTtmbd;
    CookieData: Defined "RgCdb" "2.9.228", Dropped =>
        /// The grammar checkers' own data.
        grammar_cookies: RgCdb<'d>;
    PgdMotherOldOld: Cache "PgdMotherOldOld" "2.5.6", Dropped;
    BkdMotherOldOld: Cache "BkdMotherOldOld" "2.5.6", Dropped;
    PgdFtnOldOld: Cache "PgdFtnOldOld" "2.5.6", Dropped;
    BkdFtnOldOld: Cache "BkdFtnOldOld" "2.5.6", Dropped;
    PgdEdnOldOld: Cache "PgdEdnOldOld" "2.5.6", Dropped;
    BkdEdnOldOld: Cache "BkdEdnOldOld" "2.5.6", Dropped;
    SttbfIntlFld: Unused "SttbfIntlFld" "2.5.6", Dropped;
    RouteSlip: Defined "RouteSlip" "2.9.232", Carried =>
        /// The routing slip.
        routing_slip: RouteSlip<'d> = InCodePage;
    SttbSavedBy: Defined "SttbSavedBy" "2.9.295", Carried =>
        /// Who saved it where.
        saved_by: SttbSavedBy;
    SttbFnm: Defined "SttbFnm" "2.9.288", Carried =>
        /// The paths of subdocuments and mail merge data.
        file_names: Sttb<Fnif>;
    PlfLst: Defined "PlfLst" "2.9.201", Carried =>
        /// The lists.
        lists: PlfLst<'d>;
    PlfLfo: Defined "PlfLfo" "2.9.200", Carried =>
        /// The uses of lists.
        list_overrides: PlfLfo<'d>;
    PlcfTxbxBkd: Defined "PlcfTxbxBkd" "2.8.30", Carried =>
        /// Where text passes from one linked text box to the next.
        text_box_breaks: Plc<Tbkd>, Breaks(TextBox);
    PlcfTxbxHdrBkd: Defined "PlcfTxbxHdrBkd" "2.8.31", Carried =>
        /// The same, in headers and footers.
        header_text_box_breaks: Plc<Tbkd>, Breaks(HeaderTextBox);
    DocUndoWord9: Cache "DocUndoWord9" "2.5.6", Dropped;
    RgbUse: Cache "RgbUse" "2.5.6", Dropped;
    Usp: Cache "Usp" "2.5.6", Dropped;
    Uskf: Cache "Uskf" "2.5.6", Dropped;
    PlcupcRgbUse: Cache "PlcupcRgbUse" "2.5.6", Dropped;
    PlcupcUsp: Cache "PlcupcUsp" "2.5.6", Dropped;
    SttbGlsyStyle: Defined "SttbGlsyStyle" "2.9.291", Carried =>
        /// In a glossary, the entries' styles, each with the count of its uses.
        glossary_styles: Sttb<u8>;
    Plgosl: Defined "PlfGosl" "2.9.197", Carried =>
        /// The options of grammar checkers of the older kind.
        old_grammar_options: Vec<Gosl> = counted(LEN_32, plain());
    Plcocx: Defined "RgxOcxInfo" "2.9.229", Carried =>
        /// The OLE controls.
        controls: Vec<OcxInfo> = counted(LEN_32, plain());
    PlcfBteLvc: Cache "PlcfBteLvc" "2.5.6", Dropped;
    DateTime: Time "DateTime" "2.5.6", Rebuilt;
    PlcfLvcPre10: Cache "PlcfLvcPre10" "2.5.6", Dropped;
    PlcfAsumy: Defined "PlcfAsumy" "2.8.9", Dropped =>
        /// The rank of each sentence for the automatic summary. MS-DOC 2.9.3
        summary_ranks: Plc<i32>, Ranges(Rising);
    PlcfGram: Defined "Plcfgram" "2.8.21", Dropped =>
        /// The state of the grammar check.
        grammar: Plc<Spls>, Ranges(Sorted);
    SttbListNames: Defined "SttbListNames" "2.9.292", Carried =>
        /// What LISTNUM fields call each list.
        list_names: Sttb;
    SttbfUssr: Cache "SttbfUssr" "2.5.6", Dropped;
    // Word 2000
    PlcfTch: Defined "PlcfTch" "2.8.29", Dropped =>
        /// For each range, whether its tables are still to be found. MS-DOC 2.9.320
        table_cache: Plc<Tch> as Plc<bool>, Ranges(Any);
    RmdThreading: Defined "RmdThreading" "2.9.230", Carried =>
        /// The e-mail messages that it holds.
        threading: RmdThreading;
    Mid: Defined "Mid" "2.5.7", Carried =>
        /// Its identifier as an e-mail message.
        message_id: BareString as String;
    SttbRgtplc: Defined "SttbRgtplc" "2.9.294", Carried =>
        /// For each list, the gallery entry of each level. MS-DOC 2.9.328 to 2.9.330
        list_templates: Vec<Vec<u32>> = sttb_of_records(LEN_16, as_string(until_end(plain())));
    MsoEnvelope: Defined "MsoEnvelope" "2.5.7", Carried =>
        /// Its e-mail header.
        envelope: MsoEnvelopeClsid<'d> = Shared(|cursor| cursor.shared(MsoEnvelopeClsid::read), MsoEnvelopeClsid::write);
    PlcfLad: Defined "Plcflad" "2.8.24", Dropped =>
        /// The state of language detection.
        language_detection: Plc<Spls>, Ranges(Sorted);
    RgDofr: Defined "Dofrh" "2.9.61", Carried =>
        /// Its frame set and list styles.
        frames: Vec<Verbatim<Dofr>> as Vec<Dofr> = until_end(plain());
    Plcosl: Defined "PlfCosl" "2.9.196", Carried =>
        /// The options of grammar checkers.
        grammar_options: Vec<Cosl> = counted(LEN_32, plain());
    PlcfCookieOld: Defined "PlcfcookieOld" "2.8.15", Dropped =>
        /// The ranges of the grammar checkers' data, for Word 2000.
        old_grammar_ranges: Plc<FcksOld>, Ranges(Sorted);
    PgdMotherOld: Cache "PgdMotherOld" "2.5.7", Dropped;
    BkdMotherOld: Cache "BkdMotherOld" "2.5.7", Dropped;
    PgdFtnOld: Cache "PgdFtnOld" "2.5.7", Dropped;
    BkdFtnOld: Cache "BkdFtnOld" "2.5.7", Dropped;
    PgdEdnOld: Cache "PgdEdnOld" "2.5.7", Dropped;
    BkdEdnOld: Cache "BkdEdnOld" "2.5.7", Dropped;
    // Word 2002
    Unused2002A: Unused "Unused2002A" "2.5.8", Dropped;
    PlcfPgp: Defined "PGPArray" "2.9.187", Carried =>
        /// The HTML divisions.
        divisions: Vec<PgpInfo> = counted(LEN_16, plain());
    Plcfuim: Defined "Plcfuim" "2.8.33", Dropped =>
        /// Text that was dictated or handwritten.
        input_ranges: Plc<Uim>, Ranges(Any);
    PlfguidUim: Defined "PlfguidUim" "2.9.198", Dropped =>
        /// The programs that took it down.
        input_services: Vec<Guid> = counted(LEN_32, plain());
    AtrdExtra: Defined "AtrdExtra" "2.9.5", Carried =>
        /// The comments' dates and threads.
        comment_threads: Vec<AtrdPost10> = until_end(plain());
    Plrsid: Defined "PLRSID" "2.9.203", Carried =>
        /// The editing sessions.
        sessions: Plrsid;
    SttbfBkmkFactoid: Defined "SttbfBkmkFactoid" "2.9.281", Carried =>
        /// The smart tags.
        smart_tags: Vec<FactoidInfo> = sttb_of_records(LEN_16, as_string(plain()));
    PlcfBkfFactoid: Defined "Plcfbkfd" "2.8.11", Carried =>
        /// The starts of [`smart_tags`](Self::smart_tags).
        smart_tag_starts: Plc<Fbkfd>, Starts(FibEntry::SttbfBkmkFactoid);
    Plcfcookie: Defined "Plcfcookie" "2.8.14", Dropped =>
        /// The ranges of the grammar checkers' data.
        grammar_ranges: Plc<Fcks>, Ranges(Sorted);
    PlcfBklFactoid: Defined "Plcfbkld" "2.8.13", Carried =>
        /// The ends of smart tags.
        smart_tag_ends: Plc<Fbkld>, Ends(FibEntry::SttbfBkmkFactoid);
    FactoidData: Defined "SmartTagData" "2.9.251", Carried =>
        /// Their kinds and properties.
        smart_tag_data: SmartTagData = Shared(SmartTagData::read, SmartTagData::write);
    DocUndo: Cache "DocUndo" "2.5.8", Dropped;
    SttbfBkmkFcc: Defined "SttbfBkmkFcc" "2.9.282", Dropped =>
        /// The format checker's findings.
        format_findings: Vec<Dpcid> = sttb_of_records(LEN_16, as_string(plain()));
    PlcfBkfFcc: Defined "Plcfbkfd" "2.8.11", Dropped =>
        /// The starts of [`format_findings`](Self::format_findings).
        format_finding_starts: Plc<Fbkfd>, Starts(FibEntry::SttbfBkmkFcc);
    PlcfBklFcc: Defined "Plcfbkld" "2.8.13", Dropped =>
        /// The ends of [`format_findings`](Self::format_findings).
        format_finding_ends: Plc<Fbkld>, Ends(FibEntry::SttbfBkmkFcc);
    SttbfbkmkBPRepairs: Defined "SttbfBkmkBPRepairs" "2.9.280", Dropped =>
        /// What Open and Repair mended.
        repairs: Sttb;
    PlcfbkfBPRepairs: Defined "Plcfbkf" "2.8.10", Dropped =>
        /// Where each repair starts.
        repair_starts: Plc<Fbkf>, Starts(FibEntry::SttbfbkmkBPRepairs);
    PlcfbklBPRepairs: Defined "Plcfbkl" "2.8.12", Dropped =>
        /// Where each ends.
        repair_ends: Plc<()>, Ends(FibEntry::SttbfbkmkBPRepairs);
    PmsNew: Defined "Pms" "2.9.205", Carried =>
        /// The mail merge.
        mail_merge: Pms;
    Odso: Defined "ODSOPropertyBase" "2.9.162", Carried =>
        /// Its data source and recipients.
        mail_merge_source: Vec<Verbatim<OdsoProperty>> as Vec<OdsoProperty> = until_end(plain());
    PlcfpmiOldXP: Cache "PlcfpmiOldXP" "2.5.8", Dropped;
    PlcfpmiNewXP: Cache "PlcfpmiNewXP" "2.5.8", Dropped;
    PlcfpmiMixedXP: Cache "PlcfpmiMixedXP" "2.5.8", Dropped;
    Unused2002B: Unused "Unused2002B" "2.5.8", Dropped;
    Plcffactoid: Defined "Plcffactoid" "2.8.18", Dropped =>
        /// The state of the search for smart tags.
        smart_tag_search: Plc<Spls>, Ranges(Sorted);
    PlcflvcOldXP: Cache "PlcflvcOldXP" "2.5.8", Dropped;
    PlcflvcNewXP: Cache "PlcflvcNewXP" "2.5.8", Dropped;
    PlcflvcMixedXP: Cache "PlcflvcMixedXP" "2.5.8", Dropped;
    // Word 2003
    Hplxsdr: Defined "Hplxsdr" "2.9.117", Carried =>
        /// The attached XML schemas.
        xml_schemas: Vec<Xsdr> = counted(LEN_32, plain());
    SttbfBkmkSdt: Defined "SttbfBkmkSdt" "2.9.284", Carried =>
        /// The XML elements.
        xml_elements: Vec<Sdti> = sttb_of_records(LEN_32, sdti());
    PlcfBkfSdt: Defined "Plcbkfd" "2.8.2", Carried =>
        /// The starts of [`xml_elements`](Self::xml_elements).
        xml_element_starts: Plc<Bkfd>, Starts(FibEntry::SttbfBkmkSdt);
    PlcfBklSdt: Defined "Plcbkld" "2.8.4", Carried =>
        /// The ends of [`xml_elements`](Self::xml_elements).
        xml_element_ends: Plc<Bkld>, Ends(FibEntry::SttbfBkmkSdt);
    CustomXForm: Defined "CustomXForm" "2.5.9", Carried =>
        /// The path of the style sheet for saving as XML.
        xml_transform: BareString as String;
    SttbfBkmkProt: Defined "SttbfBkmkProt" "2.9.283", Carried =>
        /// The ranges that may be edited despite protection.
        permissions: Sttb<Prti> = Sttb::long();
    PlcfBkfProt: Defined "Plcbkf" "2.8.1", Carried =>
        /// The starts of [`permissions`](Self::permissions).
        permission_starts: Plc<Bkf>, Starts(FibEntry::SttbfBkmkProt);
    PlcfBklProt: Defined "Plcbkl" "2.8.3", Carried =>
        /// The ends of [`permissions`](Self::permissions).
        permission_ends: Plc<()>, Ends(FibEntry::SttbfBkmkProt);
    SttbProtUser: Defined "SttbProtUser" "2.9.293", Carried =>
        /// The users who may edit them, with their roles.
        permitted_users: Sttb<Uid>;
    Unused2003: Unused "Unused2003" "2.5.9", Dropped;
    PlcfpmiOld: Cache "PlcfpmiOld" "2.5.9", Dropped;
    PlcfpmiOldInline: Cache "PlcfpmiOldInline" "2.5.9", Dropped;
    PlcfpmiNew: Cache "PlcfpmiNew" "2.5.9", Dropped;
    PlcfpmiNewInline: Cache "PlcfpmiNewInline" "2.5.9", Dropped;
    PlcflvcOld: Cache "PlcflvcOld" "2.5.9", Dropped;
    PlcflvcOldInline: Cache "PlcflvcOldInline" "2.5.9", Dropped;
    PlcflvcNew: Cache "PlcflvcNew" "2.5.9", Dropped;
    PlcflvcNewInline: Cache "PlcflvcNewInline" "2.5.9", Dropped;
    PgdMother: Cache "PgdMother" "2.5.9", Dropped;
    BkdMother: Cache "BkdMother" "2.5.9", Dropped;
    AfdMother: Cache "AfdMother" "2.5.9", Dropped;
    PgdFtn: Cache "PgdFtn" "2.5.9", Dropped;
    BkdFtn: Cache "BkdFtn" "2.5.9", Dropped;
    AfdFtn: Cache "AfdFtn" "2.5.9", Dropped;
    PgdEdn: Cache "PgdEdn" "2.5.9", Dropped;
    BkdEdn: Cache "BkdEdn" "2.5.9", Dropped;
    AfdEdn: Cache "AfdEdn" "2.5.9", Dropped;
    Afd: Defined "AFD" "2.9.2", Carried =>
        /// The revision authors whose changes were not shown.
        hidden_authors: Vec<u16> = counted(LEN_32, plain());
    // Word 2007
    Plcfmthd: Unused "Plcfmthd" "2.5.10", Dropped;
    SttbfBkmkMoveFrom: Unused "SttbfBkmkMoveFrom" "2.5.10", Dropped;
    PlcfBkfMoveFrom: Unused "PlcfBkfMoveFrom" "2.5.10", Dropped;
    PlcfBklMoveFrom: Unused "PlcfBklMoveFrom" "2.5.10", Dropped;
    SttbfBkmkMoveTo: Unused "SttbfBkmkMoveTo" "2.5.10", Dropped;
    PlcfBkfMoveTo: Unused "PlcfBkfMoveTo" "2.5.10", Dropped;
    PlcfBklMoveTo: Unused "PlcfBklMoveTo" "2.5.10", Dropped;
    Unused2007A: Unused "Unused2007A" "2.5.10", Dropped;
    Unused2007B: Unused "Unused2007B" "2.5.10", Dropped;
    Unused2007C: Unused "Unused2007C" "2.5.10", Dropped;
    SttbfBkmkArto: Unused "SttbfBkmkArto" "2.5.10", Dropped;
    PlcfBkfArto: Unused "PlcfBkfArto" "2.5.10", Dropped;
    PlcfBklArto: Unused "PlcfBklArto" "2.5.10", Dropped;
    ArtoData: Unused "ArtoData" "2.5.10", Dropped;
    Unused2007D: Unused "Unused2007D" "2.5.10", Dropped;
    Unused2007E: Unused "Unused2007E" "2.5.10", Dropped;
    Unused2007F: Unused "Unused2007F" "2.5.10", Dropped;
    // MS-DOC calls these two unused, but Word 2007 and later keep the theme there.
    OssTheme: Unused "OssTheme" "2.5.10", Carried;
    ColorSchemeMapping: Unused "ColorSchemeMapping" "2.5.10", Carried;
}
