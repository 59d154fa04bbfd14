//! The former name of [`msole_core`], for programs that depend on it by path or from git.
//!
//! ```
//! let page: msole_core::CodePage = ms_dtyp::CodePage::new(1251);
//! assert_eq!(page.decode(b"\xC4\xE0").as_deref(), Some("Да"));
//! ```

pub use msole_core::*;
