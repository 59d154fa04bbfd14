//! Laying out the structures of Word 97 as bytes.
