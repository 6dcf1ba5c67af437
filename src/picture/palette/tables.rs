//! The numbers of each palette. The safe one draws on Okabe and Ito's set for colour-blind readers.

use super::{Ground, Palette};
use crate::picture::Colour;
use crate::scene::{Hues, Style};

/// The glow, the gradient and the basins.
type GroundTable = (u32, [u32; 6], [u32; 6]);

/// In the order of `Hues`, each dark and then light.
#[rustfmt::skip]
const GROUNDS: [[GroundTable; 2]; 4] = [
    [
        (0x3c2420, [0xfcdcb0, 0xe88c30, 0x9c3428, 0x301430, 0x7a3c68, 0xd88c7c], [0x744420, 0x6c2444, 0x405424, 0x24484c, 0x82703e, 0x4a2c52]),
        (0xf6e8d6, [0x4a2c1c, 0xc05c28, 0xf0b060, 0xfcecc8, 0xe09890, 0x98486c], [0xf0d0a4, 0xecb8bc, 0xd4dca4, 0xbcd8d8, 0xf8ecb4, 0xd8c0d8]),
    ],
    [
        (0x283c28, [0xe0f0b8, 0x7ca448, 0x2c6440, 0x142c28, 0x5c5428, 0xb09850], [0x3c5830, 0x6c5c2c, 0x5c3430, 0x40345c, 0x1c4440, 0x747450]),
        (0xe6eed8, [0x22381e, 0x4c8c44, 0xb0cc70, 0xf4f4d0, 0xdcbc78, 0x8c6c30], [0xc4dcac, 0xecdca0, 0xe8c4b4, 0xd0c8e4, 0xacd0c4, 0xf0f0d0]),
    ],
    [
        (0x28304c, [0xc0ccff, 0x6c78c8, 0x483884, 0x1c1430, 0x74345c, 0xc07c94], [0x343c64, 0x5c3458, 0x2c4c50, 0x645044, 0x44502c, 0x6c3438]),
        (0xe2e4f4, [0x20244c, 0x5464c0, 0xa4b0ec, 0xf0ecfc, 0xe4a4c0, 0x90487c], [0xc4ccec, 0xe4c4e0, 0xbcdcdc, 0xecdcc4, 0xd4e0bc, 0xf0c4c4]),
    ],
    [
        (0x30343c, [0xece0b4, 0xa08c48, 0x585858, 0x102448, 0x385484, 0x8494ac], [0x30446c, 0x7c6428, 0x34302c, 0x686868, 0x141c4c, 0x544410]),
        (0xe8eaee, [0x1c2840, 0x3c6cac, 0xa4c0e4, 0xf4f4ec, 0xe4cc78, 0x94782c], [0xb4ccf0, 0xecd488, 0xb0b0ac, 0xe8e8e8, 0x94a4cc, 0xc0ac74]),
    ],
];

pub fn coloured(style: Style, hues: Hues) -> Palette {
    let pick = |dark: u32, light: u32| Colour::hex([dark, light][style as usize]);
    let (glow, gradient, basins) = GROUNDS[hues as usize][style as usize];
    #[rustfmt::skip]
    let classes = match (hues, style) {
        (Hues::Safe, Style::Dark) => [0x3c64f0, 0x56c4ff, 0xcc79a7, 0x00a880, 0x2c7c94, 0x9c8cff, 0x7c94b4, 0xb4dcf0, 0xf0e442, 0xe69f00],
        (Hues::Safe, Style::Light) => [0x2038c8, 0x2c9ce0, 0xb85890, 0x00805c, 0x1c5060, 0x7c64e8, 0x7c94b4, 0x34487c, 0xe0a800, 0xa85c00],
        (_, Style::Dark) => [0x4a78ff, 0x22ccee, 0xf46cd4, 0x28d888, 0x1c9c98, 0xa878ff, 0x90a8e0, 0xb0f0d8, 0xffd93d, 0xff9020],
        (_, Style::Light) => [0x2848e0, 0x009ccc, 0xd030a0, 0x00a058, 0x086868, 0x8844e8, 0x7c90cc, 0x204078, 0xe8a000, 0xb85400],
    };
    #[rustfmt::skip]
    let periods = match (hues, style) {
        (Hues::Safe, _) => [0x0072b2, 0xe69f00, 0x009e73, 0xf0e442, 0x8cd0f8, 0xa84400, 0x382c9c, 0xdc94bc, 0x403808, 0xf8dcc0, 0x8484f4, 0x602054],
        (_, Style::Dark) => [0x2f62a8, 0xe0a030, 0x1fa585, 0xcc79a7, 0x7cc4ee, 0xd5602a, 0xe8dc60, 0x7a62c8, 0xa8dcc0, 0x8f9438, 0x9c3c68, 0xf0bfae],
        (_, Style::Light) => [0x8fb4e4, 0xf0b850, 0x4cbc9e, 0xdc9cc0, 0x2f7cbc, 0xdc6c38, 0xeee478, 0x8c76d4, 0xb4e4cc, 0x9ca044, 0xa84874, 0xf4c8b8],
    };
    let ramp = [[0x3030a0, 0x2878e0, 0x20c8c0, 0xc0f8d0], [0xa8e4cc, 0x20b0c0, 0x2860d8, 0x301878]];
    Palette {
        paper: pick(0x0d1117, 0xffffff),
        ink: pick(0xe6eaf0, 0x1a1f28),
        julia: pick(0xf4efe2, 0x141a2a),
        escaped: pick(0x161e2c, 0xf1f3f7),
        unsettled: pick(0x55586a, 0xc4c4ce),
        ground: Ground {
            glow: Colour::hex(glow),
            gradient: gradient.map(Colour::hex),
            basins: basins.map(Colour::hex),
        },
        attracting: pick(0xffd93d, 0xe08a00),
        repelling: pick(0xff9d5c, 0xa8321e),
        neutral: pick(0xffffff, 0x1a1f28),
        unresolved: pick(0xff5230, 0xe03400),
        selection: pick(0xffffff, 0x000000),
        orbit: pick(0x8ff0d4, 0x00785a),
        critical: pick(0xffb3dc, 0x9c2a78),
        classes: classes.map(Colour::hex),
        ramp: ramp[style as usize].map(Colour::hex),
        periods: periods.map(Colour::hex),
    }
}

pub fn monochrome(style: Style) -> Palette {
    // Each number is a percentage of ink.
    let grey = |ink: u8| {
        let [paper, full] =
            if style == Style::Light { [0xffffff, 0] } else { [0, 0xffffff] }.map(Colour::hex);
        paper.mixed(full, f32::from(ink) / 100.0)
    };
    let full = grey(100);
    Palette {
        paper: grey(0),
        ink: full,
        julia: full,
        escaped: grey(3),
        unsettled: grey(30),
        ground: Ground {
            glow: grey(0),
            gradient: [100, 70, 35, 10, 35, 70].map(grey),
            basins: [12, 26, 40, 6, 19, 33].map(grey),
        },
        attracting: full,
        repelling: full,
        neutral: full,
        unresolved: full,
        selection: full,
        orbit: grey(80),
        critical: grey(65),
        classes: [22, 36, 50, 64, 29, 43, 15, 72, 100, 86].map(grey),
        ramp: [15, 40, 65, 90].map(grey),
        periods: [10, 22, 34, 46, 58, 70, 16, 28, 40, 52, 64, 76].map(grey),
    }
}
