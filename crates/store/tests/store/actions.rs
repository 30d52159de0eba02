//! What single actions leave alone.

use greibach_core::transform::Action as Moved;
use greibach_present::panel::Act;
use greibach_present::{Settings, StoredMove, Typed};
use greibach_store::{Action, Edit, Set, Show, State, Tab, link};

use crate::browser::linked;

fn after(mut state: State, actions: impl IntoIterator<Item = Action>) -> State {
    state.apply(Action::All(actions.into_iter().collect()));
    state
}

fn moved(heads: &[&str]) -> State {
    let moves =
        heads.iter().map(|head| Edit::Move(StoredMove::new(Moved::RemoveRecursion, head)).into());
    after(State::default(), moves.chain([Show::ByHand(true).into()]))
}

#[test]
fn undo_and_redo_keep_the_moves_that_are_passed_over() {
    let undone = after(moved(&["A", "B", "C"]), [Edit::Undo(vec![2]).into()]);
    assert_eq!(undone.work.moves, moved(&["A", "C"]).work.moves);
    assert_eq!(after(undone, [Edit::Redo.into()]), moved(&["A", "B", "C"]));
}

#[test]
fn finishing_is_not_carried_over_to_the_next_grammar() {
    let finish = Edit::Move(StoredMove::new(Moved::Finish, ""));
    let state = after(moved(&["A"]), [finish.into(), Set::Grammar("S -> b".into()).into()]);
    assert_eq!(state.work.moves, moved(&["A"]).work.moves);
}

#[test]
fn a_cure_leaves_convert_alone_and_ends_with_the_text() {
    let given = linked("grammar=S -> S a | b&to=cnf&tab=analyse");
    let cured = after(given.clone(), [Action::of_click(Act::Cure, &given)]);
    assert_eq!((cured.settings(), cured.analysed()), (given.settings(), Some(Settings::curing())));
    assert_eq!(after(cured.clone(), [Show::Tab(Tab::Parse).into()]).analysed(), None);
    assert_eq!(after(cured, [Set::Grammar("S -> b".into()).into()]).analysed(), None);
}

#[test]
fn a_link_has_the_earlier_texts_only_where_it_shows_them() {
    let earlier = vec![Typed::new("S -> é\nA -> b"), Typed::new("S -> è")];
    let state = after(linked("grammar=S -> a&tab=trees"), [Show::Earlier(earlier.clone()).into()]);
    let shared = |state: &State| linked(&link::encode(&state.shared()).unwrap()).view.earlier;
    assert_eq!(shared(&state), earlier);
    assert_eq!(shared(&after(state, [Show::Tab(Tab::Convert).into()])), []);
}
