//! When a search has done enough.

use super::replicate::CYCLE;
use super::{Goal, Plan};

/// A search for the score alone ends with so many hits in at least so many replicates.
const ENOUGH_HITS: usize = 8;
const FEWEST_REPLICATES: usize = 16;
/// Failing that, it ends after so many replicates, if the later half brought no better score; or at
/// the budget.
const USUAL_REPLICATES: usize = 40;
/// A score that was asked for, and not yet reached, is worth this many times the search.
const TARGET_FACTOR: f64 = 4.0;
/// Cheap hits raise the hits needed by at most so many times the usual for each broken clade, and
/// in all.
const CHEAP_FOR_EACH_BROKEN: f64 = 2.0;
const MOST_CHEAP: f64 = 40.0;
/// Hits grow rare faster than trees grow large. So beyond so many edges the budget's passes grow too,
/// by at most so many times, and while they make no more than so many cuts.
const SMALL_EDGES: f64 = 150.0;
const MOST_GROWTH: f64 = 4.0;
const MOST_GROWN_CUTS: f64 = 5e6;
/// No more successes than this add to the budget.
const MOST_PAID: f64 = 100.0;

/// Why a search needs no more replicates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The stopping rule was met.
    Rule,
    /// The best score was hit too seldom for that.
    Budget,
    /// `Plan::most_replicates`.
    Replicates,
    /// `Plan::target_hits`.
    Hits,
    /// `Plan::target`.
    Target,
}

/// What the stopping rule counts.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Tally {
    /// The replicates that are finished.
    pub replicates: usize,
    /// Those that reached the best score by themselves.
    pub hits: usize,
    /// The independent hits since the table's reading last changed.
    pub stable_hits: usize,
    /// The replicates that were finished when the best score last fell.
    pub last_improved: usize,
    /// The replicates that reached or bettered the best score of their time.
    pub(super) successes: usize,
    /// The outcomes that changed the reading, from the one that brought the best score.
    pub(super) changes: usize,
    /// The work so far and at the last change, as `Watch::work` counts it.
    pub(super) work: u64,
    pub(super) work_at_change: u64,
    /// The edges of a tree, and the share of its clades that best trees have been seen to lack.
    pub(super) edges: usize,
    pub(super) unresolved: f64,
}

/// A stopping rule and a budget.
struct Standard {
    /// The hits that must follow the last change. One more must for each that came before it, as
    /// a change that took long to find shows that the matrix has rare islands.
    hits: f64,
    /// A vast plateau draws searches away from small islands, and each change is a sign of more.
    /// So this much work buys more hits: more after several changes, and less for a resolved tree.
    spare_work: f64,
    /// The budget in passes over the tree, and what each success adds to it.
    passes: f64,
    for_each_success: f64,
}

impl Standard {
    fn of(goal: &Goal) -> Self {
        let (hits, spare_work, passes, for_each_success) = match goal {
            // A clade that one hit in seven would break outlasts 20 hits less than 1 time in 20.
            Goal::Score | Goal::Consensus => (20.0, 8e5, 5000.0, 600.0),
            Goal::Vote => (12.0, 1.5e4, 130.0, 0.0),
            // Each of these hits comes with a search against each clade.
            Goal::Decay(splits) => (15.0, 0.0, 5000.0 + 600.0 * splits.len() as f64, 600.0),
        };
        Self {
            hits,
            spare_work,
            passes,
            for_each_success,
        }
    }
}

impl Tally {
    /// How many hits must follow the last change, for the rule to be met.
    pub fn hits_needed(&self, plan: &Plan) -> usize {
        let standard = Standard::of(&plan.goal);
        let spare = standard.spare_work * (self.changes as f64).sqrt() * self.unresolved;
        let affordable = spare * self.hits as f64 / self.work.max(1) as f64;
        let broken = self.unresolved * (self.edges / 2) as f64;
        let most = standard.hits * (1.0 + (CHEAP_FOR_EACH_BROKEN * broken).min(MOST_CHEAP));
        let needed = affordable.clamp(standard.hits, most) * plan.effort.max(1.0);
        needed.ceil() as usize + (self.hits - self.stable_hits)
    }

    /// Whether the table's reading has stood long enough.
    pub fn meets_rule(&self, plan: &Plan) -> bool {
        self.stable_hits >= self.hits_needed(plan)
    }

    /// Whether enough replicates have run for each given clade to have been searched against.
    pub fn has_opposed(&self, place: usize) -> bool {
        place % CYCLE < self.replicates
    }

    /// Why the search should end here, if it should. It has not reached `Plan::target`.
    pub(super) fn ending(&self, plan: &Plan) -> Option<Ending> {
        if plan
            .most_replicates
            .is_some_and(|most| self.replicates >= most)
        {
            return Some(Ending::Replicates);
        }
        if let Some(wanted) = plan.target_hits {
            return (self.hits >= wanted).then_some(Ending::Hits);
        }
        let factor = plan.target.map_or(1.0, |_| TARGET_FACTOR);
        let reaches = |count: usize, needed: usize| count as f64 >= factor * needed as f64;
        let is_confirmed = match plan.goal {
            Goal::Score => {
                reaches(self.hits, ENOUGH_HITS) && reaches(self.replicates, FEWEST_REPLICATES)
            }
            _ => reaches(self.stable_hits, self.hits_needed(plan)),
        };
        let is_stale = matches!(plan.goal, Goal::Score)
            && reaches(self.replicates, USUAL_REPLICATES)
            && self.replicates >= 2 * self.last_improved;
        let is_spent = is_stale || self.work as f64 >= factor * self.budget(plan);
        match (is_confirmed, is_spent) {
            _ if plan.persist => None,
            (true, _) => Some(Ending::Rule),
            (_, true) => Some(Ending::Budget),
            _ => None,
        }
    }

    /// Successes earn more, so that a search which could meet the rule is given the time to. One
    /// that has just changed the reading goes on a little, up to twice its budget.
    fn budget(&self, plan: &Plan) -> f64 {
        if matches!(plan.goal, Goal::Decay(_)) && self.replicates < CYCLE {
            return f64::INFINITY;
        }
        let effort = match plan.goal {
            // Its count of replicates is limit enough for a slight search.
            Goal::Score => plan.effort.max(1.0),
            _ => plan.effort,
        };
        let (standard, pass) = (Standard::of(&plan.goal), effort * self.edges as f64);
        let earned = standard.for_each_success * (self.successes as f64).min(MOST_PAID);
        let edges = self.edges as f64;
        let growth = match plan.goal {
            Goal::Score | Goal::Consensus => (edges / SMALL_EDGES).powi(2).min(MOST_GROWTH),
            _ => 1.0,
        };
        let growth = growth.min(MOST_GROWN_CUTS / edges / standard.passes);
        let budget = (standard.passes + earned) * growth.max(1.0) * pass;
        (self.work_at_change as f64 + standard.passes * pass / 4.0).clamp(budget, 2.0 * budget)
    }
}
