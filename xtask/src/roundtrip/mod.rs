//! Parsing and writing back every structure of every file.

mod shared;
mod tally;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use ms_cfb_io::CompoundFile;
use ms_doc::dump::round_trip::round_trip;
use ms_doc::{Document, Options};

use self::tally::Tally;
use crate::fixtures::PASSWORD;

/// Parse and write back every structure and modifier, and compare the bytes
///
/// Fails on a difference in a structure that has no diagnostic.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder of files to try besides the fixtures
    #[arg(long)]
    corpus: Option<PathBuf>,

    /// A password to try on encrypted files; may be repeated
    #[arg(long)]
    password: Vec<String>,
}

impl Args {
    pub fn run(mut self) -> Result<()> {
        self.password.push(PASSWORD.to_owned());
        let mut files = Vec::new();
        for folder in [crate::root().join("fixtures")].iter().chain(&self.corpus) {
            add_files(folder, &mut files).with_context(|| folder.display().to_string())?;
        }
        let mut tally = Tally::default();
        for path in &files {
            let name = path.display().to_string();
            self.file(&name, &fs::read(path).context(name.clone())?, &mut tally);
        }
        tally.print(files.len());
        ensure!(tally.faults() == 0, "{} structures without a diagnostic differ", tally.faults());
        Ok(())
    }

    fn file(&self, name: &str, bytes: &[u8], tally: &mut Tally) {
        if let Ok(file) = CompoundFile::parse(bytes) {
            shared::property_sets(name, &file, tally);
            shared::hyperlinks(name, file.root(), tally);
            shared::signatures(name, file.root(), tally);
        }
        shared::signature_parts(name, bytes, tally);
        let open = |password| Document::parse_with(bytes, &Options::new().password(password)).ok();
        if let Some(document) = self.password.iter().find_map(open) {
            word_document(name, &document, tally);
        }
    }
}

pub fn add_files(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let mut paths = fs::read_dir(folder)?.map(|it| Ok(it?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() { add_files(&path, files)? } else { files.push(path) }
    }
    Ok(())
}

/// The document, and those that are embedded in it.
fn word_document(name: &str, document: &Document<'_>, tally: &mut Tally) {
    let walked = document.check().and_then(|diagnostics| {
        round_trip(document, &mut |rewritten| tally.add(name, rewritten, &diagnostics))
    });
    match walked {
        Ok(()) => tally.documents += 1,
        Err(error) => println!("{name} is passed over: {error}"),
    }
    for object in document.objects() {
        let bytes = object.to_compound_file().unwrap_or_default();
        if let Ok(inner) = Document::parse(&bytes) {
            word_document(&format!("{name}/{}", object.id()), &inner, tally);
        }
    }
}
