//! Prints how many times more memory ten times the input takes, as JSON. Counting slows every
//! allocation, so this is a program of its own.

use greibach_bench::grammar;
use greibach_core::parse::{Cyk, Word};
use greibach_core::trace::Budget;
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

fn peak<T>(work: impl FnOnce() -> T) -> f64 {
    let before = MEMORY.current_usage();
    MEMORY.reset_peak_usage();
    drop(work());
    (MEMORY.peak_usage() - before) as f64
}

fn main() {
    let source = grammar("S -> S S | a S b | a b");
    let cyk = Cyk::new(&source, Budget::default()).expect("within the budget");
    let table = |pairs| {
        let word = Word::read(&"ab".repeat(pairs), &source).expect("a word");
        peak(|| cyk.table(&word).expect("a table"))
    };
    let reading = |lines| {
        let text: String =
            (0..lines).map(|i| format!("A{i} -> a A{} b | c\n", (i + 1) % lines)).collect();
        peak(|| grammar(&text))
    };
    println!(
        "{}",
        serde_json::json!({"table": table(2500) / table(250), "reading": reading(50_000) / reading(5000)})
    );
}
