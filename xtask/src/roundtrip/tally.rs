//! Comparing what was written with what was read, and counting by structure.

use std::collections::BTreeMap;

use ms_doc::dump::round_trip::Rewritten;
use ms_doc::{Diagnostic, Severity};

/// How many differences of one structure are described.
const MOST_SHOWN: usize = 5;

#[derive(Debug, Default)]
pub struct Tally {
    pub documents: usize,
    by_structure: BTreeMap<String, Counts>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Counts {
    same: usize,
    /// They differ, and a diagnostic says that they are malformed.
    malformed: usize,
    different: usize,
}

impl Tally {
    /// `diagnostics` are those of the file, or of the part of it that holds the structure.
    pub fn add(&mut self, file: &str, it: Rewritten<'_>, diagnostics: &[Diagnostic]) {
        let counts = self.by_structure.entry(it.name.clone()).or_default();
        let Some(difference) = difference(&it) else {
            counts.same += 1;
            return;
        };
        if it.is_out_of_range || diagnostics.iter().any(|diagnostic| is_about(diagnostic, &it)) {
            counts.malformed += 1;
            return;
        }
        counts.different += 1;
        if counts.different <= MOST_SHOWN {
            println!("{file}: {}, as {}: {difference}", it.name, it.location);
        }
    }

    pub fn faults(&self) -> usize {
        self.by_structure.values().map(|counts| counts.different).sum()
    }

    pub fn print(&self, files: usize) {
        let row = |name: &str, Counts { same, malformed, different }| {
            println!("{name:<32}{same:>10}{malformed:>10}{different:>10}");
        };
        println!("{:<32}{:>10}{:>10}{:>10}", "structure", "same", "malformed", "different");
        self.by_structure.iter().for_each(|(name, &counts)| row(name, counts));
        let sum = |count: fn(&Counts) -> usize| self.by_structure.values().map(count).sum();
        let (same, malformed) = (sum(|it| it.same), sum(|it| it.malformed));
        row("all", Counts { same, malformed, different: self.faults() });
        let kinds = self.by_structure.len();
        println!("{kinds} kinds, from {files} files with {} Word documents", self.documents);
    }
}

fn difference(Rewritten { stored, written, .. }: &Rewritten<'_>) -> Option<String> {
    let written = match written {
        Ok(written) if written == stored => return None,
        Ok(written) => written,
        Err(error) => return Some(format!("it cannot be written: {error}")),
    };
    let at = stored.iter().zip(written).take_while(|(a, b)| a == b).count();
    let from_there = |bytes: &[u8]| format!("{:02X?}", &bytes[at..bytes.len().min(at + 8)]);
    Some(format!("from its byte {at}, {} became {}", from_there(stored), from_there(written)))
}

/// Whether `diagnostic` finds fault with bytes of the structure.
fn is_about(diagnostic: &Diagnostic, it: &Rewritten<'_>) -> bool {
    let (place, start) = (diagnostic.location(), it.location.offset().unwrap_or(0));
    diagnostic.severity() != Severity::Note
        && place.stream() == it.location.stream()
        && place.offset().is_some_and(|at| (start..start + it.stored.len() as u64).contains(&at))
}

#[cfg(test)]
mod tests {
    use ms_doc::Structure;

    use super::*;

    #[test]
    fn only_a_diagnostic_inside_the_structure_excuses_a_difference() {
        let sed = Structure::new("Sed", "MS-DOC 2.9.243");
        let mut tally = Tally::default();
        for (written, severity, offset) in [
            (b"ab", Severity::Note, 0),
            (b"ax", Severity::Violation, 9),
            (b"ax", Severity::Violation, 10),
            (b"ax", Severity::Note, 9),
        ] {
            let (name, location) = ("Sed".to_owned(), sed.at("1Table", 8));
            let it = Rewritten {
                name,
                location,
                stored: b"ab",
                written: Ok(written.into()),
                is_out_of_range: false,
            };
            tally.add("file", it, &[Diagnostic::new(severity, sed.at("1Table", offset), "odd")]);
        }
        assert_eq!(tally.by_structure["Sed"], Counts { same: 1, malformed: 1, different: 2 });
    }
}
