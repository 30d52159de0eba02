//! What drafts are called, and their file. The sample is frozen: it must open in every release.

use greibach_present::Typed;
use greibach_store::draft::Draft;
use greibach_store::draft::file::{FileError, MAX_BYTES, name, read, write};
use greibach_store::{State, Tab};

const SAMPLE: &str = include_str!("frozen/drafts-v1.greibach.json");

fn opened(text: &str) -> Result<Vec<Draft>, FileError> {
    read(text.as_bytes()).expect(text)
}

fn state(text: &str) -> State {
    let mut state = State::default();
    state.exercise.grammar = Typed::new(text);
    state
}

#[test]
fn a_version_1_file_of_drafts_opens() {
    let drafts = opened(SAMPLE).unwrap();
    let [own, exercise] = &drafts[..] else { panic!() };
    assert_eq!((&*own.name, own.from_link, own.saved), ("Week 3: λ", false, 1797750000000.0));
    let mut wanted = state("S → aSb | ε\nA → S");
    (wanted.view.tab, wanted.exercise.word) = (Tab::Parse, "aabb".into());
    assert_eq!(own.state, wanted);
    assert_eq!(exercise.description(), "1 line, a generated exercise");
    assert_eq!(exercise.state.work.answers.steps[&0], "S");
    assert_eq!(opened(&write(&drafts)).unwrap(), drafts);
    assert_eq!(opened(&format!("\u{feff} {}", SAMPLE.replace('\n', "\r\n"))).unwrap(), drafts);
}

#[test]
fn a_draft_without_a_name_is_called_by_its_first_line() {
    let mut draft = Draft::from_json(include_str!("frozen/draft-v1.json")).unwrap();
    assert_eq!((draft.is_named(), &*draft.title()), (false, "S → aSb | #"));
    assert_eq!(draft.description(), "2 lines, from a link");
    draft.name = " ../Week 3: λ ".into();
    assert_eq!((draft.is_named(), &*draft.title()), (true, "../Week 3: λ"));
    assert_eq!(name(&[draft.clone()]), "Week-3-λ.greibach.json");
    assert_eq!(name(&[draft.clone(), draft]), "drafts.greibach.json");
    assert_eq!(name(&[Draft::new(state("->"), false)]), "draft.greibach.json");
}

#[test]
fn an_exercise_is_not_said_to_be_from_a_link() {
    let (mut seeded, mut written) = (state("S -> a"), state(""));
    seeded.view.practice.seed = Some(7);
    written.exercise.hidden = Some(Typed::default());
    assert_eq!(Draft::new(seeded, true).description(), "1 line, a generated exercise");
    assert_eq!(Draft::generated(state("S -> a")).description(), "1 line, a generated exercise");
    assert_eq!(Draft::new(written, true).description(), "an exercise in writing a grammar");
}

#[test]
fn other_files_are_left_to_the_grammar_readers() {
    let json = r#"{"version": 1, "start": "greibach-drafts", "rules": []}"#;
    for text in ["", "S -> greibach-drafts", json, r#"{"format": "other", "version": 1}"#] {
        assert_eq!(read(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn a_file_of_drafts_that_cannot_open_says_why() {
    for length in 28..SAMPLE.trim_end().len() {
        assert_eq!(read(&SAMPLE.as_bytes()[..length]), Some(Err(FileError::Damaged)), "{length}");
    }
    for version in ["\"version\": ", "\"version\":"] {
        let newer = SAMPLE.replace(&format!("{version}1"), &format!("{version}2"));
        assert_eq!(opened(&newer), Err(FileError::Newer));
    }
    assert_eq!(opened(&write(&[])), Err(FileError::Empty));
    let with = |drafts: &str| write(&[]).replace('[', &format!("[{drafts}"));
    assert_eq!(opened(&with(&"[".repeat(100_000))), Err(FileError::Damaged));
    assert_eq!(opened(&with(&["{}"; 5001].join(","))), Err(FileError::TooLarge));
    let mut long = SAMPLE.as_bytes().to_vec();
    long.resize(MAX_BYTES + 1, 0);
    assert_eq!(read(&long), Some(Err(FileError::TooLarge)));
}
