//! A teacher's note is typeset, and stays text.

use greibach_present::glossary::terms_in;
use greibach_present::markup::{Piece, typeset};

/// Elements in double brackets, so that they cannot be taken for the note's own signs.
fn set(text: &str, is_line: bool) -> String {
    let piece = |piece: Piece| match piece {
        Piece::Open(name, _) => format!("⟦{name} "),
        Piece::Text(text) => text,
        Piece::Close => "⟧".into(),
    };
    typeset(text, is_line).into_iter().map(piece).collect()
}

#[test]
fn markdown_and_formulas_are_typeset() {
    assert_eq!(set("Be *brief*:\n- `S`", false), "⟦p Be ⟦em brief⟧:⟧⟦ul ⟦li ⟦code S⟧⟧⟧");
    assert_eq!(set("1. $a^n$", true), "1. ⟦math ⟦msup ⟦mi a⟧⟦mi n⟧⟧⟧");
    for formula in [
        r"\{ w \in \{a,b\}^* \mid |w|_a \ge 2 \}",
        r"S \to aSb \mid \varepsilon",
        r"\text{odd } \mathit{Expr}",
    ] {
        assert!(set(&format!("${formula}$"), true).starts_with("⟦math"), "{formula}");
    }
}

#[test]
fn what_only_looks_like_markup_stays_as_typed() {
    for text in [
        "a*b* and (ab)*c(ab)*",
        "A_1 and B_2",
        "<S> ::= <a:b> <img src=x onerror=alert(1)>",
        "<script>alert(1)</script>",
        "[x](javascript:alert) ![y](http://example.org/y.png)",
        "FOLLOW has $ and {a, $}",
        r"$\nosuch{x}$",
        "two\nlines",
    ] {
        assert_eq!(set(text, false), format!("⟦p {text}⟧"));
    }
}

#[test]
fn deep_notes_and_formulas_are_text() {
    let formula = format!("${}a{}$", "{".repeat(199), "}".repeat(199));
    for text in
        [">".repeat(10_000), "- ".repeat(5000), formula, format!("${}x$", r"\sqrt".repeat(79))]
    {
        assert!(set(&text, false).matches('⟦').count() <= 1);
    }
}

#[test]
fn a_term_is_found_once_and_only_as_a_whole_word() {
    let words = "Bodies: the first body, ahead of FIRST(A), is left-recursive.";
    let found = terms_in(words, &mut Vec::new()).into_iter().map(|(place, _)| &words[place]);
    assert_eq!(Vec::from_iter(found), ["Bodies", "FIRST", "left-recursive"]);
}
