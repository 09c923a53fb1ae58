//! A search's plan and the outcomes of its replicates, as R holds them.

use bluetail_core::search::{Briefing, Ending, Goal, Outcome as Found, Plan, Source};
use extendr_api::prelude::*;

use crate::convert::{edge_matrices, field, indices, read_splits, seed, topologies, typed};
use crate::failure::{Failure, Outcome};

const SOURCES: [(&str, Source); 3] = [
    ("independent", Source::Independent),
    ("replicate", Source::Replicate),
    ("elsewhere", Source::Elsewhere),
];

/// Reads the result of R's `search_plan()`.
pub fn read_plan(plan: &List, taxa: usize) -> Outcome<Plan> {
    let optional = |name| typed::<Option<f64>>(plan, name);
    let starts = topologies(&typed(plan, "starts")?, taxa)?;
    let numbers = indices(&field(plan, "start_numbers")?, usize::MAX)?;
    let splits = read_splits(&field(plan, "splits")?, taxa)?;
    Ok(Plan {
        seed: seed(&field(plan, "seed")?)?,
        threads: typed::<f64>(plan, "threads")? as usize,
        goal: match typed::<String>(plan, "goal")?.as_str() {
            "score" => Goal::Score,
            "consensus" => Goal::Consensus,
            "decay" => Goal::Decay(splits.into()),
            other => return Err(Failure::internal(format!("No such goal: {other}."))),
        },
        starts: numbers.into_iter().zip(starts).collect(),
        target: optional("target")?,
        most_replicates: optional("most_replicates")?.map(|most| most as usize),
        target_hits: optional("target_hits")?.map(|hits| hits as usize),
        effort: typed(plan, "effort")?,
        persist: typed(plan, "persist")?,
    })
}

/// A list of `trees`, `work` and `source` for each.
pub fn outcome_list<'a>(outcomes: impl IntoIterator<Item = &'a Found>) -> List {
    let convert = |found: &Found| {
        let named = SOURCES.iter().find(|(_, source)| *source == found.source);
        list!(
            trees = edge_matrices(&found.trees),
            work = found.work as f64,
            source = named.expect("each has a name").0
        )
    };
    outcomes.into_iter().map(convert).collect()
}

/// Reads an element of an `outcome_list`.
pub fn read_outcome(outcome: Robj, taxa: usize) -> Outcome<Found> {
    let outcome = List::try_from(outcome)?;
    let (name, trees) = (
        typed::<String>(&outcome, "source")?,
        typed::<List>(&outcome, "trees")?,
    );
    match SOURCES.iter().find(|(own, _)| *own == name) {
        Some(&(_, source)) if !trees.is_empty() => Ok(Found {
            trees: topologies(&trees, taxa)?,
            work: typed::<f64>(&outcome, "work")? as u64,
            source,
        }),
        _ => Err(Failure::internal("This is not a replicate's outcome.")),
    }
}

/// For a worker.
pub fn briefing_list(briefing: &Briefing) -> List {
    list!(
        trees = edge_matrices(&briefing.trees),
        hits = briefing.hits as f64,
        work = briefing.work as f64,
        stock = edge_matrices(&briefing.stock)
    )
}

/// Reads a `briefing_list`.
pub fn read_briefing(briefing: &List, taxa: usize) -> Outcome<Briefing> {
    Ok(Briefing {
        trees: topologies(&typed(briefing, "trees")?, taxa)?,
        hits: typed::<f64>(briefing, "hits")? as usize,
        work: typed::<f64>(briefing, "work")? as u64,
        stock: topologies(&typed(briefing, "stock")?, taxa)?,
    })
}

/// As in the attribute `stopped_by`.
pub fn ending_name(ending: Ending) -> &'static str {
    match ending {
        Ending::Rule => "rule",
        Ending::Budget => "budget",
        Ending::Replicates => "maxReplicates",
        Ending::Hits => "targetHits",
        Ending::Target => "stopAtScore",
    }
}
