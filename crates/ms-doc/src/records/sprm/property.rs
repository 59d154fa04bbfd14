//! The table of all property modifiers. MS-DOC 2.6

use msole_core::parse::{Parsed, array};
use nom::Parser;
use nom::multi::many0;
use nom::number::complete::{le_i8, le_i16, le_i32, le_u8, le_u16, le_u32};

use super::*;
use crate::records::{Cp, DateTime, Fc, NumberFormat, Twips, bool16};

/// MS-DOC 2.9.15
fn bool8(input: &[u8]) -> Parsed<'_, bool> {
    le_u8.map(|raw| raw != 0).parse(input)
}

macro_rules! sprms {
    ($($code:literal $name:ident($type:ty) = $parser:expr, $doc:literal;)*) => {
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

            /// Its name without the prefix `sprm`, if it is known.
            pub fn name(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => Some(stringify!($name)),)*
                    _ => None,
                }
            }
        }

        impl<'a> Prl<'a> {
            /// The typed value, unless the property is unknown or its operand is malformed.
            pub fn property(self) -> Option<Property<'a>> {
                self.parse().map(|(_, property)| property)
            }

            /// The bytes of the operand that the value does not need, and the value.
            pub(crate) fn parse(self) -> Option<(&'a [u8], Property<'a>)> {
                fn read<'a, T>(
                    parsed: Parsed<'a, T>,
                    name: fn(T) -> Property<'a>,
                ) -> Option<(&'a [u8], Property<'a>)> {
                    parsed.ok().map(|(rest, value)| (rest, name(value)))
                }
                match self.sprm() {
                    $(Sprm::$name => read(($parser).parse(self.operand()), Property::$name),)*
                    _ => None,
                }
            }
        }
    };
}

sprms! {
    // Character, 2.6.1
    0x0800 CFRMarkDel(Toggle) = Toggle::parse, "Deleted, as a tracked change.";
    0x0801 CFRMarkIns(Toggle) = Toggle::parse, "Inserted, as a tracked change.";
    0x0802 CFFldVanish(Toggle) = Toggle::parse, "Hidden as part of a field.";
    0x6A03 CPicLocation(u32) = le_u32, "Where a picture or field keeps its data, or the number of an object.";
    0x4804 CIbstRMark(u16) = le_u16, "Who inserted it.";
    0x6805 CDttmRMark(DateTime) = DateTime::parse, "When it was inserted.";
    0x0806 CFData(bool) = bool8, "The picture character stands for a field's data.";
    0x4807 CIdslRMark(u16) = le_u16, "The automatic correction that inserted it.";
    0x6A09 CSymbol(CSymbolOperand) = CSymbolOperand::parse, "The character is this symbol.";
    0x080A CFOle2(bool) = bool8, "The character stands for an OLE object.";
    0x2A0C CHighlight(Ico) = Ico::parse, "Highlighting.";
    0x0811 CFWebHidden(Toggle) = Toggle::parse, "Hidden in the web layout.";
    0x6815 CRsidProp(u32) = le_u32, "The editing session that formatted it.";
    0x6816 CRsidText(u32) = le_u32, "The editing session that typed it.";
    0x6817 CRsidRMDel(u32) = le_u32, "The editing session that deleted it.";
    0x0818 CFSpecVanish(Toggle) = Toggle::parse, "The break only separates two styles.";
    0xC81A CFMathPr(MathPrOperand) = MathPrOperand::parse, "The alignment of equations.";
    0x4A30 CIstd(u16) = le_u16, "The character style.";
    0xCA31 CIstdPermute(SppOperand) = SppOperand::parse, "A renumbering of character styles.";
    0x2A33 CPlain(u8) = le_u8, "Back to the paragraph style's formatting.";
    0x2A34 CKcd(EmphasisMark) = EmphasisMark::parse, "The emphasis mark.";
    0x0835 CFBold(Toggle) = Toggle::parse, "Bold.";
    0x0836 CFItalic(Toggle) = Toggle::parse, "Italic.";
    0x0837 CFStrike(Toggle) = Toggle::parse, "Struck through.";
    0x0838 CFOutline(Toggle) = Toggle::parse, "Outlined.";
    0x0839 CFShadow(Toggle) = Toggle::parse, "Shadowed.";
    0x083A CFSmallCaps(Toggle) = Toggle::parse, "Small capitals.";
    0x083B CFCaps(Toggle) = Toggle::parse, "Capitals.";
    0x083C CFVanish(Toggle) = Toggle::parse, "Hidden.";
    0x2A3E CKul(Underline) = Underline::parse, "Underlining.";
    0x8840 CDxaSpace(Twips) = Twips::parse, "Extra space after each character.";
    0x2A42 CIco(Ico) = Ico::parse, "Colour, for Word 97.";
    0x4A43 CHps(u16) = le_u16, "Size in half points.";
    0x4845 CHpsPos(i16) = le_i16, "Height above the line in half points.";
    0xCA47 CMajority(Grpprl<'a>) = Grpprl::parse, "Formatting that goes back to the style's where it matches this.";
    0x2A48 CIss(Baseline) = Baseline::parse, "Superscript or subscript.";
    0x484B CHpsKern(u16) = le_u16, "The least size that is kerned, in half points.";
    0x484E CHresi(HresiOperand) = HresiOperand::parse, "Hyphenation.";
    0x4A4F CRgFtc0(u16) = le_u16, "The font for ASCII.";
    0x4A50 CRgFtc1(u16) = le_u16, "The font for East Asian text.";
    0x4A51 CRgFtc2(u16) = le_u16, "The font for other text.";
    0x4852 CCharScale(u16) = le_u16, "Width in percent.";
    0x2A53 CFDStrike(Toggle) = Toggle::parse, "Struck through twice.";
    0x0854 CFImprint(Toggle) = Toggle::parse, "Engraved.";
    0x0855 CFSpec(Toggle) = Toggle::parse, "The character has a special meaning.";
    0x0856 CFObj(bool) = bool8, "The character is an embedded object.";
    0xCA57 CPropRMark90(PropRMark) = PropRMark::parse, "A tracked change of formatting, for Word 97 and 2000.";
    0x0858 CFEmboss(Toggle) = Toggle::parse, "Embossed.";
    0x2859 CSfxText(TextEffect) = TextEffect::parse, "Animation.";
    0x085A CFBiDi(Toggle) = Toggle::parse, "Right to left.";
    0x085C CFBoldBi(Toggle) = Toggle::parse, "Bold, in complex scripts.";
    0x085D CFItalicBi(Toggle) = Toggle::parse, "Italic, in complex scripts.";
    0x4A5E CFtcBi(u16) = le_u16, "The font for complex scripts.";
    0x485F CLidBi(u16) = le_u16, "The language of complex scripts.";
    0x4A60 CIcoBi(Ico) = Ico::parse, "Colour, in complex scripts.";
    0x4A61 CHpsBi(u16) = le_u16, "Size in half points, in complex scripts.";
    0xCA62 CDispFldRMark(DispFldRmOperand) = DispFldRmOperand::parse, "A tracked change of a LISTNUM field.";
    0x4863 CIbstRMarkDel(u16) = le_u16, "Who deleted it.";
    0x6864 CDttmRMarkDel(DateTime) = DateTime::parse, "When it was deleted.";
    0x6865 CBrc80(Brc) = Brc::parse_80, "The border, for Word 97.";
    0x4866 CShd80(Shd) = Shd::parse_80, "Shading, for Word 97.";
    0x4867 CIdslRMarkDel(u16) = le_u16, "The automatic correction that deleted it.";
    0x0868 CFUsePgsuSettings(Toggle) = Toggle::parse, "Follows the document grid.";
    0x486D CRgLid0_80(u16) = le_u16, "The language, for Word 97.";
    0x486E CRgLid1_80(u16) = le_u16, "The East Asian language, for Word 97.";
    0x286F CIdctHint(ScriptHint) = ScriptHint::parse, "The script of ambiguous characters.";
    0x6870 CCv(Color) = Color::parse, "Colour.";
    0xCA71 CShd(Shd) = Shd::parse, "Shading.";
    0xCA72 CBrc(Brc) = Brc::parse, "The border.";
    0x4873 CRgLid0(u16) = le_u16, "The language.";
    0x4874 CRgLid1(u16) = le_u16, "The East Asian language.";
    0x0875 CFNoProof(Toggle) = Toggle::parse, "Not checked for spelling.";
    0xCA76 CFitText(CFitTextOperand) = CFitTextOperand::parse, "Fitted to a width.";
    0x6877 CCvUl(Color) = Color::parse, "The colour of underlining.";
    0xCA78 CFELayout(FarEastLayoutOperand) = FarEastLayoutOperand::parse, "East Asian layout.";
    0x2879 CLbcCRJ(LbcOperand) = LbcOperand::parse, "The kind of a line break.";
    0x0882 CFComplexScripts(Toggle) = Toggle::parse, "Formatted as a complex script.";
    0x2A83 CWall(bool) = bool8, "What came before is the formatting before a tracked change.";
    0xCA85 CCnf(CnfOperand<'a>) = CnfOperand::parse, "Character formatting for a region of a table.";
    0x2A86 CNeedFontFixup(Ffm) = Ffm::parse, "The font needs replacing.";
    0x6887 CPbiIBullet(Cp) = Cp::parse, "Which picture is the bullet.";
    0x4888 CPbiGrf(PbiGrfOperand) = PbiGrfOperand::parse, "The bullet is a picture.";
    0xCA89 CPropRMark(PropRMark) = PropRMark::parse, "A tracked change of formatting.";
    0x2A90 CFSdtVanish(bool) = bool8, "Hidden along with XML tags.";

    // Paragraph, 2.6.2
    0x4600 PIstd(u16) = le_u16, "The paragraph style.";
    0xC601 PIstdPermute(SppOperand) = SppOperand::parse, "A renumbering of paragraph styles.";
    0x2602 PIncLvl(i8) = le_i8, "A step up or down the heading levels.";
    0x2403 PJc80(Alignment) = Alignment::parse, "Alignment, with left as the start in any direction.";
    0x2405 PFKeep(bool) = bool8, "Kept on one page.";
    0x2406 PFKeepFollow(bool) = bool8, "Kept with the next paragraph.";
    0x2407 PFPageBreakBefore(bool) = bool8, "Starts a page.";
    0x260A PIlvl(u8) = le_u8, "The list level.";
    0x460B PIlfo(i16) = le_i16, "The list.";
    0x240C PFNoLineNumb(bool) = bool8, "Its lines are not numbered.";
    0xC60D PChgTabsPapx(TabChanges) = |i| TabChanges::parse(i, false), "Tab stops.";
    0x840E PDxaRight80(Twips) = Twips::parse, "The right indent, for Word 97.";
    0x840F PDxaLeft80(Twips) = Twips::parse, "The left indent, for Word 97.";
    0x4610 PNest80(Twips) = Twips::parse, "A step of the left indent, for Word 97.";
    0x8411 PDxaLeft180(Twips) = Twips::parse, "The first line's indent, for Word 97.";
    0x6412 PDyaLine(Lspd) = Lspd::parse, "Line spacing.";
    0xA413 PDyaBefore(Twips) = Twips::parse_unsigned, "Space before.";
    0xA414 PDyaAfter(Twips) = Twips::parse_unsigned, "Space after.";
    0xC615 PChgTabs(TabChanges) = |i| TabChanges::parse(i, true), "Tab stops, removed with a tolerance.";
    0x2416 PFInTable(bool) = bool8, "In a table.";
    0x2417 PFTtp(bool) = bool8, "Ends a row.";
    0x8418 PDxaAbs(i16) = le_i16, "The frame's place across: twips plus 1, or an alignment.";
    0x8419 PDyaAbs(i16) = le_i16, "The frame's place down: twips plus 1, or an alignment.";
    0x841A PDxaWidth(Twips) = Twips::parse, "The frame's width.";
    0x261B PPc(PositionCodeOperand) = PositionCodeOperand::parse, "What the frame is placed against.";
    0x2423 PWr(FrameWrap) = FrameWrap::parse, "How text flows past the frame.";
    0x6424 PBrcTop80(Brc) = Brc::parse_80, "The top border, for Word 97.";
    0x6425 PBrcLeft80(Brc) = Brc::parse_80, "The left border, for Word 97.";
    0x6426 PBrcBottom80(Brc) = Brc::parse_80, "The bottom border, for Word 97.";
    0x6427 PBrcRight80(Brc) = Brc::parse_80, "The right border, for Word 97.";
    0x6428 PBrcBetween80(Brc) = Brc::parse_80, "The border between like paragraphs, for Word 97.";
    0x6629 PBrcBar80(Brc) = Brc::parse_80, "A border that has no effect.";
    0x242A PFNoAutoHyph(bool) = bool8, "Not hyphenated.";
    0x442B PWHeightAbs(WHeightAbs) = WHeightAbs::parse, "The frame's height.";
    0x442C PDcs(Dcs) = Dcs::parse, "A dropped capital.";
    0x442D PShd80(Shd) = Shd::parse_80, "Shading, for Word 97.";
    0x842E PDyaFromText(Twips) = Twips::parse, "Space above and below the frame.";
    0x842F PDxaFromText(Twips) = Twips::parse, "Space beside the frame.";
    0x2430 PFLocked(bool) = bool8, "The frame's anchor is locked.";
    0x2431 PFWidowControl(bool) = bool8, "No single line at the top or foot of a page.";
    0x2433 PFKinsoku(bool) = bool8, "East Asian rules for breaking lines.";
    0x2434 PFWordWrap(bool) = bool8, "Lines break between words only.";
    0x2435 PFOverflowPunct(bool) = bool8, "Punctuation may hang past the margin.";
    0x2436 PFTopLinePunct(bool) = bool8, "Punctuation is squeezed at the start of a line.";
    0x2437 PFAutoSpaceDE(bool) = bool8, "Space between East Asian and Latin text.";
    0x2438 PFAutoSpaceDN(bool) = bool8, "Space between East Asian text and digits.";
    0x4439 PWAlignFont(FontAlignment) = FontAlignment::parse, "How characters line up.";
    0x443A PFrameTextFlow(FrameTextFlowOperand) = FrameTextFlowOperand::parse, "The direction of text in the frame.";
    0x2640 POutLvl(u8) = le_u8, "The outline level; 9 is body text.";
    0x2441 PFBiDi(bool) = bool8, "Right to left.";
    0x2443 PFNumRMIns(bool) = bool8, "Numbered by a tracked change.";
    0xC645 PNumRM(NumRm) = NumRm::parse, "A tracked change of its number.";
    0x6646 PHugePapx(Fc) = Fc::parse, "The formatting is in the `Data` stream.";
    0x2447 PFUsePgsuSettings(bool) = bool8, "Follows the document grid.";
    0x2448 PFAdjustRight(bool) = bool8, "The right indent follows the grid.";
    0x6649 PItap(i32) = le_i32, "The depth of tables around it.";
    0x664A PDtap(i32) = le_i32, "A step of that depth.";
    0x244B PFInnerTableCell(bool) = bool8, "Ends a nested cell.";
    0x244C PFInnerTtp(bool) = bool8, "Ends a nested row.";
    0xC64D PShd(Shd) = Shd::parse, "Shading.";
    0xC64E PBrcTop(Brc) = Brc::parse, "The top border.";
    0xC64F PBrcLeft(Brc) = Brc::parse, "The left border.";
    0xC650 PBrcBottom(Brc) = Brc::parse, "The bottom border.";
    0xC651 PBrcRight(Brc) = Brc::parse, "The right border.";
    0xC652 PBrcBetween(Brc) = Brc::parse, "The border between like paragraphs.";
    0xC653 PBrcBar(Brc) = Brc::parse, "A border that has no effect.";
    0x4455 PDxcRight(i16) = le_i16, "The end indent in hundredths of a character.";
    0x4456 PDxcLeft(i16) = le_i16, "The start indent in hundredths of a character.";
    0x4457 PDxcLeft1(i16) = le_i16, "The first line's indent in hundredths of a character.";
    0x4458 PDylBefore(i16) = le_i16, "Space before in hundredths of a line.";
    0x4459 PDylAfter(i16) = le_i16, "Space after in hundredths of a line.";
    0x245A PFOpenTch(bool) = bool8, "The cell mark after a nested table is shown.";
    0x245B PFDyaBeforeAuto(bool) = bool8, "Automatic space before.";
    0x245C PFDyaAfterAuto(bool) = bool8, "Automatic space after.";
    0x845D PDxaRight(Twips) = Twips::parse, "The end indent.";
    0x845E PDxaLeft(Twips) = Twips::parse, "The start indent.";
    0x465F PNest(Twips) = Twips::parse, "A step of the start indent.";
    0x8460 PDxaLeft1(Twips) = Twips::parse, "The first line's indent.";
    0x2461 PJc(Alignment) = Alignment::parse, "Alignment.";
    0x2462 PFNoAllowOverlap(bool) = bool8, "The frame does not overlap others.";
    0x2664 PWall(bool) = bool8, "What came before is the formatting before a tracked change.";
    0x6465 PIpgp(u32) = le_u32, "The HTML division around it.";
    0xC666 PCnf(CnfOperand<'a>) = CnfOperand::parse, "Paragraph formatting for a region of a table.";
    0x6467 PRsid(u32) = le_u32, "The editing session that formatted it.";
    0xC669 PIstdListPermute(SppOperand) = SppOperand::parse, "A renumbering that has no effect.";
    0x646B PTableProps(Fc) = Fc::parse, "The rest of the formatting is in the `Data` stream.";
    0xC66C PTIstdInfo([u8; 16]) = array, "Reserved bytes that have no effect.";
    0x246D PFContextualSpacing(bool) = bool8, "No space next to paragraphs of the same style.";
    0xC66F PPropRMark(PropRMark) = PropRMark::parse, "A tracked change of formatting.";
    0x2470 PFMirrorIndents(bool) = bool8, "Indents swap on even pages.";
    0x2471 PTtwo(TightWrap) = TightWrap::parse, "How closely text wraps the text box.";

    // Table, 2.6.3
    0x5400 TJc90(Alignment) = Alignment::parse, "Alignment, with left as the start in any direction.";
    0x9601 TDxaLeft(Twips) = Twips::parse, "Where the text of the first cell starts.";
    0x9602 TDxaGapHalf(Twips) = Twips::parse, "Half the space between the text of two cells.";
    0x3403 TFCantSplit90(bool) = bool8, "The row stays on one page, for Word 97 and 2000.";
    0x3404 TTableHeader(bool) = bool8, "The row repeats on each page.";
    0xD605 TTableBorders80(TableBorders) = |i| TableBorders::parse(i, Brc::parse_80), "The table's borders, for Word 97.";
    0x9407 TDyaRowHeight(Twips) = Twips::parse, "The least height, or if negative the exact height.";
    0xD608 TDefTable(TDefTableOperand) = TDefTableOperand::parse, "The cells.";
    0xD609 TDefTableShd80(Vec<Shd>) = many0(Shd::parse_80), "Each cell's shading, for Word 97.";
    0x740A TTlp(Tlp) = Tlp::parse, "The options of the table style.";
    0x560B TFBiDi(bool) = bool16, "Right to left.";
    0xD60C TDefTableShd3rd(Vec<Shd>) = many0(Shd::parse), "Shading from cell 45 on, with the style's included.";
    0x360D TPc(PositionCodeOperand) = PositionCodeOperand::parse, "What a floating table is placed against.";
    0x940E TDxaAbs(i16) = le_i16, "Its place across: twips plus 1, or an alignment.";
    0x940F TDyaAbs(i16) = le_i16, "Its place down: twips plus 1, or an alignment.";
    0x9410 TDxaFromText(Twips) = Twips::parse, "Space to its left.";
    0x9411 TDyaFromText(Twips) = Twips::parse, "Space above it.";
    0xD612 TDefTableShd(Vec<Shd>) = many0(Shd::parse), "Shading from cell 1 on, with the style's included.";
    0xD613 TTableBorders(TableBorders) = |i| TableBorders::parse(i, Brc::parse), "The table's borders.";
    0xF614 TTableWidth(FtsWWidth) = FtsWWidth::parse, "The table's preferred width.";
    0x3615 TFAutofit(bool) = bool8, "Columns fit their content.";
    0xD616 TDefTableShd2nd(Vec<Shd>) = many0(Shd::parse), "Shading from cell 23 on, with the style's included.";
    0xF617 TWidthBefore(FtsWWidth) = FtsWWidth::parse, "The gap before the first cell.";
    0xF618 TWidthAfter(FtsWWidth) = FtsWWidth::parse, "The gap after the last cell.";
    0x3619 TFKeepFollow(bool) = bool8, "Rows are kept together.";
    0xD61A TBrcTopCv(Vec<Color>) = many0(Color::parse), "The colour of each top border.";
    0xD61B TBrcLeftCv(Vec<Color>) = many0(Color::parse), "The colour of each left border.";
    0xD61C TBrcBottomCv(Vec<Color>) = many0(Color::parse), "The colour of each bottom border.";
    0xD61D TBrcRightCv(Vec<Color>) = many0(Color::parse), "The colour of each right border.";
    0x941E TDxaFromTextRight(Twips) = Twips::parse, "Space to its right.";
    0x941F TDyaFromTextBottom(Twips) = Twips::parse, "Space below it.";
    0xD620 TSetBrc80(TableBrcOperand) = |i| TableBrcOperand::parse(i, Brc::parse_80), "Borders of some cells, for Word 97.";
    0x7621 TInsert(TInsertOperand) = TInsertOperand::parse, "Adds cells.";
    0x5622 TDelete(ItcFirstLim) = ItcFirstLim::parse, "Removes cells.";
    0x7623 TDxaCol(CellRange<Twips>) = CellRange::of(Twips::parse), "The width of some cells.";
    0x5624 TMerge(ItcFirstLim) = ItcFirstLim::parse, "Merges cells.";
    0x5625 TSplit(ItcFirstLim) = ItcFirstLim::parse, "Parts merged cells.";
    0x7629 TTextFlow(CellRange<TextFlow>) = CellRange::of(TextFlow::parse), "The direction of text in some cells.";
    0xD62B TVertMerge(VertMergeOperand) = VertMergeOperand::parse, "Merges a cell upwards.";
    0xD62C TVertAlign(CellRange<VerticalAlign>) = CellRange::of(VerticalAlign::parse), "Where content sits in some cells.";
    0xD62D TSetShd(CellRange<Shd>) = CellRange::of(Shd::parse), "Shading of some cells.";
    0xD62E TSetShdOdd(CellRange<Shd>) = CellRange::of(Shd::parse), "Shading of every other cell among some.";
    0xD62F TSetBrc(TableBrcOperand) = |i| TableBrcOperand::parse(i, Brc::parse), "Borders of some cells.";
    0xD632 TCellPadding(Cssa) = Cssa::parse, "Margins of some cells.";
    0xD633 TCellSpacingDefault(Cssa) = Cssa::parse, "Space between cells.";
    0xD634 TCellPaddingDefault(Cssa) = Cssa::parse, "Margins of all cells.";
    0xD635 TCellWidth(CellRange<FtsWWidth>) = CellRange::of(FtsWWidth::parse), "The preferred width of some cells.";
    0xF636 TFitText(CellRange<bool>) = CellRange::of(bool8), "Text is stretched to some cells.";
    0xD639 TFCellNoWrap(CellRange<bool>) = CellRange::of(bool8), "Some cells widen before they break a line.";
    0x563A TIstd(u16) = le_u16, "The table style.";
    0xD63E TCellPaddingStyle(Cssa) = Cssa::parse, "Margins of all cells, in a style.";
    0xD642 TCellFHideMark(CellRange<bool>) = CellRange::of(bool8), "Some cells have no height when empty.";
    0xD660 TSetShdTable(Shd) = Shd::parse, "Shading of the whole table.";
    0xF661 TWidthIndent(FtsWWidth) = FtsWWidth::parse, "The table's preferred indent.";
    0xD662 TCellBrcType(Vec<BrcType>) = many0(BrcType::parse), "The line of each cell's four borders.";
    0x5664 TFBiDi90(bool) = bool16, "Right to left, for Word 2000.";
    0x3465 TFNoAllowOverlap(bool) = bool8, "The table does not overlap others.";
    0x3466 TFCantSplit(bool) = bool8, "The row stays on one page.";
    0xD667 TPropRMark(PropRMark) = PropRMark::parse, "A tracked change of formatting.";
    0x3668 TWall(bool) = bool8, "What came before is the formatting before a tracked change.";
    0x7469 TIpgp(u32) = le_u32, "The HTML division around it.";
    0xD66A TCnf(CnfOperand<'a>) = CnfOperand::parse, "Table formatting for a region of a table.";
    0xD670 TDefTableShdRaw(Vec<Shd>) = many0(Shd::parse), "Shading from cell 1 on.";
    0xD671 TDefTableShdRaw2nd(Vec<Shd>) = many0(Shd::parse), "Shading from cell 23 on.";
    0xD672 TDefTableShdRaw3rd(Vec<Shd>) = many0(Shd::parse), "Shading from cell 45 on.";
    0x7479 TRsid(u32) = le_u32, "The editing session that formatted it.";
    0x347C TCellVertAlignStyle(VerticalAlign) = VerticalAlign::parse, "Where content sits, in a style.";
    0x347D TCellNoWrapStyle(bool) = bool8, "Cells widen before they break a line, in a style.";
    0xD47F TCellBrcTopStyle(Brc) = Brc::parse, "A region's top border.";
    0xD680 TCellBrcBottomStyle(Brc) = Brc::parse, "A region's bottom border.";
    0xD681 TCellBrcLeftStyle(Brc) = Brc::parse, "A region's left border.";
    0xD682 TCellBrcRightStyle(Brc) = Brc::parse, "A region's right border.";
    0xD683 TCellBrcInsideHStyle(Brc) = Brc::parse, "A region's border between rows.";
    0xD684 TCellBrcInsideVStyle(Brc) = Brc::parse, "A region's border between cells.";
    0xD685 TCellBrcTL2BRStyle(Brc) = Brc::parse, "A region's falling diagonal.";
    0xD686 TCellBrcTR2BLStyle(Brc) = Brc::parse, "A region's rising diagonal.";
    0xD687 TCellShdStyle(Shd) = Shd::parse, "Shading, in a style.";
    0x3488 TCHorzBands(u8) = le_u8, "Rows to a band.";
    0x3489 TCVertBands(u8) = le_u8, "Columns to a band.";
    0x548A TJc(Alignment) = Alignment::parse, "Alignment.";

    // Section, 2.6.4
    0x3000 ScnsPgn(Cns) = Cns::parse, "What follows the chapter in page numbers.";
    0x3001 SiHeadingPgn(u8) = le_u8, "The heading level that numbers chapters, or 0.";
    0xF203 SDxaColWidth(ColumnMeasure) = ColumnMeasure::parse, "The width of a column.";
    0xF204 SDxaColSpacing(ColumnMeasure) = ColumnMeasure::parse, "The space after a column.";
    0x3005 SFEvenlySpaced(bool) = bool8, "Columns are equal.";
    0x3006 SFProtected(bool) = bool8, "Editable although forms are protected.";
    0x5007 SDmBinFirst(u16) = le_u16, "The paper tray of the first page.";
    0x5008 SDmBinOther(u16) = le_u16, "The paper tray of other pages.";
    0x3009 SBkc(SectionStart) = SectionStart::parse, "Where it starts.";
    0x300A SFTitlePage(bool) = bool8, "The first page has its own header and footer.";
    0x500B SCcolumns(u16) = le_u16, "The number of columns, less 1.";
    0x900C SDxaColumns(Twips) = Twips::parse, "The space between equal columns.";
    0x300E SNfcPgn(NumberFormat) = le_u8.map(NumberFormat::from), "The format of page numbers.";
    0x3011 SFPgnRestart(bool) = bool8, "Page numbers start again.";
    0x3012 SFEndnote(bool) = bool8, "Endnotes may follow it.";
    0x3013 SLnc(SLncOperand) = SLncOperand::parse, "When line numbers start again.";
    0x5015 SNLnnMod(u16) = le_u16, "Every how many lines a number is shown, or 0.";
    0x9016 SDxaLnn(Twips) = Twips::parse, "The distance of line numbers from the text.";
    0xB017 SDyaHdrTop(Twips) = Twips::parse_unsigned, "The header's distance from the top.";
    0xB018 SDyaHdrBottom(Twips) = Twips::parse_unsigned, "The footer's distance from the bottom.";
    0x3019 SLBetween(bool) = bool8, "Lines between columns.";
    0x301A SVjc(Vjc) = Vjc::parse, "Vertical alignment.";
    0x501B SLnnMin(u16) = le_u16, "The first line number, less 1.";
    0x501C SPgnStart97(u16) = le_u16, "The first page number, for Word 97.";
    0x301D SBOrientation(Orientation) = Orientation::parse, "How the paper is turned.";
    0xB01F SXaPage(Twips) = Twips::parse_unsigned, "The page's width.";
    0xB020 SYaPage(Twips) = Twips::parse_unsigned, "The page's height.";
    0xB021 SDxaLeft(Twips) = Twips::parse_unsigned, "The left margin.";
    0xB022 SDxaRight(Twips) = Twips::parse_unsigned, "The right margin.";
    0x9023 SDyaTop(Twips) = Twips::parse, "The top margin; negative if the header cannot enlarge it.";
    0x9024 SDyaBottom(Twips) = Twips::parse, "The bottom margin; negative if the footer cannot enlarge it.";
    0xB025 SDzaGutter(Twips) = Twips::parse_unsigned, "Room for binding.";
    0x5026 SDmPaperReq(u16) = le_u16, "The printer's code for the paper.";
    0x3228 SFBiDi(bool) = bool8, "Right to left.";
    0x322A SFRTLGutter(bool) = bool8, "Bound on the right.";
    0x702B SBrcTop80(Brc) = Brc::parse_80, "The top page border, for Word 97.";
    0x702C SBrcLeft80(Brc) = Brc::parse_80, "The left page border, for Word 97.";
    0x702D SBrcBottom80(Brc) = Brc::parse_80, "The bottom page border, for Word 97.";
    0x702E SBrcRight80(Brc) = Brc::parse_80, "The right page border, for Word 97.";
    0x522F SPgbProp(SPgbPropOperand) = SPgbPropOperand::parse, "How page borders apply.";
    0x7030 SDxtCharSpace(i32) = le_i32, "The grid's extra pitch of characters, in 4096ths of a point.";
    0x9031 SDyaLinePitch(Twips) = Twips::parse, "The grid's pitch of lines.";
    0x5032 SClm(SClmOperand) = SClmOperand::parse, "What the grid constrains.";
    0x5033 STextFlow(u16) = le_u16, "The direction of lines, as MS-ODRAW 2.4.5 numbers it.";
    0xD234 SBrcTop(Brc) = Brc::parse, "The top page border.";
    0xD235 SBrcLeft(Brc) = Brc::parse, "The left page border.";
    0xD236 SBrcBottom(Brc) = Brc::parse, "The bottom page border.";
    0xD237 SBrcRight(Brc) = Brc::parse, "The right page border.";
    0x3239 SWall(bool) = bool8, "What came before is the formatting before a tracked change.";
    0x703A SRsid(u32) = le_u32, "The editing session that formatted it.";
    0x303B SFpc(SFpcOperand) = SFpcOperand::parse, "Where footnotes go.";
    0x303C SRncFtn(Rnc) = Rnc::parse, "When footnote numbers start again.";
    0x303E SRncEdn(Rnc) = Rnc::parse, "When endnote numbers start again.";
    0x503F SNFtn(u16) = le_u16, "The first footnote number.";
    0x5040 SNfcFtnRef(NumberFormat) = le_u8.map(NumberFormat::from), "The format of footnote numbers.";
    0x5041 SNEdn(u16) = le_u16, "The first endnote number.";
    0x5042 SNfcEdnRef(NumberFormat) = le_u8.map(NumberFormat::from), "The format of endnote numbers.";
    0xD243 SPropRMark(PropRMark) = PropRMark::parse, "A tracked change of formatting.";
    0x7044 SPgnStart(u32) = le_u32, "The first page number.";

    // Picture, 2.6.5
    0x6C02 PicBrcTop80(Brc) = Brc::parse_80, "The top border, for Word 97.";
    0x6C03 PicBrcLeft80(Brc) = Brc::parse_80, "The left border, for Word 97.";
    0x6C04 PicBrcBottom80(Brc) = Brc::parse_80, "The bottom border, for Word 97.";
    0x6C05 PicBrcRight80(Brc) = Brc::parse_80, "The right border, for Word 97.";
    0xCE08 PicBrcTop(Brc) = Brc::parse, "The top border.";
    0xCE09 PicBrcLeft(Brc) = Brc::parse, "The left border.";
    0xCE0A PicBrcBottom(Brc) = Brc::parse, "The bottom border.";
    0xCE0B PicBrcRight(Brc) = Brc::parse, "The right border.";

    // Not in MS-DOC. Word 97 and 2000 write them, most of them for text from older versions.
    0xEA08 CChs([u8; 3]) = array, "Whether the character set differs from the document's, and which it is.";
    0x680E CObjLocation(u32) = le_u32, "The number of an object.";
    0x2A10 CFFtcAsciSymb(bool) = bool8, "The font for ASCII is one of symbols.";
    0x4A3D CFtcDefault(u16) = le_u16, "The font for all scripts.";
    0x4A41 CLid(u16) = le_u16, "The language of all scripts.";
    0x085B CFDiacColor(Toggle) = Toggle::parse, "Diacritics have a colour of their own.";
    0x486B CCpg(u16) = le_u16, "The code page that the text was typed in.";
    0x2404 PFSideBySide(bool) = bool8, "Set beside its neighbours.";
    0x2408 PBrcl(u8) = le_u8, "The line of its border, from Word for DOS.";
    0x2409 PBrcp(u8) = le_u8, "The sides of that border.";
    0x461C PBrcTop10(u16) = le_u16, "The top border, packed as in Word 1.";
    0x461D PBrcLeft10(u16) = le_u16, "The left border, likewise.";
    0x461E PBrcBottom10(u16) = le_u16, "The bottom border, likewise.";
    0x461F PBrcRight10(u16) = le_u16, "The right border, likewise.";
    0x4620 PBrcBetween10(u16) = le_u16, "The border between like paragraphs, likewise.";
    0x4621 PBrcBar10(u16) = le_u16, "The bar beside it, likewise.";
    0x4622 PDxaFromText10(Twips) = Twips::parse, "Space around the frame, in Word 1.";
    0xC63E PAnld(Box<Anld>) = Anld::parse.map(Box::new), "The numbering of Word 6.";
    0xC63F PPropRMark90(PropRMark) = PropRMark::parse, "A tracked change of formatting, for Word 97 and 2000.";
    0x2444 PCrLf(bool) = bool8, "It ended with a line feed in a text file.";
    0x6654 PAnldCv(Color) = Color::parse, "The colour of the numbering of Word 6.";
    0x740C THTMLProps(u32) = le_u32, "What the row keeps from HTML.";
    0x7627 TSetShd80(CellRange<Shd>) = CellRange::of(Shd::parse_80), "Shading of some cells, for Word 97.";
    0x7628 TSetShdOdd80(CellRange<Shd>) = CellRange::of(Shd::parse_80), "Shading of every other cell among some, for Word 97.";
    0xD202 SOlstAnm(Box<Olst>) = Olst::parse.map(Box::new), "The outline numbering of Word 6.";
    0x300D SFAutoPgn(bool) = bool8, "Page numbers are printed without a field.";
    0xB00F SDyaPgn(Twips) = Twips::parse_unsigned, "Their place down the page.";
    0xB010 SDxaPgn(Twips) = Twips::parse_unsigned, "Their place across it.";
    0x3014 SGprfIhdt(u8) = le_u8, "Which headers and footers it has, a bit for each.";
    0xD227 SPropRMark90(PropRMark) = PropRMark::parse, "A tracked change of formatting, for Word 97 and 2000.";
    0x3229 SFFacingCol(bool) = bool8, "Columns are mirrored on facing pages.";
    0xD238 SOlstCv(Vec<Color>) = many0(Color::parse), "The colour of each level of the outline numbering.";
    0x2E00 PicBrcl(u8) = le_u8, "The line of its border, in Word 1.";
}
