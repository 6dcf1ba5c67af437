//! The UI thread's work for a frame (layout, painting and tessellation, without the graphics driver)
//! in the situations that might freeze a window, and the memory and delay that a long search brings.

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use cyclescope::internals::app::{App, Command, Tessellated};
use cyclescope::internals::cycles::{Period, Problem, Request};
use cyclescope::internals::picture::{Overlay, Palette, lens_of};
use cyclescope::internals::scene::{Scene, Subject, Viewport};
use cyclescope::internals::search::Control;
use cyclescope::internals::search::replay::{Extent, Lens, Order};
use egui::{
    Context, Event, Modifiers, MouseWheelSource, MouseWheelUnit, Pos2, RawInput, Rect, TouchPhase, pos2, vec2,
};

const SIZE: [f32; 2] = [1920.0, 1080.0];
const FRAME: Duration = Duration::from_micros(16_667);

const EIGHT_ANGLES: [&str; 8] = ["0", "1/7", "2/7", "4/7", "1/3", "1/6", "9/56", "1/15"];

struct Counting;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(added: usize, freed: usize) {
    let change = added.wrapping_sub(freed);
    PEAK.fetch_max(IN_USE.fetch_add(change, Relaxed).wrapping_add(change), Relaxed);
}

// SAFETY: every call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, layout.size());
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size, layout.size());
        unsafe { System.realloc(block, layout, size) }
    }
}

/// The most megabytes that `work` holds at once.
fn peak_memory(work: impl FnOnce()) -> usize {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    (PEAK.load(Relaxed) - before) / 1_000_000
}

/// All points of z² + i.
fn request(period: u32) -> Request {
    let mut request = Request::new("z^2 + c");
    request.parameters = vec![("c".into(), "i".into())];
    request.period = Period::Fixed(period);
    request
}

fn scene(period: u32) -> Scene {
    Scene::new(Subject::Cycles(request(period)))
}

struct Window {
    ctx: Context,
    app: App,
}

impl Window {
    fn open(scene: Scene) -> Self {
        let ctx = Context::default();
        let mut window = Self { app: App::new(&ctx, Scene::default()), ctx };
        window.settle();
        window.app.desk.open(scene);
        window
    }

    /// Returns the time that the frame took, then idles as a 60 Hz display would make it.
    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let start = Instant::now();
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, SIZE.into()));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = self.ctx.run_ui(input, |ui| self.app.show(ui));
        black_box(self.ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        output.drop_without_applying_deltas();
        let spent = start.elapsed();
        std::thread::sleep(FRAME.saturating_sub(spent));
        spent
    }

    fn settle(&mut self) -> Vec<Duration> {
        let mut frames = vec![self.frame(Vec::new())];
        while self.app.is_busy() {
            frames.push(self.frame(Vec::new()));
        }
        frames
    }

    fn boxes_so_far(&self) -> Option<u64> {
        let run = self.app.desk.pane.run.as_ref()?;
        run.progress().map(|(progress, _)| progress.boxes)
    }
}

/// Prints quantiles, since one slow frame is a stutter whatever the mean.
fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |share: f64| times[((times.len() - 1) as f64 * share).round() as usize].as_secs_f64() * 1e3;
    let median = at(0.5);
    let most = at(0.95);
    let worst = at(1.0);
    println!(
        "{name:<44} median {median:6.2} ms   95% {most:6.2} ms   worst {worst:6.2} ms   of {}",
        times.len()
    );
}

/// Jumps about in 0..1.
fn scattered(step: u32) -> f64 {
    (f64::from(step) * 0.618_034).fract()
}

fn frames(_: &mut Criterion) {
    let mut window = Window::open(Scene::default());
    report("frame, the rabbit unfolding", window.settle());

    let alone = peak_memory(|| drop(black_box(Problem::new(request(20)).unwrap().solve(&Control::new()))));
    window.app.desk.open(scene(20));
    let shown = peak_memory(|| report("frame, during a period-20 search", window.settle()));
    println!("peak heap at period 20: {alone} MB for the search alone, {shown} MB in the window");

    let wheel = |at: Pos2, points: f32| {
        let unit = MouseWheelUnit::Point;
        let phase = TouchPhase::Move;
        let modifiers = Modifiers::NONE;
        vec![
            Event::PointerMoved(at),
            Event::MouseWheel {
                unit,
                delta: vec2(0.0, points),
                phase,
                source: MouseWheelSource::Wheel,
                modifiers,
            },
        ]
    };
    let rows =
        window.app.desk.pane.run.as_ref().and_then(|run| run.answer()).map_or(0, |answer| answer.entries());
    let scrolling = (0..200).map(|_| window.frame(wheel(pos2(SIZE[0] - 100.0, 400.0), -5000.0)));
    report(&format!("frame, scrolling a table of {rows} rows"), scrolling.collect());
    let sorting = (0..200).map(|step| {
        window.app.sort_table(step / 25 % 4, step / 100 == 1);
        window.frame(Vec::new())
    });
    report("frame, sorting that table", sorting.collect());
    let scrubbing = (0..200).map(|step| {
        window.app.desk.scene.timeline.seek(scattered(step));
        window.frame(Vec::new())
    });
    report("frame, scrubbing the period-20 run", scrubbing.collect());
    window.app.desk.scene.timeline.seek(1.0);
    let zooming =
        (0..200).map(|step| window.frame(wheel(pos2(1000.0, 560.0), if step < 100 { 6.0 } else { -6.0 })));
    report("frame, zooming among a million points", zooming.collect());
}

fn dragging_with_rays(_: &mut Criterion) {
    let mut scene = Scene::default();
    scene.rays.angles = EIGHT_ANGLES.map(|text| text.parse().unwrap()).into();
    let mut window = Window::open(scene);
    window.settle();
    let steps = (0..200).map(|step| {
        window.app.desk.set_parameter(format!("-0.12 + {}i", 0.55 + 0.0013 * f64::from(step)));
        window.frame(Vec::new())
    });
    report("frame, dragging the parameter with eight rays", steps.collect());
}

fn stopping(_: &mut Criterion) {
    for period in [20, 24] {
        let mut window = Window::open(Scene::default());
        let delays = (1..=10).map(|round| {
            window.app.desk.open(scene(period));
            window.frame(Vec::new());
            while window.app.is_busy() && window.boxes_so_far().is_none_or(|boxes| boxes < round * 200_000) {
                window.frame(Vec::new());
            }
            let start = Instant::now();
            Command::Stop.send(&window.ctx);
            loop {
                let shown = start.elapsed() + window.frame(Vec::new());
                if window.boxes_so_far().is_none() {
                    break shown;
                }
            }
        });
        report(&format!("Stop to the partial answer, period {period}"), delays.collect());
    }
}

/// All that one position of the timeline costs, most of which is done off the UI thread.
fn scrubbing(criterion: &mut Criterion) {
    let everything = Extent { unfiltered: usize::MAX, lens: Lens::PERFECT, budget: 4_000_000 };
    let mut window = Window::open(Scene::default());
    let recorded = |period| {
        window.app.desk.open(scene(period));
        window.settle();
        let question = &window.app.desk.pane.run.as_ref()?.posed.question;
        question.record(&everything, &Control::new()).map(|replay| (scene(period), replay))
    };
    let mut replays = (16..=22).filter_map(recorded);
    let (scene, replay) = replays.find(|(_, replay)| replay.boxes() >= 1_000_000).unwrap();
    let viewport = Viewport::new(scene.framing(), SIZE, 1.0);
    let mut group = criterion.benchmark_group(format!("scrub {} boxes", replay.boxes()));
    group.sampling_mode(SamplingMode::Flat).sample_size(20).measurement_time(Duration::from_secs(2));
    for order in [Order::BreadthFirst, Order::DepthFirst] {
        let mut steps = 0..;
        group.bench_function(format!("{order:?}"), |bencher| {
            bencher.iter(|| {
                let position = (scattered(steps.next().unwrap()) * replay.boxes() as f64) as usize;
                let mut overlay = Overlay::new(viewport, Palette::of(scene.style), 1.0);
                overlay.pieces(&replay.pieces(order, position, &lens_of(&viewport)), scene.layers);
                (replay.census(order, position), Tessellated::new(overlay.shapes, Pos2::ZERO, 1.0))
            });
        });
    }
}

criterion_group!(benches, frames, dragging_with_rays, stopping, scrubbing);
criterion_main!(benches);
