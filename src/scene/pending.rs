//! A result that the worker may still be working out.

use serde::{Deserialize, Serialize};

/// Something that takes a while to work out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pending<T> {
    /// This share of the work is done.
    Busy(f64),
    /// It would not fit in the budget.
    TooLarge,
    Ready(T),
}

impl<T> Pending<T> {
    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Busy(_))
    }

    pub fn as_ref(&self) -> Pending<&T> {
        match self {
            Self::Busy(share) => Pending::Busy(*share),
            Self::TooLarge => Pending::TooLarge,
            Self::Ready(value) => Pending::Ready(value),
        }
    }

    pub fn and_then<U>(self, next: impl FnOnce(T) -> Pending<U>) -> Pending<U> {
        match self {
            Self::Busy(share) => Pending::Busy(share),
            Self::TooLarge => Pending::TooLarge,
            Self::Ready(value) => next(value),
        }
    }
}
