use std::cell::Cell;

use msole_core::parse::{Parsed, Source};
use msole_core::{CodePage, Diagnostics, Error, Guid, Result, read_only_record};
use nom::Parser;
use nom::multi::length_count;
use nom::number::complete::le_u32;

use super::{
    DICTIONARY, Layout, Property, PropertySet, ROW, SET, VALUE, code_page_of, pads_strings,
};
use crate::text::Decoder;
use crate::value::Reader;
use crate::{Dictionary, Value, fmtid};

/// What the sets of one stream share while they are read.
#[derive(Debug)]
pub struct Context<'a, 'd> {
    pub source: Source<'a>,
    pub diagnostics: &'d Diagnostics,
    /// The code page of sets that declare none.
    pub assumed: CodePage,
    /// How many more properties and elements the stream may yield.
    pub allowance: Cell<usize>,
}

read_only_record! {
    /// Where a property lies in its set. MS-OLEPS 2.19
    pub struct PropertyIdentifierAndOffset {
        pub id: u32 = le_u32,
        pub offset: usize = le_u32.map(|offset| offset as usize),
    }
}

fn size_and_count(input: &[u8]) -> Parsed<'_, (usize, usize)> {
    (le_u32, le_u32).map(|(size, count)| (size as usize, count as usize)).parse(input)
}

/// Whether a set can start at `bytes`: its table fits.
pub fn is_plausible(bytes: &[u8]) -> bool {
    size_and_count(bytes).is_ok_and(|(rest, (_, count))| count <= rest.len() / ROW)
}

/// The bytes from one property's offset to the next.
struct Slot<'a> {
    id: u32,
    bytes: &'a [u8],
}

impl<'a> PropertySet<'a> {
    /// Reads the set at the start of `region`, which runs up to the next set. Sizes are so often
    /// wrong that only offsets are trusted.
    pub(crate) fn read(
        stored_fmtid: Guid,
        region: &'a [u8],
        context: &Context<'a, '_>,
    ) -> Result<Self> {
        let (size, table) = context.table(region)?;
        let table_end = ROW * (table.len() + 1);
        let slots = context.slots(region, &table);
        let decoder = Decoder::new(context.code_page(&slots), context.assumed);
        let fmtid = fmtid::unswapped(stored_fmtid).unwrap_or(stored_fmtid);
        let mut set = Self { fmtid, properties: Vec::new(), layout: None, has_lost_names: false };

        let start_of = |slot: &Slot<'_>| Source::unnamed(region).offset_of(slot.bytes);
        let mut end = size.clamp(table_end, region.len());
        for slot in &slots {
            let (value, used) = set.read_value(slot, &decoder, context);
            end = end.max(start_of(slot) + used);
            let offset = Some(context.source.offset_of(slot.bytes));
            set.properties.push(Property { id: slot.id, offset, value, bytes: slot.bytes.into() });
        }
        for (property, slot) in set.properties.iter_mut().zip(&slots) {
            property.bytes = slot.bytes[..slot.bytes.len().min(end - start_of(slot))].into();
        }
        if end != size {
            let message = format!("its size is given as {size}, but it takes {end} bytes");
            context.diagnostics.violation(context.source.locate(SET, region), message);
        }
        let after_table = region[table_end..slots.iter().map(start_of).min().unwrap_or(end)].into();
        set.layout = Some(Layout { stored_fmtid, after_table, after_set: region[end..].into() });
        set.check(context.source.offset_of(region), context.diagnostics);
        Ok(set)
    }

    /// The value in `slot`, and the number of bytes that it takes.
    fn read_value(
        &mut self,
        slot: &Slot<'a>,
        decoder: &Decoder,
        context: &Context<'a, '_>,
    ) -> (Value<'a>, usize) {
        let pads_strings = pads_strings(self.fmtid, slot.id, decoder.is_wide());
        let reader = Reader { decoder, allowance: &context.allowance, pads_strings };
        let (rest, value) = match slot.id {
            Property::DICTIONARY => self.read_dictionary(slot, reader, context),
            _ => context.typed_value(slot, reader),
        };
        if decoder.take_garbled() {
            let message =
                format!("property {} has text that its code page cannot explain", slot.id);
            context.diagnostics.loss(context.source.locate(VALUE, slot.bytes), message);
        }
        (value, slot.bytes.len() - rest.len())
    }

    fn read_dictionary(
        &mut self,
        slot: &Slot<'a>,
        reader: Reader<'_>,
        context: &Context<'a, '_>,
    ) -> (&'a [u8], Value<'a>) {
        let place = || context.source.locate(DICTIONARY, slot.bytes);
        let (dictionary, rest) = Dictionary::salvage(slot.bytes, reader.decoder);
        if let Some(rest) = rest {
            return (rest, Value::Dictionary(dictionary));
        }
        // Some spreadsheet writers put a string here.
        if dictionary.entries.is_empty()
            && let Ok((rest, value @ Value::Lpstr(_))) = reader.value(slot.bytes)
        {
            context.diagnostics.violation(place(), "a string stands in its place");
            return (rest, value);
        }
        let message = format!("the names after the first {} are lost", dictionary.entries.len());
        context.diagnostics.loss(place(), message);
        self.has_lost_names = true;
        (&[], Value::Dictionary(dictionary))
    }
}

impl<'a> Context<'a, '_> {
    /// The stated size of the set, and its table.
    fn table(&self, region: &'a [u8]) -> Result<(usize, Vec<PropertyIdentifierAndOffset>)> {
        let (size, count) = self.source.parse(SET, region, size_and_count)?;
        let allowance = self.allowance.get().checked_sub(count).filter(|_| is_plausible(region));
        let Some(allowance) = allowance else {
            let message = format!("it cannot hold {count} properties");
            return Err(Error::damaged(self.source.locate(SET, region), message));
        };
        self.allowance.set(allowance);
        let table = (le_u32, length_count(le_u32, PropertyIdentifierAndOffset::parse));
        Ok((size, self.source.parse(SET, region, table)?.1))
    }

    fn slots(&self, region: &'a [u8], table: &[PropertyIdentifierAndOffset]) -> Vec<Slot<'a>> {
        let values = ROW * (table.len() + 1)..region.len();
        let mut starts: Vec<usize> = table.iter().map(|row| row.offset).collect();
        starts.retain(|start| values.contains(start));
        starts.sort_unstable();
        // Properties may share a value, but not to the point of multiplying the set.
        let mut room = region.len().saturating_mul(2);
        let slots = table.iter().enumerate().filter_map(|(index, row)| {
            let next = starts.get(starts.partition_point(|&start| start <= row.offset));
            let bytes = region.get(row.offset..*next.unwrap_or(&values.end));
            let bytes = bytes.filter(|bytes| values.contains(&row.offset) && bytes.len() <= room);
            let Some(bytes) = bytes else {
                let message = format!("property {} has no value at {:#x}", row.id, row.offset);
                self.diagnostics
                    .loss(self.source.locate(SET, &region[ROW * (index + 1)..]), message);
                return None;
            };
            room -= bytes.len();
            Some(Slot { id: row.id, bytes })
        });
        slots.collect()
    }

    fn code_page(&self, slots: &[Slot<'a>]) -> Option<CodePage> {
        let slot = slots.iter().find(|slot| slot.id == Property::CODE_PAGE)?;
        let decoder = &Decoder::new(None, self.assumed);
        let reader = Reader { decoder, allowance: &Cell::new(0), pads_strings: true };
        code_page_of(&reader.value(slot.bytes).ok()?.1)
    }

    fn typed_value(&self, slot: &Slot<'a>, reader: Reader<'_>) -> (&'a [u8], Value<'a>) {
        let place = || self.source.locate(VALUE, slot.bytes);
        let fault = match reader.value(slot.bytes) {
            Ok(read) => return read,
            Err(fault) => fault,
        };
        // Producers differ on which vectors have padding between their strings.
        reader.decoder.take_garbled();
        if let Ok(read) =
            (Reader { pads_strings: !reader.pads_strings, ..reader }).value(slot.bytes)
        {
            return read;
        }
        reader.decoder.take_garbled();
        if let Some(text) = reader.oversized_string(slot.bytes) {
            let message = format!("the string of property {} is shorter than its size", slot.id);
            self.diagnostics.violation(place(), message);
            return (&[], text);
        }
        let cause = self.source.explain(VALUE, slot.bytes, fault);
        let message = format!("property {} cannot be read: {}", slot.id, cause.message());
        self.diagnostics.loss(place(), message);
        // The last slot of a stream takes in the stream's padding.
        let used = slot.bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        (&slot.bytes[used..], Value::Unreadable(slot.bytes.into()))
    }
}
