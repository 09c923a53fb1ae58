//! Ways out of a local optimum.

use super::Climber;
use super::replicate::REACH;
use crate::criterion::Fit;

/// The shares of the characters that a ratchet leaves out, and doubles.
const LEFT_OUT: f64 = 0.35;
const DOUBLED: f64 = 0.2;
/// The mean of what a drifting move may add, in typical steps, at first and at last.
const HEAT: [f64; 2] = [1.3, 0.1];
const DRIFT_REACH: f64 = 2.0;

impl Climber<'_> {
    /// Nixon's ratchet: descends under weights changed at random.
    pub(super) fn ratchet(&mut self) {
        let reach = self.within_steps(REACH);
        self.under_other_weights(|climber| climber.slide(reach));
    }

    /// Does some work with characters left out and doubled at random.
    pub(super) fn under_other_weights(&mut self, work: impl FnOnce(&mut Self)) {
        let mut factor = || match self.rng.f64() {
            draw if draw < LEFT_OUT => 0.0,
            draw if draw < LEFT_OUT + DOUBLED => 2.0,
            _ => 1.0,
        };
        let fits = self.problem.fits.iter();
        let fits: Vec<Fit> = fits.map(|fit| fit.scaled(factor())).collect();
        self.set_fits(&fits);
        work(self);
        self.set_fits(&self.problem.fits);
    }

    /// Random moves that may add an exponentially distributed amount to the score, less and less.
    pub(super) fn drift(&mut self, cuts: usize) {
        let step = self.typical_step();
        for done in 0..cuts {
            if self.watch.is_stopped() {
                return;
            }
            let mean = HEAT[0] + (HEAT[1] - HEAT[0]) * done as f64 / cuts as f64;
            let limit = -mean * step * (1.0 - self.rng.f64()).ln() + self.problem.tolerance();
            let cut = self.random_cut();
            self.reconnect_any(cut, self.within_steps(DRIFT_REACH), limit);
        }
    }

    /// A port of one of the sector's edges, each with the same chance.
    pub fn random_cut(&mut self) -> usize {
        loop {
            let port = self.sector[self.rng.usize(..self.sector.len())];
            let other = self.tree().across(port);
            if port < other || self.scanner.closed[other] {
                return port;
            }
        }
    }
}
