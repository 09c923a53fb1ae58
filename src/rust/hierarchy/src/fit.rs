//! How well one character explains another's inapplicable cells.

use std::cmp::Reverse;
use std::iter::zip;

use crate::column::{Batch, Column, Taxa};

/// Counts of taxa. Each pair is those where the dependent has a state, then those where it has `-`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Fit {
    /// The candidate's column, from 0.
    pub controller: usize,
    /// With a state of the candidate under which the dependent is taken to apply.
    pub present: [u32; 2],
    /// With another of its states.
    pub absent: [u32; 2],
    /// With `-` for the candidate.
    pub inapplicable: [u32; 2],
    /// With `?` for the candidate.
    pub missing: [u32; 2],
}

impl Fit {
    /// What a conflict adds to the misfit. A `?` adds half as much.
    pub(crate) const CONFLICT: u32 = 2;

    /// The taxa in which the candidate predicts the dependent.
    pub fn agree(&self) -> u32 {
        self.present[0] + self.absent[1] + self.inapplicable[1]
    }

    /// The taxa in which it predicts `-` and there is a state, or the reverse.
    pub fn conflicts(&self) -> u32 {
        self.present[1] + self.absent[0] + self.inapplicable[0]
    }

    pub(crate) fn misfit(&self) -> u32 {
        Self::CONFLICT * self.conflicts() + self.missing[0] + self.missing[1]
    }
}

/// The characters that have two states, and so could control another.
pub struct Candidates<'a> {
    /// Those with most states first, so that each of `by_rank` covers a prefix of them.
    columns: Vec<(usize, &'a Column)>,
    dash: Batch,
    /// The taxa with each one's first state, with each one's second, and so on.
    by_rank: Vec<Batch>,
}

impl<'a> Candidates<'a> {
    pub fn new(columns: &'a [Column]) -> Self {
        let varied = columns
            .iter()
            .enumerate()
            .filter(|own| own.1.by_state.len() > 1);
        let mut columns: Vec<_> = varied.collect();
        columns.sort_by_key(|own| Reverse(own.1.by_state.len()));
        let (mut dash, mut by_rank) = (Batch::default(), Vec::new());
        by_rank.resize_with(
            columns.first().map_or(0, |own| own.1.by_state.len()),
            Batch::default,
        );
        for (_, column) in &columns {
            dash.push(&column.dash);
            for (batch, (_, taxa)) in by_rank.iter_mut().zip(&column.by_state) {
                batch.push(taxa);
            }
        }
        Self {
            columns,
            dash,
            by_rank,
        }
    }

    /// Those that could control `dependent`, in order.
    pub fn fitting(&self, dependent: &Column, tolerance: f64) -> Vec<Fit> {
        let mut fits: Vec<_> = self
            .explaining(dependent)
            .map(|own| weigh(dependent, own))
            .collect();
        fits.retain(|fit| {
            let compared = fit.agree() + fit.conflicts();
            // Whoever could score a detail knew that the structure is there.
            let is_known = fit.missing[0] + fit.missing[1] <= compared;
            is_known && f64::from(fit.conflicts()) <= tolerance * f64::from(compared)
        });
        fits.sort_by_key(|fit| fit.controller);
        fits
    }

    /// Those with fewer conflicts than both the states and the `-` cells that they explain.
    fn explaining(&self, dependent: &Column) -> impl Iterator<Item = (usize, &'a Column)> {
        let mut conflicts = self.dash.shared(&dependent.coded);
        let (mut states, mut dashes) = (vec![0; conflicts.len()], vec![0; conflicts.len()]);
        for batch in &self.by_rank {
            let counts = zip(
                batch.shared(&dependent.coded),
                batch.shared(&dependent.dash),
            );
            let totals = zip(&mut conflicts, zip(&mut states, &mut dashes));
            for ((coded, dash), (conflicts, (states, dashes))) in zip(counts, totals) {
                *conflicts += coded.min(dash);
                *states += if applies([coded, dash]) { coded } else { 0 };
                *dashes += if applies([coded, dash]) { 0 } else { dash };
            }
        }
        let explains = move |&own: &usize| conflicts[own] < states[own].min(dashes[own]);
        (0..self.columns.len())
            .filter(explains)
            .map(|own| self.columns[own])
    }
}

fn weigh(dependent: &Column, (controller, candidate): (usize, &Column)) -> Fit {
    let mut fit = Fit {
        controller,
        inapplicable: sides(dependent, &candidate.dash),
        missing: sides(dependent, &candidate.missing),
        ..Fit::default()
    };
    for (_, taxa) in &candidate.by_state {
        let counts = sides(dependent, taxa);
        let total = if applies(counts) {
            &mut fit.present
        } else {
            &mut fit.absent
        };
        *total = [total[0] + counts[0], total[1] + counts[1]];
    }
    fit
}

/// Each state of the controller, and whether the dependent applies under it.
pub fn states(dependent: &Column, controller: &Column) -> Vec<(usize, bool)> {
    let judge = |(state, taxa): &(usize, Taxa)| (*state, applies(sides(dependent, taxa)));
    controller.by_state.iter().map(judge).collect()
}

fn sides(dependent: &Column, taxa: &Taxa) -> [u32; 2] {
    [taxa.shared(&dependent.coded), taxa.shared(&dependent.dash)]
}

fn applies([coded, dash]: [u32; 2]) -> bool {
    coded >= dash.max(1)
}
