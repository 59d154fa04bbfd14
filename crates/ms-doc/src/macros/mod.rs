//! What a Word document says of its macros outside the VBA project.
