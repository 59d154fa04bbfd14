//! The textual stream that lists the project's modules and settings. MS-OVBA 2.3.1

use msole_core::parse::{Parsed, Source};
use msole_core::{CodePage, Diagnostics, Guid, Structure};
use nom::Parser;
use nom::bytes::complete::{is_a, take, take_till};
use nom::character::complete::{char, i32, space0, u32};
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};

use super::Text;
use super::grammar::{assignment, guid, hex_int32, hex_number, in_quotes, lines, quoted, whole};

pub(crate) const PROJECT: Structure = Structure::new("PROJECT", "MS-OVBA 2.3.1");
pub(crate) const HOST_EXTENDERS: &str = "[Host Extender Info]";
pub(crate) const WORKSPACE: &str = "[Workspace]";

/// The PROJECT stream. MS-OVBA 2.3.1
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ProjectStream<'a> {
    /// The lines before the first section, in order.
    pub properties: Vec<ProjectProperty<'a>>,
    /// The libraries that the host adds to the project's objects.
    pub host_extenders: Vec<HostExtenderRef<'a>>,
    /// The editor's windows.
    pub workspace: Vec<ProjectWindowRecord<'a>>,
}

/// One line of the project's properties. MS-OVBA 2.3.1.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ProjectProperty<'a> {
    /// The class of the project's type library; nil if it has a password.
    Id(Guid),
    /// The name of a document module, and the version of its Automation server.
    DocModule(Text<'a>, u32),
    /// The name of a procedural module.
    StdModule(Text<'a>),
    /// The name of a class module.
    ClassModule(Text<'a>),
    /// The name of a designer module.
    DesignerModule(Text<'a>),
    /// The class of a designer that modules extend.
    Package(Guid),
    /// The path of the help file.
    HelpFile(Text<'a>),
    /// A path that nothing uses.
    ExeName32(Text<'a>),
    /// The project's name.
    Name(Text<'a>),
    /// The project's topic in the help file.
    HelpId(i32),
    /// The project's description.
    Description(Text<'a>),
    /// The version of the storage format.
    VersionCompat32(u32),
    /// Who restricted access, still encrypted. See [`Protection`](crate::Protection).
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    ProtectionState(Vec<u8>),
    /// The password or its hash, still encrypted.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    Password(Vec<u8>),
    /// Whether the project is visible, still encrypted.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    VisibilityState(Vec<u8>),
    /// A line outside the grammar.
    Unknown(Text<'a>),
}

/// A type library that the host aggregates. MS-OVBA 2.3.1.18
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct HostExtenderRef<'a> {
    /// Its number in the list.
    pub index: u32,
    /// What identifies the library.
    pub guid: Guid,
    /// The name of the library.
    pub lib_name: Text<'a>,
    /// 1 if a new extended library must always be made.
    pub creation_flags: u32,
}

/// The editor's windows for one module. MS-OVBA 2.3.1.20
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ProjectWindowRecord<'a> {
    /// The name of the module.
    pub module: Text<'a>,
    /// The window of its source.
    pub code_window: ProjectWindow,
    /// The window of its designer.
    pub designer_window: Option<ProjectWindow>,
}

/// The place and state of a window. MS-OVBA 2.3.1.20
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ProjectWindow {
    /// Its left, top, right and bottom edges.
    pub edges: [i32; 4],
    /// Whether it is closed.
    pub is_closed: bool,
    /// Whether it is maximized.
    pub is_zoomed: bool,
    /// Whether it is minimized.
    pub is_icon: bool,
}

/// The part of the stream that a line is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Properties,
    HostExtenders,
    Workspace,
}

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub section: Section,
    pub is_heading: bool,
    pub text: &'a [u8],
}

impl<'a> Line<'a> {
    pub fn all(stream: &'a [u8]) -> impl Iterator<Item = Self> {
        let headings = [(HOST_EXTENDERS, Section::HostExtenders), (WORKSPACE, Section::Workspace)];
        lines(stream).scan(Section::Properties, move |section, text| {
            let heading =
                headings.iter().find(|(name, _)| text.eq_ignore_ascii_case(name.as_ref()));
            *section = heading.map_or(*section, |heading| heading.1);
            Some(Self { section: *section, is_heading: heading.is_some(), text })
        })
    }

    pub fn assignment(self) -> Option<(&'a [u8], &'a [u8])> {
        assignment(self.text)
    }
}

impl<'a> ProjectStream<'a> {
    pub(crate) fn read(source: Source<'a>, code_page: CodePage, diagnostics: &Diagnostics) -> Self {
        let mut stream = Self::default();
        for line in Line::all(source.bytes()).filter(|line| !line.is_heading) {
            if stream.add(line, code_page).is_some() {
                continue;
            }
            diagnostics.violation(source.locate(PROJECT, line.text), "a line breaks the grammar");
            if line.section == Section::Properties {
                stream.properties.push(ProjectProperty::Unknown(Text::new(line.text, code_page)));
            }
        }
        stream
    }

    fn add(&mut self, line: Line<'a>, code_page: CodePage) -> Option<()> {
        let (key, value) = line.assignment()?;
        match line.section {
            Section::Properties => {
                self.properties.push(ProjectProperty::parse(key, value.trim_ascii(), code_page)?);
            }
            Section::HostExtenders => {
                let name = delimited(char(';'), take_till(|byte| byte == b';'), char(';'));
                let (guid, name, creation_flags) = whole(value, (guid, name, hex_int32))?;
                let (index, lib_name) = (whole(key, hex_int32)?, Text::new(name, code_page));
                self.host_extenders.push(HostExtenderRef { index, guid, lib_name, creation_flags });
            }
            Section::Workspace => {
                let windows = (ProjectWindow::parse, opt(preceded(comma, ProjectWindow::parse)));
                let (code_window, designer_window) = whole(value, windows)?;
                let module = Text::new(key, code_page);
                self.workspace.push(ProjectWindowRecord { module, code_window, designer_window });
            }
        }
        Some(())
    }
}

impl<'a> ProjectProperty<'a> {
    fn parse(key: &[u8], value: &'a [u8], code_page: CodePage) -> Option<Self> {
        let name = |bytes| Text::new(bytes, code_page);
        let string = || whole(value, quoted(code_page));
        let encrypted = || whole(value, in_quotes(many0(hex_byte)));
        Some(match key.to_ascii_lowercase().as_slice() {
            b"id" => Self::Id(whole(value, in_quotes(guid))?),
            b"document" => {
                let slash = value.iter().rposition(|&byte| byte == b'/')?;
                Self::DocModule(name(&value[..slash]), whole(&value[slash + 1..], hex_int32)?)
            }
            b"module" => Self::StdModule(name(value)),
            b"class" => Self::ClassModule(name(value)),
            b"baseclass" => Self::DesignerModule(name(value)),
            b"package" => Self::Package(whole(value, guid)?),
            b"helpfile" => Self::HelpFile(string()?),
            b"exename32" => Self::ExeName32(string()?),
            b"name" => Self::Name(string()?),
            b"helpcontextid" => Self::HelpId(whole(value, in_quotes(i32))?),
            b"description" => Self::Description(string()?),
            b"versioncompatible32" => Self::VersionCompat32(whole(value, in_quotes(u32))?),
            b"cmg" => Self::ProtectionState(encrypted()?),
            b"dpb" => Self::Password(encrypted()?),
            b"gc" => Self::VisibilityState(encrypted()?),
            _ => return None,
        })
    }

    /// The module that this line declares.
    pub(crate) fn module(&self) -> Option<(&Text<'a>, crate::ModuleKind)> {
        match self {
            Self::DocModule(name, _) => Some((name, crate::ModuleKind::Document)),
            Self::StdModule(name) => Some((name, crate::ModuleKind::Standard)),
            Self::ClassModule(name) => Some((name, crate::ModuleKind::Class)),
            Self::DesignerModule(name) => Some((name, crate::ModuleKind::Form)),
            _ => None,
        }
    }
}

impl ProjectWindow {
    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let edge = || terminated(i32, comma);
        let (rest, edges) = (edge(), edge(), edge(), edge()).parse(input)?;
        let (rest, state) = opt(is_a("CZI")).parse(rest)?;
        let [is_closed, is_zoomed, is_icon] =
            b"CZI".map(|letter| state.is_some_and(|state| state.contains(&letter)));
        Ok((rest, Self { edges: edges.into(), is_closed, is_zoomed, is_icon }))
    }
}

fn comma(input: &[u8]) -> Parsed<'_, char> {
    terminated(char(','), space0).parse(input)
}

fn hex_byte(input: &[u8]) -> Parsed<'_, u8> {
    take(2_usize).map_opt(|digits| whole(digits, hex_number)).map(|byte| byte as u8).parse(input)
}
