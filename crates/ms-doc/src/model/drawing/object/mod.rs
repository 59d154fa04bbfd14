//! Embedded OLE objects. MS-DOC 2.1.4

mod extension;
mod file;
mod oleds;

use std::collections::HashSet;
use std::fmt;

pub use file::EmbeddedFile;
use ms_cfb_io::{CompoundFile, Entry};
use msole_core::parse::{Fault, Source};
use msole_core::{Error, Guid, Result, Structure};

use super::marks::Marks;
use crate::model::{Document, budget};
use crate::records::object::{Fobjh, ODT, Odt};

const POOL: &str = "ObjectPool";
const OBJ_INFO_STREAM: &str = "\u{3}ObjInfo";
const COMP_OBJ_STREAM: &str = "\u{1}CompObj";

/// An embedded or linked OLE object: a workbook, an equation, a packaged file, a control.
#[derive(Clone, Copy)]
pub struct Object<'d> {
    document: &'d Document<'d>,
    place: Place<'d>,
}

#[derive(Clone, Copy)]
enum Place<'d> {
    Pool(Entry<'d, 'd>),
    /// A file with CryptoAPI encryption keeps objects where they are encrypted too.
    Data {
        offset: u32,
        header: Fobjh,
    },
}

/// The storage of the object `number`. Word takes that for signed, and some other writers do not.
pub(super) fn pooled<'d>(document: &'d Document<'d>, number: u32) -> Option<Entry<'d, 'd>> {
    let pool = pool(document)?;
    let signed = pool.child(&format!("_{}", number.cast_signed()));
    signed.or_else(|| pool.child(&format!("_{number}")))
}

fn pool<'d>(document: &'d Document<'d>) -> Option<Entry<'d, 'd>> {
    document.compound_file()?.entry(POOL)
}

impl<'d> Object<'d> {
    pub(crate) fn all(document: &'d Document<'d>) -> Vec<Self> {
        let marks = Marks::of(document).objects.iter();
        let shown = marks.filter_map(|mark| Self::numbered(document, mark.location));
        let pool = pool(document).into_iter().flat_map(Entry::children);
        let stored = pool.filter(|entry| entry.is_storage() && entry.children().len() > 0);
        let all = shown.chain(stored.map(|it| Self { document, place: Place::Pool(it) }));
        let mut seen = HashSet::new();
        all.filter(|object| seen.insert(object.id())).collect()
    }

    /// The object that the `sprmCPicLocation` of a field's separator calls `number`.
    pub(super) fn numbered(document: &'d Document<'d>, number: u32) -> Option<Self> {
        let store = &document.store;
        let place = pooled(document, number).map(Place::Pool).or_else(|| {
            let (_, header) = Fobjh::parse(store.data().bytes().get(number as usize..)?).ok()?;
            Some(Place::Data { offset: number, header })
        });
        if place.is_none() {
            store.diagnostics.loss(ODT, format!("the object _{number} is missing from the file"));
        }
        Some(Self { document, place: place? })
    }

    /// What tells it from the document's other objects: the name of its storage, such as
    /// `_1234567890`.
    pub fn id(self) -> String {
        match self.place {
            Place::Pool(storage) => storage.name().to_owned(),
            Place::Data { offset, .. } => format!("_{offset}"),
        }
    }

    /// The class of the program that owns it.
    pub fn class(self) -> Option<Guid> {
        self.optional(|storage| Ok(Some(storage.clsid()).filter(|class| !class.is_nil())))
    }

    /// The name of that class, such as `Excel.Sheet.8` or `Package`.
    pub fn prog_id(self) -> Option<String> {
        let prog_id = self.parse_stream(COMP_OBJ_STREAM, oleds::COMP_OBJ, |input| {
            let (rest, name) = oleds::prog_id(input)?;
            Ok((rest, name.map(|name| self.document.store.decode_ansi(name))))
        });
        prog_id?.filter(|name| !name.is_empty())
    }

    /// Whether it is a link or a control, whether an icon stands for it, and the like.
    pub fn info(self) -> Option<Odt> {
        self.parse_stream(OBJ_INFO_STREAM, ODT, Odt::parse)
    }

    /// Its header, if it is in the `Data` stream of an encrypted file.
    pub fn header(self) -> Option<Fobjh> {
        match self.place {
            Place::Pool(_) => None,
            Place::Data { header, .. } => Some(header),
        }
    }

    /// Whether it has a stream `name`. That is not read.
    pub fn has_stream(self, name: &str) -> bool {
        self.optional(|storage| Ok(storage.child(name).map(|it| it.is_stream()))) == Some(true)
    }

    /// The bytes of its stream `name`.
    pub fn stream(self, name: &str) -> Option<Vec<u8>> {
        self.optional(|storage| {
            let is_allowed = |it: &Entry<'_, '_>| {
                it.is_stream()
                    && budget::spend(
                        self.document,
                        it.size().min(self.document.size() as u64) as usize,
                    )
            };
            Ok(storage.child(name).filter(is_allowed).map(|stream| stream.read().into_owned()))
        })
    }

    /// The file that was embedded. If it wraps none, that is its storage as a compound file.
    ///
    /// # Errors
    /// As for [`to_compound_file`](Self::to_compound_file).
    pub fn to_file(self) -> Result<EmbeddedFile> {
        self.with_storage(|storage| EmbeddedFile::read(self.document, storage))
    }

    /// Its whole storage as a compound file, which is how a .docx file holds an object.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged), [`Limit`](crate::ErrorKind::Limit), and
    /// [`Unsupported`](crate::ErrorKind::Unsupported) without the feature `write`.
    pub fn to_compound_file(self) -> Result<Vec<u8>> {
        self.with_storage(compound_file)
    }

    fn with_storage<T>(self, job: impl FnOnce(Entry<'_, '_>) -> Result<T>) -> Result<T> {
        let (offset, header) = match self.place {
            Place::Pool(storage) => return job(storage),
            Place::Data { offset, header } => (offset as usize, header),
        };
        // Objects there may overlap, and so have the same bytes inflated many times.
        budget::check(self.document)?;
        let bytes = header.object(self.document.store.data(), offset, self.document.store.limits);
        budget::spend(self.document, bytes.as_ref().map_or(self.document.size(), |it| it.len()));
        let bytes = bytes?;
        let file = CompoundFile::parse_with(&bytes, self.document.store.limits)?;
        let outcome = job(file.root());
        self.document.store.diagnostics.extend(file.diagnostics());
        outcome
    }

    fn optional<T>(self, job: impl FnOnce(Entry<'_, '_>) -> Result<Option<T>>) -> Option<T> {
        // The content does not depend on these streams.
        let unreadable = |error: Error| {
            let location = error.location().cloned().unwrap_or_else(|| ODT.into());
            self.document.store.diagnostics.violation(location, error.message());
        };
        self.with_storage(job).map_err(unreadable).ok()?
    }

    fn parse_stream<T>(
        self,
        name: &str,
        structure: Structure,
        parser: impl Fn(&[u8]) -> nom::IResult<&[u8], T, Fault<'_>>,
    ) -> Option<T> {
        self.optional(|storage| {
            let Some(stream) = storage.child(name) else { return Ok(None) };
            let (path, bytes) = (stream.path(), stream.read());
            Source::stream(&path, &bytes).parse(structure, &bytes, parser).map(Some)
        })
    }
}

#[cfg(feature = "write")]
fn compound_file(storage: Entry<'_, '_>) -> Result<Vec<u8>> {
    ms_cfb_io::Storage::from_entry(storage)?.to_bytes()
}

#[cfg(not(feature = "write"))]
fn compound_file(_: Entry<'_, '_>) -> Result<Vec<u8>> {
    let message = "saving an object as a compound file needs the feature `write` of ms-doc";
    Err(Error::new(msole_core::ErrorKind::Unsupported, message))
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Object").field(&self.id()).finish()
    }
}
