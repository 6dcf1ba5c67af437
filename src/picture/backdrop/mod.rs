//! The pictures behind the overlays, in ordinary floating point unless they are `proved`.

mod basin;
mod escape;
mod fates;
mod fit;
mod julia;
mod lanes;
mod lingering;
mod parameters;
mod proved;
mod raster;
mod rational_parameters;
mod real;
mod refine;
mod shading;
mod sphere;
mod stage;
#[cfg(test)]
mod tests;

use std::ops::Range;

use image::RgbaImage;

use super::{Key, Palette};
use crate::formula::FamilyText;
use crate::holomorphic::{CriticalPoints, Sketch, Slice};
use crate::scene::{PlaneName, RealSubject, Scene, Shading, View, Viewport};
use crate::search::Error;
use julia::Julia;
use parameters::Parameters;
use proved::Proof;
use raster::Colouring;
use rational_parameters::RationalParameters;
use shading::Shader;
use sphere::SphereJulia;

pub use fit::parameter_framing;
pub use proved::{ProvedPicture, fate_colour};
pub use raster::{Cancelled, Quality};
pub use refine::{Pass, refine};

/// The iteration limit that suits a view: orbits linger longer the deeper the zoom.
pub fn iteration_limit(view: &View) -> u32 {
    let octaves = (2.0 * view.centre.norm().max(1.0) / view.radius).log2().clamp(0.0, 60.0).floor();
    let growth = 1.0 + octaves / 3.0;
    100 * (6.0 * growth * growth.sqrt()) as u32
}

/// Just what a backdrop depends on, so that comparing two says whether to draw again.
#[derive(Clone, Debug, PartialEq)]
pub struct Backdrop {
    motif: Motif,
    iterations: Option<u32>,
    palette: &'static Palette,
    shading: Shading,
    /// Of a parameter plane.
    critical: Option<usize>,
    proof: Option<Proof>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Motif {
    Julia { formula: String, parameters: Vec<(String, String)> },
    Parameters { formula: String, varied: String, fixed: Vec<(String, String)> },
    Real(RealSubject),
}

impl Backdrop {
    pub fn new(motif: Motif, scene: &Scene) -> Self {
        let family = match &motif {
            Motif::Julia { formula, parameters } => Some((PlaneName::Dynamical, formula, parameters, None)),
            Motif::Parameters { formula, varied, fixed } => {
                Some((PlaneName::Parameter, formula, fixed, Some(varied)))
            }
            Motif::Real(_) => None,
        };
        let proof =
            family.filter(|&(plane, ..)| scene.is_proved(plane)).map(|(plane, formula, parameters, vary)| {
                match scene.subject.cells_of(plane) {
                    Some(request) => Proof::Classification(request.clone()),
                    None => Proof::Pixels(FamilyText {
                        formula: formula.clone(),
                        parameters: parameters.clone(),
                        vary: vary.cloned(),
                    }),
                }
            });
        let critical = if matches!(motif, Motif::Parameters { .. }) { scene.critical } else { None };
        Self {
            motif,
            iterations: scene.iterations,
            palette: scene.palette(),
            shading: scene.appearance.shading,
            critical,
            proof,
        }
    }

    pub fn motif(&self) -> &Motif {
        &self.motif
    }

    /// The legend of a parameter plane that is not proved.
    pub fn parameter_keys(scene: &Scene, slice: &Slice, critical: &CriticalPoints) -> Vec<Key> {
        let palette = scene.palette();
        let free = critical.free_count();
        let chosen = scene.critical.filter(|&number| number <= free);
        let outside = if slice.is_polynomial() {
            "Escaping"
        } else {
            "Plain or tinted: drawn to a cycle of the whole family"
        };

        let mut keys = vec![
            Key::periods("Period, not proved"),
            Key::swatch(palette.paper, outside),
            Key::swatch(palette.unsettled, "Undecided"),
        ];
        if let Some(number) = chosen {
            keys.push(Key::swatch(
                palette.period(1),
                format!("Colours follow critical point {number} alone"),
            ));
        } else if free > 1 {
            keys.push(Key::swatch(
                palette.paper.mixed(palette.period(1), fates::DIM),
                "Dim: only some critical orbits are attracted",
            ));
        }
        keys
    }

    pub fn is_to_be_proved(&self) -> bool {
        self.proof.is_some()
    }

    /// `None` unless the picture is to be a proof. One that is refused is drawn in floating point.
    pub fn proved(&self) -> Option<Result<ProvedPicture, Error>> {
        self.proof.as_ref().map(Proof::read)
    }

    /// `None` if there is no parameter to vary.
    pub fn parameters(scene: &Scene) -> Option<Self> {
        let FamilyText { formula, parameters: fixed, vary } = scene.family()?;
        Some(Self::new(Motif::Parameters { formula, varied: vary?, fixed }, scene))
    }

    /// The family that a parameter plane shows, or why there is none.
    pub fn slice(&self) -> Result<Slice, String> {
        match &self.motif {
            Motif::Parameters { formula, varied, fixed } => {
                Slice::parse(formula, varied, fixed).map_err(|error| error.to_string())
            }
            _ => Err("there is no parameter to vary".into()),
        }
    }

    /// Does the work that all rows share. A map with no Julia set, such as a linear one, gets plain paper.
    pub fn prepare(&self, viewport: Viewport) -> Prepared {
        self.prepare_unless(viewport, &|| false)
    }

    /// Once `cancelled` the result is unfinished, and rendering it with the same `cancelled` gives nothing.
    pub fn prepare_unless(&self, viewport: Viewport, cancelled: Cancelled) -> Prepared {
        let palette = self.palette;
        if let Some(Ok(proved)) = self.proved() {
            return Prepared { content: Content::Proved(proved), viewport, palette };
        }
        let limit = self.iterations.unwrap_or_else(|| iteration_limit(&viewport.view));
        let shader = Shader::new(&viewport, palette, self.shading);
        let colouring: Option<Box<dyn Colouring>> = match &self.motif {
            Motif::Julia { formula, parameters } => Sketch::parse(formula, parameters).map(|sketch| {
                let fixed = self.iterations.is_some();
                match sketch {
                    Sketch::Polynomial(f) if viewport.is_flat() => {
                        Box::new(Julia::new(f, limit, fixed, shader, cancelled)) as _
                    }
                    _ => Box::new(SphereJulia::new(sketch, &viewport, limit, fixed, shader, cancelled)) as _,
                }
            }),
            Motif::Real(subject) => real::colouring(subject, viewport, palette, cancelled),
            Motif::Parameters { .. } => {
                self.slice().ok().map(|slice| family_colouring(slice, self.critical, limit, shader))
            }
        };
        Prepared { content: colouring.map_or(Content::Paper, Content::Sampled), viewport, palette }
    }
}

fn family_colouring(slice: Slice, chosen: Option<usize>, limit: u32, shader: Shader) -> Box<dyn Colouring> {
    if slice.is_polynomial() {
        Box::new(Parameters::new(slice, chosen, limit, shader))
    } else {
        Box::new(RationalParameters::new(slice, chosen, limit, shader))
    }
}

/// A backdrop on one viewport, ready to be drawn in bands.
pub struct Prepared {
    content: Content,
    pub viewport: Viewport,
    palette: &'static Palette,
}

enum Content {
    Paper,
    Sampled(Box<dyn Colouring>),
    Proved(ProvedPicture),
}

impl Prepared {
    /// Nothing but paper.
    pub fn plain(viewport: Viewport, palette: &'static Palette) -> Self {
        Self { content: Content::Paper, viewport, palette }
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.content, Content::Paper)
    }

    /// Some rows, opaque, on the current rayon pool. `None` if cancelled.
    pub fn render(&self, rows: Range<u32>, quality: Quality, cancelled: Cancelled) -> Option<RgbaImage> {
        match &self.content {
            Content::Proved(proved) => proved.render(&self.viewport, rows, self.palette, cancelled),
            Content::Sampled(colouring) => {
                raster::sample(&**colouring, &self.viewport, rows, quality, cancelled)
            }
            Content::Paper if cancelled() => None,
            Content::Paper => Some(RgbaImage::from_pixel(
                self.viewport.pixels()[0],
                rows.len() as u32,
                self.palette.paper.into(),
            )),
        }
    }
}
