//! A grammar comes out working as it went in. Each tool decides real texts with its own lexer, before and
//! after a conversion.

use std::collections::BTreeMap;

use greibach_core::analysis::Form;
use greibach_core::grammar::Grammar;
use greibach_core::notation::Notation::{self, Abnf, Antlr, Gbnf, Lark};
use greibach_core::notation::{ReadOptions, read, write};
use greibach_core::transform::{Method, Options, convert};

use crate::antlr::CLASSES;
use crate::consume;

/// Each script reads jobs, which end in U+0001. A job has a grammar, its start rule and texts, with
/// U+0000 between them. It prints a line for each job, with 1 or 0 for each text.
const JOBS: &str = "
import pathlib
for job in pathlib.Path(sys.argv[1]).read_bytes().decode().split('\\1')[:-1]:
    grammar, start, *texts = job.split('\\0')
    accepts = load(grammar, start)
    print(''.join(str(int(accepts(text))) for text in texts))";

const LARK: &str = "import sys, lark
def load(grammar, start):
    parser = lark.Lark(grammar, start=start, lexer='basic' if '%declare' in grammar else 'dynamic', ambiguity='forest')
    def accepts(text):
        try: return parser.parse(text) is not None
        except lark.UnexpectedInput: return False
    return accepts";

const ABNF: &str = "import sys, abnf
def load(grammar, start):
    class Rule(abnf.Rule): pass
    Rule.load_grammar(grammar)
    def accepts(text):
        try: return Rule(start).parse_all(text) is not None
        except abnf.ParseError: return False
    return accepts";

/// With one token of the model for each byte.
const LLGUIDANCE: &str = "import sys, llguidance as g
from llguidance.gbnf_to_lark import gbnf_to_lark
class Bytes:
    tokens = [bytes([b]) for b in range(256)] + [b'<end>']
    eos_token_id, bos_token_id, special_token_ids = 256, None, [256]
    def __call__(self, text): return list(text if isinstance(text, bytes) else text.encode())
tokenizer = g.LLTokenizer(g.TokenizerWrapper(Bytes()))
def load(grammar, start):
    loaded = g.LLMatcher(tokenizer, g.LLMatcher.grammar_from_lark(gbnf_to_lark(grammar)), log_level=0)
    assert not loaded.is_error(), loaded.get_error() + grammar
    def accepts(text):
        matcher = loaded.deep_copy()
        return matcher.consume_tokens(list(text.encode())) and matcher.is_accepting()
    return accepts";

const ANTLR: &str = r#"import java.nio.file.*;
import org.antlr.v4.runtime.*;
public class Texts extends BaseErrorListener {
  boolean accepts = true;
  public void syntaxError(Recognizer<?, ?> r, Object o, int l, int c, String m, RecognitionException e) { accepts = false; }
  public static void main(String[] arguments) throws Exception {
    for (String job : Files.readString(Path.of(arguments[0])).split("\1")) {
      String[] parts = job.split("\0", -1);
      var grammar = new org.antlr.v4.tool.Grammar(parts[0], new org.antlr.v4.tool.DefaultToolListener(new org.antlr.v4.Tool()) {
        public void warning(org.antlr.v4.tool.ANTLRMessage message) {}
      });
      if (grammar.tool.getNumErrors() > 0) throw new Exception(parts[0]);
      for (int at = 2; at < parts.length; at++) {
        var judge = new Texts();
        var lexer = grammar.createLexerInterpreter(CharStreams.fromString(parts[at]));
        var parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
        for (var it : new Recognizer<?, ?>[] {lexer, parser}) { it.removeErrorListeners(); it.addErrorListener(judge); }
        parser.parse(grammar.getRule(parts[1]).index);
        System.out.print(judge.accepts ? 1 : 0);
      }
      System.out.println();
    }
  }
}"#;

/// A grammar for a tool, and the texts for it to decide.
pub struct Job {
    pub grammar: String,
    pub start: String,
    pub texts: Vec<String>,
}

/// For each job, 1 or 0 for each text. `name` keeps the files of two tests apart.
pub fn decided(name: &str, tool: Notation, jobs: &[Job]) -> Vec<String> {
    let job = |it: &Job| format!("{}\0{}\0{}\u{1}", it.grammar, it.start, it.texts.join("\0"));
    let (file, jobs) =
        (format!("{name}-{}.jobs", tool.name()), String::from_iter(jobs.iter().map(job)));
    let python = |script| {
        let python = std::env::var("PYTHON").unwrap_or("python3".into());
        consume(&python, &["-W", "error", "-c", &format!("{script}{JOBS}")], &file, &jobs)
    };
    let said = match tool {
        Lark => python(LARK),
        Abnf => python(ABNF),
        Gbnf => python(LLGUIDANCE),
        _ => {
            consume("true", &[], &format!("{name}.java"), &ANTLR.replace("public class", "class"));
            consume("java", &["-cp", CLASSES, &format!("{name}.java")], &file, &jobs)
        }
    };
    said.lines().map(String::from).collect()
}

struct Case {
    /// A text, or the name of a shared file.
    source: &'static str,
    /// Where that is not the rule that reading finds.
    start: Option<&'static str>,
    accepted: &'static [&'static str],
    rejected: &'static [&'static str],
    /// The tools that it is written for.
    tools: &'static [Notation],
}

const fn case(
    source: &'static str,
    accepted: &'static [&'static str],
    rejected: &'static [&'static str],
    tools: &'static [Notation],
) -> Case {
    Case { source, start: None, accepted, rejected, tools }
}

const TOOLS: &[Notation] = &[Lark, Antlr, Gbnf, Abnf];

const OWN: &[Case] = &[
    case(
        "start: sum\nsum: sum \"+\" NUMBER | NUMBER\nNUMBER: /[0-9]+/\n%ignore \" \"\n",
        &["1+2", " 10 + 2 + 3 "],
        &["1+", "NUMBER", "1 2"],
        TOOLS,
    ),
    case(
        r#"?start: item | list
list: "-"? list "," item -> more
    | "[" pair{item} "]"
pair{x}: x ":" x
item.2: "nil"i | SIGNED_NUMBER | STRING | /#[a-f\d]{2,3}[-\]\/^\\]?/i | "x".."z"+
%import common (SIGNED_NUMBER, WS, C_COMMENT)
%import common.ESCAPED_STRING -> STRING
%ignore WS
%ignore C_COMMENT
"#,
        &["NiL", "-[1.5e3: \"a\\\"\"] /* **/ , #Af0]", "[xyz:#00\\],\n-2"],
        &["nill", "[1:2],", "#a", "#aa,", "\"a", "/* */ */ 1"],
        TOOLS,
    ),
    case(
        r#"grammar Own;
@header { /* kept */ }
all : (rows+=row ';')+ EOF ;
row : <assoc=right> row '^' row # Power | row (PLUS | '-') row # Sum | row '(' (row (',' row)*)? ')' # Call
    | ID # Name | STRING # Text ;
PLUS : '+' ;
ID : LETTER (LETTER | '0'..'9')* ;
STRING : '"' (~["\\\r\n] | '\\' .)* '"' ;
fragment LETTER : [a-zA-Z_\u00e9] ;
NOTE : '/*' .*? '*/' -> channel(HIDDEN) ;
WS : [ \t\r\n]+ -> skip ;
"#,
        &["a+b^c;", "f(x1, \"a\\\"\")(); /* ; */ é - _;\n"],
        &["a+;", "a", "1a;", "a; /* */ */", "\"a;"],
        TOOLS,
    ),
    case(
        r#"root ::= list "."
list ::= ws? list "," item | item
item ::= word | "true" "!" | "\"" [^"\\]* "\"" | "é\\\n" | "(" list{0,1} ")"
word ::= [a-z]+
ws ::= [ \t]+
"#,
        &["try.", " \ttrue!,\"a€\",(é\\\n,()).", "a,b."],
        &["true", " a.", "\"a\\\".", "a,."],
        TOOLS,
    ),
    case(
        "path = path \"/\" part / up\nup = [path] \"..\" / \"Root\"\nup =/ %s\"Top\"\npart = 1*3(ALPHA / %x30-39) / \"%\" 2HEXDIG\n",
        &["ROOT/a1", "Top/%fF..", "../b"],
        &["top", "root/abcd", "root/%f", "/a"],
        TOOLS,
    ),
    case("S -> S a S b | ε", &["", "aabb", "abab"], &["abb", "ba"], TOOLS),
];

const SHARED: &[Case] = &[
    case(
        "c.gbnf",
        &["int f(){return 1+x;}", "float g(int a){/*c*/while(a<2){a = g(a, 3);}}"],
        &["int f(){return 1+;}"],
        TOOLS,
    ),
    case("json.gbnf", &["{\"a\": [1.5, true]}", "{ }"], &["{\"a\": [1.]}", "[]"], TOOLS),
    case("japanese.gbnf", &["ねこ ネコ"], &["ねこ  ネコ", "cat"], TOOLS),
    case(
        "uri.abnf",
        &["x://u@[1::2:f]:80/a%2F?b#c", "urn:a:b", "x://[V1.a]"],
        &["x://[1::2::3]", "x:%2", "1:a"],
        &[Abnf, Lark, Antlr],
    ),
    // abnf refuses this file as it is, since it defines the core rules.
    case("abnf.abnf", &["a = 1*\"b\" / %X41 ; c\r\n"], &["a = 1*\r\n", "a = b"], &[Lark, Antlr]),
    case(
        "lark.lark",
        &["start: a+ | \"b\"i -> c\n%ignore /x/ // d\n"],
        &["start a\n", "a: (b\n"],
        &[Lark],
    ),
    case(
        "verilog.lark",
        &["module m(a); input a; /* b */ assign y = a & ~b | c ^~ 1'b0; endmodule"],
        &["module m; assign y = a & ; endmodule"],
        &[Lark],
    ),
    Case {
        start: Some("file_input"),
        ..case(
            "python2.lark",
            &["print a.b[0x1f](c, *d) # e\nx = 'y'\n"],
            &["a.(b)\n", "x = \n"],
            &[Lark],
        )
    },
    case(
        "json.g4",
        &["{\"a\\u00e9\": [-1.5E3, null]}", " 0 "],
        &["{\"a\": 01}", "[1,]", "\"\\x\""],
        TOOLS,
    ),
    case("calculator.g4", &["sin(x1, 2.5) ^ -y > 3E2"], &["1 + = 2", "1"], TOOLS),
    case(
        "pl0.g4",
        &["VAR x; begin x := 1 + 2; If odd x then ! x end."],
        &["var x; x := .", "x := 1"],
        &[Antlr, Lark, Abnf],
    ),
    case(
        "pascal.g4",
        &["PROGRAM P; (* A *) VAR X: INTEGER; BEGIN X := 1 + 2; WRITELN('a''b') END."],
        &["PROGRAM P; BEGIN X := END."],
        &[Antlr, Lark],
    ),
    case(
        "turtle.ebnf",
        &["@prefix a: <http://x/> .\na:b a \"c\"@en, 1.5 ."],
        &["a:b a .", "<a b> a <c> ."],
        &[Lark, Antlr, Abnf],
    ),
    // These leave names undefined, which the tools can only declare.
    case("address.isoebnf", &[], &["", "Jr."], &[Lark, Antlr]),
    case("iso.isoebnf", &[], &["", "a"], &[Lark, Antlr]),
    case(
        "gramatron-ruby.json",
        &["a=nil\nb=a.abs(c,d)\n "],
        &["a=nil", "e=1\n "],
        &[Lark, Antlr, Abnf],
    ),
];

fn by(grammar: &Grammar, form: Form, method: Option<Method>) -> Grammar {
    let mut options = Options::new(form);
    options.method = method;
    convert(grammar, &options).unwrap().result().unwrap().clone()
}

/// The texts with a character left out, here and there. Only the tool knows which of those it accepts.
fn near_misses(texts: &[&str]) -> Vec<String> {
    let without =
        |text: &str, (at, c): (usize, char)| [&text[..at], &text[at + c.len_utf8()..]].concat();
    texts
        .iter()
        .flat_map(|text| text.char_indices().step_by(3).map(move |it| without(text, it)))
        .collect()
}

fn job(grammar: &Grammar, tool: Notation, is_own: bool, texts: &[String]) -> Job {
    let text = write(grammar, tool).unwrap().text;
    let named = text.strip_prefix("// start: ").and_then(|it| it.lines().next());
    let start = match (tool, named) {
        (_, Some(name)) => name,
        _ if is_own => "",
        (Abnf, _) => text.lines().nth(1).unwrap().split(' ').next().unwrap(),
        _ => "start",
    };
    Job { start: start.into(), grammar: text.clone(), texts: texts.to_vec() }
}

fn check(name: &str, cases: &[Case], text_of: impl Fn(&str) -> String) {
    // For each tool its jobs, each with the verdicts that are known, and the job whose verdicts it must share.
    let mut all: BTreeMap<_, (Notation, Vec<Job>, Vec<(String, usize)>)> = BTreeMap::new();
    for case in cases {
        let (text, mut options) = (text_of(case.source), ReadOptions::default());
        options.start = case.start.map(String::from);
        let reading = read(&text, &options);
        let (source, own) = (reading.grammar().unwrap(), reading.notation());
        let start = source.symbols().name(source.start());
        let known =
            Vec::from_iter(case.accepted.iter().chain(case.rejected).map(|it| it.to_string()));
        let expected = "1".repeat(case.accepted.len()) + &"0".repeat(case.rejected.len());
        let result = by(source, Form::NoLeftRecursion, Some(Method::InPlace));
        for &tool in case.tools {
            let (_, jobs, checks) =
                all.entry(tool.name()).or_insert((tool, Vec::new(), Vec::new()));
            let (first, mut texts, mut results) = (jobs.len(), known.clone(), vec![result.clone()]);
            if tool == own {
                texts.extend(near_misses(case.accepted));
                results.push(by(&result, Form::LeftFactored, None));
                // llguidance's lexer goes by the shape of the rules, so what it accepts changes with that.
                results.extend(
                    (tool != Gbnf)
                        .then(|| by(source, Form::NoLeftRecursion, Some(Method::Smallest))),
                );
                // The parser of abnf cannot run a left-recursive grammar.
                let runs = tool != Abnf || Form::NoLeftRecursion.holds(source);
                jobs.extend(runs.then(|| Job {
                    grammar: text.clone(),
                    start: start.into(),
                    texts: texts.clone(),
                }));
            }
            jobs.extend(results.iter().map(|it| job(it, tool, tool == own, &texts)));
            jobs.iter_mut().filter(|it| it.start.is_empty()).for_each(|it| it.start = start.into());
            checks.resize(jobs.len(), (expected.clone(), first));
        }
    }
    for (tool, jobs, checks) in all.into_values() {
        let verdicts = decided(name, tool, &jobs);
        assert_eq!(verdicts.len(), jobs.len(), "{verdicts:?}");
        for ((job, (expected, first)), own) in jobs.iter().zip(checks).zip(&verdicts) {
            assert_eq!(
                (&own[..expected.len()], own),
                (&*expected, &verdicts[first]),
                "{}",
                job.grammar
            );
        }
    }
}

#[test]
fn left_recursive_grammars_come_out_working() {
    check("own", OWN, str::to_owned);
}

#[test]
fn real_grammars_come_out_working() {
    let Ok(folder) = std::env::var("GREIBACH_GRAMMARS") else { return };
    check("shared", SHARED, |name| {
        std::fs::read_to_string(format!("{folder}/other-tools/{name}")).unwrap()
    });
}
