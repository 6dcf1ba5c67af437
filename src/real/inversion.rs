//! `invert`: a proof that the map is invertible on the box, and a left-inverse Taylor model.

use super::invertible::is_invertible;
use super::models::{LeftInverse, Models, radius};
use super::pieces::{REPEATABLE, loss};
use super::system::System;
use super::{Cell, RealProblem};
use crate::formula::real_constant;
use crate::number::Interval;
use crate::search::{Control, Halt};
use crate::words::short_decimal;

/// The box is bisected up to this often to bound the derivatives.
const CUTS: u32 = 13;
/// A smaller box is sought among those of 2^(−k/4) times the size, for k below this.
const SHRINKINGS: i32 = 128;
/// It is offered only if its remainder is below this share of it.
const WORTH_OFFERING: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct Inversion {
    pub problem: RealProblem,
    /// Whether the map is proved injective on the box. If not, it may still be.
    pub invertible: bool,
    /// `None` if there is no Taylor model, its linear part is singular, or the work was stopped.
    pub inverse: Option<Inverse>,
    /// Why the proof of invertibility was given up, if it was.
    proof_halt: Option<Halt>,
    /// Why the work on the inverse was.
    inverse_halt: Option<Halt>,
    /// Only if there is no useful model on the whole box.
    smaller: Option<SmallerBox>,
}

/// A box on which the map is proved invertible, and has a useful model.
#[derive(Clone, Debug)]
struct SmallerBox {
    /// As it would be typed.
    text: String,
    inverse: Inverse,
}

/// A polynomial G with G(f(x)) − x in `remainder` for every x in the box.
#[derive(Clone, Debug)]
pub struct Inverse {
    /// G is written in powers of y − origin.
    pub origin: Vec<f64>,
    /// Each component's constant term, then its others that are not zero. The coefficients are exactly these doubles.
    pub components: Vec<Vec<InverseTerm>>,
    /// Holds the image of the box.
    pub domain: Cell,
    pub remainder: Cell,
}

#[derive(Clone, Debug, PartialEq)]
pub struct InverseTerm {
    pub exponents: Vec<u8>,
    pub coefficient: f64,
}

impl RealProblem {
    /// The request must be for roots by Taylor models, whose order this takes.
    pub fn invert(&self, control: &Control) -> Inversion {
        let system = self.system.under(control);
        let models = self.models.as_deref();
        let invertible = models.is_some_and(|models| is_invertible(&system, models, &self.root, CUTS));
        let proof_halt = if invertible { None } else { control.halted() };
        let inverse = models.and_then(|models| models.tight_inverse(&system, &self.root));
        let inverse_halt = if inverse.is_some() { None } else { control.halted() };
        let inverse = inverse.map(Inverse::unscaled);
        let mut inversion =
            Inversion { problem: self.clone(), invertible, inverse, proof_halt, inverse_halt, smaller: None };
        if !inversion.is_useful() {
            inversion.smaller = models.and_then(|models| self.smaller_box(&system, models));
        }
        inversion
    }

    /// The largest that a bisection of the sizes finds.
    fn smaller_box(&self, system: &System, models: &Models) -> Option<SmallerBox> {
        if Models::cost(self.root.len(), models.order) > REPEATABLE {
            return None;
        }
        let mut best = None;
        let mut too_large = 0;
        let mut small_enough = SHRINKINGS;
        while too_large + 1 < small_enough && !system.is_halted() {
            // Until one works, the steps double: rounding may spoil the smallest boxes.
            let k = ((too_large + small_enough) / 2).min(2 * too_large + 4);
            match self.shrunk(system, models, (-f64::from(k) / 4.0).exp2()) {
                Some(found) => {
                    best = Some(found);
                    small_enough = k;
                }
                None => too_large = k,
            }
        }
        best
    }

    /// About this share of the box, with the same centre but for the rounding of its ends to short decimals.
    fn shrunk(&self, system: &System, models: &Models, share: f64) -> Option<SmallerBox> {
        let mut texts = Vec::new();
        let mut cell = self.root.clone();
        for (name, side) in self.variables().iter().zip(cell.iter_mut()) {
            let reach = share * radius(*side);
            let [lo, hi] = [-reach, reach].map(|end| short_decimal((side.mid() + end).into(), reach / 100.0));
            if lo == hi {
                return None;
            }
            let enclose = |text: &str| Some(Interval::enclosing(&real_constant(text).ok()?));
            *side = enclose(&lo)?.hull(enclose(&hi)?);
            texts.push(format!("{name}={lo}..{hi}"));
        }
        // A side too short to be scaled has a radius beyond its ends.
        if !cell.is_within(&self.root) {
            return None;
        }
        let inverse = Inverse::unscaled(models.tight_inverse(system, &cell)?);
        let is_worth_offering = loss(&inverse.remainder, &cell) < WORTH_OFFERING;
        let is_proved = is_worth_offering && is_invertible(system, models, &cell, CUTS);
        is_proved.then(|| SmallerBox { text: texts.join(","), inverse })
    }

    /// The map's own Taylor models on the box, of the request's order, in variables scaled to [−1, 1].
    #[cfg(feature = "internals")]
    pub fn taylor_models(&self) -> Option<Vec<crate::number::Taylor>> {
        let monomials = crate::number::Monomials::new(self.root.len(), self.order()?);
        super::models::expand(&self.system, &monomials.into(), &self.root)
    }
}

impl Inverse {
    /// Undoes the scaling of the variables, by powers of two. That is exact unless a coefficient leaves the
    /// range of doubles. Such a term is dropped, and its size on the domain goes to the remainder.
    fn unscaled(model: LeftInverse) -> Self {
        let mut components = Vec::new();
        let mut remainder = model.remainder;
        let s = |j: usize| (model.domain[j] - Interval::point(model.origin[j])).scaled(-model.exponents[j]);
        for (axis, polynomial) in model.polynomials.iter().enumerate() {
            // The polynomial gives the offset from the centre, and has no constant term.
            let mut terms = vec![InverseTerm {
                exponents: vec![0; remainder.len()],
                coefficient: model.centre[axis].lo(),
            }];
            for (index, &scaled) in polynomial.coefficients().iter().enumerate().skip(1) {
                let exponents = polynomial.monomials().exponents(index);
                let shift: i32 = exponents.iter().zip(&model.exponents).map(|(&k, e)| i32::from(k) * e).sum();
                let coefficient = Interval::point(scaled).scaled(-shift);
                if coefficient.lo() != coefficient.hi() {
                    let powers = exponents.iter().enumerate().map(|(j, &k)| s(j).powi(k.into()));
                    let term = powers.fold(Interval::point(scaled), |product, power| product * power);
                    remainder[axis] = remainder[axis] - term;
                } else if coefficient.lo() != 0.0 {
                    terms.push(InverseTerm { exponents: exponents.to_vec(), coefficient: coefficient.lo() });
                }
            }
            components.push(terms);
        }
        Self { origin: model.origin, components, domain: model.domain, remainder }
    }

    fn bound(&self) -> String {
        let error = self.remainder.iter().map(|side| side.mag()).fold(0.0, f64::max);
        // Three digits can fall short by half a percent.
        format!("|G(f(x)) − x| ≤ {:.2e}", error * 1.006)
    }
}

impl Inversion {
    pub fn is_complete(&self) -> bool {
        self.invertible && self.is_useful()
    }

    /// Whether there is a model, and G(f(x)) − remainder says more about each variable than the box does.
    pub fn is_useful(&self) -> bool {
        self.inverse.as_ref().is_some_and(|inverse| self.lost_axis(inverse).is_none())
    }

    /// The first variable whose remainder is as wide as its side of the box.
    fn lost_axis(&self, inverse: &Inverse) -> Option<usize> {
        let mut sides = inverse.remainder.iter().zip(self.problem.root.iter());
        sides.position(|(remainder, side)| remainder.width() >= side.width())
    }

    /// What was proved, in words.
    pub fn statement(&self) -> String {
        let verdict = match (self.invertible, self.proof_halt) {
            (true, _) => "Proved: the map is invertible on the box".into(),
            (false, Some(halt)) => format!("Not proved invertible on the box ({})", halt.reason()),
            (false, None) => "Not proved invertible on the box: its derivative may be singular or \
                              undefined, or vary too much"
                .into(),
        };
        match (&self.inverse, self.inverse_halt) {
            (Some(inverse), _) => format!("{verdict}. {}", self.worth_of(inverse)),
            (None, Some(halt)) => format!("{verdict}. No inverse was computed ({})", halt.reason()),
            (None, None) => {
                let advice = "Try a smaller box, on which the map is smooth and its derivative regular";
                format!("{verdict}. No Taylor model of an inverse was found. {}", self.offer_or(advice))
            }
        }
    }

    fn offer_or(&self, advice: &str) -> String {
        let Some(SmallerBox { text, inverse }) = &self.smaller else { return advice.to_owned() };
        format!("On the smaller box {text} the map is invertible, and has a model with {}", inverse.bound())
    }

    fn worth_of(&self, inverse: &Inverse) -> String {
        let bound = inverse.bound();
        let Some(axis) = self.lost_axis(inverse) else { return format!("The polynomial G has {bound}") };
        let name = &self.problem.variables()[axis];
        let side = self.problem.root[axis];
        let advice = if side.width() < 1e-13 * side.mag() {
            "That side is near the limit of double precision: try a wider one"
        } else {
            "Try a smaller box; a higher order helps only where the inverse's series converges"
        };
        let advice = self.offer_or(advice);
        format!(
            "The model is useless: its remainder for {name} is as wide as the box, or wider ({bound}). \
             {advice}"
        )
    }
}
