//! What is allocated and what stays.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::task::{Context, Waker};

use phrasal::live::{BoxFuture, Live, Loader, Request};
use phrasal::{Catalog, Error, I18n};

use crate::formatting::plural;
use crate::loading::use_fully;
use crate::messages::{self, LARGE, SMALL};
use crate::{Bar, corpus, embedded_fifty};

/// Counts only when asked to. A counter that was always on would slow most the libraries that allocate most.
struct Counting;

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

#[inline]
fn note(bytes: isize) {
    if IS_COUNTING.load(Relaxed) {
        ALLOCATIONS.fetch_add(usize::from(bytes > 0), Relaxed);
        PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    }
}

// SAFETY: every call is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        note(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        note(new_size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, new_size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

pub struct Usage {
    pub allocations: usize,
    /// Bytes that are still allocated, the result's included.
    pub held: isize,
}

pub fn measure<R>(work: impl FnOnce() -> R) -> (R, Usage) {
    ALLOCATIONS.store(0, Relaxed);
    HELD.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    let result = work();
    IS_COUNTING.store(false, Relaxed);
    (result, Usage { allocations: ALLOCATIONS.load(Relaxed), held: HELD.load(Relaxed) })
}

/// Compares the peak over all the steps with the peak over the first tenth.
fn flatness(measure_name: &str, steps: usize, step: impl Fn(usize)) -> Bar {
    let peak_after = |range: std::ops::Range<usize>| {
        range.for_each(&step);
        PEAK.load(Relaxed) as f64
    };
    let ((early, late), _) = measure(|| (peak_after(0..steps / 10), peak_after(steps / 10..steps)));
    Bar::within(measure_name, late / early, 1.1, format!("{:.0} KB against {:.0} KB", late / 1e3, early / 1e3))
}

struct Fresh(String);

impl Loader for Fresh {
    fn load(&self, _: Request) -> BoxFuture<Result<Catalog, Error>> {
        Box::pin(std::future::ready(Catalog::from_json("ru", &self.0)))
    }
}

pub fn run_now(mut task: BoxFuture<()>) {
    assert!(task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready());
}

pub fn memory(bars: &mut Vec<Bar>) {
    for count in [SMALL, LARGE] {
        let entries = corpus::entries(count);
        let json = corpus::catalog(&entries);
        let held = measure(|| use_fully(&json, &entries)).1.held as f64;
        let detail = format!("{:.0} KB against {} KB", held / 1e3, json.len() / 1000);
        bars.push(Bar::within(
            &format!("Heap of a fully used catalog of {count}, against its file"),
            held / json.len() as f64,
            2.0,
            detail,
        ));
    }
    let i18n = embedded_fifty();
    bars.push(flatness("Peak heap over 100,000 distinct headers, against the first 10,000", 100_000, |index| {
        plural(&i18n.translator(format!("ru-v{index:06},de-{:03};q=0.5", index % 1000)), index);
    }));
    let live = Live::builder(I18n::default())
        .loader(Fresh(messages::catalog(SMALL)), ["ru"])
        .spawner(run_now)
        .start_in("ru")
        .build();
    bars.push(flatness("Peak heap over 1,000 reloads, against the first 100", 1000, |index| {
        live.refresh();
        assert!(plural(&live.translator(), index).contains("сообщени"));
    }));
}
