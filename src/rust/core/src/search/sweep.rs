//! Passes over all the cuts of a sector.

use super::Climber;
use super::climber::Ties;
use super::tbr::Reach;

impl Climber<'_> {
    /// Swaps until no reconnection of any cut lowers the score.
    pub fn climb(&mut self) {
        while self.descend(Reach::Full) {}
    }

    /// Tries every cut of the sector, and again those beside each change. True if the score fell.
    pub fn descend(&mut self, reach: Reach) -> bool {
        let tolerance = self.problem.tolerance();
        self.enqueue_sector();
        let mut improved = false;
        while let Some(cut) = self.queue.pop_front() {
            self.queued[cut] = false;
            if self.watch.is_stopped() || self.reconnect_best(cut, reach, -tolerance).is_none() {
                continue;
            }
            improved = true;
            while let Some(port) = self.relinked.pop() {
                for end in [port, self.tree().across(port)] {
                    if !self.scanner.closed[end] {
                        self.tree()
                            .beside(end)
                            .into_iter()
                            .chain([end])
                            .for_each(|near| self.enqueue(near));
                    }
                }
            }
        }
        improved
    }

    /// Queues each edge of the sector, depth first: cuts near each other need the same messages.
    fn enqueue_sector(&mut self) {
        let start = self.random_cut();
        let mut open = vec![start];
        open.extend(self.beyond(self.tree().across(start)));
        while let Some(port) = open.pop() {
            self.enqueue(port);
            open.extend(self.beyond(port));
        }
    }

    /// The subtrees that make up the one behind a port, in random order; none outside the sector.
    fn beyond(&mut self, port: usize) -> impl Iterator<Item = usize> + use<> {
        let children = (!self.scanner.closed[port]).then(|| {
            let [x, y] = self.tree().children(port);
            if self.rng.bool() { [x, y] } else { [y, x] }
        });
        children.into_iter().flatten()
    }

    /// One pass over about this share of the cuts, with moves that cost nothing or less.
    pub(super) fn stride(&mut self, reach: Reach, share: f64) {
        let limit = self.problem.tolerance();
        self.each_cut(|climber, cut| {
            if climber.rng.f64() < share {
                climber.reconnect(cut, reach, limit, Ties::Farthest);
            }
        });
    }

    /// The first pass over a tree that is far from any optimum.
    pub(super) fn rebound(&mut self) {
        self.roughly(|climber| climber.stride(climber.far(), 1.0));
    }

    /// Strides for as long as they gain, unless the score is above `hopeless`.
    pub(super) fn settle(&mut self, hopeless: f64) {
        let mut before = f64::INFINITY;
        while self.score() <= hopeless.min(before - self.problem.tolerance()) {
            before = self.score();
            self.stride(self.near(), 1.0);
        }
    }

    /// Does some work in which large blocks count by their bounds, so that the true score may rise.
    /// No score from within may be kept or shown.
    pub(super) fn roughly(&mut self, work: impl FnOnce(&mut Self)) {
        if !self.position.messages.is_screening() {
            return work(self);
        }
        self.position.relax(true);
        work(self);
        self.position.relax(false);
    }

    /// Visits a port of each of the sector's edges, as they are at first, unless it is stopped.
    pub(super) fn each_cut(&mut self, mut visit: impl FnMut(&mut Self, usize)) {
        self.enqueue_sector();
        while let Some(cut) = self.queue.pop_front() {
            self.queued[cut] = false;
            if !self.watch.is_stopped() {
                visit(self, cut);
            }
        }
    }

    fn enqueue(&mut self, port: usize) {
        if !self.queued[port] && !self.queued[self.tree().across(port)] {
            self.queued[port] = true;
            self.queue.push_back(port);
        }
    }
}
