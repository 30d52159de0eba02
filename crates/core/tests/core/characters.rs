//! In GBNF, ABNF, the W3C's EBNF and dictionaries a word is characters. Seeded random grammars are held
//! to an oracle that matches their expressions against a text, and knows nothing of terminals.

use std::collections::HashMap;

use fastrand::Rng;
use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::language::{Comparison, compare};
use greibach_core::notation::{Notation, write};
use greibach_core::parse::{Cyk, ParseError, Parser, Word};
use greibach_core::tables::{Analysis, Class, Verdict};
use greibach_core::trace::Budget;
use greibach_core::transform::{Method, convert};

use crate::support::{grammar, options};

const NAMES: [&str; 3] = ["root", "x", "y"];
const LETTERS: [char; 5] = ['a', 'b', 'A', 'z', ' '];

#[derive(Clone, Copy, PartialEq, Debug)]
enum Format {
    Gbnf,
    Abnf,
    W3c,
    Dictionary,
}

#[derive(Clone, PartialEq, Debug)]
enum Part {
    Text(&'static str),
    AnyCase(&'static str),
    Range(char, char),
    AllBut(char),
    Name(usize),
    Group(Choice),
    /// With its sign. What it repeats is never empty.
    Repeated(Box<Part>, char),
}

type Choice = Vec<Vec<Part>>;

fn terminal(format: Format, random: &mut Rng) -> Part {
    match (random.u8(..10), format) {
        (0..2, Format::Abnf) => Part::AnyCase(["a", "A", "ab"][random.usize(..3)]),
        (..6, _) | (_, Format::Dictionary) => {
            Part::Text(["a", "b", "ab", "ba", "A", " ", "[^b]"][random.usize(..7)])
        }
        (..8, _) => [Part::Range('a', 'b'), Part::Range('b', 'z'), Part::Range(' ', '~')]
            [random.usize(..3)]
        .clone(),
        _ => Part::AllBut(['a', 'b'][random.usize(..2)]),
    }
}

fn choice(format: Format, depth: usize, random: &mut Rng) -> Choice {
    let mut all = Vec::new();
    while all.len() < 1 + depth + random.usize(..2) {
        let part = |random: &mut Rng| match random.u8(..10) {
            ..2 => Part::Name(random.usize(..NAMES.len())),
            2 if depth == 0 && format != Format::Dictionary => {
                Part::Group(choice(format, 1, random))
            }
            3 if format != Format::Dictionary => {
                Part::Repeated(terminal(format, random).into(), ['?', '*', '+'][random.usize(..3)])
            }
            _ => terminal(format, random),
        };
        let body: Vec<_> =
            (0..[0, 1, 1, 1, 2, 2, 2, 3][random.usize(..8)]).map(|_| part(random)).collect();
        all.extend((!all.contains(&body)).then_some(body));
    }
    all
}

fn spelled(part: &Part, format: Format) -> String {
    let code = |c: char, by: i32| format!("{:X}", c as i32 + by);
    match (part, format) {
        (Part::Text(text), Format::Abnf) => format!("%s\"{text}\""),
        (Part::Text(text), Format::Gbnf) | (Part::AnyCase(text), _) => format!("\"{text}\""),
        (Part::Text(text), _) => format!("'{text}'"),
        (Part::Range(a, z), Format::Abnf) => format!("%x{}-{}", code(*a, 0), code(*z, 0)),
        (Part::Range(a, z), _) => format!("[{a}-{z}]"),
        (Part::AllBut(c), Format::Abnf) => {
            format!("(%x00-{} / %x{}-10FFFF)", code(*c, -1), code(*c, 1))
        }
        (Part::AllBut(c), _) => format!("[^{c}]"),
        (Part::Name(name), _) => NAMES[*name].into(),
        (Part::Group(inner), _) => format!("({})", bodies(inner, format).join(bar(format))),
        (Part::Repeated(inner, sign), Format::Abnf) => {
            format!("{}{}", ["*1", "*", "1*"]["?*+".find(*sign).unwrap()], spelled(inner, format))
        }
        (Part::Repeated(inner, sign), _) => format!("{}{sign}", spelled(inner, format)),
    }
}

fn bar(format: Format) -> &'static str {
    if format == Format::Abnf { " / " } else { " | " }
}

fn bodies(choice: &Choice, format: Format) -> Vec<String> {
    let body = |body: &Vec<Part>| match body.is_empty() {
        true => spelled(&Part::Text(""), format),
        false => Vec::from_iter(body.iter().map(|it| spelled(it, format))).join(" "),
    };
    choice.iter().map(body).collect()
}

#[derive(Clone)]
struct Sample(Format, Vec<Choice>);

impl Sample {
    fn random(random: &mut Rng) -> Sample {
        let format =
            [Format::Gbnf, Format::Abnf, Format::W3c, Format::Dictionary][random.usize(..4)];
        Sample(format, NAMES.map(|_| choice(format, 0, random)).into())
    }

    fn text(&self) -> String {
        let rules = NAMES.iter().zip(&self.1).map(|(name, choice)| (name, bodies(choice, self.0)));
        let lines = |sign| {
            String::from_iter(
                rules.clone().map(|it| format!("{} {sign} {}\n", it.0, it.1.join(bar(self.0)))),
            )
        };
        match self.0 {
            Format::Gbnf => format!("# notation: gbnf\n{}", lines("::=")),
            Format::Abnf => format!("; ABNF\n{}", lines("=")),
            Format::W3c => format!("{}z ::= #x20\n", lines("::=")),
            Format::Dictionary => {
                let entries = rules
                    .map(|(name, bodies)| format!(", \"{name}\": {}", serde_json::json!(bodies)));
                format!("{{\"Start\": [\"root\"]{}}}", String::from_iter(entries))
            }
        }
    }

    fn grammar(&self) -> Grammar {
        let mut options = greibach_core::notation::ReadOptions::default();
        options.start = Some("root".into());
        let read = greibach_core::notation::read(&self.text(), &options).into_grammar().unwrap();
        assert!(read.is_of_characters(), "{}", self.text());
        read
    }

    /// The number of trees, up to two.
    fn trees(&self, text: &str) -> usize {
        // No class here tells the characters beyond ASCII from a control character.
        let text = &*text.replace(|c: char| !c.is_ascii(), "\u{1}");
        let mut known = HashMap::new();
        for length in 0..=text.len() {
            for piece in (0..=text.len() - length).map(|at| &text[at..at + length]) {
                while (0..NAMES.len())
                    .filter(|&it| {
                        let count = of_choice(&self.1[it], piece, &known);
                        known.insert((it, piece), count).unwrap_or(0) != count
                    })
                    .count()
                    > 0
                {}
            }
        }
        known[&(0, text)]
    }
}

type Known<'a> = HashMap<(usize, &'a str), usize>;

fn of_choice(choice: &Choice, text: &str, known: &Known) -> usize {
    choice.iter().map(|body| of_body(body, text, known)).sum::<usize>().min(2)
}

fn of_body(body: &[Part], text: &str, known: &Known) -> usize {
    let Some((first, rest)) = body.split_first() else { return text.is_empty().into() };
    let at = |cut| match of_part(first, &text[..cut], known) {
        0 => 0,
        count => count * of_body(rest, &text[cut..], known),
    };
    (0..=text.len()).map(at).sum::<usize>().min(2)
}

fn of_part(part: &Part, text: &str, known: &Known) -> usize {
    let only = text.parse::<char>().ok();
    match part {
        Part::Text(own) => (*own == text).into(),
        Part::AnyCase(own) => own.eq_ignore_ascii_case(text).into(),
        Part::Range(a, z) => only.is_some_and(|c| (*a..=*z).contains(&c)).into(),
        Part::AllBut(other) => only.is_some_and(|c| c != *other).into(),
        Part::Name(name) => known.get(&(*name, text)).copied().unwrap_or(0),
        Part::Group(choice) => of_choice(choice, text, known),
        Part::Repeated(_, sign) if text.is_empty() => (*sign != '+').into(),
        Part::Repeated(inner, '?') => of_part(inner, text, known),
        Part::Repeated(inner, _) => {
            of_body(&[(**inner).clone(), Part::Repeated(inner.clone(), '*')], text, known)
        }
    }
}

fn texts() -> Vec<String> {
    let mut all = vec![String::new()];
    for at in 0..1 + 5 + 25 {
        all.extend(LETTERS.map(|c| format!("{}{c}", all[at])));
    }
    all.extend(["[^b]", "abab", "abba", "a[^b]"].map(String::from));
    all
}

fn word(text: &str, grammar: &Grammar) -> Word {
    Word::read(&text.replace(' ', "␣"), grammar).unwrap()
}

fn samples(seed: u64, count: usize) -> impl Iterator<Item = (Sample, Rng)> {
    let mut random = Rng::with_seed(seed);
    (0..greibach_testing::cases(count)).map(move |_| (Sample::random(&mut random), random.fork()))
}

#[test]
fn texts_are_parsed_and_counted_by_their_characters() {
    let mut seen = [0; 3];
    for (sample, _) in samples(1, 150) {
        let grammar = sample.grammar();
        let (parser, cyk) =
            (Parser::new(&grammar).unwrap(), Cyk::new(&grammar, Budget::default()).unwrap());
        for text in texts() {
            let (word, expected) = (word(&text, &grammar), sample.trees(&text));
            let forest = parser.forest(&word).unwrap();
            let verdicts = [parser.accepts(&word).unwrap(), cyk.table(&word).unwrap().accepts()];
            assert_eq!(
                (forest.len().min(2) as usize, verdicts),
                (expected, [expected > 0; 2]),
                "{text:?} in\n{}",
                sample.text()
            );
            if let Some(tree) = forest.tree(1).unwrap().filter(|_| forest.cycle().is_none()) {
                assert_eq!(forest.number_of(&tree), Some(1));
                assert_eq!(word.cut(Some(&tree)).tokens().concat(), text);
            }
            seen[expected] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
}

#[test]
fn ambiguity_and_the_classes_are_of_characters() {
    let mut seen = [0; 2];
    for (sample, _) in samples(2, 300) {
        let analysis = Analysis::like_its_tool(&sample.grammar(), Budget::default());
        let shortest =
            texts().into_iter().filter(|text| sample.trees(text) > 1).map(|it| it.len()).min();
        let has_class = Class::ALL.iter().any(|&class| analysis.holds(class).unwrap());
        match analysis.ambiguity() {
            Verdict::Ambiguous { word, is_shortest } => {
                let text = word.tokens().concat();
                assert!(!has_class && sample.trees(&text) == 2, "{text:?} in\n{}", sample.text());
                assert!(
                    !is_shortest || shortest.is_none_or(|it| it >= text.chars().count()),
                    "{}",
                    sample.text()
                );
                seen[0] += 1;
            }
            verdict => {
                assert_eq!(shortest, None, "{}", sample.text());
                seen[1] += usize::from(matches!(verdict, Verdict::Unambiguous(_)));
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn languages_are_compared_by_their_characters() {
    let mut seen = [0; 2];
    for (first, mut random) in samples(3, 200) {
        let mut second = first.clone();
        let bodies = &mut second.1[random.usize(..2)];
        let at = random.usize(..bodies.len());
        match random.u8(..3) {
            0 => bodies.push(vec![terminal(first.0, &mut random)]),
            _ => bodies[at].iter_mut().take(1).for_each(|it| *it = terminal(first.0, &mut random)),
        }
        second.0 = if first.0 == Format::Abnf {
            first.0
        } else {
            [Format::Gbnf, Format::Abnf, Format::W3c][random.usize(..3)]
        };
        let both = format!("{}\n{}", first.text(), second.text());
        let has = |text: &str| [&first, &second].map(|it| it.trees(text) > 0);
        match compare(&first.grammar(), &second.grammar()).unwrap() {
            Comparison::Different { witness, in_first, .. } => {
                assert_eq!(
                    has(&witness.tokens().concat()),
                    [in_first, !in_first],
                    "{witness} in\n{both}"
                );
                seen[0] += 1;
            }
            verdict => {
                assert!(texts().iter().map(|it| has(it)).all(|[a, b]| a == b), "{both}");
                seen[1] += usize::from(matches!(verdict, Comparison::Equal(_)));
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn what_is_written_after_a_conversion_has_the_same_texts() {
    let routes = [
        (Form::NoLeftRecursion, Some(Method::InPlace)),
        (Form::Greibach, None),
        (Form::Clean, None),
    ];
    let mut count = 0;
    for (sample, mut random) in samples(4, 300) {
        let (form, method) = routes[random.usize(..3)];
        let mut options = options(form, method);
        options.budget = Budget::new(5000);
        let notation = [Notation::Gbnf, Notation::Abnf, Notation::Json][random.usize(..3)];
        let conversion = convert(&sample.grammar(), &options).unwrap();
        let Some(written) = conversion.result().ok().and_then(|it| write(it, notation).ok()) else {
            continue;
        };
        let mut reading = greibach_core::notation::ReadOptions::default();
        // ABNF has no start symbol, so the reader may take another rule for it.
        reading.start = (notation == Notation::Abnf)
            .then(|| written.text.lines().nth(1).unwrap().split(' ').next().unwrap().into());
        let again = greibach_core::notation::read(&written.text, &reading)
            .into_grammar()
            .expect(&written.text);
        let parser = Parser::new(&again).unwrap();
        assert!(form != Form::NoLeftRecursion || form.holds(&again), "{}", written.text);
        for text in texts() {
            let verdict = parser.accepts(&word(&text, &again)).unwrap();
            assert_eq!(
                verdict,
                sample.trees(&text) > 0,
                "{text:?} in\n{}\n{}",
                sample.text(),
                written.text
            );
        }
        count += 1;
    }
    assert!(count > 200, "{count}");
}

#[test]
fn spaces_separate_only_where_the_text_is_no_word() {
    let source = grammar(r#"root ::= "go" " "? [0-9]+ "\n"?"#);
    let text = |typed| Word::read(typed, &source).unwrap().tokens().concat();
    assert_eq!(
        ["go 1", "go 1 2", "go 12 3", "go␣1␣2", r#"go " " 1 "\n""#].map(text),
        ["go 1", "go12", "go 12 3", "go 1 2", "go 1\n"]
    );
    assert_eq!(Word::read("go 1\n", &source).unwrap().to_string(), "go␣1␊");
    assert_eq!(text("go␣1␊"), "go 1\n");
}

#[test]
fn nothing_is_proved_through_what_cannot_be_seen() {
    let source = grammar("; ABNF\nrow = \"o\" <more> / \"x\"");
    let accepts = |text| Parser::new(&source).unwrap().accepts(&word(text, &source));
    assert_eq!(["x", "o<more>", "xo"].map(accepts), [Ok(true), Ok(true), Ok(false)]);
    assert_eq!(accepts("ox"), Err(ParseError::Unseen));
    for source in [source, grammar("grammar G; s : . | A ;")] {
        let analysis = Analysis::like_its_tool(&source, Budget::default());
        assert_eq!(analysis.ambiguity(), &Verdict::Undecided(0));
    }
    let unspelled = Analysis::new(&grammar(r#"root ::= "ab" | "a" "b""#), Budget::default());
    assert_eq!(unspelled.ambiguity(), &Verdict::Undecided(0));
}
