//! Outward rounding by the processor's rounding modes, through inari.

use super::Interval;

#[inline]
fn lift(x: Interval) -> inari::Interval {
    inari::Interval::try_from((x.lo(), x.hi())).unwrap_or(inari::Interval::ENTIRE)
}

#[inline]
fn lower(x: inari::Interval) -> Interval {
    Interval::new(x.inf(), x.sup())
}

#[inline]
pub fn add(x: Interval, y: Interval) -> Interval {
    lower(lift(x) + lift(y))
}

#[inline]
pub fn mul(x: Interval, y: Interval) -> Interval {
    lower(lift(x) * lift(y))
}

#[inline]
pub fn div(x: Interval, y: Interval) -> Interval {
    lower(lift(x) / lift(y))
}

pub fn sqrt(x: Interval) -> Interval {
    lower(lift(x).sqrt())
}
