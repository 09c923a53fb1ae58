//! A block as step matrices over listed labels: one if it has few, else several that bound it.
//!
//! The bound has a *chain* for each dependent that controls nothing: that dependent and its
//! controllers, whose own costs are shared out among their chains. Each chain may label the
//! controllers as suits it, which seldom helps, so the bound is close to the length.

use super::members::bits;
use super::{Block, BlockRule};
use crate::criterion::column::{Column, LabelCosts, MOST_LABELS};
use crate::matrix::Cell;

/// Under xform a controller's costs are shared out in so many whole parts, which keeps units large.
const PARTS: f64 = 60.0;

/// Some members, each after its controller, and the share of each one's costs that counts.
type Shares = Vec<(usize, f64)>;

/// A cell for each member of the block: one state, or `-`.
type Label = Vec<Cell>;

impl Block {
    /// The block as one column, if it has few labels, and their costs are small distances.
    pub(in crate::criterion) fn exact_column(&self) -> Option<Column> {
        let all: Shares = (0..self.characters.len())
            .map(|member| (member, 1.0))
            .collect();
        let (costs, is_whole) = self.label_costs(&all)?;
        is_whole.then(|| Column::of_labels(&costs, false))?
    }

    /// Columns whose lengths add up to at most the block's, on any tree of all the taxa.
    pub(in crate::criterion) fn bounding_columns(&self) -> Option<Vec<Column>> {
        let members = &self.model.members;
        let is_listed = |member: usize| self.labels(&self.chain(member)).is_some();
        let listed: Vec<bool> = (0..members.len()).map(is_listed).collect();
        let is_end = |&member: &usize| {
            listed[member]
                && !members[member]
                    .dependents
                    .iter()
                    .any(|&other| listed[other])
        };
        let ends: Vec<usize> = (0..members.len()).filter(is_end).collect();
        let chains = ends.iter().map(|&end| {
            let share = |member: usize| (member, self.share(member, end, &ends, &listed));
            let shares: Shares = self.chain(end).into_iter().map(share).collect();
            Some(self.label_costs(&shares)?.0)
        });
        // Under HSJ the members beyond these count for too little to matter.
        let is_xform = self.model.rule == BlockRule::Xform;
        let has_few_states =
            |member: usize| members[member].states.count_ones() <= MOST_LABELS as u32;
        let beyond = (0..members.len())
            .filter(|&member| is_xform && !listed[member] && has_few_states(member));
        let tables = chains.chain(beyond.map(|member| Some(self.alone(member))));
        let columns = tables.map(|costs| Column::of_labels(&costs?, true));
        listed[0].then(|| columns.collect())?
    }

    /// A member after its controllers.
    fn chain(&self, member: usize) -> Vec<usize> {
        let above = |&member: &usize| Some(self.model.members[member].controller?.0);
        let mut chain: Vec<usize> = std::iter::successors(Some(member), above).collect();
        chain.reverse();
        chain
    }

    /// The share of a member's costs that falls to the chain that ends in `end`. It follows what
    /// the chain's other members can cost, so that each chain weighs them as the block does.
    fn share(&self, member: usize, end: usize, ends: &[usize], listed: &[bool]) -> f64 {
        let members = &self.model.members;
        if self.model.rule == BlockRule::Xform {
            let up_to = |last: usize| {
                ends.iter()
                    .filter(|end| (member..last).contains(end))
                    .count()
            };
            let parts =
                |ends: usize| (ends as f64 * PARTS / up_to(members[member].end) as f64).round();
            return (parts(up_to(end) + 1) - parts(up_to(end))) / PARTS;
        }
        let branches = |&above: &usize| {
            let dependents = members[above].dependents.iter();
            dependents.filter(|&&other| listed[other]).count() as f64
        };
        let between = |above: &&usize| (member..end).contains(above);
        1.0 / self
            .chain(end)
            .iter()
            .filter(between)
            .map(branches)
            .product::<f64>()
    }

    /// All labels of some members, the others left out; `None` if they are too many.
    fn labels(&self, wanted: &[usize]) -> Option<Vec<Label>> {
        let members = &self.model.members;
        let mut labels = vec![vec![Cell::INAPPLICABLE; members.len()]];
        for &member in wanted {
            let about = &members[member];
            for mut label in std::mem::take(&mut labels) {
                let lacks = |(above, states): (usize, u64)| label[above].states() & states == 0;
                if about.controller.is_some_and(lacks) {
                    labels.push(label);
                    continue;
                }
                for bit in bits(about.states) {
                    label[member] = Cell::new(1 << bit, false);
                    labels.push(label.clone());
                }
            }
            if labels.len() > MOST_LABELS {
                return None;
            }
        }
        Some(labels)
    }

    /// With whether all regions count. A dependent's do only if it has one on every tree, since its
    /// first is free.
    fn label_costs(&self, shares: &Shares) -> Option<(LabelCosts, bool)> {
        let members = &self.model.members;
        let labels = self.labels(&Vec::from_iter(shares.iter().map(|share| share.0)))?;
        let labels_with = |test: &dyn Fn(&Label) -> bool| {
            (labels.iter().rev()).fold(0, |set, label| set << 1 | u64::from(test(label)))
        };
        let allowed = |taxon: usize| {
            let fits = |label: &Label, member: usize| {
                label[member].states() & !members[member].cells[taxon] == 0
            };
            labels_with(&|label| shares.iter().all(|&(member, _)| fits(label, member)))
        };
        let tips: Vec<u64> = (0..members[0].cells.len()).map(allowed).collect();
        let step = |from: &Label, to: &Label| {
            let costs = self.step_costs(from, to);
            shares
                .iter()
                .map(|&(member, share)| share * costs[member])
                .sum()
        };
        let steps = labels
            .iter()
            .flat_map(|from| labels.iter().map(move |to| step(from, to)));
        let region = |&(member, share): &(usize, f64)| {
            let applies = labels_with(&|label| label[member].states() != 0);
            Some((applies, share * self.region_cost(member))).filter(|region| region.1 > 0.0)
        };
        let (regions, doubtful): (Vec<_>, Vec<_>) = (shares.iter().filter_map(region))
            .partition(|(applies, _)| tips.iter().any(|tip| tip & !applies == 0));
        let costs = LabelCosts {
            steps: steps.collect(),
            regions,
            tips,
        };
        Some((costs, doubtful.is_empty()))
    }

    /// A dependent's steps and further regions are at least its steps if it were unordered, and
    /// missing wherever it may not apply.
    fn alone(&self, member: usize) -> LabelCosts {
        let (members, chain) = (&self.model.members, self.chain(member));
        let about = &members[member];
        let states: Vec<u32> = bits(about.states).collect();
        let row = |from: u32| {
            states
                .iter()
                .map(move |&to| about.weight * f64::from(from != to))
        };
        let tip = |taxon: usize| {
            let may_lack =
                |link: &[usize]| members[link[0]].cells[taxon] & !members[link[1]].applies() != 0;
            let cell = if chain.windows(2).any(may_lack) {
                about.states
            } else {
                about.cells[taxon]
            };
            (states.iter().rev()).fold(0, |set, bit| set << 1 | cell >> bit & 1)
        };
        LabelCosts {
            steps: states.iter().copied().flat_map(row).collect(),
            regions: Vec::new(),
            tips: (0..about.cells.len()).map(tip).collect(),
        }
    }
}
