//! Sums that keep growing, and are passed on only when they have grown enough to matter
//! (Caraballo and Charniak 1998, Appendix A). All values are logarithms.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::log_sum::log_add;

/// Even a threshold of 0 has to end somewhere, or a cycle would be followed for ever.
const LEAST_THRESHOLD: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
struct Account {
    value: f64,
    /// What has come in since the value last changed.
    increment: f64,
    due: bool,
}

#[derive(Debug)]
pub struct Ledger {
    accounts: Vec<Account>,
    threshold: f64,
    /// By level, and within a level in the order in which they fell due.
    due: BinaryHeap<Reverse<(usize, u64, usize)>>,
    clock: u64,
}

impl Ledger {
    /// An account falls due when its increment exceeds `threshold` times its value.
    pub fn new(threshold: f64) -> Self {
        Self {
            accounts: Vec::new(),
            threshold: libm::log(threshold.max(LEAST_THRESHOLD)),
            due: BinaryHeap::new(),
            clock: 0,
        }
    }

    fn account(&mut self, index: usize) -> &mut Account {
        let empty = Account { value: f64::NEG_INFINITY, increment: f64::NEG_INFINITY, due: false };
        self.accounts.resize(self.accounts.len().max(index + 1), empty);
        &mut self.accounts[index]
    }

    pub fn value(&self, index: usize) -> f64 {
        self.accounts.get(index).map_or(f64::NEG_INFINITY, |account| account.value)
    }

    /// An account should pass its increments only to accounts of its own level or a higher one. Then
    /// each is settled once, after all that feed it, unless it is on a cycle.
    pub fn add(&mut self, index: usize, level: usize, amount: f64) {
        let threshold = self.threshold;
        let account = self.account(index);
        account.increment = log_add(account.increment, amount);
        if account.increment > account.value + threshold {
            self.make_due(index, level);
        }
    }

    pub fn make_due(&mut self, index: usize, level: usize) {
        if !std::mem::replace(&mut self.account(index).due, true) {
            self.clock += 1;
            self.due.push(Reverse((level, self.clock, index)));
        }
    }

    /// Adds the increment, and `amount` with it, to the value. Returns what was added.
    pub fn settle(&mut self, index: usize, amount: f64) -> f64 {
        let account = self.account(index);
        let increment = log_add(std::mem::replace(&mut account.increment, f64::NEG_INFINITY), amount);
        account.value = log_add(account.value, increment);
        increment
    }

    /// Settles the next account that is due, and returns it with its increment.
    pub fn settle_next(&mut self) -> Option<(usize, f64)> {
        let Reverse((.., index)) = self.due.pop()?;
        self.accounts[index].due = false;
        Some((index, self.settle(index, f64::NEG_INFINITY)))
    }
}
