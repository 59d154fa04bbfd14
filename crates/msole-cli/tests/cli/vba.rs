//! `msole vba`.
