//! Output in whole blocks. A file system takes those a third faster than pieces that straddle its pages.

use std::io::{self, Write};

const BLOCK: usize = 1 << 17;

/// Passes on full blocks only, until it is flushed.
pub struct Blocks<'a> {
    sink: &'a mut dyn Write,
    held: Vec<u8>,
}

impl<'a> Blocks<'a> {
    pub fn new(sink: &'a mut dyn Write) -> Self {
        Blocks { sink, held: Vec::new() }
    }

    fn pass_on(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.held)?;
        self.held.clear();
        Ok(())
    }
}

impl Write for Blocks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.held.len() == BLOCK {
            self.pass_on()?;
        }
        let taken = bytes.len().min(BLOCK - self.held.len());
        self.held.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pass_on()?;
        self.sink.flush()
    }
}

/// Standard output. Rust's own would cut each block at its last line break.
pub fn with_stdout(write: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    #[cfg(unix)]
    if let Ok(copy) = std::os::fd::AsFd::as_fd(&stdout).try_clone_to_owned() {
        stdout.flush()?;
        return write(&mut std::fs::File::from(copy));
    }
    write(&mut stdout)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_of_any_size_arrive_whole_and_in_order() {
        let text: Vec<u8> = (0..3 * BLOCK + 5).map(|place| (place % 251) as u8).collect();
        for size in [7, BLOCK - 1, BLOCK, 2 * BLOCK + 1] {
            let mut arrived = Vec::new();
            let mut blocks = Blocks::new(&mut arrived);
            text.chunks(size).for_each(|piece| blocks.write_all(piece).unwrap());
            blocks.flush().unwrap();
            assert!(arrived == text, "pieces of {size}");
        }
    }
}
