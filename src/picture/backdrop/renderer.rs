//! Rendering backdrops off the caller's thread, coarse to fine, newest request first.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Backdrop, Quality};
use crate::scene::Viewport;

/// The first picture has about this many pixels, and each later one nine times as many.
const FIRST_PIXELS: f32 = 40_000.0;
/// A newer request lets the first picture run this long, or a drag would cancel every one of them.
const GRACE: Duration = Duration::from_millis(60);

/// Pictures have their own threads, so that a long search cannot keep them waiting.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().thread_name(|k| format!("picture {k}")).build().ok());

/// Runs `work` on the threads that are kept for pictures.
fn on_picture_threads<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

pub struct Image {
    pub backdrop: Backdrop,
    /// What the pixels cover. Its scale is lower than requested until the picture is finished.
    pub viewport: Viewport,
    pub size: [u32; 2],
    /// Opaque, row by row from the top.
    pub rgba: Vec<u8>,
    pub finished: bool,
}

type Job = (u64, Backdrop, Viewport);

/// Dropping it ends its thread.
pub struct Renderer {
    jobs: Sender<Job>,
    images: Receiver<Image>,
    latest: Arc<AtomicU64>,
    requested: Option<(Backdrop, Viewport)>,
}

impl Renderer {
    /// `notify` is called from another thread whenever there is a new image.
    pub fn new(notify: impl Fn() + Send + 'static) -> Self {
        let ((jobs, queue), (deliver, images)) = (unbounded::<Job>(), unbounded());
        let latest = Arc::new(AtomicU64::new(0));
        let current = Arc::clone(&latest);
        std::thread::spawn(move || {
            while let Ok(job) = queue.recv() {
                let (stamp, backdrop, viewport) = queue.try_iter().last().unwrap_or(job);
                refine(&backdrop, viewport, &|| current.load(Relaxed) != stamp, |image| {
                    if deliver.send(image).is_ok() {
                        notify();
                    }
                });
            }
        });
        Self { jobs, images, latest, requested: None }
    }

    /// Cheap if nothing has changed, so it can be called every frame.
    pub fn request(&mut self, backdrop: Backdrop, viewport: Viewport) {
        let wanted = Some((backdrop.clone(), viewport));
        if self.requested != wanted {
            let stamp = self.latest.fetch_add(1, Relaxed) + 1;
            self.requested = self.jobs.send((stamp, backdrop, viewport)).ok().and(wanted);
        }
    }

    /// The newest image, if one has arrived since the last call.
    pub fn poll(&self) -> Option<Image> {
        self.images.try_iter().last()
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        self.latest.fetch_add(1, Relaxed);
    }
}

fn refine(backdrop: &Backdrop, full: Viewport, stale: super::Cancelled, deliver: impl Fn(Image)) {
    let started = Instant::now();
    let first = (FIRST_PIXELS / (full.size[0] * full.size[1])).sqrt();
    let drafts = (0..).map(|k| first * 3f32.powi(k)).take_while(|&scale| scale < 0.75 * full.scale);
    for (pass, scale) in drafts.chain([full.scale]).enumerate() {
        let finished = scale == full.scale;
        let size = Viewport { scale, ..full }.pixels();
        // Whole pixels cover slightly more or less than the canvas.
        let mut viewport = Viewport { scale, size: size.map(|side| side as f32 / scale), ..full };
        viewport.view.radius *= full.unit() / viewport.unit();
        let cancelled = || stale() && (pass > 0 || started.elapsed() > GRACE);
        let quality = if finished { Quality::Fine } else { Quality::Draft };
        let render = || backdrop.prepare_unless(viewport, &cancelled).render(0..size[1], quality, &cancelled);
        let Some(rgba) = on_picture_threads(render) else { return };
        deliver(Image { backdrop: backdrop.clone(), viewport, size, rgba, finished });
    }
}
