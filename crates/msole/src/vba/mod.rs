//! VBA projects in any host file.
//!
//! | host | read | [`replace`], [`import`] | [`remove`] |
//! |---|---|---|---|
//! | .doc, .dot | yes | yes | yes |
//! | .docm, .dotm, .xlsm, .xlsb, .xlam, .pptm, .vsdm and other packages | yes | yes | yes |
//! | .xls, vbaProject.bin | yes | yes | no |
//! | .ppt, embedded objects and attachments | yes | no | no |
//!
//! ```
//! use msole::Options;
//! use msole::vba::{self, Builder, Folder, ModuleKind};
//!
//! let mut builder = Builder::new("Tools", msole::CodePage::WINDOWS_1252)?;
//! let file = builder.add_module("Start", ModuleKind::Standard, "")?.to_bytes()?;
//!
//! let mut folder = Folder::new();
//! folder.insert("Start.bas", "Sub AutoOpen()\nEnd Sub\n");
//! let edited = vba::import(&file, &folder, &Options::new())?;
//!
//! let macros = vba::read(&edited.bytes, &Options::new())?;
//! assert_eq!(macros.projects()[0].auto_run()[0].procedure, "AutoOpen");
//! # Ok::<(), msole::Error>(())
//! ```

mod auto_run;
mod budget;
mod edit;
mod excel;
mod folder;
mod host;
mod macros;
mod package;
mod power_point;
mod search;
mod signature;
#[cfg(feature = "verify")]
mod verify;

pub use auto_run::EntryPoint;
pub use edit::{Change, Edited, remove, remove_as, replace};
pub use folder::{Folder, SourceEncoding, import};
pub use macros::{HostedProject, Macros, Unreachable};
#[cfg(feature = "verify")]
pub use ms_oshared::signature::{Certificate, Timestamp, Trust, Verification};
pub use ms_ovba::{
    Builder, ContentHash, Designer, Module, ModuleKind, Project, Protection, records,
};
pub use search::read;
#[cfg(feature = "verify")]
pub use verify::SignatureReport;
