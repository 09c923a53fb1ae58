//! The two sizes of number that strips are made of.

use fearless_simd::{Simd, SimdIntElement, f32x16, i16x16, i32x16, prelude::*};

use crate::criterion::column::MOST;

/// The characters in a strip.
pub const LANES: usize = 16;

/// One number for each lane of a strip.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(32))]
pub struct Row<T>(pub [T; LANES]);

/// `i16` or `i32`.
pub trait Word: SimdIntElement + Default + Into<i32> + Send + Sync + 'static {
    type Vector<S: Simd>: SimdInt<S, Element = Self, Array = [Self; LANES]>;

    /// Above any length.
    const MOST: i32;

    fn narrow(value: i32) -> Self;

    fn widen<S: Simd>(vector: Self::Vector<S>) -> i32x16<S>;

    #[inline(always)]
    fn splat<S: Simd>(simd: S, value: i32) -> Self::Vector<S> {
        Self::Vector::<S>::splat(simd, Self::narrow(value))
    }
}

impl Word for i16 {
    type Vector<S: Simd> = i16x16<S>;
    const MOST: i32 = MOST[0];

    #[inline(always)]
    fn narrow(value: i32) -> Self {
        value as Self
    }

    #[inline(always)]
    fn widen<S: Simd>(vector: i16x16<S>) -> i32x16<S> {
        let (low, high) = vector.widen();
        low.combine(high)
    }
}

impl Word for i32 {
    type Vector<S: Simd> = i32x16<S>;
    const MOST: i32 = MOST[1];

    #[inline(always)]
    fn narrow(value: i32) -> Self {
        value
    }

    #[inline(always)]
    fn widen<S: Simd>(vector: i32x16<S>) -> i32x16<S> {
        vector
    }
}

impl<W: Word> Row<W> {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> W::Vector<S> {
        W::Vector::<S>::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, vector: W::Vector<S>) {
        vector.store_array(&mut self.0);
    }
}

impl Row<f32> {
    #[inline(always)]
    pub fn floats<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0)
    }
}

/// Puts some values in one lane of successive rows.
pub fn write_lane<W: Word>(
    rows: &mut [Row<W>],
    lane: usize,
    values: impl IntoIterator<Item = i32>,
) {
    for (row, value) in rows.iter_mut().zip(values) {
        row.0[lane] = W::narrow(value);
    }
}
