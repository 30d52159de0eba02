use greibach_present::drawing::Mark;
use yew::prelude::*;

const NODES: &[(&[Mark], &str)] = &[
    (&[Mark::Root], "root"),
    (&[Mark::Root, Mark::Extended], "root of an extended tree"),
    (&[Mark::New], "new"),
    (&[Mark::FirstOrdered], "first ordered"),
    (&[Mark::Blind], "blind leaf"),
    (&[Mark::Copy], "copy made on query"),
];
const POINTERS: &[(Mark, &str)] = &[
    (Mark::Forward, "forward pointer"),
    (Mark::Backward, "backward pointer"),
    (Mark::Final, "final pointer"),
];

pub fn legend() -> Html {
    html! {
        <ul class="legend" aria-label="Legend">
            for (marks, name) in NODES {
                <li>
                    <svg viewBox="-22 -19 44 38" aria-hidden="true">
                        <g class={classes!("node", marks.iter().map(|mark| mark.class()).collect::<Classes>())}>
                            <rect x="-19" y="-15" width="38" height="30" rx="9" />{crate::components::widgets::badge(marks, 38.0)}
                        </g>
                    </svg>
                    {*name}
                </li>
            }
            for (mark, name) in POINTERS {
                <li><svg class="wide" viewBox="0 -8 40 16" aria-hidden="true"><g class={classes!("edge", "directed", mark.class())}><path d="M0 0H37" /></g></svg>{*name}</li>
            }
        </ul>
    }
}
