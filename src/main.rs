//! The `cyclescope` program.

fn main() -> std::process::ExitCode {
    cyclescope::main()
}
