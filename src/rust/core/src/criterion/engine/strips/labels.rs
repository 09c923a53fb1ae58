//! Strips of labels whose costs are distances: those of blocks, and the states of some characters.
//!
//! A message is a row for each label: the subtree's whole cost, if its parent has that label. No
//! node in the middle of an edge can shorten it, so a join is the least sum of two messages. Each
//! strip has one of a few sizes, for which the compiler unrolls the loops.

use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch, i16x16, prelude::*};

use super::bank::{Bank, Packing};
use super::tariff::Tariff;
use super::word::{LANES, Row, Word, write_lane};
use crate::criterion::column::Column;
use crate::criterion::engine::Fork;

/// Runs `body`, in which the constant `K` is the least of the sizes that has room for `labels`.
macro_rules! sized {
    ($labels:expr, $K:ident => $body:expr) => {
        sized!($labels, $K, $body, sizes: 3 4 5 6 7 9 12 16)
    };
    ($labels:expr, $K:ident, $body:expr, sizes: $($size:literal)*) => {
        match $labels {
            $(labels if labels <= $size => {
                const $K: usize = $size;
                $body
            })*
            _ => unreachable!("a table has at most 16 labels"),
        }
    };
}

type Message<const K: usize> = [Row<i16>; K];

#[derive(Clone)]
struct Strip {
    size: usize,
    /// The distance from each label to each, then what an inner node with each takes off.
    constants: Vec<Row<i16>>,
    /// A message for each slot.
    rows: Vec<Row<i16>>,
}

/// A strip whose size is known.
struct Sized<'a, S, const K: usize> {
    simd: S,
    distances: &'a [Message<K>; K],
    rebates: &'a Message<K>,
    slots: &'a mut [Message<K>],
}

impl Strip {
    fn new(taxa: usize, lanes: &[&Column]) -> Self {
        let labels = lanes.iter().map(|column| column.states).max();
        let size = sized!(labels.unwrap_or(0), K => K);
        let mut constants = vec![Row::default(); (size + 1) * size];
        let mut rows = vec![Row::default(); taxa * size];
        for (lane, column) in lanes.iter().enumerate() {
            write_lane(&mut constants, lane, column.constants(size));
            for (taxon, tip) in rows.chunks_mut(size).enumerate() {
                let offset = column.offset * i32::from(taxon == 0);
                write_lane(
                    tip,
                    lane,
                    column.offer(taxon, size).map(|cost| cost + offset),
                );
            }
        }
        Self {
            size,
            constants,
            rows,
        }
    }

    #[inline(always)]
    fn sized<S: Simd, const K: usize>(&mut self, simd: S) -> Sized<'_, S, K> {
        let (distances, rebates) =
            (self.constants.as_chunks().0.split_first_chunk()).expect("the strip is of this size");
        Sized {
            simd,
            distances,
            rebates: &rebates[0],
            slots: self.rows.as_chunks_mut().0,
        }
    }
}

impl<S: Simd, const K: usize> Sized<'_, S, K> {
    #[inline(always)]
    fn read(&self, slot: usize) -> [i16x16<S>; K] {
        let mut costs = [i16x16::splat(self.simd, 0); K];
        for (cost, row) in costs.iter_mut().zip(&self.slots[slot]) {
            *cost = row.load(self.simd);
        }
        costs
    }

    #[inline(always)]
    fn write(&mut self, slot: usize, costs: &[i16x16<S>; K]) {
        for (row, &cost) in self.slots[slot].iter_mut().zip(costs) {
            row.store::<S>(cost);
        }
    }

    /// The costs at a node with two children.
    #[inline(always)]
    fn node(&self, x: usize, y: usize) -> [i16x16<S>; K] {
        let (mut costs, simd) = ([i16x16::splat(self.simd, 0); K], self.simd);
        let (x, y) = (&self.slots[x], &self.slots[y]);
        for label in 0..K {
            costs[label] =
                x[label].load(simd) + y[label].load(simd) - self.rebates[label].load(simd);
        }
        costs
    }

    /// Puts in a slot the costs at the other end of a node's edge.
    #[inline(always)]
    fn cross(&mut self, own: &[i16x16<S>; K], out: usize) {
        let rows = self.slots[out].iter_mut().zip(self.distances);
        for (from, (offered, distances)) in rows.enumerate() {
            let mut least = own[from];
            // Small sizes are unrolled whole, and so can pass over a label's distance to itself.
            for to in (0..K).filter(|&to| K > 5 || to != from) {
                least = least.min(own[to] + distances[to].load(self.simd));
            }
            offered.store::<S>(least);
        }
    }

    /// One of the two must have crossed its edge.
    #[inline(always)]
    fn join(&self, x: usize, y: usize) -> i16x16<S> {
        let mut least = i16x16::splat(self.simd, i16::MAX);
        for (x, y) in self.slots[x].iter().zip(&self.slots[y]) {
            least = least.min(x.load(self.simd) + y.load(self.simd));
        }
        least
    }
}

/// As a `Packing` it holds the tips alone.
#[derive(Clone)]
pub struct LabelStrips {
    level: Level,
    strips: Vec<Strip>,
    /// Whether each slot's costs are yet to cross its edge, which most faces are spared.
    is_unfinished: Vec<bool>,
}

/// Runs `body` on each strip, with its place.
macro_rules! each_strip {
    ($bank:expr, |$place:pat_param, $strip:ident| $body:expr) => {
        dispatch!($bank.level, simd => for ($place, strip) in $bank.strips.iter_mut().enumerate() {
            sized!(strip.size, K => {
                let $strip = &mut strip.sized::<_, K>(simd);
                $body
            })
        })
    };
}

impl LabelStrips {
    /// Unused lanes stay 0, and so cost nothing.
    pub fn new(level: Level, taxa: usize, columns: &[&Column]) -> Self {
        let strips = columns.chunks(LANES).map(|lanes| Strip::new(taxa, lanes));
        Self {
            level,
            strips: strips.collect(),
            is_unfinished: Vec::new(),
        }
    }

    #[inline(always)]
    fn prepare_join(&mut self, x: usize, y: usize) {
        if self.is_unfinished[x] && self.is_unfinished[y] {
            self.finish(x);
        }
    }

    fn finish(&mut self, slot: usize) {
        self.is_unfinished[slot] = false;
        each_strip!(self, |_, strip| strip.cross(&strip.read(slot), slot))
    }
}

impl Packing for LabelStrips {
    fn open(self: Arc<Self>, slots: usize, _root: Option<usize>) -> Box<dyn Bank> {
        let mut bank = Self::clone(&self);
        // One more slot serves `weigh_best`.
        bank.is_unfinished = vec![false; slots + 1];
        for strip in &mut bank.strips {
            strip.rows.resize((slots + 1) * strip.size, Row::default());
        }
        Box::new(bank)
    }

    fn slot_bytes(&self) -> usize {
        let rows = self.strips.iter().map(|strip| strip.size);
        rows.sum::<usize>() * size_of::<Row<i16>>()
    }
}

impl Bank for LabelStrips {
    fn combine_all(&mut self, nodes: &[[usize; 3]]) {
        each_strip!(self, |_, strip| for &[x, y, out] in nodes {
            strip.cross(&strip.node(x, y), out);
        })
    }

    fn pass_forks(&mut self, forks: &[Fork]) {
        for fork in forks {
            for way in 0..2 {
                self.is_unfinished[fork.face(way)] = true;
            }
        }
        each_strip!(self, |_, strip| for fork in forks {
            for way in 0..2 {
                let outward = fork.outward(way);
                strip.cross(&strip.node(fork.behind, fork.ahead[1 - way]), outward);
                strip.write(fork.face(way), &strip.node(outward, fork.ahead[way]));
            }
        })
    }

    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]) {
        self.prepare_join(x, y);
        each_strip!(self, |place, strip| {
            i16::widen(strip.join(x, y)).store_array(&mut lengths[place].0)
        })
    }

    fn weigh_each(&mut self, tariffs: &[Tariff], pairs: &[[usize; 2]], costs: &mut [Row<f32>]) {
        pairs.iter().for_each(|&[x, y]| self.prepare_join(x, y));
        each_strip!(self, |place, strip| {
            for (&[x, y], cost) in pairs.iter().zip(&mut *costs) {
                tariffs[place].add_cost(i16::widen(strip.join(x, y)), cost);
            }
        })
    }

    fn weigh_best(
        &mut self,
        tariffs: &[Tariff],
        slots: &[usize],
        others: &[usize],
        costs: &mut [Row<f32>],
    ) {
        let spare = self.is_unfinished.len() - 1;
        each_strip!(self, |_, strip| {
            let mut best = strip.read(slots[0]);
            for &slot in &slots[1..] {
                for (best, cost) in best.iter_mut().zip(strip.read(slot)) {
                    *best = best.min(cost);
                }
            }
            strip.write(spare, &best);
        });
        self.finish(spare);
        let pairs = Vec::from_iter(others.iter().map(|&y| [spare, y]));
        self.weigh_each(tariffs, &pairs, costs);
    }
}
