//! The ways in which each transformation takes tokens off the words of a set. Their parts have no
//! variables yet.

use super::sets::Sets;
use crate::effort::Effort;
use crate::grammar::Symbol;
use crate::regular::Set;
use crate::trace::Piece::{self, Back, Front, Inside, Rest};
use crate::trace::{Part, Peeling};

/// A symbol at one end of a word, and the token that it gives.
type End = (Symbol, Symbol);

type Parts = Vec<Vec<(Piece, Set)>>;

/// In Chomsky form the sets hold only nonterminals, so this is never `None`.
fn shape(first: End, last: Option<End>, from: [usize; 2], parts: Parts) -> Option<Peeling> {
    let end = |(symbol, token): End| symbol.nonterminal().zip(token.terminal());
    let part = |pieces| Part { pieces, variable: None, is_optional: false };
    let parts = parts.into_iter().map(part).collect();
    Some(Peeling { first: end(first)?, last: last.and_then(end), from, is_alone: false, parts })
}

/// R → t · B(z,t,1) · z\R.
pub(super) fn tau1(sets: &Sets, set: Set) -> Option<Vec<Peeling>> {
    let shapes = |&(z, rest): &(Symbol, Set)| {
        sets.left(z).iter().map(move |&(first, b)| {
            shape((z, first), None, [0, 0], vec![vec![(Front, b)], vec![(Rest(0), rest)]])
        })
    };
    sets.pool.state(set).edges.iter().flat_map(shapes).collect()
}

/// R → u · B(x,u,1) · x\R/y · B(y,1,w) · w, which is (P̃, 2), and the rules of (P̃, 3).
pub(super) fn tau3(sets: &mut Sets, set: Set, effort: &mut Effort) -> Option<Vec<Peeling>> {
    let mut shapes = one_symbol_words(sets, (0, set), effort)?;
    both_ends(sets, (0, set), effort, &mut shapes, |[left, middle, right]| {
        vec![vec![left], vec![middle], vec![right]]
    })?;
    Some(shapes)
}

/// The first and the last symbol of a word of R₁R₂ are in one set each, or both in one where the
/// other has the empty word. The paper prints σ the wrong way round, and omits one-symbol words.
pub(super) fn tau2(sets: &mut Sets, product: &[Set], effort: &mut Effort) -> Option<Vec<Peeling>> {
    let (first, second) = (product[0], product.get(1).copied());
    let is_optional = |set: Option<Set>| set.is_none_or(|set| sets.pool.state(set).accepts);
    let alone =
        [Some(first).filter(|_| is_optional(second)), second.filter(|_| is_optional(Some(first)))];
    let mut shapes = Vec::new();
    for set in alone.into_iter().enumerate().filter_map(|(index, set)| Some((index, set?))) {
        shapes.extend(one_symbol_words(sets, set, effort)?);
        // The paper pairs the middle with the left for R₁, and with the right for R₂. Doing the same
        // for both derives the same words with fewer variables.
        both_ends(sets, set, effort, &mut shapes, |[left, middle, right]| {
            vec![vec![left, middle], vec![right]]
        })?;
    }
    let Some(second) = second else { return Some(shapes) };
    let ends = sets.before_last(second, effort)?;
    for &(z, after) in &sets.pool.state(first).edges {
        for &(y, before) in &ends {
            sets.around(z, y, effort, |first, left, right, last| {
                let parts = vec![
                    vec![(Front, left), (Rest(0), after)],
                    vec![(Rest(1), before), (Back, right)],
                ];
                shapes.extend(shape((z, first), Some((y, last)), [0, 1], parts));
            })?;
        }
    }
    Some(shapes)
}

/// The words x…y of a variable's set with this index. `parts` groups B(x,u,1), what lies between x
/// and y, and B(y,1,w).
fn both_ends(
    sets: &mut Sets,
    (index, set): (usize, Set),
    effort: &mut Effort,
    shapes: &mut Vec<Peeling>,
    parts: fn([(Piece, Set); 3]) -> Parts,
) -> Option<()> {
    for (x, after) in sets.pool.state(set).edges.clone() {
        for (y, middle) in sets.before_last(after, effort)? {
            sets.around(x, y, effort, |first, left, right, last| {
                let parts = parts([(Front, left), (Rest(index), middle), (Back, right)]);
                shapes.extend(shape((x, first), Some((y, last)), [index; 2], parts));
            })?;
        }
    }
    Some(())
}

/// For each word x of a set: u · B(x,u,w) · w, and u alone where x → u.
fn one_symbol_words(
    sets: &mut Sets,
    (index, set): (usize, Set),
    effort: &mut Effort,
) -> Option<Vec<Peeling>> {
    let mut shapes = Vec::new();
    for (x, rest) in sets.pool.state(set).edges.clone() {
        if sets.pool.state(rest).accepts {
            for (first, left) in sets.left(x).to_vec() {
                if sets.pool.state(left).accepts {
                    shapes.extend(shape((x, first), None, [index; 2], Vec::new()));
                }
                for (last, between) in sets.up_to_last_token(left, effort)? {
                    let parts = vec![vec![(Inside, between)]];
                    shapes.extend(shape((x, first), Some((x, last)), [index; 2], parts));
                }
            }
        }
    }
    shapes.iter_mut().for_each(|shape| shape.is_alone = true);
    Some(shapes)
}
