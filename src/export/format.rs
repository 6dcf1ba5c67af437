//! The kinds of file that can be written.

use std::path::{Path, PathBuf};

use crate::scene::LARGEST_SIDE;

/// Of an animation. The last one shows the cycles.
pub const FRAMES: usize = 48;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FileFormat {
    #[default]
    Png,
    Jpeg,
    Webp,
    Svg,
    Gif,
    /// The animation as numbered PNG files.
    Frames,
    Csv,
    Json,
}

impl FileFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png | Self::Frames => "png",
            Self::Jpeg => "jpg",
            Self::Webp => "webp",
            Self::Svg => "svg",
            Self::Gif => "gif",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }

    /// The files that an export to `path` writes.
    pub fn files(self, path: &Path) -> Vec<PathBuf> {
        match self {
            Self::Frames => (0..FRAMES).map(|index| frame_path(path, index)).collect(),
            _ => vec![path.to_owned()],
        }
    }

    /// The longest side, in pixels. It is less where the whole picture is held in memory.
    pub fn largest_side(self) -> u32 {
        match self {
            Self::Gif | Self::Frames => 4096,
            Self::Jpeg | Self::Webp => 8192,
            _ => LARGEST_SIDE,
        }
    }

    pub fn is_animation(self) -> bool {
        matches!(self, Self::Gif | Self::Frames)
    }

    pub fn is_picture(self) -> bool {
        !matches!(self, Self::Csv | Self::Json)
    }
}

/// `figure.png` becomes `figure-007.png`.
pub fn frame_path(path: &Path, index: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:03}.png", index + 1));
    path.with_file_name(name)
}
