mod banner;
mod busy;
mod examples;
mod header;
mod help;
mod share;
mod tabs;

pub use banner::Banner;
pub use header::Header;
pub use tabs::Tabs;
