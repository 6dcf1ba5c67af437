//! What a ray's ending means, and the certified cycle or parameter that is found there. The landing is floating
//! point; only what lies at that place is proved.

use std::time::Duration;

use num_complex::Complex64;

use super::{Bundle, exterior};
use crate::cycles::{Cycle, Find, Kind, Period, Problem, Request};
use crate::formula::FamilyText;
use crate::holomorphic::rays::{Angle, Ending, LONGEST_ORBIT};
use crate::parameters::{Condition, certify_near};
use crate::picture::Motif;
use crate::search::Control;
use crate::study::Answer;
use crate::words::{count, grouped, listed, short_decimal};

/// The longest that a match may take.
const PATIENCE: Duration = Duration::from_secs(2);
/// A cycle is shown among all the others of its period if they have at most this many points.
const MOST_SHOWN: f64 = 70_000.0;

pub struct Sighting {
    /// In floating point.
    pub landing: String,
    /// What is proved to lie there.
    pub certified: Option<String>,
    pub destination: Option<Destination>,
}

/// Where to go to see a landing.
#[derive(Clone)]
pub enum Destination {
    /// The request lists the cycle through `on_cycle`.
    Cycle { point: Complex64, on_cycle: Complex64, request: Request },
    /// The value is for the scene's parameter, and a view of this radius suits the place.
    Parameter { point: Complex64, radius: f64, value: String },
}

fn place(z: Complex64) -> String {
    short_decimal(z, 1e-10 * z.norm().max(1e-2)).replace('-', "−")
}

impl Bundle {
    /// Exact facts about the angle.
    pub fn describe_angle(&self, degree: usize) -> String {
        let angle = &self.rays[0].angle;
        let binary = angle.binary(40).map(|digits| format!(" = {digits} in binary")).unwrap_or_default();
        let orbit = match self.orbit.preperiod.zip(self.orbit.period()) {
            Some((preperiod, period)) => format!("period {period} and preperiod {preperiod}"),
            None => format!("an orbit of more than {} angles", grouped(LONGEST_ORBIT as u64)),
        };
        format!("{angle}{binary}: {orbit} under multiplication by {degree}.")
    }

    /// This may take a moment.
    pub fn sight(&self, motif: &Motif, degree: usize, control: &Control) -> Sighting {
        let control = control.clone().with_time_limit(PATIENCE);
        let unmatched = |landing: String| Sighting { landing, certified: None, destination: None };
        match (self.rays[0].ending, motif) {
            (
                Ending::Cycle { point, on_cycle, period, is_parabolic },
                Motif::Julia { formula, parameters },
            ) => {
                let kind = if is_parabolic { "parabolic" } else { "repelling" };
                let cycle =
                    if period == 1 { "fixed point".to_owned() } else { format!("cycle of period {period}") };
                let (relation, there) = if self.orbit.preperiod == Some(0) {
                    ("on", "there".to_owned())
                } else {
                    ("whose orbit comes to", format!("near {}", place(on_cycle)))
                };
                let request = Request {
                    parameters: parameters.clone(),
                    period: Period::Fixed(period),
                    find: Find::All,
                    ..Request::new(formula)
                };
                let near = Request { region: Some(region_about(on_cycle)), ..request.clone() };
                let certified = certified_cycle(near.clone(), &control);
                let is_refuted = |&(found, _): &(Option<Kind>, String)| match found {
                    Some(Kind::Attracting) => true,
                    Some(Kind::Repelling) => is_parabolic,
                    _ => false,
                };
                if certified.as_ref().is_some_and(is_refuted) {
                    let nearly = format!(
                        "It passes near {}, but floating point cannot tell how it ends.",
                        place(point)
                    );
                    return unmatched(nearly);
                }
                let certified = certified.map(|(_, title)| format!("Certified {there}: {title}."));
                let request = if (degree as f64).powi(period as i32) <= MOST_SHOWN { request } else { near };
                let landing = format!("It lands near {}, {relation} a {kind} {cycle}.", place(point));
                Sighting {
                    landing,
                    certified,
                    destination: Some(Destination::Cycle { point, on_cycle, request }),
                }
            }
            (Ending::Root { point, centre, period }, Motif::Parameters { formula, varied, fixed }) => {
                let landing =
                    format!("It lands near {}, on the edge of a component of period {period}.", place(point));
                let radius = centre.map_or(0.05, |centre| 6.0 * (centre - point).norm());
                let landmark = centre.map(|centre| (centre, Condition { preperiod: 0, period }));
                in_family(&family(formula, varied, fixed), landing, point, radius, landmark, &control)
            }
            (
                Ending::Misiurewicz { point, preperiod, period },
                Motif::Parameters { formula, varied, fixed },
            ) => {
                let landing = format!("It lands near {}, a Misiurewicz point.", place(point));
                let radius = 0.5 / f64::from(preperiod + period).powi(2);
                let landmark = Some((point, Condition { preperiod, period }));
                in_family(&family(formula, varied, fixed), landing, point, radius, landmark, &control)
            }
            (Ending::Breaks(point), _) => unmatched(format!(
                "It does not land: near {} it meets an escaping critical point, or a preimage of one, and \
                 splits.",
                short_decimal(point, 1e-4)
            )),
            _ => unmatched("Floating point did not find where it ends.".to_owned()),
        }
    }
}

fn region_about(z: Complex64) -> String {
    let radius = 1e-8 * z.norm().max(1e-2);
    format!("{:e}..{:e},{:e}..{:e}", z.re - radius, z.re + radius, z.im - radius, z.im + radius)
}

/// What the request's small region holds, if that is one thing: its kind, unless it is a cluster, and its title.
fn certified_cycle(request: Request, control: &Control) -> Option<(Option<Kind>, String)> {
    let solution =
        Problem::new(request).ok()?.solve(control).ok().filter(|solution| solution.is_complete())?;
    match (solution.cycles(), solution.clusters()) {
        ([_], []) | ([], [_, ..]) => {
            Some((solution.cycles().first().map(Cycle::kind), solution.detail(0).title.to_lowercase()))
        }
        _ => None,
    }
}

fn family(formula: &str, varied: &str, fixed: &[(String, String)]) -> FamilyText {
    FamilyText { formula: formula.to_owned(), parameters: fixed.to_vec(), vary: Some(varied.to_owned()) }
}

/// `landmark` is the centre or the Misiurewicz point to certify.
fn in_family(
    family: &FamilyText,
    landing: String,
    point: Complex64,
    radius: f64,
    landmark: Option<(Complex64, Condition)>,
    control: &Control,
) -> Sighting {
    let mut certified = None;
    let mut value = short_decimal(point, 1e-14);
    if let Some((near, condition)) = landmark
        && let Some(snapped) = certify_near(family, near, condition, control)
    {
        certified = Some(format!(
            "Certified: a {} of {}, near {}.",
            condition.noun(),
            condition.words(),
            place(near)
        ));
        value = snapped.value;
    }
    Sighting { landing, certified, destination: Some(Destination::Parameter { point, radius, value }) }
}

/// The angles whose rays seem to land on the cycle, and a sentence about them. This may take a moment.
pub fn rays_of_cycle(
    motif: &Motif,
    cycle: &Cycle,
    control: &Control,
) -> Result<(Vec<Angle>, String), String> {
    if cycle.kind() != Kind::Repelling {
        return Err("Rays are sought only for a repelling cycle.".to_owned());
    }
    let exterior = exterior(motif).map_err(|cause| format!("There are none: {cause}."))?;
    let points: Vec<_> = cycle.points().iter().map(|point| point.centre()).collect();
    match exterior.angles_landing_on(&points, &|| control.halted().is_some()) {
        (_, 0) => Err("The period is too high to try every angle.".to_owned()),
        (angles, tried) if angles.is_empty() => {
            Err(format!("No ray of period up to {tried} seems to land on this cycle."))
        }
        (angles, _) => {
            let names: Vec<_> = angles.iter().map(Angle::to_string).collect();
            let sentence = format!(
                "Floating point finds {} landing on it: {}.",
                count(angles.len() as u64, "ray"),
                listed(&names)
            );
            Ok((angles, sentence))
        }
    }
}

#[test]
fn a_sighting_names_the_place_that_is_certified_and_yields_to_the_proof() {
    let sight = |formula: &str, angle: &str| {
        let motif = Motif::Julia { formula: formula.to_owned(), parameters: Vec::new() };
        let fan = super::Fan::trace(&motif, &[angle.parse().unwrap()]).unwrap();
        fan.bundles[0].sight(&motif, fan.degree, &Control::new())
    };
    assert_eq!(sight("z^2 - 2", "0").certified.unwrap(), "Certified there: repelling fixed point.");
    assert_eq!(sight("z^2 - 2", "1/4").certified.unwrap(), "Certified near 2: repelling fixed point.");
    let unclear = sight("z^2 - 3/4 + 1e-20", "1/3");
    assert!(unclear.certified.is_none() && unclear.landing.contains("cannot tell"), "{}", unclear.landing);
}
