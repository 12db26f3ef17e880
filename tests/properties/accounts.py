"""What a result has to obey, worked out from its dispatch and the scenario alone."""

import numpy as np
from pytest import approx


def close(value):
    return approx(value, rel=2e-6, abs=2e-6)


def feeds(name, asset, buses):
    """Each column of an asset that meets a bus, with that bus and its sign."""
    bus = asset.get("bus")
    start, end = asset.get("from", bus), asset.get("to", bus)
    columns = {"served": (bus, -1), "import": (bus, 1), "export": (bus, -1), "output": (end, 1)}
    columns |= {"charge": (start, -1), "discharge": (end, 1), "at_from": (start, -1), "at_to": (end, 1)}
    columns |= {"input": (start, -1)} if "from" in asset else {}
    for other in buses:
        columns |= {f"output_{other}": (other, 1), f"input_{other}": (other, -1)}
    return {f"{name}.{column}": meeting for column, meeting in columns.items()}


def assert_buses_balance(scenario, table):
    balance = {bus: -np.array(table.get(f"{bus}.spill", 0.0)) for bus in scenario["buses"]}
    for name, asset in scenario["assets"].items():
        for column, (bus, sign) in feeds(name, asset, scenario["buses"]).items():
            if column in table:
                balance[bus] = balance[bus] + sign * np.array(table[column])
    assert {bus: float(np.abs(rest).max()) for bus, rest in balance.items()} == approx(
        dict.fromkeys(balance, 0), abs=1e-4
    )


def hourly(value, steps):
    """A number, or a `daily` pattern whose length divides 24, for hourly steps from midnight."""
    pattern = value["daily"] if isinstance(value, dict) else [value]
    return np.resize(np.repeat(pattern, 24 // len(pattern)), steps)


def running_cost(scenario, name, table):
    """Of a source or grid that pays only for its energy and its carbon, over hourly steps."""
    asset, steps = scenario["assets"][name], len(table["time"])

    def paid(terms, key, column):
        carbon = scenario["economics"]["carbon_price"] * terms.get("emissions", 0)
        return float((hourly(terms.get(key, 0), steps) + carbon) @ table[f"{name}.{column}"])

    if asset["type"] == "source":
        return paid(asset, "cost", "output")
    return paid(asset["import"], "price", "import") - paid(asset["export"], "price", "export")
