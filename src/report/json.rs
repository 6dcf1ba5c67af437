//! What every JSON report shares. Each entry of a list has a line of its own.

use std::io::{self, Write};

use serde_json::Value;

use super::stream::write_each;
use super::{FORMAT, VERSION};

/// The fields that every report begins with. Later ones each begin with a comma.
pub fn open(problem: &Value, complete: bool, counts: &[(&str, u64)], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{{\n  \"format\": \"{FORMAT}\", \"version\": {VERSION},")?;
    writeln!(out, "  \"problem\": {problem},\n  \"complete\": {complete},")?;
    let counts: Vec<_> = counts.iter().map(|(name, count)| format!("\"{name}\": {count}")).collect();
    write!(out, "  \"counts\": {{ {} }}", counts.join(", "))
}

pub fn close_summary(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, ",\n  \"summary\": true\n}}")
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
