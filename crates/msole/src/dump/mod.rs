//! Every record of a file, and the rules that it breaks.
//!
//! Both jobs take any compound file, and any OOXML package for the macros in it.
//!
//! ```
//! use msole::{Options, dump};
//!
//! # let bytes = msole::cfb::Storage::new().to_bytes()?;
//! let records = dump::read(&bytes, &Options::new())?;
//! assert!(records.unparsed().is_empty());
//! serde_json::to_writer(std::io::sink(), &records).map_err(std::io::Error::from)?;
//!
//! assert!(dump::check(&bytes, &Options::new())?.is_valid());
//! # Ok::<(), msole::Error>(())
//! ```

mod container;
mod custom_xml;
mod documents;
mod findings;
mod projects;

use std::fmt;

use container::Container;
use custom_xml::CustomXml;
use documents::Documents;
use findings::Findings;
use ms_cfb_io::CompoundFile;
use projects::Projects;

use crate::{Diagnostic, FileKind, Options, Result, Severity, meta, vba};

/// All records of a file. It serializes as `msole dump` prints it.
#[derive(serde::Serialize)]
pub struct Dump<'a> {
    kind: FileKind,
    unparsed: Vec<Diagnostic>,
    diagnostics: Vec<Diagnostic>,
    container: Option<Container<'a>>,
    property_sets: Vec<meta::StreamRecord>,
    custom_xml: Vec<CustomXml>,
    vba: Projects,
    #[serde(flatten)]
    documents: Documents<'a>,
}

/// The outcome of [`check`]. It serializes as `msole check --json` prints it.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Report {
    kind: FileKind,
    valid: bool,
    findings: Vec<Diagnostic>,
}

/// Reads every record of the file in `bytes`, and of the Word documents inside it.
///
/// # Errors
/// [`Unsupported`](crate::ErrorKind::Unsupported) if it is no compound file, OOXML package or Word
/// document, [`Damaged`](crate::ErrorKind::Damaged) if its container cannot be opened,
/// [`Password`](crate::ErrorKind::Password) for an encrypted Word document, and
/// [`Limit`](crate::ErrorKind::Limit). Other damage is left to [`Dump::unparsed`].
pub fn read<'a>(bytes: &'a [u8], options: &Options) -> Result<Dump<'a>> {
    let dump = gather(bytes, options, Depth::Records)?;
    options.check_losses(&dump.diagnostics).map(|()| dump)
}

/// Reads all records and content of the file in `bytes`, and tells which rules it breaks.
///
/// # Errors
/// As for [`read`].
pub fn check(bytes: &[u8], options: &Options) -> Result<Report> {
    let Dump { kind, diagnostics: findings, .. } = gather(bytes, options, Depth::Rules)?;
    let valid = findings.iter().all(|finding| finding.severity() == Severity::Note);
    Ok(Report { kind, valid, findings })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Depth {
    Records,
    /// Also the content of documents, and the rules that span structures.
    Rules,
}

fn gather<'a>(bytes: &'a [u8], options: &Options, depth: Depth) -> Result<Dump<'a>> {
    // A loss is a finding here, and must not end the search for others.
    let options = &options.clone().strict(false);
    let (bytes, note) = msole_core::wrapper::strip(bytes);
    let kind = FileKind::detect(bytes);
    let is_compound = CompoundFile::has_signature(bytes);
    if !is_compound && !matches!(kind, FileKind::Word | FileKind::Ooxml) {
        return Err(options.refusal(bytes, "not a compound file or an OOXML package"));
    }
    let mut findings = Findings::default();
    findings.add(Vec::from_iter(note));
    let file = is_compound.then(|| options.compound_file(bytes)).transpose()?;
    let container = file.map(|file| Container::read(file, &mut findings)).transpose()?;
    let file = container.as_ref().map(Container::file);
    let documents = Documents::read(bytes, kind, file, options, depth, &mut findings)?;

    let (mut property_sets, mut custom_xml) = (Vec::new(), Vec::new());
    if let Some(file) = file {
        custom_xml = CustomXml::read_all(file, &mut findings)?;
        if let Some(records) =
            findings.keep(meta::records(bytes, options), container::PROPERTIES)?
        {
            findings.add(records.diagnostics);
            property_sets = records.streams;
        }
    }
    let has_host = is_compound || kind == FileKind::Ooxml;
    let macros = has_host.then(|| findings.keep(vba::read(bytes, options), projects::PROJECT));
    let vba = Projects::new(macros.transpose()?.flatten(), &mut findings);
    let (unparsed, diagnostics) = findings.finish();
    Ok(Dump { kind, unparsed, diagnostics, container, property_sets, custom_xml, vba, documents })
}

impl Dump<'_> {
    /// Each structure that is present and was not read to its end.
    pub fn unparsed(&self) -> &[Diagnostic] {
        &self.unparsed
    }

    /// What the parsers worked around or lost. [`check`] finds more.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl Report {
    /// Whether the file has no [`Violation`](Severity::Violation) and no [`Loss`](Severity::Loss).
    pub fn is_valid(&self) -> bool {
        self.valid
    }

    /// What was found, notes included.
    pub fn findings(&self) -> &[Diagnostic] {
        &self.findings
    }
}

impl fmt::Debug for Dump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dump")
            .field("kind", &self.kind)
            .field("unparsed", &self.unparsed)
            .finish_non_exhaustive()
    }
}
