//! Lays out documents of Word 6 and Word 2 byte by byte. The fixtures are built with it too.

/// The indices of the FIB's offset and length pairs.
pub mod entry {
    pub const STYLES: usize = 1;
    pub const FOOTNOTE_REFERENCES: usize = 2;
    pub const FOOTNOTES: usize = 3;
    pub const SECTIONS: usize = 6;
    pub const HEADERS: usize = 11;
    pub const CHARACTER_BINS: usize = 12;
    pub const FONTS: usize = 15;
    pub const CLX: usize = 33;
}

/// The indices of the parts of the text.
pub mod part {
    pub const FOOTNOTES: usize = 1;
    pub const HEADERS: usize = 2;
}

pub const TEXT_START: u32 = 0x300;
const PAGE: usize = 512;

/// Text is added in the order of the file, and each run and paragraph gets a page to itself.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub is_word_2: bool,
    pub lid: u16,
    pub flags: u16,
    pub chse: u16,
    /// How many pages the bin tables name, if not all.
    pub listed_pages: Option<usize>,
    /// The characters in each part.
    pub lengths: [u32; 8],
    pub part: usize,
    pub stored: Vec<u8>,
    /// The end and the formatting of the runs of characters, and of the paragraphs.
    pub runs: [Vec<(u32, Vec<u8>)>; 2],
    pub tables: Vec<(usize, Vec<u8>)>,
    pub sections: Vec<(u32, Vec<u8>)>,
}

pub fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// `bytes` after a byte that counts them.
pub fn counted(bytes: &[u8]) -> Vec<u8> {
    [&[bytes.len() as u8], bytes].concat()
}

/// `bytes` after two bytes that count them and themselves.
pub fn sized(bytes: &[u8]) -> Vec<u8> {
    [&words(&[bytes.len() as u16 + 2]), bytes].concat()
}

/// The modifiers of a paragraph with an automatic number that starts at 1 and hangs.
pub fn number(level: u8, format: u8, flags: u8, font: u8, before: &[u8], after: &[u8]) -> Vec<u8> {
    let mut anld = vec![format, before.len() as u8, after.len() as u8, 8 | flags, 0, 0, font];
    anld.extend([0, 0, 0, 1, 0, 0x68, 1, 0, 0, 0, 0, 0, 0]);
    anld.extend([before, after].concat());
    anld.resize(52, 0);
    [vec![13, level], vec![12], counted(&anld)].concat()
}

/// The modifiers of the mark that ends a row of cells with these edges, flags and borders.
pub fn row(edges: &[u16], cells: &[[u16; 5]]) -> Vec<u8> {
    let definition = [vec![cells.len() as u8], words(edges), words(cells.as_flattened())].concat();
    [vec![24, 1, 25, 1, 190], words(&[definition.len() as u16 + 1]), definition].concat()
}

impl Layout {
    pub fn word_6() -> Self {
        Self { lid: 0x0409, ..Self::default() }
    }

    pub fn word_2() -> Self {
        Self { is_word_2: true, ..Self::word_6() }
    }

    /// Stores bytes that belong to no part, and gives their offset.
    pub fn store(&mut self, bytes: &[u8]) -> u32 {
        self.stored.extend(bytes);
        self.end() - bytes.len() as u32
    }

    fn end(&self) -> u32 {
        TEXT_START + self.stored.len() as u32
    }

    /// Text from here on belongs to the part with this index.
    pub fn part(&mut self, part: usize) -> &mut Self {
        self.part = part;
        self
    }

    pub fn run(&mut self, text: &[u8], chpx: &[u8]) -> &mut Self {
        self.store(text);
        self.lengths[self.part] += text.len() as u32;
        self.runs[0].push((self.end(), counted(chpx)));
        self
    }

    /// Adds plain `text`, which ends with the paragraph's mark.
    pub fn styled(&mut self, text: &[u8], style: u8, grpprl: &[u8]) -> &mut Self {
        let head: &[u8] = if self.is_word_2 { &[style, 0, 0, 0, 0, 0, 0] } else { &[style, 0] };
        let papx = [head, grpprl].concat();
        let end = self.run(text, &[]).end();
        self.runs[1].push((end, [vec![papx.len().div_ceil(2) as u8], papx].concat()));
        self
    }

    pub fn paragraph(&mut self, text: &[u8]) -> &mut Self {
        self.styled(text, 0, &[])
    }

    /// Ends a section where the body ends so far.
    pub fn section(&mut self, grpprl: &[u8]) -> &mut Self {
        self.sections.push((self.lengths[0], grpprl.to_vec()));
        self
    }

    pub fn table(&mut self, entry: usize, bytes: Vec<u8>) -> &mut Self {
        self.tables.push((entry, bytes));
        self
    }

    /// Fonts by character set and name.
    pub fn fonts(&mut self, fonts: &[(u8, &str)]) -> &mut Self {
        let font = |&(charset, name): &(u8, &str)| {
            let head: &[u8] =
                if self.is_word_2 { &[22, charset] } else { &[22, 144, 1, charset, 0] };
            counted(&[head, name.as_bytes(), &[0]].concat())
        };
        let table = sized(&Vec::from_iter(fonts.iter().flat_map(font)));
        self.table(entry::FONTS, table)
    }

    /// Paragraph styles of Word 6 by name and modifiers: Normal, then headings that are based on it.
    pub fn styles(&mut self, styles: &[(&[u8], &[u8], &[u8])]) -> &mut Self {
        let mut sheet = words(&[14, styles.len() as u16, 8, 1, 75, 15, 0, 0]);
        for (istd, (name, paragraph, character)) in (0..).zip(styles) {
            let base = if istd == 0 { 0xFFF0 } else { 0 };
            let mut std = [words(&[istd, base | 1, 2, 0]), counted(name), vec![0]].concat();
            for upx in [[&words(&[istd]), *paragraph].concat(), character.to_vec()] {
                std.resize(std.len().next_multiple_of(2), 0);
                std.extend([words(&[upx.len() as u16]), upx].concat());
            }
            sheet.extend([words(&[std.len() as u16]), std].concat());
        }
        self.table(entry::STYLES, sheet)
    }

    /// Makes it a fast-saved document of pieces with these lengths, offsets in the text and `Prm`s.
    pub fn pieces(&mut self, grpprls: &[&[u8]], pieces: &[(u32, u32, u16)]) -> &mut Self {
        let (mut clx, mut cps, mut pcds) = (Vec::new(), vec![0], Vec::new());
        for grpprl in grpprls {
            clx.extend([&[1][..], &words(&[grpprl.len() as u16]), grpprl].concat());
        }
        for &(len, offset, prm) in pieces {
            cps.push(cps[cps.len() - 1] + len);
            pcds.extend([vec![0, 0], longs(&[TEXT_START + offset]), words(&[prm])].concat());
        }
        let plc = [longs(&cps), pcds].concat();
        self.flags |= 4;
        self.table(entry::CLX, [clx, vec![2], self.size(plc.len()), plc].concat())
    }

    fn size(&self, size: usize) -> Vec<u8> {
        if self.is_word_2 { words(&[size as u16]) } else { longs(&[size as u32]) }
    }

    /// The `WordDocument` stream, which for Word 2 is the whole file.
    pub fn stream(&self) -> Vec<u8> {
        let mut out = [vec![0; TEXT_START as usize], self.stored.clone()].concat();
        let mut tables = self.tables.clone();
        tables.push((entry::SECTIONS, self.write_sections(&mut out)));
        let mut pages = [0; 4];
        for (kind, runs) in self.runs.iter().enumerate() {
            out.resize(out.len().next_multiple_of(PAGE), 0);
            (pages[kind], pages[2 + kind]) = ((out.len() / PAGE) as u16, runs.len() as u16);
            tables.push((entry::CHARACTER_BINS + kind, self.write_pages(runs, &mut out)));
        }
        let mut places = vec![[longs(&[0]), self.size(0)].concat(); 73];
        for (entry, bytes) in tables {
            places[entry] = [longs(&[out.len() as u32]), self.size(bytes.len())].concat();
            out.extend(bytes);
        }
        let (ident, version) = if self.is_word_2 { (0xA5DB, 45) } else { (0xA5DC, 101) };
        let mut fib =
            words(&[ident, version, 0, self.lid, 0, self.flags, version, 0, 0, 0, self.chse, 0]);
        fib.extend(longs(&[TEXT_START, self.end(), out.len() as u32, 0, 0, 0, 0]));
        fib.extend([longs(&self.lengths), vec![0; 4], places[..38].concat()].concat());
        fib.extend([vec![0, 0], words(&pages), places[38..].concat()].concat());
        out[..fib.len()].copy_from_slice(&fib);
        out
    }

    fn write_sections(&self, out: &mut Vec<u8>) -> Vec<u8> {
        let (mut cps, mut seds) = (vec![0], Vec::new());
        for (end, grpprl) in &self.sections {
            cps.push(*end);
            seds.extend([vec![0, 0], longs(&[out.len() as u32])].concat());
            if self.is_word_2 {
                out.extend(counted(grpprl));
            } else {
                seds.extend([0, 0, 0xFF, 0xFF, 0xFF, 0xFF]);
                out.extend([&words(&[grpprl.len() as u16]), &grpprl[..]].concat());
            }
        }
        [longs(&cps), seds].concat()
    }

    /// Gives their bin table.
    fn write_pages(&self, runs: &[(u32, Vec<u8>)], out: &mut Vec<u8>) -> Vec<u8> {
        const ENTRY_AT: u8 = 16;
        let (mut fcs, mut numbers) = (vec![TEXT_START], Vec::new());
        for (end, entry) in runs {
            let mut page = [longs(&[fcs[fcs.len() - 1], *end]), vec![ENTRY_AT / 2]].concat();
            page.resize(ENTRY_AT.into(), 0);
            page.extend(entry);
            page.resize(PAGE - 1, 0);
            page.push(1);
            fcs.push(*end);
            numbers.push((out.len() / PAGE) as u16);
            out.extend(page);
        }
        let listed = self.listed_pages.unwrap_or(runs.len()).min(runs.len());
        [longs(&fcs[..=listed]), words(&numbers[..listed])].concat()
    }

    pub fn file(&self) -> ms_cfb_io::Result<Vec<u8>> {
        if self.is_word_2 {
            return Ok(self.stream());
        }
        let mut root = ms_cfb_io::Storage::new();
        root.set_stream("WordDocument", self.stream())?;
        root.to_bytes()
    }
}

/// A letter with a heading, three scripts, lists, a table, a footnote and a footer.
pub fn word_6_sample() -> Layout {
    const CELL: [u16; 5] = [0, 9, 9, 9, 9];
    let mut doc = Layout::word_6();
    doc.fonts(&[
        (0, "Times New Roman"),
        (2, "Symbol"),
        (0, "Arial"),
        (204, "Arial"),
        (238, "Arial"),
    ]);
    doc.styles(&[
        (b"Normal", &[], &[99, 24, 0]),
        (b"Heading 1", &[], &[85, 1, 93, 2, 0, 99, 32, 0]),
    ]);
    doc.styled(b"Harbour report\r", 1, &[]);
    doc.run(b"The caf\xE9 is ", &[]).run(b"open", &[85, 1]);
    let reference = doc.lengths[0];
    doc.run(b"\x02", &[117, 1, 104, 1]).paragraph(b".\r");
    doc.run(b"\xCF\xEE\xF0\xF2 ", &[93, 3, 0]).run(b"p\xF8\xEDstav", &[93, 4, 0]).paragraph(b"\r");
    for item in [b"Moor\r", b"Load\r"] {
        doc.styled(item, 0, &number(10, 0, 0, 0, b"", b"."));
    }
    doc.styled(b"Tides\r", 0, &number(11, 0xFF, 0, 1, b"\xB7", b""));
    for cells in [[&b"Ship\x07"[..], b"Berth\x07"], [b"Tern\x07", b"4\x07"]] {
        doc.styled(cells[0], 0, &[24, 1]).styled(cells[1], 0, &[24, 1]);
        doc.styled(b"\x07", 0, &row(&[0, 2000, 4000], &[CELL, CELL]));
    }
    let end = doc.paragraph(b"The end\r").section(&[153, 8]).lengths[0];
    doc.part(part::FOOTNOTES)
        .run(b"\x02", &[117, 1])
        .paragraph(b" On weekdays.\r")
        .paragraph(b"\r");
    doc.table(entry::FOOTNOTE_REFERENCES, [longs(&[reference, end]), words(&[1])].concat());
    doc.table(entry::FOOTNOTES, longs(&[0, 15, 18]));
    doc.part(part::HEADERS)
        .run(b"Page ", &[])
        .run(b"\0", &[117, 1])
        .paragraph(b"\r")
        .paragraph(b"\r\r");
    doc.table(entry::HEADERS, longs(&[0, 8, 11]));
    doc.store(b"\r");
    doc
}

/// A note with a heading, bold text, a table and a header.
pub fn word_2_sample() -> Layout {
    const DEFINE_ROW: [u8; 14] = [24, 1, 25, 1, 154, 8, 0, 2, 0, 0, 0xD0, 7, 0xA0, 0x0F];
    let mut doc = Layout::word_2();
    doc.fonts(&[(0, "Tms Rmn"), (2, "Symbol"), (0, "Helv")]);
    // The slots are heading 1, Normal Indent and Normal.
    let (names, empty) = (sized(&[0, 0xFF, 0]), sized(&[0xFF; 3]));
    let characters = sized(&[8, 1, 0, 4, 0, 0, 0, 32, 0, 0xFF, 0]);
    let links = vec![3, 0, 0, 0, 0, 0, 0, 222];
    doc.table(entry::STYLES, [words(&[2]), names, characters, empty, links].concat());
    doc.styled(b"Tide table\r\n", 254, &[]);
    doc.run(b"High water at ", &[]).run(b"noon", &[1]).styled(b"\r\n", 0, &[5, 1]);
    doc.styled(b"Day\r\x07", 0, &[24, 1]).styled(b"Height\r\x07", 0, &[24, 1]);
    doc.styled(b"\r\x07", 0, &DEFINE_ROW).paragraph(b"Voil\xE0\r\n").section(&[128, 2]);
    doc.part(part::HEADERS).paragraph(b"Harbour\r\n").paragraph(b"\r\n").paragraph(b"\r\n");
    doc.table(entry::HEADERS, longs(&[0, 11, 17]));
    doc.store(b"\r\n");
    doc
}
