use std::borrow::Cow;
use std::{fmt, iter};

use msole_core::{Error, ErrorKind, FileTime, Guid, Result};

use crate::directory::Node;
use crate::{CompoundFile, name};

/// What an [`Entry`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EntryKind {
    /// Holds other entries, like a folder. The root is one.
    Storage,
    /// Holds bytes, like a file.
    Stream,
}

/// A stream or storage of a [`CompoundFile`] that is borrowed for `'f` and whose bytes live for `'a`.
#[derive(Clone, Copy)]
pub struct Entry<'f, 'a> {
    file: &'f CompoundFile<'a>,
    index: usize,
}

impl<'f, 'a> Entry<'f, 'a> {
    pub(crate) fn new(file: &'f CompoundFile<'a>, index: usize) -> Self {
        Self { file, index }
    }

    fn node(self) -> &'f Node {
        &self.file.nodes[self.index]
    }

    /// Where its directory entry lies in the file.
    #[cfg(feature = "write")]
    pub(crate) fn offset(self) -> usize {
        self.node().offset
    }

    /// The file that it belongs to.
    pub fn file(self) -> &'f CompoundFile<'a> {
        self.file
    }

    /// Its name, control characters included.
    pub fn name(self) -> &'f str {
        &self.node().name
    }

    /// Its path from the root, with a leading slash.
    pub fn path(self) -> String {
        let lineage = iter::successors(Some(self), |entry| entry.parent());
        let mut names: Vec<&str> = lineage.map(Self::name).collect();
        names.pop();
        names.reverse();
        format!("/{}", names.join("/"))
    }

    /// Whether it is a stream or a storage.
    pub fn kind(self) -> EntryKind {
        self.node().kind
    }

    /// Whether it is a stream.
    pub fn is_stream(self) -> bool {
        self.kind() == EntryKind::Stream
    }

    /// Whether it is a storage.
    pub fn is_storage(self) -> bool {
        self.kind() == EntryKind::Storage
    }

    /// The size that the directory states for a stream; 0 for a storage.
    pub fn size(self) -> u64 {
        if self.is_stream() { self.node().entry.size } else { 0 }
    }

    /// The class of the program that owns a storage, or [`Guid::NIL`].
    pub fn clsid(self) -> Guid {
        self.node().entry.clsid
    }

    /// Flags whose meaning is up to the owning program.
    pub fn state_bits(self) -> u32 {
        self.node().entry.state_bits
    }

    /// When it was created, if that is recorded.
    pub fn created(self) -> Option<FileTime> {
        Some(self.node().entry.created).filter(|time| !time.is_zero())
    }

    /// When it was last changed, if that is recorded.
    pub fn modified(self) -> Option<FileTime> {
        Some(self.node().entry.modified).filter(|time| !time.is_zero())
    }

    /// The storage that holds it; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        (self.index != 0).then(|| Self::new(self.file, self.node().parent))
    }

    /// The entries directly inside it: shorter names first, then alphabetically.
    pub fn children(
        self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + use<'f, 'a> {
        self.node().children.clone().map(move |index| Self::new(self.file, index))
    }

    /// Every entry below it, each storage before its children.
    pub fn walk(self) -> impl Iterator<Item = Self> + use<'f, 'a> {
        let mut open = vec![self.children()];
        iter::from_fn(move || {
            loop {
                let Some(entry) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                open.push(entry.children());
                return Some(entry);
            }
        })
    }

    /// The entry directly inside it that is called `name`, in any letter case.
    pub fn child(self, name: &str) -> Option<Self> {
        let range = self.node().children.clone();
        let siblings = &self.file.nodes[range.clone()];
        let first = siblings.partition_point(|node| name::compare(&node.name, name).is_lt());
        let mut alike = (first..siblings.len())
            .take_while(|&index| name::compare(&siblings[index].name, name).is_eq())
            .peekable();
        let any = *alike.peek()?;
        // A damaged directory can hold one name in two spellings.
        let exact = alike.find(|&index| *siblings[index].name == *name);
        Some(Self::new(self.file, range.start + exact.unwrap_or(any)))
    }

    /// The entry at `path` below it.
    pub fn entry(self, path: &str) -> Option<Self> {
        name::components(path).try_fold(self, Self::child)
    }

    /// The bytes of the stream at `path` below it, as [`read`](Self::read) gives them.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if there is no such stream.
    pub fn stream(self, path: &str) -> Result<Cow<'a, [u8]>> {
        let problem = match self.entry(path) {
            Some(entry) if entry.is_stream() => return Ok(entry.read()),
            Some(_) => "is a storage, not a stream",
            None => "is not in the file",
        };
        let path = format!("{}/{}", self.path().trim_end_matches('/'), path.trim_matches('/'));
        Err(Error::new(ErrorKind::NotFound, format!("{path:?} {problem}")))
    }

    /// The bytes of a stream, borrowed if they lie in a row in an input that is itself borrowed. A
    /// storage has none.
    ///
    /// A damaged stream gives the part that is there, and the loss is added to
    /// [`CompoundFile::diagnostics`].
    pub fn read(self) -> Cow<'a, [u8]> {
        self.file.sectors.bytes.detach(self.read_in_place())
    }

    /// Like [`read`](Self::read), but borrowed from the [`CompoundFile`], which spares a copy if that
    /// [owns its bytes](CompoundFile::from_owned).
    pub fn read_in_place(self) -> Cow<'f, [u8]> {
        match self.kind() {
            EntryKind::Stream => self.file.read(self.node(), || self.path()),
            EntryKind::Storage => Cow::Borrowed(&[]),
        }
    }
}

impl fmt::Debug for Entry<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("path", &self.path()).field("kind", &self.kind()).finish()
    }
}
