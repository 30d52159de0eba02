//! Grammars in LaTeX. Reading rewrites the source as plain text, which the plain reader then takes.

mod writer;

use rustc_hash::FxHashSet;
pub(super) use writer::write;

use super::builder::Span;
use super::quoting::quote;
use super::rewritten::Rewritten;

const ARROWS: [&str; 8] = [
    "to",
    "rightarrow",
    "longrightarrow",
    "Rightarrow",
    "Longrightarrow",
    "mapsto",
    "Coloneqq",
    "produces",
];

/// Some line has a LaTeX arrow where its first arrow or quote would be.
pub(super) fn looks_like(text: &str) -> bool {
    let is_latex = |line: &str| {
        let before = ["->", "→", "::=", "\"", "`"]
            .iter()
            .filter_map(|sign| line.find(sign))
            .min()
            .map_or(line, |at| &line[..at]);
        let mut commands = before
            .split('\\')
            .skip(1)
            .map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default());
        !before.trim_start().starts_with(['#', '/'])
            && commands
                .any(|command| ARROWS.contains(&command) || ["begin", "langle"].contains(&command))
    };
    text.contains('\\') && text.lines().any(is_latex)
}

enum Part {
    Copy,
    Plain(&'static str),
    /// What a command such as `\mathit` holds: a nonterminal if it is a head.
    Name(String),
    /// What `\texttt` holds: a terminal, unless it is a head and no head is written otherwise.
    Typed(String),
    Owned(String),
}

pub(super) fn to_plain(text: &str) -> Rewritten<'static> {
    let parts = parts(text);
    let is_space = |part: &(Span, Part)| {
        matches!(part.1, Part::Plain(" " | ""))
            || (matches!(part.1, Part::Copy) && text[part.0.clone()].trim().is_empty())
    };
    let solid: Vec<_> = parts.iter().filter(|part| !is_space(part)).collect();
    let before_arrows = solid.windows(2).filter(|pair| {
        matches!(pair[1].1, Part::Plain(" → ")) || text[pair[1].0.start..].starts_with("::=")
    });
    let (mut heads, mut typed_heads) = (FxHashSet::default(), FxHashSet::default());
    for pair in before_arrows {
        match &pair[0].1 {
            Part::Name(name) => _ = heads.insert(name),
            Part::Typed(name) => _ = typed_heads.insert(name),
            _ => {}
        }
    }

    let mut plain = Rewritten::new();
    for (span, part) in &parts {
        let span = span.clone();
        match part {
            Part::Copy => plain.copy(text, span),
            Part::Plain(by) => plain.replace(span, by),
            Part::Owned(by) => plain.replace(span, by),
            Part::Name(name) if heads.contains(name) => plain.replace(span, &quote(name, '`')),
            Part::Typed(name) if typed_heads.contains(name) => {
                plain.replace(span, &quote(name, '`'))
            }
            Part::Name(name) if name.trim().chars().count() < 2 || name.trim().contains(' ') => {
                plain.replace(span, name)
            }
            Part::Name(name)
                if name.starts_with(char::is_uppercase) || super::plain::is_epsilon_name(name) =>
            {
                plain.replace(span, &format!(" {name} "))
            }
            Part::Name(name) => plain.replace(span, &quote(name.trim(), '"')),
            Part::Typed(name) => plain.replace(span, &quote(name, '"')),
        }
    }
    plain
}

fn parts(text: &str) -> Vec<(Span, Part)> {
    let mut at = text.find("\\begin{document}").unwrap_or(0);
    let mut parts = Vec::new();
    // With `\\` between rows, the lines of the source mean nothing.
    let has_rows = text[at..].contains("\\\\");
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let (part, length) = match c {
            '\\' => command(rest),
            '%' => (Part::Plain(""), rest.find(['\n', '\r']).unwrap_or(rest.len())),
            '\n' | '\r' if has_rows => (Part::Plain(" "), 1),
            '&' | '~' | '$' => (Part::Plain(" "), 1),
            '{' | '}' => (Part::Plain(""), 1),
            '_' | '^' => index(rest),
            _ => (Part::Copy, c.len_utf8()),
        };
        parts.push((at..at + length, part));
        at += length;
    }
    parts
}

/// What stands in the braces that `text` starts with, and their length. Names are short, so a brace
/// that is not closed is not looked for far.
fn group(text: &str) -> Option<(&str, usize)> {
    let (mut depth, mut escaped) = (0, false);
    let closes = |&(_, c): &(usize, char)| {
        if !std::mem::replace(&mut escaped, false) {
            escaped = c == '\\';
            depth += i32::from(c == '{') - i32::from(c == '}');
        }
        depth == 0
    };
    let (end, _) = text.starts_with('{').then(|| text.char_indices().take(1000).find(closes))??;
    Some((&text[1..end], end + 1))
}

/// `_{12}` is written `12`, `_{a}` is `_a`, and `^\prime` is a prime.
fn index(text: &str) -> (Part, usize) {
    let single = text[1..].strip_prefix("\\prime").map_or(text[1..].ceil_char_boundary(1), |_| 6);
    let (inside, length) = group(&text[1..]).unwrap_or((&text[1..=single], single));
    let inside = unescaped(inside);
    let spelled = match text.as_bytes()[0] {
        b'_' if inside.bytes().all(|byte| byte.is_ascii_digit()) => inside,
        b'^' if inside.starts_with('\'') => inside,
        sign => format!("{}{inside}", char::from(sign)),
    };
    (Part::Owned(spelled), length + 1)
}

/// The name of the command that `text` starts with: letters, or one other character.
fn command_name(text: &str) -> &str {
    let letters = text[1..].find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len() - 1);
    &text[1..1 + if letters > 0 { letters } else { text[1..].ceil_char_boundary(1) }]
}

fn command(text: &str) -> (Part, usize) {
    let name = command_name(text);
    let after = &text[1 + name.len()..];
    let (inside, length) = group(after).unwrap_or_default();
    let (part, more) = match name {
        _ if ARROWS.contains(&name) => (Part::Plain(" → "), 0),
        "mid" | "vert" | "|" | "textbar" | "alt" => (Part::Plain(" | "), 0),
        "\\" => (
            Part::Plain("\n"),
            after
                .strip_prefix('[')
                .filter(|r| r.starts_with(char::is_numeric))
                .and_then(|r| r[..r.floor_char_boundary(12)].find(']'))
                .map_or(0, |n| n + 2),
        ),
        "[" | "]" | "item" | "par" | "newline" | "cr" => (Part::Plain("\n"), 0),
        "begin" if matches!(inside, "array" | "tabular" | "alignat" | "alignat*") => {
            (Part::Plain("\n"), length + group(&after[length..]).map_or(0, |columns| columns.1))
        }
        "begin" | "end" | "section" | "subsection" | "caption" | "intertext" => {
            (Part::Plain("\n"), length)
        }
        "label" | "tag" | "hspace" | "vspace" | "phantom" => (Part::Plain(" "), length),
        "," | ";" | ":" | "!" | " " | "(" | ")" | "quad" | "qquad" | "enspace" | "nonumber"
        | "notag" | "noindent" | "left" | "right" | "big" | "Big" | "displaystyle" | "hline"
        | "centering" | "allowdisplaybreaks" | "" => (Part::Plain(" "), 0),
        "texttt" | "mathtt" if length > 0 => (Part::Typed(unescaped(inside)), length),
        "text" | "textit" | "mathit" | "mathrm" | "textrm" | "mathbf" | "textbf" | "mathsf"
        | "textsf" | "textsc" | "emph" | "mbox" | "operatorname"
            if length > 0 =>
        {
            (Part::Name(unescaped(inside)), length)
        }
        "bar" | "overline" | "hat" | "tilde" if length > 0 => {
            let accent = match name {
                "hat" => '\u{302}',
                "tilde" => '\u{303}',
                _ => '\u{304}',
            };
            (Part::Name(format!("{}{accent}", unescaped(inside))), length)
        }
        "langle" => match after[..after.floor_char_boundary(300)].split_once("\\rangle") {
            Some((inside, _)) => {
                (Part::Owned(quote(unescaped(inside).trim(), '`')), inside.len() + 7)
            }
            None => (Part::Plain("<"), 0),
        },
        // TeX drops the space after a command of letters.
        _ => match sign(name) {
            Some(sign) => (Part::Plain(sign), 0),
            None => (Part::Owned(quote(name, '"')), 0),
        },
    };
    (part, 1 + name.len() + more)
}

fn sign(command: &str) -> Option<&'static str> {
    Some(match command {
        "varepsilon" | "epsilon" | "eps" | "emptystring" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "prime" => "'",
        "times" => "×",
        "cdot" => "·",
        "ast" => "*",
        "emptyset" => "∅",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "#" => "#",
        "$" => "$",
        "%" => "%",
        "&" => "&",
        "_" => "_",
        _ => return None,
    })
}

/// The characters of a name, without its braces and font commands.
fn unescaped(mut text: &str) -> String {
    let mut name = String::new();
    while let Some(c) = text.chars().next() {
        let command = if c == '\\' { command_name(text) } else { "" };
        text = &text[c.len_utf8() + command.len()..];
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        match (c, command) {
            ('{' | '}' | '$', _) => {}
            (_, "char") => {
                name.extend(text[..digits].parse().ok().and_then(char::from_u32));
                text = &text[digits..];
            }
            (_, " " | "," | ";") => name.push(' '),
            (_, "textbackslash") => name.push('\\'),
            (_, "textbar") => name.push('|'),
            ('\\', _) => name.push_str(sign(command).unwrap_or_default()),
            _ => name.push(c),
        }
    }
    name
}
