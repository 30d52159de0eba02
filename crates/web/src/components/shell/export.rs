//! The Export dialog: what to write, in which format, and what that looks like.

use greibach_engine::files::{Document, Export, Exported};
use greibach_engine::forest::Plan;
use greibach_engine::rules::Subject as Rules;
use greibach_present::{AnalyseView, Label, Text, counted, text};
use greibach_store::{State, Tab};
use yew::prelude::*;

use super::print::PrintView;
use crate::browser::script::download;
use crate::components::trees::use_plan;
use crate::components::widgets::typeset::{problem, prose};
use crate::components::widgets::{CopyButton, select};
use crate::hooks::{Subject, use_answer};
use crate::store::use_app;

const PREVIEW_BYTES: usize = 6000;
const PRINT: &str = "print";

/// Each with the stem of its file's name, and its title.
fn documents(state: &State, plan: Plan) -> [(&'static str, &'static str, Document); 9] {
    let (settings, grammar) = (|| state.settings(), Document::Grammar);
    let cyk = if state.view.parse.pyramid { Document::Pyramid } else { Document::Table };
    let table = state.view.analyse.view.class().map_or(AnalyseView::Ll1, AnalyseView::of);
    let [sets_title, table_title] = match state.analysed() {
        Some(_) => [
            "FIRST and FOLLOW of the converted grammar",
            "The parsing table of the converted grammar",
        ],
        None => ["FIRST and FOLLOW", "The parsing table in Analyse"],
    };
    [
        ("step", "The grammar at this step", grammar(Rules::Step(settings(), state.view.step))),
        ("result", "The result of the conversion", grammar(Rules::Result(settings()))),
        ("solution", "The worked solution", Document::Solution(settings())),
        ("grammar", "The grammar as read", grammar(Rules::Given)),
        ("table", "The CYK table", cyk(state.exercise.word.clone())),
        ("sets", sets_title, Document::Analysis(AnalyseView::Sets, state.analysed())),
        ("parsing-table", table_title, Document::Analysis(table, state.analysed())),
        ("chomsky", "The grammar of the CYK table", grammar(Rules::TableGrammar)),
        ("trees", "The grammar of the production trees", grammar(Rules::Forest(plan))),
    ]
}

#[component]
pub fn ExportPanel() -> Html {
    let app = use_app();
    let stem = use_state_eq(|| {
        String::from(match app.state.view.tab {
            Tab::Convert => "step",
            Tab::Parse => "table",
            Tab::Trees => "trees",
            Tab::Analyse if app.state.view.analyse.view.class().is_some() => "parsing-table",
            Tab::Analyse => "sets",
            _ => "grammar",
        })
    });
    let chosen = use_state_eq(String::new);
    let plan = use_plan();
    let documents = documents(&app.state, plan);
    let (stem_now, _, document) =
        documents.iter().find(|it| it.0 == *stem).unwrap_or(&documents[0]);
    let can_print = matches!(document, Document::Solution(_));
    let formats: Vec<_> = document
        .formats()
        .iter()
        .copied()
        .chain(can_print.then_some((PRINT, "Print view", "")))
        .collect();
    let &(format, _, ending) = formats.iter().find(|it| it.0 == *chosen).unwrap_or(&formats[0]);
    // ANTLR wants a file to have the name of its grammar.
    let of = if matches!(document, Document::Analysis(_, Some(_))) {
        "-of-converted-grammar"
    } else {
        ""
    };
    let file = format!("{}{of}.{ending}", if format == "antlr" { "Grammar" } else { stem_now });
    let question = Export {
        document: document.clone(),
        format: format.into(),
        empty: app.state.exercise.conventions.empty(),
    };
    let answer = use_answer((format != PRINT).then_some(question));
    let subject = use_context::<Subject>().and_then(|subject| subject.0);

    let (set_stem, set_format) = (stem.setter(), chosen.setter());
    html! {
        <div class="stack export">
            <div class="controls">
                {select("What", documents.iter().map(|&(stem, title, _)| (stem, title.into())), stem_now, (move |stem| set_stem.set(stem)).into())}
                {select("Format", formats.iter().map(|&(name, title, _)| (name, title.into())), format, (move |name| set_format.set(name)).into())}
            </div>
            if subject.is_none() {
                <p class="callout problem" role="alert">{"There is no grammar to export yet."}</p>
            } else {
                if subject.is_some_and(|subject| subject.text != app.state.exercise.grammar.text) {
                    <p class="callout warning" role="alert">{"The text has an error. This is of the last grammar that could be read."}</p>
                }
                if format == PRINT {
                    <PrintView />
                } else if let Some(exported) = answer.current() {
                    {preview(exported, file)}
                } else if answer.is_current {
                    {problem(&answer.problem)}
                } else {
                    <p class="placeholder late">{"Writing…"}</p>
                }
            }
            <p class="hint">{"A tree or a graph has a menu of its own below it: “Export it”."}</p>
        </div>
    }
}

fn preview(Exported { text, renamed, unfit }: &Exported, file: String) -> Html {
    let shown = &text[..text.floor_char_boundary(PREVIEW_BYTES)];
    let renamings =
        renamed.iter().map(|(old, new)| text![old, " is ", Label::named(new, old.role)]);
    let whole = text.clone();
    html! {
        <>
            <div class="controls">
                <button class="primary" onclick={move |_| download(&file, &whole)}>{"Download"}</button>
                <CopyButton label="Copy" text={text.clone()} />
            </div>
            if let Some(unfit) = unfit { <p class="callout warning" role="status">{unfit}</p> }
            if !renamed.is_empty() {
                <p class="callout warning renamed" role="status" tabindex="0">
                    {format!("This format cannot hold {}, so: ", counted(renamed.len(), "name"))}{prose(&Text::list(renamings, 500))}{"."}
                </p>
            }
            <pre class="preview" role="group" aria-label="Preview" tabindex="0">{shown}{(shown.len() < text.len()).then_some("…")}</pre>
        </>
    }
}
