//! Why this box? The same step as the search's, with its working shown.

use num_complex::Complex64;

use super::discs::newton_disc;
use super::shape::BoxOrDisc;
use super::{Explorer, Phases};
use crate::cycles::equation::Equation;
use crate::cycles::{Cycle, Kind, Method};
use crate::holomorphic::{Chart, Model};
use crate::number::{Circular, Disc, Rect};
use crate::search::{Control, Reason, Theorem, Verdict};

#[derive(Clone, Debug)]
pub struct Inspection {
    pub verdict: Verdict,
    pub children: Vec<Rect>,
    /// What was iterated: the box X itself, or the disc that covers it.
    pub start: BoxOrDisc,
    /// W₁ … Wₙ, or fewer if the verdict came sooner. Late ones may be unbounded.
    pub images: Vec<BoxOrDisc>,
    /// If the last image lies about infinity: that disc in the coordinate 1/z. In `images` it is then unbounded.
    pub about_infinity: Option<Disc>,
    /// X ∩ Wₙ, if Wₙ was reached and is a rectangle that meets X.
    pub meet: Option<Rect>,
    /// X′, the part of X that is contracted to or split.
    pub rest: Option<Rect>,
    /// Lower and upper bounds of |W′|, if Wₙ was reached.
    pub slope: Option<[f64; 2]>,
    /// The disc that holds every solution in `start`, where the method has one.
    pub newton: Option<Disc>,
    /// If an image blew up before Wₙ: the disc that holds every point of `start` that does not escape.
    pub staying: Option<Disc>,
    /// ExploreAttracting, if Banach's test accepted the box.
    pub phases: Option<Phases>,
}

impl Equation {
    /// The widths of Banach's steps and of Newton's, from the largest box about the cycle's first point
    /// on which they work at full speed. Only an attracting cycle has Banach's.
    pub fn narrowing(&self, cycle: &Cycle) -> Option<[Vec<f64>; 2]> {
        let mut explorer =
            Explorer::new(&self.all_points(u32::try_from(cycle.period()).ok()?), &Control::new())?;
        explorer.stops.seeks_leaders = false;
        let point = cycle.points()[0].centre();
        let radii = (1..=52).map(|halvings| self.map.scale() * 0.5f64.powi(halvings));
        // Off centre, or the first Newton step would be spared its work.
        let newton = radii.clone().find_map(|radius| {
            let steps =
                explorer.newton_steps(Rect::around(point + Complex64::new(0.2, 0.1) * radius, radius));
            steps.get(1)?.is_inside(&steps[0]).then(|| steps.iter().map(|disc| 2.0 * disc.radius).collect())
        });
        // A disc that barely holds its image would shrink far more slowly than the multiplier says, for many steps.
        let size = cycle.multiplier().centre().norm();
        let slowest = size + (1.0 - size) / 16.0;
        // Only a disc about the point itself holds its image when the multiplier is near the unit circle.
        let banach = radii.filter(|_| cycle.kind() == Kind::Attracting).find_map(|radius| {
            let start = BoxOrDisc::Disc(Disc { centre: point, radius });
            let image = explorer.image(&start)?;
            let works = image.is_inside(&start) && image.diameter() <= slowest * start.diameter();
            works.then(|| explorer.banach_steps(start).iter().map(BoxOrDisc::diameter).collect())
        });
        Some([banach, newton].map(Option::unwrap_or_default))
    }
}

fn image_in_plane(model: &Model<f64>) -> Disc {
    if model.chart == Chart::Plane {
        model.image()
    } else {
        Disc { centre: Complex64::ZERO, radius: f64::INFINITY }
    }
}

impl Explorer {
    pub fn inspect(&self, cell: Rect) -> Inspection {
        let mut images = Vec::new();
        let mut slope = [0.0, f64::INFINITY];
        let mut newton = None;
        let mut staying = None;
        let mut about_infinity = None;
        let (start, decision) = if self.method == Method::Poster {
            let decision = self.decide_on_rectangles(&cell, |image, derivative| {
                images.push(BoxOrDisc::Rect(image));
                slope = [derivative.modulus().lo(), derivative.modulus().hi()];
            });
            (BoxOrDisc::Rect(cell), decision)
        } else {
            let cover = self.cover(&cell);
            let model = self.model(cover, self.period);
            images.extend(
                (1..=model.steps as u32)
                    .map(|steps| BoxOrDisc::Disc(image_in_plane(&self.model(cover, steps)))),
            );
            if model.chart == Chart::Inverse && model.steps > 0.0 {
                about_infinity = Some(model.image());
            }
            slope = model.slope;
            if self.tests.newton && model.chart == Chart::Plane {
                newton = newton_disc(&cover, &model);
            }
            let decision = self.decide_on_discs(&cell, &cover, &model);
            let is_outside = model.image().lower().0 > self.stops.escape_radius;
            if images.len() < self.period as usize
                && !is_outside
                && decision.verdict != Verdict::Discard(Reason::Elsewhere)
            {
                staying = self.staying_disc(&cover, &model);
            }
            (BoxOrDisc::Disc(cover), decision)
        };
        let mut children = Vec::new();
        let verdict = decision.into_step(self.core.as_ref(), &mut children).verdict;
        let last = if images.len() == self.period as usize { images.last() } else { None };
        let meet = match last {
            Some(BoxOrDisc::Rect(image)) => cell.intersect(image),
            _ => None,
        };
        Inspection {
            verdict,
            children,
            start,
            meet,
            rest: decision.rest,
            slope: last.and(about_infinity.is_none().then_some(slope)),
            about_infinity,
            newton: last.and(newton),
            staying,
            phases: (verdict == Verdict::Accept(Theorem::Banach)).then(|| self.explore_attracting(start)),
            images,
        }
    }

    /// The box's cover and its successive Newton discs, for as long as they shrink. Each holds every
    /// solution that the box does.
    fn newton_steps(&self, cell: Rect) -> Vec<Disc> {
        let next = |disc: &Disc| {
            let model = self.model(*disc, self.period);
            if model.steps < f64::from(self.period) || model.chart == Chart::Inverse {
                return None;
            }
            newton_disc(disc, &model).filter(|next| next.radius().0 < 0.95 * disc.radius)
        };
        std::iter::successors(Some(self.cover(&cell)), next).take(40).collect()
    }

    pub(super) fn model(&self, disc: Disc, steps: u32) -> Model<f64> {
        let mut model = [Model::default()];
        self.map.carry(&[disc], steps, &self.stops, &mut model);
        model[0]
    }
}
