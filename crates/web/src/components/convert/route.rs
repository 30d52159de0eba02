//! The form, the book and the method, which several tabs share.

use greibach_core::analysis::Form;
use greibach_core::transform::{Book, Method};
use greibach_present::Settings;
use greibach_present::sentences::{book_title, form_title, method_title};
use greibach_store::Set;
use yew::prelude::*;

use crate::components::widgets::typeset::worded;
use crate::components::widgets::{select, select_in_groups};
use crate::store::App;

/// What a list of methods calls the book's route.
pub const BOOKS_OWN: &str = "As in the book";

/// The name that a list gives, where the empty one is no choice.
fn named(name: String) -> Option<String> {
    Some(name).filter(|name| !name.is_empty())
}

pub fn form_choice(app: &App) -> Html {
    goal_choice(app, false)
}

fn goal_choice(app: &App, may_be_none: bool) -> Html {
    let settings = app.state.settings();
    let book = app.state.exercise.conventions.book();
    let forms = |in_book: bool| {
        let forms =
            Form::GOALS.iter().filter(|&&it| book.is_some_and(|book| book.reaches(it)) == in_book);
        Vec::from_iter(forms.map(|&form| (form.name(), form_title(form).to_owned())))
    };
    let mut groups = vec![("", Vec::from_iter(may_be_none.then(|| ("", "no goal".to_owned()))))];
    groups.extend(book.map(|_| ("In the book", forms(true))));
    groups.push((book.map_or("", |_| "Not in the book"), forms(false)));
    let on_form = app.on(|name| Set::Goal(named(name)));
    let goal = if may_be_none { settings.goal() } else { Some(settings.form()) };
    select_in_groups("To", groups, goal.map_or("", Form::name), on_form)
}

/// The goals that the book has, where the chosen one is not among them.
pub fn books_goals(app: &App) -> Option<Html> {
    let settings = app.state.settings();
    let is_routed = settings.passes.is_none() && settings.moves.is_none();
    let book = app
        .state
        .exercise
        .conventions
        .book()
        .filter(|it| is_routed && !it.reaches(settings.form()))?;
    let button = |form: &Form| {
        let onclick = app.click(Set::Route(Settings::to(*form)));
        html! { <>{" "}<button class="small" {onclick}>{worded(form_title(*form))}</button></> }
    };
    Some(
        html! { <>{" The book goes to:"}{for Form::GOALS.iter().filter(|&&it| book.reaches(it)).map(button)}</> },
    )
}

pub fn method_caption(method: Method) -> (&'static str, String) {
    let (title, name) = (method_title(method), method.name());
    (
        name,
        if title.eq_ignore_ascii_case(name) { title.into() } else { format!("{title} ({name})") },
    )
}

pub fn book_choice(app: &App) -> Html {
    let books = Book::ALL.iter().map(|&book| (book.name(), book_title(book).to_owned()));
    let on_name = app.on(|name: String| Set::Book(Book::from_name(&name)));
    let chosen = app.state.exercise.conventions.book().map_or("", Book::name);
    select("Book", [("", "none".to_owned())].into_iter().chain(books), chosen, on_name)
}

pub fn route(app: &App) -> Html {
    let (settings, conventions) = (app.state.settings(), &app.state.exercise.conventions);
    let is_listed = settings.passes.is_some() && settings.moves.is_none();
    let methods = Method::for_form(settings.form());
    let books = conventions.book().filter(|book| book.reaches(settings.form()));
    let options = (books.map(|_| ("", BOOKS_OWN.to_owned())).into_iter())
        .chain(methods.iter().copied().map(method_caption));
    let chosen =
        settings.route(conventions).and_then(|route| route.method).map_or("", Method::name);
    let (on_method, on_route) =
        (app.on(|name| Set::Method(named(name))), app.click(Set::UsualPasses));
    html! {
        <>
            {goal_choice(app, is_listed)}
            {book_choice(app)}
            if is_listed {
                <span class="caption">{"Your own passes. "}<button class="link" onclick={on_route}>{"Back to the usual ones"}</button></span>
            } else if !methods.is_empty() {
                {select("Method", options, chosen, on_method)}
            }
        </>
    }
}
