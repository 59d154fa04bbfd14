//! Fonts.

use crate::model::Document;
use crate::model::text::SymbolFont;
use crate::records::fib::FibEntry;
use crate::records::font::{Ffn, SttbfFfn};

const LOST: &str = "fonts have no names";

impl Document<'_> {
    /// The fonts, by the index that character properties hold.
    pub fn fonts(&self) -> &[Ffn] {
        let read = || self.optional(FibEntry::SttbfFfn, SttbfFfn::parse, LOST).unwrap_or_default();
        &self.cache.fonts.get_or_init(read).fonts
    }

    /// For each font, which set of symbols it has in place of letters.
    pub(crate) fn symbol_fonts(&self) -> &[Option<SymbolFont>] {
        self.cache.symbol_fonts.get_or_init(|| {
            let fonts = |input| SttbfFfn::names(input, SymbolFont::named);
            self.optional(FibEntry::SttbfFfn, fonts, LOST).unwrap_or_default()
        })
    }
}
