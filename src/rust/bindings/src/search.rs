//! The search for the best trees, in stages between which R saves and spreads the work.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::Mutex;

use bluetail_core::search::{
    Climber, Findings, Harvest, Plan, Problem, Watch, collect_on, job_seed, run_in_order,
};
use bluetail_core::tree::{Splits, Topology};
use extendr_api::prelude::*;

use crate::convert::{
    edge_matrices, edge_matrix, field, indices, seed, topologies, topology, typed,
};
use crate::failure::{Outcome, guarded};
use crate::prepared::{pointee, problem};
use crate::supervise;

struct Search {
    problem: Problem,
    plan: Plan,
    findings: RefCell<Findings>,
}

fn read_plan(plan: &List, taxa: usize) -> Outcome<Plan> {
    let optional = |name| typed::<Option<f64>>(plan, name);
    let starts = topologies(&typed(plan, "starts")?, taxa)?;
    let numbers = indices(&field(plan, "start_numbers")?, usize::MAX)?;
    Ok(Plan {
        seed: seed(&field(plan, "seed")?)?,
        threads: typed::<f64>(plan, "threads")? as usize,
        starts: numbers.into_iter().zip(starts).collect(),
        target: optional("target")?,
        most_replicates: optional("most_replicates")?.map(|most| most as usize),
        target_hits: optional("target_hits")?.map(|hits| hits as usize),
        effort: typed(plan, "effort")?,
        persist: typed(plan, "persist")?,
    })
}

#[extendr]
fn start_search(pointer: Robj, constraints: Robj, plan: List) -> Robj {
    guarded(|| {
        let problem = problem(&pointer, &constraints)?;
        Ok(ExternalPtr::new(Search {
            plan: read_plan(&plan, problem.taxa())?,
            problem,
            findings: RefCell::default(),
        }))
    })
}

/// Runs replicates until the plan is met. Ticks get the trees of those finished since the last
/// tick and the best tree so far, and the result has the rest.
#[extendr]
fn extend_search(search: Robj, seconds: f64, tick: Robj) -> Robj {
    guarded(|| {
        let Search {
            problem,
            plan,
            findings,
        } = pointee(&search)?;
        let findings = &mut *findings.borrow_mut();
        let unreported = Mutex::new((Vec::new(), findings.hits(problem)));
        let lock = || unreported.lock().expect("holders cannot panic");
        let news = |watch: &Watch| -> Robj {
            let (finished, hits) = {
                let mut unreported = lock();
                (std::mem::take(&mut unreported.0), unreported.1)
            };
            let leader = watch.take_leader();
            list!(
                finished = edge_matrices(&finished),
                leader = edge_matrices(&leader),
                hits = hits as i32
            )
            .into()
        };
        let (timed_out, candidates) = supervise::run_with_news(&tick, seconds, news, |watch| {
            findings.extend(problem, plan, watch, |tree, findings| {
                let mut unreported = lock();
                unreported.0.push(tree.clone());
                unreported.1 = findings.hits(problem);
            });
            (watch.timed_out(), watch.candidates())
        });
        let finished = edge_matrices(&lock().0);
        Ok(list!(
            finished = finished,
            timed_out = timed_out,
            candidates = candidates as f64
        ))
    })
}

/// Runs some consecutive replicates for another process to absorb.
#[extendr]
fn run_replicates(search: Robj, first: i32, count: i32, seconds: f64, tick: Robj) -> Robj {
    guarded(|| {
        let Search { problem, plan, .. } = pointee(&search)?;
        let numbers = first as usize - 1..(first + count) as usize - 1;
        let (mut trees, mut whole) = (Vec::new(), Vec::new());
        let candidates = supervise::run(&tick, seconds, |watch| {
            let job = |number: usize, watch: &Watch| plan.replicate(problem, number, watch);
            run_in_order(numbers, plan.threads, watch, job, |_, tree, is_whole| {
                trees.push(tree);
                whole.push(is_whole);
                ControlFlow::Continue(())
            });
            watch.candidates()
        });
        Ok(list!(
            trees = edge_matrices(&trees),
            whole = whole,
            candidates = candidates as f64
        ))
    })
}

/// Takes in replicates that ran elsewhere or earlier, and returns how many the plan had use for.
#[extendr]
fn absorb_replicates(search: Robj, edges: List, whole: bool, seconds: f64, tick: Robj) -> Robj {
    guarded(|| {
        let Search {
            problem,
            plan,
            findings,
        } = pointee(&search)?;
        let findings = &mut *findings.borrow_mut();
        let trees = topologies(&edges, problem.taxa())?;
        let before = findings.replicate_scores.len();
        supervise::run(&tick, seconds, |watch| {
            for tree in &trees {
                if !whole {
                    findings.offer(problem, tree, watch);
                } else if !findings.settled {
                    findings.absorb(problem, plan, tree, true, watch);
                }
            }
        });
        Ok((findings.replicate_scores.len() - before) as i32)
    })
}

#[extendr]
fn search_findings(search: Robj) -> Robj {
    guarded(|| {
        let Search {
            problem, findings, ..
        } = pointee(&search)?;
        let findings = findings.borrow();
        let permitted = |&score: &f64| Rfloat::from(problem.permits(score).then_some(score));
        let scores = findings.replicate_scores.iter().map(permitted);
        Ok(list!(
            score = findings.best_score(),
            leader = edge_matrices(findings.trees.first().map(|best| &best.tree)),
            permitted = problem.permits(findings.best_score()),
            replicate_scores = Doubles::from_values(scores),
            tolerance = problem.tolerance(),
            hits = findings.hits(problem) as i32,
            last_improved = findings.last_improved as i32,
            settled = findings.settled
        ))
    })
}

/// The trees to return. Each one's `stage` is 1 if it was given, 2 if a replicate found it, else 3.
#[extendr]
fn collect_trees(search: Robj, most: f64, suboptimal: f64, seconds: f64, tick: Robj) -> Robj {
    guarded(|| {
        let Search {
            problem,
            plan,
            findings,
        } = pointee(&search)?;
        let seeds = &findings.borrow().trees;
        let harvest = Harvest {
            most_trees: most as usize,
            suboptimal,
            seed: job_seed(plan.seed, usize::MAX),
            effort: plan.effort,
        };
        let (collection, timed_out, candidates) = supervise::run(&tick, seconds, |watch| {
            watch.report(seeds[0].score);
            let collection = collect_on(plan.threads, problem, seeds, harvest, watch);
            (collection, watch.timed_out(), watch.candidates())
        });
        let mut splits = Splits::default();
        let mut print = |tree: &Topology| splits.read(tree).fingerprint();
        let given: Vec<u64> = plan.starts.iter().map(|(_, tree)| print(tree)).collect();
        let found: Vec<u64> = seeds.iter().map(|seed| print(&seed.tree)).collect();
        let trees = || collection.trees.iter().map(|kept| &kept.tree);
        let stage = |tree| match print(tree) {
            print if given.contains(&print) => 1,
            print if found.contains(&print) => 2,
            _ => 3,
        };
        Ok(list!(
            edges = edge_matrices(trees()),
            stage = trees().map(stage).collect::<Vec<i32>>(),
            exhausted = collection.exhausted,
            representative = collection.representative,
            timed_out = timed_out,
            candidates = candidates as f64
        ))
    })
}

/// The taxa in `first` are added first.
#[extendr]
fn addition_tree(pointer: Robj, constraints: Robj, first: Robj, draw: Robj, tick: Robj) -> Robj {
    guarded(|| {
        let problem = problem(&pointer, &constraints)?;
        let (first, seed) = (indices(&first, problem.taxa())?, seed(&draw)?);
        let found = supervise::run(&tick, f64::INFINITY, |watch| {
            let mut climber = Climber::new(&problem, watch, seed);
            climber.build(&first);
            climber.meet_constraints();
            climber.scored()
        });
        Ok(list!(
            edge = edge_matrix(&found.tree.to_edges(0)),
            permitted = problem.permits(found.score)
        ))
    })
}

/// Roots binary trees between the outgroup and the rest, or failing that on its first taxon.
#[extendr]
fn root_trees(edges: List, taxa: i32, outgroup: Robj) -> Robj {
    guarded(|| {
        let outgroup = indices(&outgroup, taxa as usize)?;
        let (mut rooted, mut separate) = (Vec::new(), Vec::new());
        for edge in edges.values() {
            let tree = topology(&edge, taxa as usize)?;
            let port = tree.edge_below(&outgroup);
            separate.push(port.is_some());
            rooted.push(edge_matrix(&tree.to_edges(port.unwrap_or(outgroup[0]))));
        }
        Ok(list!(
            edges = List::from_values(rooted),
            separate = separate
        ))
    })
}

#[extendr]
fn core_count() -> i32 {
    std::thread::available_parallelism().map_or(1, |cores| cores.get() as i32)
}

extendr_module! {
    mod search;
    fn start_search;
    fn extend_search;
    fn run_replicates;
    fn absorb_replicates;
    fn search_findings;
    fn collect_trees;
    fn addition_tree;
    fn root_trees;
    fn core_count;
}
