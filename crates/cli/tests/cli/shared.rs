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
