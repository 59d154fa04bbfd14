//! `msole ls` and `msole cat`.

use serde_json::json;

use crate::run::{compound, msole};

#[test]
fn names_are_raw_in_json_and_escaped_for_people() {
    let file = compound("/Dir/\u{5}Info\u{1B}", b"abc");
    let entries = &msole(&["ls", "-", "--json"], &file).json()["entries"];
    assert_eq!(
        [&entries[0]["kind"], &entries[1]["path"], &entries[1]["size"]],
        [&json!("storage"), &json!("/Dir/\u{5}Info\u{1B}"), &json!(3)]
    );
    assert!(msole(&["ls", "-"], &file).text().ends_with("3  /Dir/\\u{5}Info\\u{1b}\n"));
}

#[test]
fn a_stream_is_found_however_its_name_is_typed() {
    let file = compound("/Dir/\u{5}Info", b"abc");
    for path in ["/Dir/\u{5}Info", "dir/info", r"/Dir/\u{5}Info"] {
        assert_eq!(msole(&["cat", "-", path], &file).text(), "abc");
    }
    msole(&["cat", "-", "/Dir"], &file).refused(1, "storage");
    msole(&["cat", "-", "/None"], &file).refused(1, "/None");
}
