//! The `--order` flag.

use greibach_core::grammar::Grammar;
use greibach_core::transform::{Options, search_orders};
use greibach_present::{counted, grouped};

use crate::failure::{Failure, Outcome};
use crate::report;

/// The names as given, or for `best` those of the order that a search finds for these options. To
/// put a nonterminal named `best` first, write `best,`.
pub fn resolve(flag: &[String], grammar: &Grammar, options: &Options) -> Outcome<Vec<String>> {
    if flag != ["best"] {
        return Ok(flag
            .iter()
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect());
    }
    let found = search_orders(grammar, options).map_err(Failure::bad_input)?;
    let Some(found) = found else {
        report::line(
            "note",
            "there is no order to choose: the method takes none, or none can be measured within the limit",
        );
        return Ok(Vec::new());
    };
    let how = if found.exact { "exact" } else { "a search, which may miss a better one" };
    let [best, current, worst] =
        [&found.best, &found.current, &found.worst].map(|order| grouped(order.size));
    let (order, tried) = (found.best.order.join(","), counted(found.tried, "order"));
    report::line(
        "note",
        &format!(
            "the best order is {order} ({how}; {tried} tried): size {best}, against {current} as written and {worst} at worst"
        ),
    );
    Ok(found.best.order)
}
