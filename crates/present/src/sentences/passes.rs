//! What each pass is called, and what it is for.
//!
//! The tables are inlined, so that a program has only the column and the rows that it asks for.

use greibach_core::trace::PassKind;

type About = (&'static str, &'static str);

pub fn pass_title(pass: PassKind) -> &'static str {
    classical(pass).unwrap_or(other(pass)).0
}

pub fn pass_purpose(pass: PassKind) -> &'static str {
    classical(pass).unwrap_or(other(pass)).1
}

/// Empty for a pass that no classical conversion has.
pub fn classical_purpose(pass: PassKind) -> &'static str {
    classical(pass).unwrap_or_default().1
}

#[inline(always)]
fn classical(pass: PassKind) -> Option<About> {
    Some(match pass {
        PassKind::Expand => {
            ("EBNF", "Each group, option and repetition is a helper with plain rules.")
        }
        PassKind::Start => ("New start", "Makes a start symbol that is in no body."),
        PassKind::Empty => ("ε-rules", "Removes the rules whose body is ε."),
        PassKind::Unit => ("Unit rules", "Removes the rules whose body is one nonterminal."),
        PassKind::Unproductive => ("Unproductive", "Removes the rules that derive no word."),
        PassKind::Unreachable => {
            ("Unreachable", "Removes the rules that the start symbol does not lead to.")
        }
        PassKind::ChomskyTerminals => {
            ("Terminals", "Replaces the terminals in longer bodies by helpers.")
        }
        PassKind::Split => ("Long bodies", "Splits each long body into a chain of pairs."),
        PassKind::Ordering => {
            ("Ordering", "Makes each body start with a terminal or a later nonterminal.")
        }
        PassKind::Greibach => (
            "Greibach pass",
            "From the last nonterminal down, makes each body start with a terminal.",
        ),
        PassKind::Final => ("Final pass", "Makes the helpers' bodies start with a terminal."),
        PassKind::GreibachTerminals => {
            ("Terminals", "Replaces the terminals that are not first in their body.")
        }
        PassKind::Obstacles => {
            ("Obstacles", "Finds what would defeat the removal of left recursion.")
        }
        PassKind::LeftRecursion => {
            ("Left recursion", "Turns each left recursion into a right recursion that ends in ε.")
        }
        PassKind::Prefixes => (
            "Left factoring",
            "Puts off a choice until the bodies differ, the longest common prefix first.",
        ),
        PassKind::Clashes => {
            ("Clashes", "Substitutes and factors where bodies clash through a nonterminal.")
        }
        _ => return None,
    })
}

#[inline(always)]
fn other(pass: PassKind) -> About {
    match pass {
        PassKind::Binary => (
            "Make bodies binary",
            "Puts each body of one token where its head is used. Only the start symbol keeps bodies of fewer than two symbols.",
        ),
        PassKind::LeftCorners => {
            ("Find left corners", "Finds what each nonterminal can start with.")
        }
        PassKind::Pairs => (
            "Build the pairs",
            "Builds a new grammar that reads the first token of a nonterminal, and then works its way up from there.",
        ),
        PassKind::PairsEmpty => (
            "Drop ε-rules (G₁)",
            "Removes the ε-rules of the pairs. Ehrenfeucht and Rozenberg call the result G₁.",
        ),
        PassKind::Chains => (
            "Drop unit rules (H)",
            "Removes the unit rules of the pairs, by substituting into the bodies. Ehrenfeucht and Rozenberg call the result H.",
        ),
        PassKind::Factor => (
            "Share ends",
            "Where several beginnings have the same ends, gives those ends one helper (Ehrenfeucht and Rozenberg's Lemma 8.1).",
        ),
        PassKind::RegularSets => (
            "Regular sets",
            "Finds what each nonterminal becomes when only its first symbol is rewritten: for the start symbol, and then for every nonterminal that turns up in such a set.",
        ),
        PassKind::Scheme => (
            "Right-linear rules (H)",
            "Writes the automata as rules that read one symbol and go on in at most one new nonterminal. Ehrenfeucht and Rozenberg call these rules the scheme H.",
        ),
        PassKind::BadRules => (
            "Terminals first (J)",
            "Substitutes once in each new rule that starts with an old nonterminal, and drops the old rules. Ehrenfeucht and Rozenberg call the result J.",
        ),
        PassKind::Variables => (
            "Take tokens off (Hotz's τ)",
            "Builds new rules beside the old ones. Each new nonterminal, called a variable, stands for a set of sequences of old nonterminals, and derives the words that they derive. The set B(z,t,r) holds what is left of z once the first token t and the last token r are taken off, with 1 for an end that stays on.",
        ),
        PassKind::Choice => {
            ("Choose a method", "Follows another method where that one is smaller.")
        }
        PassKind::InPlace => {
            ("Left recursion", "Removes left recursion, and changes no other rule.")
        }
        PassKind::StartName => ("Start symbol", "Gives the start symbol the name that it had."),
        PassKind::LeftFactor => {
            ("Left factoring", "Gives what follows a shared first symbol a nonterminal of its own.")
        }
        PassKind::Automata => (
            "Read bottom-up",
            "Replaces the rules by ones that start at the first symbol and work their way up, so that no left recursion is left.",
        ),
        PassKind::Inline => (
            "Inline bodies",
            "Moves bodies into the rules that use them, where that makes the grammar smaller.",
        ),
        PassKind::Compose => (
            "Put terminals first",
            "Replaces each nonterminal that starts a body by its own bodies, once those start with terminals.",
        ),
        PassKind::Shrink => (
            "Merge and shrink",
            "Merges nonterminals with the same rules, shares ends and inlines, for as long as the grammar gets smaller.",
        ),
        PassKind::Rename => {
            ("Renaming", "Numbers the nonterminals, so that their names show their order.")
        }
        PassKind::Lead => {
            ("Greibach pass", "Substitutes first symbols until each body starts with a terminal.")
        }
        PassKind::ByHand => ("By hand", "Moves picked one by one."),
        _ => ("Pass", ""),
    }
}
