use std::collections::BTreeSet;

use greibach_engine::practice::{Derive, DeriveAnswer};
use greibach_present::Rewrite;

use crate::Session;

const SUMS: &str = "E -> E + E | a";

/// Each step is `0 S aSb`: the place, the head, and the body in letters.
fn steps(written: &[&str]) -> Vec<Rewrite> {
    let key = |c: char| format!("{}{c}", if c.is_uppercase() { 'n' } else { 't' });
    let step = |step: &&str| {
        let parts: Vec<_> = step.split(' ').collect();
        let body = parts[2].chars().map(key).collect();
        Rewrite { at: parts[0].parse().unwrap(), head: parts[1].into(), body }
    };
    written.iter().map(step).collect()
}

fn once(word: &str, first: &[&str]) -> Derive {
    Derive {
        word: word.into(),
        steps: [steps(first), Vec::new()],
        ..Derive::of(&Default::default(), &Default::default())
    }
}

fn twice(word: &str, first: &[&str], second: &[&str]) -> Derive {
    Derive { twice: true, steps: [steps(first), steps(second)], ..once(word, &[]) }
}

fn remark(answer: DeriveAnswer) -> (bool, String) {
    (answer.is_solved, answer.verdict.unwrap().remarks[0].to_string())
}

#[test]
fn a_dead_end_names_its_reason_and_its_step() {
    let mut session = Session::new("S -> aSb | SS | U | ε\nU -> aU");
    let mut dead_end = |word, first: &[&str]| {
        let answer = session.ask(once(word, first));
        assert!(!answer.is_solved);
        let (kept, why) = answer.derivations[0].dead_end.clone().unwrap();
        format!("{kept}: {why}")
    };
    assert!(dead_end("abab", &["0 S aSb"]).starts_with("0: No choice of rules"));
    assert_eq!(
        dead_end("abab", &["0 S SS", "0 S aSb", "1 S aSb", "5 S "]),
        "2: Your last line begins with a a, and the word does not. The word was in reach until you took step 3."
    );
    assert!(dead_end("ab", &["0 S "]).contains("derived ε, which is another word"));
    assert!(dead_end("ab", &["0 S U"]).contains("U derives no word"));
    assert!(dead_end("", &["0 S aSb"]).contains("2 terminals, and the word has 0"));
    assert!(session.ask(once("", &["0 S "])).is_solved);
}

/// In these grammars no step shortens a form, so trying all steps decides what is in reach.
#[test]
fn the_word_is_in_reach_just_if_some_steps_lead_to_it() {
    for (grammar, word) in
        [(SUMS, "a+a+a"), ("S -> AB | BA\nA -> a | aAb\nB -> b | BB | A", "aabbb")]
    {
        let mut session = Session::new(grammar);
        let (mut pending, mut seen) = (vec![(Vec::new(), None)], BTreeSet::new());
        let (mut edges, mut alive, mut claimed) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
        while let Some((made, parent)) = pending.pop() {
            let mut ask = |at| {
                session.ask(Derive {
                    steps: [made.clone(), Vec::new()],
                    picked: [at, 0],
                    ..once(word, &[])
                })
            };
            let shown = ask(0).derivations.remove(0);
            let form: String = shown.form.iter().map(|(label, _)| &*label.name).collect();
            edges.extend(parent.map(|parent: String| (parent, form.clone())));
            claimed.extend(shown.dead_end.is_none().then(|| form.clone()));
            assert_eq!(ask(0).is_solved, form == word);
            if form.len() <= word.len() && seen.insert(form.clone()) {
                for at in (0..form.len()).filter(|&at| shown.form[at].1) {
                    for (_, step) in ask(at as u32).derivations.remove(0).rules {
                        pending.push(([&made[..], &[step]].concat(), Some(form.clone())));
                    }
                }
            }
        }
        alive.insert(word.to_owned());
        while let Some((from, _)) =
            edges.iter().find(|(from, to)| alive.contains(to) && !alive.contains(from))
        {
            alive.insert(from.clone());
        }
        assert!(alive.len() > 5 && alive.len() < edges.len());
        assert_eq!(claimed, alive);
    }
}

#[test]
fn two_derivations_count_only_if_their_trees_differ() {
    let mut session = Session::new(SUMS);
    let left = ["0 E E+E", "0 E E+E", "0 E a", "2 E a", "4 E a"];
    let reordered = ["0 E E+E", "2 E a", "0 E E+E", "2 E a", "0 E a"];
    let right = ["0 E E+E", "2 E E+E", "0 E a", "2 E a", "4 E a"];
    let mut judge = |second: &[&str]| remark(session.ask(twice("a+a+a", &left, second)));
    assert!(matches!(judge(&left), (false, said) if said.contains("same derivation")));
    assert!(matches!(judge(&reordered), (false, said) if said.contains("another order")));
    assert!(judge(&right).0);
    assert_eq!(session.ask(twice("a+a+a", &left, &right[..4])).verdict, None);

    // The forms are the same, and the trees are not.
    session.edit("S -> SS | a");
    let [left, right] = ["0 S SS", "1 S SS"].map(|it| ["0 S SS", it, "0 S a", "1 S a", "2 S a"]);
    assert!(session.ask(twice("aaa", &left, &right)).is_solved);
    session.edit("S -> A | a\nA -> S");
    assert!(session.ask(twice("a", &["0 S a"], &["0 S A", "0 A S", "0 S a"])).is_solved);
}

#[test]
fn a_word_that_makes_no_exercise_says_what_to_do() {
    let said = |grammar, question| {
        let obstacle = Session::new(grammar).ask::<Derive>(question).obstacle.unwrap();
        (obstacle.why.to_string(), obstacle.offer.map(|offer| offer.1))
    };
    let (why, offer) = said(SUMS, once("a+", &[]));
    assert!(why.contains("not in the language") && offer.is_some());
    let (why, offer) = said(SUMS, twice("a+a", &[], &[]));
    assert!(why.contains("only one parse tree"));
    assert_eq!(offer.as_deref(), Some("a + a + a"));
    assert!(said("S -> aS | b", twice("ab", &[], &[])).0.contains("may be unambiguous"));
    assert!(said("S -> aS", once("a", &[])).0.contains("no word at all"));
    assert!(said("S -> aS | a", once(&"a".repeat(41), &[])).0.contains("too long"));
}

#[test]
fn steps_outlast_an_edit_as_far_as_they_fit() {
    let made = ["0 S AB", "1 B b", "0 A a"];
    let fitting = |grammar, question: Derive| {
        let answer = Session::new(grammar).ask(question);
        let shown = &answer.derivations[0];
        (shown.lines.len(), shown.notes.len(), answer.is_solved)
    };
    let grammar = "S -> c | AB\nB -> c | b\nA -> a";
    assert_eq!(fitting(grammar, once("ab", &made)), (3, 0, true));
    assert_eq!(fitting(grammar, Derive { leftmost: true, ..once("ab", &made) }), (1, 1, false));
    assert_eq!(fitting("S -> AB\nA -> a\nB -> C\nC -> b", once("ab", &made)), (1, 1, false));
    assert_eq!(fitting("Z -> S\nS -> AB\nA -> a\nB -> b", once("ab", &made)), (0, 1, false));
    assert_eq!(fitting(grammar, once("ab", &["4294967295 S AB"])), (0, 1, false));
    assert_eq!(fitting("S -> SS | ε", once("", &["0 S SS"; 5000])), (199, 2, false));
}
