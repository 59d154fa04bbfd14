//! The worked examples of MS-DOC section 3 and MS-OSHARED 3.1.2.

use ms_doc::records::command::{Cid, Customization, DeltaOperation, Fci};
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::{Alignment, Color, Fatl, Fts, Ico, Property, Underline};
use ms_doc::{Block, Cp, Document, Fc, NumberFormat, Paragraph, Twips, View};

use crate::file::{File, bytes, strings, utf16, with, xst};

fn paragraphs<T>(document: &Document<'_>, each: impl Fn(Paragraph<'_>) -> T) -> Vec<T> {
    let (mut blocks, mut all) = (document.blocks(document.body(), View::new()), Vec::new());
    while let Some(Block::Paragraph(paragraph)) = blocks.next_block().unwrap() {
        all.push(each(paragraph));
    }
    all
}

/// The examples put their text at 0x400, which needs the short FIB of Word 97.
fn short(text: &str) -> File {
    let mut file = File::blank(0x5D, text.len() as u32);
    file.put(0x400, text.as_bytes()).piece(0x400, text.len());
    file
}

#[test]
fn a_clx() {
    let mut file = File::blank(0x5D, 14);
    let pieces = [(0x31_u16, 0xC22_u32), (0x30, 0x4000_0800), (0x30, 0x4000_080E)];
    let pieces = pieces.map(|(flags, fc)| bytes![flags, fc, 0_u16]);
    file.set(FibEntry::Clx, bytes![2_u8, [0x28_u32, 0, 6, 13, 14], pieces]);
    file.put(0xC22, &utf16("Hello ")).put(0x400, b"World.\r\r").read(|document| {
        let pieces = document.records().pieces().unwrap().unwrap().pieces.elements;
        let places: Vec<_> = pieces.iter().map(|pcd| (pcd.fc.fc, pcd.fc.compressed)).collect();
        assert_eq!(places, [(Fc(0xC22), false), (Fc(0x400), true), (Fc(0x407), true)]);
        assert!(
            paragraphs(document, |it| it.text().to_owned()).concat().starts_with("Hello World.")
        );
    });
}

#[test]
fn a_section() {
    let mut file = short("Section 1.\x0CSection 2.\r");
    let sed = |sepx: u32, printer: u16| bytes![0x0D_u16, sepx, printer, u32::MAX];
    file.set(FibEntry::PlcfSed, bytes![[0_u32, 0x0B, 0x16], sed(0xE00, 0), sed(0xE2E, 4)]);
    let sepx = [
        0x2C_u16, 0x9031, 0x168, 0xB01F, 0x2FD0, 0xB020, 0x3DE0, 0xB021, 0x5A0, 0xB022, 0x5A0,
        0x9023, 0x5A0, 0x9024, 0x5A0, 0xB025, 0, 0xB017, 0x2D0, 0xB018, 0x2D0, 0x900C, 0x2D0,
    ];
    file.put(0xE00, &bytes![sepx]).read(|document| {
        let ranges: Vec<_> = document.sections().iter().map(ms_doc::Section::range).collect();
        assert_eq!(ranges, [Cp(0)..Cp(11), Cp(11)..Cp(22)]);
        let prls = document.section_formatting(&document.sections()[0]).iter();
        let all: Vec<_> = prls.map(|prl| prl.property().unwrap()).collect();
        assert_eq!(all.len(), 11);
        assert_eq!(all[1..3], [Property::SXaPage(Twips(12240)), Property::SYaPage(Twips(15840))]);
        assert_eq!(all[10], Property::SDxaColumns(Twips(720)));
    });
}

#[test]
fn bookmarks() {
    let mut file = short(&format!("{}\r", "x".repeat(31)));
    file.set(FibEntry::SttbfBkmk, strings(&["BookmarkThr", "BookmarkTwo", "BookmarkOne"]));
    file.set(FibEntry::PlcfBkf, bytes![[0_u32, 0x0D, 0x11, 0x21], [2_u16, 0, 0, 0x8201, 1, 0]]);
    file.set(FibEntry::PlcfBkl, bytes![[0x16_u32, 0x1B, 0x1E, 0x21]]).read(|document| {
        let all = document.bookmarks().iter();
        let all: Vec<_> = all.map(|it| (it.name(), it.range(), it.columns())).collect();
        assert_eq!(all[0], ("BookmarkThr", Cp(0)..Cp(0x1E), None));
        assert_eq!(all[1], ("BookmarkTwo", Cp(0x0D)..Cp(0x16), Some(1..2)));
        assert_eq!(all[2], ("BookmarkOne", Cp(0x11)..Cp(0x1B), None));
    });
}

#[test]
fn character_pages() {
    let mut file = short("Orange Underline\r");
    file.set(FibEntry::PlcfBteChpx, bytes![[0x400_u32, 0x411, 3]]);
    file.put(0x600, &bytes![[0x400_u32, 0x407, 0x410, 0x411], [0xFA_u8, 0xF8, 0]]);
    file.put(0x7F0, &[3, 0x3E, 0x2A, 1, 9, 0x42, 0x2A, 7, 0x70, 0x68, 0xFF, 0x99, 0, 0, 0, 3]);
    file.read(|document| {
        let mut blocks = document.blocks(document.body(), View::new());
        let Some(Block::Paragraph(paragraph)) = blocks.next_block().unwrap() else { panic!() };
        let runs = paragraph.inlines().map(|inline| {
            (inline.text(), inline.direct_formatting().filter_map(|it| it.property()).collect())
        });
        let orange = vec![Property::CIco(Ico::Yellow), Property::CCv(Color::rgb(0xFF, 0x99, 0))];
        let underline = vec![Property::CKul(Underline::Single)];
        assert_eq!(runs.collect::<Vec<_>>(), [("Orange ", orange), ("Underline", underline)]);
    });
}

#[test]
fn paragraph_pages() {
    let mut file = short("Test\rTest\r\r");
    file.set(FibEntry::PlcfBtePapx, bytes![[0x400_u32, 0x40B, 4]]);
    let entries = [0xFA_u8, 0xF6, 0xF4].map(|offset| bytes![offset, [0_u8; 12]]);
    file.put(0x800, &bytes![[0x400_u32, 0x405, 0x40A, 0x40B], entries]);
    file.put(0x9E8, &[0, 1, 0, 0, 0, 3, 0, 0, 0x13, 0xA4, 0x68, 1]);
    file.put(0x9F4, &[0, 4, 0, 0, 0x03, 0x24, 1, 0x61, 0x24, 1, 0, 3]).read(|document| {
        let all = paragraphs(document, |paragraph| {
            let prls = paragraph.direct_formatting();
            format!("{:?}", prls.filter_map(|it| it.property()).collect::<Vec<_>>())
        });
        assert_eq!(all, ["[PJc80(Center), PJc(Center)]", "[PDyaBefore(Twips(360))]", "[]"]);
    });
}

#[test]
fn table_row_properties() {
    let mut file = short("\x07\x07\x07\r");
    file.set(FibEntry::PlcfBtePapx, bytes![[0x400_u32, 0x404, 4]]);
    let entries = [0xF0_u8, 0xF0, 0xF8, 0].map(|offset| bytes![offset, [0_u8; 12]]);
    file.put(0x800, &bytes![[0x400_u32, 0x401, 0x402, 0x403, 0x404], entries]).put(0x9FF, &[4]);
    file.put(0x9E0, &[3, 0, 0, 0x16, 0x24, 1]).put(0x9F0, &[0, 4, 0, 0, 0x6B, 0x64, 0, 0, 0, 0]);
    let width = |cells: [u8; 2]| bytes![0xD635_u16, 5_u8, cells, 3_u8, 0x114C_u16];
    file.data = bytes![
        bytes![0x4A_u16, 0x2416_u16, 1_u8, 0x2417_u16, 1_u8, 0x6649_u16, 1_u32, [0x9601_u16, 0]],
        bytes![[0x7621_u16, 0x0200, 0x168], width([0, 1]), width([1, 2])],
        [0x7623_u16, 0x0200, 0x114C, 0x563A, 0x0F, 0x9602, 0x6C, 0x740A, 0, 0x01E0],
        bytes![0xF614_u16, 1_u8, 0_u16, 0x3615_u16, 1_u8, width([0, 2])],
    ];
    assert_eq!(file.data.len(), 0x4C);
    file.read(|document| {
        let mut blocks = document.blocks(document.body(), View::new());
        let Some(Block::Table(table)) = blocks.next_block().unwrap() else { panic!() };
        let row = table.rows().next().unwrap();
        assert_eq!((row.cells().len(), row.properties().style), (2, Some(15)));
        let edges = table.column_edges();
        assert_eq!([edges[1].0 - edges[0].0, edges[2].0 - edges[1].0], [4428; 2]);
        let all: Vec<_> = row.direct_formatting().filter_map(|it| it.property()).collect();
        let [.., Property::TTlp(tlp), _, _, Property::TCellWidth(last)] = all[..] else { panic!() };
        let options = Fatl::FIRST_ROW | Fatl::LAST_ROW | Fatl::FIRST_COLUMN | Fatl::LAST_COLUMN;
        assert_eq!((tlp.options, last.value.unit, last.value.width), (options, Fts::Twips, 4428));
    });
}

/// The example leaves out the modifiers of its levels, and the last six levels.
#[test]
fn a_list() {
    let level = |start: u32, head: [u8; 4], follow: u8, limit: u8, text| {
        bytes![start, head, [0_u8; 7], follow, [0_u32; 2], [0, 0, limit, 0], xst(text)]
    };
    let lstf = bytes![[0x44F5_3D09_u32, 0x3120_0A2C], [0x0FFF_u16; 9], 0_u16];
    let mut file = with(FibEntry::PlfLst, bytes![1_u16, lstf]);
    file.table.extend(level(1, [0, 0, 1, 0], 0, 0, "\0."));
    file.table.extend(level(3, [4, 0, 1, 3], 0, 1, "\0-\u{1})"));
    file.table.extend(level(1, [0xFF, 0x09, 0, 0], 1, 0, "Example:").repeat(7));
    file.set(FibEntry::PlfLfo, bytes![[1, 0x44F5_3D09, 0, 0, 0, u32::MAX]]).read(|document| {
        let lists = document.records().lists().unwrap().unwrap();
        let uses = document.records().list_overrides().unwrap().unwrap();
        assert_eq!((lists.lists[0].lsid, lists.levels.len()), (uses.lfos[0].lsid, 9));
        let [_, second, third, ..] = &lists.levels[..] else { panic!() };
        assert_eq!((second.lvlf.start, second.lvlf.format), (3, NumberFormat::LcLetter));
        assert_eq!(second.lvlf.placeholders[..3], [1, 3, 0]);
        assert_eq!(
            (third.lvlf.format, third.lvlf.alignment),
            (NumberFormat::None, Alignment::Center)
        );
        assert_eq!(third.text.to_string(), "Example:");
    });
}

#[test]
fn a_toolbar_delta() {
    let delta = bytes![[0x05_u8, 0x0A], [u32::MAX, 0x169, 0x53E], [1_u16, 1]];
    let wrapper = bytes![[0x12_u8, 0, 0, 7], [6_u16, 0x0C, 0x12, 1], 0_u32];
    let commands = bytes![0xFF_u8, wrapper, 0x25_u32, [0_u16, 1], delta, 0x40_u8];
    with(FibEntry::Cmds, commands).read(|document| {
        let toolbars = document.records().commands().unwrap().unwrap().toolbars.unwrap();
        let [Customization::Changed(0x25, deltas)] = &toolbars.customizations[..] else { panic!() };
        let delta = deltas[0];
        assert_eq!(
            (delta.operation, delta.at_end, delta.index),
            (DeltaOperation::Insert, true, 10)
        );
        assert_eq!((delta.next, delta.command), (Cid::None, Cid::BuiltIn(Fci(0x2D), 0)));
        assert_eq!((delta.fc, delta.on_disk, delta.dead), (Fc(0x53E), true, false));
    });
}
