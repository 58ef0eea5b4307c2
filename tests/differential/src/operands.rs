//! Rust operands that log when they are evaluated and dropped, and the log that Rust would allow.

use crate::reference::Reference;
use crate::tree::Tree::{self, Apply, Let, Number, Step, Variable};
use std::cell::{Cell, RefCell};

thread_local! {
    static ALIVE: Cell<usize> = const { Cell::new(0) };
    static LOG: RefCell<Vec<Read>> = const { RefCell::new(Vec::new()) };
}

/// A variable that is evaluated, and how many guards are alive at that moment.
pub type Read = (usize, usize);

/// A temporary, such as a lock's.
pub struct Guard<T>(pub T);

pub fn guard<T>(variable: usize, value: T) -> Guard<T> {
    LOG.with_borrow_mut(|log| log.push((variable, ALIVE.replace(ALIVE.get() + 1))));
    Guard(value)
}

impl<T: Copy> Guard<T> {
    pub fn get(&self) -> T {
        self.0
    }
}

impl<T> std::ops::Deref for Guard<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Drop for Guard<T> {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

/// An array that logs which of its elements are read.
pub struct Elements<T>([T; 3]);

pub fn elements<T>(values: [T; 3]) -> Elements<T> {
    Elements(values)
}

impl<T> std::ops::Index<usize> for Elements<T> {
    type Output = T;

    fn index(&self, variable: usize) -> &T {
        LOG.with_borrow_mut(|log| log.push((variable, 0)));
        &self.0[variable]
    }
}

/// What has been read since the last call.
pub fn take_log() -> Vec<Read> {
    assert_eq!(ALIVE.get(), 0, "a guard has outlived its formula");
    LOG.take()
}

/// The reads of a formula that does not fail, each with the most guards that Rust would keep alive.
/// It drops those of a condition, a branch or a `let` at its end.
pub fn allowed<T: Reference + PartialEq + From<bool>>(
    tree: &Tree,
    values: [T; 3],
    mode: &str,
    alive: usize,
) -> (Vec<Read>, usize) {
    match tree {
        Number(_) | Step(..) => (Vec::new(), alive),
        // It reads nothing, and a condition inside it need not fit the type.
        _ if tree.is_literal() => (Vec::new(), alive),
        Let(_, parts) => (parts.iter().flat_map(|part| allowed(part, values, mode, alive).0).collect(), alive),
        Variable(index) => (vec![(*index, alive)], alive + 1),
        Apply(name @ ("?" | "&&" | "||"), operands) => {
            let holds = T::evaluate(&operands[0], values, mode) != Some(T::from(false));
            let branch = if holds != (*name == "||") { operands.get(1) } else { operands.get(2) };
            let parts = [&operands[0]].into_iter().chain(branch);
            (parts.flat_map(|part| allowed(part, values, mode, alive).0).collect(), alive)
        }
        Apply(_, operands) => operands.iter().fold((Vec::new(), alive), |(earlier, alive), operand| {
            let (reads, alive) = allowed(operand, values, mode, alive);
            ([earlier, reads].concat(), alive)
        }),
    }
}
