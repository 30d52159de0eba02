//! Any [`Drawing`], as SVG that pans, zooms and folds.

mod canvas;
mod export;
mod shapes;

use std::rc::Rc;

use greibach_engine::analyse::WholeAutomaton;
use greibach_present::drawing::{Drawing, Mark};
use wasm_bindgen::JsCast;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

use crate::hooks::{Size, use_stable};
use canvas::{Canvas, Window};
use shapes::NodeShape;
pub use shapes::badge;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub drawing: Rc<Drawing>,
    pub label: AttrValue,
    /// What a saved file is named for, where the label does not say enough.
    #[prop_or_default]
    pub shows: Option<AttrValue>,
    /// The ids of the nodes to light. An edge between two lit nodes is lit too.
    #[prop_or_default]
    pub lit: Vec<u32>,
    #[prop_or_default]
    pub on_select: Option<Callback<u32>>,
    /// Hears of a node that is to be folded (`true`) or opened.
    #[prop_or_default]
    pub on_fold: Option<Callback<(u32, bool)>>,
    #[prop_or_default]
    pub morph: Option<Morph>,
    /// With this the style sheet gives its frame a height, which it is scaled to as well. It hears the frame's size.
    #[prop_or_default]
    pub on_frame: Option<Callback<Size>>,
    /// What a file gets in place of the drawing.
    #[prop_or_default]
    pub whole: Option<WholeAutomaton>,
}

impl Props {
    pub fn new(drawing: Rc<Drawing>, label: impl Into<AttrValue>) -> Props {
        yew::props!(Props { drawing, label: label.into() })
    }
}

/// Has the nodes come moving out of another drawing, which fades meanwhile.
#[derive(Clone, PartialEq)]
pub struct Morph {
    /// It plays again when this changes.
    pub run: u32,
    pub from: Rc<Drawing>,
    /// The id of a node there, and of one here.
    pub links: Vec<[u32; 2]>,
}

impl Morph {
    /// Where each node of `drawing` starts. One that has no counterpart starts where it ends.
    fn origins(&self, drawing: &Drawing) -> Vec<(f32, f32)> {
        let source = |id| {
            self.links
                .iter()
                .find(|link| link[1] == id)
                .and_then(|link| self.from.nodes.iter().find(|node| node.id == link[0]))
        };
        drawing
            .nodes
            .iter()
            .map(|node| source(node.id).unwrap_or(node))
            .map(|node| (node.x, node.y))
            .collect()
    }
}

#[component]
pub fn Diagram(props: &Props) -> Html {
    let (on_select, on_fold) =
        (use_stable(props.on_select.clone()), use_stable(props.on_fold.clone()));
    let on_frame = use_stable(props.on_frame.clone());
    html! { <Picture ..Props { on_select, on_fold, on_frame, ..props.clone() } /> }
}

#[component]
fn Picture(props: &Props) -> Html {
    let drawing = &props.drawing;
    let is_lit: Vec<_> = drawing.nodes.iter().map(|node| props.lit.contains(&node.id)).collect();
    let window = use_state_eq(Window::default);
    let on_window = use_memo((), |()| {
        Callback::from({
            let window = window.setter();
            move |shown| window.set(shown)
        })
    });
    let is_interactive = props.on_select.is_some() || props.on_fold.is_some();
    // The drawing is one stop of the Tab key. The arrow keys go from node to node.
    let tab_stop = is_lit.iter().position(|&lit| lit).unwrap_or(0);
    let marked = |mark| drawing.nodes.iter().position(|node| node.marks.contains(&mark));
    let focus = marked(Mark::Focus).or_else(|| marked(Mark::New));
    let centre = drawing
        .nodes
        .get(is_lit.iter().rposition(|&lit| lit).or(focus).unwrap_or(0))
        .map_or((0.0, 0.0), |node| (node.x, node.y));
    let origins = props.morph.as_ref().map(|morph| morph.origins(drawing));
    let origin = |index: usize| origins.as_ref().map(|origins| origins[index]);
    let ghost = props.morph.as_ref().map(|morph| &morph.from);
    let (width, height) = ghost.map_or((drawing.width, drawing.height), |from| {
        (from.width.max(drawing.width), from.height.max(drawing.height))
    });
    let shows = props.shows.as_ref().unwrap_or(&props.label).clone();
    let saved = export::Props { drawing: drawing.clone(), shows, whole: props.whole.clone() };
    html! {
        <Canvas {width} {height} {centre} on_frame={props.on_frame.clone()} label={props.label.clone()} {saved} on_window={(*on_window).clone()}>
            <g key={props.morph.as_ref().map_or(0, |morph| morph.run)} class={classes!(ghost.map(|_| "morph"))}>
                if let Some(ghost) = ghost {
                    <g class="ghost" aria-hidden="true">
                        for edge in &ghost.edges { {shapes::edge(edge, false, None)} }
                        for node in &ghost.nodes { {shapes::ghost(node)} }
                    </g>
                }
                <g class="edges" aria-hidden="true">
                    for edge in &drawing.edges { {shapes::edge(edge, is_lit[edge.from] && is_lit[edge.to], origin(edge.from).zip(origin(edge.to)))} }
                </g>
                <g class="nodes" data-own-keys={is_interactive.then_some("")} onkeydown={move_focus}>
                    for (index, node) in drawing.nodes.iter().enumerate() {
                        <NodeShape
                            key={node.id} node={node.clone()} lit={is_lit[index]} sideways={drawing.sideways}
                            in_view={ghost.is_some() || window.shows(node)}
                            tab_stop={is_interactive.then_some(index == tab_stop)} from={origin(index)}
                            on_select={props.on_select.clone()} on_fold={props.on_fold.clone()}
                        />
                    }
                </g>
            </g>
        </Canvas>
    }
}

fn move_focus(event: KeyboardEvent) {
    let node = event.target_unchecked_into::<Element>();
    let next = match event.key().as_str() {
        "ArrowRight" | "ArrowDown" => node.next_element_sibling(),
        "ArrowLeft" | "ArrowUp" => node.previous_element_sibling(),
        _ => return,
    };
    event.prevent_default();
    next.map(|next| next.unchecked_into::<SvgElement>().focus());
}
