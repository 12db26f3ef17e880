"""The Python package, as the build lays it out in build/python."""

import multiprocessing
import pickle
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest
from distributed import Client
from pytest import approx

import gridwright as gw
from command import ROOT, demand, grid, one_bus, source, storage, summary

pytestmark = pytest.mark.python_module


def site(power=(1, 3)):
    engine = source(cost=0.1, emissions=1, size={"opex": 876})
    return one_bus({"load": demand(power), "engine": engine, "utility": grid(0.25)})


def test_a_dict_with_arrays():
    result = gw.optimize(site(np.array([1, 3])))
    assert (result.status, result.objective, result.sizes) == ("optimal", approx(0.9), approx({"engine": 1}))
    assert result.dispatch["utility.import"].tolist() == approx([0, 2])
    assert result.kpis["autonomy"] == approx(0.5)


def test_a_plan_is_kept_and_each_block_has_its_result():
    stages = {2025: {}, 2030: {"assets.load.power*": 2}}
    futures = {"calm": {}, "busy": {"updates": {"assets.load.power*": 3}}}
    scenario = gw.Scenario(site((1, 1)) | {"pathway": {"end": 2035, "stages": stages}})
    plan = gw.optimize(scenario).design
    assert plan == approx({"engine": 2, "pathway.2025.added.engine": 1, "pathway.2030.added.engine": 1})
    result = gw.optimize(scenario.with_values({"uncertainty": {"scenarios": futures}}).with_sizes(plan))
    assert result.block(2025, "busy").dispatch["utility.import"].tolist() == approx([2, 2])
    assert result.block(2025, "busy").annual_cost == approx(876 + 876 + 2 * 2190)
    assert result.block().dispatch.equals(result.dispatch)
    with pytest.raises(gw.InputError, match="no stage '2031'"):
        result.block(2031)
    with pytest.raises(gw.InputError, match="pickled"):
        pickle.loads(pickle.dumps(result)).block(2025)


def test_a_stamped_series_is_in_default_units_like_a_list():
    result = gw.optimize(site(pd.Series([1, 3], pd.date_range("2025-01-01", periods=2, freq="h"))))
    assert not [warning for warning in result.summary["warnings"] if "unit" in warning]


def test_a_stamped_series_is_resampled_across_a_clock_change():
    index = pd.date_range("2024-10-27", periods=100, freq="15min", tz="Europe/Berlin")
    meter = pd.Series(np.arange(100) + 0.125, index)
    scenario = gw.Scenario(site({"values": meter, "scale": 2}) | {"time": {"zone": "Europe/Berlin"}})
    for each in (
        scenario,
        pickle.loads(pickle.dumps(scenario)),
        scenario.with_values({"assets.load.power": 2 * meter}),
    ):
        served = gw.optimize(each).dispatch["load.served"]
        assert served.tolist() == approx((2 * meter.resample("1h").mean()).tolist())
        assert (list(served.index), str(served.index.tz)) == (list(index[::4]), "Europe/Berlin")
    meter.iloc[7] = np.nan
    with pytest.raises(gw.InputError, match="assets.load.power"):
        gw.Scenario(site(meter))


def test_a_fixed_offset_is_a_zone_too():
    index = gw.optimize(site() | {"time": {"zone": "UTC+2", "start": "2025-01-01"}}).dispatch.index
    assert index[0].isoformat() == "2025-01-01T00:00:00+02:00"


def test_a_path_gives_what_the_command_gives():
    path = ROOT / "examples/site.yaml"
    result = gw.optimize(gw.Scenario(path, {"time.steps": 48, "assets.utility.import.price*": 2}))
    assert (
        result.objective
        == summary("optimize", path, "--set", "time.steps=48", "--set", "assets.utility.import.price*=2")["objective"]
    )


def test_simulate_and_trade():
    settled = gw.Scenario(site()).with_sizes({"engine": 1})
    assert gw.simulate(settled, window="1 h").objective == approx(0.9)
    assert gw.simulate(settled, rule="self-consumption").objective == approx(0.9)
    assets = {"store": storage(size=1), "coupling": {"type": "grid", "market": True, "import": {}, "export": {}}}
    traded = gw.trade(one_bus(assets, market={"auctions": [{"name": "day", "price": np.array([0.1, 0.4])}]}))
    assert traded.summary["auctions"]["day"]["profit"] == approx(0.3)


def test_errors_are_typed_carry_their_fields_and_pickle():
    with pytest.raises(gw.InputError) as caught:
        gw.optimize(one_bus({"load": demand(1, powr=2)}, 1))
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.field, error.fix) == ("unknown-key", "assets.load.powr", "Did you mean 'power'?")
    with pytest.raises(gw.InfeasibleError, match="power"):
        gw.optimize(one_bus({"load": demand(2), "engine": source(size=1)}, 1))
    with pytest.raises(gw.InputError, match="Only some"):
        gw.sweep(site(), {"assets.engine.cost": [0.1, "30 ct/kWh"]})
    with pytest.raises(TypeError, match="gapp"):
        gw.optimize(site(), gapp=1)


def test_options_take_numpy_scalars_and_refuse_other_types():
    front = gw.pareto(site(), "max_emissions", points=np.int64(3), gap=np.float32(0), time_limit=float("inf"))
    assert len(front.table) == 3
    assert len(gw.sensitivity(site(), "assets.engine.cost", by=np.array([0.1, 0.2]), frozen=np.True_).table) == 5
    for arguments in ({"points": 2.5}, {"points": "3"}, {"gap": [0]}, {"set": ["name=x"]}):
        with pytest.raises(TypeError, match=next(iter(arguments))):
            gw.pareto(site(), "max_emissions", **arguments)


def test_an_executor_gets_each_point_with_only_its_own_scenario():
    sizes = []

    class Measuring(ThreadPoolExecutor):
        def submit(self, *call):
            sizes.append(len(pickle.dumps(call)))
            return super().submit(*call)

    with Measuring(1) as pool:
        for count in (2, 12):
            gw.compare([site() | {"name": f"{number:02}"} for number in range(count)], executor=pool)
    assert len(sizes) == 14 and max(sizes) - min(sizes) <= 2  # The index of the scenario gains a digit.


def test_a_result_pickles_with_its_report(tmp_path):
    result = pickle.loads(pickle.dumps(gw.optimize(site() | {"name": '"><script>'})))
    result.write(tmp_path)
    assert (tmp_path / "report.html").read_bytes() == result.report.encode()
    assert result.dispatch.shape[0] == 2
    assert result._repr_html_().count("<") == 2
    with pytest.raises(OSError):
        result.write(tmp_path / "report.html" / "below")


@pytest.fixture(params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
            yield client.get_executor()
    elif request.param == "threads":
        yield ThreadPoolExecutor(2)
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool


def test_studies_give_the_same_on_any_executor(executor):
    scenario = gw.Scenario(site(pd.Series([1, 3], pd.date_range("2025-01-01", periods=2, freq="h"))))
    swept = gw.sweep(scenario, {"assets.utility.import.price": [0.1, 0.25, "nothing"]}, executor=executor).table
    assert swept["objective"][:2].tolist() == approx([0.4, 0.9])
    assert swept["status"].tolist() == ["optimal", "optimal", "invalid"]
    for study, arguments in [
        (gw.sensitivity, [scenario]),
        (gw.pareto, [scenario, "max_emissions"]),
        (gw.compare, [[scenario, site([2, 2]) | {"name": "flat"}]]),
        (gw.foresight, [scenario.with_sizes({"engine": 1})]),
    ]:
        pd.testing.assert_frame_equal(study(*arguments, executor=executor).table, study(*arguments).table)
    with pytest.raises(gw.InputError):
        gw.sweep(scenario, {"assets.nobody.cost": [1, 2]}, executor=executor)


def test_a_solve_lets_other_threads_run_and_stops_on_ctrl_c():
    script = f"""
import signal, threading, gridwright as gw
signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts background jobs with it ignored
scenario = gw.Scenario({str(ROOT / "examples/site.yaml")!r})
threading.Timer(0.5, print, ["running"], {{"flush": True}}).start()
gw.sweep(scenario, {{"economics.discount_rate": "0.001..10 by 0.001%"}})
"""
    child = subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    try:
        assert child.stdout.readline() == "running\n"
        time.sleep(0.2)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
    finally:
        child.kill()


def test_the_tutorial_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples/tutorial.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        output.get("data", {}).get("text/html", "") for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert any(text.startswith("<iframe") for text in shown)


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/reference/python.md").read_text(), re.DOTALL)[1], names)
    assert (names["result"].status, len(names["study"].table)) == ("optimal", 3)
