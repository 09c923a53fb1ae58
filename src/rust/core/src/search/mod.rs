//! Finding the best trees.
//!
//! A `Problem` says what to minimise. A `Climber` holds one tree and changes it. `run` sends many
//! climbers after the best score, and `collect` gathers the trees that have it.

mod addition;
pub mod classic;
mod climber;
mod driver;
mod exact;
mod faces;
mod fuse;
mod islands;
mod jobs;
mod perturb;
mod position;
mod problem;
mod replicate;
mod sector;
mod support;
mod sweep;
mod tbr;
mod watch;

pub use climber::Climber;
pub use driver::{Findings, Plan, run};
pub use exact::{Exact, Proof};
pub use islands::{Collection, Harvest, collect, collect_on, sample};
pub use jobs::{job_seed, run_in_order};
pub use position::Snapshot;
pub use problem::{Constraints, Problem, Split};
pub use replicate::Scored;
pub use support::{Trial, lacks, run_each};
pub use tbr::Reach;
pub use watch::Watch;
