//! The searches for cycles and for parameters: `cargo bench --features internals --bench engine`.
//!
//! After criterion's own output come the ratios that docs/performance.md quotes, all from this run.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use cyclescope::internals::cells::{CellsProblem, CellsRequest};
use cyclescope::internals::formula::{Family, FamilyText};
use cyclescope::internals::holomorphic::{Map, Model, PolynomialMap, Stops};
use cyclescope::internals::number::Disc;
use cyclescope::internals::parameters::{CentresProblem, CentresRequest};
use cyclescope::{Control, Find, Method, Period, Problem, Request};
use num_complex::Complex64;
use rayon::prelude::*;

const DENDRITE: &str = "z^2 + i";
const RABBIT: &str = "z^2 - 0.12 + 0.75i";

struct Bench {
    criterion: Criterion,
    /// The median time of each case that the filter let through, in seconds.
    medians: BTreeMap<String, f64>,
    notes: Vec<String>,
}

impl Bench {
    fn time(&mut self, group: &str, case: &str, mut work: impl FnMut()) {
        let mut times = Vec::new();
        let mut cases = self.criterion.benchmark_group(group);
        cases.sampling_mode(SamplingMode::Flat).bench_function(case, |bencher| {
            bencher.iter_custom(|repeats| {
                let start = Instant::now();
                (0..repeats).for_each(|_| work());
                times.push(start.elapsed().as_secs_f64() / repeats as f64);
                start.elapsed()
            });
        });
        times.sort_by(f64::total_cmp);
        self.medians.extend(times.get(times.len() / 2).map(|&median| (format!("{group}/{case}"), median)));
    }

    fn solve(&mut self, group: &str, case: &str, threads: usize, request: Request) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start");
        let mut counts = None;
        self.time(group, case, || {
            let control = Control::new();
            let solution =
                pool.install(|| Problem::new(request.clone())?.solve(&control)).expect("a valid request");
            assert!(solution.is_complete(), "{}", solution.statement());
            counts = Some((solution.points(), solution.boxes()));
        });
        if let (Some((points, boxes)), Some(seconds)) = (counts, self.medians.get(&format!("{group}/{case}")))
        {
            let each = boxes as f64 / points as f64;
            let peak = peak_memory();
            let times = format!("{:.1} ms", 1000.0 * seconds);
            self.notes.push(format!(
                "{group}/{case}: {times}, {boxes} boxes, {each:.1} a point, peak so far {peak}"
            ));
        }
    }

    fn ratio(&self, slow: &str, fast: &str) {
        if let (Some(a), Some(b)) = (self.medians.get(slow), self.medians.get(fast)) {
            println!("{slow} takes {:.2} times as long as {fast}", a / b);
        }
    }
}

fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok());
    kilobytes.map_or("unknown".into(), |kilobytes: f64| format!("{:.0} MB", kilobytes * 1024.0 / 1e6))
}

fn request(formula: &str, period: u32, find: Find, method: Method) -> Request {
    let mut request = Request::new(formula);
    request.period = Period::Fixed(period);
    request.find = find;
    request.method = method;
    request
}

fn all(formula: &str, period: u32) -> Request {
    request(formula, period, Find::All, Method::Discs)
}

/// One pass of the vector kernel through f^n for each of the 2^n points, and nothing else.
fn floor(bench: &mut Bench, period: u32) {
    let f = Family::read(DENDRITE, &[]).and_then(|family| family.map()).expect("a valid formula");
    let map = PolynomialMap::new(f.numerator, 10.0).expect("a small escape radius");
    let stops = Stops { escape_radius: 2.0, seeks_leaders: false, control: Control::new() };
    // The orbit of i is periodic, so no lane stops early.
    let discs = [Disc { centre: Complex64::I, radius: 1e-15 }; 64];
    bench.time("floor", &period.to_string(), || {
        (0..1usize << period).into_par_iter().step_by(discs.len()).for_each(|_| {
            let mut models = [Model::default(); 64];
            map.carry(black_box(&discs), period, &stops, &mut models);
            assert_eq!(black_box(models)[0].steps, f64::from(period));
        });
    });
}

fn parameter_plane(bench: &mut Bench) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("threads start");
    let family = FamilyText { formula: "z^2 + c".into(), parameters: Vec::new(), vary: Some("c".into()) };
    let centres =
        Arc::new(CentresProblem::new(CentresRequest::new(family.clone(), 21)).expect("a valid request"));
    let mut statement = None;
    bench.time("parameters", "centres-21", || {
        statement = Some(
            pool.install(|| centres.solve(true, &Control::new(), None))
                .expect("within the limits")
                .statement(),
        );
    });
    bench.notes.extend(statement.take());
    let cells = Arc::new(
        CellsProblem::new(CellsRequest { family, resolution: "1/16384".into(), region: None })
            .expect("a valid request"),
    );
    bench.time("parameters", "area", || {
        statement = Some(pool.install(|| cells.solve(&Control::new())).statement())
    });
    bench.notes.extend(statement);
}

fn main() {
    let criterion = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let criterion = criterion.measurement_time(Duration::from_secs(2)).configure_from_args();
    let mut bench = Bench { criterion, medians: BTreeMap::new(), notes: Vec::new() };

    // In order of size, so that the peak memory so far is each case's own.
    for method in [Method::Discs, Method::Poster] {
        bench.solve("attracting", method.name(), 2, request(RABBIT, 9, Find::Attracting, method));
    }
    bench.solve(
        "hard",
        "period-101",
        2,
        request("z^2 - 0.360213259 + 0.600850782i", 101, Find::Attracting, Method::Discs),
    );
    bench.solve("hard", "triple-point", 2, all("z^2 - 3/4", 10));
    for period in [12, 16, 20] {
        floor(&mut bench, period);
        bench.solve("dendrite", &period.to_string(), 2, all(DENDRITE, period));
    }
    bench.solve("one-thread", "20", 1, all(DENDRITE, 20));
    bench.solve("others", "basilica", 2, all("z^2 - 1", 20));
    bench.solve("others", "rabbit", 2, all(RABBIT, 20));
    bench.solve("others", "chebyshev", 2, all("z^2 - 2", 20));
    bench.solve("others", "cubic", 2, all("z^3 - 0.5z + 0.3 + 0.6i", 13));
    bench.solve("sphere", "newton", 2, all("newton(z^3 - 1)", 12));
    bench.solve("constant", "fraction", 2, all("(-0.7374 - 0.6755i) z + z^2", 18));
    bench.solve("constant", "irrational", 2, all("exp(2πi(√5 - 1)/2) z + z^2", 18));
    parameter_plane(&mut bench);
    bench.solve("dendrite", "24", 2, all(DENDRITE, 24));

    bench.notes.iter().for_each(|note| println!("{note}"));
    bench.ratio("attracting/poster", "attracting/discs");
    bench.ratio("dendrite/20", "floor/20");
    bench.ratio("constant/irrational", "constant/fraction");
    for slow in [
        "one-thread/20",
        "dendrite/24",
        "others/basilica",
        "others/rabbit",
        "others/chebyshev",
        "others/cubic",
        "sphere/newton",
        "parameters/centres-21",
        "parameters/area",
    ] {
        bench.ratio(slow, "dendrite/20");
    }
}
