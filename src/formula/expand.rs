//! Multiplies an expression out into one quotient of polynomials, exactly and within the limits.

use super::terms::Coefficient::{Computed, Exact};
use super::terms::{Calculator, Coefficient, ONE, Span, Terms, ZERO, polynomial, terms_of};
use super::{
    Expr, FormulaError, Function, Node, RationalFunction, Result, Varying, common_factor, limits, same_name,
};
use crate::number::{Ball, Circular, ClosedForm, Gaussian, Rational};

const OUT_OF_RANGE: &str = "a number in this is out of range, or cancels past the limit of precision";
const UNDECIDED_FACTOR: &str = "the degree cannot be decided: the numerator and the denominator may have a \
    common factor, which neither algebra nor enclosures settle within the limits; cancel it by hand";

/// The denominator is 1 if it is constant. Where all coefficients are exact, the two have no common factor.
#[derive(Clone)]
struct Ratio {
    above: Terms,
    below: Terms,
}

impl From<Coefficient> for Ratio {
    fn from(number: Coefficient) -> Self {
        Self { above: vec![number], below: vec![ONE] }
    }
}

impl Ratio {
    fn as_number(&self) -> Option<&Coefficient> {
        if self.above.len() == 1 && self.below.len() == 1 { self.above.first() } else { None }
    }
}

impl Expr {
    /// The value of an expression without names.
    pub fn closed_form(&self) -> Result<ClosedForm> {
        Ok(Expansion::new(None, &[]).function(self)?.numerator.leading().clone())
    }

    /// The same, where only a fraction will do.
    pub fn exact(&self) -> Result<Gaussian> {
        let value = self.closed_form()?;
        value.as_gaussian().cloned().ok_or_else(|| {
            let decimal = crate::words::short_decimal(value.approximate(), 0.0);
            FormulaError::at(&self.span, format!("a fraction or a decimal is needed here, such as {decimal}"))
        })
    }
}

pub struct Expansion<'a> {
    variable: Option<&'a str>,
    varying: Option<&'a str>,
    values: &'a [(String, ClosedForm)],
    calculator: Calculator,
    /// Whether a typed product or quotient had a factor that cancels.
    pub has_cancelled: bool,
}

impl<'a> Expansion<'a> {
    pub fn new(variable: Option<&'a str>, values: &'a [(String, ClosedForm)]) -> Self {
        Self { variable, varying: None, values, calculator: Calculator::new(), has_cancelled: false }
    }

    pub fn function(&mut self, expr: &Expr) -> Result<RationalFunction> {
        let span = &expr.span;
        let Ratio { mut above, mut below } = self.ratio(expr)?;
        if below.len() > 1 {
            require_degree(&below, span)?;
            let scale = [self.calculator.reciprocal(&below[below.len() - 1], span)?];
            above = self.calculator.product(&above, &scale, span)?;
            below = self.calculator.product(&below, &scale, span)?;
        }
        let [numerator, denominator] =
            [&above, &below].map(|terms| polynomial(terms).expect("nothing varies"));
        let mut coefficients = numerator.coefficients().iter().chain(denominator.coefficients());
        let is_in_range = |ball: Ball| ball.upper().log2().abs() <= limits::IRRATIONAL_OCTAVES;
        if coefficients.any(|a| a.as_gaussian().is_none() && !a.try_enclosure(64).is_some_and(is_in_range)) {
            return Err(FormulaError::at(span, OUT_OF_RANGE));
        }
        if above.len() > 1 || below.len() > 1 {
            require_degree(&above, span)?;
        }
        Ok(RationalFunction { numerator, denominator })
    }

    pub fn varying(mut self, expr: &Expr, name: &'a str) -> Result<Varying> {
        self.varying = Some(name);
        let Ratio { above, below } = self.ratio(expr)?;
        let numerator = above.iter().map(|term| self.calculator.step_of(term)).collect();
        let below = if below.len() > 1 { &below[..] } else { &[] };
        let denominator = below.iter().map(|term| self.calculator.step_of(term)).collect();
        Ok(Varying {
            steps: self.calculator.steps,
            constants: self.calculator.constants,
            numerator,
            denominator,
        })
    }

    fn ratio(&mut self, expr: &Expr) -> Result<Ratio> {
        let span = &expr.span;
        let mut operands = Vec::new();
        for operand in expr.operands() {
            operands.push(self.ratio(operand)?);
        }
        match (&expr.node, &operands[..]) {
            (Node::Number(value), _) => Ok(Exact(value.clone().into()).into()),
            (Node::Pi, _) => Ok(Exact(ClosedForm::pi()).into()),
            (Node::Name(name), _) => self.name(name, span),
            (Node::Neg(_), [a]) => self.negated(a, span),
            (Node::Add(..), [a, b]) => self.sum(a, b, span),
            (Node::Sub(..), [a, b]) => self.negated(b, span).and_then(|b| self.sum(a, &b, span)),
            (Node::Mul(..), [a, b]) => self.product(a, b, span),
            (Node::Div(_, divisor), [a, b]) => {
                self.reciprocal(b, &divisor.span).and_then(|b| self.product(a, &b, span))
            }
            (Node::Pow(_, exponent), [a, b]) => self.power(a, b, &exponent.span, span),
            (Node::Newton(_), [p]) => self.newton(p, span),
            (Node::Call(function, _), [a]) => match a.as_number() {
                Some(x) => Ok(self.calculator.call(*function, x, span)?.into()),
                None if *function == Function::Abs => Err(FormulaError::at(
                    span,
                    "this is not holomorphic, so the map is not a polynomial or a rational map",
                )),
                None => Err(FormulaError {
                    may_be_real: true,
                    ..FormulaError::at(span, "this is not a polynomial or a rational map")
                }),
            },
            _ => unreachable!("each node has its number of operands"),
        }
    }

    fn name(&mut self, name: &str, span: &Span) -> Result<Ratio> {
        self.calculator.charge(self.values.len(), span)?;
        if self.variable == Some(name) {
            return Ok(Ratio { above: vec![ZERO, ONE], below: vec![ONE] });
        } else if self.varying.is_some_and(|varying| same_name(varying, name)) {
            return Ok(Computed(0).into());
        }
        match self.values.iter().rfind(|(given, _)| given == name) {
            Some((_, value)) => Ok(Exact(value.clone()).into()),
            None => Err(FormulaError::at(span, format!("a number is needed here, not the name {name}"))),
        }
    }

    fn negated(&mut self, a: &Ratio, span: &Span) -> Result<Ratio> {
        Ok(Ratio { above: self.calculator.difference(&[ZERO], &a.above, span)?, below: a.below.clone() })
    }

    fn sum(&mut self, a: &Ratio, b: &Ratio, span: &Span) -> Result<Ratio> {
        if a.below == b.below {
            let above = self.calculator.sum(&a.above, &b.above, span)?;
            return self.lowest_terms(above, a.below.clone(), span);
        }
        let left = self.calculator.product(&a.above, &b.below, span)?;
        let right = self.calculator.product(&b.above, &a.below, span)?;
        let above = self.calculator.sum(&left, &right, span)?;
        let below = self.calculator.product(&a.below, &b.below, span)?;
        self.lowest_terms(above, below, span)
    }

    fn product(&mut self, a: &Ratio, b: &Ratio, span: &Span) -> Result<Ratio> {
        let above = self.calculator.product(&a.above, &b.above, span)?;
        let below = self.calculator.product(&a.below, &b.below, span)?;
        let length = below.len();
        let product = self.lowest_terms(above, below, span)?;
        self.has_cancelled |= product.below.len() < length;
        Ok(product)
    }

    fn reciprocal(&mut self, divisor: &Ratio, span: &Span) -> Result<Ratio> {
        if let [number] = &divisor.above[..] {
            let scale = [self.calculator.reciprocal(number, span)?];
            return Ok(Ratio {
                above: self.calculator.product(&divisor.below, &scale, span)?,
                below: vec![ONE],
            });
        }
        require_degree(&divisor.above, span)?;
        Ok(Ratio { above: divisor.below.clone(), below: divisor.above.clone() })
    }

    fn power(&mut self, base: &Ratio, exponent: &Ratio, raised: &Span, span: &Span) -> Result<Ratio> {
        let Some(exponent) = exponent.as_number() else {
            return Err(FormulaError::at(
                raised,
                "the variable is in an exponent, so the map is not a polynomial or a rational map",
            ));
        };
        if let Exact(exponent) = exponent
            && base.above == [ZERO]
            && !exponent.is_zero()
        {
            return match exponent.re().sign() {
                Some(sign) if sign.is_gt() => Ok(ZERO.into()),
                _ => Err(FormulaError::at(span, "division by zero: 0 has only positive powers")),
            };
        }
        let fraction = match exponent {
            Exact(exponent) => exponent.as_gaussian().filter(|z| z.im.is_zero()).map(|z| &z.re),
            Computed(_) => None,
        };
        match (base.as_number(), fraction) {
            (_, Some(whole)) if whole.is_int() => self.whole_power(base, whole, raised, span),
            (Some(base), fraction) => {
                if let Some(fraction) = fraction
                    && let Some(root) = self.root(base, fraction, span)?
                {
                    return self.whole_power(
                        &root.into(),
                        &fraction.numerator().clone().into(),
                        raised,
                        span,
                    );
                }
                let log = self.calculator.call(Function::Log, base, span)?;
                let product = self.calculator.mul(exponent, &log, span)?;
                Ok(self.calculator.call(Function::Exp, &product, span)?.into())
            }
            (None, _) if matches!(exponent, Computed(_)) => Err(FormulaError::at(
                raised,
                "a parameter in an exponent cannot vary over the plane; choose another",
            )),
            (None, _) => Err(FormulaError::at(
                raised,
                "a power of the variable must be a whole number, for a polynomial or a rational map",
            )),
        }
    }

    /// The root that the exponent's denominator asks for, if it has a simpler form than exp(log(base)/n).
    fn root(&mut self, base: &Coefficient, exponent: &Rational, span: &Span) -> Result<Option<Coefficient>> {
        Ok(match (base, u8::try_from(exponent.denominator())) {
            (_, Ok(2)) => Some(self.calculator.call(Function::Sqrt, base, span)?),
            (Exact(base), Ok(degree)) => base.rational_root(degree.into()).map(Exact),
            _ => None,
        })
    }

    /// By repeated squaring, which meets a limit after a few rounds if the result would pass it.
    fn whole_power(
        &mut self,
        base: &Ratio,
        exponent: &Rational,
        raised: &Span,
        span: &Span,
    ) -> Result<Ratio> {
        let too_large =
            |_| FormulaError::at(raised, "this power is too large, far past the limits on degree and digits");
        let exponent = i64::try_from(exponent.numerator()).map_err(too_large)?;
        let base = if exponent < 0 { self.reciprocal(base, span)? } else { base.clone() };
        let size = exponent.unsigned_abs();
        let mut power = Ratio::from(ONE);
        for (terms, factor) in [(&mut power.above, &base.above), (&mut power.below, &base.below)] {
            for bit in (0..u64::BITS - size.leading_zeros()).rev() {
                *terms = self.calculator.product(terms, terms, span)?;
                if size >> bit & 1 == 1 {
                    *terms = self.calculator.product(terms, factor, span)?;
                }
                require_low_degree(terms, span)?;
            }
        }
        Ok(power)
    }

    /// z − p/p′. For p = a/b that is (z·w − a·b)/w, with w = a′b − ab′.
    fn newton(&mut self, Ratio { above: a, below: b }: &Ratio, span: &Span) -> Result<Ratio> {
        let calculator = &mut self.calculator;
        let a_slope = calculator.derivative(a, span)?;
        let b_slope = calculator.derivative(b, span)?;
        let first = calculator.product(&a_slope, b, span)?;
        let second = calculator.product(a, &b_slope, span)?;
        let w = calculator.difference(&first, &second, span)?;
        if w == [ZERO] {
            return Err(FormulaError::at(
                span,
                "Newton’s method divides by the derivative, which is zero for a constant",
            ));
        }
        require_degree(&w, span)?;
        let shifted = calculator.product(&w, &[ZERO, ONE], span)?;
        let product = calculator.product(a, b, span)?;
        let above = calculator.difference(&shifted, &product, span)?;
        self.lowest_terms(above, w, span)
    }

    fn lowest_terms(&mut self, mut above: Terms, mut below: Terms, span: &Span) -> Result<Ratio> {
        if above == [ZERO] {
            return Ok(ZERO.into());
        }
        while above[0].is_zero() && below[0].is_zero() {
            above.remove(0);
            below.remove(0);
        }
        if below.len() > 1
            && let Some(p) = polynomial(&above)
            && let Some(q) = polynomial(&below)
        {
            self.calculator.charge(40 * above.len().max(below.len()).pow(2), span)?;
            if !common_factor::are_coprime(&p, &q) {
                let afford = |value: &ClosedForm| self.calculator.afford(value, span).ok();
                let cancelled = || {
                    let factor = p.gcd(&q, &afford)?;
                    Some([p.divide(&factor, &afford)?.0, q.divide(&factor, &afford)?.0])
                };
                [above, below] = cancelled()
                    .ok_or_else(|| FormulaError::at(span, UNDECIDED_FACTOR))?
                    .each_ref()
                    .map(terms_of);
            }
        }
        if below.len() == 1 && below != [ONE] {
            let scale = [self.calculator.reciprocal(&below[0], span)?];
            above = self.calculator.product(&above, &scale, span)?;
            below = vec![ONE];
        }
        require_low_degree(&above, span)?;
        require_low_degree(&below, span)?;
        Ok(Ratio { above, below })
    }
}

fn require_low_degree(terms: &[Coefficient], span: &Span) -> Result<()> {
    let limit = limits::DEGREE;
    if terms.len() - 1 <= limit {
        return Ok(());
    }
    let advice = "for an iterate, type the map itself and raise the period";
    Err(FormulaError::at(span, format!("the degree is past the limit of {limit}; {advice}")))
}

fn require_degree(terms: &[Coefficient], span: &Span) -> Result<()> {
    match terms.last() {
        Some(Exact(leading)) if !leading.is_nonzero() => Err(FormulaError::at(
            span,
            "the degree cannot be decided: no enclosure tells the leading coefficient from zero; simplify \
             it by hand",
        )),
        _ => Ok(()),
    }
}
