//! Measuring how much text is salvaged from files that are cut off.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context as _, Result, ensure};
use memchr::memmem;
use ms_doc::Document;
use ms_doc_export::{Format, Objects, Options};
use msole_core::CodePage;

use crate::roundtrip::add_files;

const CUTS: [usize; 3] = [50, 90, 99];
/// Shorter words turn up in any bytes by chance.
const SHORTEST_WORD: usize = 4;

/// Cut each Word 97 file at 50%, 90% and 99%, and measure the text that is salvaged
///
/// A cut passes if its text has 90% of the words that are still in the bytes, and under 5% of
/// words that the whole file does not give. Fails unless 9 of 10 cuts pass.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder of files
    #[arg(long)]
    corpus: PathBuf,

    /// List the cuts that do not pass
    #[arg(short, long)]
    verbose: bool,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut paths = Vec::new();
        add_files(&self.corpus, &mut paths).with_context(|| self.corpus.display().to_string())?;
        let mut tallies = [Tally::default(); CUTS.len()];
        for path in paths {
            let bytes = fs::read(&path).with_context(|| path.display().to_string())?;
            if !Document::parse(&bytes).is_ok_and(|it| !it.is_legacy()) {
                continue;
            }
            let whole: HashSet<String> = words(&bytes).into_iter().collect();
            for (percent, tally) in CUTS.into_iter().zip(&mut tallies) {
                let Some(score) = Score::of(&bytes[..bytes.len() * percent / 100], &whole) else {
                    tally.wordless += 1;
                    continue;
                };
                tally.cuts += 1;
                tally.passed += usize::from(score.passes());
                if self.verbose && !score.passes() {
                    println!("{} at {percent}%: {score:.2?}", path.display());
                }
            }
        }
        for (percent, Tally { cuts, passed, wordless }) in CUTS.into_iter().zip(tallies) {
            println!("at {percent}%: {passed} of {cuts} pass, and {wordless} more have no words");
        }
        let (passed, cuts) = tallies.iter().fold((0, 0), |(a, b), it| (a + it.passed, b + it.cuts));
        ensure!(cuts > 0, "the folder has no Word 97 file with text");
        println!("{passed} of {cuts} cuts pass: {:.1}%", 100.0 * share(passed, cuts));
        ensure!(passed * 10 >= cuts * 9, "fewer than 9 of 10 cuts pass");
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    cuts: usize,
    passed: usize,
    /// The cuts that hold no word and give none. They do not count.
    wordless: usize,
}

#[derive(Debug)]
struct Score {
    /// The share of the different words in the bytes that the output has.
    found: f64,
    /// The share of the output's words that the whole file does not give.
    foreign: f64,
}

impl Score {
    fn of(cut: &[u8], whole: &HashSet<String>) -> Option<Self> {
        let output = words(cut);
        let given: HashSet<&String> = output.iter().collect();
        let found = whole.iter().filter(|word| given.contains(word)).count();
        let missed = whole.iter().filter(|word| !given.contains(word) && holds(cut, word)).count();
        let foreign = output.iter().filter(|&word| !whole.contains(word)).count();
        (found + missed + foreign > 0).then(|| Self {
            found: share(found, found + missed),
            foreign: share(foreign, output.len()),
        })
    }

    fn passes(&self) -> bool {
        self.found >= 0.9 && self.foreign < 0.05
    }
}

fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}

/// The words of the document's own text; none if it is refused.
fn words(bytes: &[u8]) -> Vec<String> {
    let options = Options::new().objects(Objects::None);
    let text = Document::parse(bytes)
        .and_then(|document| ms_doc_export::to_string(&document, Format::Text, &options))
        .unwrap_or_default();
    let words = text.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| word.chars().count() >= SHORTEST_WORD).map(str::to_owned).collect()
}

/// Whether `word` is anywhere in `bytes`, in either encoding that Word 97 has.
fn holds(bytes: &[u8], word: &str) -> bool {
    let encodings = [CodePage::WINDOWS_1252, CodePage::new(1200)];
    encodings
        .iter()
        .filter_map(|it| it.encode(word).ok())
        .any(|it| memmem::find(bytes, &it).is_some())
}
