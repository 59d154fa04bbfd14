//! Bookmarks.

use ms_dtyp::parse::bits;
use ms_dtyp::record;
use nom::combinator::success;
use nom::number::complete::le_u16;

record! {
    /// The start of a bookmark. MS-DOC 2.9.70
    #[derive(Copy)]
    pub struct Fbkf {
        /// The index of its end.
        pub ibkl: u16 = le_u16,
        /// How it lies in a table.
        pub bkc: Bkc = Bkc::parse,
    }

    /// How a bookmark lies in a table. MS-DOC 2.9.8
    #[derive(Copy)]
    pub struct Bkc {
        let raw = le_u16;
        /// The first column, if `columns` is set.
        pub first_column: u8 = success(bits(raw, 0, 7) as u8),
        /// Whether it is a Macintosh publisher; never set.
        pub published: bool = success(bits(raw, 7, 1) == 1),
        /// The column after the last, if `columns` is set.
        pub column_limit: u8 = success(bits(raw, 8, 6) as u8),
        /// Whether it should survive saving in another format.
        pub native: bool = success(bits(raw, 14, 1) == 1),
        /// Whether it covers only some columns.
        pub columns: bool = success(bits(raw, 15, 1) == 1),
    }
}
