//! One controller's numbered messages, and the operations on them.
//!
//! A message is a sorted run of entries, as in `profile`, but always as the far end of an edge sees
//! them. An entry is a run of numbers: those named here, its words, and its nested messages.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::nested::Nested;
use super::rules::Rules;
use crate::criterion::block::axis::{Cost, FORBIDDEN, plus};

/// A place in `Rules::classes`.
const CLASS: usize = 0;
const COST: usize = 1;
/// The regions that have been met, of which a dependent's first is free.
const SEEN: usize = 2;
/// The controller's states. The others of its class cost a step if dependents are carried through
/// a change, and otherwise need another entry.
const OWN: usize = 3;
const WORDS: usize = 4;

/// Roughly what numbering a message takes.
const MESSAGE_BYTES: usize = 64;

fn cost(entry: &[u64]) -> Cost {
    entry[COST] as Cost
}

pub(super) struct Level {
    pub rules: Arc<Rules>,
    nested: Vec<Nested>,
    /// Where an entry's nested messages begin, and its length.
    first_nested: usize,
    stride: usize,
    messages: Vec<Arc<[u64]>>,
    ids: FxHashMap<Arc<[u64]>, u32>,
    bytes: usize,
    /// The entries of the message in the making, and working space.
    kept: Vec<u64>,
    entry: Vec<u64>,
    sorted: Vec<u64>,
}

impl Level {
    /// The message that costs nothing for any label, and that of a subtree where it nowhere applies.
    pub const FREE: u32 = 0;
    const UNSEEN: u32 = 1;

    pub fn new(rules: &Arc<Rules>) -> Self {
        let first_nested = WORDS + rules.words.len();
        let mut level = Self {
            rules: Arc::clone(rules),
            nested: rules.nested.iter().map(Nested::new).collect(),
            first_nested,
            stride: first_nested + rules.nested.len(),
            messages: Vec::new(),
            ids: FxHashMap::default(),
            bytes: 0,
            kept: Vec::new(),
            entry: Vec::new(),
            sorted: Vec::new(),
        };
        let mut entries = Vec::new();
        (0..rules.classes.len()).for_each(|class| level.push_free(class, 0, &mut entries));
        level.number(&entries);
        entries.truncate(level.stride);
        entries[first_nested..].fill(Self::UNSEEN.into());
        level.number(&entries);
        level
    }

    /// Adds the entry in which all labels of a class cost the same.
    fn push_free(&self, class: usize, cost: Cost, entries: &mut Vec<u64>) {
        let classes = &self.rules.classes;
        entries.extend([class as u64, cost as u64, 0, classes[class].states]);
        entries.extend(&classes[0].lacking);
        entries.extend(self.nested.iter().map(|_| u64::from(Self::FREE)));
    }

    fn number(&mut self, entries: &[u64]) -> u32 {
        if let Some(&id) = self.ids.get(entries) {
            return id;
        }
        let (message, id) = (Arc::from(entries), self.messages.len() as u32);
        self.bytes += size_of_val(entries) + MESSAGE_BYTES;
        self.ids.insert(Arc::clone(&message), id);
        self.messages.push(message);
        id
    }

    /// The memory that its messages take, with those nested in them.
    pub fn bytes(&self) -> usize {
        let nested = self.nested.iter().map(|nested| nested.level.bytes());
        self.bytes + nested.sum::<usize>()
    }

    /// Numbers a message of another store.
    pub fn adopt(&mut self, other: &Self, id: u32) -> u32 {
        let mut entries = other.messages[id as usize].to_vec();
        for entry in entries.chunks_mut(self.stride) {
            let levels = self.nested.iter_mut().zip(&other.nested);
            for (id, (own, other)) in entry[self.first_nested..].iter_mut().zip(levels) {
                *id = own.level.adopt(&other.level, *id as u32).into();
            }
        }
        self.number(&entries)
    }

    /// The labels that a taxon may have. A node of this and `FREE` takes them across its edge.
    pub fn tip(&mut self, taxon: usize) -> u32 {
        let (rules, mut entries) = (Arc::clone(&self.rules), Vec::new());
        let (cell, words) = &rules.tips[taxon];
        let elsewhere = if rules.carries {
            Self::UNSEEN
        } else {
            Self::FREE
        };
        for (place, class) in rules.classes.iter().enumerate() {
            if class.states & cell != 0 {
                entries.extend([place as u64, 0, class.regions, class.states & cell]);
                entries.extend((words.iter().zip(&class.lacking)).map(|(sets, free)| sets | free));
                entries.extend(self.nested.iter_mut().map(|nested| {
                    u64::from(match nested.applies & class.states {
                        0 => elsewhere,
                        _ => nested.level.tip(taxon),
                    })
                }));
            }
        }
        self.number(&entries)
    }

    /// The message of a node with two children, and the cost that it adds. `applies` says whether
    /// the controller does at the other end of its edge.
    pub fn node(&mut self, x: u32, y: u32, applies: bool) -> (u32, Cost) {
        let [xs, ys] = [x, y].map(|id| Arc::clone(&self.messages[id as usize]));
        let (mut entry, mut least) = (std::mem::take(&mut self.entry), FORBIDDEN);
        entry.resize(self.stride, 0);
        self.kept.clear();
        for a in xs.chunks_exact(self.stride) {
            for b in ys.chunks_exact(self.stride) {
                let class = a[CLASS] as usize;
                let targets = match (self.rules.carries, applies) {
                    _ if a[CLASS] != b[CLASS] => continue,
                    (true, true) => 1..self.rules.classes.len(),
                    (true, false) => 0..1,
                    (false, _) => class.max(1)..class + 1,
                };
                // Under HSJ no label costs over a step more than the best.
                let most = match self.rules.carries {
                    true => FORBIDDEN,
                    false => plus(least, self.rules.step),
                };
                for target in targets {
                    if self.write_crossed([a, b], target, most, &mut entry) {
                        least = least.min(cost(&entry));
                        self.keep(&entry);
                    }
                }
            }
        }
        // There a change in the controller frees its dependents.
        if !self.rules.carries {
            for class in 1..self.rules.classes.len() {
                entry.clear();
                self.push_free(class, least + self.rules.step, &mut entry);
                self.keep(&entry);
            }
        }
        self.entry = entry;
        (self.number_kept(least), least)
    }

    /// The cost of two entries of one class at a node, and the controller's states there; before
    /// their words and nested messages. `None` if they share no label.
    #[inline]
    fn sum(&self, a: &[u64], b: &[u64]) -> Option<(Cost, u64)> {
        let rules = &*self.rules;
        let apart = !rules.classes[a[CLASS] as usize].regions & a[SEEN] & b[SEEN];
        let sum = cost(a) + cost(b) + rules.region_cost(apart);
        match a[OWN] & b[OWN] {
            0 if a[CLASS] != 0 => (rules.carries).then_some((sum + rules.step, a[OWN] | b[OWN])),
            shared => Some((sum, shared)),
        }
    }

    /// Writes the sum of two entries, as a neighbour of some class sees it. False if there is none
    /// that costs less than `most`.
    #[inline]
    fn write_crossed(
        &mut self,
        [a, b]: [&[u64]; 2],
        target: usize,
        most: Cost,
        entry: &mut [u64],
    ) -> bool {
        let Some((mut cost, own)) = self.sum(a, b) else {
            return false;
        };
        let rules = &*self.rules;
        let (from, to) = (&rules.classes[a[CLASS] as usize], &rules.classes[target]);
        let seen = a[SEEN] | b[SEEN];
        cost += rules.region_cost(to.regions & !from.regions & seen);
        let is_changed = own & to.states == 0;
        cost += rules.step * Cost::from(is_changed && own != 0 && to.states != 0);
        entry[OWN] = to.states & if is_changed { u64::MAX } else { own };
        (entry[CLASS], entry[SEEN]) = (target as u64, seen | to.regions);
        for (place, (word, free)) in (WORDS..).zip(rules.words.iter().zip(&to.lacking)) {
            let (sets, steps) = word.combine(a[place], b[place]);
            entry[place] = sets | free;
            cost += steps;
        }
        for (place, nested) in (self.first_nested..).zip(&mut self.nested) {
            let applies = nested.applies & to.states != 0;
            let (message, added) = match applies || rules.carries {
                _ if cost >= most => return false,
                true => nested.node(a[place] as u32, b[place] as u32, applies),
                false => (Self::FREE, 0),
            };
            entry[place] = message.into();
            cost += added;
        }
        entry[COST] = cost as u64;
        cost < most
    }

    /// Adds an entry to the message in the making, and drops whichever can never be cheapest.
    fn keep(&mut self, entry: &[u64]) {
        let (mut kept, stride) = (std::mem::take(&mut self.kept), self.stride);
        let mut dominates = |a: &[u64], b: &[u64]| {
            a[CLASS] == b[CLASS] && a[COST] <= b[COST] && self.entry_excess(a, b, 0) <= 0
        };
        if !kept.chunks_exact(stride).any(|old| dominates(old, entry)) {
            for start in (0..kept.len()).step_by(stride).rev() {
                if dominates(entry, &kept[start..start + stride]) {
                    let last = kept.len() - stride;
                    kept.copy_within(last.., start);
                    kept.truncate(last);
                }
            }
            kept.extend_from_slice(entry);
        }
        self.kept = kept;
    }

    /// Numbers the message in the making, less its least cost.
    fn number_kept(&mut self, least: Cost) -> u32 {
        let mut sorted = std::mem::take(&mut self.sorted);
        sorted.clear();
        let mut entries = Vec::from_iter(self.kept.chunks_exact(self.stride));
        entries.sort_unstable();
        for entry in entries {
            let start = sorted.len();
            sorted.extend_from_slice(entry);
            sorted[start + COST] -= least as u64;
        }
        let id = self.number(&sorted);
        self.sorted = sorted;
        id
    }

    /// The least cost of the node that joins two messages.
    pub fn meet(&mut self, x: u32, y: u32) -> Cost {
        let [xs, ys] = [x, y].map(|id| &self.messages[id as usize]);
        let mut least = FORBIDDEN;
        for a in xs.chunks_exact(self.stride) {
            for b in ys
                .chunks_exact(self.stride)
                .filter(|b| b[CLASS] == a[CLASS])
            {
                let Some((mut cost, _)) = self.sum(a, b) else {
                    continue;
                };
                for (place, word) in (WORDS..).zip(&self.rules.words) {
                    cost += word.combine(a[place], b[place]).1;
                }
                for (place, nested) in (self.first_nested..).zip(&mut self.nested) {
                    if cost < least {
                        cost += nested.meet(a[place] as u32, b[place] as u32);
                    }
                }
                least = least.min(cost);
            }
        }
        least
    }

    /// A bound on how much more one message can cost than another, whatever the rest of the tree.
    pub fn excess(&mut self, x: u32, y: u32) -> Cost {
        let [xs, ys] = [x, y].map(|id| Arc::clone(&self.messages[id as usize]));
        let mut most = 0;
        for b in ys.chunks_exact(self.stride) {
            let mut least = FORBIDDEN;
            for a in xs
                .chunks_exact(self.stride)
                .filter(|a| a[CLASS] == b[CLASS])
            {
                least = least.min(self.entry_excess(a, b, least));
            }
            most = most.max(least);
        }
        most
    }

    /// The same for two entries of one class; or, if that is above `limit`, any amount that is.
    #[inline]
    fn entry_excess(&mut self, a: &[u64], b: &[u64], limit: Cost) -> Cost {
        let rules = &*self.rules;
        let mut excess = cost(a) - cost(b) + rules.region_cost(a[SEEN] & !b[SEEN]);
        match (b[OWN] & !a[OWN] != 0, rules.carries) {
            (true, true) => excess += rules.step,
            (true, false) => return FORBIDDEN,
            (false, _) => {}
        }
        for (place, word) in (WORDS..).zip(&rules.words) {
            excess += word.excess(a[place], b[place]);
        }
        for (place, nested) in (self.first_nested..).zip(&mut self.nested) {
            if excess > limit {
                break;
            }
            excess = plus(excess, nested.excess(a[place] as u32, b[place] as u32));
        }
        excess
    }
}
