//! The window's refusals. The window itself is tested in `src/app/tests`.

use super::{cyclescope, run};

#[test]
fn without_a_display_it_says_so_and_points_to_solve() {
    let (status, _, errors) = run(&[]);
    assert!(status == 1 && errors.contains("no display") && errors.contains("cyclescope solve"), "{errors}");
}

#[test]
fn a_library_that_cannot_be_loaded_is_named() {
    // The loader stops at the first file of that name, and an empty one is no library.
    let folder = tempfile::tempdir().unwrap();
    for name in ["libwayland-egl.so.1", "libwayland-egl.so"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    let mut command = cyclescope(&[]);
    command.env("WAYLAND_DISPLAY", folder.path().join("none")).env("LD_LIBRARY_PATH", folder.path());
    let output = command.output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(1) && errors.contains("libwayland-egl.so.1"), "{errors}");
}
