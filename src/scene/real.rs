//! A real map as the subject of a scene: what is solved, and on which axes it is seen.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::RealPlan;
use crate::real::{Goal, RealProblem, RealRequest, RootMethod};
use crate::search::Error;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredRealSubject", into = "StoredRealSubject")]
pub struct RealSubject {
    pub request: RealRequest,
    /// The variables across and up. `None`, or a name that the box lacks, means the first two.
    pub axes: Option<[String; 2]>,
}

impl RealSubject {
    pub fn plan(&self) -> Result<RealPlan, Error> {
        RealPlan::new(RealProblem::new(self.request.clone())?, self.axes.as_ref())
    }

    /// Only what a picture of the map itself depends on.
    pub fn drawn(&self) -> Self {
        let command = match self.request.command {
            Goal::Fixed { .. } => Goal::Fixed { period: 1 },
            Goal::Roots { .. } => Goal::Roots { method: RootMethod::default(), order: None },
        };
        let usual = RealRequest::new(command, &self.request.formula, &self.request.bounds);
        Self {
            request: RealRequest { parameters: self.request.parameters.clone(), ..usual },
            axes: self.axes.clone(),
        }
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredGoal {
    #[default]
    Fixed,
    Roots,
}

/// The `[map]` table of a scene file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredRealSubject {
    formula: String,
    #[serde(rename = "box")]
    bounds: String,
    #[serde(default)]
    find: StoredGoal,
    period: Option<u32>,
    method: Option<RootMethod>,
    order: Option<usize>,
    tolerance: Option<String>,
    axes: Option<[String; 2]>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, String>,
}

impl From<RealSubject> for StoredRealSubject {
    fn from(RealSubject { request, axes }: RealSubject) -> Self {
        let RealRequest { command, formula, bounds, parameters, tolerance } = request;
        let (find, period, method, order) = match command {
            Goal::Fixed { period } => (StoredGoal::Fixed, Some(period), None, None),
            Goal::Roots { method, order } => (StoredGoal::Roots, None, Some(method), order),
        };
        let parameters = parameters.into_iter().collect();
        Self { formula, bounds, find, period, method, order, tolerance: Some(tolerance), axes, parameters }
    }
}

impl TryFrom<StoredRealSubject> for RealSubject {
    type Error = &'static str;

    fn try_from(stored: StoredRealSubject) -> Result<Self, Self::Error> {
        let command = match (stored.find, stored.period, stored.method, stored.order) {
            (StoredGoal::Fixed, period, None, None) => Goal::Fixed { period: period.unwrap_or(1) },
            (StoredGoal::Fixed, ..) => return Err("`method` and `order` need `find = \"roots\"`"),
            (StoredGoal::Roots, None, method, order) => {
                Goal::Roots { method: method.unwrap_or_default(), order }
            }
            (StoredGoal::Roots, ..) => return Err("`period` needs `find = \"fixed\"`"),
        };
        let mut request = RealRequest::new(command, &stored.formula, &stored.bounds);
        request.parameters = stored.parameters.into_iter().collect();
        request.tolerance = stored.tolerance.unwrap_or(request.tolerance);
        Ok(Self { request, axes: stored.axes })
    }
}
