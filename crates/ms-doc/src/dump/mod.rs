//! Every record of a document at once, and the rules that tie them together.
//!
//! ```
//! # fn examine(document: &ms_doc::Document<'_>) -> ms_doc::Result<()> {
//! for gap in document.dump()?.unparsed() {
//!     println!("not understood: {gap}");
//! }
//! for finding in document.check()? {
//!     println!("{:?}: {finding}", finding.severity());
//! }
//! # Ok(()) }
//! ```
#![cfg_attr(not(feature = "serde"), allow(dead_code, reason = "much is gathered only to print"))]

mod data;
mod formatting;
#[doc(hidden)]
pub mod round_trip;
mod rules;
mod structures;
mod survey;

use std::fmt;

use data::Data;
use formatting::Formatting;
use msole_core::{Diagnostic, Result};
use structures::Structures;
use survey::Survey;

use crate::model::{Document, text};
use crate::records::Cp;
use crate::records::fib::{Fib, FibFlags};
use crate::records::fkp::PAGE_SIZE;
use crate::store::streams::{WORD_STREAM, read_base};

/// All records of a document. With the feature `serde` it serializes as `msole dump` prints it.
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Dump<'d> {
    converted: bool,
    fib: &'d Fib,
    #[cfg_attr(feature = "serde", serde(flatten))]
    structures: Structures<'d>,
    text: Vec<Text<'d>>,
    #[cfg_attr(feature = "serde", serde(flatten))]
    formatting: Formatting<'d>,
    #[cfg_attr(feature = "serde", serde(flatten))]
    data: Data<'d>,
    glossary: Option<Glossary<'d>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    unparsed: Vec<Diagnostic>,
}

/// Where the records come from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// From the file. The FIB of AutoText is not at the start of its stream.
    Stored { fib_offset: usize },
    /// From converting a file older than Word 97.
    Converted,
}

/// The second document of a template, which holds its AutoText. Its records would borrow from it,
/// so they are read again when they are printed.
struct Glossary<'d>(Document<'d>, Origin);

#[cfg(feature = "serde")]
impl serde::Serialize for Glossary<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.survey(self.1).map_err(serde::ser::Error::custom)?.0.serialize(out)
    }
}

/// The characters of one piece, controls included.
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct Text<'d> {
    start: Cp,
    #[cfg_attr(feature = "serde", serde(serialize_with = "stored_text"))]
    text: crate::model::text::Units<'d>,
}

impl Dump<'_> {
    /// Each structure or modifier that is present and was not read to its end.
    ///
    /// It follows from the FIB's pairs and from the modifiers that were met. Exempt are only the
    /// pairs for which the specification gives no layout.
    pub fn unparsed(&self) -> &[Diagnostic] {
        &self.unparsed
    }
}

impl Document<'_> {
    /// Reads every record.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if records nest too deep, or overlap so as to multiply
    /// the file's content. Damage is left to [`Dump::unparsed`].
    pub fn dump(&self) -> Result<Dump<'_>> {
        let (mut dump, survey) = self.survey(self.origin())?;
        if let Some((glossary, origin)) = self.stored_glossary(&survey)? {
            let unparsed = glossary.survey(origin)?.0.unparsed;
            survey.unparsed.extend(unparsed);
            self.store.diagnostics.extend(glossary.diagnostics());
            dump.glossary = Some(Glossary(glossary, origin));
        }
        Ok(Dump { unparsed: survey.unparsed.to_vec(), ..dump })
    }

    /// Reads every record and all content, and gives all [diagnostics](Self::diagnostics) with
    /// those of the rules that span structures.
    ///
    /// # Errors
    /// As for [`dump`](Self::dump).
    pub fn check(&self) -> Result<Vec<Diagnostic>> {
        let (dump, survey) = self.survey(self.origin())?;
        rules::apply(&dump, &survey)?;
        if let Some((glossary, origin)) = self.stored_glossary(&survey)? {
            let (dump, inner) = glossary.survey(origin)?;
            rules::apply(&dump, &inner)?;
            self.store.diagnostics.extend(glossary.diagnostics().into_iter().chain(dump.unparsed));
        }
        // The reader has met some of the same damage, and can say what it costs.
        let known = self.store.diagnostics.to_vec();
        let is_new = |gap: &Diagnostic| {
            !known
                .iter()
                .any(|it| (it.location(), it.severity()) == (gap.location(), gap.severity()))
        };
        self.store.diagnostics.extend(survey.unparsed.to_vec().into_iter().filter(is_new));
        Ok(self.diagnostics())
    }

    fn survey(&self, origin: Origin) -> Result<(Dump<'_>, Survey<'_>)> {
        let mut survey = Survey::new(self, origin);
        let structures = Structures::read(&mut survey)?;
        let formatting = Formatting::read(&mut survey)?;
        let data = Data::read(&mut survey)?;
        survey.find_unknown_modifiers();
        let dump = Dump {
            converted: origin == Origin::Converted,
            fib: self.fib(),
            structures,
            text: text::units(self, Cp(0)..Cp::MAX)
                .map(|(start, text)| Text { start, text })
                .collect(),
            formatting,
            data,
            glossary: None,
            unparsed: survey.unparsed.to_vec(),
        };
        Ok((dump, survey))
    }

    fn origin(&self) -> Origin {
        let stream = self.compound_file().and_then(|file| file.stream(WORD_STREAM).ok());
        let is_stored = match stream {
            Some(stream) => read_base(&stream).is_ok_and(|base| !base.is_legacy()),
            None => self.fib().base.flags.contains(FibFlags::GLOSSARY),
        };
        if is_stored { Origin::Stored { fib_offset: 0 } } else { Origin::Converted }
    }

    fn stored_glossary(&self, survey: &Survey<'_>) -> Result<Option<(Document<'_>, Origin)>> {
        let origin =
            Origin::Stored { fib_offset: usize::from(self.fib().base.pn_next) * PAGE_SIZE };
        Ok(survey.keep(self.glossary())?.flatten().map(|glossary| (glossary, origin)))
    }
}

#[cfg(feature = "serde")]
fn stored_text<S: serde::Serializer>(
    text: &crate::model::text::Units<'_>,
    out: S,
) -> Result<S::Ok, S::Error> {
    use crate::model::text::Units;
    out.serialize_str(&match *text {
        Units::Narrow(bytes) => {
            msole_core::CodePage::WINDOWS_1252.decode(bytes).unwrap_or_default()
        }
        Units::Wide(units) => msole_core::parse::decode_utf16(units.as_flattened()).into(),
    })
}

impl fmt::Debug for Dump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dump").field("unparsed", &self.unparsed).finish_non_exhaustive()
    }
}
