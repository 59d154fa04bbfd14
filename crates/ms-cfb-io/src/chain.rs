//! Following a chain of sectors through an allocation table.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// Sector numbers above this are markers.
pub(crate) const MAX_SECTOR: u32 = 0xFFFF_FFFA;

/// Why a chain stopped before it had the sectors wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    End,
    Outside(u32),
    Cycle(u32),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::End => f.write_str("its chain of sectors ends early"),
            Self::Outside(sector) => write!(f, "the file is cut off before sector {sector}"),
            Self::Cycle(sector) => write!(f, "its chain of sectors loops back to sector {sector}"),
        }
    }
}

/// The sectors of a chain, as runs of consecutive numbers.
#[derive(Debug)]
pub(crate) struct Chain {
    pub runs: Vec<Range<u32>>,
    pub stop: Option<Stop>,
}

impl Chain {
    /// Follows `next` from `first` for up to `wanted` of the sectors numbered below `available`.
    ///
    /// Cycles are found among the runs, so a contiguous stream costs no bookkeeping.
    pub fn follow(
        first: u32,
        mut wanted: u64,
        available: u32,
        mut next: impl FnMut(u32) -> u32,
    ) -> Self {
        let mut runs = Vec::new();
        let mut ends_by_start = BTreeMap::new();
        let mut sector = first;
        let stop = loop {
            if wanted == 0 {
                break None;
            } else if sector > MAX_SECTOR {
                break Some(Stop::End);
            } else if sector >= available {
                break Some(Stop::Outside(sector));
            }
            if let Some(Range { start, end }) = runs.last() {
                ends_by_start.insert(*start, *end);
            }
            if ends_by_start.range(..=sector).next_back().is_some_and(|(_, &end)| sector < end) {
                break Some(Stop::Cycle(sector));
            }
            let barrier = ends_by_start.range(sector..).next().map_or(available, |(&at, _)| at);
            let mut run = sector..sector;
            while wanted > 0 && sector == run.end && sector < barrier {
                run.end += 1;
                wanted -= 1;
                if wanted > 0 {
                    sector = next(sector);
                }
            }
            runs.push(run);
        };
        Self { runs, stop }
    }

    pub fn sectors(&self) -> impl Iterator<Item = u32> + '_ {
        self.runs.iter().cloned().flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const END_OF_CHAIN: u32 = 0xFFFF_FFFE;

    fn follow(first: u32, table: &[u32]) -> (Vec<u32>, Option<Stop>) {
        let chain = Chain::follow(first, u64::MAX, table.len() as u32, |at| table[at as usize]);
        (chain.sectors().collect(), chain.stop)
    }

    #[test]
    fn each_sector_is_visited_once() {
        assert_eq!(follow(0, &[0]), (vec![0], Some(Stop::Cycle(0))));
        assert_eq!(follow(0, &[1, 2, 1]), (vec![0, 1, 2], Some(Stop::Cycle(1))));
        assert_eq!(follow(2, &[1, 2, 3, 0]), (vec![2, 3, 0, 1], Some(Stop::Cycle(2))));
    }

    #[test]
    fn a_chain_stops_at_its_end_or_the_files() {
        assert_eq!(follow(1, &[END_OF_CHAIN, 0]), (vec![1, 0], Some(Stop::End)));
        assert_eq!(follow(0, &[1, 2]), (vec![0, 1], Some(Stop::Outside(2))));
    }
}
