//! `cyclescope ray`.

use super::failure::{Exit, Failure};
use super::pictures::Pictures;
use super::solving::{Solving, print, refusal, warn};
use crate::cycles::{Find, Period, Request};
use crate::formula::{Family, FamilyText, Reading};
use crate::holomorphic::rays::Angle;
use crate::picture::Motif;
use crate::report::RayReport;
use crate::scene::{Planes, Scene, Subject};
use crate::search::{Control, Error};
use crate::study::Findings;
use crate::study::rays::{Destination, Fan};

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope ray \"z^2 + c\" --angle 1/7 --vary c --png ray.png")]
pub struct TraceRay {
    /// A polynomial, or with --vary the family z^d + c
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// In turns: a fraction such as 1/7, or binary such as 0.(001)
    #[arg(long, value_name = "P/Q", allow_hyphen_values = true)]
    angle: Angle,
    /// Trace the ray in this parameter's plane
    #[arg(long, value_name = "NAME")]
    vary: Option<String>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    pictures: Pictures,
}

/// How the text is read, and the plane that the ray lies in.
fn read(family: &FamilyText) -> Result<(Reading, Motif), Error> {
    let FamilyText { formula, parameters, vary } = family.clone();
    if vary.is_none() {
        let read = Family::read(&formula, &parameters)?;
        read.map()?;
        return Ok((read.reading(), Motif::Julia { formula, parameters }));
    }
    let read = family.read()?;
    let mut fixed = family.values_with(&read.name, "0");
    fixed.pop();
    Ok((read.reading, Motif::Parameters { formula, varied: read.name, fixed }))
}

impl TraceRay {
    pub fn run(self) -> Result<Exit, Failure> {
        let Self { formula, angle, vary, solving, pictures } = self;
        let family = FamilyText { formula, parameters: solving.parameters()?, vary };
        let (mut reading, motif) =
            read(&family).map_err(|error| refusal(error, &family.formula, None, &solving))?;
        if solving.has_tolerance() {
            reading.warnings.push("--tol has no effect on a ray".to_owned());
        }
        warn(&reading.warnings);
        let angles = vec![angle];
        let (fan, sighting) = solving.run(|control| {
            let fan = Fan::trace(&motif, &angles).map_err(Failure::bad_input)?;
            let sighting = fan.bundles[0].sight(&motif, fan.degree, control);
            Ok((fan, sighting))
        })??;

        let mut scene = scene_about(&family, &motif, sighting.destination.as_ref());
        scene.rays.angles = angles;
        let pictures = pictures.of(scene.clone(), false)?;
        let bundle = &fan.bundles[0];
        let report = RayReport {
            family: &family,
            reading: &reading,
            ray: &bundle.rays[0],
            orbit: &bundle.orbit,
            sentences: [&bundle.describe_angle(fan.degree), &sighting.landing],
            certified: sighting.certified.as_deref(),
        };
        print(|out| report.write(solving.format, solving.summary, out))?;
        if !pictures.is_empty() {
            pictures.draw(&Findings::of(&scene, &Control::new()).map_err(Failure::bad_input)?)?;
        }
        Ok(Exit::Complete)
    }
}

/// It shows the cycle that the ray lands on, or the cycles at the parameter that it leads to.
fn scene_about(family: &FamilyText, motif: &Motif, destination: Option<&Destination>) -> Scene {
    let usual = Request { parameters: family.parameters.clone(), ..Request::new(&family.formula) };
    let Motif::Parameters { varied, .. } = motif else {
        let listed =
            if let Some(Destination::Cycle { request, .. }) = destination { Some(request) } else { None };
        return Scene::new(Subject::Cycles(
            listed.filter(|request| request.region.is_none()).cloned().unwrap_or(usual),
        ));
    };
    let value = if let Some(Destination::Parameter { value, .. }) = destination { value } else { "0" };
    let parameters = family.values_with(varied, value);
    let mut scene = Scene::new(Subject::Cycles(Request {
        parameters,
        period: Period::Auto,
        find: Find::Attracting,
        ..usual
    }));
    scene.varying = Some(varied.clone());
    scene.figure.planes = Planes::Both;
    scene
}
