use std::fs;

use msole::cfb::{CompoundFile, Storage};
use msole::vba::{self, Change, Edited, Folder, ModuleKind, SourceEncoding};
use msole::{CodePage, ErrorKind, Options, Result};

use crate::hosts::{self, CODE, project_with_form, read, source};

fn export(bytes: &[u8]) -> Folder {
    read(bytes).export(SourceEncoding::Utf8).unwrap()
}

fn text(folder: &Folder, file: &str) -> String {
    String::from_utf8(folder.clone().remove(file).unwrap()).unwrap()
}

fn edit(folder: &mut Folder, file: &str, from: &str, to: &str) {
    assert!(text(folder, file).contains(from));
    folder.insert(file, text(folder, file).replace(from, to));
}

fn import(bytes: &[u8], folder: &Folder) -> Result<Edited> {
    vba::import(bytes, folder, &Options::new())
}

fn one_file(name: &str, bytes: impl Into<Vec<u8>>) -> Folder {
    let mut folder = Folder::new();
    assert!(folder.insert(name, bytes));
    folder
}

#[test]
fn files_are_named_and_headed_as_the_editor_does() {
    let folder = export(&project_with_form());
    let names =
        ["Ask.frm", "Ask.frx", "Item.cls", "Start.bas", "ThisDocument.cls", "vba-project.json"];
    assert!(folder.files().map(|file| file.0).eq(names));
    assert_eq!(text(&folder, "Start.bas"), format!("Attribute VB_Name = \"Start\"\r\n{CODE}"));
    let class = "VERSION 1.0 CLASS\r\nBEGIN\r\n  MultiUse = -1  'True\r\nEND\r\n\
        Attribute VB_Name = \"Item\"\r\nAttribute VB_GlobalNameSpace = False\r\n\
        Attribute VB_Creatable = False\r\nAttribute VB_PredeclaredId = False\r\n\
        Attribute VB_Exposed = False\r\nPublic Price\r\n";
    assert_eq!(text(&folder, "Item.cls"), class);
    let form =
        hosts::FRAME.replace("   Start", "   OleObjectBlob   =   \"Ask.frx\":0000\r\n   Start");
    assert!(text(&folder, "Ask.frm").starts_with(&(form + "Attribute VB_Name")));
}

#[test]
fn an_untouched_folder_changes_nothing_and_rebuilds_the_project_elsewhere() {
    let bytes = project_with_form();
    for encoding in [SourceEncoding::Utf8, SourceEncoding::ProjectCodePage] {
        let folder = read(&bytes).export(encoding).unwrap();
        let edited = import(&bytes, &folder).unwrap();
        assert!(edited.changes.is_empty() && edited.bytes == bytes);
        let blank = vba::Builder::new("Other", CodePage::WINDOWS_1252).unwrap().to_bytes().unwrap();
        let rebuilt = read(&import(&blank, &folder).unwrap().bytes);
        for module in read(&bytes).projects()[0].project().modules() {
            assert_eq!(rebuilt.projects()[0].project().module(module.name()), Some(module));
        }
    }
}

#[test]
fn each_writable_host_takes_an_edit_and_keeps_the_rest() {
    let folder = one_file("Start.bas", "' new");
    for mut root in [hosts::word(b"\xFF\x40", &[]), hosts::excel()] {
        let bytes = import(&root.to_bytes().unwrap(), &folder).unwrap().bytes;
        assert!(source(&bytes, "Start").ends_with("' new\r\n"));
        let file = CompoundFile::parse(&bytes).unwrap();
        let mut edited = Storage::from_entry(file.root()).unwrap();
        for name in ["Macros", "_VBA_PROJECT_CUR"] {
            assert_eq!(root.remove(name), edited.remove(name));
        }
        assert_eq!(edited, root);
    }
    let mut parts = hosts::docm();
    let mut edited = hosts::unzip(&import(&hosts::zip(&parts), &folder).unwrap().bytes);
    assert!(source(&edited.remove("my code.bin").unwrap(), "Start").ends_with("' new\r\n"));
    parts.remove("my code.bin");
    assert_eq!(edited, parts);
    let slides = hosts::power_point(b"").to_bytes().unwrap();
    assert_eq!(import(&slides, &folder).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn source_is_taken_as_people_save_it() {
    let bytes = hosts::project().to_bytes().unwrap();
    let encodings = [
        ("", 65001),
        ("\u{FEFF}", 65001),
        ("\u{FEFF}", 1200),
        ("", 1200),
        ("\u{FEFF}", 1201),
        ("", 1252),
    ];
    for (mark, number) in encodings {
        for end in ["\r\n", "\n", "\r"] {
            for header in ["", "Attribute VB_Name = \"Start\"\n", "\nattribute VB_Name=\"start\"\n"]
            {
                let text = format!("{mark}{header}' Zoë €\n\nSub A()\nEnd Sub").replace('\n', end);
                let folder = one_file("START.BAS", CodePage::new(number).encode(&text).unwrap());
                assert_eq!(
                    source(&import(&bytes, &folder).unwrap().bytes, "Start"),
                    "Attribute VB_Name = \"Start\"\r\n' Zoë €\r\n\r\nSub A()\r\nEnd Sub\r\n"
                );
            }
        }
    }
}

#[test]
fn a_manifest_makes_the_folder_the_whole_project() {
    let bytes = project_with_form();
    let mut folder = export(&bytes);
    folder.remove("ThisDocument.cls");
    edit(&mut folder, "Item.cls", "\"Item\"", "\"Line\"");
    edit(&mut folder, "Ask.frm", "=   \"Ask\"", "=   \"Sure?\"");
    edit(&mut folder, "vba-project.json", "\"constants\": \"\"", "\"constants\": \"Trace = 1\"");
    edit(
        &mut folder,
        "vba-project.json",
        "\"references\": [",
        r#""references": [{"name": "Normal", "libid": "*\\CNormal"},"#,
    );
    let edited = import(&bytes, &folder).unwrap();
    let said: Vec<String> = edited.changes.iter().map(Change::to_string).collect();
    let kept = "kept document module ThisDocument, which has no file";
    assert_eq!(
        said,
        [
            "set reference Normal",
            "changed module Ask",
            "added module Line",
            kept,
            "removed module Item"
        ]
    );
    let macros = read(&edited.bytes);
    let records = macros.projects()[0].project().records();
    assert_eq!(records.dir.information.constants.unwrap().decode(), "Trace = 1");
    assert_eq!(records.frames[0].properties.caption.as_ref().unwrap().decode(), "Sure?");

    folder.remove("vba-project.json");
    let macros = read(&import(&bytes, &folder).unwrap().bytes);
    assert_eq!(macros.projects()[0].project().module("Item").unwrap().kind(), ModuleKind::Class);
}

#[test]
fn a_file_that_cannot_be_used_is_named() {
    let mut twins = one_file("A.bas", "");
    twins.insert("B.bas", "Attribute VB_Name = \"a\"");
    let samples = [
        (
            one_file("A.cls", "VERSION 1.0 CLASS\nBEGIN\nEND\n' 東"),
            "A.cls: line 4: the project's code page 1252 has no '東'",
        ),
        (one_file("A.cls", "VERSION 1.0 CLASS\nBEGIN\n"), "A.cls: its Begin has no End"),
        (one_file("A.bas", &b"\xEF\xBB\xBF\n\xFF"[..]), "A.bas: line 2: the text is neither"),
        (one_file("A.bas", ["äöü\n".as_bytes(), b"\xE4"].concat()), "A.bas: line 2: the text"),
        (one_file("my file.bas", ""), "my file.bas: \"my file\" cannot name a module"),
        (one_file("A.frm", hosts::FRAME), "A.frm: a new form needs its controls, A.frx"),
        (
            one_file("vba-project.json", r#"{"version": 2, "modules": 1}"#),
            "vba-project.json: it has version 2",
        ),
        (twins, "B.bas: A.bas is also a module"),
        (Folder::new(), "the folder has no"),
    ];
    for (folder, start) in samples {
        let error = import(&project_with_form(), &folder).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidInput && error.message().starts_with(start),
            "{error}"
        );
    }
}

#[test]
fn a_module_name_never_leaves_the_folder() {
    let mut builder = vba::Builder::new("P", CodePage::WINDOWS_1252).unwrap();
    for name in ["Xa_b", "Yyyy", "Zzzz", "nul"] {
        builder.add_module(name, ModuleKind::Standard, name).unwrap();
    }
    let mut root = builder.to_storage().unwrap();
    let mut dir = ms_ovba::decompress(root.stream("VBA/dir").unwrap()).unwrap();
    for (old, new) in [("Yyyy", "../a"), ("Zzzz", r"..\A")] {
        let [old, new] = [old, new].map(|name| CodePage::UTF_16.encode(name).unwrap());
        let start = dir.windows(8).position(|window| window == old).unwrap();
        dir[start..start + 8].copy_from_slice(&new);
    }
    root.set_stream("VBA/dir", ms_ovba::compress(&dir)).unwrap();
    let bytes = root.to_bytes().unwrap();
    let mut folder = export(&bytes);
    let names = ["Xa_b.bas", "___A-2.bas", "___a.bas", "nul_.bas", "vba-project.json"];
    assert!(folder.files().map(|file| file.0).eq(names));
    assert_eq!(import(&bytes, &folder).unwrap().changes, []);
    assert!(!folder.insert("../a.bas", ""));
}

#[test]
fn a_second_export_deletes_only_what_the_first_wrote() {
    let scratch = tempfile::tempdir().unwrap();
    let (path, outside) = (scratch.path().join("src"), scratch.path().join("Outside.bas"));
    let mut first = export(&project_with_form());
    edit(&mut first, "vba-project.json", "ThisDocument.cls", "../Outside.bas");
    first.write(&path).unwrap();
    fs::write(&outside, "mine").unwrap();
    fs::write(path.join("Mine.bas"), "mine").unwrap();
    #[cfg(unix)]
    {
        fs::remove_file(path.join("Start.bas")).unwrap();
        std::os::unix::fs::symlink(&outside, path.join("Start.bas")).unwrap();
    }
    let mut second = export(&hosts::project().to_bytes().unwrap());
    second.write(&path).unwrap();
    second.insert("Mine.bas", "mine");
    assert_eq!(Folder::read(&path, &Options::new()).unwrap(), second);
    assert_eq!(fs::read(&outside).unwrap(), b"mine");
}
