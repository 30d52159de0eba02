use serde_json::json;

use crate::run;

const LINES: &str =
    "A5 -> d\nA4 -> c\nA3 -> b\nA2 -> a\nA3 -> A4 c\nA2 -> A3 b\nA2 -> A4 c\nA4 -> A3 a\n";

#[test]
fn each_line_is_a_batch_and_a_minus_removes() {
    let grown =
        run(&["grow", "-", "--format", "json"], format!("{LINES}- A4 -> A3 a\nA4 -> A3 a\n"));
    assert_eq!((grown.status, &*grown.err), (0, ""));
    let (json, eighth) = (grown.json(), &grown.json()["batches"][7]);
    assert_eq!(
        ["rules", "replacements", "recursions", "created"].map(|key| eighth[key].clone()),
        [22, 4, 1, 11]
    );
    assert_eq!([&json["batches"][8]["rules"], &json["batches"][9]["rules"]], [8, 22]);
    assert_eq!(json["order"], json!(["A2", "A3", "A4", "A5"]));

    let classic = run(
        &[
            "convert",
            "-",
            "--to",
            "weak-gnf",
            "--keep-unreachable",
            "--order",
            "A2,A3,A4,A5",
            "--format",
            "json",
        ],
        LINES,
    );
    let sorted = |rules: &serde_json::Value| {
        rules
            .as_array()
            .unwrap()
            .iter()
            .map(ToString::to_string)
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(sorted(&json["grammar"]["rules"]), sorted(&classic.json()["rules"]));
}

#[test]
fn what_cannot_be_grown_is_refused() {
    let missing = run(&["grow", "-"], "S -> a\n- S -> b");
    assert!(
        missing.status == 2 && missing.err.contains("line 2: S → b cannot be removed"),
        "{}",
        missing.err
    );
    assert_eq!(run(&["grow", "-", "--order", "Q"], "S -> a").status, 2);
    let stopped = run(&["grow", "-", "--limit", "40"], LINES);
    assert!(stopped.status == 3 && stopped.err.contains("line 8"), "{}", stopped.err);
}

#[test]
fn the_best_order_is_named_and_used() {
    let best = run(&["convert", "-", "--to", "gnf", "--order", "best"], "S -> A a | b\nA -> S c");
    assert!(best.err.contains("the best order is A,S (exact"), "{}", best.err);
    assert_eq!(
        best.out,
        run(&["convert", "-", "--to", "gnf", "--order", "A,S"], "S -> A a | b\nA -> S c").out
    );
}
