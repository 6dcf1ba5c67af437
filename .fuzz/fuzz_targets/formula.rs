//! Every way of reading typed text ends soon, and every error points inside the text.
#![no_main]

use cyclescope::internals::formula::{self, Family, Form, Misreading, RealTexts, SourceText};
use cyclescope::internals::number::Gaussian;
use cyclescope::internals::real;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let names = Family::parameters_of_draft(text, &[]).unwrap_or_default();
    let values: Vec<_> = names.into_iter().map(|name| (name, "1/3 - 2i".to_owned())).collect();
    let polynomial = Family::read(text, &values).and_then(|family| {
        if let Some(Ok(varying)) = values.first().map(|(name, _)| family.varying(name)) {
            varying.coefficients(Gaussian::ONE.approximate(), &mut Vec::new());
        }
        family.reading();
        family.map()
    });
    assert!(polynomial.iter().all(|polynomial| polynomial.degree() <= formula::limits::DEGREE));

    let values = [("a_1".to_owned(), "2x".to_owned())];
    let system = RealTexts { formula: text, form: Form::Equations, bounds: "x=0..1,y=0..1", values: &values };
    let in_text =
        |wanted: SourceText| move |refusal: Misreading| (refusal.text == wanted).then_some(refusal.error);
    for error in [
        polynomial.err().and_then(in_text(SourceText::Formula)),
        system.read().err().and_then(in_text(SourceText::Formula)),
        RealTexts { bounds: text, formula: "x", ..system }.read().err().and_then(in_text(SourceText::Bounds)),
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
    let _ = real::RealProblem::new(real::RealRequest::new(real::Goal::Fixed { period: 1 }, text, "x=-1..1"));
});
