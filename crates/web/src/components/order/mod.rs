//! The order of the nonterminals, changed by dragging or by the arrow keys.

mod best;

use std::rc::Rc;

use greibach_present::{Label, Settings, grouped};
use greibach_store::Set;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::components::widgets::typeset::symbol;
use crate::hooks::use_scoped;
use crate::store::use_app;

/// Chips beyond this width, in units of the font's size, are shown on request.
const ONE_LINE: f32 = 32.0;
const MOST: usize = 400;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub order: Rc<Vec<Label>>,
    /// What the best order is to be the best for.
    pub settings: Settings,
    /// The size of the result under this order.
    pub size: Option<usize>,
    /// The best order can be searched for.
    pub can_search: bool,
    /// More controls for the same row.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn OrderBar(props: &Props) -> Html {
    let app = use_app();
    let order = props.order.clone();
    let (searching, set_searching) =
        use_scoped::<_, bool>(Settings { order: Vec::new(), ..props.settings.clone() });
    let expanded = use_state_eq(|| false);
    let dragged = use_mut_ref(|| None::<usize>);
    // A chip that moves in the document loses the focus, so it is given back.
    let (moved, moved_chip) = (use_state_eq(|| None::<String>), use_node_ref());
    use_effect_with((order.clone(), moved_chip.clone()), {
        let moved = moved.setter();
        move |(_, chip)| {
            chip.cast::<HtmlElement>().map(|chip| chip.focus());
            moved.set(None);
        }
    });

    let on_move = {
        let (order, app) = (order.clone(), app.clone());
        Callback::from(move |(from, to): (usize, usize)| {
            let mut names: Vec<_> = order.iter().map(|label| label.name.clone()).collect();
            if from.max(to) < names.len() {
                let name = names.remove(from);
                names.insert(to, name);
                app.act(Set::Order(names));
            }
        })
    };
    let ends = order.iter().scan(0.0, |end, label| {
        *end += label.width() + 2.2;
        Some(*end)
    });
    let few = ends.take_while(|&end| end <= ONE_LINE).count().max(2);
    let shown = order.len().min(if *expanded { MOST } else { few });
    let chip = |(index, label): (usize, &Label)| {
        let onkeydown = {
            let (on_move, moved, name) = (on_move.clone(), moved.setter(), label.name.clone());
            move |event: KeyboardEvent| {
                let to = match event.key().as_str() {
                    "ArrowLeft" | "ArrowUp" => index.saturating_sub(1),
                    "ArrowRight" | "ArrowDown" => (index + 1).min(shown - 1),
                    "Home" => 0,
                    "End" => shown - 1,
                    _ => return,
                };
                event.prevent_default();
                if to != index {
                    moved.set(Some(name.clone()));
                    on_move.emit((index, to));
                }
            }
        };
        let (source, target, on_move) = (dragged.clone(), dragged.clone(), on_move.clone());
        let ondragstart = move |event: DragEvent| {
            // Firefox starts no drag without data.
            event.data_transfer().map(|data| data.set_data("application/x-greibach-order", ""));
            source.replace(Some(index));
        };
        let ondrop = move |event: DragEvent| {
            event.prevent_default();
            target.take().inspect(|&from| on_move.emit((from, index)));
        };
        let is_moved = moved.as_ref() == Some(&label.name);
        html! {
            <li key={label.name.clone()}>
                <span
                    class="chip" role="button" tabindex="0" draggable="true"
                    ref={if is_moved { moved_chip.clone() } else { NodeRef::default() }}
                    aria-label={format!("{}, place {} of {}", label.name, index + 1, order.len())}
                    title="Drag it, or move it with the arrow keys"
                    {onkeydown} {ondragstart} {ondrop} ondragover={|event: DragEvent| event.prevent_default()}
                >{symbol(label)}</span>
            </li>
        }
    };
    let toggle = {
        let expanded = expanded.clone();
        move |_| expanded.set(!*expanded)
    };
    html! {
        <>
        <div class="controls order">
            <span class="caption">{"Order"}</span>
            <ol aria-label="Order of the nonterminals" data-own-keys="">{for order.iter().take(shown).enumerate().map(chip)}</ol>
            if order.len() > few {
                <button class="link" onclick={toggle}>{if *expanded { "fewer".into() } else { format!("{} more", grouped(order.len() - few)) }}</button>
            }
            if let Some(size) = props.size { <span class="caption" role="status">{format!("gives size {}", grouped(size))}</span> }
            if !app.state.exercise.settings.order.is_empty() {
                <button class="link" onclick={app.click(Set::Order(Vec::new()))}>{"Reset"}</button>
            }
            if order.len() > 1 && props.can_search && !searching {
                <button class="small" onclick={set_searching.reform(|_| true)}>{"Find the best order"}</button>
            }
            {props.children.clone()}
        </div>
        if searching && props.can_search {
            <best::BestOrderPanel settings={props.settings.clone()} on_close={set_searching.reform(|()| false)} />
        }
        </>
    }
}
