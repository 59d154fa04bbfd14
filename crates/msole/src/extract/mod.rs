//! Pictures and embedded files, as ordinary files.
