use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use msole_core::input::Input;
use msole_core::{Diagnostic, Diagnostics, Error, ErrorKind, Limit, Limits, Result};

use crate::directory::{self, ENTRY, Node};
use crate::header::{Header, MINI_STREAM_CUTOFF, SIGNATURE};
use crate::sectors::{MiniStream, Sectors};
use crate::{Entry, Version};

/// A compound file, read in place from bytes in memory.
///
/// Paths have `/` between names, as in `/Macros/VBA/dir`. The leading slash is optional, and
/// letter case is ignored.
///
/// A clone shares the bytes and the directory, and collects its own further diagnostics.
#[derive(Clone)]
pub struct CompoundFile<'a> {
    version: Version,
    first_mini_fat_sector: u32,
    pub(crate) sectors: Sectors<'a>,
    mini_stream: OnceLock<MiniStream>,
    pub(crate) nodes: Arc<Vec<Node>>,
    limits: Limits,
    diagnostics: Diagnostics,
}

impl CompoundFile<'static> {
    /// Like [`parse_with`](Self::parse_with), for a file that keeps its `bytes`: a `Vec<u8>`, an
    /// `Arc<[u8]>` or a memory map, say. Use [`Entry::read_in_place`] to read it without copying.
    pub fn from_owned(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        limits: Limits,
    ) -> Result<Self> {
        Self::new(Input::owned(bytes), limits)
    }
}

impl<'a> CompoundFile<'a> {
    /// Whether `bytes` start like a compound file.
    pub fn has_signature(bytes: &[u8]) -> bool {
        bytes.starts_with(&SIGNATURE)
    }

    /// Reads the header and the directory, under the default limits.
    ///
    /// # Errors
    /// [`ErrorKind::Unsupported`] if the bytes are not a compound file, [`ErrorKind::Damaged`] if
    /// its header or root entry cannot be read, and [`ErrorKind::Limit`].
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        Self::parse_with(bytes, Limits::new())
    }

    /// Like [`parse`](Self::parse), under `limits`.
    pub fn parse_with(bytes: &'a [u8], limits: Limits) -> Result<Self> {
        Self::new(Input::borrowed(bytes), limits)
    }

    fn new(bytes: Input<'a>, limits: Limits) -> Result<Self> {
        limits.check(Limit::InputSize, bytes.len())?;
        if !Self::has_signature(&bytes) {
            return Err(Error::new(ErrorKind::Unsupported, "not a compound file"));
        }
        let diagnostics = Diagnostics::new();
        let header = Header::read(&bytes, &diagnostics)?;
        let sectors = Sectors::new(bytes, &header, &diagnostics);
        let nodes = directory::read(&sectors, &header, &limits, &diagnostics)?;
        Ok(Self {
            version: header.version(),
            first_mini_fat_sector: header.first_mini_fat_sector,
            sectors,
            mini_stream: OnceLock::new(),
            nodes: Arc::new(nodes),
            limits,
            diagnostics,
        })
    }

    /// The version that its sector size belongs to.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The size of the whole file in bytes.
    pub fn size(&self) -> usize {
        self.sectors.file_size()
    }

    /// The limits that it was opened under.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The storage that holds all others.
    pub fn root(&self) -> Entry<'_, 'a> {
        Entry::new(self, 0)
    }

    /// The stream or storage at `path`.
    pub fn entry(&self, path: &str) -> Option<Entry<'_, 'a>> {
        self.root().entry(path)
    }

    /// The bytes of the stream at `path`. See [`Entry::stream`].
    pub fn stream(&self, path: &str) -> Result<Cow<'a, [u8]>> {
        self.root().stream(path)
    }

    /// Every entry but the root, each storage before its children.
    pub fn walk(&self) -> impl Iterator<Item = Entry<'_, 'a>> {
        self.root().walk()
    }

    /// What was worked around or lost so far. A stream is examined when it is read.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics.to_vec()
    }

    /// Adds to the [`diagnostics`](Self::diagnostics). For the crate `msole`; not public API.
    #[doc(hidden)]
    pub fn report(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    pub(crate) fn read(&self, node: &Node, path: impl Fn() -> String) -> Cow<'_, [u8]> {
        let (first, size) = (node.entry.first_sector, node.entry.size);
        let content = match size {
            0 => return Cow::Borrowed(&[]),
            1..MINI_STREAM_CUTOFF => {
                self.sectors.read_mini(self.mini_stream(), first, size, &self.diagnostics)
            }
            _ => self.sectors.read(first, size, &self.diagnostics),
        };
        let found = content.bytes.len();
        if (found as u64) < size {
            let cause = content.stop.map_or("the file is cut off".into(), |stop| stop.to_string());
            let message = format!("{:?} has {found} of its {size} bytes: {cause}", path());
            self.diagnostics.loss(ENTRY.at_offset(node.offset), message);
        }
        content.bytes
    }

    fn mini_stream(&self) -> &MiniStream {
        self.mini_stream.get_or_init(|| {
            let first = self.nodes[0].entry.first_sector;
            let first_fat = self.first_mini_fat_sector;
            MiniStream::new(&self.sectors, first, first_fat, &self.diagnostics)
        })
    }
}

impl fmt::Debug for CompoundFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CompoundFile")
            .field("version", &self.version())
            .field("entries", &self.nodes.len())
            .finish_non_exhaustive()
    }
}
