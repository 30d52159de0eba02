//! Tells the rules of an answer from what people write around them.
//!
//! A *word* here is a run of letters that the names of the task and the answer's own heads do not
//! spell. Words are what makes prose, in any language.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Evidence;

const ARROWS: &[&str] = &[
    "--->",
    "-->",
    "->",
    "→",
    "⟶",
    "−>",
    "–>",
    "—>",
    "::=",
    ":=",
    "\\to",
    "\\rightarrow",
    "\\longrightarrow",
    "-&gt;",
    "- >",
    "─>",
    "🡪",
    "🡒",
    "⇾",
    "⟼",
    "↦",
    "➜",
    "➡",
    "⭢",
    "➔",
    "➝",
    "➞",
    "⩴",
    "\u{f0e0}",
    "\u{f0ae}",
];
/// These are arrows of rules only in a text that has none of the above. Else they show derivations.
const DERIVING: &[&str] = &["==>", "=>", "⇨", "⇒", "⟹", "\\Rightarrow"];
/// These are arrows only right after a line's first name, in a text that has none of the above.
const WEAK: [&str; 7] = ["::", ":-", "<-", ":", "=", "-", ">"];
/// What a remark after a rule may start with.
const OPENERS: [&str; 12] = ["(", "（", "[", "{", "#", "//", "/*", "%", "--", "<-", "←", ";"];

/// What people write for ε, beside what is always read so. These need a task that lacks them.
pub(super) const EMPTY_SIGNS: [&str; 32] = [
    "e",
    "E",
    "#",
    "$",
    "&",
    "@",
    "^",
    "~",
    "_",
    "€",
    "∈",
    "∊",
    "є",
    "Є",
    "£",
    "Ɛ",
    "Ε",
    "ξ",
    "∧",
    "lambda",
    "lamda",
    "empty",
    "null",
    "nil",
    "nothing",
    "vazio",
    "vacío",
    "leer",
    "vide",
    "пусто",
    "空",
    "epsilon",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Blank,
    /// A line such as `---`.
    Divider,
    /// The line that opens or closes a block of code.
    Fence,
    /// A heading, a name or a remark.
    Prose,
    /// Prose that quotes a rule, a rule that is struck out, or a derivation.
    Quoting,
    Rule,
    /// More of the rule above, or a rule that is damaged.
    More,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// From 1.
    pub number: usize,
    pub span: Range<usize>,
    pub role: Role,
    /// The [`key`] of its rule's head.
    pub head: String,
    /// The part that is its rule, without a label before it or a remark after.
    pub rule: Range<usize>,
    /// Where the bodies start.
    pub bodies: usize,
    /// Nothing marks where its remark begins, so the cut may be off by a symbol.
    pub is_cut_roughly: bool,
}

impl Line {
    pub fn has_rules(&self) -> bool {
        matches!(self.role, Role::Rule | Role::More)
    }

    pub fn has_label(&self) -> bool {
        self.role == Role::Rule && self.rule.start > self.span.start
    }

    pub fn bodies<'a>(&self, text: &'a str) -> &'a str {
        &text[self.bodies..self.rule.end]
    }

    pub fn mentions(&self, text: &str, head: &str) -> bool {
        self.has_rules() && self.bodies(text).split_whitespace().any(|it| key(it).contains(head))
    }
}

/// A name without its markup, so that `S_{0}` and `**S0**` are one.
pub(super) fn key(name: &str) -> String {
    let plain = |c| match c {
        '′' | '’' => '\'',
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
        _ => c,
    };
    let kept = name.chars().map(plain).filter(|&c| c.is_alphanumeric() || c == '\'');
    kept.collect()
}

pub(super) fn classify(text: &str, evidence: &Evidence) -> Vec<Line> {
    let mut lines = split(text);
    let has = |arrows: &[&str]| {
        let begins_rule = |line: &Line| {
            let line = &text[line.span.clone()];
            find(line, arrows)
                .is_some_and(|arrow| line[..arrow.start].split_whitespace().count() < 3)
        };
        lines.iter().any(begins_rule)
    };
    let is_weak = !has(ARROWS) && !has(DERIVING) && lines.iter().any(|it| weak(text, it).is_some());
    let arrows = if has(ARROWS) || !has(DERIVING) { ARROWS } else { DERIVING };
    for line in lines.iter_mut().filter(|line| line.role == Role::Prose) {
        let own = &text[line.span.clone()];
        let arrow = find(own, arrows).or_else(|| weak(text, line).filter(|_| is_weak));
        if let Some((arrow, head)) =
            arrow.and_then(|it| Some((it.clone(), head_in(&own[..it.start])?)))
        {
            line.head = key(&own[head.clone()]);
            (line.rule.start, line.bodies) =
                (line.span.start + head.start, line.span.start + arrow.end);
            line.role = Role::Rule;
        }
    }

    let heads = lines.iter().filter(|line| line.role == Role::Rule);
    let heads = heads.filter(|line| !is_weak || is_real_head(text, line, &lines, evidence));
    let speller = Speller::new(evidence, heads.map(|line| line.head.clone()).collect());
    for at in 0..lines.len() {
        let follows = at > 0 && lines[at - 1].has_rules();
        let leads = lines.get(at + 1).is_some_and(|next| next.role == Role::Rule);
        let line = &mut lines[at];
        match line.role {
            Role::Rule if speller.heads.contains(&line.head) => {
                speller.settle(text, line, arrows, leads)
            }
            Role::Rule | Role::Prose => {
                (line.role, line.rule, line.bodies) =
                    (Role::Prose, line.span.clone(), line.span.start);
                if speller.goes_on(&text[line.span.clone()], follows) {
                    line.role = Role::More;
                    speller.cut_remark(text, line);
                }
            }
            _ => {}
        }
    }
    lines
}

/// Every line that is not blank, a divider or a fence starts out as prose.
fn split(text: &str) -> Vec<Line> {
    let (mut lines, mut start) = (Vec::new(), 0);
    while start <= text.len() {
        let end = text[start..].find(['\n', '\r']).map_or(text.len(), |length| start + length);
        let bare = text[start..end].trim().trim_start_matches('\u{feff}');
        let is_made_of = |sign| bare.chars().count() >= 3 && bare.chars().all(|c| c == sign);
        let role = match bare {
            "" => Role::Blank,
            _ if ['-', '=', '_', '*', '—', '─'].into_iter().any(is_made_of) => Role::Divider,
            _ if bare.starts_with("```") && !bare[3..].contains("```") => Role::Fence,
            _ if bare.starts_with("~~~") => Role::Fence,
            _ if bare.starts_with("~~") && bare.ends_with("~~") => Role::Quoting,
            _ => Role::Prose,
        };
        let (number, span, head) = (lines.len() + 1, start..end, String::new());
        let rule = span.clone();
        lines.push(Line { number, span, role, head, rule, bodies: start, is_cut_roughly: false });
        start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
    }
    lines
}

/// The first of these arrows in a line.
fn find(line: &str, arrows: &[&str]) -> Option<Range<usize>> {
    let found = arrows.iter().filter_map(|arrow| line.find(arrow).map(|at| at..at + arrow.len()));
    found.min_by_key(|arrow| arrow.start)
}

fn weak(text: &str, line: &Line) -> Option<Range<usize>> {
    let own = &text[line.span.clone()];
    let name = own.trim_start().trim_start_matches('<');
    let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || "_'′".contains(c));
    let after = if own.trim_start().starts_with('<') { rest.strip_prefix('>')? } else { rest };
    let at = own.len() - after.trim_start().len();
    let sign = WEAK.iter().find(|sign| own[at..].starts_with(**sign));
    sign.filter(|_| rest.len() < name.len()).map(|sign| at..at + sign.len())
}

/// The name that ends the text before an arrow.
fn head_in(before: &str) -> Option<Range<usize>> {
    let before = before.trim_end_matches(|c: char| c.is_whitespace() || "&*$`".contains(c));
    let opener = [('>', '<'), (']', '[')].into_iter().find(|pair| before.ends_with(pair.0));
    let start = match opener.and_then(|pair| before.rfind(pair.1)) {
        Some(start) if !before[start..].starts_with("</") => start,
        _ => {
            let is_in_name = |c: char| c.is_alphanumeric() || "_'′’^{}\\<>/".contains(c);
            let name = &before[before.trim_end_matches(is_in_name).len()..];
            before.len() - name.trim_start_matches(|c: char| c.is_numeric() || c == '{').len()
        }
    };
    (!key(&before[start..]).is_empty()).then_some(start..before.len())
}

/// `Name: A Student` has the shape of a rule with a colon, but nothing uses its head.
fn is_real_head(text: &str, line: &Line, all: &[Line], evidence: &Evidence) -> bool {
    let is_used = all.iter().any(|other| other.mentions(text, &line.head));
    let uses = all.iter().any(|other| other.role == Role::Rule && line.mentions(text, &other.head));
    let has_start = all.iter().any(|other| other.head == key(evidence.start));
    let is_short = line.head.chars().filter(|c| c.is_alphabetic()).count() < 3;
    let heads = all.iter().map(|other| other.head.clone()).collect();
    evidence.nonterminals.iter().any(|name| key(name) == line.head)
        || is_used
        || (is_short || !has_start)
            && (uses || line.head.chars().count() == 1)
            && Speller::new(evidence, heads).words(line.bodies(text)) == 0
}

/// Knows the names that rules are made of.
struct Speller<'a> {
    evidence: &'a Evidence<'a>,
    heads: FxHashSet<String>,
}

impl<'a> Speller<'a> {
    /// No name is looked for that has more characters.
    const LONGEST_NAME: usize = 40;

    fn new(evidence: &'a Evidence<'a>, heads: FxHashSet<String>) -> Self {
        Speller { evidence, heads }
    }

    fn knows(&self, name: &str) -> bool {
        self.heads.contains(name)
            || self.evidence.terminals.contains(name)
            || self.evidence.nonterminals.contains(name)
    }

    /// The characters of a piece that no name covers, where longer names go first.
    fn leftover(&self, mut piece: &str) -> String {
        let mut left = String::new();
        while let Some(first) = piece.chars().next() {
            let ends =
                piece.char_indices().take(Self::LONGEST_NAME).map(|(at, c)| at + c.len_utf8());
            let known = ends.filter(|&end| self.knows(&piece[..end])).last();
            left.extend(known.is_none().then_some(first));
            piece = &piece[known.unwrap_or(first.len_utf8())..];
        }
        left
    }

    /// Quotes, markup and the spellings of ε make no words.
    fn is_word(&self, piece: &str) -> bool {
        let bare = piece.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        if piece.contains(['\\', '<'])
            || piece.starts_with(['"', '\'', '&'])
            || self.knows(&key(piece))
        {
            return false;
        }
        let is_empty_sign = bare == "eps" || EMPTY_SIGNS.contains(&&*bare);
        let left = self.leftover(piece);
        let letters = || left.chars().filter(|&c| c.is_alphabetic() && !"εϵλ".contains(c));
        !is_empty_sign && letters().count() > 1 && letters().any(|c| !c.is_uppercase())
    }

    fn words(&self, text: &str) -> usize {
        // A script that has no capitals may have no spaces either.
        let weight = |piece: &str| {
            let uncased = |c: &char| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase();
            piece.chars().filter(uncased).count().max(1)
        };
        text.split_whitespace().filter(|piece| self.is_word(piece)).map(weight).sum()
    }

    /// Decides whether a line with an arrow is a rule or only quotes one. It `leads` if the next
    /// line has an arrow too.
    fn settle(&self, text: &str, line: &mut Line, arrows: &[&str], leads: bool) {
        let before =
            text[line.span.start..line.rule.start].trim_end_matches([' ', '\t', '*', '$', '`']);
        let bodies = line.bodies(text);
        let is_comment = ["#", "//", "%"].iter().any(|sign| before.trim_start().starts_with(sign));
        let has_prose = self.words(before) > 0 || before.ends_with([':', '：']) && before.len() > 4;
        let is_label =
            before.ends_with([':', '：', ')', '.', '{']) && !bodies.trim_end().ends_with(':');
        if !has_prose {
            line.rule.start = line.span.start;
        }
        let is_derivation = self.is_derivation(bodies, arrows);
        self.cut_remark(text, line);
        let is_sentence = line.is_cut_roughly && !leads && !line.bodies(text).contains('|');
        if is_comment || is_derivation || has_prose && (!is_label || is_sentence) {
            line.role = Role::Quoting;
        }
    }

    /// In `S -> aSb -> aabb` the second arrow has no head of its own before it.
    fn is_derivation(&self, bodies: &str, arrows: &[&str]) -> bool {
        let second = find(bodies, arrows).or_else(|| find(bodies, DERIVING));
        second.is_some_and(|arrow| {
            let between = &bodies[..arrow.start];
            let has_head = head_in(between).is_some_and(|head| {
                let name = key(&between[head.clone()]);
                !between[..head.start].trim().is_empty() && name.starts_with(char::is_uppercase)
            });
            let is_terminal = self.evidence.terminals.contains(&bodies[arrow]);
            !has_head
                && !is_terminal
                && !between.contains(['|', '"', '\''])
                && self.words(between) == 0
        })
    }

    /// Whether a line that has no rule of its own belongs to the rules. It `follows` one of theirs.
    fn goes_on(&self, line: &str, follows: bool) -> bool {
        let bare = line.trim().trim_start_matches('&').trim_start();
        let first = bare.split_whitespace().next().unwrap_or_default();
        let is_name = self.heads.contains(&key(first))
            || first.starts_with(char::is_uppercase)
                && key(first).chars().skip(1).all(|c| !c.is_alphabetic());
        let is_spelled =
            self.leftover(bare).chars().all(|c| c.is_whitespace() || "|εϵλ".contains(c));
        let continues = bare.starts_with('|') || bare.starts_with("\\mid");
        let is_symbols =
            self.words(bare) == 0 && !bare.ends_with(':') && find(bare, DERIVING).is_none();
        let lacks_arrow = bare.chars().all(|c| c.is_alphanumeric() || c == ' ')
            && bare.split_whitespace().any(|piece| !self.heads.contains(piece));
        let begins_as_rule = first.starts_with(char::is_alphabetic) && is_name;
        continues
            || find(bare, ARROWS).is_some_and(|arrow| arrow.start == 0)
                && follows
                && self.words(bare) < 2
            || is_symbols && follows && (begins_as_rule || is_spelled || bare.contains('|'))
            || is_symbols && self.heads.contains(&key(first)) && (bare.contains('|') || lacks_arrow)
    }

    /// Ends the line's rule before a remark that follows its last alternative.
    fn cut_remark(&self, text: &str, line: &mut Line) {
        let bodies = line.bodies(text);
        let pieces: Vec<_> = bodies.split_whitespace().collect();
        let offset = |at: usize| pieces[at].as_ptr().addr() - bodies.as_ptr().addr();
        let Some(word) = pieces.iter().position(|piece| self.is_word(piece)) else { return };
        // An alternative keeps its first symbol, or a fault would turn into ε.
        let earliest = pieces[..word]
            .iter()
            .rposition(|piece| piece.contains('|'))
            .map_or(1, |bar| bar + 1 + usize::from(pieces[bar].ends_with('|')));
        let is_set_off = |&at: &usize| {
            let (before, rest) = (&bodies[..offset(at)], &bodies[offset(at)..]);
            let opener = OPENERS.iter().find(|sign| rest.starts_with(**sign));
            let is_open = |sign: &&str| {
                !self.evidence.terminals.contains(sign)
                    || *sign == "(" && !bodies[offset(at)..offset(word)].contains(')')
            };
            opener.is_some_and(is_open) || before.ends_with("   ") || before.ends_with('\t')
        };
        let marked = (earliest..=word).find(is_set_off);
        let enough = if self.evidence.has_words() { 3 } else { 2 };
        let rest = &bodies[offset(word)..];
        let is_prose = word >= earliest && self.words(rest) >= enough && !rest.contains('|');
        if let Some(at) = marked.or(is_prose.then_some(word)) {
            line.rule.end = line.bodies + offset(at);
            line.is_cut_roughly = marked.is_none();
        }
    }
}
