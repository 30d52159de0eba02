//! Writes a file that bison accepts.

use crate::analysis::productive;
use crate::grammar::{Grammar, Symbol};
use crate::notation::quoting::quote;
use crate::notation::renaming::{
    Names, WriteError, Written, check_all_have_rules, is_identifier, start_first,
};

/// The names in capitals that C's library or a scanner of flex defines. A token with one of them
/// would not compile.
const DEFINED: &str = "NULL FILE EOF BUFSIZ EXIT_FAILURE EXIT_SUCCESS SEEK_CUR SEEK_END SEEK_SET \
    CHAR_BIT BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER EDOM EILSEQ EINTR EINVAL ENOMEM ERANGE BEGIN ECHO \
    INITIAL REJECT";
const LIMITED: &str = "CHAR SCHAR UCHAR SHRT USHRT INT UINT LONG ULONG LLONG ULLONG SIZE RAND TMP \
    FILENAME FOPEN PATH NAME LINE MB_CUR MB_LEN PTRDIFF WCHAR";

fn is_of_c(name: &str) -> bool {
    let limit = name.strip_suffix("_MAX").or(name.strip_suffix("_MIN"));
    DEFINED.split(' ').any(|it| it == name) || LIMITED.split(' ').any(|it| Some(it) == limit)
}

pub(in crate::notation) fn write(grammar: &Grammar) -> Result<Written, WriteError> {
    if !productive(grammar).contains(grammar.start()) {
        return Err(WriteError::EmptyLanguage);
    }
    check_all_have_rules(grammar)?;
    let is_free = |name: &str| is_identifier(name) && name != "error" && !name.starts_with("YY");
    let holds = |symbol: Symbol, name: &str| {
        if symbol.terminal().is_some() {
            name.chars().all(|c| c == ' ' || c.is_ascii_graphic())
        } else {
            is_free(name)
        }
    };
    let names = Names::of_tokens(grammar, false, holds)?;
    // A capitalised name is declared. Any other could clash with a keyword of C.
    let is_declared = |name: &str| {
        is_free(name) && name.len() > 1 && name.starts_with(char::is_uppercase) && !is_of_c(name)
    };
    let spell = |symbol: Symbol, name: &str| match symbol.terminal() {
        Some(_) if !is_declared(name) => quote(name, if name.len() == 1 { '\'' } else { '"' }),
        _ => name.to_owned(),
    };
    let tokens = grammar
        .terminals()
        .into_iter()
        .map(|terminal| names.of(terminal))
        .filter(|name| is_declared(name));
    let mut text: String = tokens.map(|name| format!("%token {name}\n")).collect();
    text.push_str(&format!("%start {}\n\n%%\n", names.of(grammar.start())));
    for rules in start_first(grammar)? {
        text.push_str(&format!(
            "\n{}\n  : {}\n  ;\n",
            names.of(rules[0].head),
            names.bodies(rules, spell, " ", "%empty").join("\n  | ")
        ));
    }
    names.written(text)
}
