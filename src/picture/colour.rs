//! Colours, in sRGB with straight alpha.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl Colour {
    pub const CLEAR: Self = Self { r: 0, g: 0, b: 0, a: 0 };

    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, r, g, b] = rgb.to_be_bytes();
        Self { r, g, b, a: 255 }
    }

    /// This colour with its opacity multiplied by `factor`.
    #[must_use]
    pub fn faded(self, factor: f32) -> Self {
        Self { a: (f32::from(self.a) * factor).round() as u8, ..self }
    }

    /// This colour, moved a `share` of the way to `other`.
    #[must_use]
    pub fn mixed(self, other: Self, share: f32) -> Self {
        let part =
            |from: u8, to: u8| (f32::from(from) + (f32::from(to) - f32::from(from)) * share).round() as u8;
        Self { r: part(self.r, other.r), g: part(self.g, other.g), b: part(self.b, other.b), a: self.a }
    }

    /// The colour at a `share` of the way through two or more `stops`.
    pub fn along(stops: &[Self], share: f32) -> Self {
        let place = share.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
        let index = (place as usize).min(stops.len() - 2);
        stops[index].mixed(stops[index + 1], place - index as f32)
    }

    /// Red, green and blue from 0 to 255.
    pub fn channels(self) -> [f32; 3] {
        [self.r, self.g, self.b].map(f32::from)
    }
}

impl From<Colour> for image::Rgba<u8> {
    fn from(Colour { r, g, b, a }: Colour) -> Self {
        Self([r, g, b, a])
    }
}
