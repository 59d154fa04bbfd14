use msole_core::{Error, ErrorKind, Guid, Result};

use super::{Builder, invalid};
use crate::records::{
    LibidReference, ProjectProperty, ProjectReference, Reference, ReferenceControl,
    ReferenceProject, ReferenceRecord, ReferenceRegistered, Text,
};

const NO_LIBRARY: &[u8] = br"*\G{00000000-0000-0000-0000-000000000000}#0.0#0##";
const FORMS_PACKAGE: Guid = Guid::from_u128(0xAC9F2F90_E877_11CE_9F68_00AA00574A4F);
const FORMS_LIBRARY: &str = concat!(
    r"*\G{0D452EE1-E08F-101A-852E-02608C4D0BB4}#2.0#0#",
    r"C:\Windows\system32\FM20.DLL#Microsoft Forms 2.0 Object Library"
);

impl Builder<'_> {
    /// Adds a reference called `name`, or replaces the one of that name in its place.
    ///
    /// `libid` is a [`LibidReference`] or a [`ProjectReference`].
    pub fn set_reference(&mut self, name: &str, libid: &str) -> Result<&mut Self> {
        let text = self.libid(libid)?;
        let record = if ProjectReference::parse(libid).is_some() {
            let (libid_absolute, libid_relative) = (text.clone(), text);
            let (major_version, minor_version) = (0, 0);
            let project =
                ReferenceProject { libid_absolute, libid_relative, major_version, minor_version };
            ReferenceRecord::Project(project)
        } else {
            library(libid)?;
            ReferenceRecord::Registered(ReferenceRegistered { libid: text })
        };
        self.put_reference(name, record)
    }

    /// Like [`set_reference`](Self::set_reference), for a library whose controls are on a form.
    pub fn set_control_reference(&mut self, name: &str, libid: &str) -> Result<&mut Self> {
        let cookies = self.references.iter().filter_map(|reference| match &reference.record {
            ReferenceRecord::Control(control) => Some(control.cookie),
            _ => None,
        });
        // The extended library is a temporary file that Office makes from the original.
        let control = ReferenceControl {
            libid_original: Some(self.libid(libid)?),
            libid_twiddled: Text::new(NO_LIBRARY, self.code_page),
            name_extended: Some(self.reference_name(name)?),
            libid_extended: self.libid(libid)?,
            original_type_lib: library(libid)?.guid,
            cookie: cookies.max().unwrap_or(0).wrapping_add(1),
        };
        self.put_reference(name, ReferenceRecord::Control(control))
    }

    /// Renames a reference.
    pub fn rename_reference(&mut self, name: &str, new_name: &str) -> Result<&mut Self> {
        let index = self.reference_position(name)?;
        if self.reference_position(new_name).is_ok_and(|other| other != index) {
            return Err(invalid(format!("the project already has a reference {new_name:?}")));
        }
        self.references[index].name = Some(self.reference_name(new_name)?);
        Ok(self)
    }

    /// Removes a reference.
    pub fn remove_reference(&mut self, name: &str) -> Result<&mut Self> {
        self.references.remove(self.reference_position(name)?);
        Ok(self)
    }

    pub(super) fn require_forms_library(&mut self) -> Result<()> {
        if self.reference_position("MSForms").is_err() {
            self.set_control_reference("MSForms", FORMS_LIBRARY)?;
        }
        let package = ProjectProperty::Package(FORMS_PACKAGE);
        if !self.project_stream.properties.contains(&package) {
            self.project_stream.properties.push(package);
        }
        Ok(())
    }

    fn put_reference(&mut self, name: &str, record: ReferenceRecord<'static>) -> Result<&mut Self> {
        let reference = Reference { name: Some(self.reference_name(name)?), record };
        match self.reference_position(name) {
            Ok(index) => self.references[index] = reference,
            Err(_) => self.references.push(reference),
        }
        Ok(self)
    }

    fn reference_position(&self, name: &str) -> Result<usize> {
        let key = name.to_lowercase();
        let is_it = |it: &Text<'_>| it.decode().to_lowercase() == key;
        self.references.iter().position(|it| it.name.as_ref().is_some_and(is_it)).ok_or_else(|| {
            Error::new(ErrorKind::NotFound, format!("the project has no reference {name:?}"))
        })
    }

    fn reference_name(&self, name: &str) -> Result<Text<'static>> {
        self.identifier("a reference", name, 255)
    }

    fn libid(&self, libid: &str) -> Result<Text<'static>> {
        self.text("the identifier of a reference", libid, 1024)
    }
}

fn library(libid: &str) -> Result<LibidReference<'_>> {
    let form = r"*\G{GUID}#1.0#0#path#name";
    LibidReference::parse(libid)
        .ok_or_else(|| invalid(format!("{libid:?} is not of the form {form}")))
}
