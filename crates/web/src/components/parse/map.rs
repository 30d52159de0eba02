//! The paper's own map of a tree, in its three stages.

use greibach_engine::carry::TreeMap;
use greibach_present::drawing::Folds;
use yew::prelude::*;

use super::pager::{TREE, pager};
use crate::components::widgets::typeset::problem;
use crate::components::widgets::{Diagram, Morph, Stepper, choices};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

const STAGES: [(&str, &str); 3] = [
    (
        "T",
        "This is the tree T. Its bold edges are its left paths. The map looks at nothing but the tree.",
    ),
    (
        "T⁽²⁾",
        "pair gives each inner node two labels: that of its left child, and that of the top of its left path. sing undoes it.",
    ),
    (
        "δ(T⁽²⁾)",
        "δ turns each left path upside down into a right path, below the leaf that it ended in. Every inner node now starts with a token: a Greibach tree. δ⁻¹ undoes it.",
    ),
];

#[component]
pub fn MapView() -> Html {
    let app = use_app();
    let (word, chosen) = (app.state.word.clone(), &app.state.parse);
    let scope = (word.clone(), chosen.tree, chosen.general);
    let (folds, set_folds) = use_scoped::<_, Folds>(scope.clone());
    let (selected, set_selected) = use_scoped::<_, Option<u32>>(scope.clone());
    let (came_from, set_came_from) = use_scoped::<_, Option<(usize, u32)>>(scope);
    let answer = use_answer(Some(TreeMap {
        word,
        number: chosen.tree,
        general: chosen.general,
        folds: folds.clone(),
    }));
    let stage = chosen.step.map_or(0, |step| step.min(2)) as usize;

    let content = answer.value.as_deref().map(|(_, stages)| {
        let choose = app.choose(|state, step| state.parse.step = Some(step));
        let on_step = Callback::from(move |step| {
            set_came_from.emit(Some((stage, came_from.map_or(1, |(_, run)| run + 1))));
            choose.emit(step);
        });
        let morph = came_from.map(|(from, run)| Morph { run, from: stages[from].clone(), links: stages[stage].nodes.iter().map(|node| [node.id; 2]).collect() });
        let on_fold = set_folds.reform(move |(id, folded)| folds.with(id, folded));
        html! {
            <>
                <Stepper step={stage as u32} steps={2} unit="stage" pause_ms={2600} {on_step} />
                <section class="card explanation" aria-label="Explanation">
                    <header><h2>{STAGES[stage].0}</h2></header>
                    <div class="content"><p class="sentence" aria-live="polite">{STAGES[stage].1}</p></div>
                    <Diagram drawing={stages[stage].clone()} label="Nodes of the tree" lit={Vec::from_iter(selected)} {morph} on_select={set_selected.reform(Some)} {on_fold} />
                </section>
            </>
        }
    });
    html! {
        <>
            <div class="controls">
                {choices("Kind of tree", [(false, "Complete binary tree"), (true, "Any tree without ε")], chosen.general, app.choose(|state, general| state.parse.general = general))}
                {answer.value.as_ref().filter(|shown| shown.0 > 1).map(|shown| pager(TREE, chosen.tree, shown.0, app.choose(|state, number| state.parse.tree = number)))}
            </div>
            {problem(&answer.problem)}
            {content}
        </>
    }
}
