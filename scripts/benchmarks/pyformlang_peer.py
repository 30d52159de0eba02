"""Times pyformlang's `to_normal_form` and `contains`, and prints the figures as JSON.

Standard input is a JSON grammar with one more field, `words`. Building the grammar is not timed.
"""

import json
import sys
import time

from pyformlang.cfg import CFG, Production, Terminal, Variable


def symbol(named: dict[str, str]) -> Terminal | Variable:
    # pyformlang takes a terminal and a variable of one name for the same symbol.
    return Terminal(named["t"]) if "t" in named else Variable(f"<{named['n']}>")


def main() -> None:
    given = json.load(sys.stdin)
    rules = {
        Production(symbol({"n": rule["head"]}), [symbol(named) for named in rule["body"]])
        for rule in given["rules"]
    }
    grammar = CFG(start_symbol=symbol({"n": given["start"]}), productions=rules)
    began = time.perf_counter()
    chomsky = grammar.to_normal_form()
    accepted = sum(grammar.contains(word) for word in given["words"])
    milliseconds = (time.perf_counter() - began) * 1e3
    size = sum(1 + len(rule.body) for rule in chomsky.productions)
    print(json.dumps({"time": milliseconds, "accepted": accepted, "size": size}))


if __name__ == "__main__":
    main()
