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

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn every_saved_file_has_its_expected_outcome() {
    let entries: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read(path("saved.json")).unwrap()).unwrap();
    assert!(entries.len() >= 25);
    for entry in entries {
        let (file, expected) =
            (path(entry["file"].as_str().unwrap()), entry["expect"].as_str().unwrap());
        let mut shown = run(&["show", &file, "--format", "json"], "");
        let context = format!("{file}: {}", shown.err);
        match expected {
            "refuse" => {
                assert!(shown.status == 2 && shown.err.contains("context-free"), "{context}")
            }
            "read-or-refuse" if shown.status == 2 => {
                assert!(shown.err.contains("line "), "{context}")
            }
            "read-or-warn" => {
                let sign = entry["epsilon"].as_str().unwrap();
                let told = run(&["show", &file, "--format", "json", "--epsilon", sign], "");
                assert!(
                    told.out == shown.out || shown.err.contains(&format!("`{sign}`")),
                    "{context}"
                );
                shown = told;
            }
            _ => assert_eq!(shown.status, 0, "{context}"),
        }
        if shown.status == 0 {
            if let Some(rules) = entry["rules"].as_u64() {
                assert_eq!(
                    shown.json()["rules"].as_array().unwrap().len() as u64,
                    rules,
                    "{context}"
                );
            }
            for (key, status) in [("accept", 0), ("reject", 1)] {
                for word in entry[key].as_array().unwrap().iter().map(|word| word.as_str().unwrap())
                {
                    assert_eq!(
                        run(&["parse", "-", "--", word], &shown.out).status,
                        status,
                        "{word} in {context}"
                    );
                }
            }
        }
    }
}

#[test]
#[ignore = "needs GREIBACH_GRAMMARS"]
fn the_large_grammars_read_without_a_word() {
    for (name, rules) in [
        ("lua.txt", 122),
        ("sql.txt", 244),
        ("pascal.txt", 253),
        ("c11.txt", 274),
        ("atis.cfg", 5517),
        ("commandtalk.cfg", 28_851),
    ] {
        let shown = run(&["show", &path(&format!("large/{name}")), "--format", "json"], "");
        assert_eq!(
            (shown.json()["rules"].as_array().unwrap().len(), &*shown.err),
            (rules, ""),
            "{name}"
        );
    }
}
