"""Solves seeded random linear scenarios, and checks each status and objective against HiGHS on the exported program."""

import argparse
import json
import math
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import highspy

from measure import NO_OPTIMUM, measure, print_heading, print_row
from random_scenario import RandomScenario
from random_wide import any_scenario

LIMIT_SECONDS = 60.0
STATUSES = {"Optimal": "optimal", "Infeasible": "infeasible", "Unbounded": "unbounded"}
TIGHT = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
# HiGHS's tolerances are absolute, so at extreme scales its first answer can be the one that is off.
SETTINGS: tuple[dict[str, object], ...] = ({}, {"presolve": "off", **TIGHT}, {"solver": "ipx", **TIGHT})


@dataclass(frozen=True)
class Answer:
    status: str
    objective: float

    def agrees_with(self, other: "Answer") -> bool:
        # Below 1, the gap that Gridwright promises is absolute.
        return self.status == other.status and (
            self.status != "optimal" or math.isclose(self.objective, other.objective, rel_tol=1e-6, abs_tol=1e-7)
        )


@dataclass(frozen=True)
class Trial:
    seed: int
    status: str
    findings: dict[str, str]
    iterations: int | None


def references(program_file: Path) -> Iterator[Answer]:
    """HiGHS's answers under each setting that gives one."""
    for setting in SETTINGS:
        highs = highspy.Highs()
        highs.silent()
        highs.readModel(str(program_file))
        for option, value in {"time_limit": LIMIT_SECONDS, "threads": 1, **setting}.items():
            highs.setOptionValue(option, value)
        highs.run()
        if status := STATUSES.get(highs.modelStatusToString(highs.getModelStatus())):
            yield Answer(status, highs.getInfo().objective_function_value)


def judge(answer: Answer, program_file: Path) -> tuple[str, dict[str, str]]:
    """The true status, and what is amiss. An answer is wrong if HiGHS agrees with it under no setting."""
    others: list[Answer] = []
    finding = "undecided" if answer.status == "stopped" else "wrong"
    for reference in references(program_file):
        if answer.agrees_with(reference):
            return answer.status, {"disputed": f"{answer}, but HiGHS at first {others[0]}"} if others else {}
        others.append(reference)
    if not others:
        return answer.status, {"unchecked": f"{answer}, and HiGHS has no answer"}
    return others[-1].status, {finding: f"{answer}, but HiGHS {others[-1]}"}


def try_seed(program: str, keep: Path | None, planning: bool, seed: int) -> Trial:
    with tempfile.TemporaryDirectory() as scratch:
        scenario, exported = Path(scratch, f"random-{seed}.json"), Path(scratch, "program.mps")
        scenario.write_text(json.dumps(RandomScenario(seed).with_planning() if planning else any_scenario(seed).tree()))
        done = subprocess.run([program, "export", scenario, exported], capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(f"The scenario of seed {seed} is refused: {done.stderr}")
        run = measure([program, "optimize", str(scenario), "--json", "--threads=1"], LIMIT_SECONDS, (0, NO_OPTIMUM))
        answer = Answer(
            run.output.get("status", "stopped" if run.stopped else "failed"), run.output.get("objective", 0)
        )
        status, findings = judge(answer, exported)
        solver = run.output.get("solver", {})
        if status == "optimal" and solver.get("takeover"):
            findings["takeover"] = solver["takeover"]
        if keep and findings:
            shutil.copy(scenario, keep)
    staged = status == "optimal" and solver.get("method") == "staged"
    return Trial(seed, status, findings, solver["iterations"] if staged else None)


def print_totals(trials: list[Trial]) -> None:
    statuses = Counter(trial.status for trial in trials)
    iterations = sorted(trial.iterations for trial in trials if trial.iterations is not None) or [0]
    print_heading("Scenarios", "Feasible", "Infeasible", "Unbounded", "Staged", "Median iterations", "Most iterations")
    staged = sum(trial.iterations is not None for trial in trials)
    counts = (len(trials), *(statuses[status] for status in STATUSES.values()), staged)
    print_row(*map(str, (*counts, iterations[len(iterations) // 2], iterations[-1])))

    print_heading("Finding", "Count", "Share", "Seeds")
    for finding, label, among in (
        ("wrong", "Wrong status or objective", len(trials)),
        ("undecided", "Stopped at the time limit without a verdict", len(trials)),
        ("takeover", "HiGHS took over, of the feasible", statuses["optimal"]),
        ("disputed", "HiGHS agrees only under another setting", len(trials)),
        ("unchecked", "HiGHS has no answer to check against", len(trials)),
    ):
        seeds = sorted(trial.seed for trial in trials if finding in trial.findings)
        print_row(label, str(len(seeds)), f"{len(seeds) / max(1, among):.1%}", " ".join(map(str, seeds)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--count", type=int, default=1000, help="how many scenarios (1000)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (0)")
    parser.add_argument("--planning", action="store_true", help="add stages, scenarios and risk to each")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="save each scenario with a finding there")
    arguments = parser.parse_args()
    if arguments.keep:
        arguments.keep.mkdir(parents=True, exist_ok=True)

    trials = []
    seeds = range(arguments.first, arguments.first + arguments.count)
    with Pool(2) as pool:
        for trial in pool.imap_unordered(
            partial(try_seed, arguments.program, arguments.keep, arguments.planning), seeds
        ):
            trials.append(trial)
            for finding, detail in trial.findings.items():
                print(f"- Seed {trial.seed}, {finding}: {detail}", flush=True)
    print_totals(trials)
    if any("wrong" in trial.findings for trial in trials):
        raise SystemExit("Some answers are wrong")


if __name__ == "__main__":
    main()
