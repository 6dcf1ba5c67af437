mod files;
mod guesses;
mod views;

use super::real::RealSubject;
use super::{Scene, Subject};
use crate::cycles::{Find, Period, Request};
use crate::holomorphic::Approximate;
use crate::study::cycles::Plan;

impl Scene {
    /// A scene whose period follows its parameters.
    pub fn typed(formula: &str, parameters: &[(&str, &str)]) -> Self {
        let parameters = parameters.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        let request =
            Request { parameters, period: Period::Auto, find: Find::Attracting, ..Request::new(formula) };
        Self::new(Subject::Cycles(request))
    }

    pub fn request(&self) -> Option<&Request> {
        let Subject::Cycles(request) = &self.subject else { return None };
        Some(request)
    }

    pub fn request_mut(&mut self) -> &mut Request {
        let Subject::Cycles(request) = &mut self.subject else { panic!("the subject is no polynomial") };
        request
    }

    pub fn real(&self) -> Option<&RealSubject> {
        let Subject::Real(real) = &self.subject else { return None };
        Some(real)
    }

    pub fn plan(&self) -> Plan {
        Plan::new(self.request().unwrap()).unwrap()
    }

    pub fn approximate(&self) -> Approximate {
        Approximate { coefficients: self.plan().problem.function().numerator.approximate() }
    }
}
