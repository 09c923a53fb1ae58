//! How each kind of `Offers` is combined and joined, regions aside.

use fearless_simd::{Simd, prelude::*};

use super::word::{Row, Word};

/// The first number of a `Table`'s offer: the root matters, or the subtree even holds it.
const ROOTED: i32 = 1;
pub const HOLDS_ROOT: i32 = 2;

pub trait Rule: Send + Sync + 'static {
    /// The leading rows of an offer that hold even where the character does not apply.
    const FLAGS: usize = 0;

    /// The rows of an offer, unless they depend on the states.
    const ROWS: Option<usize> = None;

    /// Whether an offer is unfinished until it has been taken across its edge.
    const CROSSES: bool = false;

    /// What an edge between two subtrees adds. Only the first need have crossed it, unless the
    /// root lies there.
    fn step<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S>;

    /// Writes the offer of a node with two children, and returns what the node adds.
    fn combine<S: Simd, W: Word>(
        simd: S,
        constants: &[Row<W>],
        x: &[Row<W>],
        y: &[Row<W>],
        out: &mut [Row<W>],
    ) -> W::Vector<S>;

    /// Finishes an offer. Most faces are only ever joined to another, and so are spared this.
    #[inline(always)]
    fn cross<S: Simd, W: Word>(_simd: S, _constants: &[Row<W>], _offer: &mut [Row<W>]) {}

    /// A row of an offer that is at least as good as two others.
    #[inline(always)]
    fn either<S: Simd, W: Word>(x: W::Vector<S>, y: W::Vector<S>) -> W::Vector<S> {
        x.min(y)
    }
}

pub struct Sets;

impl Rule for Sets {
    const ROWS: Option<usize> = Some(1);

    #[inline(always)]
    fn step<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        let apart = (x[0].load(simd) | y[0].load(simd)).simd_eq(W::splat(simd, -1));
        apart.select(W::splat(simd, 1), W::splat(simd, 0))
    }

    #[inline(always)]
    fn combine<S: Simd, W: Word>(
        simd: S,
        _: &[Row<W>],
        x: &[Row<W>],
        y: &[Row<W>],
        out: &mut [Row<W>],
    ) -> W::Vector<S> {
        let (x, y) = (x[0].load(simd), y[0].load(simd));
        let apart = (x | y).simd_eq(W::splat(simd, -1));
        out[0].store::<S>(apart.select(x & y, x | y));
        apart.select(W::splat(simd, 1), W::splat(simd, 0))
    }

    #[inline(always)]
    fn either<S: Simd, W: Word>(x: W::Vector<S>, y: W::Vector<S>) -> W::Vector<S> {
        x & y
    }
}

pub struct Intervals;

impl Intervals {
    /// The inner ends of two intervals, and the gap between them.
    #[inline(always)]
    fn meet<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> [W::Vector<S>; 3] {
        let above = x[0].load(simd).max(y[0].load(simd));
        let below = x[1].load(simd).max(y[1].load(simd));
        let gap = (above + below - W::splat(simd, W::MOST)).max(W::splat(simd, 0));
        [above, below, gap]
    }
}

impl Rule for Intervals {
    const ROWS: Option<usize> = Some(2);

    #[inline(always)]
    fn step<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        Self::meet(simd, x, y)[2]
    }

    #[inline(always)]
    fn combine<S: Simd, W: Word>(
        simd: S,
        _: &[Row<W>],
        x: &[Row<W>],
        y: &[Row<W>],
        out: &mut [Row<W>],
    ) -> W::Vector<S> {
        let [above, below, gap] = Self::meet(simd, x, y);
        out[0].store::<S>(above - gap);
        out[1].store::<S>(below - gap);
        gap
    }
}

#[inline(always)]
fn least_sum<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
    let mut least = W::splat(simd, W::MOST);
    for (x, y) in x.iter().zip(y) {
        least = least.min(x.load(simd) + y.load(simd));
    }
    least
}

pub struct Line;

impl Rule for Line {
    #[inline(always)]
    fn step<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        least_sum(simd, x, y)
    }

    /// A sweep up the line, and one down.
    #[inline(always)]
    fn combine<S: Simd, W: Word>(
        simd: S,
        gaps: &[Row<W>],
        x: &[Row<W>],
        y: &[Row<W>],
        out: &mut [Row<W>],
    ) -> W::Vector<S> {
        let (x, y, out) = (
            &x[..=gaps.len()],
            &y[..=gaps.len()],
            &mut out[..=gaps.len()],
        );
        let mut cost = (x[0].load(simd) + y[0].load(simd)).min(W::splat(simd, W::MOST));
        let mut least = cost;
        for (state, gap) in gaps.iter().enumerate() {
            out[state].store::<S>(cost);
            cost = (x[state + 1].load(simd) + y[state + 1].load(simd)).min(cost + gap.load(simd));
            least = least.min(cost);
        }
        out[gaps.len()].store::<S>(cost - least);
        for (out, gap) in out[..gaps.len()].iter_mut().zip(gaps).rev() {
            cost = out.load(simd).min(cost + gap.load(simd));
            out.store::<S>(cost - least);
        }
        least
    }
}

pub struct Table;

impl Rule for Table {
    const FLAGS: usize = 1;
    const CROSSES: bool = true;

    #[inline(always)]
    fn step<S: Simd, W: Word>(simd: S, x: &[Row<W>], y: &[Row<W>]) -> W::Vector<S> {
        let states = x.len() / 2;
        // If the root matters and neither holds it, it lies on this edge.
        let is_root = x[0].0[0].into().max(y[0].0[0].into()) == ROOTED;
        let y = if is_root { &y[1..] } else { &y[1 + states..] };
        least_sum(simd, &x[1..=states], y)
    }

    #[inline(always)]
    fn combine<S: Simd, W: Word>(
        simd: S,
        _: &[Row<W>],
        x: &[Row<W>],
        y: &[Row<W>],
        out: &mut [Row<W>],
    ) -> W::Vector<S> {
        let (states, most) = (x.len() / 2, W::splat(simd, W::MOST));
        out[0].store::<S>(x[0].load(simd).max(y[0].load(simd)));
        let (x, y) = (&x[1..=states], &y[1..=states]);
        let least = least_sum(simd, x, y);
        for ((own, x), y) in out[1 + states..].iter_mut().zip(x).zip(y) {
            own.store::<S>((x.load(simd) + y.load(simd) - least).min(most));
        }
        least
    }

    /// Two states at a time, which share their loads.
    #[inline(always)]
    fn cross<S: Simd, W: Word>(simd: S, costs: &[Row<W>], offer: &mut [Row<W>]) {
        let (states, points_away) = (offer.len() / 2, offer[0].0[0].into() == HOLDS_ROOT);
        let (offered, own) = offer[1..].split_at_mut(states);
        let costs = &costs[usize::from(points_away) * states * states..];
        for first in (0..states).step_by(2) {
            let second = (first + 1).min(states - 1);
            let rows = costs[first * states..]
                .iter()
                .zip(&costs[second * states..]);
            let [mut one, mut other] = [W::splat(simd, W::MOST); 2];
            for (own, (to_one, to_other)) in own.iter().zip(rows) {
                one = one.min(own.load(simd) + to_one.load(simd));
                other = other.min(own.load(simd) + to_other.load(simd));
            }
            offered[first].store::<S>(one);
            offered[second].store::<S>(other);
        }
    }
}
