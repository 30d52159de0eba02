//! An SVG in a scrolling box. Scrolling is the browser's own, so touch and keys work as usual;
//! dragging scrolls too, and the buttons, Ctrl with the wheel and a pinch on a touchpad zoom.

use gloo::events::{EventListener, EventListenerOptions};
use greibach_present::drawing::{LAST_RESORT, Node, READABLE};
use greibach_present::export::outline;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::export::{self, ExportMenu};
use crate::components::widgets::typeset::empty_sign;
use crate::components::widgets::{Icon, icon_button};
use crate::hooks::{Size, use_size};

/// A window's sides move by this much at a time, and stay at least this far outside the view.
const STRIDE: f32 = 64.0;

/// The part of a drawing that is in view, with a margin: its left, top, right and bottom.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Window([f32; 4]);

impl Window {
    fn of([left, top, width, height]: [i32; 4], zoom: f32) -> Window {
        let strides =
            |pixels: i32, more: f32| ((pixels as f32 / zoom / STRIDE).floor() + more) * STRIDE;
        Window([
            strides(left, -1.0),
            strides(top, -1.0),
            strides(left + width, 2.0),
            strides(top + height, 2.0),
        ])
    }

    pub fn shows(self, node: &Node) -> bool {
        let ([left, top, right, bottom], half) = (self.0, node.width / 2.0);
        (left - half..right + half).contains(&node.x)
            && (top - node.height() / 2.0..bottom + node.height() / 2.0).contains(&node.y)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub width: f32,
    pub height: f32,
    /// The point to keep in view.
    pub centre: (f32, f32),
    pub on_frame: Option<Callback<Size>>,
    pub label: AttrValue,
    /// What the children are a picture of.
    pub saved: export::Props,
    pub on_window: Callback<Window>,
    pub children: Html,
}

#[component]
pub fn Canvas(props: &Props) -> Html {
    let scroller = use_node_ref();
    let size = use_size(&scroller);
    let chosen = use_state_eq(|| None::<f32>);
    let natural = size.map_or(1.0, |size| size.font / 16.0);
    let fitting = size.map_or(1.0, |size| ((size.width - 2.0) / props.width.max(1.0)).min(natural));
    let frame = size.filter(|_| props.on_frame.is_some());
    use_effect_with((frame, props.on_frame.clone()), |(frame, on_frame)| {
        frame.zip(on_frame.as_ref()).into_iter().for_each(|(frame, on_frame)| on_frame.emit(frame))
    });
    let whole = frame.map_or(fitting, |it| fitting.min((it.height - 2.0) / props.height.max(1.0)));
    let stays_whole = frame.is_some() && whole >= LAST_RESORT;
    let zoom = chosen.unwrap_or(if stays_whole { whole } else { whole.max(READABLE * natural) });

    // Asking how far the view has scrolled costs a layout at each key, and what fits cannot scroll.
    let fitted = size.filter(|it| {
        props.width * zoom <= it.width + 1.0 && props.height * zoom <= it.height + 1.0
    });
    let scrolls = move |_: &Element| fitted.is_none();

    // Zooming keeps the middle of the view in place.
    let shown_zoom = use_mut_ref(|| zoom);
    use_effect_with((scroller.clone(), zoom), move |(scroller, zoom)| {
        let factor = zoom / shown_zoom.replace(*zoom);
        if let Some(view) = scroller.cast().filter(scrolls) {
            let scaled = |scroll: i32, length: i32| {
                ((scroll + length / 2) as f32 * factor) as i32 - length / 2
            };
            view.set_scroll_left(scaled(view.scroll_left(), view.client_width()));
            view.set_scroll_top(scaled(view.scroll_top(), view.client_height()));
        }
    });
    use_effect_with(
        (scroller.clone(), props.centre, size.is_some(), frame),
        move |(scroller, (x, y), _, frame)| {
            // In a frame, what is next to the point comes into view with it.
            let margin = |length: i32| if frame.is_some() { length / 4 } else { 20 };
            if let Some(view) = scroller.cast().filter(scrolls) {
                let reveal = |at: f32, scroll: i32, length: i32| match (at * zoom) as i32 {
                    at if (scroll + margin(length)..scroll + length - margin(length))
                        .contains(&at) =>
                    {
                        scroll
                    }
                    at => at - length / 2,
                };
                view.set_scroll_left(reveal(*x, view.scroll_left(), view.client_width()));
                view.set_scroll_top(reveal(*y, view.scroll_top(), view.client_height()));
            }
        },
    );

    let tell_window = {
        let (scroller, on_window) = (scroller.clone(), props.on_window.clone());
        move || {
            let Some(view) = scroller.cast::<Element>() else { return };
            let shown = fitted.map_or_else(
                || {
                    [
                        view.scroll_left(),
                        view.scroll_top(),
                        view.client_width(),
                        view.client_height(),
                    ]
                },
                |size| [0, 0, size.width as i32, size.height as i32],
            );
            on_window.emit(Window::of(shown, zoom))
        }
    };
    let tell = tell_window.clone();
    use_effect_with((size, zoom), move |_| tell());

    let set_zoom = {
        let chosen = chosen.setter();
        Callback::from(move |zoom: f32| chosen.set(Some(zoom.clamp(0.02, 4.0))))
    };
    let on_wheel = set_zoom.clone();
    use_effect_with((scroller.clone(), zoom), move |(scroller, zoom)| {
        let (zoom, options) = (*zoom, EventListenerOptions::enable_prevent_default());
        let listener = scroller.get().map(|view| {
            EventListener::new_with_options(&view, "wheel", options, move |event| {
                let event = event.unchecked_ref::<WheelEvent>();
                if event.ctrl_key() {
                    event.prevent_default();
                    on_wheel
                        .emit(zoom * (-event.delta_y().clamp(-40.0, 40.0) as f32 / 200.0).exp());
                }
            })
        });
        move || drop(listener)
    });
    let onpointermove = {
        let scroller = scroller.clone();
        move |event: PointerEvent| {
            if let Some(view) = scroller
                .cast::<Element>()
                .filter(|_| event.buttons() == 1 && event.pointer_type() == "mouse")
            {
                view.scroll_by_with_x_and_y(
                    -f64::from(event.movement_x()),
                    -f64::from(event.movement_y()),
                );
            }
        }
    };

    let as_text = use_state_eq(|| false);
    let toggle_text = as_text.clone();
    let zoom_to = |zoom: f32| Some(set_zoom.reform(move |_| zoom));
    html! {
        <div class="diagram">
            <div class="view" translate="no" ref={scroller} tabindex="0" role="group" aria-label={props.label.clone()} onscroll={move |_| tell_window()}>
                <svg
                    width={format!("{:.0}", props.width * zoom)}
                    height={format!("{:.0}", props.height * zoom)}
                    viewBox={format!("0 0 {:.0} {:.0}", props.width, props.height)}
                    {onpointermove}
                >
                    {props.children.clone()}
                </svg>
            </div>
            <div class="tools">
                {icon_button(Icon::Minus, "Zoom out", zoom_to(zoom / 1.3))}
                {icon_button(Icon::Plus, "Zoom in", zoom_to(zoom * 1.3))}
                {icon_button(Icon::Fit, "Fit the width", zoom_to(fitting))}
                <button class="quiet" aria-pressed={as_text.to_string()} onclick={move |_| toggle_text.set(!*toggle_text)}>{"As text"}</button>
                <ExportMenu ..props.saved.clone() />
            </div>
            if *as_text {
                <pre class="preview" translate="no" role="group" aria-label={format!("{}, as text", props.label)} tabindex="0">{outline(&props.saved.drawing, empty_sign())}</pre>
            }
            if let Some(note) = &props.saved.drawing.note { <p class="hint">{note}</p> }
        </div>
    }
}
