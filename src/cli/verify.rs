//! `cyclescope verify`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::solving::print;
use super::{Exit, Failure};
use crate::report::{text, verify};
use crate::search::Control;

/// Room for the report of the largest search. It also ends the reading of an endless stream.
const LONGEST_REPORT: u64 = 6 << 30;

#[derive(clap::Args)]
#[command(
    after_help = "Example: cyclescope solve \"z^2 + i\" --period 8 --format json | cyclescope verify -"
)]
pub struct Verify {
    /// A JSON report from `solve` or `centres`, or - for standard input
    report: PathBuf,
}

pub fn run(Verify { report }: Verify) -> Result<Exit, Failure> {
    let unreadable = |cause: &dyn std::error::Error| {
        Failure::bad_input(format!("cannot read {}: {cause}", report.display()))
    };
    let text = text::decode(read(&report).map_err(|error| unreadable(&error))?)
        .map_err(|error| unreadable(&error))?;
    match verify::verify(&text, &Control::new()) {
        Ok(verification) => print(|out| write!(out, "{verification}")).map(|()| Exit::Complete),
        Err(failure @ verify::VerifyError::Unreadable(_)) => Err(Failure::bad_input(failure)),
        Err(failure) => Err(Failure::failed(failure)),
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    // What does not begin as a JSON object, in any encoding, is refused without reading the rest.
    let mut bytes = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
    if bytes.contains(&b'{') && source.take(LONGEST_REPORT).read_to_end(&mut bytes)? as u64 == LONGEST_REPORT
    {
        return Err(io::Error::other(format!("it is longer than the limit of {} GB", LONGEST_REPORT >> 30)));
    }
    Ok(bytes)
}
