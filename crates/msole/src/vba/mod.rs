//! VBA projects in any host file.
