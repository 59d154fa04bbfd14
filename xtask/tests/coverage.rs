//! Keeps docs/coverage.md true.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use ms_doc::records::fib::{FibEntry, FibEntryUse};

const PAGE: &str = include_str!("../../docs/coverage.md");

/// The last section of each chapter that has to be listed whole.
const LAST_SECTIONS: [(&str, &str); 4] = [
    ("MS-DOC", "2.1.13 2.2.6 2.3.7 2.4.7 2.5.15 2.6.5 2.7.15 2.8.35 2.9.357"),
    ("MS-OLEPS", "2.25.2"),
    ("MS-OVBA", "2.2.11 2.3.5.16 2.4.4.5"),
    ("MS-OSHARED", "2.2.1.6 2.3.1.21 2.3.3.1.21"),
];

struct Row {
    specification: &'static str,
    section: &'static str,
    item: &'static str,
    support: &'static str,
}

fn rows() -> Vec<Row> {
    let chapters = PAGE.split("\n## ").skip(1).filter_map(|chapter| chapter.split_once('\n'));
    let rows = chapters.flat_map(|(specification, text)| {
        text.lines().filter(|line| line.starts_with("| 2")).map(move |line| {
            let cells: Vec<_> = line.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
            Row { specification, section: cells[1], item: cells[3], support: cells[4] }
        })
    });
    rows.collect()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn source_below(folder: &Path) -> String {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let text = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => source_below(&path),
        Some(extension) if extension == "rs" => fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    paths.map(text).collect()
}

/// The names that a crate makes public, and those that its tables of declarations have.
fn declared_names(krate: &str) -> BTreeSet<String> {
    let source = source_below(&root().join("crates").join(krate.replace('_', "-")).join("src"));
    let code = source.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let code: String = code.flat_map(|line| [line, "\n"]).collect();
    let re_exports = code.split("pub use ").skip(1).filter_map(|rest| rest.split(';').next());
    let declarations = code.lines().filter_map(|line| match line.strip_prefix("pub ") {
        Some(rest) => rest.split(['(', ':', '<', '=']).next(),
        None => Some(line.split_once(": ").map(|it| it.0).or(line.strip_suffix(" {"))?)
            // A row of the FIB's table names a method and its type.
            .filter(|head| head.starts_with(char::is_uppercase) || line.ends_with(';')),
    });
    let words = re_exports.chain(declarations);
    let words = words.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.map(str::to_owned).collect()
}

#[test]
fn every_item_exists() {
    let mut names = BTreeMap::new();
    let mut unknown = Vec::new();
    for Row { section, item, support, .. } in rows() {
        let kinds = ["read", "read, write", "partly read", "reported", "missing"];
        assert!(kinds.contains(&support), "{section}");
        assert_eq!(item.is_empty(), support == "missing", "{section}");
        let Some((krate, path)) = item.split_once("::") else { continue };
        let names = names.entry(krate).or_insert_with(|| declared_names(krate));
        unknown.extend(path.split("::").any(|name| !names.contains(name)).then_some(item));
    }
    assert_eq!(unknown, [""; 0]);
}

#[test]
fn no_section_is_left_out() {
    let all = rows();
    let mut absent = BTreeSet::new();
    for (specification, last) in LAST_SECTIONS {
        let listed = all.iter().filter(|row| row.specification == specification);
        let listed: Vec<_> = listed.map(|row| format!("{}.", row.section)).collect();
        let before = listed.iter().filter_map(|section| {
            let (parent, number) = section.trim_end_matches('.').rsplit_once('.')?;
            Some(format!("{parent}.{}", number.parse::<u16>().ok().filter(|&it| it > 1)? - 1))
        });
        for section in before.chain(last.split(' ').map(str::to_owned)) {
            if !listed.iter().any(|it| it.starts_with(&format!("{section}."))) {
                absent.insert(format!("{specification} {section}"));
            }
        }
    }
    assert_eq!(absent, BTreeSet::new());
}

#[test]
fn each_structure_of_the_fib_is_listed_as_written() {
    let all = rows();
    let is_listed = |section: &str| {
        let row =
            all.iter().find(|row| format!("{} {}", row.specification, row.section) == section);
        row.is_some_and(|row| row.support == "read, write")
    };
    let defined = FibEntry::ALL.iter().filter(|entry| entry.usage() == FibEntryUse::Defined);
    let sections = defined.map(|entry| entry.structure().section());
    assert_eq!(sections.filter(|section| !is_listed(section)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_fixtures_break_no_rule() {
    let options = msole::Options::new().password("msole");
    for file in fs::read_dir(root().join("fixtures")).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "doc") {
            let report = msole::dump::check(&fs::read(&path).unwrap(), &options).unwrap();
            assert!(report.is_valid(), "{}: {:#?}", path.display(), report.findings());
        }
    }
}
