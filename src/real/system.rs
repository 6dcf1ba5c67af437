//! The equation g(x) = 0, where g is f for roots and f^n − id for periodic points.

use std::sync::Arc;

use super::Cell;
use super::expanded::Expanded;
use super::matrix::Matrix;
use super::newton::Linear;
use super::stoppable::Stoppable;
use super::tape::{Parts, Tape, Value, Wide};
use crate::number::{Interval, Monomials, Precise, Rational, exactly};
use crate::search::Control;

/// Operations of the tape between two looks at the control: a millisecond's work at most.
const BURST: usize = 1 << 14;
/// A value with a larger relative error than this has lost digits to cancellation.
const CANCELLED: f64 = 1e-13;

/// Once its control is stopped, a long evaluation gives up. Its answer is then still true, but says nothing.
#[derive(Clone, Debug)]
pub struct System {
    pub tape: Arc<Tape>,
    pub dimension: usize,
    /// `None` for roots.
    pub period: Option<u32>,
    /// The precision of the tape's constants.
    pub bits: usize,
    pub control: Control,
    /// The monomials of the linear relaxation.
    pub quadratic: Arc<Monomials>,
    /// Iterations between two looks at the control: a power of two.
    burst: u32,
    expanded: Option<Arc<Expanded>>,
}

/// What intervals say of the map on one box X.
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// Enclosures of f(X), ..., f^n(X), at the points where those are defined.
    pub images: Vec<Cell>,
    /// Whether f^n is proved defined and differentiable on all of X.
    pub smooth: bool,
    /// Only where it is smooth, and nothing overflowed.
    pub first_order: Option<FirstOrder>,
}

#[derive(Clone, Debug)]
pub struct FirstOrder {
    /// Encloses f^n at the centre of X.
    pub at_centre: Cell,
    /// Encloses the Jacobian of f^n on X.
    pub jacobian: Matrix,
}

impl Evaluation {
    pub fn image(&self) -> &Cell {
        &self.images[self.images.len() - 1]
    }
}

impl System {
    pub fn new(tape: Tape, dimension: usize, period: Option<u32>, bits: usize) -> Self {
        let burst = (BURST / tape.length().max(1)).next_power_of_two() as u32;
        let expanded = if dimension == 1 { Expanded::new(&tape, bits).map(Arc::new) } else { None };
        let quadratic = Arc::new(Monomials::new(dimension, 2));
        Self {
            tape: Arc::new(tape),
            dimension,
            period,
            bits,
            control: Control::new(),
            quadratic,
            burst,
            expanded,
        }
    }

    pub fn under(&self, control: &Control) -> Arc<Self> {
        Arc::new(Self { control: control.clone(), ..self.clone() })
    }

    pub fn is_halted(&self) -> bool {
        self.control.halted().is_some()
    }

    /// Whether a loop over iterations must end before this one, counted from 0.
    fn gives_up_at(&self, iteration: u32) -> bool {
        (iteration + 1) & (self.burst - 1) == 0 && self.is_halted()
    }

    pub fn iterations(&self) -> u32 {
        self.period.unwrap_or(1)
    }

    /// Where the image of a solution in `cell` lies.
    pub fn target(&self, cell: &Cell) -> Cell {
        if self.period.is_some() { cell.clone() } else { cell.map(|_| Interval::ZERO) }
    }

    /// `None` if f^n is defined nowhere on the box.
    pub fn evaluate(&self, cell: &Cell) -> Option<Evaluation> {
        self.evaluate_iterate(cell, self.iterations())
    }

    /// While the map is smooth, each image is also cut down to f^k(m) + Df^k(X)(X − m), by the mean value
    /// theorem. That keeps the wrapping of one step from being magnified by the next.
    pub fn evaluate_iterate(&self, cell: &Cell, iterations: u32) -> Option<Evaluation> {
        let centre = cell.centre();
        let offsets = cell.zip(&centre, |x, m| x - m);
        let mut slots = Vec::with_capacity(self.tape.length());
        let mut images: Vec<Cell> = Vec::with_capacity(iterations as usize);
        let mut first_order = Some(FirstOrder { at_centre: centre, jacobian: Matrix::identity(cell.len()) });
        let mut smooth = true;
        for iteration in 0..iterations {
            if self.gives_up_at(iteration) {
                images.resize(iterations as usize, cell.map(|_| Interval::ENTIRE));
                return Some(Evaluation { images, smooth: false, first_order: None });
            }
            let mut image: Cell = self.tape.run(images.last().unwrap_or(cell), &mut slots)?.collect();
            smooth = smooth && self.tape.was_smooth(&slots);
            first_order = match first_order {
                Some(before) if smooth => self.advance(&before, &mut slots),
                _ => None,
            };
            if let Some(FirstOrder { at_centre, jacobian }) = &first_order {
                image = image.intersect(&at_centre.zip(&(jacobian * &offsets), Interval::quick_add))?;
            }
            images.push(image);
        }
        if let ([image], Some(first_order)) = (&mut images[..], &mut first_order) {
            self.sharpen(cell, image, first_order)?;
        }
        Some(Evaluation { images, smooth, first_order })
    }

    /// Narrows what doubles say of one step, if a polynomial's terms have cancelled at the centre.
    fn sharpen(&self, cell: &Cell, image: &mut Cell, map: &mut FirstOrder) -> Option<()> {
        let has_cancelled = map.at_centre[0].width() > CANCELLED * map.at_centre[0].mag();
        if has_cancelled && let Some(expanded) = &self.expanded {
            let bounds = expanded.on(cell[0], cell[0].mid());
            image[0] = image[0].intersect(bounds.values)?;
            map.at_centre[0] = map.at_centre[0].intersect(bounds.at_centre)?;
            map.jacobian = Matrix::from_entries(1, [map.jacobian[(0, 0)].intersect(bounds.slopes)?]);
        }
        Some(())
    }

    /// The chain rule, for the iteration that has just filled `slots`.
    fn advance(&self, before: &FirstOrder, slots: &mut Vec<Interval>) -> Option<FirstOrder> {
        let entries = self.tape.differentiate(before.jacobian.entries(), slots)?;
        let jacobian =
            Some(Matrix::from_entries(before.jacobian.size(), entries)).filter(Matrix::is_bounded)?;
        let at_centre = Some(self.tape.run(&before.at_centre, slots)?.collect()).filter(Cell::is_bounded)?;
        Some(FirstOrder { at_centre, jacobian })
    }

    /// The first-order model of g on the box.
    pub fn linear(&self, cell: &Cell, evaluation: &Evaluation) -> Option<Linear> {
        let FirstOrder { at_centre, jacobian } = evaluation.first_order.as_ref()?;
        let centre = cell.centre();
        let residual = at_centre.zip(&self.target(&centre), |image, target| image - target);
        Some(Linear::new(centre, residual, self.slope_of(jacobian)))
    }

    /// The same for a box or a chain.
    pub fn linearise(&self, cell: &Cell) -> Option<Linear> {
        if self.is_chain(cell) {
            self.linearise_chain(cell)
        } else {
            self.linear(cell, &self.evaluate(cell)?)
        }
    }

    /// As `linearise`, with g(m) free of the rounding errors of doubles.
    pub fn linearise_precisely(&self, cell: &Cell) -> Option<Linear> {
        let Linear { centre, slope, .. } = self.linearise(cell)?;
        let point: Vec<_> =
            centre.iter().map(|m| m.lo().is_finite().then(|| exactly(m.lo()))).collect::<Option<_>>()?;
        Some(Linear::new(centre, self.precise_residual(&point)?, slope))
    }

    /// g(x) − g(y) = M(x − y) for some M in the Jacobian's enclosure, so if that is regular, g is injective.
    pub fn has_at_most_one_solution(&self, cell: &Cell) -> bool {
        if self.is_halted() {
            return false;
        }
        let Some(evaluation) = self.evaluate(cell) else { return false };
        let is_regular = |linear: Option<Linear>| linear.is_some_and(|linear| linear.slope.is_regular());
        is_regular(self.linear(cell, &evaluation))
            || is_regular(self.chain(cell, &evaluation.images).and_then(|chain| self.linearise(&chain)))
    }

    /// Encloses g at a point or a chain of points, free of the rounding errors of doubles.
    pub fn precise_residual(&self, point: &[Rational]) -> Option<Cell> {
        let point: Vec<_> = point.iter().map(|x| Precise::new(x, self.bits)).collect();
        let iterations = if self.is_chain(&point) { 1 } else { self.iterations() };
        let mut image = Vec::with_capacity(point.len());
        for link in point.chunks(self.dimension) {
            let link = Stoppable::all(link.iter().cloned(), &self.control);
            image.extend(Stoppable::finished(self.tape.iterate(link, iterations)?)?);
        }
        Some(self.residual_of(&image, &point))
    }

    /// g and Dg at a point where the map is smooth, free of the rounding errors of doubles.
    pub fn precise_linear(&self, point: &[Rational]) -> Option<(Cell, Matrix)> {
        let precise = |x: &Rational| Precise::new(x, self.bits);
        let point: Vec<_> = point.iter().map(precise).collect();
        let size = self.dimension;
        let identity = (0..size * size).map(|k| precise(&u8::from(k / size == k % size).into()));
        let mut jacobian = Stoppable::all(identity, &self.control);
        let mut image = Stoppable::all(point.iter().cloned(), &self.control);
        let mut slots = Vec::new();
        for _ in 0..self.iterations() {
            if self.is_halted() {
                return None;
            }
            image = self.tape.run(&image, &mut slots)?.collect();
            jacobian = self.tape.differentiate(&jacobian, &mut slots)?.collect();
        }
        let jacobian =
            Matrix::from_entries(size, Stoppable::finished(jacobian)?.iter().map(Precise::enclosure));
        Some((self.residual_of(&Stoppable::finished(image)?, &point), self.slope_of(&jacobian)))
    }

    /// Each link's image is compared with the next link.
    fn residual_of(&self, image: &[Precise], point: &[Precise]) -> Cell {
        let residual = |(y, x): (&Precise, &Precise)| match self.period {
            Some(_) => y.plus(&x.negated()).enclosure(),
            None => y.enclosure(),
        };
        image.iter().zip(point.iter().cycle().skip(self.dimension)).map(residual).collect()
    }

    /// Dg, from the Jacobian of the iterate.
    fn slope_of(&self, jacobian: &Matrix) -> Matrix {
        if self.period.is_some() { jacobian.shifted(-Interval::ONE) } else { jacobian.clone() }
    }

    /// Proves that a box with an unbounded or vanishing image holds no solution: the image only seemed to reach the
    /// target, being two sides of a pole or beyond the range of doubles.
    pub fn misses_despite_infinity(&self, cell: &Cell, smooth: bool) -> bool {
        if smooth {
            self.misses(cell, Wide::new, Wide::meets)
        } else {
            self.misses(cell, Parts::new, Parts::meets)
        }
    }

    /// Whether the iterate, on another kind of enclosure, has no value in the target.
    fn misses<T: Value>(
        &self,
        cell: &Cell,
        enclose: impl Fn(Interval) -> T,
        meets: impl Fn(&T, Interval) -> bool,
    ) -> bool {
        let mut image: Vec<_> = cell.iter().copied().map(enclose).collect();
        let mut slots = Vec::with_capacity(self.tape.length());
        for iteration in 0..self.iterations() {
            if self.gives_up_at(iteration) {
                return false;
            }
            let Some(next) = self.tape.run(&image, &mut slots) else { return true };
            image.clear();
            image.extend(next);
        }
        image.iter().zip(self.target(cell).iter()).any(|(y, &x)| !meets(y, x))
    }

    /// Holds every solution in `cell`, or is `None` if there is none. A solution's orbit passes through
    /// each of the images and ends in the target, so the target is pulled back along them.
    ///
    /// A saddle stretches boxes forward in one direction and backward in the other, so the two passes
    /// together pin down periodic orbits that neither can alone. `visit` sees each step back.
    pub fn pull_back(&self, cell: &Cell, images: &[Cell], mut visit: impl FnMut(&Cell)) -> Option<Cell> {
        let mut slots = Vec::with_capacity(self.tape.length());
        let mut target = self.target(cell);
        for (source, iteration) in images[..images.len() - 1].iter().rev().chain([cell]).zip(0..) {
            if self.gives_up_at(iteration) {
                return Some(cell.clone());
            }
            // What one component learns of a variable helps the next, hence the repeats.
            let mut narrowed = source.clone();
            for _ in 0..cell.len().min(3) {
                let next = self.tape.preimage(&narrowed, &target, &mut slots)?;
                let halved =
                    next.iter().zip(narrowed.iter()).any(|(new, old)| 2.0 * new.width() < old.width());
                narrowed = next;
                if !halved {
                    break;
                }
            }
            visit(&narrowed);
            target = narrowed;
        }
        Some(target)
    }

    /// As `pull_back`, on each slice of each side in turn. With one variable pinned down, the others are far better
    /// constrained than in the whole box.
    pub fn shave(&self, cell: &Cell, images: &[Cell]) -> Option<Cell> {
        let mut kept = cell.clone();
        for axis in 0..cell.len() {
            if self.is_halted() {
                break;
            }
            let quarters = kept[axis].cut(0.5).into_iter().flat_map(|half| half.cut(0.5));
            let parts =
                quarters.filter_map(|slice| self.pull_back(&kept.with_side(axis, slice), images, |_| {}));
            kept = parts.reduce(|hull, part| hull.hull(&part))?;
        }
        Some(kept)
    }
}
