//! The structures that the FIB points to. All that is known of each is its row in [`rows`].

#[macro_use]
mod declare;
mod format;
mod partial;
mod role;
mod rows;
mod simplify;

use std::fmt;

use msole_core::codec::all_or_nothing;
use msole_core::{CodePage, Result};

pub(crate) use self::role::{Order, PlcRole};
pub use self::rows::{FibEntry, Record};
use super::field::{BIN_DATA, FieldData, NilPicfAndBinData};
use super::{Cursor, RecordSource};

/// What the specification says of the data that a [`FibEntry`] points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FibEntryUse {
    /// A structure whose layout it gives.
    Defined,
    /// A cache or undo record of one version of Word, whose layout it does not give.
    Cache,
    /// Nothing: the pair is unused or undefined.
    Unused,
    /// The pair is no place, but the two halves of the time of the last save.
    Time,
}

/// What happens to a structure when an edited document is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OnSave {
    /// It goes into the new file. If it has a [`PlcRole`], its positions move with the text.
    Carried,
    /// It is made anew from the text.
    Rebuilt,
    /// It is left out: it is unused, or state that Word works out again.
    Dropped,
}

impl FibEntry {
    /// Its index among the pairs.
    pub const fn index(self) -> usize {
        self as usize
    }
}

impl Record<'_> {
    /// Appends it to `out` as the table stream holds it. A few structures have strings in
    /// `code_page`, for which see [`Records::code_page`].
    ///
    /// ```
    /// use ms_doc::records::{Record, Sttb};
    ///
    /// let names = Record::SttbfBkmk(Sttb::new([("A", ())]));
    /// let mut bytes = Vec::new();
    /// names.write(&mut bytes, ms_doc::CodePage::WINDOWS_1252)?;
    /// assert_eq!(bytes, b"\xFF\xFF\x01\0\0\0\x01\0A\0");
    /// # Ok::<(), ms_doc::Error>(())
    /// ```
    ///
    /// # Errors
    /// `InvalidInput` if a value is too large for its field, or disagrees with a count or flag in
    /// another field. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
        all_or_nothing(out, |out| self.encode(out, code_page))
    }

    /// For the starts of bookmarks, the index of each one's end.
    pub(crate) fn end_indexes(&self) -> Option<Vec<u32>> {
        Some(match self {
            Self::PlcfBkf(all) | Self::PlcfAtnBkf(all) | Self::PlcfbkfBPRepairs(all) => {
                all.elements.iter().map(|it| it.ibkl.into()).collect()
            }
            Self::PlcfBkfFactoid(all) | Self::PlcfBkfFcc(all) => {
                all.elements.iter().map(|it| it.fbkf.ibkl.into()).collect()
            }
            Self::PlcfBkfSdt(all) => all.elements.iter().map(|it| it.bkf.ibkl).collect(),
            Self::PlcfBkfProt(all) => all.elements.iter().map(|it| it.ibkl).collect(),
            _ => return None,
        })
    }
}

/// Reads the structures that the FIB points to, each on request and as the file holds it.
///
/// Every method gives `None` if the file lacks the structure, and an error of the kind
/// [`Damaged`](crate::ErrorKind::Damaged) if it cannot be read. Nothing is cached.
///
/// ```
/// # fn show(document: &ms_doc::Document<'_>) -> ms_doc::Result<()> {
/// if let Some(saves) = document.records().saved_by()? {
///     for (author, path) in saves.iter() {
///         println!("{author} saved {path}");
///     }
/// }
/// # Ok(()) }
/// ```
#[derive(Clone, Copy)]
pub struct Records<'d>(pub(crate) &'d dyn RecordSource);

impl<'d> Records<'d> {
    /// The structure of `entry`, in the form that can be written back. It is `None` for the
    /// drawings too, and for a pair that is not [`Defined`](FibEntryUse::Defined).
    pub fn get(self, entry: FibEntry) -> Result<Option<Record<'d>>> {
        Ok(self.with_rest(entry)?.map(|(record, _)| record))
    }

    /// The data of a field, by its [`data_offset`](crate::Field::data_offset).
    pub fn field_data(self, offset: u32) -> Result<FieldData<'d>> {
        FieldData::read(&mut self.field_data_cursor(self.field_data_record(offset)?))
    }

    /// The code page of the strings that are not stored as UTF-16. The file does not record it, so
    /// that of the summary properties is used.
    pub fn code_page(self) -> CodePage {
        self.0.code_page()
    }

    /// Like [`get`](Self::get), with the bytes at the structure's end that it does not use.
    pub(crate) fn with_rest(self, entry: FibEntry) -> Result<Option<(Record<'d>, &'d [u8])>> {
        let found = self.read(entry, |cursor| Record::read(entry, cursor).transpose())?;
        Ok(found.and_then(|(record, rest)| Some((record?, rest))))
    }

    /// The bytes that the FIB states for `entry`, if the file has it.
    pub(crate) fn bytes(self, entry: FibEntry) -> Result<Option<&'d [u8]>> {
        let (place, table) = (self.0.fib().place(entry), self.0.table());
        place.map(|at| table.slice(entry.structure(), at.fc.index(), at.lcb as usize)).transpose()
    }

    pub(crate) fn field_data_record(self, offset: u32) -> Result<NilPicfAndBinData<'d>> {
        let data = self.0.data();
        data.parse(BIN_DATA, data.tail(BIN_DATA, offset as usize)?, NilPicfAndBinData::parse)
    }

    pub(crate) fn field_data_cursor(self, record: NilPicfAndBinData<'d>) -> Cursor<'d> {
        Cursor::new(self.0, self.0.data(), BIN_DATA, record.data)
    }

    fn read<T>(
        self,
        entry: FibEntry,
        read: impl FnOnce(&mut Cursor<'d>) -> Result<T>,
    ) -> Result<Option<(T, &'d [u8])>> {
        let Some(stated) = self.bytes(entry)? else { return Ok(None) };
        let (table, structure) = (self.0.table(), entry.structure());
        let bytes = match entry {
            // The size that the FIB states for the lists leaves out their levels.
            FibEntry::PlfLst => table.tail(structure, table.offset_of(stated))?,
            _ => stated,
        };
        let mut cursor = Cursor::new(self.0, table, structure, bytes);
        let value = read(&mut cursor)?;
        let used = bytes.len() - cursor.rest.len();
        Ok(Some((value, stated.get(used..).unwrap_or_default())))
    }
}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}
