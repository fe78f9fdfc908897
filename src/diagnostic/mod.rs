//! Errors, and the reports of mistakes that translating works around.

mod fault;
mod report;
mod reporter;

pub(crate) use fault::Fault;
pub use phrasal_catalog::{Error, ErrorKind};
pub use report::{Problem, Report};
pub(crate) use reporter::Reporter;
