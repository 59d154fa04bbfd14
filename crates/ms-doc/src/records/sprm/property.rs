//! The table of all property modifiers. MS-DOC 2.6
//!
//! A row has the code, the name, the operand's type, its codec unless that is the type's own
//! layout, any [`Traits`], and the documentation.

use msole_core::codec::{BOOL_8, BOOL_16, Codec, Layout, many, plain, to_vec, unwritable, with};
use msole_core::parse::Parsed;
use msole_core::{Result, codec_or_plain};

use super::*;
use crate::records::{Cp, DateTime, Fc, NumberFormat, Twips};

bitflags::bitflags! {
    /// What the layers above have to know of a modifier, whatever its value.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Traits: u8 {
        /// It can change which characters show, or how they form paragraphs, lists and tables.
        /// Plain text skips all others.
        const ESSENTIAL = 1 << 0;
        /// It marks a tracked change, and accepting the change removes it. What follows a wall
        /// applies on top of what precedes it, so that holds for walls too.
        const REVISION = 1 << 1;
        /// It names an editing session.
        const SESSION = 1 << 2;
    }
}

macro_rules! sprms {
    ($(
        $code:literal $name:ident($type:ty) $(= $codec:expr)?, $($($trait:ident)|+,)? $doc:literal;
    )*) => {
        /// A property with its value, under the name of its [`Sprm`]. MS-DOC 2.6
        ///
        /// Borders and shading in the short forms of Word 97 are widened to [`Brc`] and [`Shd`].
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum Property<'a> {
            $(#[doc = $doc] $name($type),)*
        }

        #[allow(non_upper_case_globals, reason = "the specification's names are searchable")]
        impl Sprm {
            $(#[doc = $doc] pub const $name: Self = Self($code);)*

            /// All that have a name.
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            /// Its name without the prefix `sprm`, if it is known.
            pub fn name(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => Some(stringify!($name)),)*
                    _ => None,
                }
            }

            pub(crate) const fn traits(self) -> Traits {
                match self {
                    $($(Self::$name => Traits::empty()$(.union(Traits::$trait))+,)?)*
                    _ => Traits::empty(),
                }
            }
        }

        impl<'a> Prl<'a> {
            /// The bytes of the operand that the value does not need, and the value.
            pub(crate) fn parse(self) -> Option<(&'a [u8], Property<'a>)> {
                fn read<'a, T>(
                    parsed: Parsed<'a, T>,
                    name: fn(T) -> Property<'a>,
                ) -> Option<(&'a [u8], Property<'a>)> {
                    parsed.ok().map(|(rest, value)| (rest, name(value)))
                }
                let operand = self.operand();
                match self.sprm() {
                    $(Sprm::$name => read(codec_or_plain!($($codec)?).read(operand), Property::$name),)*
                    _ => None,
                }
            }
        }

        impl Property<'_> {
            /// Its code.
            pub fn sprm(&self) -> Sprm {
                match self {
                    $(Self::$name(_) => Sprm::$name,)*
                }
            }

            fn operand(&self) -> Result<Vec<u8>> {
                match self {
                    $(Self::$name(value) => to_vec(codec_or_plain!($($codec)?), value),)*
                }
            }
        }
    };
}

impl<'a> Prl<'a> {
    /// The typed value, unless the property is unknown or its operand is malformed.
    pub fn property(self) -> Option<Property<'a>> {
        self.parse().map(|(_, property)| property)
    }
}

impl Property<'_> {
    /// Appends it to `out` as a [`Grpprl`] holds it.
    ///
    /// ```
    /// use ms_doc::sprm::{Property, Toggle};
    ///
    /// let mut grpprl = Vec::new();
    /// Property::CFBold(Toggle::On).write(&mut grpprl)?;
    /// Property::CHps(24).write(&mut grpprl)?;
    /// assert_eq!(grpprl, [0x35, 0x08, 1, 0x43, 0x4A, 24, 0]);
    /// # Ok::<(), ms_doc::Error>(())
    /// ```
    ///
    /// # Errors
    /// `InvalidInput` if the operand cannot hold the value. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        let sprm = self.sprm();
        let mut operand = self
            .operand()
            .map_err(|error| unwritable(format!("sprm{sprm:?}: {}", error.message())))?;
        // A few values take one byte of an operand that has two.
        operand.resize(operand.len().max(sprm.operand_size().unwrap_or(0)), 0);
        Prl::new(sprm, &operand).map(|prl| prl.write(out))
    }
}

/// The bytes of a [`Grpprl`] of `properties`.
pub(crate) fn modifiers<'a>(properties: impl IntoIterator<Item = Property<'a>>) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    properties.into_iter().try_for_each(|property| property.write(&mut out)).map(|()| out)
}

/// Keeps a large operand from making every [`Property`] large.
fn boxed<'a, T: Layout<'a> + Clone>() -> impl Codec<'a, Value = Box<T>> {
    plain().map(Box::new, |value| T::clone(value))
}

sprms! {
    // Character, 2.6.1
    0x0800 CFRMarkDel(Toggle), ESSENTIAL | REVISION, "Deleted, as a tracked change.";
    0x0801 CFRMarkIns(Toggle), ESSENTIAL | REVISION, "Inserted, as a tracked change.";
    0x0802 CFFldVanish(Toggle), "Hidden as part of a field.";
    0x6A03 CPicLocation(u32), ESSENTIAL, "Where a picture or field keeps its data, or the number of an object.";
    0x4804 CIbstRMark(u16), REVISION, "Who inserted it.";
    0x6805 CDttmRMark(DateTime), REVISION, "When it was inserted.";
    0x0806 CFData(bool) = BOOL_8, ESSENTIAL, "The picture character stands for a field's data.";
    0x4807 CIdslRMark(u16), REVISION, "The automatic correction that inserted it.";
    0x6A09 CSymbol(CSymbolOperand), ESSENTIAL, "The character is this symbol.";
    0x080A CFOle2(bool) = BOOL_8, ESSENTIAL, "The character stands for an OLE object.";
    0x2A0C CHighlight(Ico), "Highlighting.";
    0x0811 CFWebHidden(Toggle), "Hidden in the web layout.";
    0x6815 CRsidProp(u32), SESSION, "The editing session that formatted it.";
    0x6816 CRsidText(u32), SESSION, "The editing session that typed it.";
    0x6817 CRsidRMDel(u32), SESSION, "The editing session that deleted it.";
    0x0818 CFSpecVanish(Toggle), ESSENTIAL, "The break only separates two styles.";
    0xC81A CFMathPr(MathPrOperand), "The alignment of equations.";
    0x4A30 CIstd(u16), ESSENTIAL, "The character style.";
    0xCA31 CIstdPermute(SppOperand), ESSENTIAL, "A renumbering of character styles.";
    0x2A33 CPlain(u8), ESSENTIAL, "Back to the paragraph style's formatting.";
    0x2A34 CKcd(EmphasisMark), "The emphasis mark.";
    0x0835 CFBold(Toggle), "Bold.";
    0x0836 CFItalic(Toggle), "Italic.";
    0x0837 CFStrike(Toggle), "Struck through.";
    0x0838 CFOutline(Toggle), "Outlined.";
    0x0839 CFShadow(Toggle), "Shadowed.";
    0x083A CFSmallCaps(Toggle), "Small capitals.";
    0x083B CFCaps(Toggle), "Capitals.";
    0x083C CFVanish(Toggle), ESSENTIAL, "Hidden.";
    0x2A3E CKul(Underline), "Underlining.";
    0x8840 CDxaSpace(Twips), "Extra space after each character.";
    0x2A42 CIco(Ico), "Colour, for Word 97.";
    0x4A43 CHps(u16), "Size in half points.";
    0x4845 CHpsPos(i16), "Height above the line in half points.";
    0xCA47 CMajority(Grpprl<'a>), ESSENTIAL, "Formatting that goes back to the style's where it matches this.";
    0x2A48 CIss(Baseline), "Superscript or subscript.";
    0x484B CHpsKern(u16), "The least size that is kerned, in half points.";
    0x484E CHresi(HresiOperand), "Hyphenation.";
    0x4A4F CRgFtc0(u16), ESSENTIAL, "The font for ASCII.";
    0x4A50 CRgFtc1(u16), "The font for East Asian text.";
    0x4A51 CRgFtc2(u16), ESSENTIAL, "The font for other text.";
    0x4852 CCharScale(u16), "Width in percent.";
    0x2A53 CFDStrike(Toggle), "Struck through twice.";
    0x0854 CFImprint(Toggle), "Engraved.";
    0x0855 CFSpec(Toggle), ESSENTIAL, "The character has a special meaning.";
    0x0856 CFObj(bool) = BOOL_8, "The character is an embedded object.";
    0xCA57 CPropRMark90(PropRMark), REVISION, "A tracked change of formatting, for Word 97 and 2000.";
    0x0858 CFEmboss(Toggle), "Embossed.";
    0x2859 CSfxText(TextEffect), "Animation.";
    0x085A CFBiDi(Toggle), "Right to left.";
    0x085C CFBoldBi(Toggle), "Bold, in complex scripts.";
    0x085D CFItalicBi(Toggle), "Italic, in complex scripts.";
    0x4A5E CFtcBi(u16), "The font for complex scripts.";
    0x485F CLidBi(u16), "The language of complex scripts.";
    0x4A60 CIcoBi(Ico), "Colour, in complex scripts.";
    0x4A61 CHpsBi(u16), "Size in half points, in complex scripts.";
    0xCA62 CDispFldRMark(DispFldRmOperand), REVISION, "A tracked change of a LISTNUM field.";
    0x4863 CIbstRMarkDel(u16), REVISION, "Who deleted it.";
    0x6864 CDttmRMarkDel(DateTime), REVISION, "When it was deleted.";
    0x6865 CBrc80(Brc) = Brc::short(), "The border, for Word 97.";
    0x4866 CShd80(Shd) = Shd::short(), "Shading, for Word 97.";
    0x4867 CIdslRMarkDel(u16), REVISION, "The automatic correction that deleted it.";
    0x0868 CFUsePgsuSettings(Toggle), "Follows the document grid.";
    0x486D CRgLid0_80(u16), "The language, for Word 97.";
    0x486E CRgLid1_80(u16), "The East Asian language, for Word 97.";
    0x286F CIdctHint(ScriptHint), "The script of ambiguous characters.";
    0x6870 CCv(Color), "Colour.";
    0xCA71 CShd(Shd), "Shading.";
    0xCA72 CBrc(Brc), "The border.";
    0x4873 CRgLid0(u16), "The language.";
    0x4874 CRgLid1(u16), "The East Asian language.";
    0x0875 CFNoProof(Toggle), "Not checked for spelling.";
    0xCA76 CFitText(CFitTextOperand), "Fitted to a width.";
    0x6877 CCvUl(Color), "The colour of underlining.";
    0xCA78 CFELayout(FarEastLayoutOperand), "East Asian layout.";
    0x2879 CLbcCRJ(LbcOperand), "The kind of a line break.";
    0x0882 CFComplexScripts(Toggle), "Formatted as a complex script.";
    0x2A83 CWall(bool) = BOOL_8, REVISION, "What came before is the formatting before a tracked change.";
    0xCA85 CCnf(CnfOperand<'a>), "Character formatting for a region of a table.";
    0x2A86 CNeedFontFixup(Ffm), "The font needs replacing.";
    0x6887 CPbiIBullet(Cp), "Which picture is the bullet.";
    0x4888 CPbiGrf(PbiGrfOperand), "The bullet is a picture.";
    0xCA89 CPropRMark(PropRMark), REVISION, "A tracked change of formatting.";
    0x2A90 CFSdtVanish(bool) = BOOL_8, "Hidden along with XML tags.";

    // Paragraph, 2.6.2
    0x4600 PIstd(u16), ESSENTIAL, "The paragraph style.";
    0xC601 PIstdPermute(SppOperand), ESSENTIAL, "A renumbering of paragraph styles.";
    0x2602 PIncLvl(i8), ESSENTIAL, "A step up or down the heading levels.";
    0x2403 PJc80(Alignment), "Alignment by the left and right of the page, whatever the direction.";
    0x2405 PFKeep(bool) = BOOL_8, "Kept on one page.";
    0x2406 PFKeepFollow(bool) = BOOL_8, "Kept with the next paragraph.";
    0x2407 PFPageBreakBefore(bool) = BOOL_8, "Starts a page.";
    0x260A PIlvl(u8), ESSENTIAL, "The list level.";
    0x460B PIlfo(i16), ESSENTIAL, "The list.";
    0x240C PFNoLineNumb(bool) = BOOL_8, "Its lines are not numbered.";
    0xC60D PChgTabsPapx(TabChanges) = with(false), "Tab stops.";
    0x840E PDxaRight80(Twips), "The right indent, for Word 97.";
    0x840F PDxaLeft80(Twips), "The left indent, for Word 97.";
    0x4610 PNest80(Twips), "A step of the left indent, for Word 97.";
    0x8411 PDxaLeft180(Twips), "The first line's indent, for Word 97.";
    0x6412 PDyaLine(Lspd), "Line spacing.";
    0xA413 PDyaBefore(Twips) = Twips::unsigned(), "Space before.";
    0xA414 PDyaAfter(Twips) = Twips::unsigned(), "Space after.";
    0xC615 PChgTabs(TabChanges) = with(true), "Tab stops, removed with a tolerance.";
    0x2416 PFInTable(bool) = BOOL_8, ESSENTIAL, "In a table.";
    0x2417 PFTtp(bool) = BOOL_8, ESSENTIAL, "Ends a row.";
    0x8418 PDxaAbs(i16), ESSENTIAL, "The frame's place across: twips plus 1, or an alignment.";
    0x8419 PDyaAbs(i16), ESSENTIAL, "The frame's place down: twips plus 1, or an alignment.";
    0x841A PDxaWidth(Twips), ESSENTIAL, "The frame's width.";
    0x261B PPc(PositionCodeOperand), "What the frame is placed against.";
    0x2423 PWr(FrameWrap), ESSENTIAL, "How text flows past the frame.";
    0x6424 PBrcTop80(Brc) = Brc::short(), "The top border, for Word 97.";
    0x6425 PBrcLeft80(Brc) = Brc::short(), "The left border, for Word 97.";
    0x6426 PBrcBottom80(Brc) = Brc::short(), "The bottom border, for Word 97.";
    0x6427 PBrcRight80(Brc) = Brc::short(), "The right border, for Word 97.";
    0x6428 PBrcBetween80(Brc) = Brc::short(), "The border between like paragraphs, for Word 97.";
    0x6629 PBrcBar80(Brc) = Brc::short(), "A border that has no effect.";
    0x242A PFNoAutoHyph(bool) = BOOL_8, "Not hyphenated.";
    0x442B PWHeightAbs(WHeightAbs), ESSENTIAL, "The frame's height.";
    0x442C PDcs(Dcs), ESSENTIAL, "A dropped capital.";
    0x442D PShd80(Shd) = Shd::short(), "Shading, for Word 97.";
    0x842E PDyaFromText(Twips), "Space above and below the frame.";
    0x842F PDxaFromText(Twips), "Space beside the frame.";
    0x2430 PFLocked(bool) = BOOL_8, "The frame's anchor is locked.";
    0x2431 PFWidowControl(bool) = BOOL_8, "No single line at the top or foot of a page.";
    0x2433 PFKinsoku(bool) = BOOL_8, "East Asian rules for breaking lines.";
    0x2434 PFWordWrap(bool) = BOOL_8, "Lines break between words only.";
    0x2435 PFOverflowPunct(bool) = BOOL_8, "Punctuation may hang past the margin.";
    0x2436 PFTopLinePunct(bool) = BOOL_8, "Punctuation is squeezed at the start of a line.";
    0x2437 PFAutoSpaceDE(bool) = BOOL_8, "Space between East Asian and Latin text.";
    0x2438 PFAutoSpaceDN(bool) = BOOL_8, "Space between East Asian text and digits.";
    0x4439 PWAlignFont(FontAlignment), "How characters line up.";
    0x443A PFrameTextFlow(FrameTextFlowOperand), "The direction of text in the frame.";
    0x2640 POutLvl(u8), ESSENTIAL, "The outline level; 9 is body text.";
    0x2441 PFBiDi(bool) = BOOL_8, "Right to left.";
    0x2443 PFNumRMIns(bool) = BOOL_8, REVISION, "Numbered by a tracked change.";
    0xC645 PNumRM(NumRm), REVISION, "A tracked change of its number.";
    0x6646 PHugePapx(Fc), "The formatting is in the `Data` stream.";
    0x2447 PFUsePgsuSettings(bool) = BOOL_8, "Follows the document grid.";
    0x2448 PFAdjustRight(bool) = BOOL_8, "The right indent follows the grid.";
    0x6649 PItap(i32), ESSENTIAL, "The depth of tables around it.";
    0x664A PDtap(i32), ESSENTIAL, "A step of that depth.";
    0x244B PFInnerTableCell(bool) = BOOL_8, ESSENTIAL, "Ends a nested cell.";
    0x244C PFInnerTtp(bool) = BOOL_8, ESSENTIAL, "Ends a nested row.";
    0xC64D PShd(Shd), "Shading.";
    0xC64E PBrcTop(Brc), "The top border.";
    0xC64F PBrcLeft(Brc), "The left border.";
    0xC650 PBrcBottom(Brc), "The bottom border.";
    0xC651 PBrcRight(Brc), "The right border.";
    0xC652 PBrcBetween(Brc), "The border between like paragraphs.";
    0xC653 PBrcBar(Brc), "A border that has no effect.";
    0x4455 PDxcRight(i16), "The end indent in hundredths of a character.";
    0x4456 PDxcLeft(i16), "The start indent in hundredths of a character.";
    0x4457 PDxcLeft1(i16), "The first line's indent in hundredths of a character.";
    0x4458 PDylBefore(i16), "Space before in hundredths of a line.";
    0x4459 PDylAfter(i16), "Space after in hundredths of a line.";
    0x245A PFOpenTch(bool) = BOOL_8, "The cell mark after a nested table is shown.";
    0x245B PFDyaBeforeAuto(bool) = BOOL_8, "Automatic space before.";
    0x245C PFDyaAfterAuto(bool) = BOOL_8, "Automatic space after.";
    0x845D PDxaRight(Twips), "The end indent.";
    0x845E PDxaLeft(Twips), "The start indent.";
    0x465F PNest(Twips), "A step of the start indent.";
    0x8460 PDxaLeft1(Twips), "The first line's indent.";
    0x2461 PJc(Alignment), "Alignment.";
    0x2462 PFNoAllowOverlap(bool) = BOOL_8, "The frame does not overlap others.";
    0x2664 PWall(bool) = BOOL_8, REVISION, "What came before is the formatting before a tracked change.";
    0x6465 PIpgp(u32), "The HTML division around it.";
    0xC666 PCnf(CnfOperand<'a>), "Paragraph formatting for a region of a table.";
    0x6467 PRsid(u32), SESSION, "The editing session that formatted it.";
    0xC669 PIstdListPermute(SppOperand), "A renumbering that has no effect.";
    0x646B PTableProps(Fc), "The rest of the formatting is in the `Data` stream.";
    0xC66C PTIstdInfo([u8; 16]), "Reserved bytes that have no effect.";
    0x246D PFContextualSpacing(bool) = BOOL_8, "No space next to paragraphs of the same style.";
    0xC66F PPropRMark(PropRMark), REVISION, "A tracked change of formatting.";
    0x2470 PFMirrorIndents(bool) = BOOL_8, "Indents swap on even pages.";
    0x2471 PTtwo(TightWrap), "How closely text wraps the text box.";

    // Table, 2.6.3
    0x5400 TJc90(Alignment), "Alignment by the left and right of the page, whatever the direction.";
    0x9601 TDxaLeft(Twips), "Where the text of the first cell starts.";
    0x9602 TDxaGapHalf(Twips), "Half the space between the text of two cells.";
    0x3403 TFCantSplit90(bool) = BOOL_8, "The row stays on one page, for Word 97 and 2000.";
    0x3404 TTableHeader(bool) = BOOL_8, "The row repeats on each page.";
    0xD605 TTableBorders80(TableBorders) = with(true), "The table's borders, for Word 97.";
    0x9407 TDyaRowHeight(Twips), "The least height, or if negative the exact height.";
    0xD608 TDefTable(TDefTableOperand), "The cells.";
    0xD609 TDefTableShd80(Vec<Shd>) = many(Shd::short()), "Each cell's shading, for Word 97.";
    0x740A TTlp(Tlp), "The options of the table style.";
    0x560B TFBiDi(bool) = BOOL_16, ESSENTIAL, "Right to left.";
    0xD60C TDefTableShd3rd(Vec<Shd>) = many(plain()), "Shading from cell 45 on, with the style's included.";
    0x360D TPc(PositionCodeOperand), ESSENTIAL, "What a floating table is placed against.";
    0x940E TDxaAbs(i16), ESSENTIAL, "Its place across: twips plus 1, or an alignment.";
    0x940F TDyaAbs(i16), ESSENTIAL, "Its place down: twips plus 1, or an alignment.";
    0x9410 TDxaFromText(Twips), ESSENTIAL, "Space to its left.";
    0x9411 TDyaFromText(Twips), ESSENTIAL, "Space above it.";
    0xD612 TDefTableShd(Vec<Shd>) = many(plain()), "Shading from cell 1 on, with the style's included.";
    0xD613 TTableBorders(TableBorders) = with(false), "The table's borders.";
    0xF614 TTableWidth(FtsWWidth), "The table's preferred width.";
    0x3615 TFAutofit(bool) = BOOL_8, "Columns fit their content.";
    0xD616 TDefTableShd2nd(Vec<Shd>) = many(plain()), "Shading from cell 23 on, with the style's included.";
    0xF617 TWidthBefore(FtsWWidth), "The gap before the first cell.";
    0xF618 TWidthAfter(FtsWWidth), "The gap after the last cell.";
    0x3619 TFKeepFollow(bool) = BOOL_8, "Rows are kept together.";
    0xD61A TBrcTopCv(Vec<Color>) = many(plain()), "The colour of each top border.";
    0xD61B TBrcLeftCv(Vec<Color>) = many(plain()), "The colour of each left border.";
    0xD61C TBrcBottomCv(Vec<Color>) = many(plain()), "The colour of each bottom border.";
    0xD61D TBrcRightCv(Vec<Color>) = many(plain()), "The colour of each right border.";
    0x941E TDxaFromTextRight(Twips), ESSENTIAL, "Space to its right.";
    0x941F TDyaFromTextBottom(Twips), ESSENTIAL, "Space below it.";
    0xD620 TSetBrc80(TableBrcOperand) = with(true), "Borders of some cells, for Word 97.";
    0x7621 TInsert(TInsertOperand), "Adds cells.";
    0x5622 TDelete(ItcFirstLim), "Removes cells.";
    0x7623 TDxaCol(CellRange<Twips>) = CellRange::of(plain()), "The width of some cells.";
    0x5624 TMerge(ItcFirstLim), "Merges cells.";
    0x5625 TSplit(ItcFirstLim), "Parts merged cells.";
    0x7629 TTextFlow(CellRange<TextFlow>) = CellRange::of(plain()), "The direction of text in some cells.";
    0xD62B TVertMerge(VertMergeOperand), "Merges a cell upwards.";
    0xD62C TVertAlign(CellRange<VerticalAlign>) = CellRange::of(plain()), "Where content sits in some cells.";
    0xD62D TSetShd(CellRange<Shd>) = CellRange::of(plain()), "Shading of some cells.";
    0xD62E TSetShdOdd(CellRange<Shd>) = CellRange::of(plain()), "Shading of every other cell among some.";
    0xD62F TSetBrc(TableBrcOperand) = with(false), "Borders of some cells.";
    0xD632 TCellPadding(Cssa), "Margins of some cells.";
    0xD633 TCellSpacingDefault(Cssa), "Space between cells.";
    0xD634 TCellPaddingDefault(Cssa), "Margins of all cells.";
    0xD635 TCellWidth(CellRange<FtsWWidth>) = CellRange::of(plain()), "The preferred width of some cells.";
    0xF636 TFitText(CellRange<bool>) = CellRange::of(BOOL_8), "Text is stretched to some cells.";
    0xD639 TFCellNoWrap(CellRange<bool>) = CellRange::of(BOOL_8), "Some cells widen before they break a line.";
    0x563A TIstd(u16), ESSENTIAL, "The table style.";
    0xD63E TCellPaddingStyle(Cssa), "Margins of all cells, in a style.";
    0xD642 TCellFHideMark(CellRange<bool>) = CellRange::of(BOOL_8), "Some cells have no height when empty.";
    0xD660 TSetShdTable(Shd), "Shading of the whole table.";
    0xF661 TWidthIndent(FtsWWidth), "The table's preferred indent.";
    0xD662 TCellBrcType(Vec<BrcType>) = many(plain()), "The line of each cell's four borders.";
    0x5664 TFBiDi90(bool) = BOOL_16, ESSENTIAL, "Right to left, for Word 2000.";
    0x3465 TFNoAllowOverlap(bool) = BOOL_8, ESSENTIAL, "The table does not overlap others.";
    0x3466 TFCantSplit(bool) = BOOL_8, "The row stays on one page.";
    0xD667 TPropRMark(PropRMark), REVISION, "A tracked change of formatting.";
    0x3668 TWall(bool) = BOOL_8, REVISION, "What came before is the formatting before a tracked change.";
    0x7469 TIpgp(u32), ESSENTIAL, "The HTML division around it.";
    0xD66A TCnf(CnfOperand<'a>), "Table formatting for a region of a table.";
    0xD670 TDefTableShdRaw(Vec<Shd>) = many(plain()), "Shading from cell 1 on.";
    0xD671 TDefTableShdRaw2nd(Vec<Shd>) = many(plain()), "Shading from cell 23 on.";
    0xD672 TDefTableShdRaw3rd(Vec<Shd>) = many(plain()), "Shading from cell 45 on.";
    0x7479 TRsid(u32), SESSION, "The editing session that formatted it.";
    0x347C TCellVertAlignStyle(VerticalAlign), "Where content sits, in a style.";
    0x347D TCellNoWrapStyle(bool) = BOOL_8, "Cells widen before they break a line, in a style.";
    0xD47F TCellBrcTopStyle(Brc), "A region's top border.";
    0xD680 TCellBrcBottomStyle(Brc), "A region's bottom border.";
    0xD681 TCellBrcLeftStyle(Brc), "A region's left border.";
    0xD682 TCellBrcRightStyle(Brc), "A region's right border.";
    0xD683 TCellBrcInsideHStyle(Brc), "A region's border between rows.";
    0xD684 TCellBrcInsideVStyle(Brc), "A region's border between cells.";
    0xD685 TCellBrcTL2BRStyle(Brc), "A region's falling diagonal.";
    0xD686 TCellBrcTR2BLStyle(Brc), "A region's rising diagonal.";
    0xD687 TCellShdStyle(Shd), "Shading, in a style.";
    0x3488 TCHorzBands(u8), "Rows to a band.";
    0x3489 TCVertBands(u8), "Columns to a band.";
    0x548A TJc(Alignment), "Alignment by the start and end of the row.";

    // Section, 2.6.4
    0x3000 ScnsPgn(Cns), "What follows the chapter in page numbers.";
    0x3001 SiHeadingPgn(u8), "The heading level that numbers chapters, or 0.";
    0xF203 SDxaColWidth(ColumnMeasure), "The width of a column.";
    0xF204 SDxaColSpacing(ColumnMeasure), "The space after a column.";
    0x3005 SFEvenlySpaced(bool) = BOOL_8, "Columns are equal.";
    0x3006 SFProtected(bool) = BOOL_8, "Editable although forms are protected.";
    0x5007 SDmBinFirst(u16), "The paper tray of the first page.";
    0x5008 SDmBinOther(u16), "The paper tray of other pages.";
    0x3009 SBkc(SectionStart), "Where it starts.";
    0x300A SFTitlePage(bool) = BOOL_8, "The first page has its own header and footer.";
    0x500B SCcolumns(u16), "The number of columns, less 1.";
    0x900C SDxaColumns(Twips), "The space between equal columns.";
    0x300E SNfcPgn(NumberFormat), "The format of page numbers.";
    0x3011 SFPgnRestart(bool) = BOOL_8, "Page numbers start again.";
    0x3012 SFEndnote(bool) = BOOL_8, "Endnotes may follow it.";
    0x3013 SLnc(SLncOperand), "When line numbers start again.";
    0x5015 SNLnnMod(u16), "Every how many lines a number is shown, or 0.";
    0x9016 SDxaLnn(Twips), "The distance of line numbers from the text.";
    0xB017 SDyaHdrTop(Twips) = Twips::unsigned(), "The header's distance from the top.";
    0xB018 SDyaHdrBottom(Twips) = Twips::unsigned(), "The footer's distance from the bottom.";
    0x3019 SLBetween(bool) = BOOL_8, "Lines between columns.";
    0x301A SVjc(Vjc), "Vertical alignment.";
    0x501B SLnnMin(u16), "The first line number, less 1.";
    0x501C SPgnStart97(u16), "The first page number, for Word 97.";
    0x301D SBOrientation(Orientation), "How the paper is turned.";
    0xB01F SXaPage(Twips) = Twips::unsigned(), "The page's width.";
    0xB020 SYaPage(Twips) = Twips::unsigned(), "The page's height.";
    0xB021 SDxaLeft(Twips) = Twips::unsigned(), "The left margin.";
    0xB022 SDxaRight(Twips) = Twips::unsigned(), "The right margin.";
    0x9023 SDyaTop(Twips), "The top margin; negative if the header cannot enlarge it.";
    0x9024 SDyaBottom(Twips), "The bottom margin; negative if the footer cannot enlarge it.";
    0xB025 SDzaGutter(Twips) = Twips::unsigned(), "Room for binding.";
    0x5026 SDmPaperReq(u16), "The printer's code for the paper.";
    0x3228 SFBiDi(bool) = BOOL_8, "Right to left.";
    0x322A SFRTLGutter(bool) = BOOL_8, "Bound on the right.";
    0x702B SBrcTop80(Brc) = Brc::short(), "The top page border, for Word 97.";
    0x702C SBrcLeft80(Brc) = Brc::short(), "The left page border, for Word 97.";
    0x702D SBrcBottom80(Brc) = Brc::short(), "The bottom page border, for Word 97.";
    0x702E SBrcRight80(Brc) = Brc::short(), "The right page border, for Word 97.";
    0x522F SPgbProp(SPgbPropOperand), "How page borders apply.";
    0x7030 SDxtCharSpace(i32), "The grid's extra pitch of characters, in 4096ths of a point.";
    0x9031 SDyaLinePitch(Twips), "The grid's pitch of lines.";
    0x5032 SClm(SClmOperand), "What the grid constrains.";
    0x5033 STextFlow(u16), "The direction of lines, as MS-ODRAW 2.4.5 numbers it.";
    0xD234 SBrcTop(Brc), "The top page border.";
    0xD235 SBrcLeft(Brc), "The left page border.";
    0xD236 SBrcBottom(Brc), "The bottom page border.";
    0xD237 SBrcRight(Brc), "The right page border.";
    0x3239 SWall(bool) = BOOL_8, REVISION, "What came before is the formatting before a tracked change.";
    0x703A SRsid(u32), SESSION, "The editing session that formatted it.";
    0x303B SFpc(SFpcOperand), "Where footnotes go.";
    0x303C SRncFtn(Rnc), "When footnote numbers start again.";
    0x303E SRncEdn(Rnc), "When endnote numbers start again.";
    0x503F SNFtn(u16), "The first footnote number.";
    0x5040 SNfcFtnRef(NumberFormat), "The format of footnote numbers.";
    0x5041 SNEdn(u16), "The first endnote number.";
    0x5042 SNfcEdnRef(NumberFormat), "The format of endnote numbers.";
    0xD243 SPropRMark(PropRMark), REVISION, "A tracked change of formatting.";
    0x7044 SPgnStart(u32), "The first page number.";

    // Picture, 2.6.5
    0x6C02 PicBrcTop80(Brc) = Brc::short(), "The top border, for Word 97.";
    0x6C03 PicBrcLeft80(Brc) = Brc::short(), "The left border, for Word 97.";
    0x6C04 PicBrcBottom80(Brc) = Brc::short(), "The bottom border, for Word 97.";
    0x6C05 PicBrcRight80(Brc) = Brc::short(), "The right border, for Word 97.";
    0xCE08 PicBrcTop(Brc), "The top border.";
    0xCE09 PicBrcLeft(Brc), "The left border.";
    0xCE0A PicBrcBottom(Brc), "The bottom border.";
    0xCE0B PicBrcRight(Brc), "The right border.";

    // Not in MS-DOC. Word 97 and 2000 write them, most of them for text from older versions.
    0xEA08 CChs([u8; 3]), "Whether the character set differs from the document's, and which it is.";
    0x680E CObjLocation(u32), "The number of an object.";
    0x2A10 CFFtcAsciSymb(bool) = BOOL_8, "The font for ASCII is one of symbols.";
    0x4A3D CFtcDefault(u16), "The font for all scripts.";
    0x4A41 CLid(u16), "The language of all scripts.";
    0x085B CFDiacColor(Toggle), "Diacritics have a colour of their own.";
    0x486B CCpg(u16), "The code page that the text was typed in.";
    0x2404 PFSideBySide(bool) = BOOL_8, "Set beside its neighbours.";
    0x2408 PBrcl(u8), "The line of its border, from Word for DOS.";
    0x2409 PBrcp(u8), "The sides of that border.";
    0x461C PBrcTop10(u16), "The top border, packed as in Word 1.";
    0x461D PBrcLeft10(u16), "The left border, likewise.";
    0x461E PBrcBottom10(u16), "The bottom border, likewise.";
    0x461F PBrcRight10(u16), "The right border, likewise.";
    0x4620 PBrcBetween10(u16), "The border between like paragraphs, likewise.";
    0x4621 PBrcBar10(u16), "The bar beside it, likewise.";
    0x4622 PDxaFromText10(Twips), "Space around the frame, in Word 1.";
    0xC63E PAnld(Box<Anld>) = boxed(), "The numbering of Word 6.";
    0xC63F PPropRMark90(PropRMark), REVISION, "A tracked change of formatting, for Word 97 and 2000.";
    0x2444 PCrLf(bool) = BOOL_8, "It ended with a line feed in a text file.";
    0x6654 PAnldCv(Color), "The colour of the numbering of Word 6.";
    0x740C THTMLProps(u32), "What the row keeps from HTML.";
    0x7627 TSetShd80(CellRange<Shd>) = CellRange::of(Shd::short()), "Shading of some cells, for Word 97.";
    0x7628 TSetShdOdd80(CellRange<Shd>) = CellRange::of(Shd::short()), "Shading of every other cell among some, for Word 97.";
    0xD202 SOlstAnm(Box<Olst>) = boxed(), "The outline numbering of Word 6.";
    0x300D SFAutoPgn(bool) = BOOL_8, "Page numbers are printed without a field.";
    0xB00F SDyaPgn(Twips) = Twips::unsigned(), "Their place down the page.";
    0xB010 SDxaPgn(Twips) = Twips::unsigned(), "Their place across it.";
    0x3014 SGprfIhdt(u8), "Which headers and footers it has, a bit for each.";
    0xD227 SPropRMark90(PropRMark), REVISION, "A tracked change of formatting, for Word 97 and 2000.";
    0x3229 SFFacingCol(bool) = BOOL_8, "Columns are mirrored on facing pages.";
    0xD238 SOlstCv(Vec<Color>) = many(plain()), "The colour of each level of the outline numbering.";
    0x2E00 PicBrcl(u8), "The line of its border, in Word 1.";
}
