//! VBA projects in their hosts.

mod folder;
mod hosts;
mod reading;
mod removal;
#[cfg(feature = "verify")]
mod signatures;
