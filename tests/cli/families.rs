//! `centres`, `classify` and `ray`.

use serde_json::Value;

use super::run;

fn report(arguments: &[&str]) -> (i32, Value) {
    let (status, out, _) = run(&[arguments, &["--format", "json"]].concat());
    (status, serde_json::from_str(&out).unwrap())
}

#[test]
fn reports_do_not_depend_on_the_threads() {
    for command in [
        &["centers", "z^2 + c", "--period", "14"][..],
        &["classify", "z^3 + c", "--vary", "c", "--resolution", "1/256"],
    ] {
        for format in ["json", "csv", "table"] {
            let [one, three] = ["1", "3"]
                .map(|threads| run(&[command, &["--format", format, "--threads", threads]].concat()));
            assert!(one == three && one.0 == 0, "{command:?} {format}");
        }
    }
}

#[test]
fn reports_keep_the_fields_of_their_samples() {
    for (sample, arguments) in [
        (include_str!("../samples/centres-v1.json"), &["centres", "z^2 + c", "--period", "3"]),
        (include_str!("../samples/cells-v1.json"), &["classify", "z^2 - 1", "--resolution", "1/2"]),
    ] {
        let sample: Value = serde_json::from_str(sample).unwrap();
        let (_, fresh) = report(arguments);
        assert!(sample.as_object().unwrap().keys().all(|field| fresh.get(field).is_some()));
        assert_eq!([&sample["format"], &sample["problem"]], [&fresh["format"], &fresh["problem"]]);
    }
}

#[test]
fn a_time_limit_leaves_a_true_partial_answer() {
    let (status, cells) = report(&["classify", "z^2", "--time-limit", "0"]);
    assert_eq!(
        (status, &cells["area"], &cells["cells"][0]["fate"]),
        (3, &serde_json::json!(["0", "16"]), &"unknown".into())
    );
    let (status, centres) = report(&["centres", "z^2 + c", "--period", "20", "--time-limit", "0"]);
    assert_eq!((status, &centres["unresolved"][0]["reason"]), (3, &"time limit".into()));
}

#[test]
fn unused_input_is_reported_and_too_much_is_refused() {
    let (status, _, warning) = run(&["centres", "z^2 + c", "--vary", "c", "--set", "c=1"]);
    assert!(status == 0 && warning.contains("c varies, so its value is not used"));
    assert!(run(&["classify", "z^2", "--resolution", "1", "--tol", "1"]).2.contains("--tol has no effect"));
    let (status, _, error) = run(&["centres", "z^2 + c", "--period", "28"]);
    assert!(status == 2 && error.contains("can be listed"));
}

#[test]
fn their_pictures_are_drawn_again_from_their_scenes() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, svg] =
        ["first.png", "second.png", "figure.svg"].map(|name| folder.path().join(name).display().to_string());
    for (command, words) in [
        (&["centres", "z^2 + c", "--period", "5"][..], "Centres of period 5"),
        (&["classify", "z^2 - 1", "--resolution", "1/64"], "is proved"),
    ] {
        assert_eq!(
            run(&[command, &["--summary", "--png", &first, "--svg", &svg, "--size", "320x240"]].concat()).0,
            0
        );
        assert_eq!(run(&["render", &first, "--png", &second]).0, 0);
        assert_eq!(std::fs::read(&first).unwrap(), std::fs::read(&second).unwrap());
        assert!(std::fs::read_to_string(&svg).unwrap().contains(words), "{words}");
    }
}

#[test]
fn a_ray_is_reported_as_unproved_with_its_landing() {
    let sample: Value = serde_json::from_str(include_str!("../samples/ray-v1.json")).unwrap();
    let (status, ray) = report(&["ray", "z^2 + c", "--angle", "0.0(01)", "--vary", "c"]);
    assert!(status == 0 && sample.as_object().unwrap().keys().all(|field| ray.get(field).is_some()));
    for field in ["format", "problem", "proved", "period", "preperiod"] {
        assert_eq!(ray[field], sample[field]);
    }
    assert!((ray["lands"][1].as_f64().unwrap() - 1.0).abs() < 1e-12);
    assert!(ray["certified"].as_str().unwrap().contains("preperiod 2 and period 2"));
    assert!(report(&["ray", "z^2 + 1", "--angle", "0"]).1["lands"].is_null());
    for (arguments, cause) in [
        (&["ray", "z^2", "--angle", "0.01"][..], "binary or decimal"),
        (&["ray", "z + 1/z", "--angle", "0"], "polynomial"),
        (&["ray", "c z(1 - z)", "--angle", "0", "--vary", "c"], "z^d + c"),
    ] {
        let (status, _, error) = run(arguments);
        assert!(status == 2 && error.contains(cause), "{error}");
    }
}
