mod actions;
mod browser;
mod drafts;
mod laws;
mod shelf;
mod stored;
