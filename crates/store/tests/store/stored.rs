//! Links and drafts. The samples are frozen: they must open in every release.

use base64::Engine;
use greibach_core::notation::read;
use greibach_engine::practice::{Answers, Exercise, Task, Topic};
use greibach_present::{Conventions, LAST_STEP, ReadChoices, Settings, StoredMove, Typed};
use greibach_store::draft::Draft;
use greibach_store::link::{LinkError, MAX_BYTES, decode, encode};
use greibach_store::{CompareChoices, Layout, ParseChoices, ParseView, Piece, PracticeChoices};
use greibach_store::{State, Tab, TreeChoices, Turn, View, Work};
use proptest::prelude::*;

fn sample() -> State {
    let reading = ReadChoices {
        undefined_are_terminals: false,
        overruled: Vec::new(),
        lines: Vec::new(),
        notation: Some("plain".into()),
        symbols: Some("compact".into()),
        epsilon: Some("#".into()),
        start: Some("A".into()),
        capitals_are_terminals: Some(false),
    };
    let settings = Settings {
        to: Some("weak-gnf".into()),
        method: Some("via-cnf".into()),
        order: vec!["A".into(), "S".into()],
        keep_unreachable: true,
        ..Settings::default()
    };
    let grammar = Typed { text: "S → aSb | #\nA → S".into(), reading };
    State {
        exercise: Exercise { grammar, settings, word: "aabb".into(), ..Exercise::default() },
        view: View { tab: Tab::Parse, step: 3, cells: Some(2), ..View::default() },
        ..State::default()
    }
}

#[test]
fn a_version_1_link_opens() {
    assert_eq!(decode(include_str!("frozen/link-v1.txt").trim()).unwrap().state, sample());
}

#[test]
fn a_version_1_link_with_an_exercise_opens() {
    let exercise = Exercise {
        grammar: Typed::new("S -> aSb | λ"),
        conventions: Conventions { lambda: true, free_start: true, ..Conventions::default() },
        settings: Settings { to: Some("cnf".into()), factor: true, ..Settings::default() },
        task: Task::Convert,
        title: "Week 3".into(),
        note: "By Friday.".into(),
        ..Exercise::default()
    };
    let view = View {
        tab: Tab::Practice,
        layout: Layout::Embed,
        trees: TreeChoices { by_line: true, copies: true, step: Some(2) },
        parse: ParseChoices {
            view: ParseView::Carry,
            pyramid: false,
            tree: 1,
            other: Some(2),
            rightmost: true,
            backwards: true,
            general: true,
            step: Some(3),
        },
        compare: CompareChoices { demand: Default::default(), form: Some("gnf".into()) },
        practice: PracticeChoices {
            topic: Topic::Chomsky,
            topic_is_chosen: false,
            level: 2,
            seed: Some(7),
            question: 1,
        },
        ..View::default()
    };
    let answers = Answers {
        grammar: Typed {
            text: "S -> b".into(),
            reading: ReadChoices { epsilon: Some("e".into()), ..ReadChoices::default() },
        },
        steps: [(1, "S".into())].into(),
        cells: [(4, "-".into())].into(),
        ..Answers::default()
    };
    let second = Typed {
        text: "S -> a".into(),
        reading: ReadChoices { start: Some("S".into()), ..ReadChoices::default() },
    };
    let state = State {
        exercise,
        view,
        work: Work { answers, second, ..Work::default() },
        ..State::default()
    };
    assert_eq!(decode(include_str!("frozen/link-v1-exercise.txt").trim()).unwrap().state, state);
    assert_eq!(decode(&encode(&state).unwrap()).unwrap().state, state);
}

#[test]
fn a_version_1_link_with_a_sheet_opens() {
    let mut state = decode(include_str!("frozen/link-v1-sheet.txt").trim()).unwrap().state;
    let sheet = &state.sheet;
    assert_eq!((&*sheet.title, &*sheet.student, state.view.summary), ("Week 3", "Ada", true));
    let [(table, filled), (writing, written)] = &state.answered()[..] else { panic!() };
    assert_eq!((&*table.grammar.text, &*table.word, &*filled.cells[&1]), ("S -> a", "a", "S"));
    assert_eq!((writing.task, &*written.grammar.text), (Task::Write, "S -> a"));
    let hidden = writing.hidden.clone().unwrap();
    assert_eq!((&*hidden.text, hidden.reading.start), ("S -> a S | ε", Some("S".into())));
    state.apply(Turn::Page(0).into());
    assert_eq!((&state.exercise, &state.work.answers), (table, filled));
}

fn by_hand() -> State {
    let stored = |action: &str, head: &str| StoredMove {
        action: action.into(),
        head: head.into(),
        ..StoredMove::default()
    };
    let naming = StoredMove {
        body: vec!["nS".into(), "ta".into()],
        part: (1, 2),
        name: Some("T_a".into()),
        ..stored("name", "S")
    };
    let exercise = Exercise {
        grammar: Typed::new("S -> S a | b"),
        conventions: Conventions {
            book: Some("dragon".into()),
            names: Some("letters".into()),
            drop_empty_word: true,
            ..Conventions::default()
        },
        settings: Settings {
            passes: Some(vec!["unit".into(), "empty".into()]),
            ..Settings::default()
        },
        ..Exercise::default()
    };
    let work = Work {
        moves: vec![naming, stored("recursion", "S")],
        undone: vec![(0, stored("finish", ""))],
        aside: vec![Piece::Moves(vec![stored("start", "")])],
        ..Work::default()
    };
    State { exercise, work, view: View { by_hand: true, ..View::default() }, ..State::default() }
}

#[test]
fn a_version_1_link_with_a_book_and_moves_opens() {
    let opened = decode(include_str!("frozen/link-v1-by-hand.txt").trim()).unwrap();
    assert_eq!((&opened.state, opened.ignored.len()), (&by_hand(), 0));
    let exercise = &opened.state.exercise;
    let source = read(&exercise.grammar.text, &Default::default()).grammar().unwrap().clone();
    let options = opened.state.settings().options(&source, &exercise.conventions);
    let conversion = greibach_core::transform::convert(&source, &options).unwrap();
    assert_eq!(
        conversion.result().unwrap().to_string(),
        "S -> b | b Z\nT_a -> a\nZ -> T_a | T_a Z\n"
    );
    assert_eq!(opened.state.exercise_handed_out().settings().moves, None);
}

#[test]
fn a_link_keeps_the_lines_that_were_chosen() {
    let written = "#grammar=S->aA%0AA b%0AS->c&rule-lines=2&skip-lines=3,9";
    for link in [written, include_str!("frozen/link-v1-lines.txt").trim()] {
        let typed = decode(link).unwrap().state.exercise.grammar;
        let chosen = typed.reading.lines.iter().map(|it| (it.number, &*it.text, it.is_rule));
        assert_eq!(Vec::from_iter(chosen), [(2, "A b", true), (3, "S->c", false)]);
    }
}

#[test]
fn an_unknown_book_or_pass_is_told_with_the_known_ones() {
    let opened = decode("#grammar=S-%3Ea&book=linz&passes=unit, empty&names=primes").unwrap();
    assert_eq!(
        (opened.state.exercise.conventions.book.as_deref(), opened.ignored.len()),
        (Some("linz"), 0)
    );
    assert_eq!(opened.state.exercise.settings.passes.unwrap(), ["unit", "empty"]);
    let ignored = decode("#grammar=S-%3Ea&book=knuth&passes=unit,del").unwrap().ignored;
    assert_eq!(
        ignored[0],
        "book=knuth (the books are sipser, hopcroft-ullman, linz, lange-leiss, dragon, linz-direct)"
    );
    assert!(ignored[1].starts_with("passes=del (the passes are start, empty, unit,"));
}

#[test]
fn a_version_1_draft_opens() {
    let draft = Draft::from_json(include_str!("frozen/draft-v1.json")).unwrap();
    assert_eq!((draft.id.as_deref(), draft.from_link, &draft.state), (Some("k3"), true, &sample()));
    assert_eq!(Draft::from_json(&draft.to_json()), Some(draft));
    assert_eq!(Draft::from_json("{\"version\": 2}"), None);
}

#[test]
fn a_link_restores_its_state() {
    for state in [sample(), State::default()] {
        assert_eq!(decode(&encode(&state).unwrap()).unwrap().state, state);
    }
}

#[test]
fn every_cut_link_is_refused() {
    let link = encode(&sample()).unwrap();
    for length in 3..link.len() {
        assert_eq!(decode(&link[..length]), Err(LinkError::Damaged), "{length}");
    }
    assert_eq!(decode("#v2.abc"), Err(LinkError::Newer));
    assert_eq!(decode("#grammar=S%E2%86"), Err(LinkError::Damaged));
    assert_eq!(decode("#top"), Err(LinkError::NoGrammar));
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; MAX_BYTES + 1], 1);
    let link = format!("#v1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed));
    assert_eq!(decode(&link), Err(LinkError::TooLarge));
}

#[test]
fn hand_written_links() {
    let opened = decode(
        "#tab=parse&grammar=E-%3EE+a|a&b%0AA%E2%86%92a&to=cnf&step=last&word=a+a&colour=red",
    )
    .unwrap();
    let state = &opened.state;
    assert_eq!((&*state.exercise.grammar.text, &*state.exercise.word), ("E->E+a|a&b\nA→a", "a+a"));
    assert_eq!(
        (state.view.tab, state.exercise.settings.to.as_deref(), state.view.step),
        (Tab::Parse, Some("cnf"), LAST_STEP)
    );
    assert_eq!(opened.ignored, ["colour=red"]);

    let from_a_form = decode("#grammar=E+-%3E+E+%2B+a+%7C+a&word=a+%2B+a").unwrap().state.exercise;
    assert_eq!((&*from_a_form.grammar.text, &*from_a_form.word), ("E -> E + a | a", "a + a"));
}

proptest! {
    #![proptest_config(greibach_testing::config(2000))]

    #[test]
    fn a_changed_link_is_refused_or_the_same(at in 4..200usize, replacement in "[A-Za-z0-9_%é-]") {
        let mut link = encode(&sample()).unwrap();
        link.replace_range(at..=at, &replacement);
        prop_assert!(decode(&link).map_or(true, |opened| opened.state == sample()));
    }
}
