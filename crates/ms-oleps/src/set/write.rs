use msole_core::{Guid, Result};

use super::{PropertySet, ROW};
use crate::value::{pad, put_count};

impl PropertySet<'_> {
    pub(crate) fn stored_fmtid(&self) -> Guid {
        self.layout.as_ref().map_or(self.fmtid, |layout| layout.stored_fmtid)
    }

    /// What followed the set in its stream, unless it has been edited.
    pub(crate) fn trailer(&self) -> &[u8] {
        self.layout.as_ref().map_or(&[], |layout| &layout.after_set)
    }

    /// An edited set is laid out afresh, in order and aligned. Any other keeps its layout.
    pub(crate) fn to_bytes(&self) -> Result<Vec<u8>> {
        let table_size = ROW * (self.properties.len() + 1);
        let mut order: Vec<usize> = (0..self.properties.len()).collect();
        let mut values = Vec::new();
        if let Some(layout) = &self.layout {
            order.sort_by_key(|&index| self.properties[index].offset);
            values.extend_from_slice(&layout.after_table);
        }
        let mut offsets = vec![0; order.len()];
        for index in order {
            let bytes = &self.properties[index].bytes;
            offsets[index] = table_size + values.len();
            values.extend_from_slice(bytes);
            if self.is_modified() {
                pad(&mut values, bytes.len());
            }
        }
        let mut out = Vec::with_capacity(table_size + values.len());
        put_count(&mut out, table_size + values.len())?;
        put_count(&mut out, self.properties.len())?;
        for (property, offset) in self.properties.iter().zip(offsets) {
            out.extend(property.id.to_le_bytes());
            put_count(&mut out, offset)?;
        }
        out.extend(values);
        Ok(out)
    }
}
