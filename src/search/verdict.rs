//! What can happen to a box, and counts of what did.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Discard(Reason),
    /// Replaced by one smaller box; what was cut away holds no solution.
    Contract,
    Split,
    Accept(Theorem),
    /// Neither proved nor worth splitting. A stronger test takes it over, or it ends unresolved.
    Defer(Doubt),
}

/// Why a box needs no more search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reason {
    /// An image lies outside the escape disc.
    Escape,
    /// The box misses its image; for roots, the image misses zero.
    Disjoint,
    /// The derivative is at least 1 in size throughout, so nothing here attracts.
    Derivative,
    /// The only parameter in the box that solves the equation has a lower period or preperiod.
    LowerType,
    /// The box misses its Newton, Krawczyk or Taylor image.
    Newton,
    /// The map is nowhere defined on the box.
    Domain,
    /// The box may hold periodic points, but each is found from another point of its cycle, or from a set around it.
    Elsewhere,
}

/// The theorem that proves a solution exists and is unique.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theorem {
    /// A contraction maps the set into itself.
    Banach,
    /// On a circle, the linear part dominates the rest.
    Rouche,
    /// The Krawczyk image lies inside the box.
    Krawczyk,
    /// The interval Newton image lies inside the box.
    Newton,
    /// Rational arithmetic solves the equation.
    Exact,
}

impl Theorem {
    /// The name used in reports, such as `banach`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Banach => "banach",
            Self::Rouche => "rouche",
            Self::Krawczyk => "krawczyk",
            Self::Newton => "newton",
            Self::Exact => "exact",
        }
    }
}

/// Why splitting a box further would not help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Doubt {
    /// It is below the tolerance: a candidate, not a proof.
    Small,
    /// The equation's derivative nearly vanishes. That does not show that a solution is multiple.
    Flat,
    /// Rounding errors outweigh the box.
    Precision,
}

/// Verdicts as legends and plots group them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    Escape,
    Disjoint,
    /// Any solution here is not of the kind sought.
    Derivative,
    Newton,
    Domain,
    Elsewhere,
    Contracted,
    Split,
    Accepted,
    Deferred,
}

impl Class {
    pub const ALL: [Self; 10] = [
        Self::Escape,
        Self::Disjoint,
        Self::Derivative,
        Self::Newton,
        Self::Domain,
        Self::Elsewhere,
        Self::Contracted,
        Self::Split,
        Self::Accepted,
        Self::Deferred,
    ];
}

impl Verdict {
    /// Whether the box's children, if it has any, are a stronger test's work on it.
    pub fn hands_on(self) -> bool {
        matches!(self, Self::Accept(_) | Self::Defer(_))
    }

    #[inline]
    pub fn class(self) -> Class {
        match self {
            Self::Discard(Reason::Escape) => Class::Escape,
            Self::Discard(Reason::Disjoint) => Class::Disjoint,
            Self::Discard(Reason::Derivative | Reason::LowerType) => Class::Derivative,
            Self::Discard(Reason::Newton) => Class::Newton,
            Self::Discard(Reason::Domain) => Class::Domain,
            Self::Discard(Reason::Elsewhere) => Class::Elsewhere,
            Self::Contract => Class::Contracted,
            Self::Split => Class::Split,
            Self::Accept(_) => Class::Accepted,
            Self::Defer(_) => Class::Deferred,
        }
    }
}

/// Boxes by level of the recursion, each level indexed by `Class as usize`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub levels: Vec<[u64; Class::ALL.len()]>,
}

impl Tally {
    #[inline]
    pub fn count(&mut self, level: u32, verdict: Verdict) {
        if self.levels.len() <= level as usize {
            self.levels.resize(level as usize + 1, Default::default());
        }
        self.levels[level as usize][verdict.class() as usize] += 1;
    }

    pub fn absorb(&mut self, other: &Self) {
        self.levels.resize(self.levels.len().max(other.levels.len()), Default::default());
        for (mine, theirs) in self.levels.iter_mut().flatten().zip(other.levels.iter().flatten()) {
            *mine += theirs;
        }
    }

    /// Indexed by `Class as usize`.
    pub fn by_class(&self) -> [u64; Class::ALL.len()] {
        std::array::from_fn(|class| self.levels.iter().map(|level| level[class]).sum())
    }

    pub fn boxes(&self) -> u64 {
        self.levels.iter().flatten().sum()
    }
}

/// The size of a subdivision, or of as much of it as was run.
#[derive(Clone, Debug)]
pub struct Count {
    pub tally: Tally,
    pub is_whole: bool,
}

/// One test, to be run by itself on a box so that it can be taught.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Only {
    /// Of the box's two sides, as intervals.
    Sum,
    Difference,
    Product,
    /// The formula, run once on the box.
    Enclosure,
    /// The interval Newton or Krawczyk operator.
    Operator,
    /// The range of a Taylor model.
    Model,
    /// The inverse of a Taylor model.
    Inverse,
}
