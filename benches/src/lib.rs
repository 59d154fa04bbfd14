//! The input that the benchmarks share.

pub mod converters;

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The bytes of each file in the folder that `MSOLE_BENCH_DIR` names, or else in fixtures/.
///
/// A relative name starts at the top of the repository.
pub fn files() -> Vec<Vec<u8>> {
    let name = env::var_os("MSOLE_BENCH_DIR").unwrap_or_else(|| "fixtures".into());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name);
    let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().filter_map(|path| fs::read(path).ok()).collect()
}
