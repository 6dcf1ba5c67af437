use std::fs::{self, File};

use crate::{cyclescope, run};

const SAMPLE: &str = include_str!("../samples/report-v1.json");

fn verify(report: &[u8]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("report.json");
    fs::write(&path, report).unwrap();
    run(&["verify", path.to_str().unwrap()])
}

#[test]
fn a_report_is_re_proved_in_any_encoding() {
    let (_, report, _) = run(&["solve", "λz(1 - z)", "--set", "λ=3.83", "--period", "3", "--format", "json"]);
    let marked = format!("\u{feff}{}", report.replace('\n', "\r\n"));
    let wide: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [report.as_bytes(), marked.as_bytes(), &wide] {
        let (status, out, err) = verify(bytes);
        assert_eq!(status, 0, "{err}");
        assert!(out.contains("the boxes hold all solutions (8)"), "{out}");
    }
}

#[test]
fn a_report_may_come_on_standard_input() {
    let sample = File::open("tests/samples/report-v1.json").unwrap();
    assert!(cyclescope(&["verify", "-"]).stdin(sample).output().unwrap().status.success());
}

#[test]
fn a_false_report_exits_1_and_a_damaged_one_2() {
    for (text, expected, cause) in [
        (SAMPLE.replacen("repelling", "attracting", 1), 1, "cycles[0].kind"),
        (run(&["solve", "z^2", "--summary", "--format", "json"]).1, 1, "--summary"),
        (run(&["roots", "x^2 - 2", "--box", "x=0..2", "--format", "json"]).1, 1, "not re-proved"),
        (SAMPLE[..SAMPLE.len() / 2].to_owned(), 2, "line"),
        (SAMPLE.replace("\"version\": 1", "\"version\": 2"), 2, "newer"),
    ] {
        let (status, out, err) = verify(text.as_bytes());
        assert_eq!((status, out.as_str()), (expected, ""));
        assert!(err.contains(cause), "{err}");
    }
    let (status, _, err) = run(&["verify", "no-such-report.json"]);
    assert!(status == 2 && err.contains("no-such-report.json"), "{err}");
}
