//! Times contestants in turns, so that a slow moment of the machine falls on all alike.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 101;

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

/// Each contestant's nanoseconds a call, after a round to warm up.
///
/// The first's is its median. Each other's is that times its median ratio to the first within a round, which
/// holds still even when a shared machine's speed does not.
pub fn race(calls: usize, mut contestants: Vec<Contestant<'_>>) -> Vec<f64> {
    let time = |run: &mut Contestant<'_>| {
        let start = Instant::now();
        run(calls);
        start.elapsed().as_nanos() as f64 / calls as f64
    };
    let rounds: Vec<Vec<f64>> = (0..=ROUNDS).map(|_| contestants.iter_mut().map(time).collect()).collect();
    let over_rounds =
        |measure: &dyn Fn(&[f64]) -> f64| median(rounds[1..].iter().map(|round| measure(round)).collect());
    let first = over_rounds(&|round| round[0]);
    (0..contestants.len()).map(|index| first * over_rounds(&|round| round[index] / round[0])).collect()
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
