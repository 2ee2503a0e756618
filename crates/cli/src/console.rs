//! The only place that writes to the terminal: results, messages and the progress line.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use deduce_core::Control;
use deduce_core::words::grouped;
use deduce_plugin::Exit;

#[derive(Default)]
struct State {
    progress_is_shown: bool,
    /// What a batch or a tool says of its progress.
    status: String,
    /// Whether a progress line would land in the middle of what the user reads or types.
    line_is_busy: bool,
    failure: Option<io::Error>,
}

pub(crate) struct Console {
    pub(crate) control: Control,
    /// Whether the output is known to go to a file. A pipe's may still reach the terminal.
    prints_to_file: bool,
    state: Mutex<State>,
}

const CLEAR_LINE: &str = "\r\x1b[K";

impl Console {
    pub(crate) fn new(control: Control) -> Console {
        let prints_to_file = std::fs::metadata("/dev/stdout").is_ok_and(|output| output.is_file());
        Console { control, prints_to_file, state: Mutex::default() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the terminal, with the progress line cleared away.
    fn lock(&self) -> MutexGuard<'_, State> {
        let mut state = self.state();
        if std::mem::take(&mut state.progress_is_shown) {
            let _ = io::stderr().write_all(CLEAR_LINE.as_bytes());
        }
        state
    }

    /// Writes to standard output. If that fails, the work is cancelled.
    pub(crate) fn print(&self, text: &str) {
        // Output to a file leaves the progress line alone, or a steady stream would hide it.
        let mut state = if self.prints_to_file { self.state() } else { self.lock() };
        let mut out = io::stdout().lock();
        state.line_is_busy = !text.ends_with('\n') && out.is_terminal();
        if state.failure.is_none()
            && let Err(error) = out.write_all(text.as_bytes()).and_then(|()| out.flush())
        {
            state.failure = Some(error);
            self.control.cancel();
        }
    }

    /// Writes to standard error, unless the output has been closed.
    pub(crate) fn print_error(&self, text: &str) {
        if self.lock().failure.is_none() {
            let _ = io::stderr().write_all(text.as_bytes());
        }
    }

    pub(crate) fn set_status(&self, status: &str) {
        status.clone_into(&mut self.state().status);
    }

    /// Runs `wait`, which waits for the user, with no progress line in the way.
    pub(crate) fn without_progress<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.lock().line_is_busy = true;
        let result = wait();
        self.lock().line_is_busy = false;
        result
    }

    /// Runs `work`, and shows its progress on a terminal once it has been busy for a second.
    pub(crate) fn with_progress<T>(&self, work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        let (running, ended) = channel::<()>();
        let result = std::thread::scope(|scope| {
            scope.spawn(move || {
                let mut started = Instant::now();
                while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
                    let mut state = self.lock();
                    if state.line_is_busy {
                        started = Instant::now();
                    } else if started.elapsed().as_secs() > 0 {
                        state.progress_is_shown = true;
                        let line = self.progress_line(started.elapsed(), &state.status);
                        let _ = io::stderr().write_all(line.as_bytes());
                    }
                }
            });
            let _running = running;
            work()
        });
        drop(self.lock());
        result
    }

    fn progress_line(&self, elapsed: Duration, status: &str) -> String {
        let status = match self.control.branches() {
            _ if !status.is_empty() => crate::page::printable(status).into_owned(),
            0 => "working".to_owned(),
            branches => format!("{} branches tried", grouped(branches)),
        };
        format!("{} s: {status} (Ctrl-C stops)", elapsed.as_secs()).chars().take(78).collect()
    }

    /// The exit code, given how the output fared. A closed pipe ends quietly.
    pub(crate) fn finish(&self, exit: Exit) -> Exit {
        let failure = self.lock().failure.take();
        match failure {
            None => exit,
            Some(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                if exit == Exit::Stopped {
                    Exit::Yes
                } else {
                    exit
                }
            }
            Some(error) => {
                self.print_error(&format!("error: cannot write the output: {error}\n"));
                Exit::BadInput
            }
        }
    }
}
