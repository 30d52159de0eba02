//! What forms and passes are called, and what each is in one line.

use greibach_core::analysis::{Form, Property};
use greibach_core::trace::PassKind;
use greibach_core::transform::Method;

pub fn form_title(form: Form) -> &'static str {
    about_form(form).0
}

pub fn form_meaning(form: Form) -> &'static str {
    about_form(form).1
}

fn about_form(form: Form) -> (&'static str, &'static str) {
    match form {
        Form::NoEmpty => {
            ("No ε-rules", "only a start symbol that is in no body may have the body ε")
        }
        Form::NoUnit => ("No unit rules", "no body is a single nonterminal"),
        Form::Reduced => ("Reduced", "every rule is used to derive some word"),
        Form::Clean => ("Clean", "there are no ε-rules, unit rules or useless symbols"),
        Form::Chomsky => (
            "Chomsky form",
            "every body is two nonterminals or one terminal (the start symbol may be in a body, as Hopcroft and Ullman define it)",
        ),
        Form::NoLeftRecursion => {
            ("No left recursion", "no nonterminal derives something that starts with itself")
        }
        Form::WeakGreibach => ("Weak Greibach form", "every body starts with a terminal"),
        Form::Greibach => {
            ("Greibach form", "every body is one terminal followed by nonterminals only")
        }
        _ => (form.name(), ""),
    }
}

pub fn pass_title(pass: PassKind) -> &'static str {
    about_pass(pass).0
}

pub fn pass_purpose(pass: PassKind) -> &'static str {
    about_pass(pass).1
}

fn about_pass(pass: PassKind) -> (&'static str, &'static str) {
    match pass {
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
        _ => ("Pass", ""),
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

/// What a method's idea is, and when to pick it.
pub fn method_idea(method: Method) -> &'static str {
    match method {
        Method::Classic => {
            "Number the nonterminals, remove left recursion going up, and substitute going down. It is what most courses teach, and stays close to your grammar. The result can be exponentially large, and depends on the order."
        }
        Method::ViaCnf => {
            "Convert to Chomsky form first, then run the classic passes. No terminal needs replacing at the end. Pick it if your course goes this way; the result is usually larger."
        }
        _ => "",
    }
}
