//! Gives the page and the worker one name for their build: a hash of the sources that they share. A page that
//! was left open may start the worker of a later release, and tells so by this.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{fs, io};

fn main() -> io::Result<()> {
    let sources = ["../core/src", "../present/src", "../engine/src", "src", "../../Cargo.lock"];
    sources.iter().for_each(|source| println!("cargo::rerun-if-changed={source}"));
    let mut hasher = DefaultHasher::new();
    let mut pending = sources.map(PathBuf::from).to_vec();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path)?.flatten().map(|entry| entry.path()));
            pending.sort();
        } else {
            fs::read(path)?.hash(&mut hasher);
        }
    }
    println!("cargo::rustc-env=GREIBACH_BUILD={:016x}", hasher.finish());
    Ok(())
}
