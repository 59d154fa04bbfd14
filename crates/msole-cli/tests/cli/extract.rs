//! `msole extract`.

use std::fs;
use std::path::Path;

use msole::cfb::Storage;
use msole::doc::Twips;
use msole::doc::write::{Builder, Paragraph, Picture};
use serde_json::json;
use tempfile::tempdir;

use crate::run::{Run, msole};

const PNG: &[u8] = b"\x89PNG one";
const JPEG: &[u8] = b"\xFF\xD8\xFF two";

fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// A document that shows `pictures`, and holds a package for each name and content.
fn document(pictures: &[&[u8]], packages: &[(&str, &[u8])]) -> Storage<'static> {
    let runs: Vec<_> = pictures.iter().map(|&it| Picture::new(it, Twips(99), Twips(99))).collect();
    let mut root = Builder::new().push(Paragraph::new(runs)).to_storage().unwrap();
    for (index, &(name, content)) in packages.iter().enumerate() {
        let head = format!("\0\0\0\0\u{2}\0{name}\0\0\0\0\u{3}\0");
        let native = [head.as_bytes(), &longs(&[0, content.len() as u32]), content].concat();
        root.set_stream(&format!("ObjectPool/_{index}/\u{1}Ole10Native"), native).unwrap();
    }
    root
}

fn extract(file: &Storage<'_>, folder: &Path, flags: &[&str]) -> Run {
    let arguments = [&["extract", "-", "-o", folder.to_str().unwrap()], flags].concat();
    msole(&arguments, &file.to_bytes().unwrap())
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn each_picture_and_file_is_written_once() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("new").join("folder");
    let file = document(&[PNG, JPEG, PNG], &[("notes.txt", b"hi")]);
    let expected = [("image1.png", PNG), ("image2.jpg", JPEG), ("notes.txt", b"hi")];

    let listed = extract(&file, &folder, &[]).text();
    assert!(listed.lines().map(Path::new).eq(expected.map(|(name, _)| folder.join(name))));
    for (name, content) in expected {
        assert_eq!(fs::read(folder.join(name)).unwrap(), content);
    }

    let again = extract(&file, &folder, &["--json"]).json();
    let package = json!({
        "path": folder.join("notes.txt"),
        "role": "object",
        "size": 2,
        "original_name": "notes.txt",
        "prog_id": null,
    });
    assert_eq!((&again["files"][0]["role"], &again["files"][2]), (&json!("image"), &package));
    assert_eq!(names(&folder).len(), 3);
}

#[test]
fn names_stay_in_the_folder_and_apart() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("out");
    let hostile = ["../up.txt", r"..\UP.TXT", "..", "IMAGE1.PNG", "aux.c", "a\u{1B}b:c"];
    let file = document(&[PNG], &hostile.map(|name| (name, &b"x"[..])));
    assert!(!extract(&file, &folder, &[]).text().contains('\u{1B}'));
    assert_eq!(names(parent.path()), ["out"]);
    let safe =
        ["IMAGE1-2.PNG", "UP-2.TXT", "_aux.c", "a_b_c", "image1.png", "object3.bin", "up.txt"];
    assert_eq!(names(&folder), safe);
}

#[test]
fn what_is_in_the_folder_is_left_alone() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("image1.png"), b"\x89PNG old").unwrap();
    fs::write(folder.join("Image1-2.PNG"), b"mine").unwrap();
    fs::create_dir(folder.join("image1-3.png")).unwrap();
    extract(&document(&[PNG], &[]), folder, &[]).text();
    assert_eq!(fs::read(folder.join("image1.png")).unwrap(), b"\x89PNG old");
    assert_eq!(fs::read(folder.join("image1-4.png")).unwrap(), PNG);
    assert_eq!(names(folder).len(), 4);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_folder_is_not_followed() {
    let (folder, outside) = (tempdir().unwrap(), tempdir().unwrap());
    std::os::unix::fs::symlink(outside.path().join("x"), folder.path().join("image1.png")).unwrap();
    extract(&document(&[PNG], &[]), folder.path(), &[]).text();
    assert_eq!(names(outside.path()), [""; 0]);
    assert_eq!(names(folder.path()), ["image1-2.png", "image1.png"]);
}

#[test]
fn any_compound_file_gives_its_thumbnail() {
    let format = [0xF29F_85E0, 0x1068_4FF9, 0x0008_91AB, 0xD9B3_272B];
    let stream = [longs(&[0xFFFE, 0, 0, 0, 0, 0, 1]), longs(&format), longs(&[48])].concat();
    let set = longs(&[40, 1, 0x11, 16, 0x47, 16, u32::MAX, 0x333]);
    let mut workbook = Storage::new();
    workbook.set_stream("Workbook", Vec::new()).unwrap();
    workbook.set_stream("\u{5}SummaryInformation", [&stream, &set, PNG].concat()).unwrap();
    let folder = tempdir().unwrap();
    let run = extract(&workbook, folder.path(), &[]);
    assert!(run.stderr.contains("an Excel workbook, so only a thumbnail"), "{}", run.stderr);
    assert_eq!(fs::read(folder.path().join("thumbnail.png")).unwrap(), PNG);
}

#[test]
fn refusals_name_their_cause_and_write_nothing() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("out");
    msole(&["extract", "-", "-o", folder.to_str().unwrap()], b"%PDF-1.4").refused(4, "PDF");
    extract(&document(&[], &[]), Path::new("-"), &[]).refused(2, "folder");
    assert_eq!(names(parent.path()), [""; 0]);

    fs::write(&folder, b"a file").unwrap();
    extract(&document(&[PNG], &[]), &folder, &[]).refused(1, "out");
}
