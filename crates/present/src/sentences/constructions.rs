//! The sentences for the steps of the direct constructions and of `smallest`.

use greibach_core::trace::{PassKind, Reason};

use super::steps::{Writer, agree};
use crate::{Text, counted, text};

impl Writer<'_> {
    /// Empty for a reason that is not of these methods.
    pub(super) fn construction(&self) -> Text {
        match self.step.reason() {
            Reason::LeftCorners { .. } => self.left_corners(),
            Reason::PairRules { kind, .. } => self.pair_rules(*kind),
            Reason::BinaryPairRules { kind, .. } => self.binary_pair_rules(*kind),
            Reason::Switch { old, new, .. } if old != new && self.pass == PassKind::Pairs => {
                self.switch_to_pairs(*old, *new)
            }
            Reason::Switch { old, new, .. } if old == new => text![
                self.name(*old),
                " derives no token, so it stays, and the other old rules go."
            ],
            Reason::Switch { old, new, .. } => text![
                self.name(*new),
                " derives the same words as ",
                self.name(*old),
                ", so it becomes the start symbol, and the old rules go."
            ],
            Reason::FollowChains { head, chained, .. } => self.follow_chains(*head, chained),
            Reason::DropChains { .. } => self.drop_chains(),
            Reason::RegularSet { .. }
            | Reason::SchemeRules { .. }
            | Reason::ReplaceBadRules { .. } => self.regular(),
            Reason::VariableRules { both_ends, .. } => (self.step.variable())
                .map(|variable| super::hotz::sentence(self.trace, variable, *both_ends))
                .unwrap_or_default(),
            Reason::ShareEnds { helper, beginnings, ends, .. } => text![
                counted(*beginnings, "beginning"),
                agree(*beginnings, " is followed by ", " are each followed by the same "),
                counted(*ends, "end"),
                ", so the new ",
                self.name(*helper),
                " derives ",
                agree(*ends, "it", "those"),
                " once."
            ],
            Reason::Borrow { method, .. } => format!(
                "For this grammar the method {} gives the smallest result, so its steps follow.",
                method.name()
            )
            .into(),
            Reason::LeftFactor { head, first, helper, .. } => text![
                "The new ",
                self.name(*helper),
                " derives what follows ",
                self.name(*first),
                " in the bodies of ",
                self.name(*head),
                ", so that the next pass need not repeat it."
            ],
            Reason::Automata { goals, stops, is_minimal, .. } => text![
                self.names(goals),
                agree(goals.len(), " gets", " each get"),
                " new rules that read a left path, which is a chain of first children in a parse tree, from the bottom up. They are the edges of ",
                if *is_minimal { "a minimal" } else { "an" },
                " automaton, and each new nonterminal is one of its states",
                if stops.is_empty() {
                    ".".into()
                } else {
                    text![
                        ". A path is not followed below ",
                        self.names(stops),
                        ", which gives a smaller grammar."
                    ]
                }
            ],
            Reason::DropReplaced { .. } => {
                "The automata's rules derive every word by themselves, so all other rules go."
                    .into()
            }
            Reason::SetEmptyApart { helpers, is_hidden, .. } => {
                let made = helpers.iter().map(|&(nullable, helper)| {
                    text![
                        self.name(helper),
                        " derives the words of ",
                        self.name(nullable),
                        " other than ε"
                    ]
                });
                text![
                    match is_hidden {
                        true => "Left recursion hides behind symbols that can derive ε.",
                        false =>
                            "All that follows the left recursion can derive ε, so it could be repeated without end.",
                    },
                    " In these rules each such symbol is now left out, or gives way to a helper that cannot vanish",
                    if helpers.is_empty() {
                        Text::default()
                    } else {
                        text![": ", Text::list(made, 3)]
                    },
                    "."
                ]
            }
            Reason::Inline { head, wholly: true, .. } => text![
                self.name(*head),
                " costs more than it saves, so its bodies take its place in the rules that use it."
            ],
            Reason::Inline { head, bodies, .. } => text![
                counted(*bodies, "body"),
                " of ",
                self.name(*head),
                agree(*bodies, " costs", " cost"),
                " less inside the rules that use it, so ",
                agree(*bodies, "it moves", "they move"),
                " there."
            ],
            Reason::Merge { merged, .. } => text![
                Text::list(
                    merged.iter().map(|&(gone, kept)| text![
                        self.name(gone),
                        " has the rules of ",
                        self.name(kept)
                    ]),
                    3
                ),
                agree(merged.len(), ", so the two are merged.", ", so each such pair is merged.")
            ],
            _ => Text::default(),
        }
    }
}
