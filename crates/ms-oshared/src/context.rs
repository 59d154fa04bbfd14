use msole_core::codec::{Codec, Layout, Sink, ansi, from_fns, to_vec};
use msole_core::parse::{Fault, Source};
use msole_core::{CodePage, Diagnostics, Error, Limit, Limits, Result, Structure};
use nom::Parser;

/// The stream that a structure is read from, and where findings about it go.
///
/// Other formats embed this crate's structures. Each `read` function takes a slice of the
/// context's bytes, reads from its front, and gives back the rest. Errors and diagnostics carry
/// offsets from the start of the context's bytes. A `write` function uses only the code page.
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

    /// Reports a violation at the start of `at` unless the rule `holds`.
    pub(crate) fn require(&self, holds: bool, structure: Structure, at: &[u8], otherwise: &str) {
        if let (false, Some(diagnostics)) = (holds, self.diagnostics) {
            diagnostics.violation(self.source.locate(structure, at), otherwise);
        }
    }

    /// A field that is reported as a violation if it is read with a value that breaks `rule`.
    ///
    /// It must not be part of a field with an `Original`, whose writer would report it again.
    pub(crate) fn checked<'i, T: Layout<'i> + Copy>(
        &self,
        structure: Structure,
        rule: impl Fn(T) -> bool + Copy,
        otherwise: &'static str,
    ) -> impl Codec<'i, Value = T> {
        let read = move |input| {
            let (rest, value) = T::decode(input, ())?;
            self.require(rule(value), structure, input, otherwise);
            Ok((rest, value))
        };
        from_fns(read, |value, out| out.value(value))
    }

    /// ANSI text up to a terminator, if it has one. It is written without one.
    pub(crate) fn ansi<'i>(&self) -> impl Codec<'i, Value = String> {
        ansi(self.code_page)
    }

    /// Like [`ansi`](Self::ansi), but written with a terminator.
    pub(crate) fn ansi_to_null<'i>(&self) -> impl Codec<'i, Value = String> {
        let ansi = self.ansi();
        from_fns(ansi.parser(), move |text, out| {
            ansi.write(text, out).and_then(|()| out.bytes(&[0]))
        })
    }

    /// `text` as ANSI, if the code page can spell it without a zero byte.
    pub(crate) fn to_ansi(self, text: &String) -> Option<Vec<u8>> {
        to_vec(self.ansi(), text).ok()
    }
}
