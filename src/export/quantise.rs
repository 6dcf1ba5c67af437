//! Choosing the 255 colours of a GIF frame.
//!
//! General quantisers spend their colours on the large dark areas, and turn a legend's small swatches
//! grey. Here each new colour goes where the error is worst, so rare and vivid colours survive.

use std::collections::HashMap;

use super::task::{ExportError, Task};

/// The index of a pixel that has not changed.
pub const UNCHANGED: u8 = 255;
/// Pixels between two looks at whether the frame is still wanted.
const RUN: usize = 1 << 16;

struct Tone {
    rgba: [u8; 4],
    /// The square root of its count: flat areas matter more, but not overwhelmingly.
    weight: u64,
    /// The nearest colour chosen so far, and the square of the distance to it.
    index: u8,
    error: u64,
}

/// Indices and a palette for the pixels that differ from `before`. Leaving out the rest keeps the
/// file small, and gives all the colours to what is new.
pub fn quantise(
    pixels: &[[u8; 4]],
    before: &[[u8; 4]],
    task: &Task,
) -> Result<(Vec<u8>, Vec<u8>), ExportError> {
    let runs = || pixels.chunks(RUN).zip(before.chunks(RUN)).map(|(new, old)| changes(new, old));
    let mut counts: HashMap<[u8; 4], u64> = HashMap::new();
    for run in runs() {
        task.proceed()?;
        run.flatten().for_each(|rgba| *counts.entry(rgba).or_default() += 1);
    }
    let tone = |(rgba, count): ([u8; 4], u64)| Tone { rgba, weight: count.isqrt(), index: 0, error: 1 << 20 };
    let mut tones: Vec<_> = counts.into_iter().map(tone).collect();

    let mut palette = Vec::new();
    for index in 0..UNCHANGED {
        task.proceed()?;
        // Ties go by colour, so that the file does not depend on the order of a hash map.
        let worst = tones.iter().max_by_key(|tone| (tone.weight * tone.error, tone.rgba));
        let Some(&Tone { rgba: chosen, error: 1.., .. }) = worst else { break };
        palette.extend(&chosen[..3]);
        for tone in &mut tones {
            let error = (0..3).map(|k| u64::from(tone.rgba[k].abs_diff(chosen[k])).pow(2)).sum();
            if error < tone.error {
                tone.index = index;
                tone.error = error;
            }
        }
    }
    palette.resize(3 * 256, 0);
    let index_of: HashMap<_, _> = tones.iter().map(|tone| (tone.rgba, tone.index)).collect();
    let mut indices = Vec::with_capacity(pixels.len());
    for run in runs() {
        task.proceed()?;
        indices.extend(run.map(|rgba| rgba.map_or(UNCHANGED, |rgba| index_of[&rgba])));
    }
    Ok((indices, palette))
}

/// Each pixel, or `None` where it is as before.
fn changes(pixels: &[[u8; 4]], before: &[[u8; 4]]) -> impl Iterator<Item = Option<[u8; 4]>> {
    pixels.iter().zip(before).map(|(new, old)| (new != old).then_some(*new))
}
