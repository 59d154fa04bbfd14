use crate::contents::Contents;
use ms_doc::{Inline, Result};
pub(crate) struct Pictures<'c>(&'c Contents<'c>);
pub(crate) struct Picture<'c> {
    pub description: String,
    pub size: Option<(ms_doc::Twips, ms_doc::Twips)>,
    p: &'c (),
}
impl<'c> Pictures<'c> {
    pub fn new(c: &'c Contents<'c>) -> Self {
        Self(c)
    }
    pub fn of(&self, _: Inline<'_>) -> Result<Vec<Picture<'c>>> {
        Ok(vec![])
    }
    pub fn url(&self, _: &Picture<'_>) -> Option<String> {
        None
    }
    pub fn data_url(&self, _: &Picture<'_>) -> Result<Option<String>> {
        Ok(None)
    }
}
