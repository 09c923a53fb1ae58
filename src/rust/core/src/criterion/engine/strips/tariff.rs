//! What the lengths in strips add to the score.

use fearless_simd::{Simd, f32x16, i32x16, prelude::*};

use super::word::{LANES, Row};
use crate::criterion::Fit;

/// The fits of one strip's lanes in single precision, for bounds.
#[derive(Default, Clone)]
pub struct Tariff {
    is_curved: bool,
    weight: Row<f32>,
    minimum: Row<i32>,
    concavity: Row<f32>,
    per_step: Row<f32>,
    /// What each extra unit adds to the divisor; 0 unless the weights are implied.
    bend: Row<f32>,
}

impl Tariff {
    /// Each lane's fit, and its units in a step. Costs come as multiples of `scale`.
    pub fn new(lanes: impl Iterator<Item = (Fit, f64)>, scale: f64) -> Self {
        let mut tariff = Self {
            concavity: Row([1.0; LANES]),
            ..Self::default()
        };
        for (lane, (fit, per_step)) in lanes.enumerate() {
            tariff.per_step.0[lane] = per_step as f32;
            tariff.weight.0[lane] = match fit {
                Fit::Implied {
                    weight,
                    concavity,
                    minimum,
                } => {
                    tariff.is_curved = true;
                    tariff.minimum.0[lane] = (minimum * per_step).round() as i32;
                    // Its steepest slope and a divisor of about 1 keep any concavity within range.
                    tariff.concavity.0[lane] =
                        ((concavity / (concavity + 1.0)) as f32).max(f32::MIN_POSITIVE);
                    tariff.bend.0[lane] = (1.0 / (per_step * (concavity + 1.0))) as f32;
                    weight / (concavity + 1.0) / per_step / scale
                }
                fit => fit.slopes().0 / per_step / scale,
            } as f32;
        }
        tariff
    }

    /// Adds to each lane's sum what its length costs.
    #[inline(always)]
    pub fn add_cost<S: Simd>(&self, lengths: i32x16<S>, sums: &mut Row<f32>) {
        let simd = lengths.simd;
        (sums.floats(simd) + self.cost(simd, lengths)).store_array(&mut sums.0);
    }

    /// As `Fit::cost`.
    #[inline(always)]
    fn cost<S: Simd>(&self, simd: S, lengths: i32x16<S>) -> f32x16<S> {
        if !self.is_curved {
            return lengths.to_float::<f32x16<S>>() * self.weight.floats(simd);
        }
        let extra: f32x16<S> = (lengths - self.minimum.load(simd)).to_float();
        let bent = extra.simd_lt(0.0).select(self.per_step.floats(simd), extra);
        let divisor = self.concavity.floats(simd) + bent * self.bend.floats(simd);
        extra * self.weight.floats(simd) / divisor
    }
}
