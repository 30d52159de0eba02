//! Writes ANTLR. A grammar from elsewhere is a combined one, for a file named `Grammar.g4`.

use super::{START_COMMENT, WHOLE_INPUT, looks_like, parser};
use crate::analysis::{LeftRecursion, left_recursive, nullable};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::notation::builder::Builder;
use crate::notation::problem::listed;
use crate::notation::quoting::is_blank;
use crate::notation::renaming::is_identifier;
use crate::notation::tools::items::Count;
use crate::notation::tools::writing::phrase::{Level, Phrase};
use crate::notation::tools::writing::{Draft, Drafted, Lexer, Role, Tool};
use crate::notation::{Notation, WriteError, Written};

/// The words of ANTLR and of Java, which is its usual target.
const RESERVED: &str = "abstract assert boolean break byte case catch channels char class const \
    continue default do double else enum eof extends false final finally float for fragment goto \
    grammar if implements import instanceof int interface lexer locals long mode native new null \
    options package parser parserRule private protected public return returns rule short static \
    strictfp super switch synchronized this throw throws tokens transient tree true try void \
    volatile while";
/// ANTLR has no counts, so what they repeat is copied, up to this many bytes.
const LONGEST_COUNT: usize = 4000;

const ANTLR: Tool = Tool {
    notation: Notation::Antlr,
    title: "ANTLR",
    lexer: Lexer::Apart,
    entry: None,
    holds: |name| {
        is_identifier(name)
            && name.starts_with(char::is_lowercase)
            && !RESERVED.split(' ').any(|word| word == name)
    },
    rule_name: str::to_lowercase,
    token_name: str::to_uppercase,
    undefined: Some("each is only declared, and you have yet to give it a lexer rule"),
    defines: "\n    :",
    bar: " | ",
    empty: "/* empty */",
    end: ";",
    body: |bodies| format!(" {}\n    ", bodies.join("\n    | ")),
    string: |text, has_any_case| match has_any_case && text.contains(char::is_alphabetic) {
        true => ANTLR.by_letters(text),
        false => {
            Phrase::atom(format!("'{}'", String::from_iter(text.chars().map(|c| escaped(c, "'")))))
        }
    },
    class: |class| match class.inside(|c| escaped(c, "]-")) {
        (inside, true) => Phrase::atom(format!("~[{inside}]")),
        (inside, false) => Phrase::atom(format!("[{inside}]")),
    },
    repeat: |atom, count @ Count { least, most }| {
        let copies = most.unwrap_or(least).saturating_mul(atom.len());
        Phrase::signed(atom, count).or_else(|| {
            let more = most.map_or(Some((1, "*")), |most| Some((most.checked_sub(least)?, "?")));
            let (more, sign) = more.filter(|_| (1..=LONGEST_COUNT).contains(&copies))?;
            let text = format!("{atom} ").repeat(least) + &format!("{atom}{sign} ").repeat(more);
            Some(Phrase(text.trim_end().into(), Level::Sequence))
        })
    },
    own: |name| if name == parser::ANY { "." } else { name },
    decorations: "any labels, arguments, actions, lazy signs and inner `EOF`; mend what depends on those",
    statements: |text| {
        Some(parser::parse(text, &mut Builder::new(Notation::Antlr)).ok()?.statements)
    },
};

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    // The lexer must find the same tokens whatever the parser expects, so none may overlap.
    let (spelled, count) = (grammar.spelled(), grammar.symbols().nonterminal_count());
    let grammar = spelled.as_ref().unwrap_or(grammar);
    let mut draft = Draft::new(grammar, &ANTLR)?;
    draft.warnings.extend(draft.original.as_ref().and_then(|it| it.lost_keywords(grammar)));
    draft.warnings.extend(refusals(grammar));
    let whole = end_input(&mut draft);
    let start = whole.as_ref().map_or(&draft.start, |rule| &rule.name);
    let (comment, rules) = (format!("{START_COMMENT}{start}\n"), draft.text(whole.as_ref()));

    let text = match &draft.original {
        None => {
            format!("{comment}grammar Grammar;\n{}{rules}{}", declared(&draft), defined(&draft))
        }
        Some(original) => {
            let is_same = original.grammar.symbols().name(original.grammar.start()) == start;
            let old = rules.split_inclusive('\n').next().filter(|it| it.starts_with(START_COMMENT));
            let has_header = looks_like(&rules) && grammar_name(&rules).is_some();
            let header = if has_header { "" } else { "grammar Grammar;\n\n" };
            let is_same = is_same && header.is_empty();
            let (comment, old) =
                if is_same { ("", "") } else { (&*comment, old.unwrap_or_default()) };
            format!("{comment}{header}{}", &rules[old.len()..])
        }
    };
    let mut written = draft.written(text)?;
    let is_given = |it: Symbol| it.nonterminal().is_some_and(|it| it.index() < count);
    written.renamed.retain(|it| spelled.is_none() || is_given(it.0));
    Ok(written)
}

/// The name of the grammar in a text of ANTLR, which its file must have.
pub(in crate::notation) fn grammar_name(text: &str) -> Option<&str> {
    parser::parse(text, &mut Builder::new(Notation::Antlr)).ok()?.name
}

/// Makes the start rule read the whole input. One that is used cannot, and gets a rule around it.
fn end_input(draft: &mut Draft) -> Option<Drafted> {
    let statements = Vec::from_iter(draft.original.iter().flat_map(|it| &it.statements));
    let had_end = |name: &str| statements.iter().any(|it| it.has_end && it.name == name);
    let mut has_end = draft.original.as_ref().is_some_and(|it| {
        let is_wrapped = it.text.contains(&format!(": {} EOF {WHOLE_INPUT}", draft.start));
        is_wrapped || had_end(&draft.start) && it.kept.contains(&draft.start)
    });
    for rule in draft.rules.iter_mut().filter(|it| !it.is_used) {
        if had_end(&rule.name) || rule.name == draft.start && statements.is_empty() {
            rule.bodies.iter_mut().for_each(|body| body.push_str(" EOF"));
            has_end |= rule.name == draft.start;
        }
    }
    (!has_end).then(|| Drafted {
        name: draft.fresh("start", str::to_lowercase),
        bodies: vec![format!("{} EOF {WHOLE_INPUT}", draft.start)],
        is_used: false,
    })
}

fn declared(draft: &Draft) -> String {
    let names =
        Vec::from_iter(draft.tokens.iter().filter(|it| it.body.is_none()).map(|it| &*it.name));
    if names.is_empty() { String::new() } else { format!("\ntokens {{ {} }}\n", names.join(", ")) }
}

fn defined(draft: &Draft) -> String {
    let rules = draft.tokens.iter().filter_map(|token| {
        let (name, body) = (&token.name, token.body.as_ref()?);
        Some(match token.role {
            Role::Used => format!("{name} : {body} ;\n"),
            Role::Fragment => format!("fragment {name} : {body} ;\n"),
            Role::Ignored if body.contains(" | ") => format!("{name} : ({body}) -> skip ;\n"),
            Role::Ignored => format!("{name} : {body} -> skip ;\n"),
        })
    });
    let rules = String::from_iter(rules);
    if rules.is_empty() { rules } else { format!("\n{rules}") }
}

/// The left recursion that ANTLR cannot rewrite, with the numbers of its errors.
fn refusals(grammar: &Grammar) -> Vec<String> {
    let (nullable, recursive) = (nullable(grammar), left_recursive(grammar));
    let is_empty = |part: &[Symbol]| {
        part.iter().all(|it| it.nonterminal().is_some_and(|it| nullable.contains(it)))
    };
    let is_direct = |rule: &Rule| rule.leading() == Some(rule.head);
    let heads = |such: &dyn Fn(&[Rule]) -> bool| {
        Vec::from_iter(grammar.groups().filter(|it| such(it)).map(|it| it[0].head))
    };
    // ANTLR moves what follows the head into a loop, which may then start with the head again.
    let mut others = grammar.rules().to_vec();
    others.retain(|rule| !is_direct(rule) || nullable.contains(rule.head));
    others.iter_mut().filter(|it| is_direct(it)).for_each(|it| it.body = it.body[1..].into());
    let others = Grammar::new(grammar.symbols().clone(), grammar.start(), others);
    let mut indirect = Vec::from_iter(left_recursive(&others).into_iter().map(|it| it.0));
    if indirect.is_empty() {
        indirect.extend(recursive.iter().filter(|it| it.1 != LeftRecursion::Direct).map(|it| it.0));
    }
    let found = [
        (
            indirect,
            "it allows only direct left recursion, and no repetition of what may be empty (errors 119 and 153)",
        ),
        (
            heads(&|rules| rules.iter().all(is_direct)),
            "every alternative is left-recursive (error 147)",
        ),
        (
            heads(&|rules| rules.iter().any(|it| is_direct(it) && is_empty(&it.body[1..]))),
            "a left-recursive alternative may have nothing after its head (errors 148 and 169)",
        ),
    ];
    let warning = |(heads, why): (Vec<_>, &str)| {
        let names = listed(&Vec::from_iter(heads.iter().map(|&it| grammar.symbols().name(it))));
        (!heads.is_empty()).then(|| {
            format!("ANTLR will refuse {names}, as {why}; remove the left recursion first")
        })
    };
    found.into_iter().filter_map(warning).collect()
}

fn escaped(c: char, signs: &str) -> String {
    match c {
        '\n' | '\t' | '\\' => c.escape_default().to_string(),
        _ if signs.contains(c) => format!("\\{c}"),
        '\u{10000}'.. => format!("\\u{{{:X}}}", c as u32),
        _ if c.is_control() || (c != ' ' && is_blank(c)) => format!("\\u{:04X}", c as u32),
        _ => c.into(),
    }
}
