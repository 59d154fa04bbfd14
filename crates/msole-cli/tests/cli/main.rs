//! The command as a user runs it.

mod meta;
mod run;
mod vba;
