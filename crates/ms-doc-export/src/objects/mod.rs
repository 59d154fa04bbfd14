//! What embedded objects give to the outputs.

#[cfg(feature = "objects")]
mod sheet;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use ms_doc::drawing::Object;
use ms_doc::drawing::records::OdtPersist1;
use ms_doc::{Diagnostic, Document, ErrorKind, Result, Severity};
use msole_core::{Limit, Structure};

use crate::Objects;

const FIELD: Structure = Structure::new("Plcfld", "MS-DOC 2.8.25");
const OBJECT: Structure = Structure::new("ObjectPool", "MS-DOC 2.1.4");

/// What a document and all documents in it add up to.
#[derive(Debug)]
pub(crate) struct Totals {
    /// The size of the outermost file.
    size: usize,
    /// The bytes of the objects that were opened, each time that they were.
    opened: Cell<usize>,
    /// The notes that have a number.
    pub notes: Cell<usize>,
    /// The fields that gave nothing.
    pub empty_fields: Cell<usize>,
    /// The objects that gave nothing, by their program.
    left_out: RefCell<BTreeMap<String, usize>>,
}

impl Totals {
    pub fn new(document: &Document<'_>) -> Self {
        Self {
            size: document.size(),
            opened: 0.into(),
            notes: 0.into(),
            empty_fields: 0.into(),
            left_out: RefCell::default(),
        }
    }

    /// The content of `object`, which is inside `depth` other objects, as a Word document.
    pub fn open(
        &self,
        object: Object<'_>,
        holder: &Document<'_>,
        depth: usize,
        choice: Objects,
    ) -> Result<Option<Document<'static>>> {
        let is_icon =
            || object.info().is_some_and(|info| info.persist1.contains(OdtPersist1::ICON));
        if choice == Objects::None {
            return Ok(None);
        }
        let limits = holder.limits();
        let spend = |bytes: usize| {
            self.opened.set(self.opened.get().saturating_add(bytes));
            limits.check(Limit::Depth, depth + 1)?;
            limits.check_expansion(self.opened.get(), self.size)
        };
        let bytes = match choice == Objects::Shown && is_icon() {
            true => Ok(None),
            false => as_word_file(object, choice, limits, &spend),
        };
        let options = ms_doc::Options::new().limits(limits);
        match bytes.and_then(|bytes| bytes.map(|it| Document::from_owned(it, &options)).transpose())
        {
            Ok(None) => {
                let program = object.prog_id().unwrap_or_else(|| "unnamed".to_owned());
                *self.left_out.borrow_mut().entry(program).or_default() += 1;
                Ok(None)
            }
            Err(error) if !matches!(error.kind(), ErrorKind::Limit(_)) => {
                let message = format!(
                    "the content of the object {} is left out: {}",
                    object.id(),
                    error.message()
                );
                holder.report(Diagnostic::new(Severity::Loss, OBJECT, message));
                Ok(None)
            }
            outcome => outcome,
        }
    }

    /// Reports what gave nothing. In an output that `has_pictures`, each object gave at least that.
    pub fn report_left_out(&self, document: &Document<'_>, has_pictures: bool) {
        if let count @ 1.. = self.empty_fields.get() {
            let message = format!("fields that have no stored result, and give nothing: {count}");
            document.report(Diagnostic::new(Severity::Note, FIELD, message));
        }
        let all = self.left_out.borrow();
        let counts = all.iter().take(20).map(|(program, count)| format!("{count} {program:.40}"));
        if !all.is_empty() && !has_pictures {
            let (total, counts) = (all.values().sum::<usize>(), Vec::from_iter(counts).join(", "));
            let message = format!("embedded objects whose content is left out: {total} ({counts})");
            document.report(Diagnostic::new(Severity::Note, OBJECT, message));
        }
    }
}

/// Counts bytes against the limits of the outermost document.
type Spend<'a> = &'a dyn Fn(usize) -> Result<()>;

#[cfg(feature = "objects")]
fn as_word_file(
    object: Object<'_>,
    choice: Objects,
    limits: ms_doc::Limits,
    spend: Spend<'_>,
) -> Result<Option<Vec<u8>>> {
    let stream =
        |name| object.stream(name).map(|bytes| spend(bytes.len()).map(|()| bytes)).transpose();
    if let Some(book) = stream("Workbook")?.map_or_else(|| stream("Book"), |book| Ok(Some(book)))? {
        return sheet::of_stream(book, choice, limits, spend);
    }
    if let Some(package) = stream("Package")? {
        return sheet::of_package(&package, choice, spend);
    }
    if !object.has_stream("WordDocument") {
        return Ok(None);
    }
    let file = object.to_compound_file()?;
    spend(file.len()).map(|()| Some(file))
}

#[cfg(not(feature = "objects"))]
fn as_word_file(
    _: Object<'_>,
    _: Objects,
    _: ms_doc::Limits,
    _: Spend<'_>,
) -> Result<Option<Vec<u8>>> {
    Ok(None)
}
