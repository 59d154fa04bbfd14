//! The equations that objects hold.

use ms_doc::drawing::{Image, Object};
use ms_doc::{Limits, Result};
use ms_mtef::Equation;

/// The equation in `object`, or else in its `preview`. `None` if it is no equation, or keeps none.
pub(crate) fn equation_in(
    object: Object<'_>,
    preview: Option<&Image<'_>>,
    limits: Limits,
) -> Option<Result<Equation>> {
    if let Some(stream) = object.stream(ms_mtef::STREAM) {
        return Some(Equation::from_stream(&stream, limits));
    }
    object.prog_id().filter(|name| name.contains("Equation") || name.contains("MathType"))?;
    match object.stream(ms_mtef::OLE1_STREAM) {
        Some(stream) => Some(Equation::from_ole1_stream(&stream, limits)),
        None => Equation::from_picture(&preview?.to_file().ok()?, limits).transpose(),
    }
}

/// Appends `latex` between dollar signs, unless it is empty.
pub(crate) fn push_latex(latex: &str, is_block: bool, out: &mut String) {
    if !latex.is_empty() {
        let (gap, dollars) =
            (if out.ends_with('$') { " " } else { "" }, if is_block { "$$" } else { "$" });
        out.extend([gap, dollars, latex, dollars]);
    }
}
