//! The style sheet.

use msole_core::parse::{Parsed, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{cond, opt, success};
use nom::multi::{length_data, many_m_n};
use nom::number::complete::{le_u16, le_u32};

use super::{DateTime, xstz};
use crate::records::sprm::Grpprl;

/// The `istd` that stands for no style.
pub(crate) const NO_STYLE: u16 = 0x0FFF;

enumeration! {
    /// What a style applies to. MS-DOC 2.9.260
    #[doc(alias = "stk")]
    pub enum StyleKind: u8 {
        /// Whole paragraphs.
        Paragraph = 1,
        /// Runs of text.
        Character = 2,
        /// Tables.
        Table = 3,
        /// Lists.
        Numbering = 4,
    }
}

flags! {
    /// How Word offers and treats a style. MS-DOC 2.9.112
    pub struct Grfstd: u16 {
        /// Formatting a paragraph redefines its style.
        const AUTO_REDEFINE = 1 << 0;
        /// It is never offered.
        const HIDDEN = 1 << 1;
        /// It has the language modifiers of Word 97.
        const LANGUAGES_97_SET = 1 << 2;
        /// Those modifiers name a real language.
        const COPY_LANGUAGE = 1 << 3;
        /// It formats new e-mail.
        const PERSONAL_COMPOSE = 1 << 4;
        /// It formats replies.
        const PERSONAL_REPLY = 1 << 5;
        /// It marks one person's text in e-mail.
        const PERSONAL = 1 << 6;
        /// It is left out of the short list.
        const SEMI_HIDDEN = 1 << 8;
        /// It cannot be applied by hand.
        const LOCKED = 1 << 9;
        /// It joins the short list once it is used.
        const UNHIDE_WHEN_USED = 1 << 11;
        /// It is in the gallery.
        const QUICK_FORMAT = 1 << 12;
    }
}

read_only_record! {
    /// The fixed head of the style sheet. MS-DOC 2.9.274
    #[derive(Copy, Default)]
    pub struct Stshif {
        /// The number of styles.
        pub cstd: u16 = le_u16,
        /// The size of the fixed part of each.
        pub std_base_size: u16 = le_u16,
        /// Whether the names of built-in styles are stored, in bit 0.
        pub flags: u16 = le_u16,
        /// One more than the highest built-in style that the writer knew.
        pub sti_max: u16 = le_u16,
        /// The number of styles that have a fixed index.
        pub istd_max_fixed: u16 = le_u16,
        /// The version of the built-in names.
        pub names_version: u16 = le_u16,
        /// The default font for ASCII.
        pub ftc_ascii: u16 = le_u16,
        /// The default font for East Asian text.
        pub ftc_fe: u16 = le_u16,
        /// The default font for other text.
        pub ftc_other: u16 = le_u16,
    }

    /// What holds for the whole style sheet. MS-DOC 2.9.272
    pub struct Stshi<'a> {
        /// The fixed head.
        pub stshif: Stshif = Stshif::parse,
        /// The default font for complex scripts.
        pub ftc_bi: Option<u16> = opt(le_u16),
        let lsd_size = opt(le_u16).map(Option::unwrap_or_default);
        /// Settings for the built-in styles that are not stored, by `sti`. MS-DOC 2.9.275
        pub latent: Vec<Lsd> = many_m_n(0, stshif.sti_max.into(), take(lsd_size).and_then(Lsd::parse)),
        /// Default character and paragraph formatting that has no effect. MS-DOC 2.9.273
        pub standard: Vec<Grpprl<'a>> = many_m_n(0, 2, length_data(le_u32).map(Grpprl::new)),
    }

    /// Settings for a built-in style that is not stored. MS-DOC 2.9.145
    #[derive(Copy)]
    pub struct Lsd {
        let raw = le_u32;
        /// It cannot be applied by hand.
        pub locked: bool = success(bits(raw, 0, 1) == 1),
        /// It is left out of the short list.
        pub semi_hidden: bool = success(bits(raw, 1, 1) == 1),
        /// It joins the short list once it is used.
        pub unhide_when_used: bool = success(bits(raw, 2, 1) == 1),
        /// It is in the gallery.
        pub quick_format: bool = success(bits(raw, 3, 1) == 1),
        /// Its rank in lists of styles.
        pub priority: u16 = success(bits(raw, 4, 12) as u16),
    }

    /// The fixed part of a style. MS-DOC 2.9.259, 2.9.260
    #[derive(Copy)]
    pub struct Stdf {
        let (first, second, third) = (le_u16, le_u16, le_u16);
        /// Which built-in style it is in any language, or 0x0FFE for a user's.
        pub sti: u16 = success(first & 0x0FFF),
        /// Four bits of Word's working state.
        pub scratch: u8 = success((first >> 12) as u8),
        /// What it applies to.
        pub kind: StyleKind = success(StyleKind::from(second as u8 & 0xF)),
        /// The style it inherits from, or 0x0FFF.
        pub istd_base: u16 = success(second >> 4),
        /// How many sets of formatting follow the name.
        pub cupx: u8 = success(third as u8 & 0xF),
        /// The style of the paragraph that is typed after it.
        pub istd_next: u16 = success(third >> 4),
        /// The size of the whole style.
        pub size: u16 = le_u16,
        /// How Word offers it.
        pub flags: Grfstd = Grfstd::parse,
        /// What later versions added.
        pub post_2000: Option<StdfPost2000> = opt(StdfPost2000::parse),
    }

    /// What Word 2002 added to the fixed part of a style. MS-DOC 2.9.261
    #[derive(Copy)]
    pub struct StdfPost2000 {
        let first = le_u16;
        /// The character or paragraph style that is its twin, or 0.
        pub istd_link: u16 = success(first & 0x0FFF),
        /// Whether a change to it is tracked.
        pub has_original: bool = success(bits(first, 12, 1) == 1),
        /// The editing session that last changed it.
        pub rsid: u32 = le_u32,
        /// Its rank in lists of styles.
        pub priority: u16 = le_u16.map(|raw| raw >> 4),
    }

    /// One style. MS-DOC 2.9.258
    pub struct Std<'a>(base_size: u16) {
        /// The fixed part.
        pub stdf: Stdf = take(base_size).and_then(Stdf::parse),
        /// Its name and any aliases, with commas between.
        pub name: String = xstz,
        /// Its differences from the style it inherits from.
        pub formatting: GrLpUpxSw<'a> = |input| GrLpUpxSw::parse(input, stdf.kind),
        /// Its state before a tracked change.
        pub original: Option<UpxRm<'a>> = cond(
            stdf.post_2000.is_some_and(|more| more.has_original),
            upx.and_then(|input| UpxRm::parse(input, stdf.kind)),
        ),
    }

    /// The sets of formatting that a style of some kind has; the others are empty. MS-DOC 2.9.113
    #[derive(Copy, Default)]
    pub struct GrLpUpxSw<'a>(kind: StyleKind) {
        /// Table formatting. MS-DOC 2.9.340
        pub table: Grpprl<'a> = upx_if(kind == StyleKind::Table, 0),
        /// Paragraph formatting. MS-DOC 2.9.338
        pub paragraph: Grpprl<'a> = upx_if(kind != StyleKind::Character, 2),
        /// Character formatting. MS-DOC 2.9.336
        pub character: Grpprl<'a> = upx_if(kind != StyleKind::Numbering, 0),
    }

    /// A tracked change to a style. MS-DOC 2.9.339, 2.9.265, 2.9.269
    #[derive(Copy)]
    pub struct UpxRm<'a>(kind: StyleKind) {
        let _size = le_u16;
        /// When it was made.
        pub date: DateTime = DateTime::parse,
        /// Who made it, as an index of the revision authors.
        pub author: u16 = le_u16,
        /// The formatting before it.
        pub formatting: GrLpUpxSw<'a> = |input| GrLpUpxSw::parse(input, kind),
    }

    /// The style sheet. MS-DOC 2.9.271
    pub struct Stsh<'a> {
        /// What holds for all styles. MS-DOC 2.9.136
        pub stshi: Stshi<'a> = length_data(le_u16).and_then(Stshi::parse),
        /// The styles by `istd`, with `None` for an empty slot. MS-DOC 2.9.135
        pub styles: Vec<Option<Std<'a>>> = nom::multi::count(
            upx.and_then(|bytes: &'a [u8]| {
                cond(!bytes.is_empty(), |input| Std::parse(input, stshi.stshif.std_base_size))
                    .parse(bytes)
            }),
            stshi.stshif.cstd.into(),
        ),
    }
}

impl<'a> Std<'a> {
    /// The parts that formatting depends on, without decoding the name.
    pub(crate) fn parse_unnamed(
        input: &'a [u8],
        base_size: u16,
    ) -> Parsed<'a, (Stdf, GrLpUpxSw<'a>)> {
        let name = length_data(le_u16.map(|len| 2 * usize::from(len) + 2));
        let (input, (stdf, _)) = (take(base_size).and_then(Stdf::parse), name).parse(input)?;
        let (input, formatting) = GrLpUpxSw::parse(input, stdf.kind)?;
        Ok((input, (stdf, formatting)))
    }
}

/// Counted bytes, padded to an even length unless they come last. MS-DOC 2.9.337
pub(crate) fn upx(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (rest, bytes) = length_data(le_u16).parse(input)?;
    Ok((rest.get(bytes.len() % 2..).unwrap_or(rest), bytes))
}

/// Sets at the end may be left out. A paragraph's starts with its own `istd`, which is skipped.
fn upx_if<'a>(present: bool, skip: usize) -> impl FnMut(&'a [u8]) -> Parsed<'a, Grpprl<'a>> {
    move |input| {
        let (rest, bytes) = cond(present && input.len() >= 2, upx).parse(input)?;
        Ok((rest, Grpprl::new(bytes.and_then(|bytes| bytes.get(skip..)).unwrap_or_default())))
    }
}
