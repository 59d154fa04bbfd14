use ms_cfb_io::{CompoundFile, Entry};
use msole_core::parse::Source;
use msole_core::{CodePage, Diagnostic, Diagnostics, Error, ErrorKind, Result};

use crate::records::{
    DirStream, ProjectLk, ProjectStream, ProjectWm, Records, Reference, VbaProjectStream,
};
use crate::{Module, Protection, read};

/// A VBA project: its modules with their source, its references and its settings.
///
/// It owns its data, and so outlives the file that it was read from.
#[derive(Clone, Debug)]
pub struct Project {
    pub(crate) name: String,
    pub(crate) code_page: CodePage,
    pub(crate) modules: Vec<Module>,
    pub(crate) protection: Protection,
    pub(crate) streams: Streams,
    /// Whether the dir stream could be read to its end. If so, `modules` matches its records.
    pub(crate) is_dir_whole: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What the records borrow from.
#[derive(Clone, Debug)]
pub(crate) struct Streams {
    pub dir: Vec<u8>,
    pub project: Vec<u8>,
    pub project_wm: Option<Vec<u8>>,
    pub project_lk: Option<Vec<u8>>,
    pub vba_project: Option<VbaProjectStream>,
}

impl Project {
    /// Reads the outermost project of a compound file: vbaProject.bin, .doc, .xls and the like.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if the file has no project, and those of [`CompoundFile::parse`]
    /// and [`read`](Self::read).
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let file = CompoundFile::parse(bytes)?;
        let outermost = Self::find(&file).min_by_key(|root| root.path().matches('/').count());
        let missing = || Error::new(ErrorKind::NotFound, "the file has no VBA storage");
        let mut project = Self::read(outermost.ok_or_else(missing)?)?;
        project.diagnostics.extend(file.diagnostics());
        Ok(project)
    }

    /// The root storage of each project in `file`, those of embedded objects included.
    pub fn find<'f, 'a>(file: &'f CompoundFile<'a>) -> impl Iterator<Item = Entry<'f, 'a>> {
        // Publisher calls the root storage VBA too.
        let is_vba_storage = |it: Entry<'_, '_>| {
            it.child("dir").is_some() || (it.children().len() > 0 && it.child("VBA").is_none())
        };
        let holds_project = move |it: &Entry<'_, '_>| it.child("VBA").is_some_and(is_vba_storage);
        [file.root()].into_iter().chain(file.walk()).filter(holds_project)
    }

    /// Reads the project whose root storage is `root`, under the limits of its file.
    ///
    /// Damage costs only what it touches, and is listed in [`diagnostics`](Self::diagnostics).
    /// The limit on decompression applies to all modules together.
    ///
    /// # Errors
    /// [`ErrorKind::NotFound`] if `root` holds no VBA storage, [`ErrorKind::Damaged`] if neither
    /// the list of modules nor any module can be read, and [`ErrorKind::Limit`].
    pub fn read(root: Entry<'_, '_>) -> Result<Self> {
        read::project(root)
    }

    /// The project's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The code page of its text. It is 1252 if the file names none that is known.
    pub fn code_page(&self) -> CodePage {
        self.code_page
    }

    /// Its modules, in the order of the file.
    pub fn modules(&self) -> &[Module] {
        &self.modules
    }

    /// The module called `name`, in any letter case.
    pub fn module(&self, name: &str) -> Option<&Module> {
        let name = name.to_lowercase();
        self.modules.iter().find(|module| module.name.to_lowercase() == name)
    }

    /// The libraries and projects that it uses, in order of priority.
    pub fn references(&self) -> Vec<Reference<'_>> {
        self.dir().references
    }

    /// Its lock and password.
    pub fn protection(&self) -> &Protection {
        &self.protection
    }

    /// Every record of its streams.
    pub fn records(&self) -> Records<'_> {
        let (streams, code_page) = (&self.streams, self.code_page);
        let designers = self.modules.iter().filter_map(Module::designer);
        Records {
            dir: self.dir(),
            project: self.project_stream(),
            project_wm: (streams.project_wm.as_deref())
                .and_then(|bytes| Some(ProjectWm::parse(bytes, code_page).ok()?.1)),
            project_lk: (streams.project_lk.as_deref())
                .and_then(|bytes| Some(ProjectLk::parse(bytes).ok()?.1)),
            vba_project: streams.vba_project,
            frames: designers.filter_map(|designer| designer.frame(code_page)).collect(),
        }
    }

    /// What was worked around or lost in reading it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn dir(&self) -> DirStream<'_> {
        DirStream::read(Source::unnamed(&self.streams.dir), &Diagnostics::new()).0
    }

    pub(crate) fn project_stream(&self) -> ProjectStream<'_> {
        let source = Source::unnamed(&self.streams.project);
        ProjectStream::read(source, self.code_page, &Diagnostics::new())
    }
}
