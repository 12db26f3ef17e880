"""Times the verdict and the cause of years without an optimum, against a feasible twin of each."""

import argparse
import json
import tempfile
from pathlib import Path

from made_up import Tree
from measure import NO_OPTIMUM, Run, measure, median_of, print_heading, print_row
from twins import Case, infeasible_cases, unbounded_cases

MOST_RATIO = 20
LIMIT_SECONDS = 60.0


def optimize(program: str, scenario: Tree, repeats: int) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "scenario.json")
        file.write_text(json.dumps(scenario))
        line = [program, "optimize", str(file), "--json"]
        return median_of([measure(line, LIMIT_SECONDS, (0, NO_OPTIMUM)) for _ in range(repeats)])


def fault_of(case: Case, run: Run, twin: Run) -> str | None:
    if twin.output.get("status") != "optimal":
        return f"its twin is {twin.output.get('status', 'not solved')}"
    if run.output.get("status") != case.status:
        return f"it is {run.output.get('status', 'without a verdict')}"
    causes = run.output["causes"]
    if not any(cause["code"] == case.code and case.named in json.dumps(cause) for cause in causes):
        return f"its causes are {causes}"
    if run.seconds > MOST_RATIO * twin.seconds:
        return f"it takes more than {MOST_RATIO} times as long as its twin"
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--repeats", type=int, default=3, help="the runs of which the median is taken (3)")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases with this in their name")
    arguments = parser.parse_args()

    faults = []
    print_heading("Scenario", "Cause", "Time", "Twin", "Ratio")
    for case in infeasible_cases() + unbounded_cases():
        if arguments.only not in case.name:
            continue
        run, twin = (optimize(arguments.program, tree, arguments.repeats) for tree in (case.scenario, case.twin))
        ratio = f"{'> ' if run.stopped else ''}{run.seconds / twin.seconds:.1f} x"
        print_row(case.name, f"`{case.code}`", f"{run.seconds:.2f} s", f"{twin.seconds:.2f} s", ratio)
        if fault := fault_of(case, run, twin):
            faults.append(f"{case.name}: {fault}.")
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
