use ms_dtyp::parse::{Fault, Source};
use ms_dtyp::{Diagnostics, Error, Limits, Result, Structure};
use nom::Parser;

/// The stream that a structure is read from, and where findings about it go.
///
/// Other formats embed this crate's structures. Each `read` function takes a slice of the
/// context's bytes, reads from its front, and gives back the rest. Errors and diagnostics carry
/// offsets from the start of the context's bytes.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    source: Source<'a>,
    diagnostics: Option<&'a Diagnostics>,
    limits: Limits,
}

impl<'a> Context<'a> {
    /// For structures in `bytes`, with default limits. Diagnostics are dropped.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { source: Source::unnamed(bytes), diagnostics: None, limits: Limits::new() }
    }

    /// Names the stream or package part that the bytes are.
    #[must_use]
    pub fn stream(self, name: &'a str) -> Self {
        Self { source: Source::stream(name, self.source.bytes()), ..self }
    }

    /// Collects broken rules and losses in `diagnostics`.
    #[must_use]
    pub fn diagnostics(self, diagnostics: &'a Diagnostics) -> Self {
        Self { diagnostics: Some(diagnostics), ..self }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(crate) fn read<'i, P>(
        &self,
        structure: Structure,
        input: &'i [u8],
        mut parser: P,
    ) -> Result<(P::Output, &'i [u8])>
    where
        P: Parser<&'i [u8], Error = Fault<'i>>,
    {
        match parser.parse_complete(input) {
            Ok((rest, value)) => Ok((value, rest)),
            Err(error) => Err(self.source.explain(structure, input, error)),
        }
    }

    pub(crate) fn damaged(&self, structure: Structure, at: &[u8], why: impl Into<String>) -> Error {
        Error::damaged(self.source.locate(structure, at), why)
    }

    /// Reports a violation at the start of `at` unless the rule `holds`.
    pub(crate) fn require(&self, holds: bool, structure: Structure, at: &[u8], otherwise: &str) {
        if let (false, Some(diagnostics)) = (holds, self.diagnostics) {
            diagnostics.violation(self.source.locate(structure, at), otherwise);
        }
    }

    /// Turns the failure of a side structure into a loss.
    pub(crate) fn recover<T>(&self, result: Result<T>, consequence: &str) -> Option<T> {
        match self.diagnostics {
            Some(diagnostics) => diagnostics.recover(result, consequence),
            None => result.ok(),
        }
    }
}
