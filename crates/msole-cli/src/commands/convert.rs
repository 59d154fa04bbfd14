use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use msole::export::{Format, PictureFile};
use msole::{Convertible, Result, extract};

use crate::exit::Outcome;
use crate::input::Input;
use crate::output::{self, usage};
use crate::selection::Conversion;
use crate::terminal;

/// Convert a Word document to text, Markdown, HTML, JSON, .docx or a sound .doc
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  msole convert report.doc --to markdown\n  msole convert report.doc -o report.docx"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// text, markdown, html, json, docx or doc [default: from the extension of OUT]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Write the pictures to this folder, and have Markdown or HTML link to them
    #[arg(long, value_name = "DIR")]
    pictures: Option<PathBuf>,

    #[command(flatten)]
    conversion: Conversion,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let path = self.output.as_deref().filter(|&path| path != Path::new("-"));
        let by_extension = || path?.extension()?.to_str()?.parse().ok();
        let format = self.to.or_else(by_extension).ok_or_else(|| {
            usage("give --to, or an output that ends in .txt, .md, .html, .json, .docx or .doc")
        })?;
        let mut options = self.conversion.options(format)?;
        if self.pictures.is_some() && !matches!(format, Format::Markdown | Format::Html) {
            return Err(usage("--pictures is for Markdown and HTML"));
        }

        let bytes = self.input.read()?;
        let file = Convertible::parse(&bytes, &self.input.options()?)?;
        if let Some(folder) = &self.pictures {
            let pictures = file.picture_files()?;
            options = options.picture_files(&pictures);
            if self.input.opening.is_strict() {
                // Only the conversion tells what is lost, and a failure must leave no pictures.
                file.write(format, &options.clone().picture_folder(String::new()), io::sink())?;
            }
            write_pictures(pictures, folder)?;
            options = options.picture_folder(url_of(folder, path.and_then(Path::parent)));
        }
        let write = |out: &mut dyn Write| file.write(format, &options, out);
        match path {
            Some(path) => output::save(path, &self.input, write)?,
            None if format.is_binary() => output::print_binary(write)?,
            None => output::print(write)?,
        }
        terminal::report(&file.diagnostics());
        Ok(Outcome::Done)
    }
}

/// The links use fixed names, so a folder that has other files of those names will not do.
fn write_pictures(pictures: Vec<PictureFile>, folder: &Path) -> Result<()> {
    let files = Vec::from_iter(pictures.into_iter().map(extract::File::from));
    let is_taken = |file: &&extract::File| {
        fs::read(folder.join(file.name())).is_ok_and(|there| there != file.bytes())
    };
    if let Some(file) = files.iter().find(is_taken) {
        let path = folder.join(file.name());
        return Err(usage(format!(
            "{} is another picture; give each document a folder of its own",
            path.display()
        )));
    }
    extract::write(&files, folder).map(drop)
}

/// The way to `folder` from `origin`, where the output lies, as a relative URL.
fn url_of(folder: &Path, origin: Option<&Path>) -> String {
    let real =
        |path: &Path| Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned());
    let (folder, origin) = (real(folder), real(origin.unwrap_or(Path::new(""))));
    let shared = folder.iter().zip(&origin).take_while(|(a, b)| a == b).count();
    let up = origin.iter().skip(shared).map(|_| "..".to_owned());
    let down = folder.iter().skip(shared).map(|name| {
        name.to_string_lossy()
            .replace('%', "%25")
            .replace('#', "%23")
            .replace('?', "%3F")
            .replace(':', "%3A")
    });
    up.chain(down).collect::<Vec<_>>().join("/")
}
