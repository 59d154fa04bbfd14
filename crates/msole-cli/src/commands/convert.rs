use std::io::Write;
use std::path::{Path, PathBuf};

use msole::Result;
use msole::export::{self, Format};

use crate::exit::Outcome;
use crate::input::Input;
use crate::output::{self, usage};
use crate::selection::Selection;
use crate::terminal;

/// Convert a Word document to text, Markdown, HTML, JSON or .docx
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  msole convert report.doc --to markdown\n  msole convert report.doc -o report.docx"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// text, markdown, html, json or docx [default: from the extension of OUT]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    #[command(flatten)]
    selection: Selection,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let path = self.output.as_deref().filter(|&path| path != Path::new("-"));
        let by_extension = || path?.extension()?.to_str()?.parse().ok();
        let format = self.to.or_else(by_extension).ok_or_else(|| {
            usage("give --to, or an output that ends in .txt, .md, .html, .json or .docx")
        })?;
        self.selection.check(format)?;

        let bytes = self.input.read()?;
        let document = self.input.options()?.document(&bytes)?;
        let options = self.selection.options();
        let write = |out: &mut dyn Write| export::write(&document, format, &options, out);
        match path {
            Some(path) => output::save(path, &self.input, write)?,
            None if format.is_binary() => output::print_binary(write)?,
            None => output::print(write)?,
        }
        terminal::report(&document.diagnostics());
        Ok(Outcome::Done)
    }
}
