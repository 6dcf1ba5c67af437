//! The reports of `fixed`, `roots` and `invert`.

mod inversion;
mod solutions;

use std::io::{self, Write};

pub use inversion::write_inversion;
use serde_json::{Value, json};
pub use solutions::{Verbosity, write_solutions};

use crate::real::{Goal, RealProblem};
use crate::report::json::values;

/// Enough to repeat the run.
fn problem(problem: &RealProblem, inverts: bool) -> Value {
    let request = problem.request();
    let mut fields = json!({
        "formula": request.formula,
        "box": request.bounds,
        "variables": problem.variables(),
        "parameters": values(&request.parameters),
    });
    let own = match request.command {
        _ if inverts => json!({ "command": "invert", "order": problem.order() }),
        Goal::Fixed { period } => {
            json!({ "command": "fixed", "period": period, "tolerance": request.tolerance })
        }
        Goal::Roots { method, .. } => {
            json!({ "command": "roots", "method": method, "order": problem.order(), "tolerance": request.tolerance })
        }
    };
    own.as_object().into_iter().flatten().for_each(|(name, value)| fields[name] = value.clone());
    fields
}

/// Writes one row of CSV. The crate's own conversion would hide the kind of an error, such as a closed pipe.
fn write_row<T: AsRef<[u8]>>(
    rows: &mut csv::Writer<impl Write>,
    cells: impl IntoIterator<Item = T>,
) -> io::Result<()> {
    rows.write_record(cells).map_err(|error| match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    })
}

/// A line for each variable, such as `x in [1, 2]`.
fn side_lines(names: &[String], sides: &[[String; 2]]) -> String {
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    names.iter().zip(sides).map(|(name, [lo, hi])| format!("  {name:>width$} in [{lo}, {hi}]\n")).collect()
}
