//! Running a workload as a child process, and what that costs.

use std::fmt;
use std::io::read_to_string;
use std::process::{Command, Stdio};
use std::time::Duration;

use wait4::Wait4;

use crate::Result;
use crate::workloads::{Kind, Workload};

pub const RUNS: usize = 3;

/// The least time reported, so that noise in the subtraction cannot make a ratio infinite.
const RESOLUTION: Duration = Duration::from_millis(1);

/// A system, and whether a program's declarations are on.
#[derive(Clone, Copy, PartialEq)]
pub enum Setup {
    Chrpl,
    ChrplDeclared,
    SwiplDeclared,
}

impl Setup {
    pub fn heading(self, kind: Kind) -> &'static str {
        match self {
            Setup::Chrpl => "chrpl",
            Setup::ChrplDeclared => "chrpl, declared",
            Setup::SwiplDeclared if kind == Kind::Chr => "swipl -O, declared",
            Setup::SwiplDeclared => "swipl -O",
        }
    }

    fn command(self) -> Command {
        let is_swipl = self == Setup::SwiplDeclared;
        let mut command = Command::new(if is_swipl { "swipl" } else { env!("CARGO_BIN_EXE_chrpl") });
        if is_swipl {
            // The user's own start-up file would be timed too.
            command.args(["-O", "-f", "none"]);
        }
        if self == Setup::Chrpl {
            command.env_remove("BENCH_DECLARED");
        } else {
            command.env("BENCH_DECLARED", "1");
        }
        command
    }
}

/// CPU time, user and system together, and the peak of resident memory.
#[derive(Clone, Copy)]
pub struct Cost {
    pub cpu: Duration,
    bytes: u64,
}

impl Cost {
    const UNMEASURED: Cost = Cost { cpu: Duration::MAX, bytes: u64::MAX };

    fn best(self, other: Cost) -> Cost {
        Cost { cpu: self.cpu.min(other.cpu), bytes: self.bytes.min(other.bytes) }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.3} s {:4.0} MB", self.cpu.as_secs_f64(), self.bytes as f64 / 1e6)
    }
}

/// What `swipl --version` says, if it is installed.
pub fn swipl_version() -> Option<String> {
    let output = Command::new("swipl").arg("--version").output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The best cost of `workload` under each setup. It is an error if any two runs print different answers.
pub fn costs(workload: &Workload, setups: &[Setup]) -> Result<Vec<Cost>> {
    let mut best = vec![(Cost::UNMEASURED, Duration::MAX); setups.len()];
    let mut first_answer = None;
    // The setups take turns, so that a busy spell on the machine falls on all of them.
    for _ in 0..RUNS {
        for (&setup, (whole, loading)) in setups.iter().zip(&mut best) {
            let (cost, answer) = run(setup, workload, &workload.goal)?;
            let expected = first_answer.get_or_insert_with(|| answer.clone());
            if answer != *expected {
                let (first, this) = (setups[0].heading(workload.kind), setup.heading(workload.kind));
                return Err(format!("{}: {first} printed {expected:?}, but {this} {answer:?}", workload.name).into());
            }
            *whole = whole.best(cost);
            *loading = match workload.kind {
                Kind::Loading => Duration::ZERO,
                _ => run(setup, workload, "true")?.0.cpu.min(*loading),
            };
        }
    }
    let net = |(whole, loading): (Cost, _)| Cost { cpu: whole.cpu.saturating_sub(loading).max(RESOLUTION), ..whole };
    Ok(best.into_iter().map(net).collect())
}

/// Loads the workload's file, runs `goal` and halts. Gives the cost and the output.
fn run(setup: Setup, workload: &Workload, goal: &str) -> Result<(Cost, String)> {
    let mut child = setup
        .command()
        .args(["--on-error=status", "-g", goal, "-t", "halt"])
        .arg(&workload.file)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()?;
    let output = read_to_string(child.stdout.take().expect("the output is piped"))?;
    let ended = child.wait4()?;
    if !ended.status.success() {
        return Err(format!("{}: {} ended with {}", workload.name, setup.heading(workload.kind), ended.status).into());
    }
    Ok((Cost { cpu: ended.rusage.utime + ended.rusage.stime, bytes: ended.rusage.maxrss }, output))
}
