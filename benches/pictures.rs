//! How quickly pictures follow a user: `cargo bench --features internals --bench pictures`.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use criterion::{Criterion, criterion_group, criterion_main};
use cyclescope::internals::export::{self, FileFormat, Task};
use cyclescope::internals::holomorphic::rays::Angle;
use cyclescope::internals::picture::{
    Backdrop, Marker, Overlay, Palette, Quality, parameter_framing, refine,
};
use cyclescope::internals::scene::{OutlookName, PlaneName, Scene, Style, View, Viewport, presets};
use cyclescope::internals::search::Control;
use cyclescope::internals::study::Findings;
use cyclescope::internals::study::rays::draw_scene_rays;
use cyclescope::internals::words::short_decimal;
use num_complex::Complex64;

const FULL_HD: [f32; 2] = [1920.0, 1080.0];

/// 200 clicks' worth of a path inside the Mandelbrot set: from the period-2 disc through the main
/// cardioid into the rabbit's bulb, then round the inside of that bulb.
fn drag_path() -> Vec<String> {
    let corners =
        [(-1.1, 0.0), (-0.6, 0.0), (-0.125, 0.55), (-0.125, 0.744)].map(|(re, im)| Complex64::new(re, im));
    let legs = corners
        .windows(2)
        .flat_map(|leg| (0..50).map(|k| leg[0] + (leg[1] - leg[0]) * (f64::from(k) + 0.3) / 50.0));
    let round = (0..50).map(|k| corners[3] + Complex64::from_polar(0.07, TAU * f64::from(k) / 50.0));
    legs.chain(round).map(|c| short_decimal(c, 0.001)).collect()
}

/// The time reported is the median, over the path, from setting the parameter until both the certified
/// cycle and the first Julia picture are there. As in the window, finer pictures are under way meanwhile.
fn drag(criterion: &mut Criterion) {
    let pictures = rayon::ThreadPoolBuilder::new().build().expect("threads start");
    let path = drag_path();
    let mut scene = Scene::default();
    let requests = Arc::new(AtomicU64::new(0));
    let mut step = |value: &String, angles: &[Angle]| {
        scene.rays.angles = angles.to_vec();
        let start = Instant::now();
        scene.set_parameter(value.clone());
        let viewport = Viewport::new(View { centre: 0.0.into(), ..scene.framing() }, [1100.0, 900.0], 1.0);
        let own = requests.fetch_add(1, Relaxed) + 1;
        let latest = Arc::clone(&requests);
        let (deliver, passes) = crossbeam_channel::unbounded();
        let backdrop = scene.backdrop();
        pictures.spawn(move || {
            refine(&backdrop, viewport, &|| latest.load(Relaxed) != own, |_| _ = deliver.send(()))
        });
        let answer = Findings::of(&scene, &Control::new()).expect("a valid request").answer;
        assert!(answer.is_complete() && answer.entries() == 1, "c = {value}");
        draw_scene_rays(&mut Overlay::of(&scene, viewport, 1.0), &scene, PlaneName::Dynamical);
        passes.recv().expect("the first picture is drawn");
        start.elapsed()
    };
    let eight =
        ["0", "1/7", "2/7", "4/7", "1/3", "1/6", "9/56", "1/15"].map(|text| text.parse().expect("an angle"));
    for (name, angles) in
        [("drag through 200 parameters, median step", &[][..]), ("the same drag with eight rays", &eight)]
    {
        criterion.bench_function(name, |bencher| {
            bencher.iter_custom(|repeats| {
                let median = |_| {
                    let mut times: Vec<_> = path.iter().map(|value| step(value, angles)).collect();
                    times.sort();
                    times[times.len() / 2]
                };
                (0..repeats).map(median).sum()
            });
        });
    }
}

fn backdrops(criterion: &mut Criterion) {
    let scene = Scene::default();
    let parameters = Backdrop::parameters(&scene).expect("the rabbit has a parameter");
    let preset = |title| presets().iter().find(|scene| scene.title == title).expect("a preset");
    let newton = preset("Newton’s basins");
    let mcmullen = preset("McMullen carpet");
    let sphere = View::named(OutlookName::Sphere, &newton.framing()).expect("a view of the sphere");
    let proved = Scene { proved: [true; 2], ..scene.clone() };
    for (name, backdrop, view) in [
        ("proved rabbit 1920x1080", proved.backdrop(), scene.framing()),
        (
            "proved Mandelbrot set 1920x1080",
            Backdrop::parameters(&proved).expect("a parameter"),
            parameter_framing(&scene),
        ),
        ("Newton's basins 1920x1080", newton.backdrop(), newton.framing()),
        ("Newton's basins on the sphere 1920x1080", newton.backdrop(), sphere),
        (
            "McMullen parameters 1920x1080",
            Backdrop::parameters(mcmullen).expect("a parameter"),
            parameter_framing(mcmullen),
        ),
        ("rabbit 1920x1080", scene.backdrop(), scene.framing()),
        ("Mandelbrot set 1920x1080", parameters, parameter_framing(&scene)),
    ] {
        let render =
            || backdrop.prepare(Viewport::new(view, FULL_HD, 1.0)).render(0..1080, Quality::Fine, &|| false);
        criterion.bench_function(name, |bencher| bencher.iter(render));
    }
}

fn figures(criterion: &mut Criterion) {
    let scene = Scene::default();
    let task = Task::default();
    let findings = Findings::of(&scene, &Control::new()).expect("a solution");
    let folder = tempfile::tempdir().expect("a folder");
    let write =
        || export::export(&scene, &findings, FileFormat::Png, &folder.path().join("rabbit.png"), &task);
    criterion
        .bench_function("rabbit as a 1920x1080 PNG", |bencher| bencher.iter(|| write().expect("a file")));

    let points: Vec<_> = (0..1_000_000)
        .map(|k| Complex64::from_polar(1.0 + 0.3 * f64::from(k % 97) / 97.0, k.into()))
        .collect();
    criterion.bench_function("a million markers", |bencher| {
        bencher.iter(|| {
            let mut overlay =
                Overlay::new(Viewport::new(scene.framing(), FULL_HD, 1.0), Palette::of(Style::Dark), 1.0);
            overlay.markers(black_box(&points).iter().copied(), Marker::Diamond, overlay.palette.repelling);
            overlay.shapes
        });
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    targets = drag, backdrops, figures
}
criterion_main!(benches);
