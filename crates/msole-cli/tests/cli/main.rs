//! The command as a user runs it.

mod dump;
mod extract;
mod meta;
mod run;
mod vba;
