//! The settings that Word 2003 and later versions added.

use msole_core::{enumeration, flags, record};

use crate::records::Twips;

enumeration! {
    /// What may be changed in a protected document. MS-DOC 2.7.7
    pub enum ProtectionMode: u8 {
        /// Anything, but it is tracked.
        TrackedChanges = 0,
        /// Comments, and the permitted ranges.
        Comments = 1,
        /// Form fields.
        Forms = 2,
        /// Only the permitted ranges.
        ReadOnly = 3,
        /// Anything.
        None = 7,
    }

    /// How lists of styles are sorted. MS-DOC 2.7.8
    pub enum StyleOrder: u8 {
        /// By name.
        Name = 0,
        /// As the program likes.
        Default = 1,
        /// By font.
        Font = 2,
        /// By the style that they inherit from.
        BasedOn = 3,
        /// By what they apply to.
        Kind = 4,
    }

    /// Where an operator goes when an equation breaks at it. MS-DOC 2.7.15
    pub enum MathBreak: u8 {
        /// The break comes before it.
        Before = 0,
        /// The break comes after it.
        After = 1,
        /// It stands on both lines.
        Repeat = 2,
    }

    /// The signs on the two lines when an equation breaks at a minus. MS-DOC 2.7.15
    pub enum MathMinusBreak: u8 {
        /// A minus on both.
        MinusMinus = 0,
        /// A plus, then a minus.
        PlusMinus = 1,
        /// A minus, then a plus.
        MinusPlus = 2,
    }

    /// How equations sit on their lines. MS-DOC 2.7.15
    pub enum MathAlignment: u8 {
        /// Aligned with each other, and centred together.
        CenterGroup = 1,
        /// Each is centred.
        Center = 2,
        /// At the left.
        Left = 3,
        /// At the right.
        Right = 4,
    }
}

flags! {
    /// The switches that Word 2003 added. MS-DOC 2.7.7
    pub struct Dop2003Flags: u32 {
        /// The lock for comments allows no comments either.
        const READ_ONLY = 1 << 0;
        /// Locked styles cannot be used.
        const STYLE_LOCK = 1 << 1;
        /// Automatic formatting may use them all the same.
        const AUTO_FORMAT_OVERRIDE = 1 << 2;
        /// Saving as XML keeps only custom markup.
        const SAVE_XML_DATA_ONLY = 1 << 3;
        /// Saving as XML goes through a transform.
        const APPLY_TRANSFORM = 1 << 4;
        /// The lock on styles is in force.
        const STYLE_LOCK_ENFORCED = 1 << 5;
        /// The lock for comments is only for programs that cannot lock styles.
        const FAKE_COMMENT_LOCK = 1 << 6;
        /// Validation ignores text outside leaf elements.
        const IGNORE_MIXED_CONTENT = 1 << 7;
        /// Empty elements show a placeholder.
        const SHOW_PLACEHOLDERS = 1 << 8;
        /// Only features that a .doc file can hold are offered.
        const BINARY_FEATURES = 1 << 10;
        /// The theme cannot be changed.
        const LOCK_THEME = 1 << 11;
        /// The set of styles cannot be replaced.
        const LOCK_STYLE_SET = 1 << 12;
    }

    /// Toolbars that the document's state had brought up. MS-DOC 2.7.7
    pub struct ShownToolbars: u8 {
        /// Reviewing.
        const REVIEWING = 1 << 0;
        /// Web.
        const WEB = 1 << 1;
        /// Mail merge.
        const MAIL_MERGE = 1 << 2;
    }

    /// The switches for equations. MS-DOC 2.7.15
    pub struct MathFlags: u32 {
        /// Fractions are set smaller.
        const SMALL_FRACTIONS = 1 << 8;
        /// An integral's limits go below and above it.
        const INTEGRAL_LIMITS_UNDER_OVER = 1 << 9;
        /// So do those of sums and the like.
        const NARY_LIMITS_UNDER_OVER = 1 << 10;
        /// A continued line starts at the left.
        const WRAP_LEFT = 1 << 11;
        /// Displayed equations use these margins.
        const DISPLAY_DEFAULTS = 1 << 12;
    }
}

record! {
    /// What Word 2003 added. MS-DOC 2.7.7
    #[derive(Copy)]
    pub struct Dop2003 {
        /// Its switches.
        pub flags: Dop2003Flags,
        bits: u16 {
            /// Whether reading layout has a fixed page, for ink.
            pub reading_layout_locked: bool = 0,
            /// Whether ink comments are shown.
            pub show_ink: bool = 1,
            /// Whether comments and tracked changes lose their dates on saving.
            pub remove_dates: bool = 2,
            /// Whether `protection` is in force.
            pub protection_enforced: bool = 3,
            /// What may be changed.
            pub protection: ProtectionMode = 4..7,
            /// Whether print layout shows the background.
            pub show_background: bool = 7,
        },
        /// The width of the fixed page.
        pub locked_width: Twips = Twips::long(),
        /// Its height.
        pub locked_height: Twips = Twips::long(),
        /// The size of its text in percent.
        pub locked_font_scale: u32,
        /// The toolbars that were up.
        pub toolbars: ShownToolbars,
        empty: u8,
        /// How many lists there were when unused ones were last removed.
        pub lists_at_cleanup: u16,
    }

    /// What Word 2007 added. MS-DOC 2.7.8
    #[derive(Copy)]
    pub struct Dop2007 {
        /// Reserved.
        pub reserved: u32,
        bits: u32 {
            /// Whether tracking covers formatting.
            pub track_formatting: bool = 0,
            /// Whether tracking tells moves from deletions and insertions.
            pub track_moves: bool = 1,
            /// How lists of styles are sorted.
            pub style_order: StyleOrder = 5..9,
            /// Whether locked reading layout shows the printed pages.
            pub actual_pages: bool = 9,
            /// Whether pictures are compressed on saving.
            pub compress_pictures: bool = 10,
        },
        empty: [u8; 16],
        /// The settings for equations.
        pub math: DopMth,
    }

    /// The settings for equations. MS-DOC 2.7.15
    #[derive(Copy)]
    pub struct DopMth {
        bits: u32 {
            /// How they break at an operator.
            pub operator_break: MathBreak = 0..2,
            /// How they break at a minus.
            pub minus_break: MathMinusBreak = 2..4,
            /// How they sit on their lines.
            pub alignment: MathAlignment = 4..7,
            /// Their switches.
            pub flags: MathFlags = ..,
        },
        /// Their font, as an index of the font table.
        pub font: u16,
        /// Their left margin.
        pub left_margin: Twips = Twips::long(),
        /// Their right margin.
        pub right_margin: Twips = Twips::long(),
        empty: [u8; 16],
        /// The indent of a continued line.
        pub wrap_indent: Twips = Twips::long(),
    }

    /// What Word 2010 added. Revisions of the specification after 2012 describe it.
    #[derive(Copy)]
    pub struct Dop2010 {
        /// Tells the document apart when several people edit it.
        pub document_id: u32,
        /// Reserved.
        pub reserved: u32,
        discard_image_data_bits: u32 {
            /// Whether the cropped parts of pictures are dropped on saving.
            pub discard_image_data: bool = 0,
        },
        /// The resolution to which pictures are compressed.
        pub image_dpi: u32,
    }

    /// What Word 2013 added. Revisions of the specification after 2012 describe it.
    #[derive(Copy)]
    pub struct Dop2013 {
        charts_track_cells_bits: u32 {
            /// Whether the formatting of a chart's points follows their cells.
            pub charts_track_cells: bool = 0,
        },
    }
}
