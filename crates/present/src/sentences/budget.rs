//! What to say when a conversion meets its budget.

use greibach_core::grammar::Symbols;
use greibach_core::trace::{Exceeded, OverBudget, PassKind, Progress};
use greibach_core::transform::Options;

use super::{book_title, pass_title};
use crate::{Label, Role, Text, counted, grouped, text};

/// For the page, where no way fits. Backquotes set off the command.
pub const HIGHER_LIMIT: &str = "The command line can go on beyond the page's limit: `greibach convert FILE --to gnf --method smallest --limit 30000000`.";

/// What grew, and why.
pub fn over_budget(symbols: &Symbols, over: &OverBudget) -> Text {
    let (growing, largest) = (Label::of(symbols, over.growing), Label::of(symbols, over.largest));
    let what = match over.exceeded {
        Exceeded::Size => "The grammar grew past the size limit of ",
        _ => "The rules made along the way passed the work limit of ",
    };
    let rules = counted(over.rules, "rule");
    let who = match over.growing == over.largest {
        true => text![growing, " had reached ", rules],
        false => text![growing, " was growing and ", largest, " had ", rules],
    };
    let why = match over.pass {
        PassKind::Empty => " A body with k nullable symbols gets up to 2ᵏ copies.",
        PassKind::Variables => {
            " The regular sets multiply: there can be very many variables, each with a rule for every way to take tokens off its ends."
        }
        PassKind::Unit => " A nonterminal gets a copy of every body that it reaches by unit rules.",
        PassKind::Ordering
        | PassKind::Greibach
        | PassKind::Final
        | PassKind::LeftRecursion
        | PassKind::Lead => {
            " Each substitution multiplies the rules, so a chain of nonterminals that start one another's bodies blows up exponentially."
        }
        _ => "",
    };
    text![what, grouped(over.limit), " (pass: ", pass_title(over.pass), "), when ", who, ".", why]
}

/// What to try instead of `tried`, given the answer of [`greibach_core::transform::way_out`].
pub fn way_out(tried: &Options, found: Option<&Options>) -> Text {
    match found {
        Some(found) if found.order != tried.order => {
            let names = found.order.iter().take(8).map(|name| Label::named(name, Role::Nonterminal));
            let more = if found.order.len() > 8 { " < …" } else { "" };
            text!["The order ", Text::join(names, " < "), more, " stays within the limit."]
        }
        Some(&Options { book: Some(book), .. }) if Some(book) != tried.book => format!(
            "The route of {} splits long bodies before it removes ε-rules, and stays within the limit.",
            book_title(book)
        )
        .into(),
        Some(found) => {
            let name = found.method.map_or("", |method| method.name());
            let form = if found.form == tried.form { "" } else { ", which gives plain Greibach form," };
            format!("The method {name}{form} stays within the limit.").into()
        }
        None if tried.passes.is_some() => "Try the passes in another order. Splitting long bodies first keeps the removal of ε-rules small.".into(),
        None if tried.moves.is_some() => "Undo the last move, and try another.".into(),
        None => "No other method or order that was tried stays within the limit. Try a part of the grammar, or split the longest bodies.".into(),
    }
}

/// How far a long conversion is.
pub fn progress(progress: Progress) -> String {
    format!("{}: size {}", pass_title(progress.pass), grouped(progress.size))
}
