"""A model that flixOpt has written. It needs older packages, so tests/package gives it its own environment."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import gridwright as gw

pytestmark = pytest.mark.python_module
fx = pytest.importorskip("flixopt", reason="it runs under make test-packages")


def district_heating(steps, has_commitment):
    hours = np.arange(steps)
    system = fx.FlowSystem(pd.date_range("2025-01-01", periods=steps, freq="h"))
    switched = {"relative_minimum": 0.4, "status_parameters": fx.StatusParameters(effects_per_startup=5)}
    tank = fx.InvestParameters(maximum_size=2000, effects_of_investment_per_size=0.002 * steps, mandatory=True)
    system.add_elements(
        *map(fx.Bus, ["gas", "heat", "power"]),
        fx.Effect("costs", "EUR", is_standard=True, is_objective=True),
        fx.Source("gas grid", outputs=[fx.Flow("gas", bus="gas", effects_per_flow_hour=0.05)]),
        fx.Sink(
            "market", inputs=[fx.Flow("power", bus="power", effects_per_flow_hour=-0.08 - 0.06 * np.sin(hours / 3.8))]
        ),
        fx.Sink(
            "town", inputs=[fx.Flow("heat", bus="heat", size=1, fixed_relative_profile=60 + 30 * np.cos(hours / 3.7))]
        ),
        fx.linear_converters.Boiler(
            "boiler",
            thermal_efficiency=0.9,
            thermal_flow=fx.Flow("heat", bus="heat", size=100),
            fuel_flow=fx.Flow("fuel", bus="gas"),
        ),
        fx.linear_converters.CHP(
            "chp",
            thermal_efficiency=0.5,
            electrical_efficiency=0.38,
            electrical_flow=fx.Flow("power", bus="power", size=80, **(switched if has_commitment else {})),
            thermal_flow=fx.Flow("heat", bus="heat"),
            fuel_flow=fx.Flow("fuel", bus="gas"),
        ),
        fx.Storage(
            "tank",
            charging=fx.Flow("in", bus="heat", size=50),
            discharging=fx.Flow("out", bus="heat", size=50),
            capacity_in_flow_hours=tank,
            eta_charge=0.95,
            relative_loss_per_hour=0.002,
            prevent_simultaneous_charge_and_discharge=False,
        ),
    )
    system.build_model()
    return system.model


@pytest.mark.parametrize(("steps", "has_commitment"), [(720, False), (48, True)])
def test_the_objective_is_that_of_highs(steps, has_commitment, caplog):
    model = district_heating(steps, has_commitment)
    with caplog.at_level("INFO", "gridwright"):
        assert gw.linopy.solve(model) == ("ok", "optimal")
    assert has_commitment or "The staged solver took the model" in caplog.text
    ours = model.objective.value
    model.solve(solver_name="highs", output_flag=False, mip_rel_gap=0)
    assert ours == approx(model.objective.value, rel=1e-6)
