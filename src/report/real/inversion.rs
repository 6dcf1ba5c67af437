//! A left-inverse Taylor model.

use std::io::{self, Write};

use serde_json::json;

use super::{side_lines, write_row};
use crate::real::{Inverse, InverseTerm, Inversion};
use crate::report::{FORMAT, Format, json, write_reading};
use crate::words::grouped;

/// With `summary`, the polynomial is left out.
pub fn write_inversion(
    inversion: &Inversion,
    format: Format,
    summary: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Table => table(inversion, summary, out),
        Format::Json => json(inversion, summary, out),
        Format::Csv => csv(inversion, summary, out),
    }
}

/// Every digit of a double, since the remainder is that of exactly this polynomial.
fn in_full(x: f64) -> String {
    let text = format!("{:.770e}", x + 0.0);
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let digits = digits.trim_end_matches('0').trim_end_matches('.');
    if exponent == "0" { digits.into() } else { format!("{digits}e{exponent}") }
}

fn terms(inversion: &Inversion) -> u64 {
    inversion.inverse.iter().flat_map(|inverse| &inverse.components).map(|terms| terms.len() as u64).sum()
}

/// The names of the map's values, which are G's variables.
fn values(inversion: &Inversion) -> Vec<String> {
    (1..=inversion.problem.variables().len()).map(|k| format!("f{k}")).collect()
}

fn table(inversion: &Inversion, summary: bool, out: &mut impl Write) -> io::Result<()> {
    let names = inversion.problem.variables();
    let values = values(inversion);
    if !summary {
        write_reading(&inversion.problem.reading_as_map(), out)?;
    }
    if let Some(Inverse { origin, components, domain, remainder }) = &inversion.inverse {
        if !summary {
            writeln!(out, "G is a polynomial in (--format json gives every digit)")?;
            (1..).zip(origin).try_for_each(|(k, at)| writeln!(out, "  u{k} = f{k} - ({at:e})"))?;
            for (name, terms) in names.iter().zip(components) {
                writeln!(out, "\nG for {name}")?;
                terms.iter().try_for_each(|term| {
                    writeln!(out, "  {:>+24.16e}{}", term.coefficient, monomial(term))
                })?;
            }
            writeln!(out)?;
        }
        writeln!(out, "Domain of G\n{}", side_lines(&values, &domain.decimal()))?;
        writeln!(out, "Remainder G(f(x)) - x\n{}", side_lines(names, &remainder.decimal()))?;
    }
    writeln!(out, "terms: {}\n{}.", grouped(terms(inversion)), inversion.statement())
}

fn monomial(term: &InverseTerm) -> String {
    let factor = |(k, &exponent): (usize, &u8)| match exponent {
        0 => String::new(),
        1 => format!(" u{k}"),
        _ => format!(" u{k}^{exponent}"),
    };
    (1..).zip(&term.exponents).map(factor).collect()
}

fn json(inversion: &Inversion, summary: bool, out: &mut impl Write) -> io::Result<()> {
    let inverse = inversion.inverse.as_ref();
    let problem = super::problem(&inversion.problem, true);
    json::open(FORMAT, &problem, inversion.is_complete(), &[("terms", terms(inversion))], out)?;
    let fields = [
        ("invertible", json!(inversion.invertible)),
        ("useful", json!(inversion.is_useful())),
        ("statement", json!(inversion.statement())),
        ("domain", json!(inverse.map(|inverse| inverse.domain.decimal()))),
        ("remainder", json!(inverse.map(|inverse| inverse.remainder.decimal()))),
    ];
    fields.iter().try_for_each(|(name, value)| write!(out, ",\n  \"{name}\": {value}"))?;
    if summary {
        return json::close_summary(out);
    }
    let Some(Inverse { origin, components, .. }) = inverse else {
        return writeln!(out, ",\n  \"origin\": null,\n  \"polynomial\": null\n}}");
    };
    write!(out, ",\n  \"origin\": {}", json!(origin.iter().copied().map(in_full).collect::<Vec<_>>()))?;
    json::list("polynomial", components, out, |terms, out| {
        let line = |InverseTerm { exponents, coefficient }: &InverseTerm| {
            format!(
                "\n      {{ \"exponents\": {}, \"coefficient\": \"{}\" }}",
                json!(exponents),
                in_full(*coefficient)
            )
        };
        write!(out, "\"terms\": [{} ]", terms.iter().map(line).collect::<Vec<_>>().join(","))
    })?;
    writeln!(out, "\n}}")
}

fn csv(inversion: &Inversion, summary: bool, out: &mut impl Write) -> io::Result<()> {
    let names = inversion.problem.variables();
    let values = values(inversion);
    let mut rows = csv::Writer::from_writer(out);
    let mut row = |entry: &str, name: &str, exponents: &str, [lo, hi]: [String; 2]| {
        write_row(&mut rows, [entry, name, exponents, &lo, &hi])
    };
    let exact = |text: String| [text.clone(), text];
    row("entry", "component", "exponents", ["lo", "hi"].map(String::from))?;
    row("invertible", "", "", exact(inversion.invertible.to_string()))?;
    row("useful", "", "", exact(inversion.is_useful().to_string()))?;
    if let Some(inverse) = &inversion.inverse {
        for (k, (name, value)) in names.iter().zip(&values).enumerate() {
            row("domain", value, "", inverse.domain[k].decimal())?;
            row("remainder", name, "", inverse.remainder[k].decimal())?;
            row("origin", value, "", exact(in_full(inverse.origin[k])))?;
            if summary {
                continue;
            }
            for term in &inverse.components[k] {
                let exponents: Vec<_> = term.exponents.iter().map(u8::to_string).collect();
                row("term", name, &exponents.join(" "), exact(in_full(term.coefficient)))?;
            }
        }
    }
    rows.flush()
}
