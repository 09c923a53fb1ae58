//! All the best trees: walking their islands by TBR, and sampling them honestly.
//!
//! A sample, or one island, can share clades that the whole set does not. So each clade that the
//! trees share is searched against, and if not all may be kept, those that lack one come first.

mod bisections;
mod dissent;
mod sample;
mod scouts;
mod survey;
mod walk;

use super::{Climber, Problem, Scored, Watch};
use dissent::{Dissent, challenge, wander};
pub use sample::sample;
use scouts::{scout, scout_count, survey};
use walk::{Pool, Walk};

/// Which trees to keep.
#[derive(Debug, Clone, Copy)]
pub struct Harvest {
    /// At least 1.
    pub most_trees: usize,
    /// How much worse than the best a tree may be.
    pub suboptimal: f64,
    /// For the search among trees beyond `most_trees`.
    pub seed: u64,
    /// Multiplies the surveys for other islands.
    pub effort: f64,
}

/// Distinct trees, best first.
#[derive(Debug, Clone)]
pub struct Collection {
    /// Never empty.
    pub trees: Vec<Scored>,
    /// No other tree that is good enough is one move from any of them.
    pub exhausted: bool,
    /// For each clade that some best tree was found to lack, one of these lacks it.
    pub representative: bool,
}

/// Collects the trees around `seeds`, which are sorted best first. It starts again if it comes
/// upon a better one.
pub fn collect(problem: &Problem, seeds: &[Scored], harvest: Harvest, watch: &Watch) -> Collection {
    collect_on(1, problem, seeds, harvest, watch)
}

/// The same trees as `collect`, sooner.
pub fn collect_on(
    threads: usize,
    problem: &Problem,
    seeds: &[Scored],
    harvest: Harvest,
    watch: &Watch,
) -> Collection {
    if harvest.most_trees == 1 {
        return Collection {
            trees: seeds[..1].to_vec(),
            exhausted: false,
            representative: false,
        };
    }
    let mut climber = Climber::new(problem, watch, harvest.seed);
    let mut seeds = seeds.to_vec();
    loop {
        match gather(&mut climber, &seeds, harvest, threads) {
            Ok(collection) => return collection,
            Err(better) => {
                climber.load(&better.tree);
                climber.climb();
                watch.report(climber.score());
                seeds = vec![climber.scored()];
            }
        }
    }
}

/// The same trees, led by the few that share no more clades than all; and the number of those.
fn dissenters_first(trees: &[Scored], limit: f64) -> (Pool, usize) {
    let (fewest, mut pool) = (Dissent::among(trees).fewest(), Pool::default());
    pool.add_all(&fewest, limit);
    pool.add_all(trees, limit);
    (pool, fewest.len())
}

/// The trees as good as the first seed, then those nearly so; or else a better tree.
fn gather(
    climber: &mut Climber,
    seeds: &[Scored],
    harvest: Harvest,
    threads: usize,
) -> Result<Collection, Scored> {
    let (problem, watch, best) = (climber.problem, climber.watch, seeds[0].score);
    let walk = |suboptimal: f64| Walk {
        problem,
        watch,
        threads,
        best,
        limit: best + suboptimal + problem.tolerance(),
        most_trees: harvest.most_trees,
    };
    let (level, uphill) = (walk(0.0), walk(harvest.suboptimal));
    let mut pool = Pool::default();
    pool.add_all(seeds, level.limit);
    let mut exhausted = level.extend(&mut pool)?;
    let mut dissent = Dissent::among(&pool.trees);
    if !exhausted {
        wander(climber, &mut dissent, best).map_or(Ok(()), Err)?;
    }
    let known = if exhausted {
        pool.trees.len()
    } else {
        usize::MAX
    };
    let scouts = scout_count(problem.taxa(), known, dissent.unresolved());
    let mut others = scout(&level, scouts as usize, climber.rng.u64(..))?;
    let seed = climber.rng.u64(..);
    others.extend(survey(&level, dissent.dissenters(), harvest.effort, seed)?);
    let dissenting = others
        .iter()
        .filter(|found| dissent.hear(&found.tree, best));
    if dissenting.count() > 0 && !exhausted {
        wander(climber, &mut dissent, best).map_or(Ok(()), Err)?;
    }
    challenge(climber, &mut dissent, best, threads).map_or(Ok(()), Err)?;
    let mut dissenters = dissent.fewest();
    if exhausted {
        pool.add_all(&dissenters, level.limit);
        pool.add_all(&others, level.limit);
        exhausted = level.extend(&mut pool)?;
    }
    let mut representative = !watch.is_stopped();
    if !exhausted {
        dissenters.append(&mut pool.trees);
        let needed;
        (pool, needed) = dissenters_first(&dissenters, level.limit);
        representative &= needed <= harvest.most_trees;
    } else if harvest.suboptimal > 0.0 {
        pool.add_all(seeds, uphill.limit);
        pool.start_again();
        exhausted = uphill.extend(&mut pool)?;
        // Trees as good as the best keep their order, and stay in front.
        let rank = |found: &Scored| found.score.max(level.limit);
        pool.trees.sort_by(|x, y| rank(x).total_cmp(&rank(y)));
    }
    pool.trees.truncate(harvest.most_trees);
    Ok(Collection {
        trees: pool.trees,
        exhausted,
        representative,
    })
}
