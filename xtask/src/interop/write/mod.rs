//! POI, antiword and LibreOffice read the builder's documents as they were meant.

mod expected;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use ms_doc::write::{Builder, Paragraph, Run, Table};
use serde_json::{Value, json};

use super::Rig;
use super::rig::stdout;
use crate::fixtures::PASSWORD;

const LONG_PARAGRAPHS: usize = 1500;

/// A file, and what POI, antiword and LibreOffice must each read in it, in order.
struct Case {
    path: PathBuf,
    phrases: [Vec<String>; 3],
}

pub fn check(rig: &Rig) -> Result<String> {
    let mut cases = vec![long(rig, "long.doc", Builder::new())?];
    let mut fast_saved = long(rig, "long-fast-saved.doc", Builder::new().fast_saved("left over"))?;
    // antiword takes a neighbouring piece for part of a row, and cuts a word there.
    fast_saved.phrases[1].retain(|phrase| !phrase.ends_with("52é"));
    cases.push(fast_saved);
    for (name, phrases) in expected::FIXTURES {
        let path = rig.scratch().join(name);
        fs::copy(crate::root().join("fixtures").join(name), &path)?;
        let phrases = phrases.map(|list| list.iter().map(ToString::to_string).collect());
        cases.push(Case { path, phrases });
    }

    let (mut faults, mut counts) = (Vec::new(), Vec::new());
    type Peer = fn(&Rig, &[&Path]) -> Result<Vec<String>>;
    let peers: [(&str, Peer); 3] =
        [("POI", poi), ("antiword", antiword), ("LibreOffice", libreoffice)];
    for (index, (peer, read)) in peers.into_iter().enumerate() {
        let cases: Vec<_> = cases.iter().filter(|case| !case.phrases[index].is_empty()).collect();
        let paths: Vec<_> = cases.iter().map(|case| case.path.as_path()).collect();
        for (case, reading) in cases.iter().zip(read(rig, &paths)?) {
            let name = case.path.file_name().unwrap_or_default().display();
            faults.extend(
                miss(&reading, &case.phrases[index]).map(|it| format!("{peer}, {name}: {it}")),
            );
        }
        counts.push(format!("{peer} {}", cases.len()));
    }
    for case in &cases {
        let found = rig
            .msole()
            .args(["check", "--json", "--password", PASSWORD])
            .arg(&case.path)
            .output()?;
        let report = String::from_utf8_lossy(&found.stdout);
        if serde_json::from_str::<Value>(&report)?["findings"] != json!([]) {
            faults.push(format!("msole check, {}: {}", case.path.display(), excerpt(&report)));
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    let counts = counts.join(", ");
    Ok(format!("{} documents pass `msole check`; read as intended by {counts}", cases.len()))
}

/// Many pages of formatting, and text of both widths.
fn long(rig: &Rig, name: &str, mut builder: Builder) -> Result<Case> {
    let mut phrases = Vec::new();
    for index in 0..LONG_PARAGRAPHS {
        let text = format!("{}{index}é", if index % 200 < 20 { "Строка" } else { "Line" });
        let paragraph = Paragraph::new((&text, Run::new(" end").size(8.0 + (index % 40) as f32)));
        builder = match index % 100 {
            50 => builder.push(Table::new([[paragraph]])),
            _ => builder.push(paragraph),
        };
        phrases.push(text);
    }
    let path = rig.scratch().join(name);
    fs::write(&path, builder.to_bytes()?)?;
    Ok(Case { path, phrases: [phrases.clone(), phrases.clone(), phrases] })
}

/// Names the first phrase that does not follow the one before. All white space counts as one space.
fn miss(reading: &str, phrases: &[String]) -> Option<String> {
    let reading = reading.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut rest = reading.as_str();
    for phrase in phrases {
        match rest.split_once(phrase) {
            Some((_, after)) => rest = after,
            None => return Some(format!("no {phrase:?} in {:?}", excerpt(rest))),
        }
    }
    None
}

fn excerpt(text: &str) -> String {
    text.chars().take(800).collect()
}

fn poi(rig: &Rig, paths: &[&Path]) -> Result<Vec<String>> {
    stdout(rig.poi("WritePoi.java").arg(PASSWORD).args(paths))?;
    paths.iter().map(|path| Ok(fs::read_to_string(path.with_extension("doc.poi"))?)).collect()
}

/// Without `-f`, antiword reads no character formatting, and shows hidden and deleted text.
fn antiword(_: &Rig, paths: &[&Path]) -> Result<Vec<String>> {
    let read = |path| {
        stdout(Command::new("antiword").args(["-f", "-w", "0", "-m", "UTF-8.txt"]).arg(path))
    };
    paths.iter().map(read).collect()
}

/// The outline of its ODF, and then its plain text, which has the labels of lists.
fn libreoffice(rig: &Rig, paths: &[&Path]) -> Result<Vec<String>> {
    for format in ["fodt", "txt:Text (encoded):UTF8"] {
        stdout(
            rig.libreoffice()
                .args(["--convert-to", format, "--outdir"])
                .arg(rig.scratch())
                .args(paths),
        )?;
    }
    stdout(rig.python("write_odf.py").args(paths.iter().map(|path| path.with_extension("fodt"))))?;
    let read = |path: &Path, extension| fs::read_to_string(path.with_extension(extension));
    paths.iter().map(|path| Ok(read(path, "fodt.lo")? + &read(path, "txt")?)).collect()
}
