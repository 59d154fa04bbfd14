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
mod walker;

use std::fmt;

use data::Data;
use formatting::Formatting;
use msole_core::{Diagnostic, Result};
use structures::Structures;
use walker::Walker;

use crate::model::Document;
use crate::model::text::{self, Units};
use crate::records::Cp;
use crate::records::fib::Fib;

/// All records of a document. With the feature `serde` it serializes as `msole dump` prints it.
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Dump<'d> {
    /// Whether the records come from translating a file older than Word 97.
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

/// The second document of a template, which holds its AutoText. Its records would borrow from it,
/// so they are read again when they are printed.
struct Glossary<'d>(Document<'d>);

#[cfg(feature = "serde")]
impl serde::Serialize for Glossary<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.0.read_records().map_err(serde::ser::Error::custom)?.0.serialize(out)
    }
}

/// The characters of one piece, controls included.
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
struct Text<'d> {
    start: Cp,
    #[cfg_attr(feature = "serde", serde(serialize_with = "stored_text"))]
    text: Units<'d>,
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
        let (mut dump, walker) = self.read_records()?;
        if let Some(glossary) = walker.glossary()? {
            let unparsed = glossary.read_records()?.0.unparsed;
            walker.unparsed.extend(unparsed);
            self.store.diagnostics.extend(glossary.diagnostics());
            dump.glossary = Some(Glossary(glossary));
        }
        Ok(Dump { unparsed: walker.unparsed.to_vec(), ..dump })
    }

    /// Reads every record and all content, and gives all [diagnostics](Self::diagnostics) with
    /// those of the rules that span structures.
    ///
    /// # Errors
    /// As for [`dump`](Self::dump).
    pub fn check(&self) -> Result<Vec<Diagnostic>> {
        let (dump, walker) = self.read_records()?;
        rules::apply(&dump, &walker)?;
        if let Some(glossary) = walker.glossary()? {
            let (dump, inner) = glossary.read_records()?;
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
        self.store.diagnostics.extend(walker.unparsed.to_vec().into_iter().filter(is_new));
        Ok(self.diagnostics())
    }

    fn read_records(&self) -> Result<(Dump<'_>, Walker<'_>)> {
        let mut walker = Walker::new(self);
        let structures = Structures::read(&mut walker)?;
        let formatting = Formatting::read(&mut walker)?;
        let data = Data::read(&mut walker)?;
        walker.find_unknown_modifiers();
        let dump = Dump {
            converted: self.is_legacy(),
            fib: self.fib(),
            structures,
            text: text::units(self, Cp(0)..Cp::MAX)
                .map(|(start, text)| Text { start, text })
                .collect(),
            formatting,
            data,
            glossary: None,
            unparsed: walker.unparsed.to_vec(),
        };
        Ok((dump, walker))
    }
}

#[cfg(feature = "serde")]
fn stored_text<S: serde::Serializer>(text: &Units<'_>, out: S) -> Result<S::Ok, S::Error> {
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
