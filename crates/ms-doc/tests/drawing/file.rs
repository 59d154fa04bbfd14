//! The least that makes a Word document.

use ms_cfb_io::Storage;
use ms_doc::drawing::Picture;
use ms_doc::records::fib::FibEntry;
use ms_doc::{Block, Document, Inline, View};

const TEXT_START: u32 = 0x400;
const PAGE: u32 = 3;
const SPECIAL: [u8; 3] = [0x55, 0x08, 1];
const OLE_OBJECT: [u8; 3] = [0x0A, 0x08, 1];

pub fn shorts(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn utf16(text: &str) -> Vec<u8> {
    shorts(&text.encode_utf16().collect::<Vec<_>>())
}

fn location(value: u32) -> Vec<u8> {
    [&SPECIAL[..], &[0x03, 0x6A], &value.to_le_bytes()].concat()
}

/// A document with at most one page of character formatting.
#[derive(Default)]
pub struct File {
    runs: Vec<(&'static str, Vec<u8>)>,
    body_len: Option<u32>,
    pub data: Vec<u8>,
    pub tables: Vec<(FibEntry, Vec<u8>)>,
    pub root: Storage<'static>,
}

impl File {
    pub fn text(&mut self, text: &'static str, grpprl: &[u8]) -> &mut Self {
        self.runs.push((text, grpprl.to_vec()));
        self
    }

    pub fn picture(&mut self, record: &[u8], grpprl: &[u8]) -> &mut Self {
        let offset = self.data.len() as u32;
        self.data.extend(record);
        self.text("\u{1}", &[&location(offset), grpprl].concat())
    }

    pub fn picture_at(&mut self, offset: u32) -> &mut Self {
        self.text("\u{1}", &location(offset))
    }

    pub fn object(&mut self, number: u32, preview: &[u8]) -> &mut Self {
        self.text("\u{13}EMBED X", &[]);
        self.text("\u{14}", &[&location(number), &OLE_OBJECT[..]].concat());
        self.picture(preview, &[]).text("\u{15}", &SPECIAL)
    }

    pub fn stream(&mut self, path: &str, bytes: &[u8]) -> &mut Self {
        self.root.set_stream(path, bytes.to_vec()).unwrap();
        self
    }

    /// What follows is the text of text boxes.
    pub fn end_body(&mut self) -> &mut Self {
        self.body_len = Some(self.text("\r", &[]).len());
        self
    }

    fn len(&self) -> u32 {
        self.runs.iter().map(|(text, _)| text.len() as u32).sum()
    }

    pub fn finish(&mut self) -> Vec<u8> {
        let len = self.text("\r", &[]).len();
        let piece =
            [longs(&[0, len]), vec![0; 2], longs(&[1 << 30 | (2 * TEXT_START)]), vec![0; 2]];
        self.tables.push((FibEntry::Clx, [vec![2], longs(&[16]), piece.concat()].concat()));
        self.tables.push((FibEntry::PlcfBteChpx, longs(&[TEXT_START, TEXT_START + len, PAGE])));
        let (mut table, mut places) = (Vec::new(), [0; 2 * 0x5D]);
        for (entry, bytes) in &self.tables {
            places[2 * *entry as usize] = table.len() as u32;
            places[2 * *entry as usize + 1] = bytes.len() as u32;
            table.extend(bytes);
        }
        let mut counts = [0; 22];
        (counts[3], counts[9]) = self.body_len.map_or((len, 0), |body| (body, len - 1 - body));
        let mut word = shorts(&[0xA5EC, 0xC1, 0, 0x409, 0, 0x1200]);
        word.resize(32, 0);
        word.extend([shorts(&[14]), vec![0; 28], shorts(&[22]), longs(&counts)].concat());
        word.extend([shorts(&[0x5D]), longs(&places)].concat());
        word.resize(TEXT_START as usize, 0);
        word.extend(self.runs.iter().flat_map(|(text, _)| text.bytes()));
        word.resize(512 * PAGE as usize, 0);
        word.extend(self.page());
        let data = self.data.clone();
        self.stream("WordDocument", &word).stream("1Table", &table).stream("Data", &data);
        self.root.to_bytes().unwrap()
    }

    fn page(&self) -> Vec<u8> {
        let (mut bounds, mut offsets, mut formats) = (vec![TEXT_START], Vec::new(), Vec::new());
        for (text, grpprl) in &self.runs {
            bounds.push(bounds[bounds.len() - 1] + text.len() as u32);
            offsets.push(u8::try_from(100 + formats.len() / 2).unwrap());
            formats.extend([&[grpprl.len() as u8], &grpprl[..]].concat());
            formats.resize(formats.len().next_multiple_of(2), 0);
        }
        let mut page = [longs(&bounds), offsets].concat();
        page.resize(200, 0);
        page.extend(formats);
        page.resize(511, 0);
        page.push(self.runs.len() as u8);
        page
    }
}

/// What `find` gives for the inlines of the body.
pub fn collect<T>(document: &Document<'_>, find: impl Fn(Inline<'_>) -> Option<T>) -> Vec<T> {
    let (mut blocks, mut found) = (document.blocks(document.body(), View::new()), Vec::new());
    while let Ok(Some(Block::Paragraph(paragraph))) = blocks.next_block() {
        found.extend(paragraph.inlines().filter_map(&find));
    }
    found
}

pub fn pictures<'d>(document: &'d Document<'_>) -> Vec<Picture<'d>> {
    collect(document, |inline| document.picture(inline))
}

pub fn losses(document: &Document<'_>) -> Vec<String> {
    let all = document.diagnostics().into_iter();
    all.filter(|it| it.severity() == ms_doc::Severity::Loss).map(|it| it.to_string()).collect()
}
