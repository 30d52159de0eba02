use greibach_core::analysis::Form;
use greibach_core::transform::{Options, convert, search_orders};
use proptest::prelude::*;

use crate::support::{all_routes, converted, grammar, random};

fn permutations(names: &[String]) -> Vec<Vec<String>> {
    let starting_with = |at: usize| {
        let rest = [&names[..at], &names[at + 1..]].concat();
        permutations(&rest).into_iter().map(move |order| [&names[at..=at], &order].concat())
    };
    if names.is_empty() { vec![vec![]] } else { (0..names.len()).flat_map(starting_with).collect() }
}

proptest! {
    #![proptest_config(random::config(400))]

    #[test]
    fn the_search_finds_what_converting_in_every_order_finds(
        source in random::grammar(),
        mut options in prop::sample::select(all_routes()).prop_filter("ordered", |o| o.method.is_some_and(|m| m.uses_order())),
        keep_unreachable: bool,
    ) {
        (options.keep_unreachable, options.tracing) = (keep_unreachable, false);
        let found = search_orders(&source, &options).unwrap().unwrap();
        if found.worst.size < 5000 {
            let mut size = |order: Vec<String>| {
                options.order = order;
                convert(&source, &options).unwrap().result().unwrap().size() as u64
            };
            let names: Vec<_> = source.nonterminals().into_iter().map(|n| source.symbols().name(n).into()).collect();
            let sizes: Vec<_> = permutations(&names).into_iter().map(&mut size).collect();
            prop_assert!(found.exact);
            prop_assert_eq!((Some(&found.best.size), Some(&found.worst.size)), (sizes.iter().min(), sizes.iter().max()));
            prop_assert_eq!(size(found.best.order), found.best.size);
            prop_assert_eq!(size(Vec::new()), found.current.size);
        }
    }
}

#[test]
fn eight_nonterminals_are_exact_and_more_are_searched() {
    for (count, exact) in [(8, true), (11, false)] {
        let chord =
            |i| if i % 4 == 0 { format!(" | A{} b", (i + 3) % count) } else { String::new() };
        let ring: String = (0..count)
            .map(|i| format!("A{i} -> A{} a | c{}\n", (i + 1) % count, chord(i)))
            .collect();
        let (source, mut options) = (grammar(&ring), Options::new(Form::Greibach));
        let found = search_orders(&source, &options).unwrap().unwrap();
        assert_eq!((found.exact, found.tried == 40_320), (exact, exact));
        assert!(found.best.size < found.current.size && found.current.size <= found.worst.size);
        options.order = found.best.order;
        assert_eq!(converted(&source, &options).size() as u64, found.best.size);
    }
}
