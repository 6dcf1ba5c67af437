//! Where pictures go, and what is left when the program is ended while it draws.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::symlink;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use libc::{SIG_DFL, SIG_IGN, SIGHUP, SIGINT, SIGTERM, c_int};

use super::cyclescope;

fn solve_in(folder: &Path, size: &str, flags: &[&str]) -> Command {
    let mut command = cyclescope(&["solve", "z^2 - 1", "--threads", "1", "--size", size]);
    command.args(flags).current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn names_in(folder: &Path) -> Vec<String> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// The deadline only turns a hang into a failure.
fn wait_until(child: &mut Child, done: impl Fn(&mut Child) -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !done(child) {
        if Instant::now() > deadline {
            child.kill().unwrap();
            panic!("the program never got there");
        }
        std::thread::sleep(Duration::from_millis(2));
    }
}

/// Starts the program with this action for `signal`, whatever the tests have inherited.
fn spawn_with(mut command: Command, signal: c_int, action: libc::sighandler_t) -> Child {
    // SAFETY: `signal` may be called between `fork` and `exec`.
    unsafe {
        command.pre_exec(move || {
            libc::signal(signal, action);
            Ok(())
        })
    };
    command.spawn().unwrap()
}

fn send(child: &Child, signal: c_int) {
    // SAFETY: it touches no memory, and the child has not been reaped.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, signal) }, 0);
}

#[test]
fn a_picture_sent_to_standard_output_follows_what_is_there() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    for (name, appends) in [("/dev/stdout", true), ("/dev/fd/1", false)] {
        let mut file = File::options().create_new(true).write(true).append(appends).open(&log).unwrap();
        file.write_all(b"before\n").unwrap();
        let mut command = solve_in(folder.path(), "40x30", &["--svg", name]);
        assert!(command.stdout(file.try_clone().unwrap()).status().unwrap().success());
        file.write_all(b"after\n").unwrap();
        let text = fs::read_to_string(&log).unwrap();
        let (report, picture) = text.split_once("<?xml").unwrap();
        assert!(report.starts_with("before\n") && report.contains("Proved"), "{report}");
        assert!(picture.ends_with("</svg>\nafter\n"));
        fs::remove_file(&log).unwrap();
    }
}

#[test]
fn two_names_for_one_file_are_refused_before_the_search() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    fs::write(at("old"), "old").unwrap();
    fs::hard_link(at("old"), at("hard")).unwrap();
    for (target, link) in [("old", "soft"), ("new", "dangling"), (".", "here"), ("b-002.png", "b-001.png")] {
        symlink(target, at(link)).unwrap();
    }
    for flags in [
        &["--png", "new", "--svg", "./new"][..],
        &["--png", "new", "--svg", "here/new"],
        &["--png", "new", "--gif", "dangling"],
        &["--png", "old", "--svg", "soft"],
        &["--png", "old", "--svg", "hard"],
        &["--png", "a-048.png", "--frames", "a"],
        &["--frames", "b"],
    ] {
        let output = solve_in(folder.path(), "40x30", flags).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && message.contains("two pictures"), "{flags:?}: {message}");
        assert!(output.stdout.is_empty());
    }
    let log = File::options().append(true).open(at("old")).unwrap();
    let output = solve_in(folder.path(), "40x30", &["--svg", "soft"]).stdout(log).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("standard output"));
    assert_eq!(fs::read_to_string(at("old")).unwrap(), "old");
    assert_eq!(names_in(folder.path()).len(), 6);
}

#[test]
fn a_reader_that_leaves_early_is_no_failure() {
    for flag in ["--png", "--svg", "--gif"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            solve_in(Path::new("."), "40x30", &[flag, "/dev/stdout"]).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{flag}: {output:?}");
    }
}

#[test]
fn a_signal_leaves_the_old_file_and_no_draft() {
    for signal in [SIGTERM, SIGHUP, SIGINT] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.png"), "old").unwrap();
        let command = solve_in(folder.path(), "16384x16384", &["--png", "a.png"]);
        let mut child = spawn_with(command, signal, SIG_DFL);
        wait_until(&mut child, |_| names_in(folder.path()).len() == 2);
        send(&child, signal);
        let status = child.wait().unwrap();
        if signal == SIGINT {
            assert_eq!(status.code(), Some(1));
        } else {
            assert_eq!(status.signal(), Some(signal));
        }
        assert_eq!(names_in(folder.path()), ["a.png"]);
        assert_eq!(fs::read_to_string(folder.path().join("a.png")).unwrap(), "old");
    }
}

#[test]
fn a_hang_up_that_is_ignored_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let command = solve_in(folder.path(), "1500x1500", &["--png", "a.png"]);
    let mut child = spawn_with(command, SIGHUP, SIG_IGN);
    wait_until(&mut child, |_| !names_in(folder.path()).is_empty());
    send(&child, SIGHUP);
    assert!(child.wait().unwrap().success());
    assert_eq!(names_in(folder.path()), ["a.png"]);
}

#[test]
fn ctrl_c_ends_a_picture_that_waits_for_its_reader() {
    // The picture is far larger than a pipe, and only its start is read.
    let command = solve_in(Path::new("."), "3000x3000", &["--svg", "/dev/stdout"]);
    let mut child = spawn_with(command, SIGINT, SIG_DFL);
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 8000]).unwrap();
    send(&child, SIGINT);
    wait_until(&mut child, |child| child.try_wait().unwrap().is_some());
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn ctrl_c_ends_verify_while_it_waits_for_its_report() {
    let mut command = cyclescope(&["verify", "-"]);
    command.stdin(Stdio::piped());
    let mut child = spawn_with(command, SIGINT, SIG_DFL);
    // More than a pipe holds, so the program is reading by the time that this returns.
    child.stdin.as_mut().unwrap().write_all(&vec![b'{'; 1 << 21]).unwrap();
    send(&child, SIGINT);
    wait_until(&mut child, |child| child.try_wait().unwrap().is_some());
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}
