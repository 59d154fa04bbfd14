//! What `inspect` found in a document is gone from its scrubbed copy, and from the copy's bytes.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;
use ms_cfb_io::CompoundFile;
use msole_core::CodePage;
use serde_json::Value;

use super::Case;
use crate::interop::Rig;
use crate::interop::rig::stdout;

/// The topics of `inspect` that must be empty, and whether their values are sought in the bytes.
const TOPICS: [(&str, bool); 20] = [
    ("properties", true),
    ("thumbnail", false),
    ("saved_by", true),
    ("revision_authors", true),
    ("comment_authors", true),
    ("comments", true),
    ("tracked_deletions", true),
    ("tracked_insertions", false),
    ("hidden_text", true),
    ("leftover_text", true),
    ("variables", true),
    ("template", true),
    ("mail_merge", true),
    ("routing_slips", true),
    ("envelopes", true),
    ("printers", true),
    ("custom_xml", false),
    ("macros", false),
    ("auto_run", false),
    ("signatures", false),
];
/// The properties that name people. Others, such as "Microsoft Word", are in every file.
const PERSONAL: [&str; 4] = ["author", "last_author", "manager", "company"];
/// Shorter texts turn up by chance.
const SHORTEST: usize = 5;

/// Adds to `faults`, and tells how many texts were sought.
pub fn check(rig: &Rig, case: &Case, faults: &mut Vec<String>) -> Result<usize> {
    let inspect = |path: &Path| -> Result<Value> {
        Ok(serde_json::from_str(&stdout(rig.msole().args(["inspect", "--json"]).arg(path))?)?)
    };
    let (before, after) = (inspect(&case.original)?, inspect(&case.scrubbed)?);
    let mut sought = BTreeSet::new();
    for (topic, is_sought) in TOPICS {
        let is_unlisted =
            |it: &&Value| !is_in_left_object(case, it["place"].as_str().unwrap_or(""));
        faults.extend(items(&after[topic]).find(is_unlisted).map(|it| format!("{topic}: {it}")));
        for finding in items(&before[topic]).filter(|_| is_sought) {
            if topic != "properties" || PERSONAL.iter().any(|name| finding["name"] == *name) {
                let name = finding["name"].as_str().filter(|_| topic == "saved_by");
                let texts = [finding["value"].as_str(), finding["author"].as_str(), name];
                sought.extend(texts.into_iter().flatten().flat_map(str::lines).map(str::trim));
            }
        }
    }
    sought.retain(|text| text.chars().count() >= SHORTEST);
    let bytes = fs::read(&case.scrubbed)?;
    let (file, shown) = (CompoundFile::parse(&bytes)?, shown_text(&bytes)?);
    let left: Vec<&Value> =
        items(&case.report["left"]).flat_map(|it| items(&it["values"])).collect();
    let is_listed =
        |text: &str| left.iter().any(|it| it.as_str().is_some_and(|it| it.contains(text)));
    for text in sought.iter().filter(|text| !shown.contains(**text) && !is_listed(text)) {
        let streams: Vec<String> =
            file.walk().filter(|it| holds(&it.read(), text)).map(|it| it.path()).collect();
        let is_astray = streams.is_empty() && holds(&bytes, text);
        if is_astray || streams.iter().any(|path| !is_in_left_object(case, path)) {
            faults.push(format!("{text:?} is still in {streams:?}"));
        }
    }
    Ok(sought.len())
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn is_in_left_object(case: &Case, path: &str) -> bool {
    let mut objects = items(&case.report["left"]).filter(|it| it["kind"] == "objects");
    objects.any(|it| it["location"].as_str().is_some_and(|at| at != "/" && path.starts_with(at)))
}

/// The text with the instructions of its fields, which stay with the results that they show.
fn shown_text(bytes: &[u8]) -> Result<String> {
    let document = ms_doc::Document::parse(bytes)?;
    let mut text = ms_doc_export::text(&document)?;
    let stories =
        [document.body()].into_iter().chain(document.headers().iter().map(|it| it.story()));
    for story in stories {
        let mut blocks = document.blocks(story, ms_doc::View::new().field_codes(true));
        while let Some(block) = blocks.next_block()? {
            text.extend(block.paragraphs().map(|paragraph| paragraph.text()));
        }
    }
    Ok(text)
}

fn holds(bytes: &[u8], text: &str) -> bool {
    let forms = [1200, 1252, 1251, 65001].map(|number| CodePage::new(number).encode(text).ok());
    forms.iter().flatten().any(|form| memchr::memmem::find(bytes, form).is_some())
}
