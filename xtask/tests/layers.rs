//! Keeps the layers of ms-doc and of the .docx writer one-way, their unit tests included.

#[path = "layers/source.rs"]
mod source;

use std::collections::BTreeSet;

use source::{Dependency, Source};

/// From the bottom. The modules of one layer may use each other, but not in a cycle.
type Layers = [&'static [&'static str]];

const MS_DOC: &Layers =
    &[&["records"], &["store"], &["model"], &["edit", "write", "dump"], &["tests"]];

const DOCX: &Layers = &[
    &["xml", "spool"],
    &["package", "omission"],
    &["media"],
    &["names", "ids", "part"],
    &["format", "drawing"],
    &["catalog"],
    &["story"],
    &["parts"],
];

#[test]
fn ms_doc_has_no_import_that_goes_up() {
    assert_none(&breaches(&Source::read("ms-doc"), "", MS_DOC));
}

#[test]
fn the_docx_writer_has_no_import_that_goes_up() {
    assert_none(&breaches(&Source::read("ms-doc-export"), "docx/", DOCX));
}

#[test]
fn the_files_of_the_docx_writer_form_no_cycle() {
    assert_none(&file_cycles(&Source::read("ms-doc-export"), "docx/"));
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} to remove:\n{}\n", faults.len(), faults.join("\n"));
}

/// What in `folder` goes up, goes round within a layer, or belongs to no layer.
fn breaches(source: &Source, folder: &str, layers: &Layers) -> Vec<String> {
    let module = |file: &str| file[folder.len()..].split(['/', '.']).next().unwrap().to_owned();
    let layer = |file: &str| layers.iter().position(|layer| layer.contains(&&*module(file)));
    let is_inside = |file: &str| {
        file.strip_prefix(folder).is_some_and(|name| !matches!(name, "lib.rs" | "mod.rs"))
    };
    let strays = source.files().into_iter().filter(|file| is_inside(file) && layer(file).is_none());
    let mut faults: Vec<_> = strays.map(|file| format!("in no layer: {file}")).collect();

    let mut all = source.dependencies();
    all.retain(|it| is_inside(it.from) && is_inside(it.to));
    all.dedup_by_key(|it| (it.from, module(it.to)));
    let upward = all.iter().filter(|it| layer(it.from) < layer(it.to));
    faults.extend(upward.map(|it| format!("goes up: {it}")));
    all.retain(|it| layer(it.from) == layer(it.to));
    faults.extend(cycles(&all, module));
    faults
}

/// Whoever has a type can call all its methods, so its file needs each file that gives it some.
fn file_cycles(source: &Source, folder: &str) -> Vec<String> {
    let mut all = source.dependencies();
    all.extend(source.extensions());
    all.retain(|it| it.from.starts_with(folder) && it.to.starts_with(folder));
    cycles(&all, str::to_owned)
}

/// The dependencies that are part of a cycle, where the files of one `group` count as one.
fn cycles(all: &[Dependency<'_>], group: impl Fn(&str) -> String) -> Vec<String> {
    let edges: BTreeSet<_> = all.iter().map(|it| (group(it.from), group(it.to))).collect();
    let leads_back = |from: &String, to: &String| {
        let (mut seen, mut next) = (BTreeSet::new(), vec![to]);
        while let Some(node) = next.pop() {
            let targets = edges.iter().filter(|edge| edge.0 == *node).map(|edge| &edge.1);
            next.extend(targets.filter(|&target| seen.insert(target)));
        }
        from != to && seen.contains(from)
    };
    let cyclic = all.iter().filter(|it| leads_back(&group(it.from), &group(it.to)));
    cyclic.map(|it| format!("in a cycle: {it}")).collect()
}

/// A small crate with the layers of ms-doc, and one more file.
fn sample(file: &str, text: &str) -> Source {
    let mut source = Source::default();
    for (file, text) in [
        (
            "lib.rs",
            "pub use model::{Document, Story as Text}; pub use records::*; pub use core::Error;
             pub mod encryption { pub use crate::edit::decrypt; }",
        ),
        ("records/mod.rs", "pub struct Fib;"),
        ("model/mod.rs", "pub use crate::records::Fib; pub struct Document; declare!(Story);"),
        ("edit.rs", "use crate::write::Builder; pub fn decrypt() {}"),
        ("write.rs", "pub struct Builder;"),
        ("dump.rs", "impl crate::Document { pub fn dump(&self) {} }"),
        (file, text),
    ] {
        source.add(file, text);
    }
    source
}

#[test]
fn each_way_to_reach_up_is_found() {
    for text in [
        "use crate::model::Document;",
        "use crate::model::Fib;",
        "use crate::model::*;",
        "use crate::{Fib, model::{self as upper}};",
        "use super::super::model;",
        "pub(crate) use crate::{Error, Document};",
        "use crate::Text;",
        "use crate::*; fn f(_: &'static Document) {}",
        "use crate as root; fn f(_: root::Document) {}",
        "fn f() { crate::encryption::decrypt() }",
        "fn f() -> Vec<super::super::Document> {}",
        "mod tests { use super::super::super::write::Builder; }",
        "macro_rules! m { () => { $crate::model::Story::new() } }",
        "impl<'a> crate::Document<'a> { fn f() {} }",
        "impl From<u8> for crate::Document {}",
        "fn f(holder: Holder) { holder.get().dump() }",
    ] {
        let faults = breaches(&sample("records/plc.rs", text), "", MS_DOC);
        let is_found = |fault: &String| fault.starts_with("goes up: records/plc.rs:1: ");
        assert!(!faults.is_empty() && faults.iter().all(is_found), "{text}: {faults:?}");
    }
}

#[test]
fn what_only_looks_like_reaching_up_passes() {
    for text in [
        "// use crate::model::Document;\n/* crate::Document */",
        "/// See [`Document`](crate::Document).\nconst NAME: &str = \"crate::model\";",
        "use crate::{Error, Fib}; use super::*;",
        "use other::model::Document; impl Document { fn f(model: u8) {} }",
        "mod tests { use super::super::Fib; }",
    ] {
        assert_none(&breaches(&sample("records/plc.rs", text), "", MS_DOC));
    }
}

#[test]
fn the_top_layer_may_not_go_round() {
    assert_none(&breaches(&sample("dump/rules.rs", "use crate::edit;"), "", MS_DOC));
    assert_eq!(
        breaches(&sample("write/run.rs", "\nuse crate::edit;"), "", MS_DOC),
        [
            "in a cycle: edit.rs:1: `crate::write::Builder` needs write.rs",
            "in a cycle: write/run.rs:2: `crate::edit` needs edit.rs",
        ]
    );
}

#[test]
fn a_new_module_needs_a_layer() {
    assert_eq!(breaches(&sample("extra.rs", ""), "", MS_DOC), ["in no layer: extra.rs"]);
}

#[test]
fn methods_in_another_file_make_a_cycle() {
    let cycles = |text| file_cycles(&sample("records/plc.rs", text), "records/").len();
    assert_eq!(cycles("use super::Fib; impl<T: Fn() -> u8> Fib<T> { fn f() {} }"), 2);
    assert_eq!(cycles("use super::Fib; impl Clone for Fib { fn clone() {} }"), 0);
    assert_eq!(cycles("use super::Fib; fn f() -> impl Into<Fib> { fn g() {} }"), 0);
}
