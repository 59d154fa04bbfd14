//! Bookmarks of every kind: named ones, and those that delimit comments, tags and permissions.

use msole_core::{enumeration, record};

enumeration! {
    /// What may be done in a range. MS-DOC 2.9.219
    pub enum ProtectionType: u16 {
        /// Anything.
        None = 0,
        /// It may be edited, as an exception.
        ReadWrite = 1,
        /// Anything, but it is tracked.
        TrackedChanges = 2,
        /// Only commenting.
        Comments = 3,
        /// Nothing.
        ReadOnly = 4,
    }

    /// Who may edit a range. A positive `Unknown` counts the permitted users from 1.
    /// MS-DOC 2.9.333, 2.9.334
    pub enum Uid: i16 {
        /// No one.
        None = 0,
        /// The present user.
        Current = -6,
        /// The document's editors.
        Editors = -5,
        /// Its owners.
        Owners = -4,
        /// Its contributors.
        Contributors = -3,
        /// The computer's administrators.
        Administrators = -2,
        /// Anyone.
        Everyone = -1,
    }
}

record! {
    /// The start of a bookmark. MS-DOC 2.9.70
    #[derive(Copy)]
    pub struct Fbkf {
        /// The index of its end.
        pub ibkl: u16,
        /// How it lies in a table.
        pub bkc: Bkc,
    }

    /// How a bookmark lies in a table. MS-DOC 2.9.8
    #[derive(Copy)]
    pub struct Bkc {
        bits: u16 {
            /// The first column, if `columns` is set.
            pub first_column: u8 = 0..7,
            /// Whether it is a Macintosh publisher; never set.
            pub published: bool = 7,
            /// The column after the last, if `columns` is set.
            pub column_limit: u8 = 8..14,
            /// Whether it should survive saving in another format.
            pub native: bool = 14,
            /// Whether it covers only some columns.
            pub columns: bool = 15,
        },
    }

    /// The start of a smart tag or of a finding of the format checker. MS-DOC 2.9.71
    #[derive(Copy)]
    pub struct Fbkfd {
        /// Its end, and how it lies in a table.
        pub fbkf: Fbkf,
        /// How many of its kind cover this place.
        pub depth: u16,
    }

    /// The end of an [`Fbkfd`]. MS-DOC 2.9.72
    #[derive(Copy)]
    pub struct Fbkld {
        /// The index of its start.
        pub ibkf: u16,
        /// How many of its kind cover this place.
        pub depth: u16,
    }

    /// The start of a range that some users may edit. MS-DOC 2.9.9
    #[derive(Copy)]
    pub struct Bkf {
        /// The index of its end.
        pub ibkl: u32,
        /// How it lies in a table.
        pub bkc: Bkc,
    }

    /// The start of an XML element. MS-DOC 2.9.10
    #[derive(Copy)]
    pub struct Bkfd {
        /// Its end, and how it lies in a table.
        pub bkf: Bkf,
        /// How many elements cover this place.
        pub depth: u32,
    }

    /// The end of an XML element. MS-DOC 2.9.11, 2.9.12
    #[derive(Copy)]
    pub struct Bkld {
        /// The index of its start.
        pub ibkf: u32,
        /// How many elements cover this place.
        pub depth: u32,
    }

    /// Leave to edit a range of a protected document. MS-DOC 2.9.220
    #[derive(Copy)]
    pub struct Prti {
        /// Who has it.
        pub editors: Uid,
        /// What they may do.
        pub protection: ProtectionType,
        /// Unused.
        pub unused: u32,
    }
}
