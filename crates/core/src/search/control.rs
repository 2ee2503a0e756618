//! What a search shares with its caller: a deadline, a cancel flag, spare threads and progress.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::{Duration, Instant};

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    spare_threads: AtomicUsize,
    branches: AtomicU64,
    threads: usize,
}

/// Stops searches, lends them threads and watches their progress.
///
/// Clones share everything but the deadline, so one thread can cancel what another runs.
///
/// ```
/// use deduce_core::{Control, End, Model};
///
/// let mut model = Model::new();
/// model.unknown("x", 0..=9);
/// let control = Control::new(2).with_timeout(std::time::Duration::from_secs(5));
/// control.cancel();
/// assert_eq!(model.search().control(&control).count().end, End::Stopped);
/// ```
#[derive(Clone, Debug)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
}

impl Control {
    /// Lets the work under it use `threads` threads in all, the caller's included.
    pub fn new(threads: usize) -> Control {
        let threads = threads.max(1);
        let shared = Shared { threads, spare_threads: AtomicUsize::new(threads - 1), ..Shared::default() };
        Control { shared: Arc::new(shared), deadline: None }
    }

    /// A clone that also stops at `deadline`.
    pub fn with_deadline(&self, deadline: Instant) -> Control {
        let deadline = self.deadline.map_or(deadline, |earlier| earlier.min(deadline));
        Control { shared: Arc::clone(&self.shared), deadline: Some(deadline) }
    }

    /// A clone that also stops when `timeout` has passed from now.
    pub fn with_timeout(&self, timeout: Duration) -> Control {
        Instant::now().checked_add(timeout).map_or_else(|| self.clone(), |end| self.with_deadline(end))
    }

    /// Stops all work under this control and its clones.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    /// Whether work should end: it was cancelled, or the deadline has passed.
    pub fn is_stopped(&self) -> bool {
        self.is_cancelled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// How many threads the work may use in all.
    pub fn threads(&self) -> usize {
        self.shared.threads
    }

    /// About how many branches the long searches under this control have tried.
    pub fn branches(&self) -> u64 {
        self.shared.branches.load(Relaxed)
    }

    pub(crate) fn add_branches(&self, branches: u64) {
        self.shared.branches.fetch_add(branches, Relaxed);
    }

    /// Takes the right to run one more thread, if one is spare. It returns on drop.
    pub(crate) fn borrow_thread(&self) -> Option<BorrowedThread<'_>> {
        let spare = &self.shared.spare_threads;
        spare.fetch_update(Relaxed, Relaxed, |count| count.checked_sub(1)).ok().map(|_| BorrowedThread(spare))
    }

    pub(crate) fn has_spare_thread(&self) -> bool {
        self.shared.spare_threads.load(Relaxed) > 0
    }

    /// Runs `work` on the caller's thread and on each spare one, and waits for them all.
    ///
    /// While they run, a search under this control keeps to its own thread. Each thread that ends
    /// becomes spare, so the searches that are left speed up.
    pub fn on_all_threads(&self, work: impl Fn() + Sync) {
        let spare = &self.shared.spare_threads;
        let borrowed: Vec<_> = std::iter::from_fn(|| self.borrow_thread()).collect();
        std::thread::scope(|scope| {
            for thread in borrowed {
                // If the system refuses a thread, the others do its share.
                let _ = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || {
                    let _thread = thread;
                    work();
                });
            }
            work();
            spare.fetch_add(1, Relaxed);
        });
        // Another user of this control may hold the thread that was lent, for a while.
        while spare.fetch_update(Relaxed, Relaxed, |count| count.checked_sub(1)).is_err() {
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

/// As much stack as a main thread usually has, so that what fits on one thread fits on all.
pub(crate) const STACK: usize = 8 << 20;

impl Default for Control {
    /// One thread, and no deadline.
    fn default() -> Control {
        Control::new(1)
    }
}

pub(crate) struct BorrowedThread<'a>(&'a AtomicUsize);

impl Drop for BorrowedThread<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Relaxed);
    }
}
