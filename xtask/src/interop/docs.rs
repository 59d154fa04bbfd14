//! The examples in the docs do what they show.
//!
//! In a `console` block, each `$ msole` line is run by the shell in a folder that has a copy of the
//! fixtures, and must print the lines below it. `...` stands for any further lines.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::Rig;

pub fn check(rig: &Rig) -> Result<String> {
    let mut pages = vec![crate::root().join("README.md")];
    for entry in fs::read_dir(crate::root().join("docs"))? {
        pages.extend(
            Some(entry?.path()).filter(|path| path.extension().is_some_and(|it| it == "md")),
        );
    }
    let mut count = 0;
    for (index, page) in pages.iter().enumerate() {
        let folder = rig.scratch().join(index.to_string());
        fs::create_dir_all(folder.join("fixtures"))?;
        for entry in fs::read_dir(crate::root().join("fixtures"))? {
            let entry = entry?;
            fs::copy(entry.path(), folder.join("fixtures").join(entry.file_name()))?;
        }
        for (command, shown) in examples(&fs::read_to_string(page)?) {
            run(rig, &folder, command, shown)
                .with_context(|| format!("`{command}` in {}", page.display()))?;
            count += 1;
        }
    }
    ensure!(count > 0, "no example was found");
    Ok(format!("{count} examples do what they show"))
}

fn examples(page: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = page.split("```console").skip(1).filter_map(|rest| rest.split("\n```").next());
    let steps = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    steps
        .map(|step| step.split_once('\n').unwrap_or((step, "")))
        .filter(|step| step.0.starts_with("msole "))
}

fn run(rig: &Rig, folder: &Path, command: &str, shown: &str) -> Result<()> {
    let cli = rig.msole().get_program().to_owned();
    let mut path = Vec::from_iter(Path::new(&cli).parent().map(Path::to_owned));
    path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    let output = Command::new("sh")
        .args(["-c", command])
        .current_dir(folder)
        .env("PATH", env::join_paths(path)?)
        .output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8_lossy(&output.stdout);
    let is_as_shown = match shown.strip_suffix("...") {
        Some(start) => printed.starts_with(start),
        None => printed.trim_end() == shown.trim_end(),
    };
    ensure!(is_as_shown, "it prints\n{printed}");
    Ok(())
}
