use msole_core::parse::{Fault, Parsed, guid};
use msole_core::{CodePage, Guid, Result, Structure, read_only_record};
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use nom::multi::length_data;
use nom::number::complete::{le_u16, le_u32};
use nom::sequence::{preceded, terminated};

use super::{Reader, counted, id, put};
use crate::records::{LibidReference, ProjectReference, Text};

const REFERENCE: Structure = Structure::new("REFERENCE", "MS-OVBA 2.3.4.2.2.1");

// The size that follows an identifier is to be ignored, so the fields are read one by one.
read_only_record! {
    /// A library or project that the project uses. MS-OVBA 2.3.4.2.2.1
    pub struct Reference<'a>(code_page: CodePage) {
        /// The name that source code knows it by.
        pub name: Option<Text<'a>> = opt(name(code_page)),
        /// What it is.
        pub record: ReferenceRecord<'a> = |input| ReferenceRecord::parse(input, code_page),
    }

    /// A reference to a type library. MS-OVBA 2.3.4.2.2.5
    pub struct ReferenceRegistered<'a>(code_page: CodePage) {
        let _ = (identifier(id::REFERENCE_REGISTERED), le_u32);
        /// The library, as a [`LibidReference`].
        pub libid: Text<'a> = terminated(string(code_page), (le_u32, le_u16)),
    }

    /// A reference to another VBA project. MS-OVBA 2.3.4.2.2.6
    pub struct ReferenceProject<'a>(code_page: CodePage) {
        let _ = (identifier(id::REFERENCE_PROJECT), le_u32);
        /// The project, as a [`ProjectReference`] with a full path.
        pub libid_absolute: Text<'a> = string(code_page),
        /// The same, with a path from this project's file.
        pub libid_relative: Text<'a> = string(code_page),
        /// Its major version.
        pub major_version: u32 = le_u32,
        /// Its minor version.
        pub minor_version: u16 = le_u16,
    }

    /// A reference to a library of controls. MS-OVBA 2.3.4.2.2.3
    pub struct ReferenceControl<'a>(code_page: CodePage) {
        /// The library that the other two were made from. MS-OVBA 2.3.4.2.2.4
        pub libid_original: Option<Text<'a>> = opt(original(code_page)),
        let _ = (identifier(id::REFERENCE_CONTROL), le_u32);
        /// The twiddled library, which only VBA 5 uses.
        pub libid_twiddled: Text<'a> = terminated(string(code_page), (le_u32, le_u16)),
        /// The name of the extended library.
        pub name_extended: Option<Text<'a>> = opt(name(code_page)),
        let _ = (le_u16, le_u32);
        /// The extended library.
        pub libid_extended: Text<'a> = terminated(string(code_page), (le_u32, le_u16)),
        /// What identifies the original library.
        pub original_type_lib: Guid = guid,
        /// What tells apart references to the same original.
        pub cookie: u32 = le_u32,
    }
}

/// The target of a [`Reference`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ReferenceRecord<'a> {
    /// A type library.
    Registered(ReferenceRegistered<'a>),
    /// Another VBA project.
    Project(ReferenceProject<'a>),
    /// A library of controls.
    Control(ReferenceControl<'a>),
    /// The original of a library of controls, with nothing made from it. MS-OVBA 2.3.4.2.2.4
    Original(Text<'a>),
}

impl<'a> ReferenceRecord<'a> {
    fn parse(input: &'a [u8], code_page: CodePage) -> Parsed<'a, Self> {
        alt((
            (|input| ReferenceRegistered::parse(input, code_page)).map(Self::Registered),
            (|input| ReferenceProject::parse(input, code_page)).map(Self::Project),
            (|input| ReferenceControl::parse(input, code_page)).map(Self::Control),
            original(code_page).map(Self::Original),
        ))
        .parse(input)
    }
}

impl<'a> Reference<'a> {
    /// What it refers to: a [`LibidReference`] or a [`ProjectReference`].
    pub fn libid(&self) -> &Text<'a> {
        match &self.record {
            ReferenceRecord::Registered(registered) => &registered.libid,
            ReferenceRecord::Project(project) => &project.libid_absolute,
            ReferenceRecord::Control(control) => {
                control.libid_original.as_ref().unwrap_or(&control.libid_twiddled)
            }
            ReferenceRecord::Original(libid) => libid,
        }
    }

    pub(super) fn starts_with(id: u16) -> bool {
        matches!(
            id,
            id::REFERENCE_NAME
                | id::REFERENCE_REGISTERED
                | id::REFERENCE_PROJECT
                | id::REFERENCE_CONTROL
                | id::REFERENCE_ORIGINAL
        )
    }

    pub(super) fn read(reader: &mut Reader<'a, '_>, code_page: CodePage) -> Result<Self> {
        let parser = |input| Self::parse(input, code_page);
        let (rest, reference) = reader.source.parse_prefix(REFERENCE, reader.rest, parser)?;
        let libid = reference.libid().decode();
        if LibidReference::parse(&libid).is_none() && ProjectReference::parse(&libid).is_none() {
            reader.violation(REFERENCE, reader.rest, "the identifier breaks the grammar");
        }
        reader.rest = rest;
        Ok(reference)
    }

    /// Appends its records. `put_sized` appends those whose size is redundant.
    pub(crate) fn write(&self, out: &mut Vec<u8>, put_sized: fn(&mut Vec<u8>, u16, &[u8])) {
        let libid = |text: &Text<'_>| [&counted(text.bytes())[..], &[0; 6]].concat();
        put_name(out, self.name.as_ref());
        match &self.record {
            ReferenceRecord::Registered(registered) => {
                put_sized(out, id::REFERENCE_REGISTERED, &libid(&registered.libid));
            }
            ReferenceRecord::Project(project) => {
                put_sized(out, id::REFERENCE_PROJECT, &project.fields());
            }
            ReferenceRecord::Original(original) => {
                put(out, id::REFERENCE_ORIGINAL, &original.bytes);
            }
            ReferenceRecord::Control(control) => {
                if let Some(original) = &control.libid_original {
                    put(out, id::REFERENCE_ORIGINAL, &original.bytes);
                }
                put_sized(out, id::REFERENCE_CONTROL, &libid(&control.libid_twiddled));
                put_name(out, control.name_extended.as_ref());
                let mut extended = libid(&control.libid_extended);
                extended.extend(control.original_type_lib.to_bytes());
                extended.extend(control.cookie.to_le_bytes());
                put_sized(out, id::REFERENCE_EXTENDED, &extended);
            }
        }
    }

    /// Appends its REFERENCENAME.
    pub(crate) fn write_name(&self, out: &mut Vec<u8>) {
        put_name(out, self.name.as_ref());
    }
}

impl ReferenceProject<'_> {
    /// What follows its size.
    pub(crate) fn fields(&self) -> Vec<u8> {
        let mut fields = counted(self.libid_absolute.bytes());
        fields.extend(counted(self.libid_relative.bytes()));
        fields.extend(self.major_version.to_le_bytes());
        fields.extend(self.minor_version.to_le_bytes());
        fields
    }
}

fn put_name(out: &mut Vec<u8>, name: Option<&Text<'_>>) {
    if let Some(name) = name {
        put(out, id::REFERENCE_NAME, name.bytes());
        put(out, id::REFERENCE_NAME_UNICODE, &name.to_utf16());
    }
}

fn identifier<'a>(id: u16) -> impl Parser<&'a [u8], Output = u16, Error = Fault<'a>> {
    verify(le_u16, move |&found| found == id)
}

fn string<'a>(code_page: CodePage) -> impl Parser<&'a [u8], Output = Text<'a>, Error = Fault<'a>> {
    length_data(le_u32).map(move |bytes: &'a [u8]| Text::new(bytes, code_page))
}

fn original<'a>(
    code_page: CodePage,
) -> impl Parser<&'a [u8], Output = Text<'a>, Error = Fault<'a>> {
    preceded(identifier(id::REFERENCE_ORIGINAL), string(code_page))
}

/// REFERENCENAME, whose Unicode half some old workbooks lack. MS-OVBA 2.3.4.2.2.2
fn name<'a>(code_page: CodePage) -> impl Parser<&'a [u8], Output = Text<'a>, Error = Fault<'a>> {
    let unicode = preceded(identifier(id::REFERENCE_NAME_UNICODE), length_data(le_u32));
    (identifier(id::REFERENCE_NAME), string(code_page), opt(unicode))
        .map(|(_, name, unicode)| Text { unicode: unicode.map(Into::into), ..name })
}
