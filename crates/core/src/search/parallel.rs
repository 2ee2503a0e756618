//! Spreads a search over threads, and keeps its solutions in the order of one thread.
//!
//! The work is a list of tasks in tree order. A thread takes the first that is waiting and runs it
//! for a slice of time. What it found, and the tasks that are left over, take the task's place.
//! The caller's thread also hands on the results that have reached the front.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use num_bigint::BigUint;

use super::control::STACK;
use super::walk::{Pause, Task, Walk};
use super::{Goal, Search};
use crate::{Control, End, Outcome, Stats, Value};

/// A slice ends when it holds this many values of solutions.
const SLICE_VALUES: usize = 1 << 14;
/// Threads stay at the front of the list while this many values wait to be handed on.
const BUFFERED_VALUES: usize = 1 << 18;

enum Slot {
    Waiting(Task),
    Running(u64),
    Done(Slice),
}

struct Slice {
    /// The solutions, one after another.
    values: Vec<Value>,
    found: BigUint,
    stats: Stats,
}

#[derive(Default)]
struct Work {
    slots: VecDeque<Slot>,
    buffered: usize,
    next_id: u64,
    end: Option<End>,
}

impl Work {
    fn take_task(&mut self) -> Option<(u64, Task)> {
        let reach = if self.buffered < BUFFERED_VALUES { usize::MAX } else { 1 };
        let slot = self.slots.iter_mut().take(reach).find(|slot| matches!(slot, Slot::Waiting(_)))?;
        self.next_id += 1;
        match std::mem::replace(slot, Slot::Running(self.next_id)) {
            Slot::Waiting(task) => Some((self.next_id, task)),
            _ => None,
        }
    }

    fn take_front(&mut self) -> Option<Slice> {
        match self.slots.pop_front()? {
            Slot::Done(slice) => {
                self.buffered -= slice.values.len();
                Some(slice)
            }
            other => {
                self.slots.push_front(other);
                None
            }
        }
    }
}

struct Team<'a> {
    goal: Goal<'a>,
    work: Mutex<Work>,
    changed: Condvar,
}

/// Ends the search when a thread leaves it, by a panic too, so that no other waits for ever.
struct Leaving<'t, 'a>(&'t Team<'a>);

impl Drop for Leaving<'_, '_> {
    fn drop(&mut self) {
        self.0.lock().end.get_or_insert(End::Stopped);
        self.0.changed.notify_all();
    }
}

impl Team<'_> {
    fn lock(&self) -> MutexGuard<'_, Work> {
        self.work.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs one slice, or waits until the list changes.
    fn step(&self, mut work: MutexGuard<'_, Work>, walk: &mut Walk) {
        let Some((id, task)) = work.take_task() else {
            drop(self.changed.wait(work));
            return;
        };
        drop(work);
        let mut values = Vec::new();
        walk.start(task);
        walk.clock.start_slice();
        let pause = walk.run(&mut |solution| {
            if let Goal::List = self.goal {
                values.extend_from_slice(solution);
            }
            if values.len() < SLICE_VALUES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        let rest = walk.split();
        let mut work = self.lock();
        work.buffered += values.len();
        if let Some(at) =
            work.slots.iter().position(|slot| matches!(slot, Slot::Running(other) if *other == id))
        {
            work.slots[at] =
                Slot::Done(Slice { values, found: walk.found.take(), stats: walk.clock.take_stats() });
            for (offset, task) in rest.into_iter().enumerate() {
                work.slots.insert(at + 1 + offset, Slot::Waiting(task));
            }
        }
        if pause == Pause::Stopped {
            work.end.get_or_insert(End::Stopped);
        }
        self.changed.notify_all();
    }

    fn help(&self, search: &Search) {
        let _leaving = Leaving(self);
        let mut walk = Walk::new(search, self.goal, Instant::now());
        walk.clock.take_stats();
        while let Some(work) = Some(self.lock()).filter(|work| work.end.is_none()) {
            self.step(work, &mut walk);
        }
    }
}

/// Finishes `tasks` with `walk` and as many threads as `control` can lend, and adds to `outcome`.
pub(super) fn finish<'a>(
    (search, goal, control): (&Search<'a>, Goal<'a>, &Control),
    walk: &mut Walk<'a>,
    tasks: impl Iterator<Item = Task>,
    visit: &mut dyn FnMut(&[Value]) -> ControlFlow<()>,
    outcome: &mut Outcome,
) {
    let work = Mutex::new(Work { slots: tasks.map(Slot::Waiting).collect(), ..Work::default() });
    let team = &Team { goal, work, changed: Condvar::new() };
    let mut hand_on = |slice: Slice, outcome: &mut Outcome| {
        outcome.stats += slice.stats;
        if let Goal::Count(_) = goal {
            outcome.found += slice.found;
        }
        slice.values.chunks(search.model.vars().len()).try_for_each(|solution| {
            outcome.found += 1u32;
            visit(solution)
        })
    };
    outcome.end = std::thread::scope(|scope| {
        let _leaving = Leaving(team);
        loop {
            while let Some(thread) = control.borrow_thread() {
                let helper = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || {
                    let _thread = thread;
                    team.help(search);
                });
                if helper.is_err() {
                    break;
                }
            }
            let mut work = team.lock();
            if let Some(slice) = work.take_front() {
                drop(work);
                team.changed.notify_all();
                if hand_on(slice, outcome).is_break() {
                    return End::Enough;
                }
            } else if let Some(end) = work.end.or(work.slots.is_empty().then_some(End::Complete)) {
                return end;
            } else {
                team.step(work, walk);
            }
        }
    });
    if outcome.end == End::Stopped {
        // What was found beyond the front was found all the same.
        let slots = std::mem::take(&mut team.lock().slots);
        let _ = slots.into_iter().try_for_each(|slot| match slot {
            Slot::Done(slice) => hand_on(slice, outcome),
            _ => ControlFlow::Continue(()),
        });
    }
}
