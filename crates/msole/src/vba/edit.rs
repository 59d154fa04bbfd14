//! Writing a project into its host, and taking it out.

use std::fmt;

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::macros::MacroLinks;
use ms_oshared::property_set::{Key, PropertyStreams};
use ms_ovba::{Builder, Project};

use super::host::Host;
use super::package::{Package, relation};
use super::search::{project_container, search};
use super::{HostedProject, Macros, excel};
use crate::{Diagnostic, Error, ErrorKind, FileKind, Limits, Options, Result, copy};

/// A file after an edit of its macros.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The new file.
    pub bytes: Vec<u8>,
    /// What was done, and what was left.
    pub changes: Vec<Change>,
    /// What was worked around or lost in reading the old file.
    pub diagnostics: Vec<Diagnostic>,
}

/// One thing that an edit did or left undone. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// The module of this name is new.
    ModuleAdded(String),
    /// The module of this name has other source or controls.
    ModuleChanged(String),
    /// The module of this name is gone.
    ModuleRemoved(String),
    /// The document module of this name has no file, and stays since its document does.
    DocumentModuleKept(String),
    /// The reference of this name is new or points elsewhere.
    ReferenceSet(String),
    /// The reference of this name is gone.
    ReferenceRemoved(String),
    /// The project is gone.
    ProjectRemoved,
    /// The key bindings, toolbars and ribbon that could call macros are gone.
    CustomizationsRemoved,
    /// The project's signatures no longer held, and are gone.
    SignaturesRemoved,
    /// The signatures of the whole document no longer held, and are gone.
    DocumentSignaturesRemoved,
    /// The place at this location holds or may hold macros, and is as it was.
    MacrosLeft(String),
}

impl Change {
    /// Whether it may be unwelcome news.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::SignaturesRemoved | Self::DocumentSignaturesRemoved | Self::MacrosLeft(_)
        )
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ModuleAdded(name) => write!(f, "added module {name}"),
            Self::ModuleChanged(name) => write!(f, "changed module {name}"),
            Self::ModuleRemoved(name) => write!(f, "removed module {name}"),
            Self::DocumentModuleKept(name) => {
                write!(f, "kept document module {name}, which has no file")
            }
            Self::ReferenceSet(name) => write!(f, "set reference {name}"),
            Self::ReferenceRemoved(name) => write!(f, "removed reference {name}"),
            Self::ProjectRemoved => f.write_str("removed the VBA project"),
            Self::CustomizationsRemoved => {
                f.write_str("removed customizations that can call macros")
            }
            Self::SignaturesRemoved => {
                f.write_str("removed the project's signatures, which no longer hold")
            }
            Self::DocumentSignaturesRemoved => {
                f.write_str("removed the document's signatures, which no longer hold")
            }
            Self::MacrosLeft(location) => write!(f, "any macros in {location:?} are still there"),
        }
    }
}

/// Puts `project` in place of the file's own. A macro-enabled package need not have one yet.
///
/// The project's signatures stay if all that they cover is unchanged.
///
/// # Errors
/// [`ErrorKind::Unsupported`] for a host that cannot be written, those of [`read`](super::read)
/// and [`Builder::write_into`], and [`ErrorKind::Damaged`] if a copy of the file would lose data.
pub fn replace(bytes: &[u8], project: &Builder<'_>, options: &Options) -> Result<Edited> {
    let mut host = Host::open(bytes, options)?;
    let macros = search(&mut host, bytes.len(), options)?;
    put(host, &macros, project, options.get_limits())
}

pub(super) fn put(
    host: Host<'_>,
    macros: &Macros,
    project: &Builder<'_>,
    limits: Limits,
) -> Result<Edited> {
    let unsign = match macros.own() {
        Some(own) => breaks_signatures(own, project)?,
        None => false,
    };
    let mut changes = Vec::from_iter(unsign.then_some(Change::SignaturesRemoved));
    let bytes = match host {
        Host::Compound(file) => {
            let mut root = Storage::from_entry(file.root())?;
            let storage = macros.own().and_then(|own| root.storage_mut(&own.location));
            project.write_into(storage.ok_or_else(|| no_place(&file, macros))?)?;
            if unsign {
                unlink(&file, &mut root, false)?;
            }
            finish_compound(&file, root, &mut changes)?
        }
        Host::Package(mut package) => {
            put_part(&mut package, project, unsign, limits)?;
            finish_package(*package, &mut changes)?
        }
    };
    Ok(Edited { bytes, changes, diagnostics: macros.diagnostics.clone() })
}

fn breaks_signatures(old: &HostedProject, new: &Builder<'_>) -> Result<bool> {
    if let Some(fault) = &old.signatures.fault {
        return Err(Error::new(fault.kind(), fault.to_string()));
    }
    if old.signatures.stored.is_empty() {
        return Ok(false);
    }
    // The V3 hash and the agile one together cover all that any signature can.
    let new = Project::parse(&new.to_bytes()?)?;
    Ok([super::ContentHash::Agile, super::ContentHash::V3]
        .into_iter()
        .any(|scheme| old.project.normalized_data(scheme).ok() != new.normalized_data(scheme).ok()))
}

fn no_place(file: &CompoundFile<'_>, macros: &Macros) -> Error {
    match FileKind::of_compound(file) {
        kind @ FileKind::PowerPoint => kind.refusal("its macros can only be read"),
        kind => macros.ensure_conclusive().err().unwrap_or_else(|| {
            kind.refusal("it has no VBA project of its own, and only Office can add one")
        }),
    }
}

fn put_part(
    package: &mut Package<'_>,
    project: &Builder<'_>,
    unsign: bool,
    limits: Limits,
) -> Result<()> {
    let Some(part) = package.project_part()? else {
        return package.add_project(project.to_bytes()?);
    };
    let bytes = package.read(&part)?;
    let file = project_container(&bytes, &part, limits)?;
    let mut root = Storage::from_entry(file.root())?;
    project.write_into(&mut root)?;
    package.write(&part, root.to_bytes_as(file.version())?);
    if unsign {
        package.unlink(&part, &relation::SIGNATURES)?;
    }
    Ok(())
}

/// Removes the file's own project, its signatures, and the commands that could call it.
///
/// Projects of embedded objects stay, and each is listed as [`Change::MacrosLeft`]. A package
/// keeps its macro-enabled type; see [`remove_as`].
///
/// # Errors
/// [`ErrorKind::Unsupported`] if the file has macros that cannot be taken out without a trace,
/// as in .xls and .ppt files, and those of [`read`](super::read).
pub fn remove(bytes: &[u8], options: &Options) -> Result<Edited> {
    remove_as(bytes, "", options)
}

/// Like [`remove`], for a result that gets the file name extension `extension`.
///
/// Office refuses a package whose type does not fit its name. So for `docx`, `xlsx` and the other
/// macro-free extensions, a package of that family is given that type.
pub fn remove_as(bytes: &[u8], extension: &str, options: &Options) -> Result<Edited> {
    let mut host = Host::open(bytes, options)?;
    // A project that is too damaged to be read can still be removed.
    let macros = match search(&mut host, bytes.len(), options) {
        Err(error) if matches!(error.kind(), ErrorKind::Limit(_)) => return Err(error),
        result => result,
    };
    let mut changes = Vec::new();
    let edited = match host {
        Host::Compound(file) if is_word_97(&file) => remove_from_word(&file, &mut changes)?,
        Host::Compound(file) => {
            let (macros, kind) = (macros.as_ref(), FileKind::of_compound(&file));
            if macros.is_ok_and(Macros::is_empty) {
                None
            } else {
                return Err(kind.refusal("its macros cannot be removed without leaving references"));
            }
        }
        Host::Package(package) => remove_from_package(*package, extension, &mut changes)?,
    };
    let bytes = edited.unwrap_or_else(|| bytes.to_vec());
    let left = super::read(&bytes, options)?;
    let projects = left.projects.into_iter().map(|hosted| hosted.location);
    let places = projects.chain(left.unreachable.into_iter().map(|place| place.location));
    changes.extend(places.map(Change::MacrosLeft));
    Ok(Edited { bytes, changes, diagnostics: left.diagnostics })
}

fn is_word_97(file: &CompoundFile<'_>) -> bool {
    FileKind::of_compound(file) == FileKind::Word
        && ["0Table", "1Table"].iter().any(|name| file.entry(name).is_some())
}

fn remove_from_word(file: &CompoundFile<'_>, changes: &mut Vec<Change>) -> Result<Option<Vec<u8>>> {
    let mut root = Storage::from_entry(file.root())?;
    if !root.remove("Macros") {
        return Ok(None);
    }
    changes.push(Change::ProjectRemoved);
    if unlink(file, &mut root, true)? {
        changes.push(Change::CustomizationsRemoved);
    }
    finish_compound(file, root, changes).map(Some)
}

fn remove_from_package(
    mut package: Package<'_>,
    extension: &str,
    changes: &mut Vec<Change>,
) -> Result<Option<Vec<u8>>> {
    if package.macro_sheet()?.is_some() {
        let message =
            format!("{}, which cannot be removed without leaving references", excel::MACRO_SHEETS);
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let main = package.main_part()?.unwrap_or_default();
    if package.unlink(&main, &[relation::PROJECT])? {
        changes.push(Change::ProjectRemoved);
        if package.unlink(&main, &relation::COMMANDS)? | package.unlink("/", &relation::RIBBONS)? {
            changes.push(Change::CustomizationsRemoved);
        }
    }
    if !package.make_macro_free(extension)? && changes.is_empty() {
        return Ok(None);
    }
    finish_package(package, changes).map(Some)
}

/// Removes the project's signatures from a binary document, and if the project `is_gone` also
/// Word's settings for it and the command table. Tells whether that table had entries.
fn unlink(file: &CompoundFile<'_>, root: &mut Storage<'_>, is_gone: bool) -> Result<bool> {
    let mut properties = PropertyStreams::read(file.root());
    if properties.properties().document_summary.digital_signature.is_some() {
        properties.remove(Key::DigitalSignature)?;
    }
    let (mut streams, mut had_commands) = (properties.changed_streams()?, false);
    if FileKind::of_compound(file) == FileKind::Word {
        let mut links = MacroLinks::read(file.root()).map_err(|error| match error.kind() {
            ErrorKind::Password => Error::new(
                ErrorKind::Unsupported,
                "the document is encrypted; remove its password first",
            ),
            _ => error,
        })?;
        links.remove_signatures()?;
        if is_gone {
            links.remove_settings()?;
            had_commands = links.remove_commands();
        }
        streams.extend(links.into_changed_streams());
    }
    streams.into_iter().try_for_each(|(name, bytes)| root.set_stream(name, bytes))?;
    Ok(had_commands)
}

fn finish_compound(
    file: &CompoundFile<'_>,
    mut root: Storage<'_>,
    changes: &mut Vec<Change>,
) -> Result<Vec<u8>> {
    if copy::remove_signatures(&mut root) {
        changes.push(Change::DocumentSignaturesRemoved);
    }
    root.to_bytes_as(file.version())
}

fn finish_package(mut package: Package<'_>, changes: &mut Vec<Change>) -> Result<Vec<u8>> {
    if package.unlink("/", &[relation::PACKAGE_SIGNATURES])? {
        changes.push(Change::DocumentSignaturesRemoved);
    }
    package.into_bytes()
}
