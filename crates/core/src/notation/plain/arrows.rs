//! The signs that stand between a head and its bodies.

/// Signs that are an arrow wherever they stand. A sign comes before those that it starts with.
/// The last three are what Word's Symbol and Wingdings arrows become as plain text.
const STRONG: &[&str] = &[
    "--->", "-->", "->", "-→", "=⇒", ":: =", "🡪", "🡒", "⇾", "⟼", "==>", "=>", "::=", ":=", "→",
    "⟶", "⇒", "⟹", "↦", "➔", "➝", "➞", "⩴", "\u{f0e0}", "\u{f0ae}", "\u{f0de}",
];

/// Signs that are an arrow only in a text with no strong one, and only right after a head.
/// `à` and `®` are what the arrows of slides become.
const WEAK: [&str; 9] = [":-", ":", "=", ">", "-", "<-", "←", "à", "®"];

/// Signs that are an arrow only where every rule has the same one, with a space after it. Elsewhere
/// their last `>` is a terminal, as in the compact `R->>|<`.
const DOUBLE_HEADED: [&str; 3] = ["->>", "-->>", "=>>"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrows {
    Strong,
    Weak(&'static str),
}

impl Arrows {
    /// Goes by the sign that follows the first name of each line.
    pub fn of<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Arrows {
        let rests_with = |arrows: Arrows| {
            lines.clone().map(after_head).filter(move |rest| arrows.at_start_of(rest).is_some())
        };
        // `P = { S -> a }` has its rule inside a set.
        let opens_set = |line: &str| {
            let inside = after_head(line)
                .strip_prefix('=')
                .and_then(|rest| rest.trim_start().strip_prefix('{'));
            inside.is_some_and(|inside| {
                Arrows::Strong.at_start_of(after_head(inside.trim_start())).is_some()
            })
        };
        if rests_with(Arrows::Strong).next().is_some() {
            let is_in_all = |sign: &&str| {
                let mut bodies = rests_with(Arrows::Strong).map(|rest| rest.strip_prefix(sign));
                bodies.all(|body| body.is_some_and(|body| body.starts_with([' ', '\t'])))
            };
            return DOUBLE_HEADED.into_iter().find(is_in_all).map_or(Arrows::Strong, Arrows::Weak);
        }
        if lines.clone().any(opens_set) {
            return Arrows::Strong;
        }
        let counts =
            WEAK.into_iter().rev().map(|sign| (rests_with(Arrows::Weak(sign)).count(), sign));
        // A lone `S - a` or `S > a` is more likely half of `->`.
        let likely = counts.filter(|&(count, sign)| count > usize::from(matches!(sign, "-" | ">")));
        match likely.max_by_key(|&(count, _)| count) {
            Some((weak, sign)) if weak > lines.filter(|line| has_strong(line)).count() => {
                Arrows::Weak(sign)
            }
            _ => Arrows::Strong,
        }
    }

    pub fn at_start_of(self, text: &str) -> Option<&'static str> {
        match self {
            Arrows::Strong => STRONG.iter().copied().find(|sign| text.starts_with(sign)),
            Arrows::Weak(sign) => text.starts_with(sign).then_some(sign),
        }
    }
}

fn has_strong(line: &str) -> bool {
    STRONG.iter().any(|sign| line.contains(sign))
}

/// The length of the `<name>` that `text` starts with. A name has no space at either end.
pub(super) fn angled_name(text: &str) -> Option<usize> {
    const LONGEST: usize = 256;
    let inside = text.strip_prefix('<')?;
    let end = inside.bytes().take(LONGEST).position(|byte| matches!(byte, b'<' | b'>'))?;
    let name = &inside[..end];
    let fits = name.trim() == name && name.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    (fits && inside[end..].starts_with('>')).then_some(end + 2)
}

/// What follows the name that a line starts with.
pub(super) fn after_head(line: &str) -> &str {
    let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    let mut rest = match angled_name(line) {
        Some(length) => &line[length..],
        None => line.trim_start_matches(in_name),
    };
    if rest.len() == line.len() {
        return "";
    }
    // A hyphen is part of the name in `if-part: x`, and the arrow in `S-aSb`.
    let hyphenated = rest.trim_start_matches(|c| in_name(c) || c == '-').trim_start();
    if hyphenated.starts_with([':', '=']) {
        rest = hyphenated;
    }
    rest.trim_start()
}
