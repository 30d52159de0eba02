use super::check::{Claim, Step, accepts};
use super::search::Search;
use super::table::Table;
use crate::effort::Effort;
use crate::language::compare::joined::with_terminals_of;
use crate::testing::grammar;

fn table(source: &str, target: &str) -> Table {
    let source = grammar(source);
    Table::new(&source, &with_terminals_of(&grammar(target), &source)).unwrap()
}

/// `S ⊆ T`, with `S` unfolded and each case then taken from the claim itself or from a rule.
#[test]
fn a_claim_cannot_lean_on_itself_for_the_same_word() {
    let table = table("S -> a | b", "T -> a | c");
    let [source, target] = table.starts;
    let claim = |form: &[u16], step, premises: &[_], order| Claim {
        form: form.to_vec(),
        goal: target,
        step,
        premises: premises.to_vec(),
        level: 0,
        mark: 0,
        order,
    };
    let (a, b) = (table.of(source)[0][0], table.of(source)[1][0]);
    let in_source =
        Claim { goal: source, ..claim(&[b], Step::Rule { body: 1, ends: vec![1] }, &[None], 0) };
    for orders in [[3, 2], [2, 3], [2, 2]] {
        let claims = [
            claim(&[source], Step::Unfold { at: 0 }, &[Some(1), Some(2)], orders[0]),
            claim(&[a], Step::Rule { body: 0, ends: vec![1] }, &[None], 0),
            claim(&[b], Step::Fold { part: 0..1, into: source }, &[Some(3), Some(0)], orders[1]),
            in_source.clone(),
        ];
        assert!(!accepts(&table, &claims));
    }
}

#[test]
fn a_certificate_holds_for_its_own_grammars_only() {
    let (source, target) = ("E -> E + E | ( E ) | x", "E -> T + E | T\nT -> ( E ) | x");
    let right = table(source, target);
    let claims = Search::run(&right, 12, &mut Effort(1_000_000)).unwrap();
    assert!(accepts(&right, &claims));
    for (source, target) in [
        ("E -> E + E | ( E ) | x | x x", target),
        ("E -> E + E | ( E ( | x", target),
        (source, "E -> T + T | T\nT -> ( E ) | x"),
    ] {
        assert!(!accepts(&table(source, target), &claims), "{source} in {target}");
    }
    for index in 0..claims.len() {
        let mut damaged = claims.clone();
        damaged[index].premises.pop();
        assert!(!accepts(&right, &damaged));
    }
}

/// With a single word tried, most guesses are wrong, so all rests on the solver and the checker.
#[test]
fn wrong_guesses_prove_nothing() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut proved = 0;
    for _ in 0..greibach_testing::cases(1500) {
        let texts = [(); 2].map(|()| {
            let mut body = || {
                let symbols =
                    (0..random.usize(1..4)).map(|_| ["a", "a", "b", "S", "A"][random.usize(..5)]);
                Vec::from_iter(symbols).join(" ")
            };
            format!("S -> a | {} | {} | {}\nA -> b | {}", body(), body(), body(), body())
        });
        let table = table(&texts[0], &texts[1]);
        if let Some(claims) = Search::run(&table, 1, &mut Effort(300_000)) {
            assert!(accepts(&table, &claims), "{texts:?}");
            let [source, target] = table.starts.map(|start| words(&table, start));
            assert!(source.is_subset(&target), "{texts:?}");
            proved += 1;
        }
    }
    assert!(proved > greibach_testing::cases(15), "{proved}");
}

/// Those of up to seven tokens, by rewriting.
fn words(table: &Table, start: u16) -> std::collections::HashSet<Vec<u16>> {
    let (mut seen, mut pending) = (std::collections::HashSet::new(), vec![vec![start]]);
    while let Some(form) = pending.pop() {
        if form.len() <= 7
            && seen.insert(form.clone())
            && let Some(at) = form.iter().position(|&it| !table.of(it).is_empty())
        {
            pending.extend(
                table.of(form[at]).iter().map(|it| [&form[..at], it, &form[at + 1..]].concat()),
            );
        }
    }
    seen.retain(|form| form.iter().all(|&it| table.of(it).is_empty()));
    seen
}
