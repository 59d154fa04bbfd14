use ms_ovba::records::ReferenceRecord;
use ms_ovba::{Builder, CodePage, ErrorKind, ModuleKind, Project, compress};

use crate::compression::noise;
use crate::example::{STDOLE, read, source, storage, with};

fn new(code_page: u16) -> Builder<'static> {
    Builder::new("Tools", CodePage::new(code_page)).unwrap()
}

fn finish(builder: &Builder<'_>) -> Project {
    let project = Project::parse(&builder.to_bytes().unwrap()).unwrap();
    assert_eq!(project.diagnostics(), []);
    project
}

#[test]
fn a_project_is_made_from_nothing() {
    let mut builder = new(932);
    builder.add_module("表", ModuleKind::Standard, "' 東京\nSub A()\rEnd Sub").unwrap();
    builder.add_module("Item", ModuleKind::Class, "Attribute VB_PredeclaredId = True\n").unwrap();
    builder.set_description("say \"hi\"").unwrap().set_reference("stdole", STDOLE).unwrap();
    let project = finish(&builder);
    let expected = "Attribute VB_Name = \"表\"\r\n' 東京\r\nSub A()\r\nEnd Sub\r\n";
    assert_eq!(project.modules()[0].source(), expected);
    let class = project.modules()[1].source();
    let lines: Vec<&str> = class.lines().collect();
    assert_eq!(lines[1], "Attribute VB_Base = \"0{FCFB3D2A-A0FA-1068-A738-08002B3371B5}\"");
    assert_eq!((lines.len(), lines[4]), (8, "Attribute VB_PredeclaredId = True"));
    assert!(format!("{:?}", project.records().project).contains(r#"Description("say \"hi\"")"#));
    assert_eq!(project.references()[0].libid().decode(), STDOLE);
}

#[test]
fn new_source_keeps_the_attributes_that_it_lacks() {
    let header = "Attribute VB_Name = \"Sheet1\"\r\nAttribute VB_Base = \"0{1}\"\r\n\
        Attribute VB_Control = \"Button, 1, 0, MSForms, CommandButton\"\r\n";
    let project = with("VBA/Sheet1", compress(format!("{header}' old\r\n").as_bytes()));
    for source in ["' new\n", "attribute vb_name=\"Other\"\n' new"] {
        let edited = finish(project.edit().unwrap().set_source("SHEET1", source).unwrap());
        assert_eq!(edited.modules()[1].source(), format!("{header}' new\r\n"));
    }
}

#[test]
fn a_name_that_is_left_in_mac_roman_does_not_enter_the_source() {
    let mut root =
        new(1252).add_module("Mó", ModuleKind::Standard, "").unwrap().to_storage().unwrap();
    let mut dir = ms_ovba::decompress(root.stream("VBA/dir").unwrap()).unwrap();
    let accent = dir.iter().position(|&byte| byte == 0xF3).unwrap();
    dir[accent] = 0x97;
    root.set_stream("VBA/dir", compress(&dir)).unwrap();
    root.set_stream("PROJECT", &b"Module=M\x97\r\n"[..]).unwrap();
    let edited = finish(read(&root).edit().unwrap().set_source("Mó", "").unwrap());
    assert_eq!(edited.modules()[0].source(), "Attribute VB_Name = \"Mó\"\r\n");
}

#[test]
fn compiled_code_is_dropped_and_foreign_streams_stay() {
    let mut root = storage();
    root.set_stream("VBA/_VBA_PROJECT", &b"\xCC\x61\xB2\0\0\x03\0cache"[..]).unwrap();
    root.set_stream("VBA/__SRP_a", &b"cache"[..]).unwrap();
    root.set_stream("VBA/Sheet1", [vec![9; 70], compress(source("Sheet1").as_bytes())].concat())
        .unwrap();
    root.set_stream("Foreign", &b"mine"[..]).unwrap();
    read(&root).edit().unwrap().write_into(&mut root).unwrap();
    assert!(root.remove("Foreign"));
    assert_eq!(root, storage());
}

#[test]
fn a_form_is_renamed_and_removed_with_its_storage() {
    let project = read(&storage());
    let mut root = storage();
    project
        .edit()
        .unwrap()
        .rename_module("UserForm1", "Ask")
        .unwrap()
        .write_into(&mut root)
        .unwrap();
    assert_eq!(root.names().collect::<Vec<_>>(), ["Ask", "VBA", "PROJECT", "PROJECTwm"]);
    assert_eq!(root.stream("Ask/i01/o").unwrap(), [5; 1024]);
    let renamed = read(&root);
    assert_eq!(renamed.diagnostics(), []);
    assert!(renamed.modules()[2].source().starts_with("Attribute VB_Name = \"Ask\"\r\nSub"));
    assert_eq!(renamed.records().frames[0].name.decode(), "Ask");
    assert_eq!(renamed.records().project.workspace[2].module.decode(), "Ask");

    renamed.edit().unwrap().remove_module("Ask").unwrap().write_into(&mut root).unwrap();
    assert!(root.storage("Ask").is_none() && root.stream("VBA/Ask").is_none());
    assert_eq!(read(&root).records().project.workspace.len(), 2);
}

#[test]
fn a_form_brings_its_library() {
    let designer = read(&storage()).modules()[2].designer().unwrap().clone();
    let mut builder = new(1252);
    builder.add_module("Project", ModuleKind::Form, "").unwrap();
    assert!(builder.to_bytes().is_err());
    let project = finish(builder.set_designer("Project", designer).unwrap());
    assert!(matches!(project.references()[0].record, ReferenceRecord::Control(_)));
    assert_eq!(project.modules()[0].designer().unwrap().streams().count(), 3);
}

#[test]
fn references_are_replaced_renamed_and_removed() {
    let project = read(&storage());
    let mut builder = project.edit().unwrap();
    builder.set_reference("office", r"*\CNormal").unwrap().remove_reference("stdole").unwrap();
    let edited = finish(builder.rename_reference("VBAProject1", "Shared").unwrap());
    let references = edited.references();
    let names: Vec<_> = references.iter().map(|it| it.name.as_ref().unwrap().decode()).collect();
    assert_eq!(names, ["office", "Shared", "MSForms"]);
    assert!(matches!(references[0].record, ReferenceRecord::Project(_)));
}

#[test]
fn a_password_is_set_checked_and_removed() {
    let locked = finish(new(1252).set_password(Some("sésame")).unwrap());
    let protection = locked.protection();
    assert!(protection.is_editor_protected() && !protection.is_visible());
    assert!(protection.check_password("sésame") && !protection.check_password("sesame"));
    assert!(finish(&locked.edit().unwrap()).protection().check_password("sésame"));
    assert!(
        !finish(locked.edit().unwrap().set_password(None).unwrap()).protection().has_password()
    );
}

#[test]
fn the_padding_of_a_raw_chunk_is_not_source() {
    let text = CodePage::WINDOWS_1252.decode(&noise(3900)).unwrap().into_owned();
    let project = finish(new(1252).add_module("Blob", ModuleKind::Standard, &text).unwrap());
    assert!(project.modules()[0].source().ends_with(&format!("{text}\r\n")));
}

#[test]
fn what_office_would_reject_is_refused() {
    let mut builder = new(1252);
    builder.add_module("dir", ModuleKind::Standard, "").unwrap();
    for name in ["DIR", "", "1st", "a b", "../a", "東", &"a".repeat(32)] {
        let error = builder.add_module(name, ModuleKind::Standard, "").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput, "{name}");
    }
    let error = builder.set_source("dir", "a\r\n\r\n東").unwrap_err();
    assert!(error.message().contains("line 3") && error.message().contains("U+6771"));
    assert_eq!(builder.remove_module("other").unwrap_err().kind(), ErrorKind::NotFound);
    assert!(builder.set_constants("a = b").is_err() && builder.set_reference("a", "b").is_err());
    assert!(Builder::new("Wide", CodePage::UTF_16).is_err());
    assert_eq!(finish(&builder).modules()[0].name(), "dir");
}
