//! From a file to the three streams of a document, decrypted and in the layout of Word 97.

use std::borrow::Cow;

use ms_cfb_io::{CompoundFile, Entry};
use msole_core::parse::{Source, prefetch};
use msole_core::{Diagnostics, Error, ErrorKind, Result};

use crate::records::fib::{FIB, Fib, FibBase, FibFlags, offset};
use crate::store::{Options, encryption, legacy};

pub(crate) const WORD_STREAM: &str = "WordDocument";
pub(crate) const DATA_STREAM: &str = "Data";
const USUAL_FIB_SIZE: usize = 1632;

/// MS-DOC 2.1.1 to 2.1.3
#[derive(Debug, Default)]
pub(crate) struct Streams<'a> {
    pub word: Cow<'a, [u8]>,
    pub table: Cow<'a, [u8]>,
    /// `None` while it is as the file has it. It is mostly pictures, so it is read on demand.
    pub data: Option<Vec<u8>>,
}

impl<'a> Streams<'a> {
    /// The streams of `file`, or of `bytes` if they are no compound file, as before Word 6. Also
    /// gives the head of the FIB as it is stored.
    pub fn read(
        bytes: &'a [u8],
        file: Option<&'a CompoundFile<'_>>,
        options: &Options,
        diagnostics: &Diagnostics,
    ) -> Result<(FibBase, Self)> {
        let word = match (file, bytes) {
            (Some(file), _) => word_stream(file)?,
            (None, [0x9B | 0x9C | 0xDB, 0xA5, ..]) => Cow::Borrowed(bytes),
            _ => return Err(Error::new(ErrorKind::Unsupported, "not a Word document")),
        };
        prefetch(&word[..word.len().min(USUAL_FIB_SIZE)]);
        let base = read_base(&word)?;
        let mut streams = Self { word, ..Self::default() };
        if let Some(file) = file.filter(|_| !base.is_legacy()) {
            streams.table = table_stream(file, &base, diagnostics);
        }
        if base.flags.contains(FibFlags::ENCRYPTED) {
            let data = file.and_then(|file| file.entry(DATA_STREAM));
            streams.data = data.map(|data| data.read().into_owned());
            let password = options.password.as_deref();
            streams = encryption::decrypt_streams(streams, &base, file, password)?;
        }
        if base.is_legacy() {
            streams = legacy::upgrade(&streams, &options.limits, diagnostics)?;
        }
        Ok((base, streams))
    }
}

fn word_stream<'a>(file: &'a CompoundFile<'_>) -> Result<Cow<'a, [u8]>> {
    // The WordDocument stream of such a file only tells old readers that they cannot read it.
    if file.entry("\tDRMContent").is_some() {
        let message =
            "the document is rights-managed, and opens only with a licence from its server";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    file.entry(WORD_STREAM).map(Entry::read_in_place).ok_or_else(|| {
        match file.diagnostics().pop() {
            Some(last) if last.severity() == msole_core::Severity::Loss => {
                let message = format!("{}, and no {WORD_STREAM} stream is left", last.message());
                Error::damaged(last.location().clone(), message)
            }
            _ => Error::new(ErrorKind::Unsupported, "not a Word document"),
        }
    })
}

pub(super) fn read_fib(word: &[u8], offset: usize) -> Result<Fib> {
    let source = Source::stream(WORD_STREAM, word);
    source.parse(FIB, source.tail(FIB, offset)?, Fib::parse)
}

/// The head of the FIB, which is never encrypted.
pub(crate) fn read_base(word: &[u8]) -> Result<FibBase> {
    let base = Source::stream(WORD_STREAM, word).parse(FIB, word, FibBase::parse)?;
    // Word 6 for Macintosh and the East Asian editions have magic numbers of their own.
    if base.ident >> 8 != 0xA5 && !matches!(base.ident, 0xA697..=0xA699 | 0x8098..=0x8099) {
        let message = format!("it starts with {:#06x}, which no version of Word wrote", base.ident);
        return Err(Error::damaged(FIB.at(WORD_STREAM, offset::IDENT), message));
    }
    Ok(base)
}

fn table_stream<'a>(
    file: &'a CompoundFile<'_>,
    base: &FibBase,
    diagnostics: &Diagnostics,
) -> Cow<'a, [u8]> {
    let name = base.table_stream();
    if let Some(table) = file.entry(name) {
        return table.read_in_place();
    }
    let place = FIB.at(WORD_STREAM, offset::FLAGS);
    let Some(other) = file.entry("0Table").or_else(|| file.entry("1Table")) else {
        diagnostics
            .loss(place, format!("the {name} stream is missing, and with it all formatting"));
        return Cow::Borrowed(&[]);
    };
    diagnostics.violation(place, format!("the {name} stream is missing; {} is read", other.name()));
    other.read_in_place()
}
