//! The streams of a project, structure by structure.
//!
//! [`Project::records`](crate::Project::records) gives them all.

pub(crate) mod dir;
mod grammar;
mod libid;
pub(crate) mod project_stream;
pub(crate) mod side_streams;
mod text;
pub(crate) mod vb_frame;

pub use dir::{
    DirStream, ModuleRecord, ProjectInformation, Reference, ReferenceControl, ReferenceProject,
    ReferenceRecord, ReferenceRegistered, SysKind, UnknownRecord,
};
pub use libid::{LibidReference, ProjectReference};
pub use project_stream::{
    HostExtenderRef, ProjectProperty, ProjectStream, ProjectWindow, ProjectWindowRecord,
};
pub use side_streams::{LicenseInfo, NameMap, ProjectLk, ProjectWm, VbaProjectStream};
pub use text::Text;
pub use vb_frame::{DesignerProperties, VbFrame};

/// The records of every stream of a project. A stream that is missing or unreadable is `None`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Records<'a> {
    /// The dir stream.
    pub dir: DirStream<'a>,
    /// The PROJECT stream.
    pub project: ProjectStream<'a>,
    /// The `PROJECTwm` stream.
    pub project_wm: Option<ProjectWm<'a>>,
    /// The `PROJECTlk` stream.
    pub project_lk: Option<ProjectLk<'a>>,
    /// The `_VBA_PROJECT` stream.
    pub vba_project: Option<VbaProjectStream>,
    /// The `VBFrame` stream of each designer.
    pub frames: Vec<VbFrame<'a>>,
}
