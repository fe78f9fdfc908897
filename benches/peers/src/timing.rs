//! Times contestants in turns, so that a slow moment of the machine falls on all alike.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 21;

/// Makes a given number of calls.
pub type Contestant<'a> = Box<dyn FnMut(usize) + 'a>;

/// `call` gets the call's number, to vary its input by.
pub fn contestant<'a, R>(mut call: impl FnMut(usize) -> R + 'a) -> Contestant<'a> {
    Box::new(move |calls| (0..calls).for_each(|index| _ = black_box(&call(black_box(index)))))
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Each contestant's median nanoseconds a call, after a round to warm up.
pub fn race(calls: usize, mut contestants: Vec<Contestant<'_>>) -> Vec<f64> {
    let mut times = vec![Vec::new(); contestants.len()];
    for round in 0..=ROUNDS {
        for (run, times) in contestants.iter_mut().zip(&mut times) {
            let start = Instant::now();
            run(calls);
            times.extend((round > 0).then(|| start.elapsed().as_nanos() as f64 / calls as f64));
        }
    }
    times.into_iter().map(median).collect()
}

pub fn pair<A, B>(calls: usize, first: impl FnMut(usize) -> A, second: impl FnMut(usize) -> B) -> (f64, f64) {
    let times = race(calls, vec![contestant(first), contestant(second)]);
    (times[0], times[1])
}

pub fn shown(nanoseconds: f64) -> String {
    match nanoseconds {
        ..100.0 => format!("{nanoseconds:.1} ns"),
        ..1e4 => format!("{nanoseconds:.0} ns"),
        ..1e7 => format!("{:.0} µs", nanoseconds / 1e3),
        _ => format!("{:.0} ms", nanoseconds / 1e6),
    }
}

pub fn against(ours: f64, theirs: f64) -> String {
    format!("{} against {}", shown(ours), shown(theirs))
}
