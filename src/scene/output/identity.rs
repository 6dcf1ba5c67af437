//! Whether two paths name one file.

use std::collections::HashMap;
use std::fs::{self, File, Metadata};
use std::path::{Path, PathBuf};

use super::destination::Destination;

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    /// The numbers of the device and the inode, which hard links share.
    #[cfg(unix)]
    Inode(u64, u64),
    /// Where the file is, or will be.
    Place(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> Self {
        let existing = fs::metadata(path).ok().and_then(Self::of_existing);
        existing.unwrap_or_else(|| match Destination::of(path) {
            Ok(Destination::File(place)) => Self::Place(place),
            _ => Self::Place(path.to_owned()),
        })
    }

    #[cfg(unix)]
    fn of_existing(file: Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        Some(Self::Inode(file.dev(), file.ino()))
    }

    #[cfg(not(unix))]
    fn of_existing(_: Metadata) -> Option<Self> {
        None
    }
}

/// The first two of `paths` that name one file, whether or not it exists yet.
pub fn first_clash(paths: &[PathBuf]) -> Option<[&Path; 2]> {
    let mut seen = HashMap::new();
    for path in paths {
        if let Some(earlier) = seen.insert(Identity::of(path), path) {
            return Some([earlier, path]);
        }
    }
    None
}

/// Whether writing `path` would replace the file that standard output or standard error goes to.
pub fn replaces_standard_stream(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::File(_))) && standard_stream_at(path).is_some()
}

/// Standard output or standard error, if it goes where `path` leads.
pub(super) fn standard_stream_at(path: &Path) -> Option<File> {
    let wanted = Some(Identity::of(path));
    standard_streams().into_iter().find(|file| file.metadata().ok().and_then(Identity::of_existing) == wanted)
}

#[cfg(unix)]
fn standard_streams() -> Vec<File> {
    use std::io::{stderr, stdout};
    use std::os::fd::AsFd;
    let copies = [stdout().as_fd().try_clone_to_owned(), stderr().as_fd().try_clone_to_owned()];
    copies.into_iter().flatten().map(File::from).collect()
}

#[cfg(not(unix))]
fn standard_streams() -> Vec<File> {
    Vec::new()
}
