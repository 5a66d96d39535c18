//! Specifications in the notations of other tools.

mod circ;
mod lowering;
mod names;

pub use circ::CircVariant;
pub(crate) use lowering::Lowered;
pub(crate) use names::{Dialect, greek_name};

use crate::unfold::ProperSpec;
use wellspring_rewriting::Format;

impl ProperSpec {
    /// Obs(R_s) ∪ R_d as a file for termination provers, in ASCII.
    pub fn obs(&self, format: Format) -> String {
        self.lowered_obs(Dialect::Prover).system.write(format)
    }

    pub(crate) fn lowered_obs(&self, dialect: Dialect) -> Lowered<'_> {
        Lowered::new(&self.spec.signature, dialect, &[self.obs_rules(), self.data_rules()].concat(), &[])
    }
}
