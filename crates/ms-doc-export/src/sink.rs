//! Where the outputs that are text put it.

use std::io::Write;
use std::mem;

use ms_doc::{Document, Limits, Result};

/// How much is gathered before it is passed on.
const BATCH: usize = 64 << 10;
/// How much is gathered while a preamble may grow.
const HELD: usize = 4 << 20;
/// Markup may take this many times what the expansion limit allows for text.
pub(crate) const MARKUP_ALLOWANCE: usize = 8;

/// A string to append to, which empties itself into a writer now and then if it has one.
pub(crate) struct Sink<'w> {
    pub text: String,
    /// What goes before the text. It can be added to until the text is too long to hold back, and is
    /// `None` from then on.
    pub preamble: Option<String>,
    out: Option<&'w mut dyn Write>,
    is_capturing: bool,
    passed_on: usize,
    next_check: usize,
    limits: Limits,
    allowance: usize,
}

impl<'w> Sink<'w> {
    pub fn new(document: &Document<'_>, out: Option<&'w mut dyn Write>) -> Self {
        let characters = document.body().range().end.0 as usize;
        let capacity = (characters + characters / 8).min(document.size());
        Self {
            text: String::with_capacity(if out.is_some() {
                capacity.min(2 * BATCH)
            } else {
                capacity
            }),
            preamble: None,
            out,
            is_capturing: false,
            passed_on: 0,
            next_check: BATCH,
            limits: document.limits(),
            allowance: document.size().saturating_mul(MARKUP_ALLOWANCE),
        }
    }

    /// How many bytes have been appended in all.
    pub fn position(&self) -> usize {
        self.passed_on + self.text.len()
    }

    /// Declares that nothing so far will be looked at or changed again.
    ///
    /// This is also where a document is stopped that repeats a long link or label without end.
    #[inline]
    pub fn commit(&mut self) -> Result<()> {
        if self.text.len() < self.next_check { Ok(()) } else { self.pass_on() }
    }

    /// Fails if the output has outgrown the document, for loops that cannot commit.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.text.len() < self.next_check {
            return Ok(());
        }
        self.limits.check_expansion(self.position(), self.allowance)
    }

    fn pass_on(&mut self) -> Result<()> {
        self.check()?;
        if !self.is_capturing && self.text.len() > HELD {
            self.end_preamble();
        }
        if let Some(out) =
            self.out.as_mut().filter(|_| !self.is_capturing && self.preamble.is_none())
        {
            out.write_all(self.text.as_bytes())?;
            self.passed_on += self.text.len();
            self.text.clear();
        }
        self.next_check = self.text.len() + BATCH;
        Ok(())
    }

    fn end_preamble(&mut self) {
        if let Some(preamble) = self.preamble.take() {
            self.text.insert_str(0, &preamble);
        }
    }

    /// Gives what `write` appends, and leaves no trace of it.
    pub fn capture(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<String> {
        let (was_capturing, text) =
            (mem::replace(&mut self.is_capturing, true), mem::take(&mut self.text));
        let next_check = mem::replace(&mut self.next_check, BATCH);
        let written = write(self);
        (self.is_capturing, self.next_check) = (was_capturing, next_check);
        written.map(|()| mem::replace(&mut self.text, text))
    }

    /// All that was not passed on.
    pub fn finish(mut self) -> Result<String> {
        self.end_preamble();
        self.pass_on()?;
        Ok(self.text)
    }
}
