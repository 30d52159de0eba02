//! The seed of the property tests, and the one multiplier of their counts.

use proptest::test_runner::{Config, RngSeed};

/// A test's usual count, times the number in `GREIBACH_CASES`. A smaller count tries the first of the
/// same cases.
pub fn cases(usual: usize) -> usize {
    let times = std::env::var("GREIBACH_CASES").map_or(1.0, |times| {
        times.parse::<f64>().expect("GREIBACH_CASES is a number, such as 0.5 or 10")
    });
    (usual as f64 * times).ceil() as usize
}

/// A seeded run of that many [`cases`].
pub fn config(usual: usize) -> Config {
    let (cases, rng_seed) = (cases(usual) as u32, RngSeed::Fixed(1965));
    Config { cases, rng_seed, failure_persistence: None, ..Config::default() }
}
