//! Makes a fresh exercise. What was open stays in the history and among the drafts.

use std::rc::Rc;

use greibach_engine::practice::Generate;
use greibach_engine::protocol::Source;
use greibach_present::draft::Draft;
use greibach_present::{Practice, State, Tab, Topic};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::components::widgets::select;
use crate::hooks::use_answer_about;
use crate::store::{Notice, use_app};

const LEVELS: [&str; 3] = ["easy", "medium", "hard"];

#[component]
pub fn AnotherOne() -> Html {
    let app = use_app();
    let practice = &app.state.practice;
    let (topic, level) = (practice.topic(), practice.level.min(2));
    // The number makes it a new question when the same seed is asked for again.
    let wanted = use_state_eq(|| None::<(u32, Generate)>);
    let made = use_answer_about(
        (*wanted)
            .clone()
            .map(|(document, it)| (Rc::new(Source { document, ..Source::default() }), it)),
    );
    let (opener, asked) = (app.clone(), wanted.clone());
    use_effect_with(wanted.is_some() && made.is_current, move |&is_made| {
        let Some((_, Generate { seed, .. })) = asked.as_ref().filter(|_| is_made) else { return };
        if let Some(exercise) = made.value {
            let State {
                practice: Practice { task, topic, level, .. }, conventions, layout, ..
            } = opener.state;
            let state = State {
                text: exercise.text.replace('ε', &conventions.empty().to_string()).into(),
                convert: exercise.settings.clone(),
                word: exercise.word.clone(),
                tab: Tab::Practice,
                practice: Practice { task, topic, level, seed: Some(*seed), ..Practice::default() },
                conventions,
                layout,
                ..State::default()
            };
            // Like a link, it never pushes out the user's own drafts.
            opener.open(Draft::new(state, true));
        } else {
            opener.notify(made.problem.map(|why| Notice::Problem(why.to_string())));
        }
        asked.set(None);
    });

    let number = app.opened;
    let on_seed =
        Callback::from(move |seed| wanted.set(Some((number, Generate { topic, level, seed }))));
    let typed = on_seed.clone();
    let onchange = move |event: Event| {
        event
            .target_unchecked_into::<HtmlInputElement>()
            .value()
            .trim()
            .parse()
            .into_iter()
            .for_each(|seed| typed.emit(seed));
    };
    let topics = Topic::ALL.iter().map(|&(_, name, title)| (name, title.into()));
    let chosen = Topic::ALL.iter().find(|it| it.0 == topic).map_or("", |it| it.1);
    let on_topic = app.choose(|state, name: String| {
        Topic::ALL.iter().filter(|it| it.1 == name).for_each(|it| state.practice.set_topic(it.0))
    });
    let on_level = app.choose(|state, name: String| {
        state.practice.level = LEVELS.iter().position(|&it| it == name).unwrap_or(0) as u8
    });
    html! {
        <section class="controls another" aria-label="A fresh exercise">
            <button onclick={on_seed.reform(|_| (js_sys::Math::random() * 1e5) as u32)}>{"Another one"}</button>
            {select("Topic", topics, chosen, on_topic)}
            {select("Difficulty", LEVELS.map(|level| (level, level.into())), LEVELS[usize::from(level)], on_level)}
            <label class="field">
                <span>{"Seed"}</span>
                <input type="text" inputmode="numeric" size="6" value={practice.seed.map(|seed| seed.to_string()).unwrap_or_default()} {onchange} />
            </label>
        </section>
    }
}
