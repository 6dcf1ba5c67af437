//! The built program, run as a user runs it.

mod families;
mod maps;
#[cfg(unix)]
mod outputs;
mod pictures;
mod reading;
mod solve;
mod verify;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;

use std::process::{Command, Output};

fn cyclescope(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclescope"));
    command.args(arguments).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let Output { status, stdout, stderr } = cyclescope(arguments).output().unwrap();
    (status.code().unwrap(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn each_shell_gets_completions_for_commands_and_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let (status, script, _) = run(&["completions", shell]);
        assert!(status == 0 && script.contains("classify") && script.contains("preperiod"), "{shell}");
    }
}
