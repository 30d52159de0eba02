//! The terms that explain themselves wherever the page uses them.

use std::ops::Range;
use std::sync::LazyLock;

/// The spellings of a term with `|` between them, the usual one first, and its meaning. Backquotes
/// set off symbols.
pub const GLOSSARY: &[(&str, &str)] = &[
    ("head|heads", "The left side of a rule. In `S → a S b`, the head is `S`."),
    ("body|bodies", "A right side of a rule. `S → a S b | c` has the two bodies `a S b` and `c`."),
    ("token|tokens", "One terminal of a word. The word `a b b` has three tokens."),
    (
        "helper|helpers",
        "A new nonterminal that the conversion makes. It has a dotted line under it.",
    ),
    (
        "pass|passes",
        "One stage of a conversion, such as removing all ε-rules. It has several steps.",
    ),
    (
        "size",
        "How large a grammar is: each rule counts 1, plus 1 for each symbol on its right side.",
    ),
    ("nullable", "A nonterminal is nullable if it can vanish: it derives the empty word ε."),
    ("ε-rule|ε-rules", "A rule whose right side is the empty word, such as `A → ε`."),
    ("unit rule|unit rules", "A rule whose right side is just one nonterminal, such as `A → B`."),
    (
        "productive|unproductive",
        "A nonterminal is productive if it derives some word of terminals.",
    ),
    (
        "reachable|unreachable",
        "A symbol is reachable if some derivation from the start symbol has it.",
    ),
    ("useless", "A symbol is useless if no derivation of a word has it."),
    (
        "simplified",
        "A grammar with no ε-rules, no unit rules and no useless symbols. Some books say clean, or proper.",
    ),
    (
        "left recursion|left-recursive",
        "A nonterminal is left-recursive if it derives something that starts with itself, as by `A → A a`.",
    ),
    ("left corner|left corners", "A symbol that a nonterminal can start with."),
    (
        "left factoring|left-factored",
        "Left factoring turns `A → a b | a c` into `A → a B` and `B → b | c`, so that no two right sides start alike.",
    ),
    (
        "Chomsky form",
        "Chomsky normal form (CNF): each right side is two nonterminals, or one terminal.",
    ),
    (
        "Greibach form",
        "Greibach normal form (GNF): each right side is one terminal, followed by nonterminals only.",
    ),
    (
        "derivation|derivations",
        "The steps from the start symbol to a word. Each replaces one nonterminal by a rule; in a leftmost derivation, always the first.",
    ),
    (
        "ambiguous|unambiguous|ambiguity",
        "A grammar is ambiguous if some word has two different parse trees.",
    ),
    (
        "CYK",
        "The method of Cocke, Younger and Kasami. Its table says which nonterminals derive each part of a word.",
    ),
    ("FIRST", "`FIRST(A)` has the terminals that a word derived from `A` can start with."),
    ("FOLLOW", "`FOLLOW(A)` has the terminals that can come right after `A`."),
    ("lookahead", "The next tokens of the input, which a parser may look at before it decides."),
    (
        "LL(1)",
        "A parser can build the tree from the top, and the next token always says which rule to take.",
    ),
    (
        "LR(1)|LR(0)|SLR(1)|LALR(1)",
        "A parser can build the tree from the bottom without guessing. LR(0), SLR(1), LALR(1) and LR(1) use ever finer lookahead.",
    ),
    (
        "item|items",
        "A rule with a dot in its right side. The parser has seen what stands before the dot.",
    ),
    ("shift", "The parser reads the next token, and puts it on its stack."),
    (
        "reduce|reduction",
        "The parser replaces a rule's right side on top of its stack by the rule's left side.",
    ),
    (
        "conflict|conflicts",
        "A cell of a parsing table with two entries, where the parser would have to guess.",
    ),
    ("budget", "The limit on how large a grammar may grow, which keeps the page from freezing."),
    (
        "norm",
        "The size times log₂ of the number of symbols: about how many bits the grammar takes.",
    ),
];

/// Where `words` first has each term that is not `seen` yet, with its meaning, from left to right.
pub fn terms_in(words: &str, seen: &mut Vec<&'static str>) -> Vec<(Range<usize>, &'static str)> {
    static SPELLINGS: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
        let each =
            |&(all, meaning): &(&'static str, _)| all.split('|').map(move |it| (it, meaning));
        GLOSSARY.iter().flat_map(each).collect()
    });
    let (mut found, mut at) = (Vec::new(), 0);
    let is_letter = |c: char| c.is_alphanumeric() || c == '-';
    while let Some(first) = words[at..].chars().next() {
        let rest = &words[at..];
        let is_here = |&(spelling, _): &(&str, _)| {
            if !spelling.as_bytes()[0].eq_ignore_ascii_case(&rest.as_bytes()[0]) {
                return false;
            }
            let Some((word, after)) = rest.split_at_checked(spelling.len()) else { return false };
            // A sentence gives a term a capital, but `first` is not `FIRST`.
            let may_differ = spelling.starts_with(char::is_lowercase);
            (word == spelling || may_differ && word.eq_ignore_ascii_case(spelling))
                && !after.starts_with(is_letter)
        };
        let term = SPELLINGS.iter().copied().find(is_here);
        if let Some((spelling, meaning)) = term.filter(|it| !seen.contains(&it.1)) {
            seen.push(meaning);
            found.push((at..at + spelling.len(), meaning));
        }
        let word = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
        at += term.map_or(word.max(first.len_utf8()), |it| it.0.len());
    }
    found
}
