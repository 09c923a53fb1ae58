//! One replicate: an independent search for the best score, and what its goal asks for after that.

use super::population::Population;
use super::probe::{Care, Probe};
use super::{Clades, Climber, Goal, Plan, Scored, job_seed};
use crate::tree::Topology;

/// Lone trees give up soon while hits are common, and try harder the rarer they are.
const FIRST_PATIENCE: f64 = 10.0;
const PATIENCE_GROWTH: f64 = 4.0;
const MOST_PATIENCE: f64 = 80.0;
/// Where hits take this many replicates or more, fresh starts say little of the consensus. Each
/// replicate then searches against so many clades, from the trees that are known.
const RARE: f64 = 10.0;
const RARE_OPPOSITIONS: usize = 12;
/// The passes that a probe may spend on rounds of TBR, which on a large tree would be most of its
/// work: in the first round, whose best score seldom lasts, and later.
const SWAPPING: [usize; 2] = [150, 1000];
/// The patience of the short searches that follow.
const BRIEF: f64 = 2.0;
/// About what looking for islands costs.
const LOOKING_PASSES: f64 = 16.0;
/// The share of the replicates that turn to a known best tree, if they hit and if they miss.
const TURNING: [f64; 2] = [0.3, 0.25];
/// The same for a resampled matrix, which has no time for more.
const GLANCING: f64 = 0.6;
/// The share of the looks for islands that end with a search against a clade.
const OPPOSING: f64 = 0.6;
/// The first so many replicates between them search against every given clade.
pub(super) const CYCLE: usize = 4;
/// The higher an entry, the more trees could lower it. One of fewer typical steps than this misses
/// some of its turns.
const HIGH_ENTRY: f64 = 4.5;
const OPPOSING_PATIENCE: f64 = 10.0;
/// A round of TBR hears of trees up to so many typical steps above the best. Higher entries are
/// lowered only by searches against their clades, which miss more.
const DECAY_SLACK: f64 = 8.0;

pub(super) struct Replicate<'a> {
    pub plan: &'a Plan,
    pub number: usize,
    /// About how many replicates a hit has taken.
    pub rarity: f64,
    /// `None` if it has a lone tree.
    pub population: Option<Population>,
    /// As in `Briefing`.
    pub stock: &'a [Topology],
    pub climber: Climber<'a>,
}

impl<'a> Replicate<'a> {
    /// The tree that it reaches by itself, then those that are news to the `known` table.
    pub fn run(mut self, start: Option<&Topology>, known: Option<&Clades>) -> Vec<Topology> {
        match start {
            Some(start) => self.climber.load(start),
            None => self.climber.build(&[self.climber.problem.root]),
        };
        let mut probe = self.search(known);
        let own = self.climber.tree().clone();
        let bred = self.breed_with_stock(probe.as_mut());
        let Some(mut probe) = probe else {
            return [own].into_iter().chain(bred).collect();
        };
        match self.plan.goal {
            Goal::Vote => self.glance(&mut probe),
            Goal::Decay(_) => self.oppose_in_turn(&mut probe),
            _ => self.look_for_islands(&mut probe),
        }
        let news = probe.table.evidence(known).into_iter();
        [own]
            .into_iter()
            .chain(news.map(|found| found.tree.clone()))
            .collect()
    }

    fn probe(&mut self, table: Clades, is_briefed: bool) -> Probe<'a> {
        let (passes, slack) = match self.plan.goal {
            Goal::Vote => (2, None),
            Goal::Decay(_) => (8, Some(DECAY_SLACK)),
            _ => (12, Some(1.0)),
        };
        // Each move on a plateau has large blocks worked out anew.
        let is_slow = self.climber.position.messages.is_screening();
        let care = Care {
            passes: if is_slow { passes.min(3) } else { passes },
            slack,
            swapping: SWAPPING[usize::from(is_briefed)],
        };
        let (climber, seed) = (&mut self.climber, !job_seed(self.plan.seed, self.number));
        Probe::new(table, care, climber.problem, climber.watch, seed)
    }

    /// That of a lone tree.
    fn patience(&self) -> f64 {
        let usual = match self.plan.goal {
            Goal::Vote => BRIEF,
            // Nothing else there looks for a better score than the one that is common.
            Goal::Score => FIRST_PATIENCE + PATIENCE_GROWTH * self.number as f64,
            _ => FIRST_PATIENCE + PATIENCE_GROWTH * self.rarity,
        };
        self.plan.effort * usual.min(MOST_PATIENCE)
    }

    /// Goes for the best score. Returns the probe that watched it, if the goal needs one.
    fn search(&mut self, known: Option<&Clades>) -> Option<Probe<'a>> {
        let (plan, target) = (self.plan, self.plan.target.unwrap_or(f64::MIN));
        let Some(known) = known else {
            match self.population {
                None => self.climber.improve(self.patience(), target),
                Some(population) => {
                    self.climber.evolve(population, target, |_| {});
                    self.climber.finish(target);
                }
            }
            let mut table = None;
            if !matches!(plan.goal, Goal::Score) {
                plan.tell(&mut table, &self.climber);
            }
            let mut probe = self.probe(table?, false);
            probe.cross_plateau(self.climber.tree());
            return Some(probe);
        };
        let (mut probe, patience) = (self.probe(known.clone(), true), self.patience());
        // The climber learns nothing but the score to stop at, so that its hit is its own.
        let (climber, target) = (&mut self.climber, known.best().score.max(target));
        if matches!(plan.goal, Goal::Vote) {
            probe.pursue(climber);
            probe.see(climber);
            probe.stray(climber, patience);
        } else if let Some(population) = self.population {
            climber.evolve(population, target, |climber| probe.see_if_close(climber));
            probe.see(climber);
        } else {
            climber.approach();
            climber.explore(patience, target, |climber| probe.see(climber));
        }
        Some(probe)
    }

    /// Unless its tree ties the best or ends the search, breeds from it and from those of earlier
    /// replicates. What that finds is no hit.
    fn breed_with_stock(&mut self, mut probe: Option<&mut Probe>) -> Option<Topology> {
        let population = self.population.filter(Population::is_large)?;
        let (own, climber) = (self.climber.scored(), &mut self.climber);
        let (target, tolerance) = (
            self.plan.target.unwrap_or(f64::MIN),
            climber.problem.tolerance(),
        );
        let mut trees = Vec::from_iter(self.stock.iter().map(|tree| Scored {
            score: climber.load(tree),
            tree: tree.clone(),
        }));
        if (own.score - trees.first()?.score).abs() <= tolerance || own.score <= target + tolerance
        {
            climber.load(&own.tree);
            return None;
        }
        trees.push(own);
        climber.breed(trees, population, target, |climber| {
            (probe.iter_mut()).for_each(|probe| probe.see_if_close(climber))
        });
        if probe.is_none() {
            climber.finish(target);
        }
        Some(climber.tree().clone())
    }

    fn glance(&mut self, probe: &mut Probe) {
        if self.climber.rng.f64() < GLANCING {
            self.climber.load(&probe.any_best());
            probe.stray(&mut self.climber, BRIEF * self.plan.effort);
        }
    }

    /// Works on from a best tree, and searches against a clade whose entry is low.
    fn look_for_islands(&mut self, probe: &mut Probe) {
        let (climber, patience) = (&mut self.climber, BRIEF * self.plan.effort);
        // Where hits are cheap, more of them find more islands than a close look at each.
        if self.number > 0 && climber.rng.f64() * LOOKING_PASSES > climber.passes() {
            return;
        }
        if self.rarity >= RARE {
            (0..RARE_OPPOSITIONS).for_each(|_| oppose_weak_clade(climber, probe, patience, false));
        }
        let is_hit = probe.table.is_best(climber.score());
        if climber.rng.f64() < TURNING[usize::from(!is_hit)] {
            climber.load(&probe.any_best());
        } else if !is_hit {
            return;
        }
        // Islands that no fresh start reaches lie beside known ones, where those are many.
        let share = (2.0 * probe.table.unresolved().powi(2)).min(1.0);
        let straying = patience.max(share * climber.passes());
        probe.cross_plateau(climber.tree());
        probe.stray(climber, straying);
        if climber.rng.f64() <= OPPOSING {
            oppose_weak_clade(climber, probe, patience, true);
        }
    }

    /// Searches against its share of the given clades, so that each has about a turn for each hit.
    fn oppose_in_turn(&mut self, probe: &mut Probe) {
        let (climber, number, effort) = (&mut self.climber, self.number, self.plan.effort);
        if climber.problem.permits(climber.score()) {
            probe.cross_plateau(climber.tree());
        }
        climber.load(&probe.any_best());
        probe.stray(climber, BRIEF * effort);
        probe.cross_plateau(climber.tree());
        let (is_first_turn, step) = (number < CYCLE, climber.typical_step());
        let cycle = match is_first_turn {
            true => CYCLE,
            false => (self.rarity as usize).clamp(1, CYCLE),
        };
        for place in probe.table.standing().collect::<Vec<_>>() {
            let least = probe.table.least(place);
            let chance = ((least - probe.table.best().score) / (HIGH_ENTRY * step)).powf(1.5);
            if place % cycle == number % cycle
                && (is_first_turn || climber.rng.f64() < chance)
                && let Some(found) = probe.oppose(place, OPPOSING_PATIENCE * effort, true)
                && found.score <= least
            {
                probe.cross_plateau(&found.tree);
            }
        }
    }
}

/// Searches against the clade with the lowest entry, of three that are drawn.
fn oppose_weak_clade(climber: &mut Climber, probe: &mut Probe, patience: f64, may_build: bool) {
    let drawn = climber.rng.choose_multiple(probe.table.standing(), 3);
    let least = |&place: &usize| probe.table.least(place);
    if let Some(place) = drawn
        .into_iter()
        .min_by(|x, y| least(x).total_cmp(&least(y)))
    {
        probe.oppose(place, patience, may_build);
    }
}
