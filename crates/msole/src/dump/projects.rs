//! The records of VBA projects.

use std::borrow::Cow;

use msole_core::Structure;
use serde::ser::{Serialize, Serializer};

use super::findings::Findings;
use crate::vba::records::Records;
use crate::vba::{ContentHash, HostedProject, Macros, ModuleKind, Protection};
use crate::{Diagnostic, Location, Severity};

pub const PROJECT: Structure = Structure::new("Project Root Storage", "MS-OVBA 2.2.1");

pub struct Projects(Option<Macros>);

#[derive(serde::Serialize)]
struct ProjectRecords<'p> {
    location: &'p str,
    #[serde(flatten)]
    records: Records<'p>,
    protection: &'p Protection,
    signatures: Vec<ContentHash>,
    modules: Vec<ModuleSource<'p>>,
}

#[derive(serde::Serialize)]
struct ModuleSource<'p> {
    name: &'p str,
    kind: ModuleKind,
    source: Cow<'p, str>,
}

impl Projects {
    pub fn new(macros: Option<Macros>, findings: &mut Findings) -> Self {
        if let Some(macros) = &macros {
            findings.add(macros.diagnostics().iter().cloned());
            findings.add(macros.unreachable().iter().map(|place| {
                let location = Location::from(PROJECT).in_stream(&place.location);
                let message = format!("any macros here are not read: {}", place.reason);
                Diagnostic::new(Severity::Note, location, message)
            }));
        }
        Self(macros)
    }
}

fn describe(hosted: &HostedProject) -> ProjectRecords<'_> {
    let project = hosted.project();
    let modules = project.modules().iter();
    ProjectRecords {
        location: hosted.location(),
        records: project.records(),
        protection: project.protection(),
        signatures: hosted.signatures(),
        modules: modules
            .map(|it| ModuleSource { name: it.name(), kind: it.kind(), source: it.source() })
            .collect(),
    }
}

impl Serialize for Projects {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().flat_map(Macros::projects).map(describe))
    }
}
