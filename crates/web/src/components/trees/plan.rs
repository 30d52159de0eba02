//! The texts that the forest has been fed. They outlast the tab and every worker.

use std::cell::RefCell;

use greibach_engine::forest::{Plan, Typing};
use greibach_present::Typed;
use greibach_store::Show;
use yew::prelude::*;

use crate::hooks::Subject;
use crate::store::use_app;

thread_local! {
    static TYPING: RefCell<Typing> = RefCell::default();
}

#[hook]
pub fn use_plan() -> Plan {
    let app = use_app();
    let source = use_context::<Subject>().and_then(|subject| subject.0);
    let (order, view) = (&app.state.exercise.settings.order, &app.state.view);
    let plan = |source| {
        TYPING.with_borrow_mut(|typing| {
            typing.plan(&source, order, view.trees.by_line, app.typed, &view.earlier)
        })
    };
    source.map(plan).unwrap_or_default()
}

/// Keeps the plan's earlier texts in the state, so that a link or a reload shows the same edit.
#[hook]
pub fn use_stored_edits(plan: &Plan) {
    let app = use_app();
    use_effect_with(plan.earlier.clone(), move |earlier| {
        let typed = earlier
            .iter()
            .map(|source| Typed { text: source.text.clone(), reading: source.choices.clone() });
        let earlier = Vec::from_iter(typed);
        if earlier != app.state.view.earlier {
            app.act(Show::Earlier(earlier));
        }
    });
}

pub fn end_edit() {
    TYPING.with_borrow_mut(Typing::close);
}
