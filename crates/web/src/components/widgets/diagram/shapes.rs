//! The SVG of one node or edge.

use greibach_present::drawing::{Edge, Mark, NODE_HEIGHT, Node};
use yew::prelude::*;

use super::Props;
use crate::components::widgets::typeset::svg_prose;

fn classes(kind: &'static str, marks: &[Mark], lit: bool) -> Classes {
    marks.iter().map(|mark| mark.class()).chain([kind]).chain(lit.then_some("lit")).collect()
}

type Point = (f32, f32);

/// `from` is where its ends begin, in a morph.
pub fn edge(edge: &Edge, lit: bool, from: Option<(Point, Point)>) -> Html {
    let half = NODE_HEIGHT / 2.0;
    let style = from.map(|(a, b)| {
        format!("--from:path('M{:.0} {:.0}L{:.0} {:.0}')", a.0, a.1 + half, b.0, b.1 - half)
    });
    html! {
        <g class={classes("edge", &edge.marks, lit)}>
            <path d={edge.path.clone()} {style} />
            if let Some((text, x, y)) = &edge.label {
                <text x={format!("{x:.0}")} y={format!("{:.0}", y + 4.0)}>{svg_prose(text)}</text>
            }
        </g>
    }
}

/// `tab_stop` is `None` in a drawing that takes no input.
pub fn node(
    node: &Node,
    lit: bool,
    tab_stop: Option<bool>,
    from: Option<Point>,
    props: &Props,
) -> Html {
    let id = node.id;
    let select = props.on_select.as_ref().map(|on_select| on_select.reform(move |()| id));
    let fold = props
        .on_fold
        .as_ref()
        .zip(node.folded)
        .map(|(on_fold, folded)| on_fold.reform(move |()| (id, !folded)));
    let onkeydown = {
        let (select, fold) = (select.clone(), fold.clone());
        move |event: KeyboardEvent| {
            let action = match event.key().as_str() {
                "Enter" => select.as_ref().or(fold.as_ref()),
                " " => fold.as_ref().or(select.as_ref()),
                _ => None,
            };
            action.inspect(|_| event.prevent_default()).inspect(|action| action.emit(()));
        }
    };
    let on_fold_click = fold.map(|fold| fold.reform(|event: MouseEvent| event.stop_propagation()));
    let half = NODE_HEIGHT / 2.0;
    html! {
        <g
            key={id}
            class={classes!(classes("node", &node.marks, lit), (node.folded == Some(true)).then_some("folded"))}
            style={place("transform", (node.x, node.y)) + &from.map(|from| place(";--from", from)).unwrap_or_default()}
            role={tab_stop.map(|_| "button")}

            aria-expanded={tab_stop.and(node.folded).map(|folded| (!folded).to_string())}
            tabindex={tab_stop.map(|stop| if stop { "0" } else { "-1" })}
            onclick={select.map(|select| select.reform(|_| ()))}
            {onkeydown}
        >
            {face(node)}
            if let Some(onclick) = on_fold_click {
                <g class="fold" transform={if props.drawing.sideways { format!("translate({} 0)", node.width / 2.0 + 4.0) } else { format!("translate(0 {})", half + 3.0) }} {onclick}>
                    <circle r="6.5" />
                    <path d={if node.folded == Some(true) { "M-3 0h6M0 -3v6" } else { "M-3 0h6" }} />
                </g>
            }
        </g>
    }
}

/// A node that is only a picture.
pub fn ghost(node: &Node) -> Html {
    html! { <g class={classes("node", &node.marks, false)} style={place("transform", (node.x, node.y))}>{face(node)}</g> }
}

fn place(property: &str, (x, y): Point) -> String {
    format!("{property}:translate({x:.0}px,{y:.0}px)")
}

fn face(node: &Node) -> Html {
    html! {
        <>
            <rect x={(-node.width / 2.0).to_string()} y={(-NODE_HEIGHT / 2.0).to_string()} width={node.width.to_string()} height={NODE_HEIGHT.to_string()} rx="9" />
            {badge(&node.marks, node.width)}
            <text y="5">{svg_prose(&node.label)}</text>
        </>
    }
}

/// The shapes that go with marks, so that colour is not their only sign.
pub fn badge(marks: &[Mark], width: f32) -> Html {
    let shape = |mark: &Mark| {
        Some(html! { <path class={classes!("badge", mark.class())} d={mark.badge(width)?} /> })
    };
    marks.iter().filter_map(shape).collect()
}
