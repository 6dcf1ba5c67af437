use std::process::Stdio;

use serde_json::{Value, json};

use super::{cyclescope, run};

const HENON: [&str; 4] = ["fixed", "1 - a*x^2 + y, 0.3*x", "--box=x=-2..2,y=-2..2", "--set=a=1.4"];

fn report(arguments: &[&str], status: i32) -> Value {
    let (code, out, err) = run(&[arguments, &["--format", "json"]].concat());
    assert_eq!(code, status, "{err}");
    serde_json::from_str(&out).unwrap()
}

fn bounds(side: &Value) -> [f64; 2] {
    [0, 1].map(|end| side[end].as_str().unwrap().parse().unwrap())
}

/// Every field of the sample is still there with the same value, and every box meets the sample's.
fn assert_like(sample: &Value, now: &Value) {
    let is_side = |items: &[Value]| {
        items.len() == 2 && items.iter().all(|end| end.as_str().is_some_and(|end| end.parse::<f64>().is_ok()))
    };
    match sample {
        _ if sample == now => {}
        Value::Array(items) if is_side(items) => {
            let ([a, b], [c, d]) = (bounds(sample), bounds(now));
            assert!(a <= d && c <= b, "{sample} and {now}");
        }
        Value::Array(items) => {
            assert_eq!(Some(items.len()), now.as_array().map(Vec::len), "{sample}");
            items.iter().enumerate().for_each(|(index, item)| assert_like(item, &now[index]));
        }
        Value::Object(fields) => {
            let lasting = fields.iter().filter(|(name, _)| *name != "boxes");
            lasting.for_each(|(name, value)| assert_like(value, &now[name]));
        }
        _ => assert_eq!(sample, now),
    }
}

#[test]
fn the_sample_reports_can_be_repeated_from_their_problems() {
    for text in [
        include_str!("../samples/fixed-v1.json"),
        include_str!("../samples/roots-v1.json"),
        include_str!("../samples/invert-v1.json"),
    ] {
        let sample: Value = serde_json::from_str(text).unwrap();
        let problem = &sample["problem"];
        let word = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
        let mut words = vec![word(&problem["command"]), word(&problem["formula"])];
        for (flag, field) in [
            ("box", "box"),
            ("period", "period"),
            ("method", "method"),
            ("order", "order"),
            ("tol", "tolerance"),
        ] {
            words.extend((!problem[field].is_null()).then(|| format!("--{flag}={}", word(&problem[field]))));
        }
        words.extend(
            problem["parameters"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(name, value)| format!("--set={name}={}", word(value))),
        );
        words.extend(sample.get("steps").map(|_| "--trace".to_owned()));
        let status = if sample["complete"] == true { 0 } else { 3 };
        assert_like(&sample, &report(&words.iter().map(String::as_str).collect::<Vec<_>>(), status));
    }
}

#[test]
fn a_complete_report_is_the_same_on_any_number_of_threads() {
    let on = |threads| run(&[&HENON[..], &["--period=9", "--format=json", threads]].concat());
    let one = on("--threads=1");
    assert!(one.0 == 0 && one.1.contains("\"points\": 56"));
    assert_eq!(one, on("--threads=7"));
}

#[test]
fn a_time_limit_leaves_a_true_partial_report() {
    let partial = report(&[&HENON[..], &["--period=30", "--time-limit=0"]].concat(), 3);
    assert_eq!(partial["unresolved"][0]["reason"], "time limit");
    assert_eq!(partial["unresolved"][0]["box"], json!([["-2", "2"], ["-2", "2"]]));
}

#[test]
fn a_taylor_trace_takes_two_steps_to_the_floating_trunk() {
    let trunk = report(
        &["roots", "x - sin(x) = 2pi*0.66", "--box=x=3.3..4.3", "--order=19", "--tol=1e-14", "--trace"],
        0,
    );
    assert_eq!(trunk["steps"].as_array().unwrap().len(), 2);
    let [lo, hi] = bounds(&trunk["solutions"][0]["box"][0]);
    assert!(lo <= 3.655403079564624 && 3.655403079564623 <= hi && hi - lo <= 1e-14);
}

#[test]
fn tables_csv_and_summaries_say_the_same() {
    let with = |flags: &[&str]| run(&[&HENON[..], &["--period=2"], flags].concat()).1;
    assert!(
        with(&[])
            .contains("Solution 2: cycle 2, period 2, saddle, proof: krawczyk\n  x in [-0.4758000511750")
    );
    assert!(
        with(&["--summary"])
            .ends_with("Proved: exactly 4 points of period dividing 2 in the search box (4 saddles).\n")
    );
    let csv = with(&["--format=csv"]);
    assert!(csv.starts_with(
        "entry,x_lo,x_hi,y_lo,y_hi,proof,period,kind,cycle,edge,reason\nsolution,-1.13135447708"
    ));
    assert_eq!(csv.lines().count(), 5);
    let summary = report(&[&HENON[..], &["--summary"]].concat(), 0);
    assert!(
        summary["summary"] == true && summary["counts"]["points"] == 2 && summary.get("solutions").is_none()
    );
    let inverse = run(&["invert", "2x + 1", "--box=x=-1..1", "--order=1", "--format=csv"]).1;
    assert!(inverse.contains("origin,f1,,1,1\n") && inverse.contains("term,x,1,5e-1,5e-1\n"), "{inverse}");
}

#[test]
fn a_map_that_folds_is_not_called_invertible() {
    let folded = report(&["invert", "x^2", "--box", "x=-1..1", "--order", "3"], 3);
    assert!(folded["invertible"] == false && folded["polynomial"].is_null());
}

#[test]
fn a_useless_model_is_printed_but_is_not_complete() {
    let wide = report(&["invert", "exp(x)", "--box", "x=-5..5"], 3);
    assert!(wide["invertible"] == true && wide["useful"] == false && wide["complete"] == false);
    assert!(wide["polynomial"].is_array() && bounds(&wide["remainder"][0])[1] > 10.0);
    assert_eq!(report(&["invert", "exp(x)", "--box", "x=-0.5..0.5"], 0)["useful"], true);
}

#[test]
fn every_format_tells_a_solution_on_the_edge_from_one_too_near_it() {
    let arguments = ["roots", "x(x - 1 - 1e-500)", "--box=x=0..1"];
    let json = report(&arguments, 0);
    let fields = |index: usize| ["edge", "inside"].map(|field| json["solutions"][index][field].clone());
    assert_eq!([fields(0), fields(1)], [[json!(true), json!(true)], [json!(true), Value::Null]]);
    assert_eq!(json["counts"]["doubtful"], 1);
    let with = |flags: &[&str]| run(&[&arguments[..], flags].concat()).1;
    let table = with(&[]);
    assert_eq!(table.matches("on the edge of the box").count(), 1, "{table}");
    assert!(table.contains("newton, too near the edge") && table.contains("Proved: 1 or 2 roots"), "{table}");
    assert_eq!(with(&["--format=csv"]).matches("true,too near the edge").count(), 1);
    assert!(with(&["--format=csv", "--summary"]).starts_with("complete,points,unresolved,boxes,doubtful\n"));
}

#[test]
fn a_closed_pipe_is_no_error_in_any_format() {
    let roots = ["roots", "sin(x)", "--box=x=1..9000"];
    let invert = ["invert", "exp(x + y), exp(x - 2y)", "--box=x=0..0.01,y=0..0.01", "--order=40"];
    for arguments in [&roots[..], &invert] {
        for format in ["--format=csv", "--format=json", "--format=table"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let mut command = cyclescope(&[arguments, &[format]].concat());
            let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
            assert!(
                output.status.success() && output.stderr.is_empty(),
                "{arguments:?} {format}: {output:?}"
            );
        }
    }
}

#[test]
fn bad_input_exits_2_and_points_at_the_place() {
    for (arguments, words) in [
        (&["roots", "x", "--box", "x=0..1,y=2..1"][..], "--box: the box is empty"),
        (&["roots", "-x + k", "--box", "x=0..1"], "-x + k\n       ^"),
        (&["roots", "x", "--box", "x=0..1", "--method", "newton", "--order", "3"], "only for Taylor"),
        (&["invert", "x", "--box", "x=0..1", "--order", "1000"], "from 1 to 100"),
        (&["fixed", "x", "--box", "x=0..1", "--set", "x=1"], "already"),
    ] {
        let (status, out, err) = run(arguments);
        assert!(status == 2 && out.is_empty() && err.contains(words), "{err}");
    }
}

#[test]
fn a_picture_of_a_real_map_redraws_from_its_own_scene() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] =
        ["first.png", "second.png"].map(|name| folder.path().join(name).display().to_string());
    for problem in [
        &HENON[..],
        &["roots", "tan(x) - 1", "--box=x=-2..2"],
        &["roots", "x - y^2, x + y - 1", "--box=x=-3..3,y=-2..2"],
    ] {
        assert_eq!(run(&[problem, &["--png", &first, "--size=300x200"]].concat()).0, 0);
        assert_eq!(run(&["render", &first, "--png", &second]).0, 0);
        assert!(std::fs::read(&first).unwrap() == std::fs::read(&second).unwrap(), "{problem:?}");
    }
}
