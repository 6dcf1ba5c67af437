//! What the solving commands share: flags, the thread pool, the progress bar and Ctrl-C.

use std::io::{self, BufWriter, ErrorKind, Stdout, Write};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use super::interrupt::interruptible;
use super::progress::with_bar;
use crate::formula;
use crate::report::Format;
use crate::search::{Control, Error, Field, Progress};
use crate::words::grouped;

const MOST_THREADS: i64 = 256;

#[derive(clap::Args)]
pub struct Solving {
    /// The value of a parameter, such as c=-0.12+0.75i; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", allow_hyphen_values = true)]
    assignments: Vec<String>,
    /// The largest side of a reported box [default: 1e-12]
    #[arg(long = "tol", value_name = "T", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// Worker threads [default: one for each core]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,
    /// Stop the search after this long; a partial answer, still true, is then printed and drawn
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = seconds)]
    time_limit: Option<Duration>,
    /// How to print the result
    #[arg(long, value_enum, default_value = "table")]
    pub format: Format,
    /// Do all the work, but print only the counts
    #[arg(long)]
    pub summary: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim().parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
    let limit = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    limit.ok_or("the time limit must be a number of seconds, such as 2.5")
}

pub fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [T; N],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let chosen = move |word: String| {
        choices.into_iter().find(|&choice| name(choice).eq_ignore_ascii_case(&word)).ok_or("no such choice")
    };
    PossibleValuesParser::new(choices.map(name)).try_map(chosen)
}

/// Points at the place in the text that is at fault. `own` is the text of a flag that only this command has.
pub fn refusal(error: Error, formula: &str, own: Option<(Field, &str)>, solving: &Solving) -> Failure {
    let message = error.to_string();
    let Error { field, span, .. } = error;
    let parameters = solving.parameters().unwrap_or_default();
    let value_of =
        |name| parameters.iter().rfind(|(other, _)| other == name).map(|(_, value)| value.as_str());
    let own = own.filter(|(own, _)| *own == field).map(|(_, text)| text);
    let (flag, text) = match &field {
        Field::Formula => ("", Some(formula)),
        Field::Bounds => ("--box: ", own),
        Field::Critical | Field::Resolution if span.is_some() => ("", own),
        Field::Critical | Field::Resolution => ("", None),
        Field::Parameter(name) => ("--set: ", value_of(name)),
        Field::Tolerance => ("--tol: ", solving.tolerance.as_deref()),
        Field::Period | Field::Preperiod | Field::Region | Field::Lambda | Field::Order => ("", None),
    };
    let error = formula::FormulaError { span, ..formula::FormulaError::new(message) };
    Failure::bad_input(format!("{flag}{}", text.map_or_else(|| error.to_string(), |text| error.render(text))))
}

/// Says what was typed and has no effect.
pub fn warn(warnings: &[String]) {
    for warning in warnings {
        // A closed standard error is no reason to give up the search.
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
}

impl Solving {
    pub fn tolerance(&self) -> String {
        self.tolerance.clone().unwrap_or("1e-12".to_owned())
    }

    pub fn has_tolerance(&self) -> bool {
        self.tolerance.is_some()
    }

    pub fn parameters(&self) -> Result<Vec<(String, String)>, Failure> {
        let read = |text: &String| {
            formula::assignment(text)
                .map_err(|error| Failure::bad_input(format!("--set: {}", error.render(text))))
        };
        self.assignments.iter().map(read).collect()
    }

    /// Runs the search. The first Ctrl-C stops it, and a later one ends the program.
    pub fn run<T>(&self, search: impl FnOnce(&Control) -> T) -> Result<T, Failure> {
        let threads = self.threads.map_or(0, usize::from);
        // This thread works too: handing each stage over to the pool is much of a short run's time.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
        pool.map_err(|error| {
            Failure::failed(format!("could not start the threads ({error}); try fewer --threads"))
        })?;

        let interrupt = interruptible()?;
        let control =
            self.time_limit.map_or(interrupt.clone(), |limit| interrupt.clone().with_time_limit(limit));
        let result = with_search_bar(&control, || search(&control));
        control.stop();
        Ok(result)
    }
}

pub fn with_search_bar<T>(control: &Control, search: impl FnOnce() -> T) -> T {
    let progress = || {
        let Progress { boxes, accepted, fraction } = control.progress();
        (fraction, format!("{} boxes, {} accepted", grouped(boxes), grouped(accepted)))
    };
    with_bar(progress, search)
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no failure.
pub fn print(write: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::failed(format!("could not write the report: {error}")))
        }
        _ => Ok(()),
    }
}
