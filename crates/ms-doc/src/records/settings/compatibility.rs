//! Options that make Word lay out text as some earlier program did.

/// Each generation repeats the bits of the one before. The names are OOXML's, for the element of
/// `w:compat` that a set bit stands for.
macro_rules! options {
    ([$($known:tt)*]) => {};
    ([$($known:tt)*] $(#[$meta:meta])* $name:ident: $raw:ty { $($added:tt)* } $($later:tt)*) => {
        options!(@declare $(#[$meta])* $name: $raw { $($known)* $($added)* });
        options!([$($known)* $($added)*] $($later)*);
    };
    (@declare $(#[$meta:meta])* $name:ident: $raw:ty { $($bit:literal $flag:ident $doc:literal,)* }) => {
        msole_core::flags! {
            $(#[$meta])*
            pub struct $name: $raw { $(#[doc = $doc] const $flag = 1 << $bit;)* }
        }
    };
}

options! {
    []
    /// The compatibility options of Word 6. MS-DOC 2.7.9
    Copts60: u16 {
        0 NO_TAB_HANG_IND "A hanging indent is no tab stop.",
        1 NO_SPACE_RAISE_LOWER "Raised and lowered text does not make a line higher.",
        2 SUPPRESS_SP_BF_AFTER_PG_BRK "No space before a paragraph that follows a page break.",
        3 WRAP_TRAIL_SPACES "Spaces at a line's end wrap.",
        4 PRINT_COL_BLACK "Colours print as black, not grey.",
        5 NO_COLUMN_BALANCE "Columns are not balanced before a continuous section.",
        6 CONV_MAIL_MERGE_ESC "A backslash escapes quotes in mail merge data.",
        7 SUPPRESS_TOP_SPACING "No extra line spacing at the top of a page.",
        8 USE_SINGLE_BORDER_FOR_CONTIGUOUS_CELLS "Neighbouring cells share one border.",
        10 SHOW_BREAKS_IN_FRAMES "Page and column breaks work inside frames.",
        11 SWAP_BORDERS_FACING_PAGES "Side borders swap on odd pages.",
        12 LEAVE_BACKSLASH_ALONE "A backslash is not turned into a yen sign.",
        13 EXPAND_SHIFT_RETURN "A line that ends in a line break is justified.",
        14 NO_UL_TRAIL_SPACE "Spaces at a line's end are not underlined.",
        15 NO_BALANCE_SINGLE_BYTE_DOUBLE_BYTE_WIDTH "Half-width text is not fitted to full-width.",
    }
    /// The compatibility options of Word 95 and 97. MS-DOC 2.7.10
    Copts80: u32 {
        16 SUPPRESS_SPACING_AT_TOP_OF_PAGE "A page's first line has no minimum height.",
        17 SPACING_IN_WHOLE_POINTS "Letter spacing is in whole points.",
        18 PRINT_BODY_TEXT_BEFORE_HEADER "The body prints before headers and footers.",
        19 NO_LEADING "Lines get no leading.",
        20 NO_SPACE_FOR_UL "Underlined East Asian text gets no room below.",
        21 MW_SMALL_CAPS "Small capitals are those of Word 5 for Macintosh.",
        22 SUPPRESS_TOP_SPACING_WP "Line spacing is that of `WordPerfect` 5.",
        23 TRUNCATE_FONT_HEIGHTS_LIKE_WP6 "Font heights are those of `WordPerfect` 6.",
        24 SUB_FONT_BY_SIZE "Substitute fonts are chosen by size.",
        25 LINE_WRAP_LIKE_WORD6 "East Asian lines wrap as in Word 6.",
        26 DO_NOT_SUPPRESS_PARAGRAPH_BORDERS "Paragraph borders next to frames stay.",
        27 NO_EXTRA_LINE_SPACING "Text is not centred in a line of exact height.",
        28 SUPPRESS_BOTTOM_SPACING "A page's last line has no exact height.",
        29 WP_SPACE_WIDTH "Spaces are as wide as in `WordPerfect` 5.",
        30 WP_JUSTIFICATION "Lines are justified as in `WordPerfect` 6.",
        31 USE_PRINTER_METRICS "The printer's metrics decide the layout.",
    }
    /// The compatibility options of Word 2000 and later. MS-DOC 2.7.11
    Copts: u128 {
        32 SHAPE_LAYOUT_LIKE_WW8 "Text flows past shapes as in Word 97.",
        33 FOOTNOTE_LAYOUT_LIKE_WW8 "Footnotes are placed as in Word 97.",
        34 DO_NOT_USE_HTML_PARAGRAPH_AUTO_SPACING "Automatic paragraph spacing is fixed.",
        35 DO_NOT_ADJUST_LINE_HEIGHT_IN_TABLE "Lines in tables ignore the grid.",
        36 FORGET_LAST_TAB_ALIGNMENT "Alignment ignores the last tab stop's width.",
        37 AUTO_SPACE_LIKE_WORD95 "Full-width letters are spaced as in Word 95.",
        38 ALIGN_TABLES_ROW_BY_ROW "Each row is aligned by itself.",
        39 LAYOUT_RAW_TABLE_WIDTH "Space before a table does not count beside a shape.",
        40 LAYOUT_TABLE_ROWS_APART "Rows may part around an object.",
        41 USE_WORD97_LINE_BREAK_RULES "East Asian lines break as in Word 97.",
        42 DO_NOT_BREAK_WRAPPED_TABLES "Floating tables stay on one page.",
        43 DO_NOT_SNAP_TO_GRID_IN_CELL "Cells with objects ignore the grid.",
        44 SELECT_FLD_WITH_FIRST_OR_LAST_CHAR "A field's first or last character selects it.",
        45 APPLY_BREAKING_RULES "Ethiopic lines break by the old rules.",
        46 DO_NOT_WRAP_TEXT_WITH_PUNCT "Punctuation does not hang on a grid.",
        47 DO_NOT_USE_EAST_ASIAN_BREAK_RULES "Characters are not compressed on a grid.",
        48 USE_WORD2002_TABLE_STYLE_RULES "Table styles apply as in Word 2002.",
        49 GROW_AUTOFIT "Tables may grow into the margins.",
        50 USE_NORMAL_STYLE_FOR_LIST "Lists do not get the List Paragraph style.",
        51 DO_NOT_USE_INDENT_AS_NUMBERING_TAB_STOP "The tab after a label ignores the indent.",
        52 USE_ALT_KINSOKU_LINE_BREAK_RULES "East Asian lines break as in Word 2003.",
        53 ALLOW_SPACE_OF_SAME_STYLE_IN_TABLE "Contextual spacing works in tables.",
        54 DO_NOT_SUPPRESS_INDENTATION "Indents count from floating objects.",
        55 DO_NOT_AUTOFIT_CONSTRAINED_TABLES "Tables do not shrink beside objects.",
        56 AUTOFIT_TO_FIRST_FIXED_WIDTH_CELL "Columns may outgrow their cells' widths.",
        57 UNDERLINE_TAB_IN_NUM_LIST "The tab after a label is underlined.",
        58 DISPLAY_HANGUL_FIXED_WIDTH "Hangul has a fixed width.",
        59 SPLIT_PG_BREAK_AND_PARA_MARK "The mark after a page break goes to the next page.",
        60 DO_NOT_VERT_ALIGN_CELL_WITH_SP "Cells with shapes are not aligned vertically.",
        61 DO_NOT_BREAK_CONSTRAINED_FORCED_TABLE "Rows do not break around floating tables.",
        62 DO_NOT_VERT_ALIGN_IN_TXBX "Text boxes are not aligned vertically.",
        63 USE_ANSI_KERNING_PAIRS "Kerning uses the fonts' ANSI pairs.",
        64 CACHED_COL_BALANCE "Columns are balanced from cached heights.",
    }
}
