//! What is kept between visits, and between tabs.

use greibach_core::transform::Book;
use greibach_present::{Conventions, Settings};
use greibach_store::collection::{Collect, Collection};
use greibach_store::draft::Draft;
use greibach_store::{Edit, Set, Sheet, Show, State, Tab};

use crate::browser::{BrowserTab, linked, shelf};

fn sheet() -> State {
    let pages =
        vec![linked("grammar=S -> a S | ε&task=convert&to=cnf&book=sipser").exercise.into()];
    Sheet { pages, ..Sheet::default() }.handed_out()
}

#[test]
fn a_tab_that_only_looks_makes_no_twin() {
    let shelf = shelf();
    let mut first = BrowserTab::open(&shelf, shelf.usual());
    first.act(&shelf, Set::Grammar("S -> a".into()));
    let mut named = shelf.all().remove(0);
    named.name = "Week 3".into();
    shelf.put(&named).unwrap();
    let mut second = BrowserTab::open(&shelf, shelf.usual());
    second.act(&shelf, Show::Tab(Tab::Parse));
    first.act(&shelf, Set::Grammar("S -> b".into()));
    second.act(&shelf, Show::Tab(Tab::Methods));
    let titles = || Vec::from_iter(shelf.all().iter().map(Draft::title));
    assert_eq!(titles(), ["Week 3"]);
    second.act(&shelf, Set::Grammar("S -> c".into()));
    assert_eq!(titles(), ["Week 3 (other tab)", "Week 3"]);
}

#[test]
fn a_full_storage_is_told_again_after_a_reload() {
    let shelf = shelf();
    shelf.0.is_full.set(true);
    let mut tab =
        BrowserTab::open(&shelf, Draft::of_file(State::default().then_file("S -> a".into())));
    tab.reload(&shelf);
    assert!(tab.warns);
    shelf.0.is_full.set(false);
    tab.reload(&shelf);
    assert!(!tab.warns && shelf.all().len() == 1);
}

#[test]
fn a_sheet_is_found_again_and_keeps_its_book() {
    let shelf = shelf();
    let mut tab = BrowserTab::open(&shelf, Draft::new(sheet(), true));
    assert_eq!(shelf.earlier_work(&sheet()), None);
    tab.act(&shelf, Edit::Answer("S -> a".into()));
    BrowserTab::open(&shelf, Draft::new(State::default(), false))
        .act(&shelf, Set::Book(Some(Book::Linz)));
    assert_eq!(shelf.usual().state, tab.draft.state);
    assert_eq!(shelf.earlier_work(&sheet()).unwrap().state, tab.draft.state);
    assert_eq!(shelf.earlier_work(&linked("grammar=S -> a&task=convert")), None);
}

#[test]
fn a_book_that_a_way_out_needs_is_remembered() {
    let shelf = shelf();
    let mut tab = BrowserTab::open(&shelf, shelf.usual());
    tab.act(&shelf, Set::Book(Some(Book::Linz)));
    let needed = Conventions { book: Some("lange-leiss".into()), ..Conventions::default() };
    tab.act(&shelf, Set::WayOut(Settings::default(), needed.clone()));
    assert_eq!(shelf.usual().state.exercise.conventions.book, needed.book);
}

#[test]
fn a_collected_sheet_takes_an_exercise_once_and_undoes_its_emptying() {
    let (shelf, mut collection) = (shelf(), Collection::default());
    let [first, second] = ["grammar=S->a&title=One", "grammar=S->b"].map(|it| linked(it).exercise);
    for exercise in [&first, &first, &second] {
        collection.apply(Collect::Add(exercise.clone()));
    }
    collection.apply(Collect::Title("Week 3".into()));
    let whole = collection.sheet.clone();
    assert_eq!(whole.pages.len(), 2);
    for removal in [Collect::Empty, Collect::Remove(first), Collect::Remove(second)] {
        collection.apply(removal);
        shelf.keep_collection(&collection).unwrap();
        collection = shelf.collection();
        assert_ne!(collection.sheet, whole);
        collection.apply(Collect::Undo);
        assert_eq!(collection.sheet, whole);
    }
}
