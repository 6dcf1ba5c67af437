//! A real map that has been checked, and how its boxes are seen on the plane.

use num_complex::Complex64;

use super::{Bounds, View};
use crate::formula::same_name;
use crate::number::{Interval, Rect};
use crate::real::{Cell, RealExplorer, RealProblem};
use crate::search::{Error, Field};

/// In one variable a box is seen as a column this tall, so that it is in view at any height.
const COLUMN: f64 = 1e120;
/// Canvases are wider than they are tall, by about this much.
const ASPECT: f64 = 1.3;

/// A checked map.
#[derive(Clone, Debug)]
pub struct RealPlan {
    pub problem: RealProblem,
    pub explorer: RealExplorer,
    pub projection: Projection,
}

/// How boxes fall on the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Projection {
    /// One variable across, and the map's value up.
    Graph,
    Axes([usize; 2]),
}

impl Projection {
    pub fn shadow(self, cell: &Cell) -> Rect {
        match self {
            Self::Graph => Rect { re: cell[0], im: Interval::new(-COLUMN, COLUMN) },
            Self::Axes(axes) => cell.project(axes),
        }
    }
}

impl RealPlan {
    pub fn new(problem: RealProblem, axes: Option<&[String; 2]>) -> Result<Self, Error> {
        let index = |name: &String| problem.variables().iter().position(|variable| same_name(variable, name));
        let chosen = axes.and_then(|[across, up]| Some([index(across)?, index(up)?]));
        let projection = match (problem.variables().len(), chosen) {
            (1, _) => Projection::Graph,
            (_, Some([across, up])) if across == up => {
                return Err(Field::Bounds.refuse("the two axes must be different variables"));
            }
            _ => Projection::Axes(chosen.unwrap_or([0, 1])),
        };
        Ok(Self { explorer: problem.explorer(), problem, projection })
    }

    /// The names of the coordinates across and up.
    pub fn axis_names(&self) -> [String; 2] {
        let names = self.problem.variables();
        match (self.projection, self.problem.period()) {
            (Projection::Axes(axes), _) => axes.map(|axis| names[axis].clone()),
            (Projection::Graph, None | Some(1)) => [names[0].clone(), format!("f({})", names[0])],
            (Projection::Graph, Some(period)) => [names[0].clone(), format!("f^{period}({})", names[0])],
        }
    }

    /// Where the solutions in a box are marked: on a graph, along the axis or the diagonal.
    pub fn place(&self, cell: &Cell) -> Bounds {
        let [across, up] = match self.projection {
            Projection::Axes(axes) => axes.map(|axis| cell[axis]),
            Projection::Graph => {
                [cell[0], if self.problem.period().is_some() { cell[0] } else { Interval::ZERO }]
            }
        };
        [across.lo(), up.lo(), across.hi(), up.hi()]
    }

    /// In one variable, the height of the graph in floating point. NaN where there is none.
    pub fn height(&self, x: f64) -> f64 {
        self.problem.approximate(vec![x], self.problem.period().unwrap_or(1)).map_or(f64::NAN, |y| y[0])
    }

    /// Shows the whole box, and on a graph most of the values.
    pub fn framing(&self) -> View {
        let [left, mut bottom, right, mut top] = self.place(self.problem.bounds());
        if self.projection == Projection::Graph && self.problem.period().is_none() {
            let samples = (0..=200).map(|k| self.height(left + (right - left) * f64::from(k) / 200.0));
            let mut heights: Vec<_> = samples.filter(|y| y.is_finite()).chain([0.0]).collect();
            heights.sort_by(f64::total_cmp);
            // Near a pole the values would flatten all the rest.
            let low = heights[heights.len() / 10].min(0.0);
            let high = heights[heights.len() * 9 / 10].max(0.0);
            let reach = if high > low { high - low } else { 1.0 };
            bottom = heights[0].max(low - 0.6 * reach) - 0.12 * reach;
            top = heights[heights.len() - 1].min(high + 0.6 * reach) + 0.12 * reach;
        }
        self.view_of([left, bottom, right, top])
    }

    /// Shows `bounds` with a margin. Only a plane whose sides are comparable keeps its shape.
    fn view_of(&self, bounds @ [left, bottom, right, top]: Bounds) -> View {
        let width = right - left;
        let height = top - bottom;
        if self.projection != Projection::Graph && (0.6..ASPECT).contains(&(width / height)) {
            return View::around(bounds);
        }
        // Off centre, to leave room for the legend.
        let centre = Complex64::new(left + 0.57 * width, bottom.midpoint(top));
        let view = View::new(centre, 0.56 * width / ASPECT);
        View { stretch: (0.56 * height / view.radius).clamp(1e-100, 1e100), ..view }
    }
}
