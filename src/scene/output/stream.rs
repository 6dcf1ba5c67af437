//! A destination that can only be added to.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::identity::standard_stream_at;

pub struct Stream {
    file: File,
    has_lost_its_reader: bool,
}

impl Stream {
    pub fn open(path: &Path) -> io::Result<Self> {
        // Opened anew, a redirected stream would have two positions, and one would overwrite the other.
        let file = match standard_stream_at(path) {
            Some(file) => file,
            None => File::options().append(true).open(path)?,
        };
        Ok(Self { file, has_lost_its_reader: false })
    }

    /// It is noted here, since the encoders do not pass on the kind of an error.
    pub fn has_lost_its_reader(&self) -> bool {
        self.has_lost_its_reader
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes);
        written.inspect_err(|error| self.has_lost_its_reader |= error.kind() == io::ErrorKind::BrokenPipe)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
