"""Sets a sweep's points against cold runs of the same scenarios, all on one thread."""

import sys

from measure import measure, print_heading, print_row

PATHS = ("assets.battery.size.capex", "economics.discount_rate")
FACTORS = ("0.6", "0.8", "1", "1.2", "1.4")


def main() -> None:
    program, scenario = sys.argv[1:]
    common = [scenario, "--json", "--threads", "1"]
    varied = [f"--vary={path}*={','.join(FACTORS)}" for path in PATHS]
    # Before, between and after the cold runs, so that a slow spell of the machine falls on both.
    sweeps, colds = [], []
    for one in FACTORS:
        sweeps.append(measure([program, "sweep", *common, *varied]))
        for other in FACTORS:
            colds.append(
                measure([program, "optimize", *common, f"--set={PATHS[0]}*={one}", f"--set={PATHS[1]}*={other}"])
            )
    for point, cold in zip(sweeps[0].output["points"], colds, strict=True):
        if abs(point["objective"] / cold.output["objective"] - 1) > 1e-6:
            raise SystemExit("A point differs from its cold run")
    each_cold = sum(run.seconds for run in colds) / len(colds)
    each_point = sum(run.seconds for run in sweeps) / len(sweeps) / len(colds)
    print_heading("Points", "A cold run", "A point of the sweep", "Ratio")
    print_row(str(len(colds)), f"{each_cold:.3f} s", f"{each_point:.3f} s", f"{each_point / each_cold:.2f}")


if __name__ == "__main__":
    main()
