//! The constructions `const` and `const′` (Ehrenfeucht and Rozenberg, Greibach Normal Form Seen as a
//! Transformation of Trees, Definitions 1.1 and 5.2).
//!
//! In: any grammar. Out: Greibach form, of polynomial size.
//!
//! A parse tree is read up its left path, from the first token. The pair `[Y,B]` stands for what is
//! still to be read of a `B` once its left corner `Y` is finished. Only the pairs that are reached are
//! built.

mod binary;
mod corners;
mod general;

use super::rebuild::Source;
use super::{Options, chains, chomsky, clean, drop_unreachable, empty, prepare, tails, useless};
use crate::trace::{PassKind, Workspace};
use corners::Corners;

pub(super) fn passes(work: &mut Workspace, options: &Options) {
    prepare(work);
    construct(work, options, general::build, |[nonterminals, terminals, size]| {
        64.0 * size * (nonterminals + terminals).powi(2) * terminals
    });
    work.pass(PassKind::PairsEmpty, empty::remove);
    work.pass(PassKind::Chains, chains::remove_units);
    finish(work, options);
}

/// The paper leaves out words of one token. We keep them, as rules of the start symbol.
pub(super) fn binary_passes(work: &mut Workspace, options: &Options) {
    clean(work, options);
    work.pass(PassKind::Split, chomsky::split_long_bodies);
    work.pass(PassKind::Binary, |work| {
        chains::remove_single_symbols(work).and_then(|()| useless::drop_unproductive(work))
    });
    construct(work, options, binary::build, |[nonterminals, terminals, size]| {
        8.0 / 3.0 * size * nonterminals * terminals
    });
    finish(work, options);
}

fn construct(
    work: &mut Workspace,
    options: &Options,
    build: fn(&mut Workspace, &Source, &Corners) -> crate::trace::Outcome,
    bound: fn([f64; 3]) -> f64,
) {
    let mut found = None;
    work.pass(PassKind::LeftCorners, |work| {
        if let Some(source) = Source::of(work, options.keep_unreachable) {
            work.set_bound(bound(source.measures()));
            found = Some((Corners::show(work, &source)?, source));
        }
        Ok(())
    });
    work.pass(PassKind::Pairs, |work| {
        found.map_or(Ok(()), |(corners, source)| build(work, &source, &corners))
    });
}

fn finish(work: &mut Workspace, options: &Options) {
    drop_unreachable(work, options);
    if options.factor {
        work.pass(PassKind::Factor, |work| {
            tails::share_after_single_letters(work)?;
            useless::drop_unreachable_quietly(work, options.keep_unreachable);
            Ok(())
        });
    }
}
