use std::borrow::Cow;
use std::fmt;

use msole_core::CodePage;

use crate::Designer;

/// What a [`Module`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum ModuleKind {
    /// Procedures that belong to no object.
    Standard,
    /// A class.
    Class,
    /// The code behind a document, workbook or sheet.
    Document,
    /// The code behind a form or other designer.
    Form,
}

impl fmt::Display for ModuleKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Standard => "standard",
            Self::Class => "class",
            Self::Document => "document",
            Self::Form => "form",
        })
    }
}

/// One module of a [`Project`](crate::Project), with its source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    pub(crate) name: String,
    pub(crate) kind: ModuleKind,
    pub(crate) stream_name: String,
    pub(crate) source: Vec<u8>,
    pub(crate) code_page: CodePage,
    pub(crate) condition: Condition,
    pub(crate) designer: Option<Designer>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Sound,
    /// The source is whole, but not where the dir stream says.
    Misplaced,
    Damaged,
}

impl Module {
    /// Its name. A file can give it any characters, so it is not safe as a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it is for.
    pub fn kind(&self) -> ModuleKind {
        self.kind
    }

    /// The source as it is stored, with its `Attribute` lines and its own line ends.
    pub fn source(&self) -> Cow<'_, str> {
        self.code_page.decode(&self.source).unwrap_or_default()
    }

    /// The source in the project's code page.
    pub fn source_bytes(&self) -> &[u8] {
        &self.source
    }

    /// Whether some or all of the source is lost. The project's diagnostics say why.
    pub fn is_damaged(&self) -> bool {
        self.condition == Condition::Damaged
    }

    /// The layout of a form.
    pub fn designer(&self) -> Option<&Designer> {
        self.designer.as_ref()
    }
}
