//! What forms, passes, methods and books are called, and what each is in one line.

use greibach_core::analysis::{Condition, Form, Property};
use greibach_core::grammar::Names;
use greibach_core::transform::{Book, Method, PassName};

use super::{pass_purpose, pass_title};

pub fn form_title(form: Form) -> &'static str {
    about_form(form).0
}

pub fn form_meaning(form: Form) -> &'static str {
    about_form(form).1
}

/// The meaning with its exception, for where the grammar may have the empty word.
pub fn form_in_full(form: Form) -> String {
    let exception = ", except that a start symbol that is in no body may have the body ε";
    [form_meaning(form), if omits_empty_rule(form) { exception } else { "" }].concat()
}

/// Whether the form lets the start symbol keep ε, although its meaning reads as if it did not.
pub(super) fn omits_empty_rule(form: Form) -> bool {
    !form.allows_empty_rules() && form != Form::NoEmpty
}

fn about_form(form: Form) -> (&'static str, &'static str) {
    match form {
        Form::NoEmpty => {
            ("No ε-rules", "only a start symbol that is in no body may have the body ε")
        }
        Form::NoUnit => ("No unit rules", "no body is a single nonterminal"),
        Form::Reduced => ("No useless symbols", "every rule is used to derive some word"),
        Form::Clean => ("Simplified", "there are no ε-rules, unit rules or useless symbols"),
        Form::Chomsky => ("Chomsky form", "every body is two nonterminals or one terminal"),
        Form::NoLeftRecursion => {
            ("No left recursion", "no nonterminal derives something that starts with itself")
        }
        Form::WeakGreibach => ("Weak Greibach form", "every body starts with a terminal"),
        Form::Greibach => {
            ("Greibach form", "every body is one terminal followed by nonterminals only")
        }
        Form::TwoGreibach => {
            ("2-Greibach form", "every body is one terminal followed by at most two nonterminals")
        }
        Form::DoubleGreibach => (
            "Double Greibach form",
            "every body is one terminal, or has a terminal at each end and at most three nonterminals between",
        ),
        Form::Binary => ("Binary form", "no body has more than two symbols"),
        Form::LeftFactored => {
            ("Left-factored", "no two bodies of a head start with the same symbol")
        }
        Form::Ll1 => (
            "LL(1)",
            "there is no left recursion, and the next token always says which body to take",
        ),
        _ => (form.name(), ""),
    }
}

/// Two passes are called "Terminals", which will not do where both can be picked.
pub fn listed_title(name: PassName) -> &'static str {
    match name {
        PassName::GreibachTerminals => "Later terminals",
        _ => pass_title(name.kinds()[0]),
    }
}

pub fn listed_purpose(name: PassName) -> &'static str {
    match name {
        PassName::LeftRecursion => "Removes left recursion.",
        _ => pass_purpose(name.kinds()[0]),
    }
}

pub fn condition_title(condition: Condition) -> &'static str {
    match condition {
        Condition::Form(form) => form_title(form),
        Condition::FreeStart => "Start symbol in no body",
        Condition::Productive => "No unproductive symbols",
        Condition::Reachable => "No unreachable symbols",
        Condition::TerminalsAlone => "Terminals only as whole bodies",
        Condition::TerminalsFirst => "Terminals only as first symbols",
        Condition::PlainRecursion => "No hidden left recursion",
        _ => "",
    }
}

pub fn book_title(book: Book) -> &'static str {
    about_book(book).0
}

/// What sets a book's way apart.
pub fn book_idea(book: Book) -> &'static str {
    about_book(book).1
}

fn about_book(book: Book) -> (&'static str, &'static str) {
    match book {
        Book::Sipser => (
            "Sipser",
            "Chomsky form by a new start symbol, ε-rules and unit rules one at a time, long bodies, and terminals. Useless symbols stay.",
        ),
        Book::HopcroftUllman => (
            "Hopcroft and Ullman",
            "The language without ε. Each long body gets helpers of its own, and Greibach form goes by Chomsky form, with the nonterminals renamed A₁, A₂ and so on.",
        ),
        Book::Linz => {
            ("Linz", "The way of Hopcroft and Ullman, with this book's names for the helpers.")
        }
        Book::LinzDirect => (
            "Linz, by substitution",
            "Greibach form as in that book's examples: substitute first symbols until each body starts with a terminal, and replace the later terminals. Left recursion goes first, if there is any.",
        ),
        Book::LangeLeiss => (
            "Lange and Leiß",
            "Chomsky form in the order START, TERM, BIN, DEL, UNIT. Long bodies are split before ε-rules go, so it stays small.",
        ),
        Book::Dragon => (
            "The dragon book",
            "Aho, Lam, Sethi and Ullman's way to top-down parsing: left recursion goes by A′ → α A′ | ε, and factoring takes the longest common prefix first.",
        ),
        _ => (book.name(), ""),
    }
}

pub fn names_title(names: Names) -> &'static str {
    match names {
        Names::Primes => "primes",
        Names::Letters => "fresh letters",
        Names::Subscripts => "subscripts",
        _ => names.name(),
    }
}

pub fn property_title(property: Property) -> &'static str {
    match property {
        Property::Nullable => "nullable",
        Property::Productive => "productive",
        Property::Reachable => "reachable",
        _ => "found",
    }
}

/// What a method does, in common words. Its name is for links and the command.
pub fn method_title(method: Method) -> &'static str {
    match method {
        Method::Classic => "Classic",
        Method::ViaCnf => "By way of Chomsky form",
        Method::Pairs => "By left corners",
        Method::BinaryPairs => "By left corners, short rules",
        Method::Regular => "By regular sets",
        Method::Tau1 => "Peeling off the first token",
        Method::Tau2 => "Peeling both ends, short rules",
        Method::Tau3 => "Peeling both ends",
        Method::Smallest => "Smallest result",
        Method::InPlace => "Only where needed",
        _ => method.name(),
    }
}

/// What a method's idea is, and when to pick it.
pub fn method_idea(method: Method) -> &'static str {
    match method {
        Method::Classic => {
            "Number the nonterminals, remove left recursion going up, and substitute going down. It is what most courses teach, and stays close to your grammar. The result can be exponentially large, and depends on the order."
        }
        Method::ViaCnf => {
            "Convert to Chomsky form first, then run the classic passes. No terminal needs replacing at the end. Pick it if your course goes this way; the result is usually larger."
        }
        Method::Pairs => {
            "Read each left path of a parse tree from the bottom up: the pair [Y,B] is what is left of a B once its left corner Y is done. It needs no order, and its size is polynomial. Pick it to see Greibach form as a transformation of trees."
        }
        Method::BinaryPairs => {
            "The same pairs, on a grammar whose bodies all have two symbols. That needs no ε-rules or unit rules on the way, and gives at most two nonterminals in a body. Pick it for the plainest picture of the tree map."
        }
        Method::Regular => {
            "What a nonterminal becomes when only its first symbol is rewritten is a regular set, so write it as right-linear rules and substitute once. It minimises the automata, unless the paper's own give a smaller result. Pick it if your course has covered regular languages."
        }
        Method::Tau1 => {
            "From Chomsky form, each variable stands for a regular set of nonterminal sequences, and a rule takes the first token off. It never adds ambiguity. Pick it when the number of parse trees matters."
        }
        Method::Tau2 => {
            "Takes a token off both ends at once, with variables that stand for pairs of regular sets. A body has at most two nonterminals, at the price of many more rules. Pick it for the quadratic double form of a small grammar."
        }
        Method::Tau3 => {
            "Takes a token off both ends at once, with a variable for each regular set that is left between. A body has at most three nonterminals. Pick it for the double form, or for the Chomsky–Schützenberger brackets."
        }
        Method::Smallest => {
            "A left-corner construction on minimal automata, followed by inlining, merging and sharing of ends. It tries several plans and all other methods, and keeps the smallest. Pick it for real grammars, or when another method blows up."
        }
        Method::InPlace => {
            "Changes only the nonterminals that are left-recursive, and keeps every other rule as it is. Pick it to go on using a file of ANTLR, Lark, GBNF or ABNF."
        }
        _ => "",
    }
}
