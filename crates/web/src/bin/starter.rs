//! The small worker that the first view needs.

mod serve;

fn main() {
    serve::serve(greibach_engine::Abilities::STARTER);
}
