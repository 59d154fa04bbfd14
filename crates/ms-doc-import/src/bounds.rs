//! What a Word document can hold. The builder refuses more, so the readers keep within these.

pub const MOST_BOOKMARKS: usize = 0x3FFB;
pub const MOST_COMMENTS: usize = 0x3FFB;
pub const MOST_LISTS: usize = 0x07FE;
/// The levels of one list.
pub const LEVELS: usize = 9;
/// The cells of one row.
pub const MOST_COLUMNS: usize = 63;
/// The tables that lie inside each other.
pub const DEEPEST_TABLE: usize = 60;

// Lengths in UTF-16 code units.
pub const LONGEST_BOOKMARK: usize = 39;
pub const LONGEST_COMMENT_AUTHOR: usize = 55;
pub const LONGEST_DESCRIPTION: usize = 4000;
pub const LONGEST_LABEL: usize = 100;
