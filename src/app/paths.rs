//! Naming files, and naming them in messages.

use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Characters of a title that go into a file's name.
const LONGEST_STEM: usize = 48;

pub fn complaint(path: &Path, error: impl Display) -> String {
    format!("{}: {error}", path.display())
}

/// In any letter case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// A path in `folder` that is not `reserved`, and that no file or link has yet. Only the letters and digits
/// of `title` go into its name.
pub fn unused_path(folder: &Path, title: &str, extension: &str, reserved: &[PathBuf]) -> PathBuf {
    let words: Vec<_> =
        title.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").to_lowercase().chars().take(LONGEST_STEM).collect();
    let stem = if stem.is_empty() { "cyclescope" } else { &stem };
    let mut path = folder.join(format!("{stem}.{extension}"));
    let mut number = 1;
    while path.symlink_metadata().is_ok() || reserved.contains(&path) {
        number += 1;
        path = folder.join(format!("{stem}-{number}.{extension}"));
    }
    path
}
