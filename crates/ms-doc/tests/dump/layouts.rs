//! Structures that are laid out from their field lists.

use ms_doc::records::bookmark::{ProtectionType, Uid};
use ms_doc::records::command::{Cid, Customization, KeyAction, KeyModifiers};
use ms_doc::records::editing::AutoTextKind;
use ms_doc::records::fib::FibEntry::*;
use ms_doc::records::field::{FieldData, OcxFlags};
use ms_doc::records::history::{FileRole, RouteOrder, RouteSlipProtection};
use ms_doc::records::mail_merge::*;
use ms_doc::records::markup::Sdtt;
use ms_doc::records::proofing::{GrammarError, Idpci};
use ms_doc::records::web::{DivisionKind, Dofr, FssUnits};
use ms_doc::sprm::{Grpprl, Property};
use ms_doc::{Fc, NumberFormat, Twips};

use crate::file::{bytes, strings, sttb, utf16, with, xst};

#[test]
fn variables_saves_and_file_names() {
    let mut file = with(StwUser, bytes![sttb(&[("Client", &[0; 4])]), xst("Zoë")]);
    file.set(SttbSavedBy, strings(&["Ann", r"C:\a.doc", "Bo", r"D:\b.doc"]));
    file.set(SttbFnm, sttb(&[(r"C:\parts\one.doc", &[0x25, 0, 3, 8, 0, 0, 0, 0])]));
    file.set(PlcfWkb, bytes![[0_u32, 7], [0_u16, 0x20, 2, 0x25], 0_u32]);
    file.set(SttbfAssoc, strings(&["", "Memo.dot", "", "", "", "", "Ann"]));
    file.set(PrDrvr, b"Floor 2\0LPT1:\0winspool\0Laser\0".into());
    file.set(CustomXForm, utf16("to.xsl")).set(Afd, bytes![2_u32, [1_u16, 3]]).read(|document| {
        let records = document.records();
        let variables = records.variables().unwrap().unwrap();
        let (name, value) = variables.iter().next().unwrap();
        assert_eq!((name, value.to_string().as_str()), ("Client", "Zoë"));
        assert_eq!(records.saved_by().unwrap().unwrap().iter().last(), Some(("Bo", r"D:\b.doc")));
        let name = records.file_names().unwrap().unwrap().entries[0].extra;
        assert_eq!((name.fnpi.role, name.fnpi.id), (FileRole::Subdocument, 2));
        assert_eq!(name.relative_start, Some(3));
        assert_eq!(records.subdocuments().unwrap().unwrap().elements[0].file, name.fnpi);
        let associated = records.associated_strings().unwrap().unwrap();
        assert_eq!((associated.template(), associated.title()), (Some("Memo.dot"), None));
        assert_eq!(records.printer().unwrap().unwrap().product, "Laser");
        assert_eq!(records.xml_transform().unwrap().unwrap(), "to.xsl");
        assert_eq!(records.hidden_authors().unwrap().unwrap(), [1, 3]);
        assert_eq!(records.routing_slip().unwrap(), None);
    });
}

#[test]
fn a_routing_slip_and_threading() {
    let text = |text: &[u8]| bytes![text.len() as u16, text.to_vec()];
    let texts = [text(b"Caf\xE9\0"), text(b"Read"), text(b""), text(b"Round")];
    let recipient = bytes![[2_u16, 3], [0xAB_u8, 0xCD], *b"Ann"];
    let mut file = with(RouteSlip, bytes![[1_u16, 1, 0, 0, 2, 0, 1, 1], texts, recipient]);
    let messages = sttb(&[("<1@example.com>", &bytes![0xA7C5_FB9E_u32, [0_u16, 1]])]);
    let attributes = [sttb(&[("role", &[1, 0])]), strings(&["editor"]), strings(&[]), strings(&[])];
    file.set(RmdThreading, bytes![messages, strings(&["Reply"]), attributes]).read(|document| {
        let slip = document.records().routing_slip().unwrap().unwrap();
        assert_eq!(
            (slip.protection, slip.order),
            (RouteSlipProtection::Comments, RouteOrder::Parallel)
        );
        assert_eq!([slip.subject, slip.title], ["Café", "Round"]);
        assert_eq!(
            (slip.recipients[0].entry_id, &*slip.recipients[0].name),
            (&[0xAB, 0xCD][..], "Ann")
        );
        let threading = document.records().threading().unwrap().unwrap();
        assert_eq!(threading.messages.entries[0].extra.date.to_string(), "2024-05-31T14:30:00");
        assert_eq!(threading.author_values.get(0), Some("editor"));
    });
}

#[test]
fn a_mail_merge() {
    let sources = bytes![[5_u8, 8], [0_u16, 0, 0x13], [0xFF_u8, 0], [0_u16; 3]];
    let query = bytes![18_u16, utf16("SELECT 1\0")];
    let texts = strings(&["DSN=x", "", "Hello", "Mail"]);
    let pms = bytes![0x400B_u16, [1_u8, 0], 4_u32, sources, [0x85_u16, 1], query, texts, 0x10_u32];
    with(PmsNew, pms).read(|document| {
        let pms = document.records().mail_merge().unwrap().unwrap();
        assert_eq!(
            (pms.state.document_type, pms.state.destination),
            (MergeType::Letters, MergeDestination::Email)
        );
        assert_eq!(
            (pms.sources[0].kind, pms.sources[0].flags),
            (MergeSourceKind::Odso, PmfsFlags::QUERY)
        );
        assert_eq!(pms.options.flags, RfsFlags::SHOW_DATA | RfsFlags::MAIL_AS_HTML);
        assert_eq!((pms.options.errors, pms.current_record), (MergeErrorReport::Collect, Some(4)));
        assert_eq!((&*pms.query, pms.document_type), ("SELECT 1", Some(MergeType::Email)));
        assert_eq!(pms.strings.unwrap().get(2), Some("Hello"));
    });
}

#[test]
fn a_data_source() {
    let item = |id: u16, data: Vec<u8>| bytes![id, data.len() as u16, data];
    let list = |items: Vec<u8>| bytes![item(0, bytes![1_u32]), item(1, bytes![items, 0_u32])];
    let odso = bytes![
        bytes![[2_u16, 0xFFFF], 10_u32, utf16("a.mdb")],
        item(0x13, bytes![[22_u32, 3, 2, 1], utf16("42\0")]),
        item(0x14, bytes![[7_u32, 1]]),
        item(0x15, list(bytes![item(1, bytes![0_u32]), item(3, bytes![99_u32])])),
        item(0x16, list(item(2, utf16("Town")))),
    ];
    with(Odso, odso).read(|document| {
        use OdsoProperty::*;
        let all = document.records().mail_merge_source().unwrap().unwrap();
        let [File(path), Filters(filters), Sort(keys), Recipients(people), FieldMap(map)] =
            &all[..]
        else {
            panic!("{all:?}")
        };
        assert_eq!([path, &filters[0].value], ["a.mdb", "42"]);
        assert_eq!((filters[0].comparison, filters[0].or), (Comparison::Less, true));
        assert_eq!((keys[0].column, keys[0].descending), (7, true));
        assert_eq!(people[0], [RecipientDataItem::Included(false), RecipientDataItem::Hash(99)]);
        assert_eq!(map[0], [FieldMapDataItem::ColumnName("Town".into())]);
    });
}

#[test]
fn macros_keys_and_a_custom_toolbar() {
    let control = bytes![[3_u8, 1, 0, 0x16], 0x71_u16, 0_u32, 0_u8, 0x0002_0003_u32];
    let tb = bytes![[2_u8, 1], 1_u16, [1_u32, 0], [1_u16, 0], 1_u8, utf16("T")];
    let toolbar = bytes![xst("Tools"), 0_u32, tb, [[0_u8; 20]; 5], [0_u32, 0, 1], control];
    let commands = bytes![
        bytes![[0xFF_u8, 1], 1_u32, [0x56_u16, 7, 0, 0xFFFF], [0_u32; 4]],
        bytes![2_u8, 1_u32, [0_u16, 0xA123]],
        bytes![3_u8, 1_u32, 0_u32, [b'K', 6, 0xFF, 0], [0_u16, 2, 7]],
        bytes![0x10_u8, sttb(&[("Go", &[1, 0])])],
        bytes![0x11_u8, [1_u16, 7], xst("P.M.GO"), 0_u16],
        bytes![[0x12_u8, 0, 0, 7], [6_u16, 0x0C, 0x12, 1], [0_u32; 3], toolbar, 0x40_u8],
    ];
    with(Cmds, commands).read(|document| {
        let tcg = document.records().commands().unwrap().unwrap();
        assert_eq!((tcg.macros[0].name, &*tcg.macro_names[0].name), (7, "P.M.GO"));
        assert_eq!((tcg.allocated[0].command.0, tcg.allocated[0].referenced), (0x123, true));
        let key = tcg.keys[0];
        assert_eq!(key.first.modifiers, KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!((key.second, key.action), (None, KeyAction::Command(Cid::Macro(7))));
        let Customization::Custom(bar) = &tcg.toolbars.unwrap().customizations[0] else { panic!() };
        assert_eq!((&*bar.name, bar.controls[0].command), ("Tools", Some(Cid::Allocated(2))));
    });
}

#[test]
fn the_values_of_xml_attributes_may_lack_their_terminators() {
    let attribute = |value| bytes![[0_u32; 2], xst(value)];
    let sdti = || bytes![0x0C_u16, [9_u32, 0, 0, 2, 2, 0], attribute("7"), attribute("ab")];
    with(SttbfBkmkSdt, bytes![0xFFFF_u16, 2_u32, 0_u16, sdti(), sdti()]).read(|document| {
        let elements = document.records().xml_elements().unwrap().unwrap();
        let values = elements.iter().flat_map(|it| &it.attributes).map(|it| it.value.as_str());
        assert_eq!(Vec::from_iter(values), ["7", "ab", "7", "ab"]);
    });
}

#[test]
fn xml_elements_and_permissions() {
    let names = |name| bytes![0xFFFF_u16, 1_u32, 0_u16, xst(name)];
    let mut file = with(Hplxsdr, bytes![1_u32, xst("urn:x"), xst(""), names("memo"), names("id")]);
    let sdti = bytes![[9_u32, 0, 0, 2, 1, 4], [0_u32; 2], xst("7"), 0_u16, utf16("?\0")];
    file.set(SttbfBkmkSdt, bytes![0xFFFF_u16, 1_u32, [0_u16, 0x0C], sdti]);
    file.set(PlcfBkfSdt, bytes![[0_u32, 6, 0], 0_u16, 1_u32]);
    file.set(PlcfBklSdt, bytes![[4_u32, 6, 0, 0]]);
    file.set(SttbfBkmkProt, bytes![0xFFFF_u16, 1_u32, [8_u16, 0, 0xFFFF, 1, 0, 0]]);
    file.set(PlcfBkfProt, bytes![[1_u32, 6, 0], 0_u16]).set(PlcfBklProt, bytes![[3_u32, 6]]);
    file.set(SttbProtUser, sttb(&[("ann@example.com", &[0xFB, 0xFF])])).read(|document| {
        let records = document.records();
        assert_eq!(records.xml_schemas().unwrap().unwrap()[0].attributes.get(0), Some("id"));
        let element = &records.xml_elements().unwrap().unwrap()[0];
        assert_eq!((element.id, element.kind), (9, Sdtt::Paragraphs));
        assert_eq!([&element.attributes[0].value, &element.placeholder], ["7", "?"]);
        assert_eq!(records.xml_element_starts().unwrap().unwrap().elements[0].depth, 1);
        let leave = records.permissions().unwrap().unwrap().entries[0].extra;
        assert_eq!((leave.editors, leave.protection), (Uid::Everyone, ProtectionType::ReadWrite));
        assert_eq!(records.permitted_users().unwrap().unwrap().entries[0].extra, Uid::Editors);
    });
}

#[test]
fn frames_and_divisions() {
    let record = |kind: u32, data: Vec<u8>| bytes![8 + data.len() as u32, kind, data];
    let frames = bytes![
        [record(0, Vec::new()), record(5, bytes![[60_u32, 0xFF, 2]])],
        [record(1, bytes![[2_i32, 30, -1, 2, 4, 5, 2, 1, 0]]), record(2, bytes![1_u32])],
        [record(3, bytes![xst("left"), 0_u16]), record(4, bytes![xst("a.htm"), 0_u16])],
    ];
    let division = bytes![1_u16, [5_u32, 0, 0], [0x102_u16, 6], 720_u32, 1_u16];
    with(RgDofr, frames).set(PlcfPgp, division).read(|document| {
        let all = document.records().frames().unwrap().unwrap();
        let [Dofr::Frameset, Dofr::Borders(borders), Dofr::Frame(frame), rest @ ..] = &all[..]
        else {
            panic!("{all:?}")
        };
        assert_eq!((borders.width, borders.hidden, borders.raised), (Twips(60), false, true));
        assert_eq!((frame.unit, frame.size, frame.linked), (FssUnits::Percent, 30, true));
        assert_eq!(
            rest,
            [Dofr::Children(true), Dofr::Name("left".into()), Dofr::Source("a.htm".into())]
        );
        let options = document.records().divisions().unwrap().unwrap()[0].options.unwrap();
        assert_eq!((options.left, options.right), (None, Some(Twips(720))));
        assert_eq!(options.kind, Some(DivisionKind::Blockquote));
    });
}

#[test]
fn proofing_data() {
    let mut file = with(CookieData, bytes![[14_u32, 1, 2], [0xAB_u8, 0xCD]]);
    file.set(Plcfcookie, bytes![[0_u32, 5], [3_i16, -1], 8_u32, 0x090E_u16]);
    file.set(PlcfCookieOld, bytes![[0_u32, 5], [0x407_u16, 3, 0, 0, 0x8001, 0], 8_u32]);
    file.set(SttbfBkmkFcc, bytes![[0xFFFF_u16, 1, 0, 10, 0], [2_u32, 4, 0], 1_u8, 77_u32, 0_u8]);
    file.set(Plcfuim, bytes![[1_u32, 5], [0_u16, 1], [64_u32, 3, 9, 0]]);
    file.set(Plgosl, bytes![1_u32, [1_u16, 0x409, 3, 8]]);
    file.set(Plcosl, bytes![1_u32, [1_u16, 0x409], 6_u32, 64_u16]);
    file.set(PlcfAsumy, bytes![[0_u32, 5, 12]]).read(|document| {
        let records = document.records();
        assert_eq!(records.grammar_cookies().unwrap().unwrap().cookies[0].data, [0xAB, 0xCD]);
        let new = records.grammar_ranges().unwrap().unwrap().elements[0];
        assert_eq!((new.language, new.kind, new.error), (0x409, GrammarError::Homonym, true));
        let old = records.old_grammar_ranges().unwrap().unwrap().elements[0];
        assert_eq!((old.kind, old.error, old.cookie_offset), (GrammarError::Typo, true, 8));
        let finding = records.format_findings().unwrap().unwrap()[0];
        assert_eq!((finding.ignored, finding.kind, finding.id), (true, Idpci::ListFormat, 77));
        assert_eq!(records.input_ranges().unwrap().unwrap().elements[0].size, 9);
        assert_eq!(records.old_grammar_options().unwrap().unwrap()[0].maker, 8);
        assert_eq!(records.grammar_options().unwrap().unwrap()[0].maker, 64);
        assert_eq!(records.summary_ranks().unwrap().unwrap().elements, [12]);
    });
}

#[test]
fn captions_auto_text_and_controls() {
    let mut file = with(SttbfCaption, sttb(&[("Map", &bytes![[0x15_u16, 1, 0x2E]])]));
    file.set(SttbfAutoCaption, sttb(&[("Paint.Picture", &[0, 0])]));
    file.set(SttbfGlsy, sttb(&[("teh", &[0x0A, 0, 0xFF, 0xFF])]));
    file.set(SttbGlsyStyle, sttb(&[("Closing", &[2])]));
    file.set(Plcocx, bytes![[1_u32, 0, 3, 0], [0_u16, 0x09, 2, 0]]).read(|document| {
        let records = document.records();
        let caption = records.captions().unwrap().unwrap().entries[0].extra;
        assert_eq!((caption.above, caption.with_chapter, caption.chapter_level), (true, true, 2));
        assert_eq!(caption.format, NumberFormat::UcRoman);
        let entry = records.glossary_names().unwrap().unwrap().entries[0].extra;
        assert_eq!((entry.kind, entry.style), (AutoTextKind::AutoCorrect, -1));
        assert_eq!(records.glossary_styles().unwrap().unwrap().entries[0].extra, 2);
        let control = records.controls().unwrap().unwrap()[0];
        assert_eq!(
            (control.flags, control.part),
            (OcxFlags::HAS_FIELD | OcxFlags::DEFAULT_BUTTON, 2)
        );
    });
}

#[test]
fn embedded_fonts_start_after_the_header_whatever_it_says() {
    let fonts = bytes![[0_u16, 1, 64, 0, 26], 0xE31_u32, [3_u16, 2], u32::MAX];
    with(SttbTtmbd, fonts).read(|document| {
        let font = document.records().embedded_fonts().unwrap().unwrap().fonts[0];
        assert_eq!((font.fc, font.font, font.italic, font.subset), (Fc(0xE31), 3, true, None));
    });
}

#[test]
fn a_selection_may_have_the_tail_of_word_for_macintosh() {
    with(Wss, bytes![[0x8000_u16, 1], [2_u32, 2, 0, 0, 2, 0, 0, 0], [1_u16, 2, 3, 4]]).read(|it| {
        let selection = it.records().selection().unwrap().unwrap();
        assert_eq!((selection.anchor.0, selection.macintosh), (2, Some([1, 2, 3, 4])));
    });
}

#[test]
fn the_data_of_a_hyperlink_and_of_an_add_in() {
    let class = *b"\xD0\xC9\xEA\x79\xF9\xBA\xCE\x11\x8C\x82\x00\xAA\x00\x4B\xA9\x0B";
    let stored = |data: Vec<u8>| bytes![0x44 + data.len() as u32, 0x44_u16, [0_u8; 62], data];
    let mut file = with(Mid, utf16("id"));
    file.data =
        [stored(vec![1, 2]), stored(bytes![8_u8, class, [2_u32, 8, 4], utf16("Top\0")])].concat();
    file.read(|document| {
        assert_eq!(document.records().field_data(0).unwrap(), FieldData::AddIn(&[1, 2]));
        let FieldData::Hyperlink(link) = document.records().field_data(0x46).unwrap() else {
            panic!()
        };
        assert_eq!(link.hyperlink.location.as_deref(), Some("Top"));
    });
}

#[test]
fn the_numbering_of_word_6() {
    let level = bytes![[1_u8, 1, 2], 0x0819_u16, 0_u8, [0_u16, 24, 3, 360, 0]];
    let prl = bytes![0xC63E_u16, 84_u8, level, [0_u8, 1, 0, 0], utf16("()"), [0_u16; 30]];
    let Some(Property::PAnld(anld)) = Grpprl::new(&prl).iter().next().unwrap().property() else {
        panic!()
    };
    assert_eq!((anld.level.format, anld.level.start), (NumberFormat::UcRoman, 3));
    assert_eq!((anld.level.indent, anld.across, &*anld.text), (Twips(360), true, "()"));
}
