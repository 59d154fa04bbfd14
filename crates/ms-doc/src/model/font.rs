//! Fonts.

use nom::Parser;
use nom::multi::{length_data, many0};
use nom::number::complete::{le_u8, le_u32};
use nom::sequence::preceded;

use crate::model::Document;
use crate::model::text::SymbolFont;
use crate::records::fib::FibEntry;
use crate::records::font::{Ffn, NAME_OFFSET, SttbfFfn, name_bytes};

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
            let identify = |ffn: &[u8]| SymbolFont::named(name_bytes(ffn.get(NAME_OFFSET..)?));
            let fonts = preceded(le_u32, many0(length_data(le_u8).map(identify)));
            self.optional(FibEntry::SttbfFfn, fonts, LOST).unwrap_or_default()
        })
    }
}
