//! Work that is shared among threads, with its results in the order of one thread.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::Control;

/// How many results a thread may have waiting for an earlier one.
const WAITING: usize = 64;

struct Queue<R, V> {
    turn: usize,
    waiting: BTreeMap<usize, R>,
    visit: V,
    is_over: bool,
}

struct Line<R, V> {
    queue: Mutex<Queue<R, V>>,
    turned: Condvar,
}

impl<R, V> Line<R, V> {
    fn lock(&self) -> MutexGuard<'_, Queue<R, V>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Frees the other threads if this one panics, since its turn would never come.
struct Guard<'a, R, V>(&'a Line<R, V>);

impl<R, V> Drop for Guard<'_, R, V> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.lock().is_over = true;
            self.0.turned.notify_all();
        }
    }
}

impl Control {
    /// Runs `work` on each item, on all threads, and shows the results to `visit` in the order of
    /// the items. Memory does not grow with their number.
    ///
    /// It ends early when `visit` breaks or the control stops, and says whether it showed every
    /// result. One that is ready only after the stop may have been cut short, and is not shown.
    ///
    /// ```
    /// let mut squares = Vec::new();
    /// let is_whole = deduce_core::Control::new(3).in_order(1..=500, |n| n * n, |square| {
    ///     squares.push(square);
    ///     std::ops::ControlFlow::Continue(())
    /// });
    /// assert!(is_whole && squares.into_iter().eq((1..=500).map(|n| n * n)));
    /// ```
    pub fn in_order<T, R: Send>(
        &self,
        items: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> R + Sync,
        visit: impl FnMut(R) -> ControlFlow<()> + Send,
    ) -> bool {
        let is_single = items.size_hint().1.is_some_and(|most| most < 2);
        let items = Mutex::new(items.fuse().enumerate());
        let queue = Mutex::new(Queue { turn: 0, waiting: BTreeMap::new(), visit, is_over: false });
        let line = Line { queue, turned: Condvar::new() };
        let most = WAITING.saturating_mul(self.threads());
        let run = || {
            let _guard = Guard(&line);
            while let Some((ticket, item)) = items.lock().ok().and_then(|mut items| items.next()) {
                let result = work(item);
                let mut guard = line.lock();
                let queue = &mut *guard;
                queue.is_over |= self.is_stopped();
                queue.waiting.insert(ticket, result);
                while !queue.is_over
                    && let Some(result) = queue.waiting.remove(&queue.turn)
                {
                    queue.turn += 1;
                    queue.is_over = (queue.visit)(result).is_break();
                }
                line.turned.notify_all();
                let queue =
                    line.turned.wait_while(guard, |queue| queue.waiting.len() > most && !queue.is_over);
                if queue.map_or(true, |queue| queue.is_over) {
                    break;
                }
            }
        };
        // A lone item leaves the spare threads to its own work.
        if is_single {
            run()
        } else {
            self.on_all_threads(run)
        }
        !line.lock().is_over
    }
}
