//! Tells a user at a terminal that a long run is still going. It writes whole lines, so it never garbles other output.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use chartwalk::text::counted;

static SENTENCES: AtomicUsize = AtomicUsize::new(0);
static IS_WAITING: AtomicBool = AtomicBool::new(false);

pub fn count_sentence() {
    SENTENCES.fetch_add(1, Ordering::Relaxed);
}

/// Runs something that waits for input, which is not work.
pub fn waiting<T>(read: impl FnOnce() -> T) -> T {
    IS_WAITING.store(true, Ordering::Relaxed);
    let result = read();
    IS_WAITING.store(false, Ordering::Relaxed);
    result
}

/// Reports after two seconds of work, and then every five, until the program ends.
pub fn start() {
    if !io::stderr().is_terminal() {
        return;
    }
    thread::spawn(|| {
        let mut tenths = 0;
        loop {
            thread::sleep(Duration::from_millis(100));
            if IS_WAITING.load(Ordering::Relaxed) {
                continue;
            }
            tenths += 1;
            if tenths == 20 || tenths % 50 == 0 {
                let done = match SENTENCES.load(Ordering::Relaxed) {
                    0 => String::new(),
                    count => format!(", with {} done", counted(count, "sentence")),
                };
                eprintln!("note: still working after {} s{done}", tenths / 10);
            }
        }
    });
}
