"""The tables of Gridwright alone: the whole command, its phases, its threads, and how it grows with the horizon."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import Run, measure, median_of, median_run, print_heading, print_row

PHASES = ("reading", "building", "preparing", "iterating", "cleaning", "verifying", "accounting")
REPEATS = 5


@dataclass(frozen=True)
class Case:
    scenario: Path
    program_file: Path
    line: list[str]
    run: Run

    @property
    def name(self) -> str:
        return self.scenario.stem


def time_cases(program: str, program_files: dict[Path, Path]) -> list[Case]:
    cases = []
    print_heading("Scenario", "Steps", "Gridwright", "Memory", "Solver", "Iterations", "Exclusive")
    for scenario, program_file in program_files.items():
        line = [program, "optimize", str(scenario), "--json"]
        run = median_run(line, REPEATS)
        if run.output.get("status") != "optimal":
            raise SystemExit(f"Gridwright finds no optimum of {scenario}")
        cases.append(Case(scenario, program_file, line, run))
        names = [name for name, asset in run.output["assets"].items() if asset["type"] in ("storage", "grid")]
        exclusive = median_run([*line, *(f"--set=assets.{name}.exclusive=true" for name in names)], REPEATS)
        print_row(
            scenario.stem,
            str(run.output["time"]["steps"]),
            f"{run.seconds:.3f} s",
            f"{run.megabytes:.0f} MB",
            run.output["solver"]["method"],
            str(run.output["solver"]["iterations"]),
            f"{exclusive.seconds / run.seconds:.2f} x" if exclusive.output else "failed",
        )
    return cases


def print_phases(cases: list[Case]) -> None:
    print_heading("Scenario", *map(str.capitalize, PHASES), "The rest")
    for case in cases:
        phases = case.run.output["solver"].get("phases", {})
        cells = [f"{1e3 * phases[phase]:.0f} ms" if phase in phases else "" for phase in PHASES]
        rest = case.run.seconds - sum(phases.get(phase, 0) for phase in PHASES)
        print_row(case.name, *cells, f"{1e3 * rest:.0f} ms")


def without_times(summary: dict[str, Any]) -> dict[str, Any]:
    solver = {key: value for key, value in summary["solver"].items() if key not in ("seconds", "phases")}
    return summary | {"solver": solver}


def print_threads(cases: list[Case]) -> None:
    print_heading("Scenario", "One thread", "Two threads", "Speed-up", "Summaries")
    for case in cases:
        # In turns, so that a slow spell of the machine falls on both.
        pairs = [[measure([*case.line, f"--threads={threads}"]) for threads in (1, 2)] for _ in range(REPEATS)]
        expected = without_times(case.run.output)
        if not all(run.output and without_times(run.output) == expected for pair in pairs for run in pair):
            raise SystemExit(f"The summary of {case.name} depends on the number of threads")
        one, two = (median_of(list(runs)).seconds for runs in zip(*pairs, strict=True))
        print_row(case.name, f"{one:.3f} s", f"{two:.3f} s", f"{one / two:.2f} x", "the same")


def print_scaling(cases: list[Case]) -> None:
    """A scenario named like another with a suffix is a longer or finer form of it."""
    runs = {case.name: case.run for case in cases}
    pairs = [(name, base) for name in runs if (base := name.split("-")[0]) != name and base in runs]
    if pairs:
        print_heading("Scenario", "Against", "Steps", "Time", "Memory")
    for name, base in pairs:
        steps = runs[name].output["time"]["steps"] / runs[base].output["time"]["steps"]
        ratios = (steps, runs[name].seconds / runs[base].seconds, runs[name].megabytes / runs[base].megabytes)
        print_row(name, base, *(f"{ratio:.1f} x" for ratio in ratios))
