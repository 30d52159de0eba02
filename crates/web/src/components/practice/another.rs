//! Makes a fresh exercise. What was open stays in the history and among the drafts.

use greibach_engine::practice::{Generate, Topic};
use greibach_store::draft::Draft;
use greibach_store::{Set, Show};
use yew::prelude::*;

use crate::components::widgets::{NumberField, select};
use crate::hooks::use_errand;
use crate::store::{Notice, use_app};

pub const LEVELS: [&str; 3] = ["easy", "medium", "hard"];

#[component]
pub fn AnotherOne() -> Html {
    let app = use_app();
    let practice = &app.state.view.practice;
    let (topic, level) = (app.state.topic(), practice.level.min(2));
    let opener = app.clone();
    let generate = use_errand::<Generate, u32, _>(move |made, seed| match made {
        Ok(made) => opener.open(Draft::generated(opener.state.then_generated(&made, seed))),
        Err(why) => opener.notify(Some(Notice::Problem(why.to_string()))),
    });
    let on_seed = generate.reform(move |seed| (Generate { topic, level, seed }, seed));
    let on_typed = {
        let on_seed = on_seed.clone();
        move |typed| u32::try_from(typed).into_iter().for_each(|seed| on_seed.emit(seed))
    };
    let topics = Topic::ALL.iter().map(|&(_, name, title)| (name, title.into()));
    let chosen = Topic::ALL.iter().find(|it| it.0 == topic).map_or("", |it| it.1);
    let on_topic = app.on(|name: String| {
        Set::Topic(Topic::ALL.iter().find(|it| it.1 == name).map(|it| it.0).unwrap_or_default())
    });
    let on_level = app.on(|name: String| {
        Show::Level(LEVELS.iter().position(|&it| it == name).unwrap_or(0) as u8)
    });
    html! {
        <section class="controls another" aria-label="A fresh exercise">
            <button onclick={on_seed.reform(|_| (js_sys::Math::random() * 1e5) as u32)}>{"Another one"}</button>
            {select("Topic", topics, chosen, on_topic)}
            {select("Difficulty", LEVELS.map(|level| (level, level.into())), LEVELS[usize::from(level)], on_level)}
            <label class="field">
                <span>{"Exercise number"}</span>
                <NumberField label="Exercise number" number={practice.seed.map(u64::from)} on_number={on_typed} />
            </label>
        </section>
    }
}
