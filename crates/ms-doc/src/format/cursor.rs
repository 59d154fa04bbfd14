//! Walking the text and both kinds of formatting page in step.

use std::hint;
use std::ops::Range;

use super::{CharacterProperties, Direct, Outline, ParagraphProperties, Role};
use crate::records::Plc;
use crate::records::fib::FibEntry;
use crate::records::fkp::{Fkp, FkpEntry, FkpKind, PAGE_SIZE};
use crate::text::{Piece, Units};
use crate::{Cp, Document, Fc};

/// Which page formats which bytes. MS-DOC 2.8.5, 2.8.6
#[derive(Debug)]
pub(crate) struct BinTables {
    characters: Plc<u32, Fc>,
    paragraphs: Plc<u32, Fc>,
}

/// The formatting of a paragraph.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParagraphFormat<'d> {
    /// The style that the page names, which modifiers may replace.
    pub istd: u16,
    pub direct: Direct<'d>,
    pub properties: Outline,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RunFormat<'d> {
    pub direct: Direct<'d>,
    /// Only the [essentials](CharacterProperties::with_essentials).
    pub properties: CharacterProperties,
}

/// A position in the text that moves forward, and the formatting that holds there.
pub(crate) struct Cursor<'d> {
    document: &'d Document<'d>,
    word: &'d [u8],
    table: &'d [u8],
    pieces: &'d [Piece],
    character_pages: Pages<'d>,
    paragraph_pages: Pages<'d>,
    pub paragraph: ParagraphFormat<'d>,
    paragraph_end: Cp,
    pub run: RunFormat<'d>,
    /// The paragraph style that `run` was resolved under.
    run_style: Option<u16>,
    has_paragraph: bool,
}

impl<'d> Cursor<'d> {
    pub fn new(document: &'d Document<'d>, start: Cp) -> Self {
        let tables = document.cache.bin_tables.get_or_init(|| {
            let read = |entry, kind, lost| {
                let mut bins = document.optional(entry, Plc::bin_table, lost).unwrap_or_default();
                mend(&mut bins, entry, kind, document);
                bins
            };
            BinTables {
                characters: read(
                    FibEntry::PlcfBteChpx,
                    FkpKind::Character,
                    "text has no formatting, and hidden or deleted text shows",
                ),
                paragraphs: read(
                    FibEntry::PlcfBtePapx,
                    FkpKind::Paragraph,
                    "paragraphs have no styles, lists or tables",
                ),
            }
        });
        Self {
            document,
            word: document.word().bytes(),
            table: document.table().bytes(),
            pieces: document.pieces.from(start),
            character_pages: Pages::new(document, FkpKind::Character, &tables.characters),
            paragraph_pages: Pages::new(document, FkpKind::Paragraph, &tables.paragraphs),
            paragraph: ParagraphFormat::default(),
            paragraph_end: Cp(0),
            run: RunFormat::default(),
            run_style: None,
            has_paragraph: false,
        }
    }

    /// Moves to the first stored character in `range`, and gives its position, the characters from
    /// there that share its formatting, and whether `run` has changed.
    #[inline]
    pub fn seek(&mut self, range: Range<Cp>) -> Option<(Cp, Units<'d>, bool)> {
        while self.pieces.first()?.end <= range.start {
            self.pieces = &self.pieces[1..];
        }
        let piece = self.pieces.first()?;
        let cp = range.start.max(piece.start);
        if cp >= range.end {
            return None;
        }
        if cp >= self.paragraph_end {
            self.enter_paragraph(cp);
        }
        let (entry, run_end) = self.character_pages.seek(piece.fc_of(cp));
        let direct = Direct { page: entry.grpprl, piece: piece.formatting(self.table) };
        let style = self.paragraph.properties.style;
        let changed = self.run_style != Some(style) || !direct.is(&self.run.direct);
        if changed {
            let base = &self.document.paragraph_style(style).character;
            self.run.properties =
                base.with_essentials(direct.afforded(self.document), self.document);
            self.run.direct = direct;
            self.run_style = Some(style);
        }
        let end = piece.cp_of(run_end).min(self.paragraph_end).min(range.end);
        Some((cp, piece.units(self.word, cp..end), changed))
    }

    /// A paragraph has the formatting of its mark, which a fast save may have put in a later
    /// piece. MS-DOC 2.4.2
    fn enter_paragraph(&mut self, cp: Cp) {
        let (mut istd, mut direct) = (0, Direct::default());
        self.paragraph_end = Cp::MAX;
        for (index, piece) in self.pieces.iter().enumerate() {
            // Each of many stories could search all the pieces for a mark that is not there.
            if index % 64 == 63 && !self.document.affords(64 * size_of::<Piece>()) {
                break;
            }
            let (entry, end) = self.paragraph_pages.seek(piece.fc_of(cp.max(piece.start)));
            (istd, direct) =
                (entry.istd, Direct { page: entry.grpprl, piece: piece.formatting(self.table) });
            if end <= piece.fc_of(piece.end) {
                self.paragraph_end = piece.cp_of(end);
                break;
            }
        }
        if !self.has_paragraph || istd != self.paragraph.istd || !direct.is(&self.paragraph.direct)
        {
            let (properties, role) = ParagraphProperties::essentials(istd, direct, self.document);
            self.paragraph = ParagraphFormat { istd, direct, properties, role };
            self.has_paragraph = true;
        }
    }
}

impl Document<'_> {
    /// The essential properties of the one character at `cp`.
    pub(crate) fn character_at(&self, cp: Cp) -> Option<CharacterProperties> {
        let mut cursor = Cursor::new(self, cp);
        cursor.seek(cp..cp + 1)?;
        Some(cursor.run.properties)
    }
}

/// Apache POI has written tables whose offsets are not those of their pages. The pages are right.
fn mend(bins: &mut Plc<u32, Fc>, entry: FibEntry, kind: FkpKind, document: &Document<'_>) {
    let extent = |&number: &u32| {
        let (_, page) =
            Fkp::parse(document.word().bytes().get(number as usize * PAGE_SIZE..)?, kind).ok()?;
        Some(page.bound(0)?..page.bound(page.rank(Fc(u32::MAX)) - 1)?)
    };
    let (first, last) =
        (bins.elements.first().and_then(extent), bins.elements.last().and_then(extent));
    let Some((start, end)) = first.zip(last).map(|(first, last)| (first.start, last.end)) else {
        return;
    };
    if bins.positions.first() == Some(&start) && bins.positions.last() >= Some(&end) {
        return;
    }
    let starts = bins.elements.iter().map(|number| Some(extent(number)?.start));
    if let Some(positions) =
        starts.chain([Some(end)]).collect::<Option<Vec<Fc>>>().filter(|all| all.is_sorted())
    {
        document
            .found
            .violation(document.location(entry), "its offsets differ from those of its pages");
        bins.positions = positions;
    }
}

/// One kind of formatting page, with the run that was last asked for kept at hand.
struct Pages<'d> {
    document: &'d Document<'d>,
    kind: FkpKind,
    bins: &'d Plc<u32, Fc>,
    page: Fkp<'d>,
    index: usize,
    range: Range<Fc>,
    entry: FkpEntry<'d>,
}

impl<'d> Pages<'d> {
    fn new(document: &'d Document<'d>, kind: FkpKind, bins: &'d Plc<u32, Fc>) -> Self {
        let page = Fkp::empty(kind);
        Self {
            document,
            kind,
            bins,
            page,
            index: 0,
            range: Fc(0)..Fc(0),
            entry: FkpEntry::default(),
        }
    }

    /// The formatting at `fc`, and where it ends, which is always after `fc`.
    #[inline]
    fn seek(&mut self, fc: Fc) -> (FkpEntry<'d>, Fc) {
        if !self.range.contains(&fc) && !self.select(self.index + 1, fc) {
            self.search(fc);
        }
        (self.entry, self.range.end)
    }

    /// Goes to run `index` of the page, if that holds `fc`.
    #[inline]
    fn select(&mut self, index: usize, fc: Fc) -> bool {
        let (Some(start), Some(end)) = (self.page.bound(index), self.page.bound(index + 1)) else {
            return false;
        };
        if !(start..end).contains(&fc) {
            return false;
        }
        (self.index, self.range) = (index, start..end);
        self.entry = match self.page.entry(index) {
            Ok((_, entry)) => entry,
            Err(error) => {
                self.report(self.document.word().explain(self.kind.structure(), &[], error));
                FkpEntry::default()
            }
        };
        true
    }

    #[inline(never)]
    fn search(&mut self, fc: Fc) {
        let rank = self.bins.positions.partition_point(|&start| start <= fc);
        let number = rank.checked_sub(1).and_then(|bin| self.bins.elements.get(bin));
        self.page = number.and_then(|&number| self.load(number)).unwrap_or(Fkp::empty(self.kind));
        let within = self.page.rank(fc);
        if within == 0 || !self.select(within - 1, fc) {
            // No run covers it, so the defaults hold up to whatever comes next.
            let bounds = [self.page.bound(within), self.bins.positions.get(rank).copied()];
            let next = bounds.into_iter().flatten().filter(|&bound| bound > fc).min();
            self.range = fc..next.unwrap_or(Fc(u32::MAX));
            self.entry = FkpEntry::default();
        }
    }

    fn load(&self, number: u32) -> Option<Fkp<'d>> {
        let (word, structure) = (self.document.word(), self.kind.structure());
        let page = word.slice(structure, number as usize * PAGE_SIZE, PAGE_SIZE);
        // A page is read in scattered order. Fetching it whole waits for memory once, not thrice.
        hint::black_box(
            page.iter().flat_map(|page| page.iter().step_by(64)).fold(0, |all, byte| all | byte),
        );
        let page =
            page.and_then(|page| word.parse(structure, page, |at| Fkp::parse(at, self.kind)));
        page.map_err(|error| self.report(error)).ok()
    }

    #[cold]
    fn report(&self, error: ms_dtyp::Error) {
        self.document.found.recover::<()>(Err(error), "some text loses its formatting");
    }
}
