//! One strip's messages: the applicable regions, around any `Rule`.
//!
//! A message is a run of rows: the subtree's cost under an applicable parent; if any lane can have
//! several regions, its class and its cost under an inapplicable parent; and then its offer.

use std::marker::PhantomData;

use fearless_simd::{Simd, prelude::*};

use super::rules::Rule;
use super::word::{Row, Word};

pub const COST: usize = 0;
pub const CLASS: usize = 1;
pub const APART: usize = 2;

/// The rows of a message.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    pub has_regions: bool,
    pub offers: usize,
}

impl Shape {
    #[inline(always)]
    pub fn first_offer(self) -> usize {
        1 + if self.has_regions { APART } else { COST }
    }

    #[inline(always)]
    pub fn width(self) -> usize {
        self.first_offer() + self.offers
    }
}

/// The operations on one strip's messages.
pub struct Kernel<'a, S, W, R> {
    simd: S,
    pub shape: Shape,
    /// What a region costs.
    region: Row<W>,
    constants: &'a [Row<W>],
    rule: PhantomData<R>,
}

impl<'k, S: Simd, W: Word, R: Rule> Kernel<'k, S, W, R> {
    #[inline(always)]
    pub fn new(simd: S, shape: Shape, region: Row<W>, constants: &'k [Row<W>]) -> Self {
        Self {
            simd,
            shape,
            region,
            constants,
            rule: PhantomData,
        }
    }

    #[inline(always)]
    fn offer<'a>(&self, message: &'a [Row<W>]) -> &'a [Row<W>] {
        &message[self.shape.first_offer()..]
    }

    #[inline(always)]
    fn sum(&self, row: usize, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        x[row].load(self.simd) + y[row].load(self.simd)
    }

    #[inline(always)]
    pub fn combine(&self, x: &[Row<W>], y: &[Row<W>], out: &mut [Row<W>]) {
        let simd = self.simd;
        let (head, offer) = out.split_at_mut(self.shape.first_offer());
        let step = R::combine(simd, self.constants, self.offer(x), self.offer(y), offer);
        let together = self.sum(COST, x, y) + step;
        if !self.shape.has_regions {
            return head[COST].store::<S>(together);
        }
        let (vote, apart) = (self.sum(CLASS, x, y), self.sum(APART, x, y));
        let (no, zero, yes) = (W::splat(simd, -1), W::splat(simd, 0), W::splat(simd, 1));
        let (cut_off, applies) = (vote.simd_lt(no), vote.simd_gt(zero));
        head[APART].store::<S>(applies.select(together + self.region.load(simd), apart));
        head[CLASS].store::<S>(vote.max(no).min(yes));
        head[COST].store::<S>(cut_off.select(apart, together));
        for row in &mut offer[R::FLAGS..] {
            row.store::<S>(cut_off.select(zero, row.load(simd)));
        }
    }

    #[inline(always)]
    pub fn cross(&self, message: &mut [Row<W>]) {
        R::cross(
            self.simd,
            self.constants,
            &mut message[self.shape.first_offer()..],
        );
    }

    /// The length of the tree that joins x to y.
    #[inline(always)]
    pub fn join(&self, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        let simd = self.simd;
        let together = self.sum(COST, x, y) + R::step(simd, self.offer(x), self.offer(y));
        if !self.shape.has_regions {
            return together;
        }
        let apart = self.sum(APART, x, y) - self.region.load(simd);
        let is_parted = self.sum(CLASS, x, y).simd_lt(W::splat(simd, 0));
        is_parted.select(apart, together)
    }

    /// Lowers `best` to another message. Its `APART` takes only from those that may be inapplicable,
    /// and `parted` only from those that vote so.
    #[inline(always)]
    pub fn widen(&self, best: &mut [Row<W>], parted: &mut Row<W>, other: &[Row<W>]) {
        let simd = self.simd;
        let offers = best[self.shape.first_offer()..].iter_mut();
        for (best, other) in offers.zip(self.offer(other)) {
            best.store::<S>(R::either::<S, W>(best.load(simd), other.load(simd)));
        }
        let cost = best[COST].load(simd).min(other[COST].load(simd));
        best[COST].store::<S>(cost);
        if self.shape.has_regions {
            let (class, apart) = (other[CLASS].load(simd), other[APART].load(simd));
            let (zero, most) = (W::splat(simd, 0), W::splat(simd, W::MOST));
            let highest = best[CLASS].load(simd).max(class);
            let least = (best[APART].load(simd)).min(class.simd_gt(zero).select(most, apart));
            best[CLASS].store::<S>(highest);
            best[APART].store::<S>(least);
            parted.store::<S>((parted.load(simd)).min(class.simd_lt(zero).select(apart, most)));
        }
    }

    /// At most the `join` of y with any of the messages that `best` was widened by.
    #[inline(always)]
    pub fn floor(&self, best: &[Row<W>], parted: &Row<W>, y: &[Row<W>]) -> W::Vector<S> {
        let simd = self.simd;
        let step = R::step(simd, self.offer(best), self.offer(y));
        let together = self.sum(COST, best, y) + step;
        if !self.shape.has_regions {
            return together;
        }
        let (zero, most) = (W::splat(simd, 0), W::splat(simd, W::MOST));
        let class = y[CLASS].load(simd);
        let opposite = (class.simd_lt(zero)).select(best[APART].load(simd), parted.load(simd));
        let apart = opposite + y[APART].load(simd) - self.region.load(simd);
        let is_parted = self.sum(CLASS, best, y).simd_lt(zero);
        (class.simd_gt(zero).select(most, apart)).min(is_parted.select(most, together))
    }
}
