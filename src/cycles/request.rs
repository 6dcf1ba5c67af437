//! What a user asks for, as typed.

/// A question about the cycles of a polynomial or a rational map. Numbers are text, so that `0.1` means one tenth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// The map, such as `z^2 + c`, `exp(2πi/3) z + z^2` or `newton(z^3 - 1)`.
    pub formula: String,
    /// The name and value of each parameter, such as `("c", "-0.12 + 0.75i")`.
    pub parameters: Vec<(String, String)>,
    pub period: Period,
    /// Ignored with [`Period::Auto`], which finds attracting cycles.
    pub find: Find,
    /// The largest side of a reported box.
    pub tolerance: String,
    /// `A..B,C..D` keeps the cycles with a point whose real part is in A..B and imaginary part in C..D.
    pub region: Option<String>,
    pub method: Method,
    pub(crate) tests: Tests,
}

impl Request {
    /// Asks for all the fixed points of `formula`, to 1e-12.
    pub fn new(formula: impl Into<String>) -> Self {
        Self {
            formula: formula.into(),
            parameters: Vec::new(),
            period: Period::Fixed(1),
            find: Find::All,
            tolerance: "1e-12".into(),
            region: None,
            method: Method::Discs,
            tests: Tests::default(),
        }
    }
}

/// Which periods are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Period {
    /// The attracting cycles, whatever their periods.
    Auto,
    /// The cycles whose least period divides this.
    Fixed(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Find {
    All,
    /// Leaves out the cycles that are proved not to attract.
    Attracting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Disc arithmetic on vector instructions.
    Discs,
    /// The published recursion on rectangles: slow, plain to read, and for polynomials only.
    Poster,
}

impl Find {
    /// The word used on the command line and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Attracting => "attracting",
        }
    }
}

impl Method {
    /// The word used on the command line and in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Discs => "discs",
            Self::Poster => "poster",
        }
    }
}

/// Switches for experiments. They change how many boxes a proof takes, never what is true.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tests {
    pub escape: bool,
    pub derivative: bool,
    pub banach: bool,
    /// The Newton disc and Rouché's test, which only `Method::Discs` has.
    pub newton: bool,
    /// A box that shrinks below this share of its diameter is explored again rather than split.
    pub lambda: f64,
}

impl Default for Tests {
    fn default() -> Self {
        Self { escape: true, derivative: true, banach: true, newton: true, lambda: 0.5 }
    }
}
