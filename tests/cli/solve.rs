//! `cyclescope solve`: formats, exit statuses and interruptions.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use super::{cyclescope, run};

const RABBIT: [&str; 6] = ["solve", "z^2 + c", "--set", "c=-0.12+0.75i", "--period", "3"];

fn rabbit(flags: &[&str]) -> String {
    let (status, out, error) = run(&[&RABBIT, flags].concat());
    assert_eq!((status, &*error), (0, ""));
    out
}

#[test]
fn the_table_ends_with_what_was_proved() {
    let table = rabbit(&["--find", "attracting"]);
    assert!(
        table.contains("\nCycle 1: period 3, attracting") && table.contains("-0.1201252804975"),
        "{table}"
    );
    assert!(table.ends_with("Proved: exactly one attracting cycle of period dividing 3.\n"), "{table}");
}

#[test]
fn json_and_csv_list_the_same_boxes() {
    let report: Value = serde_json::from_str(&rabbit(&["--format", "json"])).unwrap();
    assert_eq!(report["problem"]["coefficients"], json!([["-3/25", "3/4"], ["0", "0"], ["1", "0"]]));
    let cycles = report["cycles"].as_array().unwrap().iter();
    let points: Vec<_> = cycles.flat_map(|cycle| cycle["points"].as_array().unwrap()).collect();
    let csv = rabbit(&["--format", "csv"]);
    let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!((points.len(), rows.len()), (8, 9));
    for (point, row) in points.iter().zip(&rows[1..]) {
        assert_eq!(row.len(), rows[0].len());
        assert_eq!((&point["re"], &point["im"]), (&json!(row[6..8]), &json!(row[8..10])));
    }
}

#[test]
fn a_summary_has_only_the_counts() {
    let report: Value = serde_json::from_str(&rabbit(&["--format", "json", "--summary"])).unwrap();
    assert_eq!((&report["counts"]["points"], &report["cycles"]), (&json!(8), &Value::Null));
    assert!(rabbit(&["--format", "csv", "--summary"]).contains("\ntrue,8,4,0,0,"));
}

#[test]
fn a_time_limit_leaves_a_report_and_status_3() {
    let (status, out, _) =
        run(&["solve", "z^2 + i", "--period", "20", "--time-limit", "0", "--format", "json"]);
    let report: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &report["complete"]), (3, &json!(false)));
    assert_eq!(report["unresolved"][0]["reason"], "time limit");
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_leaves_a_report_and_status_3() {
    let arguments = ["solve", "z^2 + i", "--period", "18", "--method", "poster", "--summary"];
    let child = cyclescope(&arguments).stdout(Stdio::piped()).spawn().unwrap();
    let catches_sigint = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_sigint() {
        std::thread::yield_now();
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8(output.stdout).unwrap().contains("unresolved (stopped)"));
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let mut child = cyclescope(&["solve", "z^2", "--period", "13"]).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn bad_input_is_named_and_gives_status_2() {
    let cases: [(&[&str], &str); 8] = [
        (&["z^2 + (1"], "^"),
        (&["z^2 + c"], "--set"),
        (&["z^2 + c", "--set", "c=1+"], "value of c"),
        (&["z^2", "--tol", "-1"], "tolerance"),
        (&["z^2", "--period", "-2"], "period"),
        (&["z^2", "--period", "auto", "--find", "all"], "attracting"),
        (&["z^2", "--threads", "0"], "threads"),
        (&["-z", "--period", "2"], "every point"),
    ];
    for (arguments, cause) in cases {
        let (status, out, error) = run(&[&["solve"], arguments].concat());
        assert!(status == 2 && out.is_empty() && error.contains(cause), "{arguments:?}: {error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_window_points_to_solve() {
    let (status, _, error) = run(&[]);
    assert!(status == 1 && error.contains("solve"), "{error}");
}
