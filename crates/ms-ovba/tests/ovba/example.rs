//! The project of MS-OVBA 3.1, laid out by hand.

use ms_ovba::cfb::{CompoundFile, Storage};
use ms_ovba::records::{LibidReference, ProjectProperty, ReferenceRecord, SysKind, VbFrame};
use ms_ovba::{ModuleKind, Project, compress, decompress};

pub const STDOLE: &str = r"*\G{00020430-0000-0000-C000-000000000046}#2.0#0#C:\Windows\system32\stdole2.tlb#OLE Automation";
const OFFICE: &str = r"*\G{2DF8D04C-5BFA-101B-BDE5-00AA0044DE52}#2.0#0#C:\Program Files\Common Files\Microsoft Shared\OFFICE12\MSO.DLL#Microsoft Office 12.0 Object Library";
const FORMS: &str = r"*\G{0D452EE1-E08F-101A-852E-02608C4D0BB4}#2.0#0#C:\Windows\system32\FM20.DLL#Microsoft Forms 2.0 Object Library";
const EXTENDED: &str = r"*\G{896C2D83-5466-46ED-8FAE-4C3E4F85E710}#2.0#0#C:\Users\jsmith\AppData\Local\Temp\VBE\MSForms.exd#Microsoft Forms 2.0 Object Library";

pub const PROJECT: &str = "ID=\"{917DED54-440B-4FD1-A5C1-74ACF261E600}\"\r\n\
    Document=ThisWorkbook/&H00000000\r\nDocument=Sheet1/&H00000000\r\n\
    Package={AC9F2F90-E877-11CE-9F68-00AA00574A4F}\r\nBaseClass=UserForm1\r\n\
    HelpFile=\"c:\\example path\\example.hlp\"\r\nName=\"VBAProject\"\r\nHelpContextID=\"1\"\r\n\
    Description=\"Example VBA Project Description\"\r\nVersionCompatible32=\"393222000\"\r\n\
    CMG=\"0705D8E3D8EDDBF1DBF1DBF1DBF1\"\r\nDPB=\"0E0CD1ECDFF4E7F5E7F5E7\"\r\n\
    GC=\"1517CAF1D6F9D7F9D706\"\r\n\r\n[Host Extender Info]\r\n\
    &H00000001={3832D640-CF90-11CF-8E43-00A0C911005A};VBE;&H00000000\r\n\r\n[Workspace]\r\n\
    ThisWorkbook=23, 23, 911, 280, \r\nSheet1=69, 69, 724, 317, C\r\n\
    UserForm1=0, 0, 0, 0, C, 46, 46, 701, 294, Z\r\n";

pub const FRAME: &str = "VERSION 5.00\r\nBegin {C62A69F0-16DC-11CE-9E98-00AA00574A4F} UserForm1 \r\n\
    \x20  Caption         =   \"UserForm1\"\r\n   ClientHeight    =   3210\r\n\
    \x20  ClientLeft      =   45\r\n   ClientTop       =   345\r\n   ClientWidth     =   4710\r\n\
    \x20  StartUpPosition =   1  'CenterOwner\r\n   TypeInfoVer     =   2\r\nEnd\r\n";

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn counted(data: impl AsRef<[u8]>) -> Vec<u8> {
    [&(data.as_ref().len() as u32).to_le_bytes(), data.as_ref()].concat()
}

pub fn record(id: u8, data: impl AsRef<[u8]>) -> Vec<u8> {
    [vec![id, 0], counted(data)].concat()
}

pub fn twins(id: u8, unicode_id: u8, text: &str) -> Vec<u8> {
    [record(id, text), record(unicode_id, utf16(text))].concat()
}

fn libid(text: &str) -> Vec<u8> {
    [counted(text), vec![0; 6]].concat()
}

fn information() -> Vec<u8> {
    let help = r"c:\example path\example.hlp";
    let records = [
        record(0x01, [1, 0, 0, 0]),
        record(0x02, [9, 4, 0, 0]),
        record(0x14, [9, 4, 0, 0]),
        record(0x03, [0xE4, 4]),
        record(0x04, "VBAProject"),
        twins(0x05, 0x40, "Example VBA Project Description"),
        record(0x06, help),
        record(0x3D, help),
        record(0x07, [1, 0, 0, 0]),
        record(0x08, [0; 4]),
        vec![0x09, 0, 4, 0, 0, 0, 0x6B, 0x19, 0xB5, 0x49, 6, 0],
        twins(0x0C, 0x3C, "abc = 1"),
    ];
    records.concat()
}

fn references() -> Vec<u8> {
    let name = |name| twins(0x16, 0x3E, name);
    let project = [
        counted(r"*\CC:\Example Path\Example-ReferencedProject.xls"),
        counted(r"*\CExample-ReferencedProject.xls"),
        vec![0x46, 0x5F, 0xA9, 0x49, 0x0D, 0],
    ];
    let original = b"\xE1\x2E\x45\x0D\x8F\xE0\x1A\x10\x85\x2E\x02\x60\x8C\x4D\x0B\xB4\x01\0\0\0";
    let records = [
        name("stdole"),
        record(0x0D, libid(STDOLE)),
        name("Office"),
        record(0x0D, libid(OFFICE)),
        name("VBAProject1"),
        record(0x0E, project.concat()),
        name("MSForms"),
        record(0x33, FORMS),
        record(0x2F, libid(r"*\G{00000000-0000-0000-0000-000000000000}#0.0#0##")),
        name("MSForms"),
        record(0x30, [&libid(EXTENDED)[..], original].concat()),
    ];
    records.concat()
}

fn module(name: &str, description: &str, topic: u8, is_private: bool) -> Vec<u8> {
    let records = [
        twins(0x19, 0x47, name),
        twins(0x1A, 0x32, name),
        twins(0x1C, 0x48, description),
        record(0x31, [0; 4]),
        record(0x1E, [topic, 0, 0, 0]),
        record(0x2C, [0xFF; 2]),
        record(0x22, []),
        if is_private { record(0x28, []) } else { Vec::new() },
        record(0x2B, []),
    ];
    records.concat()
}

pub fn dir() -> Vec<u8> {
    let parts = [
        (0, information()),
        (0x122, references()),
        (0x4A2, [record(0x0F, [3, 0]), record(0x13, [0xFF; 2])].concat()),
        (0x4B2, module("ThisWorkbook", "", 0, false)),
        (0x546, module("Sheet1", "Example Module Description", 2, false)),
        (0x604, module("UserForm1", "", 0, true)),
        (0x68C, record(0x10, [])),
    ];
    parts.into_iter().fold(Vec::new(), |dir, (offset, part)| {
        assert_eq!(dir.len(), offset, "the specification lists another offset");
        [dir, part].concat()
    })
}

pub fn source(name: &str) -> String {
    format!("Attribute VB_Name = \"{name}\"\r\nSub Of{name}()\r\nEnd Sub\r\n")
}

pub fn storage() -> Storage<'static> {
    let mut root = Storage::new();
    let mut set = |path: &str, bytes: &[u8]| root.set_stream(path, bytes.to_vec()).unwrap();
    set("PROJECT", PROJECT.as_bytes());
    set("VBA/dir", &compress(&dir()));
    set("VBA/_VBA_PROJECT", b"\xCC\x61\xFF\xFF\0\x01\0");
    set("UserForm1/\u{3}VBFrame", FRAME.as_bytes());
    set("UserForm1/f", b"form");
    set("UserForm1/i01/o", &[5; 1024]);
    let mut names = Vec::new();
    for name in ["ThisWorkbook", "Sheet1", "UserForm1"] {
        set(&format!("VBA/{name}"), &compress(source(name).as_bytes()));
        names.extend([name.as_bytes(), &[0], &utf16(name), &[0, 0]].concat());
    }
    set("PROJECTwm", &[names, vec![0, 0]].concat());
    root
}

pub fn read(root: &Storage<'_>) -> Project {
    Project::parse(&root.to_bytes().unwrap()).unwrap()
}

/// The example with one stream replaced.
pub fn with(path: &str, bytes: impl Into<Vec<u8>>) -> Project {
    let mut root = storage();
    root.set_stream(path, bytes.into()).unwrap();
    read(&root)
}

#[test]
fn the_dir_stream_is_read() {
    let project = read(&storage());
    assert_eq!(project.diagnostics(), []);
    let dir = project.records().dir;
    let information = dir.information;
    assert_eq!((information.sys_kind, information.code_page.number()), (SysKind::Win32, 1252));
    assert_eq!((information.version_major, information.version_minor), (0x49B5_196B, 6));
    assert_eq!(information.doc_string.decode(), "Example VBA Project Description");
    assert_eq!(information.constants.unwrap().decode(), "abc = 1");
    let libid = dir.references[0].libid().decode();
    let stdole = LibidReference::parse(&libid).unwrap();
    assert_eq!((stdole.major_version, stdole.display_name), (2, "OLE Automation"));
    assert_eq!(stdole.path, r"C:\Windows\system32\stdole2.tlb");
    let ReferenceRecord::Project(other) = &dir.references[2].record else { panic!() };
    assert_eq!((other.major_version, other.minor_version), (0x49A9_5F46, 13));
    let ReferenceRecord::Control(forms) = &dir.references[3].record else { panic!() };
    assert_eq!(forms.original_type_lib, LibidReference::parse(FORMS).unwrap().guid);
    assert_eq!((forms.libid_extended.decode(), forms.cookie), (EXTENDED.into(), 1));
    assert_eq!(dir.modules[1].doc_string.decode(), "Example Module Description");
    assert_eq!((dir.modules[1].help_context, dir.modules[2].is_private), (2, true));
}

#[test]
fn the_textual_streams_are_read() {
    let project = read(&storage());
    let kinds: Vec<_> = project.modules().iter().map(ms_ovba::Module::kind).collect();
    assert_eq!(kinds, [ModuleKind::Document, ModuleKind::Document, ModuleKind::Form]);
    assert!(project.protection().is_visible() && !project.protection().has_password());
    let records = project.records();
    assert!(records.project.properties.contains(&ProjectProperty::HelpId(1)));
    assert_eq!(records.project.host_extenders[0].lib_name.decode(), "VBE");
    let designer_window = records.project.workspace[2].designer_window.unwrap();
    assert_eq!((designer_window.edges, designer_window.is_zoomed), ([46, 46, 701, 294], true));
    assert_eq!(records.project_wm.unwrap().names[1].name.decode(), "Sheet1");
    assert_eq!(records.vba_project.unwrap().version, 0xFFFF);
    let frame = &records.frames[0];
    assert_eq!((frame.class_id, frame.name.decode()), (VbFrame::OFFICE_FORM, "UserForm1".into()));
    assert_eq!(frame.properties.client_height, Some(3210.0));
    assert_eq!(frame.properties.start_up_position, Some(1));
}

#[test]
fn every_stream_is_written_back_as_it_was() {
    let written = read(&storage()).edit().unwrap().to_storage().unwrap();
    assert_eq!(str::from_utf8(written.stream("PROJECT").unwrap()).unwrap(), PROJECT);
    assert_eq!(decompress(written.stream("VBA/dir").unwrap()).unwrap(), dir());
    assert_eq!(written, storage());
}

#[test]
fn licences_are_read_and_kept() {
    let licences = [&[1, 0, 1, 0, 0, 0][..], &[7; 16], &counted("key"), &[1, 0, 0, 0]].concat();
    let project = with("PROJECTlk", licences.clone());
    let licence = &project.records().project_lk.unwrap().licenses[0];
    assert_eq!((licence.license_key, licence.license_required), (&b"key"[..], true));
    let written = project.edit().unwrap().to_bytes().unwrap();
    assert_eq!(*CompoundFile::parse(&written).unwrap().stream("PROJECTlk").unwrap(), licences);
}
