//! What every JSON report shares. Each entry of a list has a line of its own.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::VERSION;
use super::stream::write_each;
use crate::number::Patch;
use crate::search::Control;

/// The fields that every report begins with. Later ones each begin with a comma.
pub fn open(
    format: &str,
    problem: &Value,
    complete: bool,
    counts: &[(&str, u64)],
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{{\n  \"format\": \"{format}\", \"version\": {VERSION},")?;
    writeln!(out, "  \"problem\": {problem},\n  \"complete\": {complete},")?;
    let counts: Vec<_> = counts.iter().map(|(name, count)| format!("\"{name}\": {count}")).collect();
    write!(out, "  \"counts\": {{ {} }}", counts.join(", "))
}

pub fn close_summary(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, ",\n  \"summary\": true\n}}")
}

/// Ends the writing once `control` is halted.
pub fn proceed(control: &Control) -> io::Result<()> {
    control.proceed().ok_or_else(|| io::Error::other("the writing was stopped"))
}

/// The field of an entry that may just miss the region.
pub fn near_edge(is_near: bool, out: &mut Vec<u8>) -> io::Result<()> {
    if is_near { write!(out, ", \"near_edge\": true") } else { Ok(()) }
}

/// A list of objects, whose `fields` are written without their braces.
pub fn list<T: Sync>(
    name: &str,
    entries: &[T],
    out: &mut impl Write,
    fields: impl Fn(&T, &mut Vec<u8>) -> io::Result<()> + Sync,
) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    write_each(entries, out, |index, entry, out| {
        write!(out, "{}\n    {{ ", if index == 0 { "" } else { "," })?;
        fields(entry, out)?;
        write!(out, " }}")
    })?;
    write!(out, "{}]", if entries.is_empty() { "" } else { "\n  " })
}

pub fn sides([a, b]: [String; 2], [c, d]: [String; 2], out: &mut Vec<u8>) -> io::Result<()> {
    write!(out, "\"re\": [\"{a}\", \"{b}\"], \"im\": [\"{c}\", \"{d}\"]")
}

/// The values as they were typed.
pub fn values(parameters: &[(String, String)]) -> Value {
    parameters.iter().map(|(name, value)| (name.clone(), json!(value))).collect()
}

pub fn region(region: Option<&Patch>) -> Value {
    let Some(region) = region else { return Value::Null };
    let [re, im] = region.sides.each_ref().map(|side| side.each_ref().map(ToString::to_string));
    json!({ "re": re, "im": im })
}
