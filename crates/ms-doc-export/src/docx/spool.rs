//! Lets an archive be written to a destination that cannot seek.
//!
//! The usual way puts the size of each member after its data, which streaming readers refuse for
//! members that are not deflated. Holding one member back lets its header be completed in place.

use std::cell::RefCell;
use std::io::{self, Cursor, ErrorKind, Seek, SeekFrom, Write};

pub(super) struct Spool<'o>(RefCell<State<'o>>);

struct State<'o> {
    out: &'o mut dyn Write,
    released: u64,
    held: Cursor<Vec<u8>>,
}

impl<'o> Spool<'o> {
    pub fn new(out: &'o mut dyn Write) -> Self {
        Self(RefCell::new(State { out, released: 0, held: Cursor::default() }))
    }

    /// How many bytes it has been given.
    pub fn len(&self) -> u64 {
        let state = self.0.borrow();
        state.released + state.held.get_ref().len() as u64
    }

    /// Passes on the bytes before `end`, which can then no longer be changed.
    pub fn release(&self, end: u64) -> io::Result<()> {
        let State { out, released, held } = &mut *self.0.borrow_mut();
        let count = end - *released;
        out.write_all(&held.get_ref()[..count as usize])?;
        held.get_mut().drain(..count as usize);
        held.set_position(held.position() - count);
        *released = end;
        Ok(())
    }
}

impl Write for &Spool<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().held.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for &Spool<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let State { released, held, .. } = &mut *self.0.borrow_mut();
        let to = match to {
            SeekFrom::Start(at) => {
                SeekFrom::Start(at.checked_sub(*released).ok_or(ErrorKind::NotSeekable)?)
            }
            relative => relative,
        };
        Ok(*released + held.seek(to)?)
    }
}
