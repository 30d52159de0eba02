//! The worker that answers every question.

mod serve;

fn main() {
    serve::serve(greibach_engine::Abilities::ALL);
}
