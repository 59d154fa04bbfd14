//! From a file as it was found to one that the readers know.

use std::borrow::Cow;

use msole_core::wrapper;

use crate::{Diagnostic, Limit, Options, Result};

/// A file without its wrapper, or the Word document that was made of a file in another format.
pub(crate) struct Source<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// How to open `bytes`.
    pub options: Options,
    /// What was skipped or lost on the way.
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8], options: &Options) -> Result<Self> {
        Self::imported(bytes, options)?.map_or_else(|| Self::unwrapped(bytes, options), Ok)
    }

    pub fn unwrapped(bytes: &'a [u8], options: &Options) -> Result<Self> {
        options.get_limits().check(Limit::InputSize, bytes.len())?;
        let (bytes, note) = wrapper::strip(bytes);
        Ok(Self {
            bytes: bytes.into(),
            options: options.clone(),
            diagnostics: Vec::from_iter(note),
        })
    }

    /// `None` if the file is in no format that is imported.
    #[cfg(feature = "import")]
    pub fn imported(bytes: &[u8], options: &Options) -> Result<Option<Self>> {
        use msole_core::text_file::{self, TextKind};

        let (limits, encoding) = (options.get_limits(), options.encoding);
        let kind = text_file::kind(wrapper::strip(bytes).0, encoding);
        if matches!(kind, None | Some(TextKind::Xml | TextKind::Pdf)) {
            return Ok(None);
        }
        let how = ms_doc_import::Options::new().limits(limits);
        let how = encoding.into_iter().fold(how, ms_doc_import::Options::encoding);
        let imported = ms_doc_import::import(bytes, &how)?;
        Ok(Some(Self {
            diagnostics: imported.diagnostics().to_vec(),
            bytes: imported.into_bytes().into(),
            // The limit is on the input, and the document made of it may be larger.
            options: options.clone().limits(limits.with(Limit::InputSize, u64::MAX)),
        }))
    }

    #[cfg(not(feature = "import"))]
    pub fn imported(_: &[u8], _: &Options) -> Result<Option<Self>> {
        Ok(None)
    }

    pub fn is_imported(&self) -> bool {
        matches!(self.bytes, Cow::Owned(_))
    }

    /// Puts its diagnostics before those that a job has `found`, and holds all of them against
    /// [`Options::strict`].
    pub fn conclude(&self, found: &mut Vec<Diagnostic>) -> Result<()> {
        found.splice(0..0, self.diagnostics.iter().cloned());
        self.options.check_losses(found)
    }
}

/// Fails for a file in a wrapper, which an edited copy would lack.
pub(crate) fn ensure_unwrapped(bytes: &[u8]) -> Result<()> {
    wrapper::find(bytes).map_or(Ok(()), |(_, note)| Err(wrapper::refusal(&note)))
}
