//! The walks outwards from a cut.
//!
//! A walk gives one part of the tree a *face* for each of its edges: the message that the part
//! would send if it were rooted there.

use super::position::Position;
use crate::criterion::engine::Fork;
use crate::tree::Topology;

/// What joining a face to the other part's present one would change.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Alone {
    /// At most the change in score.
    pub bound: f64,
    /// Exactly the memoised units' share of it.
    pub memoised_change: f64,
}

/// One part's faces, nearest first. A walk lists the present one before the others.
#[derive(Default)]
pub(super) struct Faces {
    /// Which way a walk goes cannot be foreseen, so these have room for any, and grow without a
    /// branch. The first `count` hold.
    slots: Vec<usize>,
    ports: Vec<usize>,
    alone: Vec<Alone>,
    count: usize,
    /// The ports at which the walk enters nodes, each with the slot of the message that it brings.
    entries: Vec<(usize, usize)>,
    forks: Vec<Fork>,
    /// The port at which the part was cut off.
    end: usize,
}

impl Faces {
    #[inline]
    pub fn slots(&self) -> &[usize] {
        &self.slots[..self.count]
    }

    /// Known after `walk_near` only.
    #[inline]
    pub fn alone(&self) -> &[Alone] {
        &self.alone[..self.count]
    }

    /// A port of a face's edge; `None` for the present face.
    #[inline]
    pub fn onto(&self, place: usize) -> Option<usize> {
        Some(self.ports[place]).filter(|&port| port != self.end)
    }

    /// Keeps the faces in these places, which are in order.
    pub fn keep(&mut self, places: impl Iterator<Item = usize>) {
        self.count = 0;
        for place in places {
            self.slots[self.count] = self.slots[place];
            self.ports[self.count] = self.ports[place];
            self.count += 1;
        }
    }

    /// Lists all faces of the part behind `end`, in the slots from `free` on, which it advances.
    pub fn walk_all(
        &mut self,
        position: &mut Position,
        closed: &[bool],
        end: usize,
        free: &mut usize,
    ) {
        let mut forks = std::mem::take(&mut self.forks);
        forks.clear();
        self.walk(&position.tree, closed, end, free, |fork, _| {
            forks.push(*fork);
            [true; 2]
        });
        position.messages.pass_forks(&forks);
        self.forks = forks;
    }

    /// The same, as far as moving there alone costs at most `margin`. Returns the faces it tried.
    pub fn walk_near(
        &mut self,
        position: &mut Position,
        closed: &[bool],
        end: usize,
        free: &mut usize,
        margin: f64,
    ) -> usize {
        let Position {
            tree,
            messages,
            judge,
            ..
        } = position;
        let opposite = tree.across(end);
        let mut alone = std::mem::take(&mut self.alone);
        alone.resize(tree.ports(), Alone::default());
        let forks = self.walk(tree, closed, end, free, |fork, mut place| {
            let bounds = judge.pass_and_bound(messages, fork, opposite);
            let mut is_near = [false; 2];
            for way in 0..2 {
                let memoised_change = judge.memoised_change(messages, fork.face(way), opposite);
                let bound = bounds[way] + memoised_change;
                alone[place] = Alone {
                    bound,
                    memoised_change,
                };
                is_near[way] = bound <= margin;
                place += usize::from(is_near[way]);
            }
            is_near
        });
        self.alone = alone;
        2 * forks
    }

    /// `pass` is given each fork and the next place in the list, and says of each way whether to
    /// list its face and go on. Returns the number of forks.
    #[inline(always)]
    fn walk(
        &mut self,
        tree: &Topology,
        closed: &[bool],
        end: usize,
        free: &mut usize,
        mut pass: impl FnMut(&Fork, usize) -> [bool; 2],
    ) -> usize {
        if self.slots.len() < tree.ports() {
            self.slots.resize(tree.ports(), 0);
            self.ports.resize(tree.ports(), 0);
            self.entries.resize(tree.ports(), (0, 0));
        }
        let (slots, ports) = (&mut self.slots[..], &mut self.ports[..]);
        let entries = &mut self.entries[..];
        (slots[0], ports[0], self.end) = (end, end, end);
        let (mut count, mut entered, mut next, mut first) = (1, 0, 0, *free);
        if !closed[end] {
            let [x, y] = tree.children(end);
            for (entry, behind) in [(x, y), (y, x)] {
                entries[entered] = (entry, behind);
                entered += usize::from(!closed[entry]);
            }
        }
        while next < entered {
            let (entry, behind) = entries[next];
            let fork = Fork {
                behind,
                ahead: tree.children(entry),
                first,
            };
            let goes_on = pass(&fork, count);
            for (way, ahead) in fork.ahead.into_iter().enumerate() {
                (slots[count], ports[count]) = (fork.face(way), ahead);
                count += usize::from(goes_on[way]);
                entries[entered] = (ahead, fork.outward(way));
                entered += usize::from(goes_on[way] & !closed[ahead]);
            }
            first += Fork::SLOTS * usize::from(goes_on[0] | goes_on[1]);
            next += 1;
        }
        (self.count, *free) = (count, first);
        entered
    }
}
