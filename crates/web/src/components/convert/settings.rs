use greibach_core::analysis::Form;
use greibach_core::transform::Method;
use greibach_engine::order::Order;
use greibach_present::sentences::form_title;
use greibach_present::{LAST_STEP, State};
use yew::prelude::*;

use crate::components::order::OrderBar;
use crate::components::widgets::{checkbox, select};
use crate::hooks::use_answer;
use crate::store::{App, use_app};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The size of the result.
    pub size: Option<usize>,
}

/// The number of a step means nothing in another conversion, unless it is the last.
fn rewind(state: &mut State) {
    state.parse.step = None;
    state.practice.question = 0;
    if state.step != LAST_STEP {
        state.step = 0;
    }
}

pub fn form_choice(app: &App) -> Html {
    let forms = Form::ALL.iter().map(|&form| (form.name(), form_title(form).to_owned()));
    let on_form = app.choose(|state, name| {
        state.convert.to = Some(name);
        rewind(state);
    });
    select("To", forms, app.state.convert.form().name(), on_form)
}

/// The form and the method, which other tabs share.
pub fn route(app: &App) -> Html {
    let settings = &app.state.convert;
    let methods = Method::for_form(settings.form())
        .iter()
        .map(|method| (method.name(), method.name().to_owned()));
    let on_method = app.choose(|state: &mut State, name| {
        state.convert.to = Some(state.convert.form().name().into());
        state.convert.method = Some(name);
        rewind(state);
    });
    html! {
        <>
            {form_choice(app)}
            if let Some(method) = settings.method() {
                {select("Method", methods, method.name(), on_method)}
            }
        </>
    }
}

#[component]
pub fn SettingsBar(props: &Props) -> Html {
    let app = use_app();
    let settings = &app.state.convert;
    let uses_order = settings.method().is_some_and(Method::uses_order);
    let order = use_answer(uses_order.then(|| Order(settings.order.clone())));
    html! {
        <>
            <div class="controls">
                {route(&app)}
                if settings.can_keep_unreachable() {
                    {checkbox("Keep unreachable rules", settings.keep_unreachable, app.choose(|state, keep| state.convert.keep_unreachable = keep))}
                }
                if settings.method().is_some_and(Method::can_factor) {
                    {checkbox("Factor at the end", settings.factor, app.choose(|state, factor| state.convert.factor = factor))}
                }
            </div>
            if uses_order { <OrderBar order={order.value.unwrap_or_default()} size={props.size} settings={settings.clone()} /> }
        </>
    }
}
