use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use ms_cfb_io::{CompoundFile, Entry};
use ms_oshared::property_set::{Properties, PropertyStreams};
use msole_core::codec::{Codec, plain};
use msole_core::parse::{Fault, Source};
use msole_core::{CodePage, Diagnostic, Diagnostics, Limit, Limits, Location, Result};
use nom::Parser;

use crate::model::content::Marker;
use crate::model::format::{BinTables, Styles};
use crate::model::list::Lists;
use crate::model::story::Parts;
use crate::model::text::{Pieces, SymbolFont};
use crate::model::text_box::Anchors;
use crate::model::{Bookmark, Comment, Header, Note, Section, TextBox};
use crate::records::fib::{FIB, Fib, FibBase, FibEntry, FibFlags};
use crate::records::fkp::PAGE_SIZE;
use crate::records::settings::Dop;
use crate::records::{RecordSource, Records, Sttb};
use crate::store::Options;
use crate::store::streams::{DATA_STREAM, Streams, WORD_STREAM};

/// A Word document, read from bytes in memory.
///
/// Opening it reads only the FIB and the piece table. Everything else is read when it is first
/// asked for. A damaged side structure then gives an empty result and a
/// [diagnostic](Self::diagnostics), and never costs the main text.
pub struct Document<'a> {
    bytes: &'a [u8],
    file: Option<CompoundFile<'a>>,
    word: Cow<'a, [u8]>,
    table: Cow<'a, [u8]>,
    data: OnceLock<Stored>,
    fib: Fib,
    /// The head of the FIB before any decryption or upgrade.
    stored: FibBase,
    pub(crate) pieces: Pieces,
    pub(crate) parts: Parts,
    pub(crate) limits: Limits,
    pub(crate) found: Diagnostics,
    pub(crate) cache: Box<Cache>,
}

/// A `Cow` without a lifetime, which keeps [`Document`] covariant in `'a`.
enum Stored {
    InFile(Range<usize>),
    Copied(Vec<u8>),
}

/// What is worked out once, on demand, by the module of the same subject.
#[derive(Default)]
pub(crate) struct Cache {
    pub effort: crate::model::effort::Effort,
    pub bin_tables: OnceLock<BinTables>,
    pub styles: OnceLock<Styles>,
    pub symbol_fonts: OnceLock<Vec<Option<SymbolFont>>>,
    pub fonts: OnceLock<crate::records::font::SttbfFfn>,
    pub lists: OnceLock<Lists>,
    pub sections: OnceLock<Vec<Section>>,
    pub headers: OnceLock<Vec<Header>>,
    pub notes: OnceLock<Vec<Note>>,
    pub comments: OnceLock<Vec<Comment>>,
    pub text_boxes: OnceLock<Vec<TextBox>>,
    pub anchors: OnceLock<Anchors>,
    pub drawings: OnceLock<crate::model::drawing::Drawings>,
    pub bookmarks: OnceLock<Vec<Bookmark>>,
    pub note_markers: OnceLock<Vec<Marker>>,
    pub all_markers: OnceLock<Vec<Marker>>,
    pub code_page: OnceLock<CodePage>,
    pub revision_authors: OnceLock<Sttb>,
}

impl<'a> Document<'a> {
    /// Opens a .doc or .dot file that has no password, under the default limits.
    ///
    /// # Errors
    /// By [kind](crate::ErrorKind): `Unsupported` for another kind of file, `Password` for an
    /// encrypted one, `Damaged` if its text cannot be found, and `Limit`.
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        Self::parse_with(bytes, &Options::new())
    }

    /// Like [`parse`](Self::parse), with a password or other limits.
    pub fn parse_with(bytes: &'a [u8], options: &Options) -> Result<Self> {
        options.limits.check(Limit::InputSize, bytes.len())?;
        let found = Diagnostics::new();
        let (file, stored, streams) = Streams::open(bytes, options, &found)?;
        Self::assemble(bytes, file, stored, streams, 0, options.limits, found)
    }

    fn assemble(
        bytes: &'a [u8],
        file: Option<CompoundFile<'a>>,
        stored: FibBase,
        Streams { word, table, data }: Streams<'a>,
        fib_offset: usize,
        limits: Limits,
        found: Diagnostics,
    ) -> Result<Self> {
        let source = Source::stream(WORD_STREAM, &word);
        let fib = source.parse(FIB, source.tail(FIB, fib_offset)?, Fib::parse)?;
        let mut document = Self {
            bytes,
            file,
            word,
            table,
            data: data.map(Stored::Copied).map(OnceLock::from).unwrap_or_default(),
            fib,
            stored,
            pieces: Pieces::default(),
            parts: Parts::default(),
            limits,
            found,
            cache: Box::default(),
        };
        document.pieces = Pieces::read(&document)?;
        document.parts = Parts::read(&document)?;
        limits.check_expansion(document.pieces.stored_size(), bytes.len())?;
        Ok(document)
    }

    /// The second document that a template keeps its AutoText entries in. MS-DOC 2.5.2
    pub fn glossary(&self) -> Result<Option<Document<'_>>> {
        let base = &self.fib.base;
        if base.pn_next == 0 || base.flags.contains(FibFlags::GLOSSARY) {
            return Ok(None);
        }
        let data = Some(self.data().bytes().to_vec());
        let streams =
            Streams { word: Cow::Borrowed(&self.word), table: Cow::Borrowed(&self.table), data };
        let offset = usize::from(base.pn_next) * PAGE_SIZE;
        Document::assemble(
            self.bytes,
            None,
            self.stored,
            streams,
            offset,
            self.limits,
            Diagnostics::new(),
        )
        .map(Some)
    }

    /// Whether the file is from before Word 97. Such a document is translated as it is opened, so
    /// its [`fib`](Self::fib) and [`records`](Self::records) are those that Word 97 would write.
    pub fn is_legacy(&self) -> bool {
        self.stored.is_legacy()
    }

    /// Whether the file needed a password.
    pub fn is_encrypted(&self) -> bool {
        self.stored.flags.contains(FibFlags::ENCRYPTED)
    }

    /// The File Information Block.
    pub fn fib(&self) -> &Fib {
        &self.fib
    }

    /// Its structures, as the file holds them.
    pub fn records(&self) -> Records<'_> {
        Records(self)
    }

    /// The document's settings. If they are damaged, a diagnostic says so.
    pub fn dop(&self) -> Option<Dop> {
        self.found.recover(self.records().settings(), "the document's settings are left out")?
    }

    /// The compound file that holds it. Files from before Word 6 have none.
    pub fn compound_file(&self) -> Option<&CompoundFile<'a>> {
        self.file.as_ref()
    }

    /// The size of the file in bytes.
    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Its title, author, dates and other properties, which are read on each call.
    pub fn properties(&self) -> Properties {
        let properties = self.file.as_ref().map(|file| Properties::read(file.root()));
        let properties = properties.unwrap_or_default();
        self.found.extend(properties.diagnostics.iter().cloned());
        properties
    }

    /// The limits that it was opened under.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// What was worked around or lost so far, the container's findings first.
    ///
    /// Reading is lazy, so ask after the work is done.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut all = self.file.as_ref().map(CompoundFile::diagnostics).unwrap_or_default();
        all.extend(self.found.to_vec());
        all
    }

    /// Adds to the [`diagnostics`](Self::diagnostics), for what an output cannot carry over.
    pub fn report(&self, diagnostic: Diagnostic) {
        self.found.push(diagnostic);
    }

    /// The author of a tracked change, by the index that the change holds. MS-DOC 2.9.290
    pub fn revision_author(&self, index: u16) -> Option<&str> {
        let read = || {
            self.optional(FibEntry::SttbfRMark, plain::<Sttb>().parser(), "changes have no authors")
        };
        self.cache.revision_authors.get_or_init(|| read().unwrap_or_default()).get(index.into())
    }

    /// The code page of the system that wrote the file, in which some names and paths are stored.
    /// Only the summary's own code page betrays it.
    pub(crate) fn code_page(&self) -> CodePage {
        *self.cache.code_page.get_or_init(|| {
            let stated =
                self.file.as_ref().and_then(|file| PropertyStreams::read(file.root()).code_page());
            let is_of_a_system = |page: &CodePage| {
                page.is_known() && matches!(page.number(), 874..=950 | 1250..=1258 | 10000..=10082)
            };
            stated.filter(is_of_a_system).unwrap_or(CodePage::WINDOWS_1252)
        })
    }

    pub(crate) fn word(&self) -> Source<'_> {
        Source::stream(WORD_STREAM, &self.word)
    }

    pub(crate) fn table(&self) -> Source<'_> {
        Source::stream(self.fib.base.table_stream(), &self.table)
    }

    pub(crate) fn data(&self) -> Source<'_> {
        let stored = self.data.get_or_init(|| {
            match self.file.as_ref().and_then(|file| file.entry(DATA_STREAM)).map(Entry::read) {
                Some(Cow::Borrowed(part)) => {
                    Stored::InFile(Source::unnamed(self.bytes).range_of(part))
                }
                other => Stored::Copied(other.unwrap_or_default().into_owned()),
            }
        });
        let bytes = match stored {
            Stored::InFile(range) => &self.bytes[range.clone()],
            Stored::Copied(bytes) => bytes,
        };
        Source::stream(DATA_STREAM, bytes)
    }

    /// The bytes of the structure that `entry` points to, if the file has it.
    pub(crate) fn entry(&self, entry: FibEntry) -> Result<Option<&[u8]>> {
        self.records().bytes(entry)
    }

    /// Where the structure that `entry` points to starts.
    pub(crate) fn location(&self, entry: FibEntry) -> Location {
        self.table().at(entry.structure(), self.fib.place(entry).map_or(0, |at| at.fc.index()))
    }

    /// Parses the structure that `entry` points to, if the file has it.
    pub(crate) fn read<'d, P>(&'d self, entry: FibEntry, parser: P) -> Result<Option<P::Output>>
    where
        P: Parser<&'d [u8], Error = Fault<'d>>,
    {
        let parse = |bytes| self.table().parse(entry.structure(), bytes, parser);
        self.entry(entry)?.map(parse).transpose()
    }

    /// Like [`read`](Self::read), for a structure whose damage has only `consequence`.
    pub(crate) fn optional<'d, P>(
        &'d self,
        entry: FibEntry,
        parser: P,
        consequence: &str,
    ) -> Option<P::Output>
    where
        P: Parser<&'d [u8], Error = Fault<'d>>,
    {
        self.found.recover(self.read(entry, parser), consequence)?
    }
}

impl RecordSource for Document<'_> {
    fn fib(&self) -> &Fib {
        &self.fib
    }

    fn table(&self) -> Source<'_> {
        self.table()
    }

    fn data(&self) -> Source<'_> {
        self.data()
    }

    fn code_page(&self) -> CodePage {
        self.code_page()
    }

    fn limits(&self) -> Limits {
        self.limits
    }

    fn findings(&self) -> &Diagnostics {
        &self.found
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("version", &self.fib.version())
            .field("parts", &self.parts)
            .finish_non_exhaustive()
    }
}
