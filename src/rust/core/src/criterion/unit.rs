//! The parts that a score is summed over, each in the cheapest form that is exact for it.

use std::sync::Arc;

use super::block::Block;
use super::column::Column;
use super::engine::{Lane, Memoisable};
use super::plain::{IntervalModel, SetModel, StepModel};
use super::{Fit, Model, StepCosts, TipStates};
use crate::matrix::CharacterType;

/// An ordered character of more states is cheaper as an interval than as a lane for each.
const MOST_SLICED_RANKS: usize = 8;

/// A character, a block of characters, or a constraint.
#[derive(Clone)]
pub struct Unit {
    /// The character that its length is reported under; `None` for a constraint.
    pub character: Option<usize>,
    /// What its length adds to the score.
    pub fit: Fit,
    /// The length of a typical change: one step, or a continuous character's range.
    pub(super) stride: f64,
    pub(super) form: Form,
}

#[derive(Clone)]
pub(super) enum Form {
    /// The length is the sum over unordered characters, which are bit-sliced. There may be none.
    Lanes(Arc<[Lane]>),
    /// A lane of a strip, with the plain model for trees that have polytomies.
    Column(Arc<Column>, Arc<dyn Memoisable>),
    /// A linear unit whose model is slow, behind columns whose lengths add up to at most its own.
    Screened(Arc<[Column]>, Arc<dyn Memoisable>),
    /// Anything else.
    Memoised(Arc<dyn Memoisable>),
}

impl Unit {
    /// Whether it is bit-sliced, and so takes about one step for each taxon at most.
    pub fn is_sliced(&self) -> bool {
        matches!(self.form, Form::Lanes(_))
    }

    /// False if it is on a vector path.
    pub fn is_memoised(&self) -> bool {
        matches!(self.form, Form::Screened(..) | Form::Memoised(_))
    }

    /// A split between two groups of taxa, which leaves the others free.
    pub fn split(taxa: usize, sides: [&[usize]; 2], fit: Fit) -> Self {
        let mut tips = vec![
            TipStates {
                class: 1,
                allowed: 0b11
            };
            taxa
        ];
        for (state, side) in sides.into_iter().enumerate() {
            side.iter()
                .for_each(|&taxon| tips[taxon].allowed = 1 << state);
        }
        Self {
            character: None,
            fit,
            stride: 1.0,
            form: Form::Lanes(Arc::new([Lane::new(&tips, 2)])),
        }
    }
}

impl Form {
    pub fn of(mut steps: StepCosts, kind: &CharacterType) -> Self {
        let (count, traits) = (steps.states.len(), kind.traits());
        let all = steps.all_states();
        if steps.is_set_aside() {
            return Self::Lanes(Arc::new([]));
        }
        if let Some(measurements) = traits.measurements() {
            let column = Column::of_measurements(&steps, measurements);
            return Self::in_strip(column, IntervalModel::new(&steps, measurements));
        }
        if traits.arises_once {
            return Self::Memoised(Arc::new(StepModel::of(steps, &traits)));
        }
        let half_known = steps
            .tips
            .iter()
            .any(|tip| tip.class == 0 && tip.allowed != all);
        let unordered = steps.is_unordered();
        let ordered = traits.is_additive() && !steps.states.contains(&None);
        // So few `-` cells never part two regions, and what they hide would cost nothing anyway.
        let one_region = steps.dashes() <= if half_known { 1 } else { 2 };
        if one_region && (unordered || ordered) {
            steps.tips.iter_mut().for_each(|tip| tip.class = 1);
        }
        let has_ranges = || steps.tips.iter().all(|tip| is_range(tip.allowed));
        if unordered && (one_region || !half_known) {
            Self::Lanes(Arc::new([Lane::new(&steps.tips, count).pruned()]))
        } else if unordered {
            Self::in_strip(Column::of_states(&steps), SetModel::new(steps.tips))
        } else if ordered && one_region && count <= MOST_SLICED_RANKS && has_ranges() {
            let lanes = (1..count).map(|threshold| at_least(&steps.tips, threshold));
            Self::Lanes(lanes.collect())
        } else {
            Self::in_strip(Column::of_states(&steps), StepModel::new(steps))
        }
    }

    pub fn of_block(block: Block) -> Self {
        if let Some(column) = block.exact_column() {
            return Self::Column(Arc::new(column), Arc::new(block.model));
        }
        match block.bounding_columns() {
            Some(columns) => Self::Screened(columns.into(), Arc::new(block.model)),
            None => Self::Memoised(Arc::new(block.model)),
        }
    }

    /// A character whose numbers do not fit a strip is memoised.
    fn in_strip(column: Option<Column>, model: impl Model) -> Self {
        match column {
            Some(column) => Self::Column(Arc::new(column), Arc::new(model)),
            None => Self::Memoised(Arc::new(model)),
        }
    }
}

fn is_range(set: u128) -> bool {
    ((set >> set.trailing_zeros()) + 1).is_power_of_two()
}

/// One character of the additive binary coding.
fn at_least(tips: &[TipStates], threshold: usize) -> Lane {
    let recode = |tip: &TipStates| {
        let (below, above) = (
            tip.allowed & ((1 << threshold) - 1),
            tip.allowed >> threshold,
        );
        TipStates {
            class: 1,
            allowed: u128::from(below != 0) | u128::from(above != 0) << 1,
        }
    };
    Lane::new(&tips.iter().map(recode).collect::<Vec<_>>(), 2).pruned()
}
