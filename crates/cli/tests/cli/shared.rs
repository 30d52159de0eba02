//! Tests on the grammars in the folder that `GREIBACH_GRAMMARS` names.

use crate::run;

pub fn path(name: &str) -> String {
    format!(
        "{}/{name}",
        std::env::var("GREIBACH_GRAMMARS").expect("GREIBACH_GRAMMARS names the folder")
    )
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn c11_exits_3_and_says_what_grew() {
    let stopped = run(&["convert", &path("large/c11.txt"), "--to", "gnf"], "");
    assert_eq!((stopped.status, &*stopped.out), (3, ""));
    assert!(
        stopped.err.contains("expression") && stopped.err.contains("exponentially"),
        "{}",
        stopped.err
    );
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn every_sentence_has_its_stated_number_of_trees() {
    for (name, total) in [("atis", 98), ("commandtalk", 162)] {
        let text = String::from_utf8_lossy(
            &std::fs::read(path(&format!("large/{name}_sentences.txt"))).unwrap(),
        )
        .into_owned();
        let lines = text
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.split_once(" : "));
        let (counts, words): (Vec<_>, Vec<_>) = lines.unzip();
        let counted = run(
            &["parse", &path(&format!("large/{name}.cfg")), "--count", "--words", "-"],
            words.join("\n"),
        );
        assert_eq!((counts.len(), counted.out.lines().collect::<Vec<_>>()), (total, counts));
    }
}
