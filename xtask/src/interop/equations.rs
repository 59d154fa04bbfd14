//! KaTeX parses the LaTeX of every equation, and LibreOffice reads its OMML as a formula.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Rig;
use super::rig::stdout;

pub fn check(rig: &Rig) -> Result<String> {
    let (mut packages, mut count) = (Vec::new(), 0);
    let source = rig.scratch().join("formula.tex");
    for (index, file) in rig.files()?.iter().enumerate() {
        let json = rig.msole().arg("convert").arg(file).args(["--to", "json"]).output()?.stdout;
        let (document, mut formulas) =
            (serde_json::from_slice(&json).unwrap_or_default(), Vec::new());
        find_latex(&document, &mut formulas);
        for latex in &formulas {
            fs::write(&source, latex)?;
            let outcome = stdout(Command::new("katex").arg("--input").arg(&source));
            outcome.with_context(|| format!("{}: {latex}", file.display()))?;
        }
        if !formulas.is_empty() {
            let package = rig.scratch().join(format!("{index}.docx"));
            stdout(
                rig.msole()
                    .arg("convert")
                    .arg(file)
                    .args(["--equations", "omml", "-o"])
                    .arg(&package),
            )?;
            packages.push((package, file.clone()));
        }
        count += formulas.len();
    }
    ensure!(count > 0, "no file has an equation");

    for batch in packages.chunks(100) {
        let mut command = rig.libreoffice();
        command.args(["--infilter=MS Word 2007 XML", "--convert-to", "fodt", "--outdir"]);
        stdout(command.arg(rig.scratch()).args(batch.iter().map(|(package, _)| package)))?;
    }
    for (package, file) in &packages {
        let read = fs::read_to_string(package.with_extension("fodt")).unwrap_or_default();
        ensure!(
            read.contains("<annotation encoding=\"StarMath"),
            "LibreOffice finds no formula in {}",
            file.display()
        );
    }
    Ok(format!(
        "KaTeX parses {count} equations, and LibreOffice reads those of {} files",
        packages.len()
    ))
}

fn find_latex<'v>(value: &'v Value, found: &mut Vec<&'v str>) {
    found.extend(value["latex"].as_str().filter(|latex| !latex.is_empty()));
    match value {
        Value::Array(items) => items.iter().for_each(|item| find_latex(item, found)),
        Value::Object(map) => map.values().for_each(|item| find_latex(item, found)),
        _ => {}
    }
}
