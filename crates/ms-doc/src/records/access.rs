//! The table that ties each of the FIB's entries to its type and parser.

use ms_oshared::envelope::MsoEnvelopeClsid;
use msole_core::parse::{Fault, Parsed, guid};
use msole_core::{CodePage, Guid, Result};
use nom::Parser;
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_i32, le_u8, le_u16, le_u32};
use nom::sequence::preceded;

use super::bookmark::*;
use super::command::Tcg;
use super::editing::{Capi, Legoxtr, Selsf};
use super::fib::FibEntry;
use super::field::{FieldData, Fld, OcxInfo};
use super::font::{SttbTtmbd, SttbfFfn};
use super::history::*;
use super::list::{PlfLfo, PlfLst};
use super::mail_merge::{OdsoProperty, Pms};
use super::markup::{FactoidInfo, Sdti, SmartTagData, Xsdr};
use super::note::{Atnbe, AtrdPost10, AtrdPre10};
use super::proofing::*;
use super::section::Sed;
use super::settings::Dop;
use super::shape::{Ftxbxs, Spa, Tbkd};
use super::style::Stsh;
use super::text::Clx;
use super::web::{Dofr, PgpInfo};
use super::{Cursor, Plc, Sttb, sttb_of_records, until_end, utf16_to_null, xst};
use crate::model::Document;
use crate::records::{Cp, Fc};

/// Reads the structures that the FIB points to, each on request and as the file holds it.
///
/// Every method gives `None` if the file lacks the structure, and an error of the kind
/// [`Damaged`](crate::ErrorKind::Damaged) if it cannot be read. Nothing is cached.
///
/// ```
/// # fn show(document: &ms_doc::Document<'_>) -> ms_doc::Result<()> {
/// if let Some(saves) = document.records().saved_by()? {
///     for (author, path) in saves.iter() {
///         println!("{author} saved {path}");
///     }
/// }
/// # Ok(()) }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Records<'d>(&'d Document<'d>);

impl Document<'_> {
    /// Its structures, as the file holds them.
    pub fn records(&self) -> Records<'_> {
        Records(self)
    }
}

impl<'d> Records<'d> {
    /// The data of a field, by its [`data_offset`](crate::Field::data_offset).
    pub fn field_data(self, offset: u32) -> Result<FieldData<'d>> {
        FieldData::read(self.0, FieldData::bytes(self.0, offset)?).map(|(data, _)| data)
    }

    /// The structure, and the bytes at its end that were not needed.
    fn read<T>(
        self,
        entry: FibEntry,
        read: impl FnOnce(&mut Cursor<'d>) -> Result<T>,
    ) -> Result<Option<(T, &'d [u8])>> {
        let (document, structure) = (self.0, entry.structure());
        let Some(stated) = document.entry(entry)? else { return Ok(None) };
        // The size of the lists leaves out their levels.
        let open_ended = entry == FibEntry::PlfLst;
        let table = document.table();
        let bytes =
            if open_ended { table.tail(structure, table.offset_of(stated))? } else { stated };
        let mut cursor = Cursor::in_table(document, structure, bytes);
        let value = read(&mut cursor)?;
        let used = bytes.len() - cursor.rest.len();
        Ok(Some((value, stated.get(used..).unwrap_or_default())))
    }
}

macro_rules! records {
    ($($(#[$meta:meta])* $entry:ident $method:ident: $type:ty = $read:expr;)*) => {
        /// Any one of the structures.
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
        #[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "some are only printed"))]
        pub(crate) enum Record<'d> {
            $($entry($type),)*
        }

        impl<'d> Records<'d> {
            $(
                $(#[$meta])*
                pub fn $method(self) -> Result<Option<$type>> {
                    Ok(self.read(FibEntry::$entry, $read)?.map(|(value, _)| value))
                }
            )*

            /// The structure of `entry` and its unused bytes, if it has a parser here.
            pub(crate) fn any(self, entry: FibEntry) -> Result<Option<(Record<'d>, &'d [u8])>> {
                Ok(match entry {
                    $(FibEntry::$entry => {
                        self.read(entry, $read)?.map(|(value, rest)| (Record::$entry(value), rest))
                    })*
                    _ => None,
                })
            }
        }
    };
}

records! {
    /// The style sheet.
    Stshf styles: Stsh<'d> = plain(Stsh::parse);
    /// The footnotes' marks, each with 0 if it is a custom one.
    PlcffndRef footnote_references: Plc<u16> = plain(Plc::of(2, le_u16));
    /// Where each footnote's text starts.
    PlcffndTxt footnote_texts: Plc<()> = plain(Plc::bare);
    /// The comments' marks.
    PlcfandRef comment_references: Plc<AtrdPre10> = plain(Plc::of(30, AtrdPre10::parse));
    /// Where each comment's text starts.
    PlcfandTxt comment_texts: Plc<()> = plain(Plc::bare);
    /// The sections.
    PlcfSed sections: Plc<Sed> = plain(Plc::of(12, Sed::parse));
    /// In a glossary, the names of the AutoText entries.
    SttbfGlsy glossary_names: Sttb<Legoxtr> = plain(Sttb::of(Legoxtr::parse));
    /// In a glossary, where each entry's text starts.
    PlcfGlsy glossary_texts: Plc<()> = plain(Plc::bare);
    /// Where each header's and footer's text starts.
    PlcfHdd header_texts: Plc<()> = plain(Plc::bare);
    /// The pages of character formatting. MS-DOC 2.9.206
    PlcfBteChpx character_pages: Plc<u32, Fc> = plain(Plc::bin_table);
    /// The pages of paragraph formatting. MS-DOC 2.9.207
    PlcfBtePapx paragraph_pages: Plc<u32, Fc> = plain(Plc::bin_table);
    /// The fonts.
    SttbfFfn fonts: SttbfFfn = plain(SttbfFfn::parse);
    /// The fields of the main text.
    PlcfFldMom body_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The fields of the headers and footers.
    PlcfFldHdr header_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The fields of the footnotes.
    PlcfFldFtn footnote_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The fields of the comments.
    PlcfFldAtn comment_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The bookmarks' names.
    SttbfBkmk bookmark_names: Sttb = plain(Sttb::bare);
    /// The starts of [`bookmark_names`](Self::bookmark_names).
    PlcfBkf bookmark_starts: Plc<Fbkf> = plain(Plc::of(4, Fbkf::parse));
    /// The ends of [`bookmark_names`](Self::bookmark_names).
    PlcfBkl bookmark_ends: Plc<()> = plain(Plc::bare);
    /// Customised commands, keys and toolbars.
    Cmds commands: Tcg<'d> = Tcg::read;
    /// The printer.
    PrDrvr printer: PrDrvr = |cursor| with_code_page(cursor, PrDrvr::parse);
    /// Its settings for upright pages.
    PrEnvPort printer_portrait: PrEnv<'d> = plain(PrEnv::parse);
    /// Its settings for wide pages.
    PrEnvLand printer_landscape: PrEnv<'d> = plain(PrEnv::parse);
    /// The last selection.
    Wss selection: Selsf = plain(Selsf::parse);
    /// The settings.
    Dop settings: Dop = plain(Dop::parse);
    /// The template, author and other strings.
    SttbfAssoc associated_strings: SttbfAssoc = plain(SttbfAssoc::parse);
    /// The piece table.
    Clx pieces: Clx<'d> = plain(Clx::parse);
    /// The authors of comments.
    GrpXstAtnOwners comment_authors: Vec<String> = plain(until_end(xst));
    /// Which comment each commented range belongs to.
    SttbfAtnBkmk comment_bookmarks: Sttb<Atnbe> = plain(Sttb::of(Atnbe::parse));
    /// The anchors of shapes in the main text.
    PlcSpaMom body_shapes: Plc<Spa> = plain(Plc::of(26, Spa::parse));
    /// The anchors of shapes in headers and footers.
    PlcSpaHdr header_shapes: Plc<Spa> = plain(Plc::of(26, Spa::parse));
    /// The starts of commented ranges.
    PlcfAtnBkf comment_starts: Plc<Fbkf> = plain(Plc::of(4, Fbkf::parse));
    /// The ends of [`comment_bookmarks`](Self::comment_bookmarks).
    PlcfAtnBkl comment_ends: Plc<()> = plain(Plc::bare);
    /// The mail merge, for Word 97 and 2000.
    Pms mail_merge_97: Pms = plain(Pms::parse);
    /// The endnotes' marks, each with 0 if it is a custom one.
    PlcfendRef endnote_references: Plc<u16> = plain(Plc::of(2, le_u16));
    /// Where each endnote's text starts.
    PlcfendTxt endnote_texts: Plc<()> = plain(Plc::bare);
    /// The fields of the endnotes.
    PlcfFldEdn endnote_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The authors of tracked changes.
    SttbfRMark revision_authors: Sttb = plain(Sttb::bare);
    /// The labels of captions.
    SttbfCaption captions: Sttb<Capi> = plain(Sttb::of(Capi::parse));
    /// The classes of object that get a caption, each with the index of its label.
    SttbfAutoCaption automatic_captions: Sttb<u16> = plain(Sttb::of(le_u16));
    /// The subdocuments.
    PlcfWkb subdocuments: Plc<Wkb> = plain(Plc::of(12, Wkb::parse));
    /// The state of the spelling check.
    PlcfSpl spelling: Plc<Spls> = plain(Plc::of(2, Spls::parse));
    /// The text boxes of the main text.
    PlcftxbxTxt text_boxes: Plc<Ftxbxs> = plain(Plc::of(22, Ftxbxs::parse));
    /// Their fields.
    PlcfFldTxbx text_box_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The text boxes of headers and footers.
    PlcfHdrtxbxTxt header_text_boxes: Plc<Ftxbxs> = plain(Plc::of(22, Ftxbxs::parse));
    /// Their fields.
    PlcffldHdrTxbx header_text_box_fields: Plc<Fld> = plain(Plc::of(2, Fld::parse));
    /// The document's variables.
    StwUser variables: StwUser<'d> = plain(StwUser::parse);
    /// The embedded fonts.
    SttbTtmbd embedded_fonts: SttbTtmbd = plain(SttbTtmbd::parse);
    /// The grammar checkers' own data.
    CookieData grammar_cookies: RgCdb<'d> = plain(RgCdb::parse);
    /// The routing slip.
    RouteSlip routing_slip: RouteSlip<'d> = |cursor| with_code_page(cursor, RouteSlip::parse);
    /// Who saved it where.
    SttbSavedBy saved_by: SttbSavedBy = plain(SttbSavedBy::parse);
    /// The paths of subdocuments and mail merge data.
    SttbFnm file_names: Sttb<Fnif> = plain(Sttb::of(Fnif::parse));
    /// The lists.
    PlfLst lists: PlfLst<'d> = plain(PlfLst::parse);
    /// The uses of lists.
    PlfLfo list_overrides: PlfLfo<'d> = plain(PlfLfo::parse);
    /// Where text passes from one linked text box to the next.
    PlcfTxbxBkd text_box_breaks: Plc<Tbkd> = plain(Plc::of(6, Tbkd::parse));
    /// The same, in headers and footers.
    PlcfTxbxHdrBkd header_text_box_breaks: Plc<Tbkd> = plain(Plc::of(6, Tbkd::parse));
    /// In a glossary, the entries' styles, each with the count of its uses.
    SttbGlsyStyle glossary_styles: Sttb<u8> = plain(Sttb::of(le_u8));
    /// The options of grammar checkers of the older kind.
    Plgosl old_grammar_options: Vec<Gosl> = plain(length_count(le_u32, Gosl::parse));
    /// The OLE controls.
    Plcocx controls: Vec<OcxInfo> = plain(length_count(le_u32, OcxInfo::parse));
    /// The rank of each sentence for the automatic summary. MS-DOC 2.9.3
    PlcfAsumy summary_ranks: Plc<i32> = plain(Plc::of(4, le_i32));
    /// The state of the grammar check.
    PlcfGram grammar: Plc<Spls> = plain(Plc::of(2, Spls::parse));
    /// What LISTNUM fields call each list.
    SttbListNames list_names: Sttb = plain(Sttb::bare);
    /// For each range, whether its tables are still to be found. MS-DOC 2.9.320
    PlcfTch table_cache: Plc<bool> = plain(Plc::of(4, le_u32.map(|raw| raw & 1 == 1)));
    /// The e-mail messages that it holds.
    RmdThreading threading: RmdThreading = plain(RmdThreading::parse);
    /// Its identifier as an e-mail message.
    Mid message_id: String = plain(utf16_to_null);
    /// For each list, the gallery entry of each level. MS-DOC 2.9.328 to 2.9.330
    SttbRgtplc list_templates: Vec<Vec<u32>> = plain(sttb_of_records(short, tplcs));
    /// Its e-mail header.
    MsoEnvelope envelope: MsoEnvelopeClsid<'d> = |cursor| cursor.shared(MsoEnvelopeClsid::read);
    /// The state of language detection.
    PlcfLad language_detection: Plc<Spls> = plain(Plc::of(2, Spls::parse));
    /// Its frame set and list styles.
    RgDofr frames: Vec<Dofr> = plain(until_end(Dofr::parse));
    /// The options of grammar checkers.
    Plcosl grammar_options: Vec<Cosl> = plain(length_count(le_u32, Cosl::parse));
    /// The ranges of the grammar checkers' data, for Word 2000.
    PlcfCookieOld old_grammar_ranges: Plc<FcksOld> = plain(Plc::of(16, FcksOld::parse));
    /// The HTML divisions.
    PlcfPgp divisions: Vec<PgpInfo> = plain(length_count(le_u16, PgpInfo::parse));
    /// Text that was dictated or handwritten.
    Plcfuim input_ranges: Plc<Uim> = plain(Plc::of(20, Uim::parse));
    /// The programs that took it down.
    PlfguidUim input_services: Vec<Guid> = plain(length_count(le_u32, guid));
    /// The comments' dates and threads.
    AtrdExtra comment_threads: Vec<AtrdPost10> = plain(until_end(AtrdPost10::parse));
    /// The editing sessions.
    Plrsid sessions: Plrsid = plain(Plrsid::parse);
    /// The smart tags.
    SttbfBkmkFactoid smart_tags: Vec<FactoidInfo> = plain(sttb_of_records(short, string(FactoidInfo::parse)));
    /// The starts of [`smart_tags`](Self::smart_tags).
    PlcfBkfFactoid smart_tag_starts: Plc<Fbkfd> = plain(Plc::of(6, Fbkfd::parse));
    /// The ranges of the grammar checkers' data.
    Plcfcookie grammar_ranges: Plc<Fcks> = plain(Plc::of(10, Fcks::parse));
    /// The ends of smart tags.
    PlcfBklFactoid smart_tag_ends: Plc<Fbkld> = plain(Plc::of(4, Fbkld::parse));
    /// Their kinds and properties.
    FactoidData smart_tag_data: SmartTagData = SmartTagData::read;
    /// The format checker's findings.
    SttbfBkmkFcc format_findings: Vec<Dpcid> = plain(sttb_of_records(short, string(Dpcid::parse)));
    /// The starts of [`format_findings`](Self::format_findings).
    PlcfBkfFcc format_finding_starts: Plc<Fbkfd> = plain(Plc::of(6, Fbkfd::parse));
    /// The ends of [`format_findings`](Self::format_findings).
    PlcfBklFcc format_finding_ends: Plc<Fbkld> = plain(Plc::of(4, Fbkld::parse));
    /// What Open and Repair mended.
    SttbfbkmkBPRepairs repairs: Sttb = plain(Sttb::bare);
    /// Where each repair starts.
    PlcfbkfBPRepairs repair_starts: Plc<Fbkf> = plain(Plc::of(4, Fbkf::parse));
    /// Where each ends.
    PlcfbklBPRepairs repair_ends: Plc<()> = plain(Plc::bare);
    /// The mail merge.
    PmsNew mail_merge: Pms = plain(Pms::parse);
    /// Its data source and recipients.
    Odso mail_merge_source: Vec<OdsoProperty> = plain(until_end(OdsoProperty::parse));
    /// The state of the search for smart tags.
    Plcffactoid smart_tag_search: Plc<Spls> = plain(Plc::of(2, Spls::parse));
    /// The attached XML schemas.
    Hplxsdr xml_schemas: Vec<Xsdr> = plain(length_count(le_u32, Xsdr::parse));
    /// The XML elements.
    SttbfBkmkSdt xml_elements: Vec<Sdti> = plain(sttb_of_records(le_u32, preceded(le_u16, Sdti::parse)));
    /// The starts of [`xml_elements`](Self::xml_elements).
    PlcfBkfSdt xml_element_starts: Plc<Bkfd> = plain(Plc::of(10, Bkfd::parse));
    /// The ends of [`xml_elements`](Self::xml_elements).
    PlcfBklSdt xml_element_ends: Plc<Bkld> = plain(Plc::of(8, Bkld::parse));
    /// The path of the style sheet for saving as XML.
    CustomXForm xml_transform: String = plain(utf16_to_null);
    /// The ranges that may be edited despite protection.
    SttbfBkmkProt permissions: Sttb<Prti> = plain(Sttb::long_of(Prti::parse));
    /// The starts of [`permissions`](Self::permissions).
    PlcfBkfProt permission_starts: Plc<Bkf> = plain(Plc::of(6, Bkf::parse));
    /// The ends of [`permissions`](Self::permissions).
    PlcfBklProt permission_ends: Plc<()> = plain(Plc::bare);
    /// The users who may edit them, with their roles.
    SttbProtUser permitted_users: Sttb<Uid> = plain(Sttb::of(Uid::parse));
    /// The revision authors whose changes were not shown.
    Afd hidden_authors: Vec<u16> = plain(length_count(le_u32, le_u16));
}

impl Record<'_> {
    /// Its character positions, if it is or holds a PLC of them.
    pub(crate) fn positions(&self) -> Option<&[Cp]> {
        use Record::*;
        Some(match self {
            Clx(clx) => &clx.pieces.positions,
            PlcffndRef(plc) | PlcfendRef(plc) => &plc.positions,
            PlcffndTxt(plc)
            | PlcfandTxt(plc)
            | PlcfGlsy(plc)
            | PlcfHdd(plc)
            | PlcfBkl(plc)
            | PlcfAtnBkl(plc)
            | PlcfendTxt(plc)
            | PlcfbklBPRepairs(plc)
            | PlcfBklProt(plc) => &plc.positions,
            PlcfandRef(plc) => &plc.positions,
            PlcfSed(plc) => &plc.positions,
            PlcfFldMom(plc) | PlcfFldHdr(plc) | PlcfFldFtn(plc) | PlcfFldAtn(plc)
            | PlcfFldEdn(plc) | PlcfFldTxbx(plc) | PlcffldHdrTxbx(plc) => &plc.positions,
            PlcfBkf(plc) | PlcfAtnBkf(plc) | PlcfbkfBPRepairs(plc) => &plc.positions,
            PlcSpaMom(plc) | PlcSpaHdr(plc) => &plc.positions,
            PlcfWkb(plc) => &plc.positions,
            PlcfSpl(plc) | PlcfGram(plc) | PlcfLad(plc) | Plcffactoid(plc) => &plc.positions,
            PlcftxbxTxt(plc) | PlcfHdrtxbxTxt(plc) => &plc.positions,
            PlcfTxbxBkd(plc) | PlcfTxbxHdrBkd(plc) => &plc.positions,
            PlcfAsumy(plc) => &plc.positions,
            PlcfTch(plc) => &plc.positions,
            PlcfCookieOld(plc) => &plc.positions,
            Plcfuim(plc) => &plc.positions,
            PlcfBkfFactoid(plc) | PlcfBkfFcc(plc) => &plc.positions,
            Plcfcookie(plc) => &plc.positions,
            PlcfBklFactoid(plc) | PlcfBklFcc(plc) => &plc.positions,
            PlcfBkfSdt(plc) => &plc.positions,
            PlcfBklSdt(plc) => &plc.positions,
            PlcfBkfProt(plc) => &plc.positions,
            _ => return None,
        })
    }
}

fn plain<'d, T>(
    parser: impl Parser<&'d [u8], Output = T, Error = Fault<'d>>,
) -> impl FnOnce(&mut Cursor<'d>) -> Result<T> {
    |cursor| cursor.next(parser)
}

fn with_code_page<'d, T>(
    cursor: &mut Cursor<'d>,
    parse: fn(&'d [u8], CodePage) -> Parsed<'d, T>,
) -> Result<T> {
    let code_page = cursor.code_page;
    cursor.next(|input| parse(input, code_page))
}

fn short(input: &[u8]) -> Parsed<'_, u32> {
    le_u16.map(u32::from).parse(input)
}

/// A structure that is counted like a UTF-16 string.
fn string<'d, T>(
    parser: impl Parser<&'d [u8], Output = T, Error = Fault<'d>>,
) -> impl Parser<&'d [u8], Output = T, Error = Fault<'d>> {
    length_data(le_u16.map(|len| 2 * usize::from(len))).and_then(parser)
}

fn tplcs(input: &[u8]) -> Parsed<'_, Vec<u32>> {
    string(until_end(le_u32)).parse(input)
}
