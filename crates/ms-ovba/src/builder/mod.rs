//! Making and changing projects.

mod attributes;
mod drafts;
mod modules;
mod references;
mod write;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use msole_core::{CodePage, Error, ErrorKind, Guid, Result};
use sha1::{Digest, Sha1};

use self::drafts::{Draft, Drafts};
use crate::Project;
use crate::encryption::encrypt;
use crate::protection::{EDITOR_PROTECTED, PasswordHash};
use crate::records::dir::DIR;
use crate::records::{
    HostExtenderRef, ProjectInformation, ProjectProperty, ProjectStream, Reference, Text,
};

/// A project that is being made or changed.
///
/// What it writes has no compiled code, so Office compiles the source when it opens the file.
/// Names are matched in any letter case. A call that fails changes nothing: it gives
/// [`ErrorKind::NotFound`] for a name that the project lacks, and [`ErrorKind::InvalidInput`] for
/// a name that is taken or not allowed and for a character that the code page lacks.
#[derive(Clone, Debug)]
pub struct Builder<'a> {
    code_page: CodePage,
    information: ProjectInformation<'a>,
    references: Vec<Reference<'a>>,
    modules: Drafts<'a>,
    /// Its lines that declare modules are replaced when it is written.
    project_stream: ProjectStream<'a>,
    /// The names of the removed modules, whose windows are not written.
    closed: HashSet<Vec<u8>>,
    original: Option<&'a Project>,
}

impl Project {
    /// A builder that starts from this project.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`] if the dir stream is, since what it lost cannot be written back.
    pub fn edit(&self) -> Result<Builder<'_>> {
        if !self.is_dir_whole {
            return Err(Error::damaged(DIR, "the project is too damaged to be edited"));
        }
        let (mut dir, project_stream) = (self.dir(), self.project_stream());
        // A project that names no known code page gets the one that new text will be in, unless
        // that could change the meaning of its old text.
        if self.modules.iter().all(|module| module.source.is_ascii()) {
            dir.information.code_page = self.code_page;
        }
        let versions: HashMap<&[u8], u32> = (project_stream.properties.iter())
            .filter_map(|property| match property {
                ProjectProperty::DocModule(name, version) => Some((name.bytes(), *version)),
                _ => None,
            })
            .collect();
        let modules = dir.modules.into_iter().zip(&self.modules).map(|(record, module)| Draft {
            key: module.name.to_lowercase(),
            stream_key: record.stream_name.decode().to_lowercase(),
            server_version: versions.get(record.name.bytes()).copied().unwrap_or(0),
            record,
            kind: module.kind,
            source: Cow::Borrowed(&module.source),
            is_damaged: module.is_damaged(),
            designer: module.designer.as_ref().map(Cow::Borrowed),
        });
        Ok(Builder {
            code_page: self.code_page,
            information: dir.information,
            references: dir.references,
            modules: modules.collect(),
            project_stream,
            closed: HashSet::new(),
            original: Some(self),
        })
    }
}

impl<'a> Builder<'a> {
    /// A project called `name`, with no modules or references, whose text is in `code_page`.
    pub fn new(name: &str, code_page: CodePage) -> Result<Self> {
        const VBE: Guid = Guid::from_u128(0x3832D640_CF90_11CF_8E43_00A0C911005A);
        let information = ProjectInformation { code_page, ..ProjectInformation::default() };
        if information.text_code_page() != code_page {
            return Err(invalid(format!("a project cannot be in code page {code_page}")));
        }
        let lib_name = Text::new(&b"VBE"[..], code_page);
        let project_stream = ProjectStream {
            properties: vec![
                ProjectProperty::HelpId(0),
                ProjectProperty::VersionCompat32(393_222_000),
            ],
            host_extenders: vec![HostExtenderRef {
                index: 1,
                guid: VBE,
                lib_name,
                creation_flags: 0,
            }],
            workspace: Vec::new(),
        };
        let (references, modules, closed) = Default::default();
        let mut builder = Self {
            code_page,
            information,
            references,
            modules,
            project_stream,
            closed,
            original: None,
        };
        builder.set_name(name)?.set_constants("")?.set_password(None)?;
        Ok(builder)
    }

    /// The code page of the project's text.
    pub fn code_page(&self) -> CodePage {
        self.code_page
    }

    /// Renames the project.
    pub fn set_name(&mut self, name: &str) -> Result<&mut Self> {
        self.information.name = self.identifier("a project", name, 128)?;
        Ok(self.set_property(ProjectProperty::Name(self.information.name.clone())))
    }

    /// Sets the project's description.
    pub fn set_description(&mut self, description: &str) -> Result<&mut Self> {
        self.information.doc_string = self.text("the description", description, 2000)?;
        Ok(self.set_property(ProjectProperty::Description(self.information.doc_string.clone())))
    }

    /// Sets the constants of conditional compilation, as in `Debugging = 1 : Level = -2`.
    pub fn set_constants(&mut self, constants: &str) -> Result<&mut Self> {
        let is_constant = |constant: &str| {
            constant.split_once('=').is_some_and(|(name, value)| {
                is_identifier(name.trim()) && value.trim().parse::<i16>().is_ok()
            })
        };
        if !constants.is_empty() && !constants.split(':').all(is_constant) {
            return Err(invalid(format!("{constants:?} is not of the form \"a = 1 : b = -2\"")));
        }
        self.information.constants = Some(self.text("the constants", constants, 1015)?);
        Ok(self)
    }

    /// Locks the project for viewing with a password, or with `None` unlocks it.
    ///
    /// The salt is derived from the project's name, so that equal calls give equal bytes.
    pub fn set_password(&mut self, password: Option<&str>) -> Result<&mut Self> {
        let name = self.information.name.bytes();
        let (id, state, hash, visible) = match password {
            Some(password) => {
                let password = self.text("the password", password, 255)?;
                (Guid::NIL, EDITOR_PROTECTED, PasswordHash::write(password.bytes(), name), 0)
            }
            None => (derived_guid(name), 0, vec![0], 0xFF),
        };
        let key = format!("{{{id}}}");
        Ok(self
            .set_property(ProjectProperty::Id(id))
            .set_property(ProjectProperty::ProtectionState(encrypt(7, &key, &[state, 0, 0, 0])))
            .set_property(ProjectProperty::Password(encrypt(14, &key, &hash)))
            .set_property(ProjectProperty::VisibilityState(encrypt(21, &key, &[visible]))))
    }

    fn set_property(&mut self, property: ProjectProperty<'a>) -> &mut Self {
        let properties = &mut self.project_stream.properties;
        properties.retain(|old| discriminant(old) != discriminant(&property));
        properties.push(property);
        self
    }

    /// One line of at most `longest` bytes, in the project's code page.
    fn text(&self, what: &str, text: &str, longest: usize) -> Result<Text<'static>> {
        let bytes = self.code_page.encode(text).map_err(|c| self.lacks(what, c))?;
        if bytes.len() > longest || text.contains(['\0', '\r', '\n']) {
            return Err(invalid(format!("{what} must be one line of at most {longest} bytes")));
        }
        Ok(Text::new(bytes, self.code_page))
    }

    fn identifier(&self, what: &str, name: &str, longest: usize) -> Result<Text<'static>> {
        if !is_identifier(name) || name.encode_utf16().count() > longest {
            let rule = format!("a letter, then letters, digits or _, at most {longest} in all");
            return Err(invalid(format!("{name:?} cannot name {what} ({rule})")));
        }
        self.text(&format!("the name {name:?}"), name, usize::MAX)
    }

    fn lacks(&self, place: &str, c: char) -> Error {
        let (number, code_page) = (u32::from(c), self.code_page);
        invalid(format!(
            "{place}: the project's code page {code_page} has no {c:?} (U+{number:04X})"
        ))
    }
}

fn is_identifier(name: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic() || !(c.is_ascii() || c.is_whitespace());
    name.starts_with(is_letter)
        && name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_')
}

/// An identifier that depends only on `seed`.
fn derived_guid(seed: &[u8]) -> Guid {
    let digest = Sha1::digest(seed);
    Guid::from_bytes(std::array::from_fn(|index| digest[index]))
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidInput, message)
}
