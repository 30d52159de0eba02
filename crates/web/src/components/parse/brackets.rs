//! The Chomsky–Schützenberger representation (Hotz, Theorem 7).

use greibach_core::analysis::Form;
use greibach_engine::brackets::{BracketWord, ShownBracket};
use greibach_engine::rules::Subject;
use greibach_present::grouped;
use yew::prelude::*;

use super::automaton::method_among;
use crate::components::widgets::RuleList;
use crate::components::widgets::typeset::{problem, prose, rule};
use crate::hooks::{use_answer, use_scoped};
use crate::store::use_app;

fn bracket(bracket: &ShownBracket) -> Html {
    let place = bracket.place.map(|(parent, position)| format!("{parent}.{position}"));
    html! { <span class="bracket">{if bracket.opens { "⟨" } else { "⟩" }}<span><span>{bracket.rule}</span><span>{place.unwrap_or("top".into())}</span></span></span> }
}

fn listed((brackets, more): &(Vec<ShownBracket>, usize)) -> Html {
    html! { <>{for brackets.iter().map(bracket)}if *more > 0 { {format!(" and {} more", grouped(*more))} } if brackets.is_empty() { {"nothing: the word ends"} }</> }
}

#[component]
pub fn BracketsView() -> Html {
    let app = use_app();
    let (choice, settings) = method_among(&app, |form| form == Form::DoubleGreibach);
    let (selected, set_selected) =
        use_scoped::<_, u32>((app.state.exercise.word.clone(), settings.clone()));
    let answer = use_answer(Some(BracketWord {
        word: app.state.exercise.word.clone(),
        settings: settings.clone(),
        selected,
    }));
    html! {
        <>
            <div class="controls">{choice}<span class="hint">{"The language is φ(D ∩ R): well-nested brackets that a regular set allows, mapped to tokens."}</span></div>
            {problem(&answer.problem)}
            if let Some(shown) = &answer.value {
                <section class="card" aria-label="Bracket word">
                    <header><h2>{"Bracket word"}</h2><p>{"Below each bracket is its image under φ."}</p></header>
                    <div class="content">
                        <div class="bracket-word">
                            for (it, position) in shown.word.iter().zip(0..) {
                                <button class={classes!("body", (position == selected).then_some("lit"))} onclick={set_selected.reform(move |_| position)}>
                                    {bracket(it)}<span class="rule image">{prose(&it.image)}</span>
                                </button>
                            }
                            if shown.more > 0 { <span class="hint">{format!("and {} more", grouped(shown.more))}</span> }
                        </div>
                        <dl>
                            <dt>{"Its rule"}</dt><dd>{rule(&shown.rule)}</dd>
                            <dt>{"R lets follow"}</dt><dd>{listed(&shown.followers)}</dd>
                            <dt>{"R starts with"}</dt><dd>{listed(&shown.first)}</dd>
                            <dt>{"Brackets"}</dt>
                            <dd>{format!("There are {} pairs, one for each rule of the double Greibach form in each place \
                                where it can be used. The upper number is the rule's. The lower names the \
                                parent's rule, and which of its nonterminals this is.", grouped(shown.pairs))}</dd>
                            <dt>{"The regular set R"}</dt>
                            <dd>{"It only looks at neighbours. A bracket that opens is followed by one for its \
                                first child, or by its partner if it has none. One that closes is followed by \
                                one for its next sibling, or by one that closes its parent's rule."}</dd>
                            <dt>{"The map φ"}</dt>
                            <dd>{"A bracket that opens gives its rule's first token, and one that closes its last. \
                                Only the end of a one-token rule is erased, so there are at most three brackets \
                                for a token."}</dd>
                        </dl>
                    </div>
                </section>
                <RuleList title="Double Greibach form" subject={Subject::Result(settings)} lit={Vec::from_iter(shown.word.get(selected as usize).map(|it| it.rule - 1))} />
            }
        </>
    }
}
