//! Every document converts to a .docx file that is valid, and that LibreOffice and python-docx open.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::Rig;
use super::rig::stdout;

/// The exit codes for a file that needs a password, and for one that is no Word document.
const REFUSALS: [i32; 2] = [3, 4];
/// How many files one run of LibreOffice gets.
const BATCH: usize = 100;

pub fn check(rig: &Rig) -> Result<String> {
    let mut packages = Vec::new();
    for (index, original) in rig.files()?.iter().enumerate() {
        let name = original.file_stem().unwrap_or_default().to_string_lossy();
        let package = rig.scratch().join(format!("{index}-{name}.docx"));
        if original.is_file() && convert(rig, original, &package)? {
            packages.push(package);
        }
    }
    ensure!(!packages.is_empty(), "no file was converted");

    let report = stdout(rig.python("docx_check.py").args(&packages))?;
    ensure!(report.trim_end() == format!("read {}", packages.len()), "{report}");
    open_in_libreoffice(rig, &packages)?;
    Ok(format!("{} packages are valid, and open in python-docx and LibreOffice", packages.len()))
}

/// Tells whether the file was converted. One whose text can be read must be.
fn convert(rig: &Rig, original: &Path, package: &Path) -> Result<bool> {
    let output = rig.msole().arg("convert").arg(original).arg("-o").arg(package).output()?;
    let is_refused = output.status.code().is_some_and(|code| REFUSALS.contains(&code));
    if !output.status.success() && !is_refused {
        let has_text = rig.msole().arg("text").arg(original).output()?.status.success();
        ensure!(!has_text, "{}: {}", original.display(), String::from_utf8_lossy(&output.stderr));
    }
    Ok(output.status.success())
}

/// The filter is named, or LibreOffice would take a broken package for plain text.
fn open_in_libreoffice(rig: &Rig, packages: &[PathBuf]) -> Result<()> {
    for batch in packages.chunks(BATCH) {
        let mut command = rig.libreoffice();
        command.args(["--infilter=MS Word 2007 XML", "--convert-to", "txt:Text", "--outdir"]);
        stdout(command.arg(rig.scratch()).args(batch))?;
    }
    for package in packages {
        let is_opened = fs::exists(package.with_extension("txt"))?;
        ensure!(is_opened, "LibreOffice cannot open {}", package.display());
    }
    Ok(())
}
