//! Searching the finished copy for the names and paths that were removed from it.

use std::collections::BTreeSet;

use aho_corasick::AhoCorasick;
use ms_cfb_io::CompoundFile;

use super::{Finding, Kind, WORD_STREAM};
use crate::{CodePage, Error, ErrorKind, Result};

/// Fewer characters than this turn up in binary data by chance.
const SHORTEST: usize = 4;
/// Nothing is longer in a sound file, and the start of a value is enough to find it.
const LONGEST: usize = 255;

/// One finding for each stream that still holds a value of `removed`, in 8 bits or UTF-16.
pub(super) fn find(file: &CompoundFile<'_>, removed: &[Finding]) -> Result<Vec<Finding>> {
    // The names of variables are listed too, but are not personal.
    let personal = removed.iter().filter(|finding| finding.kind != Kind::Variables);
    let values: BTreeSet<&str> = personal.flat_map(|it| &it.values).map(|it| it.trim()).collect();
    let (mut patterns, mut owners) = (Vec::new(), Vec::new());
    for value in values {
        let start: String = value.chars().take(LONGEST).collect();
        let forms = [1200, 65001, 1252].map(|number| CodePage::new(number).encode(&start).ok());
        let is_long = !start.is_ascii() && start.chars().count() > 1 || start.len() >= SHORTEST;
        let forms = forms.into_iter().flatten().filter(|form| is_long && form.len() >= SHORTEST);
        patterns.extend(BTreeSet::from_iter(forms));
        owners.resize(patterns.len(), value);
    }
    if patterns.is_empty() {
        return Ok(Vec::new());
    }
    let automaton = AhoCorasick::new(&patterns).map_err(|cause| {
        Error::new(ErrorKind::Unsupported, format!("the copy cannot be checked: {cause}"))
    })?;
    let findings = file.walk().filter_map(|stream| {
        let bytes = stream.read();
        let found = automaton.find_overlapping_iter(&bytes).map(|found| found.pattern());
        let found: BTreeSet<_> = found.collect();
        let description = match stream.name().eq_ignore_ascii_case(WORD_STREAM) {
            true => "removed names that are also in the text, a field or a picture",
            false => "removed names that are also in this stream",
        };
        let values = found.iter().map(|pattern| owners[pattern.as_usize()]);
        let finding = Finding::new(Kind::Other, description).values(values).at(stream.path());
        (!found.is_empty()).then_some(finding)
    });
    Ok(findings.collect())
}
