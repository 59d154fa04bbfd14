//! Merges the diagnostics of the readers, several of which open the same container.

use msole_core::{Diagnostics, Structure};

use crate::{Diagnostic, ErrorKind, Result, Severity};

#[derive(Default)]
pub struct Findings {
    unparsed: Diagnostics,
    all: Diagnostics,
}

impl Findings {
    /// Whatever was lost was not read to its end.
    pub fn add(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            if diagnostic.severity() == Severity::Loss {
                self.unparsed.push(diagnostic.clone());
            }
            self.all.push(diagnostic);
        }
    }

    pub fn add_unparsed(&mut self, diagnostic: Diagnostic) {
        self.unparsed.push(diagnostic.clone());
        self.all.push(diagnostic);
    }

    /// Lets a failure cost only `structure`. Only a limit ends the job.
    pub fn keep<T>(&mut self, result: Result<T>, structure: Structure) -> Result<Option<T>> {
        self.keep_within(result, structure, "")
    }

    /// The same, for the file that is stored at the path `within`.
    pub fn keep_within<T>(
        &mut self,
        result: Result<T>,
        structure: Structure,
        within: &str,
    ) -> Result<Option<T>> {
        let error = match result {
            Ok(value) => return Ok(Some(value)),
            Err(error) => error,
        };
        let severity = match error.kind() {
            ErrorKind::Limit(_) => return Err(error),
            ErrorKind::Password | ErrorKind::Unsupported => Severity::Note,
            _ => Severity::Loss,
        };
        let location = error.location().cloned().unwrap_or_else(|| structure.into());
        self.add_unparsed(placed(Diagnostic::new(severity, location, error.message()), within));
        Ok(None)
    }

    /// What was not parsed, and all diagnostics.
    pub fn finish(self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        (self.unparsed.to_vec(), self.all.to_vec())
    }
}

/// `diagnostic` of a file that is stored at the path `within`, as one of the outer file.
pub fn placed(diagnostic: Diagnostic, within: &str) -> Diagnostic {
    let path = match diagnostic.location().stream() {
        _ if within.is_empty() => return diagnostic,
        Some(stream) => format!("{within}/{}", stream.trim_start_matches('/')),
        None => within.to_owned(),
    };
    diagnostic.in_stream(path)
}
