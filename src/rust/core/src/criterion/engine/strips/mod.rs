//! Characters whose messages are a few small numbers: 16 to a strip, one to each vector lane.
//!
//! A message carries its subtree's whole cost, so a join gives each lane's length outright. Bounds
//! weigh those lengths in single precision; exact prices come from the whole numbers.

mod bank;
mod characters;
mod kernel;
mod labels;
mod prices;
mod rules;
mod tariff;
mod word;

use std::ops::Range;
use std::sync::Arc;

use fearless_simd::{Level, dispatch, prelude::*};

use super::Fork;
use crate::criterion::column::{Column, Offers};
use bank::{Bank, Packing};
use characters::CharacterStrips;
use labels::LabelStrips;
pub(super) use prices::StripPrices;
use rules::{Intervals, Line, Sets, Table};
use word::{LANES, Row, Word};

/// A column of some unit.
pub(super) struct Placed<'a> {
    pub column: &'a Column,
    pub unit: usize,
    /// Whether it is one of several that only bound the unit's length.
    pub is_bound: bool,
}

/// What is kept of a `Placed`.
#[derive(Clone, Copy)]
struct Lane {
    unit: usize,
    per_step: f64,
    is_bound: bool,
}

/// Where each column lies.
pub(super) struct StripLayout {
    /// Each bank, and its strips among all.
    banks: Vec<(Arc<dyn Packing>, Range<usize>)>,
    /// Strip by strip.
    lanes: Vec<Vec<Lane>>,
    /// The units that have bounds.
    screened: Vec<usize>,
    level: Level,
}

fn pack<W: Word>(level: Level, taxa: usize, columns: &[&Column]) -> Arc<dyn Packing> {
    match columns[0].offers {
        Offers::Sets => Arc::new(CharacterStrips::<W, Sets>::new(level, taxa, columns)),
        Offers::Intervals => Arc::new(CharacterStrips::<W, Intervals>::new(level, taxa, columns)),
        Offers::Line => Arc::new(CharacterStrips::<W, Line>::new(level, taxa, columns)),
        Offers::Table { .. } => Arc::new(CharacterStrips::<W, Table>::new(level, taxa, columns)),
        Offers::Labels => Arc::new(LabelStrips::new(level, taxa, columns)),
    }
}

impl StripLayout {
    /// Packs like columns together.
    pub fn new(level: Level, taxa: usize, mut columns: Vec<Placed>) -> Self {
        let bank = |placed: &Placed| (placed.column.offers, placed.column.is_wide);
        columns.sort_by_key(|placed| {
            let size = (placed.column.states, placed.column.classes.len());
            (bank(placed), std::cmp::Reverse(size))
        });
        let (mut banks, mut lanes) = (Vec::new(), Vec::new());
        for alike in columns.chunk_by(|a, b| bank(a) == bank(b)) {
            let (first, own) = (
                lanes.len(),
                Vec::from_iter(alike.iter().map(|placed| placed.column)),
            );
            let lane = |placed: &Placed| Lane {
                unit: placed.unit,
                per_step: placed.column.per_step.into(),
                is_bound: placed.is_bound,
            };
            lanes.extend((alike.chunks(LANES)).map(|strip| strip.iter().map(lane).collect()));
            let packing = match own[0].is_wide {
                true => pack::<i32>(level, taxa, &own),
                false => pack::<i16>(level, taxa, &own),
            };
            banks.push((packing, first..lanes.len()));
        }
        let bounds = columns.iter().filter(|placed| placed.is_bound);
        let mut screened = Vec::from_iter(bounds.map(|placed| placed.unit));
        screened.sort_unstable();
        screened.dedup();
        Self {
            banks,
            lanes,
            screened,
            level,
        }
    }

    pub fn slot_bytes(&self) -> usize {
        self.banks.iter().map(|bank| bank.0.slot_bytes()).sum()
    }
}

/// The messages of all strips.
pub(super) struct Strips {
    banks: Vec<(Box<dyn Bank>, Range<usize>)>,
    /// The lengths of the last join.
    joined: Vec<Row<i32>>,
    /// What each lane costs in each of the joins that are being weighed.
    lane_costs: Vec<Row<f32>>,
    level: Level,
}

impl Strips {
    pub fn new(layout: &StripLayout, slots: usize, root: Option<usize>) -> Self {
        let banks = (layout.banks.iter())
            .map(|(packing, strips)| (Arc::clone(packing).open(slots, root), strips.clone()));
        Self {
            banks: banks.collect(),
            joined: vec![Row::default(); layout.lanes.len()],
            lane_costs: Vec::new(),
            level: layout.level,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.banks.is_empty()
    }

    #[inline]
    pub fn combine_all(&mut self, nodes: &[[usize; 3]]) {
        for (bank, _) in &mut self.banks {
            bank.combine_all(nodes);
        }
    }

    pub fn pass_forks(&mut self, forks: &[Fork]) {
        for (bank, _) in &mut self.banks {
            bank.pass_forks(forks);
        }
    }

    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]) {
        for (bank, strips) in &mut self.banks {
            bank.join(x, y, &mut lengths[strips.clone()]);
        }
    }

    /// Adds to `costs` what `weigh` finds in each bank, given the places of its strips.
    #[inline]
    fn weigh(
        &mut self,
        costs: &mut [f32],
        mut weigh: impl FnMut(&mut dyn Bank, Range<usize>, &mut [Row<f32>]),
    ) {
        self.lane_costs.clear();
        self.lane_costs.resize(costs.len(), Row::default());
        for (bank, strips) in &mut self.banks {
            weigh(&mut **bank, strips.clone(), &mut self.lane_costs);
        }
        dispatch!(self.level, simd => for (cost, lanes) in costs.iter_mut().zip(&self.lane_costs) {
            *cost += lanes.floats(simd).reduce_sum();
        })
    }

    /// Writes each unit's length on the tree that joins two slots.
    pub fn write_lengths(&mut self, layout: &StripLayout, x: usize, y: usize, lengths: &mut [f64]) {
        let mut joined = std::mem::take(&mut self.joined);
        self.join(x, y, &mut joined);
        layout
            .lanes
            .iter()
            .flatten()
            .for_each(|lane| lengths[lane.unit] = 0.0);
        for (lanes, row) in layout.lanes.iter().zip(&joined) {
            for (lane, &length) in lanes.iter().zip(&row.0) {
                lengths[lane.unit] += f64::from(length) / lane.per_step;
            }
        }
        self.joined = joined;
    }
}
