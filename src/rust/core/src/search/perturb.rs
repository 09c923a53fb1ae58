//! Ways out of a local optimum.

use super::Climber;
use crate::criterion::Fit;

/// The shares of the characters that a ratchet at full strength leaves out and doubles.
const LEFT_OUT: f64 = 0.5;
const DOUBLED: f64 = 0.17;
/// The share of the ratchets that should end as well as they began, and how fast that is sought.
const RETURNING: f64 = 0.35;
const ADAPTING: f64 = 0.3;

/// The share of the cuts that a perturbation tries. What barely stirs one matrix's tree ruins
/// another's, so it rises while ratchets find their way back, and falls while they do not.
pub(super) struct Strength(f64);

impl Default for Strength {
    fn default() -> Self {
        Self(0.3)
    }
}

impl Strength {
    const LEAST: f64 = 0.1;
    const MOST: f64 = 0.7;

    pub fn adapt(&mut self, has_returned: bool) {
        let factor = 1.0 + ADAPTING * (f64::from(has_returned) - RETURNING);
        self.0 = (self.0 * factor).clamp(Self::LEAST, Self::MOST);
    }

    /// A gentle perturbation also reweights fewer characters.
    fn reweighting(&self) -> f64 {
        (self.0 / Self::MOST).sqrt().sqrt()
    }
}

impl Climber<'_> {
    /// Nixon's ratchet: perturbs the tree, then descends, unless its score stays above `hopeless`.
    pub(super) fn ratchet(&mut self, hopeless: f64) {
        let score = self.score();
        self.roughly(|climber| {
            climber.perturb();
            climber.rebound();
        });
        self.settle(hopeless);
        self.adapt_since(score);
    }

    /// Notes how a ratchet that began at this score has ended.
    pub(super) fn adapt_since(&mut self, score: f64) {
        let has_returned = self.score() <= score + self.problem.tolerance();
        self.strength.adapt(has_returned);
    }

    /// Makes some moves with characters left out and doubled at random.
    pub(super) fn perturb(&mut self) {
        let (reach, share) = (self.near(), self.strength.reweighting());
        let mut factor = || match self.rng.f64() / share {
            draw if draw < LEFT_OUT => 0.0,
            draw if draw < LEFT_OUT + DOUBLED => 2.0,
            _ => 1.0,
        };
        let fits = self.problem.fits.iter();
        let fits: Vec<Fit> = fits.map(|fit| fit.scaled(factor())).collect();
        self.set_fits(&fits);
        self.roughly(|climber| climber.stride(reach, climber.strength.0));
        self.set_fits(&self.problem.fits);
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
