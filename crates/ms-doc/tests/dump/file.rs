//! Documents that are laid out byte by byte.

use ms_cfb_io::Storage;
use ms_doc::records::fib::FibEntry;
use ms_doc::{Diagnostic, Document};

pub const TEXT_START: usize = 0x800;

/// Bytes from a list of integers, arrays and other bytes; integers are little-endian.
macro_rules! bytes {
    ($($part:expr),* $(,)?) => { [$($crate::file::Part::bytes(&$part)),*].concat() };
}
pub(crate) use bytes;

pub trait Part {
    fn bytes(&self) -> Vec<u8>;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Part for $type {
            fn bytes(&self) -> Vec<u8> {
                self.to_le_bytes().into()
            }
        }
    )*};
}
integers!(u8 u16 i16 u32 i32);

impl<T: Part, const N: usize> Part for [T; N] {
    fn bytes(&self) -> Vec<u8> {
        self.iter().flat_map(Part::bytes).collect()
    }
}

impl Part for Vec<u8> {
    fn bytes(&self) -> Vec<u8> {
        self.clone()
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn xst(text: &str) -> Vec<u8> {
    bytes![text.encode_utf16().count() as u16, utf16(text)]
}

pub fn sttb(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let extra = entries.first().map_or(0, |entry| entry.1.len() as u16);
    let entries_bytes = entries.iter().flat_map(|(text, extra)| [xst(text), extra.to_vec()]);
    bytes![[0xFFFF, entries.len() as u16, extra], entries_bytes.flatten().collect::<Vec<u8>>()]
}

pub fn strings(all: &[&str]) -> Vec<u8> {
    sttb(&all.iter().map(|&text| (text, &[][..])).collect::<Vec<_>>())
}

/// The three streams of a document.
#[derive(Clone)]
pub struct File {
    pub word: Vec<u8>,
    pub table: Vec<u8>,
    pub data: Vec<u8>,
}

impl File {
    /// The FIB of Word 2007, with `text` as one piece at [`TEXT_START`].
    pub fn new(text: &str) -> Self {
        let mut file = Self::blank(0xB7, text.len() as u32);
        file.put(TEXT_START, text.as_bytes());
        file.piece(TEXT_START, text.len());
        file
    }

    /// A FIB with `pairs` empty pairs, and nothing else.
    pub fn blank(pairs: u16, characters: u32) -> Self {
        let mut word = bytes![[0xA5EC_u16, 0xC1, 0, 0x409, 0, 0x1200, 0xBF], [0_u8; 18]];
        word.extend(bytes![14_u16, [0_u8; 28], 22_u16, [0, 0, 0, characters], [0_u32; 18], pairs]);
        word.resize(0x1000, 0);
        Self { word, table: Vec::new(), data: Vec::new() }
    }

    pub fn of(root: &Storage<'_>) -> Self {
        let stream = |name| root.stream(name).unwrap_or_default().to_vec();
        Self { word: stream("WordDocument"), table: stream("1Table"), data: stream("Data") }
    }

    pub fn piece(&mut self, start: usize, len: usize) -> &mut Self {
        let fc = 1 << 30 | (2 * start as u32);
        self.set(FibEntry::Clx, bytes![2_u8, [16, 0, len as u32], 0_u16, fc, 0_u16])
    }

    /// Writes into the `WordDocument` stream.
    pub fn put(&mut self, offset: usize, bytes: &[u8]) -> &mut Self {
        self.word[offset..offset + bytes.len()].copy_from_slice(bytes);
        self
    }

    pub fn set(&mut self, entry: FibEntry, bytes: Vec<u8>) -> &mut Self {
        self.point(entry, self.table.len(), bytes.len()).table.extend(bytes);
        self
    }

    pub fn point(&mut self, entry: FibEntry, offset: usize, len: usize) -> &mut Self {
        self.put(0x9A + 8 * entry.index(), &bytes![[offset as u32, len as u32]])
    }

    /// The bytes of the structure of `entry`.
    pub fn get(&mut self, entry: FibEntry) -> &mut [u8] {
        let at = 0x9A + 8 * entry.index();
        let long = |at| u32::from_le_bytes(*self.word[at..].first_chunk().unwrap()) as usize;
        let (offset, len) = (long(at), long(at + 4));
        &mut self.table[offset..offset + len]
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut root = Storage::new();
        root.set_stream("WordDocument", &self.word[..]).unwrap();
        root.set_stream("1Table", &self.table[..]).unwrap();
        root.set_stream("Data", &self.data[..]).unwrap();
        root.to_bytes().unwrap()
    }

    /// Runs `job` on the document, all of whose records have to be read to their end and written back.
    #[track_caller]
    pub fn read(&self, job: impl FnOnce(&Document<'_>)) {
        assert_eq!(self.unparsed(), []);
        crate::round_trip::assert_writes_back(self);
        job(&Document::parse(&self.to_bytes()).unwrap());
    }

    pub fn unparsed(&self) -> Vec<Diagnostic> {
        Document::parse(&self.to_bytes()).unwrap().dump().unwrap().unparsed().to_vec()
    }

    pub fn check(&self) -> Vec<Diagnostic> {
        Document::parse(&self.to_bytes()).unwrap().check().unwrap()
    }
}

/// A document that has only `entry` beside its text.
pub fn with(entry: FibEntry, bytes: Vec<u8>) -> File {
    let mut file = File::new("Text\r");
    file.set(entry, bytes);
    file
}
