//! Where one controller's dependents lie in the words of an entry, and what their changes cost.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::criterion::block::axis::{Axis, Cost};
use crate::criterion::block::members::{Member, bits};
use crate::criterion::block::shape::{Shape, Slot};

/// An unordered dependent that controls nothing, or one threshold of an ordered one.
struct Leaf {
    applies: u64,
    step: Cost,
    states: usize,
    /// The set of each taxon.
    cells: Vec<u64>,
}

/// Fitch sets that have one price, side by side, each with a spare bit above it.
pub(super) struct Word {
    width: usize,
    step: Cost,
    /// The spare bits, and all others of the sets.
    guards: u64,
    fields: u64,
}

impl Word {
    /// The spare bits of the sets that are not empty.
    #[inline]
    fn filled(&self, sets: u64) -> u64 {
        (sets + self.fields) & self.guards
    }

    #[inline]
    fn price(&self, guards: u64) -> Cost {
        self.step * Cost::from(guards.count_ones())
    }

    /// Fitch's sets of a node, and its steps.
    #[inline]
    pub fn combine(&self, x: u64, y: u64) -> (u64, Cost) {
        let apart = self.guards ^ self.filled(x & y);
        let united = (x | y) & (apart - (apart >> self.width));
        ((x & y) | united, self.price(apart))
    }

    /// The most by which the sets of `x` can cost more than those of `y`.
    #[inline]
    pub fn excess(&self, x: u64, y: u64) -> Cost {
        self.price(self.filled(y & !x))
    }
}

/// Some of the controller's states, under which the same dependents apply.
pub(super) struct Class {
    /// None, where the controller itself does not apply.
    pub states: u64,
    /// A bit for each of `Rules::regions` that applies.
    pub regions: u64,
    /// For each word, all states of the leaves that do not apply.
    pub lacking: Vec<u64>,
}

/// A `Shape`, packed.
pub(super) struct Rules {
    pub carries: bool,
    pub step: Cost,
    /// The first is the one without states.
    pub classes: Vec<Class>,
    pub words: Vec<Word>,
    /// Each taxon's states of the controller, and its words.
    pub tips: Vec<(u64, Vec<u64>)>,
    pub nested: Vec<Slot<Arc<Rules>>>,
    regions: Vec<Cost>,
}

impl Rules {
    pub fn new(shape: &Shape, members: &[Member]) -> Option<Arc<Self>> {
        let own = &members[shape.own.member];
        if (own.ordered && own.states.count_ones() > 2) || shape.regions.len() > 64 {
            return None;
        }
        let mut leaves = Vec::new();
        for slot in &shape.leaves {
            leaves.extend(leaves_of(slot, &members[slot.part.member])?);
        }
        leaves.retain(|leaf| leaf.states > 1 && leaf.step > 0);
        leaves.sort_by_key(|leaf| (leaf.step, Reverse(leaf.states)));
        let class = |&states: &u64| Class {
            states,
            regions: (shape.regions.iter().rev()).fold(0, |all, slot| {
                all << 1 | u64::from(slot.applies & states != 0)
            }),
            lacking: Vec::new(),
        };
        let nested = |slot: &Slot<Shape>| {
            let (applies, part) = (slot.applies, Self::new(&slot.part, members)?);
            Some(Slot { applies, part })
        };
        let mut rules = Self {
            carries: shape.carries,
            step: shape.own.distance(0, 1),
            classes: [0].iter().chain(&shape.classes).map(class).collect(),
            words: Vec::new(),
            tips: own.cells.iter().map(|&cell| (cell, Vec::new())).collect(),
            nested: shape.nested.iter().map(nested).collect::<Option<_>>()?,
            regions: shape.regions.iter().map(|slot| slot.part).collect(),
        };
        let mut rest = &leaves[..];
        while let Some(first) = rest.first() {
            let alike = rest.iter().take_while(|leaf| leaf.step == first.step);
            let count = alike.take(64 / (first.states + 1)).count();
            rules.add_word(rest.split_off(..count)?);
        }
        Some(Arc::new(rules))
    }

    /// The first leaf has most states.
    fn add_word(&mut self, leaves: &[Leaf]) {
        let width = leaves[0].states;
        let pack = |set: &dyn Fn(&Leaf) -> u64| {
            let placed = |(place, leaf): (usize, &Leaf)| set(leaf) << (place * (width + 1));
            leaves.iter().enumerate().map(placed).sum::<u64>()
        };
        self.words.push(Word {
            width,
            step: leaves[0].step,
            guards: pack(&|_| 1 << width),
            fields: pack(&|_| (1 << width) - 1),
        });
        for class in &mut self.classes {
            let lacks = |leaf: &Leaf| u64::from(leaf.applies & class.states == 0);
            let lacking = pack(&|leaf| lacks(leaf) * ((1 << leaf.states) - 1));
            class.lacking.push(lacking);
        }
        for (taxon, (_, words)) in self.tips.iter_mut().enumerate() {
            words.push(pack(&|leaf| leaf.cells[taxon]));
        }
    }

    /// The cost of one more region in each of these.
    #[inline]
    pub fn region_cost(&self, mut regions: u64) -> Cost {
        let mut cost = 0;
        while regions != 0 {
            cost += self.regions[regions.trailing_zeros() as usize];
            regions &= regions - 1;
        }
        cost
    }
}

/// `None` if a dependent has too many states for a word, or is ordered and has a cell like `{02}`.
fn leaves_of(slot: &Slot<Axis>, about: &Member) -> Option<Vec<Leaf>> {
    let leaf = |parts: &[u64]| {
        let set = |cell: &u64| {
            (parts.iter().rev()).fold(0, |set, part| set << 1 | u64::from(cell & part != 0))
        };
        Leaf {
            applies: slot.applies,
            step: slot.part.distance(0, 1),
            states: parts.len(),
            cells: about.cells.iter().map(set).collect(),
        }
    };
    let states = Vec::from_iter(bits(about.states).map(|bit| 1 << bit));
    if !about.ordered {
        return (states.len() < 64).then(|| vec![leaf(&states)]);
    }
    let is_range = |cell: &u64| cell.count_ones() == cell.ilog2() + 1 - cell.trailing_zeros();
    let threshold = |&state: &u64| leaf(&[state - 1, !(state - 1)]);
    (about.cells.iter().all(is_range)).then(|| states[1..].iter().map(threshold).collect())
}
