//! Moves through numbered steps by button, key, slider or on its own.

use gloo::timers::callback::Timeout;
use greibach_present::grouped;
use greibach_store::Layout;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::{Icon, icon_button};
use crate::hooks::use_document_listener;
use crate::store::use_app;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// From 0 to `steps`.
    pub step: u32,
    pub steps: u32,
    /// The steps that skipping stops at, in order, beside the first and the last.
    #[prop_or_default]
    pub stops: Vec<u32>,
    /// The names of the buttons that skip back and on.
    #[prop_or(["Previous pass", "Next pass"])]
    pub skips: [&'static str; 2],
    #[prop_or("step")]
    pub unit: &'static str,
    /// Before the first step, it stands in place of the buttons that go back.
    #[prop_or_default]
    pub invitation: &'static str,
    /// How long autoplay shows a step.
    #[prop_or(1800)]
    pub pause_ms: u32,
    /// What stands at the end of the row.
    #[prop_or_default]
    pub children: Html,
    pub on_step: Callback<u32>,
}

/// Elements that have their own use for the arrow keys.
const TAKES_ARROWS: &str =
    "input:not([type=checkbox]), select, textarea, dialog, [contenteditable], [data-own-keys]";

#[component]
pub fn Stepper(props: &Props) -> Html {
    let Props { step, steps, .. } = *props;
    let playing = use_state_eq(|| false);
    let (on_step, stop) = (props.on_step.clone(), playing.setter());
    use_effect_with(
        (*playing, step, steps, props.pause_ms),
        move |&(playing, step, steps, pause_ms)| {
            if step >= steps {
                stop.set(false);
            }
            let pause = if step == 0 { pause_ms / 4 } else { pause_ms };
            let timer = (playing && step < steps)
                .then(|| Timeout::new(pause, move || on_step.emit(step + 1)));
            move || drop(timer)
        },
    );

    let go = {
        let (on_step, playing) = (props.on_step.clone(), playing.setter());
        Callback::from(move |target| {
            playing.set(false);
            on_step.emit(target);
        })
    };
    let previous_stop = props.stops.iter().copied().rfind(|&stop| stop < step).unwrap_or(0);
    let next_stop = props.stops.iter().copied().find(|&stop| stop > step).unwrap_or(steps);
    let (previous, next) = (step.saturating_sub(1), steps.min(step + 1));

    let is_presenting = use_app().state.view.layout == Layout::Present;
    let on_key = go.filter_reform(move |event: KeyboardEvent| {
        // A clicker sends these, wherever the focus is.
        let clicked = [("PageUp", previous), ("PageDown", next)]
            .into_iter()
            .find(|(key, _)| is_presenting && *key == event.key());
        if let Some((_, target)) = clicked {
            event.prevent_default();
            return Some(target);
        }
        let taken = event
            .target_dyn_into::<Element>()
            .is_some_and(|t| t.closest(TAKES_ARROWS).is_ok_and(|found| found.is_some()));
        if taken
            || event.default_prevented()
            || event.alt_key()
            || event.ctrl_key()
            || event.meta_key()
        {
            return None;
        }
        let target = match (event.key().as_str(), event.shift_key()) {
            ("ArrowLeft", true) => previous_stop,
            ("ArrowRight", true) => next_stop,
            ("ArrowLeft", _) => previous,
            ("ArrowRight", _) => next,
            ("Home", _) => 0,
            ("End", _) => steps,
            _ => return None,
        };
        event.prevent_default();
        Some(target)
    });
    use_document_listener(
        "keydown",
        Callback::from(move |event| on_key.emit(event).unwrap_or_default()),
    );

    let to = |target: u32| (target != step).then(|| go.reform(move |_| target));
    let toggle_play = {
        let (playing, on_step) = (playing.clone(), props.on_step.clone());
        Callback::from(move |_| {
            if step == steps {
                on_step.emit(0);
            }
            playing.set(!*playing);
        })
    };
    let (play_icon, play_name) =
        if *playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let on_slide = go.reform(|event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u32
    });
    // A slider clamps its value to its range, so the value is set after the range.
    let slider = use_node_ref();
    use_effect_with((slider.clone(), step, steps), |(slider, step, _)| {
        slider
            .cast::<HtmlInputElement>()
            .inspect(|slider| slider.set_value_as_number(f64::from(*step)));
    });
    let position =
        format!("{} {} of {}", props.unit, grouped(step as usize), grouped(steps as usize));
    let skips = !props.stops.is_empty();
    html! {
        <div class="stepper" role="group" aria-label="Stepper">
            <div class="buttons">
                <span class="back">
                    {icon_button(Icon::First, "First step", to(0))}
                    if skips { {icon_button(Icon::PreviousPass, props.skips[0], to(previous_stop))} }
                    {icon_button(Icon::Previous, "Previous step", to(previous))}
                    if step == 0 && !props.invitation.is_empty() { <span class="invitation">{props.invitation}</span> }
                </span>
                <button class="primary" aria-disabled={(next == step).then_some("true")} onclick={to(next)}>{"Next step"}{Icon::Next.draw()}</button>
                if skips { {icon_button(Icon::NextPass, props.skips[1], to(next_stop))} }
                {icon_button(Icon::Last, "Last step", to(steps))}
                {icon_button(play_icon, play_name, (steps > 0).then_some(toggle_play))}
            </div>
            <input type="range" ref={slider} aria-label="Step" aria-valuetext={position.clone()} min="0" max={steps.to_string()} oninput={on_slide} />
            <span class="position">{position}</span>
            {props.children.clone()}
        </div>
    }
}
