//! The Methods tab: every method on the current grammar. Each row asks for itself, so it appears
//! when it is done.

use greibach_core::analysis::Form;
use greibach_core::transform::Method;
use greibach_engine::methods::{Measure, Measured};
use greibach_present::sentences::{
    HIGHER_LIMIT, book_title, form_title, method_idea, method_title,
};
use greibach_present::{Settings, grouped};
use greibach_store::Action;
use yew::prelude::*;

use super::widgets::typeset::{explained_words, message, prose, worded};
use crate::hooks::use_answer;
use crate::store::use_app;

const FIGURES: [&str; 6] = ["Non\u{ad}terminals", "Rules", "Longest body", "Size", "Norm", "Time"];
/// A bar is cut off at this many times the smallest size, or one large result would flatten the rest.
const LONGEST: usize = 8;

/// Once a method is done, the size of its result, if that is within the budget.
type Outcome = Option<Option<usize>>;

#[component]
pub fn MethodsTab() -> Html {
    // The double forms are the likeliest to run up to the budget, so they hold up nothing.
    let mut methods = Method::ALL.to_vec();
    methods.retain(|method| method.form() != Form::NoLeftRecursion);
    methods.sort_by_key(|method| method.form() == Form::DoubleGreibach);
    let (sizes, update) = (use_mut_ref(|| vec![None; methods.len()]), use_force_update());
    let has_none = sizes.borrow().iter().all(|size| *size == Some(None));
    let conventions = use_app().state.exercise.conventions.clone();
    let book = conventions.book().filter(|book| book.drops_empty_word());
    let dropper = conventions.drops_empty_word().then(|| {
        book.map_or("Your setting in Convert".into(), |it| {
            format!("Your book, {},", book_title(it))
        })
    });
    let known =
        || sizes.borrow().iter().flatten().flatten().copied().collect::<Vec<usize>>().into_iter();
    let smallest = known().min().unwrap_or(1).max(1);
    let scale =
        (smallest, known().max().unwrap_or(1).clamp(smallest, smallest.saturating_mul(LONGEST)));
    let on_size = use_callback((), move |(row, size): (usize, Outcome), ()| {
        sizes.borrow_mut()[row] = size;
        update.force_update();
    });
    html! {
        <div class="tab">
            <section class="card" aria-label="Methods side by side">
                <header><h2>{"Methods side by side"}</h2><p>{"Each converts your grammar. Select a name to step through it."}</p></header>
                if let Some(who) = dropper { <p class="callout info">{who}{worded(" drops ε: these results are of the language without the empty word.")}</p> }
                if has_none { <p class="callout warning" role="status">{"No method stays within the page's limit. "}{message(HIGHER_LIMIT)}</p> }
                <div class="scroll" tabindex="0">
                    <table class="data methods">
                        <thead><tr>
                            <th>{"Method and form"}</th>
                            for title in FIGURES { <th class="number">{explained_words(title)}</th> }
                            <th>{"Times the smallest"}</th><th>{"Paper's bound on the size"}</th>
                        </tr></thead>
                        <tbody>for (row, &method) in methods.iter().enumerate() { <Row {row} {method} {scale} on_size={on_size.clone()} /> }</tbody>
                    </table>
                </div>
                <p class="hint notes">
                    {"A bar that ends in stripes is cut off. In the bounds, s is the size, n the number of \
                    nonterminals and t that of terminals, after the passes that prepare the grammar. \
                    Both papers are by Ehrenfeucht and Rozenberg: "}
                    <cite>{"Greibach Normal Form Seen as a Transformation of Trees"}</cite>{" and "}
                    <cite>{"An Easy Proof of Greibach Normal Form"}</cite>{"."}
                </p>
            </section>
            <section class="card" aria-label="The ideas">
                <header><h2>{"The ideas"}</h2></header>
                <div class="content"><dl class="ideas">for &method in &methods { <dt>{method_title(method)}</dt><dd>{explained_words(method_idea(method))}</dd> }</dl></div>
            </section>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    row: usize,
    method: Method,
    /// The smallest size of all, and that of a full bar.
    scale: (usize, usize),
    on_size: Callback<(usize, Outcome)>,
}

#[component]
fn Row(&Props { row, method, scale, ref on_size }: &Props) -> Html {
    let app = use_app();
    // The row and the stepper that it opens must show the same conversion.
    let settings = Settings {
        keep_unreachable: false,
        factor: false,
        unminimised: false,
        ..app.state.exercise.settings.by(method)
    };
    let answer = use_answer(Some(Measure(settings.clone())));
    let size = answer.value.as_ref().map(|it| Some(it.result.as_ref().ok()?.size));
    let on_size = on_size.clone();
    use_effect_with(size, move |&size| on_size.emit((row, size)));
    let onclick = app.click(Action::convert(settings, 0));
    let note = |content: Html| html! { <td colspan="8" class="hint">{content}</td> };
    let cells = match (answer.value.as_deref(), &answer.problem) {
        (Some(Measured { result: Ok(found), milliseconds, bound }), _) => html! {
            <>
                for figure in [found.nonterminals, found.rules, found.longest_body] { <td class="number">{grouped(figure)}</td> }
                <td class="number"><strong>{grouped(found.size)}</strong></td>
                <td class="number">{grouped(found.norm.round() as u64)}</td>
                <td class="number">{if *milliseconds < 1.0 { "< 1".into() } else { grouped(milliseconds.round() as u64) }}{" ms"}</td>
                <td class="bars">{bar(found.size, scale)}</td>
                <td class={classes!("bound", bound.is_none().then_some("none"))}>{match bound {
                    Some((value, from)) => {
                        let sign = if *value < 1e7 && value.fract() == 0.0 { "=" } else { "≈" };
                        html! { <>{format!("{} {sign} {}", from.formula, rounded(*value))}<cite>{&from.paper}</cite></> }
                    }
                    None => "–".into(),
                }}</td>
            </>
        },
        (Some(Measured { result: Err(why), .. }), _) => {
            note(html! { <details><summary>{"Over budget"}</summary>{prose(why)}</details> })
        }
        (None, Some(problem)) => note(prose(problem)),
        (None, None) => note("Running…".into()),
    };
    html! {
        <tr aria-busy={(!answer.is_current).to_string()} class={classes!((!answer.is_current && answer.value.is_some()).then_some("outdated"))}>
            <th scope="row">
                {method_title(method)}
                <small><button class="link" title="Step through it" translate="no" {onclick}>{method.name()}</button>{" · "}{form_title(method.form())}</small>
            </th>
            {cells}
        </tr>
    }
}

fn bar(size: usize, (smallest, full): (usize, usize)) -> Html {
    let tenths = (size as u64 * 10 + smallest as u64 / 2) / smallest as u64;
    let times = if tenths < 100 {
        format!("{}.{}", tenths / 10, tenths % 10)
    } else {
        grouped((tenths + 5) / 10)
    };
    let style = format!("width:{}%", size.min(full) as u64 * 100 / full as u64);
    html! {
        <div>
            <span aria-hidden="true"><span class={classes!("bar", "main", (size > full).then_some("cut"))} {style} /></span>
            if size > 0 { <small>{times}{"×"}</small> }
        </div>
    }
}

/// `12,345`, or `1.2·10¹²`.
fn rounded(bound: f64) -> String {
    if bound < 1e7 {
        return grouped(bound as u64);
    }
    let exponent = bound.log10() as u32;
    let raised = exponent
        .to_string()
        .bytes()
        .filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')))
        .collect::<String>();
    let tenths = (bound / 10_f64.powi(exponent as i32 - 1)) as u32;
    format!("{}.{}·10{raised}", tenths / 10, tenths % 10)
}
