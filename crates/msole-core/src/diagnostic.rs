use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::{Error, Location, Structure};

/// How much a [`Diagnostic`] matters, least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, though the file breaks no rule.
    Note,
    /// The file breaks a rule of its format. It was worked around and nothing is missing.
    Violation,
    /// The file is damaged, and some content is missing from the result.
    Loss,
}

/// Something that a job met and carried on from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    #[cfg_attr(feature = "serde", serde(flatten))]
    location: Location,
}

impl Diagnostic {
    /// A finding at `location`.
    pub fn new(
        severity: Severity,
        location: impl Into<Location>,
        message: impl Into<String>,
    ) -> Self {
        Self { severity, location: location.into(), message: message.into() }
    }

    /// The same finding, placed in the stream called `stream`.
    #[must_use]
    pub fn in_stream(self, stream: impl Into<String>) -> Self {
        Self { location: self.location.in_stream(stream), ..self }
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What was found, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it was found.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)
    }
}

/// Collects diagnostics through a shared reference, so that lazy readers can report as they go.
///
/// Repeats are dropped. For each structure and severity the first 16 are kept and one more says
/// that others follow, so a file cannot bury a loss under trifles or exhaust memory.
#[derive(Debug, Default)]
pub struct Diagnostics(Mutex<Vec<Diagnostic>>);

impl Diagnostics {
    const MOST_OF_A_KIND: usize = 16;
    const MORE: &str = "; further findings here are not listed";

    /// An empty collection.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a diagnostic.
    #[cold]
    pub fn push(&self, mut diagnostic: Diagnostic) {
        let kind = |d: &Diagnostic| (d.severity, d.location.structure());
        let mut all = self.lock();
        let alike = all.iter().filter(|known| kind(known) == kind(&diagnostic));
        let count = alike.clone().count();
        if count > Self::MOST_OF_A_KIND || alike.into_iter().any(|known| *known == diagnostic) {
            return;
        }
        if count == Self::MOST_OF_A_KIND && !diagnostic.message.ends_with(Self::MORE) {
            diagnostic.message.push_str(Self::MORE);
        }
        all.push(diagnostic);
    }

    /// Adds a [`Severity::Note`].
    pub fn note(&self, location: impl Into<Location>, message: impl Into<String>) {
        self.push(Diagnostic::new(Severity::Note, location, message));
    }

    /// Adds a [`Severity::Violation`].
    pub fn violation(&self, location: impl Into<Location>, message: impl Into<String>) {
        self.push(Diagnostic::new(Severity::Violation, location, message));
    }

    /// Adds a [`Severity::Loss`].
    pub fn loss(&self, location: impl Into<Location>, message: impl Into<String>) {
        self.push(Diagnostic::new(Severity::Loss, location, message));
    }

    /// Turns the failure of a side structure into a [`Severity::Loss`] that ends with
    /// `consequence`, so that the rest of the file can still be read.
    pub fn recover<T>(&self, result: Result<T, Error>, consequence: &str) -> Option<T> {
        const FILE: Structure = Structure::new("file", "MS-CFB 2");
        result
            .map_err(|error| {
                let location = error.location().cloned().unwrap_or_else(|| FILE.into());
                self.loss(location, format!("{}; {consequence}", error.message()));
            })
            .ok()
    }

    /// Adds each of `diagnostics`.
    pub fn extend(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }

    /// What was collected so far, oldest first.
    pub fn to_vec(&self) -> Vec<Diagnostic> {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Diagnostic>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A clone starts with what was collected so far, and goes on by itself.
impl Clone for Diagnostics {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.to_vec()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FAT: Structure = Structure::new("FAT", "MS-CFB 2.3");

    #[test]
    fn a_flood_is_cut_off_and_hides_no_loss() {
        let diagnostics = Diagnostics::new();
        for offset in 0..1000 {
            diagnostics.violation(FAT.at_offset(offset / 2), "odd");
        }
        diagnostics.loss(FAT, "gone");
        let all = diagnostics.to_vec();
        assert_eq!(all.len(), 18);
        assert_eq!(all[1].location().offset(), Some(1));
        assert!(all[16].message().ends_with("not listed"));
        assert_eq!(all[17].severity(), Severity::Loss);

        let copy = Diagnostics::new();
        copy.extend(all.clone());
        assert_eq!(copy.to_vec(), all);
    }
}
