//! Where a path leads.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// An ordinary file, which need not exist yet. No part of this path is a symbolic link.
    File(PathBuf),
    /// A pipe, a device, or whatever an open descriptor such as `/dev/stdout` leads to.
    Stream,
}

impl Destination {
    /// Links are followed one at a time: the last may dangle, and one on the way may be a descriptor.
    pub fn of(path: &Path) -> io::Result<Self> {
        if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return Ok(Self::Stream);
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..=MOST_LINKS {
            // `Path` overlooks a final separator, which says that a folder is meant.
            if path.to_string_lossy().ends_with(std::path::is_separator) {
                return Err(io::Error::other("that is the name of a folder, not of a file"));
            }
            let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::InvalidFilename)?;
            let folder = fs::canonicalize(folder)?;
            if lists_descriptors(&folder) {
                return Ok(Self::Stream);
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::File(folder.join(name))),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }
}

/// `/proc/PID/fd` on Linux, and `/dev/fd` on other Unix systems.
fn lists_descriptors(folder: &Path) -> bool {
    folder == "/dev/fd" || (folder.starts_with("/proc") && folder.ends_with("fd"))
}
