//! The equations that objects and `EQ` fields show.

use std::cell::{Cell, OnceCell};

use ms_doc::drawing::{Image, Object, Shapes};
use ms_doc::{Content, Cp, Diagnostic, Document, Inline, Limits, Paragraph, Result, Severity};
use ms_mtef::Equation;
use msole_core::Structure;

const EQUATION: Structure = Structure::new("equation", "MTEF");

pub(crate) enum Shown<'d> {
    Equation(Equation),
    Other(Object<'d>),
}

pub(crate) struct Equations<'d> {
    document: &'d Document<'d>,
    /// Without a pool of objects, most pictures and all shapes need not be read.
    has_pool: bool,
    shapes: OnceCell<Shapes<'d>>,
    /// The last answer of [`Self::is_alone`], by the start of its paragraph.
    alone: Cell<Option<(Cp, bool)>>,
}

impl<'d> Equations<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let has_pool =
            document.compound_file().is_some_and(|file| file.entry("ObjectPool").is_some());
        Self { document, has_pool, shapes: OnceCell::new(), alone: Cell::new(None) }
    }

    /// The equation that `inline` shows.
    #[cfg(feature = "docx")]
    pub fn of(&self, inline: Inline<'_>) -> Option<Equation> {
        match self.shown_by(inline)? {
            Shown::Equation(equation) => Some(equation),
            Shown::Other(_) => None,
        }
    }

    /// The equation or other object that `inline` shows. An unreadable equation is reported.
    #[inline]
    pub fn shown_by(&self, inline: Inline<'_>) -> Option<Shown<'d>> {
        may_be_equation(inline).then(|| self.read(inline))?
    }

    fn read(&self, inline: Inline<'_>) -> Option<Shown<'d>> {
        let limits = self.document.limits();
        let outcome = match inline.content() {
            Content::Equation => Equation::from_field(inline.field()?.instruction(), limits),
            _ => {
                let (object, image) = self.object(inline)?;
                let Some(outcome) = in_object(object, image, limits) else {
                    return Some(Shown::Other(object));
                };
                outcome
            }
        };
        let report = |message: &str| {
            let message = format!("at character {}, {message}", inline.position().0);
            self.document.report(Diagnostic::new(Severity::Loss, EQUATION, message));
        };
        match &outcome {
            Ok(equation) => equation.diagnostics().iter().for_each(|it| report(it.message())),
            Err(error) => report(&format!("it cannot be read: {}", error.message())),
        }
        outcome.ok().map(Shown::Equation)
    }

    /// The object that `inline` shows, and the image that stands for it.
    fn object(&self, inline: Inline<'_>) -> Option<(Object<'d>, Option<Image<'d>>)> {
        let is_embedded =
            || inline.field().is_some_and(|it| it.keyword().eq_ignore_ascii_case("EMBED"));
        match inline.content() {
            Content::Picture if self.has_pool || is_embedded() => {
                let picture = self.document.picture(inline)?;
                Some((picture.object()?, picture.image()))
            }
            Content::Shape(anchor) if self.has_pool => {
                let shape = self.shapes.get_or_init(|| self.document.shapes()).get(anchor)?;
                Some((shape.object()?, shape.image()))
            }
            _ => None,
        }
    }

    /// Whether an equation in `paragraph` has that to itself.
    pub fn is_alone(&self, paragraph: Paragraph<'_>) -> bool {
        let start = paragraph.range().start;
        let known = self.alone.get().filter(|known| known.0 == start).map(|known| known.1);
        let is_alone = known.unwrap_or_else(|| {
            paragraph.text().trim().is_empty()
                && paragraph.label().is_none()
                && paragraph.inlines().filter(|&inline| may_be_equation(inline)).count() == 1
        });
        self.alone.set(Some((start, is_alone)));
        is_alone
    }
}

#[inline]
fn may_be_equation(inline: Inline<'_>) -> bool {
    matches!(inline.content(), Content::Picture | Content::Shape(_) | Content::Equation)
}

/// `None` if `object` is no equation, or keeps none.
fn in_object(
    object: Object<'_>,
    image: Option<Image<'_>>,
    limits: Limits,
) -> Option<Result<Equation>> {
    if let Some(stream) = object.stream(ms_mtef::STREAM) {
        return Some(Equation::from_stream(&stream, limits));
    }
    object.prog_id().filter(|name| name.contains("Equation") || name.contains("MathType"))?;
    match object.stream(ms_mtef::OLE1_STREAM) {
        Some(stream) => Some(Equation::from_ole1_stream(&stream, limits)),
        None => Equation::from_picture(&image?.to_file().ok()?, limits).transpose(),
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
