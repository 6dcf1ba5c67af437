//! Maps of degree below 2, solved by algebra. Unless f^n is the identity, it has the fixed points of f and no others.

use super::equation::{Equation, out_of_range};
use super::found::Found;
use super::limits::MAX_ESCAPE_RADIUS;
use super::region::Region;
use super::{Cluster, Cycle, Enclosure, Period, Visit};
use crate::holomorphic::Charted;
use crate::number::{Ball, Circular, ClosedForm, Magnitude};
use crate::search::{Error, Field};

/// Terms and symbols of a power of the multiplier that is still worth going on with.
const LARGEST_SIZE: usize = 400;
/// The same of what the quadratic formula takes the root of, and of a fixed point.
const LARGEST_RADICAND: usize = 24;
const LARGEST_POINT: usize = 2_000;

fn undecided() -> Error {
    Field::Formula.refuse(
        "this map cannot be told from one whose fixed points coincide, or with an iterate that is the \
         identity; write its constants more simply",
    )
}

impl Equation {
    pub(super) fn solve_linear(&self) -> Result<Found, Error> {
        let f = &self.map.coefficients().exact;
        let [b, a] = &f.numerator.padded(1)[..] else { unreachable!("the degree is at most 1") };
        let mut found = if f.is_polynomial() {
            self.solve_affine(a, b)?
        } else {
            self.solve_moebius(a, b, &f.denominator.coefficients()[0])?
        };
        found.cycles.sort_by(|a, b| a.points()[0].order(&b.points()[0]));
        Ok(found)
    }

    /// f(z) = az + b fixes b/(1 − a).
    fn solve_affine(&self, a: &ClosedForm, b: &ClosedForm) -> Result<Found, Error> {
        let gap = &ClosedForm::ONE - a;
        if gap.is_zero() && b.is_nonzero() {
            return Ok(Found::default());
        }
        if gap.is_zero() && !b.is_zero() {
            return Err(undecided());
        }
        self.refuse_identity(a)?;
        if gap.is_zero() {
            return Ok(Found::default());
        }
        let point = b.over(&gap).ok_or_else(undecided)?;
        require_short(&point, LARGEST_POINT)?;
        Ok(Found { cycles: vec![self.fixed_point(&point, a, self.tolerance)?], ..Found::default() })
    }

    /// f(z) = (az + b)/(z + d) fixes the zeros of z² + (d − a)z − b. Its multiplier at z is (a − z)/(z + d).
    fn solve_moebius(&self, a: &ClosedForm, b: &ClosedForm, d: &ClosedForm) -> Result<Found, Error> {
        let middle = &(a - d) * &ClosedForm::ratio(1, 2);
        let square = &(&middle * &middle) + b;
        if square.is_zero() {
            let enclosure =
                Enclosure::around(in_range(&middle)?, 64, self.tolerance).ok_or_else(undecided)?;
            let point = Charted::plane(middle);
            let visit = Region::of(self).map_or(Visit::Proved, |region| region.holds_point(&point));
            let mut cluster = Cluster::exact(point, enclosure, 2);
            cluster.visit = visit;
            return Ok(Found { clusters: vec![cluster], ..Found::default() });
        }
        require_short(&square, LARGEST_RADICAND)?;
        // Either root will do, and one of these two is away from the cut.
        let root =
            square.sqrt().or_else(|| Some(&(-&square).sqrt()? * &ClosedForm::I)).ok_or_else(undecided)?;
        let room = root.try_enclosure(8).ok_or_else(undecided)?.lower().or_less(self.tolerance);
        let mut found = Found::default();
        for point in [&middle - &root, &middle + &root] {
            require_short(&point, LARGEST_POINT)?;
            let multiplier =
                (a - &point).over(&(&point + d)).filter(|_| !room.is_zero()).ok_or_else(undecided)?;
            self.refuse_identity(&multiplier)?;
            found.cycles.push(self.fixed_point(&point, &multiplier, room)?);
        }
        Ok(found)
    }

    fn fixed_point(
        &self,
        point: &ClosedForm,
        multiplier: &ClosedForm,
        room: Magnitude,
    ) -> Result<Cycle, Error> {
        Cycle::exact(self, in_range(point)?, multiplier, room).ok_or_else(undecided)
    }

    /// f^n is the identity if the multiplier of a simple fixed point has the n-th power 1.
    fn refuse_identity(&self, multiplier: &ClosedForm) -> Result<(), Error> {
        let Period::Fixed(n) = self.period else { return Ok(()) };
        if multiplier.against_unit_circle().is_some_and(|side| side.is_ne()) {
            return Ok(());
        }
        let ball = multiplier.try_enclosure(256 + 8 * self.map.bits()).ok_or_else(undecided)?;
        let one = Ball::point(1.0, 0.0);
        let may_be_one = |k: u32| {
            power(&ball, k, &one, |a, b| Some(a.times(b)))
                .is_some_and(|power| !power.minus(&one).excludes_zero())
        };
        let Some(order) = (1..=n).find(|&k| n.is_multiple_of(k) && may_be_one(k)) else { return Ok(()) };
        let times =
            |a: &ClosedForm, b: &ClosedForm| Some(a * b).filter(|product| product.size() <= LARGEST_SIZE);
        match power(multiplier, order, &ClosedForm::ONE, times) {
            Some(power) if (&power - &ClosedForm::ONE).is_zero() => Err(Field::Formula.refuse(format!(
                "every point is periodic: iterate {n} of this map is the identity, so there are infinitely \
                 many solutions"
            ))),
            _ => Err(undecided()),
        }
    }
}

fn require_short(number: &ClosedForm, largest: usize) -> Result<(), Error> {
    if number.size() <= largest {
        return Ok(());
    }
    Err(Field::Formula.refuse(
        "a map of degree 1 is solved by algebra, and these irrational constants are past the limit for \
         that; write them more simply, or as decimals",
    ))
}

fn in_range(point: &ClosedForm) -> Result<&ClosedForm, Error> {
    if point.approximate().l1_norm() <= MAX_ESCAPE_RADIUS { Ok(point) } else { Err(out_of_range()) }
}

/// By repeated squaring.
fn power<T: Clone>(base: &T, exponent: u32, one: &T, times: impl Fn(&T, &T) -> Option<T>) -> Option<T> {
    let mut power = one.clone();
    for bit in (0..=exponent.ilog2()).rev() {
        power = times(&power, &power)?;
        if exponent >> bit & 1 == 1 {
            power = times(&power, base)?;
        }
    }
    Some(power)
}
