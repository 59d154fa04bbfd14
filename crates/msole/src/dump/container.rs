//! The directory of a compound file.

use ms_cfb_io::{CompoundFile, Entry};
use ms_oshared::signature;
use msole_core::{FileTime, Guid, Structure};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::findings::Findings;
use crate::{Diagnostic, Result, Severity};

pub const PROPERTIES: Structure = Structure::new("PropertySetStream", "MS-OLEPS 2.21");
const PROTECTED: Structure = Structure::new("Protected Content Stream", "MS-DOC 2.1.13");
const PACKAGE: Structure = Structure::new("EncryptedPackage", "MS-OFFCRYPTO 2.3.4.4");

pub struct Container<'a>(CompoundFile<'a>);

/// What an entry is, for those that are reported and not read. MS-DOC 2.1.8 to 2.1.13
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
enum Role {
    Signatures,
    XmlSignatures,
    DataSpaces,
    ProtectedContent,
    EncryptedPackage,
    EncryptedProperties,
}

#[derive(serde::Serialize)]
struct EntryRecord {
    path: String,
    kind: &'static str,
    size: u64,
    clsid: Option<Guid>,
    state_bits: u32,
    created: Option<FileTime>,
    modified: Option<FileTime>,
    role: Option<Role>,
}

impl<'a> Container<'a> {
    /// Reads every stream, which is what finds a broken chain of sectors.
    pub fn read(file: CompoundFile<'a>, findings: &mut Findings) -> Result<Self> {
        let mut total = 0_usize;
        for entry in file.walk().filter(|entry| entry.is_stream()) {
            total = total.saturating_add(entry.read().len());
            file.limits().check_expansion(total, file.size())?;
            let (structure, message) = match role(entry) {
                Some(Role::ProtectedContent) => (PROTECTED, "the content is rights-managed"),
                Some(Role::EncryptedPackage) => (PACKAGE, "the OOXML package is encrypted"),
                _ => continue,
            };
            let place = structure.at(entry.path(), 0);
            findings.add_unparsed(Diagnostic::new(Severity::Note, place, message));
        }
        findings.add(file.diagnostics());
        Ok(Self(file))
    }

    pub fn file(&self) -> &CompoundFile<'a> {
        &self.0
    }
}

fn role(entry: Entry<'_, '_>) -> Option<Role> {
    Some(match entry.name().to_ascii_lowercase().as_str() {
        signature::entry::BINARY => Role::Signatures,
        signature::entry::XML => Role::XmlSignatures,
        "\u{6}dataspaces" => Role::DataSpaces,
        "\tdrmcontent" => Role::ProtectedContent,
        "encryptedpackage" => Role::EncryptedPackage,
        "encryption" | "encryptedsummary" => Role::EncryptedProperties,
        _ => return None,
    })
}

fn describe(entry: Entry<'_, '_>) -> EntryRecord {
    EntryRecord {
        path: entry.path(),
        kind: if entry.is_stream() { "stream" } else { "storage" },
        size: entry.size(),
        clsid: Some(entry.clsid()).filter(|clsid| !clsid.is_nil()),
        state_bits: entry.state_bits(),
        created: entry.created(),
        modified: entry.modified(),
        role: role(entry),
    }
}

impl Serialize for Container<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// Paths can be far longer than their entries, so they are never all in memory.
        struct Entries<'f>(&'f CompoundFile<'f>);
        impl Serialize for Entries<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.0.walk().map(describe))
            }
        }
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(
            "version",
            &if self.0.version() == ms_cfb_io::Version::V3 { 3 } else { 4 },
        )?;
        map.serialize_entry("root", &describe(self.0.root()))?;
        map.serialize_entry("entries", &Entries(&self.0))?;
        map.end()
    }
}
