//! Reading records from a stream, and reporting their damage.

use std::fmt;

use msole_core::parse::{Fault, Source};
use msole_core::{Diagnostics, ErrorKind, Limits, Location, Result, Structure};
use nom::Parser;

use crate::header::Records;
use crate::{OfficeArtRecordHeader, Record};

const HEADER: Structure = Structure::new("OfficeArtRecordHeader", "MS-ODRAW 2.2.1");

/// A stream that holds OfficeArt records, with the limits to read it under and the place to report to.
#[derive(Clone, Copy)]
pub struct Reader<'a, 'd> {
    pub(crate) source: Source<'a>,
    pub(crate) diagnostics: &'d Diagnostics,
    limits: Limits,
}

impl<'a, 'd> Reader<'a, 'd> {
    /// Reads `stream`, which errors and diagnostics call `name`, under the default limits.
    pub fn new(name: &'a str, stream: &'a [u8], diagnostics: &'d Diagnostics) -> Self {
        Self { source: Source::stream(name, stream), diagnostics, limits: Limits::new() }
    }

    /// The same reader, under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits that it reads under.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Takes the first record off `input`. One that is too long ends with `input`.
    pub(crate) fn take(&self, input: &mut &'a [u8]) -> Result<Record<'a>> {
        let record;
        (*input, record) = self.source.parse_prefix(HEADER, input, Record::parse)?;
        self.check_length(record);
        Ok(record)
    }

    /// The records that make up `input`, which may end in zeros.
    pub(crate) fn records(&self, input: &'a [u8]) -> impl Iterator<Item = Record<'a>> {
        let records = Records::new(input).map_while(move |record| {
            let record = record.map_err(|fault| self.source.explain(HEADER, input, fault));
            self.diagnostics.recover(record, "the last bytes are skipped")
        });
        records.inspect(|&record| self.check_length(record))
    }

    fn check_length(&self, record: Record<'_>) {
        if record.missing() > 0 {
            let OfficeArtRecordHeader { record_type, length, .. } = record.header;
            let found = record.body.len();
            let message = format!("the {record_type:?} record has {found} of its {length} bytes");
            self.diagnostics.loss(self.locate(HEADER, record), message);
        }
    }

    /// The content of `record`, or nothing and a diagnostic.
    pub(crate) fn atom<P>(
        &self,
        structure: Structure,
        record: Record<'a>,
        parser: P,
    ) -> Option<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        let parsed = self.source.parse(structure, record.body, parser);
        self.diagnostics.recover(parsed, "the record is skipped")
    }

    /// Turns damage into a diagnostic, and passes other errors on.
    pub(crate) fn unless_damaged<T>(&self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.kind() != ErrorKind::Damaged => Err(error),
            result => Ok(self.diagnostics.recover(result, "it is skipped")),
        }
    }

    /// The place of the header of `record`.
    pub(crate) fn locate(&self, structure: Structure, record: Record<'_>) -> Location {
        let body = self.source.offset_of(record.body);
        self.source.at(structure, body.saturating_sub(record.header.stored_size()))
    }
}

impl fmt::Debug for Reader<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("size", &self.source.bytes().len()).finish_non_exhaustive()
    }
}
