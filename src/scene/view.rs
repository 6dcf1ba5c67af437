//! Which part of a plane is shown, and where its points fall on a canvas.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::{Cap, Outlook, OutlookName};

/// A position on a canvas, in points from its top left corner. A point is a pixel at scale 1.
pub type CanvasPoint = [f32; 2];

/// Bounds in a plane: `[left, bottom, right, top]`.
pub type Bounds = [f64; 4];

/// No view is wider, so that squares of coordinates stay finite.
const LARGEST_RADIUS: f64 = 1e100;
/// No view is narrower, even about zero, where doubles are densest.
const SMALLEST_RADIUS: f64 = 1e-100;
/// Zooming stops when the radius is this many spacings of the doubles at the centre.
const FEWEST_SPACINGS: f64 = 32.0;

/// Points between a fitted set and the edge: room for the labels there.
const MARGIN: f64 = 46.0;
/// Shows the whole sphere, with a margin.
const SPHERE_RADIUS: f64 = 1.1;

/// A region of a plane, whatever the size of the canvas.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredView", into = "StoredView")]
pub struct View {
    pub centre: Complex64,
    /// Half the canvas's shorter side, in units of the horizontal axis.
    pub radius: f64,
    /// Vertical units per horizontal unit of the same length on screen: 1 in the complex plane.
    pub stretch: f64,
    /// The centre and the radius are in the picture's own plane, which is that of z only for `Outlook::Plane`.
    pub outlook: Outlook,
    /// The width and the height, in radii, of something that the view is yet to be fitted to, once it has a canvas.
    pub subject: Option<[f64; 2]>,
}

impl View {
    pub fn new(centre: Complex64, radius: f64) -> Self {
        Self { centre, radius, stretch: 1.0, outlook: Outlook::Plane, subject: None }.clamped()
    }

    /// The usual view with that outlook. `None` for the plane, whose view is fitted to what it shows.
    pub fn named(name: OutlookName, plane: &Self) -> Option<Self> {
        match name {
            OutlookName::Plane => None,
            // As a rule, what the plane's view leaves out fills the middle third.
            OutlookName::Inverse => Some(Self {
                outlook: Outlook::Inverse,
                ..Self::new(Complex64::ZERO, 3.0 / (plane.radius + plane.centre.norm()))
            }),
            OutlookName::Sphere => {
                Some(Self { outlook: Outlook::TILTED_SPHERE, ..Self::new(Complex64::ZERO, SPHERE_RADIUS) })
            }
        }
    }

    /// The sphere turns rather than move from the middle of the picture.
    fn moved_to(self, centre: Complex64) -> Self {
        if self.outlook.is_sphere() {
            Self { outlook: self.outlook.turned(self.centre - centre), ..self }
        } else {
            Self { centre, ..self }.clamped()
        }
    }

    /// Shows all of `bounds` with a margin, on a canvas of any shape.
    pub fn around([left, bottom, right, top]: Bounds) -> Self {
        let centre = Complex64::new(left.midpoint(right), bottom.midpoint(top));
        let view = Self::new(centre, 0.56 * (right - left).max(top - bottom));
        let subject = [right - left, top - bottom].map(|side| side / view.radius);
        Self { subject: Some(subject).filter(|sides| (1.0..2.0).contains(&sides[0].max(sides[1]))), ..view }
    }

    /// Makes its subject as large as a canvas of this size allows.
    fn fitted(self, size: [f32; 2]) -> Self {
        let Some(subject) = self.subject else { return self };
        let size = size.map(f64::from);
        let room = size.map(|side| side - 2.0 * MARGIN.clamp(0.055 * side, 0.12 * side));
        let unit = self.radius * (subject[0] / room[0]).max(subject[1] / room[1]);
        Self { radius: 0.5 * unit * size[0].min(size[1]), subject: None, ..self }.clamped()
    }

    /// The gap between neighbouring doubles at the centre, at most.
    fn spacing(&self) -> f64 {
        if self.outlook.is_sphere() {
            return 4.0 * f64::EPSILON;
        }
        self.centre.re.abs().max(self.centre.im.abs() / self.stretch) * f64::EPSILON
    }

    fn smallest_radius(&self) -> f64 {
        (FEWEST_SPACINGS * self.spacing()).clamp(SMALLEST_RADIUS, LARGEST_RADIUS)
    }

    fn clamped(self) -> Self {
        let tame = |x: f64| if x.is_nan() { 0.0 } else { x.clamp(-LARGEST_RADIUS, LARGEST_RADIUS) };
        let view = Self { centre: Complex64::new(tame(self.centre.re), tame(self.centre.im)), ..self };
        Self { radius: tame(view.radius).max(view.smallest_radius()), ..view }
    }
}

/// A view on a canvas of some size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub view: View,
    /// Width and height in points.
    pub size: [f32; 2],
    /// Pixels per point.
    pub scale: f32,
}

impl Viewport {
    pub fn new(view: View, size: [f32; 2], scale: f32) -> Self {
        let size = size.map(|side| side.max(1.0 / scale));
        Self { view: view.fitted(size), size, scale }
    }

    pub fn pixels(&self) -> [u32; 2] {
        self.size.map(|side| ((side * self.scale).round() as u32).max(1))
    }

    /// Horizontal units of the plane per point.
    pub fn unit(&self) -> f64 {
        2.0 * self.view.radius / f64::from(self.size[0].min(self.size[1]))
    }

    /// Horizontal units of the plane per pixel.
    pub fn pixel(&self) -> f64 {
        self.unit() / f64::from(self.scale)
    }

    /// Where `z` falls, in doubles, since at a deep zoom most of the plane is beyond an `f32`.
    #[inline]
    pub fn locate(&self, z: Complex64) -> [f64; 2] {
        let offset = (self.view.outlook.project(z) - self.view.centre) * self.unit().recip();
        let [width, height] = self.size.map(f64::from);
        [0.5 * width + offset.re, 0.5 * height - offset.im / self.view.stretch]
    }

    /// Where `z` falls. Always finite: far points are pulled in to a million points away.
    #[inline]
    pub fn to_canvas(self, z: Complex64) -> CanvasPoint {
        self.locate(z).map(|x| if x.is_nan() { 1e6 } else { x.clamp(-1e6, 1e6) as f32 })
    }

    /// The point of the plane that is shown there. NaN beside the sphere.
    pub fn to_plane(self, at: CanvasPoint) -> Complex64 {
        self.view.outlook.point_at(self.to_picture(at))
    }

    /// The same canvas, taking places of the picture's own plane.
    pub fn flat(self) -> Self {
        Self { view: View { outlook: Outlook::Plane, ..self.view }, ..self }
    }

    pub fn is_flat(&self) -> bool {
        self.view.outlook == Outlook::Plane
    }

    /// Units of the plane per point, near `z`.
    pub fn unit_at(&self, z: Complex64) -> f64 {
        self.unit()
            * match self.view.outlook {
                Outlook::Plane => 1.0,
                Outlook::Inverse => z.norm_sqr(),
                Outlook::Sphere(_) => 0.5 * (1.0 + z.norm_sqr()),
            }
    }

    /// A disc of the outlook's coordinate u that holds all that is shown.
    pub fn sight(&self) -> Cap {
        let radius = 0.5 * f64::from(self.size[0].hypot(self.size[1])) * self.unit();
        if !self.view.outlook.is_sphere() {
            return Cap::disc(self.view.centre, radius);
        }
        let sine = radius.min(1.0);
        Cap::disc(Complex64::ZERO, sine / (1.0 + (1.0 - sine * sine).sqrt()))
    }

    fn to_picture(self, [x, y]: CanvasPoint) -> Complex64 {
        let [width, height] = self.size.map(f64::from);
        let offset =
            Complex64::new(f64::from(x) - 0.5 * width, (0.5 * height - f64::from(y)) * self.view.stretch);
        self.view.centre + offset * self.unit()
    }

    /// In the picture's own plane.
    pub fn bounds(&self) -> Bounds {
        let low = self.to_picture([0.0, self.size[1]]);
        let high = self.to_picture([self.size[0], 0.0]);
        [low.re, low.im, high.re, high.im]
    }

    /// Whether `at` is on the canvas or within `margin` points of it.
    #[inline]
    pub fn shows(&self, at: CanvasPoint, margin: f32) -> bool {
        (0..2).all(|axis| (-margin..=self.size[axis] + margin).contains(&at[axis]))
    }

    /// A view of the plane, with this one's stretch, that holds `bounds` and has room for names around them.
    pub fn closing_on(&self, bounds @ [left, bottom, right, top]: Bounds) -> View {
        let stretch = self.view.stretch;
        let [width, height] = self.size.map(f64::from);
        let unit = ((right - left) / width).max((top - bottom) / stretch / height);
        View { stretch, ..View::new(View::around(bounds).centre, 0.68 * unit * width.min(height)) }
    }

    /// The view after the picture is dragged by so many points.
    pub fn panned(&self, [right, down]: [f32; 2]) -> View {
        let shift = Complex64::new(-f64::from(right), f64::from(down) * self.view.stretch) * self.unit();
        self.view.moved_to(self.view.centre + shift)
    }

    /// The view magnified `factor` times, with the point under `at` staying where it is.
    pub fn zoomed(&self, at: CanvasPoint, factor: f64) -> View {
        let radius = View { radius: self.view.radius / factor, ..self.view }.clamped().radius;
        let fixed = self.to_picture(at);
        if self.view.outlook.is_sphere() && fixed.norm_sqr() > 1.0 {
            return View { radius, ..self.view };
        }
        let centre = fixed + (self.view.centre - fixed) * (radius / self.view.radius);
        View { radius, ..self.view }.moved_to(centre)
    }

    /// Whether neighbouring pixels are about to share their coordinates, or zooming has stopped.
    pub fn at_precision_limit(&self) -> bool {
        self.pixel() < 2.0 * self.view.spacing() || self.view.radius <= self.view.smallest_radius()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredView {
    centre: [f64; 2],
    radius: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stretch: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    inverse: bool,
    /// The parts of the a and b of its turn.
    #[serde(skip_serializing_if = "Option::is_none")]
    sphere: Option<[f64; 4]>,
}

impl From<View> for StoredView {
    fn from(view: View) -> Self {
        let stretch = Some(view.stretch).filter(|&stretch| stretch != 1.0);
        let sphere =
            if let Outlook::Sphere([a, b]) = view.outlook { Some([a.re, a.im, b.re, b.im]) } else { None };
        Self {
            centre: [view.centre.re, view.centre.im],
            radius: view.radius,
            stretch,
            inverse: view.outlook == Outlook::Inverse,
            sphere,
        }
    }
}

impl TryFrom<StoredView> for View {
    type Error = String;

    fn try_from(StoredView { centre, radius, stretch, inverse, sphere }: StoredView) -> Result<Self, String> {
        let stretch = stretch.unwrap_or(1.0);
        if !centre.iter().all(|x| x.abs() <= LARGEST_RADIUS) {
            return Err(format!("a view's centre must be two numbers of size at most {LARGEST_RADIUS:e}"));
        }
        if ![radius, stretch].iter().all(|x| (SMALLEST_RADIUS..=LARGEST_RADIUS).contains(x)) {
            return Err(format!(
                "a view's radius and stretch must be between {SMALLEST_RADIUS:e} and {LARGEST_RADIUS:e}"
            ));
        }
        let outlook = match (inverse, sphere) {
            (false, None) => Outlook::Plane,
            (true, None) => Outlook::Inverse,
            (false, Some([a, b, c, d])) if centre == [0.0; 2] => {
                Outlook::sphere([Complex64::new(a, b), Complex64::new(c, d)])
                    .ok_or("a view's sphere must be four finite numbers, not all zero")?
            }
            (_, Some(_)) => {
                return Err("a view of the sphere has its centre at [0, 0], and is not `inverse`".into());
            }
        };
        if outlook != Outlook::Plane && stretch != 1.0 {
            return Err("only a view of the plane can be stretched".into());
        }
        Ok(Self { centre: Complex64::new(centre[0], centre[1]), radius, stretch, outlook, subject: None }
            .clamped())
    }
}
