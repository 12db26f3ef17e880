"""Solves an MPS or LP file with one of HiGHS's algorithms, and prints the time of the solve alone as JSON."""

import json
import math
import sys
import time

import highspy


def main() -> None:
    path, algorithm, limit, *wanted_gap = sys.argv[1:]
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(path)
    highs.setOptionValue("solver", algorithm)
    highs.setOptionValue("run_crossover", "off")
    highs.setOptionValue("time_limit", float(limit))
    if wanted_gap:
        highs.setOptionValue("mip_rel_gap", float(wanted_gap[0]))
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    status = highs.modelStatusToString(highs.getModelStatus())
    info = highs.getInfo()
    gap = info.mip_gap if math.isfinite(info.mip_gap) else None
    effort = {"seconds": seconds, "iterations": max(info.simplex_iteration_count, info.ipm_iteration_count)}
    print(json.dumps({"status": status, "objective": info.objective_function_value, "gap": gap, **effort}))


if __name__ == "__main__":
    main()
