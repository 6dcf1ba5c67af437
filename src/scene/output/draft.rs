//! A hidden file that takes its destination's place once it is whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, Once};

use tempfile::NamedTempFile;

use crate::lock::locked;

/// A wait for the disk cannot be cancelled, so none is for more bytes than this.
const MOST_UNSYNCED: usize = 16 << 20;

/// The drafts on disk. A signal ends the program without dropping them.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes every draft, for a program that is about to end. From then on a thread that begins or ends
/// a draft waits for ever, so that it can neither leave a new one nor complain about the lost one.
pub fn discard_drafts() {
    static DISCARDED: Once = Once::new();
    DISCARDED.call_once(|| {
        let drafts = locked(&DRAFTS);
        for path in drafts.iter() {
            // One that has just been renamed is no longer there.
            let _ = fs::remove_file(path);
        }
        std::mem::forget(drafts);
    });
}

/// A place in `DRAFTS`.
struct Listing(PathBuf);

impl Drop for Listing {
    fn drop(&mut self) {
        locked(&DRAFTS).retain(|path| *path != self.0);
    }
}

/// Dropping it removes the file.
pub struct Draft {
    file: NamedTempFile,
    /// After `file`, so that it is dropped after the file is gone.
    _listing: Listing,
    destination: PathBuf,
    unsynced: usize,
}

impl Draft {
    pub fn beside(destination: PathBuf) -> io::Result<Self> {
        // Renaming would get round the old file's write protection.
        let permissions = match File::options().write(true).open(&destination) {
            Ok(old) => Some(old.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = destination.parent().ok_or(io::ErrorKind::InvalidFilename)?;
        let mut drafts = locked(&DRAFTS);
        let file =
            tempfile::Builder::new().prefix(".cyclescope-").make_in(folder, |name| File::create_new(name))?;
        drafts.push(file.path().to_owned());
        drop(drafts);

        let draft = Self { _listing: Listing(file.path().to_owned()), file, destination, unsynced: 0 };
        if let Some(permissions) = permissions {
            draft.file.as_file().set_permissions(permissions)?;
        }
        Ok(draft)
    }

    pub fn finish(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist(&self.destination).map_err(|failure| failure.error)?;
        Ok(())
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let file = self.file.as_file_mut();
        if self.unsynced >= MOST_UNSYNCED {
            file.sync_data()?;
            self.unsynced = 0;
        }
        let written = file.write(bytes)?;
        self.unsynced += written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}
