//! POI and olefile read files whose properties were edited, and find all else as it was.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ms_cfb_io::CompoundFile;

use super::Rig;
use super::rig::stdout;

/// What a peer read from one file, under keys like `summary:2` and `custom:Client`.
type Reading = BTreeMap<String, String>;

const TEXT: &str = "Zoë 東京";

/// An argument of `meta set`, the peers' key, and what POI and olefile must read there. olefile
/// has no custom properties.
const EDITS: [(&str, &str, &str, Option<&str>); 10] = [
    ("author=Zoë 東京", "summary:4", TEXT, Some(TEXT)),
    (
        "created=2024-05-31T16:30:00+02:00",
        "summary:12",
        "2024-05-31T14:30:00Z",
        Some("2024-05-31 14:30:00"),
    ),
    ("edit_time=1:30:00", "summary:10", "1601-01-01T01:30:00Z", Some("5400")),
    ("page_count=77", "summary:14", "77", Some("77")),
    ("company=Zoë 東京", "document:15", TEXT, Some(TEXT)),
    ("custom:Zoë 東京=Zoë 東京", "custom:Zoë 東京", TEXT, None),
    ("custom:Whole:number=-42", "custom:Whole", "-42", None),
    ("custom:Real:number=1.5", "custom:Real", "1.5", None),
    ("custom:Flag:boolean=yes", "custom:Flag", "true", None),
    ("custom:Day:date=1999-12-31", "custom:Day", "1999-12-31T00:00:00Z", None),
];
const LISTS: [&str; 2] = ["document:12", "document:13"];
const REMOVED: (&str, &str) = ("last_author", "summary:8");

pub fn check(rig: &Rig) -> Result<String> {
    let mut originals = rig.files()?;
    originals.retain(|path| fs::read(path).is_ok_and(|bytes| CompoundFile::has_signature(&bytes)));
    let rewritten = rewrite(&originals)?;

    let (mut pairs, mut refused) = (Vec::new(), Vec::new());
    for (index, original) in originals.iter().enumerate() {
        let copy = rig.scratch().join(index.to_string());
        if edit(rig, original, &copy)? {
            pairs.push([original.clone(), copy]);
        } else {
            refused.push(name(original));
        }
    }
    let poi =
        compare(rig.poi("MetaPoi.java"), &pairs, |index| Some(EDITS[index].2)).context("POI")?;
    let olefile = compare(rig.python("meta_olefile.py"), &pairs, |index| EDITS[index].3);
    let (edited, olefile) = (pairs.len(), olefile.context("olefile")?);
    Ok(format!(
        "{rewritten}; POI and olefile read the new values in {edited} edited files, and the rest \
         unchanged in the {poi} and {olefile} whose originals they can read; refused: {refused:?}"
    ))
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Parses and writes every property set stream. One without diagnostics must not change.
fn rewrite(files: &[PathBuf]) -> Result<String> {
    let (mut total, mut changed) = (0, Vec::new());
    for path in files {
        let bytes = fs::read(path)?;
        let Ok(file) = CompoundFile::parse(&bytes) else { continue };
        for found in ms_oleps::find(file.root()) {
            let Ok(stream) = found.parse() else { continue };
            total += 1;
            if stream.to_bytes().ok().as_deref() != Some(found.bytes()) {
                let place = format!("{}:{}", name(path), found.entry().path());
                ensure!(!stream.diagnostics().is_empty(), "{place:?} changes when written back");
                changed.push(place);
            }
        }
    }
    let same = total - changed.len();
    Ok(format!("{same} of {total} streams write back identically (malformed: {changed:?})"))
}

/// Tells whether the file could be edited. Only a damaged or encrypted one may be refused.
fn edit(rig: &Rig, original: &Path, copy: &Path) -> Result<bool> {
    let mut set = rig.msole();
    set.args(["meta", "set"]).arg(original).args(EDITS.map(|edit| edit.0)).arg("-o").arg(copy);
    let output = set.output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        let is_due = message.contains("would lose") || message.contains("encrypted");
        ensure!(is_due, "{}: {message}", original.display());
        return Ok(false);
    }
    stdout(rig.msole().args(["meta", "remove", "--in-place"]).arg(copy).arg(REMOVED.0))?;
    Ok(true)
}

/// Gives the number of originals that the peer could read as well.
fn compare(
    mut peer: Command,
    pairs: &[[PathBuf; 2]],
    expected: impl Fn(usize) -> Option<&'static str>,
) -> Result<usize> {
    let lines = stdout(peer.args(pairs.as_flattened()))?;
    let readings = lines.lines().map(serde_json::from_str::<Option<Reading>>);
    let readings = readings.collect::<Result<Vec<_>, _>>()?;
    ensure!(readings.len() == 2 * pairs.len() && !pairs.is_empty(), "it did not read every file");

    let mut compared = 0;
    for ([original, _], [before, after]) in pairs.iter().zip(readings.as_chunks().0) {
        let file = name(original);
        let after = after.as_ref().with_context(|| format!("cannot read the edited {file}"))?;
        let mut due = before.as_ref().unwrap_or(after).clone();
        due.remove(REMOVED.1);
        for (index, (_, key, ..)) in EDITS.iter().enumerate() {
            due.extend(expected(index).map(|value| (key.to_string(), value.to_owned())));
        }
        for key in due.keys().chain(after.keys()).collect::<BTreeSet<_>>() {
            let (found, due) = (after.get(key), due.get(key));
            let is_cleaned =
                LISTS.contains(&key.as_str()) && found.zip(due).is_some_and(is_cleaned);
            ensure!(found == due || is_cleaned, "{file}: {key:?} is {found:?}, not {due:?}");
        }
        compared += usize::from(before.is_some());
    }
    Ok(compared)
}

/// Visio leaves up to three stale bytes after the terminator of a list's item. olefile shows them
/// as text, and a change of code page drops them.
fn is_cleaned((found, due): (&String, &String)) -> bool {
    let (found, due) = (found.split("; "), due.split("; "));
    let is_alike = |(found, due): (&str, &str)| {
        due.strip_prefix(found).is_some_and(|stale| stale.chars().count() <= 3)
    };
    found.clone().count() == due.clone().count() && found.zip(due).all(is_alike)
}
