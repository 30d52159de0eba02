//! A tree before and after a conversion.

use greibach_engine::carry::Carry;
use greibach_present::LAST_STEP;
use greibach_store::Show;
use yew::prelude::*;

use super::pager::{TREE, pager};
use super::trees::use_two_folds;
use crate::components::convert::route;
use crate::components::widgets::typeset::{problem, prose};
use crate::components::widgets::{Diagram, Morph, Stepper, choices};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

#[component]
pub fn CarryView() -> Html {
    let app = use_app();
    let (word, settings, chosen) =
        (app.state.exercise.word.clone(), app.state.settings(), &app.state.view.parse);
    let scope = (word.clone(), settings.clone(), *chosen);
    let (folds, on_fold) = use_two_folds(scope.clone());
    let (selected, set_selected) = use_scoped::<_, Option<(usize, u32)>>(scope.clone());
    let (played, set_played) = use_scoped::<_, Option<(usize, u32)>>(scope);
    let passes = chosen.step.unwrap_or(LAST_STEP);
    let answer = use_answer(Some(Carry {
        word,
        number: chosen.tree,
        settings,
        passes,
        backwards: chosen.backwards,
        folds,
    }));

    let content = answer.value.as_ref().map(|shown| {
        let steps = shown.passes.len() as u32;
        let step = passes.min(steps);
        let links = shown.links.as_deref().unwrap_or_default();
        let after = shown.passes[..step as usize].last().map_or("Before any pass".into(), |pass| format!("After the pass “{pass}”"));
        let side = |side: usize, name: &'static str, title: String| {
            let lit: Vec<_> = match selected {
                Some((its, id)) if its == side => vec![id],
                Some((its, id)) if shown.links.is_none() => {
                    let span = shown.drawings[its].nodes.iter().find(|node| node.id == id).and_then(|node| node.span);
                    span.map(|span| shown.drawings[side].covering(span)).unwrap_or_default()
                }
                Some((its, id)) => links.iter().filter(|link| link[its] == id).map(|link| link[side]).collect(),
                None => Vec::new(),
            };
            let morph = played.filter(|(its, _)| *its == side).map(|(_, run)| Morph {
                run,
                from: shown.drawings[1 - side].clone(),
                links: links.iter().map(|link| [link[1 - side], link[side]]).collect(),
            });
            let play = set_played.reform(move |_| Some((side, played.map_or(1, |(_, run)| run + 1))));
            html! {
                <section class="card" aria-label={name}>
                    <header>
                        <h2>{title}</h2>
                        if shown.links.is_some() { <button class="small" onclick={play}>{if side == 0 { "Animate back" } else { "Animate" }}</button> }
                    </header>
                    <Diagram
                        drawing={shown.drawings[side].clone()} label={format!("Nodes of the {}", name.to_lowercase())}
                        {lit} {morph} on_select={set_selected.reform(move |id| Some((side, id)))} on_fold={on_fold[side].clone()}
                    />
                </section>
            }
        };
        html! {
            <>
                <Stepper {step} {steps} unit="pass" on_step={app.on(move |step| Show::ParseStep((step < steps).then_some(step)))} />
                if let Some(why) = &shown.stopped { <p class="callout warning">{prose(why)}</p> }
                <p class="hint" role="status">{prose(&shown.note)}</p>
                <div class="columns" aria-busy={(!answer.is_current).to_string()}>
                    {side(0, "Tree before", "In your grammar".into())}{side(1, "Tree after", after)}
                </div>
            </>
        }
    });
    let (was_backwards, tree) = (chosen.backwards, chosen.tree);
    let counterpart = answer.current().and_then(|shown| shown.counterpart).unwrap_or(0);
    let on_direction = app.on(move |backwards| {
        Show::Backwards(backwards, if backwards == was_backwards { tree } else { counterpart })
    });
    html! {
        <>
            <div class="controls">
                {route(&app)}
                {choices("Direction", [(false, "Forwards"), (true, "Backwards")], chosen.backwards, on_direction)}
                {answer.value.as_ref().filter(|shown| shown.pages.count > 1).map(|shown| pager(TREE, chosen.tree, shown.pages, app.on(Show::Tree)))}
            </div>
            {problem(&answer.problem)}
            {content}
        </>
    }
}
