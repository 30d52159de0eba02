//! Every route to a form. A method or a book is one row, and a route is its list of passes.

use super::chomsky::{SPLIT, SPLIT_APART, SPLIT_SHARING_BEGINNINGS, START_ALWAYS, START_IF_ASKED};
use super::clashes::CLASHES;
use super::classic::{FINAL, GREIBACH, ORDERING};
use super::empty::EMPTY;
use super::in_place::IN_PLACE;
use super::one_by_one::{EMPTY_ONE_BY_ONE, UNIT_ONE_BY_ONE};
use super::pass::Pass;
use super::prefixes::PREFIXES;
use super::rename::RENAME;
use super::route::{By, Row};
use super::terminals::{TERMINALS, TERMINALS_AFTER_FIRST, TERMINALS_NUMBERED};
use super::top_down::{
    EMPTY_IF_IN_THE_WAY, LEAD, OBSTACLES, RECURSION, RECURSION_SPARINGLY, RECURSION_WITHOUT_EMPTY,
    UNIT_IF_IN_THE_WAY, UNPRODUCTIVE_IF_IN_THE_WAY,
};
use super::unit::UNIT;
use super::useless::{UNPRODUCTIVE, UNREACHABLE};
use super::{Method, hotz, pairs, regular, smallest};
use crate::analysis::Form::*;

named_enum! {
    /// A textbook whose passes, order and names a conversion can follow.
    ///
    /// ```
    /// # use greibach_core::{analysis::Form, notation::{ReadOptions, read}};
    /// use greibach_core::transform::{Book, Options, convert};
    ///
    /// let reading = read("S -> Sa | b", &ReadOptions::default());
    /// let mut options = Options::new(Form::NoLeftRecursion);
    /// options.book = Some(Book::Dragon);
    /// let conversion = convert(reading.grammar().unwrap(), &options).unwrap();
    /// assert_eq!(conversion.result().unwrap().to_string(), "S -> b S'\nS' -> a S' | ε\n");
    /// ```
    pub enum Book {
        /// Sipser, Introduction to the Theory of Computation.
        Sipser = "sipser",
        /// Hopcroft and Ullman, Introduction to Automata Theory, Languages, and Computation.
        HopcroftUllman = "hopcroft-ullman",
        /// Linz, An Introduction to Formal Languages and Automata.
        Linz = "linz",
        /// Lange and Leiß, To CNF or not to CNF?
        LangeLeiss = "lange-leiss",
        /// Aho, Lam, Sethi and Ullman, Compilers: Principles, Techniques, and Tools.
        Dragon = "dragon",
        /// Linz again, with Greibach form by direct substitution and not by way of Chomsky form.
        LinzDirect = "linz-direct",
    }
}

/// The first row that reaches a form is its default.
///
/// ε-rules go before unit rules because removing them makes unit rules, and both go before useless
/// symbols for the same reason.
#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    Row::classical(By::Default, &[
        (&[NoEmpty], &[EMPTY, UNREACHABLE]),
        (&[NoUnit], &[UNIT, UNREACHABLE]),
        (&[Reduced], &[UNPRODUCTIVE, UNREACHABLE]),
        (&[Clean], &[EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE]),
        (&[Chomsky], &[
            START_IF_ASKED, EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS, SPLIT_SHARING_BEGINNINGS,
        ]),
        (&[Binary], &[SPLIT]),
        (&[LeftFactored], &[PREFIXES]),
        (&[Ll1], &[
            UNPRODUCTIVE, OBSTACLES, EMPTY_IF_IN_THE_WAY, UNIT_IF_IN_THE_WAY,
            RECURSION_SPARINGLY, UNREACHABLE, PREFIXES, CLASHES,
        ]),
    ]),
    Row::classical(By::Method(Method::Classic), &[
        (&[NoLeftRecursion], &[EMPTY, UNPRODUCTIVE, ORDERING, UNREACHABLE]),
        (&[WeakGreibach], &[EMPTY, UNPRODUCTIVE, ORDERING, GREIBACH, FINAL, UNREACHABLE]),
        (&[Greibach], &[
            EMPTY, UNPRODUCTIVE, ORDERING, GREIBACH, FINAL, TERMINALS_AFTER_FIRST, UNREACHABLE,
        ]),
    ]),
    Row::classical(By::Method(Method::ViaCnf), &[(&[WeakGreibach, Greibach], &[
        EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS, SPLIT,
        ORDERING.lettered('Z'), GREIBACH, FINAL, UNREACHABLE,
    ])]),
    Row::direct(Method::Pairs, &[(&[WeakGreibach, Greibach], &[
        EMPTY, UNPRODUCTIVE,
        pairs::CORNERS, pairs::PAIRS, pairs::EMPTY, pairs::CHAINS, UNREACHABLE, pairs::FACTOR,
    ])]),
    Row::direct(Method::Regular, &[(&[TwoGreibach], &[
        EMPTY, UNPRODUCTIVE, regular::SETS, regular::SCHEME, regular::BAD_RULES, UNREACHABLE,
    ])]),
    Row::direct(Method::BinaryPairs, &[(&[TwoGreibach], &[
        EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, SPLIT,
        pairs::BINARY, pairs::BINARY_CORNERS, pairs::BINARY_PAIRS, UNREACHABLE, pairs::FACTOR,
    ])]),
    Row::direct(Method::Tau1, &[(&[TwoGreibach], &[
        EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS, SPLIT, hotz::TAU1, UNREACHABLE,
    ])]),
    Row::direct(Method::Tau3, &[(&[DoubleGreibach], &[
        EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS, SPLIT, hotz::TAU3, UNREACHABLE,
    ])]),
    Row::direct(Method::Tau2, &[(&[DoubleGreibach], &[
        EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS, SPLIT, hotz::TAU2, UNREACHABLE,
    ])]),
    Row::direct(Method::InPlace, &[(&[NoLeftRecursion], &[IN_PLACE])]).merging_states(),
    Row::direct(Method::Smallest, &[(&[NoLeftRecursion, WeakGreibach, Greibach], smallest::PASSES)])
        .merging_states()
        .led_by(smallest::search),

    Row::book(Book::Sipser, &[
        (&[NoEmpty], &[START_ALWAYS, EMPTY_ONE_BY_ONE]),
        (&[NoUnit], &[UNIT_ONE_BY_ONE]),
        (&[Chomsky], &[
            START_ALWAYS, EMPTY_ONE_BY_ONE, UNIT_ONE_BY_ONE, SPLIT.lettered('A'), TERMINALS_NUMBERED,
        ]),
    ]).freeing_start(),
    Row::book(Book::HopcroftUllman, &[
        (&[NoEmpty], &[EMPTY]),
        (&[NoUnit], &[EMPTY, UNIT]),
        (&[Reduced], &[UNPRODUCTIVE, UNREACHABLE]),
        (&[Clean], &[EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE]),
        (&[Chomsky], &[
            EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS.lettered('C'), SPLIT_APART.lettered('D'),
        ]),
        (&[WeakGreibach, Greibach], &[
            EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS.lettered('C'), SPLIT_APART.lettered('D'),
            RENAME, ORDERING, GREIBACH, FINAL,
        ]),
    ]).dropping_empty_word(),
    Row::book(Book::Linz, &[
        (&[NoEmpty], &[EMPTY]),
        (&[NoUnit], &[EMPTY, UNIT]),
        (&[Reduced], &[UNPRODUCTIVE, UNREACHABLE]),
        (&[Clean], &[EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE]),
        (&[Chomsky], LINZ_CHOMSKY),
        (&[WeakGreibach, Greibach], &[
            EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS.lettered('B'), SPLIT_APART.lettered('D'),
            RENAME, ORDERING.lettered('Z'), GREIBACH, FINAL,
        ]),
    ]).dropping_empty_word(),
    Row::book(Book::LangeLeiss, &[
        (&[Binary], &[SPLIT]),
        (&[NoEmpty], &[SPLIT, EMPTY]),
        (&[Chomsky], &[START_ALWAYS, TERMINALS, SPLIT, EMPTY, UNIT]),
    ]),
    Row::book(Book::Dragon, &[
        (&[NoLeftRecursion], &[
            OBSTACLES, UNPRODUCTIVE_IF_IN_THE_WAY, EMPTY_IF_IN_THE_WAY, UNIT_IF_IN_THE_WAY, RECURSION,
        ]),
        (&[LeftFactored], &[PREFIXES]),
        (&[Ll1], &[
            OBSTACLES, UNPRODUCTIVE_IF_IN_THE_WAY, EMPTY_IF_IN_THE_WAY, UNIT_IF_IN_THE_WAY, RECURSION,
            UNREACHABLE, PREFIXES, CLASHES,
        ]),
    ]),
    Row::book(Book::LinzDirect, &[
        (&[NoEmpty], &[EMPTY]),
        (&[NoUnit], &[EMPTY, UNIT]),
        (&[Reduced], &[UNPRODUCTIVE, UNREACHABLE]),
        (&[Clean], &[EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE]),
        (&[Chomsky], LINZ_CHOMSKY),
        (&[WeakGreibach], &[EMPTY, UNIT, UNPRODUCTIVE, RECURSION_WITHOUT_EMPTY.lettered('Z'), LEAD]),
        (&[Greibach], &[
            EMPTY, UNIT, UNPRODUCTIVE, RECURSION_WITHOUT_EMPTY.lettered('Z'), LEAD,
            TERMINALS_AFTER_FIRST.lettered('B'),
        ]),
    ]).dropping_empty_word(),
];

const LINZ_CHOMSKY: &[Pass] =
    &[EMPTY, UNIT, UNPRODUCTIVE, UNREACHABLE, TERMINALS.lettered('B'), SPLIT_APART.lettered('D')];
