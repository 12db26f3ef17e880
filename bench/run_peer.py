"""Has a peer build and solve a description, and prints its objective and the time of each phase as JSON."""

import argparse
import importlib
import json
import logging
import time
from pathlib import Path
from typing import Any


def watch_highs(marks: dict[str, float], found: dict[str, Any]) -> None:
    """Both peers call HiGHS in this process, but oemof.solph hands back neither its time nor its iterations."""
    import highspy

    run = highspy.Highs.run

    def watched(highs: Any) -> Any:
        marks["building"] = time.perf_counter()
        status = run(highs)
        marks["solving"] = time.perf_counter()
        info = highs.getInfo()
        found["status"] = highs.modelStatusToString(highs.getModelStatus())
        found["iterations"] = max(info.simplex_iteration_count, info.ipm_iteration_count)
        return status

    highspy.Highs.run = watched


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=("pypsa", "oemof"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("algorithm")
    arguments = parser.parse_args()
    logging.disable(logging.WARNING)

    # The time at which each phase ended. Importing is one of them, so it happens here.
    marks = {"starting": time.perf_counter()}
    found: dict[str, Any] = {}
    model = importlib.import_module(f"peers.{arguments.peer}_model")
    watch_highs(marks, found)
    marks["importing"] = time.perf_counter()
    description = model.Description.read(arguments.folder)
    marks["reading"] = time.perf_counter()
    options = {"solver": arguments.algorithm, "run_crossover": "off", "output_flag": False}
    objective, _sizes, _dispatch = model.optimize(description, options)
    marks["extracting"] = time.perf_counter()

    phases = {phase: marks[phase] - marks[before] for before, phase in zip(marks, list(marks)[1:], strict=False)}
    print(json.dumps(found | {"objective": objective + description.constant_cost, "phases": phases}))


if __name__ == "__main__":
    main()
