//! The worker that answers every question.

fn main() {
    greibach_worker::serve(greibach_engine::Abilities::ALL);
}
