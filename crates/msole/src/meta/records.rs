use std::collections::HashSet;

use ms_cfb_io::Entry;
use ms_oleps::{PropertySetStream, find};
use ms_oshared::property_set::PropertyStreams;

use super::Properties;
use super::container::{self, Purpose};
use crate::{Diagnostic, Options, Result, Severity};

/// Every property set of a file, as it is stored.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Records {
    /// The streams that hold them, at any depth and under any name.
    pub streams: Vec<StreamRecord>,
    /// The rules that they break, and what could not be read.
    #[serde(skip)]
    pub diagnostics: Vec<Diagnostic>,
}

/// One stream of property sets.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct StreamRecord {
    /// Its path in the file.
    pub path: String,
    /// Its content.
    #[serde(flatten)]
    pub stream: PropertySetStream<'static>,
}

/// All property sets in `bytes`, those of embedded documents included.
///
/// # Errors
/// As for [`read`](super::read), and those of [`Records::read`].
pub fn records(bytes: &[u8], options: &Options) -> Result<Records> {
    container::open(bytes, options, Purpose::Read, |file| {
        let mut records = Records::read(file.root())?;
        records.diagnostics.splice(0..0, container::diagnostics(file));
        Ok(records)
    })
}

impl Records {
    /// All property sets below `storage`, without the diagnostics of the file around them.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if streams overlap to multiply the file's content.
    pub fn read(storage: Entry<'_, '_>) -> Result<Self> {
        let file = storage.file();
        let sizes = storage.walk().map(|entry| entry.size().min(file.size() as u64) as usize);
        file.limits().check_expansion(sizes.fold(0, usize::saturating_add), file.size())?;

        let mut records = Self::default();
        let diagnostics = msole_core::Diagnostics::new();
        let mut documents = HashSet::new();
        for found in find(storage) {
            let (entry, name) = (found.entry(), found.entry().name());
            let is_office = [PropertyStreams::SUMMARY, PropertyStreams::DOCUMENT_SUMMARY]
                .iter()
                .any(|office| office.eq_ignore_ascii_case(name));
            let document = entry.parent().filter(|_| is_office);
            if let Some(document) = document.filter(|document| documents.insert(document.path())) {
                diagnostics.extend(Properties::read(document).diagnostics);
            }
            let parsed = match found.parse() {
                Err(_) if is_office => None,
                parsed => diagnostics.recover(parsed, "the properties of this stream are lost"),
            };
            if let Some(stream) = parsed {
                diagnostics.extend(found.diagnostics(&stream));
                records
                    .streams
                    .push(StreamRecord { path: entry.path(), stream: stream.into_owned() });
            }
        }
        records.diagnostics = diagnostics.to_vec();
        Ok(records)
    }

    /// The structures that are present and could not be read to their end.
    pub fn unparsed(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|found| found.severity() == Severity::Loss)
    }
}
