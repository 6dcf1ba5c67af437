//! Writing a file so that nothing is lost. Everything that the program writes by name goes through here.

mod destination;
mod draft;
mod identity;
mod stream;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use destination::Destination;
use draft::Draft;
pub use draft::discard_drafts;
pub use identity::{first_clash, replaces_standard_stream};
use stream::Stream;

/// Writes beside `path` and renames, so that a failure leaves any old file whole and no new one.
/// A pipe, a device or an open descriptor cannot be replaced, and is added to.
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let fill = |sink: &mut dyn Write| -> Result<(), E> {
        let mut out = BufWriter::new(sink);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    match Destination::of(path)? {
        Destination::File(path) => {
            let mut draft = Draft::beside(path)?;
            fill(&mut draft)?;
            Ok(draft.finish()?)
        }
        Destination::Stream => {
            let mut stream = Stream::open(path)?;
            let outcome = fill(&mut stream);
            // A reader that has seen enough, such as `head`, is no failure.
            if stream.has_lost_its_reader() { Ok(()) } else { outcome }
        }
    }
}
