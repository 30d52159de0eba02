//! The editor, behind the adapter of www/editor.ts, with its notes below it.

use std::ops::Range;
use std::rc::Rc;

use greibach_engine::protocol::Source;
use greibach_engine::reading::{Colour, Colours, ReadAnswer};
use greibach_present::{ReadChoices, Text};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::Pointing;
use super::notes::notes;
use crate::browser::script::{Editor, create_editor};
use crate::components::widgets::typeset::problem;
use crate::hooks::use_answer_about;
use crate::opening::IS_PRERENDER;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    /// The editor owns its text, and takes this one's only when it is of another document.
    pub source: Rc<Source>,
    pub reading: Option<Rc<ReadAnswer>>,
    /// Whether `reading` is of `source`, so that its places are right.
    pub is_current: bool,
    pub problem: Option<Text>,
    /// The colours that go with `reading`, if the text is not read by itself.
    #[prop_or_default]
    pub colours: Option<Rc<Vec<Colour>>>,
    #[prop_or_default]
    pub pointing: Pointing,
    /// More places to mark as errors, each with its reason.
    #[prop_or_default]
    pub faults: Vec<(Range<u32>, String)>,
    /// What stands beside the title.
    #[prop_or_default]
    pub children: Html,
    pub on_change: Callback<Rc<str>>,
    pub on_choice: Callback<ReadChoices>,
}

/// The `Mark` of www/editor.ts.
#[derive(Serialize)]
struct Mark<'a> {
    from: u32,
    to: u32,
    class: &'a str,
    symbol: Option<&'a str>,
    title: &'a str,
}

fn mark<'a>(place: &Range<u32>, class: &'a str, title: &'a str) -> Mark<'a> {
    Mark { from: place.start, to: place.end, class, symbol: None, title }
}

#[component]
pub fn GrammarEditor(props: &Props) -> Html {
    let parent = use_node_ref();
    let editor = use_mut_ref(|| None::<Editor>);
    let viewport = use_state_eq(|| 0..0);
    let asking = (props.source.clone(), Colours((*viewport).clone()));
    let own = use_answer_about(props.colours.is_none().then_some(asking));
    let colours = props.colours.clone().filter(|_| props.is_current).or(own.current().cloned());
    // A click on a line's number turns round what the line is.
    let on_line = use_mut_ref(|| None::<Callback<usize>>);
    let reading = props.reading.clone().filter(|it| props.is_current && it.passed_over.is_some());
    on_line.replace(reading.map(|reading| {
        let source = props.source.clone();
        props.on_choice.reform(move |number| {
            let is_passed = reading.passed_over.as_ref().is_some_and(|it| it.has(number));
            source.choices.with_line(&source.text, number, is_passed)
        })
    }));
    {
        let (editor, on_change, viewport) =
            (editor.clone(), props.on_change.clone(), viewport.setter());
        use_effect_with((parent.clone(), props.label), move |(parent, label)| {
            let on_change = Closure::new(move |text: String| on_change.emit(text.into()));
            let on_viewport = Closure::new(move |from, to| viewport.set(from..to));
            let on_line = Closure::new(move |number| {
                let latest = on_line.borrow().clone();
                latest.into_iter().for_each(|it| it.emit(number))
            });
            editor.replace(
                parent.cast::<Element>().map(|parent| {
                    create_editor(&parent, label, &on_change, &on_viewport, &on_line)
                }),
            );
            move || {
                editor.take().inspect(Editor::destroy);
                drop((on_change, on_viewport, on_line));
            }
        });
    }
    let with_editor = move |act: &dyn Fn(&Editor)| editor.borrow().iter().for_each(act);
    let set_marks = {
        let with_editor = with_editor.clone();
        move |layer, marks: Vec<Mark>| {
            let marks = serde_json::to_string(&marks).unwrap_or_default();
            with_editor(&|editor| editor.set_marks(layer, &marks))
        }
    };

    let (text, act) = (props.source.text.clone(), with_editor.clone());
    use_effect_with(props.source.document, move |_| act(&|editor| editor.set_text(&text)));
    let set = set_marks.clone();
    use_effect_with((colours, props.source.document), move |(colours, _)| {
        if let Some(colours) = colours {
            let marks = colours.iter().map(|it| Mark {
                symbol: it.key.as_deref(),
                ..mark(&(it.from..it.to), &it.class, "")
            });
            set("colours", marks.collect());
        }
    });
    let set = set_marks.clone();
    use_effect_with(
        (props.reading.clone().filter(|_| props.is_current), props.source.document),
        move |(reading, _)| {
            if let Some(reading) = reading {
                let class = |is_error| if is_error { "error" } else { "warning" };
                let marks =
                    reading.notes.iter().map(|it| mark(&it.range, class(it.is_error), &it.message));
                set("notes", marks.collect());
            }
        },
    );
    let set = set_marks.clone();
    use_effect_with((props.faults.clone(), props.source.clone()), move |(faults, _)| {
        set("faults", faults.iter().map(|(place, why)| mark(place, "error", why)).collect());
    });
    use_effect_with(props.pointing.clone(), move |Pointing(places)| {
        set_marks("pointed", places.iter().map(|place| mark(place, "pointed", "")).collect());
    });

    let on_place = Callback::from(move |place: Range<u32>| {
        with_editor(&|editor| editor.select(place.start, place.end))
    });
    let has_line_choice = props.reading.as_ref().is_some_and(|it| it.passed_over.is_some());
    let is_blank = props.source.text.trim().is_empty();
    html! {
        <div class="card editor">
            <header><h2>{props.label}</h2>{props.children.clone()}</header>
            <div class={classes!("text", has_line_choice.then_some("line-choice"))} ref={parent}>
                if IS_PRERENDER { <pre translate="no">{&*props.source.text}</pre> }
            </div>
            {problem(&props.problem)}
            <div aria-live="polite">
                if let Some(reading) = props.reading.as_ref().filter(|_| !is_blank) {
                    {notes(reading, &props.source, &on_place, &props.on_choice)}
                }
            </div>
        </div>
    }
}
