//! The paper's own map of a tree, there and back: its four stages side by side.

use greibach_engine::carry::TreeMap;
use greibach_present::drawing::Folds;
use greibach_store::Show;
use yew::prelude::*;

use super::pager::{TREE, pager};
use crate::components::widgets::typeset::{problem, prose};
use crate::components::widgets::{Diagram, Morph, Stepper, choices};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

/// The stage of each step: three on the way there, and three on the way back.
const STAGES: [usize; 6] = [0, 1, 2, 2, 3, 0];
const BACK: u32 = 3;
/// A drawing up to this wide needs little scrolling in a row of four.
const NARROW: f32 = 600.0;

#[component]
pub fn MapView() -> Html {
    let app = use_app();
    let (word, chosen) = (app.state.exercise.word.clone(), &app.state.view.parse);
    let scope = (word.clone(), chosen.tree, chosen.general);
    let (folds, set_folds) = use_scoped::<_, [Folds; 4]>(scope.clone());
    let (selected, set_selected) = use_scoped::<_, Option<u32>>(scope.clone());
    let (came_from, set_came_from) = use_scoped::<_, Option<(usize, u32)>>(scope);
    let answer = use_answer(Some(TreeMap {
        word,
        number: chosen.tree,
        general: chosen.general,
        folds: folds.clone(),
    }));
    let step = chosen.step.map_or(0, |step| if step < 2 * BACK { step } else { BACK - 1 });
    let (first, stage) = (step / BACK * BACK, STAGES[step as usize]);
    let choose = app.on(|step| Show::ParseStep(Some(step)));
    let go = Callback::from(move |step| {
        set_came_from.emit(Some((stage, came_from.map_or(1, |(_, run)| run + 1))));
        choose.emit(step);
    });

    let content = answer.value.as_deref().map(|(_, stages)| {
        let card = |at: usize| {
            let ((drawing, words), is_current) = (&stages[at], at == stage);
            let morph = came_from.filter(|_| is_current).map(|(from, run)| {
                let links = drawing.nodes.iter().map(|node| [node.id; 2]).collect();
                Morph { run, from: stages[from].0.clone(), links }
            });
            let folds = folds.clone();
            let on_fold = set_folds.reform(move |(id, folded)| {
                let mut folds = folds.clone();
                folds[at] = folds[at].with(id, folded);
                folds
            });
            let (name, label) = match is_current {
                true => ("Explanation".into(), "Nodes of the tree".into()),
                false => (format!("Tree {}", words.title), format!("Nodes of {}", words.title)),
            };
            html! {
                <section class="card" aria-label={name} aria-current={is_current.then_some("step")}>
                    <header><h2>{&words.title}</h2><p class="onward">{prose(&words.map)}{" gives "}{&stages[(at + 1) % 4].1.title}</p></header>
                    <Diagram drawing={drawing.clone()} {label} shows={format!("tree map {}", words.title)}
                        lit={Vec::from_iter(selected)} {morph} on_select={set_selected.reform(Some)} {on_fold} />
                    <p class="caption">{prose(&words.caption)}</p>
                </section>
            }
        };
        let is_narrow = stages.iter().all(|(drawing, _)| drawing.width <= NARROW);
        let made_by = (step > first).then(|| &stages[(stage + 3) % 4].1);
        html! {
            <>
                <Stepper step={step - first} steps={2} unit="map" pause_ms={2600} on_step={go.reform(move |step| first + step)} />
                <p class="hint" role="status">{match made_by {
                    Some(from) => html! { <>{"The map "}{prose(&from.map)}{format!(" takes {} to {}.", from.title, stages[stage].1.title)}</> },
                    None => "Four maps lead from a tree to a Greibach tree and back, and none looks at the grammar. Select a node to light it in each tree.".into(),
                }}</p>
                <div class={classes!("tree-map", is_narrow.then_some("narrow"))}>{for (0..4).map(card)}</div>
            </>
        }
    });
    html! {
        <>
            <div class="controls">
                {choices("Kind of tree", [(false, "Complete binary tree"), (true, "Any tree without ε")], chosen.general, app.on(Show::AnyTree))}
                {choices("Direction", [(0, "Forwards"), (BACK, "Backwards")], first, go)}
                {answer.value.as_ref().filter(|shown| shown.0.count > 1).map(|shown| pager(TREE, chosen.tree, shown.0, app.on(Show::Tree)))}
            </div>
            {problem(&answer.problem)}
            {content}
        </>
    }
}
