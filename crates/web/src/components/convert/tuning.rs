//! What changes the size of the result: the order, and the last passes.

use greibach_core::transform::Method;
use greibach_engine::order::Order;
use greibach_store::Set;
use yew::prelude::*;

use crate::components::order::OrderBar;
use crate::components::widgets::checkbox;
use crate::hooks::use_answer;
use crate::store::use_app;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The size of the result.
    pub size: Option<usize>,
}

#[component]
pub fn Tuning(props: &Props) -> Html {
    let app = use_app();
    let settings = app.state.settings();
    let chosen = settings.route(&app.state.exercise.conventions);
    let (method, chosen) =
        (chosen.and_then(|it| it.method), chosen.filter(|_| settings.moves.is_none()));
    let uses_order = chosen.is_some_and(|it| it.uses_order);
    let order = use_answer(uses_order.then(|| Order(settings.order.clone())));
    let last_passes = html! {
        <>
            if settings.can_keep_unreachable() && chosen.is_some_and(|it| it.drops_unreachable) {
                {checkbox("Keep unreachable rules", settings.keep_unreachable, app.on(Set::KeepUnreachable))}
            }
            if method.is_some_and(Method::can_factor) {
                {checkbox("Factor at the end", settings.factor, app.on(Set::Factor))}
            }
        </>
    };
    html! {
        <div class="stack tuning">
            if uses_order {
                <OrderBar order={order.value.unwrap_or_default()} size={props.size} settings={settings.clone()} can_search={chosen.is_some_and(|it| it.searches_orders)}>
                    {last_passes}
                </OrderBar>
            } else {
                <div class="controls">{last_passes}</div>
            }
        </div>
    }
}
