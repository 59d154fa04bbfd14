use msole_core::parse::{Fault, Parsed, Source, decode_utf16};
use msole_core::{CodePage, Diagnostics, Error, Limit, Limits, Result, Structure};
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
    code_page: CodePage,
}

impl<'a> Context<'a> {
    /// For structures in `bytes`, with default limits. Diagnostics are dropped.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            source: Source::unnamed(bytes),
            diagnostics: None,
            limits: Limits::new(),
            code_page: CodePage::WINDOWS_1252,
        }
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

    /// Sets the code page of ANSI strings, which the structures do not record. The default, and
    /// the stand-in for an unknown one, is Windows-1252.
    #[must_use]
    pub fn code_page(self, code_page: CodePage) -> Self {
        Self { code_page, ..self }
    }

    pub(crate) fn check_depth(&self, depth: usize, structure: Structure, at: &[u8]) -> Result<()> {
        let placed = |error: Error| error.at(self.source.locate(structure, at));
        self.limits.check(Limit::Depth, depth).map_err(placed)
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

    /// Turns the failure of a side structure into a loss.
    pub(crate) fn recover<T>(&self, result: Result<T>, consequence: &str) -> Option<T> {
        match self.diagnostics {
            Some(diagnostics) => diagnostics.recover(result, consequence),
            None => result.ok(),
        }
    }
}

/// What parsers use of a [`Context`]. It is a trait because the arguments of a `record!` that
/// borrows nothing cannot have a lifetime.
pub(crate) trait ParseContext: Copy {
    /// Decodes an ANSI string, up to its first null.
    fn ansi(self, bytes: &[u8]) -> String;

    /// Reports a violation at the start of `at` unless the rule `holds`.
    fn require(self, holds: bool, structure: Structure, at: &[u8], otherwise: &str);

    /// `parser`, with a violation reported at its field unless the value obeys `rule`.
    fn checked<'i, T>(
        self,
        structure: Structure,
        mut parser: impl Parser<&'i [u8], Output = T, Error = Fault<'i>>,
        rule: impl Fn(&T) -> bool,
        otherwise: &'static str,
    ) -> impl FnMut(&'i [u8]) -> Parsed<'i, T> {
        move |input| {
            let (rest, value) = parser.parse_complete(input)?;
            self.require(rule(&value), structure, input, otherwise);
            Ok((rest, value))
        }
    }
}

impl ParseContext for &Context<'_> {
    fn ansi(self, bytes: &[u8]) -> String {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        let text = self.code_page.decode(bytes).or_else(|| CodePage::WINDOWS_1252.decode(bytes));
        text.unwrap_or_default().into_owned()
    }

    fn require(self, holds: bool, structure: Structure, at: &[u8], otherwise: &str) {
        if let (false, Some(diagnostics)) = (holds, self.diagnostics) {
            diagnostics.violation(self.source.locate(structure, at), otherwise);
        }
    }
}

/// Decodes UTF-16 up to its first null, and gives back what follows the null.
pub(crate) fn split_utf16(bytes: &[u8]) -> (String, &[u8]) {
    let units = bytes.as_chunks().0.iter().take_while(|&&unit| unit != [0, 0]).count();
    let (text, rest) = bytes.split_at(units * 2);
    (decode_utf16(text), rest.get(2..).unwrap_or_default())
}
