//! Remembered results for pairs of numbered messages, in either order.

const FIRST_BITS: u32 = 4;
const VACANT: u64 = u64::MAX;

/// A newcomer evicts whatever had its place. The cache grows for as long as it keeps missing.
pub struct Cache<T> {
    places: Vec<(u64, T)>,
    shift: u32,
    most_places: usize,
    misses: usize,
}

impl<T: Copy + Default> Cache<T> {
    pub fn new(most_bytes: usize) -> Self {
        Self {
            places: vec![(VACANT, T::default()); 1 << FIRST_BITS],
            shift: 64 - FIRST_BITS,
            most_places: most_bytes / size_of::<(u64, T)>(),
            misses: 0,
        }
    }

    #[inline(always)]
    fn place(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> self.shift) as usize
    }

    #[inline(always)]
    pub fn get(&mut self, x: u32, y: u32, compute: impl FnOnce(u32, u32) -> T) -> T {
        let key = u64::from(x.max(y)) << 32 | u64::from(x.min(y));
        let mut place = self.place(key);
        if self.places[place].0 != key {
            place = self.fill(key, compute);
        }
        self.places[place].1
    }

    #[cold]
    #[inline(never)]
    fn fill(&mut self, key: u64, compute: impl FnOnce(u32, u32) -> T) -> usize {
        self.misses += 1;
        if 2 * self.misses > self.places.len() && 2 * self.places.len() <= self.most_places {
            let larger = vec![(VACANT, T::default()); 2 * self.places.len()];
            self.shift -= 1;
            for known in std::mem::replace(&mut self.places, larger) {
                let place = self.place(known.0);
                if known.0 != VACANT {
                    self.places[place] = known;
                }
            }
        }
        let place = self.place(key);
        self.places[place] = (key, compute(key as u32, (key >> 32) as u32));
        place
    }

    pub fn clear(&mut self) {
        self.places.iter_mut().for_each(|place| place.0 = VACANT);
    }
}
