//! The style sheet.

use msole_core::codec::{
    Codec, Kept, LEN_16, LEN_32, Layout, Sink, from_fns, optional, padded, plain, repeat, rest,
    sized, to_vec, unwritable, up_to, when, with,
};
use msole_core::parse::Parsed;
use msole_core::{Result, Structure, enumeration, flags, record, record_functions};

use super::{DateTime, Xst};
use crate::records::size::framed;
use crate::records::sprm::Grpprl;
use crate::records::string::xstz;

pub(crate) const STD: Structure = Structure::new("STD", "MS-DOC 2.9.258");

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

record! {
    /// The fixed head of the style sheet. MS-DOC 2.9.274
    #[derive(Copy)]
    pub struct Stshif {
        /// The number of styles.
        pub cstd: u16,
        /// The size of the fixed part of each.
        pub std_base_size: u16,
        /// Whether the names of built-in styles are stored, in bit 0.
        pub flags: u16,
        /// One more than the highest built-in style that the writer knew.
        pub sti_max: u16,
        /// The number of styles that have a fixed index.
        pub istd_max_fixed: u16,
        /// The version of the built-in names.
        pub names_version: u16,
        /// The default font for ASCII.
        pub ftc_ascii: u16,
        /// The default font for East Asian text.
        pub ftc_fe: u16,
        /// The default font for other text.
        pub ftc_other: u16,
    }

    /// What holds for the whole style sheet. MS-DOC 2.9.272
    pub struct Stshi<'a> {
        /// The fixed head.
        pub stshif: Stshif,
        /// The default font for complex scripts.
        pub ftc_bi: Option<u16> = optional(plain()),
        lsd_size: Option<usize> = optional(LEN_16),
        /// Settings for the built-in styles that are not stored, by `sti`. MS-DOC 2.9.275
        pub latent: Vec<Lsd> = up_to(stshif.sti_max.into(), padded(lsd_size.unwrap_or(0), plain())),
        /// Default character and paragraph formatting that has no effect. MS-DOC 2.9.273
        pub standard: Vec<Grpprl<'a>> = up_to(2, sized(LEN_32, plain())),
        surplus: &'a [u8] = rest(),
    }

    /// Settings for a built-in style that is not stored. MS-DOC 2.9.145
    #[derive(Copy)]
    pub struct Lsd {
        bits: u32 {
            /// It cannot be applied by hand.
            pub locked: bool = 0,
            /// It is left out of the short list.
            pub semi_hidden: bool = 1,
            /// It joins the short list once it is used.
            pub unhide_when_used: bool = 2,
            /// It is in the gallery.
            pub quick_format: bool = 3,
            /// Its rank in lists of styles.
            pub priority: u16 = 4..16,
        },
    }

    /// The fixed part of a style. MS-DOC 2.9.259, 2.9.260
    #[derive(Copy)]
    pub struct Stdf {
        first_bits: u16 {
            /// Which built-in style it is in any language, or 0x0FFE for a user's.
            pub sti: u16 = 0..12,
            /// Four bits of Word's working state.
            pub scratch: u8 = 12..16,
        },
        second_bits: u16 {
            /// What it applies to.
            pub kind: StyleKind = 0..4,
            /// The style it inherits from, or 0x0FFF.
            pub istd_base: u16 = 4..16,
        },
        third_bits: u16 {
            /// How many sets of formatting follow the name.
            pub cupx: u8 = 0..4,
            /// The style of the paragraph that is typed after it.
            pub istd_next: u16 = 4..16,
        },
        /// The size of the whole style.
        pub size: u16,
        /// How Word offers it.
        pub flags: Grfstd,
        /// What later versions added.
        pub post_2000: Option<StdfPost2000> = optional(plain()),
    }

    /// What Word 2002 added to the fixed part of a style. MS-DOC 2.9.261
    #[derive(Copy)]
    pub struct StdfPost2000 {
        first_bits: u16 {
            /// The character or paragraph style that is its twin, or 0.
            pub istd_link: u16 = 0..12,
            /// Whether a change to it is tracked.
            pub has_original: bool = 12,
        },
        /// The editing session that last changed it.
        pub rsid: u32,
        priority_bits: u16 {
            /// Its rank in lists of styles.
            pub priority: u16 = 4..16,
        },
    }

    /// One style. MS-DOC 2.9.258
    pub struct Std<'a>(base_size: u16) {
        /// The fixed part.
        pub stdf: Stdf = padded(base_size.into(), plain::<Stdf>())
            .exact_if(|stdf, bytes| stdf.stored_size() == bytes.len()) => original_stdf,
        /// Its name and any aliases, with commas between.
        pub name: String = xstz() => original_name,
        /// Its differences from the style it inherits from.
        pub formatting: GrLpUpxSw<'a> = with(stdf.kind),
        /// Its state before a tracked change.
        pub original: Option<UpxRm<'a>> =
            when(stdf.post_2000.is_some_and(|more| more.has_original), upx(with(stdf.kind))),
        surplus: &'a [u8] = rest(),
    }

    /// A tracked change to a style. MS-DOC 2.9.339, 2.9.265, 2.9.269
    #[derive(Copy)]
    pub struct UpxRm<'a>(kind: StyleKind) {
        let _size_of_date_and_author = LEN_16 => 6;
        /// When it was made.
        pub date: DateTime,
        /// Who made it, as an index of the revision authors.
        pub author: u16,
        /// The formatting before it.
        pub formatting: GrLpUpxSw<'a> = with(kind),
    }

    /// The style sheet. MS-DOC 2.9.271
    pub struct Stsh<'a> {
        /// What holds for all styles. MS-DOC 2.9.136
        pub stshi: Stshi<'a> = sized(LEN_16, plain()),
        /// The styles by `istd`, with `None` for an empty slot. MS-DOC 2.9.135
        pub styles: Vec<Option<Std<'a>>> =
            repeat(stshi.stshif.cstd.into(), upx(slot(stshi.stshif.std_base_size))),
    }
}

/// A [`Stsh`] without its settings for built-in styles, and with each style left as bytes.
pub(crate) struct StshOutline<'a> {
    pub stshif: Stshif,
    pub ftc_bi: Option<u16>,
    /// The bytes of all [`styles`](Self::styles).
    pub rest: &'a [u8],
}

impl<'a> StshOutline<'a> {
    pub fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        let (rest, (stshif, ftc_bi)) = sized(LEN_16, (plain(), optional(plain()))).read(input)?;
        Ok((rest, Self { stshif, ftc_bi, rest }))
    }

    /// The bytes of each style, up to the first that is cut short. An empty slot has none.
    pub fn styles(&self) -> impl Iterator<Item = &'a [u8]> {
        let mut input = self.rest;
        (0..self.stshif.cstd).map_while(move |_| {
            let style;
            (input, style) = upx(rest()).read(input).ok()?;
            Some(style)
        })
    }
}

impl<'a> Std<'a> {
    /// The parts that formatting depends on, without decoding the name.
    pub(crate) fn parse_unnamed(
        input: &'a [u8],
        base_size: u16,
    ) -> Parsed<'a, (Stdf, GrLpUpxSw<'a>)> {
        let name = (plain::<Xst<'_>>(), plain::<u16>());
        let (input, (stdf, _)) = (padded(base_size.into(), plain::<Stdf>()), name).read(input)?;
        let (input, formatting) = GrLpUpxSw::parse(input, stdf.kind)?;
        Ok((input, (stdf, formatting)))
    }
}

/// The sets of formatting that a style of some kind has; the others are empty. MS-DOC 2.9.113
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct GrLpUpxSw<'a> {
    /// Table formatting. MS-DOC 2.9.340
    pub table: Grpprl<'a>,
    /// Paragraph formatting. MS-DOC 2.9.338
    pub paragraph: Grpprl<'a>,
    /// Character formatting. MS-DOC 2.9.336
    pub character: Grpprl<'a>,
    /// The style's own index, which its paragraph formatting starts with.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) istd: Kept<Option<u16>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) ends: Kept<[SetEnd; 3]>,
}

/// How one set of a [`GrLpUpxSw`] ends in the file.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SetEnd {
    /// With this byte, if its size is odd.
    Padded(u8),
    /// With the style.
    Unpadded,
    /// The style ends before it.
    Absent,
}

impl Default for SetEnd {
    fn default() -> Self {
        Self::Padded(0)
    }
}

impl StyleKind {
    /// Whether a style of this kind has table, paragraph and character formatting.
    pub(crate) fn sets(self) -> [bool; 3] {
        [self == Self::Table, self != Self::Character, self != Self::Numbering]
    }

    /// How many of the three it has.
    pub(crate) fn set_count(self) -> u8 {
        self.sets().into_iter().map(u8::from).sum()
    }
}

impl<'a> Layout<'a, StyleKind> for GrLpUpxSw<'a> {
    #[inline]
    fn decode(mut input: &'a [u8], kind: StyleKind) -> Parsed<'a, Self> {
        let (mut sets, mut ends) = ([&[][..]; 3], [SetEnd::Absent; 3]);
        for (index, is_due) in kind.sets().into_iter().enumerate() {
            if is_due && input.len() >= 2 {
                (input, sets[index]) = framed(LEN_16, rest()).read(input)?;
                (input, ends[index]) = match input {
                    _ if sets[index].len() % 2 == 0 => (input, SetEnd::default()),
                    [padding, after @ ..] => (after, SetEnd::Padded(*padding)),
                    [] => (input, SetEnd::Unpadded),
                };
            }
        }
        let [table, paragraph, character] = sets;
        let (paragraph, istd) = u16::decode(paragraph, ()).ok().unzip();
        let [table, paragraph, character] =
            [table, paragraph.unwrap_or_default(), character].map(Grpprl::new);
        Ok((input, Self { table, paragraph, character, istd: Kept(istd), ends: Kept(ends) }))
    }

    fn encode(&self, out: &mut impl Sink, kind: StyleKind) -> Result<()> {
        let istd = self.istd.0.or((!self.paragraph.bytes().is_empty()).then_some(0));
        let paragraph = to_vec((optional(plain()), plain()), &(istd, self.paragraph))?;
        let sets = [self.table.bytes(), &paragraph, self.character.bytes()];
        // What the file left out at the end stays out, unless something has to follow it.
        let (mut bytes, mut needed) = (Vec::new(), 0);
        for ((set, end), is_due) in sets.into_iter().zip(self.ends.0).zip(kind.sets()) {
            if !is_due && !set.is_empty() {
                return Err(unwritable("it has formatting that its kind of style cannot have"));
            } else if is_due {
                bytes.put(sized(LEN_16, rest()), &set)?;
                let unpadded = bytes.len();
                let padding = if let SetEnd::Padded(byte) = end { byte } else { 0 };
                bytes.resize(unpadded.next_multiple_of(2), padding);
                needed = match end {
                    SetEnd::Absent if set.is_empty() => needed,
                    SetEnd::Unpadded => unpadded,
                    _ => bytes.len(),
                };
            }
        }
        out.bytes(&bytes[..needed])
    }
}

record_functions! { GrLpUpxSw<'a>(kind: StyleKind) }

/// `inner` after its size, padded to an even length unless it comes last. MS-DOC 2.9.135, 2.9.337
#[inline]
pub(crate) fn upx<'a, C: Codec<'a>>(inner: C) -> impl Codec<'a, Value = C::Value> {
    let read = move |input: &'a [u8]| {
        let (rest, value) = framed(LEN_16, inner).read(input)?;
        Ok((rest.get((input.len() - rest.len()) % 2..).unwrap_or(rest), value))
    };
    from_fns(read, move |value, out| {
        let bytes = to_vec(sized(LEN_16, inner), value)?;
        out.put(padded(bytes.len().next_multiple_of(2), rest()), &&*bytes)
    })
}

/// A style, or no bytes at all.
pub(crate) fn slot<'a>(base_size: u16) -> impl Codec<'a, Value = Option<Std<'a>>> {
    from_fns(
        move |input| when(!input.is_empty(), with(base_size)).read(input),
        move |std, out| out.put(optional(with(base_size)), std),
    )
}
