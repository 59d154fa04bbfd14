//! What a project has that its source files do not show.

use std::collections::BTreeMap;

use ms_ovba::ModuleKind;
use serde::{Deserialize, Serialize};

use super::{refusal, split_name};
use crate::vba::macros::ReferenceView;
use crate::{CodePage, Result};

/// A key that is absent leaves that part of the project as it is.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Manifest {
    pub version: u32,
    pub name: Option<String>,
    pub description: Option<String>,
    pub constants: Option<String>,
    pub code_page: Option<u16>,
    pub references: Option<Vec<ReferenceView>>,
    #[serde(default)]
    pub modules: Vec<ModuleEntry>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct ModuleEntry {
    pub name: String,
    pub kind: ModuleKind,
    pub file: String,
    /// The attributes that the VBA editor leaves out of the files that it exports.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub attributes: BTreeMap<String, String>,
}

impl Manifest {
    pub const FILE: &str = "vba-project.json";
    pub const VERSION: u32 = 1;

    pub fn parse(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let code_page = CodePage::of_unicode_text(bytes).unwrap_or(CodePage::WINDOWS_1252);
        let text = code_page.decode(bytes).unwrap_or_default();
        let text = text.trim_start_matches('\u{FEFF}');
        let malformed = |cause| refusal(Self::FILE, cause);
        match serde_json::from_str(text).map_err(malformed)? {
            Versioned { version: Self::VERSION } => serde_json::from_str(text).map_err(malformed),
            Versioned { version } => Err(refusal(
                Self::FILE,
                format!("it has version {version}, and this msole reads version {}", Self::VERSION),
            )),
        }
    }

    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = serde_json::to_vec_pretty(self).map_err(std::io::Error::from)?;
        bytes.push(b'\n');
        Ok(bytes)
    }

    /// The files of its modules.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let forms = self.modules.iter().filter(|module| module.kind == ModuleKind::Form);
        let controls = forms.map(|form| format!("{}.frx", split_name(&form.file).0));
        self.modules.iter().map(|module| module.file.clone()).chain(controls)
    }
}
