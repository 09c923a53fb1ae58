//! The whole search: independent replicates, taken in one by one until more would not help.
//!
//! Replicates run in rounds, and know only what was found before theirs began. The rounds do not
//! depend on the threads, and so neither does the result.

use std::ops::{ControlFlow, Range};

use super::islands::collect;
use super::{
    Briefing, Clades, Climber, Collection, Ending, Goal, Harvest, Outcome, Plan, Problem, Scored,
    Source, Tally, Watch, job_seed, run_in_order,
};
use crate::tree::{Splits, Topology};

/// The best distinct trees are kept for fusing.
const ELITE: usize = 8;
/// So many replicates' own trees are kept for breeding.
const STOCK: usize = 10;
/// The replicates of the first round, at effort 1. A later one has half as many as went before.
const FIRST_ROUND: f64 = 4.0;

/// What the replicates so far have found.
#[derive(Clone, Default)]
pub struct Findings {
    /// Distinct trees, best first: all the best, and some others.
    pub trees: Vec<Scored>,
    /// `None` until a tree meets the constraints.
    pub table: Option<Clades>,
    /// The score that each finished replicate reached by itself.
    pub replicate_scores: Vec<f64>,
    /// What the stopping rule counts.
    pub tally: Tally,
    /// `None` while the plan calls for more replicates.
    pub ending: Option<Ending>,
    /// For the round in hand.
    pub briefing: Briefing,
    /// The best of the trees that replicates reached by themselves, best first.
    stock: Vec<Scored>,
    round_start: usize,
    fingerprints: Vec<u64>,
}

impl Findings {
    /// Infinite before the first tree.
    pub fn best_score(&self) -> f64 {
        self.trees.first().map_or(f64::INFINITY, |best| best.score)
    }

    /// The numbers of the replicates that are left of the round in hand.
    pub fn round(&self, plan: &Plan) -> Range<usize> {
        let size = match plan.goal {
            Goal::Vote => 1,
            _ => ((FIRST_ROUND * plan.effort.max(1.0)) as usize).max(self.round_start / 2),
        };
        let end = self.round_start.saturating_add(size);
        self.tally.replicates..end.min(plan.most_replicates.unwrap_or(usize::MAX))
    }

    /// Takes in the next replicate's outcome, or trees from elsewhere.
    pub fn absorb(&mut self, problem: &Problem, plan: &Plan, outcome: &Outcome, watch: &Watch) {
        let seed = job_seed(!plan.seed, self.tally.replicates);
        let mut climber = Climber::new(problem, watch, seed);
        let (before, tolerance) = (self.best_score(), problem.tolerance());
        let target = plan.target.map_or(f64::MIN, |target| target + tolerance);
        let own = climber.load(&outcome.trees[0]);
        let is_replicate = outcome.source != Source::Elsewhere;
        if is_replicate {
            self.replicate_scores.push(own);
            self.tally.replicates += 1;
            self.tally.successes += usize::from(own <= before + tolerance);
            self.tally.work += outcome.work;
            let place = self.stock.partition_point(|kept| kept.score < own);
            self.stock.insert(place, climber.scored());
            self.stock.truncate(STOCK);
        }
        let mut is_news = false;
        for tree in &outcome.trees {
            climber.load(tree);
            is_news |= self.hear(plan, &climber);
        }
        // A probing replicate has been fused with the best trees, which is enough if it hit.
        let is_enough = matches!(plan.goal, Goal::Vote) || (own - before).abs() <= tolerance;
        let is_fused = outcome.source == Source::Independent && is_enough;
        if is_replicate && !is_fused && own > target && before.is_finite() {
            climber.load(&outcome.trees[0]);
            is_news |= self.fuse_with_elite(plan, &mut climber);
        }
        let best = self.best_score();
        if best < before - tolerance {
            (self.tally.last_improved, self.tally.changes) = (self.tally.replicates, 0);
        }
        if is_news {
            self.tally.changes += 1;
            self.tally.work_at_change = self.tally.work;
            self.tally.stable_hits = 0;
        } else if outcome.source == Source::Independent && own <= best + tolerance {
            self.tally.stable_hits += 1;
        }
        let is_hit = |score: &&f64| **score <= best + tolerance;
        self.tally.hits = self.replicate_scores.iter().filter(is_hit).count();
        self.tally.edges = 2 * problem.taxa() - 3;
        self.tally.unresolved = self.table.as_ref().map_or(0.0, Clades::unresolved);
        watch.report(best);
        self.ending = match best <= target {
            true => Some(Ending::Target),
            false => self.tally.ending(plan),
        };
        if !is_replicate || self.round(plan).is_empty() {
            self.begin_round(plan);
        }
    }

    fn begin_round(&mut self, plan: &Plan) {
        self.round_start = self.tally.replicates;
        let table = self.table.as_ref();
        let table = table.filter(|_| !matches!(plan.goal, Goal::Score));
        let evidence = table.into_iter().flat_map(|table| table.evidence(None));
        let stock = self.trees.iter().take(1).chain(&self.stock);
        self.briefing = Briefing {
            trees: evidence.map(|found| found.tree.canonical()).collect(),
            hits: self.tally.hits,
            work: self.tally.work,
            stock: stock.map(|found| found.tree.canonical()).collect(),
        };
    }

    /// True if the climber's tree changes what is read from the table.
    fn hear(&mut self, plan: &Plan, climber: &Climber) -> bool {
        self.keep(climber.scored(), climber.problem);
        plan.tell(&mut self.table, climber)
    }

    fn fuse_with_elite(&mut self, plan: &Plan, climber: &mut Climber) -> bool {
        let (newcomer, mut is_news) = (climber.tree().clone(), false);
        let best = self.trees[0].tree.clone();
        let donors: Vec<Topology> = self
            .trees
            .iter()
            .take(ELITE)
            .map(|donor| donor.tree.clone())
            .collect();
        for (receiver, donors) in [
            (&newcomer, donors.as_slice()),
            (&best, std::slice::from_ref(&newcomer)),
        ] {
            climber.load(receiver);
            if donors.iter().filter(|donor| climber.fuse(donor)).count() > 0 {
                climber.descend(climber.near());
                if climber.score() < self.best_score() - climber.problem.tolerance() {
                    climber.climb();
                }
                is_news |= self.hear(plan, climber);
            }
        }
        is_news
    }

    fn keep(&mut self, found: Scored, problem: &Problem) {
        let fingerprint = Splits::of(&found.tree).fingerprint();
        if self.fingerprints.contains(&fingerprint) {
            return;
        }
        let place = self
            .trees
            .partition_point(|kept| kept.score <= found.score + problem.tolerance());
        self.trees.insert(place, found);
        self.fingerprints.insert(place, fingerprint);
        let best = self
            .trees
            .partition_point(|kept| kept.score <= self.best_score() + problem.tolerance());
        self.trees.truncate(best.max(ELITE));
        self.fingerprints.truncate(best.max(ELITE));
    }

    /// Runs further replicates until the plan is met or `watch` stops them. Each one that is
    /// finished goes to `record`; absorbing those again gives these findings again.
    pub fn extend(
        &mut self,
        problem: &Problem,
        plan: &Plan,
        watch: &Watch,
        mut record: impl FnMut(&Outcome, &Self) + Send,
    ) {
        while self.ending.is_none() && (self.trees.is_empty() || !watch.is_stopped()) {
            let (job, mut unbroken) = (plan.replicates(problem, &self.briefing), true);
            run_in_order(
                self.round(plan),
                plan.threads,
                watch,
                job,
                |_, mut outcome, whole| {
                    unbroken &= whole;
                    if !unbroken {
                        outcome.source = Source::Elsewhere;
                    }
                    self.absorb(problem, plan, &outcome, watch);
                    if unbroken {
                        watch.count_done(1);
                        record(&outcome, self);
                    }
                    match self.ending {
                        Some(_) => ControlFlow::Break(()),
                        None => ControlFlow::Continue(()),
                    }
                },
            );
        }
    }

    /// Collects the best trees. If some are news they are absorbed, and returned too; the rule may
    /// then call for more replicates.
    pub fn collect(
        &mut self,
        problem: &Problem,
        plan: &Plan,
        harvest: Harvest,
        watch: &Watch,
    ) -> (Collection, Option<Outcome>) {
        let collection = collect(problem, &self.trees, harvest, plan.threads, watch);
        let Some(mut table) = self.table.clone() else {
            return (collection, None);
        };
        let is_news = |found: &&Scored| table.hear(&found.tree, found.score);
        let news = collection.trees.iter().filter(is_news);
        let news = Outcome::elsewhere(news.map(|found| found.tree.canonical()).collect());
        news.iter()
            .for_each(|news| self.absorb(problem, plan, news, watch));
        (collection, news)
    }
}

/// Searches by the plan, from what is known, and collects the best trees.
pub fn search(
    problem: &Problem,
    plan: &Plan,
    known: Vec<Topology>,
    harvest: Harvest,
    watch: &Watch,
) -> (Findings, Collection) {
    let mut findings = Findings::default();
    if let Some(known) = Outcome::elsewhere(known) {
        findings.absorb(problem, plan, &known, watch);
    }
    loop {
        findings.extend(problem, plan, watch, |_, _| {});
        let (collection, _) = findings.collect(problem, plan, harvest, watch);
        if findings.ending.is_some() || watch.is_stopped() {
            return (findings, collection);
        }
    }
}
