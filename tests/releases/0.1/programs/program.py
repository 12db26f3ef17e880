"""Uses all of the Python interface of release 0.1. It runs in the folder of the scenarios."""

from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from pytest import approx

import gridwright as gw

sizing = gw.Scenario("sizing.yaml")
best = gw.optimize(sizing, solver="highs", gap=0, time_limit=600, threads=1)
assert isinstance(best, gw.Result) and best.status == "optimal"
assert (best.objective, best.annual_cost, best.gap) == approx((2.25, 2.25 * 2190, 0), abs=1e-6)
assert (best.sizes["engine"], best.costs["imports"], best.kpis["peak_demand"]) == approx((2, 0.75, 4))
assert list(best.dispatch["load.served"]) == [1, 2, 3, 4] and best.summary["currency"] == "EUR"
assert "<html" in best.report and all(isinstance(warning, gw.Diagnostic) for warning in best.warnings)
best.write("written")
assert gw.optimize(sizing.with_sizes(best.sizes).with_values({"assets.engine.cost": 0})).objective == approx(1.55)

load = pd.Series([1, 3], pd.date_range("2025-01-01", periods=2, freq="h", tz="UTC"))
unserved = {"buses": {"power": {}}, "assets": {"load": {"type": "demand", "bus": "power", "power": load}}}
with pytest.raises(gw.InfeasibleError) as failure:
    gw.optimize(unserved)
assert failure.value.field == "buses.power" and failure.value.faults[0].fix
with pytest.raises(gw.InputError) as failure:
    gw.Scenario(unserved | {"nmae": "x"})
assert failure.value.code == "unknown-key"
assert issubclass(gw.UnboundedError, gw.NoAnswerError) and issubclass(gw.StoppedError, gw.Error)

assert gw.simulate("operation.yaml", window="4 h", commit=1).objective == approx(2)
state = gw.plan("operation.yaml", window="4 h", commit="2 h").summary["state"]
assert gw.plan("operation.yaml", state).objective == approx(0)
assert gw.search(sizing, rule="self-consumption", designs=5, seed=2).objective == approx(2.25)
assert gw.trade("market.yaml", compare=True).summary["profit"] == approx(0.5)

with ThreadPoolExecutor(1) as executor:
    swept = gw.sweep(sizing, vary={"assets.engine.cost": [0.1, 1]}, executor=executor)
assert isinstance(swept, gw.Study) and list(swept.table["objective"]) == approx([2.25, 2.5])
assert len(gw.sensitivity(sizing, vary="assets.engine.cost", by=[0.1], frozen=True).table) == 3
assert len(gw.pareto(sizing, limit="max_emissions", points=2).table) == 2
assert len(gw.foresight("operation.yaml", rules=["self-consumption"], windows=["2 h"]).table) == 3
assert list(gw.compare([sizing, "sectors.yaml"]).table["objective"]) == approx([2.25, 2])
assert list(gw.lcoe("technologies.yaml").table["technology"]) == ["plant"]
print(f"Gridwright {gw.__version__} got to the end")
