//! The tables `[centres]` and `[cells]` of a scene file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::cells::CellsRequest;
use crate::formula::FamilyText;
use crate::parameters::{CentresRequest, Condition};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredCentres {
    formula: String,
    vary: Option<String>,
    period: Option<u32>,
    preperiod: Option<u32>,
    critical: Option<String>,
    tolerance: Option<String>,
    region: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredCells {
    formula: String,
    vary: Option<String>,
    resolution: Option<String>,
    region: Option<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, String>,
}

fn unless_empty(text: String) -> Option<String> {
    (!text.is_empty()).then_some(text)
}

impl From<CentresRequest> for StoredCentres {
    fn from(CentresRequest { family, condition, critical, tolerance, region }: CentresRequest) -> Self {
        Self {
            formula: family.formula,
            vary: family.vary,
            period: Some(condition.period),
            preperiod: Some(condition.preperiod),
            critical: unless_empty(critical),
            tolerance: Some(tolerance),
            region,
            parameters: family.parameters.into_iter().collect(),
        }
    }
}

impl From<StoredCentres> for CentresRequest {
    fn from(stored: StoredCentres) -> Self {
        let family = FamilyText {
            formula: stored.formula,
            parameters: stored.parameters.into_iter().collect(),
            vary: stored.vary,
        };
        let usual = Self::new(family, 1);
        Self {
            condition: Condition {
                preperiod: stored.preperiod.unwrap_or(0),
                period: stored.period.unwrap_or(1),
            },
            critical: stored.critical.unwrap_or_default(),
            tolerance: stored.tolerance.unwrap_or(usual.tolerance),
            region: stored.region,
            family: usual.family,
        }
    }
}

impl From<CellsRequest> for StoredCells {
    fn from(CellsRequest { family, resolution, region }: CellsRequest) -> Self {
        Self {
            formula: family.formula,
            vary: family.vary,
            resolution: unless_empty(resolution),
            region,
            parameters: family.parameters.into_iter().collect(),
        }
    }
}

impl From<StoredCells> for CellsRequest {
    fn from(StoredCells { formula, vary, resolution, region, parameters }: StoredCells) -> Self {
        let family = FamilyText { formula, parameters: parameters.into_iter().collect(), vary };
        Self { family, resolution: resolution.unwrap_or_default(), region }
    }
}
