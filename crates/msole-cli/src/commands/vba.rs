use std::fs;
use std::io::Write;
use std::path::PathBuf;

use msole::vba::{self, Edited, Folder, HostedProject, Macros, SourceEncoding, Trust};
use msole::{Error, Result};
use serde_json::json;

use crate::exit::Outcome;
use crate::input::Input;
use crate::output::{self, Destination};
use crate::terminal::{self, Inert};

/// Read, export, import, remove and verify VBA macros
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, clap::Subcommand)]
enum Action {
    Show(Show),
    Export(Export),
    Import(Import),
    Remove(Remove),
    Verify(Verify),
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        match self.action {
            Action::Show(args) => args.run(),
            Action::Export(args) => args.run(),
            Action::Import(args) => args.run(),
            Action::Remove(args) => args.run(),
            Action::Verify(args) => args.run(),
        }
    }
}

/// Reads the macros, and reports what is damaged or out of reach.
fn read(input: &Input) -> Result<Macros> {
    let macros = vba::read(&input.read()?, &input.options()?)?;
    terminal::report(macros.diagnostics());
    macros.ensure_conclusive()?;
    macros.unreachable().iter().for_each(|place| terminal::say("warning", place));
    Ok(macros)
}

fn save(edited: &Edited, input: &Input, destination: &Destination) -> Result<Outcome> {
    terminal::report(&edited.diagnostics);
    destination.write(input, &edited.bytes)?;
    for change in &edited.changes {
        terminal::say(if change.is_warning() { "warning" } else { "note" }, change);
    }
    Ok(Outcome::Done)
}

/// Print the source of every module, those of embedded objects included
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole vba show budget.xlsm")]
struct Show {
    #[command(flatten)]
    input: Input,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Show {
    fn run(self) -> Result<Outcome> {
        let macros = read(&self.input)?;
        if self.json {
            output::print_json(&macros)?;
        } else if macros.is_empty() {
            terminal::say("note", "the file has no macros");
        } else {
            output::print(|out| {
                macros.projects().iter().try_for_each(|it| print_project(out, it))
            })?;
        }
        Ok(Outcome::Done)
    }
}

/// All that is not source is a VBA comment, so that the output highlights and diffs as code.
fn print_project(out: &mut dyn Write, hosted: &HostedProject) -> Result<()> {
    let project = hosted.project();
    writeln!(out, "' Project {} in {}", Inert(project.name()), Inert(hosted.location()))?;
    let facts = [
        (project.protection().has_password(), "Has a password"),
        (hosted.password_matches() == Some(true), "The given password is its password"),
        (hosted.password_matches() == Some(false), "The given password is not its password"),
        (!project.protection().is_visible(), "Locked for viewing"),
        (!hosted.signatures().is_empty(), "Signed"),
    ];
    for (_, fact) in facts.iter().filter(|(holds, _)| *holds) {
        writeln!(out, "' {fact}")?;
    }
    for reference in project.references() {
        let name = reference.name.as_ref().map(ToString::to_string).unwrap_or_default();
        writeln!(out, "' Reference {}: {}", Inert(&name), Inert(&reference.libid().decode()))?;
    }
    for entry in hosted.auto_run() {
        writeln!(out, "' Runs by itself: {}.{}", Inert(&entry.module), Inert(&entry.procedure))?;
    }
    for module in project.modules() {
        let damage = if module.is_damaged() { ", damaged" } else { "" };
        writeln!(out, "\n' ===== {} ({}{damage}) =====", Inert(module.name()), module.kind())?;
        for line in module.source().replace("\r\n", "\n").split_terminator(['\r', '\n']) {
            let cells: Vec<String> = line.split('\t').map(|cell| Inert(cell).to_string()).collect();
            writeln!(out, "{}", cells.join("\t"))?;
        }
    }
    Ok(writeln!(out)?)
}

/// Write the modules to a folder as .bas, .cls and .frm files
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole vba export budget.xlsm -o src")]
struct Export {
    #[command(flatten)]
    input: Input,

    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// Write the project's code page, which the VBA editor imports, instead of UTF-8
    #[arg(long)]
    ansi: bool,
}

impl Export {
    fn run(self) -> Result<Outcome> {
        let encoding =
            if self.ansi { SourceEncoding::ProjectCodePage } else { SourceEncoding::Utf8 };
        read(&self.input)?.export(encoding)?.write(&self.output)?;
        Ok(Outcome::Done)
    }
}

/// Put a folder of .bas, .cls and .frm files into the project
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole vba import budget.xlsm src -o new.xlsm")]
struct Import {
    #[command(flatten)]
    input: Input,

    /// The folder to read. If it has a manifest, modules without a file are removed
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    #[command(flatten)]
    destination: Destination,
}

impl Import {
    fn run(self) -> Result<Outcome> {
        let (bytes, options) = (self.input.read()?, self.input.options()?);
        let edited = vba::import(&bytes, &Folder::read(&self.folder, &options)?, &options)?;
        save(&edited, &self.input, &self.destination)
    }
}

/// Write a copy of a Word file or an OOXML package without its project
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole vba remove letter.docm -o letter.docx")]
struct Remove {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    destination: Destination,
}

impl Remove {
    fn run(self) -> Result<Outcome> {
        let path = self.destination.path().unwrap_or(&self.input.file);
        let extension = path.extension().unwrap_or_default();
        let (bytes, options) = (self.input.read()?, self.input.options()?);
        let edited = vba::remove_as(&bytes, &extension.to_string_lossy(), &options)?;
        if edited.changes.is_empty() {
            terminal::say("note", "the file has no macros");
        }
        save(&edited, &self.input, &self.destination)
    }
}

/// Check the signatures of the project
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole vba verify budget.xlsm --roots company-ca.pem")]
struct Verify {
    #[command(flatten)]
    input: Input,

    /// Certificates to trust, in PEM or DER. A signer that leads to none of them then fails
    #[arg(long, value_name = "PEM")]
    roots: Vec<PathBuf>,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Verify {
    fn run(self) -> Result<Outcome> {
        let trust = self.roots.iter().try_fold(Trust::new(), |trust, path| {
            trust.roots(&fs::read(path).map_err(|cause| Error::io(path.display(), cause))?)
        })?;
        let macros = read(&self.input)?;
        let reports = macros.own().map_or(Ok(Vec::new()), |own| own.verify(&trust))?;
        if reports.is_empty() {
            let lack = if macros.own().is_some() {
                "project has no signature"
            } else {
                "file has no VBA project of its own"
            };
            terminal::say("note", format!("the {lack}"));
        }
        for other in macros.projects().iter().filter(|hosted| hosted.is_embedded()) {
            terminal::say("warning", format!("no signature here covers {:?}", other.location()));
        }
        if self.json {
            output::print_json(&json!({ "signatures": reports }))?;
        } else {
            output::print(|out| reports.iter().try_for_each(|report| print_report(out, report)))?;
        }
        let passes = |it: &vba::SignatureReport| {
            it.digest_matches && it.signature_valid && (it.trusted || self.roots.is_empty())
        };
        Ok(if !reports.is_empty() && reports.iter().all(passes) {
            Outcome::Done
        } else {
            Outcome::Failed
        })
    }
}

fn print_report(out: &mut dyn Write, report: &vba::SignatureReport) -> Result<()> {
    let answer = |holds| if holds { "yes" } else { "no" };
    let signer = Inert(report.signer.as_deref().unwrap_or("an unknown signer"));
    writeln!(out, "{:?} signature by {signer}", report.scheme)?;
    writeln!(out, "  digest matches:  {}", answer(report.digest_matches))?;
    writeln!(out, "  signature valid: {}", answer(report.signature_valid))?;
    writeln!(out, "  trusted:         {}", answer(report.trusted))?;
    report.problems.iter().try_for_each(|problem| Ok(writeln!(out, "  - {}", Inert(problem))?))
}
