//! How well headings are found by their looks.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use ms_doc::Document;
use ms_doc_export::{Format, Headings, Options};
use serde_json::Value;

/// A document with fewer is not taken to mark its headings.
const FEWEST_STYLED: usize = 5;
const LEAST_PRECISION: f64 = 0.8;
const LEAST_RECALL: f64 = 0.75;

/// Compare the headings found by looks with those that outline levels mark
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A folder of real files
    #[arg(long)]
    corpus: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (mut files, mut styled, mut found, mut both) = (0, 0, 0, 0);
        for entry in fs::read_dir(&self.corpus)? {
            let Ok(document) = Document::open(entry?.path()) else { continue };
            let by_styles = headings(&document, Headings::Styles)?;
            if by_styles.len() >= FEWEST_STYLED {
                let by_looks = headings(&document, Headings::Looks)?;
                files += 1;
                styled += by_styles.len();
                found += by_looks.len();
                both += by_looks.intersection(&by_styles).count();
            }
        }
        let [precision, recall] = [found, styled].map(|all| both as f64 / all as f64);
        println!("{files} files, {styled} headings: precision {precision:.2}, recall {recall:.2}");
        ensure!(
            precision >= LEAST_PRECISION && recall >= LEAST_RECALL,
            "the least are {LEAST_PRECISION} and {LEAST_RECALL}"
        );
        Ok(())
    }
}

/// Where each heading of the body starts, those in tables included.
fn headings(document: &Document<'_>, by: Headings) -> Result<BTreeSet<u64>> {
    let options = Options::new().headings(by).objects(ms_doc_export::Objects::None);
    let json: Value =
        serde_json::from_str(&ms_doc_export::to_string(document, Format::Json, &options)?)?;
    let (mut pending, mut starts) = (vec![&json["body"]], BTreeSet::new());
    while let Some(value) = pending.pop() {
        let has_text = value["text"].as_str().is_some_and(|text| !text.trim().is_empty());
        starts.extend(
            value["range"][0].as_u64().filter(|_| has_text && value["heading_level"].is_u64()),
        );
        pending.extend(value.as_array().into_iter().flatten());
        pending.extend(["rows", "cells", "blocks"].iter().filter_map(|key| value.get(key)));
    }
    Ok(starts)
}
