//! What a signature of a project covers. MS-OVBA 2.4.2
//!
//! Where signatures that Office made contradict the pseudocode, a comment says so.

use std::collections::HashMap;

use msole_core::{Error, Result, Structure};

use crate::module::Condition;
use crate::records::dir::{id, put, put_header};
use crate::records::project_stream::{Line, Section};
use crate::records::{
    DirStream, ModuleRecord, ProjectInformation, Reference, ReferenceRecord, Text,
};
use crate::source::{lines, starts_with_ignoring_case};
use crate::{Designer, ModuleKind, Project};

const CONTENTS_HASH: Structure = Structure::new("Contents Hash", "MS-OVBA 2.4.2");

/// The attributes of a new worksheet's module, which the V3 hash leaves out.
const DEFAULT_ATTRIBUTES: [&[u8]; 7] = [
    br#"Attribute VB_Base = "0{00020820-0000-0000-C000-000000000046}""#,
    b"Attribute VB_GlobalNameSpace = False",
    b"Attribute VB_Creatable = False",
    b"Attribute VB_PredeclaredId = True",
    b"Attribute VB_Exposed = True",
    b"Attribute VB_TemplateDerived = False",
    b"Attribute VB_Customizable = True",
];

/// One of the ways to reduce a project to the bytes that get signed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ContentHash {
    /// The name, the constants, and the source without attributes or line ends. MS-OVBA 2.4.2.3
    Legacy,
    /// The same, and the forms. MS-OVBA 2.4.2.4
    Agile,
    /// Also references, attributes, line ends and the names of modules. MS-OVBA 2.4.2.7
    V3,
}

impl Project {
    /// The bytes whose digest is the project's content hash. The signature names the algorithm.
    ///
    /// # Errors
    /// [`Damaged`](crate::ErrorKind::Damaged) if any of those bytes are lost or had to be guessed.
    pub fn normalized_data(&self, hash: ContentHash) -> Result<Vec<u8>> {
        let is_sound = self.modules.iter().all(|module| {
            let lacks_form = module.kind == ModuleKind::Form && module.designer.is_none();
            module.condition == Condition::Sound && (!lacks_form || hash == ContentHash::Legacy)
        });
        if !is_sound || !self.is_dir_whole {
            return Err(Error::damaged(CONTENTS_HASH, "the project is too damaged to be hashed"));
        }
        let (dir, mut out) = (self.dir(), Vec::new());
        if hash == ContentHash::V3 {
            self.v3_content(&dir, &mut out);
        } else {
            self.content(&dir, &mut out);
        }
        if hash != ContentHash::Legacy {
            self.project_stream_content(&dir, hash == ContentHash::V3, &mut out);
        }
        Ok(out)
    }

    /// MS-OVBA 2.4.2.1
    fn content(&self, dir: &DirStream<'_>, out: &mut Vec<u8>) {
        out.extend(dir.information.name.bytes());
        out.extend(dir.information.constants.iter().flat_map(Text::bytes));
        for reference in &dir.references {
            match &reference.record {
                ReferenceRecord::Registered(_) => out.push(b'{'),
                ReferenceRecord::Project(project) => {
                    out.extend(project.fields().into_iter().take_while(|&byte| byte != 0));
                }
                ReferenceRecord::Control(_) | ReferenceRecord::Original(_) => {}
            }
        }
        let source = self.modules.iter().flat_map(|module| lines(&module.source));
        out.extend(source.filter(|line| !starts_with_ignoring_case(line, "attribute")).flatten());
    }

    /// MS-OVBA 2.4.2.5
    fn v3_content(&self, dir: &DirStream<'_>, out: &mut Vec<u8>) {
        v3_information(&dir.information, out);
        dir.references.iter().for_each(|reference| v3_reference(reference, out));
        put_header(out, id::MODULES, 2);
        put_header(out, id::COOKIE, 2);
        for (record, module) in dir.modules.iter().zip(&self.modules) {
            v3_module(record, &module.source, out);
        }
        put_header(out, id::TERMINATOR, 0);
    }

    /// The forms in the order of the PROJECT stream (MS-OVBA 2.4.2.2), and if asked the lines
    /// around them (2.4.2.6).
    fn project_stream_content(&self, dir: &DirStream<'_>, with_lines: bool, out: &mut Vec<u8>) {
        let mut designers: HashMap<Vec<u8>, &Designer> = (dir.modules.iter().zip(&self.modules))
            .filter_map(|(it, module)| {
                Some((it.name.bytes.to_ascii_lowercase(), module.designer()?))
            })
            .collect();
        for line in Line::all(&self.streams.project) {
            let (key, value) = line.assignment().unwrap_or((line.text, &[]));
            let is = |name: &str| key.eq_ignore_ascii_case(name.as_bytes());
            if line.section == Section::Properties
                && is("BaseClass")
                && let Some(designer) = designers.remove(&value.trim_ascii().to_ascii_lowercase())
            {
                designer_content(designer, out);
            }
            match line.section {
                _ if !with_lines => {}
                Section::Properties
                    if ["ID", "Document", "CMG", "DPB", "GC"].into_iter().any(is) => {}
                Section::Properties => {
                    // The quotation marks around a value are not signed.
                    let bare = value.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
                    out.extend([key, bare.unwrap_or(value)].concat());
                }
                Section::HostExtenders if line.is_heading => out.extend(b"Host Extender Info"),
                Section::HostExtenders => out.extend(line.text),
                Section::Workspace => {}
            }
        }
    }
}

fn designer_content(designer: &Designer, out: &mut Vec<u8>) {
    const BLOCK: usize = 1023;
    for (_, bytes) in designer.streams() {
        let end = out.len() + bytes.len().next_multiple_of(BLOCK);
        out.extend(bytes);
        out.resize(end, 0);
    }
}

fn v3_information(information: &ProjectInformation<'_>, out: &mut Vec<u8>) {
    put_header(out, id::SYS_KIND, 4);
    put(out, id::LCID, &information.lcid.to_le_bytes());
    put(out, id::LCID_INVOKE, &information.lcid_invoke.to_le_bytes());
    put_header(out, id::CODE_PAGE, 2);
    put(out, id::NAME, information.name.bytes());
    put_header(out, id::DOC_STRING, information.doc_string.bytes().len());
    put_header(out, id::DOC_STRING_UNICODE, information.doc_string.to_utf16().len());
    put_header(out, id::HELP_FILE, information.help_file.bytes().len());
    put_header(out, id::HELP_FILE_2, information.help_file.bytes().len());
    put_header(out, id::HELP_CONTEXT, 4);
    put(out, id::LIB_FLAGS, &information.lib_flags.to_le_bytes());
    put(out, id::VERSION, &information.version());
    if let Some(constants) = &information.constants {
        put(out, id::CONSTANTS, constants.bytes());
        put(out, id::CONSTANTS_UNICODE, &constants.to_utf16());
    }
}

fn v3_reference(reference: &Reference<'_>, out: &mut Vec<u8>) {
    if let ReferenceRecord::Registered(registered) = &reference.record {
        // This one identifier is signed as UTF-16, after its size in the code page.
        reference.write_name(out);
        put_header(out, id::REFERENCE_REGISTERED, registered.libid.bytes().len());
        out.extend([&registered.libid.to_utf16()[..], &[0; 6]].concat());
    } else {
        // A REFERENCEORIGINAL does not keep the REFERENCECONTROL after it from being signed.
        reference.write(out, |out, id, fields| out.extend([&id.to_le_bytes(), fields].concat()));
    }
}

fn v3_module(record: &ModuleRecord<'_>, source: &[u8], out: &mut Vec<u8>) {
    let flags = [
        (record.is_procedural, id::MODULE_PROCEDURAL),
        (record.is_read_only, id::MODULE_READ_ONLY),
        (record.is_private, id::MODULE_PRIVATE),
    ];
    flags.iter().filter(|(is_set, _)| *is_set).for_each(|&(_, id)| put_header(out, id, 0));
    let is_signed = |line: &&[u8]| {
        !starts_with_ignoring_case(line, "Attribute VB_Name = ")
            && !DEFAULT_ATTRIBUTES.contains(line)
    };
    let start = out.len();
    // No empty line is counted after the last line end.
    for line in lines(source).filter(is_signed) {
        out.extend(line);
        out.push(b'\n');
    }
    if out.len() > start {
        out.extend(record.name.unicode.as_deref().unwrap_or(record.name.bytes()));
        out.push(b'\n');
    }
}
