//! The choices that reading makes by itself unless it is told.

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `S -> a S b | ε`, as in a textbook.
    Plain,
    /// `{"start": "S", "rules": […]}`.
    Json,
    /// `<s> ::= "a" <s> | ""`.
    Bnf,
    /// BNF or the plain notation, with groups, options and repetitions.
    Ebnf,
    /// The XML of JFLAP 7 and 8.
    Jflap,
    /// `S -> a S b | .`, or a link to Grammophone.
    Grammophone,
    /// `S -> 'a' S 'b' |`, as NLTK reads it.
    Nltk,
    /// A yacc or bison file.
    Yacc,
    /// `S \to aSb \mid \varepsilon`.
    Latex,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Notation] = &[
        Notation::Plain,
        Notation::Json,
        Notation::Bnf,
        Notation::Ebnf,
        Notation::Jflap,
        Notation::Grammophone,
        Notation::Nltk,
        Notation::Yacc,
        Notation::Latex,
    ];

    /// The name used on the command line and in links.
    pub fn name(self) -> &'static str {
        match self {
            Notation::Plain => "plain",
            Notation::Json => "json",
            Notation::Bnf => "bnf",
            Notation::Ebnf => "ebnf",
            Notation::Jflap => "jflap",
            Notation::Grammophone => "grammophone",
            Notation::Nltk => "nltk",
            Notation::Yacc => "yacc",
            Notation::Latex => "latex",
        }
    }

    /// The notation with this [name](Notation::name).
    pub fn from_name(name: &str) -> Option<Notation> {
        Notation::ALL.iter().copied().find(|notation| notation.name() == name)
    }
}

/// How a body in the plain notation is cut into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spacing {
    /// `aSb`: the longest defined name, or else one character.
    Compact,
    /// `a S b`: at spaces.
    Spaced,
}

impl Spacing {
    /// Both ways.
    pub const ALL: &[Spacing] = &[Spacing::Compact, Spacing::Spaced];

    /// The name used on the command line and in links.
    pub fn name(self) -> &'static str {
        match self {
            Spacing::Compact => "compact",
            Spacing::Spaced => "spaced",
        }
    }

    /// The way with this [name](Spacing::name).
    pub fn from_name(name: &str) -> Option<Spacing> {
        Spacing::ALL.iter().copied().find(|spacing| spacing.name() == name)
    }
}

/// How to read. What is `None` is decided from the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The notation.
    pub notation: Option<Notation>,
    /// How bodies are cut into symbols.
    pub spacing: Option<Spacing>,
    /// One more sign for ε, beside the usual ones.
    pub epsilon: Option<String>,
    /// The name of the start symbol.
    pub start: Option<String>,
    /// Whether a name such as `Q`, which has no rules, is a terminal.
    pub capitals_are_terminals: Option<bool>,
}
