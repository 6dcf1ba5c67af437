//! Every way of reading typed text ends soon, and every error points inside the text.
#![no_main]

use cyclescope::internals::formula::{self, Family};
use cyclescope::internals::maps;
use cyclescope::internals::number::Gaussian;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let polynomial = Family::parse_with(text, &[]).and_then(|family| {
        let value = formula::constant("1/3 - 2i")?;
        let values: Vec<_> = family.parameters().iter().map(|name| (name.clone(), value.clone())).collect();
        if let Some(Ok(varying)) = family.parameters().first().map(|name| family.varying(name, &values)) {
            varying.coefficients(Gaussian::ONE.approximate(), &mut Vec::new());
        }
        family.polynomial(&values)
    });
    assert!(polynomial.iter().all(|polynomial| polynomial.degree() <= formula::limits::DEGREE));

    let names = ["x".to_owned(), "y".to_owned(), "a_1".to_owned()];
    for error in [
        polynomial.err(),
        formula::parse_equations(text, &names).err(),
        formula::constant(text).err(),
        formula::range(text).err(),
        formula::assignment(text).err(),
    ]
    .into_iter()
    .flatten()
    {
        assert!(error.span.clone().is_none_or(|span| text.get(span).is_some()), "{error:?}");
        error.render(text);
    }
    let _ = maps::Problem::new(maps::Request::new(maps::Command::Fixed { period: 1 }, text, "x=-1..1"));
});
