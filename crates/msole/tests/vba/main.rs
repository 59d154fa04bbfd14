//! VBA projects in their hosts.

mod bombs;
mod folder;
mod hosts;
mod reading;
mod removal;
#[cfg(feature = "verify")]
mod signatures;
