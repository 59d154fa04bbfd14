//! olevba, POI and LibreOffice read projects that were exported, edited and imported.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use msole::vba::{self, HostedProject, ModuleKind, Trust};
use msole::{FileKind, Options};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::Rig;
use super::rig::stdout;

/// The line that is added to each module, before the module's number.
const MARK: &str = "' edited by msole, module ";
const ADDED: &str = "Attribute VB_Name = \"Added\"\nSub Added()\nEnd Sub\n";

/// A file after an edit, and the source that it must hold.
struct Edited {
    path: PathBuf,
    sources: Vec<String>,
}

pub fn check(rig: &Rig) -> Result<String> {
    let (mut edited, mut cleaned, mut signatures) = (Vec::new(), Vec::new(), 0);
    for path in rig.files()? {
        let bytes = fs::read(&path)?;
        let Ok(macros) = vba::read(&bytes, &Options::new()) else { continue };
        let kind = FileKind::detect(&bytes);
        let Some(own) = macros.own().filter(|_| kind != FileKind::PowerPoint) else { continue };
        let file = || path.display().to_string();
        edited.push(edit(rig, &path, own).with_context(file)?);
        if kind == FileKind::Ooxml {
            signatures += tamper(&bytes, own).with_context(file)?;
        }
        if matches!(kind, FileKind::Word | FileKind::Ooxml) && macros.projects().len() == 1 {
            let copy = scratch(rig, "cleaned", &path)?;
            stdout(rig.msole().args(["vba", "remove"]).arg(&path).arg("-o").arg(&copy))?;
            cleaned.push(Edited { path: copy, sources: Vec::new() });
        }
    }
    compare(rig.python("vba_olevba.py"), &edited).context("olevba")?;
    compare(rig.python("vba_olevba.py"), &cleaned).context("olevba, after removal")?;
    compare(rig.poi("VbaPoi.java"), &edited).context("POI")?;
    let loaded = libreoffice(rig, &edited, "loaded").context("LibreOffice")?;
    let opened = libreoffice(rig, &cleaned, "opened").context("LibreOffice, after removal")?;
    Ok(format!(
        "olevba and POI read the edited source in {} files, and LibreOffice in the {loaded} that \
         are documents or workbooks; after removal olevba finds no macros in {} and LibreOffice \
         opens {opened}; {signatures} signatures hold, and fail once one character changes",
        edited.len(),
        cleaned.len()
    ))
}

/// A path in the scratch folder `folder` with the name of `original`.
fn scratch(rig: &Rig, folder: &str, original: &Path) -> Result<PathBuf> {
    fs::create_dir_all(rig.scratch().join(folder))?;
    Ok(rig.scratch().join(folder).join(original.file_name().context("no file name")?))
}

fn normalized(source: &str) -> String {
    source.replace("\r\n", "\n").replace('\r', "\n").trim_end().to_owned()
}

/// Exports the project, adds a line to every module and one new module, and imports it.
fn edit(rig: &Rig, original: &Path, own: &HostedProject) -> Result<Edited> {
    let (folder, path) = (scratch(rig, "source", original)?, scratch(rig, "edited", original)?);
    stdout(rig.msole().args(["vba", "export"]).arg(original).arg("-o").arg(&folder))?;
    let mut sources = vec![normalized(ADDED)];
    fs::write(folder.join("Added.bas"), ADDED.split_once('\n').unwrap_or_default().1)?;
    for (index, module) in own.project().modules().iter().enumerate() {
        let extension = match module.kind() {
            ModuleKind::Standard => "bas",
            ModuleKind::Form => "frm",
            _ => "cls",
        };
        let file = folder.join(format!("{}.{extension}", module.name()));
        writeln!(fs::File::options().append(true).open(file)?, "{MARK}{index}.")?;
        sources.push(normalized(&format!("{}{MARK}{index}.", module.source())));
    }
    stdout(rig.msole().args(["vba", "import"]).arg(original).arg(&folder).arg("-o").arg(&path))?;
    Ok(Edited { path, sources })
}

fn compare(mut peer: Command, files: &[Edited]) -> Result<()> {
    let lines = stdout(peer.args(files.iter().map(|file| &file.path)))?;
    ensure!(lines.lines().count() == files.len() && !files.is_empty(), "it skipped a file");
    for (file, line) in files.iter().zip(lines.lines()) {
        let found: Vec<String> = serde_json::from_str(line)?;
        let found: Vec<String> = found.iter().map(|source| normalized(source)).collect();
        let missing = file.sources.iter().find(|source| !found.contains(source));
        let (path, title) = (file.path.display(), missing.and_then(|source| source.lines().next()));
        ensure!(missing.is_none(), "{path}: the source differs in {title:?}");
        ensure!(found.len() == file.sources.len(), "{path}: it finds {} modules", found.len());
    }
    Ok(())
}

/// Converts documents and workbooks to .fodt and .fods, which have their source as text.
fn libreoffice(rig: &Rig, files: &[Edited], folder: &str) -> Result<usize> {
    let mut count = 0;
    for (family, format) in [("do", "fodt"), ("xl", "fods")] {
        // One run for each extension, since results are named without it.
        let extension = |file: &Edited| {
            file.path.extension().unwrap_or_default().to_string_lossy().into_owned()
        };
        let mut chosen: Vec<&Edited> =
            files.iter().filter(|file| extension(file).starts_with(family)).collect();
        chosen.sort_by_key(|file| extension(file));
        for batch in chosen.chunk_by(|a, b| extension(a) == extension(b)) {
            let out = rig.scratch().join(folder).join(extension(batch[0]));
            let mut command = rig.libreoffice();
            command.args(["--convert-to", format, "--outdir"]).arg(&out);
            stdout(command.args(batch.iter().map(|file| &file.path)))?;
            for file in batch {
                let result =
                    out.join(file.path.file_name().unwrap_or_default()).with_extension(format);
                let xml = fs::read_to_string(result)
                    .with_context(|| format!("cannot open {}", file.path.display()))?;
                let marks = xml.matches(MARK.trim_start_matches('\'')).count();
                let has_all =
                    marks + usize::from(xml.contains("Sub Added()")) == file.sources.len();
                ensure!(has_all, "{}: it has {marks} of the edits", file.path.display());
            }
            count += batch.len();
        }
    }
    Ok(count)
}

/// Checks that the signatures of a package hold, and that none does after one character of the
/// source has changed. Gives their number.
fn tamper(package: &[u8], own: &HostedProject) -> Result<usize> {
    let reports = own.verify(&Trust::new())?;
    if reports.is_empty() {
        return Ok(0);
    }
    ensure!(reports.iter().all(|it| it.digest_matches && it.signature_valid), "{reports:?}");
    let modules = own.project().modules();
    let module = modules.iter().find(|it| it.source().contains("End ")).context("no code")?;
    let mut builder = own.project().edit()?;
    let same = builder.to_bytes()?;
    let changed =
        builder.set_source(module.name(), &module.source().replacen("End ", "end ", 1))?;
    for (project, is_same) in [(same, true), (changed.to_bytes()?, false)] {
        let macros = vba::read(&with_part(package, own.location(), &project)?, &Options::new())?;
        let after = macros.own().context("no project")?.verify(&Trust::new())?;
        let as_due = after.iter().filter(|report| report.digest_matches == is_same).count();
        ensure!(as_due == reports.len(), "{after:?}");
    }
    Ok(reports.len())
}

fn with_part(package: &[u8], part: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let (mut archive, name) = (ZipArchive::new(Cursor::new(package))?, &part[1..]);
    let (mut out, replaced) =
        (ZipWriter::new(Cursor::new(Vec::new())), archive.index_for_name(name));
    for index in (0..archive.len()).filter(|&index| Some(index) != replaced) {
        out.raw_copy_file(archive.by_index_raw(index)?)?;
    }
    out.start_file(name, SimpleFileOptions::DEFAULT)?;
    out.write_all(bytes)?;
    Ok(out.finish()?.into_inner())
}
