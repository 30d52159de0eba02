//! `greibach convert`.

use std::io::Write;
use std::time::{Duration, Instant};

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::notation::{Notation, ReadOptions};
use greibach_core::trace::{OverBudget, RuleId, Trace};
use greibach_core::transform::{Conversion, Method, Options, convert_watched, way_out};
use greibach_present::export::{Solution, rule_json};
use greibach_present::{Label, Text, sentences, text};
use indicatif::ProgressBar;
use serde_json::{Value, json};

use super::{order, print_grammar, written};
use crate::arguments::{Convert, Document};
use crate::failure::{Failure, Outcome};
use crate::{input, report};

pub fn run(arguments: &Convert, reading: &ReadOptions, out: &mut impl Write) -> Outcome {
    if arguments.steps && ![Notation::Plain, Notation::Json].contains(&arguments.output.format) {
        return Err(Failure::BadInput("--steps prints plain text or JSON; for a document use --solution latex or --solution markdown".into()));
    }
    let grammar = input::grammar(&arguments.file, reading)?;
    let mut options = Options::new(arguments.to);
    options.method = arguments.method;
    options.keep_unreachable = arguments.keep_unreachable;
    options.factor = arguments.factor;
    options.budget = arguments.limit.budget();
    options.free_start = arguments.free_start;
    options.tracing = arguments.steps || arguments.solution.is_some();
    options.order = order::resolve(&arguments.order, &grammar, &options)?;
    note_idle_flags(arguments);
    let conversion = watched(&grammar, &options)?;
    let (trace, format) = (conversion.trace(), arguments.output.format);
    let result = conversion.result();

    if let Some(document) = arguments.solution {
        let solution = Solution::new(&conversion, options.form, 2_000_000)?;
        out.write_all(
            if document == Document::Latex {
                solution.latex('ε')
            } else {
                solution.markdown('ε')
            }
            .as_bytes(),
        )?;
    } else if arguments.steps && format == Notation::Json {
        print_json_steps(trace, result.ok(), out)?;
    } else {
        print_steps(trace, out)?;
        result.map_or(Ok(()), |result| print_grammar(result, format, out))?;
    }
    result.map(drop).map_err(|over| blow_up(&grammar, &options, trace, over))
}

fn note_idle_flags(arguments: &Convert) {
    let method = arguments.method.or(Method::for_form(arguments.to).first().copied());
    let flags = [
        ("--order", !arguments.order.is_empty(), method.is_some_and(Method::uses_order)),
        ("--factor", arguments.factor, method.is_some_and(Method::can_factor)),
        ("--free-start", arguments.free_start, arguments.to == Form::Chomsky),
    ];
    for (flag, ..) in flags.into_iter().filter(|&(_, is_given, applies)| is_given && !applies) {
        report::line("note", &format!("{flag} has no effect on this form and method"));
    }
}

/// Converts, and on a terminal shows how far it is once it has taken a moment.
pub fn watched(grammar: &Grammar, options: &Options) -> Outcome<Conversion> {
    let (began, line) = (Instant::now(), ProgressBar::new_spinner());
    let shown = line.clone();
    let conversion = convert_watched(grammar, options, move |progress| {
        if began.elapsed() > Duration::from_millis(400) {
            shown.set_message(format!("{} (Ctrl-C cancels)", sentences::progress(progress)));
            shown.tick();
        }
    });
    line.finish_and_clear();
    conversion.map_err(|error| Failure::BadInput(error.to_string()))
}

pub fn blow_up(grammar: &Grammar, options: &Options, trace: &Trace, over: &OverBudget) -> Failure {
    let found = way_out(grammar, options);
    let flag = match &found {
        Some(found) if found.order != options.order => {
            format!("--order {}", report::shell_word(&found.order.join(",")))
        }
        Some(Options { method: Some(method), form, .. }) => {
            format!("--to {} --method {}", form.name(), method.name())
        }
        _ => "a higher --limit".into(),
    };
    let (what, advice) = (
        sentences::over_budget(trace.symbols(), over),
        sentences::way_out(options, found.as_ref()),
    );
    Failure::OverLimit(format!("{what}\nhelp: {advice}\nhelp: run it again with {flag}"))
}

fn rule_text(trace: &Trace, id: RuleId) -> Text {
    let (symbols, rule) = (trace.symbols(), trace.rule(id));
    text![
        Label::of(symbols, rule.head()),
        " -> ",
        Text::sequence(&Label::all(symbols, rule.body()))
    ]
}

/// The steps are comments, so the output still reads as the result.
fn print_steps(trace: &Trace, out: &mut impl Write) -> Outcome {
    for pass in trace.passes().iter().filter(|pass| !pass.steps.is_empty()) {
        writeln!(
            out,
            "# {}: {}",
            sentences::pass_title(pass.kind),
            sentences::pass_purpose(pass.kind)
        )?;
        for index in pass.steps.clone() {
            let step = &trace.steps()[index];
            writeln!(out, "# {}. {}", index + 1, sentences::explain(trace, index + 1))?;
            let removed = step.removed().iter().map(|&id| ('-', id));
            for (sign, id) in removed.chain(step.added().map(|id| ('+', id))) {
                writeln!(out, "#      {sign} {}", rule_text(trace, id))?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A JSON grammar with one more field. Without a result the object has only the steps.
fn print_json_steps(trace: &Trace, result: Option<&Grammar>, out: &mut impl Write) -> Outcome {
    let rule = |id: RuleId| rule_json(trace.symbols(), trace.rule(id));
    write!(out, "{{\"steps\": [")?;
    for (step, number) in trace.steps().iter().zip(1..) {
        let step = json!({
            "pass": trace.pass_of(number).map(|pass| sentences::pass_title(pass.kind)),
            "explanation": sentences::explain(trace, number).to_string(),
            "removed": step.removed().iter().copied().map(rule).collect::<Value>(),
            "added": step.added().map(rule).collect::<Value>(),
        });
        write!(out, "{}\n  {step}", if number > 1 { "," } else { "" })?;
    }
    let Some(result) = result else { return Ok(writeln!(out, "\n]}}")?) };
    // The fields of the grammar follow its `{`.
    Ok(write!(out, "\n], {}", &written(result, Notation::Json)?[1..])?)
}
