//! The strips of one rule and one size of number, and the slots that hold their messages.

use std::marker::PhantomData;
use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch, f32x16, prelude::*};

use super::kernel::{APART, CLASS, COST, Strip};
use super::rules::{HOLDS_ROOT, Rule};
use super::tariff::Tariff;
use super::word::{LANES, Row, Word};
use crate::criterion::column::{Column, Offers};
use crate::criterion::engine::Fork;
use crate::criterion::engine::kernel::two_and_one;

/// A bank's packing, without its type.
pub trait Packing: Send + Sync {
    /// Slots whose first hold the tips. With `root`, trees are rooted beside that taxon.
    fn open(self: Arc<Self>, slots: usize, root: Option<usize>) -> Box<dyn Bank>;
    /// The bytes in one slot.
    fn slot_bytes(&self) -> usize;
}

/// Operations on slots. Tariffs and lengths come one to a strip.
pub trait Bank: Send {
    /// Each node is its children's slots and its own.
    fn combine_all(&mut self, nodes: &[[usize; 3]]);
    /// Fills the slots of some forks, in order.
    fn pass_forks(&mut self, forks: &[Fork]);
    /// The lengths, in units, on the tree that joins two slots.
    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]);
    /// Adds to `costs` that of the tree that joins each pair of slots. If the root matters, one
    /// of the two must hold it.
    fn weigh_each(&mut self, tariffs: &[Tariff], pairs: &[[usize; 2]], costs: &mut [f32]);
    /// Adds at most what `weigh_each` would for each of `others` with any of `slots`.
    fn weigh_best(
        &mut self,
        tariffs: &[Tariff],
        slots: &[usize],
        others: &[usize],
        costs: &mut [f32],
    );
}

pub struct Packed<W, R> {
    level: Level,
    strips: Vec<Strip<W>>,
    /// The rows in one message.
    width: usize,
    tips: Vec<Row<W>>,
    is_rooted: bool,
    rule: PhantomData<R>,
}

impl<W: Word, R: Rule> Packed<W, R> {
    /// Of one or more columns that make like offers. Unused lanes stay 0, and so cost nothing.
    pub fn new(level: Level, taxa: usize, columns: &[&Column]) -> Self {
        let states = |lanes: &[&Column]| lanes.iter().map(|lane| lane.states).max().unwrap_or(0);
        let (mut strips, mut width) = (Vec::new(), 0);
        for lanes in columns.chunks(LANES) {
            let has_regions = lanes.iter().any(|lane| !lane.classes.is_empty());
            let first_offer = width + 1 + if has_regions { APART } else { COST };
            let mut strip = Strip {
                start: width,
                first_offer,
                end: first_offer + lanes[0].offer(0, states(lanes)).count(),
                region: Row::default(),
                constants: vec![Row::default(); lanes[0].constants(states(lanes)).len()],
            };
            for (lane, column) in lanes.iter().enumerate() {
                strip.region.0[lane] = W::narrow(column.per_step);
                write_lane(&mut strip.constants, lane, column.constants(states(lanes)));
            }
            width = strip.end;
            strips.push(strip);
        }
        let mut tips = vec![Row::default(); taxa * width];
        for (strip, lanes) in strips.iter().zip(columns.chunks(LANES)) {
            let states = states(lanes);
            for (taxon, tip) in tips.chunks_mut(width).enumerate() {
                for (lane, column) in lanes.iter().enumerate() {
                    let offer = column.offer(taxon, states);
                    write_lane(&mut tip[strip.first_offer..], lane, offer);
                    if let Some(&class) = column.classes.get(taxon) {
                        let apart = column.per_step * i32::from(class > 0);
                        write_lane(&mut tip[strip.start + CLASS..], lane, [class.into(), apart]);
                    }
                }
            }
        }
        Self {
            level,
            strips,
            width,
            tips,
            is_rooted: columns[0].offers == Offers::Table { is_rooted: true },
            rule: PhantomData,
        }
    }
}

pub fn write_lane<W: Word>(
    rows: &mut [Row<W>],
    lane: usize,
    values: impl IntoIterator<Item = i32>,
) {
    for (row, value) in rows.iter_mut().zip(values) {
        row.0[lane] = W::narrow(value);
    }
}

impl<W: Word, R: Rule> Packing for Packed<W, R> {
    fn open(self: Arc<Self>, slots: usize, root: Option<usize>) -> Box<dyn Bank> {
        let (width, mut rows) = (self.width, self.tips.clone());
        // Two more slots serve for the root, and then for `weigh_best`.
        rows.resize((slots + 2) * width, Row::default());
        let mut bank = Slots {
            rows,
            is_unfinished: vec![false; slots + 2],
            spare: slots,
            packed: Arc::clone(&self),
        };
        if let Some(root) = root.filter(|_| self.is_rooted) {
            for strip in &self.strips {
                bank.rows[slots * width + strip.first_offer] = Row([W::narrow(HOLDS_ROOT); LANES]);
            }
            bank.combine_all(&[[root, slots, slots + 1]]);
            bank.is_unfinished[root] = true;
            bank.rows.copy_within((slots + 1) * width.., root * width);
        }
        Box::new(bank)
    }

    fn slot_bytes(&self) -> usize {
        self.width * size_of::<Row<W>>()
    }
}

struct Slots<W, R> {
    packed: Arc<Packed<W, R>>,
    rows: Vec<Row<W>>,
    /// Whether each slot's offer is yet to cross its edge.
    is_unfinished: Vec<bool>,
    spare: usize,
}

impl<W: Word, R: Rule> Slots<W, R> {
    #[inline(always)]
    fn slot(&self, slot: usize) -> &[Row<W>] {
        &self.rows[slot * self.packed.width..][..self.packed.width]
    }

    #[inline(always)]
    fn finish<S: Simd>(&mut self, simd: S, slot: usize) {
        if R::CROSSES && std::mem::take(&mut self.is_unfinished[slot]) {
            let message = &mut self.rows[slot * self.packed.width..];
            for strip in &self.packed.strips {
                strip.cross::<S, R>(simd, message);
            }
        }
    }

    #[inline(always)]
    fn combine<S: Simd>(&mut self, simd: S, [x, y, out]: [usize; 3]) {
        if R::CROSSES {
            for child in [x, y] {
                self.finish(simd, child);
            }
            self.is_unfinished[out] = true;
        }
        let (x, y, out) = two_and_one(&mut self.rows, self.packed.width, x, y, out);
        for strip in &self.packed.strips {
            strip.combine::<_, R>(simd, x, y, out);
        }
    }

    #[inline(always)]
    fn weigh<S: Simd>(&self, simd: S, tariffs: &[Tariff], x: &[Row<W>], y: &[Row<W>]) -> f32 {
        let mut sum = f32x16::splat(simd, 0.0);
        for (strip, tariff) in self.packed.strips.iter().zip(tariffs) {
            sum += tariff.cost(simd, W::widen(strip.join::<S, R>(simd, x, y)));
        }
        sum.reduce_sum()
    }

    #[inline(always)]
    fn weigh_floor<S: Simd>(&self, simd: S, tariffs: &[Tariff], y: &[Row<W>]) -> f32 {
        let (best, parted) = (self.slot(self.spare), self.slot(self.spare + 1));
        let mut sum = f32x16::splat(simd, 0.0);
        for ((strip, tariff), parted) in self.packed.strips.iter().zip(tariffs).zip(parted) {
            sum += tariff.cost(simd, W::widen(strip.floor::<S, R>(simd, best, parted, y)));
        }
        sum.reduce_sum()
    }
}

impl<W: Word, R: Rule> Bank for Slots<W, R> {
    fn combine_all(&mut self, nodes: &[[usize; 3]]) {
        dispatch!(self.packed.level, simd => for &node in nodes {
            self.combine(simd, node);
        })
    }

    fn pass_forks(&mut self, forks: &[Fork]) {
        dispatch!(self.packed.level, simd => for fork in forks {
            for node in fork.nodes() {
                self.combine(simd, node);
            }
        })
    }

    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]) {
        dispatch!(self.packed.level, simd => {
            for slot in [x, if self.packed.is_rooted { y } else { x }] {
                self.finish(simd, slot);
            }
            let (x, y) = (self.slot(x), self.slot(y));
            for (strip, lengths) in self.packed.strips.iter().zip(lengths) {
                W::widen(strip.join::<_, R>(simd, x, y)).store_array(&mut lengths.0);
            }
        })
    }

    fn weigh_each(&mut self, tariffs: &[Tariff], pairs: &[[usize; 2]], costs: &mut [f32]) {
        dispatch!(self.packed.level, simd => for (&[x, y], cost) in pairs.iter().zip(costs) {
            self.finish(simd, x);
            *cost += self.weigh(simd, tariffs, self.slot(x), self.slot(y));
        })
    }

    fn weigh_best(
        &mut self,
        tariffs: &[Tariff],
        slots: &[usize],
        others: &[usize],
        costs: &mut [f32],
    ) {
        let (packed, width) = (&*self.packed, self.packed.width);
        let (known, spare) = self.rows.split_at_mut(self.spare * width);
        let (best, parted) = spare.split_at_mut(width);
        let most = Row([W::narrow(W::MOST); LANES]);
        best.copy_from_slice(&known[slots[0] * width..][..width]);
        parted.fill(most);
        for strip in packed.strips.iter().filter(|strip| strip.has_regions()) {
            best[strip.start + APART] = most;
        }
        dispatch!(packed.level, simd => for &slot in slots {
            for (strip, parted) in packed.strips.iter().zip(&mut *parted) {
                strip.widen::<_, R>(simd, best, parted, &known[slot * width..][..width]);
            }
        });
        self.is_unfinished[self.spare] = true;
        dispatch!(self.packed.level, simd => {
            self.finish(simd, self.spare);
            for (&y, cost) in others.iter().zip(costs) {
                *cost += self.weigh_floor(simd, tariffs, self.slot(y));
            }
        })
    }
}
