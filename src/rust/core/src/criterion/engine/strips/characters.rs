//! The strips of characters that have one rule and one size of number.

use std::marker::PhantomData;
use std::sync::Arc;

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::bank::{Bank, Packing};
use super::kernel::{APART, CLASS, Kernel, Shape};
use super::rules::{HOLDS_ROOT, Rule};
use super::tariff::Tariff;
use super::word::{LANES, Row, Word, write_lane};
use crate::criterion::column::{Column, Offers};
use crate::criterion::engine::Fork;
use crate::criterion::engine::kernel::two_and_one;

#[derive(Clone)]
struct Strip<W> {
    shape: Shape,
    /// What a region costs, and what the rule needs of the costs of changes.
    region: Row<W>,
    constants: Vec<Row<W>>,
    /// A message for each slot, and whether its offer is yet to cross its edge.
    rows: Vec<Row<W>>,
    is_unfinished: Vec<bool>,
}

impl<W: Word> Strip<W> {
    /// Unused lanes stay 0, and so cost nothing.
    fn new(taxa: usize, lanes: &[&Column]) -> Self {
        let states = lanes.iter().map(|lane| lane.states).max().unwrap_or(0);
        let shape = Shape {
            has_regions: lanes.iter().any(|lane| !lane.classes.is_empty()),
            offers: lanes[0].offer(0, states).count(),
        };
        let mut strip = Self {
            shape,
            region: Row::default(),
            constants: vec![Row::default(); lanes[0].constants(states).len()],
            rows: vec![Row::default(); taxa * shape.width()],
            is_unfinished: Vec::new(),
        };
        for (lane, column) in lanes.iter().enumerate() {
            strip.region.0[lane] = W::narrow(column.per_step);
            write_lane(&mut strip.constants, lane, column.constants(states));
            for (taxon, tip) in strip.rows.chunks_mut(shape.width()).enumerate() {
                let offer = column.offer(taxon, states);
                write_lane(&mut tip[shape.first_offer()..], lane, offer);
                if let Some(&class) = column.classes.get(taxon) {
                    let apart = column.per_step * i32::from(class > 0);
                    write_lane(&mut tip[CLASS..], lane, [class.into(), apart]);
                }
            }
        }
        strip
    }

    #[inline(always)]
    fn open<S: Simd, R: Rule>(&mut self, simd: S, has_regions: bool) -> Slots<'_, S, W, R> {
        let offers = R::ROWS.unwrap_or(self.shape.offers);
        let shape = Shape {
            has_regions,
            offers,
        };
        Slots {
            kernel: Kernel::new(simd, shape, self.region, &self.constants),
            width: shape.width(),
            rows: &mut self.rows,
            is_unfinished: &mut self.is_unfinished,
        }
    }
}

/// A strip at work, whose shape the compiler knows as far as its rule fixes that.
struct Slots<'a, S, W, R> {
    kernel: Kernel<'a, S, W, R>,
    width: usize,
    rows: &'a mut [Row<W>],
    is_unfinished: &'a mut [bool],
}

impl<S: Simd, W: Word, R: Rule> Slots<'_, S, W, R> {
    #[inline(always)]
    fn slot(&self, slot: usize) -> &[Row<W>] {
        &self.rows[slot * self.width..][..self.width]
    }

    #[inline(always)]
    fn finish(&mut self, slot: usize) {
        if R::CROSSES && std::mem::take(&mut self.is_unfinished[slot]) {
            (self.kernel).cross(&mut self.rows[slot * self.width..][..self.width]);
        }
    }

    #[inline(always)]
    fn combine(&mut self, [x, y, out]: [usize; 3]) {
        if R::CROSSES {
            for child in [x, y] {
                self.finish(child);
            }
            self.is_unfinished[out] = true;
        }
        let (x, y, out) = two_and_one(self.rows, self.width, x, y, out);
        self.kernel.combine(x, y, out);
    }

    #[inline(always)]
    fn pass(&mut self, fork: &Fork) {
        if R::CROSSES {
            for node in fork.nodes() {
                self.combine(node);
            }
            return;
        }
        let (known, new) = self.rows.split_at_mut(fork.first * self.width);
        let read = |slot: usize| &known[slot * self.width..][..self.width];
        let (behind, left, right) = (read(fork.behind), read(fork.ahead[0]), read(fork.ahead[1]));
        let [to_left, left_face, to_right, right_face] = Fork::slots(new, self.width);
        self.kernel.combine(behind, right, to_left);
        self.kernel.combine(behind, left, to_right);
        self.kernel.combine(to_left, left, left_face);
        self.kernel.combine(to_right, right, right_face);
    }

    /// Puts in `spare` what `Kernel::floor` needs of some lower slots, and returns the rest of that.
    #[inline(always)]
    fn best_of(&mut self, slots: &[usize], spare: usize) -> Row<W> {
        let (known, best) = self.rows.split_at_mut(spare * self.width);
        let (best, most) = (&mut best[..self.width], Row([W::narrow(W::MOST); LANES]));
        let mut parted = most;
        best.copy_from_slice(&known[slots[0] * self.width..][..self.width]);
        if self.kernel.shape.has_regions {
            best[APART] = most;
        }
        for &slot in slots {
            let other = &known[slot * self.width..][..self.width];
            self.kernel.widen(best, &mut parted, other);
        }
        self.kernel.cross(best);
        parted
    }
}

/// As a `Packing` it holds the tips alone.
pub struct CharacterStrips<W, R> {
    level: Level,
    strips: Vec<Strip<W>>,
    is_rooted: bool,
    /// The first of two slots that serve for the root, and then for `weigh_best`.
    spare: usize,
    rule: PhantomData<R>,
}

/// Runs `body` on each strip, with its place.
macro_rules! each_strip {
    ($bank:expr, |$place:pat_param, $slots:ident| $body:expr) => {
        dispatch!($bank.level, simd => for ($place, strip) in $bank.strips.iter_mut().enumerate() {
            if strip.shape.has_regions {
                let $slots = &mut strip.open::<_, R>(simd, true);
                $body
            } else {
                let $slots = &mut strip.open::<_, R>(simd, false);
                $body
            }
        })
    };
}

impl<W: Word, R: Rule> CharacterStrips<W, R> {
    /// Of one or more columns that make like offers.
    pub fn new(level: Level, taxa: usize, columns: &[&Column]) -> Self {
        let strips = columns.chunks(LANES).map(|lanes| Strip::new(taxa, lanes));
        Self {
            level,
            strips: strips.collect(),
            is_rooted: columns[0].offers == Offers::Table { is_rooted: true },
            spare: 0,
            rule: PhantomData,
        }
    }

    fn root_beside(&mut self, taxon: usize) {
        for strip in &mut self.strips {
            let flag = self.spare * strip.shape.width() + strip.shape.first_offer();
            strip.rows[flag] = Row([W::narrow(HOLDS_ROOT); LANES]);
        }
        self.combine_all(&[[taxon, self.spare, self.spare + 1]]);
        for strip in &mut self.strips {
            let width = strip.shape.width();
            (strip.rows).copy_within((self.spare + 1) * width.., taxon * width);
            strip.is_unfinished[taxon] = true;
        }
    }
}

impl<W: Word, R: Rule> Packing for CharacterStrips<W, R> {
    fn open(self: Arc<Self>, slots: usize, root: Option<usize>) -> Box<dyn Bank> {
        let mut bank = Self {
            strips: self.strips.clone(),
            spare: slots,
            ..*self
        };
        for strip in &mut bank.strips {
            (strip.rows).resize((slots + 2) * strip.shape.width(), Row::default());
            strip.is_unfinished = vec![false; slots + 2];
        }
        if let Some(root) = root.filter(|_| self.is_rooted) {
            bank.root_beside(root);
        }
        Box::new(bank)
    }

    fn slot_bytes(&self) -> usize {
        let rows = self.strips.iter().map(|strip| strip.shape.width());
        rows.sum::<usize>() * size_of::<Row<W>>()
    }
}

impl<W: Word, R: Rule> Bank for CharacterStrips<W, R> {
    fn combine_all(&mut self, nodes: &[[usize; 3]]) {
        each_strip!(self, |_, slots| for &node in nodes {
            slots.combine(node);
        })
    }

    fn pass_forks(&mut self, forks: &[Fork]) {
        each_strip!(self, |_, slots| for fork in forks {
            slots.pass(fork);
        })
    }

    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]) {
        each_strip!(self, |place, slots| {
            for slot in [x, if self.is_rooted { y } else { x }] {
                slots.finish(slot);
            }
            let joined = slots.kernel.join(slots.slot(x), slots.slot(y));
            W::widen(joined).store_array(&mut lengths[place].0)
        })
    }

    fn weigh_each(&mut self, tariffs: &[Tariff], pairs: &[[usize; 2]], costs: &mut [Row<f32>]) {
        each_strip!(self, |place, slots| {
            let tariff = &tariffs[place];
            for (&[x, y], cost) in pairs.iter().zip(&mut *costs) {
                slots.finish(x);
                let lengths = slots.kernel.join(slots.slot(x), slots.slot(y));
                tariff.add_cost(W::widen(lengths), cost);
            }
        })
    }

    fn weigh_best(
        &mut self,
        tariffs: &[Tariff],
        own: &[usize],
        others: &[usize],
        costs: &mut [Row<f32>],
    ) {
        each_strip!(self, |place, slots| {
            let (tariff, parted) = (&tariffs[place], slots.best_of(own, self.spare));
            for (&y, cost) in others.iter().zip(&mut *costs) {
                let least = (slots.kernel).floor(slots.slot(self.spare), &parted, slots.slot(y));
                tariff.add_cost(W::widen(least), cost);
            }
        })
    }
}
