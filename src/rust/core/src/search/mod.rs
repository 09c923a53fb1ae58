//! Finding the best trees.
//!
//! A `Problem` says what to minimise. A `Climber` holds one tree and changes it. `search` sends many
//! climbers after the best score, and keeps in `Clades` the least score seen without each clade.

mod addition;
mod clades;
pub mod classic;
mod climber;
mod exact;
mod faces;
mod findings;
mod fuse;
mod improve;
mod islands;
mod jobs;
mod neighbours;
mod perturb;
mod plan;
mod population;
mod position;
mod probe;
mod problem;
mod replicate;
mod sector;
mod stopping;
mod sweep;
mod tbr;
mod watch;

pub use clades::Clades;
pub use climber::Climber;
pub use exact::{Exact, Proof};
pub use findings::{Findings, search};
pub use improve::Scored;
pub use islands::{Collection, Harvest};
pub use jobs::{job_seed, run_each, run_in_order};
pub use neighbours::{RelativeSupport, Swap, lost_by_swapping};
pub use plan::{Briefing, Goal, Outcome, Plan, Source};
pub use position::Snapshot;
pub use problem::{Constraints, Problem, Split};
pub use stopping::{Ending, Tally};
pub use tbr::Reach;
pub use watch::Watch;
