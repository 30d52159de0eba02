//! Writes a LaTeX document that pdflatex compiles with amsmath alone. No name can start a command:
//! every character but a letter or a digit is written by its number, or is known to be harmless.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Symbol};
use crate::notation::renaming::{Names, WriteError, Written, identifier, start_first};

/// A row ends once its bodies' source is about this long.
const ROW: usize = 200;

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    let holds = |symbol: Symbol, name: &str| match symbol {
        Symbol::Terminal(_) => {
            name.len() < 80 && name.chars().all(|c| c == ' ' || c.is_ascii_graphic())
        }
        Symbol::Nonterminal(_) => {
            name.len() < 80
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "_',[]()+*".contains(c))
        }
    };
    let names = Names::choose(grammar, true, holds, identifier)?;
    let heads: FxHashSet<Symbol> = grammar.groups().map(|rules| rules[0].head.into()).collect();
    let spell = |symbol: Symbol, name: &str| match symbol {
        Symbol::Terminal(_) => terminal(name),
        _ if heads.contains(&symbol) => head(name),
        _ => format!("\\langle\\textit{{{}}}\\rangle", name.replace('_', "\\_")),
    };

    let mut rows = Vec::new();
    for rules in start_first(grammar)? {
        let mut row = format!("{} &\\to ", head(names.of(rules[0].head)));
        for (index, body) in
            names.bodies(rules, spell, "\\,", "\\varepsilon").into_iter().enumerate()
        {
            if index > 0 && row.len() + body.len() > ROW {
                rows.push(std::mem::replace(&mut row, "  &".into()));
            }
            row.extend([if index > 0 { " \\mid " } else { "" }, &body]);
        }
        rows.push(row);
    }
    // TeX holds a whole display in memory, so a long one is cut into several.
    let displays: String = rows
        .chunks(40)
        .map(|rows| format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n")))
        .collect();
    names.written(format!("\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\allowdisplaybreaks\n\\begin{{document}}\n{displays}\\end{{document}}\n"))
}

fn terminal(name: &str) -> String {
    let spelled = name.chars().map(|c| {
        if c.is_ascii_alphanumeric() || "+-*/=()[].,;:".contains(c) {
            c.to_string()
        } else {
            format!("{{\\char{}}}", c as u32)
        }
    });
    format!("\\texttt{{{}}}", spelled.collect::<String>())
}

fn head(name: &str) -> String {
    let (letter, index) = name.split_at(1);
    match index.strip_prefix('_') {
        _ if !letter.starts_with(char::is_uppercase) => {}
        None if index.bytes().all(|byte| byte == b'\'') => return name.to_owned(),
        None if index.bytes().all(|byte| byte.is_ascii_digit()) => {
            return format!("{letter}_{{{index}}}");
        }
        Some(word)
            if word.starts_with(char::is_alphabetic) && word.chars().all(char::is_alphanumeric) =>
        {
            return format!("{letter}_{{{word}}}");
        }
        _ => {}
    }
    format!("\\textit{{{}}}", name.replace('_', "\\_"))
}
