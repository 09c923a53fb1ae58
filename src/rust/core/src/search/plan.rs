//! What a search is for, and what passes between it and its replicates.

use std::sync::Arc;

use super::population::Population;
use super::replicate::Replicate;
use super::{Clades, Climber, Problem, Split, Watch, job_seed};
use crate::tree::Topology;

/// What a search is to settle.
#[derive(Debug, Clone)]
pub enum Goal {
    /// The best score alone.
    Score,
    /// The strict consensus of the best trees.
    Consensus,
    /// The same, to the lower standard of one vote among many.
    Vote,
    /// The Bremer support of these splits of one set of taxa.
    Decay(Arc<[Split]>),
}

/// How to search, and when to stop.
#[derive(Debug, Clone)]
pub struct Plan {
    /// With the problem and the rest of the plan, it fixes the result.
    pub seed: u64,
    /// Changes nothing but the time.
    pub threads: usize,
    /// Decides the work of a replicate, and the stopping rule.
    pub goal: Goal,
    /// Trees to start from, each with its replicate's number. The others use stepwise addition.
    pub starts: Vec<(usize, Topology)>,
    /// Stop as soon as a tree scores this or less.
    pub target: Option<f64>,
    /// Stop after so many replicates.
    pub most_replicates: Option<usize>,
    /// Stop once so many replicates have reached the best score, and not before.
    pub target_hits: Option<usize>,
    /// Multiplies the work within each replicate, the budget, and above 1 the hits needed.
    pub effort: f64,
    /// With a time limit: go on until `target` is reached, however settled the score seems.
    pub persist: bool,
}

/// What the replicates of one round are told of those before.
#[derive(Debug, Clone, Default)]
pub struct Briefing {
    /// The evidence of the table, best first. None in the first round.
    pub trees: Vec<Topology>,
    /// How many replicates had reached the best score.
    pub hits: usize,
    /// Their work, as `Watch::work` counts it.
    pub work: u64,
    /// The best tree, and the best of those that replicates reached by themselves.
    pub stock: Vec<Topology>,
}

/// Where some trees come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// A replicate that began afresh and probed the table. Only these confirm a consensus.
    Independent,
    /// Any other replicate.
    Replicate,
    /// The user, the walk over the islands, or a replicate that was cut short.
    Elsewhere,
}

/// What one piece of a search found.
#[derive(Debug, Clone)]
pub struct Outcome {
    /// A replicate's own tree, reached without help; then those that may be news.
    pub trees: Vec<Topology>,
    /// As `Watch::work` counts it.
    pub work: u64,
    /// Decides what it counts for.
    pub source: Source,
}

impl Outcome {
    /// Trees that no replicate ended on, if there are any.
    pub fn elsewhere(trees: Vec<Topology>) -> Option<Self> {
        (!trees.is_empty()).then_some(Self {
            trees,
            work: 0,
            source: Source::Elsewhere,
        })
    }
}

impl Plan {
    /// One thread, which decides for itself when to stop.
    pub fn new(seed: u64, goal: Goal) -> Self {
        Self {
            seed,
            threads: 1,
            goal,
            starts: Vec::new(),
            target: None,
            most_replicates: None,
            target_hits: None,
            effort: 1.0,
            persist: false,
        }
    }

    /// Tells a table of the climber's tree, or begins it with that. True if it was news.
    pub(super) fn tell(&self, table: &mut Option<Clades>, climber: &Climber) -> bool {
        let given = match &self.goal {
            Goal::Decay(splits) => Some(Arc::clone(splits)),
            _ => None,
        };
        match table {
            _ if !climber.problem.permits(climber.score()) => false,
            Some(table) => table.hear(climber.tree(), climber.score()),
            None => {
                *table = Some(Clades::new(
                    climber.scored(),
                    given,
                    climber.problem.tolerance(),
                ));
                true
            }
        }
    }

    /// The job that runs any replicate of a round, whose result depends on its number alone.
    pub fn replicates<'a>(
        &'a self,
        problem: &'a Problem,
        briefing: &Briefing,
    ) -> impl Fn(usize, &Watch) -> Outcome + Sync + use<'a> {
        let (idle, mut known, hits) = (Watch::new(f64::INFINITY), None, briefing.hits);
        let passes_per_hit = briefing.work as f64 / ((hits + 1) * 2 * problem.taxa()) as f64;
        let stock = briefing.stock.clone();
        let mut reader = Climber::new(problem, &idle, 0);
        for tree in &briefing.trees {
            reader.load(tree);
            self.tell(&mut known, &reader);
        }
        move |number, watch| {
            let start = self.starts.iter().find(|(own, _)| *own == number);
            let watch = watch.child();
            let replicate = Replicate {
                plan: self,
                number,
                rarity: number as f64 / (hits + 1) as f64,
                population: Population::suited(problem.taxa(), passes_per_hit, self.effort)
                    .filter(|_| !matches!(self.goal, Goal::Vote)),
                stock: &stock,
                climber: Climber::hasty(problem, &watch, job_seed(self.seed, number)),
            };
            let trees = replicate.run(start.map(|(_, tree)| tree), known.as_ref());
            Outcome {
                trees: trees.iter().map(Topology::canonical).collect(),
                work: watch.work(),
                source: match (start, &self.goal) {
                    _ if watch.is_stopped() => Source::Elsewhere,
                    (Some(_), _) | (_, Goal::Score) => Source::Replicate,
                    _ => Source::Independent,
                },
            }
        }
    }
}
