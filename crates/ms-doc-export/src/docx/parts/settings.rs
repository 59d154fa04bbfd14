//! The settings. ECMA-376 Part 1, 17.15

use std::collections::HashSet;

use ms_doc::Document;
use ms_doc::records::fib::FibFlags;
use ms_doc::records::settings::{
    Copts, Dop, Dop97Flags, Dop2000SaveFlags, Dop2002Flags, DopFlags, DopFormFlags, DopTypography,
    KinsokuLevel, ProtectionMode,
};

use super::annotations::NOTE_PARTS;
use crate::docx::catalog::Catalog;
use crate::docx::format::NoteFormat;
use crate::docx::omission::Omission;
use crate::docx::xml::{Xml, clipped, nth};

/// Word lays out any .doc file as Word 2003 did. There a paragraph's style wins over its table's
/// (MS-DOC 2.4.6.6), which in a .docx file it otherwise does not for the usual sizes of text.
const WORD_SETTINGS: [(&str, u8); 2] =
    [("compatibilityMode", 11), ("overrideTableStyleFontSizeAndJustification", 1)];

/// The options that ask for an element by being off.
const INVERTED: Copts = Copts::LEAVE_BACKSLASH_ALONE
    .union(Copts::EXPAND_SHIFT_RETURN)
    .union(Copts::NO_UL_TRAIL_SPACE)
    .union(Copts::NO_BALANCE_SINGLE_BYTE_DOUBLE_BYTE_WIDTH)
    .union(Copts::NO_SPACE_FOR_UL)
    .union(Copts::DO_NOT_ADJUST_LINE_HEIGHT_IN_TABLE);

/// In the order of the schema.
const COMPATIBILITY: [(&str, Copts); 64] = [
    ("w:useSingleBorderforContiguousCells", Copts::USE_SINGLE_BORDER_FOR_CONTIGUOUS_CELLS),
    ("w:wpJustification", Copts::WP_JUSTIFICATION),
    ("w:noTabHangInd", Copts::NO_TAB_HANG_IND),
    ("w:noLeading", Copts::NO_LEADING),
    ("w:spaceForUL", Copts::NO_SPACE_FOR_UL),
    ("w:noColumnBalance", Copts::NO_COLUMN_BALANCE),
    ("w:balanceSingleByteDoubleByteWidth", Copts::NO_BALANCE_SINGLE_BYTE_DOUBLE_BYTE_WIDTH),
    ("w:noExtraLineSpacing", Copts::NO_EXTRA_LINE_SPACING),
    ("w:doNotLeaveBackslashAlone", Copts::LEAVE_BACKSLASH_ALONE),
    ("w:ulTrailSpace", Copts::NO_UL_TRAIL_SPACE),
    ("w:doNotExpandShiftReturn", Copts::EXPAND_SHIFT_RETURN),
    ("w:spacingInWholePoints", Copts::SPACING_IN_WHOLE_POINTS),
    ("w:lineWrapLikeWord6", Copts::LINE_WRAP_LIKE_WORD6),
    ("w:printBodyTextBeforeHeader", Copts::PRINT_BODY_TEXT_BEFORE_HEADER),
    ("w:printColBlack", Copts::PRINT_COL_BLACK),
    ("w:wpSpaceWidth", Copts::WP_SPACE_WIDTH),
    ("w:showBreaksInFrames", Copts::SHOW_BREAKS_IN_FRAMES),
    ("w:subFontBySize", Copts::SUB_FONT_BY_SIZE),
    ("w:suppressBottomSpacing", Copts::SUPPRESS_BOTTOM_SPACING),
    ("w:suppressTopSpacing", Copts::SUPPRESS_TOP_SPACING),
    ("w:suppressSpacingAtTopOfPage", Copts::SUPPRESS_SPACING_AT_TOP_OF_PAGE),
    ("w:suppressTopSpacingWP", Copts::SUPPRESS_TOP_SPACING_WP),
    ("w:suppressSpBfAfterPgBrk", Copts::SUPPRESS_SP_BF_AFTER_PG_BRK),
    ("w:swapBordersFacingPages", Copts::SWAP_BORDERS_FACING_PAGES),
    ("w:convMailMergeEsc", Copts::CONV_MAIL_MERGE_ESC),
    ("w:truncateFontHeightsLikeWP6", Copts::TRUNCATE_FONT_HEIGHTS_LIKE_WP6),
    ("w:mwSmallCaps", Copts::MW_SMALL_CAPS),
    ("w:usePrinterMetrics", Copts::USE_PRINTER_METRICS),
    ("w:doNotSuppressParagraphBorders", Copts::DO_NOT_SUPPRESS_PARAGRAPH_BORDERS),
    ("w:wrapTrailSpaces", Copts::WRAP_TRAIL_SPACES),
    ("w:footnoteLayoutLikeWW8", Copts::FOOTNOTE_LAYOUT_LIKE_WW8),
    ("w:shapeLayoutLikeWW8", Copts::SHAPE_LAYOUT_LIKE_WW8),
    ("w:alignTablesRowByRow", Copts::ALIGN_TABLES_ROW_BY_ROW),
    ("w:forgetLastTabAlignment", Copts::FORGET_LAST_TAB_ALIGNMENT),
    ("w:adjustLineHeightInTable", Copts::DO_NOT_ADJUST_LINE_HEIGHT_IN_TABLE),
    ("w:autoSpaceLikeWord95", Copts::AUTO_SPACE_LIKE_WORD95),
    ("w:noSpaceRaiseLower", Copts::NO_SPACE_RAISE_LOWER),
    ("w:doNotUseHTMLParagraphAutoSpacing", Copts::DO_NOT_USE_HTML_PARAGRAPH_AUTO_SPACING),
    ("w:layoutRawTableWidth", Copts::LAYOUT_RAW_TABLE_WIDTH),
    ("w:layoutTableRowsApart", Copts::LAYOUT_TABLE_ROWS_APART),
    ("w:useWord97LineBreakRules", Copts::USE_WORD97_LINE_BREAK_RULES),
    ("w:doNotBreakWrappedTables", Copts::DO_NOT_BREAK_WRAPPED_TABLES),
    ("w:doNotSnapToGridInCell", Copts::DO_NOT_SNAP_TO_GRID_IN_CELL),
    ("w:selectFldWithFirstOrLastChar", Copts::SELECT_FLD_WITH_FIRST_OR_LAST_CHAR),
    ("w:applyBreakingRules", Copts::APPLY_BREAKING_RULES),
    ("w:doNotWrapTextWithPunct", Copts::DO_NOT_WRAP_TEXT_WITH_PUNCT),
    ("w:doNotUseEastAsianBreakRules", Copts::DO_NOT_USE_EAST_ASIAN_BREAK_RULES),
    ("w:useWord2002TableStyleRules", Copts::USE_WORD2002_TABLE_STYLE_RULES),
    ("w:growAutofit", Copts::GROW_AUTOFIT),
    ("w:useNormalStyleForList", Copts::USE_NORMAL_STYLE_FOR_LIST),
    ("w:doNotUseIndentAsNumberingTabStop", Copts::DO_NOT_USE_INDENT_AS_NUMBERING_TAB_STOP),
    ("w:useAltKinsokuLineBreakRules", Copts::USE_ALT_KINSOKU_LINE_BREAK_RULES),
    ("w:allowSpaceOfSameStyleInTable", Copts::ALLOW_SPACE_OF_SAME_STYLE_IN_TABLE),
    ("w:doNotSuppressIndentation", Copts::DO_NOT_SUPPRESS_INDENTATION),
    ("w:doNotAutofitConstrainedTables", Copts::DO_NOT_AUTOFIT_CONSTRAINED_TABLES),
    ("w:autofitToFirstFixedWidthCell", Copts::AUTOFIT_TO_FIRST_FIXED_WIDTH_CELL),
    ("w:underlineTabInNumList", Copts::UNDERLINE_TAB_IN_NUM_LIST),
    ("w:displayHangulFixedWidth", Copts::DISPLAY_HANGUL_FIXED_WIDTH),
    ("w:splitPgBreakAndParaMark", Copts::SPLIT_PG_BREAK_AND_PARA_MARK),
    ("w:doNotVertAlignCellWithSp", Copts::DO_NOT_VERT_ALIGN_CELL_WITH_SP),
    ("w:doNotBreakConstrainedForcedTable", Copts::DO_NOT_BREAK_CONSTRAINED_FORCED_TABLE),
    ("w:doNotVertAlignInTxbx", Copts::DO_NOT_VERT_ALIGN_IN_TXBX),
    ("w:useAnsiKerningPairs", Copts::USE_ANSI_KERNING_PAIRS),
    ("w:cachedColBalance", Copts::CACHED_COL_BALANCE),
];

pub fn write(xml: &mut Xml, catalog: &Catalog<'_>) {
    let dop = catalog.dop.as_ref();
    if catalog.document.fib().base.flags.contains(FibFlags::READ_ONLY_RECOMMENDED) {
        xml.tag("w:writeProtection").attr("w:recommended", true);
    }
    if let Some(dop) = dop {
        write_view(xml, dop, catalog);
        write_editing(xml, dop, catalog);
        write_layout(xml, dop);
    }
    let formats = dop.map(NoteFormat::of_settings).unwrap_or_default();
    for (part, format) in NOTE_PARTS.iter().zip(formats) {
        let separators = part.separators(catalog.document);
        if !separators.is_empty() {
            xml.open(part.settings);
            format.write(xml);
            for separator in separators {
                xml.tag(part.element).attr("w:id", separator.id);
            }
            xml.close(part.settings);
        }
    }
    xml.group("w:compat", |xml| write_compatibility(xml, dop));
    xml.group("w:docVars", |xml| write_variables(xml, catalog.document));
}

fn write_view(xml: &mut Xml, dop: &Dop, catalog: &Catalog<'_>) {
    let (base, has) = (&dop.base, |flag| dop.base.flags.contains(flag));
    xml.val("w:view", nth("- - outline masterPages normal web", u8::from(base.view)));
    xml.tag("w:zoom")
        .attr("w:val", nth("- fullPage bestFit textFit", u8::from(base.zoom_kind)))
        .attr("w:percent", if (10..=500).contains(&base.zoom) { base.zoom } else { 100 });
    let anonymous = Dop2000SaveFlags::REMOVE_PERSONAL_INFORMATION;
    let is_anonymous = dop.dop2000.is_some_and(|it| it.save_flags.contains(anonymous));
    xml.flag("w:removePersonalInformation", is_anonymous);
    xml.flag("w:removeDateAndTime", dop.dop2003.is_some_and(|it| it.remove_dates));
    let shows_background = dop.dop2003.is_some_and(|it| it.show_background);
    xml.flag("w:displayBackgroundShape", shows_background && catalog.shapes.background().is_some());
    xml.flag("w:printFormsData", base.form_flags.contains(DopFormFlags::PRINT_FORM_DATA));
    xml.flag("w:saveFormsData", base.form_flags.contains(DopFormFlags::SAVE_FORM_DATA));
    xml.flag("w:mirrorMargins", has(DopFlags::MIRROR_MARGINS));
    if let Some(flags) = dop.dop97.as_ref().map(|it| it.flags) {
        xml.flag("w:alignBordersAndEdges", flags.contains(Dop97Flags::SNAP_BORDERS));
        xml.flag("w:bordersDoNotSurroundHeader", !flags.contains(Dop97Flags::BORDER_AROUND_HEADER));
        xml.flag("w:bordersDoNotSurroundFooter", !flags.contains(Dop97Flags::BORDER_AROUND_FOOTER));
    }
    xml.flag("w:gutterAtTop", base.gutter_at_top);
    xml.flag("w:hideSpellingErrors", has(DopFlags::HIDE_SPELLING_ERRORS));
    xml.flag("w:hideGrammaticalErrors", has(DopFlags::HIDE_GRAMMAR_ERRORS));
}

fn write_editing(xml: &mut Xml, dop: &Dop, catalog: &Catalog<'_>) {
    let has = |flag| dop.base.flags.contains(flag);
    xml.flag("w:trackRevisions", has(DopFlags::TRACK_REVISIONS));
    let is_read_only = dop
        .dop2003
        .is_some_and(|it| it.protection_enforced && it.protection == ProtectionMode::ReadOnly);
    let modes = [
        (is_read_only, "readOnly"),
        (has(DopFlags::LOCK_FOR_FORMS), "forms"),
        (has(DopFlags::LOCK_FOR_COMMENTS), "comments"),
        (has(DopFlags::LOCK_FOR_REVISIONS), "trackedChanges"),
    ];
    if let Some((_, mode)) = modes.iter().find(|(is_on, _)| *is_on) {
        xml.tag("w:documentProtection").attr("w:edit", mode).attr("w:enforcement", true);
        catalog.omissions.add(Omission::Password, (dop.base.protection_hash != 0).into());
    }
}

fn write_layout(xml: &mut Xml, dop: &Dop) {
    let (base, has) = (&dop.base, |flag| dop.base.flags.contains(flag));
    xml.val("w:defaultTabStop", base.default_tab.0.max(0));
    xml.flag("w:autoHyphenation", has(DopFlags::AUTO_HYPHENATE));
    xml.val("w:consecutiveHyphenLimit", Some(base.hyphen_limit).filter(|&limit| limit != 0));
    xml.val("w:hyphenationZone", Some(base.hyphenation_zone).filter(|zone| zone.0 > 0));
    xml.flag("w:doNotHyphenateCaps", !has(DopFlags::HYPHENATE_CAPITALS));
    xml.flag("w:evenAndOddHeaders", base.facing_pages);
    if let Some(later) = dop.dop2002 {
        xml.flag("w:bookFoldRevPrinting", later.flags.contains(Dop2002Flags::REVERSE_BOOK_FOLD));
        xml.flag("w:bookFoldPrinting", later.flags.contains(Dop2002Flags::BOOK_FOLD));
    }
    xml.flag("w:doNotShadeFormData", !base.form_flags.contains(DopFormFlags::SHADE_FORM_FIELDS));
    if let Some(dop97) = &dop.dop97 {
        write_typography(xml, &dop97.typography);
    }
}

fn write_typography(xml: &mut Xml, typography: &DopTypography) {
    xml.flag("w:noPunctuationKerning", !typography.kern_punctuation);
    let controls = "doNotCompress compressPunctuation compressPunctuationAndJapaneseKana";
    xml.val("w:characterSpacingControl", nth(controls, u8::from(typography.spacing)));
    xml.flag("w:printTwoOnOne", typography.two_on_one);
    xml.flag("w:strictFirstAndLastChars", typography.kinsoku == KinsokuLevel::Strict);
    let language = nth("- ja-JP zh-CN ko-KR zh-TW", u8::from(typography.custom_language));
    if typography.kinsoku == KinsokuLevel::Custom && language.is_some() {
        xml.tag("w:noLineBreaksAfter")
            .attr("w:lang", language)
            .attr("w:val", &typography.no_line_end);
        xml.tag("w:noLineBreaksBefore")
            .attr("w:lang", language)
            .attr("w:val", &typography.no_line_start);
    }
}

fn write_compatibility(xml: &mut Xml, dop: Option<&Dop>) {
    if let Some(dop) = dop {
        let options = (dop.compatibility() | implied(dop)) ^ INVERTED;
        COMPATIBILITY.iter().for_each(|&(name, option)| xml.flag(name, options.contains(option)));
    }
    for (name, value) in WORD_SETTINGS {
        let tag = xml.tag("w:compatSetting").attr("w:name", name);
        tag.attr("w:uri", "http://schemas.microsoft.com/office/word").attr("w:val", value);
    }
}

/// The options that stand for what the version of Word that wrote `dop` always did, and which
/// later versions brought in to go on doing it.
fn implied(dop: &Dop) -> Copts {
    let from = |first: Copts| Copts::from_bits_truncate(!(first.bits() - 1));
    match (dop.dop2000, dop.dop2002, dop.dop2003, dop.dop2007) {
        (None, ..) => {
            from(Copts::SHAPE_LAYOUT_LIKE_WW8)
                - Copts::AUTO_SPACE_LIKE_WORD95
                - Copts::APPLY_BREAKING_RULES
        }
        (_, None, ..) => from(Copts::DO_NOT_BREAK_WRAPPED_TABLES) - Copts::APPLY_BREAKING_RULES,
        (.., None, _) => from(Copts::USE_WORD2002_TABLE_STYLE_RULES),
        (.., None) => from(Copts::USE_NORMAL_STYLE_FOR_LIST),
        _ => Copts::empty(),
    }
}

/// The variables that `DOCVARIABLE` fields show. Those that sign the macros go with the macros.
fn write_variables(xml: &mut Xml, document: &Document<'_>) {
    let Ok(Some(variables)) = document.records().variables() else { return };
    let mut seen = HashSet::from(["", "Sign", "SigAgile", "SigV3"]);
    for (name, value) in variables.iter().filter(|(name, _)| seen.insert(name)) {
        let value = value.to_string();
        xml.tag("w:docVar")
            .attr("w:name", clipped(name, 255))
            .attr("w:val", clipped(&value, 65_280));
    }
}
