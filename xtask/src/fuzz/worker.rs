//! The process that runs cases. It has to be one of its own, since a case may kill it.
//!
//! It prints `case N` before a case, `failed CAUSE` after one that it survived, and at the end
//! `spent JOB CASES ERRORS MICROSECONDS SLOWEST` for each job.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::time::Duration;
use std::{panic, thread};

use anyhow::{Result, anyhow};
use msole::Options;

use super::cases::Cases;
use super::jobs::Job;

const TIME: Duration = Duration::from_secs(1);
const MEMORY: u64 = 1 << 30;
/// What Rust gives a new thread, and so what `msole batch` has.
const STACK: usize = 2 << 20;

thread_local!(static PANIC: Cell<String> = const { Cell::new(String::new()) });

/// What the cases of one job came to.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub cases: u64,
    pub errors: u64,
    pub time: Duration,
    pub slowest: Duration,
}

impl Tally {
    pub fn add(&mut self, other: Self) {
        self.cases += other.cases;
        self.errors += other.errors;
        self.time += other.time;
        self.slowest = self.slowest.max(other.slowest);
    }

    /// Reads the numbers of a `spent` line.
    pub fn parse(numbers: &str) -> Option<Self> {
        let mut numbers = numbers.split(' ').map(|number| number.parse().ok());
        let mut next = || numbers.next().flatten();
        let (cases, errors) = (next()?, next()?);
        let [time, slowest] = [next()?, next()?].map(Duration::from_micros);
        Some(Self { cases, errors, time, slowest })
    }
}

pub fn run_cases(cases: &Cases, indexes: impl Iterator<Item = u64> + Send) -> Result<()> {
    confined(|| {
        let mut tallies = BTreeMap::<&str, Tally>::new();
        for index in indexes {
            println!("case {index}");
            let case = cases.get(index);
            let tally = attempt(case.job, &case.bytes(), case.sample.password);
            tallies.entry(case.job.name).or_default().add(tally);
        }
        for (job, Tally { cases, errors, time, slowest }) in tallies {
            println!("spent {job} {cases} {errors} {} {}", time.as_micros(), slowest.as_micros());
        }
    })
}

pub fn run_file(job: &Job, bytes: &[u8], password: &str) -> Result<()> {
    confined(|| {
        attempt(job, bytes, password);
    })
}

fn confined(work: impl FnOnce() + Send) -> Result<()> {
    system::cap_memory(MEMORY)?;
    panic::set_hook(Box::new(|info| PANIC.set(info.to_string().replace('\n', " "))));
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work)?;
        thread.join().map_err(|_| anyhow!("the fuzzer itself panicked"))
    })
}

fn attempt(job: &Job, bytes: &[u8], password: &str) -> Tally {
    let start = system::cpu_time();
    system::die_at(start + 3 * TIME);
    let outcome = panic::catch_unwind(|| (job.run)(bytes, &Options::new().password(password)));
    let time = system::cpu_time() - start;
    if outcome.is_err() {
        println!("failed {}", PANIC.take());
    } else if time > TIME {
        println!("failed {} is slow: {time:.1?}", job.name);
    }
    Tally { cases: 1, errors: matches!(outcome, Ok(Err(_))).into(), time, slowest: time }
}

#[cfg(unix)]
mod system {
    use std::io;
    use std::time::Duration;

    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    use rustix::time::{ClockId, clock_gettime};

    fn cap(resource: Resource, value: u64) -> io::Result<()> {
        Ok(setrlimit(resource, Rlimit { current: Some(value), ..getrlimit(resource) })?)
    }

    pub fn cap_memory(bytes: u64) -> io::Result<()> {
        cap(Resource::Core, 0)?;
        cap(Resource::As, bytes)
    }

    pub fn cpu_time() -> Duration {
        clock_gettime(ClockId::ProcessCPUTime).try_into().unwrap_or_default()
    }

    pub fn die_at(cpu_time: Duration) {
        cap(Resource::Cpu, cpu_time.as_secs()).expect("a process may limit its own time");
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::time::Duration;

    pub fn cap_memory(_: u64) -> io::Result<()> {
        Err(io::Error::other("fuzzing needs the resource limits of Unix"))
    }

    pub fn cpu_time() -> Duration {
        unreachable!("memory cannot be capped")
    }

    pub fn die_at(_: Duration) {}
}
