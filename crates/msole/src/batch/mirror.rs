//! Where the output for an input goes.
//!
//! The place depends on the input's path alone, and different paths give different places. So no
//! record of the names in use is needed, and a second run agrees with the first.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{env, fs, io};

use crate::export::Format;
use crate::{Error, Result};

/// The folder for inputs that are not below the base, which keep their whole path.
const OUTSIDE: &str = "_outside";

#[derive(Debug)]
pub(super) struct Mirror {
    folder: PathBuf,
    base: PathBuf,
    extension: &'static str,
}

impl Mirror {
    /// The base is the deepest folder that holds all `roots`, or the working folder without any.
    pub fn new(folder: &Path, roots: &[PathBuf], format: Format) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|cause| Error::io(folder.display(), cause))?;
        let folders = roots.iter().filter_map(|root| {
            if root.is_dir() { fs::canonicalize(root).ok() } else { real_parent(root).ok() }
        });
        let common = |a: PathBuf, b: PathBuf| {
            a.iter().zip(&b).take_while(|(a, b)| a == b).map(|pair| pair.0).collect()
        };
        let base = folders.reduce(common).map_or_else(|| env::current_dir()?.canonicalize(), Ok)?;
        Ok(Self { folder: folder.to_owned(), base, extension: format.extension() })
    }

    pub fn target(&self, input: &Path) -> Result<PathBuf> {
        let parent = real_parent(input).map_err(|cause| Error::io(input.display(), cause))?;
        let mut name = input.file_name().unwrap_or_default().to_owned();
        name.push(format!(".{}", self.extension));
        Ok(self.folder.join(relative(&parent, &self.base)).join(name))
    }
}

fn real_parent(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(
        path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new(".")),
    )
}

fn relative(folder: &Path, base: &Path) -> PathBuf {
    let Ok(below) = folder.strip_prefix(base) else {
        let names = folder.components().filter_map(|component| match component {
            Component::Normal(name) => Some(name.to_owned()),
            Component::Prefix(drive) => {
                Some(drive.as_os_str().to_string_lossy().replace(['\\', '?', ':'], "_").into())
            }
            _ => None,
        });
        return [OsString::from(OUTSIDE)].into_iter().chain(names).collect();
    };
    // A real folder of that name, or of the name that it gets here, makes way.
    match below.iter().next().and_then(|first| first.to_str()) {
        Some(first) if first.starts_with('_') && first.trim_start_matches('_') == &OUTSIDE[1..] => {
            Path::new(&format!("_{first}")).join(below.iter().skip(1).collect::<PathBuf>())
        }
        _ => below.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn different_folders_stay_different() {
        let folders = ["/base/a", "/a", "/base/_outside/a", "/base/__outside/a"];
        let places = folders.map(|folder| relative(Path::new(folder), Path::new("/base")));
        assert_eq!(places, ["a", "_outside/a", "__outside/a", "___outside/a"].map(PathBuf::from));
    }
}
