use ms_cfb_io::Entry;
#[cfg(feature = "write")]
use ms_cfb_io::Storage;
use msole_core::parse::Source;
use msole_core::{CodePage, Diagnostics, Error, Guid, Result, Structure};

use crate::records::VbFrame;

pub(crate) const DESIGNER: Structure = Structure::new("Designer Storage", "MS-OVBA 2.2.10");

/// The storage that holds the controls of a form, byte for byte. MS-OVBA 2.2.10
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Designer {
    clsid: Guid,
    /// Paths from the storage, in the order of its directory.
    entries: Vec<(String, Content)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Content {
    Stream(Vec<u8>),
    Storage(Guid),
}

impl Designer {
    /// The name of the stream that holds the [`VbFrame`].
    pub const FRAME_STREAM: &str = "\u{3}VBFrame";

    /// Copies the designer storage `storage`.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged) if one of its streams is cut short, and
    /// [`Limit`](crate::ErrorKind::Limit) if they overlap to multiply the content.
    pub fn read(storage: Entry<'_, '_>) -> Result<Self> {
        let (file, prefix) = (storage.file(), storage.path().trim_end_matches('/').len() + 1);
        let (mut entries, mut total) = (Vec::new(), 0);
        for entry in storage.walk() {
            let (path, bytes) = (entry.path(), entry.read());
            if (bytes.len() as u64) < entry.size() {
                return Err(Error::damaged(
                    DESIGNER.at(path, bytes.len()),
                    "a stream is cut short",
                ));
            }
            total += bytes.len();
            file.limits().check_expansion(total, file.size())?;
            let content = if entry.is_stream() {
                Content::Stream(bytes.into_owned())
            } else {
                Content::Storage(entry.clsid())
            };
            entries.push((path[prefix..].to_owned(), content));
        }
        Ok(Self { clsid: storage.clsid(), entries })
    }

    /// The path and the bytes of each stream, at any depth.
    pub fn streams(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.entries.iter().filter_map(|(path, content)| match content {
            Content::Stream(bytes) => Some((path.as_str(), bytes.as_slice())),
            Content::Storage(_) => None,
        })
    }

    /// The text of its `VBFrame` stream, in the project's code page.
    pub fn frame_bytes(&self) -> Option<&[u8]> {
        let is_frame = |(path, _): &(&str, _)| path.eq_ignore_ascii_case(Self::FRAME_STREAM);
        self.streams().find(is_frame).map(|(_, bytes)| bytes)
    }

    /// Its caption, size and other properties, in a project of the given code page.
    pub fn frame(&self, code_page: CodePage) -> Option<VbFrame<'_>> {
        VbFrame::read(Source::unnamed(self.frame_bytes()?), code_page, &Diagnostics::new()).ok()
    }

    /// The storage, ready to be written.
    ///
    /// # Errors
    /// [`InvalidInput`](crate::ErrorKind::InvalidInput) if it holds a name that is not allowed.
    #[cfg(feature = "write")]
    pub fn to_storage(&self) -> Result<Storage<'static>> {
        let of_class = |clsid| {
            let mut storage = Storage::new();
            storage.set_clsid(clsid);
            storage
        };
        let mut root = of_class(self.clsid);
        for (path, content) in &self.entries {
            match content {
                Content::Stream(bytes) => root.set_stream(path, bytes.clone())?,
                Content::Storage(clsid) => root.set_storage(path, of_class(*clsid))?,
            }
        }
        Ok(root)
    }
}
