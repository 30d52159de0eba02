//! The browser's own services, and the scripts in www/.

pub mod drafts;
pub mod history;
pub mod script;
pub mod theme;
