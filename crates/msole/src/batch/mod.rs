//! Converting many files at once.
//!
//! Files are found, converted and reported one by one, so memory depends on the number of jobs and
//! the largest files, and not on how many there are.
//!
//! ```no_run
//! use msole::batch::Batch;
//! use msole::export::Format;
//!
//! let summary = Batch::new(Format::Markdown).path("archive").output("converted").run(|record| {
//!     if let Err(error) = &record.result {
//!         eprintln!("{}: {error}", record.path.display());
//!     }
//!     Ok(())
//! })?;
//! println!("{} converted", summary.converted);
//! # Ok::<(), msole::Error>(())
//! ```

mod commit;
mod mirror;
mod sources;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fmt, fs, io};

use mirror::Mirror;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::export::{self, Format};
use crate::save::{Draft, Keep};
use crate::{Convertible, Diagnostic, Error, ErrorKind, FileKind, Options, Result};

type List<'l> = Box<dyn Iterator<Item = PathBuf> + Send + 'l>;

/// A conversion of many files.
pub struct Batch<'l> {
    paths: Vec<PathBuf>,
    list: Option<List<'l>>,
    job: Job,
    jobs: Option<NonZeroUsize>,
    output: Option<PathBuf>,
}

/// What is done to each file.
#[derive(Debug)]
struct Job {
    format: Format,
    options: Options,
    content: export::Options,
    resume: bool,
}

/// What became of one file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Record {
    /// The file, as it was given or found.
    pub path: PathBuf,
    /// Its conversion, or why there is none.
    pub result: Result<Converted>,
    /// What was worked around or lost in it.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it only [accompanies](FileKind::is_companion) a document. The error then names its
    /// kind, and it does not count as a failure.
    pub skipped: bool,
}

/// Where the conversion of a file is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Converted {
    /// Here, since the batch has no output folder.
    Content(String),
    /// In this file.
    Written(PathBuf),
    /// In this file, from an earlier run.
    Kept(PathBuf),
}

/// How many files came to each end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Converted in this run.
    pub converted: u64,
    /// Left as an earlier run had converted them.
    pub kept: u64,
    /// Not converted, and not [`skipped`](Self::skipped).
    pub failed: u64,
    /// Lock files and AppleDouble files, which have nothing to convert.
    pub skipped: u64,
}

impl<'l> Batch<'l> {
    /// A batch with no files yet, which will use all cores.
    pub fn new(format: Format) -> Self {
        let job =
            Job { format, options: Options::new(), content: export::Options::new(), resume: false };
        Self { paths: Vec::new(), list: None, job, jobs: None, output: None }
    }

    /// Adds a file, or every file in and below a folder. Links to folders are not followed.
    #[must_use]
    pub fn path(mut self, path: impl Into<PathBuf>) -> Self {
        self.paths.push(path.into());
        self
    }

    /// Adds files and folders from a source that is read only as fast as they are converted.
    #[must_use]
    pub fn list(mut self, paths: impl Iterator<Item = PathBuf> + Send + 'l) -> Self {
        self.list = Some(Box::new(self.list.take().into_iter().flatten().chain(paths)));
        self
    }

    /// How to open each file.
    #[must_use]
    pub fn options(mut self, options: Options) -> Self {
        self.job.options = options;
        self
    }

    /// What of each document to convert.
    #[must_use]
    pub fn content(mut self, content: export::Options) -> Self {
        self.job.content = content;
        self
    }

    /// How many files to convert at a time.
    #[must_use]
    pub fn jobs(self, jobs: NonZeroUsize) -> Self {
        Self { jobs: Some(jobs), ..self }
    }

    /// Writes the conversions below `folder`, in the folders that the inputs have below their
    /// common one, or below the working folder if there is a [`list`](Self::list). `a/b.doc` becomes
    /// `a/b.doc.md`, so no two inputs share an output.
    #[must_use]
    pub fn output(self, folder: impl Into<PathBuf>) -> Self {
        Self { output: Some(folder.into()), ..self }
    }

    /// Whether to keep an output that is not empty and no older than its input. Outputs appear
    /// whole or not at all, so this finishes a run that was interrupted, even by a loss of power.
    #[must_use]
    pub fn resume(mut self, resume: bool) -> Self {
        self.job.resume = resume;
        self
    }

    /// How many files its [`path`](Self::path)s hold, for showing progress.
    pub fn count(&self) -> u64 {
        sources::files(self.paths.iter().cloned(), self.output.as_deref()).count() as u64
    }

    /// Converts the files, and hands each one's record to `report` as it is done, on any thread.
    ///
    /// # Errors
    /// A file that fails is only a record. The run stops at an error from `report`, or at once if
    /// the output folder cannot be made or a binary format has none.
    pub fn run(self, report: impl Fn(Record) -> Result<()> + Sync) -> Result<Summary> {
        let Self { paths, list, job, jobs, output } = self;
        if output.is_none() && (job.format.is_binary() || job.resume) {
            return Err(Error::new(
                ErrorKind::InvalidInput,
                "docx, doc and resuming need an output folder",
            ));
        }
        let roots = if list.is_some() { &[] } else { &paths[..] };
        let mirror =
            output.as_deref().map(|folder| Mirror::new(folder, roots, job.format)).transpose()?;
        let files =
            sources::files(paths.into_iter().chain(list.into_iter().flatten()), output.as_deref());

        let summary = Mutex::new(Summary::default());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.map_or(0, NonZeroUsize::get));
        let pool = pool.build().map_err(io::Error::other)?;
        let finish = |record: Record| {
            summary.lock().unwrap_or_else(PoisonError::into_inner).count(&record);
            report(record)
        };
        commit::in_groups(finish, |commit| {
            pool.install(|| {
                files.par_bridge().try_for_each(|(path, found)| {
                    let mut details = Details::default();
                    let result =
                        found.and_then(|()| job.convert(&path, mirror.as_ref(), &mut details));
                    let Details { diagnostics, skipped, draft } = details;
                    let record = Record { path, result, diagnostics, skipped };
                    if mirror.is_some() { commit(record, draft) } else { finish(record) }
                })
            })
        })?;
        Ok(summary.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

impl fmt::Debug for Batch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("paths", &self.paths)
            .field("job", &self.job)
            .finish_non_exhaustive()
    }
}

impl Summary {
    fn count(&mut self, record: &Record) {
        match record.result {
            Ok(Converted::Kept(_)) => self.kept += 1,
            Ok(_) => self.converted += 1,
            Err(_) if record.skipped => self.skipped += 1,
            Err(_) => self.failed += 1,
        }
    }
}

/// What a conversion gives besides its result, even if it fails.
#[derive(Default)]
struct Details {
    diagnostics: Vec<Diagnostic>,
    skipped: bool,
    draft: Option<Draft>,
}

impl Job {
    fn convert(
        &self,
        path: &Path,
        mirror: Option<&Mirror>,
        details: &mut Details,
    ) -> Result<Converted> {
        let target = mirror.map(|mirror| mirror.target(path)).transpose()?;
        if let Some(target) =
            target.as_ref().filter(|target| self.resume && is_current(target, path))
        {
            return Ok(Converted::Kept(target.clone()));
        }
        let bytes = self.options.read(path)?;
        let file = Convertible::parse(&bytes, &self.options)
            .inspect_err(|_| details.skipped = FileKind::detect(&bytes).is_companion())?;
        let converted = match target {
            None => file.to_string(self.format, &self.content).map(Converted::Content),
            Some(target) => {
                let folder = target.parent().unwrap_or(Path::new("."));
                fs::create_dir_all(folder).map_err(|cause| Error::io(folder.display(), cause))?;
                let write = |out: &mut dyn io::Write| file.write(self.format, &self.content, out);
                Draft::new(&target, Keep::IfAllowed, write).map(|written| {
                    details.draft = written;
                    Converted::Written(target)
                })
            }
        };
        details.diagnostics = file.diagnostics();
        converted
    }
}

/// An empty output is what a crash leaves of a file that was copied or written without a sync.
fn is_current(output: &Path, input: &Path) -> bool {
    let has_content = |file: &fs::Metadata| file.is_file() && file.len() > 0;
    let modified = |path| fs::metadata(path).ok().filter(has_content)?.modified().ok();
    modified(output).zip(modified(input)).is_some_and(|(output, input)| output >= input)
}
