//! `msole batch`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use msole::doc::write::Builder;
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Run, msole};

/// Three documents whose names differ only in folder or extension, and a file that is none.
fn archive() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for name in ["a.doc", "a.dot", "sub/a.doc"] {
        fs::write(folder.path().join(name), Builder::new().push(name).to_bytes().unwrap()).unwrap();
    }
    fs::write(folder.path().join("bad.doc"), "%PDF-1.4").unwrap();
    folder
}

/// The lines by their paths below `folder`.
fn lines(run: Run, folder: &Path) -> BTreeMap<String, Value> {
    let entry = |line| {
        let line: Value = serde_json::from_str(line).unwrap();
        let path = Path::new(line["path"].as_str().unwrap()).strip_prefix(folder).unwrap();
        (path.to_str().unwrap().replace('\\', "/"), line.clone())
    };
    run.text().lines().map(entry).collect()
}

#[test]
fn a_bad_file_is_a_line_and_stops_nothing() {
    let folder = archive();
    let [root, missing] =
        [folder.path(), &folder.path().join("missing")].map(|path| path.display().to_string());
    let run = msole(&["batch", &root, &missing, "--to", "text", "--jobs", "2"], b"");
    assert!(run.stderr.contains("3 converted, 2 failed"), "{}", run.stderr);
    assert!(run.stderr.contains(&format!("warning: {missing}: no such file")), "{}", run.stderr);
    let lines = lines(run, folder.path());
    assert_eq!(lines["sub/a.doc"]["content"], "sub/a.doc\n");
    assert!(
        lines["bad.doc"]["ok"] == false
            && lines["bad.doc"]["error"].as_str().unwrap().contains("PDF")
    );
    assert_eq!(lines["missing"]["exit_code"], 1);
}

#[test]
fn a_list_comes_on_standard_input_and_json_stays_json() {
    let folder = archive();
    let list = format!("{}\r\n", folder.path().join("a.dot").display());
    let lines = lines(msole(&["batch", "-", "--to", "json"], list.as_bytes()), folder.path());
    assert_eq!((lines.len(), &lines["a.dot"]["content"]["body"][0]["text"]), (1, &"a.dot".into()));
}

#[test]
fn outputs_mirror_the_tree_and_a_run_resumes() {
    let folder = archive();
    let out = folder.path().join("out");
    let args = [
        "batch",
        folder.path().to_str().unwrap(),
        "--to",
        "markdown",
        "--resume",
        "-o",
        out.to_str().unwrap(),
    ];
    assert_eq!(lines(msole(&args, b""), folder.path()).len(), 4);
    for name in ["a.doc", "a.dot", "sub/a.doc"] {
        assert_eq!(
            fs::read_to_string(out.join(format!("{name}.md"))).unwrap(),
            format!("{name}\n")
        );
    }
    fs::remove_file(out.join("a.dot.md")).unwrap();
    assert!(msole(&args, b"").stderr.contains("1 converted, 2 kept, 1 failed"));
    fs::write(out.join("a.doc.md"), "").unwrap();
    assert!(msole(&args, b"").stderr.contains("1 converted, 2 kept"));
    assert_eq!(fs::read_to_string(out.join("a.doc.md")).unwrap(), "a.doc\n");
    msole(&["batch", ".", "--to", "docx"], b"").refused(2, "output folder");
}

#[cfg(target_os = "linux")]
#[test]
fn odd_names_and_odd_files() {
    use std::os::unix::ffi::OsStrExt;
    let folder = archive();
    fs::rename(
        folder.path().join("a.doc"),
        folder.path().join(std::ffi::OsStr::from_bytes(b"\xFF\n")),
    )
    .unwrap();
    std::os::unix::fs::symlink("/dev/zero", folder.path().join("endless")).unwrap();
    std::os::unix::fs::symlink(folder.path(), folder.path().join("loop")).unwrap();
    let lines = lines(
        msole(&["batch", folder.path().to_str().unwrap(), "--to", "text"], b""),
        folder.path(),
    );
    assert!(lines["\u{FFFD}\n"]["ok"] == true && lines["\u{FFFD}\n"]["path_bytes"].is_array());
    assert_eq!((lines.len(), &lines["endless"]["error"]), (5, &"not a regular file".into()));
}
